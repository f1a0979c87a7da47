"""Round tubes along a centre-line."""

import math
from typing import NamedTuple

import numpy as np

from ifccheck.geometry.arrays import Floats, Ints, cross, lengths_of, unit

_MAX_SIDES = 256


class Tube(NamedTuple):
    points: Floats
    diameter: float


def tube_mesh(tube: Tube, sag: float) -> tuple[Floats, Ints]:
    """A closed surface whose flat sides stray at most `sag` from the round one."""
    radius = tube.diameter / 2
    sides = 4 * math.ceil(min(max(math.pi * math.sqrt(radius / (2 * sag)), 8), _MAX_SIDES) / 4)
    angles = np.arange(sides) * (math.tau / sides)
    circle = radius * np.column_stack([np.cos(angles), np.sin(angles)])
    ways = np.diff(tube.points, axis=0)
    ways /= lengths_of(ways)[:, None]
    across = np.eye(3)[np.abs(ways[0]).argmin()]
    rings = []
    for point, way in zip(tube.points, np.vstack([ways[0], ways[:-1] + ways[1:], ways[-1]]), strict=True):
        other = unit(cross(way, across))
        across = unit(cross(other, way))
        rings.append(point + circle @ np.array([across, other]))
    here = np.arange(len(rings) * sides).reshape(-1, sides)
    beside = np.roll(here, -1, axis=1)
    quads = np.stack([here[:-1], beside[:-1], beside[1:], here[1:]], axis=-1).reshape(-1, 4)
    fan = np.array([(0, corner, corner + 1) for corner in range(1, sides - 1)])
    return np.vstack(rings), np.vstack([quads[:, :3], quads[:, [0, 2, 3]], fan[:, ::-1], here[-1][fan]])
