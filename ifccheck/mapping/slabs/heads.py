"""Drop panels and solid zones, where columns with no beam carry a slab."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.geometry.arrays import Floats, length_of
from ifccheck.geometry.solid import merged, polygons_of
from ifccheck.mapping.slabs.bays import DIRECTIONS, Row, Zone, centre_of
from ifccheck.mapping.slabs.floors import JOINT_MM, Floor, Footprint
from ifccheck.mapping.slabs.plan import commonest, filled, heading, scattered, turned, wider_than
from ifccheck.mapping.slabs.ribs import Ribwork
from ifccheck.model.elements import Kind
from ifccheck.model.slabs import Head

_LEAST_PROJECTION_MM = 5.0
_NARROWEST_SOLID_ZONE_MM = 333.0


def heads_of(zone: Zone, floor: Floor, work: Ribwork | None) -> Iterator[Head]:
    if not zone.rows:
        return
    sides = work.rib_sides(zone.region) if work else np.empty(0, dtype=np.intp)
    levels = floor.plumb.uppermost(
        work.sides.centre[sides] if work and len(sides) else scattered(zone.region, 20)
    )
    levels = levels[~np.isnan(levels[:, 0])]
    if not len(levels):
        return
    soffit, top = commonest(levels[:, 0]), commonest(levels[:, 1])
    spans_at = _spans_by_column(zone)
    if work and len(sides):
        solid = _solid_zones(floor, work, spans_at)
    else:
        below = (solid.cut(floor.frame, 2, soffit - _LEAST_PROJECTION_MM) for solid in floor.solids)
        solid = merged([*below, *(column.region for column in spans_at)], JOINT_MM)
    blocks = shapely.STRtree(polygons_of(solid))
    for column, spans in spans_at.items():
        centre = centre_of(column)
        frame = turned(floor.frame, zone.angle, np.array([*centre, top]))
        head = Head(column.members[0], frame, top - soffit, ((spans[0], spans[1]), (spans[2], spans[3])))
        found = blocks.geometries[blocks.query(shapely.Point(centre), "within")]
        block = found[0] if len(found) else column.region
        reach = [
            _reach(block, centre, sense * heading(zone.angle + a * math.pi / 2)) for a, sense in DIRECTIONS
        ]
        reaches = ((reach[0], reach[1]), (reach[2], reach[3]))
        around = block.difference(column.region.buffer(JOINT_MM)).intersection(floor.plan)
        if len(sides):
            yield replace(head, reaches=reaches, in_waffle=True)
        elif around.area > column.region.area / 4:
            yield replace(
                head, reaches=reaches, projection=soffit - commonest(floor.levels_over(around)[:, 0])
            )
        else:
            yield head


def _solid_zones(floor: Floor, work: Ribwork, spans_at: dict[Footprint, list[float | None]]) -> BaseGeometry:
    """What is wider than a rib, up to the middle of each column's spans."""
    deck, hollows, zones = filled(floor.deck), shapely.STRtree(work.hollows.regions), []
    for column, spans in spans_at.items():
        window = column.region.centroid.buffer(max(span or 0.0 for span in spans) / 2, quad_segs=3) & deck
        near = shapely.union_all(hollows.geometries[hollows.query(window)])
        zones.append(wider_than(window - near, _NARROWEST_SOLID_ZONE_MM))
    return shapely.union_all(zones)


def _spans_by_column(zone: Zone) -> dict[Footprint, list[float | None]]:
    """In the order of DIRECTIONS. A column in an edge beam has only the spans that no beam takes."""
    spans: dict[Footprint, list[float | None]] = {}
    for number, row in enumerate(zone.rows):
        spans.setdefault(row.column, [None] * len(DIRECTIONS))[number % len(DIRECTIONS)] = _span(row)
    bare = set(spans)
    for number, row in enumerate(zone.rows):
        if row.target and row.target.kind is Kind.COLUMN and row.target not in bare:
            axis, sense = DIRECTIONS[number % len(DIRECTIONS)]
            spans.setdefault(row.target, [None] * len(DIRECTIONS))[DIRECTIONS.index((axis, -sense))] = _span(
                row
            )
    return {column: own for column, own in spans.items() if column.members}


def _span(row: Row) -> float | None:
    if row.target is None:
        return None
    beyond = 0.0 if row.target.kind is Kind.COLUMN else row.target.width / 2 - 2 * JOINT_MM
    return length_of(row.ends[1] - row.ends[0]) + beyond


def _reach(block: BaseGeometry, centre: Floats, way: Floats) -> float:
    ray = shapely.LineString([centre, centre + way * block.length])
    return float(min(shapely.get_parts(ray.intersection(block)), key=shapely.Point(centre).distance).length)
