"""Collects a topic's specimen from the building."""

from dataclasses import dataclass, replace
from string import ascii_lowercase

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.geometry.arrays import UP, Floats, cross, length_of, lengths_of, unit
from ifccheck.geometry.boxes import BoxIndex, box_of
from ifccheck.geometry.frame import WORLD, Frame
from ifccheck.geometry.solid import Solid
from ifccheck.model.building import Building
from ifccheck.model.elements import Bar, Kind, Member
from ifccheck.model.lines import Line, Segment, Support
from ifccheck.output.dossier import Entry, Topic
from ifccheck.output.drawing.bodies import prism, seen_in
from ifccheck.output.drawing.specimen import Mark, Pose, Specimen
from ifccheck.output.drawing.wires import Wires
from ifccheck.rules.engine.finding import Place

_REACH_MM = 1500.0
_STUB_MM = 220.0
_BEYOND_MARKS_MM = 150.0


@dataclass(frozen=True, slots=True)
class _Concrete:
    frame: Frame
    pose: Pose
    body: Solid | None = None
    neighbours: tuple[Solid, ...] = ()
    voids: tuple[Solid, ...] = ()
    framing: tuple[str, ...] = ()
    cores: tuple[Solid, ...] = ()


def key_of(position: int) -> str:
    """a to z, then aa, ab and so on."""
    before, letter = divmod(position, len(ascii_lowercase))
    return (key_of(before - 1) if before else "") + ascii_lowercase[letter]


class Gatherer:
    def __init__(self, building: Building) -> None:
        self._building = building
        self._fillers = BoxIndex(np.array([filler.solid.box for filler in building.inventory.fillers]))
        boxes = [member.solid.box for member in building.members]
        points = np.concatenate([*boxes, *(bar.points for bar in building.unhosted[:1]), np.empty((0, 3))])
        self._middle: Floats = box_of(points).mean(axis=0) if len(points) else np.zeros(3)

    def specimen(self, topic: Topic) -> Specimen:
        own = self._building.bars_of.get(topic.member, ()) if topic.member else ()
        bars = tuple(dict.fromkeys([*own, *(bar for entry in topic.entries for bar in entry.finding.bars)]))
        concrete = self._concrete(topic.member) if topic.member else self._nothing(topic, bars)
        positions = {bar: position for position, bar in enumerate(bars)}
        marks = tuple(
            _mark(key_of(position), entry, concrete.frame, positions)
            for position, entry in enumerate(topic.entries)
        )
        wires = Wires.of([bar.points for bar in bars]).seen_in(concrete.frame)
        box = _box(concrete.body, wires, marks)
        return Specimen(
            concrete.frame,
            concrete.pose,
            concrete.body,
            concrete.neighbours,
            concrete.voids,
            bars,
            wires.within(*box),
            box,
            marks,
            concrete.framing,
            concrete.cores,
        )

    def _nothing(self, topic: Topic, bars: tuple[Bar, ...]) -> _Concrete:
        if bars:
            return _Concrete(_plane_of(bars[0]), Pose.FLAT)
        places = [entry.finding.place.point for entry in topic.entries if entry.finding.place]
        places += [np.array(gone.location.point_mm) for gone in topic.earlier if gone.location]
        return _Concrete(replace(WORLD, origin=places[0] if places else self._middle), Pose.FLAT)

    def _concrete(self, member: Member) -> _Concrete:
        building = self._building
        if member in building.segment_of:
            return _of_line(*building.segment_of[member])
        if member not in building.slab_of:
            level = min(member.axes, key=lambda axis: round(abs(axis[2]), 3))
            frame = _at_corner(
                Frame.along(member.solid.centre, cross(cross(UP, level), UP), UP), member.solid
            )
            return _Concrete(frame, Pose.FLAT, seen_in(frame, member.solid))
        frame, box = _at_corner(building.slab_of[member].frame, member.solid), member.solid.box
        touching = building.members_near(box, 5.0)
        beams = [other for other in touching if other.kind is Kind.BEAM]
        held_by = [
            o for o in touching if o.kind in (Kind.COLUMN, Kind.WALL) and o.solid.box[0, 2] < box[0, 2]
        ]
        fillers = [building.inventory.fillers[index].solid for index in self._fillers.near(box, 5.0)]
        slab = building.slab_of[member]
        fillers = [
            it for it in fillers if shapely.intersects_xy(slab.outline, *slab.frame.to_local(it.centre)[:2])
        ]
        body = seen_in(frame, member.solid)
        stubs = [_cut_short(seen_in(frame, other.solid), body.box[0, 2] - _STUB_MM, 0.0) for other in held_by]
        return _Concrete(
            frame,
            Pose.FLAT,
            body,
            (*(seen_in(frame, other.solid) for other in beams), *stubs),
            tuple(seen_in(frame, solid) for solid in fillers),
            tuple(other.identity.global_id for other in beams),
        )


