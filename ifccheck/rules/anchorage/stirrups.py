"""The anchorage of the ends of a beam's stirrups."""

import math
from collections.abc import Hashable, Iterator
from dataclasses import replace

from ifccheck.codes.nsr10.anchorage import AnchorageLimits
from ifccheck.codes.nsr10.development import Bond, DevelopmentLimits
from ifccheck.geometry.arrays import Floats, length_of
from ifccheck.model.lines import Span
from ifccheck.model.reinforcement import Form, Hook, Stirrup, StirrupSet
from ifccheck.rules.anchorage.hooks import LEAST_HOOK_DEGREES
from ifccheck.rules.beams.torsion_cage import clear_of_ends, sits_in
from ifccheck.rules.bond import clear_cover, within_borrowed_band
from ifccheck.rules.engine.case import Case
from ifccheck.rules.engine.compare import at_least, holds
from ifccheck.rules.engine.finding import Finding, Place, gravest, not_applicable, not_checked, on_line
from ifccheck.rules.engine.registry import Group, rule
from ifccheck.rules.engine.subjects import beam_spans
from ifccheck.rules.gaps import Zones
from ifccheck.status import Status
from ifccheck.text import text

_LAPPED_LEG_DIAMETERS = 3
# A leg of the full depth still stops at the other piece's bend.
_FULL_LEG_SLACK_DIAMETERS = 8


@rule("stirrup-anchorage", Group.DETAILING, beam_spans, nsr98="C.12.13", nsr10="C.12.13")
def stirrup_anchorage(span: Span, case: Case) -> Iterator[Finding]:
    zones = Zones(span)
    low, high = clear_of_ends(span)
    alike: dict[Hashable, list[StirrupSet]] = {}
    for stirrups in span.stirrups:
        x = zones.station_for(min(max(stirrups.station, low), high))
        alike.setdefault((x, *(piece.pattern for piece in stirrups.pieces)), []).append(stirrups)
    faults: dict[Status, list[tuple[Finding, list[StirrupSet]]]] = {}
    for group in alike.values():
        x = zones.station_for(min(max(group[0].station, low), high))
        findings = list(_Anchors(span, group[0], x, case).findings())
        if findings:
            worst = gravest(findings)
            faults.setdefault(worst.status, []).append((worst, group))
    for judged in faults.values():
        worst = gravest([finding for finding, _ in judged])
        sets = sorted((s for _, group in judged for s in group), key=lambda s: s.station)
        place = worst.place and replace(worst.place, stretch=(sets[0].station, sets[-1].station))
        bars = worst.bars if worst.status is Status.PASS else tuple(bar for s in sets for bar in s.bars)
        yield worst.but(place=place, bars=bars)
    if not faults:
        yield not_applicable(text("stirrup-anchorage.none"))


