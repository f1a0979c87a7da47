"""The amount and the spacing of a slab's bars and wires."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from ifccheck.codes.limit import Limit
from ifccheck.codes.nsr10.slab_steel import SlabSteelLimits
from ifccheck.model.building import Building
from ifccheck.model.elements import Kind
from ifccheck.model.materials import Exposure
from ifccheck.model.slabs import Slab
from ifccheck.rules.engine.case import Case, Project
from ifccheck.rules.engine.compare import at_least, at_most
from ifccheck.rules.engine.finding import Finding, Place, gravest, not_checked
from ifccheck.rules.engine.registry import Group, rule
from ifccheck.rules.engine.subjects import slabs
from ifccheck.rules.slabs.cuts import MARGIN_MM, Cut, Station, cuts_of
from ifccheck.rules.slabs.steel import Crossings, Steel
from ifccheck.rules.slabs.verdicts import worst_in
from ifccheck.status import Status
from ifccheck.text import text

# Within 45° of the cut's normal.
_FACING = 0.7
# A longer gap between top bars is no spacing, but a stretch that was given none.
_WIDEST_TOP_GAP_IN_LIMITS = 3
_TENSION_FACES = {Station.MIDSPAN: "slab-min-steel.bottom", Station.ROOT: "slab-min-steel.top"}


@rule(
    "slab-bar-spacing",
    Group.DETAILING,
    slabs,
    nsr98="C.10.5.4, C.13.5.2",
    nsr10="C.7.6.5, C.7.12.2.2, C.10.5.4, C.13.3.2",
)
def slab_bar_spacing(slab: Slab, case: Case) -> Iterator[Finding]:
    limits, steel = case.limits(SlabSteelLimits), case.project.once(Steel.of, slab)
    return _by_panel(slab, case, lambda cut: _spacings(cut, steel, limits), None)


@rule(
    "slab-min-steel",
    Group.DETAILING,
    slabs,
    nsr98="C.10.5.4, C.13.5.1",
    nsr10="C.7.12.2.1, C.10.5.4, C.13.3.1",
)
def slab_min_steel(slab: Slab, case: Case) -> Iterator[Finding]:
    bare = Finding(Status.REVIEW, text("slab-min-steel.bare-panel"))
    return _by_panel(slab, case, lambda cut: _ratios(cut, slab, case), bare)


def _by_panel(
    slab: Slab, case: Case, judge: Callable[[Cut], Iterator[Finding]], if_bare: Finding | None
) -> Iterator[Finding]:
    cuts = case.project.once(cuts_of, slab)
    reinforced = {panel for panel, own in cuts.items() if any(len(cut.crossings) for cut in own)}
    if cuts and not reinforced:
        yield not_checked(text("slab-steel.no-bars" if any(cuts.values()) else "slab-steel.too-narrow"))
        return
    findings = []
    for panel, own in cuts.items():
        judged = [finding for cut in own for finding in judge(cut)] if panel in reinforced else []
        if judged:
            worst = gravest(judged)
            if not panel.spanning and _may_lie_on_ground(slab, case):
                worst = worst.softened(Status.REVIEW, text("slab-steel.unsupported"))
            findings.append(worst)
        elif own and if_bare:
            findings.append(replace(if_bare, place=Place(panel.frame.point(*panel.middle))))
    yield from worst_in(slab, findings, text("slab-steel.no-bars"))


def _only_slabs(building: Building, _: Project) -> bool:
    return all(member.kind is Kind.SLAB for member in building.inventory.members)


def _may_lie_on_ground(slab: Slab, case: Case) -> bool:
    """In a model of slabs alone, the lack of supports is no sign of it."""
    if slab.member.design.exposure in (Exposure.EARTH, Exposure.CAST_AGAINST_EARTH):
        return True
    if not case.project.once(_only_slabs, case.building):
        return True
    case.assume(text("slab-steel.suspended"))
    return False


def _spacings(cut: Cut, steel: Steel, limits: SlabSteelLimits) -> Iterator[Finding]:
    """A face or a direction with no bars at all is left to the rule for the least steel."""
    found = cut.crossings
    main = limits.main_spacing(found.thickness, two_way=len(cut.panel.spanning) != 1)
    if not cut.panel.spanning and not cut.panel.grid:
        # Only what is too wide however the slab spans is a sure fault.
        either = (
            limits.main_spacing(found.thickness, two_way=False),
            limits.shrinkage_spacing(found.thickness),
        )
        yield from _widest(cut, found, steel, max(either, key=lambda limit: limit.value), "main")
        if cut.station is Station.MIDSPAN:
            for finding in _widest(cut, cut.in_tension, steel, main, "main"):
                yield finding.softened(Status.REVIEW, text("slab-steel.unsupported"))
    elif cut.station is Station.OTHER:
        shrinkage = limits.shrinkage_spacing(found.thickness)
        if cut.is_main and main.value >= shrinkage.value:
            yield from _widest(cut, found, steel, main, "main")
        else:
            yield from _widest(cut, found, steel, shrinkage, "shrinkage")
    elif cut.station is Station.SUPPORT:
        for finding in _widest(cut, found.where(found.layer < 0), steel, main, "top"):
            far = finding.usage > _WIDEST_TOP_GAP_IN_LIMITS
            yield finding.softened(Status.REVIEW, text("slab-bar-spacing.interrupted")) if far else finding
    else:
        yield from _widest(cut, cut.in_tension, steel, main, "main")


def _widest(cut: Cut, found: Crossings, steel: Steel, limit: Limit, what: str) -> Iterator[Finding]:
    found = found.where(found.cosine > _FACING)
    ends = np.concatenate([[-MARGIN_MM], found.at, [found.length + MARGIN_MM]])
    gaps = ends[1:] - ends[:-1]
    # Bars may lie in the margins, unseen. Top bars need not go on to the ends of a support.
    usual = gaps[1:-1].max(initial=limit.value)
    for end in (0, -1):
        gaps[end] *= cut.station is not Station.SUPPORT and gaps[end] - MARGIN_MM > usual
    widest = int(np.argmax(gaps.round(1)))
    if len(found) and gaps[widest] > 0:
        beside = slice(max(widest - 1, 0), widest + 1)
        place = cut.place(ends[widest], ends[widest + 1], float(found.depth[beside][0]))
        spacing = float(gaps[widest] * found.cosine[beside].max())
        yield at_most(spacing, limit, text(f"slab-bar-spacing.{what}"), place, steel.named(found.bar[beside]))


def _ratios(cut: Cut, slab: Slab, case: Case) -> Iterator[Finding]:
    if cut.station is Station.SUPPORT:
        return
    found, limits = cut.crossings, case.limits(SlabSteelLimits)
    bars = case.project.once(Steel.of, slab).named(found.bar.tolist())
    grades = {(bar.fy, bar.is_wire): bar for bar in bars}.values()
    ratios = [limits.ratio(case.fy(slab.member, bar), bar.is_wire) for bar in grades]
    limit = max(ratios or [limits.ratio(case.fy(slab.member), False)], key=lambda ratio: ratio.value)
    place = Place(cut.place(0.0, found.length, found.thickness / 2).point)
    what = text("slab-min-steel.span" if cut.is_main else "slab-min-steel.across")
    finding = at_least(_ratio(found), limit, what, place, bars)
    yield finding
    if cut.is_main and cut.station in _TENSION_FACES and finding.status is Status.PASS:
        face = at_least(_ratio(cut.in_tension), limit, text(_TENSION_FACES[cut.station]), place, bars)
        if face.status is not Status.PASS:
            yield face.softened(Status.REVIEW, text("slab-min-steel.tension-face"))


def _ratio(found: Crossings) -> float:
    return float(found.densities().min()) / found.thickness
