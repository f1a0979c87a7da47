"""Which strips of concrete between hollows are ribs, and how they are laid out."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.geometry.arrays import Bools, Floats, Ints
from ifccheck.mapping.slabs.floors import Floor, Footprint
from ifccheck.mapping.slabs.hollows import Hollows, Sides, hollows_of, sides_around
from ifccheck.mapping.slabs.plan import apart, heading, main_angle

ALIGNED = math.radians(15)
SAME_RIB_MM = 150.0
_WIDEST_TYPICAL_RIB_MM = 323.0
_WIDEST_ODD_RIB_MM = 227.0
_NARROWEST_GIRDER_MM = 195.0
# No solid slab is this thin, so it is a topping however far apart its joists are.
_THICKEST_TOPPING_MM = 87.0
_THICKEST_SLAB_ON_JOISTS_MM = 102.0
# Each is a little off the round figure, so that no floor is drawn right on it.
_WIDEST_SPACING_UNDER_TOPPING_MM = 3003.0
_WIDEST_SPACING_IN_A_BODY_MM = 2003.0
# The code's own largest spacings, with a margin.
_WIDEST_ONE_WAY_SPACING_MM = 1253.0
_WIDEST_WAFFLE_SPACING_MM = 1533.0


@dataclass(frozen=True, slots=True)
class Layout:
    angle: float
    """Of the main ribs, in the floor's plan."""
    two_way: bool
    spacing: float
    count: int


@dataclass(frozen=True, slots=True, eq=False)
class Ribwork:
    """The ribs of a floor."""

    hollows: Hollows
    sides: Sides
    is_rib: Bools
    """For each side, whether a rib lies beyond it."""
    joists: set[Footprint]
    """The beam elements that are ribs."""

    def rib_sides(self, region: BaseGeometry) -> Ints:
        return np.flatnonzero(self.is_rib & _inside(self.hollows, region)[self.sides.hollow])


def ribwork_of(floor: Floor) -> Ribwork | None:
    hollows = hollows_of(floor)
    if hollows is None or not hollows.regions:
        return None
    sides = sides_around(hollows, floor)
    strips = np.isfinite(sides.width)
    # Girders first, since one may part a ribbed panel from a solid one.
    girders: set[Footprint] = set()
    for rows, joists in _zones(floor, hollows, sides, strips, girders):
        girders |= _girders(floor, sides, rows, joists)
    strips &= ~np.array([*(joist in girders for joist in floor.joists), False])[sides.joist]
    is_rib, ribs = np.zeros(len(strips), dtype=bool), set[Footprint]()
    for rows, joists in _zones(floor, hollows, sides, strips, girders):
        rows = rows[sides.width[rows] <= _widest_rib(sides, rows)]
        if _is_ribbed(floor, hollows, sides, rows):
            is_rib[rows] = True
            ribs |= set(joists) - girders
    return Ribwork(hollows, sides, is_rib, ribs) if is_rib.any() else None


def typical(values: Floats, weights: Floats) -> float:
    """The weighted median. Of two, the lesser."""
    order = np.argsort(values)
    total = np.cumsum(weights[order])
    return float(values[order][np.searchsorted(total, total[-1] * 0.4999)])


def layout_of(sides: Sides, rows: Ints) -> Layout:
    """Ribs make a waffle where they are about as close both ways. Otherwise the closer ones are the main."""
    angle = main_angle(sides.angle[rows], sides.length[rows], math.pi / 2)
    families = []
    for direction in (angle, angle + math.pi / 2):
        own = along(sides, rows, direction)
        if len(own):
            spacing = typical(np.median(sides.clear[own], axis=1) + sides.width[own], sides.length[own])
            families.append(Layout(direction, False, spacing, count_ribs(sides, own, direction)))
    main, *others = sorted(families, key=lambda family: (round(family.spacing), -family.count))
    if not others or min(main.count, others[0].count) < 2:
        return max(families, key=lambda family: (family.count >= 2, family is main))
    ratio = others[0].spacing / main.spacing
    two_way = ratio < 1.26 or (ratio < 2.01 and others[0].spacing < _WIDEST_WAFFLE_SPACING_MM)
    return Layout(main.angle, two_way, main.spacing, main.count)


def along(sides: Sides, rows: Ints, angle: float) -> Ints:
    return rows[apart(sides.angle[rows], angle) < ALIGNED]


def count_ribs(sides: Sides, rows: Ints, angle: float) -> int:
    offsets = np.sort(sides.centre[rows] @ heading(angle + math.pi / 2))
    return int(np.count_nonzero(np.diff(offsets) > SAME_RIB_MM)) + 1 if len(rows) else 0


def _inside(hollows: Hollows, region: BaseGeometry) -> Bools:
    inside = np.zeros(len(hollows.points), dtype=bool)
    inside[hollows.index.query(region, "contains")] = True
    return inside


def _zones(
    floor: Floor, hollows: Hollows, sides: Sides, strips: Bools, girders: set[Footprint]
) -> Iterator[tuple[Ints, list[Footprint]]]:
    """The strips and the joists of each zone that has strips."""
    tree = shapely.STRtree([joist.region.buffer(-5) for joist in floor.joists])
    for zone in floor.zones([*floor.carriers, *(joist for joist in floor.joists if joist in girders)]):
        rows = np.flatnonzero(strips & _inside(hollows, zone)[sides.hollow])
        if len(rows):
            yield rows, [floor.joists[i] for i in tree.query(zone, "intersects")]


def _widest_rib(sides: Sides, rows: Ints) -> float:
    """Anything wider is a girder or a solid zone."""
    return max(1.5 * typical(sides.width[rows], sides.length[rows]) + 1, _WIDEST_ODD_RIB_MM)


def _girders(floor: Floor, sides: Sides, rows: Ints, joists: list[Footprint]) -> set[Footprint]:
    widest = _widest_rib(sides, rows)
    own = rows[sides.joist[rows] >= 0]
    bottoms = np.array([floor.joists[i].bottom for i in sides.joist[own]])
    deep = typical(bottoms, sides.length[own]) - 49 if len(own) else np.inf
    return {j for j in joists if j.width > widest or (j.width > _NARROWEST_GIRDER_MM and j.bottom < deep)}


def _is_ribbed(floor: Floor, hollows: Hollows, sides: Sides, rows: Ints) -> bool:
    """Whether strips are the ribs of a ribbed floor, and not a few beams under a solid one."""
    weights = sides.length[rows]
    width = typical(sides.width[rows], weights)
    if width > _WIDEST_TYPICAL_RIB_MM:
        return False
    layout = layout_of(sides, rows)
    bottom, top = hollows.toppings[sides.hollow[rows]].T
    topping = typical(top - bottom, weights)
    if topping < _THICKEST_TOPPING_MM:
        return layout.spacing < _WIDEST_SPACING_UNDER_TOPPING_MM
    joists = [floor.joists[i] for i in set(sides.joist[rows].tolist()) - {-1}]
    slender = width < _NARROWEST_GIRDER_MM and topping < _THICKEST_SLAB_ON_JOISTS_MM
    if all(joist.members[0].named_rib for joist in joists) or (slender and layout.count >= 3):
        return layout.count >= 2 and layout.spacing < _WIDEST_SPACING_IN_A_BODY_MM
    if layout.two_way:
        return layout.count >= 2 and layout.spacing < _WIDEST_WAFFLE_SPACING_MM
    return layout.count >= (2 if slender else 3) and layout.spacing < _WIDEST_ONE_WAY_SPACING_MM
