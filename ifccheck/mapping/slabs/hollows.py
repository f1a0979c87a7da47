"""The hollows under a floor's topping, and what lies beyond each of their sides."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from ifccheck.geometry.arrays import Bools, Floats, Ints, lengths_of
from ifccheck.mapping.slabs.floors import JOINT_MM, Floor, Footprint
from ifccheck.mapping.slabs.plan import filled, joined, scattered, sides_of_each, snapped, wider_than

_UNDER_CEILING_MM = 25.0
_ONE_CEILING_MM = 45.0
_MOST_CEILINGS = 5
_SHORTEST_SIDE_MM = 150.0
_WIDEST_STRIP_MM = 450.0
_BEYOND_MM = 2 * JOINT_MM
# Off the middle, where a staggered cross rib would be.
_SHARES = np.array([0.08, 0.46, 0.92])


@dataclass(frozen=True, eq=False)
class Hollows:
    regions: list[shapely.Polygon]
    points: Floats
    """One inside each."""
    toppings: Floats
    """The bottom and top of the concrete over each."""
    floors: Floats
    """The top of the skin under each, or minus infinity."""

    @cached_property
    def index(self) -> shapely.STRtree:
        """Of the points."""
        return shapely.STRtree(np.asarray(shapely.points(self.points)))


@dataclass(frozen=True, slots=True, eq=False)
class Sides:
    """The straight sides of the hollows, a row each."""

    hollow: Ints
    ends: Floats
    length: Floats
    angle: Floats
    outward: Floats
    width: Floats
    """The least, of the strip of concrete beyond. Infinite where that is a support or no strip."""
    point: Floats
    """Where that width is."""
    partner: Ints
    """The side across the strip, or -1."""
    joist: Ints
    """Which of the floor's joists the strip is, or -1."""
    free: Bools
    """Whether the floor ends there."""
    stations: Floats
    """A few points along each side."""
    clear: Floats
    """Across the hollow from each station."""
    facing: Ints
    """The side that is met there."""

    @property
    def centre(self) -> Floats:
        return self.point + self.outward * np.minimum(self.width, _WIDEST_STRIP_MM)[:, None] / 2


def hollows_of(floor: Floor) -> Hollows | None:
    """None where the floor is plainly one solid plate on its frame."""
    regions: list[shapely.Polygon] = []
    for level in _levels(floor):
        known = shapely.STRtree([region.point_on_surface() for region in regions])
        regions += [new for new in _hollows_at(floor, level) if not len(known.query(new, "contains"))]
    if len(regions) < 2:
        return None
    points = shapely.get_coordinates(shapely.point_on_surface(regions))
    found = floor.plumb.stretches(points)
    covered = [i for i, stretches in enumerate(found) if len(stretches)]
    return Hollows(
        [regions[i] for i in covered],
        points[covered],
        np.array([found[i][-1] for i in covered]).reshape(-1, 2),
        np.array([found[i][-2, 1] if len(found[i]) > 1 else -np.inf for i in covered]),
    )


def filler_centres(floor: Floor) -> Floats:
    centres = [filler.solid.vertices.mean(axis=0) for filler in floor.fillers]
    return floor.frame.to_local(np.array(centres).reshape(-1, 3))[:, :2]


def _levels(floor: Floor) -> list[float]:
    """One level a little under each of the soffits that the slabs have, from the highest down."""
    if floor.plate:
        return [floor.plate[0] - _UNDER_CEILING_MM] if floor.joists else []
    samples = [
        scattered(outline, min(max(int(math.sqrt(outline.area) / 500), 7), 40))
        for outline in floor.outlines.values()
    ]
    soffits = floor.plumb.uppermost(np.concatenate([*samples, filler_centres(floor)]))[:, 0]
    soffits = soffits[~np.isnan(soffits)]
    levels: list[float] = []
    while len(soffits) and len(levels) < _MOST_CEILINGS:
        alike = soffits > soffits.max() - _ONE_CEILING_MM
        levels.append(soffits[alike].min() - _UNDER_CEILING_MM)
        soffits = soffits[~alike]
    return levels if floor.joists else levels[:-1]


def _hollows_at(floor: Floor, level: float) -> list[shapely.Polygon]:
    frame = floor.frame
    body = shapely.union_all([snapped(solid.cut(frame, 2, level)) for solid in floor.solids])
    if not body.is_empty:
        body -= snapped(joined((filler.solid.cut(frame, 2, level) for filler in floor.fillers), JOINT_MM))
    joists = [joist.members[0].solid.cut(frame, 2, level) for joist in floor.joists]
    concrete = shapely.union_all(
        [body, *joists, *(post.region for post in (*floor.carriers, *floor.columns))]
    )
    hollow = joined([wider_than(floor.plan - snapped(concrete), 2 * JOINT_MM)], JOINT_MM)
    return list(shapely.simplify(shapely.get_parts(hollow), 0.3))


