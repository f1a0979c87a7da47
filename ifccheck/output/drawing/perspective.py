"""What a camera sees of a specimen, with the fault in red."""

from collections.abc import Sequence

import numpy as np

from ifccheck.geometry.arrays import UP, Floats
from ifccheck.geometry.boxes import box_of
from ifccheck.geometry.solid import Solid
from ifccheck.output.drawing.bodies import edges_of, triangles_of, under_soffit
from ifccheck.output.drawing.camera import ASPECT, TAN_HORIZONTAL, Camera
from ifccheck.output.drawing.notes import Notes, shows_measure
from ifccheck.output.drawing.shapes import (
    Area,
    Dots,
    Drawing,
    Ink,
    Point,
    Strokes,
    tube,
)
from ifccheck.output.drawing.specimen import SMALL_MM, Mark, Pose, Specimen
from ifccheck.output.drawing.views import BAR_INKS
from ifccheck.output.drawing.wires import Wires
from ifccheck.output.phrases import amount

_NEAREST = 0.3
_FAR = 1e9


class Perspective:
    def __init__(self, specimen: Specimen, camera: Camera, width: int) -> None:
        self._specimen, self._camera = specimen, camera
        self.drawing = Drawing(width, round(width / ASPECT))
        self._size = np.array([self.drawing.width, self.drawing.height], dtype=float)
        self._focal = width / 2 / TAN_HORIZONTAL
        self._near = _NEAREST * camera.distance

    def draw_concrete(self, neighbours: Sequence[Solid] = (), voids: Sequence[Solid] = ()) -> None:
        """It is see-through. What is under a slab shows darker, and fillers and cores are only outlined."""
        body, flat = self._specimen.body, self._specimen.pose is Pose.FLAT
        if body is None:
            return
        near = list(filter(self._may_show, neighbours))
        around = [triangles_of(solid) for solid in near]
        self._faces([] if flat else around, Ink.PALE)
        self._faces([triangles_of(body)], Ink.CONCRETE)
        self._faces([under_soffit(body), *around] if flat else [], Ink.UNDER)
        self._edges([*near, *filter(self._may_show, voids)], Ink.STEEL if flat else Ink.LIGHT)
        self._edges([body], Ink.BLACK)

    def _may_show(self, solid: Solid) -> bool:
        seen = self._camera.frame.to_local(solid.vertices)
        reach = seen[:, 2:] * (self._size / 2 / self._focal)
        return not np.any(np.all(np.hstack([seen[:, :2] > reach, seen[:, :2] < -reach]), axis=0))

    def _projected(self, seen: Floats) -> Floats:
        """From the camera's coordinates to pixels, keeping the depth."""
        depth = np.maximum(seen[..., 2:], 1.0)
        return np.concatenate([seen[..., :2] / depth * self._focal + self._size / 2, depth], axis=-1)

    def pixel(self, point: Floats) -> Point:
        x, y, _ = self._projected(self._camera.frame.to_local(point)).tolist()
        return x, y

    def _in_view(self, wires: Wires) -> Wires:
        ahead = wires.seen_in(self._camera.frame).within(
            np.array([-_FAR, -_FAR, self._near]), np.full(3, _FAR)
        )
        flat = Wires(self._projected(ahead.ends), ahead.owner)
        return flat.within(np.array([-20.0, -20.0, 0.0]), np.append(self._size + 20, _FAR))

    def _faces(self, triangles: list[Floats], fill: Ink) -> None:
        if not triangles:
            return
        seen = self._camera.frame.to_local(np.concatenate(triangles))
        pixels = self._projected(seen)[:, :, :2]
        ahead = seen[:, :, 2] >= self._near
        off_screen = np.concatenate([pixels.max(axis=1) < 0, pixels.min(axis=1) > self._size], axis=1).any(
            axis=1
        )
        rings = pixels[ahead.all(axis=1) & ~off_screen].tolist()
        rings += [self._part_ahead(triangle) for triangle in seen[ahead.any(axis=1) & ~ahead.all(axis=1)]]
        self.drawing.add(*(Area([ring], fill) for ring in rings))

    def _part_ahead(self, triangle: Floats) -> list[list[float]]:
        corners = []
        for start, end in zip(triangle, np.roll(triangle, -1, axis=0), strict=True):
            if start[2] >= self._near:
                corners.append(start)
            if (start[2] >= self._near) != (end[2] >= self._near):
                corners.append(start + (end - start) * (self._near - start[2]) / (end[2] - start[2]))
        ring: list[list[float]] = self._projected(np.array(corners))[:, :2].tolist()
        return ring

    def _edges(self, solids: list[Solid], ink: Ink) -> None:
        if solids:
            ends = np.concatenate([edges_of(solid, self._camera.frame.origin) for solid in solids])
            edges = self._in_view(Wires(ends, np.zeros(len(ends), dtype=np.intp)))
            self.drawing.add(Strokes(edges.ends[:, :, :2].tolist(), ink, 1))

    def draw_bars(self, marks: tuple[Mark, ...]) -> None:
        """Those at fault go on top. Bars well before or behind the fault are paler, and go underneath."""
        specimen, distance = self._specimen, self._camera.distance
        if len(marks) == 1:
            distance = float(self._camera.frame.to_local(marks[0].point)[2])
        wires = self._in_view(specimen.wires)
        paths, firsts = wires.chains(0.5)
        if not paths:
            return
        owners, depths = wires.owner[firsts], wires.ends[:, :, 2]
        nearest = np.minimum.reduceat(depths.min(axis=1), firsts)
        depth = np.clip(distance, nearest, np.maximum.reduceat(depths.max(axis=1), firsts))
        tones = specimen.tones(marks)[owners]
        in_focus = (np.abs(depth - distance) < max([0.17 * distance, *(m.length for m in marks)])) | (
            specimen.body is None
        )
        layers = np.where(in_focus, tones + 2, tones > 0)
        widths = np.maximum(specimen.diameters[owners] * self._focal / depth, np.where(tones, 3, 1))
        inks = (Ink.LIGHT, Ink.ROSE, *BAR_INKS)
        for chain in np.lexsort((-np.maximum.reduceat(depths.mean(axis=1), firsts), layers)).tolist():
            self.drawing.add(*tube(paths[chain], inks[layers[chain]], round(widths[chain]), 1))
        tips = self._projected(self._camera.frame.to_local(specimen.straight_ends(marks)[:, 0]))
        radius = max(widths[tones > 0].max(initial=0) * 0.6, 2.0)
        shown = (tips[:, 2] > self._near) & ((tips[:, :2] > 0) & (tips[:, :2] < self._size)).all(axis=1)
        self.drawing.add(Dots([(x, y, radius) for x, y, _ in tips[shown].tolist()], Ink.BLACK))

    def point_out(self, mark: Mark, notes: Notes, words: str) -> None:
        anchor, clear = self.pixel(self._specimen.target_of(mark)), 45.0
        spot = anchor
        if mark.dimension is not None and mark.direction is not None:
            moved = _outside(self._specimen, mark, mark.dimension, self._camera)
            for measured, end in zip(mark.dimension, moved, strict=True):
                notes.extension(self.pixel(measured), self.pixel(end))
            anchor = notes.dimension(*map(self.pixel, moved))
            if moved is not mark.dimension:
                notes.keep_clear(self.pixel(mark.dimension.mean(axis=0)), anchor)
                clear = 1.0
            if not shows_measure(mark):
                notes.beside(amount(round(mark.length), "mm"), anchor)
                anchor, clear = spot, 45.0
        elif mark.bare_stretch is not None:
            stretch = self._in_view(Wires(mark.bare_stretch[None], np.zeros(1, dtype=np.intp)))
            notes.lines.append(Strokes(stretch.ends[:, :, :2].tolist(), Ink.RED, 4, dashed=True))
        if mark.length * self._focal / self._camera.distance < 30:
            notes.ring(spot, 30)
        notes.room.take((anchor[0] - clear, anchor[1] - clear, anchor[0] + clear, anchor[1] + clear))
        if self._specimen.body and (
            self._specimen.pose is Pose.COLUMN or (self._camera.inset and self._specimen.pose is Pose.BEAM)
        ):
            self._keep_labels_off(self._specimen.body, mark, notes)
        notes.callout(words, anchor)

    def _keep_labels_off(self, body: Solid, mark: Mark, notes: Notes) -> None:
        """Off the section at the mark, and in a column off all that is over and under it."""
        level = body.vertices * (0, 1, 1) + (mark.point[0], 0, 0)
        (left, top, _), (right, bottom, _) = box_of(
            self._projected(self._camera.frame.to_local(level))
        ).tolist()
        upright = self._specimen.pose is Pose.COLUMN
        notes.room.take((left, 0 if upright else top, right, self.drawing.height if upright else bottom))


def _outside(specimen: Specimen, mark: Mark, ends: Floats, camera: Camera) -> Floats:
    """A dimension along bars would be lost among them, so it is moved aside."""
    direction = mark.direction
    if specimen.body is None or direction is None or mark.length < SMALL_MM:
        return ends
    gap = 0.035 * camera.distance
    if specimen.pose is Pose.FLAT:
        return ends + 2 * gap * UP if len(mark.bars) and abs(direction[2]) < 0.1 else ends
    if abs(direction[0]) < 0.95:
        return ends
    low, high = specimen.body.box
    if specimen.pose is Pose.BEAM:
        axis, upper = 2, ends[0, 2] > (low[2] + high[2]) / 2 - 50
    else:
        axis = 1 + int(np.abs(camera.frame.axes[0, 1:]).argmax())
        upper = camera.frame.axes[0, axis] > 0
    moved = ends.copy()
    moved[:, axis] = high[axis] + gap if upper else low[axis] - gap
    return moved
