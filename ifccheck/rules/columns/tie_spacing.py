"""The spacing of a column's ties, and the pitch of its spiral."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache
from itertools import pairwise

from ifccheck.codes.nsr10.transverse_spacing import SpacingLimits
from ifccheck.model.bar_sizes import numbered
from ifccheck.model.lines import TOLERANCE_MM, Span
from ifccheck.model.reinforcement import Spiral
from ifccheck.rules.engine.case import Case
from ifccheck.rules.engine.compare import at_least, at_most, holds
from ifccheck.rules.engine.finding import Finding, gravest, not_applicable, not_checked, on_line
from ifccheck.rules.engine.registry import Group, rule
from ifccheck.rules.engine.subjects import column_spans
from ifccheck.rules.gaps import (
    END_COVER_MM,
    Allowance,
    Gap,
    Zones,
    bars_beside,
    enclosing,
    end_gaps,
    gaps_between,
    place_of,
    rings_between,
    rings_of,
    spacing_findings,
)
from ifccheck.status import Status
from ifccheck.text import text

_THINNEST_COLUMN_BAR = numbered(3)
# A spiral is anchored by a turn and a half at each end, wound close.
_ANCHORING_TURNS = 2


@rule("tie-spacing", Group.CORE, column_spans, nsr98="C.7.10", nsr10="C.7.10.5.2")
def tie_spacing(span: Span, case: Case) -> Iterator[Finding]:
    limits = case.limits(SpacingLimits)
    rings = enclosing(case.project.once(rings_of, span))
    zones = Zones(span)

    @cache
    def allowed_at(x: float, tie: float) -> Allowance:
        return _allowance(span, x, tie, limits)

    def allowed(gap: Gap) -> Allowance:
        return allowed_at(zones.station_for(gap.middle), min(ring.bar.diameter for ring in gap.rings))

    if not rings:
        yield _without_ties(span, limits)
        return
    spirals = [spiral for spiral in span.spirals if spiral.is_round]
    gaps = [gap for gap in gaps_between(rings) if not any(s.start <= gap.middle <= s.end for s in spirals)]
    findings = list(spacing_findings(span.line, gaps, allowed, text("tie-spacing.what")))
    findings += [finding for spiral in spirals for finding in _pitch(span, spiral, limits)]
    ends = [finding for gap in end_gaps(span, rings) for finding in _end_tie(span, gap, allowed, limits)]
    if findings and all(finding.status is Status.PASS for finding in findings):
        findings += [finding for finding in ends if finding.status is not Status.PASS]
    elif findings:
        # Where the spacing is too wide, so is the distance to an end that merely follows it.
        widest = max(finding.measured or 0.0 for finding in findings) + TOLERANCE_MM
        findings += [f for f in ends if f.status is not Status.PASS and (f.measured or 0.0) > widest]
    yield from findings or ends or [not_applicable(text("tie-spacing.short"))]


def _allowance(span: Span, x: float, tie: float, limits: SpacingLimits) -> Allowance:
    side = span.line.section_at(x).least_dimension
    bars = [run.bar.diameter for run in span.line.runs_at(x, count_laps_once=False) or span.runs]
    if bars:
        return Allowance(limits.ties(min(bars), tie, side))
    return Allowance(
        limits.ties(_THINNEST_COLUMN_BAR.diameter, tie, side),
        limits.ties_around_any_bar(tie, side),
        text("tie-spacing.no-bars"),
        Status.NOT_CHECKED,
        (text("tie-spacing.assumed-bar"),),
    )


def _without_ties(span: Span, limits: SpacingLimits) -> Finding:
    if span.line.steel_shapes:
        return not_applicable(text("tie-spacing.composite"))
    if span.length <= span.section.least_dimension:
        return not_applicable(text("tie-spacing.short"))
    place = on_line(span.line, span.start, span.end)
    bars = [run.bar for run in span.line.runs_at(span.middle)]
    if not bars:
        return not_checked(text("tie-spacing.no-cage"), place)
    return holds(False, limits.ties_required(), text("tie-spacing.no-ties", length=span.length), place, bars)


def _end_tie(
    span: Span, gap: Gap, allowed: Callable[[Gap], Allowance], limits: SpacingLimits
) -> Iterator[Finding]:
    allowance = allowed(gap)
    spacing = allowance.at_best or allowance.limit
    end = span.ends[0 if gap.before is None else 1]
    station = gap.rings[0].station
    reach = spacing.value + TOLERANCE_MM
    near = rings_between(span.line, station - reach, station + reach)
    if any(_beyond(ring.station, gap) for ring in near):
        return  # The ties go on through the floor at their spacing.
    if end.support:
        limit = limits.end_tie(spacing)
    else:
        value = spacing.value + END_COVER_MM
        limit = replace(spacing, value=value, formula=f"{spacing.formula}; s + 50 = {value:.1f} mm")
    what = text("tie-spacing.to-face" if end.support else "tie-spacing.to-end")
    yield at_most(gap.length, limit, what, place_of(span.line, gap), bars_beside([gap]))


def _beyond(station: float, gap: Gap) -> bool:
    return station < gap.start if gap.before is None else station > gap.end


def _pitch(span: Span, spiral: Spiral, limits: SpacingLimits) -> Iterator[Finding]:
    turns = spiral.turns.tolist()
    db = spiral.bar.diameter
    clear = [Gap(a + db / 2, b - db / 2, None, None) for a, b in pairwise(turns)]
    inner = clear[_ANCHORING_TURNS:-_ANCHORING_TURNS]
    findings = []
    for gaps, pick, compare, limit in (
        (clear, max, at_most, limits.widest_spiral_gap()),
        (inner, min, at_least, limits.narrowest_spiral_gap()),
    ):
        within = [gap for gap in gaps if span.start <= gap.middle <= span.end]
        if within:
            gap = pick(within, key=lambda gap: round(gap.length, 1))
            alike = [other for other in within if abs(other.length - gap.length) <= TOLERANCE_MM]
            place = place_of(span.line, gap, (alike[0].start, alike[-1].end))
            findings.append(compare(gap.length, limit, text("tie-spacing.pitch"), place, [spiral.bar]))
    if findings:
        yield gravest(findings)
