"""Which rules a run uses."""

from collections.abc import Iterable, Mapping
from fnmatch import fnmatchcase

from ifccheck.documents import suggestion
from ifccheck.errors import InputError
from ifccheck.rules.engine.registry import Group, Rule
from ifccheck.settings import Settings


def rules_named(patterns: Iterable[str], known: Mapping[str, Rule], source: str) -> set[str]:
    """The ids that fit. `*` stands for any text."""
    named: set[str] = set()
    for pattern in patterns:
        fitting = {rule_id for rule_id in known if fnmatchcase(rule_id, pattern)}
        if not fitting:
            raise InputError(
                f"{source}: no rule is called '{pattern}'{suggestion(pattern, known)}. "
                "`ifccheck rules` lists them."
            )
        named |= fitting
    return named


def rules_to_run(settings: Settings, known: Mapping[str, Rule], with_forces: bool) -> list[Rule]:
    for number, waiver in enumerate(settings.waivers, 1):
        rules_named([waiver.rule], known, f"waivers[{number}].rule")
    selected = rules_named(settings.select, known, "select") or known.keys()
    wanted = selected - rules_named(settings.ignore, known, "ignore")
    rules = [
        rule
        for rule in known.values()
        if rule.id in wanted and (with_forces or rule.group is not Group.STRENGTH)
    ]
    if not rules:
        raise InputError("select and ignore leave no rule to run; the strength rules need forces.")
    return rules
