"""Bending about one axis of many sections at once, as along a beam whose bars come and go."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.geometry.arrays import Floats
from ifccheck.mechanics.section import (
    BLOCK_STRESS,
    CRUSHING_STRAIN,
    STEEL_MODULUS,
    block_factor,
    reinforced_section,
)

# Neutral-axis depths over the section's depth, from pure tension to pure compression.
_DEPTHS = np.concatenate(
    [[1e-9, 0.004], np.geomspace(0.01, 0.2, 26), np.linspace(0.22, 1.3, 40), [1.5, 2, 1e3]]
)
_APART = 1e11


class Curves(NamedTuple):
    """A row for each section and a column for each depth of the neutral axis."""

    n: Floats
    moment: Floats
    """Positive in the sense asked for."""
    strain: Floats
    depth: Floats


class Outline(NamedTuple):
    region: BaseGeometry
    pivot: float
    """The height about which moments are taken."""


def heights_of(angle: float, y: Floats, z: Floats) -> Floats:
    """Towards the compressed side."""
    heights: Floats = y * np.cos(angle) + z * np.sin(angle)
    return heights


def bending_curves(
    outlines: Sequence[Outline], compressed: float, heights: Floats, areas: Floats, fy: Floats, fc: float
) -> Curves:
    """`areas` has a row for each section and a column for each bar. So has `heights`, or else one row.

    `outlines` has one entry for each section, or one for all.
    """
    # As bytes, so that sections that differ by float noise share their curves.
    tables = tuple((np.rint(table * 100) / 100 + 0.0).tobytes() for table in (heights, areas, fy))
    return _curves(tuple(outlines), compressed, tables, fc)


@lru_cache(maxsize=256)
def _curves(outlines: tuple[Outline, ...], compressed: float, tables: tuple[bytes, ...], fc: float) -> Curves:
    fy = np.frombuffer(tables[2])
    heights, areas = (np.frombuffer(table).reshape(-1, len(fy)) for table in tables[:2])
    n, moment, depth, top = np.stack([_concrete(*each, compressed, fc) for each in outlines], axis=1)
    pivot = np.array([[each.pivot] for each in outlines])
    below_top = top[:, :1] - heights
    # A bar out in the air carries nothing.
    areas = areas * ((below_top > 0) & (below_top < depth[:, -1:] / _DEPTHS[-1]))
    c, d = depth[:, None, :], below_top[:, :, None]
    diameter = np.sqrt(4 * areas.max(axis=0, initial=1.0) / np.pi)[:, None]
    displaced = np.minimum(np.maximum((block_factor(fc) * c - d) / diameter + 0.5, 0.0), 1.0)
    stress = np.minimum(np.maximum(STEEL_MODULUS * CRUSHING_STRAIN * (1 - d / c), -fy[:, None]), fy[:, None])
    stress -= BLOCK_STRESS * fc * displaced
    steel = np.stack([areas, areas * (heights - pivot)], axis=1) @ stress
    farthest = np.where(areas > 0, below_top, 0.0).max(axis=1, initial=0.0)
    strain = CRUSHING_STRAIN * (farthest[:, None] / depth - 1)
    return Curves(n + steel[:, 0], moment + steel[:, 1], strain, np.broadcast_to(depth, strain.shape))


@lru_cache(maxsize=1024)
def _concrete(region: BaseGeometry, pivot: float, compressed: float, fc: float) -> Floats:
    """Force, moment, neutral-axis depth and the height of the crushing fibre."""
    angle = np.array([compressed])
    plain = reinforced_section(region, (), fc, block_factor(fc))
    depth = plain.depths_along(angle) * _DEPTHS
    n, my, mz, _ = (values[0] for values in plain.resultants(angle, depth[None]))
    centroid = heights_of(compressed, *shapely.get_coordinates(region.centroid).T)
    top = heights_of(compressed, *shapely.get_coordinates(region).T).max()
    moment = heights_of(compressed, mz, my) + n * (centroid - pivot)
    return np.array([n, moment, depth, np.full_like(n, top)])


class Reading:
    """Where axial loads lie on curves. The loads have a column for each curve, and any number of rows."""

    def __init__(self, n: Floats, loads: Floats) -> None:
        rising = np.maximum.accumulate(n, axis=1)
        self.least, self.most = rising[:, 0], rising[:, -1]
        offsets = np.arange(len(n))
        within = np.minimum(np.maximum(loads, self.least), self.most)
        found = (rising + _APART * offsets[:, None]).ravel().searchsorted(within + _APART * offsets)
        self._above = np.maximum(found, offsets * n.shape[1] + 1)
        low, high = rising.take(self._above - 1), rising.take(self._above)
        self._share = (within - low) / np.maximum(high - low, 1e-9)

    def of(self, values: Floats) -> Floats:
        low = values.take(self._above - 1)
        read: Floats = low + self._share * (values.take(self._above) - low)
        return read
