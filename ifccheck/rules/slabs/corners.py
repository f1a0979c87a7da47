"""The steel that holds down the outer corners of a two-way slab."""

from collections.abc import Iterator
from itertools import product

import shapely

from ifccheck.codes.nsr10.slab_steel import SlabSteelLimits
from ifccheck.model.slabs import Panel, Slab
from ifccheck.rules.engine.case import Case
from ifccheck.rules.engine.compare import at_least
from ifccheck.rules.engine.finding import Finding, Place, gravest, not_checked
from ifccheck.rules.engine.registry import Group, rule
from ifccheck.rules.engine.subjects import slabs
from ifccheck.rules.slabs.cuts import Station, cuts_of
from ifccheck.rules.slabs.steel import Crossings, Steel
from ifccheck.rules.slabs.verdicts import worst_in
from ifccheck.status import Status
from ifccheck.text import text

_MM_PER_M = 1000.0


@rule("slab-corner-steel", Group.DETAILING, slabs, nsr98="C.13.5.6", nsr10="C.13.3.6")
def slab_corner_steel(slab: Slab, case: Case) -> Iterator[Finding]:
    limits = case.limits(SlabSteelLimits)
    findings: list[Finding] = []
    for panel in slab.panels:
        if panel.grid or len(panel.spanning) < 2:
            continue
        for sides in product((0, 1), (0, 1)):
            edges = [panel.edges[axis][side] for axis, side in enumerate(sides)]
            if all(edge.stiffness and not edge.continuous for edge in edges) and limits.holds_corner_down(
                edges
            ):
                findings += _corner(slab, panel, sides, case)
    return worst_in(slab, findings, text("slab-corner-steel.none"))


def _corner(slab: Slab, panel: Panel, sides: tuple[int, int], case: Case) -> Iterator[Finding]:
    limits, steel = case.limits(SlabSteelLimits), case.project.once(Steel.of, slab)
    reach = limits.corner_reach(max(panel.clear_span(0), panel.clear_span(1)))

    def point(*shares: float) -> list[float]:
        return [abs(side * size - s * reach) for side, size, s in zip(sides, panel.size, shares, strict=True)]

    if not shapely.contains_xy(panel.region, *point(0.5, 0.5)):
        return
    place = Place(panel.frame.point(*point(0.5, 0.5)))
    cuts = [cut for cut in case.project.once(cuts_of, slab)[panel] if cut.station is Station.MIDSPAN]
    # The middle of the cut, where the moment is greatest.
    densities = [cut.in_tension.densities() for cut in cuts]
    at_midspan = max((float(each[len(each) // 2]) for each in densities), default=0.0)
    if not at_midspan:
        yield not_checked(text("slab-steel.no-bars"), place)
        return
    limit = limits.corner_steel(_MM_PER_M * at_midspan, reach)

    def cut(start: tuple[float, float], end: tuple[float, float]) -> Crossings:
        return steel.cut(panel.frame, point(*start), point(*end), panel.thickness)

    # Top bars cross the line that joins the zone's two ends, and bottom bars cross the diagonal.
    faces = {"top": cut((0.03, 0.94), (0.94, 0.03)).top, "bottom": cut((0.03, 0.03), (0.97, 0.97)).bottom}
    findings = []
    for face, found in faces.items():
        amount = _MM_PER_M * float(found.densities().min())
        what, bars = text(f"slab-corner-steel.{face}"), steel.named(found.bar.tolist())
        finding = at_least(amount, limit, what, place, bars)
        some = len(found) or (face == "top" and len(cut((0.02, 0.4), (0.4, 0.02)).top))
        doubt = text("slab-corner-steel.moment-unknown")
        findings.append(finding.softened(Status.REVIEW, doubt) if some else finding)
    yield gravest(findings)