def _cut_short(upright: Solid, bottom: float, top: float) -> Solid:
    low, high = (-np.inf, -np.inf, bottom), (np.inf, np.inf, top)
    return Solid.of((np.clip(shell.vertices, low, high), shell.faces) for shell in upright.shells)


def _at_corner(frame: Frame, solid: Solid) -> Frame:
    low, high = box_of(frame.to_local(solid.vertices))
    return replace(frame, origin=frame.point(low[0], low[1], high[2]))


def _plane_of(bar: Bar) -> Frame:
    """A frame that shows a bar's shape, with its longest leg along x."""
    steps = np.diff(bar.points, axis=0)
    along = unit(steps[lengths_of(steps).round().argmax()])
    normals = np.cross(along, steps)
    normal = normals[lengths_of(normals).round().argmax()]
    if length_of(normal) < 1.0:
        normal = UP if abs(along[2]) < 0.9 else WORLD.axes[1]
    return Frame.along(bar.points[0], along, normal if normal[2] > -1e-3 else -normal)


def _of_line(line: Line, segment: Segment) -> _Concrete:
    """Supports are drawn as plain stubs, so that what frames into a member does not set it apart."""
    middle = segment.section.middle
    frame = replace(line.frame, origin=line.frame.point(segment.start, *middle))
    length = segment.end - segment.start

    def stretch_of(region: BaseGeometry, start: float, end: float) -> Solid | None:
        start, end = max(start - segment.start, -_REACH_MM), min(end - segment.start, length + _REACH_MM)
        if end - start < 1.0:
            return None
        return prism(shapely.transform(region, lambda points: (points - middle).round(2)), start, end)

    # A prism has the depth that a beam gave to the slab, which the body lacks.
    body = None if segment.profile else stretch_of(segment.section.region, segment.start, segment.end)
    near = [s for s in line.supports if s.end > segment.start - _STUB_MM and s.start < segment.end + _STUB_MM]
    others = [other for other in line.segments if other is not segment]
    neighbours = [
        *(stretch_of(_stub(line, segment, support), support.start, support.end) for support in near),
        *(stretch_of(other.section.region, other.start, other.end) for other in others),
    ]
    pose = Pose.COLUMN if line.kind is Kind.COLUMN else Pose.BEAM
    return _Concrete(
        frame,
        pose,
        body or seen_in(frame, segment.member.solid),
        tuple(filter(None, neighbours)),
        cores=tuple(seen_in(frame, shape.solid) for shape in line.steel_shapes),
    )


def _stub(line: Line, segment: Segment, support: Support) -> shapely.Polygon:
    section = segment.section
    wide = _STUB_MM if line.kind is Kind.COLUMN or support.kind is Kind.BEAM else 0.0
    deep = 0.0 if line.kind is support.kind is Kind.BEAM else _STUB_MM
    left, right = section.left - wide, section.right + wide
    if line.kind is Kind.BEAM and support.kind is Kind.COLUMN:
        # A column has its true width, since rules measure a beam against it.
        across = line.frame.to_local(np.concatenate([member.solid.vertices for member in support.members]))[
            :, 1
        ]
        left, right = max(across.min(), left - _REACH_MM), min(across.max(), right + _REACH_MM)
    return shapely.box(left, section.bottom - deep, right, section.top + deep)


def _mark(key: str, entry: Entry, frame: Frame, positions: dict[Bar, int]) -> Mark:
    place = entry.finding.place or Place(frame.origin)
    line, stretch = place.line, None
    if line and place.stretch:
        stretch = frame.to_local(
            np.array([line.frame.point(x, *line.section_at(x).middle) for x in place.stretch])
        )
    return Mark(
        key,
        entry,
        frame.to_local(place.point),
        frame.to_local(np.array(place.dimension)) if place.dimension else None,
        stretch,
        frame.axes @ line.frame.axes[0] if line else None,
        np.array([positions[bar] for bar in entry.finding.bars], dtype=np.intp),
    )


def _box(body: Solid | None, wires: Wires, marks: tuple[Mark, ...]) -> Floats:
    outwards = np.array([[-1.0], [1.0]])
    core = body.box if body else box_of(wires.ends.reshape(-1, 3) if len(wires) else np.zeros((1, 3)))
    marked = box_of(np.concatenate([core, *(mark.points for mark in marks)]))
    return box_of(np.concatenate([core + _REACH_MM * outwards, marked + _BEYOND_MARKS_MM * outwards]))
