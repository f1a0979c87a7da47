"""Many polylines in one array, so that they are measured together."""

from collections.abc import Sequence

import numpy as np

from ifccheck.geometry.arrays import Floats, Ints, lengths_of
from ifccheck.geometry.frame import Frame

_POINTS_AT_A_TIME = 20_000


def ranges(starts: Ints, counts: Ints) -> Ints:
    """`start, start + 1, ...` for each start and count, end to end."""
    positions: Ints = np.arange(counts.sum()) + np.repeat(starts - (np.cumsum(counts) - counts), counts)
    return positions


def _boxes(points: Floats, starts: Ints) -> Floats:
    if not len(starts):
        return np.empty((0, 2, 3))
    return np.stack([np.minimum.reduceat(points, starts), np.maximum.reduceat(points, starts)], axis=1)


class Polylines:
    def __init__(self, polylines: Sequence[Floats]) -> None:
        self.counts: Ints = np.array([len(points) for points in polylines], dtype=np.intp)
        self.starts: Ints = np.cumsum(self.counts) - self.counts
        self.lasts: Ints = self.starts + self.counts - 1
        self.points: Floats = np.concatenate([np.empty((0, 3)), *polylines])
        self.boxes = _boxes(self.points, self.starts)
        steps = np.ones(len(self.points))
        # In pieces, so that no second copy of all the points is made.
        for first in range(1, len(steps), _POINTS_AT_A_TIME):
            piece = self.points[first - 1 : first + _POINTS_AT_A_TIME]
            steps[first : first + _POINTS_AT_A_TIME] = lengths_of(piece[1:] - piece[:-1])
        steps[self.starts] = 1.0
        self._travelled = np.cumsum(steps)
        self.lengths: Floats = self._travelled[self.lasts] - self._travelled[self.starts]

    def boxes_in(self, frame: Frame, chosen: Ints) -> Floats:
        counts = self.counts[chosen]
        local = frame.to_local(self.points[ranges(self.starts[chosen], counts)])
        return _boxes(local, np.cumsum(counts) - counts)

    def samples(self, chosen: Ints, counts: Ints) -> Floats:
        """Points spread evenly along each chosen polyline, `counts` of them on each, end to end."""
        shares = (ranges(np.zeros_like(counts), counts) + 0.5) / np.repeat(counts, counts)
        at = np.repeat(self._travelled[self.starts[chosen]], counts) + shares * np.repeat(
            self.lengths[chosen], counts
        )
        after = np.searchsorted(self._travelled, at)
        part = (at - self._travelled[after - 1]) / (self._travelled[after] - self._travelled[after - 1])
        points: Floats = self.points[after - 1] + part[:, None] * (
            self.points[after] - self.points[after - 1]
        )
        return points
