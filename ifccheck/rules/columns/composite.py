"""Columns with a core or a tube of structural steel."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.codes.nsr10.composite import CompositeLimits
from ifccheck.geometry.solid import merged, polygons_of
from ifccheck.model.elements import Insert
from ifccheck.model.lines import Span
from ifccheck.model.reinforcement import Spiral
from ifccheck.rules.beams.torsion_cage import Cage, cages_of
from ifccheck.rules.engine.case import Case
from ifccheck.rules.engine.compare import at_least, at_most, holds, thickness_at_least
from ifccheck.rules.engine.finding import Finding, gravest, not_applicable, not_checked, on_line
from ifccheck.rules.engine.registry import Group, rule
from ifccheck.rules.engine.subjects import column_spans
from ifccheck.rules.gaps import Allowance, Ring, enclosing, gaps_between, rings_of, spacing_findings
from ifccheck.rules.slices import slices_of
from ifccheck.status import Status
from ifccheck.text import text

# The usual grades of structural steel.
_UNKNOWN_SHAPE_FY = (250.0, 350.0)
_FILLED_SHARE = 0.9
_ROUND_SHARE = 0.94


def steel_shapes_in(span: Span) -> list[Insert]:
    def reaches_middle(shape: Insert) -> bool:
        stations = span.line.frame.to_local(shape.solid.vertices)[:, 0]
        return bool(stations.min() < span.middle < stations.max())

    return [shape for shape in span.line.steel_shapes if reaches_middle(shape)]


@rule("composite-column", Group.DETAILING, column_spans, nsr98="C.10.14", nsr10="C.10.13", needs_bars=False)
def composite_column(span: Span, case: Case) -> Iterator[Finding]:
    shapes = steel_shapes_in(span)
    if not shapes:
        yield not_applicable(text("composite-column.plain"))
        return
    steel = merged(shape.solid.cut(span.line.frame, 0, span.middle) for shape in shapes)
    fy = max((shape.fy for shape in shapes if shape.fy), default=None)
    tubes = [
        part
        for part in polygons_of(steel)
        if part.interiors
        and shapely.Polygon(part.exterior).intersection(span.section.region).area
        > _FILLED_SHARE * span.section.area
    ]
    if tubes:
        yield _tube(span, tubes[0], fy, case)
    else:
        yield from _around_core(span, steel, fy, case)


def _tube(span: Span, tube: shapely.Polygon, fy: float | None, case: Case) -> Finding:
    outside = shapely.Polygon(tube.exterior)
    radius = float(shapely.minimum_bounding_radius(outside))
    is_round = outside.area > _ROUND_SHARE * math.pi * radius**2
    if is_round:
        # The corners of the facets lie on the true circles.
        width, wall = (
            2 * radius,
            radius - max(float(shapely.minimum_bounding_radius(r)) for r in tube.interiors),
        )
    else:
        corners = shapely.get_coordinates(outside.minimum_rotated_rectangle).tolist()
        width = max(math.dist(a, b) for a, b in pairwise(corners))
        wall = min(ring.distance(tube.exterior) for ring in tube.interiors)

    def against(fy: float) -> Finding:
        limit, what = (
            case.limits(CompositeLimits).tube_wall(width, fy, is_round),
            text("composite-column.wall"),
        )
        return thickness_at_least(wall, limit, what, on_line(span.line, span.middle))

    if fy:
        return against(fy)
    low, high = _UNKNOWN_SHAPE_FY
    case.assume(text("composite-column.assumed-fy", low=low, high=high))
    at_best = against(low)
    if at_best.status is Status.FAIL:
        return at_best
    return against(high).softened(Status.REVIEW, text("composite-column.turns-on-fy"))


def _around_core(span: Span, core: BaseGeometry, fy: float | None, case: Case) -> Iterator[Finding]:
    limits, slices = case.limits(CompositeLimits), case.project.once(slices_of, span)
    rings = [ring for ring in enclosing(case.project.once(rings_of, span)) if ring.outline]
    if not slices:
        yield not_checked(text("slices.no-bars"))
        return
    in_spiral = any(spiral.is_round for spiral in span.spirals)
    if fy:
        strength = at_most(fy, limits.core_fy(in_spiral), text("composite-column.fy"))
        yield strength.softened(Status.REVIEW, text("material-strength.capped"))
    ratios = {
        cut: sum(bar.area for bar in cut.bars) / cut.section.region.difference(core).area for cut in slices
    }
    for pick, compare, limit in zip(
        (min, max), (at_least, at_most), limits.bar_ratios(in_spiral), strict=True
    ):
        cut = pick(ratios, key=ratios.__getitem__)
        yield compare(ratios[cut], limit, text("composite-column.ratio"), cut.place(), cut.bars)
    if in_spiral:
        return
    place = on_line(span.line, span.start, span.end)
    open_ties = [r.bar for r in rings if not (r.outline and r.outline.covers(core) and _closes(r))]
    if open_ties or not rings:
        yield holds(False, limits.enclosure(), text("composite-column.not-enclosed"), place, open_ties)
        return
    side, longer = sorted((span.section.width, span.section.depth))
    thinnest = min((ring.bar for ring in rings), key=lambda bar: bar.diameter)
    yield thickness_at_least(
        thinnest.diameter, limits.tie_size(longer), text("tie-size.what"), place, [thinnest]
    )
    spacing = Allowance(limits.tie_spacing(side))
    yield from spacing_findings(span.line, gaps_between(rings), lambda gap: spacing, text("tie-spacing.what"))
    if cages := [cage for cage in case.project.once(cages_of, span) if len(cage.perimeter) > 1]:
        yield gravest([_bars_around(span, cage, side, limits) for cage in cages])


def _closes(ring: Ring) -> bool:
    return isinstance(ring.source, Spiral) or ring.source.closed or ring.source.closed_by_pieces


def _bars_around(span: Span, cage: Cage, side: float, limits: CompositeLimits) -> Finding:
    x, limit = cage.station, limits.bar_spacing(side)
    if not all(filled for _, filled in cage.corners()):
        return holds(
            False,
            replace(limit, formula=""),
            text("composite-column.empty-corner"),
            on_line(span.line, x),
            [cage.stirrup],
        )
    step, a, b = cage.widest_step()
    place = on_line(span.line, cage.start, cage.end, ((x, *a.at), (x, *b.at)))
    return at_most(step, limit, text("composite-column.bar-spacing"), place, [a.bar, b.bar])
