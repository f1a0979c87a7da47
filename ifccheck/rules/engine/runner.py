"""Runs rules over a building, and boils their findings down to what is worth telling of each member."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain

from ifccheck.model.building import Building
from ifccheck.model.elements import Identity, Member
from ifccheck.model.lines import Span
from ifccheck.parallel import in_any_order
from ifccheck.rules.engine.case import Case, Project
from ifccheck.rules.engine.finding import Finding, Place, gravest, not_checked
from ifccheck.rules.engine.registry import Group, Rule, Subject
from ifccheck.rules.engine.repeats import without_repeats
from ifccheck.status import Status
from ifccheck.text import Text, text

RULE_ERROR = "engine.rule-error"
FEWEST_BARS_FOR_A_SECOND_CORE = 8000
_NO_REINFORCEMENT = text("engine.no-reinforcement")


@dataclass(frozen=True, slots=True, eq=False)
class Outcome:
    """A finding that is settled: `member` or `element` is set, and the assumptions are complete."""

    rule: Rule
    finding: Finding

    @property
    def identity(self) -> Identity:
        finding = self.finding
        return finding.member.identity if finding.member else finding.element or Identity("")


def run_rules(project: Project, rules: Sequence[Rule]) -> Iterator[tuple[Rule, list[Outcome]]]:
    """Each rule with its outcomes, as it is done: in a large building, not in the order given."""
    building = project.building
    # An office's rule may have side effects, and a calculation sheet is too large to send back.
    kept = [rule for rule in rules if rule.slow or rule.group in (Group.STRENGTH, Group.OFFICE)]
    large = len(building.inventory.bars) >= FEWEST_BARS_FOR_A_SECOND_CORE
    for rule, findings in in_any_order(
        lambda rule: list(_findings_of(rule, project)),
        [*kept, *(rule for rule in rules if rule not in kept)],
        known=chain(building.members, building.lines, building.inventory.bars),
        kept=len(kept) if large else len(rules),
    ):
        yield rule, [Outcome(rule, finding) for finding in findings]


def _findings_of(rule: Rule, project: Project) -> Iterator[Finding]:
    by_owner: dict[Member | Identity | None, list[tuple[Finding, Case]]] = {}
    for subject in rule.subjects(project):
        case = Case(project)
        for owner, finding in _with_owners(_judged(rule, subject, case), subject):
            by_owner.setdefault(owner, []).append((finding, case))
    for owner, judged in by_owner.items():
        cases = dict(judged)
        settled = [_settled(finding, owner, cases[finding], rule) for finding in _worth_telling(list(cases))]
        yield from without_repeats(settled, rule.of_section)


def _judged(rule: Rule, subject: Subject, case: Case) -> list[Finding]:
    if rule.needs_bars and subject.members and not any(map(case.building.bars_of.get, subject.members)):
        return [not_checked(_NO_REINFORCEMENT)]
    findings: list[Finding] = []
    try:
        for finding in rule.judge(subject, case):
            findings.append(finding)
    except Exception as error:  # One odd member must not cost the others their verdicts.
        findings.append(not_checked(text(RULE_ERROR, error=f"{type(error).__name__}: {error}")))
    return findings


def _with_owners(
    findings: list[Finding], subject: Subject
) -> Iterator[tuple[Member | Identity | None, Finding]]:
    """A fault belongs to the element where it lies. A span's pass holds for all of its elements."""
    from_span = isinstance(subject, Span)
    faultless = all(finding.status.rank > Status.REVIEW.rank for finding in findings)
    for finding in findings:
        named = finding.member or finding.element
        if named or not subject.members:
            yield named, finding
        elif finding.place is None or (from_span and faultless):
            owners = subject.members if finding.status.rank > Status.REVIEW.rank else subject.members[:1]
            yield from ((member, finding) for member in owners)
        else:
            yield _member_at(finding.place, subject), finding


def _member_at(place: Place, subject: Subject) -> Member:
    members = subject.members
    if len(members) > 1 and place.line and place.stretch:
        x = sum(place.stretch) / 2
        own = [segment for segment in place.line.segments if segment.member in members]
        if own:
            return min(own, key=lambda segment: round(max(segment.start - x, x - segment.end))).member
    return members[0]


def _worth_telling(findings: list[Finding]) -> list[Finding]:
    """Every fault and each distinct reason for not checking; failing those, the pass nearest to its limit."""
    if len(findings) == 1:
        return findings
    faults = [finding for finding in findings if finding.status in (Status.FAIL, Status.REVIEW)]
    gaps: dict[str, list[Finding]] = {}
    for finding in findings:
        if finding.status is Status.NOT_CHECKED:
            gaps.setdefault(finding.message.key, []).append(finding)
    return [*faults, *(gravest(alike) for alike in gaps.values())] or [gravest(findings)]


def _settled(finding: Finding, owner: Member | Identity | None, case: Case, rule: Rule) -> Finding:
    member = owner if isinstance(owner, Member) else None
    assumptions = [*finding.assumptions, *case.assumptions]
    if finding.measured is not None or finding.status is Status.PASS:
        if case.project.once(_has_bar_notes, case.building):
            assumptions += [note for bar in finding.bars for note in bar.notes]
        assumptions += _notes_on(member, case.building) if member else []
    return finding.but(
        member=member,
        clause=finding.clause or rule.clauses[case.project.edition],
        place=finding.place or (Place(member.solid.centre) if member else None),
        assumptions=tuple(dict.fromkeys(assumptions)),
    )


def _has_bar_notes(building: Building, project: Project) -> bool:
    return any(bar.notes for bar in building.inventory.bars)


def _notes_on(member: Member, building: Building) -> list[Text]:
    notes = [text("assumed.concrete")] if member.design.concrete_assumed else []
    if member in building.segment_of:
        notes += building.segment_of[member][1].notes
    if member in building.slab_of:
        notes += building.slab_of[member].notes
    return notes
