"""Axis-aligned boxes, as rows of low and high corners, and the search among them."""

from functools import cached_property

import numpy as np
import shapely

from ifccheck.geometry.arrays import Floats, Ints

# Up to this many, comparing one box with all is quicker than asking the tree.
_MOST_BOXES_TO_SCAN = 8000


def box_of(points: Floats) -> Floats:
    return np.array([points.min(axis=0), points.max(axis=0)])


def _footprints(boxes: Floats) -> "np.ndarray[tuple[int, ...], np.dtype[np.object_]]":
    return np.asarray(shapely.box(boxes[:, 0, 0], boxes[:, 0, 1], boxes[:, 1, 0], boxes[:, 1, 1]))


class BoxIndex:
    """Finds the boxes that meet other boxes. Boxes come as an array of shape (count, 2, 3)."""

    def __init__(self, boxes: Floats) -> None:
        self._boxes = np.asarray(boxes, dtype=float).reshape(-1, 2, 3)
        self._bounds = np.concatenate([self._boxes[:, 0].T, -self._boxes[:, 1].T]).copy()

    @cached_property
    def _tree(self) -> shapely.STRtree:
        return shapely.STRtree(_footprints(self._boxes))

    def pairs(self, boxes: Floats, margin: float = 0.0) -> tuple[Ints, Ints]:
        """Positions in `boxes` and in the index of all that lie within `margin` of each other, sorted."""
        grown = np.asarray(boxes, dtype=float).reshape(-1, 2, 3) + np.array([[-margin], [margin]])
        asked, found = self._tree.query(_footprints(grown))
        meet = (grown[asked, 0, 2] <= self._boxes[found, 1, 2]) & (
            grown[asked, 1, 2] >= self._boxes[found, 0, 2]
        )
        asked, found = asked[meet], found[meet]
        order = np.lexsort((found, asked))
        return asked[order], found[order]

    def near(self, box: Floats, margin: float = 0.0) -> Ints:
        if len(self._boxes) > _MOST_BOXES_TO_SCAN:
            return self.pairs(box, margin)[1]
        reach = np.concatenate([box[1], -box[0]]) + margin
        return np.flatnonzero(np.logical_and.reduce(self._bounds <= reach[:, None]))
