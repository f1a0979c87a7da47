"""A column's strength in axial load and biaxial bending."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache

import numpy as np

from ifccheck.codes.nsr10.column_strength import STOCKY_SLENDERNESS, ColumnStrengthLimits
from ifccheck.model.elements import Kind
from ifccheck.model.lines import Span
from ifccheck.model.materials import UNKNOWN_FC_RANGE
from ifccheck.rules.engine.case import Case, Project
from ifccheck.rules.engine.compare import holds
from ifccheck.rules.engine.finding import Finding, not_checked
from ifccheck.rules.engine.registry import Group, rule
from ifccheck.rules.strength.columns.sections import ColumnBars
from ifccheck.rules.strength.columns.sheet import finding_of
from ifccheck.rules.strength.columns.trial import Sampled, Trial, Worst
from ifccheck.rules.strength.demand import Demand
from ifccheck.rules.strength.judging import ON_LIMIT, lacking, loaded
from ifccheck.rules.strength.placement import force_spans
from ifccheck.rules.strength.tracks import Tracks
from ifccheck.status import Status
from ifccheck.text import Text, text


def loaded_columns(project: Project) -> list[Span]:
    return [span for span in force_spans(project) if span.line.kind is Kind.COLUMN]


@rule("column-strength", Group.STRENGTH, loaded_columns, nsr98="C.10.3.5, C.10.11", nsr10="C.10.3.6, C.10.10")
def column_strength(span: Span, case: Case) -> Iterator[Finding]:
    def judge(demand: Demand) -> Iterator[Finding]:
        yield lacking(demand, "P") or completed(_for_any_fc(demand, case), demand)

    return loaded(span, case, judge)


def completed(finding: Finding, demand: Demand) -> Finding:
    """What is met without some of the forces is not yet a pass."""
    if finding.status is Status.PASS:
        if missing := lacking(demand, "M2", "M3"):
            return missing
        if demand.placed.short:
            return not_checked(text("stations.too-few"))
    return finding.because(*demand.placed.notes)


def bars_of(span: Span, fc: float, case: Case) -> ColumnBars:
    bars = case.project.once(ColumnBars, (span, fc))
    notes = [*bars.assumed.assumptions, text("strength.developed")]
    notes += [] if all(end.support for end in span.ends) else [text("strength.free-end")]
    notes += [text("column-strength.borrowed")] if case.limits(ColumnStrengthLimits).is_borrowed else []
    notes += [text("column-strength.assumed-no-shape")] if span.line.steel_shapes else []
    for note in notes:
        case.assume(note)
    return bars


def _for_any_fc(demand: Demand, case: Case) -> Finding:
    """A tied column only gains from stronger concrete, so the weakest settles all but a failure."""
    judge, weakest = cache(lambda fc: _for_fc(demand, fc, case)), UNKNOWN_FC_RANGE[0]
    if (
        demand.member.design.fc is None
        and not demand.span.spirals
        and judge(weakest).status is not Status.FAIL
    ):
        return judge(weakest).because(text("column-strength.assumed-weakest", fc=weakest))
    return case.for_any_fc(demand.member, judge)


def _for_fc(demand: Demand, fc: float, case: Case) -> Finding:
    span, limits, bars = demand.span, case.limits(ColumnStrengthLimits), bars_of(demand.span, fc, case)
    low, high = float(demand.x[0]), float(demand.x[-1])
    tracks = Tracks(demand.placed, low)
    tapers = [x for segment in span.segments for x, _ in segment.profile[::4]]
    inner = np.concatenate([tracks.at, bars.changes, tapers]).round()
    x = np.concatenate([[low], np.unique(inner[(inner > low + 1) & (inner < high - 1)]), [high]])
    sampled = Sampled(demand.placed, x, tracks.along(x)[0])
    index = demand.member.design.stability_index
    case.assume(text("column-strength.assumed-length"))
    if not sampled.loads.given.all():
        case.assume(text("stations.beyond"))

    strict = Trial(sampled, bars, True, 1 / (1 - index) if index and limits.sways(index) else 1.0)
    finding = verdict_of(strict)
    if finding.status is not Status.FAIL and (instead := _beyond_method(finding, strict, index, limits)):
        return instead
    if finding.status is Status.PASS and index is None:
        return _for_any_sway(finding, strict, limits)
    return finding


def verdict_of(strict: Trial) -> Finding:
    """A failure that holds under every reading, or else the worst reading."""
    worst = strict.worst()
    finding, placed = finding_of(strict, worst), strict.sampled.placed
    if finding.status is not Status.FAIL:
        return finding
    if strict.bars.span.line.steel_shapes:
        return finding.softened(Status.REVIEW, text("column-strength.turns-on-shape"))
    if placed.lost and placed.doubt:
        return finding.softened(Status.REVIEW, placed.doubt)
    lenient = Trial(strict.sampled, strict.bars, strict=False)
    least = min(lenient.worst_each_way().values(), key=lambda each: round(each.ratio, 5))
    if least.ratio > ON_LIMIT:
        return finding_of(lenient, least)
    return finding.softened(Status.REVIEW, _doubt(strict, worst))


def _doubt(strict: Trial, worst: Worst) -> Text:
    passing = [
        strict.turns[turn] for (turn, _), each in strict.worst_each_way().items() if each.ratio <= ON_LIMIT
    ]
    if passing:
        axes = {turn[:2] for turn in strict.turns}
        every_axis_passes = axes == {turn[:2] for turn in passing}
        return text("stations.turns-on-direction" if every_axis_passes else "stations.turns-on-axes")
    x = float(strict.sampled.x[worst.station])
    if not strict.loads.given[worst.track, worst.station]:
        return text("stations.turns-on-beyond")
    whole = strict.bars.capacity_at(x, developed=False)
    if whole.usage(strict.points[worst[1:]]).ratio[0] <= ON_LIMIT:
        return text("column-strength.turns-on-bars")
    if strict.sampled.placed.forces.enveloped:
        return text("stations.turns-on-envelope")
    if strict.sway > 1:
        return text("column-strength.turns-on-sway")
    if any(each.counts[worst.turn, worst.track] for each in strict.slender):
        return text("column-strength.turns-on-slenderness")
    return text("stations.turns-on-axes" if len(strict.turns) > 1 else "stations.turns-on-direction")


def _beyond_method(
    finding: Finding, strict: Trial, index: float | None, limits: ColumnStrengthLimits
) -> Finding | None:
    """Where the column may be strong enough, but magnified moments are not allowed to show it."""
    unstable, most = limits.unstable_index(), limits.most_magnifier()
    if index and unstable and index > unstable.value:
        fault = holds(False, unstable, text("column-strength.unstable", index=index), finding.place)
        return fault.but(working=finding.working)
    if most and strict.magnifier > most.value * ON_LIMIT:
        least = Trial(strict.sampled, strict.bars, strict=False).least_magnifier
        certain = least > most.value * ON_LIMIT
        message = text(
            "column-strength.too-magnified", times=least if certain else strict.magnifier, most=most.value
        )
        fault = replace(holds(False, most, message, finding.place), working=finding.working)
        if certain:
            return fault
        key = "column-strength.turns-on-sway" if strict.sway > 1 else "column-strength.turns-on-slenderness"
        return fault.softened(Status.REVIEW, text(key)) if finding.status is Status.PASS else None
    if index and index > limits.most_sway_index and finding.status is Status.PASS:
        message = text("column-strength.second-order", finding=finding.message, index=index)
        return finding.but(status=Status.REVIEW, message=message)
    return None


def _for_any_sway(finding: Finding, strict: Trial, limits: ColumnStrengthLimits) -> Finding:
    if strict.slenderness <= STOCKY_SLENDERNESS:
        return finding.because(text("column-strength.assumed-stocky"))
    index = limits.most_sway_index
    swaying = Trial(strict.sampled, strict.bars, True, 1 / (1 - index))
    if swaying.ceiling > ON_LIMIT and (worst := swaying.worst()).ratio > ON_LIMIT:
        return finding_of(swaying, worst).softened(
            Status.REVIEW, text("column-strength.turns-on-index", index=index)
        )
    return finding.because(text("column-strength.assumed-any-sway", times=swaying.sway))
