"""How much longitudinal steel a column has, and in how many bars."""

from collections.abc import Iterator

from ifccheck.codes.limit import Limit
from ifccheck.codes.nsr10.column_steel import ColumnSteelLimits
from ifccheck.model.lines import Span
from ifccheck.model.reinforcement import Form, Spiral
from ifccheck.rules.columns.composite import steel_shapes_in
from ifccheck.rules.engine.case import Case
from ifccheck.rules.engine.compare import at_least, at_most
from ifccheck.rules.engine.finding import Finding, gravest, not_applicable, not_checked
from ifccheck.rules.engine.registry import Group, rule
from ifccheck.rules.engine.subjects import column_spans
from ifccheck.rules.gaps import enclosing, rings_of
from ifccheck.rules.seismic.scope import in_frame, is_des
from ifccheck.rules.slices import Slice, slices_of
from ifccheck.status import Status
from ifccheck.text import text

# A triangle fills half of the box around it at most, and its squared corners little more.
_TRIANGLE_SHARE = 0.6


def _ratio(cut: Slice) -> float:
    return sum(bar.area for bar in cut.bars) / cut.section.area


@rule(
    "column-steel-ratio", Group.DETAILING, column_spans, nsr98="C.10.9.1", nsr10="C.10.9.1", of_section=True
)
def column_steel_ratio(span: Span, case: Case) -> Iterator[Finding]:
    limits, slices = case.limits(ColumnSteelLimits), case.project.once(slices_of, span)
    if steel_shapes_in(span):
        yield not_applicable(text("column-steel.composite"))
    elif not slices:
        yield not_checked(text("slices.no-bars"))
    else:
        light, heavy, what = min(slices, key=_ratio), max(slices, key=_ratio), text("column-steel-ratio.what")
        least = at_least(_ratio(light), limits.least_ratio(), what, light.place(), light.bars)
        may_reduce = limits.reduces_area_in_seismic_frames or not in_frame(span, case.project)
        if may_reduce and 2 * _ratio(light) >= limits.least_ratio().value:
            reduced = text("column-steel-ratio.reduced-area", clause=limits.reduced_area_clause)
            least = least.softened(Status.REVIEW, reduced)
        yield least
        yield at_most(_ratio(heavy), limits.most_ratio(), what, heavy.place(), heavy.bars)


@rule("column-bar-count", Group.DETAILING, column_spans, nsr98="C.10.9.2", nsr10="C.10.9.2", of_section=True)
def column_bar_count(span: Span, case: Case) -> Iterator[Finding]:
    # A stretch with no bar at all is column-steel-ratio's fault to tell.
    slices = [cut for cut in case.project.once(slices_of, span) if cut.spots]
    if steel_shapes_in(span):
        yield not_applicable(text("column-steel.composite"))
    elif not slices:
        yield not_checked(text("slices.no-bars"))
    else:
        cut, what = min(slices, key=lambda cut: len(cut.counted)), text("column-bar-count.what")
        yield gravest(
            [
                at_least(len(cut.counted), limit, what, cut.place(), cut.bars)
                for limit in _fewest(span, cut, case)
            ]
        )


def _fewest(span: Span, cut: Slice, case: Case) -> Iterator[Limit]:
    limits = case.limits(ColumnSteelLimits)
    ring = min(
        enclosing(case.project.once(rings_of, span)), key=lambda r: abs(r.station - cut.x), default=None
    )
    source = ring.source if ring else None
    outline = ring.outline if ring and ring.outline else cut.section.region
    in_spiral = isinstance(source, Spiral) and source.is_round
    in_triangle = (
        len(cut.counted) < 4
        and outline.convex_hull.area < _TRIANGLE_SHARE * outline.minimum_rotated_rectangle.area
    )
    yield limits.fewest_bars(in_spiral, in_triangle)
    in_round_hoops = source is not None and not isinstance(source, Spiral) and source.outer.form is Form.ROUND
    if in_round_hoops and is_des(case) and in_frame(span, case.project):
        yield limits.fewest_bars_in_des_hoops()
