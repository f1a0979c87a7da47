"""The anchorage of a beam's top and bottom bars in a support."""

from collections.abc import Iterator, Sequence

from ifccheck.codes.nsr10.anchorage import AnchorageLimits
from ifccheck.codes.nsr10.development import Bond
from ifccheck.model.elements import Kind
from ifccheck.model.lines import Face, Span, SpanEnd, Support
from ifccheck.model.materials import Dissipation
from ifccheck.model.reinforcement import Run
from ifccheck.rules.anchorage.embedment import (
    NEAR_FACE_MM,
    Embedded,
    Seat,
    best_share,
    developments,
    embedded,
    entry,
    worst_of,
)
from ifccheck.rules.bond import bonds_at, ties_along
from ifccheck.rules.engine.case import Case
from ifccheck.rules.engine.compare import holds
from ifccheck.rules.engine.finding import Finding, not_applicable, not_checked, on_line
from ifccheck.status import Status
from ifccheck.text import text


def beam_anchorage(span: Span, case: Case) -> Iterator[Finding]:
    if not span.runs:
        yield not_checked(text("bar-anchorage.no-bars"))
        return
    if not any(end.support for end in span.ends):
        yield not_checked(text("bar-anchorage.no-support"))
    for end in span.ends:
        if end.support:
            yield from _BeamEnd(span, end, end.support, case).findings()


class _BeamEnd:
    def __init__(self, span: Span, end: SpanEnd, support: Support, case: Case) -> None:
        self.span, self.end, self.case, self.line = span, end, case, span.line
        self.limits = case.limits(AnchorageLimits)
        self.support = support
        inward = -1.0 if end is span.ends[0] else 1.0
        far = max(support.end, self.line.end) if inward > 0 else min(support.start, self.line.start)
        self.inside = end.station - inward * min(NEAR_FACE_MM, span.length / 4)
        member = self.line.segment_at(end.station - inward).member
        depth = abs(far - end.station)
        self.seat = Seat(member, self.line.frame, self.line, end.station, inward, depth, support.members)
        self.in_frame = support.kind in (Kind.COLUMN, Kind.WALL) and not self.line.is_rib
        self.spliced = {lap.first if inward > 0 else lap.second for lap in self.line.laps}

    def findings(self) -> Iterator[Finding]:
        in_joint = self.in_frame and self.support.kind is Kind.COLUMN and not self.end.continuous
        if (
            in_joint
            and self.case.dissipation is Dissipation.DES
            and self.seat.member.design.seismic is not False
        ):
            yield not_applicable(text("bar-anchorage.des-joint"))
            return
        yield self._top()
        if not self.span.is_cantilever:
            yield self._bottom()

    def _arriving(self, face: Face) -> list[Run]:
        near = self.seat.face - self.seat.inward * 2
        runs = [run for x in (self.inside, near) for run in self.line.face_at(x, face, count_laps_once=False)]
        return list(dict.fromkeys(runs))

    def _bonds(self, bars: Sequence[Embedded]) -> list[Bond]:
        ends = self.seat.face, self.seat.face + self.seat.inward * min(bar.length for bar in bars)
        ties = ties_along(self.line, min(ends), max(ends)) if self.end.continuous else None
        return bonds_at(self.line, self.seat.face - self.seat.inward * 2, [[bar.run] for bar in bars], ties)

    def _spliced_on(self) -> Finding:
        return Finding(Status.NOT_APPLICABLE, text("bar-anchorage.spliced"), member=self.seat.member)

    def _top(self) -> Finding:
        arriving = self._arriving(Face.TOP)
        if not arriving:
            return not_applicable(text("bar-anchorage.no-top-bars"))
        # Bars that stop short beside others that enter are no part of the support's steel.
        entering = [run for run in arriving if self.seat.reach_of(run) > 1] or arriving
        runs = [run for run in entering if run not in self.spliced]
        if not runs:
            return self._spliced_on()
        bars = embedded(self.seat, runs, self.case.building)
        findings = developments(self.seat, bars, self._bonds(bars), self.limits.top_bars, self.case)
        finding = _of_face(worst_of(self.seat, findings, bars), "bar-anchorage.top")
        if self.in_frame or self.span.is_cantilever or self.end.continuous:
            return finding
        return finding.softened(Status.REVIEW, text("bar-anchorage.simple-support"))

    def _bottom(self) -> Finding:
        midspan = self.line.face_at(self.span.middle, Face.BOTTOM)
        if not midspan:
            return not_checked(text("bar-anchorage.no-bottom-bars"))
        continuous = any(end.continuous for end in self.span.ends) or self.in_frame
        needed = self.limits.bottom_share(continuous) * sum(run.bar.area for run in midspan)
        arriving = self._arriving(Face.BOTTOM)
        spliced = [run for run in arriving if run in self.spliced and self.seat.reach_of(run) > 1]
        area = needed - sum(run.bar.area for run in spliced)
        if area <= 0.5:
            return self._spliced_on()
        bars = embedded(self.seat, [r for r in arriving if r not in self.spliced], self.case.building)
        if sum(bar.run.bar.area for bar in bars) < area - 0.5:
            place = on_line(self.line, min(self.inside, self.seat.face), max(self.inside, self.seat.face))
            message = text("bar-anchorage.too-few", area=needed)
            finding = holds(False, self.limits.bottom_bars(), message, place, [run.bar for run in midspan])
            return finding.but(member=self.seat.member)
        return _of_face(self._bottom_length(bars, area), "bar-anchorage.bottom")

    def _bottom_length(self, bars: list[Embedded], area: float) -> Finding:
        def governing(findings: list[Finding]) -> Finding:
            finding = findings[best_share(findings, bars, area) or 0]
            return finding.but(bars=worst_of(self.seat, findings, bars).bars, member=self.seat.member)

        limit = self.limits.bottom_bars()
        entering = governing([entry(self.seat, bar, limit, text("bar-anchorage.entry")) for bar in bars])
        lateral = self._resists_lateral_load()
        if lateral is False or (lateral is None and entering.status is not Status.PASS):
            return entering
        cite = self.limits.bottom_bars_of_frame
        finding = governing(developments(self.seat, bars, self._bonds(bars), cite, self.case))
        return finding if lateral else finding.softened(Status.REVIEW, text("bar-anchorage.lateral"))

    def _resists_lateral_load(self) -> bool | None:
        stated = self.seat.member.design.seismic
        if not self.in_frame or stated is False:
            return False
        if stated or self.case.dissipation is not Dissipation.DMI:
            return True
        return None if self.limits.dmi_frames_develop_bottom_bars else False


def _of_face(finding: Finding, key: str) -> Finding:
    return finding.but(message=text(key, finding=finding.message))
