"""Where parallel rays run inside concrete: the gauge for thicknesses and rib widths."""

from collections.abc import Sequence

import numpy as np
import shapely

from ifccheck.geometry.arrays import Floats, Ints
from ifccheck.geometry.frame import Frame
from ifccheck.geometry.solid import Solid

# Keeps rays off the edges of triangles, where they would count two crossings for one.
_NUDGE = np.array([0.01373, 0.02917])
_CRACK_MM = 1.0
# A filler takes the place of the slab that it overlaps, but not of a beam.
_SLAB, _FILLER, _BEAM = 1, -(10**3), 10**6


class Gauge:
    """Casts rays along a frame's z through slabs, less fillers, plus beams."""

    def __init__(
        self, frame: Frame, slabs: Sequence[Solid], fillers: Sequence[Solid] = (), beams: Sequence[Solid] = ()
    ) -> None:
        kinds = ((slabs, _SLAB), (fillers, _FILLER), (beams, _BEAM))
        shells = [(shell, weight) for solids, weight in kinds for solid in solids for shell in solid.shells]
        corners = frame.to_local(np.concatenate([shell.triangles for shell, _ in shells]))
        normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        facing = np.abs(normals[:, 2]) > 1e-7 * np.abs(normals).sum(axis=1)
        self._corners, self._normals = corners[facing], normals[facing]
        self._shells = np.repeat(np.arange(len(shells)), [len(shell.faces) for shell, _ in shells])[facing]
        self._weights = np.array([weight for _, weight in shells])
        self._tree = shapely.STRtree(shapely.polygons(self._corners[:, :, :2]))

    def stretches(self, points: Floats) -> list[Floats]:
        """For each (x, y), the rising pairs of z between which there is concrete."""
        if not len(points):
            return []
        distinct, positions = np.unique(points.round(2), axis=0, return_inverse=True)
        ray, z, step = self._crossings(distinct + _NUDGE)
        order = np.lexsort((z, ray))
        inside = np.cumsum(step[order]) > 0
        changes = order[inside != np.concatenate([[False], inside[:-1]])]
        ray, z = _without_cracks(ray[changes], z[changes])
        found = np.split(z, np.searchsorted(ray, np.arange(1, len(distinct))))
        return [found[position].reshape(-1, 2) for position in positions.ravel()]

    def uppermost(self, points: Floats) -> Floats:
        """The bottom and top of the highest concrete at each point; NaN where there is none."""
        none = np.full(2, np.nan)
        return np.array([found[-1] if len(found) else none for found in self.stretches(points)]).reshape(
            -1, 2
        )

    def _crossings(self, points: Floats) -> tuple[Ints, Floats, Ints]:
        """Each crossing's ray, its z, and the weight that is gained there."""
        ray, face = self._tree.query(shapely.points(points), predicate="intersects")
        corner, normal = self._corners[face, 0], self._normals[face]
        z = corner[:, 2] - ((points[ray] - corner[:, :2]) * normal[:, :2]).sum(axis=1) / normal[:, 2]
        passage = ray * len(self._weights) + self._shells[face]
        order = np.lexsort((z, passage))
        counts = np.unique(passage, return_counts=True)[1]
        # A ray that crosses a shell an odd number of times has met a hole in its surface.
        order = order[np.repeat(counts % 2 == 0, counts)]
        signs = 1 - 2 * (np.arange(len(order)) % 2)
        return ray[order], z[order], signs * self._weights[self._shells[face[order]]]


def _without_cracks(ray: Ints, z: Floats) -> tuple[Ints, Floats]:
    """Drops the films and the gaps that rounding leaves where two faces coincide."""
    for first in (1, 0):
        starts = np.arange(first, len(z) - 1, 2)
        thin = starts[(ray[starts] == ray[starts + 1]) & (z[starts + 1] - z[starts] < _CRACK_MM)]
        ray, z = np.delete(ray, [thin, thin + 1]), np.delete(z, [thin, thin + 1])
    return ray, z
