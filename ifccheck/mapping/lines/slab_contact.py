"""What a slab adds to a beam: the depth that the beam gave it, and flanges."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from ifccheck.geometry.arrays import Floats
from ifccheck.geometry.frame import Frame
from ifccheck.geometry.rays import Interval, joined, passages, without
from ifccheck.geometry.solid import merged
from ifccheck.mapping.concrete import CONTACT_MM, Concrete
from ifccheck.mapping.sections import section_of
from ifccheck.model.elements import Insert, Kind, Member
from ifccheck.model.lines import Flange, Line, Segment
from ifccheck.model.sections import Section, Shape
from ifccheck.text import text

_SEAM_MM = 3.0
_BESIDE_MM = 40.0
# No clause counts more than 8 thicknesses of flange, or more than half the way to the next web.
_FLANGE_REACH_THICKNESSES = 16
_PROBE_SHARES = (0.27, 0.46, 0.71)


def _through(members: Sequence[Member | Insert], origins: Floats, direction: Floats) -> list[list[Interval]]:
    by_member = [passages(member.solid, origins, direction) for member in members]
    return [joined((p for found in by_member for p in found[ray]), _SEAM_MM) for ray in range(len(origins))]


def _less_fillers(
    members: list[Member], origins: Floats, direction: Floats, reach: float, concrete: Concrete
) -> list[list[Interval]]:
    """The concrete that is left along rays, where fillers within `reach` overlap the members."""
    rays = _through(members, origins, direction)
    if fillers := concrete.fillers_near(np.concatenate([origins, origins + direction * reach])):
        holes = _through(fillers, origins, direction)
        return [without(ray, own, _SEAM_MM) for ray, own in zip(rays, holes, strict=True)]
    return rays


def _slabs_near(points: Floats, margin: float, concrete: Concrete) -> list[Member]:
    return [member for member in concrete.near(points, margin) if member.kind is Kind.SLAB]


def with_top_restored(segment: Segment, frame: Frame, concrete: Concrete) -> Segment:
    """The segment with the slab concrete over it, or in its notched top corners, counted as its own."""
    section = segment.section
    ys = [section.left + share * section.width for share in (0.04, 0.46, 0.96)]
    xs = [segment.start + share * (segment.end - segment.start) for share in _PROBE_SHARES]
    origins = frame.to_world(np.array([[x, y, section.top] for x in xs for y in ys]))
    slabs = _slabs_near(origins, _SEAM_MM, concrete)
    if not slabs or section.shape is Shape.CIRCLE:
        return segment
    touching = [
        next((p for p in ray if p[0] <= _SEAM_MM and p[1] >= -_SEAM_MM), None)
        for ray in _through(slabs, origins, frame.axes[2])
    ]
    found = [interval for interval in touching if interval]
    # A slab that stops short of the beam's far face, as at an edge or beside a stair, still takes its top.
    if len(found) < 2:
        return segment
    underside, top = (
        section.top + float(np.median([interval[side] for interval in found])) for side in (0, 1)
    )
    raised = top > section.top + _SEAM_MM and len(found) > len(touching) / 2
    grown = _raised(section, top) if raised else _notches_filled(section, underside)
    if grown is section:
        return segment
    profile = tuple(
        (x, _raised(cut, top) if raised else _notches_filled(cut, underside)) for x, cut in segment.profile
    )
    note = text("assumed.top-in-slab", depth=grown.depth)
    return replace(segment, section=grown, profile=profile, notes=(*segment.notes, note))


def _raised(section: Section, top: float) -> Section:
    crown = section.region & shapely.box(section.left, section.top - 2, section.right, section.top)
    left, _, right, _ = crown.bounds
    return section_of(merged([section.region, shapely.box(left, section.top - 1, right, top)]))


def _notches_filled(section: Section, underside: float) -> Section:
    if section.shape is Shape.RECTANGLE or not section.bottom < underside < section.top:
        return section
    slab = shapely.box(section.left, underside - 1, section.right, section.top)
    below = section.region & shapely.box(section.left, section.bottom, section.right, underside - 1)
    if below.area < 0.98 * section.width * (underside - 1 - section.bottom):
        return section
    return section_of(merged([section.region, slab]))


def flanges_of(
    line: Line, start: float, end: float, concrete: Concrete
) -> tuple[Flange | None, Flange | None]:
    section = line.section_at((start + end) / 2)
    xs = [start + share * (end - start) for share in _PROBE_SHARES]
    ys = (section.left - _BESIDE_MM, section.right + _BESIDE_MM)
    origins = line.frame.to_world(np.array([[x, y, section.top] for y in ys for x in xs]))
    slabs = _slabs_near(origins, CONTACT_MM, concrete)
    if not slabs:
        return None, None
    thicknesses = [
        next((min(high, 0.0) - low for low, high in ray if low < -_SEAM_MM and high > -CONTACT_MM), 0.0)
        for ray in _less_fillers(slabs, origins, line.frame.axes[2], -section.depth, concrete)
    ]
    left, right = min(thicknesses[: len(xs)]), min(thicknesses[len(xs) :])
    return _flange(line, section, xs, -1, left, concrete), _flange(line, section, xs, 1, right, concrete)


def _flange(
    line: Line, section: Section, xs: list[float], side: int, thickness: float, concrete: Concrete
) -> Flange | None:
    if thickness <= 0:
        return None
    face = section.left if side < 0 else section.right
    levels = (section.top - thickness / 2, section.top - thickness - 10)
    origins = line.frame.to_world(np.array([[x, face, z] for z in levels for x in xs]))
    outward, farthest = side * line.frame.axes[1], _FLANGE_REACH_THICKNESSES * thickness
    near = concrete.near(np.concatenate([origins + outward * _BESIDE_MM, origins + outward * farthest]))
    lying = [member for member in near if member.kind is not Kind.COLUMN]
    rays = _less_fillers(lying, origins, outward, farthest, concrete)
    edge = min(
        next((high for low, high in ray if low < _BESIDE_MM < high), _BESIDE_MM) for ray in rays[: len(xs)]
    )
    web = min((low for ray in rays[len(xs) :] for low, _ in ray if low > _BESIDE_MM), default=farthest)
    return Flange(round(thickness, 1), round(min(edge, web, farthest), 1), web < min(edge, farthest))
