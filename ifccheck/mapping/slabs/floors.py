"""Slab elements that make one floor, and what stands under them, in that floor's plan."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.geometry.arrays import Floats
from ifccheck.geometry.frame import Frame
from ifccheck.geometry.solid import Solid, merged, polygons_of
from ifccheck.mapping.slabs.plan import filled, joined, scattered, wider_than
from ifccheck.mapping.slabs.rays import Gauge
from ifccheck.model.elements import Insert, Kind, Member
from ifccheck.model.lines import Line
from ifccheck.model.slabs import Slab

# Exporters leave gaps up to twice this where members join.
JOINT_MM = 15.0
NARROWEST_BAY_MM = 300.0
TOUCH_MM = 30.0


@dataclass(frozen=True, slots=True, eq=False)
class Footprint:
    """A beam element, a wall or a column in a floor's plan."""

    region: BaseGeometry
    kind: Kind
    members: tuple[Member, ...]
    """Empty for a steel column."""
    line: Line | None = None
    width: float = 0.0
    bottom: float = 0.0
    top: float = 0.0

    @property
    def is_held(self) -> bool:
        return bool(self.line and self.line.supports)


@dataclass(frozen=True, eq=False)
class Floor:
    frame: Frame
    outlines: dict[Slab, BaseGeometry]
    """The largest first."""
    fillers: list[Insert]
    carriers: list[Footprint]
    """Walls, and beams that meet a column."""
    joists: list[Footprint]
    """The other beams, which may be ribs."""
    columns: list[Footprint]

    @cached_property
    def plan(self) -> BaseGeometry:
        return merged(self.outlines.values(), JOINT_MM)

    @cached_property
    def deck(self) -> BaseGeometry:
        """The plan with the beams, walls and columns between its slabs."""
        parts = (*self.carriers, *self.joists, *self.columns)
        deck = merged([self.plan, *self._beyond_plan(parts)], JOINT_MM)
        shapely.prepare(deck)
        return deck

    @cached_property
    def shares(self) -> dict[Slab, BaseGeometry]:
        """Each slab's outline, less what a larger one covers."""
        regions = list(self.outlines.values())
        tree = shapely.STRtree(regions)
        return {
            slab: region.difference(merged(regions[i] for i in tree.query(region) if i < own))
            for own, (slab, region) in enumerate(self.outlines.items())
        }

    @cached_property
    def solids(self) -> list[Solid]:
        return [slab.member.solid for slab in self.outlines]

    @cached_property
    def plate(self) -> tuple[float, float] | None:
        """Its soffit and top, where all of its slabs lie between those two planes and hold no filler."""
        heights = self.frame.to_local(np.concatenate([solid.vertices for solid in self.solids]))[:, 2]
        bottom, top = float(heights.min()), float(heights.max())
        flat = np.minimum(heights - bottom, top - heights).max() < 0.1
        return (bottom, top) if flat and not self.fillers else None

    def levels_over(self, region: BaseGeometry) -> Floats:
        """The soffit and top at points scattered over a part of its slabs."""
        if self.plate:
            return np.array([self.plate])
        levels = self.plumb.uppermost(scattered(region))
        found: Floats = levels[~np.isnan(levels[:, 0])]
        return found

    def gauge(self, frame: Frame, with_joists: bool = True) -> Gauge:
        joists = [joist.members[0].solid for joist in self.joists if with_joists]
        return Gauge(frame, self.solids, [filler.solid for filler in self.fillers], joists)

    @cached_property
    def plumb(self) -> Gauge:
        """Measures through the slabs' own bodies."""
        return self.gauge(self.frame, with_joists=False)

    def zones(self, carriers: Iterable[Footprint]) -> list[shapely.Polygon]:
        """The stretches of floor between beams and walls, with their openings filled in."""
        blocked = [carrier.region for carrier in carriers]
        blocked += [column.region for column in self.columns if column not in self.bare_columns]
        # A narrow strip past the end or the face of a support would join the zones on its two sides.
        return polygons_of(wider_than(self._extent - joined(blocked, JOINT_MM), NARROWEST_BAY_MM + 1))

    @cached_property
    def _extent(self) -> BaseGeometry:
        between = [joist & self.plan.convex_hull for joist in self._beyond_plan(self.joists)]
        return filled(merged([self.plan, *(part for part in between if part.area > 0)]))

    def _beyond_plan(self, parts: Iterable[Footprint]) -> list[BaseGeometry]:
        shapely.prepare(self.plan)
        return [part.region for part in parts if not self.plan.covers(part.region)]

    @cached_property
    def bare_columns(self) -> set[Footprint]:
        """Those that no beam or wall meets."""
        tree = shapely.STRtree([carrier.region for carrier in self.carriers])
        return {c for c in self.columns if not len(tree.query(c.region, "dwithin", TOUCH_MM))}
