"""One member's entry: who it is, its drawings, and its findings."""

from collections.abc import Iterator, Sequence

from ifccheck.output.dossier import Topic
from ifccheck.output.drawing.cuts import Cut, details, overview
from ifccheck.output.drawing.shapes import Align, Drawing, Ink, Placed
from ifccheck.output.drawing.specimen import Mark, Pose, Specimen
from ifccheck.output.drawing.views import draw_cut
from ifccheck.output.pdf.blocks import WIDTH, Words, gap, row, stacked
from ifccheck.output.pdf.conditions import condition_of, gravest_of
from ifccheck.output.pdf.flow import Flow
from ifccheck.output.phrases import (
    amount,
    capitalised,
    headline,
    how_to_mend,
    joined,
    kind_of,
    name_of,
    particulars,
    short_name,
    subject_of,
)
from ifccheck.output.wording import Wording

_MOST_DETAILS = {Pose.BEAM: 6, Pose.COLUMN: 5, Pose.FLAT: 6}
_MOST_NAMED_IN_FULL = 6
_WIDTHS = (17.0, 0.0, 66.0, 66.0)


def add_entry(flow: Flow, topics: Sequence[Topic], specimen: Specimen, say: Wording) -> None:
    """`topics` are identical, and the specimen is that of the first."""
    subject = subject_of(topics[0])
    title = f"#{topics[0].number} {capitalised(kind_of(subject, say))} {name_of(subject)}"
    condition = gravest_of(entry.result for entry in topics[0].entries)
    verdict = Words(f"{condition.sign} {say(condition.key)}", 9.5, condition.ink, True, Align.RIGHT)
    position = say("pdf.position", **dict(zip("xyz", specimen.frame.origin / 1000, strict=True)))
    name = [Words(title, 10, bold=True), Words(joined(subject.global_id, position), 7, Ink.GREY)]
    blocks = row([name, verdict], (0, 110), condition.tint)
    if len(topics) > 1:
        others = say("pdf.identical", count=len(topics) - 1, members=roll_call(topics[1:]).text)
        blocks += row([Words(others, 7.5)], (0,))
    findings = [*_findings(specimen.marks, say), *_assumptions(specimen.marks, say)]
    blocks += [*_drawings(specimen, say), stacked([*_column_titles(say), findings[0]])]
    flow.heading(title, 2)
    flow.keep(min(sum(block.height for block in blocks), 480))
    carried = stacked(row([Words(say("pdf.continued", title=title), 8, Ink.GREY, True)], (0,)))
    flow.add(blocks[:1])
    flow.add([*blocks[1:], *findings[1:], gap(14)], carried)


def roll_call(topics: Sequence[Topic]) -> Words:
    """Every topic's number and name. A name is given once for all the numbers that bear it."""
    longest = 60 if len(topics) <= _MOST_NAMED_IN_FULL else 20
    numbers: dict[str, list[str]] = {}
    for topic in topics:
        numbers.setdefault(short_name(name_of(subject_of(topic)), longest), []).append(f"#{topic.number}")
    return Words("; ".join(f"{', '.join(found)} {name}" for name, found in numbers.items()), 7.5)


def _drawings(specimen: Specimen, say: Wording) -> Iterator[Drawing]:
    if specimen.is_empty:
        return
    cuts, whole = details(specimen, _MOST_DETAILS[specimen.pose]), overview(specimen)

    def side_by_side(height: float, *views: tuple[Cut, float]) -> Drawing:
        block, left = Drawing(WIDTH, height + 4), (WIDTH - sum(width for _, width in views)) / 2
        for cut, width in views:
            block.add(Placed(draw_cut(specimen, cut, width, height, say), left, 2))
            left += width
        return block

    if specimen.pose is Pose.COLUMN:
        first, cuts = cuts[:2], cuts[2:]
        yield side_by_side(190, (whole, 150), *((cut, (WIDTH - 150) / 2) for cut in first))
    elif specimen.pose is Pose.BEAM and len(cuts) == 1:
        yield side_by_side(135, (whole, WIDTH - 140), (cuts.pop(), 140))
    else:
        wide, high = (whole.window[1] - whole.window[0]).tolist()
        tallest = 230.0 if specimen.pose is Pose.FLAT and specimen.body else 125.0
        yield side_by_side(min(max((WIDTH - 44) * high / max(wide, 1.0) + 58, 85.0), tallest), (whole, WIDTH))
    across, height = (2, 105.0) if specimen.pose is Pose.FLAT else (3, 130.0)
    for start in range(0, len(cuts), across):
        yield side_by_side(height, *((cut, WIDTH / across) for cut in cuts[start : start + across]))


def _column_titles(say: Wording) -> list[Drawing]:
    figures = [Words(say(key), 7.5, bold=True, align=Align.RIGHT) for key in ("pdf.measured", "pdf.limit")]
    return row(["", Words(say("pdf.finding"), 7.5, bold=True), *figures], _WIDTHS, Ink.CONCRETE)


def _findings(marks: Sequence[Mark], say: Wording) -> Iterator[Drawing]:
    last_of_rule = {mark.entry.result.rule: mark for mark in marks}
    for mark in marks:
        yield from _finding(mark, say, with_mend=last_of_rule[mark.entry.result.rule] is mark)


def _assumptions(marks: Sequence[Mark], say: Wording) -> list[Drawing]:
    """Each is said once, with the letters of the findings that rest on it."""
    keys: dict[str, list[str]] = {}
    for mark in marks:
        for assumption in mark.entry.result.assumptions:
            keys.setdefault(assumption, []).append(mark.key)
    shared: dict[tuple[str, ...], list[str]] = {}
    for assumption, letters in keys.items():
        shared.setdefault(tuple(letters), []).append(assumption)
    lines = [
        say("pdf.assumed-for", keys=letters, assumptions=" ".join(said)) for letters, said in shared.items()
    ]
    return row(["", [Words(line, 7.5, Ink.GREY) for line in lines]], _WIDTHS[:2]) if lines else []


def _finding(mark: Mark, say: Wording, with_mend: bool) -> list[Drawing]:
    """The blocks of one finding. A chart or a calculation sheet is one more block after them."""
    result = mark.entry.result
    ink = condition_of(result).ink
    lines = [Words(headline(result, say), 8.5, ink, True), Words(result.message)]
    lines += [Words(line, 8, Ink.GREY) for line in particulars(result, say)]
    if with_mend and (how := how_to_mend(result.rule, say)):
        lines.append(Words(say("finding.mend", how=how), 8.5, Ink.BLUE))
    measured, limit = (
        "" if value is None else amount(value, result.unit) for value in (result.measured, result.limit)
    )
    figures = [Words(measured, 8.5, ink, True, Align.RIGHT), Words(limit, align=Align.RIGHT)]
    return row([Words(mark.key, 8.5, ink, True), lines, *figures], _WIDTHS)
