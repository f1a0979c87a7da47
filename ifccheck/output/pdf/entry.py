"""One member's entry: who it is, its drawings, and its findings, each with a closer look beside it."""

from collections.abc import Iterator, Mapping, Sequence

from ifccheck.output.dossier import Entry, Topic
from ifccheck.output.drawing.cuts import Cut, details, opening_cuts, overview
from ifccheck.output.drawing.shapes import Align, Drawing, Ink, Placed
from ifccheck.output.drawing.specimen import Mark, Pose, Specimen
from ifccheck.output.drawing.views import draw_cut
from ifccheck.output.pdf.blocks import WIDTH, Words, row, rule, stacked
from ifccheck.output.pdf.conditions import condition_of, gravest_of
from ifccheck.output.phrases import (
    headline,
    how_to_mend,
    joined,
    name_of,
    particulars,
    place_of,
    runs_of,
    short_name,
    subject_of,
    title_of,
)
from ifccheck.output.wording import Wording

_MOST_DETAILS = 20
_MOST_NAMED_IN_FULL = 6
_KEY_WIDTH = 19.0
_DETAIL_SIZES = {Pose.BEAM: (185.0, 112.0), Pose.COLUMN: (200.0, 116.0), Pose.FLAT: (215.0, 100.0)}


def entry_of(
    topics: Sequence[Topic], specimen: Specimen, sheets: Mapping[Entry, int], say: Wording
) -> list[Drawing]:
    """`topics` are identical, and the specimen is that of the first."""
    subject = subject_of(topics[0])
    condition = gravest_of(entry.result for entry in topics[0].entries)
    verdict = Words(f"{condition.sign} {say(condition.key)}", 9.5, condition.ink, True, Align.RIGHT)
    position = say("pdf.position", **dict(zip("xyz", specimen.frame.origin / 1000, strict=True)))
    title = Words(title_of(subject, topics[0].number, say), 10, bold=True)
    name = [title, Words(joined(subject.global_id, position), 7, Ink.GREY)]
    blocks = row([name, verdict], (0, 110), condition.tint)
    if len(topics) > 1:
        others = say("pdf.identical", count=len(topics) - 1, members=roll_call(topics[1:]).text)
        blocks += row([Words(others, 7.5)], (0,))
    rows = _said_alike(specimen.marks, sheets, say)
    firsts = {marks[0] for marks in rows}
    closer = details(specimen, [mark for mark in specimen.featured if mark in firsts][:_MOST_DETAILS])
    opening = opening_cuts(specimen, closer)
    if not specimen.is_empty:
        blocks.append(_overview(specimen, opening, say))
    *findings, last = _findings(specimen, rows, closer, sheets, say)
    assumptions = _assumptions(specimen.marks, say)
    return [*blocks, *findings, stacked([last, *assumptions[:1]]), *assumptions[1:]]


def roll_call(topics: Sequence[Topic]) -> Words:
    """Every topic's number and name. A name is given once for all the numbers that bear it."""
    longest = 60 if len(topics) <= _MOST_NAMED_IN_FULL else 20
    numbers: dict[str, list[int]] = {}
    for topic in topics:
        numbers.setdefault(short_name(name_of(subject_of(topic)), longest), []).append(topic.number)
    return Words("; ".join(f"{runs_of(found)} {name}" for name, found in numbers.items()), 7.5)


def _overview(specimen: Specimen, cuts: Sequence[Cut], say: Wording) -> Drawing:
    whole = overview(specimen)
    if specimen.pose is Pose.COLUMN:
        height, widths = 168.0, [130.0, *(170.0 if cut.whole else 212.0 for cut in cuts)]
    elif cuts:
        height, widths = 135.0, [WIDTH - 145, 145.0]
    else:
        wide, high = (whole.window[1] - whole.window[0]).tolist()
        tallest = 230.0 if specimen.body else 125.0
        height, widths = min(max((WIDTH - 44) * high / max(wide, 1.0) + 58, 85.0), tallest), [WIDTH]
    block, left = Drawing(WIDTH, height + 4), (WIDTH - sum(widths)) / 2
    for cut, width in zip([whole, *cuts], widths, strict=True):
        block.add(Placed(draw_cut(specimen, cut, width, height, say), left, 2))
        left += width
    return stacked([block, rule()])


def _said_alike(marks: Sequence[Mark], sheets: Mapping[Entry, int], say: Wording) -> list[list[Mark]]:
    """Findings that differ only in their place share a row."""
    rows: dict[object, list[Mark]] = {}
    for mark in marks:
        result = mark.entry.result
        said = headline(result, say), result.message, result.formula, result.combination, result.waiver_reason
        rows.setdefault((said, sheets.get(mark.entry)), []).append(mark)
    return list(rows.values())


def _findings(
    specimen: Specimen,
    rows: Sequence[Sequence[Mark]],
    beside: Mapping[Mark, Cut],
    sheets: Mapping[Entry, int],
    say: Wording,
) -> Iterator[Drawing]:
    """How to mend a rule's faults is said once, with the last of them."""
    last_of_rule = {marks[0].entry.result.rule: marks[0] for marks in rows}
    for mark, *others in rows:
        result = mark.entry.result
        ink = condition_of(result).ink
        lines = [Words(headline(result, say), 8.5, ink, True), Words(result.message)]
        lines += [Words(line, 8, Ink.GREY) for line in particulars(result, say)]
        for other in others:
            again = say("pdf.also-at", key=other.key, place=" ".join(place_of(other.entry.result, say)))
            lines.append(Words(again, 8, ink))
        if mark.entry in sheets:
            lines.append(Words(say("sheets.see", number=sheets[mark.entry]), 8, bold=True))
        if last_of_rule[result.rule] is mark and (how := how_to_mend(result.rule, say)):
            lines.append(Words(say("finding.mend", how=how), 8.5, Ink.BLUE))
        key = Words(mark.key, 8.5, ink, True)
        if mark in beside:
            width, height = _DETAIL_SIZES[specimen.pose]
            picture = draw_cut(specimen, beside[mark], width, height, say)
            yield from row([key, lines, picture], (_KEY_WIDTH, 0, width))
        else:
            yield from row([key, lines], (_KEY_WIDTH, 0))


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
    return row(["", [Words(line, 7.5, Ink.GREY) for line in lines]], (_KEY_WIDTH, 0)) if lines else []
