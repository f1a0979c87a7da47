"""The concrete over the bars, measured to the building's outer surface."""

from collections.abc import Iterator
from dataclasses import replace

from ifccheck.codes.limit import Basis
from ifccheck.codes.nsr10.placing import PlacingLimits
from ifccheck.geometry.arrays import length_of
from ifccheck.geometry.surface import REACH_MM
from ifccheck.model.building import Building
from ifccheck.model.elements import Bar, Member
from ifccheck.model.lines import TOLERANCE_MM
from ifccheck.rules.engine.case import Case, Project
from ifccheck.rules.engine.compare import at_least
from ifccheck.rules.engine.finding import Finding, Place
from ifccheck.rules.engine.registry import Group, rule
from ifccheck.rules.engine.subjects import Whole, members
from ifccheck.rules.placing.cover_survey import Cover, covers_by_member, in_slab_or_rib
from ifccheck.status import Status
from ifccheck.text import text


def transverse_bars(building: Building, project: Project) -> set[Bar]:
    stirrups = {piece.bar for line in building.lines for each in line.stirrups for piece in each.pieces}
    return stirrups | {spiral.bar for line in building.lines for spiral in line.spirals}


@rule("cover", Group.DETAILING, members, nsr98="C.7.7", nsr10="C.7.7.1")
def cover(whole: Whole, case: Case) -> Iterator[Finding]:
    (member,) = whole.members
    covers = sorted(case.project.once(covers_by_member, case.building)[member], key=lambda c: c.margin)
    transverse = case.project.once(transverse_bars, case.building)
    if not covers:
        yield Finding(Status.PASS, text("cover.deep", reach=REACH_MM))
        return
    at_foot = [c for c in covers if c.at_bare_foot]
    cage = [c for c in covers if not c.at_bare_foot and c.bar in transverse]
    others = [c for c in covers if not c.at_bare_foot and c.bar not in transverse]
    if cage and others and others[0].margin > cage[0].margin - TOLERANCE_MM:
        # The bars only follow their stirrups.
        cage, others = cage + others, []
    for group in (cage, others, at_foot):
        if group:
            yield _finding(member, group, group[0].bar in transverse, case)


def _finding(member: Member, covers: list[Cover], is_transverse: bool, case: Case) -> Finding:
    worst = covers[0]
    if worst.faced:
        case.exposure(worst.faced)
    thin = in_slab_or_rib(worst.bar, case.building)
    limit = case.limits(PlacingLimits).cover(worst.exposure, worst.bar.size, thin)
    sticks_out = worst.depth < -TOLERANCE_MM
    if sticks_out and limit.basis is Basis.DOUBTFUL:
        # No edition lets steel lie in the air.
        limit = replace(limit, basis=Basis.BORROWED)
    steel = "stirrup" if is_transverse else "wire" if worst.bar.is_wire else "bar"
    state = "sticks-out" if sticks_out else "what"
    what = text(f"cover.{state}", steel=text(f"cover.{steel}", size=worst.bar.size.label))
    bars = dict.fromkeys(each.bar for each in covers)
    finding = at_least(round(worst.depth, 2) + 0.0, limit, what, _place(member, worst, case.building), bars)
    return finding.softened(Status.REVIEW, text("cover.no-footing")) if worst.at_bare_foot else finding


def _place(member: Member, cover: Cover, building: Building) -> Place:
    towards = cover.centre - cover.surface
    skin = cover.surface + towards * abs(cover.depth) / max(length_of(towards), 1e-9)
    place = Place((skin + cover.surface) / 2, (skin, cover.surface))
    if member not in building.segment_of:
        return place
    line = building.segment_of[member][0]
    x = float(line.frame.to_local(cover.centre)[0])
    return replace(place, line=line, stretch=(x, x))
