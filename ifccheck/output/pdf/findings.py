"""The chapter of findings, by storey. Identical members with identical findings share an entry."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from ifccheck.output.dossier import Dossier, Topic
from ifccheck.output.drawing.gather import Gatherer
from ifccheck.output.drawing.shapes import Ink
from ifccheck.output.pdf.blocks import Cell, Words
from ifccheck.output.pdf.conditions import Condition, condition_of, gravest_of
from ifccheck.output.pdf.entry import add_entry, roll_call
from ifccheck.output.pdf.flow import Column, Flow
from ifccheck.output.pdf.plans import storey_title
from ifccheck.output.phrases import comparison, headline
from ifccheck.output.wording import Wording
from ifccheck.status import Status

MOST_DRAWN = 150


@dataclass(eq=False)
class _Storey:
    groups: list[list[Topic]] = field(default_factory=list)
    """Those whose first member is on this storey."""
    elsewhere: dict[int, list[Topic]] = field(default_factory=dict)
    """Members that share an entry on another storey, by the number that heads it."""


def add_findings(flow: Flow, dossier: Dossier) -> None:
    say, gatherer = dossier.say, Gatherer(dossier.building)
    groups = _identical(filter(_has_fault, dossier.topics), gatherer)
    drawn = _worth_drawing(groups)
    flow.heading(say("pdf.findings"), 0)
    if not groups:
        flow.text(say("pdf.no-findings"))
    elif len(drawn) < len(groups):
        flow.text(say("pdf.some-drawn", drawn=len(drawn), entries=len(groups)))
    for name, storey in _by_storey(groups).items():
        flow.heading(storey_title(name, say), 1)
        for group in storey.groups:
            if group[0] in drawn:
                add_entry(flow, group, gatherer.specimen(group[0]), say)
        rows = [_brief(group, say) for group in storey.groups if group[0] not in drawn]
        rows += [
            [roll_call(same), say("pdf.same-as", number=head)] for head, same in storey.elsewhere.items()
        ]
        if rows:
            flow.table([Column(say("pdf.members"), 170), Column(say("pdf.findings"))], rows)


def _has_fault(topic: Topic) -> bool:
    return any(entry.result.status in (Status.FAIL, Status.REVIEW) for entry in topic.entries)


def _identical(topics: Iterable[Topic], gatherer: Gatherer) -> list[list[Topic]]:
    groups: dict[bytes, list[Topic]] = {}
    for topic in topics:
        groups.setdefault(gatherer.specimen(topic).fingerprint(), []).append(topic)
    return list(groups.values())


def _worth_drawing(groups: Sequence[list[Topic]]) -> set[Topic]:
    """The heads of the entries that get drawings: an example of each rule, then the gravest and commonest."""

    def weight(group: list[Topic]) -> tuple[int, int]:
        return gravest_of(entry.result for entry in group[0].entries).rank, -len(group)

    heads = [group[0] for group in sorted(groups, key=weight)]
    examples = {entry.result.rule: head for head in reversed(heads) for entry in head.entries}
    return set(list(dict.fromkeys([*examples.values(), *heads]))[:MOST_DRAWN])


def _by_storey(groups: Sequence[list[Topic]]) -> dict[str, _Storey]:
    storeys: dict[str, _Storey] = {}
    in_order = sorted(
        ((topic, group) for group in groups for topic in group), key=lambda pair: pair[0].number
    )
    for topic, group in in_order:
        storey = storeys.setdefault(topic.identity.storey, _Storey())
        if topic is group[0]:
            storey.groups.append(group)
        elif topic.identity.storey != group[0].identity.storey:
            storey.elsewhere.setdefault(group[0].number, []).append(topic)
    return storeys


def _brief(group: Sequence[Topic], say: Wording) -> list[Cell]:
    lines = []
    for result in (entry.result for entry in group[0].entries):
        ink = Ink.RED if condition_of(result) is Condition.FAILS else Ink.BLACK
        lines.append(Words(f"{headline(result, say)}: {comparison(result, say) or result.message}", 7.5, ink))
    return [roll_call(group), list(dict.fromkeys(lines))]
