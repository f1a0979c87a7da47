"""Points out the faults on a cut: dimensions, rings and callouts."""

from dataclasses import dataclass

import numpy as np

from ifccheck.geometry.arrays import Floats
from ifccheck.output.drawing.cuts import Cut, Sight
from ifccheck.output.drawing.notes import Notes, callout_text, shows_measure
from ifccheck.output.drawing.shapes import Ink, Point, Rect, Strokes
from ifccheck.output.drawing.specimen import SMALL_MM, Mark, Pose, Specimen
from ifccheck.output.phrases import amount
from ifccheck.output.wording import Wording
from ifccheck.status import Status

_MOST_KEYS = 26
_SAME_SPOT = 5.0


@dataclass(frozen=True, slots=True)
class Paper:
    """Takes a cut's millimetres to the paper."""

    scale: float
    offset: Floats

    def __call__(self, points: Floats) -> Floats:
        return points[..., :2] * (self.scale, -self.scale) + self.offset

    def point(self, point: Floats) -> Point:
        x, y = self(point).tolist()
        return x, y

    def rect(self, low: Floats, high: Floats) -> Rect:
        (left, bottom), (right, top) = self.point(low), self.point(high)
        return left, top, right, bottom


def ink_of(mark: Mark, cut: Cut) -> Ink:
    """Among several findings, failures stand out from those that only need review."""
    return Ink.AMBER if len(cut.marks) > 1 and mark.entry.result.status is Status.REVIEW else Ink.RED


@dataclass(frozen=True, slots=True)
class Pointer:
    specimen: Specimen
    cut: Cut
    paper: Paper
    notes: Notes

    def point_out(self, say: Wording) -> None:
        """A crowded or narrow overview has only the letters, and leaves the figures to the details."""
        cut, notes = self.cut, self.notes
        marks = [mark for mark in cut.marks[:_MOST_KEYS] if mark.key]
        anchors = [self._anchor(mark) for mark in marks]
        elevation = cut.sight is Sight.ELEVATION
        only_letters = len(marks) > 1 or (cut.whole and elevation and self.specimen.pose is Pose.COLUMN)
        if not cut.whole or (only_letters and elevation):
            notes.room.take(self.paper.rect(*cut.window))
        together: dict[tuple[int, int, Ink], tuple[Point, list[str]]] = {}
        for mark, (x, y) in zip(marks, anchors, strict=True):
            spot = round(x / _SAME_SPOT), round(y / _SAME_SPOT), ink_of(mark, cut)
            together.setdefault(spot, ((x, y), []))[1].append(
                mark.key if only_letters else callout_text(mark, say)
            )
        for (_, _, ink), (anchor, words) in together.items():
            notes.callout(", ".join(words), anchor, ink)

    def _anchor(self, mark: Mark) -> Point:
        """Draws the mark's dimension or ring if it shows in this cut. Returns the point for its callout."""
        cut, paper, specimen, notes = self.cut, self.paper, self.specimen, self.notes
        x, y = paper.point(np.clip(cut.frame.to_local(specimen.target_of(mark))[:2], *cut.window))
        if ends := self._dimension(mark):
            middle = notes.dimension(*self._clear_of_bars(mark, *ends))
            if shows_measure(mark):
                return middle
            if not self._is_size_of_section(mark):
                notes.beside(amount(round(mark.length), "mm"), middle)
        elif radius := self._ring_radius(mark):
            notes.ring((x, y), radius)
            return x, y - radius
        elif mark.bare_stretch is not None and cut.sight is not Sight.SECTION:
            stretch = paper(np.clip(cut.frame.to_local(mark.bare_stretch)[:, :2], *cut.window)).tolist()
            notes.lines.append(Strokes([stretch], ink_of(mark, cut), 1.2 * notes.pen, dashed=True))
        return x, y

    def _is_size_of_section(self, mark: Mark) -> bool:
        """Such a dimension has its figure in grey already."""
        body = self.specimen.body
        whole = body and self.cut.whole and self.cut.sight is Sight.SECTION
        return bool(body and whole and (np.abs(np.ptp(body.box, axis=0) - mark.length) < 1).any())

    def _dimension(self, mark: Mark) -> tuple[Point, Point] | None:
        cut = self.cut
        if mark.dimension is None or mark.direction is None:
            return None
        ends = cut.frame.to_local(mark.dimension)
        inside = (ends[:, :2] >= cut.window[0] - 1).all() and (ends[:, :2] <= cut.window[1] + 1).all()
        overview = cut.whole and cut.sight is not Sight.SECTION
        too_small = overview and mark.length * self.paper.scale < (6 if len(cut.marks) == 1 else 20)
        if not inside or too_small or abs(ends[1, 2] - ends[0, 2]) > 0.5 * mark.length:
            return None
        # One that is not the measured value must not crowd an overview, or hide a hook.
        if not shows_measure(mark) and (
            len(cut.marks) > 1 or (self.specimen.leg_under(mark) and abs(mark.direction[0]) < 0.3)
        ):
            return None
        return self.paper.point(ends[0]), self.paper.point(ends[1])

    def _ring_radius(self, mark: Mark) -> float:
        """Around a bend, a dimension that is not drawn, or a spot in a section. 0 where no ring helps."""
        cut, specimen, pen = self.cut, self.specimen, self.notes.pen
        if cut.whole:
            if mark.direction is not None:
                return 0.0
            spot_on_slab = specimen.pose is Pose.FLAT and specimen.body and not len(mark.bars)
            in_section = cut.sight is Sight.SECTION and not specimen.is_on_axis(mark)
            return 4.0 * pen if spot_on_slab or in_section else 0.0
        if specimen.bend_at(mark) is not None:
            return 2.6 * float(specimen.diameters[mark.bars].max()) * self.paper.scale
        return 0.0 if mark.dimension is None else 10.0 * pen

    def _clear_of_bars(self, mark: Mark, first: Point, second: Point) -> tuple[Point, Point]:
        """A dimension along a member is moved out beside it, and one on a hook beside the hook."""
        cut, paper, body = self.cut, self.paper, self.specimen.body
        upright = self.specimen.pose is Pose.COLUMN
        lengthwise = cut.sight is (Sight.SECTION if self.specimen.pose is Pose.FLAT else Sight.ELEVATION)
        parallel = abs(first[not upright] - second[not upright]) <= 1
        if body and lengthwise and parallel and mark.length >= SMALL_MM:
            _, top, right, _ = paper.rect(
                *np.clip(np.sort(cut.frame.to_local(body.box)[:, :2], axis=0), *cut.window)
            )
            return self.notes.lane(first, second, right if upright else top, upright)
        if diameter := self.specimen.leg_under(mark):
            by = diameter * paper.scale / 2 + 6 * self.notes.pen
            return self.notes.aside(first, second, by, paper.point(cut.window.mean(axis=0)))
        return first, second
