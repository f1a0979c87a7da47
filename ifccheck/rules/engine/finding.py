"""What a rule yields."""

from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from ifccheck.geometry.arrays import Floats
from ifccheck.model.elements import Bar, Identity, Member
from ifccheck.model.lines import Line
from ifccheck.rules.engine.working import Working
from ifccheck.status import Status
from ifccheck.text import Text


@dataclass(frozen=True, slots=True, eq=False)
class Place:
    """Where a finding is, and what the drawings show of it. Points are in the world."""

    point: Floats
    dimension: tuple[Floats, Floats] | None = None
    """The two ends of the distance that was measured."""
    line: Line | None = None
    stretch: tuple[float, float] | None = None
    """The stations of `line` that it concerns."""

    def __reduce__(self) -> tuple[object, ...]:
        """As plain numbers, which pass between processes several times quicker than small arrays."""
        points = [point.tolist() for point in (self.point, *(self.dimension or ()))]
        return _place_of, (points, self.line, self.stretch)


def _place_of(points: list[list[float]], line: Line | None, stretch: tuple[float, float] | None) -> Place:
    point, *ends = map(np.array, points)
    return Place(point, (ends[0], ends[1]) if ends else None, line, stretch)


def on_line(
    line: Line,
    start: float,
    end: float | None = None,
    dimension: tuple[tuple[float, float, float], tuple[float, float, float]] | None = None,
) -> Place:
    """A station or a stretch of a line, with a dimension given in the line's frame."""
    end = start if end is None else end
    if dimension is None:
        middle = (start + end) / 2
        return Place(line.frame.point(middle, *line.section_at(middle).middle), None, line, (start, end))
    first, second = line.frame.point(*dimension[0]), line.frame.point(*dimension[1])
    return Place((first + second) / 2, (first, second), line, (start, end))


@dataclass(frozen=True, eq=False)
class Finding:
    status: Status
    message: Text
    clause: str = ""
    """Empty for the rule's usual clause."""
    measured: float | None = None
    limit: float | None = None
    unit: str = ""
    formula: str = ""
    usage: float = 0.0
    """1 on the limit, and more beyond it. Of a member's passes, the highest is reported."""
    place: Place | None = None
    bars: tuple[Bar, ...] = ()
    assumptions: tuple[Text, ...] = ()
    member: Member | None = None
    """Needed only where it is neither the member at `place` nor the subject's."""
    element: Identity | None = None
    """For a finding on something that is no measured member, such as a bar without a host."""
    working: Working | None = None

    def __reduce__(self) -> tuple[object, ...]:
        return _finding_of, tuple(self.__dict__.values())

    def but(self, **changes: Any) -> "Finding":
        """`dataclasses.replace` at a fifth of its cost, which counts in a large building."""
        changed = object.__new__(Finding)
        changed.__dict__.update(self.__dict__, **changes)
        return changed

    def because(self, *assumptions: Text) -> "Finding":
        return self.but(assumptions=(*self.assumptions, *assumptions)) if assumptions else self

    def softened(self, status: Status, message: Text) -> "Finding":
        """A failure made lighter, with a message that says why. It may quote the first as `{finding}`."""
        if self.status is not Status.FAIL:
            return self
        return self.but(status=status, message=Text(message.key, {**message.values, "finding": self.message}))


_FIELDS = tuple(field.name for field in fields(Finding))


def _finding_of(*values: object) -> Finding:
    finding = object.__new__(Finding)
    finding.__dict__.update(zip(_FIELDS, values, strict=True))
    return finding


def not_checked(message: Text, place: Place | None = None) -> Finding:
    return Finding(Status.NOT_CHECKED, message, place=place)


def not_applicable(message: Text) -> Finding:
    return Finding(Status.NOT_APPLICABLE, message)


def gravest(findings: list[Finding]) -> Finding:
    if len(findings) == 1:
        return findings[0]
    return min(findings, key=lambda finding: (finding.status.rank, -round(finding.usage, 4)))
