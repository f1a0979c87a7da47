"""A column's hoops, each with its crossties, and the core that they confine."""

import math
from bisect import bisect
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import shapely

from ifccheck.model.elements import Bar
from ifccheck.model.lines import Line
from ifccheck.model.reinforcement import Form, Spiral, Stirrup
from ifccheck.rules.engine.case import Project
from ifccheck.rules.gaps import Ring, rings_between

Point = tuple[float, float]

# A smaller hoop than this, beside the largest, is an inner one.
_OUTER_SHARE = 0.8
_CUTS = (0.25, 0.75)
_MORE_CUTS_OF_LIMBS = (0.1, 0.5, 0.9)
_LAPPED_DIAMETERS = 1.5


class Cut(NamedTuple):
    """A line across the core."""

    width: float
    """bc, to the outside of the hoop."""
    area: float
    """Ash: of the legs that cross it, an inclined one by its cosine."""
    ends: tuple[Point, Point]


@dataclass(frozen=True, slots=True, eq=False)
class Core:
    area: float
    """Ach, to the outside of the hoop."""
    diameter: float | None
    """Of a round hoop or spiral, to its outside."""
    cuts: tuple[Cut, ...]
    leg_spacing: float
    """hx. Zero in a round hoop."""
    widest: tuple[Point, Point]
    """The legs between which hx is measured."""
    thinnest: Bar


class Hoop(NamedTuple):
    ring: Ring
    core: Core
    bars: tuple[Bar, ...]


def hoops_of(line: Line, project: Project) -> dict[float, Hoop]:
    """By station, in order. Crossties and inner hoops that stand apart go with the nearest hoop."""
    start = min([line.start, *(support.start for support in line.supports)])
    rings = rings_between(line, start, max([line.end, *(support.end for support in line.supports)]))
    sections = [line.section_at(ring.station) for ring in rings]
    areas = {id(ring.outline): ring.outline for ring in rings}
    area_of = {key: outline.area if outline else 0.0 for key, outline in areas.items()}
    largest: dict[int, float] = {}
    for ring, section in zip(rings, sections, strict=True):
        largest[id(section)] = max(largest.get(id(section), 1.0), area_of[id(ring.outline)])
    outer = [
        (ring, ring.outline)
        for ring, section in zip(rings, sections, strict=True)
        if ring.outline and area_of[id(ring.outline)] >= _OUTER_SHARE * largest[id(section)]
    ]
    # A tie at mid-way goes with the hoop below it, whatever the noise.
    bounds = [(a.station + b.station) / 2 + 1 for (a, _), (b, _) in pairwise(outer)]
    pieces: list[list[Stirrup]] = [[] for _ in outer]
    for ring in rings if outer else ():
        if not isinstance(ring.source, Spiral):
            pieces[bisect(bounds, ring.station)] += ring.source.pieces
    known = project.once(_known_cores, None)
    hoops = {}
    for (ring, outline), own in zip(outer, pieces, strict=True):
        key = (id(outline), *(piece.pattern for piece in own))
        if key not in known:
            known[key] = _core(ring, outline, own)
        hoops[ring.station] = Hoop(ring, known[key], tuple(piece.bar for piece in own) or (ring.bar,))
    return hoops


def _known_cores(_: None, project: Project) -> dict[Hashable, Core]:
    return {}


def _core(ring: Ring, outline: shapely.Polygon, pieces: Sequence[Stirrup]) -> Core:
    source, db = ring.source, ring.bar.diameter
    is_round = source.is_round if isinstance(source, Spiral) else source.outer.form is Form.ROUND
    thinnest = min((ring.bar, *(piece.bar for piece in pieces)), key=lambda bar: bar.diameter)
    left, bottom, right, top = outline.bounds
    if is_round:
        diameter, z = right - left + db, (bottom + top) / 2
        ends = ((left - db / 2, z), (right + db / 2, z))
        cut = Cut(diameter, 2 * ring.bar.area, ends)
        return Core(math.pi * diameter**2 / 4, diameter, (cut,), 0.0, ends, thinnest)
    shares = _CUTS if outline.area > 0.95 * outline.convex_hull.area else (*_CUTS, *_MORE_CUTS_OF_LIMBS)
    cuts: list[Cut] = []
    steps: list[tuple[Point, Point]] = []
    for axis, (low, high) in enumerate(((left, right), (bottom, top))):
        for share in shares:
            level = low + share * (high - low) + 0.01
            legs = _legs_across(pieces, axis, level)
            for a, b in _chords(outline, axis, level):
                own = [(at, area) for at, area in legs if a - db <= at <= b + db]
                own += [(a, ring.bar.area), (b, ring.bar.area)] if isinstance(source, Spiral) else []
                ends = (_point(axis, level, a - db / 2), _point(axis, level, b + db / 2))
                cuts.append(Cut(b - a + db, sum(area for _, area in own), ends))
                places = sorted({a, b, *(at for at, _ in own)})
                steps += pairwise(_point(axis, level, at) for at in places)
    widest = max(steps, key=lambda step: round(math.dist(*step), 1))
    area = outline.buffer(db / 2, join_style="mitre").area
    return Core(area, None, tuple(cuts), math.dist(*widest), widest, thinnest)


def _point(axis: int, level: float, along: float) -> Point:
    return (along, level) if axis else (level, along)


def _chords(outline: shapely.Polygon, axis: int, level: float) -> list[tuple[float, float]]:
    across = shapely.LineString([_point(axis, level, far) for far in (-1e6, 1e6)])
    parts = shapely.get_parts(outline.intersection(across))
    return [(part.bounds[1 - axis], part.bounds[3 - axis]) for part in parts if part.length > 0]


def _legs_across(pieces: Sequence[Stirrup], axis: int, level: float) -> list[tuple[float, float]]:
    """Where each leg crosses a level, and its area square to it. Legs that lap each other are one."""
    legs: list[tuple[float, float, Stirrup]] = []
    for piece in pieces:
        if piece.form is Form.ROUND:
            across = piece.points[:, 2 - axis]
            legs += [(float(at), piece.bar.area, piece) for at in (across.min(), across.max())]
        for a, b in piece.sides.tolist():
            if (a[axis] - level) * (b[axis] - level) >= 0:
                continue
            at = a[1 - axis] + (level - a[axis]) * (b[1 - axis] - a[1 - axis]) / (b[axis] - a[axis])
            lapped = any(
                abs(known - at) < _LAPPED_DIAMETERS * piece.bar.diameter
                and (other is piece or other.form is piece.form is Form.OPEN)
                for known, _, other in legs
            )
            if not lapped:
                legs.append((at, piece.bar.area * abs(b[axis] - a[axis]) / math.dist(a, b), piece))
    return [(at, area) for at, area, _ in legs]
