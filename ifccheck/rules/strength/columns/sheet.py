"""The finding for a column's governing load, with its working and its interaction diagram."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from ifccheck.codes.limit import Limit
from ifccheck.codes.nsr10.column_strength import STIFFNESS_FACTOR, ColumnStrengthLimits
from ifccheck.geometry.arrays import Floats
from ifccheck.mechanics.interaction import interaction_surface
from ifccheck.rules.engine.compare import at_most
from ifccheck.rules.engine.finding import Finding, on_line
from ifccheck.rules.engine.working import Chart, Curve, Role, Step, Working
from ifccheck.rules.strength.columns.loads import Slender
from ifccheck.rules.strength.columns.sections import Capacity
from ifccheck.rules.strength.columns.trial import Trial, Worst
from ifccheck.rules.strength.judging import ON_LIMIT, UNBOUNDED
from ifccheck.status import Status
from ifccheck.text import text

_KN, _KN_M = 1e3, 1e6
_RAYS = np.linspace(-np.pi / 2, np.pi / 2, 91)
_NEAR_PLANE_COSINE = math.cos(math.radians(10))


def finding_of(trial: Trial, worst: Worst) -> Finding:
    return _buckling(trial, worst) or _on_surface(trial, worst)


def _buckling(trial: Trial, worst: Worst) -> Finding | None:
    """Past the critical load the magnifier has no value, and neither has a moment."""
    counting = [each for each in trial.slender if each.counts[worst.turn, worst.track]]
    if not counting:
        return None
    weak, axial = min(counting, key=lambda each: each.critical), -float(trial.loads.p[worst.track].min())
    ratio = axial / (STIFFNESS_FACTOR * weak.critical)
    if ratio <= ON_LIMIT:
        return None
    span, limits, pc = trial.bars.span, trial.capacities[0].limits, weak.critical / _KN
    numbers = f"{axial / _KN:.1f}/({STIFFNESS_FACTOR}·{pc:.1f})"
    limit = Limit(1.0, limits.local_clause, f"Pu/({STIFFNESS_FACTOR}·Pc) ≤ 1; {numbers} = {ratio:.3f}", "")
    what = text("column-strength.buckling")
    finding = at_most(ratio, limit, what, on_line(span.line, span.start, span.end))
    steps = (
        Step(text("strength.axial"), "Pu", axial / _KN, "kN"),
        *_slenderness(weak, limits),
        Step(what, "", ratio, "", numbers),
    )
    combination = trial.sampled.placed.forces.combinations[trial.loads.combination[worst.track]]
    message = text("column-strength.buckles", finding=finding.message, combination=combination)
    return finding.but(message=message, working=Working(combination, steps))


def _slenderness(each: Slender, limits: ColumnStrengthLimits) -> Iterator[Step]:
    yield Step(
        text("column-strength.slenderness", h=each.h), "ℓu/r", each.ratio, "", "", limits.slender_clause
    )
    yield Step(
        text("column-strength.critical"), "Pc", each.critical / _KN, "kN", "π²·EI/ℓu²", limits.local_clause
    )


def _on_surface(trial: Trial, worst: Worst) -> Finding:
    span, capacity = trial.bars.span, trial.capacities[worst.station]
    x, ratio, load = (
        float(trial.sampled.x[worst.station]),
        min(worst.ratio, UNBOUNDED),
        trial.points[worst[1:]],
    )
    axial, moment = float(load[0]), math.hypot(load[1], load[2])
    capped = axial > 0 and axial / capacity.cap >= ratio - 1e-9
    if capped:
        formula = f"Pu/φPn,max ≤ 1; {axial / _KN:.1f}/{capacity.cap / _KN:.1f} = {ratio:.3f}"
    elif moment and ratio:
        formula = f"Mu/φMn ≤ 1; {moment / _KN_M:.1f}/{moment / ratio / _KN_M:.1f} = {ratio:.3f}"
    else:
        formula = f"Pu/φPn ≤ 1; Pu/φPn = {ratio:.3f}"
    limit = Limit(1.0, capacity.limits.cap_clause if capped else capacity.limits.clause, formula, "")
    finding = at_most(ratio, limit, text("column-strength.what"), on_line(span.line, x))
    combination = trial.sampled.placed.forces.combinations[trial.loads.combination[worst.track]]
    steps = (
        Step(text("strength.section"), "x", x - span.start, "mm"),
        *_demand(trial, worst),
        *_strength(trial, capacity, worst, capped),
    )
    others = trial.points[worst.case, worst.turn, :, worst.station].copy()
    message = text("strength.under", finding=finding.message, combination=combination, x=x - span.start)
    bars = () if finding.status is Status.PASS else tuple(run.bar for run in trial.bars.runs)
    working = Working(combination, steps, partial(_chart, capacity, load.copy(), others))
    return finding.but(message=message, working=working, bars=bars)


def _demand(trial: Trial, worst: Worst) -> Iterator[Step]:
    limits, outline, at = trial.capacities[0].limits, trial.bars.span.section, (worst.track, worst.station)
    axial, along_z, along_y = trial.points[worst[1:]].tolist()
    yield Step(text("strength.axial"), "Pu", axial / _KN, "kN")
    yield Step(text("column-strength.moment-3"), "M3", float(trial.loads.m3[at]) / _KN_M, "kN·m")
    yield Step(text("column-strength.moment-2"), "M2", float(trial.loads.m2[at]) / _KN_M, "kN·m")
    if trial.sway > 1:
        formula = f"1/(1 − Q) = 1/(1 − {1 - 1 / trial.sway:.3f})"
        yield Step(text("column-strength.sway"), "δs", trial.sway, "", formula, limits.sway_clause)
    for axis, (h, moment) in enumerate(((outline.width, along_y), (outline.depth, along_z))):
        if trial.slender and trial.slender[axis].counts[worst.turn, worst.track]:
            each, at = trial.slender[axis], (worst.turn, worst.track)
            pc, clause = each.critical / _KN, limits.local_clause
            numbers = f"{each.cm[at]:.2f}/(1 − {axial / _KN:.0f}/({STIFFNESS_FACTOR}·{pc:.0f}))"
            formula = f"max(1, Cm/(1 − Pu/({STIFFNESS_FACTOR}·Pc))) = max(1, {numbers})"
            least, eccentric = float(each.least_moment[at]) / _KN_M, f"Pu·(15 + 0.03·{h:.0f})"
            yield from _slenderness(each, limits)
            yield Step(text("column-strength.magnifier"), "δ", float(each.magnifier[at]), "", formula, clause)
            label = text("column-strength.least-moment")
            yield Step(label, "Mmin", least, "kN·m", eccentric, limits.least_moment_clause)
        yield Step(text("column-strength.moment", h=h), "Mc", abs(moment) / _KN_M, "kN·m")


def developed_share(trial: Trial, worst: Worst) -> float:
    """Of the tensile strength of the bars at the governing station."""
    x = float(trial.sampled.x[worst.station])
    sections = trial.capacities[worst.station].section, trial.bars.section_at(x, developed=False)
    developed, whole = (sum(bar.area * bar.fy for bar in section.bars) for section in sections)
    return developed / whole


def _strength(trial: Trial, capacity: Capacity, worst: Worst, capped: bool) -> Iterator[Step]:
    section, limits, spiral, fy = capacity
    load = trial.points[worst[1:]]
    yield Step(text("strength.concrete"), "f'c", section.fc, "MPa")
    yield Step(text("column-strength.gross-area"), "Ag", section.area, "mm²")
    yield Step(text("column-strength.steel"), "Ast", sum(bar.area for bar in section.bars), "mm²")
    if any(bar.fy < fy for bar in section.bars) and (share := developed_share(trial, worst)) < 1:
        yield Step(text("column-strength.developed"), "", share)
    factor = limits.compression_factor(spiral)
    numbers = f"{limits.cap_share(spiral)}·{factor}·{section.squash_load / _KN:.0f}"
    formula = f"{limits.cap_share(spiral)}·φ·Po = {numbers}"
    yield Step(text("column-strength.cap"), "φPn,max", capacity.cap / _KN, "kN", formula, limits.cap_clause)
    if not capped and worst.ratio > 0:
        strain, factor = trial.state_of(worst)
        axial, moment = float(load[0]) / worst.ratio, math.hypot(load[1], load[2]) / worst.ratio
        yield Step(text("column-strength.strain"), "εt", min(strain, 1.0), "", "", limits.section_clause)
        yield Step(text("strength.factor"), "φ", factor, "", "", limits.factor_clause)
        yield Step(text("column-strength.axial-capacity"), "φPn", axial / _KN, "kN")
        yield Step(text("column-strength.moment-capacity"), "φMn", moment / _KN_M, "kN·m")
    yield Step(text("column-strength.what"), "", min(worst.ratio, UNBOUNDED))


def _chart(capacity: Capacity, load: Floats, others: Floats) -> Chart:
    """The surface cut by the plane that holds the governing load."""
    section, moment = capacity.section, math.hypot(load[1], load[2])
    heading = load[1:] / moment if moment else np.array([1.0, 0.0])
    lever = math.sqrt(section.area) / 6
    rays = section.squash_load * np.column_stack([np.sin(_RAYS), np.outer(lever * np.cos(_RAYS), heading)])
    flat = np.column_stack([rays[:, 1:] @ heading / _KN_M, rays[:, 0] / _KN])
    nominal, design = interaction_surface(section).usage(rays).ratio, capacity.usage(rays).ratio
    moments = np.hypot(others[:, 1], others[:, 2])
    along = np.abs(others[:, 1:]) @ np.abs(heading) if section.is_symmetric else others[:, 1:] @ heading
    near = np.column_stack([moments / _KN_M, others[:, 0] / _KN])[along >= _NEAR_PLANE_COSINE * moments]
    curves = (
        Curve(text("column-strength.nominal"), Role.NOMINAL, flat / nominal[:, None]),
        Curve(text("strength.design"), Role.CAPACITY, flat / design[:, None]),
        Curve(text("column-strength.loads"), Role.LOADS, near),
    )
    axes = text("column-strength.moment-axis"), text("column-strength.axial-axis")
    return Chart(*axes, curves, (moment / _KN_M, float(load[0]) / _KN))
