"""The flexural strength of beams."""

from collections.abc import Iterator
from functools import cache, partial

import numpy as np

from ifccheck.codes.limit import Limit
from ifccheck.codes.nsr10.column_strength import ColumnStrengthLimits
from ifccheck.codes.nsr10.flexure import FlexureLimits
from ifccheck.geometry.arrays import Bools, Floats
from ifccheck.mechanics.bending import BOTTOM, LEFT, RIGHT, TOP
from ifccheck.model.elements import Kind
from ifccheck.model.lines import Span
from ifccheck.rules.engine.case import Case, Project
from ifccheck.rules.engine.compare import at_most
from ifccheck.rules.engine.finding import Finding
from ifccheck.rules.engine.registry import Group, rule
from ifccheck.rules.engine.working import Step
from ifccheck.rules.strength.demand import Demand
from ifccheck.rules.strength.developed import Bars
from ifccheck.rules.strength.judging import (
    ON_LIMIT,
    UNBOUNDED,
    Sheet,
    axial_steps,
    concrete_step,
    judged,
    lacking,
    loaded,
    picker,
    usage_of,
)
from ifccheck.rules.strength.moments import Strength, moments_of, strength_along, wings_of
from ifccheck.rules.strength.placement import force_spans
from ifccheck.rules.strength.tracks import Loads
from ifccheck.text import Text, text

# What an analysis prints at a pin.
_NOISE_NMM = 1e4
_NOISE_N = 100.0
_REMAINDER_NMM = 100.0
_CRUSHED = 1e6
"""The usage where the axial load alone is too much."""
_NAMES = {TOP: "sagging", BOTTOM: "hogging", RIGHT: "sideways"}


def beams_with_forces(project: Project) -> list[Span]:
    return [span for span in force_spans(project) if span.line.kind is Kind.BEAM]


@rule("flexural-strength", Group.STRENGTH, beams_with_forces, nsr98="C.10.2", nsr10="C.10.2")
def flexural_strength(span: Span, case: Case) -> Iterator[Finding]:
    def judge(demand: Demand) -> Iterator[Finding]:
        if missing := lacking(demand, "M3"):
            yield missing
            return
        loads = demand.loads
        pulled = loads.p.max() > _NOISE_N
        hogs = loads.m3.min() < -_NOISE_NMM
        sags = (loads.m3 + loads.bulge).max() > _NOISE_NMM or not hogs
        flexure = cache(partial(_Flexure, demand, case))

        def check(side: float, fc: float, strict: bool) -> list[Sheet]:
            return [flexure(fc).sheet(side, strict)]

        sides = {TOP: sags or pulled, BOTTOM: hogs or pulled, RIGHT: np.abs(loads.m2).max() > _NOISE_NMM}
        for side in (side for side, matters in sides.items() if matters):
            yield (finding := judged(demand, case, partial(check, side), eases_with_fc=True))
            if finding.unit == "kN":
                return  # The axial load alone is too much, whatever the moment.

    return loaded(span, case, judge)


def assume_development(bars: Bars, case: Case) -> None:
    notes = [*bars.assumed.assumptions, text("strength.developed")]
    if any(end.support is None for end in bars.span.ends):
        notes.append(text("strength.free-end"))
    if case.limits(FlexureLimits).is_borrowed:
        notes.append(text("strength.borrowed"))
    for note in notes:
        case.assume(note)


def _chosen(where: Bools, first: Strength, second: Strength) -> Strength:
    return Strength(*(np.where(where, a, b) for a, b in zip(first, second, strict=True)))


def _usage(moment: Floats, axial: Floats, strength: Strength) -> Floats:
    """Under tension, bars on one face alone need a moment, so the strength the other way is below zero."""
    design = strength.design
    usage: Floats = np.maximum(moment, 0.0) / np.maximum(design, _NOISE_NMM)
    if design.min() <= _NOISE_NMM:
        usage = np.where(design > _NOISE_NMM, usage, UNBOUNDED * (moment > design + _NOISE_NMM))
    if axial.any():
        crushed = (axial < strength.least_axial - _NOISE_N) | (axial > strength.most_axial)
        usage = np.where(crushed, _CRUSHED, usage)
    return usage


