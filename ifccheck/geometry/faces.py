"""The flat faces of many shells, in one set of arrays."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ifccheck.geometry.arrays import Floats, Ints, lengths_of
from ifccheck.geometry.solid import Shell

_LEAST_AREA_MM2 = 1.0
_OFF_FACE_MM = 0.3
# A ring of ten facets or more stands for a curved surface.
_FACET_TURNS = (math.radians(0.5), math.radians(37))
_FEWEST_FACETS = 6


@dataclass(frozen=True, slots=True, eq=False)
class Faces:
    """A face is all of a shell's triangles that lie in one plane and look one way."""

    normals: Floats
    """Outward."""
    offsets: Floats
    boxes: Floats
    bulges: Floats
    """How far the curved surface that a facet stands for lies beyond its middle."""
    shell: Ints
    firsts: Ints
    """The faces of shell i are those from `firsts[i]` up to `firsts[i + 1]`."""

    def depths(self, faces: Ints, points: Floats) -> Floats:
        """How far each point lies behind its face."""
        behind: Floats = self.offsets[faces] - np.einsum("ij,ij->i", self.normals.take(faces, axis=0), points)
        return behind


def faces_of(shells: Sequence[Shell]) -> Faces:
    triangles = np.concatenate([shell.triangles for shell in shells])
    vectors = np.concatenate([shell.area_vectors for shell in shells])
    owner = np.repeat(np.arange(len(shells)), [len(shell.faces) for shell in shells])
    areas = lengths_of(vectors)
    real = areas > _LEAST_AREA_MM2
    triangles, owner, areas = triangles[real], owner[real], areas[real]
    normals, middles = vectors[real] / areas[:, None], triangles.mean(axis=1)
    bounds = np.searchsorted(owner, np.arange(len(shells) + 1))

    inner = np.array([shell.vertices.sum(axis=0) / len(shell.vertices) for shell in shells])
    heights = np.einsum("ij,ij->i", normals, middles - inner[owner])
    inward, bulges = heights < 0, np.zeros(len(owner))
    for index, shell in enumerate(shells):
        own = slice(bounds[index], bounds[index + 1])
        if not shell.is_convex and own.stop > own.start:
            inward[own] = shell.contains(middles[own] + _OFF_FACE_MM * normals[own])
        if own.stop - own.start >= 4 * _FEWEST_FACETS:
            bulges[own] = _bulges(triangles[own], normals[own], areas[own])
    normals[inward], heights[inward] = -normals[inward], -heights[inward]

    planes = np.column_stack([owner, np.rint(normals * 1e4 + 0.137), np.rint(heights * 5 + 0.137)])
    order = np.lexsort((-areas, *planes.T[::-1]))
    starts = np.flatnonzero(np.diff(planes[order], axis=0, prepend=-1).any(axis=1))
    largest = order[starts]
    low = np.minimum.reduceat(triangles.min(axis=1)[order], starts)
    high = np.maximum.reduceat(triangles.max(axis=1)[order], starts)
    return Faces(
        normals[largest],
        np.einsum("ij,ij->i", normals[largest], middles[largest]),
        np.stack([low, high], axis=1),
        np.maximum.reduceat(bulges[order], starts),
        owner[largest],
        np.searchsorted(owner[largest], np.arange(len(shells) + 1)),
    )


def _bulges(triangles: Floats, normals: Floats, areas: Floats) -> Floats:
    """Facets are equally wide, and meet at one slight angle many times over."""
    starts = (triangles - triangles[0, 0]).reshape(-1, 3)
    ends = (triangles[:, [1, 2, 0]] - triangles[0, 0]).reshape(-1, 3)
    keys = np.rint(np.column_stack([starts + ends, np.abs(ends - starts)]) * 20 + 0.137)
    order = np.lexsort(keys.T)
    shared = np.flatnonzero((keys[order[1:]] == keys[order[:-1]]).all(axis=1))
    edges = np.array([order[shared], order[shared + 1]])
    sides = edges // 3
    widths = 2 * areas[sides] / lengths_of(ends - starts)[edges]
    turns = np.arccos(np.minimum(np.abs(np.einsum("ij,ij->i", *normals[sides])), 1.0))
    facets = (turns > _FACET_TURNS[0]) & (turns < _FACET_TURNS[1])
    facets &= np.abs(widths[0] - widths[1]) < 0.1 * widths[0]
    degrees = np.rint(np.degrees(turns) + 0.137).astype(np.intp)
    facets &= np.bincount(degrees[facets], minlength=92)[degrees] >= _FEWEST_FACETS
    bulges = np.zeros(len(triangles))
    bulges[sides[:, facets]] = (widths * np.tan(turns / 4) / 2)[:, facets]
    return bulges
