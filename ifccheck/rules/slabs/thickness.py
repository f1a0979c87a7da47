"""The thickness that spares a slab the calculation of deflections."""

from collections.abc import Iterator
from statistics import fmean

from ifccheck.codes.limit import Limit
from ifccheck.codes.nsr10.beam_proportions import BeamProportionLimits, Continuity
from ifccheck.codes.nsr10.slab_plates import PlateLimits
from ifccheck.codes.nsr10.slab_thickness import (
    LEAST_BEAM_STIFFNESS,
    LEAST_EDGE_BEAM_STIFFNESS,
    SlabThicknessLimits,
)
from ifccheck.model.elements import Kind, Member
from ifccheck.model.slabs import Panel, Ribbing, Slab
from ifccheck.rules.engine.case import Case
from ifccheck.rules.engine.compare import at_least
from ifccheck.rules.engine.finding import Finding, Place, not_checked
from ifccheck.rules.engine.registry import Group, rule
from ifccheck.rules.engine.subjects import slabs
from ifccheck.rules.slabs.heads import is_full_drop
from ifccheck.rules.slabs.verdicts import between, worst_in
from ifccheck.status import Status
from ifccheck.text import text

# Finite, so that one wall does not make up for three flexible beams.
_WALL_STIFFNESS = 4.0
_WHAT = text("slab-min-thickness.what")
_DEFLECTIONS = text("slab-min-thickness.deflections")


@rule(
    "slab-min-thickness",
    Group.DETAILING,
    slabs,
    nsr98="C.9.5.2, C.9.5.3",
    nsr10="C.9.5.2, C.9.5.3",
    needs_bars=False,
)
def slab_min_thickness(slab: Slab, case: Case) -> Iterator[Finding]:
    drops = {head.column for head in slab.heads if is_full_drop(head, case.limits(PlateLimits))}
    graded = {bar.fy: bar for bar in slab.bars if not (slab.ribbing and bar.is_wire)}
    findings = []
    for panel in slab.panels:
        x, y = panel.middle
        place = between(panel.frame, (x, y, 0.0), (x, y, -panel.thickness))
        if not panel.spanning:
            findings.append(not_checked(text("slab-min-thickness.unsupported"), Place(place.point)))
            continue
        fy = max(case.fy(slab.member, bar) for bar in graded.values() or [None])
        if len(panel.spanning) == 1:
            finding = _one_way(panel, fy, slab.member.design.fragile_partitions, place, case)
        else:
            finding = _two_way(panel, _two_way_limit(panel, fy, drops, case), place)
        notes = () if panel.rectangular else (text("slab-min-thickness.irregular"),)
        findings.append(finding.softened(Status.REVIEW, _DEFLECTIONS).because(*notes))
    yield from worst_in(slab, findings, text("slab.no-panel"))


def _one_way(panel: Panel, fy: float, fragile: bool | None, place: Place, case: Case) -> Finding:
    (axis,) = panel.spanning
    span, continuity = panel.clear_span(axis), Continuity.CANTILEVER
    if panel.supports(axis) == 2:
        span, continuity = panel.centre_span(axis), Continuity(sum(e.continuous for e in panel.edges[axis]))
    ribbed, solid = case.limits(BeamProportionLimits).least_depth, case.limits(SlabThicknessLimits).one_way
    limit = ribbed if panel.grid else solid
    finding = at_least(panel.thickness, limit(span, continuity, fy, bool(fragile)), _WHAT, place)
    if fragile is not None or finding.status is Status.FAIL:
        return finding
    strict = at_least(panel.thickness, limit(span, continuity, fy, True), _WHAT, place)
    return strict.softened(Status.REVIEW, text("slab-min-thickness.partitions-unknown"))


def _two_way_limit(panel: Panel, fy: float, drops: set[Member], case: Case) -> Limit:
    limits, edges = case.limits(SlabThicknessLimits), panel.all_edges
    short, long = sorted(panel.clear_span(axis) for axis in (0, 1))
    weak_edge = any(not edge.continuous and edge.stiffness < LEAST_EDGE_BEAM_STIFFNESS for edge in edges)
    alpha = fmean(_WALL_STIFFNESS if edge.support is Kind.WALL else edge.stiffness for edge in edges)
    if not panel.on_columns and alpha > LEAST_BEAM_STIFFNESS:
        return limits.on_beams(long, long / short, alpha, fy, weak_edge)
    columns = {column for edge in edges if edge.support is Kind.COLUMN for column in edge.members}
    return limits.without_beams(long, fy, bool(columns) and columns <= drops, weak_edge)


def _two_way(panel: Panel, limit: Limit, place: Place) -> Finding:
    finding = at_least(panel.thickness, limit, _WHAT, place)
    if panel.grid and finding.status is Status.PASS:
        what = text("slab-min-thickness.equivalent")
        as_solid = at_least(_equally_stiff(panel.grid.typical), limit, what, Place(place.point))
        return as_solid if as_solid.status is Status.FAIL else finding
    return finding


def _equally_stiff(ribs: Ribbing) -> float:
    """The thickness of a solid slab with the inertia of a rib and its topping."""
    overhang = ribs.spacing - ribs.width
    area, moment, inertia = ((ribs.width * ribs.depth**n + overhang * ribs.topping**n) / n for n in (1, 2, 3))
    return float((12 * (inertia - moment**2 / area) / ribs.spacing) ** (1 / 3))
