"""Draws a plan: members filled, hatched and labelled by their condition."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import groupby

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.geometry.frame import Frame
from ifccheck.geometry.solid import polygons_of
from ifccheck.model.elements import Kind
from ifccheck.output.drawing.bodies import rings_of
from ifccheck.output.drawing.placing import Room, nearest_on
from ifccheck.output.drawing.shapes import (
    Area,
    Dots,
    Drawing,
    Ink,
    Label,
    Point,
    Rect,
    Shape,
    Strokes,
    ring_of,
)
from ifccheck.output.fonts import width_of
from ifccheck.output.pdf.blocks import WIDTH
from ifccheck.output.pdf.conditions import Condition
from ifccheck.output.pdf.plan_layout import Figure, closed_up
from ifccheck.output.phrases import short_name
from ifccheck.output.wording import Wording
from ifccheck.text import Text, text

_BORDER, _FOOT = 18.0, 16.0
_LARGEST_SCALE = 72 / 25.4 / 75
_LABEL_SIZE = 6.6
_LONGEST_NAME = 15
_LAYERS = {Kind.SLAB: 0, Kind.FOOTING: 0, Kind.COLUMN: 2}
_HATCH_SLOPES = {Condition.FAILS: (1, -1), Condition.REVIEW: (1,), Condition.WAIVED: (-1,)}
_GAPS = (1.5, 4, 8, 14, 22, 32)


def draw_plan(
    figures: Sequence[Figure], frame: Frame, width: float, tallest: float
) -> tuple[Drawing, list[Text]]:
    """The plan, and the notes that go under it."""
    figures, breaks = closed_up(figures)
    low, high = shapely.total_bounds([figure.footprint for figure in figures]).reshape(2, 2)
    room = np.array([width - 40, tallest - _FOOT]) - 2 * _BORDER
    scale = min(float((room / np.maximum(high - low, 1.0)).min()), _LARGEST_SCALE)
    drawing = Drawing(width, (high - low)[1] * scale + 2 * _BORDER + _FOOT)
    flip = np.array([scale, -scale])
    offset = np.array([width, drawing.height - _FOOT]) / 2 - (low + high) / 2 * flip
    on_paper = [figure.moved(flip, offset) for figure in figures]
    for axis, at in breaks:
        x, y = at * flip + offset
        line = [(0, y), (width, y)] if axis else [(x, 0), (x, drawing.height - _FOOT)]
        drawing.add(Strokes([line], Ink.LIGHT, 0.6, dashed=True))
    for (layer, _), group in groupby(sorted(on_paper, key=_stacking), key=_stacking):
        alike = list(group)
        drawing.add(*_filled([figure.footprint for figure in alike], alike[0].condition, broad=layer == 0))
    starts = [figure.start for figure in on_paper if figure.topic and figure.start is not None]
    drawing.add(Dots([(*at, 2.0) for at in starts], Ink.BLUE), Dots([(*at, 1.0) for at in starts], Ink.PAPER))
    unlabelled = _label(drawing, on_paper)
    drawing.add(*_scale_bar(scale, drawing.height - 8), *_compass(frame, (width - 26, drawing.height - 9)))
    drawing.add(Strokes([ring_of((0, 0, width, drawing.height))], Ink.LIGHT, 0.4))
    notes = [text("pdf.plan-breaks")] if breaks else []
    return drawing, notes + ([text("pdf.plan-unlabelled", count=unlabelled)] if unlabelled else [])


def _stacking(figure: Figure) -> tuple[int, int]:
    return _LAYERS.get(figure.member.kind, 1), -figure.condition.rank


def _filled(regions: Sequence[BaseGeometry], condition: Condition, broad: bool) -> Iterator[Shape]:
    """Slabs are broad, and are drawn lightly so that the frame stands out."""
    polygons = [polygon for region in regions for polygon in polygons_of(region)]
    outlines = [[ring.tolist() for ring in rings_of(polygon)] for polygon in polygons]
    solid = condition is Condition.FAILS and not broad
    tint = Ink.FAINT_GREEN if broad and condition is Condition.PASSES else condition.tint
    yield from (Area(rings, condition.ink if solid else tint) for rings in outlines)
    if polygons and not solid and condition in _HATCH_SLOPES:
        hatch = _hatch(shapely.union_all(polygons), _HATCH_SLOPES[condition], 16.0 if broad else 3.0)
        yield Strokes(hatch, condition.ink, 0.15 if broad else 0.4)
    rings = [ring for outline in outlines for ring in outline]
    yield Strokes(
        rings,
        Ink.DARK_RED if solid else condition.ink,
        0.35 if broad else 0.55,
        dashed=condition is Condition.NOT_CHECKED,
    )


def _hatch(region: BaseGeometry, slopes: Sequence[int], pitch: float) -> list[list[list[float]]]:
    left, top, right, bottom = region.bounds
    height = bottom - top
    lines = [
        [(x, top), (x + slope * height, bottom)]
        for slope in slopes
        for x in np.arange(left - height, right + height, pitch)
    ]
    pieces = shapely.get_parts(shapely.intersection(shapely.linestrings(lines), region))
    return [shapely.get_coordinates(piece).tolist() for piece in pieces[shapely.length(pieces) > 0.1]]


def _label(drawing: Drawing, figures: Sequence[Figure]) -> int:
    """The gravest choose first. Where a name does not fit, its sign and number may."""
    room = Room((2, 2, drawing.width - 2, drawing.height - _FOOT))
    for figure in figures:
        left, top, right, bottom = figure.footprint.bounds
        if _LAYERS.get(figure.member.kind, 1) and min(right - left, bottom - top) < 24:
            room.take((left, top, right, bottom))
    frame = shapely.STRtree([figure.footprint for figure in figures if _stacking(figure)[0]])
    labels: list[Shape] = []
    unlabelled = 0
    for figure in sorted(figures, key=lambda figure: (figure.condition.rank, -_stacking(figure)[0])):
        condition, anchor = figure.condition, _anchor(figure, frame)
        mark = f"{condition.sign} #{figure.topic}" if figure.topic else condition.sign
        identity = figure.member.identity
        name = short_name(identity.name.strip() or identity.tag or identity.global_id, _LONGEST_NAME)
        choices = [f"{mark} {name}", *([mark] if figure.topic else [])]
        for words in choices:
            size = width_of(words, _LABEL_SIZE, bool(figure.topic)) + 2, _LABEL_SIZE + 1
            if rect := room.claim(_places(room, figure, anchor, *size)):
                drawing.add(Strokes([[anchor, nearest_on(rect, anchor)]], Ink.BLACK, 0.25))
                labels.append(Area([ring_of(rect)], Ink.PAPER))
                labels.append(
                    Label(words, rect[0] + 1, rect[3] - 1.6, _LABEL_SIZE, condition.ink, bool(figure.topic))
                )
                break
        else:
            unlabelled += 1
    drawing.add(*labels)
    return unlabelled


def _anchor(figure: Figure, frame: shapely.STRtree) -> Point:
    """Off a beam's middle, where others tend to cross it; on a slab, clear of the beams and columns."""
    region = figure.footprint
    if _stacking(figure)[0] == 0:
        with suppress(shapely.errors.ShapelyError):
            bays = polygons_of(region.difference(shapely.union_all(frame.geometries[frame.query(region)])))
            region = max(bays, key=lambda bay: round(bay.area), default=region)
    spot = shapely.get_coordinates(shapely.point_on_surface(region))[0]
    x, y = (spot if figure.start is None else spot + 0.3 * (spot - figure.start)).tolist()
    return x, y


