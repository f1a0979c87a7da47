"""The commands that need no model."""

import json
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from ifccheck.cli.console import emit, reporting_errors, show
from ifccheck.cli.options import Lang, option, switch


def rules(
    rule_id: Annotated[
        str | None, typer.Argument(metavar="[ID]", help="The rule to explain.", show_default=False)
    ] = None,
    code: Annotated[str | None, option("--code", "nsr-98|nsr-10", "Show only this edition.")] = None,
    lang: Lang = None,
    markdown: Annotated[bool, switch("--markdown", "Print the whole reference as Markdown.")] = False,
) -> None:
    """List the rules, or explain one."""
    with reporting_errors():
        from ifccheck.api.plugins import known_rules
        from ifccheck.api.selecting import rules_named
        from ifccheck.codes.edition import Edition
        from ifccheck.output.reference import rule_book, rule_list, rule_page
        from ifccheck.output.wording import Wording
        from ifccheck.settings import Flags

        flags = Flags.given(code=code, lang=lang)
        editions, say = [flags.code] if code else list(Edition), Wording(flags.lang)
        known = known_rules()
        named = rules_named([(rule_id or "*").lower()], known, "rules")
        chosen = [rule for rule in known.values() if rule.id in named]
        if markdown:
            emit(rule_book(chosen, editions, say), "utf-8")
        elif len(chosen) == 1:
            show(rule_page(chosen[0], editions, say))
        else:
            show(rule_list(chosen, editions, say))


def ids(
    out: Annotated[Path, option("--out", "FILE", "Default: ifccheck.ids.")] = Path("ifccheck.ids"),
    lang: Lang = None,
) -> None:
    """Write what is asked of modellers as an IDS file."""
    with reporting_errors():
        from ifccheck.api.writing import write_together
        from ifccheck.output.ids import write_ids
        from ifccheck.output.terminal import line
        from ifccheck.output.wording import Wording
        from ifccheck.settings import Flags

        say = Wording(Flags.given(lang=lang).lang)
        write_together({out: partial(write_ids, say)})
        show(line(say("summary.written", files=str(out))))


def schema() -> None:
    """Print the JSON Schema of results.json."""
    with reporting_errors():
        from ifccheck.output.json_report import json_schema

        emit(json.dumps(json_schema(), indent=1) + "\n")
