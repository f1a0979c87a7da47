"""The strengths of concrete and steel."""

from collections.abc import Iterator

from ifccheck.codes.nsr10.material_limits import MaterialLimits
from ifccheck.model.building import Building
from ifccheck.model.elements import Bar, Kind, Member
from ifccheck.rules.engine.case import Case, Project
from ifccheck.rules.engine.compare import at_least, at_most
from ifccheck.rules.engine.finding import Finding, gravest, not_checked
from ifccheck.rules.engine.registry import Group, rule
from ifccheck.rules.engine.subjects import Whole, members
from ifccheck.rules.placing.cover_survey import transverse_bars
from ifccheck.rules.seismic.scope import in_frame
from ifccheck.status import Status
from ifccheck.text import text


def _frame_members(building: Building, project: Project) -> set[Member]:
    return {member for span in building.spans if in_frame(span, project) for member in span.members}


@rule(
    "material-strength",
    Group.DETAILING,
    members,
    nsr98="C.9.4.1, C.11.5.2",
    nsr10="C.1.1.1, C.9.4, C.21.1.4, C.21.1.5",
    needs_bars=False,
)
def material_strength(whole: Whole, case: Case) -> Iterator[Finding]:
    (member,) = whole.members
    framed = member in case.project.once(_frame_members, case.building)
    steel = list(_of_steel(member, framed, case))
    if member.design.fc is None:
        concrete = not_checked(text("material-strength.no-fc"))
    else:
        limit = case.limits(MaterialLimits).least_fc(framed)
        concrete = at_least(member.design.fc, limit, text("material-strength.fc"))
    yield concrete
    # Unless the steel is at fault, the result shows f'c.
    if steel and (worst := gravest(steel)).status is not Status.PASS:
        yield worst


def _of_steel(member: Member, framed: bool, case: Case) -> Iterator[Finding]:
    limits, transverse = case.limits(MaterialLimits), case.project.once(transverse_bars, case.building)
    grades: dict[tuple[float | None, bool, bool], list[Bar]] = {}
    for bar in case.building.bars_of[member]:
        grades.setdefault((bar.fy, bar in transverse, bar.is_wire), []).append(bar)
    for (_, is_transverse, is_wire), bars in grades.items():
        fy = case.fy(member, bars[0])
        if is_transverse:
            # Stronger stirrups are safe where the design counts on no more than the limit.
            limit = (
                limits.most_confining_fy() if member.kind is Kind.COLUMN else limits.most_shear_fy(is_wire)
            )
            finding = at_most(fy, limit, text("material-strength.fyt"), bars=bars)
            yield finding.softened(Status.REVIEW, text("material-strength.capped"))
            continue
        yield at_most(fy, limits.most_fy(), text("material-strength.fy"), bars=bars)
        if framed:
            yield at_most(fy, limits.most_frame_fy(), text("material-strength.fy"), bars=bars)
