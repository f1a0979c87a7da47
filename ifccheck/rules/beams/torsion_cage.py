"""The cage that resists torsion: stirrups, and the bars around their perimeter."""

import math
from dataclasses import dataclass
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np
import shapely

from ifccheck.model.elements import Bar
from ifccheck.model.lines import TOLERANCE_MM, Span
from ifccheck.rules.engine.case import Project
from ifccheck.rules.gaps import Ring, Zones, gaps_between, rings_of, split_off_bare

# Bars may stop or begin their hook this near to an end.
_END_ZONE_MM = 200.0
# Less than the step to a second layer.
_PERIMETER_BAND_MM = 30.0
# Room for the stirrup's bend, and for a bar that gives way to a column's or a crossing beam's.
_CORNER_PLAY_MM = 40.0
_LEAST_CORNER_DEGREES = 40.0

Point = tuple[float, float]


class Spot(NamedTuple):
    at: Point
    bar: Bar


@dataclass(frozen=True, slots=True, eq=False)
class Cage:
    """A stretch with the same stirrup and the same bars."""

    start: float
    end: float
    station: float
    stirrup: Bar
    outline: shapely.Polygon
    spacing: float
    """The widest between its stirrups."""
    perimeter: tuple[Spot, ...]
    """The outermost bars inside the stirrup, in order around it."""

    def widest_step(self) -> tuple[float, Spot, Spot]:
        """Between neighbouring bars. Where all lie in one row, the way round the rest of the stirrup."""
        steps = [(math.dist(a.at, b.at), a, b) for a, b in pairwise((*self.perimeter, self.perimeter[0]))]
        step, first, second = max(steps, key=lambda entry: round(entry[0], 1))
        hull = shapely.convex_hull(shapely.multipoints([spot.at for spot in self.perimeter]))
        in_one_row = hull.area <= _PERIMETER_BAND_MM * step / 2
        return self.outline.length - step if in_one_row else step, first, second

    def corners(self) -> list[tuple[Point, bool]]:
        """Each corner of the stirrup, and whether it holds a bar."""
        return [
            (corner, any(sits_in(corner, self.stirrup, *s) for s in self.perimeter))
            for corner in self._corners()
        ]

    def lacks_a_face(self) -> bool:
        """Whether two neighbouring corners hold no bar."""
        filled = [filled for _, filled in self.corners()]
        return any(not a and not b for a, b in pairwise([*filled, *filled[:1]]))

    def _corners(self) -> list[Point]:
        points = [
            (y, z) for y, z in shapely.get_coordinates(self.outline.convex_hull.simplify(1.0))[:-1].tolist()
        ]
        headings = [math.atan2(b[1] - a[1], b[0] - a[0]) for a, b in pairwise([points[-1], *points])]
        turns = [abs(math.remainder(b - a, math.tau)) for a, b in pairwise([*headings, headings[0]])]
        return [
            p for p, turn in zip(points, turns, strict=True) if math.degrees(turn) >= _LEAST_CORNER_DEGREES
        ]


def sits_in(corner: Point, stirrup: Bar, at: Point, bar: Bar) -> bool:
    """Whether a bar lies in a stirrup's corner."""
    return math.dist(corner, at) <= (stirrup.diameter + bar.diameter) / math.sqrt(2) + _CORNER_PLAY_MM


def clear_of_ends(span: Span) -> tuple[float, float]:
    margin = min(_END_ZONE_MM, span.length / 4)
    return span.start + margin, span.end - margin


def hoops_of(span: Span, project: Project) -> list[tuple[Ring, shapely.Polygon]]:
    return [(ring, ring.outline) for ring in project.once(rings_of, span) if ring.outline is not None]


def cages_of(span: Span, project: Project) -> list[Cage]:
    hoops = project.once(hoops_of, span)
    low, high = clear_of_ends(span)
    inner = [hoop for hoop in hoops if low + TOLERANCE_MM < hoop[0].station < high - TOLERANCE_MM]
    if not inner:
        return []
    spacings: dict[float, float] = {}
    for gap in split_off_bare(gaps_between([ring for ring, _ in hoops]), span.section.depth)[0]:
        for station in (gap.start, gap.end):
            spacings[station] = max(spacings.get(station, 0.0), gap.length)
    zones = Zones(span)
    shapes = np.round(shapely.bounds([outline for _, outline in inner]) / 5).tolist()
    keyed = [
        ((zones.station_for(hoop[0].station), shape), hoop) for hoop, shape in zip(inner, shapes, strict=True)
    ]
    cages = []
    for (x, _), group in groupby(keyed, key=lambda entry: entry[0]):
        rings, outlines = zip(*(hoop for _, hoop in group), strict=True)
        start, end = rings[0].station, rings[-1].station
        x = min(max(x, start), end) if end > start else x
        spacing = max(spacings.get(ring.station, 0.0) for ring in rings)
        cages.append(
            Cage(start, end, x, rings[0].bar, outlines[0], spacing, _perimeter(span, x, outlines[0]))
        )
    return cages


def _perimeter(span: Span, x: float, outline: shapely.Polygon) -> tuple[Spot, ...]:
    spots = [Spot(run.at(x), run.bar) for run in span.line.runs_at(x, count_laps_once=False)]
    if not spots:
        return ()
    points = np.asarray(shapely.points([spot.at for spot in spots]))
    inside = np.flatnonzero(shapely.dwithin(outline, points, 1.0))
    hull = shapely.MultiPoint([spots[i].at for i in inside]).convex_hull
    if hull.area > 0:
        inside = inside[shapely.dwithin(hull.boundary, points[inside], _PERIMETER_BAND_MM)]
    y, z = outline.centroid.coords[0]
    return tuple(sorted((spots[i] for i in inside), key=lambda s: math.atan2(s.at[1] - z, s.at[0] - y)))
