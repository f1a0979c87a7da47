"""What resists shear along a span: the web, the effective depth, the stirrups and the bent-up bars."""

import math
from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ifccheck.codes.nsr10.shear import MOST_FY
from ifccheck.geometry.arrays import Floats
from ifccheck.model.elements import Bar, Kind
from ifccheck.model.lines import Face, Span
from ifccheck.model.reinforcement import Run, Spiral, Stirrup
from ifccheck.model.sections import Section, Shape
from ifccheck.rules.engine.case import Case, Project
from ifccheck.rules.gaps import END_COVER_MM, Ring, rings_of

STEEPEST_INCLINED_DEGREES = 65
"""Steeper stirrups are square ones, set plumb in a sloping beam."""
_FLATTEST_BENT_DEGREES = 29.0
_SAME_ROW_MM = 30.0
_ROUND_DEPTH_SHARE = 0.8


class Stirrups(NamedTuple):
    """At each station, for each mm along the member."""

    along_y: Floats
    along_z: Floats
    """Av/s, times sin α + cos α where they lean."""
    hoop: Floats
    """Both legs of the outer closed stirrup."""
    fy: Floats
    spacing: Floats


class _Bend(NamedTuple):
    """The effective part of a bent-up bar."""

    start: float
    end: float
    force: float
    angle: float


class Web:
    """For `Project.once`."""

    def __init__(self, span: Span, project: Project) -> None:
        self.span = span
        self.assumed = Case(project)
        self.rings = project.once(rings_of, span)
        self._fy: dict[float | None, float] = {}
        self._edges = np.array([ring.station for ring in self.rings])
        self._gaps = self._gap_table()
        self._bends = [bend for run in span.runs for bend in self._bends_of(run)]

    @cached_property
    def changes(self) -> Floats:
        """A station on each side of every change in the shear steel."""
        differs = np.flatnonzero((np.abs(np.diff(self._gaps, axis=1)) > 1e-3 * self._gaps[:, 1:]).any(axis=0))
        edges = np.array([*self._edges[differs], *(x for b in self._bends for x in b[:2])])
        return np.concatenate([edges - 1, edges + 1])

    def stirrups_at(self, x: Floats) -> Stirrups:
        return Stirrups(*self._gaps[:, self._edges.searchsorted(x)])

    def bars_between(self, start: float, end: float) -> tuple[Bar, ...]:
        """With the stirrup on each side."""
        first, last = self._edges.searchsorted((start, end)).tolist()
        return tuple(dict.fromkeys(ring.bar for ring in self.rings[max(first - 1, 0) : last + 1]))

    def fy_of(self, bar: Bar) -> float:
        if bar.fy not in self._fy:
            self._fy[bar.fy] = min(self.assumed.fy(self.span.members[0], bar), MOST_FY)
        return self._fy[bar.fy]

    def _gap_table(self) -> Floats:
        """A column for each gap, those at the two ends included."""
        if not self.rings:
            return np.array([[0.0], [0.0], [0.0], [MOST_FY], [self.span.length]])
        steel = np.array([self.legs_of(ring) for ring in self.rings]).T
        steel = np.hstack([steel[:, :1], steel, steel[:, -1:]])
        spacing = np.maximum(np.diff(np.concatenate([[self.span.start], self._edges, [self.span.end]])), 1.0)
        depth = self.span.section.depth
        for end, inner in ((0, 1), (-1, -2)):
            regular = spacing[inner] if len(self.rings) > 1 else depth
            if spacing[end] <= max(regular + END_COVER_MM, depth / 2):
                spacing[end] = regular
        areas = (steel[:3, 1:] + steel[:3, :-1]) / 2 / spacing
        return np.vstack([areas, np.minimum(steel[3, 1:], steel[3, :-1]), spacing])

    def legs_of(self, ring: Ring) -> tuple[float, float, float, float]:
        """The areas along y, along z and in the hoop, and fy."""
        source, both = ring.source, 2 * ring.bar.area
        if isinstance(source, Spiral):
            return both, both, both, self.fy_of(ring.bar)
        along_y = along_z = 0.0
        for _, leg in source.legs_along_y:
            along_y += leg.bar.area
        for _, leg in source.legs_along_z:
            along_z += leg.bar.area
        fy = min([self.fy_of(piece.bar) for piece in source.pieces])
        if source.outer.inclination <= STEEPEST_INCLINED_DEGREES:
            return along_y, along_z * self._leaning(source.outer, ring.station), 0.0, fy
        return along_y, along_z, both if source.closed or source.closed_by_pieces else 0.0, fy

    def _leaning(self, stirrup: Stirrup, station: float) -> float:
        """One whose top leans away from the support lies along the cracks."""
        x, _, z = (stirrup.points - stirrup.points.mean(axis=0)).T
        angle = math.radians(stirrup.inclination)
        sense = math.copysign(1.0, float(x @ z) * self._towards_support(station))
        return max(math.sin(angle) + sense * math.cos(angle), 0.0) if stirrup.inclination >= 44 else 0.0

    def _towards_support(self, x: float) -> float:
        if self.span.is_cantilever:
            return -1.0 if self.span.ends[0].support else 1.0
        return -1.0 if x < self.span.middle else 1.0

    def _bends_of(self, run: Run) -> Iterator[_Bend]:
        if len(run.points) < 4 or self.span.line.kind is not Kind.BEAM:
            return
        for (x0, _, z0), (x1, _, z1) in pairwise(run.points.tolist()):
            if (z1 - z0) * self._towards_support((x0 + x1) / 2) > self.span.section.depth / 3:
                angle, eighth = math.atan2(abs(z1 - z0), x1 - x0), (x1 - x0) / 8
                if math.degrees(angle) >= _FLATTEST_BENT_DEGREES:
                    yield _Bend(x0 + eighth, x1 - eighth, run.bar.area * self.fy_of(run.bar), angle)

    def bent_bars(self, x: Floats, d: Floats, cap: Floats) -> Floats | float:
        """Vs. Groups whose effective parts meet are a series; `cap` is for a group on its own."""
        groups: list[_Bend] = []
        for bend in sorted(self._bends):
            if groups and bend.start - groups[-1].start < _SAME_ROW_MM:
                groups[-1] = groups[-1]._replace(force=groups[-1].force + bend.force)
            else:
                groups.append(bend)
        strength: Floats | float = 0.0
        for bend in groups:
            alone = np.minimum(bend.force * math.sin(bend.angle), cap)
            strength = np.maximum(strength, np.where((x >= bend.start) & (x <= bend.end), alone, 0.0))
        for first, second in pairwise(groups):
            s, angle = second.start - first.start, first.angle
            force = min(first.force, second.force) * (math.sin(angle) + math.cos(angle)) * d / s
            crossed = (x >= first.start) & (x <= second.end) & (s <= 3 / 8 * d * (1 + 1 / math.tan(angle)))
            strength = np.maximum(strength, np.where(crossed, force, 0.0))
        return strength


