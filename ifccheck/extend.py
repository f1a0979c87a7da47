"""All that an office needs to write a rule of its own. docs/own-rules.md has an example."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from ifccheck.codes.limit import Limit
from ifccheck.model.lines import Face, Joint, Line, Span
from ifccheck.model.slabs import Slab
from ifccheck.rules.engine.case import Case, Project
from ifccheck.rules.engine.compare import at_least, at_most, holds
from ifccheck.rules.engine.finding import Finding, not_applicable, not_checked, on_line
from ifccheck.rules.engine.subjects import beam_spans, column_spans, joints, lines, members, slabs
from ifccheck.text import text

__all__ = [
    "Case",
    "Face",
    "Finding",
    "Joint",
    "Limit",
    "Line",
    "OfficeRule",
    "Slab",
    "Span",
    "at_least",
    "at_most",
    "beam_spans",
    "column_spans",
    "holds",
    "joints",
    "lines",
    "members",
    "not_applicable",
    "not_checked",
    "on_line",
    "slabs",
    "text",
]

Sentence = str | Mapping[str, str]
"""One text for both languages, or one for each of `en` and `es`."""


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class OfficeRule:
    """What an entry point of the group `ifccheck.rules` names, alone or in a list."""

    id: str
    on: Callable[[Project], Iterable[Any]]
    judge: Callable[[Any, Case], Iterable[Finding]]
    clause: str
    title: Sentence
    mend: Sentence
    measures: Sentence = ""
    assumes: Sentence = ""
    wording: Mapping[str, Sentence] = field(default_factory=dict)
    """The templates of the keys that `judge` gives to `text`."""
    needs_bars: bool = True
