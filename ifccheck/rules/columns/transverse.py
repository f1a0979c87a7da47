"""The size of a column's ties, and the amount of its spiral."""

import math
from collections.abc import Iterator
from itertools import pairwise

from ifccheck.codes.nsr10.column_steel import ColumnSteelLimits
from ifccheck.model.building import Building
from ifccheck.model.elements import Bar, Kind
from ifccheck.model.lines import Span
from ifccheck.model.materials import Dissipation
from ifccheck.model.reinforcement import Spiral
from ifccheck.model.sections import Shape
from ifccheck.rules.columns.composite import steel_shapes_in
from ifccheck.rules.engine.case import Case
from ifccheck.rules.engine.compare import at_least, size_at_least
from ifccheck.rules.engine.finding import Finding, gravest, not_applicable, not_checked, on_line
from ifccheck.rules.engine.registry import Group, rule
from ifccheck.rules.engine.subjects import column_spans
from ifccheck.rules.slices import TOUCHING_MM, slices_of
from ifccheck.status import Status
from ifccheck.text import text

_MOST_STOREYS_ON_THIN_TIES = 2
# Bars that touch over less of the height are spliced, not bundled.
_BUNDLED_SHARE = 0.75
_CONCENTRIC_MM = 20.0
_UNDER_AND_OVER_MM = 100.0


@rule("tie-size", Group.DETAILING, column_spans, nsr98="C.7.10", nsr10="C.7.10.5.1", of_section=True)
def tie_size(span: Span, case: Case) -> Iterator[Finding]:
    limits = case.limits(ColumnSteelLimits)
    ties = [(piece.bar, each.station) for each in span.stirrups for piece in each.pieces]
    ties += [(spiral.bar, span.middle) for spiral in span.spirals if not spiral.is_round]
    spirals = [spiral.bar for spiral in span.spirals if spiral.is_round]
    findings = [
        size_at_least(bar, 3, limits.spiral_size(), text("tie-size.spiral"), on_line(span.line, span.middle))
        for bar in spirals
    ]
    if ties and steel_shapes_in(span):
        findings.append(not_applicable(text("column-steel.composite")))
    elif ties:
        findings.append(_of_ties(span, ties, case))
    yield gravest(findings) if findings else not_applicable(text("column-steel.no-ties"))


def _of_ties(span: Span, ties: list[tuple[Bar, float]], case: Case) -> Finding:
    thinnest, x = min(ties, key=lambda tie: tie[0].diameter)
    number = 4 if _has_heavy_bars(span, case) else 3
    is_dmi = case.dissipation is Dissipation.DMI
    if number == 3 and is_dmi and not thinnest.size.at_least(3):
        storeys = _storeys_on(span, case.building)
        case.assume(text("tie-size.storeys", count=storeys))
        number = 2 if storeys <= _MOST_STOREYS_ON_THIN_TIES else 3
    limit, what = case.limits(ColumnSteelLimits).tie_size(number), text("tie-size.what")
    finding = size_at_least(thinnest, number, limit, what, on_line(span.line, x))
    if finding.status is not Status.PASS:
        return finding.but(bars=tuple(bar for bar, _ in ties if not bar.size.at_least(number)))
    if number == 2 and not case.building.spans_of[span.line][-1].ends[1].support:
        return finding.but(status=Status.REVIEW, message=text("tie-size.nothing-above"))
    return finding if span.runs or thinnest.size.at_least(4) else not_checked(text("slices.no-bars"))


def _has_heavy_bars(span: Span, case: Case) -> bool:
    """Bars above No. 10, or bundles."""
    slices = case.project.once(slices_of, span)
    return any(not spot.bar.size.at_most(10) for cut in slices for spot in cut.spots) or any(
        min(a.run.end, b.run.end, span.end) - max(a.run.start, b.run.start, span.start)
        > _BUNDLED_SHARE * span.length
        for cut in slices
        for gap, a, b in cut.gaps
        if abs(gap) <= TOUCHING_MM and a.run not in cut.partners and b.run not in cut.partners
    )


