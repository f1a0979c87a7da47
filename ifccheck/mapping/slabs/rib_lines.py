"""Lines for the ribs that are no elements of their own, so that they can take their bars."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.geometry.arrays import Floats
from ifccheck.geometry.frame import Frame
from ifccheck.mapping.sections import section_of
from ifccheck.mapping.slabs.floors import JOINT_MM, Footprint
from ifccheck.mapping.slabs.grids import Grids
from ifccheck.mapping.slabs.profiles import Profile
from ifccheck.model.elements import Kind
from ifccheck.model.lines import Line, Segment, Support

_IN_LINE_MM = 45.0
_FAR_MM = 1e6


class RibLines:
    def __init__(self, grids: Grids, carriers: Sequence[Footprint]) -> None:
        self._grids, self._floor = grids, grids.floor
        self._carriers = [*carriers, *(c for c in grids.floor.columns if c not in grids.floor.bare_columns)]
        self._carrier_index = shapely.STRtree([carrier.region for carrier in self._carriers])
        self._concrete = self._floor.deck - shapely.union_all(grids.work.hollows.regions)
        self._slabs = list(self._floor.shares)
        self._shares = shapely.STRtree(list(self._floor.shares.values()))

    def __iter__(self) -> Iterator[Line]:
        by_frame: dict[Frame, dict[Profile, None]] = {}
        for row, profile in self._grids.profiles.items():
            if self._grids.work.sides.joist[row] < 0:
                by_frame.setdefault(profile.frame, {})[profile] = None
        for profiles in by_frame.values():
            ranked = sorted(profiles, key=lambda profile: profile.y)
            breaks = np.flatnonzero(np.diff([profile.y for profile in ranked]) > _IN_LINE_MM) + 1
            for first, last in pairwise([0, *breaks, len(ranked)]):
                yield from self._lines(ranked[first:last])

    def _lines(self, profiles: list[Profile]) -> Iterator[Line]:
        """The ribs on one axis. Each goes on through solid zones, to a support that no rib leaves."""
        middle = profiles[len(profiles) // 2]
        frame = Frame(middle.frame.point(0, middle.y, middle.top), middle.frame.axes)
        start, end = (self._floor.frame.to_local(frame.point(x))[:2] for x in (-_FAR_MM, _FAR_MM))
        axis = shapely.LineString([start, end])
        supports = self._supports(axis)
        for low, high in _stretches(axis, self._concrete):
            held = [s for s in supports if s.end > low - JOINT_MM and s.start < high + JOINT_MM]
            faces = [low, *(x for support in held for x in (support.start, support.end)), high]
            segments: list[Segment] = []
            for first, last in [*zip(faces[::2], faces[1::2], strict=True), (math.inf, math.inf)]:
                own = [profile for profile in profiles if first < profile.x < last]
                if own:
                    segments.append(self._segment(frame, segments[-1].end if segments else first, last, own))
                elif segments:
                    begins, ends = segments[0].start - JOINT_MM, segments[-1].end + JOINT_MM
                    touching = tuple(s for s in held if s.end > begins and s.start < ends)
                    yield Line(Kind.BEAM, frame, tuple(segments), touching, is_rib=True)
                    segments = []

    def _supports(self, axis: shapely.LineString) -> list[Support]:
        crossed = (self._carriers[i] for i in self._carrier_index.query(axis, "intersects"))
        found = [Support(*xs, c.kind, c.members) for c in crossed for xs in _stretches(axis, c.region)]
        supports: list[Support] = []
        for support in sorted(found, key=lambda support: support.start):
            if supports and support.start < supports[-1].end + 2 * JOINT_MM:
                last = supports.pop()
                kind = min(last.kind, support.kind)
                support = Support(
                    last.start, max(last.end, support.end), kind, last.members + support.members
                )
            supports.append(support)
        return supports

    def _segment(self, frame: Frame, start: float, end: float, profiles: list[Profile]) -> Segment:
        profile = sorted(profiles, key=lambda profile: profile.mean_width)[(len(profiles) - 1) // 2]
        point = self._floor.frame.to_local(frame.point((start + end) / 2))[:2]
        nearest = self._shares.query_nearest(shapely.Point(point)).min()
        region = shapely.Polygon(_outline(profile) - profile.frame.to_local(frame.origin)[1:])
        return Segment(self._slabs[nearest].member, start, end, section_of(region.buffer(0).simplify(0.5)))


def _stretches(axis: shapely.LineString, region: BaseGeometry) -> list[tuple[float, float]]:
    """Where the axis is inside a region, as stations from its middle."""
    pieces = [piece for piece in shapely.get_parts(axis.intersection(region)) if piece.length > 1]
    stations = (axis.project(shapely.points(shapely.get_coordinates(piece))) - _FAR_MM for piece in pieces)
    return sorted((float(np.min(xs)), float(np.max(xs))) for xs in stations)


def _outline(profile: Profile) -> Floats:
    """The rib's (y, z), carried straight on through the topping and any bottom skin."""
    slices = profile.slices
    rows = np.vstack([[profile.top, *slices[0, 1:]], slices, [profile.bottom, *slices[-1, 1:]]])
    return np.vstack([rows[:, [1, 0]], rows[::-1, [2, 0]]])
