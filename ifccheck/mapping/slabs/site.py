"""Groups slabs into floors, and finds what stands under each."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.geometry.arrays import Floats, unit
from ifccheck.geometry.boxes import BoxIndex, box_of
from ifccheck.geometry.frame import Frame
from ifccheck.geometry.solid import Solid
from ifccheck.mapping.slabs.floors import TOUCH_MM, Floor, Footprint
from ifccheck.mapping.slabs.plan import hull_of, moved, snapped, turned
from ifccheck.mapping.slabs.shape import PARALLEL
from ifccheck.model.elements import Insert, Kind, Member
from ifccheck.model.inventory import Inventory
from ifccheck.model.lines import Line, Segment
from ifccheck.model.slabs import Slab

_WIDEST_BEAM_MM = 1000.0
_NARROWEST_FRAME_BEAM_MM = 195.0
# A stub from a footing up to a slab on grade does not carry it.
_SHORTEST_POST_MM = 1200.0


class Site:
    """Finds the floors of a building."""

    def __init__(self, lines: Sequence[Line], inventory: Inventory) -> None:
        self._beams = [(line, part) for line in lines if line.kind is Kind.BEAM for part in line.segments]
        self._columns = [line for line in lines if line.kind is Kind.COLUMN]
        self._walls = [member for member in inventory.members if member.kind is Kind.WALL]
        self._inventory = inventory
        self._beam_index = _index(segment.member for _, segment in self._beams)
        self._wall_index = _index(self._walls)
        self._filler_index = _index(inventory.fillers)
        self._steel_index = _index(inventory.steel_shapes)
        self._column_index = BoxIndex(
            np.array([box_of(np.concatenate([m.solid.box for m in c.members])) for c in self._columns])
        )

    def floors(self, slabs: Sequence[Slab]) -> Iterator[Floor]:
        for group in _joined(slabs):
            group.sort(
                key=lambda s: (-round(s.outline.area, -4), -round(s.thickness), s.member.identity.global_id)
            )
            yield self._floor(group)

    def _floor(self, slabs: list[Slab]) -> Floor:
        # From a corner, round dimensions fall on the grid.
        frame = turned(slabs[0].frame, 0.0, np.array([*shapely.get_coordinates(slabs[0].outline)[0], 0.0]))
        outlines = {slab: snapped(moved(slab.outline, slab.frame, frame)) for slab in slabs}
        vertices = np.concatenate([slab.member.solid.vertices for slab in slabs])
        box, (soffit, top) = box_of(vertices), _levels(vertices, frame)
        near = shapely.union_all([outline.buffer(TOUCH_MM) for outline in outlines.values()])
        shapely.prepare(near)
        found = (_beam(frame, *self._beams[i]) for i in self._beam_index.near(box, _WIDEST_BEAM_MM))
        beams = [b for b in found if b and b.bottom < top + TOUCH_MM and near.intersects(b.region)]
        joists = _possible_ribs([beam for beam in beams if beam.top > soffit - TOUCH_MM])
        # Joists may rest on top of what carries them.
        lowest = min([soffit, *(joist.bottom for joist in joists)]) - TOUCH_MM
        taken = set(joists)
        carriers = [beam for beam in beams if beam not in taken and beam.top > lowest and _on_column(beam)]
        walls = (self._walls[i] for i in self._wall_index.near(box, _WIDEST_BEAM_MM))
        steel = (self._inventory.steel_shapes[i] for i in self._steel_index.near(box, _WIDEST_BEAM_MM))
        lines = (self._columns[i] for i in self._column_index.near(box, _WIDEST_BEAM_MM))
        under = [
            *(Footprint(_post(w.solid, frame, soffit, lowest), Kind.WALL, (w,)) for w in walls),
            *(Footprint(_post(s.solid, frame, soffit, lowest).convex_hull, Kind.COLUMN, ()) for s in steel),
            *(column for line in lines if (column := _column(line, frame, soffit, lowest))),
        ]
        carriers += [post for post in under if post.kind is Kind.WALL and near.intersects(post.region)]
        reach = shapely.STRtree([near, *(carrier.region for carrier in carriers)])
        columns = [
            p for p in under if p.kind is Kind.COLUMN and len(reach.query(p.region, "dwithin", TOUCH_MM))
        ]
        fillers = [self._inventory.fillers[i] for i in self._filler_index.near(box, TOUCH_MM)]
        return Floor(frame, outlines, fillers, carriers, joists, columns)


def _index(things: Iterable[Member | Insert]) -> BoxIndex:
    return BoxIndex(np.array([thing.solid.box for thing in things]))


def _levels(points: Floats, frame: Frame) -> tuple[float, float]:
    heights = frame.to_local(points)[:, 2]
    return float(heights.min()), float(heights.max())


def _joined(slabs: Sequence[Slab]) -> list[list[Slab]]:
    """Parallel slabs that touch, or face each other across a beam."""
    if not slabs:
        return []
    boxes = np.array([slab.member.solid.box for slab in slabs])
    near = zip(*BoxIndex(boxes).pairs(boxes, _WIDEST_BEAM_MM), strict=True)
    floor_of = [[number] for number in range(len(slabs))]
    for a, b in near:
        if a < b and floor_of[a] is not floor_of[b] and _same_floor(slabs[a], slabs[b]):
            floor_of[a] += floor_of[b]
            for number in floor_of[b]:
                floor_of[number] = floor_of[a]
    floors = {id(floor): floor for floor in floor_of}.values()
    return [[slabs[number] for number in sorted(floor)] for floor in floors]


def _same_floor(first: Slab, second: Slab) -> bool:
    if first.frame.axes[2] @ second.frame.axes[2] < PARALLEL:
        return False
    (low, high), (other_low, other_high) = (
        _levels(s.member.solid.vertices, first.frame) for s in (first, second)
    )
    overlap = min(high, other_high) - max(low, other_low)
    if overlap < -2:
        return False
    if overlap > 2:
        return bool(first.outline.dwithin(moved(second.outline, second.frame, first.frame), _WIDEST_BEAM_MM))
    # What lies on a broad slab at least as thick is a finish, and adds nothing to it.
    upper, lower = (first, second) if high > other_high else (second, first)
    return lower.thickness < upper.thickness - 1 or lower.outline.area < 0.6 * upper.outline.area


def _beam(frame: Frame, line: Line, segment: Segment) -> Footprint | None:
    """None for a beam that does not lie along the floor."""
    section = segment.section
    ends, sides = (segment.start, segment.end), (section.left, section.right)
    corners = np.array([(x, y, z) for z in (section.bottom, section.top) for x in ends for y in sides])
    local = frame.to_local(line.frame.to_world(corners))
    if abs(local[2, 2] - local[0, 2]) > section.depth:
        return None
    bottom, top = local[:4, 2].mean(), local[4:, 2].mean()
    return Footprint(
        hull_of(local[:, :2]), Kind.BEAM, (segment.member,), line, section.web_width, bottom, top
    )


def _on_column(beam: Footprint) -> bool:
    return beam.line is not None and any(support.kind is Kind.COLUMN for support in beam.line.supports)


def _possible_ribs(beams: list[Footprint]) -> list[Footprint]:
    """Beams that meet no column, and their like that happen to land on one."""
    sizes = np.array([(beam.width, beam.bottom) for beam in beams if not _on_column(beam)]).reshape(-1, 2)

    def like_a_joist(beam: Footprint) -> bool:
        alike = int(np.count_nonzero(np.abs(sizes - (beam.width, beam.bottom)).max(axis=1) < 5))
        return beam.members[0].named_rib or (beam.width < _NARROWEST_FRAME_BEAM_MM and alike >= 2)

    return [beam for beam in beams if not _on_column(beam) or like_a_joist(beam)]


def _post(solid: Solid, frame: Frame, soffit: float, lowest: float) -> BaseGeometry:
    """The section of a body that rises to the floor from below. Empty where it does not."""
    bottom, top = _levels(solid.vertices, frame)
    if top < lowest or bottom > soffit - _SHORTEST_POST_MM:
        return shapely.Polygon()
    return snapped(solid.cut(frame, 2, min(top, soffit) - TOUCH_MM))


def _column(line: Line, frame: Frame, soffit: float, lowest: float) -> Footprint | None:
    bottom, top = (frame.to_local(line.frame.point(x))[2] for x in (line.start, line.end))
    if top < lowest or bottom > soffit - _SHORTEST_POST_MM:
        return None
    x = line.start + (min(top, soffit) - TOUCH_MM - bottom) / (top - bottom) * (line.end - line.start)
    across = Frame.along(line.frame.point(x), line.frame.axes[1], unit(line.frame.axes[0]))
    region = hull_of(shapely.get_coordinates(moved(line.section_at(x).region, across, frame)))
    return Footprint(region, Kind.COLUMN, (line.segment_at(x).member,), line)