def sections_at(span: Span, x: Floats) -> list[Section]:
    """One for each station, or one for all."""
    if len(span.segments) == 1 and not span.segments[0].profile:
        return [span.segments[0].section]
    return [span.line.section_at(at) for at in np.clip(x, span.start + 1, span.end - 1).tolist()]


def web_width(section: Section, along_z: bool) -> float:
    if along_z:
        return section.web_width
    return section.least_dimension if section.shape in (Shape.FLANGED, Shape.HOLLOW) else section.depth


def effective_depths(span: Span, x: Floats, along_z: bool) -> Floats:
    """A row for tension at the bottom, and one for tension at the top. NaN where there is no bar.

    A face without bars takes the other's depth. Columns, and beams sideways, have the lesser in both rows.
    """
    edges = np.array(sorted({at for run in span.runs for at in (run.start, run.end)}))
    first = max(min((run.start for run in span.runs), default=span.start), span.start)
    last = min(max((run.end for run in span.runs), default=span.end), span.end)
    inside = np.clip(x, first + 1, last - 1)
    plain = len(sections_at(span, x[:2])) == 1 and all(_is_level(run) for run in span.runs)
    _, examples, zones = np.unique(
        edges.searchsorted(inside, "right") if plain else inside, return_index=True, return_inverse=True
    )
    measure = _beam_depths if along_z and span.line.kind is Kind.BEAM else _least_depth
    depths = np.array([measure(span, at, along_z) for at in inside[examples].tolist()], dtype=float).T
    return np.where(np.isnan(depths), depths[::-1], depths)[:, zones]


def _is_level(run: Run) -> bool:
    heights = run.points[:, 2].tolist()
    return bool(max(heights) - min(heights) < 2 * run.bar.diameter)


def _beam_depths(span: Span, x: float, along_z: bool) -> tuple[float | None, float | None]:
    return span.line.effective_depth(x, Face.BOTTOM), span.line.effective_depth(x, Face.TOP)


def _least_depth(span: Span, x: float, along_z: bool) -> tuple[float | None, float | None]:
    section = span.line.section_at(x)
    if section.shape is Shape.CIRCLE:
        return _ROUND_DEPTH_SHARE * section.depth, None
    places = [run.at(x)[along_z] for run in span.line.runs_at(x)]
    if not places:
        return None, None
    low, high = (section.bottom, section.top) if along_z else (section.left, section.right)
    return min(max(places) - low, high - min(places)), None
