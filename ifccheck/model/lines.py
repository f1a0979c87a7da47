"""Beams, ribs and columns: members in line, their supports and their clear spans."""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from operator import attrgetter

from ifccheck.geometry.arrays import Floats
from ifccheck.geometry.frame import Frame
from ifccheck.model.elements import Insert, Kind, Member
from ifccheck.model.reinforcement import Lap, Run, Spiral, StirrupSet
from ifccheck.model.sections import Section
from ifccheck.text import Text

TOLERANCE_MM = 1.0
_STATION = attrgetter("station")


@dataclass(frozen=True, slots=True, eq=False)
class Segment:
    """One element's stretch of a line."""

    member: Member
    start: float
    end: float
    section: Section
    """The typical section, with the depth that a beam gave to the slab restored."""
    profile: tuple[tuple[float, Section], ...] = ()
    """Sections by station, closely sampled, where the element is haunched or stepped. Else empty."""
    notes: tuple[Text, ...] = ()
    """What was assumed to measure it."""

    def section_at(self, x: float) -> Section:
        if not self.profile:
            return self.section
        return min(self.profile, key=lambda sample: abs(sample[0] - x))[1]


@dataclass(frozen=True, slots=True, eq=False)
class Support:
    """What crosses a line and holds it: for a column, the beams, slab or footing at a floor."""

    start: float
    end: float
    """Its two faces, as stations."""
    kind: Kind
    members: tuple[Member, ...]


@dataclass(frozen=True, eq=False)
class Line:
    """Elements of one kind that follow each other along one axis, across supports, with their steel.

    A beam's z is up. A column's x is up, and its y and z follow its faces.
    """

    kind: Kind
    """BEAM or COLUMN. A rib cut from a slab is a BEAM whose segment's member is the slab."""
    frame: Frame
    segments: tuple[Segment, ...]
    supports: tuple[Support, ...] = ()
    runs: tuple[Run, ...] = ()
    stirrups: tuple[StirrupSet, ...] = ()
    """By station, those in joints included."""
    spirals: tuple[Spiral, ...] = ()
    laps: tuple[Lap, ...] = ()
    is_rib: bool = False
    steel_shapes: tuple[Insert, ...] = ()
    """The steel core or tube of a composite column."""

    @property
    def start(self) -> float:
        return self.segments[0].start

    @cached_property
    def end(self) -> float:
        return max(segment.end for segment in self.segments)

    @cached_property
    def members(self) -> tuple[Member, ...]:
        return tuple(dict.fromkeys(segment.member for segment in self.segments))

    def segment_at(self, x: float) -> Segment:
        """The segment at a station, or the nearest one."""
        if len(self.segments) == 1:
            return self.segments[0]
        if x not in self._segment_by_station:
            # Rounded, so that noise does not choose between two elements at the middle of their support.
            self._segment_by_station[x] = min(
                self.segments, key=lambda segment: round(max(segment.start - x, x - segment.end), 2)
            )
        return self._segment_by_station[x]

    @cached_property
    def _segment_by_station(self) -> dict[float, Segment]:
        return {}

    def section_at(self, x: float) -> Section:
        return self.segment_at(x).section_at(x)

    def runs_at(self, x: float, count_laps_once: bool = True) -> list[Run]:
        """The bars that cross a station. Of two lapped bars, the thinner stands for both."""
        crossing = [run for run in self.runs if run.start <= x < run.end]
        if not count_laps_once:
            return crossing
        doubled = {
            lap.first if lap.first.bar.area > lap.second.bar.area else lap.second
            for lap in self.laps
            if lap.start <= x < lap.end
        }
        return [run for run in crossing if run not in doubled]

    def face_at(self, x: float, face: "Face", count_laps_once: bool = True) -> list[Run]:
        """A beam's top or bottom bars: those in the outer third of the depth, less any skin bars there."""
        section = self.section_at(x)
        edge = section.top if face is Face.TOP else section.bottom
        inward = sorted(
            ((abs(run.at(x)[1] - edge), run) for run in self.runs_at(x, count_laps_once)),
            key=lambda entry: entry[0],
        )
        layers: list[Run] = []
        reach = section.depth / 2 - TOLERANCE_MM
        for distance, run in inward:
            if distance >= reach:
                break
            layers.append(run)
            reach = min(max(section.depth / 3, distance + 10), distance + 2 * run.bar.diameter + 50)
        return layers

    def effective_depth(self, x: float, face: "Face") -> float | None:
        """From the opposite face to the centroid of that face's bars. None where it has none."""
        runs = self.face_at(x, face)
        if not runs:
            return None
        centroid = sum(run.bar.area * run.at(x)[1] for run in runs) / sum(run.bar.area for run in runs)
        section = self.section_at(x)
        return centroid - section.bottom if face is Face.TOP else section.top - centroid

    def stirrups_between(self, start: float, end: float) -> list[StirrupSet]:
        first = bisect_left(self.stirrups, start - TOLERANCE_MM, key=_STATION)
        return list(self.stirrups[first : bisect_right(self.stirrups, end + TOLERANCE_MM, key=_STATION)])


