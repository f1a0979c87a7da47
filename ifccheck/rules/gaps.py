"""The gaps between a span's stirrups, ties or spiral turns, and wide ones told as stretches."""

from bisect import bisect
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple, TypeVar

import numpy as np
import shapely

from ifccheck.codes.limit import Limit
from ifccheck.model.elements import Bar, Kind
from ifccheck.model.lines import TOLERANCE_MM, Line, Span
from ifccheck.model.reinforcement import Spiral, StirrupSet
from ifccheck.rules.engine.case import Project
from ifccheck.rules.engine.compare import at_most
from ifccheck.rules.engine.finding import Finding, Place, on_line
from ifccheck.status import Status
from ifccheck.text import Text

T = TypeVar("T")

END_COVER_MM = 50.0
"""The usual distance from a face to the first stirrup, from which spacings are laid out."""
_SHORTEST_BARE_STRETCH_MM = 1000.0


class Ring(NamedTuple):
    """A stirrup set, or one turn of a spiral."""

    station: float
    bar: Bar
    """The outer piece."""
    outline: shapely.Polygon | None
    source: StirrupSet | Spiral


class Gap(NamedTuple):
    """From one ring to the next. At an end of the span, a ring is None."""

    start: float
    end: float
    before: Ring | None
    after: Ring | None

    @property
    def length(self) -> float:
        return self.end - self.start

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2

    @property
    def rings(self) -> list[Ring]:
        return [ring for ring in (self.before, self.after) if ring]


@dataclass(frozen=True, slots=True)
class Allowance:
    """The spacing that is allowed. Where the model leaves it open, it lies between `limit` and `at_best`."""

    limit: Limit
    at_best: Limit | None = None
    doubt: Text | None = None
    """Says why a gap between the two has no verdict."""
    doubt_status: Status = Status.REVIEW
    assumptions: tuple[Text, ...] = ()


def rings_between(line: Line, start: float, end: float) -> list[Ring]:
    rings = [Ring(s.station, s.outer.bar, s.outline, s) for s in line.stirrups_between(start, end)]
    for spiral in line.spirals:
        stations = {spiral.start, *spiral.turns.tolist(), spiral.end}
        inside = (x for x in stations if start - TOLERANCE_MM <= x <= end + TOLERANCE_MM)
        rings += [Ring(x, spiral.bar, spiral.outline, spiral) for x in inside]
    return sorted(rings, key=lambda ring: ring.station)


def rings_of(span: Span, project: Project) -> list[Ring]:
    """For `Project.once`."""
    rings = rings_between(span.line, span.start, span.end)
    return _across_web(rings, span.line) if span.line.kind is Kind.BEAM else rings


def _across_web(rings: list[Ring], line: Line) -> list[Ring]:
    """Without the level ties and the low hoops of a ledge or a flange that stand between the stirrups."""
    patterns = [ring.source.outer.pattern if isinstance(ring.source, StirrupSet) else None for ring in rings]
    heights = {pattern: float(np.ptp(pattern.points[:, 2])) for pattern in set(patterns) if pattern}
    tallest = max(heights.values(), default=0.0)
    low = {pattern: height for pattern, height in heights.items() if height < tallest / 2}
    return [
        ring
        for ring, pattern in zip(rings, patterns, strict=True)
        if pattern not in low or low[pattern] >= line.section_at(ring.station).depth / 2
    ]


def enclosing(rings: list[Ring]) -> list[Ring]:
    """Without the single legs that stand between hoops."""
    return [ring for ring in rings if ring.outline is not None] or rings


def gaps_between(rings: Sequence[Ring]) -> list[Gap]:
    return [Gap(a.station, b.station, a, b) for a, b in pairwise(rings)]


def end_gaps(span: Span, rings: Sequence[Ring]) -> tuple[Gap, Gap]:
    first, last = rings[0], rings[-1]
    return (
        Gap(min(span.start, first.station), first.station, None, first),
        Gap(last.station, max(span.end, last.station), last, None),
    )


