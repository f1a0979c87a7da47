"""The first page, which the reviewer signs, and the notes on how to read the rest."""

from collections import Counter

from ifccheck.codes.edition import Edition
from ifccheck.output.dossier import Dossier
from ifccheck.output.drawing.shapes import Drawing, Ink, Label, Placed, Strokes, panel
from ifccheck.output.fonts import fitted, shortened
from ifccheck.output.pdf.appendices import changes_in, tally_of
from ifccheck.output.pdf.blocks import WIDTH, Cell, Words, gap, paragraph, row, rule, stacked
from ifccheck.output.pdf.conditions import Condition, condition_of, conditions_by_id
from ifccheck.output.pdf.flow import HEIGHT, Flow
from ifccheck.output.phrases import (
    capitalised,
    gaps_of,
    joined,
    rule_title,
    rules_not_run,
    runs_of,
    strength_rules,
)
from ifccheck.status import Verdict

_LOOK_OF_VERDICT = {
    Verdict.FAILS: (Condition.FAILS, "pdf.verdict.fails"),
    Verdict.REVIEW: (Condition.REVIEW, "pdf.verdict.review"),
    Verdict.INCOMPLETE: (Condition.NOT_CHECKED, "pdf.verdict.incomplete"),
    Verdict.COMPLIES: (Condition.PASSES, "pdf.verdict.complies"),
}
_LONGEST_FIELD = 200
_FIELD_WIDTHS = (120.0, 0.0)
_FINDING_WIDTHS = (0.0, 105.0, 125.0)
_ROW_HEIGHT = 15.2


def project_name(dossier: Dossier) -> str:
    source = dossier.building.inventory.sources[0]
    name = dossier.report.title_block.project or source.project_name.strip() or source.file_name
    return shortened(name, _LONGEST_FIELD)


def add_cover(flow: Flow, dossier: Dossier) -> None:
    say = dossier.say
    flow.add(paragraph(Words(say("pdf.title"), 22, Ink.BLUE, True), 0))
    flow.add([*paragraph(Words(project_name(dossier), 14), 6), rule(Ink.BLUE, 1.2), gap(12)])
    flow.add([_verdict(dossier), gap(10)])
    for name, value in _fields(dossier):
        flow.add(row([Words(name, ink=Ink.GREY), value], _FIELD_WIDTHS))
    closing = stacked([gap(12), *paragraph(Words(say("pdf.statement"), 9), 10), _signature(dossier)])
    flow.add(_main_findings(dossier, HEIGHT - flow.pages[-1].height - closing.height))
    flow.add([gap(max(HEIGHT - flow.pages[-1].height - closing.height - 0.01, 0.0)), closing])


def _verdict(dossier: Dossier) -> Drawing:
    say, report = dossier.say, dossier.report
    look, explanation = _LOOK_OF_VERDICT[report.verdict]
    lines = [Words(say(f"verdict.{report.verdict}"), 20, look.ink, True), Words(say(explanation), 9.5)]
    lines += [Words(words, 9.5, bold=True) for words in gaps_of(report, say)]
    inner = stacked(row(["", lines], (8, 0)))
    box = Drawing(WIDTH, inner.height + 64)

    box.add(*panel((0, 0, WIDTH, box.height), look.tint, look.ink, 1.0), Placed(inner, 0, 4))
    box.add(Label(say("pdf.members-by-result"), 11, box.height - 45, 8, bold=True))
    conditions = conditions_by_id(report)
    members = dossier.building.members
    counts = Counter(conditions.get(member.identity.global_id, Condition.NOT_COVERED) for member in members)
    step = (WIDTH - 16) / len(Condition)
    for position, condition in enumerate(Condition):
        left = 11 + position * step
        box.add(Label(f"{counts[condition]}", left, box.height - 24, 15, condition.ink, True))
        box.add(Label(fitted(say(condition.key), step + 2, 7.5), left, box.height - 11, 7.5))
    return box


