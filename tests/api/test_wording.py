"""The catalogue of sentences, against itself and against the source."""

import ast
import re
from pathlib import Path
from string import Formatter
from typing import get_args

import pytest

import ifccheck
from ifccheck.mapping.identify.profile import Substance
from ifccheck.model.elements import Kind
from ifccheck.output.wording import catalogue
from ifccheck.results import Change, Fate, Gap
from ifccheck.rules.engine.registry import Group
from ifccheck.status import Status, Verdict


def says(called):
    return getattr(called, "id", "") in ("text", "Text", "say") or getattr(called, "attr", "") in (
        "say",
        "_say",
    )


def blanks(template):
    return {name for _, name, _, _ in Formatter().parse(template) if name is not None}


def keys_in(node):
    """The keys that an argument may be: exact ones, and patterns for f-strings."""
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield node.value
    elif isinstance(node, ast.IfExp):
        yield from (*keys_in(node.body), *keys_in(node.orelse))
    elif isinstance(node, ast.JoinedStr):
        parts = (re.escape(part.value) if isinstance(part, ast.Constant) else ".+" for part in node.values)
        yield re.compile("".join(parts))


@pytest.fixture(scope="module")
def uses():
    """Each key in the source, with its call and place."""
    found = []
    for path in Path(ifccheck.__file__).parent.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and node.args and says(node.func):
                found += [(key, node, f"{path.name}:{node.lineno}") for key in keys_in(node.args[0])]
    assert len(found) > 300
    return found


def test_every_sentence_is_in_both_languages():
    assert [key for key, said in catalogue().items() if said.keys() != {"en", "es"}] == []
    assert [key for key, said in catalogue().items() if bool(said["en"]) != bool(said["es"])] == []


def test_no_english_sentence_stands_in_for_the_spanish():
    english = re.compile(r"\b(the|and|of|is|with)\b")
    words = {key: re.sub(r"\{.*?\}", "", said["es"]) for key, said in catalogue().items()}
    assert [key for key, spanish in words.items() if english.search(spanish)] == []


def test_both_languages_have_the_same_blanks():
    assert [key for key, said in catalogue().items() if blanks(said["en"]) != blanks(said["es"])] == []


def test_every_key_in_the_source_exists(uses):
    def exists(key):
        return key in catalogue() if isinstance(key, str) else any(map(key.fullmatch, catalogue()))

    assert [(key, where) for key, _, where in uses if not exists(key)] == []


def test_every_call_fills_its_blanks(uses):
    def unfilled(key, call):
        given = {keyword.arg for keyword in call.keywords}
        is_plain = key in catalogue() and None not in given and len(call.args) == 1
        # Finding.softened adds the message that it quotes.
        return is_plain and blanks(catalogue()[key]["en"]) - given - {"finding"}

    assert [(key, where) for key, call, where in uses if unfilled(key, call)] == []


def test_every_value_that_is_shown_has_its_word():
    shown = {
        "status": Status,
        "verdict": Verdict,
        "kind": Kind,
        "change": Change,
        "fate": Fate,
        "substance": set(Substance) - {Substance.CONCRETE},
        "gap": get_args(Gap.model_fields["cause"].annotation),
        "reference.group": [group.name.lower() for group in Group],
    }
    assert {f"{topic}.{value}" for topic, values in shown.items() for value in values} <= catalogue().keys()


def test_only_the_terminal_and_the_markdown_page_use_backticks():
    marked = {key for key, said in catalogue().items() if "`" in said["en"] + said["es"]}
    assert {key.split(".")[0] for key in marked} <= {"reference"}
