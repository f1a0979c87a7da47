"""Slab elements that make one floor, and what stands under them, in that floor's plan."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from shapely.geometry.base import BaseGeometry

from ifccheck.geometry.arrays import Floats, unit
from ifccheck.geometry.boxes import BoxIndex, box_of
from ifccheck.geometry.frame import Frame
from ifccheck.geometry.solid import Solid, merged, polygons_of
from ifccheck.mapping.slabs.plan import filled, hull_of, joined, moved, scattered, snapped, turned, wider_than
from ifccheck.mapping.slabs.rays import Gauge
from ifccheck.mapping.slabs.shape import PARALLEL
from ifccheck.model.elements import Insert, Kind, Member
from ifccheck.model.inventory import Inventory
from ifccheck.model.lines import Line, Segment
from ifccheck.model.slabs import Slab

# Exporters leave gaps up to twice this where members join.
JOINT_MM = 15.0
NARROWEST_BAY_MM = 300.0
_TOUCH_MM = 30.0
_WIDEST_BEAM_MM = 1000.0
_NARROWEST_FRAME_BEAM_MM = 195.0
# A stub from a footing up to a slab on grade does not carry it.
_SHORTEST_POST_MM = 1200.0


@dataclass(frozen=True, slots=True, eq=False)
class Footprint:
    """A beam element, a wall or a column in a floor's plan."""

    region: BaseGeometry
    kind: Kind
    members: tuple[Member, ...]
    """Empty for a steel column."""
    line: Line | None = None
    width: float = 0.0
    bottom: float = 0.0
    top: float = 0.0

    @property
    def is_held(self) -> bool:
        return bool(self.line and self.line.supports)


@dataclass(frozen=True, eq=False)
class Floor:
    frame: Frame
    outlines: dict[Slab, BaseGeometry]
    """The largest first."""
    fillers: list[Insert]
    carriers: list[Footprint]
    """Walls, and beams that meet a column."""
    joists: list[Footprint]
    """The other beams, which may be ribs."""
    columns: list[Footprint]

    @cached_property
    def plan(self) -> BaseGeometry:
        return merged(self.outlines.values(), JOINT_MM)

    @cached_property
    def deck(self) -> BaseGeometry:
        """The plan with the beams, walls and columns between its slabs."""
        parts = (*self.carriers, *self.joists, *self.columns)
        deck = merged([self.plan, *self._beyond_plan(parts)], JOINT_MM)
        shapely.prepare(deck)
        return deck

    @cached_property
    def shares(self) -> dict[Slab, BaseGeometry]:
        """Each slab's outline, less what a larger one covers."""
        regions = list(self.outlines.values())
        tree = shapely.STRtree(regions)
        return {
            slab: region.difference(merged(regions[i] for i in tree.query(region) if i < own))
            for own, (slab, region) in enumerate(self.outlines.items())
        }

    @cached_property
    def solids(self) -> list[Solid]:
        return [slab.member.solid for slab in self.outlines]

    @cached_property
    def plate(self) -> tuple[float, float] | None:
        """Its soffit and top, where all of its slabs lie between those two planes and hold no filler."""
        heights = self.frame.to_local(np.concatenate([solid.vertices for solid in self.solids]))[:, 2]
        bottom, top = float(heights.min()), float(heights.max())
        flat = np.minimum(heights - bottom, top - heights).max() < 0.1
        return (bottom, top) if flat and not self.fillers else None

    def levels_over(self, region: BaseGeometry) -> Floats:
        """The soffit and top at points scattered over a part of its slabs."""
        if self.plate:
            return np.array([self.plate])
        levels = self.plumb.uppermost(scattered(region))
        found: Floats = levels[~np.isnan(levels[:, 0])]
        return found

    def gauge(self, frame: Frame, with_joists: bool = True) -> Gauge:
        joists = [joist.members[0].solid for joist in self.joists if with_joists]
        return Gauge(frame, self.solids, [filler.solid for filler in self.fillers], joists)

    @cached_property
    def plumb(self) -> Gauge:
        """Measures through the slabs' own bodies."""
        return self.gauge(self.frame, with_joists=False)

    def zones(self, carriers: Iterable[Footprint]) -> list[shapely.Polygon]:
        """The stretches of floor between beams and walls, with their openings filled in."""
        blocked = [carrier.region for carrier in carriers]
        blocked += [column.region for column in self.columns if column not in self.bare_columns]
        # A narrow strip past the end or the face of a support would join the zones on its two sides.
        return polygons_of(wider_than(self._extent - joined(blocked, JOINT_MM), NARROWEST_BAY_MM + 1))

    @cached_property
    def _extent(self) -> BaseGeometry:
        between = [joist & self.plan.convex_hull for joist in self._beyond_plan(self.joists)]
        return filled(merged([self.plan, *(part for part in between if part.area > 0)]))

    def _beyond_plan(self, parts: Iterable[Footprint]) -> list[BaseGeometry]:
        shapely.prepare(self.plan)
        return [part.region for part in parts if not self.plan.covers(part.region)]

    @cached_property
    def bare_columns(self) -> set[Footprint]:
        """Those that no beam or wall meets."""
        tree = shapely.STRtree([carrier.region for carrier in self.carriers])
        return {c for c in self.columns if not len(tree.query(c.region, "dwithin", _TOUCH_MM))}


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
        near = shapely.union_all([outline.buffer(_TOUCH_MM) for outline in outlines.values()])
        shapely.prepare(near)
        found = (_beam(frame, *self._beams[i]) for i in self._beam_index.near(box, _WIDEST_BEAM_MM))
        beams = [b for b in found if b and b.bottom < top + _TOUCH_MM and near.intersects(b.region)]
        joists = _possible_ribs([beam for beam in beams if beam.top > soffit - _TOUCH_MM])
        # Joists may rest on top of what carries them.
        lowest = min([soffit, *(joist.bottom for joist in joists)]) - _TOUCH_MM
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
            p for p in under if p.kind is Kind.COLUMN and len(reach.query(p.region, "dwithin", _TOUCH_MM))
        ]
        fillers = [self._inventory.fillers[i] for i in self._filler_index.near(box, _TOUCH_MM)]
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
    links = np.array([(a, b) for a, b in near if a == b or (a < b and _same_floor(slabs[a], slabs[b]))])
    graph = coo_array((np.ones(len(links)), links.T), shape=(len(slabs), len(slabs)))
    groups: dict[int, list[Slab]] = {}
    for slab, label in zip(slabs, connected_components(graph, directed=False)[1], strict=True):
        groups.setdefault(label, []).append(slab)
    return list(groups.values())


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
    return snapped(solid.cut(frame, 2, min(top, soffit) - _TOUCH_MM))


def _column(line: Line, frame: Frame, soffit: float, lowest: float) -> Footprint | None:
    bottom, top = (frame.to_local(line.frame.point(x))[2] for x in (line.start, line.end))
    if top < lowest or bottom > soffit - _SHORTEST_POST_MM:
        return None
    x = line.start + (min(top, soffit) - _TOUCH_MM - bottom) / (top - bottom) * (line.end - line.start)
    across = Frame.along(line.frame.point(x), line.frame.axes[1], unit(line.frame.axes[0]))
    region = hull_of(shapely.get_coordinates(moved(line.section_at(x).region, across, frame)))
    return Footprint(region, Kind.COLUMN, (line.segment_at(x).member,), line)