class Face(StrEnum):
    TOP = "top"
    BOTTOM = "bottom"


@dataclass(frozen=True, slots=True, eq=False)
class SpanEnd:
    station: float
    """The face of the support, or the end of the concrete."""
    support: Support | None
    """None where nothing in the model holds it."""
    continuous: bool
    """Whether the line goes on beyond the support."""


@dataclass(frozen=True, slots=True)
class Flange:
    """The slab along one side of a beam."""

    thickness: float
    reach: float
    """The clear distance to the next web, or to the slab's edge."""
    ends_at_web: bool


@dataclass(frozen=True, eq=False)
class Span:
    """A beam's clear span or cantilever, or a column's clear height."""

    line: Line
    ends: tuple[SpanEnd, SpanEnd]
    segments: tuple[Segment, ...]
    flanges: tuple[Flange | None, Flange | None] = (None, None)
    """On the side of negative y, and of positive y."""

    @property
    def start(self) -> float:
        return self.ends[0].station

    @property
    def end(self) -> float:
        return self.ends[1].station

    @cached_property
    def length(self) -> float:
        return self.end - self.start

    @cached_property
    def middle(self) -> float:
        return (self.start + self.end) / 2

    @cached_property
    def members(self) -> tuple[Member, ...]:
        return tuple(dict.fromkeys(segment.member for segment in self.segments))

    @cached_property
    def section(self) -> Section:
        return self.line.section_at(self.middle)

    @cached_property
    def is_cantilever(self) -> bool:
        return sum(end.support is None for end in self.ends) == 1

    @cached_property
    def is_frame_beam(self) -> bool:
        """A beam that meets a column or a wall, as ribs and secondary beams do not."""
        held_by = {end.support.kind for end in self.ends if end.support}
        return (
            self.line.kind is Kind.BEAM and not self.line.is_rib and bool(held_by & {Kind.COLUMN, Kind.WALL})
        )

    @property
    def stirrups(self) -> list[StirrupSet]:
        return self.line.stirrups_between(self.start, self.end)

    @property
    def spirals(self) -> list[Spiral]:
        return [spiral for spiral in self.line.spirals if spiral.start < self.end and spiral.end > self.start]

    @property
    def runs(self) -> list[Run]:
        return [run for run in self.line.runs if run.start < self.end and run.end > self.start]

    def point(self, x: float) -> Floats:
        """The middle of the section at a station, in the world."""
        return self.line.frame.point(x, *self.line.section_at(x).middle)


@dataclass(frozen=True, slots=True, eq=False)
class Joint:
    """Where beams frame into a column."""

    column: Line
    support: Support
    """The stretch of the column that the beams take up."""
    below: Span | None
    above: Span | None
    beams: tuple[tuple[Span, SpanEnd], ...]

    @property
    def members(self) -> tuple[Member, ...]:
        return (self.column.segment_at(self.support.start + TOLERANCE_MM).member,)


@dataclass(frozen=True, slots=True, eq=False)
class Bearing:
    """Where a secondary beam or a rib rests on a girder."""

    girder: Line
    station: float
    """On the girder."""
    carried: Span
    end: SpanEnd

    @property
    def members(self) -> tuple[Member, ...]:
        return (self.girder.segment_at(self.station).member,)
