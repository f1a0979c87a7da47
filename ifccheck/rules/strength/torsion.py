"""Torsion with shear: the size of the section, and the closed stirrups."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from ifccheck.codes.limit import Limit
from ifccheck.codes.nsr10.torsion_details import TorsionDetailLimits
from ifccheck.model.elements import Kind
from ifccheck.model.lines import Span
from ifccheck.model.materials import UNKNOWN_FC_RANGE, Dissipation
from ifccheck.rules.engine.case import Case, Project
from ifccheck.rules.engine.compare import at_least, at_most
from ifccheck.rules.engine.finding import Finding, not_checked
from ifccheck.rules.engine.registry import Group, rule
from ifccheck.rules.engine.working import Step
from ifccheck.rules.strength.demand import Demand, demands_on
from ifccheck.rules.strength.flexure import beams_with_forces
from ifccheck.rules.strength.judging import Sheet, judged, lacking, loaded, picker, usage_of
from ifccheck.rules.strength.placement import force_spans
from ifccheck.rules.strength.shear import shear_steps
from ifccheck.rules.strength.tube import Tube, tube_of
from ifccheck.status import Status
from ifccheck.text import text

_SheetOf = Callable[[Tube, Case, bool], Sheet]


def torsion_findings(
    span: Span, case: Case, acts_with: str, sheet_of: _SheetOf, eases_with_fc: bool = False
) -> Iterator[Finding]:
    """`acts_with` is the other column of the table without which nothing passes."""

    def judge(demand: Demand) -> Iterator[Finding]:
        if missing := lacking(demand, "T"):
            yield missing
        elif not demand.loads.t.any() and not demand.placed.short:
            yield Finding(Status.NOT_APPLICABLE, text("torsion-strength.no-torque"))
        elif not demand.has_depth:
            yield not_checked(text("strength.no-bars"))
        else:
            finding = judged(
                demand, case, lambda fc, strict: [_sheet(demand, case, fc, strict, sheet_of)], eases_with_fc
            )
            missing = lacking(demand, acts_with)
            yield missing if missing and finding.status is Status.PASS else finding

    return loaded(span, case, judge)


def _sheet(demand: Demand, case: Case, fc: float, strict: bool, sheet_of: _SheetOf) -> Sheet:
    tube = tube_of(demand, case.project, fc, strict)
    for note in tube.notes:
        case.assume(note)
    if not tube.over.any():
        return _neglected(tube)
    sheet = sheet_of(tube, case, strict)

    def explain(track: int, section: int) -> tuple[Finding, list[Step]]:
        finding, steps = sheet.explain(track, section)
        pick = picker(track, section)
        if pick(tube.torque) < pick(tube.analysed):
            finding = finding.because(text("torsion-strength.redistributed"))
        elif (
            tube.cap is not None
            and pick(tube.analysed) > pick(tube.cap)
            and demand.member.design.compatibility_torsion is None
        ):
            finding = finding.because(text("torsion-strength.equilibrium", cap=pick(tube.cap) / 1e6))
        return finding, [*tube.steps(track, section), *steps]

    # Where torsion steel is needed at all, that is the section to tell of.
    return replace(sheet, explain=explain, usage=np.where(tube.zone, np.maximum(sheet.usage, 1e-5), 0.0))


def _neglected(tube: Tube) -> Sheet:
    def explain(track: int, section: int) -> tuple[Finding, list[Step]]:
        torque, threshold = steps = tube.threshold_steps(track, section)
        message = text("torsion-strength.neglected", torque=torque.value, threshold=threshold.value)
        return Finding(Status.NOT_APPLICABLE, message, threshold.clause), steps

    usage = usage_of(tube.analysed, tube.threshold)
    axis = text("torsion-strength.axis")
    return Sheet(
        tube.loads,
        tube.analysed / 1e6,
        tube.threshold / 1e6,
        axis,
        explain,
        lambda x, start, end: (),
        usage,
        applies=False,
    )


def _beams_and_reinforced_columns(project: Project) -> list[Span]:
    return [span for span in force_spans(project) if span.line.kind is Kind.BEAM or span.runs]


@rule(
    "torsion-section", Group.STRENGTH, _beams_and_reinforced_columns, nsr98="C.11.6.3.1", nsr10="C.11.5.3.1"
)
def torsion_section(span: Span, case: Case) -> Iterator[Finding]:
    if span.line.kind is Kind.COLUMN:
        return _twisted_column(span, case)
    return torsion_findings(span, case, "V2", _section, eases_with_fc=case.dissipation is not Dissipation.DES)


def _twisted_column(span: Span, case: Case) -> Iterator[Finding]:
    """No rule designs a column for torsion, so a torque that counts must not pass in silence."""
    for demand in case.project.once(demands_on, span):
        if demand.loads.t.any() and demand.has_depth:
            tube = tube_of(demand, case.project, demand.member.design.fc or UNKNOWN_FC_RANGE[0], True)
            if tube.over.any():
                yield not_checked(
                    text("torsion-section.column", torque=tube.analysed[tube.over].max().item() / 1e6)
                )


def _section(tube: Tube, case: Case, strict: bool) -> Sheet:
    shear, hollow = tube.shear, tube.wall > 0
    area = shear.bw * shear.d
    thickness = np.where(hollow, np.minimum(tube.wall, tube.aoh / tube.ph), tube.aoh / tube.ph)
    sheared, twisted = shear.force / area, tube.torque / (1.7 * tube.aoh * thickness)
    stress = np.where(hollow, sheared + twisted, np.hypot(sheared, twisted))
    cap = shear.factor * (shear.concrete + shear.cap) / area

    def explain(track: int, section: int) -> tuple[Finding, list[Step]]:
        pick, clause, most = (
            picker(track, section),
            tube.limits.section_clause,
            shear.limits.most_steel_symbol,
        )
        v, t, aoh, ph = pick(sheared), pick(twisted), pick(tube.aoh), pick(tube.ph)
        if pick(thickness) < aoh / ph - 1e-6:
            twist = f"Tu/(1.7·Aoh·t) = {pick(tube.torque):.0f}/(1.7·{aoh:.0f}·{pick(thickness):.0f})"
        else:
            twist = f"Tu·ph/(1.7·Aoh²) = {pick(tube.torque):.0f}·{ph:.0f}/(1.7·{aoh:.0f}²)"
        total = (
            f"vu + vt = {v:.2f} + {t:.2f}" if pick(tube.wall) else f"√(vu² + vt²) = √({v:.2f}² + {t:.2f}²)"
        )
        vc = pick(shear.concrete) / pick(area)
        allowed = f"φ·(vc + {most}·√f'c) = {pick(shear.factor):g}·({vc:.2f} + {most}·√{shear.fc:g})"
        limit = Limit(pick(cap), clause, f"{total} ≤ {allowed} = {pick(cap):.2f} MPa", "MPa")
        return at_most(pick(stress), limit, text("torsion-section.what")), [
            *shear_steps(shear, case, track, section),
            Step(text("torsion-section.shear"), "vu", v, "MPa", "Vu/(bw·d)"),
            Step(text("torsion-section.torsion"), "vt", t, "MPa", twist, clause),
            Step(text("torsion-section.combined"), "v", pick(stress), "MPa", total, clause),
            Step(text("torsion-section.cap"), "vmax", pick(cap), "MPa", allowed, clause),
        ]

    axis = text("torsion-section.axis")
    return Sheet(
        tube.loads,
        stress,
        cap,
        axis,
        explain,
        lambda x, start, end: (),
        usage_of(stress, cap),
        shear.doubt,
        shear.is_exact,
    )


@rule("torsion-stirrups", Group.STRENGTH, beams_with_forces, nsr98="C.11.6.3.6", nsr10="C.11.5.3.6")
def torsion_stirrups(span: Span, case: Case) -> Iterator[Finding]:
    return torsion_findings(span, case, "V2", _stirrups)


def _stirrups(tube: Tube, case: Case, strict: bool) -> Sheet:
    shear, limits, stirrups = tube.shear, tube.limits, tube.shear.stirrups
    least = limits.least_stirrup_stress(shear.fc) * shear.bw / stirrups.fy
    av_needed = shear.av_needed
    combined = av_needed + 2 * tube.at_needed
    required = np.maximum(combined, least)
    # Inner legs and open stirrups carry shear, but no torsion.
    hoop = np.minimum(stirrups.hoop, shear.av)
    provided = np.where(hoop >= 2 * tube.at_needed, shear.av, hoop + np.minimum(shear.av - hoop, av_needed))

    def explain(track: int, section: int) -> tuple[Finding, list[Step]]:
        pick, fy = picker(track, section), float(stirrups.fy[section])
        av, at, symbol = pick(av_needed), pick(tube.at_needed), limits.least_stirrups_symbol
        sums, floor = f"Av/s + 2·At/s = {av:.3f} + 2·{at:.3f}", f"{symbol}·bw/fyt"
        clause = limits.stirrup_clause if pick(combined) >= pick(least) else limits.least_stirrups_clause
        formula = (
            f"(Av + 2At)/s ≥ max(Av/s + 2·At/s, {floor}) = max({av:.3f} + 2·{at:.3f}, {pick(least):.3f})"
        )
        clause = clause if tube.over[track, section] else limits.extension_clause
        limit = Limit(pick(required), clause, f"{formula} = {pick(required):.3f} mm²/mm", "mm²/mm")
        spacing = case.limits(TorsionDetailLimits).stirrup_spacing(pick(tube.ph))
        needed = f"(Vu/φ − Vc)/(fyt·d) = {av * fy * pick(shear.d):.0f}/({fy:g}·{pick(shear.d):.1f})"
        what = text("torsion-stirrups.what")
        return at_least(pick(provided), limit, what), [
            *shear_steps(shear, case, track, section),
            Step(text("torsion-stirrups.shear"), "Av/s", av, "mm²/mm", needed, shear.limits.steel_clause),
            tube.leg_step(track, section),
            Step(
                text("torsion-stirrups.sum"),
                "(Av + 2At)/s",
                pick(combined),
                "mm²/mm",
                sums,
                limits.sum_clause,
            ),
            Step(
                text("torsion-stirrups.least"),
                "(Av + 2At)/s,min",
                pick(least),
                "mm²/mm",
                floor,
                limits.least_stirrups_clause,
            ),
            Step(
                text("torsion-stirrups.widest"), "smax", spacing.value, "mm", "min(ph/8, 300)", spacing.clause
            ),
            Step(text("shear-strength.spacing"), "s", pick(stirrups.spacing), "mm"),
            Step(text("torsion-stirrups.provided"), "(Av + 2At)/s,prov", pick(provided), "mm²/mm"),
        ]

    return Sheet(
        tube.loads,
        np.where(tube.zone, required, 0.0),
        provided,
        text("torsion-stirrups.axis"),
        explain,
        lambda x, start, end: shear.web.bars_between(start, end),
        usage_of(required, provided),
        shear.doubt,
        shear.is_exact,
    )
