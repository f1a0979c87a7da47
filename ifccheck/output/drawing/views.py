"""Draws a cut of a specimen: concrete, bars, and the faults in red."""

from collections import Counter

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.geometry.arrays import Floats, length_of, lengths_of
from ifccheck.geometry.solid import Solid, polygons_of
from ifccheck.output.drawing.bodies import covered_by, edges_of, rings_of, shadow_of, under_soffit
from ifccheck.output.drawing.cuts import AT_SUPPORT_MM, Cut, Sight
from ifccheck.output.drawing.fallback import or_notice
from ifccheck.output.drawing.notes import Notes, shows_measure
from ifccheck.output.drawing.placing import Room
from ifccheck.output.drawing.pointing import Paper, Pointer, ink_of
from ifccheck.output.drawing.shapes import (
    Align,
    Area,
    Dots,
    Drawing,
    Ink,
    Label,
    Path,
    Rect,
    Shape,
    Strokes,
    tube,
)
from ifccheck.output.drawing.specimen import Pose, Specimen
from ifccheck.output.drawing.wires import Wires
from ifccheck.output.fonts import fitted
from ifccheck.output.wording import Wording

BAR_INKS = (Ink.STEEL, Ink.RED, Ink.DARK_RED)
_LAYER_INKS = (Ink.STEEL, Ink.ORANGE, Ink.RED, Ink.DARK_RED)
_FAR_MM = 1e9
_SET_DEPTH_MM = 45.0
_FARTHEST_SET_MM = 400.0
_TITLE_HEIGHT = 11.0


def draw_cut(
    specimen: Specimen, cut: Cut, width: float, height: float, say: Wording, pen: float = 1.0
) -> Drawing:
    return or_notice(
        lambda: _View(specimen, cut, Drawing(width, height), say, pen).drawn(), width, height, say, 7.5 * pen
    )


