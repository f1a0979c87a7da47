"""Local coordinate systems."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from ifccheck.geometry.arrays import Floats, cross, unit


@dataclass(frozen=True, slots=True, eq=False)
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
        point: Floats = np.dot((x, y, z), self.axes) + self.origin
        return point


WORLD = Frame(np.zeros(3), np.eye(3))
