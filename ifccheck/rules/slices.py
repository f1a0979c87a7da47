"""A span's longitudinal bars, stretch by stretch, as they lie in the section."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ifccheck.model.elements import Bar, Member
from ifccheck.model.lines import Line, Span
from ifccheck.model.reinforcement import Run
from ifccheck.model.sections import Section
from ifccheck.rules.beams.torsion_cage import clear_of_ends
from ifccheck.rules.engine.case import Project
from ifccheck.rules.engine.finding import Place, on_line

TOUCHING_MM = 2.0
# Shorter stretches are only where bars end a little apart.
_SHORTEST_MM = 99.5


class Spot(NamedTuple):
    y: float
    z: float
    run: Run

    @property
    def bar(self) -> Bar:
        return self.run.bar

    def clear_of(self, other: "Spot") -> float:
        apart = math.hypot(self.y - other.y, self.z - other.z)
        return apart - (self.run.bar.size.diameter + other.run.bar.size.diameter) / 2


@dataclass(frozen=True, eq=False)
class Slice:
    """A stretch in which no bar begins or ends, seen at its middle."""

    line: Line
    start: float
    end: float
    spots: list[Spot]
    partners: dict[Run, Run]
    """Of two bars that are lapped here, the one that is not counted, with the one that stands for both."""

    @property
    def x(self) -> float:
        return (self.start + self.end) / 2

    @property
    def section(self) -> Section:
        return self.line.section_at(self.x)

    @property
    def member(self) -> Member:
        return self.line.segment_at(self.x).member

    @cached_property
    def counted(self) -> list[Spot]:
        return [spot for spot in self.spots if spot.run not in self.partners]

    @property
    def bars(self) -> list[Bar]:
        return [spot.bar for spot in self.counted]

    @cached_property
    def gaps(self) -> list[tuple[float, Spot, Spot]]:
        """Between each two bars, from the narrowest."""
        pairs = [(a.clear_of(b), a, b) for i, a in enumerate(self.spots) for b in self.spots[:i]]
        return sorted(pairs, key=lambda pair: pair[0])

    def groups(self, within: float = TOUCHING_MM) -> dict[Run, list[Spot]]:
        """For each bar, all that it touches or is lapped with, and so on. A group's bars share one list."""
        group = {spot.run: [spot] for spot in self.spots}
        touching = [(a.run, b.run) for gap, a, b in self.gaps if gap <= within]
        for a, b in (*self.partners.items(), *touching):
            if group[a] is not group[b]:
                joined = group[a] + group[b]
                group.update({spot.run: joined for spot in joined})
        return group

    def place(self, a: Spot | None = None, b: Spot | None = None, clear: bool = False) -> Place:
        """With two bars, dimensioned between their centres or their surfaces."""
        if a is None or b is None:
            return on_line(self.line, self.start, self.end)
        apart = max(math.hypot(a.y - b.y, a.z - b.z), 1e-9)
        shares = (clear * a.bar.diameter / 2 / apart, 1 - clear * b.bar.diameter / 2 / apart)
        first, second = ((self.x, a.y + s * (b.y - a.y), a.z + s * (b.z - a.z)) for s in shares)
        return on_line(self.line, self.start, self.end, (first, second))


def slices_of(span: Span, project: Project) -> list[Slice]:
    """For `Project.once`. Empty where the span has no longitudinal bar."""
    runs, (low, high) = span.runs, clear_of_ends(span)
    laps = [lap for lap in span.line.laps if lap.start < high and lap.end > low]
    changes = {x for each in runs for x in (each.start, each.end)}
    changes |= {x for segment in span.segments for x in (segment.start, segment.end)}
    stretches = list(pairwise([low, *sorted(x for x in changes if low < x < high), high]))
    slices = []
    for start, end in [s for s in stretches if s[1] - s[0] >= _SHORTEST_MM] or [(low, high)]:
        x = (start + end) / 2
        spots = [Spot(*run.at(x), run) for run in runs if run.start <= x < run.end]
        here = {spot.run for spot in spots}
        lapped = ((lap.first, lap.second) for lap in laps if lap.first in here and lap.second in here)
        partners = dict((a, b) if a.bar.area > b.bar.area else (b, a) for a, b in lapped)
        slices.append(Slice(span.line, start, end, spots, partners))
    return slices if any(each.spots for each in slices) else []


def distinct(groups: dict[Run, list[Spot]]) -> list[list[Spot]]:
    return list({id(group): group for group in groups.values()}.values())
