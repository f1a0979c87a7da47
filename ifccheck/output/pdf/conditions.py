"""A member's state at a glance, and how it looks: each has its own sign as well as its own colour."""

from collections.abc import Iterable
from enum import Enum

from ifccheck.output.drawing.shapes import Ink
from ifccheck.results import Report, Result
from ifccheck.status import Status


class Condition(Enum):
    """From the gravest to the lightest."""

    FAILS = ("status.fail", "×", Ink.RED, Ink.PALE_RED)
    REVIEW = ("status.review", "?", Ink.AMBER, Ink.PALE_AMBER)
    WAIVED = ("term.waived", "◊", Ink.BLUE, Ink.PALE_BLUE)
    NOT_CHECKED = ("pdf.not-fully-checked", "☐", Ink.GREY, Ink.PAPER)
    PASSES = ("status.pass", "✓", Ink.GREEN, Ink.PALE_GREEN)
    NOT_COVERED = ("pdf.outside-the-rules", "–", Ink.GREY, Ink.CONCRETE)

    def __init__(self, key: str, sign: str, ink: Ink, tint: Ink) -> None:
        self.key, self.sign, self.ink, self.tint = key, sign, ink, tint

    @property
    def rank(self) -> int:
        return _RANKS[self]


_RANKS = {condition: rank for rank, condition in enumerate(Condition)}
_OF_STATUS = {
    Status.FAIL: Condition.FAILS,
    Status.REVIEW: Condition.REVIEW,
    Status.NOT_CHECKED: Condition.NOT_CHECKED,
    Status.PASS: Condition.PASSES,
    Status.NOT_APPLICABLE: Condition.NOT_COVERED,
}


def condition_of(result: Result) -> Condition:
    return Condition.WAIVED if result.waived else _OF_STATUS[result.status]


def gravest_of(results: Iterable[Result]) -> Condition:
    return min(map(condition_of, results), key=lambda found: found.rank, default=Condition.NOT_COVERED)


def conditions_by_id(report: Report) -> dict[str, Condition]:
    """What is not covered never shows as passed, though a rule on model quality may have passed it."""
    # One result of each standing is enough, and a large model has some 100,000.
    standings = {(result.global_id, result.status, result.waived): result for result in report.results}
    results: dict[str, list[Result]] = {}
    for result in standings.values():
        results.setdefault(result.global_id, []).append(result)
    conditions = {global_id: gravest_of(found) for global_id, found in results.items()}
    for excluded in report.not_covered:
        if conditions.get(excluded.global_id, Condition.PASSES) is Condition.PASSES:
            conditions[excluded.global_id] = Condition.NOT_COVERED
    return conditions
