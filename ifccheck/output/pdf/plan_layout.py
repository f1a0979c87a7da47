"""Members' footprints in a plan, and the sheets that a large storey is split into."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.geometry.arrays import UP, Floats
from ifccheck.geometry.frame import Frame
from ifccheck.model.building import Building
from ifccheck.model.elements import Kind, Member
from ifccheck.output.drawing.bodies import shadow_of
from ifccheck.output.pdf.conditions import Condition

_MOST_ON_A_SHEET = 160
_VERTICES_OF_A_BOX = 8


@dataclass(frozen=True, slots=True, eq=False)
class Figure:
    member: Member
    footprint: BaseGeometry
    start: Floats | None
    """The end of a beam that its stations are measured from."""
    condition: Condition
    topic: int | None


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
    """Halves the fullest sheet across its longer side until none is crowded."""
    sheets = [figures]
    while len(sheets) < most and len(fullest := max(sheets, key=len)) > _MOST_ON_A_SHEET:
        middles = shapely.bounds([figure.footprint for figure in fullest]).reshape(-1, 2, 2).mean(axis=1)
        along = middles[:, np.ptp(middles, axis=0).argmax()]
        order = np.argsort(along, kind="stable")
        # The widest gap near the middle keeps bays and blocks whole.
        third = len(order) // 3
        cut = third + 1 + int(np.diff(along[order])[third:-third].round().argmax())
        position = next(index for index, sheet in enumerate(sheets) if sheet is fullest)
        sheets[position : position + 1] = [
            [fullest[index] for index in part] for part in np.split(order, [cut])
        ]
    return sheets
