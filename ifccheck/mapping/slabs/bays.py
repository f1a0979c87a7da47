"""Divides a floor into bays, each of which becomes a panel."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.geometry.arrays import Floats, lengths_of
from ifccheck.geometry.solid import GRID_MM, polygons_of
from ifccheck.mapping.slabs.floors import JOINT_MM, NARROWEST_BAY_MM, Floor, Footprint
from ifccheck.mapping.slabs.plan import grid_angle, heading, main_angle, sides_of, wider_than

DIRECTIONS = ((0, -1), (0, 1), (1, -1), (1, 1))
"""Pairs of an axis and a sense."""
_LEAST_SLAB_SHARE = 0.1
_FAR_MM = 1e6
# The code's design methods let a column stand off its row by a tenth of the span; this allows a little more.
_MOST_OFFSET = 0.25
_LEAST_HELD_SHARE = 0.6


@dataclass(frozen=True, slots=True, eq=False)
class Row:
    """The line from a column with no beam to the next support, or to the slab's edge."""

    column: Footprint
    ends: Floats
    target: Footprint | None

    @property
    def line(self) -> shapely.LineString:
        return shapely.LineString(self.ends)


@dataclass(frozen=True, slots=True, eq=False)
class Zone:
    """A stretch of floor between beams and walls."""

    region: shapely.Polygon
    angle: float
    rows: list[Row]
    """Four for each column with no beam, in the order of DIRECTIONS."""
    bays: list[shapely.Polygon]


def zones_of(floor: Floor, carriers: Sequence[Footprint]) -> Iterator[Zone]:
    held = shapely.STRtree([carrier.region for carrier in carriers])
    bare = {c for c in floor.bare_columns if not len(held.query(c.region, "dwithin", 2 * JOINT_MM))}
    posts = shapely.STRtree([column.region for column in floor.columns])
    for region in floor.zones(carriers):
        if not _is_bay(region, floor):
            continue
        near = [floor.columns[i] for i in np.sort(posts.query(region, "dwithin", 2 * JOINT_MM))]
        centres = np.array([centre_of(column) for column in near])
        standing = [column for column in near if column in bare]
        whole = shapely.union_all([region, *(column.region for column in standing)])
        angle = _column_angle(centres) if len(standing) > 2 else grid_angle(region)
        rows = [
            _row(column, near, centres, sense * heading(angle + axis * np.pi / 2), whole, carriers)
            for column in standing
            for axis, sense in DIRECTIONS
        ]
        cuts = [row.line for row in rows] if rows else _overhang_cuts(region, held)
        yield Zone(region, angle, rows, [bay for bay in _split(region, cuts) if _is_bay(bay, floor)])


def _is_bay(region: BaseGeometry, floor: Floor) -> bool:
    broad = not wider_than(region, NARROWEST_BAY_MM + 1).is_empty
    return broad and region.intersection(floor.plan).area > _LEAST_SLAB_SHARE * region.area


def centre_of(column: Footprint) -> Floats:
    return np.array(column.region.centroid.coords[0])


def _column_angle(centres: Floats) -> float:
    """The direction of the rows: the commonest from a column to its nearest."""
    points = np.asarray(shapely.points(centres))
    first, second = shapely.STRtree(points).query_nearest(points, exclusive=True)
    steps = centres[second] - centres[first]
    return main_angle(np.arctan2(steps[:, 1], steps[:, 0]), np.ones(len(steps)), np.pi / 2)


def _row(
    column: Footprint,
    columns: Sequence[Footprint],
    centres: Floats,
    way: Floats,
    zone: BaseGeometry,
    carriers: Sequence[Footprint],
) -> Row:
    start = centre_of(column)
    steps = centres - start
    ahead, aside = steps @ way, np.abs(steps @ np.array([-way[1], way[0]]))
    in_row = np.flatnonzero((ahead > NARROWEST_BAY_MM) & (aside < _MOST_OFFSET * ahead))
    if len(in_row):
        nearest = in_row[np.argmin(lengths_of(steps[in_row]))]
        line = shapely.LineString([start, start + steps[nearest]])
        if line.difference(zone).difference(columns[nearest].region).length < 2 * NARROWEST_BAY_MM:
            return Row(column, np.array(line.coords), columns[nearest])
    pieces = shapely.get_parts(shapely.LineString([start, start + _FAR_MM * way]).intersection(zone))
    first = min(pieces, key=shapely.Point(start).distance)
    reach = float(((shapely.get_coordinates(first) - start) @ way).max(initial=0.0))
    end = start + (reach + 2 * JOINT_MM) * way
    target = next((carrier for carrier in carriers if shapely.contains_xy(carrier.region, *end)), None)
    return Row(column, np.array([start, end]), target)


def _overhang_cuts(region: shapely.Polygon, held: shapely.STRtree) -> list[shapely.LineString]:
    """An overhang that turns a corner is cut there, along the faces of its supports."""
    if region.area > 0.8 * region.minimum_rotated_rectangle.area:
        return []
    sides = sides_of(region)
    steps = sides[:, 1] - sides[:, 0]
    lengths = lengths_of(steps)
    carried = np.unique(
        held.query(np.asarray(shapely.points(sides.mean(axis=1))), "dwithin", 2 * JOINT_MM)[0]
    )
    if lengths[carried].sum() > _LEAST_HELD_SHARE * lengths.sum():
        return []
    hull = shapely.union_all(held.geometries[held.query(region, "dwithin", 2 * JOINT_MM)]).convex_hull
    corners = shapely.get_coordinates(shapely.simplify(hull, NARROWEST_BAY_MM))
    reach = np.array([[-_FAR_MM], [_FAR_MM]])
    cuts = []
    for side in carried[lengths[carried] > 2 * NARROWEST_BAY_MM]:
        way = steps[side] / lengths[side]
        for end in sides[side]:
            if lengths_of(corners - end).min() < 3 * NARROWEST_BAY_MM:
                cuts.append(shapely.LineString(end + reach * np.array([-way[1], way[0]])))
    return cuts


def _split(region: shapely.Polygon, cuts: Sequence[shapely.LineString]) -> list[shapely.Polygon]:
    if not cuts:
        return [region]
    noded = shapely.union_all([region.boundary, *cuts], grid_size=GRID_MM)
    pieces = polygons_of(shapely.polygonize(list(shapely.get_parts(noded))))
    return [piece for piece in pieces if region.contains(piece.point_on_surface())]
