"""Many bars or edges as one array of straight pieces, to be moved, clipped and chained at once."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from ifccheck.geometry.arrays import Bools, Floats, Ints, lengths_of
from ifccheck.geometry.frame import Frame
from ifccheck.output.drawing.shapes import Path

_LEAN = np.array([0.001, 0.003, -0.01])


@dataclass(frozen=True, slots=True, eq=False)
class Wires:
    ends: Floats
    """Of shape (pieces, 2, 3). The pieces of a polyline follow each other."""
    owner: Ints
    """The polyline that each piece belongs to."""

    @classmethod
    def of(cls, polylines: Sequence[Floats]) -> "Wires":
        if not polylines:
            return cls(np.empty((0, 2, 3)), np.empty(0, dtype=np.intp))
        points = np.concatenate(polylines)
        owner = np.repeat(np.arange(len(polylines)), [len(polyline) for polyline in polylines])
        first = np.flatnonzero(owner[:-1] == owner[1:])
        return cls(points.take(np.column_stack([first, first + 1]), axis=0), owner[first])

    def __len__(self) -> int:
        return len(self.owner)

    @property
    def steps(self) -> Floats:
        return self.ends[:, 1] - self.ends[:, 0]

    def nearest_to(self, point: Floats) -> Floats:
        steps = self.steps
        shares = np.einsum("ij,ij->i", point - self.ends[:, 0], steps) / np.maximum(
            lengths_of(steps) ** 2, 1e-9
        )
        feet = self.ends[:, 0] + np.clip(shares, 0, 1)[:, None] * steps
        # The slight lean settles a tie the same way in identical members.
        nearest: Floats = feet[(lengths_of(feet - point) + (feet - point) @ _LEAN).argmin()]
        return nearest

    def only(self, chosen: Bools) -> "Wires":
        return Wires(self.ends.compress(chosen, axis=0), self.owner[chosen])

    def seen_in(self, frame: Frame) -> "Wires":
        return Wires(frame.to_local(self.ends.reshape(-1, 3)).reshape(-1, 2, 3), self.owner)

    def within(self, low: Floats, high: Floats) -> "Wires":
        """The parts inside a box."""
        near, inside = np.ones(len(self), dtype=bool), np.ones(len(self), dtype=bool)
        for axis in range(3):
            first, second = self.ends[:, 0, axis], self.ends[:, 1, axis]
            least, most = np.minimum(first, second), np.maximum(first, second)
            near &= (most >= low[axis]) & (least <= high[axis])
            inside &= (least >= low[axis]) & (most <= high[axis])
        crossing = np.flatnonzero(near & ~inside)
        if not len(crossing):
            return self.only(near)
        start = self.ends[crossing, 0]
        step = self.ends[crossing, 1] - start
        safe = np.where(np.abs(step) < 1e-9, 1e-9, step)
        at_low, at_high = (low - start) / safe, (high - start) / safe
        enter = np.maximum(np.minimum(at_low, at_high).max(axis=1), 0.0)
        leave = np.minimum(np.maximum(at_low, at_high).min(axis=1), 1.0)
        ends = self.ends.copy()
        ends[crossing, 0] = start + enter[:, None] * step
        ends[crossing, 1] = start + leave[:, None] * step
        near[crossing] = enter < leave
        return Wires(ends, self.owner).only(near)

    def chains(self, tolerance: float) -> tuple[list[Path], Ints]:
        """Joined up again in x and y, less the points that would not show; and each chain's first piece."""
        if not len(self):
            return [], self.owner
        gaps = np.abs(self.ends[1:, 0] - self.ends[:-1, 1]) > 1e-6
        begins = np.concatenate(
            [[True], gaps[:, 0] | gaps[:, 1] | gaps[:, 2] | (self.owner[1:] != self.owner[:-1])]
        )
        kept = np.column_stack([begins, np.ones_like(begins)]).ravel()
        chain = np.repeat(np.cumsum(begins) - 1, 2)[kept]
        lines = shapely.linestrings(self.ends.reshape(-1, 3).compress(kept, axis=0)[:, :2], indices=chain)
        simple = shapely.simplify(lines, tolerance, preserve_topology=False)
        points = shapely.get_coordinates(simple).round(2).tolist()
        stops = np.cumsum(shapely.get_num_coordinates(simple)).tolist()
        return [points[start:stop] for start, stop in pairwise([0, *stops])], np.flatnonzero(begins)