def _fields(dossier: Dossier) -> list[tuple[str, Cell]]:
    say, report = dossier.say, dossier.report
    block = report.title_block
    given = {"pdf.applicant": block.applicant, "pdf.reviewer": block.reviewer, "pdf.revision": block.revision}
    code = [
        Words(say("pdf.code-and-class", code=report.code.upper(), dissipation=report.dissipation.upper()))
    ]
    if report.code == Edition.NSR_98:
        code.append(Words(say("term.replaced-code"), bold=True))
    members = [f"{capitalised(say(f'kind.{kind}'))}: {count}" for kind, count in report.members.items()]
    fields: list[tuple[str, Cell]] = [
        *((say(key), shortened(value, _LONGEST_FIELD) or "—") for key, value in given.items()),
        (say("pdf.date"), f"{dossier.created:%Y-%m-%d %H:%M} UTC"),
        (say("pdf.code"), code),
        (say("pdf.scope"), _scope(dossier)),
        (say("pdf.members"), joined(*members) or "0"),
        (say("pdf.bars"), say("pdf.bar-counts", **report.bars.model_dump())),
    ]
    if report.earlier is not None:
        fields.append((say("pdf.since-baseline"), tally_of(changes_in(report, say))))
    for file in report.inputs:
        name = Words(shortened(file.name, _LONGEST_FIELD))
        fields.append((say(f"pdf.input.{file.role}"), [name, Words(f"SHA-256 {file.sha256}", 7.5, Ink.GREY)]))
    return fields


def _scope(dossier: Dossier) -> list[Words]:
    say, (_, switched_off) = dossier.say, rules_not_run(dossier.report)
    strength = strength_rules()
    with_strength = any(result.rule in strength for result in dossier.report.results)
    lines = [Words(say("pdf.scope-with-forces" if with_strength else "pdf.scope-without-forces"))]
    return lines + (
        [Words(say("pdf.scope-deselected", count=len(switched_off)), bold=True)] if switched_off else []
    )


def _main_findings(dossier: Dossier, room: float) -> list[Drawing]:
    """The rules with findings, the gravest and commonest first, as far as the page has room."""
    say = dossier.say
    members: dict[tuple[Condition, str], set[int]] = {}
    for topic in dossier.topics:
        for result in (entry.result for entry in topic.entries):
            members.setdefault((condition_of(result), result.rule), set()).add(topic.number)
    ordered = sorted(members, key=lambda key: (key[0].rank, -len(members[key])))
    shown = min(int((room - 52) / _ROW_HEIGHT), len(ordered))
    if shown < 1:
        return []
    titles = [Words(say(key), 7.5, bold=True) for key in ("pdf.main-findings", "pdf.members")]
    blocks = [gap(14), *row([titles[0], "", titles[1]], _FINDING_WIDTHS, Ink.CONCRETE)]
    for condition, rule_id in ordered[:shown]:
        numbers = runs_of(found := members[condition, rule_id])
        who = numbers if len(numbers) <= 28 else say("pdf.element-count", count=len(found))
        status = Words(f"{condition.sign} {say(condition.key)}", 8, condition.ink, True)
        blocks += row(
            [Words(fitted(rule_title(rule_id, say), 270, 8), 8), status, Words(who, 8)], _FINDING_WIDTHS
        )
    if rest := {rule_id for _, rule_id in ordered[shown:]} - {rule_id for _, rule_id in ordered[:shown]}:
        blocks += [gap(3), *paragraph(Words(say("pdf.more-rules", count=len(rest)), 7.5, Ink.GREY), 0)]
    return blocks


def _signature(dossier: Dossier) -> Drawing:
    say, box = dossier.say, Drawing(WIDTH, 112)
    box.add(*panel((0, 0, WIDTH, box.height), Ink.PAPER, Ink.GREY, 0.6))
    box.add(Label(say("pdf.reviewed-by"), 12, 18, 9.5, bold=True))
    length = WIDTH / 2 - 24
    blanks = ("pdf.signature", "pdf.name", "pdf.licence", "pdf.date")
    for position, key in enumerate(blanks):
        left, y = 12 + position % 2 * WIDTH / 2, 58 + position // 2 * 36
        box.add(Strokes([[(left, y), (left + length, y)]], Ink.BLACK, 0.5))
        box.add(Label(say(key), left, y + 10, 7.5, Ink.GREY))
    box.add(Label(fitted(dossier.report.title_block.reviewer, length, 9.5), 12 + WIDTH / 2, 54, 9.5))
    return box


def add_guide(flow: Flow, dossier: Dossier) -> None:
    say = dossier.say
    flow.heading(say("pdf.guide"), 0)
    flow.keep(200)
    for condition in Condition:
        name = Words(f"{condition.sign} {say(condition.key)}", ink=condition.ink, bold=True)
        flow.add(row([name, say(f"pdf.meaning.{condition.name.lower()}")], _FIELD_WIDTHS))
    flow.add([gap(8), *paragraph(say("pdf.guide-to-drawings"))])
