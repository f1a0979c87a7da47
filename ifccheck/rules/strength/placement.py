"""Where the stations of an object of the analysis lie on its line."""

from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np

from ifccheck.geometry.arrays import Floats
from ifccheck.model.elements import Kind, Member
from ifccheck.model.forces import FrameForces
from ifccheck.model.lines import TOLERANCE_MM, Line, Span, SpanEnd
from ifccheck.rules.engine.case import Project
from ifccheck.rules.engine.subjects import spans
from ifccheck.text import Text, text

# Nodes lie on grid lines, from which a column or a beam may be set off.
_LOOSE_FIT_MM = 150.0
_CLOSE_FIT_MM = 20.0
_WIDEST_END_OFFSET_MM = 1500.0

Stretch = tuple[float, float]


@dataclass(frozen=True, slots=True, eq=False)
class Placed:
    """An object's rows on its line."""

    forces: FrameForces
    ways: tuple[Floats, ...]
    """Each row's station on the line, for each direction in which the stations may run. It may lie in a
    support or in another span. NaN is anywhere on `stretch`."""
    stretch: Stretch
    """What of the line the object answers for."""
    notes: tuple[Text, ...]
    """Assumptions for the findings."""
    doubt: Text | None = None
    """For `Finding.softened`, where a failure turns on the way or on the place."""
    lost: bool = False
    """Its stations fit nothing: its one way is all NaN, and a force need not act at the weakest section."""
    short: bool = False
    """Lost, and with too few objects for the element's spans: some span has no forces."""


class _Fit(NamedTuple):
    misfit: float
    first: float
    last: float
    """Where the least station and the greatest lie."""


def force_spans(project: Project) -> list[Span]:
    """Without the ribs cut from a slab, for which a table has no rows."""
    return [span for span in spans(project) if span.members[0].kind is span.line.kind]


def placed_on(span: Span, project: Project) -> list[Placed]:
    """For `Project.once`. Empty where the span has no forces."""
    return [
        placed
        for placed in project.once(_placed_along, span.line)
        if min(placed.stretch[1], span.end) - max(placed.stretch[0], span.start) > _CLOSE_FIT_MM
    ]


def _placed_along(line: Line, project: Project) -> list[Placed]:
    sharing: dict[tuple[Member, ...], dict[FrameForces, None]] = {}
    for member in line.members:
        for forces in (project.forces or {}).get(member, ()) if member.kind is line.kind else ():
            own = tuple(other for other in line.members if other in forces.members)
            sharing.setdefault(own, {})[forces] = None
    line_spans = project.building.spans_of[line]
    return [
        placed
        for members, objects in sharing.items()
        for placed in _Elements(line, members, line_spans).place(list(objects))
    ]