class _View:
    def __init__(self, specimen: Specimen, cut: Cut, drawing: Drawing, say: Wording, pen: float) -> None:
        self._specimen, self._cut, self._drawing, self._say, self._pen = specimen, cut, drawing, say, pen
        foot = drawing.height - _TITLE_HEIGHT * pen
        self._notes = Notes(Room((pen, pen, drawing.width - pen, foot)), pen)
        left, top, right, bottom = (margin * pen for margin in _margins(specimen, cut))
        low, high = np.array([left, top]), np.array([drawing.width - right, foot - bottom])
        scale = float(((high - low) / np.maximum(np.ptp(cut.window, axis=0), 50.0)).min())
        self._paper = Paper(scale, (low + high) / 2 - cut.window.mean(axis=0) * (scale, -scale))
        self._tones = specimen.tones(cut.marks)
        self._at_fault = self._tones > 0
        failing = [mark for mark in cut.marks if ink_of(mark, cut) is Ink.RED]
        self._lesser = self._at_fault & ~specimen.bars_in(*failing)
        self._bar_counts: Counter[str] = Counter()

    def drawn(self) -> Drawing:
        outline = self._concrete()
        wires = self._specimen.wires.seen_in(self._cut.frame)
        if self._cut.sight is Sight.SECTION:
            self._bars_in_section(wires)
        elif self._specimen.bars_matter(self._cut.marks):
            self._bars(self._in_window(wires, -_FAR_MM, _FAR_MM))
            self._bar_ends()
        if not self._cut.whole:
            # In a close-up the face is seen even through a bar that sticks out of it.
            self._drawing.add(*outline)
        Pointer(self._specimen, self._cut, self._paper, self._notes).point_out(self._say)
        self._drawing.add(*self._notes.shapes, self._title())
        return self._drawing

    def _title(self) -> Label:
        cut, say = self._cut, self._say
        words = say(f"drawing.{cut.sight.value}")
        flat = self._specimen.pose is Pose.FLAT
        if self._specimen.body is None:
            words = say("drawing.bar-shape")
        elif cut.sight is Sight.SECTION and not flat:
            words = say("drawing.section-at", station=cut.frame.origin[0] / 1000)
        if cut.whole:
            words += "".join(f" · {count} {size}" for size, count in sorted(self._bar_counts.items()))
        elif not flat:
            words = say("drawing.detail", view=words)
        size, drawing = 7.0 * self._pen, self._drawing
        words = fitted(words, drawing.width - 2 * self._pen, size)
        return Label(words, drawing.width / 2, drawing.height - 3.5 * self._pen, size, align=Align.CENTRE)

    def _concrete(self) -> list[Shape]:
        """Returns the body's outline."""
        specimen, cut = self._specimen, self._cut
        in_plan = specimen.pose is Pose.FLAT and cut.sight is Sight.PLAN
        body = self._region(specimen.body) if specimen.body else shapely.Polygon()
        of_concrete = all(mark.key and not len(mark.bars) for mark in cut.marks)
        if specimen.pose is Pose.FLAT or cut.sight is not Sight.SECTION or body.is_empty or of_concrete:
            for solid in () if in_plan else specimen.neighbours:
                self._fill(self._region(solid), Ink.PALE, Ink.LIGHT)
        outline = self._fill(body, Ink.CONCRETE, Ink.BLACK)
        if in_plan and specimen.body:
            if len(ribs := under_soffit(specimen.body)):
                self._fill(covered_by(cut.frame.to_local(ribs)[:, :, :2]), Ink.UNDER, Ink.LIGHT)
            for solid in specimen.neighbours:
                self._fill(self._region(solid), Ink.UNDER, Ink.STEEL)
            self._edges_in_plan([specimen.body, *specimen.voids])
            self._drawing.add(*outline)
        else:
            for solid in specimen.voids:
                self._fill(self._region(solid), Ink.PAPER, Ink.GREY)
        for solid in specimen.cores if cut.sight is Sight.SECTION else ():
            self._fill(self._region(solid), Ink.GREY, Ink.BLACK)
        if not body.is_empty:
            self._sizes(np.array(body.bounds).reshape(2, 2))
        elif specimen.body is None:
            self._sizes(cut.window)
        return outline

    def _sizes(self, bounds: Floats) -> None:
        cut = self._cut
        rect = self._paper.rect(*np.clip(bounds, *cut.window))
        if cut.whole:
            width, height = np.ptp(bounds, axis=0).tolist()
            around = self._paper.rect(*cut.window)
            self._notes.extent(rect, around, width, height)
        if cut.whole and cut.sight is Sight.ELEVATION:
            self._notes.start_sign(self._paper.point(np.zeros(2)))
        if self._specimen.pose is not Pose.FLAT or cut.sight is Sight.SECTION:
            self._notes.room.take(rect)

    def _region(self, solid: Solid) -> BaseGeometry:
        frame = self._cut.frame
        low, high = (extreme(frame.to_local(solid.vertices), axis=0) for extreme in (np.min, np.max))
        if (low[:2] > self._cut.window[1]).any() or (high[:2] < self._cut.window[0]).any():
            return shapely.Polygon()
        if self._cut.sight is not Sight.SECTION:
            return shadow_of(solid, frame)
        # A fault at a face, or just beyond it, is shown on the last section there.
        reach = _FARTHEST_SET_MM if solid is self._specimen.body else AT_SUPPORT_MM
        if low[2] > reach or high[2] < -reach:
            return shapely.Polygon()
        return solid.cut(frame, 2, float(np.clip(0.013, low[2] + 0.5, high[2] - 0.5)))

    def _fill(self, region: BaseGeometry, fill: Ink, edge: Ink) -> list[Shape]:
        """Returns its outline, which is open where the window cuts the concrete off."""
        if region.is_empty:
            return []
        window = (self._cut.window + np.array([[-1.0], [1.0]])).ravel().tolist()
        for polygon in polygons_of(shapely.clip_by_rect(region, *window)):
            self._drawing.add(Area([self._paper(ring).tolist() for ring in rings_of(polygon)], fill))
        outlines = shapely.get_parts(shapely.clip_by_rect(region.boundary, *window))
        paths = [self._paper(shapely.get_coordinates(part)).tolist() for part in outlines]
        self._drawing.add(outline := Strokes(paths, edge, 0.55 * self._pen))
        return [outline]

    def _edges_in_plan(self, solids: list[Solid]) -> None:
        ends = np.concatenate([edges_of(solid) for solid in solids])
        edges = self._in_window(Wires(ends, np.zeros(len(ends), dtype=np.intp)), -_FAR_MM, _FAR_MM)
        self._drawing.add(Strokes(_distinct(self._paper(edges.ends).round(1).tolist()), Ink.STEEL, 0.3))

    def _in_window(self, wires: Wires, near: float, far: float) -> Wires:
        low, high = self._cut.window
        return wires.within(np.append(low - 1, near), np.append(high + 1, far))

    def _bars_in_section(self, wires: Wires) -> None:
        """Bars that pierce the plane are dots. Of the others, the nearest set is drawn."""
        piercing = np.abs(wires.steps[:, 2]) > 0.7 * lengths_of(wires.steps)
        # The hooks of bars that pierce it are no set, unless the plane is at them.
        hooks = np.isin(wires.owner, wires.owner[np.abs(wires.steps[:, 2]) > _FARTHEST_SET_MM])
        hooks &= np.abs(wires.ends[:, 0, 2]) > _SET_DEPTH_MM
        lying = self._in_window(wires.only(~piercing & ~hooks), *self._reach())
        if len(lying):
            depths = lying.ends[:, :, 2].mean(axis=1)
            long = lengths_of(lying.steps) > 2 * self._specimen.diameters[lying.owner]
            rank = np.abs(depths) - _FARTHEST_SET_MM * (self._at_fault[lying.owner] + 2.0 * long)
            depth = float(depths[rank.argmin()])
            self._bars(self._in_window(lying, depth - _SET_DEPTH_MM, depth + _SET_DEPTH_MM))
        crossing = self._in_window(wires.only(piercing), -2.0, 2.0)
        spots = np.column_stack([crossing.owner, crossing.ends[:, 0, :2] // 20])
        firsts = np.unique(spots, axis=0, return_index=True)[1]
        owners = crossing.owner[firsts]
        faulty = self._at_fault[owners]
        radii = np.maximum(
            self._specimen.diameters[owners] / 2 * self._paper.scale, (0.9 + 0.6 * faulty) * self._pen
        )
        circles = np.column_stack([self._paper(crossing.ends[firsts, 0]), radii])
        rims = Dots((circles[faulty] + (0, 0, 0.35 * self._pen)).tolist(), Ink.DARK_RED)
        self._drawing.add(
            Dots(circles[~faulty].tolist(), Ink.BLACK), rims, Dots(circles[faulty].tolist(), Ink.RED)
        )
        # A duplicate lies on its original, and counts once.
        apart = np.unique((crossing.ends[firsts, 0, :2] + 0.37) // 4, axis=0, return_index=True)[1]
        self._bar_counts.update(
            self._specimen.bars[owner].size.label for owner in set(owners[apart].tolist())
        )

    def _reach(self) -> tuple[float, float]:
        """How far off the plane a set may be. A stretch that is faulted for having none borrows none."""
        stretch = self._cut.marks[0].bare_stretch
        if stretch is None or self._specimen.pose is Pose.FLAT:
            return -_FARTHEST_SET_MM, _FARTHEST_SET_MM
        near, far = np.sort(self._cut.frame.to_local(stretch)[:, 2]).tolist()
        return max(near + 20.0, -_FARTHEST_SET_MM), min(far - 20.0, _FARTHEST_SET_MM)

    def _bars(self, wires: Wires) -> None:
        if not len(wires):
            return
        ends = np.concatenate([self._paper(wires.ends), wires.ends[:, :, 2:]], axis=2)
        paths, firsts = Wires(ends, wires.owner).chains(0.08 * self._pen)
        owners = wires.owner[firsts]
        tones = self._tones[owners]
        thinnest = np.where(tones, 0.9, 0.35) * self._pen
        widths = np.maximum(self._specimen.diameters[owners] * self._paper.scale, thinnest).round(2)
        layers = np.where(self._lesser[owners], 1, np.where(tones, tones + 1, 0))
        mats = self._specimen.pose is Pose.FLAT and self._cut.sight is Sight.PLAN
        inks = (Ink.LIGHT, *_LAYER_INKS[1:]) if mats else _LAYER_INKS
        edge, drawn = 0.3 * self._pen, set()
        for chain in np.lexsort((np.maximum.reduceat(wires.ends[:, 0, 2], firsts), layers)).tolist():
            key = (layers[chain], widths[chain], *map(tuple, paths[chain]))
            if key not in drawn:
                drawn.add(key)
                self._drawing.add(*tube(paths[chain], inks[layers[chain]], float(widths[chain]), edge))

    def _bar_ends(self) -> None:
        """Lapped bars hide each other, so the straight ends of those at fault get a tick."""
        cut = self._cut
        ticks: list[Path] = []
        for tip, inner in cut.frame.to_local(self._specimen.straight_ends(cut.marks))[:, :, :2]:
            length = length_of(inner - tip)
            if length > 1 and (tip > cut.window[0]).all() and (tip < cut.window[1]).all():
                (x, y), (dx, dy) = self._paper.point(tip), (inner - tip) / length * 2.6 * self._pen
                side = 1 if dx - dy > 0 else -1
                ticks.append([(x, y), (x + dx - side * dy, y - dy - side * dx)])
        self._drawing.add(Strokes(_distinct(ticks), Ink.DARK_RED, 0.8 * self._pen))


def _margins(specimen: Specimen, cut: Cut) -> Rect:
    """Room around the window for sizes, dimensions and callouts."""
    left, bottom = (26.0, 16.0) if cut.whole else (8.0, 3.0)
    if cut.sight is Sight.SECTION or specimen.pose is Pose.FLAT:
        return left, 26.0 if specimen.pose is Pose.FLAT and not cut.whole else 18.0, left, bottom
    if specimen.pose is Pose.COLUMN:
        return (left, 18.0, 30.0, bottom) if cut.whole else (2.0, 4.0, 118.0, bottom)
    two_labels = not cut.whole and any(mark.length and not shows_measure(mark) for mark in cut.marks)
    return left, 38.0 if two_labels else 28.0, 8.0, bottom


def _distinct(paths: list[Path]) -> list[Path]:
    return list({tuple(map(tuple, path)): path for path in paths if len(path) > 1}.values())
