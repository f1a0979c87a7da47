"""The summary of a run, for a terminal."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from rich import box
from rich.console import Group, RenderableType
from rich.padding import Padding
from rich.table import Table
from rich.text import Text as Styled

from ifccheck.codes.edition import Edition
from ifccheck.output.phrases import gaps_of, joined, name_of, standing
from ifccheck.output.plain import plain
from ifccheck.output.wording import Wording
from ifccheck.results import Change, Excluded, Fate, Report, Result
from ifccheck.rules.engine import registry
from ifccheck.status import Status, Verdict

_MOST_RULES = 15
_MOST_FINDINGS = 8
_MOST_WARNINGS = 20
_COUNTED = (Status.FAIL, Status.REVIEW, Status.NOT_CHECKED, Status.PASS)
_STYLES = {
    Verdict.COMPLIES: "bold green",
    Verdict.REVIEW: "bold yellow",
    Verdict.FAILS: "bold red",
    Verdict.INCOMPLETE: "bold magenta",
}


def line(words: str, style: str = "") -> Styled:
    """Never a bare string, in which rich would look for markup."""
    return Styled(plain(words), style)


def table_of(headings: Sequence[str], rows: Iterable[Sequence[str]], numeric: Iterable[int] = ()) -> Table:
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False, collapse_padding=True)
    right = set(numeric)
    for position, heading in enumerate(headings):
        table.add_column(line(heading), justify="right" if position in right else "left", overflow="fold")
    for row in rows:
        table.add_row(*map(line, row))
    return table


def counted(kinds: Iterable[str], say: Wording) -> list[str]:
    return [f"{say(f'kind.{kind}')} {count}" for kind, count in Counter(kinds).items()]


def warning_lines(warnings: Sequence[str], say: Wording) -> Iterator[Styled]:
    for warning in warnings[:_MOST_WARNINGS]:
        yield line(say("summary.warning", warning=warning), "yellow")
    if len(warnings) > _MOST_WARNINGS:
        yield line(say("summary.more", count=len(warnings) - _MOST_WARNINGS))


def summary(report: Report, written: Sequence[Path], say: Wording) -> RenderableType:
    blocks: list[list[RenderableType]] = [
        list(_what_was_read(report, say)),
        list(_by_rule(report, say)),
        list(_findings(report, say)),
        list(_gone(report, say)),
        [*_caveats(report, say), *warning_lines(report.warnings, say)],
        [*_verdict(report, say), *(line(say("summary.written", files=str(path))) for path in written)],
    ]
    spaced = (part for block in blocks if block for part in (Styled(), *block))
    return Group(*list(spaced)[1:])


def _what_was_read(report: Report, say: Wording) -> Iterator[Styled]:
    models = ", ".join(file.name for file in report.inputs if file.role == "model")
    yield line(joined(models, report.code.upper(), report.dissipation.upper()), "bold")
    kinds = counted(Counter(report.members).elements(), say)
    yield line(say("summary.members", kinds=kinds or "0"))
    yield line(say("summary.bars", **report.bars.model_dump()))


def _by_rule(report: Report, say: Wording) -> Iterator[RenderableType]:
    counts = Counter((result.rule, result.status) for result in report.results if not result.waived)
    ids = sorted({rule for rule, _ in counts})
    rows = {rule: [counts[rule, status] for status in _COUNTED] for rule in ids}
    # A member with a gap is unchecked on most rules, and the verdict tells of it once.
    with_gap = {gap.global_id for gap in report.gaps}
    open_rules = {
        result.rule
        for result in report.results
        if result.status is Status.NOT_CHECKED and result.global_id not in with_gap
    }
    troubled = sorted(
        (rule for rule in ids if any(rows[rule][:2]) or rule in open_rules),
        key=lambda rule: [-count for count in rows[rule][:3]],
    )[:_MOST_RULES]
    others = [sum(rows[rule][at] for rule in ids if rule not in troubled) for at in range(len(_COUNTED))]
    shown = [(rule, rows[rule]) for rule in troubled]
    if any(others):
        shown.append((say("summary.other-rules" if troubled else "summary.all-rules"), others))
    if shown:
        headings = [say("column.rule"), *(say(f"status.{status}") for status in _COUNTED)]
        cells = ([rule, *(str(count or "-") for count in row)] for rule, row in shown)
        yield table_of(headings, cells, numeric=range(1, len(headings)))


def _findings(report: Report, say: Wording) -> Iterator[RenderableType]:
    """New ones first, and one of each rule before a second of any."""
    seen: Counter[tuple[str, Status, Change | None]] = Counter()
    ranked: list[tuple[tuple[bool, bool, int, int], Result]] = []
    for result in report.results:
        if result.topic is not None:
            alike = result.rule, result.status, result.change
            seen[alike] += 1
            old = result.change is Change.PERSISTING
            ranked.append(((result.waived, old, seen[alike], result.status.rank), result))
    ranked.sort(key=lambda entry: entry[0])
    for _, result in ranked[:_MOST_FINDINGS]:
        where = joined(f"#{result.topic} {name_of(result)}", result.storey, result.rule, result.clause)
        yield line(joined(where, ", ".join(standing(result, say))), "bold")
        yield Padding.indent(line(result.message), 3)
        if result.waived:
            yield Padding.indent(line(result.waiver_reason, "italic"), 3)
    if len(ranked) > _MOST_FINDINGS:
        yield line(say("summary.more", count=len(ranked) - _MOST_FINDINGS))


def _gone(report: Report, say: Wording) -> Iterator[Styled]:
    """The mended ones last, since the others still need a look."""
    gone = sorted(report.earlier or (), key=lambda it: it.fate is Fate.MENDED)
    for it in gone[:_MOST_FINDINGS]:
        yield line(joined(f"#{it.topic} {name_of(it)}", it.storey, it.rule, say(f"fate.{it.fate}")))
    if len(gone) > _MOST_FINDINGS:
        yield line(say("summary.more", count=len(gone) - _MOST_FINDINGS))


def _kinds(elements: Iterable[Excluded], say: Wording) -> list[str]:
    return counted((element.kind for element in elements), say)


def _caveats(report: Report, say: Wording) -> Iterator[Styled]:
    if report.not_covered:
        yield line(say("summary.not-covered", kinds=_kinds(report.not_covered, say)))
    if report.left_out:
        yield line(say("summary.left-out", kinds=_kinds(report.left_out, say)))
    strength = {rule.id for rule in registry.all_rules().values() if rule.group is registry.Group.STRENGTH}
    if without_forces := [rule for rule in report.rules_not_run if rule in strength]:
        yield line(say("summary.without-forces", rules=without_forces))
    if deselected := [rule for rule in report.rules_not_run if rule not in strength]:
        few = len(deselected) <= _MOST_FINDINGS
        yield line(say("summary.deselected", rules=deselected if few else len(deselected)))
    if report.code == Edition.NSR_98:
        yield line(say("term.replaced-code"))


def _verdict(report: Report, say: Wording) -> Iterator[Styled]:
    yield line(say("summary.verdict", verdict=say(f"verdict.{report.verdict}")), _STYLES[report.verdict])
    yield from map(line, gaps_of(report, say))
    if unchecked := sum(result.status is Status.NOT_CHECKED for result in report.results):
        yield line(say("summary.not-checked", count=unchecked))
    if waived := sum(result.waived for result in report.results):
        yield line(say("summary.waived", count=waived))
    if report.earlier is not None:
        changes = Counter(result.change for result in report.results)
        fates = Counter(gone.fate for gone in report.earlier)
        parts = [f"{say(f'change.{change}')} {changes[change]}" for change in Change]
        parts += [
            f"{say(f'fate.{fate}')} {fates[fate]}" for fate in Fate if fates[fate] or fate is Fate.MENDED
        ]
        yield line(say("summary.baseline", counts=parts))
