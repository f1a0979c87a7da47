"""Gathers what there is to act on by element, and numbers it."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from ifccheck.api.recording import reading_order
from ifccheck.model.building import Building
from ifccheck.model.elements import Identity, Member
from ifccheck.output.dossier import Entry, Topic
from ifccheck.results import Earlier, Report
from ifccheck.rules.engine.runner import Outcome


@dataclass(slots=True)
class _Draft:
    identity: Identity
    member: Member | None
    positions: list[int] = field(default_factory=list)
    gone: list[Earlier] = field(default_factory=list)


def _drafts(
    report: Report, building: Building, outcomes: Sequence[Outcome], open_positions: Iterable[int]
) -> list[_Draft]:
    by_owner: dict[Member | Identity, _Draft] = {}
    for position in open_positions:
        identity, member = outcomes[position].identity, outcomes[position].finding.member
        by_owner.setdefault(member or identity, _Draft(identity, member)).positions.append(position)
    drafts = list(by_owner.values())
    by_id = {draft.identity.global_id: draft for draft in reversed(drafts)}
    members = {member.identity.global_id: member for member in building.members}
    gone_by_id = defaultdict(list)
    for gone in report.earlier or ():
        gone_by_id[gone.global_id].append(gone)
    for global_id, findings in gone_by_id.items():
        if global_id not in by_id:
            member = members.get(global_id)
            was = Identity(global_id, findings[0].name, storey=findings[0].storey)
            by_id[global_id] = _Draft(member.identity if member else was, member)
            drafts.append(by_id[global_id])
        by_id[global_id].gone = findings
    storeys = building.inventory.storeys
    return sorted(drafts, key=lambda draft: (not draft.positions, reading_order(draft.identity, storeys)))


def with_topics(
    report: Report, building: Building, outcomes: Sequence[Outcome], open_positions: Iterable[int]
) -> tuple[Report, tuple[Entry, ...], tuple[Topic, ...]]:
    """`outcomes` are in the order of the report's results."""
    entries = [
        Entry(result, outcome.finding) for result, outcome in zip(report.results, outcomes, strict=True)
    ]
    first_ids = {trace.global_id: trace.first_global_id for trace in report.traces}
    uses: Counter[str] = Counter()
    topics = []
    for number, draft in enumerate(_drafts(report, building, outcomes, open_positions), 1):
        for position in draft.positions:
            # Nobody has seen the result yet, and copying each would take long in a large building.
            vars(entries[position].result)["topic"] = number
        own = sorted(
            (entries[p] for p in draft.positions), key=lambda e: (e.result.waived, e.result.status.rank)
        )
        gone = tuple(earlier.model_copy(update={"topic": number}) for earlier in draft.gone)
        seed = f"{report.project_id}/{first_ids.get(draft.identity.global_id, draft.identity.global_id)}"
        uses[seed] += 1
        # Elements that share a GlobalId still need a topic each.
        unique = seed if uses[seed] == 1 else f"{seed}/{uses[seed]}"
        topics.append(Topic(number, draft.identity, draft.member, tuple(own), unique, gone))
    earlier = None if report.earlier is None else tuple(gone for topic in topics for gone in topic.earlier)
    return report.model_copy(update={"earlier": earlier}), tuple(entries), tuple(topics)
