"""The longitudinal steel for torsion, beyond what flexure takes."""

from collections.abc import Iterator

import numpy as np

from ifccheck.codes.limit import Limit
from ifccheck.codes.nsr10.development import root_of
from ifccheck.codes.nsr10.flexure import TENSION_FACTOR, FlexureLimits
from ifccheck.codes.nsr10.shear import MOST_FY
from ifccheck.geometry.arrays import Floats
from ifccheck.model.lines import Span
from ifccheck.rules.engine.case import Case
from ifccheck.rules.engine.compare import at_least
from ifccheck.rules.engine.finding import Finding
from ifccheck.rules.engine.registry import Group, rule
from ifccheck.rules.engine.working import Step
from ifccheck.rules.strength.developed import Bars
from ifccheck.rules.strength.flexure import assume_development, beams_with_forces
from ifccheck.rules.strength.judging import Sheet, concrete_step, picker, usage_of
from ifccheck.rules.strength.moments import flexural_steel, moments_of
from ifccheck.rules.strength.torsion import torsion_findings
from ifccheck.rules.strength.tube import Tube
from ifccheck.rules.strength.web import sections_at
from ifccheck.text import Text, text

# Bars this near to mid-depth, as a share of the depth, serve both halves.
_MIDDLE_BAND = 0.1


@rule("torsion-longitudinal", Group.STRENGTH, beams_with_forces, nsr98="C.11.6.3.7", nsr10="C.11.5.3.7")
def torsion_longitudinal(span: Span, case: Case) -> Iterator[Finding]:
    return torsion_findings(span, case, "M3", _sheet)


def _halves(tube: Tube, bars: Bars, anchored: bool) -> Floats:
    """The developed steel of the lower half of the section, and of the upper half."""
    x = tube.demand.x
    middle, depth = np.array([(s.middle[1], s.depth) for s in sections_at(bars.span, x)]).T[:, :, None]
    height = (bars.places_at(x)[1] - middle) / depth
    upper = np.where(np.abs(height) < _MIDDLE_BAND, 0.5, height > 0)
    areas = bars.areas_at(x, anchored)
    return np.array([(areas * (1 - upper)).sum(axis=1), (areas * upper).sum(axis=1)])


def _sheet(tube: Tube, case: Case, strict: bool) -> Sheet:
    demand, loads, shear, limits, fc = tube.demand, tube.loads, tube.shear, tube.limits, tube.shear.fc
    bars = case.project.once(Bars, (demand.span, fc))
    assume_development(bars, case)
    full_fy = float(bars.fy.min())
    fy, fyt = min(full_fy, MOST_FY), shear.stirrups.fy
    lower, upper = _halves(tube, bars, anchored=False)
    excused = ~loads.given | (loads.anywhere[:, None] & (not strict))
    if excused.any():
        lower, upper = (
            np.where(excused, *pair) for pair in zip(_halves(tube, bars, True), (lower, upper), strict=True)
        )

    sagging, hogging = (np.maximum(moments_of(loads, sense, strict), 0.0) for sense in (True, False))
    moment = sagging - hogging
    flexure = flexural_steel(demand, loads, moment, fc, full_fy, case.limits(FlexureLimits))
    pulled = np.maximum(loads.p, 0.0) / (TENSION_FACTOR * full_fy)
    stretched = np.where(moment > 0, lower, upper) - flexure - pulled / 2
    squeezed = np.where(moment > 0, upper, lower) - pulled / 2
    spare = np.maximum(stretched + squeezed, 0.0)

    truss = tube.at_needed * tube.ph * fyt / fy
    leg = np.maximum(tube.at_needed, limits.least_leg * shear.bw / fyt)
    area = limits.area_for_least_bars(tube.acp, tube.solid_share)
    least = np.maximum(limits.least_bars * root_of(fc) * area / fy - leg * tube.ph * fyt / fy, 0.0)
    # The truss pulls on both halves alike, and the flexural compression relieves only its own.
    relief = np.minimum(np.abs(moment) / (0.9 * shear.d * fy), truss / 2)
    balanced = np.maximum(2 * np.minimum(stretched, squeezed + relief), 0.0)
    lopsided = balanced < truss
    relief = np.where(~lopsided & (spare < truss), relief, 0.0)
    provided = np.where(lopsided, np.minimum(spare, balanced), spare)
    required = np.maximum(truss - relief, least)
    # A section that has the minimum in all is judged on its halves only for the truss.
    required = np.where(lopsided & (spare >= least), truss, required)

    def explain(track: int, section: int) -> tuple[Finding, list[Step]]:
        pick, symbol = picker(track, section), limits.least_bars_symbol
        ratio = f"{pick(tube.ph):.0f}·{pick(fyt):g}/{fy:g}"
        needed = f"(At/s)·ph·fyt/fy = {pick(tube.at_needed):.3f}·{ratio}"
        numbers = f"{symbol}·√{fc:g}·{pick(area):.0f}/{fy:g} − {pick(leg):.3f}·{ratio}"
        floor = f"{symbol}·√f'c·Acp/fy − (At/s)·ph·fyt/fy = {numbers}"
        steps = [
            concrete_step(fc),
            tube.leg_step(track, section),
            Step(text("torsion-longitudinal.truss"), "Al", pick(truss), "mm²", needed, limits.bar_clause),
            Step(
                text("torsion-longitudinal.least"),
                "Al,min",
                pick(least),
                "mm²",
                floor,
                limits.least_bars_clause,
            ),
            Step(text("torsion-longitudinal.moment"), "Mu", pick(moment) / 1e6, "kN·m"),
            Step(text("torsion-longitudinal.developed"), "ΣAs", pick(lower) + pick(upper), "mm²"),
            Step(
                text("torsion-longitudinal.flexure"),
                "As",
                pick(flexure) + pick(pulled),
                "mm²",
                "",
                limits.sum_clause,
            ),
        ]
        formula, clause = f"Al ≥ {needed}", limits.bar_clause
        if pick(relief):
            label = text("torsion-longitudinal.relief")
            steps.append(
                Step(label, "ΔAl", pick(relief), "mm²", "min(Mu/(0.9·d·fy), Al/2)", limits.relief_clause)
            )
            formula = f"Al ≥ (At/s)·ph·fyt/fy − ΔAl = {pick(truss):.0f} − {pick(relief):.0f}"
        if pick(required) > pick(truss) - pick(relief):
            formula, clause = f"Al ≥ {floor}", limits.least_bars_clause
        clause = clause if tube.over[track, section] else limits.extension_clause
        what = text(
            "torsion-longitudinal.lopsided" if pick(provided) < pick(spare) else "torsion-longitudinal.what"
        )
        limit = Limit(pick(required), clause, f"{formula} = {pick(required):.0f} mm²", "mm²")
        return at_least(pick(provided), limit, what), [*steps, Step(what, "Al,prov", pick(provided), "mm²")]

    def doubt(track: int, section: int) -> Text | None:
        return text("strength.turns-on-anchorage") if loads.anywhere[track] else None

    return Sheet(
        loads,
        np.where(tube.zone, required, 0.0),
        provided,
        text("torsion-longitudinal.axis"),
        explain,
        lambda x, start, end: bars.near(x),
        usage_of(required, provided),
        doubt,
        shear.is_exact and not loads.anywhere.any() and not loads.bulge.any(),
    )
