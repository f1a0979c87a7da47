"""The rule book, from the rules' own documentation."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from rich.console import Group, RenderableType
from rich.padding import Padding
from rich.text import Text as Styled

from ifccheck.codes.edition import Edition
from ifccheck.output.phrases import joined
from ifccheck.output.terminal import line, table_of
from ifccheck.output.wording import Wording
from ifccheck.rules.engine.registry import Rule


def _title(rule: Rule, say: Wording) -> str:
    return say(f"rule.{rule.id}.title")


def _by_group(rules: Sequence[Rule], say: Wording) -> Iterator[tuple[str, list[Rule]]]:
    for group, own in groupby(rules, key=lambda rule: rule.group):
        yield say(f"reference.group.{group.name.lower()}"), list(own)


def _sections(rule: Rule, editions: Sequence[Edition], say: Wording) -> list[tuple[str, str]]:
    headings = {
        "measures": say("reference.measures"),
        **{edition.value: joined(edition.upper(), rule.clauses[edition]) for edition in editions},
        "assumes": say("reference.assumes"),
        "mend": say("reference.mend"),
    }
    sections = [(heading, say(f"rule.{rule.id}.{part}").strip()) for part, heading in headings.items()]
    return [(heading, words) for heading, words in sections if words]


def _index(rules: Sequence[Rule], editions: Sequence[Edition], say: Wording) -> list[list[str]]:
    headings = [say("column.rule"), say("column.title"), *(edition.upper() for edition in editions)]
    rows = ([rule.id, _title(rule, say), *(rule.clauses[it] or "-" for it in editions)] for rule in rules)
    return [headings, *rows]


def rule_list(rules: Sequence[Rule], editions: Sequence[Edition], say: Wording) -> RenderableType:
    parts: list[RenderableType] = []
    for heading, own in _by_group(rules, say):
        headings, *rows = _index(own, editions, say)
        table = table_of(headings, rows)
        table.columns[0].no_wrap = True
        parts += [line(heading, "bold"), table, Styled()]
    return Group(*parts, line(say("reference.hint")))


def rule_page(rule: Rule, editions: Sequence[Edition], say: Wording) -> RenderableType:
    parts: list[RenderableType] = [line(f"{rule.id}: {_title(rule, say)}", "bold")]
    for heading, words in _sections(rule, editions, say):
        parts += [Styled(), line(heading, "bold"), Padding.indent(line(words), 2)]
    return Group(*parts)


def _escaped(words: str) -> str:
    return re.sub(r"[*|]|<(?=[A-Za-z/])", r"\\\g<0>", " ".join(words.split()))


def rule_book(rules: Sequence[Rule], editions: Sequence[Edition], say: Wording) -> str:
    """As Markdown."""
    lines = [f"# {say('reference.title')}", "", say("reference.introduction")]
    for heading, own in _by_group(rules, say):
        headings, *rows = _index(own, editions, say)
        lines += ["", f"## {heading}", "", f"| {' | '.join(headings)} |", "|---" * len(headings) + "|"]
        lines += [f"| [`{row[0]}`](#{row[0]}) | {' | '.join(map(_escaped, row[1:]))} |" for row in rows]
        for rule in own:
            lines += ["", f"### {rule.id}", "", f"{_escaped(_title(rule, say))}.", ""]
            lines += [f"- **{name}:** {_escaped(words)}" for name, words in _sections(rule, editions, say)]
    return "\n".join(lines) + "\n"