def split_off_bare(gaps: list[Gap], depth: float) -> tuple[list[Gap], list[Gap]]:
    """Spacings, and stretches left without stirrups: long gaps that are no part of a regular pattern."""
    longest = max(_SHORTEST_BARE_STRETCH_MM, 2 * depth) + TOLERANCE_MM
    spaced: list[Gap] = []
    bare: list[Gap] = []
    for index, gap in enumerate(gaps):
        is_bare = gap.length > longest and (
            len(gaps) == 1 or gap.length > 2.5 * min(g.length for g in gaps[max(index - 1, 0) : index + 2])
        )
        (bare if is_bare else spaced).append(gap)
    return spaced, bare


class Zones:
    """The stretches of a span in which neither its bars nor its section change."""

    def __init__(self, span: Span) -> None:
        self._span = span
        changes = {x for run in span.runs for x in (run.start, run.end)}
        changes |= {x for segment in span.segments for x in (segment.start, segment.end)}
        self._edges = [span.start, *sorted(x for x in changes if span.start < x < span.end), span.end]
        self._varies = any(segment.profile for segment in span.segments)

    def station_for(self, x: float) -> float:
        """The one station that stands for all of the zone around x."""
        if self._varies:
            return x
        # On an edge, the zone towards midspan counts, whichever way the line runs.
        x += 0.5 if x < self._span.middle else -0.5
        index = min(max(bisect(self._edges, x), 1), len(self._edges) - 1)
        return (self._edges[index - 1] + self._edges[index]) / 2


def stretches(items: Iterable[T], is_faulty: Callable[[T], bool]) -> list[list[T]]:
    """The faulty items, in rows. A single sound one does not break a row."""
    rows: list[list[T]] = []
    last = -3
    for index, item in enumerate(items):
        if is_faulty(item):
            if index - last > 2:
                rows.append([])
            rows[-1].append(item)
            last = index
    return rows


def place_of(line: Line, gap: Gap, stretch: tuple[float, float] | None = None) -> Place:
    y, z = line.section_at(gap.middle).middle
    return on_line(line, *(stretch or (gap.start, gap.end)), ((gap.start, y, z), (gap.end, y, z)))


def bars_beside(gaps: Iterable[Gap]) -> tuple[Bar, ...]:
    return tuple(dict.fromkeys(ring.bar for gap in gaps for ring in gap.rings))


def spacing_findings(
    line: Line, gaps: Sequence[Gap], allowed: Callable[[Gap], Allowance], what: Text
) -> Iterator[Finding]:
    """One finding for each stretch of wide gaps, or else for the gap nearest to its limit.

    `allowed` is asked about every gap, so it should remember its answers.
    """
    judged = [(gap, allowed(gap)) for gap in gaps]
    rows = stretches(judged, lambda entry: _exceeds(entry[0], entry[1].limit))
    for row in rows:
        wide = [gap for gap, _ in row]
        yield _finding(line, *max(row, key=_gravity), what, wide)
    if judged and not rows:
        gap, allowance = max(judged, key=_gravity)
        yield _finding(line, gap, allowance, what, [gap])


def _exceeds(gap: Gap, limit: Limit) -> bool:
    return gap.end - gap.start > limit.value + TOLERANCE_MM + 1e-6


def _gravity(entry: tuple[Gap, Allowance]) -> tuple[bool, float]:
    gap, allowance = entry
    best = allowance.at_best or allowance.limit
    certain = _exceeds(gap, best)
    return certain, round(gap.length / max((best if certain else allowance.limit).value, 1.0), 4)


def _finding(line: Line, gap: Gap, allowance: Allowance, what: Text, row: list[Gap]) -> Finding:
    certain = allowance.at_best if allowance.at_best and _exceeds(gap, allowance.at_best) else None
    place = place_of(line, gap, (row[0].start, row[-1].end))
    finding = at_most(gap.length, certain or allowance.limit, what, place, bars_beside(row))
    if allowance.doubt and not certain:
        finding = finding.softened(allowance.doubt_status, allowance.doubt)
    return finding.because(*allowance.assumptions)
