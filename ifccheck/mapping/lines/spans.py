"""Clear spans between supports, and the joints and bearings where they meet."""

from collections.abc import Sequence
from itertools import pairwise

from ifccheck.mapping.concrete import CONTACT_MM, Concrete
from ifccheck.mapping.lines.slab_contact import flanges_of
from ifccheck.model.elements import Kind
from ifccheck.model.lines import Bearing, Joint, Line, Span, SpanEnd, Support

# A shorter stub beyond a support is part of the joint.
_SHORTEST_SPAN_MM = 150.0


def spans_of(line: Line, concrete: Concrete) -> list[Span]:
    stretches = [
        (before, after, start, end)
        for before, after in pairwise((None, *line.supports, None))
        for start, end in [(before.end if before else line.start, after.start if after else line.end)]
        if min(end, line.end) - max(start, line.start) >= _SHORTEST_SPAN_MM
    ]
    if not stretches:
        # Held all along, as on a wall. Its detailing is still checked.
        support = line.supports[0] if line.supports else None
        stretches = [(support, support, line.start, line.end)]
    spans = []
    for index, (before, after, start, end) in enumerate(stretches):
        ends = (SpanEnd(start, before, index > 0), SpanEnd(end, after, index < len(stretches) - 1))
        segments = tuple(s for s in line.segments if s.start < end - 1 and s.end > start + 1)
        flanges = flanges_of(line, start, end, concrete) if line.kind is Kind.BEAM else (None, None)
        spans.append(Span(line, ends, segments or (line.segment_at(start),), flanges))
    return spans


def joints_and_bearings(lines: Sequence[Line], spans: Sequence[Span]) -> tuple[list[Joint], list[Bearing]]:
    line_of = {member: line for line in lines for member in line.members if member.kind is line.kind}
    framing: dict[tuple[Line, Support], list[tuple[Span, SpanEnd]]] = {}
    bearings = []
    for span in spans:
        for end in span.ends if span.line.kind is Kind.BEAM else ():
            carrier = line_of.get(end.support.members[0]) if end.support else None
            if carrier is None or end.support is None:
                continue
            meeting = span.point((end.support.start + end.support.end) / 2)
            station = float(carrier.frame.to_local(meeting)[0])
            if carrier.kind is Kind.BEAM:
                bearings.append(Bearing(carrier, station, span, end))
            elif not span.line.is_rib and (floor := _floor_at(carrier, station)):
                framing.setdefault((carrier, floor), []).append((span, end))
    columns = [span for span in spans if span.line.kind is Kind.COLUMN]
    below, above = ({span.ends[side].support: span for span in columns} for side in (1, 0))
    joints = [
        Joint(column, floor, below.get(floor), above.get(floor), tuple(beams))
        for (column, floor), beams in framing.items()
    ]
    return joints, bearings


def _floor_at(column: Line, station: float) -> Support | None:
    return next((s for s in column.supports if s.start - CONTACT_MM <= station <= s.end + CONTACT_MM), None)
