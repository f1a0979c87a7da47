"""Runs rules over a building, and boils their findings down to what is worth telling of each member."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain

from ifccheck.model.building import Building
from ifccheck.model.elements import Identity, Member
from ifccheck.model.lines import Span
from ifccheck.parallel import in_any_order
from ifccheck.rules.engine.case import Case, Project
from ifccheck.rules.engine.finding import Finding, Place, gravest, not_checked
from ifccheck.rules.engine.registry import Rule, Subject
from ifccheck.rules.engine.repeats import without_repeats
from ifccheck.rules.engine.shares import Share, shares_of
from ifccheck.status import Status
from ifccheck.text import Text, text

Owner = Member | Identity | None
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


def run_rules(
    project: Project, rules: Sequence[Rule], on_found: Callable[[list[Outcome], float], None]
) -> list[Outcome]:
    """`on_found` hears most outcomes early, with the share of the work that is done."""
    building = project.building
    whole, blocks = shares_of(project, rules)
    shares = [*whole, *blocks]
    large = len(building.inventory.bars) >= FEWEST_BARS_FOR_A_SECOND_CORE
    found: dict[int, list[dict[Owner, list[Outcome]]]] = {}
    for number, by_rule in in_any_order(
        lambda number: _findings_in(shares[number], project),
        range(len(shares)),
        known=chain(building.members, building.lines, building.inventory.bars),
        kept=len(whole) if large else len(shares),
    ):
        found[number] = [
            {owner: [Outcome(rule, finding) for finding in own] for owner, own in by_owner.items()}
            for (rule, _), by_owner in zip(shares[number], by_rule, strict=True)
        ]
        outcomes = [outcome for each in found[number] for own in each.values() for outcome in own]
        on_found(outcomes, len(found) / len(shares))
    gathered: dict[Rule, dict[Owner, list[Outcome]]] = {rule: {} for rule in rules}
    for number, share in enumerate(shares):
        for (rule, _), by_owner in zip(share, found[number], strict=True):
            _gather(rule, gathered[rule], by_owner)
    return [outcome for by_owner in gathered.values() for own in by_owner.values() for outcome in own]


def _gather(rule: Rule, so_far: dict[Owner, list[Outcome]], more: dict[Owner, list[Outcome]]) -> None:
    """Now and then the subjects of two shares have findings on one member."""
    for owner in so_far.keys() & more.keys():
        findings = _worth_telling([outcome.finding for outcome in (*so_far[owner], *more[owner])])
        more[owner] = [Outcome(rule, finding) for finding in without_repeats(findings, rule.of_section)]
    so_far.update(more)


def _findings_in(share: Share, project: Project) -> list[dict[Owner, list[Finding]]]:
    project.forget_parts()
    return [_findings_of(rule, subjects, project) for rule, subjects in share]


def _findings_of(rule: Rule, subjects: Iterable[Subject], project: Project) -> dict[Owner, list[Finding]]:
    by_owner: dict[Owner, dict[Finding, Case]] = {}
    for subject in subjects:
        case = Case(project)
        for owner, finding in _with_owners(_judged(rule, subject, case), subject):
            by_owner.setdefault(owner, {})[finding] = case
    told = {}
    for owner, cases in by_owner.items():
        settled = [_settled(finding, owner, cases[finding], rule) for finding in _worth_telling(list(cases))]
        told[owner] = list(without_repeats(settled, rule.of_section))
    return told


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


def _with_owners(findings: list[Finding], subject: Subject) -> Iterator[tuple[Owner, Finding]]:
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


def _settled(finding: Finding, owner: Owner, case: Case, rule: Rule) -> Finding:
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
