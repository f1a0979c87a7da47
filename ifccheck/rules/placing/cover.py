"""The concrete over the bars, measured to the building's outer surface."""

from collections.abc import Iterator
from dataclasses import replace

from ifccheck.codes.limit import Basis
from ifccheck.codes.nsr10.placing import PlacingLimits
from ifccheck.geometry.arrays import length_of
from ifccheck.geometry.surface import REACH_MM
from ifccheck.model.building import Building
from ifccheck.model.elements import Member
from ifccheck.model.lines import TOLERANCE_MM
from ifccheck.rules.engine.case import Case
from ifccheck.rules.engine.compare import at_least
from ifccheck.rules.engine.finding import Finding, Place
from ifccheck.rules.engine.registry import Group, rule
from ifccheck.rules.engine.subjects import Whole, members
from ifccheck.rules.placing.cover_survey import Cover, Part, covers_by_member, is_slab_or_rib, transverse_bars
from ifccheck.status import Status
from ifccheck.text import text


@rule("cover", Group.DETAILING, members, nsr98="C.7.7", nsr10="C.7.7.1", surveys=True)
def cover(whole: Whole, case: Case) -> Iterator[Finding]:
    (member,) = whole.members
    covers = sorted(case.project.once(covers_by_member, case.building)[member], key=lambda c: c.margin)
    if not covers:
        yield Finding(Status.PASS, text("cover.deep", reach=REACH_MM))
        return
    bars, stirrups, at_foot = ([each for each in covers if each.part is part] for part in Part)
    if stirrups and bars and bars[0].margin > stirrups[0].margin - TOLERANCE_MM:
        # The bars only follow their stirrups.
        stirrups, bars = stirrups + bars, []
    for group in (stirrups, bars, at_foot):
        if group:
            yield _finding(member, group, case)


def _finding(member: Member, covers: list[Cover], case: Case) -> Finding:
    worst, bar = covers[0], covers[0].bars[0]
    if worst.faced:
        case.exposure(worst.faced)
    thin = is_slab_or_rib(case.building.host_of[bar], case.building)
    limit = case.limits(PlacingLimits).cover(worst.exposure, bar.size, thin)
    sticks_out = worst.depth < -TOLERANCE_MM
    if sticks_out and limit.basis is Basis.DOUBTFUL:
        # No edition lets steel lie in the air.
        limit = replace(limit, basis=Basis.BORROWED)
    is_stirrup = bar in case.project.once(transverse_bars, case.building)
    steel = text(
        "cover.stirrup" if is_stirrup else "cover.wire" if bar.is_wire else "cover.bar", size=bar.size.label
    )
    what = text("cover.sticks-out" if sticks_out else "cover.what", steel=steel)
    bars = dict.fromkeys(
        bar for each in covers if each is worst or each.margin < -TOLERANCE_MM for bar in each.bars
    )
    # Adding zero drops the sign of a negative one.
    finding = at_least(round(worst.depth, 2) + 0.0, limit, what, _place(member, worst, case.building), bars)
    if worst.part is Part.BARE_FOOT:
        return finding.softened(Status.REVIEW, text("cover.no-footing"))
    if sticks_out and any(lost.kind for lost in case.building.inventory.unreadable):
        return finding.softened(Status.REVIEW, text("cover.unread-concrete"))
    return finding


def _place(member: Member, cover: Cover, building: Building) -> Place:
    towards = cover.centre - cover.surface
    skin = cover.surface + towards * abs(cover.depth) / max(length_of(towards), 1e-9)
    place = Place((skin + cover.surface) / 2, (skin, cover.surface))
    if member not in building.segment_of:
        return place
    line = building.segment_of[member][0]
    x = float(line.frame.to_local(cover.centre)[0])
    return replace(place, line=line, stretch=(x, x))
