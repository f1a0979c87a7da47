"""Which of many shells each of many points lies in."""

from collections.abc import Sequence

import numpy as np

from ifccheck.geometry.arrays import Bools, Floats, Ints
from ifccheck.geometry.faces import Faces
from ifccheck.geometry.polylines import ranges
from ifccheck.geometry.solid import Shell

_CELL_MM = 500.0
_MOST_CELLS = 1_000_000
# Cells that share a key only cost a test of boxes.
_CELL_KEYS = np.array([1, 2_097_169, 4_398_046_511_119], dtype=np.int64)
_BLOCK_FACES = 6


class Occupancy:
    def __init__(self, shells: Sequence[Shell], faces: Faces) -> None:
        self._shells, self._faces = shells, faces
        self.boxes = np.array([(shell.vertices.min(axis=0), shell.vertices.max(axis=0)) for shell in shells])
        convex = np.array([shell.is_convex for shell in shells])
        self._is_block = convex & (np.diff(faces.firsts) == _BLOCK_FACES)
        self._cell = _CELL_MM
        while (np.ptp(self.boxes, axis=1) / self._cell + 2).prod(axis=1).sum() > _MOST_CELLS + 9 * len(
            shells
        ):
            self._cell *= 2
        low, high = self._cells(self.boxes[:, 0]), self._cells(self.boxes[:, 1])
        sizes = high - low + 1
        counts = sizes.prod(axis=1)
        shell = np.repeat(np.arange(len(shells)), counts)
        rest, x = np.divmod(ranges(np.zeros_like(counts), counts), sizes[shell, 0])
        z, y = np.divmod(rest, sizes[shell, 1])
        keys = (low[shell] + np.column_stack([x, y, z])) @ _CELL_KEYS
        order = np.argsort(keys, kind="stable")
        self._in_cell = shell[order]
        self._keys, self._firsts, self._counts = np.unique(keys[order], return_index=True, return_counts=True)

    def _cells(self, points: Floats) -> Ints:
        cells: Ints = np.floor((points - self.boxes[0, 0]) / self._cell).astype(np.intp)
        return cells

    def pairs(self, points: Floats) -> tuple[Ints, Ints]:
        """The positions of each point and each shell that holds it."""
        keys = self._cells(points) @ _CELL_KEYS
        cell = np.searchsorted(self._keys[:-1], keys)
        firsts, counts = self._firsts[cell], self._counts[cell] * (self._keys[cell] == keys)
        point, shell = np.repeat(np.arange(len(points)), counts), self._in_cell[ranges(firsts, counts)]
        for axis in (2, 1, 0):
            at, (low, high) = points[:, axis][point], self.boxes[:, :, axis].T
            boxed = np.flatnonzero((at >= low[shell]) & (at <= high[shell]))
            point, shell = point[boxed], shell[boxed]
        inside = self.contain(shell, points[point])
        return point[inside], shell[inside]

    def contain(self, shell: Ints, points: Floats) -> Bools:
        """Whether each point lies in the shell given for it."""
        inside = np.empty(len(shell), dtype=bool)
        blocks, others = np.flatnonzero(self._is_block[shell]), np.flatnonzero(~self._is_block[shell])
        firsts, boxed = self._faces.firsts[shell[blocks]], points[blocks]
        inside[blocks] = np.logical_and.reduce(
            [self._faces.depths(firsts + face, boxed) >= 0 for face in range(_BLOCK_FACES)]
        )
        others = others[np.argsort(shell[others], kind="stable")]
        for rows in np.split(others, np.flatnonzero(np.diff(shell[others])) + 1) if len(others) else ():
            inside[rows] = self._shells[shell[rows[0]]].contains(points[rows])
        return inside
