"""Follows a round tube from end to end by cutting it, whatever the pattern of its triangles."""

import math
from typing import NamedTuple

import numpy as np

from ifccheck.geometry.arrays import Floats, Ints, length_of, lengths_of, unit
from ifccheck.geometry.tubes import Tube

_MAX_CUTS = 20_000
_FIT = 0.2
"""How far a vertex may lie off the recovered surface, in radii."""


class _Cut(NamedTuple):
    centre: Floats
    way: Floats
    along: float
    clear: float
    """How far ahead the first of the cut triangles ends."""


class _Surface(NamedTuple):
    corners: Floats
    normals: Floats
    along: Floats
    """The distance of each corner from the start, over the surface. It tells apart two legs that touch."""
    radius: float

    def cut(self, centre: Floats, way: Floats, along: float) -> _Cut | None:
        window = 8 * self.radius
        faces = np.flatnonzero((self.along.min(1) < along + window) & (self.along.max(1) > along - window))
        heights = (self.corners[faces] - centre) @ way
        ahead = np.roll(heights, -1, axis=1)
        rows, sides = np.nonzero((heights > 0) != (ahead > 0))
        share = heights[rows, sides] / (heights - ahead)[rows, sides]
        here, there = (faces[rows], sides), (faces[rows], (sides + 1) % 3)
        points = self.corners[here] + share[:, None] * (self.corners[there] - self.corners[here])
        distances = (self.along[here] + share * (self.along[there] - self.along[here]))[::2]
        middles, widths = (points[::2] + points[1::2]) / 2, lengths_of(points[::2] - points[1::2])
        widths *= (lengths_of(middles - centre) < 1.4 * self.radius) & (np.abs(distances - along) < window)
        if not 0.85 < widths.sum() / (math.tau * self.radius) < 1.15:
            return None
        weights, normals = widths / widths.sum(), self.normals[faces[rows[::2]]]
        # The axis is the one direction that no face looks along.
        axis = np.linalg.eigh((normals.T * weights) @ normals)[1][:, 0]
        clear = float(heights[rows[::2]][widths > 0].max(axis=1).min())
        return _Cut(weights @ middles, axis * np.sign(axis @ way), float(weights @ distances), clear)


def follow_tube(
    vertices: Floats, triangles: Ints, normals: Floats, along: Floats, rims: list[Ints]
) -> Tube | None:
    (start, way, radius), (end, _, _) = (_circle(vertices[rim]) for rim in rims)
    surface = _Surface(vertices[triangles], normals, along[triangles], radius)
    starts = (surface.cut(start + side * radius / 4, side, 0.0) for side in (way, -way))
    cut = next(filter(None, starts), None)
    points, finish = [start], float(along[rims[1]].mean())
    while cut is not None and len(points) < _MAX_CUTS:
        points.append(cut.centre)
        if length_of(end - cut.centre) < radius and finish - cut.along < 8 * radius:
            path = np.array([*points, end])
            return Tube(path, 2 * radius) if _fits(vertices, path, radius) else None
        step = max(cut.clear - radius / 2, radius / 2)
        cut = surface.cut(cut.centre + step * cut.way, cut.way, cut.along + step)
        cut = cut and surface.cut(cut.centre, cut.way, cut.along)
        if cut and cut.along > finish + 8 * radius:
            break
    return None


def _circle(loop: Floats) -> tuple[Floats, Floats, float]:
    """Centre, normal and radius, by least squares."""
    mean = loop.mean(axis=0)
    frame = np.linalg.svd(loop - mean, full_matrices=False)[2]
    flat = (loop - mean) @ frame[:2].T
    fit = np.linalg.lstsq(np.column_stack([2 * flat, np.ones(len(flat))]), (flat**2).sum(axis=1))[0]
    centre = mean + fit[:2] @ frame[:2]
    return centre, unit(frame[2]), float(lengths_of(loop - centre).mean())


def _fits(vertices: Floats, path: Floats, radius: float) -> bool:
    """No part of the surface is left over, as a branch or a missed leg would be."""
    nearest = np.full(len(vertices), np.inf)
    for start, leg in zip(path, np.diff(path, axis=0), strict=False):
        offsets = vertices - start
        shares = (offsets @ leg / (leg @ leg)).clip(0, 1)
        nearest = np.minimum(nearest, lengths_of(offsets - shares[:, None] * leg))
    return bool(nearest.max() < (1 + _FIT) * radius)
