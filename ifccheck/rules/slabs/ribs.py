"""The sizes of a ribbed slab."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import TypeVar

from ifccheck.codes.nsr10.ribs import RibLimits
from ifccheck.model.slabs import Cell, Distance, RibGrid, Slab
from ifccheck.rules.engine.case import Case
from ifccheck.rules.engine.compare import at_least, at_most
from ifccheck.rules.engine.finding import Finding, Place
from ifccheck.rules.engine.registry import Group, rule
from ifccheck.rules.engine.subjects import slabs
from ifccheck.rules.slabs.verdicts import between, worst_in
from ifccheck.status import Status
from ifccheck.text import Text, text

Given = TypeVar("Given", bound=Hashable)


@rule("rib-width", Group.CORE, slabs, nsr98="C.13.2.2(a)", nsr10="C.8.13.2", needs_bars=False)
def rib_width(slab: Slab, case: Case) -> Iterator[Finding]:
    limits = case.limits(RibLimits)
    top, mean = (limits.top_width(), "rib-width.top"), (limits.mean_width(), "rib-width.mean")
    widths = (
        (rib.top_width, top)
        if rib.top_width.length / top[0].value <= rib.mean_width.length / mean[0].value
        else (rib.mean_width, mean)
        for grid in _grids(slab)
        for rib in grid.ribs
    )
    return _judged(slab, widths, lambda width, given, at: at_least(width, given[0], text(given[1]), at))


@rule("rib-depth", Group.CORE, slabs, nsr98="C.13.2.2(a)", nsr10="C.8.13.2", needs_bars=False)
def rib_depth(slab: Slab, case: Case) -> Iterator[Finding]:
    limit, what = case.limits(RibLimits).clear_depth, text("rib-depth.what")
    depths = ((rib.clear_depth, round(rib.mean_width.length, 1)) for g in _grids(slab) for rib in g.ribs)
    return _judged(slab, depths, lambda depth, width, at: at_most(depth, limit(width), what, at))


@rule("rib-topping", Group.CORE, slabs, nsr98="C.13.2.2(b)", nsr10="C.8.13.6", needs_bars=False)
def rib_topping(slab: Slab, case: Case) -> Iterator[Finding]:
    limit, what = case.limits(RibLimits).topping, text("rib-topping.what")

    def judge(thickness: float, given: tuple[float, bool | None], at: Place) -> Finding:
        clear, permanent = given
        finding = at_least(thickness, limit(clear, bool(permanent)), what, at)
        if permanent is not None or finding.status is Status.PASS:
            return finding
        lenient = at_least(thickness, limit(clear, True), what, at)
        if lenient.status is Status.FAIL:
            return lenient
        return finding.softened(Status.REVIEW, text("rib-topping.filler-unknown"))

    cells = (cell for grid in _grids(slab) for cell in grid.cells)
    return _judged(slab, ((c.topping, (round(c.clear_width, 1), _permanent(slab, c))) for c in cells), judge)


@rule("rib-spacing", Group.CORE, slabs, nsr98="C.13.2.2(c)", nsr10="C.8.13.3", needs_bars=False)
def rib_spacing(slab: Slab, case: Case) -> Iterator[Finding]:
    limits = case.limits(RibLimits)
    way_out = text("rib-spacing.way-out", clause=limits.as_beams_clause)

    def judge(spacing: float, given: tuple[float, bool], at: Place) -> Finding:
        finding = at_most(spacing, limits.spacing(*given), text("rib-spacing.what"), at)
        return finding.softened(Status.FAIL, way_out)

    spacings = (
        (cell.spacing, (round(grid.typical.depth, 1), grid.two_way))
        for grid in _grids(slab)
        for cell in grid.cells
        if cell.spacing
    )
    return _judged(slab, spacings, judge, text("ribs.overhang-only"))


@rule("cross-rib-spacing", Group.CORE, slabs, nsr98="C.13.2.2(d)", nsr10="C.8.13.3.1", needs_bars=False)
def cross_rib_spacing(slab: Slab, case: Case) -> Iterator[Finding]:
    limit, what = case.limits(RibLimits).cross_rib_spacing, text("cross-rib-spacing.what")
    lengths = (
        (cell.clear_length, round(grid.typical.depth, 1))
        for grid in _grids(slab)
        for cell in grid.cells
        if cell.clear_length
    )
    otherwise = text("ribs.two-way")
    return _judged(slab, lengths, lambda length, h, at: at_most(length, limit(h), what, at), otherwise)


@rule("rib-count", Group.DETAILING, slabs, nsr98="C.13.2.3", nsr10="C.13.1.12", needs_bars=False)
def rib_count(slab: Slab, case: Case) -> Iterator[Finding]:
    limit = case.limits(RibLimits).count()
    findings = []
    for panel in slab.panels:
        if panel.grid:
            count = min(panel.grid.counts[axis] for axis in panel.spanning or (0,))
            finding = at_least(count, limit, text("rib-count.what"), Place(panel.frame.point(*panel.middle)))
            findings.append(finding.softened(Status.REVIEW, text("rib-count.as-beams")))
    return worst_in(slab, findings, text("ribs.none"))


def _grids(slab: Slab) -> list[RibGrid]:
    return [panel.grid for panel in slab.panels if panel.grid]


def _permanent(slab: Slab, cell: Cell) -> bool | None:
    """What is stated of the slab beats its modelled fillers, which beat the project's defaults."""
    design = slab.member.design
    origin = design.origins.get("permanent_fillers")
    if cell.permanent_filler is not None and (origin is None or origin.key == "origin.defaults"):
        return cell.permanent_filler
    return design.permanent_fillers


def _judged(
    slab: Slab,
    measures: Iterable[tuple[Distance, Given]],
    judge: Callable[[float, Given, Place], Finding],
    otherwise: Text | None = None,
) -> Iterator[Finding]:
    """Each measure comes with what its limit depends on. Like ones are judged once."""
    seen: dict[tuple[float, Given], Finding] = {}
    # A slab's grids share one frame.
    frame = next((grid.frame for grid in _grids(slab)), slab.frame)
    findings = []
    for distance, given in measures:
        key = round(distance.length, 1), given
        if key not in seen:
            seen[key] = judge(*key, between(frame, *distance.ends))
        findings.append(seen[key])
    yield from worst_in(slab, findings, otherwise if otherwise and slab.ribbing else text("ribs.none"))
