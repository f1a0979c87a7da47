"""Beams and columns to lines of bare concrete."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from ifccheck.geometry.boxes import BoxIndex, box_of
from ifccheck.mapping.concrete import Concrete
from ifccheck.mapping.lines.axes import Pose, poses_of
from ifccheck.mapping.lines.chains import chains, settled
from ifccheck.mapping.lines.segments import segment_of
from ifccheck.mapping.lines.slab_contact import with_top_restored
from ifccheck.mapping.lines.supports import with_supports
from ifccheck.model.elements import Insert, Kind, Member
from ifccheck.model.lines import Line, Segment
from ifccheck.text import Text, text


@dataclass(slots=True)
class BareLines:
    lines: list[Line] = field(default_factory=list)
    unmeasured: dict[Member, Text] = field(default_factory=dict)
    as_drawn: dict[Segment, Segment] = field(default_factory=dict)
    """For each segment whose top was restored, the one without it."""


def bare_lines(concrete: Concrete, steel_shapes: Sequence[Insert]) -> BareLines:
    bare = BareLines()
    options = {
        member: poses_of(member) for member in concrete.members if member.kind in (Kind.BEAM, Kind.COLUMN)
    }
    bare.unmeasured = {member: text("unmeasured.no-axis") for member, poses in options.items() if not poses}
    shapes = BoxIndex(np.array([shape.solid.box for shape in steel_shapes]))
    for chain in chains(settled([poses for poses in options.values() if poses], concrete), concrete):
        leader = max(chain, key=lambda pose: round(pose.length))
        segments = [segment for pose in chain if (segment := _segment(pose, leader, concrete, bare))]
        if segments:
            segments.sort(key=lambda segment: segment.start)
            near = (
                sorted({i for s in segments for i in shapes.near(s.member.solid.box)}) if steel_shapes else []
            )
            composite = tuple(
                steel_shapes[i] for i in near if _is_composite(steel_shapes[i], segments, leader)
            )
            bare.lines.append(Line(leader.member.kind, leader.frame, tuple(segments), steel_shapes=composite))
    bare.lines = with_supports(bare.lines, concrete)
    return bare


def _segment(pose: Pose, leader: Pose, concrete: Concrete, bare: BareLines) -> Segment | None:
    drawn = segment_of(pose.member, leader.frame, concrete)
    if isinstance(drawn, Text):
        bare.unmeasured[pose.member] = drawn
        return None
    if pose.member.kind is not Kind.BEAM:
        return drawn
    restored = with_top_restored(drawn, leader.frame, concrete)
    if restored.section.top > drawn.section.top + 1:
        bare.as_drawn[restored] = drawn
    return restored


def _is_composite(shape: Insert, segments: list[Segment], leader: Pose) -> bool:
    """Whether a steel shape goes along most of a column, about the same axis."""
    low, high = box_of(leader.frame.to_local(shape.solid.vertices))
    _, y, z = (low + high) / 2
    return leader.member.kind is Kind.COLUMN and any(
        min(high[0], s.end) - max(low[0], s.start) > (s.end - s.start) / 2
        and s.section.left < y < s.section.right
        and s.section.bottom < z < s.section.top
        for s in segments
    )
