"""The shear strength of beams and columns."""

from collections.abc import Iterator
from functools import cache, partial

from ifccheck.codes.limit import Limit
from ifccheck.model.elements import Kind
from ifccheck.model.lines import Span
from ifccheck.model.materials import Dissipation
from ifccheck.model.sections import Shape
from ifccheck.rules.engine.case import Case
from ifccheck.rules.engine.compare import at_most
from ifccheck.rules.engine.finding import Finding, not_checked
from ifccheck.rules.engine.registry import Group, rule
from ifccheck.rules.engine.working import Step
from ifccheck.rules.strength.demand import Demand
from ifccheck.rules.strength.judging import (
    Sheet,
    axial_steps,
    concrete_step,
    judged,
    lacking,
    loaded,
    picker,
    usage_of,
    worse,
)
from ifccheck.rules.strength.placement import axis_2_along_z, force_spans
from ifccheck.rules.strength.shear_state import Shear, shear_of
from ifccheck.rules.strength.web import Web
from ifccheck.status import Status
from ifccheck.text import text


@rule("shear-strength", Group.STRENGTH, force_spans, nsr98="C.11.1.1", nsr10="C.11.1.1")
def shear_strength(span: Span, case: Case) -> Iterator[Finding]:
    def judge(demand: Demand) -> Iterator[Finding]:
        in_column = span.line.kind is Kind.COLUMN
        missing = lacking(demand, "V2", "V3") if in_column else lacking(demand, "V2")
        axes = axis_2_along_z(span)
        if not demand.has_depth:
            yield not_checked(text("strength.no-bars"))
            return
        if len(axes) > 1:
            case.assume(text("shear-strength.both-axes"))

        for note in case.project.once(Web, span).assumed.assumptions:
            case.assume(note)
        has_v3 = demand.loads.v3.any() and span.section.shape is not Shape.CIRCLE

        def check(fc: float, strict: bool) -> list[Sheet]:
            along = cache(partial(shear_of, demand, case.project, fc, strict))
            sheets = [_sheet(along(along_z), case) for along_z in axes]
            if not has_v3:
                return sheets
            across = (_sheet(along(not along_z).under_v3(), case) for along_z in axes)
            return [worse(*pair) for pair in zip(sheets, across, strict=True)]

        # In a DES hinge, a stronger concrete may make the axial load too light for Vc to count.
        finding = judged(demand, case, check, eases_with_fc=case.dissipation is not Dissipation.DES)
        yield missing if missing and finding.status is Status.PASS else finding

    return loaded(span, case, judge)


def _sheet(shear: Shear, case: Case) -> Sheet:
    def explain(track: int, section: int) -> tuple[Finding, list[Step]]:
        pick, limits = picker(track, section), shear.limits
        force, design = pick(shear.force) / 1e3, pick(shear.capacity) / 1e3
        steel, cap = pick(shear.steel) / 1e3, pick(shear.cap) / 1e3
        numbers = f"{pick(shear.factor):g}·({pick(shear.concrete) / 1e3:.1f} + {min(steel, cap):.1f})"
        limit = Limit(design, limits.clause, f"Vu ≤ φ·(Vc + Vs) = {numbers} = {design:.1f} kN", "kN")
        finding = at_most(force, limit, text("shear-strength.what", force=shear.name))
        bw, d = pick(shear.bw), pick(shear.d)
        formula = f"(Av/s)·fyt·d = {pick(shear.av):.3f}·{pick(shear.stirrups.fy):g}·{d:.1f}"
        steps = [
            *shear_steps(shear, case, track, section),
            Step(text("shear-strength.spacing"), "s", pick(shear.stirrups.spacing), "mm"),
            Step(
                text("shear-strength.stirrups"),
                "Vs",
                steel - pick(shear.bent) / 1e3,
                "kN",
                formula,
                limits.steel_clause,
            ),
        ]
        if pick(shear.bent):
            steps.append(
                Step(text("shear-strength.bent"), "Vs", pick(shear.bent) / 1e3, "kN", "", limits.steel_clause)
            )
        if steel > cap:
            most = limits.most_steel_symbol
            formula = f"{most}·√f'c·bw·d = {most}·√{shear.fc:g}·{bw:.0f}·{d:.1f}"
            steps.append(Step(text("shear-strength.cap"), "Vs,max", cap, "kN", formula, limits.cap_clause))
        steps.append(
            Step(text("strength.design"), "φVn", design, "kN", f"φ·(Vc + Vs) = {numbers}", limits.clause)
        )
        if shear.hinges and pick(shear.hinges.shear) > design * 1e3:
            finding = finding.because(
                text("shear-strength.below-hinges", shear=pick(shear.hinges.shear) / 1e3)
            )
        return finding, steps

    return Sheet(
        shear.loads,
        shear.force / 1e3,
        shear.capacity / 1e3,
        text("shear-strength.axis"),
        explain,
        lambda x, start, end: shear.web.bars_between(start, end),
        usage_of(shear.force, shear.capacity),
        shear.doubt,
        shear.is_exact,
    )


def shear_steps(shear: Shear, case: Case, track: int, section: int) -> list[Step]:
    """Up to Vc and φ."""
    pick, limits, span = picker(track, section), shear.limits, shear.demand.span
    bw, d, stress = pick(shear.bw), pick(shear.d), pick(shear.axial_stress)
    at_d = shear.is_critical(track, section)
    label, clause = ("shear-strength.at-d", limits.critical_clause) if at_d else ("shear-strength.force", "")
    steps = [
        Step(text(label), "Vu", pick(shear.force) / 1e3, "kN", "", clause),
        *axial_steps(-pick(shear.loads.p)),
        concrete_step(shear.fc),
        Step(text("shear-strength.width"), "bw", bw, "mm"),
        Step(text("shear-strength.depth"), "d", d, "mm"),
    ]
    symbol = limits.concrete_symbol + (
        f"·{limits.rib_bonus:g}" if span.line.is_rib and limits.rib_bonus > 1 else ""
    )
    divisor = 14.0 if stress > 0 else limits.tension_stress
    symbols, numbers = (f"·(1 + {n}/{divisor:.3g})" if stress else "" for n in ("(Nu/Ag)", f"{stress:.2f}"))
    formula = f"{symbol}{symbols}·√f'c·bw·d = {symbol}{numbers}·√{shear.fc:g}·{bw:.0f}·{d:.1f}"
    label, clause = "shear-strength.concrete", limits.tension_clause if stress < 0 else limits.concrete_clause
    factor_clause = limits.factor_clause
    if hinges := shear.hinges:
        factor_clause = limits.seismic_factor_clause(case.dissipation is Dissipation.DES)
        sums = f"ΣM/ln + Vg = {hinges.sway / 1e3:.1f} + {(pick(hinges.shear) - hinges.sway) / 1e3:.1f}"
        steps.append(
            Step(text("shear-strength.hinges"), "Ve", pick(hinges.shear) / 1e3, "kN", sums, factor_clause)
        )
        if hinges.no_concrete is not None and hinges.no_concrete[track, section]:
            label, formula = "shear-strength.no-concrete", ""
            clause = limits.no_concrete_clause(span.line.kind is Kind.COLUMN)
    return [
        *steps,
        Step(text(label), "Vc", pick(shear.concrete) / 1e3, "kN", formula, clause),
        Step(text("strength.factor"), "φ", pick(shear.factor), "", "", factor_clause),
    ]