def _places(room: Room, figure: Figure, anchor: Point, width: float, height: float) -> Iterator[Rect]:
    if _stacking(figure)[0] == 0:
        yield anchor[0] - width / 2, anchor[1] - height / 2, anchor[0] + width / 2, anchor[1] + height / 2
    left, top, right, bottom = figure.footprint.bounds
    gaps = _GAPS[:2] if figure.condition is Condition.NOT_COVERED else _GAPS
    half = min(right - left, bottom - top, 24.0) / 2
    yield from room.around(anchor, width, height, (half + gap for gap in gaps))


def _scale_bar(scale: float, y: float) -> list[Shape]:
    decade = 10 ** math.floor(math.log10(120 / scale))
    length = max(step * decade for step in (1, 2, 5) if step * decade * scale <= 120.01)
    end = 10 + length * scale
    bar = Strokes([[(10, y - 3), (10, y), (end, y), (end, y - 3)]], Ink.BLACK, 0.5)
    return [bar, Label(f"{length / 1000:g} m", end + 4, y + 1, 7)]


def _compass(frame: Frame, origin: Point) -> Iterator[Shape]:
    """The model's axes, since the plan may be turned."""
    for name, (right, up) in zip("XY", frame.axes[:2, :2].T.tolist(), strict=True):
        yield Strokes([[origin, (origin[0] + 9 * right, origin[1] - 9 * up)]], Ink.GREY, 0.5)
        yield Label(name, origin[0] + 13 * right - 1.5, origin[1] - 13 * up + 2, 6, Ink.GREY)


def legend(say: Wording) -> Drawing:
    drawing, left = Drawing(WIDTH, 13), 0.0
    for condition in Condition:
        words = f"{condition.sign} {say(condition.key)}"
        drawing.add(*_filled([shapely.box(left, 2, left + 14, 9)], condition, broad=False))
        drawing.add(Label(words, left + 17, 8, 7, condition.ink))
        left += 27 + width_of(words, 7)
    return drawing
