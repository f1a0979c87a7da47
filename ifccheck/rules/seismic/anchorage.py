"""The anchorage of a beam's bars that end in a DES joint."""

from collections.abc import Iterator

from ifccheck.codes.nsr10.frame_columns import FrameColumnLimits
from ifccheck.model.elements import Kind
from ifccheck.model.lines import TOLERANCE_MM, Face, Span, SpanEnd, Support
from ifccheck.rules.anchorage.embedment import NEAR_FACE_MM, Embedded, Seat, embedded, worst_of
from ifccheck.rules.engine.case import Case
from ifccheck.rules.engine.compare import at_least, holds
from ifccheck.rules.engine.finding import Finding, not_applicable, not_checked
from ifccheck.rules.seismic.scope import beams, frame_rule
from ifccheck.rules.seismic.zones import inward
from ifccheck.status import Status
from ifccheck.text import text

# Cover, a hoop, the column's bars and another beam's hook may lie behind a hook.
_BEHIND_HOOK_MM = 150.0
_THICKEST_NUMBER = 11


@frame_rule("joint-anchorage", beams, "C.21.7.5", des_only=True)
def joint_anchorage(span: Span, case: Case) -> Iterator[Finding]:
    if not span.runs:
        yield not_checked(text("frame.no-bars"))
        return
    for end in span.ends:
        if end.support and end.support.kind is Kind.COLUMN:
            yield from _at_column(span, end, end.support, case)
    yield not_applicable(text("joint-anchorage.none"))


def _at_column(span: Span, end: SpanEnd, support: Support, case: Case) -> Iterator[Finding]:
    line, way = span.line, -inward(span, end)
    far = max(support.end, line.end) if way > 0 else min(support.start, line.start)
    member, core = line.segment_at(end.station - way).member, support.end - support.start
    seat = Seat(member, line.frame, line, end.station, way, abs(far - end.station), support.members)
    spliced = {lap.first if way > 0 else lap.second for lap in line.laps}
    stations = [end.station - way * back for back in (min(NEAR_FACE_MM, span.length / 4), 2 * TOLERANCE_MM)]
    for face in Face:
        arriving = list({run: None for x in stations for run in line.face_at(x, face, count_laps_once=False)})
        # Bars that stop short beside others that enter are no part of the joint's steel.
        entering = [run for run in arriving if seat.reach_of(run) > TOLERANCE_MM] or arriving
        runs = [r for r in entering if r not in spliced and not (end.continuous and seat.reach_of(r) > core)]
        if not runs or (span.is_cantilever and face is Face.BOTTOM and not member.design.seismic):
            continue
        bars = embedded(seat, runs, case.building)
        findings = [_anchored(seat, bar, core, case) for bar in bars]
        worst = worst_of(seat, findings, bars)
        yield worst.but(message=text(f"joint-anchorage.{face}", finding=worst.message))


def _anchored(seat: Seat, bar: Embedded, core: float, case: Case) -> Finding:
    limits, steel = case.limits(FrameColumnLimits), bar.run.bar
    place, fy = seat.place(bar.run, bar.length), case.fy(seat.member, steel)
    soffit = seat.line.section_at(seat.face - seat.inward).bottom if seat.line else 0.0
    below = bar.run.at(seat.face)[1] - steel.diameter / 2 - soffit

    def judge(fc: float) -> Finding:
        hooked = limits.hook_in_joint(steel.diameter, fy, fc)
        if bar.hook:
            return at_least(bar.length, hooked, text("joint-anchorage.hooked"), place, [steel])
        limit = limits.straight_in_joint(hooked, below, core)
        return at_least(bar.length, limit, text("joint-anchorage.straight"), place, [steel])

    finding = case.for_any_fc(seat.held_by[0], judge)
    if finding.status is not Status.PASS:
        return finding
    short = core - bar.length
    if short > _BEHIND_HOOK_MM + TOLERANCE_MM:
        finding = holds(
            False, limits.far_face_of_core(), text("joint-anchorage.short", short=short), place, [steel]
        )
        return (
            finding
            if short > core / 2
            else finding.softened(Status.REVIEW, text("joint-anchorage.past-axis"))
        )
    if bar.hook and short < -TOLERANCE_MM:
        return finding.but(status=Status.REVIEW, message=text("joint-anchorage.outside"))
    if not steel.size.at_most(_THICKEST_NUMBER):
        return finding.but(status=Status.REVIEW, message=text("joint-anchorage.too-thick"))
    return finding
