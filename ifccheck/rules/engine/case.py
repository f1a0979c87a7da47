"""What a rule knows besides its subject, and the record of what it assumed."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import Any, TypeVar

from ifccheck.codes.edition import Edition
from ifccheck.model.building import Building
from ifccheck.model.elements import Bar, Member
from ifccheck.model.forces import Forces
from ifccheck.model.materials import UNKNOWN_FC_RANGE, UNKNOWN_FY, Dissipation, Exposure
from ifccheck.rules.engine.finding import Finding, gravest
from ifccheck.status import Status
from ifccheck.text import Text, text

T = TypeVar("T")
Key = TypeVar("Key", bound=Hashable)


@dataclass(frozen=True, slots=True, eq=False)
class Project:
    """The inputs of a run."""

    building: Building
    edition: Edition
    dissipation: Dissipation
    forces: Forces | None = None
    """None where no table is given."""
    _of_building: dict[Hashable, Any] = field(default_factory=dict)
    _of_parts: dict[Hashable, Any] = field(default_factory=dict)

    def once(self, measure: Callable[[Key, "Project"], T], subject: Key) -> T:
        """A measurement that several rules need, made the first time that one asks."""
        known = self._of_building if subject is None or subject is self.building else self._of_parts
        key = (measure, subject)
        if key not in known:
            known[key] = measure(subject, self)
        value: T = known[key]
        return value

    def forget_parts(self) -> None:
        """Frees what was measured on members that all rules have now seen."""
        self._of_parts.clear()


@dataclass(slots=True, eq=False)
class Case:
    """One rule on one subject. What it assumes goes into all of its findings."""

    project: Project
    assumptions: list[Text] = field(default_factory=list)

    @property
    def building(self) -> Building:
        return self.project.building

    @property
    def dissipation(self) -> Dissipation:
        return self.project.dissipation

    def limits(self, subject: type[T]) -> T:
        return self.project.edition.limits(subject)

    def assume(self, assumption: Text) -> None:
        if assumption not in self.assumptions:
            self.assumptions.append(assumption)

    def fy(self, member: Member, bar: Bar | None = None) -> float:
        fy = member.design.imposed_fy or (bar.fy if bar else None) or member.design.fy
        if fy is None:
            self.assume(text("assumed.fy", fy=UNKNOWN_FY))
        return fy or UNKNOWN_FY

    def exposure(self, member: Member) -> Exposure:
        if member.design.exposure is None:
            self.assume(text("assumed.interior"))
        return member.design.exposure or Exposure.INTERIOR

    def for_any_fc(self, member: Member, judge: Callable[[float], Finding]) -> Finding:
        """The finding for the member's f'c or, if that is unknown, what holds at both ends of its range."""
        if member.design.fc is not None:
            return judge(member.design.fc)
        low, high = UNKNOWN_FC_RANGE
        self.assume(text("assumed.fc", low=low, high=high))
        both = [judge(low), judge(high)]
        worse = gravest(both)
        better = both[1] if worse is both[0] else both[0]
        if better.status is worse.status or worse.status is Status.PASS:
            # A failure is quoted where it is least, since that much is certain.
            return better if worse.status is Status.FAIL else worse
        fc = low if worse is both[0] else high
        return worse.but(
            status=Status.REVIEW, message=text("compare.turns-on-fc", finding=worse.message, fc=fc)
        )
