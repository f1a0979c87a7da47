"""The bars that join a column to its footing and to its last floor."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from ifccheck.codes.nsr10.anchorage import AnchorageLimits
from ifccheck.codes.nsr10.development import DevelopmentLimits
from ifccheck.model.elements import Kind, Member
from ifccheck.model.lines import TOLERANCE_MM, Span, SpanEnd
from ifccheck.model.materials import UNKNOWN_FC_RANGE
from ifccheck.model.reinforcement import Run
from ifccheck.rules.anchorage.embedment import Embedded, Seat, best_share, developments, embedded, worst_of
from ifccheck.rules.bond import bonds_at
from ifccheck.rules.columns.composite import steel_shapes_in
from ifccheck.rules.engine.case import Case, Project
from ifccheck.rules.engine.compare import at_least, holds
from ifccheck.rules.engine.finding import Finding, not_checked, on_line
from ifccheck.rules.engine.subjects import column_spans
from ifccheck.rules.seismic.scope import in_frame, is_des
from ifccheck.status import Status
from ifccheck.text import text

# Starters of the nearest size in the other series, such as No. 6 under 20 mm bars, are the same steel.
_SAME_STEEL = 0.89
_LEAST_SHARE_AT_HEAD = 0.5
# Of a floor's depth: a bar that enters less stops at its underside, as good as.
_LEAST_ENTRY = 0.25


def end_storeys(project: Project) -> list[Span]:
    """Other rules tell of a column that has no bars."""
    return [
        span for span in column_spans(project) if (_footings(span) or _ends_in_floor(span)) and _steel(span)
    ]


def column_anchorage(span: Span, case: Case) -> Iterator[Finding]:
    if steel_shapes_in(span):
        yield not_checked(text("bar-anchorage.composite"))
        return
    area = _steel(span)
    if _footings(span):
        finding = _foot(span, area, case)
        yield finding.but(message=text("bar-anchorage.foot", finding=finding.message))
    if _ends_in_floor(span):
        yield _head(span, area, case)


def _steel(span: Span) -> float:
    """The least at three heights, since starters that pair with no bar would count twice."""
    areas = (_area(span.line.runs_at(span.start + share * span.length)) for share in (0.3, 0.5, 0.7))
    return min(filter(None, areas), default=0.0)


def _held_by(end: SpanEnd, *kinds: Kind) -> tuple[Member, ...]:
    return tuple(member for member in end.support.members if member.kind in kinds) if end.support else ()


def _footings(span: Span) -> tuple[Member, ...]:
    """A column that goes on below, as through a foundation slab, is not anchored there."""
    return () if span.ends[0].continuous else _held_by(span.ends[0], Kind.FOOTING)


def _ends_in_floor(span: Span) -> bool:
    return not span.ends[1].continuous and bool(_held_by(span.ends[1], Kind.BEAM, Kind.SLAB))


def _area(runs: Iterable[Run]) -> float:
    return sum(run.bar.area for run in runs)


def _seat(span: Span, end: SpanEnd) -> Seat:
    line, inward = span.line, -1.0 if end is span.ends[0] else 1.0
    depth = end.support.end - end.support.start if end.support else 0.0
    member = line.segment_at(end.station - inward).member
    return Seat(member, line.frame, line, end.station, inward, depth, ())


def _footing_seat(span: Span) -> Seat:
    """At the footing's own top, which is under any ground beam that lies on it."""
    seat, footings = _seat(span, span.ends[0]), _footings(span)
    top = max(float(seat.frame.to_local(footing.solid.vertices)[:, 0].max()) for footing in footings)
    above = max(seat.face - top, 0.0)
    return replace(seat, face=seat.face - above, depth=seat.depth - above, held_by=footings)


def _foot(span: Span, area: float, case: Case) -> Finding:
    line, limits, seat = span.line, case.limits(AnchorageLimits), _footing_seat(span)
    x = seat.face + 2 * TOLERANCE_MM
    bars = [
        bar
        for bar in embedded(seat, line.runs_at(x, count_laps_once=False), case.building)
        if bar.length >= limits.shortest_dowel(bar.run.bar.size, bar.hook is not None) - TOLERANCE_MM
    ]
    crossing, place = _area(bar.run for bar in bars), on_line(line, seat.face)
    own = [run.bar for run in line.runs_at(span.middle)]
    least = limits.dowel_area(line.section_at(x).area)
    enough = at_least(crossing, least, text("bar-anchorage.dowel-area"), place, own).but(member=seat.member)
    if enough.status is not Status.PASS:
        in_column = {*(run.bar for run in line.runs), *(bar for ties in line.stirrups for bar in ties.bars)}
        if all(bar in in_column for footing in seat.held_by for bar in case.building.bars_of[footing]):
            return enough.softened(Status.REVIEW, text("bar-anchorage.bare-footing"))
        return enough
    if crossing < (_SAME_STEEL if len(bars) >= len(own) else 1.0) * area - 0.5:
        message = text("bar-anchorage.fewer-dowels", entering=crossing, area=area)
        return Finding(
            Status.REVIEW,
            message,
            limits.dowels(least).clause,
            place=place,
            bars=tuple(own),
            member=seat.member,
        )
    return _developed(span, seat, bars, min(area, crossing), case)


def _developed(span: Span, seat: Seat, bars: list[Embedded], area: float, case: Case) -> Finding:
    """Bars beyond the best anchored ones that make up the area may stop where they like."""
    bonds = bonds_at(span.line, seat.face + 2 * TOLERANCE_MM, [[bar.run] for bar in bars], None)
    limits, in_tension = case.limits(AnchorageLimits), is_des(case) and in_frame(span, case.project)
    cite = limits.dowels_of_des_frame if in_tension else limits.dowels
    findings = developments(seat, bars, bonds, cite, case)
    finding = findings[best_share(findings, bars, area) or 0].but(member=seat.member)
    if finding.status is not Status.PASS:
        finding = finding.but(bars=worst_of(seat, findings, bars).bars)
    if in_tension or finding.status is not Status.FAIL:
        return finding
    thickest = max(finding.bars, key=lambda bar: bar.diameter)
    fc = seat.held_by[0].design.fc or UNKNOWN_FC_RANGE[0]
    ldc = case.limits(DevelopmentLimits).compressed(thickest.size, case.fy(seat.member, thickest), fc)
    return finding.softened(Status.REVIEW, text("bar-anchorage.unless-compressed", ldc=ldc.value))


def _head(span: Span, area: float, case: Case) -> Finding:
    line, seat = span.line, _seat(span, span.ends[1])
    crossing = [run for run in line.runs if run.start < seat.face]
    entering = _area(run for run in crossing if seat.reach_of(run) >= _LEAST_ENTRY * seat.depth)
    enters = entering >= _LEAST_SHARE_AT_HEAD * area
    short = text("bar-anchorage.head-short", entering=entering, area=area)
    limit, bars = case.limits(AnchorageLimits).column_head(), [run.bar for run in line.runs_at(span.middle)]
    finding = holds(enters, limit, text("bar-anchorage.head-enters"), on_line(line, seat.face), bars)
    return finding.softened(Status.REVIEW, short).but(member=seat.member)
