"""The rules that exist."""

import pkgutil
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from enum import IntEnum
from functools import cache
from importlib import import_module
from typing import Any, Protocol, TypeVar

import ifccheck.rules
from ifccheck.codes.edition import Edition
from ifccheck.model.elements import Member
from ifccheck.rules.engine.case import Case, Project
from ifccheck.rules.engine.finding import Finding


class Subject(Protocol):
    """What a rule looks at: a span, a line, a joint, a slab."""

    @property
    def members(self) -> tuple[Member, ...]: ...


S = TypeVar("S", bound=Subject)
Judge = Callable[[S, Case], Iterable[Finding]]


class Group(IntEnum):
    MODEL = 0
    CORE = 1
    DETAILING = 2
    SEISMIC = 3
    STRENGTH = 4
    OFFICE = 5


@dataclass(frozen=True, slots=True, eq=False)
class Rule:
    id: str
    group: Group
    subjects: Callable[[Project], Iterable[Any]]
    judge: Judge[Any]
    clauses: Mapping[Edition, str]
    """Empty for an edition that has no such requirement."""
    needs_bars: bool
    """Such a rule is not checked on a member that has no reinforcement."""
    surveys: bool = False
    """Such a rule measures the whole building at once, so one process runs all of it."""
    of_section: bool = False
    """Such a rule judges a whole section, so the storeys of an element that fail alike are one result."""


_RULES: dict[str, Rule] = {}


def rule(
    rule_id: str,
    group: Group,
    on: Callable[[Project], Iterable[S]],
    *,
    nsr98: str = "",
    nsr10: str = "",
    needs_bars: bool = True,
    surveys: bool = False,
    of_section: bool = False,
) -> Callable[[Judge[S]], Judge[S]]:
    """Registers a rule. Its documentation is in the wording catalogue, under `rule.<id>`."""

    def register(judge: Judge[S]) -> Judge[S]:
        if rule_id in _RULES:
            raise ValueError(f"two rules have the id {rule_id}")
        clauses = {Edition.NSR_98: nsr98, Edition.NSR_10: nsr10}
        _RULES[rule_id] = Rule(rule_id, group, on, judge, clauses, needs_bars, surveys, of_section)
        return judge

    return register


@cache
def all_rules() -> Mapping[str, Rule]:
    for module in pkgutil.walk_packages(ifccheck.rules.__path__, "ifccheck.rules."):
        import_module(module.name)
    return dict(sorted(_RULES.items(), key=lambda entry: (entry[1].group, entry[0])))
