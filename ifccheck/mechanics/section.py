"""A reinforced section, and the forces in it when its extreme fibre crushes."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.geometry.arrays import Floats
from ifccheck.geometry.solid import polygons_of

CRUSHING_STRAIN = 0.003
STEEL_MODULUS = 200_000.0
BLOCK_STRESS = 0.85
# A hundredth of a millimetre: sections that differ by float noise share their results.
_DECIMALS = 2


class Steel(NamedTuple):
    y: float
    z: float
    area: float
    fy: float
    pressed_fy: float | None = None
    """Its limit in compression, where that differs, as in a bar that is not yet developed."""


class Resultants(NamedTuple):
    """Arrays of one shape."""

    n: Floats
    my: Floats
    mz: Floats
    strain: Floats
    """In the bar farthest from the crushing fibre; tension is positive."""


@dataclass(frozen=True)
class ReinforcedSection:
    """A value, with its origin on the centroid. `reinforced_section` makes one."""

    edges: tuple[tuple[float, ...], ...]
    """(y0, z0, y1, z1), with the concrete on the left."""
    bars: tuple[Steel, ...]
    fc: float
    beta1: float

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash((self.edges, self.bars, self.fc, self.beta1))

    @cached_property
    def _edges(self) -> Floats:
        return np.array(self.edges).T

    @cached_property
    def _bars(self) -> Floats:
        return np.array([(*bar[:4], bar.pressed_fy or bar.fy) for bar in self.bars]).reshape(-1, 5).T

    @cached_property
    def area(self) -> float:
        y0, z0, y1, z1 = self._edges
        return float((y0 * z1 - y1 * z0).sum() / 2)

    @cached_property
    def squash_load(self) -> float:
        _, _, area, _, pressed_fy = self._bars
        return float(BLOCK_STRESS * self.fc * (self.area - area.sum()) + area @ pressed_fy)

    @cached_property
    def inertias(self) -> tuple[tuple[float, float], ...]:
        """Of the gross concrete and of the bars: for bending along y, then along z."""
        y0, z0, y1, z1 = self._edges
        twice_area, (y, z, area, _, _) = y0 * z1 - y1 * z0, self._bars
        return tuple(
            (float(twice_area @ (a * a + a * b + b * b)) / 12, float(area @ at**2))
            for a, b, at in ((y0, y1, y), (z0, z1, z))
        )

    @cached_property
    def is_symmetric(self) -> bool:
        """About both axes, to the millimetre."""
        points = {(round(bar.y), round(bar.z), bar[2:]) for bar in self.bars}
        corners = {(round(edge[0]), round(edge[1])) for edge in self.edges}
        steel = all((-y, z, rest) in points and (y, -z, rest) in points for y, z, rest in points)
        return steel and all((-y, z) in corners and (y, -z) in corners for y, z in corners)

    def depths_along(self, angles: Floats) -> Floats:
        """Its overall depth in each direction."""
        heights = _heights(angles[:, None], *self._edges[:2])
        depths: Floats = heights.max(axis=1) - heights.min(axis=1)
        return depths

    def resultants(self, angles: Floats, depths: Floats) -> Resultants:
        """For directions of the compressed side, in radians from y towards z, and neutral-axis depths.

        `depths` has a row for each angle, and so have the results.
        """
        angle, depth = angles[:, None, None], depths[:, :, None]
        heights = _heights(angle, *self._edges[:2])
        top = heights.max(axis=2, keepdims=True)
        block = top - self.beta1 * depth
        n, my, mz = BLOCK_STRESS * self.fc * self._moments_above(angle, block)

        y, z, area, fy, pressed_fy = self._bars
        height = _heights(angle, y, z)
        # A bar that the edge of the block cuts displaces its share, which keeps the forces continuous.
        displaced = np.clip((height - block) / np.sqrt(4 * area / np.pi) + 0.5, 0.0, 1.0)
        stress = np.clip(STEEL_MODULUS * CRUSHING_STRAIN * (1 - (top - height) / depth), -fy, pressed_fy)
        force = area * (stress - BLOCK_STRESS * self.fc * displaced)
        farthest = (top - (height if self.bars else heights)).max(axis=2)
        strain = CRUSHING_STRAIN * (farthest / depths - 1)
        return Resultants(n + force.sum(axis=2), my + force @ z, mz + force @ y, strain)

    def _moments_above(self, angle: Floats, level: Floats) -> Floats:
        """The area of concrete above a level, and its first moments in z and in y.

        Green's theorem in du alone, so that the cut, along which u is constant, adds nothing.
        """
        y0, z0, y1, z1 = self._edges
        u0, u1 = _heights(angle, y0, z0), _heights(angle, y1, z1)
        v0, v1 = _heights(angle + np.pi / 2, y0, z0), _heights(angle + np.pi / 2, y1, z1)
        slope = np.divide(v1 - v0, u1 - u0, out=np.zeros_like(u0), where=np.abs(u1 - u0) > 1e-9)
        ua, ub = np.maximum(u0, level), np.maximum(u1, level)
        du, u = ub - ua, (ua + ub) / 2
        v, dv = v0 + slope * (u - u0), slope * du
        area = -(du * v).sum(axis=2)
        in_u = -(du * (u * v + du * dv / 12)).sum(axis=2)
        in_v = -(du * (v * v + dv * dv / 12)).sum(axis=2) / 2
        cos, sin = np.cos(angle[:, :, 0]), np.sin(angle[:, :, 0])
        return np.array([area, in_u * sin + in_v * cos, in_u * cos - in_v * sin])


def block_factor(fc: float) -> float:
    """β1: the depth of the stress block over that of the neutral axis."""
    return min(max(0.85 - 0.05 * (fc - 28) / 7, 0.65), 0.85)


def reinforced_section(
    region: BaseGeometry, bars: Iterable[Steel], fc: float, beta1: float
) -> ReinforcedSection:
    """`region` is the concrete, in the same (y, z) as the bars."""
    (y, z), edges = _outline(region)
    centred = (Steel(round(b.y - y, _DECIMALS), round(b.z - z, _DECIMALS), *b[2:]) for b in bars)
    return ReinforcedSection(edges, tuple(sorted(centred, key=lambda bar: bar[:4])), fc, beta1)


@lru_cache(maxsize=256)
def _outline(region: BaseGeometry) -> tuple[list[float], tuple[tuple[float, ...], ...]]:
    if region.area <= 0:
        raise ValueError("a section needs some area")
    centroid = shapely.get_coordinates(region.centroid)[0]
    rings = (
        np.round(shapely.get_coordinates(ring) - centroid, _DECIMALS)
        for polygon in polygons_of(shapely.orient_polygons(region))
        for ring in (polygon.exterior, *polygon.interiors)
    )
    edges = (tuple(edge) for ring in rings for edge in np.hstack([ring[:-1], ring[1:]]).tolist())
    return centroid.tolist(), tuple(sorted(edges))


def _heights(angle: Floats, y: Floats, z: Floats) -> Floats:
    heights: Floats = y * np.cos(angle) + z * np.sin(angle)
    return heights
