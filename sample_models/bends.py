"""Rounds a bar's corners into arcs."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from math import acos, ceil, radians, tan

import numpy as np
from numpy.typing import NDArray

from sample_models.records import Bar
from sample_models.solids import Point, between

Array = NDArray[np.float64]

_SHORTEST_LINE = 0.05
_LEAST_TURN = 1e-4
_FACET = radians(11.25)


@dataclass(frozen=True)
class Line:
    start: Array
    end: Array

    def points(self, steps: int = 1) -> Array:
        return np.linspace(self.start, self.end, steps + 1)


@dataclass(frozen=True)
class Arc:
    centre: Array
    radius: float
    outward: Array  # from the centre towards the start
    forward: Array  # the bar's direction at the start
    angle: float

    def points(self, steps: int = 2) -> Array:
        angles = np.linspace(0, self.angle, steps + 1)[:, None]
        points: Array = self.centre + self.radius * (
            np.cos(angles) * self.outward + np.sin(angles) * self.forward
        )
        return points


@dataclass(frozen=True)
class Shape:
    """A bar without its position: corners from its first point, and centre-line radii."""

    corners: tuple[Point, ...]
    radii: tuple[float, ...]
    diameter: float


def bend_radius(bend: float, diameter: float) -> float:
    return (bend + diameter) / 2 if bend else 0


def shape_of(bar: Bar, reverse: bool = False) -> tuple[Point, Shape]:
    """Where the bar starts, and its shape."""
    step = -1 if reverse else 1
    points = bar.points[::step]
    bends = bar.bend[::step] if isinstance(bar.bend, tuple) else (bar.bend,) * (len(points) - 2)
    offsets = [between(points[0], point) for point in points]
    corners = tuple([(round(x, 4), round(y, 4), round(z, 4)) for x, y, z in offsets])
    return points[0], Shape(corners, tuple([bend_radius(bend, bar.diameter) for bend in bends]), bar.diameter)


@lru_cache(maxsize=4096)
def segments(shape: Shape) -> tuple[Line | Arc, ...]:
    """The centre-line. A bend that does not fit between its neighbours is tightened until it does."""
    corners = np.array(shape.corners, dtype=float)
    lengths = np.linalg.norm(np.diff(corners, axis=0), axis=1)
    directions = np.diff(corners, axis=0) / lengths[:, None]
    turns = [acos(min(1, max(-1, before @ after))) for before, after in pairwise(directions)]
    wanted = [0, *(radius * tan(turn / 2) for radius, turn in zip(shape.radii, turns, strict=True)), 0]
    fits = [length / max(length, a + b) for length, (a, b) in zip(lengths, pairwise(wanted), strict=True)]
    path: list[Line | Arc] = []
    here = corners[0]
    for i, turn in enumerate(turns):
        setback = wanted[i + 1] * min(fits[i], fits[i + 1]) if turn > _LEAST_TURN else 0
        before, after = directions[i], directions[i + 1]
        start = corners[i + 1] - setback * before
        if np.linalg.norm(start - here) > _SHORTEST_LINE:
            path.append(Line(here, start))
        if setback:
            outward = before * (before @ after) - after
            outward /= np.linalg.norm(outward)
            radius = float(setback / tan(turn / 2))
            path.append(Arc(start - radius * outward, radius, outward, before, turn))
        here = corners[i + 1] + setback * after
    if np.linalg.norm(corners[-1] - here) > _SHORTEST_LINE:
        path.append(Line(here, corners[-1]))
    return tuple(path)


@lru_cache(maxsize=4096)
def vertices(shape: Shape, faceted: bool) -> Array:
    """Points along the centre-line: an arc gives its middle and end, or its facets."""
    pieces = [
        piece.points(ceil(piece.angle / _FACET - 0.01) or 1)
        if faceted and isinstance(piece, Arc)
        else piece.points()
        for piece in segments(shape)
    ]
    return np.vstack([pieces[0][:1], *(piece[1:] for piece in pieces)])


def centre_line(bar: Bar) -> Array:
    """The bar's centre-line in the scene, with faceted bends."""
    start, shape = shape_of(bar)
    return vertices(shape, True) + start