def _storeys_on(span: Span, building: Building) -> int:
    """This storey and those above it, also where the column goes on off its axis."""
    own = [each for each in building.spans_of[span.line] if each.start >= span.start]
    top = span.line.segments[-1].member
    head = own[-1].ends[1].support
    box = top.solid.box.copy()
    box[:, 2] = span.point(max(span.line.end, head.end if head else -math.inf))[2]
    above = [
        building.spans_of[building.segment_of[member][0]][0]
        for member in building.members_near(box, _UNDER_AND_OVER_MM)
        if member.kind is Kind.COLUMN and member in building.segment_of
    ]
    higher = [
        each
        for each in above
        if each.point(each.start)[2] > box[0, 2] - _UNDER_AND_OVER_MM and each.line is not span.line
    ]
    return sum(not _is_under_ground_slab(each) for each in own) + max(
        (
            _storeys_on(each, building)
            for each in higher
            if each.point(each.line.end)[2] > box[0, 2] + _UNDER_AND_OVER_MM
        ),
        default=0,
    )


def _is_under_ground_slab(span: Span) -> bool:
    """A stub up to a foundation slab carries no floor there."""
    head = span.ends[1].support
    return head is not None and all(member.kind is Kind.FOOTING for member in head.members)


@rule("spiral-ratio", Group.DETAILING, column_spans, nsr98="C.10.9.3", nsr10="C.10.9.3", of_section=True)
def spiral_ratio(span: Span, case: Case) -> Iterator[Finding]:
    spirals = [spiral for spiral in span.spirals if spiral.is_round and _turns(spiral, span.start, span.end)]
    if not spirals:
        yield not_applicable(text("spiral-ratio.no-spiral"))
        return
    findings = []
    for spiral in spirals:
        start, end = max(_turns(spiral, span.start, span.end), key=lambda turn: round(turn[1] - turn[0], 1))
        x = (start + end) / 2
        wound = [other for other in spirals if _turns(other, x, x)]
        if any(other.outline.centroid.distance(spiral.outline.centroid) > _CONCENTRIC_MM for other in wound):
            findings.append(not_checked(text("spiral-ratio.interlocked")))
        else:
            findings.append(_volume(span, x, wound, case))
    yield gravest(findings)


def _turns(spiral: Spiral, start: float, end: float) -> list[tuple[float, float]]:
    return [(a, b) for a, b in pairwise(spiral.turns.tolist()) if a <= end and b > start]


def _volume(span: Span, x: float, wound: list[Spiral], case: Case) -> Finding:
    limits, section, member = (
        case.limits(ColumnSteelLimits),
        span.line.section_at(x),
        span.line.segment_at(x).member,
    )
    core = math.pi / 4 * max(spiral.outline.length / math.pi + spiral.bar.diameter for spiral in wound) ** 2
    steel = sum(s.bar.area * s.outline.length / (b - a) for s in wound for a, b in _turns(s, x, x))
    fyt = min(limits.most_spiral_fy, *(case.fy(member, spiral.bar) for spiral in wound))
    circle = math.pi / 4 * min(section.width, section.depth) ** 2

    def against(gross: float, fc: float) -> Finding:
        limit = limits.spiral_ratio(max(gross, core), core, fc, fyt)
        bars = [spiral.bar for spiral in wound]
        return at_least(steel / core, limit, text("spiral-ratio.what"), on_line(span.line, x), bars)

    def judged(fc: float) -> Finding:
        if section.shape is Shape.CIRCLE:
            return against(circle, fc)
        finding = against(section.area, fc)
        as_circle = against(circle, fc).status is Status.PASS
        return finding.softened(Status.REVIEW, text("spiral-ratio.as-circle")) if as_circle else finding

    return case.for_any_fc(member, judged)
