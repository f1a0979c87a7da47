"""The moment strength of a joint's columns against that of its beams."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ifccheck.codes.limit import Limit
from ifccheck.codes.nsr10.column_strength import ColumnStrengthLimits
from ifccheck.codes.nsr10.development import DevelopmentLimits
from ifccheck.geometry.arrays import Floats
from ifccheck.mechanics.bending import BOTTOM, LEFT, RIGHT, TOP, moments_at
from ifccheck.model.lines import Face, Joint, Span
from ifccheck.model.materials import Dissipation
from ifccheck.rules.engine.case import Case, Project
from ifccheck.rules.engine.compare import at_least
from ifccheck.rules.engine.finding import Finding, gravest, not_applicable, not_checked, on_line
from ifccheck.rules.engine.registry import Group, rule
from ifccheck.rules.engine.subjects import Whole, joints
from ifccheck.rules.engine.working import Step, Working
from ifccheck.rules.seismic.scope import in_frame, is_des, why_outside
from ifccheck.rules.seismic.zones import inward
from ifccheck.rules.strength.columns.beam_ends import BeamEnd, beam_end, end_moments
from ifccheck.rules.strength.columns.interaction import bars_of
from ifccheck.rules.strength.demand import demands_on
from ifccheck.rules.strength.judging import ON_LIMIT
from ifccheck.status import Status
from ifccheck.text import text

_SIDES = ((RIGHT, LEFT), (TOP, BOTTOM))
_LEAST_COSINE = 0.1
_KN, _KN_M = 1e3, 1e6


class _Column(NamedTuple):
    span: Span
    x: float
    label: str
    loads: Floats
    """Its least and its greatest compression there."""
    combinations: tuple[str, str]
    lost: bool


class _Beam(NamedTuple):
    span: Span
    end: BeamEnd
    heading: list[float]
    """Away from the joint, in the column's y and z."""


def _frame_joints(project: Project) -> list[Joint | Whole]:
    """Where the rule binds none, one stands for all."""
    found = joints(project)
    exempt = project.dissipation is Dissipation.DMI
    if found and (exempt or project.edition.limits(ColumnStrengthLimits).strong_column(True) is None):
        return [Whole(found[0].members)]
    return list(found)


@rule("strong-column", Group.STRENGTH, _frame_joints, nsr10="C.21.3.6, C.21.6.2", needs_bars=False)
def strong_column(joint: Joint | Whole, case: Case) -> Iterator[Finding]:
    limit = case.limits(ColumnStrengthLimits).strong_column(is_des(case))
    if limit is None:
        yield not_applicable(text("strong-column.edition"))
    elif isinstance(joint, Whole):
        yield not_applicable(text("frame.only-dmo-des", dissipation=case.dissipation.name))
    else:
        yield why_outside(joint, case.project) or _of_joint(joint, limit, case)


def _of_joint(joint: Joint, limit: Limit, case: Case) -> Finding:
    framing = [span for span, _ in joint.beams if in_frame(span, case.project) and not span.is_cantilever]
    if not framing:
        return not_applicable(text("strong-column.no-beams"))
    ends = [(span, label) for span, label in ((joint.below, "below"), (joint.above, "above")) if span]
    columns = [column for span, label in ends if (column := _loaded(span, label, case))]
    if not ends or len(columns) < len(ends):
        return not_checked(text("strong-column.no-forces"))
    if not all(span.runs for span in (*framing, *(column.span for column in columns))):
        return not_checked(text("strong-column.no-bars"))
    case.assume(text("strong-column.assumed"))
    members = [member for span in (*framing, *(column.span for column in columns)) for member in span.members]
    unknown = next((member for member in members if member.design.fc is None), members[0])
    across = joint.column.frame.axes[1:]
    beams = [
        _Beam(
            span, beam_end(span, end, case), (across @ span.line.frame.axes[0] * inward(span, end)).tolist()
        )
        for span, end in joint.beams
        if span in framing
    ]
    return case.for_any_fc(unknown, lambda fc: _for_fc(joint, beams, columns, limit, fc, case))


def _loaded(span: Span, label: str, case: Case) -> _Column | None:
    x, at = (span.end, -1) if label == "below" else (span.start, 0)
    demands = [
        d for d in case.project.once(demands_on, span) if abs(d.x[at] - x) <= 1 and "P" not in d.absent
    ]
    extremes = sorted(
        (-float(demand.loads.p[track, at]), demand.combination_of(demand.loads, int(track)))
        for demand in demands
        for track in (demand.loads.p[:, at].argmax(), demand.loads.p[:, at].argmin())
    )
    if not extremes or any(demand.placed.short for demand in demands):
        return None
    (least, first), (most, last) = extremes[0], extremes[-1]
    lost = any(demand.placed.lost for demand in demands)
    return _Column(span, x, label, np.array([least, most]), (first, last), lost)


