"""The measured building: all that a rule may see."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ifccheck.geometry.arrays import Floats
from ifccheck.geometry.boxes import BoxIndex
from ifccheck.model.elements import Bar, Member, Omitted
from ifccheck.model.inventory import Inventory
from ifccheck.model.lines import Bearing, Joint, Line, Segment, Span
from ifccheck.model.slabs import Slab


@dataclass(frozen=True, eq=False)
class Building:
    inventory: Inventory
    lines: tuple[Line, ...]
    spans: tuple[Span, ...]
    joints: tuple[Joint, ...]
    bearings: tuple[Bearing, ...]
    slabs: tuple[Slab, ...]
    bars_of: Mapping[Member, tuple[Bar, ...]]
    """Each member's own bars, without duplicates. A bar may serve several members."""
    host_of: Mapping[Bar, Member]
    """The one member that answers for a bar, so that a fault of the bar is reported once."""
    duplicates: Mapping[Bar, Bar]
    """Each surplus copy, with the bar that it repeats."""
    unhosted: tuple[Bar, ...]
    unmeasured: Mapping[Member, Omitted]
    """Members whose body was read but has no shape that the rules can use."""

    @property
    def members(self) -> tuple[Member, ...]:
        return self.inventory.members

    @cached_property
    def segment_of(self) -> Mapping[Member, tuple[Line, Segment]]:
        """Where each measured beam and column lies."""
        return {
            segment.member: (line, segment)
            for line in self.lines
            for segment in line.segments
            if segment.member.kind is line.kind
        }

    @cached_property
    def slab_of(self) -> Mapping[Member, Slab]:
        return {slab.member: slab for slab in self.slabs}

    @cached_property
    def spans_of(self) -> Mapping[Line, list[Span]]:
        spans: dict[Line, list[Span]] = {line: [] for line in self.lines}
        for span in self.spans:
            spans[span.line].append(span)
        return spans

    @cached_property
    def without_longitudinal_bars(self) -> Mapping[Member, tuple[float, float]]:
        """Beams and columns that have stirrups but no bar along a span, with that stretch of their line."""
        return {
            segment.member: (max(segment.start, span.start), min(segment.end, span.end))
            for span in self.spans
            if not any(
                run.start <= span.middle + span.length / 4 and run.end >= span.middle - span.length / 4
                for run in span.line.runs
            )
            for segment in span.segments
            if segment.member.covered
            and segment.member.kind is span.line.kind
            and self.bars_of[segment.member]
        }

    @cached_property
    def _index(self) -> BoxIndex:
        return BoxIndex(np.array([member.solid.box for member in self.members]))

    def members_near(self, box: Floats, margin: float = 0.0) -> list[Member]:
        return [self.members[index] for index in self._index.near(box, margin)]
