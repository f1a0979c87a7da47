"""What holds each line, found from contact between bodies."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ifccheck.geometry.arrays import cross, length_of
from ifccheck.geometry.rays import Interval, joined, passages
from ifccheck.mapping.concrete import CONTACT_MM, Concrete
from ifccheck.model.elements import Kind, Member
from ifccheck.model.lines import Line, Segment, Support

# A merged support takes the first of its members' kinds.
_PRECEDENCE = (Kind.COLUMN, Kind.WALL, Kind.FOOTING, Kind.PILE, Kind.OTHER, Kind.BEAM, Kind.SLAB)
_GROUNDED = frozenset({Kind.COLUMN, Kind.WALL, Kind.FOOTING, Kind.PILE})
_SKIN_MM = 10.0
# Of two beams that could each carry the other, one this much deeper does.
_DEEPER = 1.15


@dataclass(frozen=True, slots=True, eq=False)
class _Crossing:
    """Another beam line across this one."""

    line: Line
    other: Line
    support: Support
    other_station: float

    @property
    def station(self) -> float:
        return (self.support.start + self.support.end) / 2

    def reversed(self) -> "_Crossing":
        """The same meeting seen from the other line, whose own body a beam that butts on it never enters."""
        segment = self.line.segment_at(self.station)
        sine = length_of(cross(self.line.frame.axes[0], self.other.frame.axes[0]))
        half = segment.section.width / 2 / sine
        faces = round(self.other_station - half, 2), round(self.other_station + half, 2)
        return _Crossing(self.other, self.line, Support(*faces, Kind.BEAM, (segment.member,)), self.station)


def with_supports(lines: Sequence[Line], concrete: Concrete) -> list[Line]:
    line_of = {member: line for line in lines for member in line.members}
    held: dict[Line, list[Support]] = {line: [] for line in lines}
    crossings: list[_Crossing] = []
    for line in lines:
        for segment in line.segments:
            near = concrete.near(segment.member.solid.box, CONTACT_MM)
            others = [member for member in near if line_of.get(member) is not line]
            if line.kind is Kind.COLUMN:
                held[line] += _floors(line, segment, others)
                continue
            for support in _contacts(line, segment, others):
                other = line_of.get(support.members[0])
                if support.kind is not Kind.BEAM or other is None:
                    held[line].append(support)
                elif abs(line.frame.axes[0] @ other.frame.axes[0]) < 0.97:
                    meeting = line.frame.point((support.start + support.end) / 2, *segment.section.middle)
                    crossings.append(_Crossing(line, other, support, float(other.frame.to_local(meeting)[0])))
    for column, floor in _beams_at_columns(held, line_of):
        held[column].append(floor)
    seen = {(crossing.line, crossing.other) for crossing in crossings}
    crossings += [c.reversed() for c in crossings if (c.other, c.line) not in seen]
    _rest_beams_on_beams(crossings, held)
    return [replace(line, supports=_merged(held[line])) for line in lines]


def _touching(intervals: Iterable[Interval], segment: Segment) -> list[Interval]:
    reach = (segment.start - CONTACT_MM, segment.end + CONTACT_MM)
    return joined(
        (low, high) for low, high in intervals if high >= reach[0] and low <= reach[1] and high > low + 1
    )


def _contacts(line: Line, segment: Segment, others: list[Member]) -> Iterator[Support]:
    """Where a beam meets what could hold it."""
    sections = dict.fromkeys(segment.section_at(x) for x in (segment.start, segment.end))
    section = min(sections, key=lambda cut: cut.bottom)
    ys = (section.middle[0], section.left + _SKIN_MM, section.right - _SKIN_MM)
    inside = (section.bottom + _SKIN_MM, section.middle[1], section.top - _SKIN_MM)
    below = [cut.bottom - _SKIN_MM for cut in sections]
    origins = line.frame.to_world(np.array([[0.0, y, z] for z in (*inside, *below) for y in ys]))
    for other in others:
        if other.kind is Kind.STAIR or (other.kind is Kind.SLAB and not _is_raft(other, line, segment)):
            continue
        rays = [_touching(ray, segment) for ray in passages(other.solid, origins, line.frame.axes[0])]
        beneath = [interval for ray in rays[len(inside) * len(ys) :] for interval in ray]
        for start, end in joined(interval for ray in rays for interval in ray):
            at_end = min(abs(start - segment.end), abs(end - segment.start)) <= CONTACT_MM
            at_end |= start < segment.start + 1 or end > segment.end - 1
            # A column or a wall that only stands on the beam does not hold it.
            if at_end or other.kind is Kind.BEAM or any(low < end and high > start for low, high in beneath):
                # The faces are where the axis meets them, which matters at a skew or round support.
                central = [p for ray in rays[:: len(ys)] for p in ray if p[0] < end and p[1] > start]
                start, end = _outermost(central) if central else (start, end)
                if (
                    other.kind is not Kind.SLAB
                    or min(end, segment.end) - max(start, segment.start) < section.depth
                ):
                    yield Support(round(start, 2), round(end, 2), other.kind, (other,))


def _outermost(intervals: list[Interval]) -> Interval:
    return min(low for low, _ in intervals), max(high for _, high in intervals)


def _is_raft(slab: Member, line: Line, segment: Segment) -> bool:
    """Only a slab that reaches below a beam can hold its end."""
    soffit = min(line.frame.point(x, 0.0, segment.section.bottom)[2] for x in (segment.start, segment.end))
    return bool(slab.solid.box[0, 2] < soffit - _SKIN_MM)


def _floors(column: Line, segment: Segment, others: list[Member]) -> Iterator[Support]:
    """The slabs and footings that a column passes or stands on, and a beam or a wall under its foot."""
    section = segment.section
    y, z = section.middle
    around = [(y, z), (section.left - _SKIN_MM, z), (section.right + _SKIN_MM, z)]
    around += [(y, section.bottom - _SKIN_MM), (y, section.top + _SKIN_MM)]
    origins = column.frame.to_world(np.array([[0.0, *place] for place in around]))
    for other in others:
        if other.kind is Kind.STAIR:
            continue
        rays = passages(other.solid, origins, column.frame.axes[0])
        is_floor = other.kind in (Kind.SLAB, Kind.FOOTING)
        for start, end in _touching((p for ray in (rays if is_floor else rays[:1]) for p in ray), segment):
            beyond_end = end < segment.start + CONTACT_MM or start > segment.end - CONTACT_MM
            if is_floor or other.kind is Kind.BEAM or beyond_end:
                yield Support(round(start, 2), round(end, 2), other.kind, (other,))


def _beams_at_columns(
    held: dict[Line, list[Support]], line_of: dict[Member, Line]
) -> list[tuple[Line, Support]]:
    floors = []
    for beam, supports in held.items():
        for support in supports if beam.kind is Kind.BEAM else ():
            column = line_of.get(support.members[0])
            if column is None or column.kind is not Kind.COLUMN:
                continue
            for x in (support.start - _SKIN_MM, support.end + _SKIN_MM):
                segment = beam.segment_at(x)
                if segment.start - CONTACT_MM <= x <= segment.end + CONTACT_MM:
                    section = segment.section_at(x)
                    faces = np.array([[x, section.middle[0], z] for z in (section.bottom, section.top)])
                    low, high = column.frame.to_local(beam.frame.to_world(faces))[:, 0].round(2).tolist()
                    floors.append((column, Support(low, high, Kind.BEAM, (segment.member,))))
    return floors


def _rest_beams_on_beams(crossings: list[_Crossing], held: dict[Line, list[Support]]) -> None:
    """Follows the load path up from the ground: a beam that is held on both sides can hold another."""
    pending = [crossing for crossing in crossings if not _at_grounded_support(crossing, held[crossing.line])]
    while pending:
        resting = [crossing for crossing in pending if _rests(crossing, held)]
        # What is left can only hang from a cantilever, or from beams that nothing in the model holds.
        resting = resting or [c for c in pending if held[c.other] and not held[c.line]]
        resting = resting or [
            c for c in pending if _ends_at(c.line, c.station) and not _ends_at(c.other, c.other_station)
        ]
        if not resting:
            return
        for crossing in resting:
            held[crossing.line].append(crossing.support)
        decided = {pair for c in resting for pair in ((c.line, c.other), (c.other, c.line))}
        pending = [crossing for crossing in pending if (crossing.line, crossing.other) not in decided]


def _at_grounded_support(crossing: _Crossing, supports: list[Support]) -> bool:
    start, end = crossing.support.start, crossing.support.end
    return any(s.kind in _GROUNDED and s.start < end and s.end > start for s in supports)


def _spans_over(station: float, supports: list[Support]) -> bool:
    return any(s.start < station for s in supports) and any(s.end > station for s in supports)


def _ends_at(line: Line, station: float) -> bool:
    return min(station - line.start, line.end - station) < line.section_at(station).depth


def _rests(crossing: _Crossing, held: dict[Line, list[Support]]) -> bool:
    line, other = crossing.line, crossing.other
    if not _spans_over(crossing.other_station, held[other]):
        return False
    own, others = line.section_at(crossing.station), other.section_at(crossing.other_station)
    grounded, other_grounded = (any(s.kind in _GROUNDED for s in held[each]) for each in (line, other))
    if not _spans_over(crossing.station, held[line]):
        # A frame beam's cantilever carries the joists that cross it, whatever else holds them.
        return not grounded or (other_grounded and others.area >= own.area - 1)
    return others.depth >= _DEEPER * own.depth and (other_grounded or not grounded)


def _merged(supports: list[Support]) -> tuple[Support, ...]:
    """One support for each place. For a beam, the faces are those of the firmest member there."""
    merged = []
    for start, end in joined(((support.start, support.end) for support in supports), CONTACT_MM):
        here = sorted(
            (s for s in supports if start <= s.start <= end), key=lambda s: _PRECEDENCE.index(s.kind)
        )
        members = tuple(dict.fromkeys(member for support in here for member in support.members))
        columns = [(s.start, s.end) for s in here if s.kind is Kind.COLUMN]
        if len(joined(columns)) == 1:
            start, end = _outermost(columns)
        merged.append(Support(start, end, here[0].kind, members))
    return tuple(merged)
