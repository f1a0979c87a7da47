"""The chapter of findings, by storey. Identical members with identical findings share an entry."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from ifccheck.output.dossier import Dossier, Entry, Topic
from ifccheck.output.drawing.gather import Gatherer
from ifccheck.output.drawing.shapes import Drawing, Ink
from ifccheck.output.drawing.twins import twins_in
from ifccheck.output.pdf.blocks import Cell, Words, paragraph
from ifccheck.output.pdf.calculations import choose_sheets
from ifccheck.output.pdf.conditions import condition_of, gravest_of
from ifccheck.output.pdf.entry import entry_of, roll_call
from ifccheck.output.pdf.flow import HEIGHT, Column, Flow
from ifccheck.output.pdf.plans import storey_title
from ifccheck.output.phrases import comparison, headline, runs_of, subject_of, title_of
from ifccheck.output.wording import Wording
from ifccheck.parallel import in_order
from ifccheck.status import Status

MOST_DRAWN = 150
_MOST_FINDINGS_DRAWN = 450
_MOST_FIGURES_OF_A_RULE = 6
_WORTH_A_FORK = 8


@dataclass(eq=False)
class _Storey:
    drawn: list[Topic] = field(default_factory=list)
    elsewhere: dict[int, list[Topic]] = field(default_factory=dict)
    """Members that share an entry on another storey, by the number that heads it."""
    listed: list[Topic] = field(default_factory=list)


def add_findings(flow: Flow, dossier: Dossier) -> None:
    say, gatherer, sheets = dossier.say, Gatherer(dossier.building), choose_sheets(dossier).numbers
    groups = {group[0]: group for group in twins_in(dossier) if _has_fault(group[0])}
    drawn = _worth_drawing(list(groups.values()))
    flow.heading(say("pdf.findings"), 0)
    if not groups:
        flow.text(say("pdf.no-findings"))
    elif len(drawn) < len(groups):
        flow.text(say("pdf.some-drawn", drawn=len(drawn), entries=len(groups)))

    def blocks_of(head: Topic) -> list[Drawing]:
        return entry_of(groups[head], gatherer.specimen(head), sheets, say)

    heads = [head for head in groups if head in drawn]
    entries = dict(zip(heads, in_order(blocks_of, heads, _WORTH_A_FORK), strict=True))
    for name, storey in _by_storey(list(groups.values()), drawn).items():
        flow.heading(storey_title(name, say), 1)
        for head in storey.drawn:
            flow.entry(title_of(subject_of(head), head.number, say), entries[head], say, HEIGHT / 2)
        if storey.elsewhere:
            flow.table(
                [Column(say("pdf.members")), Column(say("pdf.findings"), 150)],
                (
                    [roll_call(same), say("pdf.same-as", number=head)]
                    for head, same in storey.elsewhere.items()
                ),
            )
        if storey.listed:
            _add_list(flow, storey.listed, say)


def _has_fault(topic: Topic) -> bool:
    return any(entry.result.status in (Status.FAIL, Status.REVIEW) for entry in topic.entries)


def _worth_drawing(groups: Sequence[list[Topic]]) -> set[Topic]:
    """The heads of the entries that get drawings: an example of each rule, then the gravest and commonest."""

    def weight(group: list[Topic]) -> tuple[int, int, float]:
        results = [entry.result for entry in group[0].entries]
        usage = max(round(entry.finding.usage, 3) for entry in group[0].entries)
        return gravest_of(results).rank, -len(group), -usage

    heads = [group[0] for group in sorted(groups, key=weight)]
    if len(heads) <= MOST_DRAWN and sum(len(head.entries) for head in heads) <= _MOST_FINDINGS_DRAWN:
        return set(heads)
    examples = {entry.result.rule: head for head in reversed(heads) for entry in head.entries}
    # Where not all can be drawn, a second member of which the very same is said teaches nothing.
    unlike = {tuple(entry.result.message for entry in head.entries): head for head in reversed(heads)}
    drawn: set[Topic] = set()
    findings = 0
    for head in dict.fromkeys([*examples.values(), *filter(set(unlike.values()).__contains__, heads)]):
        if findings < _MOST_FINDINGS_DRAWN and len(drawn) < MOST_DRAWN:
            drawn.add(head)
            findings += len(head.entries)
    return drawn


def _by_storey(groups: Sequence[list[Topic]], drawn: set[Topic]) -> dict[str, _Storey]:
    storeys: dict[str, _Storey] = {}
    heads = {topic: group[0] for group in groups for topic in group}
    for topic in sorted(heads, key=lambda topic: topic.number):
        storey, head = storeys.setdefault(topic.identity.storey, _Storey()), heads[topic]
        if head not in drawn:
            storey.listed.append(topic)
        elif topic is head:
            storey.drawn.append(topic)
        elif topic.identity.storey != head.identity.storey:
            storey.elsewhere.setdefault(head.number, []).append(topic)
    return storeys


def _add_list(flow: Flow, topics: Sequence[Topic], say: Wording) -> None:
    """Members without a drawing, rule by rule, so that a storey takes a page or two however many they are."""
    by_headline: dict[str, list[Entry]] = {}
    entries = (entry for topic in topics for entry in topic.entries)
    for entry in sorted(entries, key=lambda e: (condition_of(e.result).rank, -round(e.finding.usage, 3))):
        by_headline.setdefault(headline(entry.result, say), []).append(entry)
    flow.keep(70)
    flow.add(paragraph(Words(say("pdf.listed", members=roll_call(topics).text), 7.5)))
    rows: list[list[Cell]] = [
        [Words(words, 8, condition_of(alike[0].result).ink, True), _figures(alike, say)]
        for words, alike in by_headline.items()
    ]
    flow.table([Column(say("pdf.finding"), 160), Column(say("pdf.members"))], rows)


def _figures(entries: Sequence[Entry], say: Wording) -> list[Words]:
    """The worst figures with the members that have them, then the other members."""
    numbers: dict[str, list[int]] = {}
    others = []
    for entry in entries:
        result = entry.result
        figures = comparison(entry, say) or result.message
        if figures in numbers or len(numbers) < _MOST_FIGURES_OF_A_RULE:
            numbers.setdefault(figures, []).append(result.topic or 0)
        else:
            others.append(result.topic or 0)
    lines = [Words(f"{figures.rstrip('.')}: {runs_of(found)}", 7.5) for figures, found in numbers.items()]
    return lines + (
        [Words(say("pdf.other-figures", members=runs_of(others)), 7.5, Ink.GREY)] if others else []
    )