class _Elements:
    """Elements in line that share their objects."""

    def __init__(self, line: Line, members: tuple[Member, ...], line_spans: list[Span]) -> None:
        own = [segment for segment in line.segments if segment.member in members]
        self.line, self.members = line, members
        self.extent = min(s.start for s in own), max(s.end for s in own)
        self.spans = [span for span in line_spans if any(segment in own for segment in span.segments)]

    def place(self, objects: list[FrameForces]) -> list[Placed]:
        located = [forces for forces in objects if not np.isnan(forces.station).all()]
        placed = [
            Placed(forces, (forces.station,), self.extent, (text("stations.anywhere"),))
            for forces in objects
            if forces not in located
        ]
        if not self.spans or not located:
            return placed
        whole = [self._over_all(forces, alone=len(located) == 1) for forces in located]
        found = whole if all(whole) else self._one_span_each(located)
        if found:
            return [*placed, *filter(None, found)]
        covered = sum(float(np.nanmax(forces.station)) for forces in located)
        clear = sum(span.length for span in self.spans)
        short = len(located) < len(self.spans) and covered < clear - _LOOSE_FIT_MM
        return [*placed, *(self._lost(forces, len(located), short) for forces in located)]

    def _over_all(self, forces: FrameForces, alone: bool) -> Placed | None:
        low, high = self.extent
        starts = [low, *self._nodes(self.spans[0].ends[0])]
        ends = [high, *self._nodes(self.spans[-1].ends[1])]
        fits = self._fits(forces, starts, ends)
        least, most = float(np.nanmin(forces.station)), float(np.nanmax(forces.station))
        by_id = alone and any(forces.name == member.identity.global_id for member in self.members)
        close = fits and max(fit.misfit for fit in fits) <= _CLOSE_FIT_MM
        if by_id and not close and least >= 0 and most <= high - low + TOLERANCE_MM:
            from_end = {1: _Fit(0.0, low + least, low + most), -1: _Fit(0.0, high - least, high - most)}
            fits = [from_end[sense] for sense in self._senses()]
        return self._placed(forces, fits, self.extent) if fits else None

    def _one_span_each(self, objects: list[FrameForces]) -> list[Placed | None]:
        """Where each object fits one span only, and no two the same."""
        taken: dict[Span, Placed | None] = {}
        for forces in objects:
            fitting = [
                (span, fits)
                for span in self.spans
                if (fits := self._fits(forces, self._nodes(span.ends[0]), self._nodes(span.ends[1])))
            ]
            if len(fitting) != 1 or fitting[0][0] in taken:
                return []
            span, fits = fitting[0]
            taken[span] = self._placed(forces, fits, (span.start, span.end))
        return list(taken.values())

    def _nodes(self, end: SpanEnd) -> list[float]:
        """The face of the support first. A column's node may also lie at the top of a floor."""
        if end.support is None:
            return [end.station]
        middle = (end.support.start + end.support.end) / 2
        return [end.station, middle, *([end.support.end] if self.line.kind is Kind.COLUMN else [])]

    def _senses(self) -> tuple[int, ...]:
        stated = next((m.design.stations for m in self.members if m.design.stations), None)
        if stated is None:
            return 1, -1
        along = self.line.frame.axes[0]
        forward = bool(along[np.abs(along).round(6).argmax()] > 0)
        return (1 if forward == (stated == "increasing") else -1,)

    def _fits(self, forces: FrameForces, starts: list[float], ends: list[float]) -> list[_Fit]:
        """For each direction, the two nodes or faces that are as far apart as the outermost stations."""
        least, most = float(np.nanmin(forces.station)), float(np.nanmax(forces.station))
        if not -TOLERANCE_MM <= least <= _WIDEST_END_OFFSET_MM or most - least <= _LOOSE_FIT_MM:
            return []
        fits = []
        for sense in self._senses():
            near, far = (starts, ends) if sense > 0 else (ends, starts)
            options = [
                (abs(sense * (last - first) - (most - least)), i != j, first, last)
                for (i, first), (j, last) in product(enumerate(near), enumerate(far))
            ]
            # Stations that begin above zero begin at a face, the innermost of the nodes.
            inward = sense if least > _CLOSE_FIT_MM else 0
            misfit, _, first, last = min(
                options, key=lambda o: (max(o[0], _CLOSE_FIT_MM), -inward * round(o[2]), o[1])
            )
            fits.append(_Fit(misfit, first, last))
        return fits if max(fit.misfit for fit in fits) <= _LOOSE_FIT_MM else []

    def _placed(self, forces: FrameForces, fits: list[_Fit], extent: Stretch) -> Placed:
        least, most = float(np.nanmin(forces.station)), float(np.nanmax(forces.station))
        share = (forces.station - least) / ((most - least) or 1.0)
        ways = tuple(fit.first + share * (fit.last - fit.first) for fit in fits)
        reached = [*extent, *(x for fit in fits for x in (fit.first, fit.last))]
        first, last = fits[0].first, fits[0].last
        ahead = first - self.extent[0] if last >= first else self.extent[1] - first
        notes = [text("stations.placed", least=least, most=most, first=ahead, last=ahead + abs(last - first))]
        if len(ways) > 1:
            notes.append(text("stations.both-ways"))
        if np.isnan(forces.station).any():
            notes.append(text("stations.anywhere"))
        doubt = text("stations.turns-on-direction") if len(ways) > 1 else None
        return Placed(forces, ways, (min(reached), max(reached)), tuple(notes), doubt)

    def _lost(self, forces: FrameForces, count: int, short: bool) -> Placed:
        why = text(
            "stations.order-unknown" if count > 1 else "stations.fit-nothing",
            name=forces.name,
            count=count,
            least=float(np.nanmin(forces.station)),
            most=float(np.nanmax(forces.station)),
        )
        ways = (np.full(len(forces.station), np.nan),)
        return Placed(
            forces, ways, self.extent, (why,), text("stations.turns-on-place", why=why), True, short
        )


def axis_2_along_z(span: Span) -> tuple[bool, ...]:
    """Whether the table's local axis 2 is the line's z, and not its y, in each way that it may lie."""
    if span.line.kind is Kind.BEAM:
        return (True,)
    stated = next((m.design.axis_2 for m in span.members if m.design.axis_2), None)
    if stated is None:
        return True, False
    along_y, along_z = np.abs(span.line.frame.axes[1:, "xy".index(stated[1])]).tolist()
    return (True, False) if abs(along_z - along_y) < 1e-3 else (along_z > along_y,)
