"""Finds room for labels, so that none covers another."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from ifccheck.output.drawing.shapes import Point, Rect

_BAND = 32.0
_BEARINGS = [(0, -1), (0, 1), (1, 0), (-1, 0), (1, -1), (-1, -1), (1, 1), (-1, 1)]


class Room:
    def __init__(self, bounds: Rect) -> None:
        self.bounds = bounds
        self._bands: defaultdict[int, list[Rect]] = defaultdict(list)

    def take(self, rect: Rect) -> None:
        for band in self._bands_of(rect):
            self._bands[band].append(rect)

    def claim(self, candidates: Iterable[Rect]) -> Rect | None:
        """Takes the first that is free."""
        found = next(filter(self._is_free, candidates), None)
        if found:
            self.take(found)
        return found

    def _is_free(self, rect: Rect) -> bool:
        left, top, right, bottom = rect
        if left < self.bounds[0] or top < self.bounds[1] or right > self.bounds[2] or bottom > self.bounds[3]:
            return False
        for band in self._bands_of(rect):
            for other in self._bands[band]:
                if left < other[2] and other[0] < right and top < other[3] and other[1] < bottom:
                    return False
        return True

    def _bands_of(self, rect: Rect) -> range:
        return range(
            int(max(rect[1], self.bounds[1]) // _BAND), int(min(rect[3], self.bounds[3]) // _BAND) + 1
        )

    def around(self, anchor: Point, width: float, height: float, gaps: Iterable[float]) -> Iterator[Rect]:
        """Places for a box beside a point, nearest first, each slid sideways into the bounds."""
        for gap in gaps:
            for across, down in _BEARINGS:
                left = anchor[0] + across * (gap + width / 2) - width / 2
                top = anchor[1] + down * (gap + height / 2) - height / 2
                left = max(min(left, self.bounds[2] - width - 0.01), self.bounds[0])
                yield left, top, left + width, top + height


def nearest_on(rect: Rect, point: Point) -> Point:
    return min(max(point[0], rect[0]), rect[2]), min(max(point[1], rect[1]), rect[3])