class _Anchors:
    """The ends of the pieces of one set. `x` is where its longitudinal bars are looked for."""

    def __init__(self, span: Span, stirrups: StirrupSet, x: float, case: Case) -> None:
        self.line, self.stirrups, self.case = span.line, stirrups, case
        self.member = span.line.segment_at(stirrups.station).member
        self.section = span.line.section_at(stirrups.station)
        self.limits = case.limits(AnchorageLimits)
        self.bars = [(run.at(x), run.bar) for run in span.line.runs_at(x, count_laps_once=False)]

    def findings(self) -> Iterator[Finding]:
        carry_shear = {piece for _, piece in self.stirrups.legs_along_z} | {self.stirrups.outer}
        for piece in self.stirrups.pieces:
            if piece in carry_shear or piece.form is Form.OPEN:
                yield from self._of_piece(piece)

    def _of_piece(self, piece: Stirrup) -> Iterator[Finding]:
        hooks = [hook if hook and hook.angle >= LEAST_HOOK_DEGREES else None for hook in piece.hooks]
        if piece.form in (Form.CLOSED, Form.ROUND) and not all(hooks):
            yield not_checked(text("stirrup-anchorage.no-hooks-drawn"), self._place(piece.points[0, 1:]))
            return
        for end, hook in zip((0, -1), hooks, strict=True):
            yield self._hooked(piece, hook) if hook else self._unhooked(piece, end)
        if piece.form is Form.OPEN and self.bars and not self.line.is_rib and len(piece.sides) == 3:
            for corner in piece.sides[1]:
                if not self._holds_bar(piece, corner):
                    message = text("stirrup-anchorage.empty-bend")
                    yield holds(False, self.limits.stirrup_bend(), message, self._place(corner), [piece.bar])

    def _place(self, at: Floats) -> Place:
        x = self.stirrups.station
        return replace(on_line(self.line, x), point=self.line.frame.point(x, *at.tolist()))

    def _holds_bar(self, piece: Stirrup, corner: Floats) -> bool:
        y, z = corner.tolist()
        return any(sits_in((y, z), piece.bar, at, bar) for at, bar in self.bars)

    def _is_on_bare_face(self, hook: Hook) -> bool:
        return all(abs(z - hook.corner[2]) > self.section.depth / 4 for (_, z), _ in self.bars)

    def _hooked(self, piece: Stirrup, hook: Hook) -> Finding:
        size, place, clause = piece.bar.size, self._place(hook.corner[1:]), self.limits.stirrup_hook()
        if self.limits.hook_needs_bar(size, self.line.is_rib):
            if not self.bars:
                return not_checked(text("stirrup-anchorage.no-bars"), place)
            if not self._holds_bar(piece, hook.corner[1:]):
                if self.member.design.torsion and piece.form is Form.CLOSED and self._is_on_bare_face(hook):
                    return not_checked(text("torsion.bare-face"), place)
                return holds(False, clause, text("stirrup-anchorage.empty-hook"), place, [piece.bar])
        anchored = holds(True, clause, text("stirrup-anchorage.hooked"), place, [piece.bar])
        if size.at_most(5):
            return anchored
        if not size.at_most(8):
            return replace(anchored, status=Status.REVIEW, message=text("stirrup-anchorage.too-thick"))
        fy, middle = self.case.fy(self.member, piece.bar), self.section.middle[1]
        heights = piece.points[:, 2] - middle
        length = float(heights.max() if hook.corner[2] > middle else -heights.min()) + size.diameter / 2

        def judge(fc: float) -> Finding:
            limit = self.limits.stirrup_embedment(size, fy, fc)
            what = text("stirrup-anchorage.embedment")
            return at_least(length, limit, what, place, [piece.bar]) if limit else anchored

        return self.case.for_any_fc(self.member, judge)

    def _unhooked(self, piece: Stirrup, end: int) -> Finding:
        leg = piece.sides[end]
        place = self._place(piece.points[end, 1:])
        others = [side for other in self.stirrups.pieces if other is not piece for side in other.sides]
        lap = max((_overlap(leg, side, piece.bar.diameter) for side in others), default=0.0)
        if lap <= 0:
            message = text("stirrup-anchorage.unhooked")
            return holds(False, self.limits.stirrup_hook(), message, place, [piece.bar])
        size, fy = piece.bar.size, self.case.fy(self.member, piece.bar)
        y, z = leg.mean(axis=0).tolist()
        bond = Bond(clear_cover(self.section, y, z, size.diameter))

        def judge(fc: float) -> Finding:
            limit = self.limits.stirrup_lap(self.case.limits(DevelopmentLimits).straight(size, fy, fc, bond))
            if lap < limit.value and self._has_full_legs(lap, size.diameter, size.area * fy):
                message = text("stirrup-anchorage.full-legs")
                return Finding(Status.PASS, message, limit.clause, place=place, bars=(piece.bar,))
            finding = at_least(lap, limit, text("stirrup-anchorage.lap"), place, [piece.bar])
            return within_borrowed_band(finding, limit)

        return self.case.for_any_fc(self.member, judge)

    def _has_full_legs(self, lap: float, diameter: float, force: float) -> bool:
        if self.stirrups.outline is None:
            return False
        _, bottom, _, top = self.stirrups.outline.bounds
        full = lap >= top - bottom - _FULL_LEG_SLACK_DIAMETERS * diameter
        return full and self.limits.full_legs_suffice(self.section.depth, self.section.top - bottom, force)


def _overlap(leg: Floats, other: Floats, diameter: float) -> float:
    """The length along which two legs lie side by side."""
    length = length_of(leg[1] - leg[0])
    dy, dz = ((leg[1] - leg[0]) / max(length, 1e-9)).tolist()
    offsets = (other - leg[0]).tolist()
    if any(math.fabs(y * dz - z * dy) > _LAPPED_LEG_DIAMETERS * diameter for y, z in offsets):
        return 0.0
    low, high = sorted(y * dy + z * dz for y, z in offsets)
    return float(min(high, length) - max(low, 0.0))
