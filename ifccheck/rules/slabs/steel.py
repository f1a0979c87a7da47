"""The bars that cross a straight cut through a slab, and how much steel they make."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
import shapely

from ifccheck.geometry.arrays import Bools, Floats, Ints, length_of, lengths_of
from ifccheck.geometry.frame import Frame
from ifccheck.model.elements import Bar
from ifccheck.model.slabs import Mat, Slab
from ifccheck.rules.engine.case import Project

# Bars this close in plan act as one: a bundle, or the two wires of a side lap.
_TOGETHER_MM = 45.0
# Bars near mid-depth serve both faces.
_MIDDLE_SHARE = 0.087
# A ratio is taken over this length at most, so that a heavy strip does not hide a light one.
_LONGEST_WHOLE_CUT_MM = 3000.0


@dataclass(frozen=True, slots=True, eq=False)
class Crossings:
    """A row for each bar that crosses a cut, in order along it."""

    length: float
    thickness: float
    at: Floats
    depth: Floats
    area: Floats
    cosine: Floats
    """Of the bar's angle to the cut's normal."""
    mat: Ints
    bar: Ints

    def __len__(self) -> int:
        return len(self.at)

    def where(self, kept: Bools) -> "Crossings":
        columns = self.at[kept], self.depth[kept], self.area[kept], self.cosine[kept]
        return Crossings(self.length, self.thickness, *columns, self.mat[kept], self.bar[kept])

    @property
    def layer(self) -> Ints:
        """-1 for top bars, 1 for bottom bars, and 0 near mid-depth."""
        below = self.depth / self.thickness - 0.5
        layer: Ints = (below > _MIDDLE_SHARE).astype(np.intp) - (below < -_MIDDLE_SHARE)
        return layer

    @property
    def top(self) -> "Crossings":
        return self.where(self.layer <= 0)

    @property
    def bottom(self) -> "Crossings":
        return self.where(self.layer >= 0)

    def densities(self) -> Floats:
        """The steel square to the cut in mm²/mm: of a short cut, or of three halves of a long one."""
        long = self.length > _LONGEST_WHOLE_CUT_MM
        windows = self.length * np.array([[0.0, 0.25, 0.5], [0.5, 0.75, 1.0]] if long else [[0.0], [1.0]])
        totals = np.zeros(windows.shape)
        family, areas = 3 * self.mat + self.layer, self.area * self.cosine
        for each in set(family.tolist()):
            own = family == each
            totals += np.interp(windows, *_spread(self.at[own], areas[own], self.length))
        densities: Floats = (totals[1] - totals[0]) / (windows[1] - windows[0])
        return densities


def _spread(at: Floats, areas: Floats, length: float) -> tuple[Floats, Floats]:
    """The steel up to each position, with a bar's area spread halfway to its neighbours.

    So evenly spaced bars give area over spacing, wherever the cut begins.
    """
    firsts = np.flatnonzero(np.concatenate([[True], at[1:] - at[:-1] > _TOGETHER_MM]))
    at, areas = at[firsts], np.add.reduceat(areas, firsts)
    if len(at) == 1:
        return np.array([0.0, length]), np.array([0.0, areas[0]])
    before, after = at[1] - at[0], at[-1] - at[-2]
    # The cut's ends get the outer bars' density, if they are no further than a next bar would be.
    lead, trail = (
        1.5 if left < 1.1 * gap else 1.0 for left, gap in ((at[0], before), (length - at[-1], after))
    )
    areas[0] *= lead
    areas[-1] *= trail
    start, end = at[0] - (lead - 0.5) * before, at[-1] + (trail - 0.5) * after
    return np.concatenate([[start], (at[1:] + at[:-1]) / 2, [end]]), np.concatenate([[0.0], areas.cumsum()])


class Steel:
    """Bars as straight pieces in a slab's frame. Of two lapped bars, one carries on where the other ends."""

    def __init__(self, frame: Frame, mats: Sequence[Mat]) -> None:
        self._frame = frame
        self.bars: list[Bar] = [run.bar for mat in mats for run in mat.runs]
        counts = [len(run.points) - 1 for mat in mats for run in mat.runs]
        pieces = [frame.to_local(mat.frame.to_world(_pieces(mat))) for mat in mats]
        self._pieces = np.concatenate([np.empty((0, 2, 3)), *pieces])
        self._bar = np.repeat(np.arange(len(counts)), counts)
        self._mat = np.repeat(np.arange(len(mats)), [len(each) for each in pieces])
        self._area = np.array([bar.area for bar in self.bars])[self._bar]
        self._tree = shapely.STRtree(np.asarray(shapely.linestrings(self._pieces[:, :, :2])))

    @classmethod
    def of(cls, slab: Slab, project: Project) -> Self:
        return cls(slab.frame, slab.mats)

    def cut(self, frame: Frame, start: Sequence[float], end: Sequence[float], thickness: float) -> Crossings:
        """Between two points of a frame's plan, with depths from that plane."""
        first, last = self._frame.to_local(frame.to_world(np.array([[*start[:2], 0.0], [*end[:2], 0.0]])))
        length = length_of(last - first)
        x, y, _ = (last - first) / length
        near = self._tree.query(shapely.linestrings([first[:2], last[:2]]))
        ends = (self._pieces[near] - first) @ np.array([[x, -y, 0.0], [y, x, 0.0], [0.0, 0.0, -1.0]])
        across = (ends[:, 0, 1] > 0) != (ends[:, 1, 1] > 0)
        near, origins, steps = near[across], ends[across, 0], ends[across, 1] - ends[across, 0]
        at, _, depth = (origins - steps * (origins[:, 1] / steps[:, 1])[:, None]).T
        order = np.argsort(at)
        order = order[(at[order] >= 0) & (at[order] <= length)]
        near, cosine = near[order], np.abs(steps[order, 1]) / lengths_of(steps[order, :2])
        return Crossings(
            length,
            thickness,
            at[order],
            depth[order],
            self._area[near],
            cosine,
            self._mat[near],
            self._bar[near],
        )

    def named(self, numbers: Iterable[int]) -> list[Bar]:
        return [self.bars[number] for number in numbers]


def _pieces(mat: Mat) -> Floats:
    own = set(mat.runs)
    resumes = {lap.second: lap.first.end for lap in mat.laps if lap.first in own}
    points = np.concatenate([run.points for run in mat.runs])
    counts = np.array([len(run.points) for run in mat.runs])
    starts, lasts = np.array([resumes.get(run, run.start) for run in mat.runs]), counts.cumsum() - 1
    points[:, 0] = np.maximum(points[:, 0], np.repeat(starts, counts))
    points[lasts - counts + 1, 0] = starts
    firsts = np.delete(np.arange(len(points)), lasts)
    return np.stack([points[firsts], points[firsts + 1]], axis=1)