class _Flexure:
    def __init__(self, demand: Demand, case: Case, fc: float) -> None:
        self.demand, self.case, self.fc = demand, case, fc
        self.limits = case.limits(FlexureLimits)
        self.bars = case.project.once(Bars, (demand.span, fc))
        self._areas: dict[bool, Floats] = {}
        self._strengths: dict[tuple[bool, float, bool], Strength] = {}
        assume_development(self.bars, case)

    def _areas_of(self, anchored: bool) -> Floats:
        if anchored not in self._areas:
            self._areas[anchored] = self.bars.areas_at(self.demand.x, anchored)
        return self._areas[anchored]

    def _strength(self, loads: Loads, side: float, anchored: bool) -> Strength:
        key = loads is self.demand.loads, side, anchored
        if key not in self._strengths:
            areas = self._areas_of(anchored)
            strength = strength_along(self.demand, loads.p, side, self.bars, areas, self.fc, self.limits)
            share = self.case.limits(ColumnStrengthLimits).cap_share(spiral=False)
            self._strengths[key] = strength._replace(most_axial=share * strength.most_axial)
        return self._strengths[key]

    def _sideways(self, loads: Loads) -> Strength:
        """The weaker of the two senses, since M2's sign turns with the stations."""
        right, left = (self._strength(loads, side, anchored=True) for side in (RIGHT, LEFT))
        return _chosen(left.design < right.design, left, right)

    def _upright(self, loads: Loads, side: float, excused: Bools) -> Strength:
        if excused.all() or not excused.any():
            return self._strength(loads, side, bool(excused[0, 0]))
        return _chosen(excused, self._strength(loads, side, True), self._strength(loads, side, False))

    def sheet(self, side: float, strict: bool) -> Sheet:
        loads = self.demand.together if strict else self.demand.loads
        # A force without a station is not known to act at a support.
        excused = ~loads.given | (loads.anywhere[:, None] & (side == TOP or not strict))
        if side == RIGHT:
            moment, strength = np.abs(loads.m2), self._sideways(loads)
        else:
            moment, strength = moments_of(loads, side == TOP, strict), self._upright(loads, side, excused)
        if side == TOP and loads.anywhere.any():
            self.case.assume(text("flexural-strength.anchored"))
        usage = alone = _usage(moment, -loads.p, strength)
        if strict and side != RIGHT and loads.m2.any():
            sideways = usage_of(np.abs(loads.m2), self._sideways(loads).design)
            usage = usage + np.where((sideways <= 1) & (moment > 0), sideways, 0.0)

        def explain(track: int, section: int) -> tuple[Finding, list[Step]]:
            pick = picker(track, section)
            at = Strength(*map(pick, strength))  # type: ignore[arg-type]
            if alone[track, section] == _CRUSHED:
                return self._axial(-pick(loads.p), at), []
            areas = self._areas_of(bool(excused[track, section]))[section]
            value = pick(moment) if at.design < 0 else max(pick(moment), 0.0)
            return self._explained(side, value / 1e6, -pick(loads.p), at, areas, section)

        def doubt(track: int, section: int) -> Text | None:
            if alone[track, section] <= ON_LIMIT:
                return text("flexural-strength.biaxial", usage=float(usage[track, section]))
            return text("strength.turns-on-anchorage") if loads.anywhere[track] and side == BOTTOM else None

        upper = {TOP: False, BOTTOM: True}.get(side)
        return Sheet(
            loads,
            np.maximum(moment, 0.0) / 1e6,
            strength.design / 1e6,
            text(f"flexural-strength.axis.{_NAMES[side]}"),
            explain,
            lambda x, start, end: self.bars.near(x, upper),
            usage,
            doubt,
        )

    def _axial(self, load: float, at: Strength) -> Finding:
        value = abs(float(at.most_axial if load > 0 else at.least_axial)) / 1e3
        clause = self.case.limits(ColumnStrengthLimits).cap_clause if load > 0 else self.limits.clause
        limit = Limit(value, clause, f"Pu ≤ φPn = {value:.1f} kN", "kN")
        return at_most(abs(load) / 1e3, limit, text("flexural-strength.axial"))

    def _explained(
        self, side: float, moment: float, axial: float, at: Strength, areas: Floats, section: int
    ) -> tuple[Finding, list[Step]]:
        span, limits, x = self.demand.span, self.limits, float(self.demand.x[section])
        # A section with no developed bar has no strength, but for the solver's remainder.
        design, nominal = (
            float(it) / 1e6 if abs(it) > _REMAINDER_NMM else 0.0 for it in (at.design, at.nominal)
        )
        factor = float(at.factor)
        numbers = f"{factor:.3g}·{nominal:.1f}"
        limit = Limit(design, limits.clause, f"Mu ≤ φ·Mn = {numbers} = {design:.1f} kN·m", "kN·m")
        what = text(f"flexural-strength.{_NAMES[side]}")
        steps = [Step(what, "Mu", moment, "kN·m"), *axial_steps(axial), concrete_step(self.fc)]
        if side != RIGHT:
            middle = span.line.section_at(x).middle[1]
            stretched = [
                (run.at(x)[1] < middle - 1) if side == TOP else (run.at(x)[1] > middle + 1)
                for run in self.bars.runs
            ]
            steps.append(Step(text("flexural-strength.steel"), "As", float(areas[stretched].sum()), "mm²"))
        if side == TOP and any(span.flanges):
            width = span.section.width + sum(overhang for overhang, _ in wings_of(span, limits))
            steps.append(Step(text("flexural-strength.flange"), "bf", width, "mm", "", limits.flange_clause))
        steps += [
            Step(text("flexural-strength.neutral-axis"), "c", float(at.depth), "mm", "", limits.clause),
            Step(text("flexural-strength.strain"), "εt", min(float(at.strain), 1.0)),
            Step(text("flexural-strength.nominal"), "Mn", nominal, "kN·m", "", limits.clause),
            Step(text("strength.factor"), "φ", factor, "", "", limits.factor_clause),
            Step(text("strength.design"), "φMn", design, "kN·m", f"φ·Mn = {numbers}"),
        ]
        return at_most(moment, limit, what), steps
