"""Which members have a tendon along them."""

from collections.abc import Sequence

import numpy as np

from ifccheck.geometry.arrays import Floats
from ifccheck.geometry.boxes import BoxIndex, box_of
from ifccheck.geometry.solid import Solid

_MOST_EDGES = 200
_STEPS = np.linspace(0.0, 1.0, 41)[:, None, None]
# A slab's tendon also crosses beams and columns, but only over their width.
_LEAST_SHARE_OF_LENGTH = 1 / 3


def _points_along(tendon: Solid) -> Floats:
    triangles = np.concatenate([shell.triangles for shell in tendon.shells])
    triangles = triangles[:: len(triangles) // _MOST_EDGES + 1]
    starts, ends = triangles.reshape(-1, 3), np.roll(triangles, 1, axis=1).reshape(-1, 3)
    points: Floats = (starts + _STEPS * (ends - starts)).reshape(-1, 3)
    return points


def _diagonal(box: Floats) -> float:
    return float(np.linalg.norm(box[1] - box[0]))


class Tendons:
    def __init__(self, solids: Sequence[Solid]) -> None:
        self._points = [_points_along(solid) for solid in solids]
        self._index = BoxIndex(np.array([solid.box for solid in solids]))

    def run_along(self, member: Solid) -> bool:
        for index in self._index.near(member.box) if self._points else ():
            inside = self._points[index][member.contains(self._points[index])]
            if len(inside) and _diagonal(box_of(inside)) >= _LEAST_SHARE_OF_LENGTH * _diagonal(member.box):
                return True
        return False