def sides_around(hollows: Hollows, floor: Floor) -> Sides:
    ends, hollow = sides_of_each(hollows.regions)
    steps = ends[:, 1] - ends[:, 0]
    length, rows = lengths_of(steps), np.arange(len(ends))
    outward = np.column_stack([steps[:, 1], -steps[:, 0]]) / length[:, None]
    stations = ends[:, :1] + _SHARES[:, None] * steps[:, None]
    widths, partners = _first_hits(ends, stations, outward, np.full(len(ends), _WIDEST_STRIP_MM))
    spans = np.array([math.dist(region.bounds[:2], region.bounds[2:]) for region in hollows.regions])
    clear, facing = _first_hits(ends, stations, -outward, spans[hollow])
    # The middle station wins a tie.
    least = np.argmin(widths + np.array([0.5, 0.0, 0.5]), axis=1)
    point, width, partner = stations[rows, least], widths[rows, least], partners[rows, least]
    middle = point + outward * np.minimum(width, _WIDEST_STRIP_MM)[:, None] / 2
    strip = (partner >= 0) & (_within(middle, [*floor.carriers, *floor.columns]) < 0)
    strip &= shapely.contains_xy(floor.deck, *middle.T) & ((outward * outward[partner]).sum(axis=1) < -0.95)
    beyond = point + outward * _BEYOND_MM
    joist = _within(beyond, floor.joists)
    alone = np.array([*(part.width for part in floor.joists), np.inf])[joist]
    outer = np.flatnonzero((partner < 0) & (joist < 0) & (length >= _SHORTEST_SIDE_MM))
    if strip.any() and len(outer):
        alone[outer] = _edge_ribs(floor, point[outer], outward[outer], float(np.median(width[strip])))
    return Sides(
        hollow=hollow,
        ends=ends,
        length=length,
        angle=np.arctan2(steps[:, 1], steps[:, 0]),
        outward=outward,
        width=np.where(length < _SHORTEST_SIDE_MM, np.inf, np.where(strip, width, alone)),
        point=point,
        partner=np.where(strip, partner, -1),
        joist=joist,
        free=~shapely.contains_xy(floor.deck, *beyond.T),
        stations=stations,
        clear=np.where(facing < 0, 0.0, clear),
        facing=facing,
    )


def _edge_ribs(floor: Floor, points: Floats, outward: Floats, usual: float) -> Floats:
    """The width of the concrete up to a free edge, where it is like the other ribs'. Else infinite."""
    rays = shapely.linestrings(np.stack([points, points + outward * _WIDEST_STRIP_MM], axis=1))
    widths = np.asarray(shapely.length(shapely.intersection(rays, filled(floor.deck))))
    unheld = _within(points + outward * (widths[:, None] - JOINT_MM), [*floor.carriers, *floor.columns]) < 0
    return np.where(unheld & (widths > 0.9 * usual) & (widths < _WIDEST_STRIP_MM - 1), widths, np.inf)


def _within(points: Floats, footprints: Sequence[Footprint]) -> Ints:
    """For each point, a footprint that holds it, or -1."""
    point, footprint = shapely.STRtree([f.region for f in footprints]).query(shapely.points(points), "within")
    found = np.full(len(points), -1)
    found[point] = footprint
    return found


def _first_hits(sides: Floats, stations: Floats, directions: Floats, reach: Floats) -> tuple[Floats, Ints]:
    """How far a ray from each station goes to meet another side, and which. Infinity and -1 for none."""
    own = np.repeat(np.arange(len(sides)), stations.shape[1])
    starts, along = stations.reshape(-1, 2), directions[own]
    rays = shapely.linestrings(np.stack([starts, starts + along * reach[own, None]], axis=1))
    ray, side = shapely.STRtree(np.asarray(shapely.linestrings(sides))).query(np.asarray(rays), "intersects")
    step, offset = sides[side, 1] - sides[side, 0], sides[side, 0] - starts[ray]
    slant = along[ray, 0] * step[:, 1] - along[ray, 1] * step[:, 0]
    real = (side != own[ray]) & (np.abs(slant) > 1e-6)
    distance = (offset[:, 0] * step[:, 1] - offset[:, 1] * step[:, 0])[real] / slant[real]
    # Where an index repeats, the last value stays: so the nearest goes last.
    order = np.argsort(-distance)
    distances, met = np.full(len(starts), np.inf), np.full(len(starts), -1)
    distances[ray[real][order]], met[ray[real][order]] = distance[order], side[real][order]
    return distances.reshape(stations.shape[:2]), met.reshape(stations.shape[:2])
