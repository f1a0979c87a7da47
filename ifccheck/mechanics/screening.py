"""Quick bounds on how far loads go towards a design surface, so that few need the exact answer."""

import numpy as np

from ifccheck.geometry.arrays import Floats, lengths_of
from ifccheck.mechanics.interaction import StrengthFactor
from ifccheck.mechanics.section import ReinforcedSection

_TURNS = np.linspace(0, 2 * np.pi, 48, endpoint=False)
_DEPTHS = np.concatenate([[1e-6], np.geomspace(0.02, 0.2, 8), np.linspace(0.25, 1.25, 18), [1.6, 2.5, 1e6]])
# Between the points that are sampled, the surface strays by less than this.
_OUTSIDE, _INSIDE = 1.05, 1.01
# A looser fit means a surface so lopsided that the samples do not bound it.
_LOOSEST, _NO_BOUND = 1.35, 1e3


class Screen:
    """Planes that touch the design surface from outside, the axial cap apart."""

    def __init__(self, section: ReinforcedSection, factor: StrengthFactor) -> None:
        width, depth = section.depths_along(np.array([0.0, np.pi / 2]))
        angles = np.arctan2(np.sin(_TURNS) / depth, np.cos(_TURNS) / width)
        points = section.resultants(angles, section.depths_along(angles)[:, None] * _DEPTHS)
        design = np.stack(points[:3], axis=2) * factor(points.strain, points.n)[:, :, None]
        flat = design.reshape(-1, 3)
        scale = np.ptp(flat, axis=0)
        around = (np.roll(design, -1, axis=0) - np.roll(design, 1, axis=0))[::2, 1:-1:2] / scale
        along = (design[::2, 2::2] - design[::2, :-2:2]) / scale
        normals = np.vstack([np.cross(around, along).reshape(-1, 3), np.eye(3), -np.eye(3)])
        normals = normals[lengths_of(normals) > 1e-12] / scale
        heights = flat @ normals.T
        self._planes = (normals / heights.max(axis=0)[:, None] / _OUTSIDE).astype(np.float32)
        slack = _INSIDE / float(self.floor(flat).min())
        self.slack = slack if slack <= _LOOSEST else _NO_BOUND
        """The true usage lies between `floor` and this many times it."""
        self.noses = tuple(float(flat[np.abs(flat[:, axis]).argmax(), 0]) for axis in (1, 2))
        """The axial loads at which the design My and Mz are greatest."""

    def floor(self, loads: Floats) -> Floats:
        """For rows of (N, My, Mz)."""
        least: Floats = (self._planes @ loads.T.astype(np.float32)).max(axis=0).astype(float)
        return least
