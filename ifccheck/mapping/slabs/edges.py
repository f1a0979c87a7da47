"""What holds each side of a bay."""

import math
from collections import Counter
from collections.abc import Sequence

import numpy as np
import shapely

from ifccheck.geometry.arrays import Floats, lengths_of
from ifccheck.mapping.slabs.bays import Row, Zone
from ifccheck.mapping.slabs.floors import JOINT_MM, Floor, Footprint
from ifccheck.mapping.slabs.plan import heading, sides_of
from ifccheck.model.elements import Kind
from ifccheck.model.slabs import Edge

_STEP_MM = 500.0
_PROBE_MM = 2.5 * JOINT_MM
# Less slab than this beyond a support gives no continuity.
_SHORTEST_BACK_SPAN_MM = 450.0
_FLANGE_THICKNESSES = 4


class Edges:
    def __init__(self, floor: Floor, carriers: Sequence[Footprint], zones: Sequence[Zone]) -> None:
        self._floor, self._carriers = floor, carriers
        self._rows = [row for zone in zones for row in zone.rows if row.target]
        self._bays = shapely.STRtree([bay for zone in zones for bay in zone.bays])
        self._carrier_index = shapely.STRtree([carrier.region for carrier in carriers])
        self._row_index = shapely.STRtree([row.line for row in self._rows])

    def of(self, bay: shapely.Polygon, angle: float, thickness: float, flange: float) -> list[Edge]:
        """At low x, high x, low y and high y. `flange` is the thickness of the slab that joins the beams."""
        points, weights, outward = _samples(bay)
        ways = [sense * heading(angle + axis * math.pi / 2) for axis in (0, 1) for sense in (-1, 1)]
        side = np.argmax(outward @ np.array(ways).T, axis=1)
        edges = [
            self._edge(bay, way, points[side == i], weights[side == i], thickness, flange)
            for i, way in enumerate(ways)
        ]
        if any(edge.support for edge in edges):
            return edges
        # The corner between two overhangs hangs from them.
        hung = [(side == i).any() and self._meets_a_bay(points[side == i], way) for i, way in enumerate(ways)]
        if (hung[0] and hung[1]) or (hung[2] and hung[3]):
            return edges
        return [Edge(Kind.SLAB, continuous=True) if held else Edge() for held in hung]

    def _meets_a_bay(self, points: Floats, way: Floats) -> bool:
        return 2 * len(self._bays.query(shapely.points(points + way * _PROBE_MM), "within")[0]) > len(points)

    def _edge(
        self,
        bay: shapely.Polygon,
        way: Floats,
        points: Floats,
        weights: Floats,
        thickness: float,
        flange: float,
    ) -> Edge:
        sample, carrier = self._carrier_index.query(shapely.points(points + way * _PROBE_MM), "within")
        if weights[np.unique(sample)].sum() > 0.5 * weights.sum():
            lengths = Counter[Footprint]()
            for i, j in zip(sample, carrier, strict=True):
                lengths[self._carriers[j]] += round(weights[i])
            return self._on_carrier(bay, way, points[sample], lengths, thickness, flange)
        sample, row = self._row_index.query(shapely.points(points), "dwithin", 1.0)
        if weights[np.unique(sample)].sum() > 0.5 * weights.sum():
            return self._on_columns(way, points[sample], self._rows[int(np.bincount(row).argmax())])
        return Edge()

    def _on_columns(self, way: Floats, points: Floats, row: Row) -> Edge:
        columns = [post for post in (row.column, row.target) if post and post.kind is Kind.COLUMN]
        width = min(_extent(column.region, way) for column in columns)
        members = tuple(member for column in columns for member in column.members)
        return Edge(Kind.COLUMN, members, width, self._goes_on(points + way * width / 2, way))

    def _on_carrier(
        self,
        bay: shapely.Polygon,
        way: Floats,
        points: Floats,
        lengths: Counter[Footprint],
        thickness: float,
        flange: float,
    ) -> Edge:
        # A wall under a beam holds it.
        walls = sum(length for carrier, length in lengths.items() if carrier.kind is Kind.WALL)
        kind = Kind.WALL if walls >= 0.45 * lengths.total() else Kind.BEAM
        alike = [carrier for carrier in lengths if carrier.kind is kind]
        main = max(alike, key=lambda carrier: (round(lengths[carrier], -2), carrier.bottom, -carrier.width))
        width = main.width or _wall_thickness(main, points, way)
        beyond = points + way * width
        continuous = self._goes_on(beyond, way)
        members = tuple(member for carrier in lengths for member in carrier.members)
        if kind is Kind.WALL:
            return Edge(kind, members, width, continuous, math.inf)
        neighbours = self._bays.query(shapely.points(beyond + way * _PROBE_MM), "within")[1]
        far = (
            _extent(self._bays.geometries[np.bincount(neighbours).argmax()], way) if len(neighbours) else 0.0
        )
        strip = (_extent(bay, way) + far) / 2 + width
        inertia = _beam_inertia(main, flange, 2 if continuous else 1)
        return Edge(kind, members, width, continuous, inertia / (strip * thickness**3 / 12))

    def _goes_on(self, points: Floats, way: Floats) -> bool:
        probes = points + way * _SHORTEST_BACK_SPAN_MM
        return bool(np.mean(shapely.contains_xy(self._floor.plan, *probes.T)) > 0.5)


def _samples(bay: shapely.Polygon) -> tuple[Floats, Floats, Floats]:
    """Points along the boundary, the length that each stands for, and the way out."""
    sides = sides_of(shapely.segmentize(bay, _STEP_MM + 0.7))
    steps = sides[:, 1] - sides[:, 0]
    lengths = lengths_of(steps)
    return sides.mean(axis=1), lengths, np.column_stack([steps[:, 1], -steps[:, 0]]) / lengths[:, None]


def _extent(region: shapely.Geometry, way: Floats) -> float:
    return float(np.ptp(shapely.get_coordinates(region) @ way))


def _wall_thickness(wall: Footprint, points: Floats, way: Floats) -> float:
    rays = shapely.linestrings(np.stack([points - way * 1000, points + way * 1000], axis=1))
    crossed = np.asarray(shapely.length(shapely.intersection(rays, wall.region)))
    return float(np.median(crossed[crossed > 0]))


def _beam_inertia(beam: Footprint, flange: float, sides: int) -> float:
    """With the slab that counts as part of it: as wide as the beam projects, up to four thicknesses."""
    projection = max(-flange - beam.bottom, beam.top, 0.0)
    overhang = sides * min(projection, _FLANGE_THICKNESSES * flange)
    top = max(beam.top, 0.0)
    parts = [(beam.width, top - beam.bottom, (top + beam.bottom) / 2), (overhang, flange, -flange / 2)]
    centroid = sum(b * h * z for b, h, z in parts) / sum(b * h for b, h, _ in parts)
    return sum(b * h**3 / 12 + b * h * (z - centroid) ** 2 for b, h, z in parts)
