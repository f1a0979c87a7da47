"""Local coordinate systems."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from ifccheck.geometry.arrays import Floats, cross, unit


@dataclass(frozen=True, eq=False)
class Frame:
    origin: Floats
    axes: Floats
    """Rows are the unit x, y and z, right-handed."""

    @classmethod
    def along(cls, origin: Floats, x: Floats, z_towards: Floats) -> Self:
        x = unit(x)
        y = unit(cross(z_towards, x))
        return cls(origin, np.array([x, y, cross(x, y)]))

    def to_local(self, points: Floats) -> Floats:
        return (points - self.origin) @ self.axes.T

    def to_world(self, points: Floats) -> Floats:
        return points @ self.axes + self.origin

    def point(self, x: float, y: float = 0.0, z: float = 0.0) -> Floats:
        # For one point, plain numbers are quicker than arrays.
        (ox, oy, oz), (ax, ay, az), (bx, by, bz), (cx, cy, cz) = self._rows
        return np.array(
            (x * ax + y * bx + z * cx + ox, x * ay + y * by + z * cy + oy, x * az + y * bz + z * cz + oz)
        )

    @cached_property
    def _rows(self) -> list[list[float]]:
        return [self.origin.tolist(), *self.axes.tolist()]


WORLD = Frame(np.zeros(3), np.eye(3))
