"""The chapters after the findings: what changed, what was waived or assumed, and what was not looked at."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence, Sized
from typing import TypeVar

from ifccheck.output.dossier import Dossier
from ifccheck.output.drawing.shapes import Align, Ink
from ifccheck.output.pdf.blocks import Cell, Words
from ifccheck.output.pdf.flow import Column, Flow
from ifccheck.output.phrases import (
    capitalised,
    gaps_of,
    joined,
    kind_of,
    name_of,
    rule_title,
    rules_not_run,
    short_name,
    waiver,
)
from ifccheck.output.wording import Wording
from ifccheck.results import Change, Earlier, Excluded, Fate, Report, Result
from ifccheck.status import Status

T = TypeVar("T")
K = TypeVar("K", bound=Hashable)
_MOST_NAMED = 60
_MOST_WORDINGS = 4
_MOST_ROWS = 200


def changes_in(report: Report, say: Wording) -> dict[str, Sequence[Result | Earlier]]:
    changes: dict[str, Sequence[Result | Earlier]] = {}
    for change in Change:
        changes[say(f"change.{change}")] = [result for result in report.results if result.change is change]
    for fate in Fate:
        changes[say(f"fate.{fate}")] = [gone for gone in report.earlier or () if gone.fate is fate]
    return changes


def tally_of(changes: Mapping[str, Sized]) -> str:
    return joined(*(f"{capitalised(name)}: {len(found)}" for name, found in changes.items()))


def add_changes(flow: Flow, dossier: Dossier) -> None:
    say, report = dossier.say, dossier.report
    if report.earlier is None:
        return
    changes = changes_in(report, say)
    flow.heading(say("pdf.changes"), 0)
    flow.text(tally_of(changes))
    flow.text(say("pdf.changes-intro"))
    rows: list[list[Cell]] = [
        [Words(capitalised(name), bold=True), rule_title(rule, say), _named(alike, say)]
        for name, found in changes.items()
        for rule, alike in _grouped(found, lambda finding: finding.rule).items()
    ]
    if rows:
        flow.table(
            [Column(say("pdf.change"), 95), Column(say("pdf.rule"), 150), Column(say("pdf.members"))], rows
        )


def add_waivers(flow: Flow, dossier: Dossier) -> None:
    say = dossier.say
    waived = _grouped((r for r in dossier.report.results if r.waived), lambda r: (r.rule, waiver(r, say)))
    flow.heading(say("pdf.waivers"), 0)
    flow.text(say("pdf.waivers-intro" if waived else "pdf.no-waivers"))
    if waived:
        columns = [Column(say("pdf.rule"), 120), Column(say("pdf.reason")), Column(say("pdf.members"), 140)]
        flow.table(
            columns,
            ([rule_title(rule, say), why, _named(alike, say)] for (rule, why), alike in waived.items()),
        )


def add_assumptions(flow: Flow, dossier: Dossier) -> None:
    say = dossier.say
    kinds: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for entry in dossier.entries:
        for assumption, words in zip(entry.finding.assumptions, entry.result.assumptions, strict=False):
            kinds[assumption.key][words] += 1
    flow.heading(say("pdf.assumptions"), 0)
    flow.text(say("pdf.assumptions-intro" if kinds else "pdf.no-assumptions"))
    if kinds:
        rows: list[list[Cell]] = [
            [
                _examples([words for words, _ in said.most_common()], len(said), say),
                Words(str(said.total()), align=Align.RIGHT),
            ]
            for said in sorted(kinds.values(), key=Counter.total, reverse=True)
        ]
        flow.table(
            [Column(say("pdf.assumption")), Column(say("pdf.results"), 60, Align.RIGHT)], rows[:_MOST_ROWS]
        )
        _note_the_rest(flow, len(rows), say)


def add_not_checked(flow: Flow, dossier: Dossier) -> None:
    say, report = dossier.say, dossier.report
    gaps = (entry for entry in dossier.entries if entry.result.status is Status.NOT_CHECKED)
    reasons = _grouped(gaps, lambda entry: entry.finding.message.key)
    flow.heading(say("pdf.not-checked"), 0)
    intro = "pdf.not-checked-intro" if reasons or report.rules_not_run or report.gaps else "pdf.all-checked"
    flow.text(" ".join([say(intro), *gaps_of(report, say)]))
    rows = [_reason([entry.result for entry in alike], say) for alike in reasons.values()]
    if rows:
        flow.table([Column(say("pdf.reason")), Column(say("pdf.members"), 170)], rows)
    for key, rules in zip(("pdf.without-forces", "pdf.rules-not-run"), rules_not_run(report), strict=True):
        if rules:
            flow.text(say(key, rules="; ".join(rule_title(rule, say) for rule in rules)))


def _examples(wordings: Sequence[str], in_all: int, say: Wording) -> list[Words]:
    """The first few of some sentences that differ only in their figures."""
    lines = [Words(words) for words in wordings[:_MOST_WORDINGS]]
    if others := in_all - len(lines):
        lines.append(Words(say("pdf.more-alike", count=others), 7.5, Ink.GREY))
    return lines


def _reason(results: Sequence[Result], say: Wording) -> list[Cell]:
    """Results that have one cause, though their figures may differ."""
    examples = list(dict.fromkeys({result.rule: result.message for result in reversed(results)}.values()))
    lines = _examples(examples, len({result.message for result in results}), say)
    rules = "; ".join(rule_title(rule, say) for rule in dict.fromkeys(result.rule for result in results))
    return [[*lines, Words(say("pdf.rules-affected", rules=rules), 7.5, Ink.GREY)], _named(results, say)]


def add_not_covered(flow: Flow, dossier: Dossier) -> None:
    say, report = dossier.say, dossier.report
    flow.heading(say("pdf.not-covered"), 0)
    flow.text(say("pdf.not-covered-intro"))
    excluded = _grouped(
        (*report.not_covered, *report.left_out), lambda each: (kind_of(each, say), each.reason)
    )
    rows: list[list[Cell]] = [
        [capitalised(kind), reason, _named(alike, say)] for (kind, reason), alike in excluded.items()
    ]
    if rows:
        columns = [Column(say("pdf.kind"), 70), Column(say("pdf.reason")), Column(say("pdf.members"), 240)]
        flow.table(columns, rows[:_MOST_ROWS])
        _note_the_rest(flow, len(rows), say)


def add_warnings(flow: Flow, dossier: Dossier) -> None:
    warnings = dossier.report.warnings
    if warnings:
        flow.heading(dossier.say("pdf.warnings"), 0)
        for warning in warnings[:_MOST_ROWS]:
            flow.text(f"• {warning}")
        _note_the_rest(flow, len(warnings), dossier.say)


def _note_the_rest(flow: Flow, rows: int, say: Wording) -> None:
    if rows > _MOST_ROWS:
        flow.text(say("pdf.more-in-json", count=rows - _MOST_ROWS))


def _grouped(things: Iterable[T], key: Callable[[T], K]) -> dict[K, list[T]]:
    groups: dict[K, list[T]] = {}
    for thing in things:
        groups.setdefault(key(thing), []).append(thing)
    return groups


def _named(records: Iterable[Result | Earlier | Excluded], say: Wording) -> list[Words]:
    """How many elements there are, and the first of them by number and name."""
    names: dict[str, str] = {}
    for record in records:
        number = "" if isinstance(record, Excluded) or not record.topic else f"#{record.topic} "
        if number or record.global_id not in names:
            names[record.global_id] = number + short_name(name_of(record), 30)
    repeats = Counter(names.values()).items()
    listed = [name if count == 1 else f"{name} (×{count})" for name, count in repeats][:_MOST_NAMED]
    lines = [Words(say("pdf.element-count", count=len(names)), 7.5, bold=True)] if len(names) > 3 else []
    lines.append(Words("; ".join(listed), 7.5))
    if rest := sum(count for _, count in list(repeats)[_MOST_NAMED:]):
        lines.append(Words(say("pdf.more-in-json", count=rest), 7.5, Ink.GREY))
    return lines
