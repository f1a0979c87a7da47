"""The usual things for a rule to look at. Members that the rules do not cover are left out."""

from dataclasses import dataclass

from ifccheck.model.elements import Kind, Member
from ifccheck.model.lines import Joint, Line, Span
from ifccheck.model.slabs import Slab
from ifccheck.rules.engine.case import Project


@dataclass(frozen=True, slots=True, eq=False)
class Whole:
    """One member, or the building where `members` is empty."""

    members: tuple[Member, ...] = ()


def _covered(members: tuple[Member, ...]) -> bool:
    return any(member.covered for member in members)


def spans(project: Project) -> list[Span]:
    return [span for span in project.building.spans if _covered(span.members)]


def beam_spans(project: Project) -> list[Span]:
    """Ribs included."""
    return [span for span in spans(project) if span.line.kind is Kind.BEAM]


def column_spans(project: Project) -> list[Span]:
    return [span for span in spans(project) if span.line.kind is Kind.COLUMN]


def lines(project: Project) -> list[Line]:
    return [line for line in project.building.lines if _covered(line.members)]


def joints(project: Project) -> list[Joint]:
    return [joint for joint in project.building.joints if _covered(joint.members)]


def slabs(project: Project) -> list[Slab]:
    return [slab for slab in project.building.slabs if slab.member.covered]


def members(project: Project) -> list[Whole]:
    building = project.building
    return [
        Whole((member,))
        for member in building.members
        if member.covered and member not in building.unmeasured
    ]


def whole_building(project: Project) -> list[Whole]:
    return [Whole()]
