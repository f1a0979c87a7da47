"""The chapter of calculation sheets: the working behind each strength result."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from ifccheck.output.dossier import Dossier, Entry
from ifccheck.output.drawing.chart import draw_chart, is_diagram
from ifccheck.output.drawing.fallback import or_notice
from ifccheck.output.drawing.shapes import Align, Drawing, Ink, Placed
from ifccheck.output.fonts import shortened
from ifccheck.output.pdf.blocks import WIDTH, Cell, Words, row, stacked
from ifccheck.output.pdf.conditions import condition_of
from ifccheck.output.pdf.flow import HEIGHT, Flow
from ifccheck.output.pdf.plans import storey_title
from ifccheck.output.phrases import (
    amount,
    comparison,
    joined,
    particulars,
    rule_title,
    title_of,
)
from ifccheck.output.wording import Wording
from ifccheck.parallel import in_order
from ifccheck.results import Result, WorkingStep
from ifccheck.status import Status

MOST_OF_FAULTS = 300
MOST_OF_PASSES = 200
"""A model with no more gets a sheet for each."""
PASSES_OF_A_LARGE_MODEL = 60
_WORTH_A_FORK = 16
_LONGEST_COMBINATION = 120
_WIDTHS = (176.0, 0.0, 72.0, 52.0)
_DIAGRAM, _ALONG = (420.0, 185.0), (WIDTH, 118.0)


@dataclass(frozen=True, slots=True)
class Sheets:
    numbers: dict[Entry, int]
    """The results that get a sheet, in the report's order, but with passes last."""
    faults_left_out: int
    passes_left_out: int


def choose_sheets(dossier: Dossier) -> Sheets:
    worked = [entry for entry in dossier.entries if entry.finding.working]
    faults = [entry for entry in worked if entry.result.status in (Status.FAIL, Status.REVIEW)]
    faults.sort(key=lambda entry: (entry.result.waived, entry.result.status.rank, -_usage(entry)))
    passes = [entry for entry in worked if entry.result.status is Status.PASS]
    shown = passes if len(passes) <= MOST_OF_PASSES else _of_most_used_members(passes)
    chosen = {*_examples_first(faults)[:MOST_OF_FAULTS], *shown}
    ordered = sorted(
        filter(chosen.__contains__, worked), key=lambda entry: entry.result.status is Status.PASS
    )
    numbers = {entry: number for number, entry in enumerate(ordered, start=1)}
    return Sheets(numbers, max(len(faults) - MOST_OF_FAULTS, 0), len(passes) - len(shown))


def _usage(entry: Entry) -> float:
    return round(entry.finding.usage, 3)


def _examples_first(entries: Sequence[Entry]) -> list[Entry]:
    examples = {entry.result.rule: entry for entry in reversed(entries)}
    return list(dict.fromkeys([*examples.values(), *entries]))


def _of_most_used_members(passes: Sequence[Entry]) -> list[Entry]:
    """Each rule's most used member, so that beams do not crowd columns out; then the most used of all."""
    return _examples_first(sorted(passes, key=_usage, reverse=True))[:PASSES_OF_A_LARGE_MODEL]


def add_calculations(flow: Flow, dossier: Dossier) -> None:
    say, sheets = dossier.say, choose_sheets(dossier)
    if not sheets.numbers:
        return
    intro = [say("sheets.intro")]
    intro += [say("sheets.faults-left-out", count=sheets.faults_left_out)] if sheets.faults_left_out else []
    intro += [say("sheets.passes-left-out", count=sheets.passes_left_out)] if sheets.passes_left_out else []
    flow.new_page()
    flow.heading(say("sheets.title"), 0)
    flow.text(" ".join(intro))
    topics = {topic.identity.global_id: topic.number for topic in dossier.topics if topic.entries}
    last_section = ""
    charts = in_order(partial(_chart, say=say), list(sheets.numbers), _WORTH_A_FORK)
    for chart, (entry, number) in zip(charts, sheets.numbers.items(), strict=True):
        result = entry.result
        storey = storey_title(result.storey, say)
        section = (
            say("sheets.passes", storey=storey) if result.status is Status.PASS else say("sheets.faults")
        )
        if section != last_section:
            flow.heading(last_section := section, 1)
        member = joined(title_of(result, result.topic or topics.get(result.global_id), say), storey)
        title = joined(say("sheets.number", number=number), rule_title(result.rule, say))
        blocks = [_head(title, member, result, say), *_steps(result.working, say), *chart]
        blocks += _conclusion(result, say)
        flow.entry(joined(title, member), blocks, say, 0.85 * HEIGHT)


def _head(title: str, member: str, result: Result, say: Wording) -> Drawing:
    condition = condition_of(result)
    combination = shortened(result.combination, _LONGEST_COMBINATION)
    governing = say("finding.combination", name=combination) if combination else ""
    names = [Words(joined(title, result.clause), 10, bold=True), Words(joined(member, governing), 8.5)]
    verdict = [
        Words(f"{condition.sign} {say(condition.key)}", 9.5, condition.ink, True, Align.RIGHT),
        Words(shortened(result.global_id, 30), 7, Ink.GREY, align=Align.RIGHT),
    ]
    return stacked(row([names, verdict], (0, 112), condition.tint))


def _steps(steps: Sequence[WorkingStep], say: Wording) -> list[Drawing]:
    if not steps:
        return []
    aligns = {"sheets.quantity": Align.LEFT, "sheets.working": Align.LEFT, "sheets.value": Align.RIGHT}
    titles = [Words(say(key), 7.5, bold=True, align=align) for key, align in aligns.items()]
    blocks = row([*titles, Words(say("pdf.clause"), 7.5, bold=True)], _WIDTHS, Ink.CONCRETE, tight=True)
    for step in steps:
        cells: list[Cell] = [
            Words(step.label, 7.5),
            Words(" = ".join(filter(None, (step.symbol, step.formula))), 8),
            Words(
                "—" if step.value is None else amount(step.value, step.unit), 8, bold=True, align=Align.RIGHT
            ),
            Words(step.clause, 7.5, Ink.GREY),
        ]
        blocks += row(cells, _WIDTHS, tight=True)
    return blocks


def _chart(entry: Entry, say: Wording) -> list[Drawing]:
    result, make = entry.result, entry.finding.working and entry.finding.working.chart
    if not make:
        return []

    def draw() -> Drawing:
        chart = make()
        width, height = _DIAGRAM if is_diagram(chart) else _ALONG
        return draw_chart(chart, width, height, comparison(entry, say), condition_of(result).ink, say)

    drawing = or_notice(draw, WIDTH, 20, say)
    return [Drawing(WIDTH, drawing.height + 6, [Placed(drawing, (WIDTH - drawing.width) / 2, 4)])]


def _conclusion(result: Result, say: Wording) -> list[Drawing]:
    lines = [Words(result.message, 8.5, condition_of(result).ink, True)]
    lines.append(Words(joined(*particulars(result, say)), 7.5, Ink.GREY))
    if result.assumptions:
        lines.append(Words(say("finding.assumed", assumptions=" ".join(result.assumptions)), 7, Ink.GREY))
    return row([lines], (0,), Ink.PALE)
