"""The table of rules against statuses."""

import re
from collections import Counter, defaultdict

from ifccheck.output.dossier import Dossier
from ifccheck.output.drawing.shapes import Align, Ink
from ifccheck.output.pdf.blocks import Cell, Words
from ifccheck.output.pdf.conditions import Condition, condition_of
from ifccheck.output.pdf.flow import Column, Flow
from ifccheck.output.phrases import capitalised, rule_title

_KEYS = {Condition.NOT_CHECKED: "status.not_checked", Condition.NOT_COVERED: "status.not_applicable"}
_WIDTHS = {Condition.WAIVED: 48, Condition.NOT_CHECKED: 40, Condition.NOT_COVERED: 42}
_MOST_CLAUSES = 2


def add_rules(flow: Flow, dossier: Dossier) -> None:
    say = dossier.say
    counts: defaultdict[str, Counter[Condition]] = defaultdict(Counter)
    clauses: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for result in dossier.report.results:
        counts[result.rule][condition_of(result)] += 1
        clauses[result.rule][result.clause] += 1
    flow.heading(say("pdf.rules"), 0)
    flow.text(say("pdf.rules-intro" if counts else "pdf.no-results"))
    if not counts:
        return
    columns = [Column(say("pdf.rule")), Column(say("pdf.clause"), 104)]
    columns += [
        Column(capitalised(say(_KEYS.get(each, each.key))), _WIDTHS.get(each, 38), Align.RIGHT)
        for each in Condition
    ]
    cited = {rule: _clauses(found) for rule, found in clauses.items()}
    ordered = sorted(
        counts, key=lambda rule: (min(each.rank for each in counts[rule]), _numbers_in(cited[rule]))
    )
    rows: list[list[Cell]] = [
        [
            Words(rule_title(rule, say), 8),
            Words(cited[rule], 7.5, Ink.GREY),
            *_counts(counts[rule]),
        ]
        for rule in ordered
    ]
    rows.append([Words(say("pdf.total"), 8, bold=True), "", *_counts(sum(counts.values(), Counter()))])
    flow.table(columns, rows)


def _clauses(citations: Counter[str]) -> str:
    cited: Counter[str] = Counter()
    for citation, count in citations.items():
        cited.update(dict.fromkeys(citation.split(", "), count))
    usual = sorted(clause for clause, _ in cited.most_common(_MOST_CLAUSES) if clause)
    return ", ".join(usual + ["…"] * (len(cited) > _MOST_CLAUSES))


def _numbers_in(clauses: str) -> list[int]:
    return [int(number) for number in re.findall(r"[0-9]+", clauses)]


def _counts(counts: Counter[Condition]) -> list[Words]:
    return [
        Words(str(counts[condition]), 8, condition.ink, condition.rank < Condition.PASSES.rank, Align.RIGHT)
        if counts[condition]
        else Words("·", 8, Ink.LIGHT, align=Align.RIGHT)
        for condition in Condition
    ]
