"""Members' footprints in a plan, and the sheets that a large storey is split into."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.geometry.arrays import UP, Floats, Ints
from ifccheck.geometry.frame import Frame
from ifccheck.model.building import Building
from ifccheck.model.elements import Kind, Member
from ifccheck.output.drawing.bodies import shadow_of
from ifccheck.output.pdf.conditions import Condition

_MOST_ON_A_SHEET = 140
_VERTICES_OF_A_BOX = 8
_WIDEST_BAY_MM, _BREAK_MM = 18_000.0, 5000.0


@dataclass(frozen=True, slots=True, eq=False)
class Figure:
    member: Member
    footprint: BaseGeometry
    start: Floats | None
    """The end of a beam that its stations are measured from."""
    condition: Condition
    topic: int | None

    def moved(self, scale: Floats | float, offset: Floats) -> "Figure":
        footprint = shapely.transform(self.footprint, lambda points: points * scale + offset)
        return replace(
            self, footprint=footprint, start=None if self.start is None else self.start * scale + offset
        )


def plan_frame(building: Building) -> Frame:
    """Turned by less than 45 degrees, so that most beams run square to the page."""
    headings = [line.frame.axes[0 if line.kind is Kind.BEAM else 1] for line in building.lines]
    turns = Counter(round((math.degrees(math.atan2(y, x)) + 45) % 90 - 45, 1) for x, y, _ in headings)
    turn = math.radians(turns.most_common(1)[0][0]) if turns else 0.0
    return Frame.along(building.members[0].solid.centre, np.array([math.cos(turn), math.sin(turn), 0.0]), UP)


def footprint_of(member: Member, building: Building, frame: Frame) -> tuple[BaseGeometry, Floats | None]:
    if member in building.slab_of:
        slab = building.slab_of[member]
        outline = shapely.transform(
            slab.outline,
            lambda flat: frame.to_local(slab.frame.to_world(np.insert(flat, 2, 0.0, axis=1)))[:, :2],
        )
        return shapely.make_valid(outline), None
    vertices = member.solid.vertices
    if member not in building.segment_of and len(vertices) > _VERTICES_OF_A_BOX:
        shadow = shadow_of(member.solid, frame)
        if not shadow.is_empty:
            return shadow, None
    hull = shapely.LineString(frame.to_local(vertices)[:, :2]).convex_hull
    if member.kind is not Kind.BEAM or member not in building.segment_of:
        return hull, None
    line, segment = building.segment_of[member]
    inside = segment.start + min(350.0, (segment.end - segment.start) / 4)
    return hull, frame.to_local(line.frame.point(inside, *segment.section.middle))[:2]


def sheets_of(figures: Sequence[Figure], most: int) -> list[Sequence[Figure]]:
    """Halves the fullest sheet until none is crowded."""
    sheets = [figures]
    while len(sheets) < most and len(fullest := max(sheets, key=len)) > _MOST_ON_A_SHEET:
        middles = shapely.bounds([figure.footprint for figure in fullest]).reshape(-1, 2, 2).mean(axis=1)
        order, cut = _parting(middles)
        position = next(index for index, sheet in enumerate(sheets) if sheet is fullest)
        sheets[position : position + 1] = [
            [fullest[index] for index in part] for part in np.split(order, [cut])
        ]
    return sheets


def _parting(middles: Floats) -> tuple[Ints, int]:
    """An order and where to cut it: between separate blocks, or else at the widest gap near the middle."""
    count = len(middles)
    orders = np.argsort(middles, axis=0, kind="stable")
    gaps = np.diff(np.take_along_axis(middles, orders, axis=0), axis=0).round()
    off_middle = np.abs(np.arange(1, count) - count / 2)
    longer = int(np.ptp(middles, axis=0).argmax())
    for axis in (longer, 1 - longer):
        between_blocks = (gaps[:, axis] > _WIDEST_BAY_MM) & (off_middle < 0.4 * count)
        if between_blocks.any():
            return orders[:, axis], 1 + int(np.where(between_blocks, off_middle, count).argmin())
    return orders[:, longer], 1 + int(np.where(off_middle < count / 6, gaps[:, longer], -1).argmax())


def closed_up(figures: Sequence[Figure]) -> tuple[list[Figure], list[tuple[int, float]]]:
    """Without the wide empty strips that would shrink a plan to specks; and each break's axis and place."""
    bounds = shapely.bounds([figure.footprint for figure in figures])
    shifts, breaks = np.zeros((len(figures), 2)), []
    for axis in range(2):
        order = np.argsort(bounds[:, axis], kind="stable")
        lows = bounds[order, axis]
        gaps = np.append(0.0, lows[1:] - np.maximum.accumulate(bounds[order, axis + 2])[:-1])
        wide = gaps > _WIDEST_BAY_MM
        shifts[order, axis] = -np.cumsum(np.where(wide, gaps - _BREAK_MM, 0.0))
        breaks += [(axis, at) for at in (lows + shifts[order, axis] - _BREAK_MM / 2)[wide].tolist()]
    moved = [
        figure.moved(1.0, shift) if breaks else figure for figure, shift in zip(figures, shifts, strict=True)
    ]
    return moved, breaks
