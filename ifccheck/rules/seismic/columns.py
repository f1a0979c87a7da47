"""The hoops of a frame column."""

from collections.abc import Iterator

from ifccheck.codes.nsr10.frame_columns import FrameColumnLimits
from ifccheck.model.lines import Span
from ifccheck.rules.engine.case import Case
from ifccheck.rules.engine.compare import at_least, at_most, holds, size_at_least
from ifccheck.rules.engine.finding import Finding, not_applicable, not_checked, on_line
from ifccheck.rules.engine.subjects import column_spans
from ifccheck.rules.gaps import Allowance, Gap, Ring, bars_beside, end_gaps, gaps_between, place_of
from ifccheck.rules.seismic.confinement import (
    Confinement,
    Spaced,
    is_round_spiral,
    thinnest_bar,
    worst_layout,
)
from ifccheck.rules.seismic.scope import frame_rule, is_des
from ifccheck.rules.seismic.zones import (
    Zone,
    confined,
    faults_or_first,
    in_one_row,
    length_within,
    lies_within,
    rows_of_gaps,
    zone_at,
)
from ifccheck.status import Status
from ifccheck.text import text

_THINNEST_HOOP_NUMBER = 3


def column_zones(span: Span, case: Case) -> list[Zone]:
    section = span.section
    larger = max(section.width, section.depth)
    length = case.limits(FrameColumnLimits).confined_length(is_des(case), span.length, larger)
    return [zone_at(span, end, length) for end in span.ends]


def _is_stub(span: Span) -> bool:
    return span.length <= span.section.least_dimension


@frame_rule("column-hoop-spacing", column_spans, "C.21.3.5.6, C.21.6.4.3")
def column_hoop_spacing(span: Span, case: Case) -> Iterator[Finding]:
    column = Confinement(span.line, span.middle, case)
    rings = [hoop.ring for hoop in column.between(span.start, span.end)]
    db, zones = thinnest_bar(span.line, span.start, span.end), column_zones(span, case)
    gaps = gaps_between(rings)
    if not gaps and _is_stub(span):
        yield not_applicable(text("frame.stub"))
    elif db is None:
        yield not_checked(text("frame.no-bars"))
    elif not gaps:
        place = on_line(span.line, span.start, span.end)
        yield holds(False, column.limits.confined_ends(column.des), text("frame.without-hoops"), place)
    elif not column.des and all(is_round_spiral(gap) for gap in gaps):
        yield not_applicable(text("column-hoop-spacing.spiral"))
    else:
        findings = [*_spacings(span, column, gaps, zones, db), *_first_hoops(span, column, rings, db)]
        yield from in_one_row(findings)


def _spacings(
    span: Span, column: Confinement, gaps: list[Gap], zones: list[Zone], db: float
) -> list[Finding]:
    at_ends = [gap.length for gap in gaps if lies_within(gap, zones)]
    used = max(at_ends, default=column.spacing_limit(gaps[0], db).value)
    outside = Allowance(column.limits.spacing_elsewhere(column.des, db, used))
    close: dict[float, Allowance] = {}
    wide: dict[float, Allowance] = {}
    for gap in gaps:
        inside = length_within(gap, zones) > 0
        allowance = (
            confined(gap, zones, Allowance(column.spacing_limit(gap, db)), outside) if inside else None
        )
        (close if allowance else wide)[gap.start] = allowance or outside
    return [
        *rows_of_gaps(span.line, gaps, close, "column-hoop-spacing.at-ends"),
        *rows_of_gaps(span.line, gaps, wide, "column-hoop-spacing.elsewhere"),
    ]


def _first_hoops(span: Span, column: Confinement, rings: list[Ring], db: float) -> Iterator[Finding]:
    for end, gap in zip(span.ends, end_gaps(span, rings), strict=True):
        limit = column.limits.first_hoop(column.des, column.spacing_limit(gap, db))
        what = text("column-hoop-spacing.first")
        finding = at_most(gap.length, limit, what, place_of(span.line, gap), bars_beside([gap]))
        yield finding if end.support else finding.softened(Status.REVIEW, text("frame.no-face"))


@frame_rule("column-confinement", column_spans, "C.21.3.5.7, C.21.6.4.4")
def column_confinement(span: Span, case: Case) -> Iterator[Finding]:
    column, zones = Confinement(span.line, span.middle, case), column_zones(span, case)
    gaps = gaps_between([hoop.ring for hoop in column.between(span.start, span.end)])
    at_ends = [gap for gap in gaps if lies_within(gap, zones)]
    layouts = column.layouts(at_ends or [gap for gap in gaps if length_within(gap, zones) > 0])
    if not layouts:
        yield not_applicable(text("frame.stub")) if _is_stub(span) else not_checked(text("frame.no-hoops"))
        return

    def amount(spaced: Spaced) -> Finding:
        return case.for_any_fc(column.member, lambda fc: _amount(column, spaced, fc))

    rectilinear = [spaced for spaced in layouts if not spaced.core.diameter]
    findings = [
        *worst_layout(layouts, amount),
        *worst_layout(rectilinear, lambda spaced: column.legs(spaced, column.limits.leg_spacing(column.des))),
    ]
    if not column.des:
        findings += worst_layout(rectilinear, lambda spaced: _size(column, spaced))
        middle = column.layouts([gap for gap in gaps if length_within(gap, zones) == 0])
        if rectilinear:
            findings += worst_layout(middle, lambda spaced: _same_layout(column, spaced, rectilinear))
    yield from faults_or_first(findings)


def _amount(column: Confinement, spaced: Spaced, fc: float) -> Finding:
    finding, core = column.amount(spaced, fc), spaced.core
    if finding.status is Status.PASS or column.des or core.diameter:
        return finding
    limit = column.limits.legs_without_ash(spaced.spacing, column.side, fc, column.fyt(spaced))
    if limit and core.thinnest.size.at_least(_THINNEST_HOOP_NUMBER):
        other_way = column.legs(spaced, limit)
        return other_way if other_way.status is Status.PASS else finding
    return finding


def _size(column: Confinement, spaced: Spaced) -> Finding:
    limit, place = column.limits.hoop_size(), column.place(spaced, spaced.core.widest)
    return size_at_least(spaced.core.thinnest, _THINNEST_HOOP_NUMBER, limit, text("frame.hoop-size"), place)


def _same_layout(column: Confinement, spaced: Spaced, at_ends: list[Spaced]) -> Finding:
    def mean_area(layout: Spaced) -> float:
        return sum(cut.area for cut in layout.core.cuts) / len(layout.core.cuts)

    limit = column.limits.same_layout(min(mean_area(layout) for layout in at_ends))
    what, place = text("column-confinement.elsewhere"), column.place(spaced, spaced.core.widest)
    return at_least(mean_area(spaced), limit, what, place)
