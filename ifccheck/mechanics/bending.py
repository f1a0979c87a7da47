"""The nominal moment about one axis, at a given axial load."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ifccheck.geometry.arrays import Floats
from ifccheck.mechanics.section import ReinforcedSection

TOP, BOTTOM, RIGHT, LEFT = math.pi / 2, -math.pi / 2, 0.0, math.pi
"""The compressed side: that of higher z, lower z, higher y and lower y. Any other angle will do too."""

_FIRST_DEPTHS = np.concatenate([[1e-9], np.geomspace(0.01, 4, 62), [1e9]])
_CURVE_DEPTHS = np.concatenate([[1e-9], np.geomspace(0.01, 4, 240), [1e9]])
_STEPS = np.linspace(0, 1, 64)


class Bending(NamedTuple):
    moment: float
    """About the neutral axis's direction, in N·mm; positive in the sense asked for."""
    my: float
    mz: float
    depth: float
    """Of the neutral axis, from the crushing fibre."""
    strain: float
    """In the bar farthest from that fibre; tension is positive."""


@lru_cache(maxsize=4096)
def nominal_moment(section: ReinforcedSection, compressed: float, axial: float = 0.0) -> Bending | None:
    """With the neutral axis square to `compressed`. None where the section cannot carry the axial load."""
    angles = np.array([compressed])
    depths = section.depths_along(angles) * _FIRST_DEPTHS
    n = section.resultants(angles, depths[None]).n[0]
    if not n[0] <= axial <= n[-1]:
        return None
    above = max(int(np.argmax(n >= axial)), 1)
    depths = depths[above - 1] * (depths[above] / depths[above - 1]) ** _STEPS
    n, *others = (values[0] for values in section.resultants(angles, depths[None]))
    my, mz, strain, depth = (float(np.interp(axial, n, values)) for values in (*others, depths))
    return Bending(my * math.sin(compressed) + mz * math.cos(compressed), my, mz, depth, strain)


def moments_at(section: ReinforcedSection, compressed: float, axial: Floats) -> Floats:
    """The nominal moment under each of many axial loads. Zero where the section cannot carry one."""
    n, moment = _curve(section, compressed)
    return np.maximum(np.interp(axial, n, moment, left=0.0, right=0.0), 0.0)


@lru_cache(maxsize=4096)
def _curve(section: ReinforcedSection, compressed: float) -> tuple[Floats, Floats]:
    angles = np.array([compressed])
    n, my, mz, _ = section.resultants(angles, section.depths_along(angles)[:, None] * _CURVE_DEPTHS)
    return np.maximum.accumulate(n[0]), my[0] * math.sin(compressed) + mz[0] * math.cos(compressed)