def _for_fc(
    joint: Joint, framing: list[_Beam], columns: list[_Column], limit: Limit, fc: float, case: Case
) -> Finding:
    """`fc` is for the members that state none."""

    def fc_of(span: Span) -> float:
        return span.members[0].design.fc or fc

    if all(c.loads[1] <= 0.1 * fc_of(c.span) * c.span.section.area for c in columns):
        return not_applicable(text("strong-column.light"))
    # By the column's axis and the sense of the sway.
    beams: list[list[list[Step]]] = [[[], []], [[], []]]
    for span, end, heading in framing:
        moments = end_moments(end, fc_of(span), case.limits(DevelopmentLimits))
        for axis, cosine in enumerate(heading):
            for sense in (0, 1) if abs(cosine) > _LEAST_COSINE else ():
                face = Face.TOP if (cosine > 0) == bool(sense) else Face.BOTTOM
                label = text(
                    f"strong-column.{face}", name=span.members[0].identity.name, slab=moments.slab_steel
                )
                beams[axis][sense].append(Step(label, "Mnb", abs(cosine) * moments.of[face] / _KN_M, "kN·m"))

    bars = [bars_of(column.span, fc_of(column.span), case) for column in columns]

    def strengths(axis: int, developed: bool) -> list[list[float]]:
        """Of each column, under its two extreme loads."""
        found = []
        for column, own in zip(columns, bars, strict=True):
            section = own.section_at(column.x, developed)
            one, other = (moments_at(section, side, column.loads).tolist() for side in _SIDES[axis])
            found.append([moment / _KN_M for moment in map(min if developed else max, one, other)])
        return found

    findings = []
    for axis, senses in enumerate(beams):
        weak, strong = sorted(senses, key=_total)
        if _total(strong) > 0:
            finding = _compared(joint, columns, strengths(axis, True), strong, limit)
            if finding.status is Status.FAIL:
                finding = _confirmed(finding, columns, strengths(axis, False), _total(weak), _total(strong))
            findings.append(finding)
    return gravest(findings) if findings else not_checked(text("strong-column.no-bars"))


def _total(steps: list[Step]) -> float:
    return sum(step.value for step in steps)


def _compared(
    joint: Joint, columns: list[_Column], strengths: list[list[float]], beams: list[Step], limit: Limit
) -> Finding:
    worst = [each.index(min(each)) for each in strengths]
    steps = [
        Step(text(f"strong-column.{column.label}", load=column.loads[at] / _KN), "Mnc", each[at], "kN·m")
        for column, each, at in zip(columns, strengths, worst, strict=True)
    ]
    ratio, numbers = _total(steps) / _total(beams), f"ΣMnc/ΣMnb = {_total(steps):.1f}/{_total(beams):.1f}"
    cited = replace(limit, formula=f"ΣMnc/ΣMnb ≥ {limit.value}; {numbers} = {ratio:.3f}")
    what, place = text("strong-column.what"), on_line(joint.column, joint.support.start, joint.support.end)
    sheet = (*steps, *beams, Step(what, "", ratio, "", numbers, limit.clause))
    return replace(
        at_least(ratio, cited, what, place), working=Working(columns[0].combinations[worst[0]], sheet)
    )


def _confirmed(
    finding: Finding, columns: list[_Column], whole: list[list[float]], weak: float, strong: float
) -> Finding:
    """`whole` is with the bars fully developed. One extreme load goes with each sense of the sway."""
    if any(column.lost for column in columns):
        return finding.softened(Status.REVIEW, text("strong-column.turns-on-place"))
    least, most = (sum(map(pick, whole)) for pick in (min, max))
    needed = (finding.limit or math.inf) / ON_LIMIT
    if least >= needed * strong:
        return finding.softened(Status.REVIEW, text("column-strength.turns-on-bars"))
    if least >= needed * weak and most >= needed * strong:
        return finding.softened(Status.REVIEW, text("strong-column.turns-on-sway"))
    way_out = finding.clause.removesuffix(".2") + ".3"
    return finding.but(message=text("strong-column.way-out", finding=finding.message, clause=way_out))
