"""Dimensions and callouts, laid over a picture."""

import math
from dataclasses import dataclass, field
from itertools import chain, islice, pairwise

import shapely

from ifccheck.output.drawing.placing import Room, nearest_on
from ifccheck.output.drawing.shapes import (
    Area,
    Dots,
    Ink,
    Label,
    Path,
    Point,
    Rect,
    Shape,
    Strokes,
    panel,
    ring_of,
)
from ifccheck.output.drawing.specimen import Mark
from ifccheck.output.fonts import fitted, width_of
from ifccheck.output.phrases import comparison, rule_title
from ifccheck.output.wording import Wording

_SAME_LENGTH_MM = 1.5
_SMALL = 6.5


def callout_text(mark: Mark, say: Wording) -> str:
    """A count of what should not be there says less than the rule's name."""
    result = mark.entry.result
    figures = comparison(mark.entry, say) if result.unit or result.limit else ""
    return f"{mark.key}  {figures or rule_title(result.rule, say)}"


def shows_measure(mark: Mark) -> bool:
    """Whether the dimension is the measured value itself, and not only a length behind it."""
    result = mark.entry.result
    if result.measured is None or result.unit != "mm":
        return False
    return abs(abs(result.measured) - mark.length) < _SAME_LENGTH_MM


@dataclass
class Notes:
    """Sizes are given for print, in points, and multiplied by `pen`."""

    room: Room
    pen: float
    lines: list[Shape] = field(default_factory=list)
    labels: list[Shape] = field(default_factory=list)

    def __post_init__(self) -> None:
        self._callouts = Room(self.room.bounds)

    @property
    def shapes(self) -> list[Shape]:
        return [*self.lines, *self.labels]

    def keep_clear(self, first: Point, second: Point, margin: float = 3.0) -> None:
        """Keeps labels off a line."""
        margin *= self.pen
        (x0, y0), (x1, y1) = first, second
        steps = min(int(min(abs(x1 - x0), abs(y1 - y0)) / (2 * margin)), 30) + 1
        stops = [(x0 + (x1 - x0) * step / steps, y0 + (y1 - y0) * step / steps) for step in range(steps + 1)]
        for (x0, y0), (x1, y1) in pairwise(stops):
            self.room.take(
                (min(x0, x1) - margin, min(y0, y1) - margin, max(x0, x1) + margin, max(y0, y1) + margin)
            )

    def keep_clear_of_path(self, path: Path) -> None:
        """Keeps labels off a curve, which is thinned first."""
        thinned = shapely.simplify(shapely.LineString(path), self.pen, preserve_topology=False)
        for first, second in pairwise(shapely.get_coordinates(thinned).tolist()):
            self.keep_clear(first, second, 2.0)

    def dimension(self, first: Point, second: Point) -> Point:
        """Draws it, and returns its middle. Arrows that do not fit between the ends go outside."""
        length, head = math.dist(first, second), 5.0 * self.pen
        dx, dy = ((second[0] - first[0]) / length, (second[1] - first[1]) / length) if length else (1.0, 0.0)
        outside = length < 2.6 * head

        def off(point: Point, along: float, across: float = 0.0) -> Point:
            return point[0] + along * dx - across * dy, point[1] + along * dy + across * dx

        shaft = [off(first, -2 * head), off(second, 2 * head)] if outside else [first, second]
        ticks = [[off(end, 0, -0.8 * head), off(end, 0, 0.8 * head)] for end in (first, second)]
        # The white margin keeps it in sight over red bars.
        self.lines.append(Strokes([shaft, *ticks], Ink.PAPER, 1.7 * self.pen))
        self.lines.append(Strokes([shaft, *ticks], Ink.RED, 0.65 * self.pen))
        for end, back in ((first, head), (second, -head)):
            back = -back if outside else back
            self.lines.append(
                Area([[end, off(end, back, 0.33 * head), off(end, back, -0.33 * head)]], Ink.RED)
            )
        self.keep_clear(shaft[0], shaft[1])
        return off(first, length / 2)

    def extension(self, measured: Point, moved: Point) -> None:
        self.lines.append(Strokes([[measured, moved]], Ink.RED, 0.35 * self.pen))
        self.keep_clear(measured, moved, 1.0)

    def ring(self, centre: Point, radius: float, ink: Ink = Ink.RED) -> None:
        turns = [math.tau * step / 32 for step in range(33)]
        path = [(centre[0] + radius * math.cos(turn), centre[1] + radius * math.sin(turn)) for turn in turns]
        self.lines.append(Strokes([path], ink, 0.7 * self.pen))
        self.room.take((centre[0] - radius, centre[1] - radius, centre[0] + radius, centre[1] + radius))

    def callout(self, words: str, anchor: Point, ink: Ink = Ink.RED) -> None:
        """A box with a leader. It goes in even where no place is free."""
        size, pad, bounds = 7.5 * self.pen, 2.5 * self.pen, self.room.bounds
        words = fitted(words, bounds[2] - bounds[0] - 3 * pad, size, True)
        width, height = width_of(words, size, True) + 2 * pad, size + 1.4 * pad
        rect = self._place(anchor, width + pad, height + pad / 2)
        self._callouts.take(rect)
        left, top = rect[:2]
        box = (left + pad / 2, top + pad / 4, left + pad / 2 + width, top + pad / 4 + height)
        self.lines.append(Strokes([[anchor, nearest_on(box, anchor)]], ink, 0.4 * self.pen))
        self.lines.append(Dots([(*anchor, 0.9 * self.pen)], ink))
        self.labels += panel(box, Ink.PAPER, ink, 0.5 * self.pen)
        self.labels.append(Label(words, box[0] + pad, box[1] + 0.7 * pad + 0.8 * size, size, ink, True))

    def _place(self, anchor: Point, width: float, height: float) -> Rect:
        """Near, or at the top, or farther off; failing those, over the picture but on no other callout."""
        near, far = ([gap * self.pen for gap in gaps] for gaps in (range(4, 40, 3), range(40, 200, 8)))
        room, (left, top, _, _) = self.room, self.room.bounds
        at_top = islice(room.around((anchor[0], top + height), width, height, [-0.01]), 1)
        free = room.claim(
            chain(room.around(anchor, width, height, near), at_top, room.around(anchor, width, height, far))
        )
        free = free or self._callouts.claim(room.around(anchor, width, height, [*near[5:], *far]))
        return free or (left, top, left + width, top + height)

    def lane(self, first: Point, second: Point, edge: float, upright: bool) -> tuple[Point, Point]:
        """Two points moved to the first free lane beyond an edge: right of it if upright, or else above."""
        half = 3.0 * self.pen
        for lane in range(1, 4):
            level = edge + (8.0 if upright else -8.0) * lane * self.pen
            ends = [(level, y) if upright else (x, level) for x, y in (first, second)]
            (left, top), (right, bottom) = sorted(ends)
            if self.room.claim([(left - half, top - half, right + half, bottom + half)]):
                self.extension(first, ends[0])
                self.extension(second, ends[1])
                return ends[0], ends[1]
        return first, second

    def aside(self, first: Point, second: Point, by: float, towards: Point) -> tuple[Point, Point]:
        """Two points moved square to their line, on extension lines."""
        (x0, y0), (x1, y1) = first, second
        share = by / max(math.dist(first, second), 1e-6)
        dx, dy = (y0 - y1) * share, (x1 - x0) * share
        side = 1 if dx * (towards[0] - x0) + dy * (towards[1] - y0) > 0 else -1
        moved = (x0 + side * dx, y0 + side * dy), (x1 + side * dx, y1 + side * dy)
        self.extension(first, moved[0])
        self.extension(second, moved[1])
        return moved

    def extent(self, rect: Rect, around: Rect, width_mm: float, height_mm: float) -> None:
        """A rectangle's sizes in grey, under and to the left of what is around it."""
        left, top, right, bottom = rect
        x, y, size = around[0] - 5.0 * self.pen, around[3] + 5.0 * self.pen, _SMALL * self.pen
        self._size_line((left, y), (right, y))
        self._size_line((x, top), (x, bottom))
        width, height = (f"{length:.0f}" for length in (width_mm, height_mm))
        self._small(width, (left + right - width_of(width, size)) / 2, y + 1.2 * size, Ink.GREY)
        self._small(height, x - 2 * self.pen - width_of(height, size), (top + bottom + size) / 2, Ink.GREY)

    def start_sign(self, point: Point) -> None:
        """Marks the end that stations are measured from."""
        self.lines += [
            Dots([(*point, 2.2 * self.pen)], Ink.BLUE),
            Dots([(*point, 1.1 * self.pen)], Ink.PAPER),
        ]

    def beside(self, words: str, anchor: Point) -> None:
        size = _SMALL * self.pen
        places = list(self.room.around(anchor, width_of(words, size), size, (4 * self.pen, 8 * self.pen)))
        if rect := self.room.claim(places) or self._callouts.claim(places):
            self.labels.append(Area([ring_of(rect)], Ink.PAPER))
            self._small(words, rect[0], rect[1] + 0.8 * size, Ink.RED)

    def _small(self, words: str, left: float, baseline: float, ink: Ink) -> None:
        size = _SMALL * self.pen
        self.labels.append(Label(words, left, baseline, size, ink))
        self.room.take((left, baseline - 0.8 * size, left + width_of(words, size), baseline + 0.2 * size))

    def _size_line(self, first: Point, second: Point) -> None:
        tick = 1.8 * self.pen
        ticks = [[(x - tick, y + tick), (x + tick, y - tick)] for x, y in (first, second)]
        self.lines.append(Strokes([[first, second], *ticks], Ink.GREY, 0.35 * self.pen))
        self.keep_clear(first, second, 2.0)
