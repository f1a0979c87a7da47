"""An object's forces at the sections of a span where they are judged."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ifccheck.codes.nsr10.shear import ShearLimits
from ifccheck.geometry.arrays import Floats
from ifccheck.model.elements import Kind, Member
from ifccheck.model.lines import Span
from ifccheck.model.materials import UNKNOWN_FC_RANGE, Dissipation
from ifccheck.rules.engine.case import Project
from ifccheck.rules.strength.developed import Bars
from ifccheck.rules.strength.placement import Placed, placed_on
from ifccheck.rules.strength.tracks import AT_STATION_MM, Loads, Tracks, at_once, on_grid
from ifccheck.rules.strength.web import Web, effective_depths, sections_at
from ifccheck.text import Text, text

_EVEN_SHARES = np.arange(8) / 8


@dataclass(frozen=True, eq=False)
class Demand:
    span: Span
    placed: Placed
    member: Member
    x: Floats
    loads: Loads
    """A force that the table lacks is zero here, and named in `absent`."""
    absent: frozenset[str]
    notes: tuple[Text, ...]
    _depths: dict[bool, Floats] = field(default_factory=dict)

    @cached_property
    def together(self) -> Loads:
        """With the Max and the Min of each envelope acting at once."""
        forces = self.placed.forces
        return at_once(self.loads, forces.combinations) if forces.enveloped else self.loads

    @cached_property
    def gross_area(self) -> Floats:
        return np.array([section.area for section in sections_at(self.span, self.x)])

    @cached_property
    def has_depth(self) -> bool:
        """False where some section has no bar to give d."""
        return not np.isnan(self.depths(along_z=True)).any()

    def depths(self, along_z: bool) -> Floats:
        if along_z not in self._depths:
            self._depths[along_z] = effective_depths(self.span, self.x, along_z)
        return self._depths[along_z]

    def depth_under(self, loads: Loads, along_z: bool = True) -> Floats:
        """To the bars that the moment stretches, or the lesser where there is no moment."""
        bottom, top = self.depths(along_z)
        if np.array_equal(bottom, top):
            return self.depths(along_z)[:1]
        depth: Floats = np.where(loads.m3 > 0, bottom, np.where(loads.m3 < 0, top, np.minimum(bottom, top)))
        return depth

    def combination_of(self, loads: Loads, track: int) -> str:
        return self.placed.forces.combinations[int(loads.combination[track])]


def demands_on(span: Span, project: Project) -> list[Demand]:
    """For `Project.once`."""
    demands = []
    for placed in project.once(placed_on, span):
        low, high = max(span.start, placed.stretch[0]), min(span.end, placed.stretch[1])
        # An element may stop a little short of its support.
        low = span.start if low <= span.segments[0].start + AT_STATION_MM else low
        high = span.end if high >= span.segments[-1].end - AT_STATION_MM else high
        member = span.line.segment_at((low + high) / 2).member
        x = np.concatenate([low + (high - low) * _EVEN_SHARES, *_changes(span, member, project)])
        demands.append(_sampled(span, placed, member, x, low, high))
    return demands


def _changes(span: Span, member: Member, project: Project) -> list[Floats]:
    """Stations at which the strength, or the way to reckon it, changes."""
    section, in_column = span.section, span.line.kind is Kind.COLUMN
    changes = [project.once(Web, span).changes]
    changes += [np.array([segment.start - 1, segment.start + 1]) for segment in span.segments[1:]]
    changes += [np.array([x for x, _ in segment.profile]) for segment in span.segments]
    if not in_column:
        changes.append(project.once(Bars, (span, member.design.fc or UNKNOWN_FC_RANGE[0])).changes)
    if project.dissipation is Dissipation.DES:
        side = max(section.depth, section.width) if in_column else section.depth
        hinge = project.edition.limits(ShearLimits).hinge_length(side, span.length, in_column) - 1
        changes.append(np.array([span.start + hinge, span.end - hinge]))
    return changes


def _sampled(span: Span, placed: Placed, member: Member, x: Floats, low: float, high: float) -> Demand:
    tracks = Tracks(placed, low)
    x = np.concatenate([on_grid(x, low), tracks.at])
    x = np.append(np.unique(x[(x >= low) & (x < high - 0.06)]), high)
    loads, widest = tracks.along(x)
    notes = list(placed.notes)
    if widest > span.section.depth:
        notes.append(text("stations.between", gap=widest))
    if not loads.given.all():
        notes.append(text("stations.beyond"))
    if "P" in tracks.absent:
        notes.append(text("stations.no-axial-load"))
    return Demand(span, placed, member, x, loads, tracks.absent, tuple(notes))


def without_forces(span: Span, demands: list[Demand]) -> list[Member]:
    """The span's elements that no object reaches."""
    return [
        segment.member
        for segment in span.segments
        for middle in [(max(segment.start, span.start) + min(segment.end, span.end)) / 2]
        if not any(demand.x[0] <= middle <= demand.x[-1] for demand in demands)
    ]
