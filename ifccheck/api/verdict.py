"""The verdict on a building, and the exit code that goes with it."""

from collections.abc import Iterable, Iterator, Sequence

from ifccheck.model.building import Building
from ifccheck.results import Change, Gap, Report, Result
from ifccheck.rules.engine.runner import RULE_ERROR, Outcome
from ifccheck.status import Status, Verdict

EXIT_CODES = {Verdict.COMPLIES: 0, Verdict.REVIEW: 0, Verdict.FAILS: 1, Verdict.INCOMPLETE: 3}


def gaps_in(building: Building, outcomes: Iterable[Outcome]) -> list[Gap]:
    """Those of the model come from the building itself, so that no choice of rules or waiver hides one."""
    gaps = list(_gaps_of_model(building))
    gaps += [
        Gap(cause="rule_error", global_id=outcome.identity.global_id)
        for outcome in outcomes
        if outcome.finding.message.key == RULE_ERROR
    ]
    return list(dict.fromkeys(gaps))


def _gaps_of_model(building: Building) -> Iterator[Gap]:
    covered = [member for member in building.members if member.covered]
    if not covered:
        yield Gap(cause="no_member")
    for member in covered:
        if member in building.unmeasured:
            yield Gap(cause="not_measured", global_id=member.identity.global_id)
        elif not building.bars_of.get(member) or member in building.without_longitudinal_bars:
            yield Gap(cause="no_reinforcement", global_id=member.identity.global_id)
    for omitted in building.inventory.unreadable:
        yield Gap(cause="unreadable", global_id=omitted.identity.global_id)


def verdict_of(results: Iterable[Result], gaps: Sequence[Gap]) -> Verdict:
    statuses = {result.status for result in results if not result.waived}
    if Status.FAIL in statuses:
        return Verdict.FAILS
    if gaps:
        return Verdict.INCOMPLETE
    return Verdict.REVIEW if Status.REVIEW in statuses else Verdict.COMPLIES


def exit_code(report: Report, only_new: bool = False) -> int:
    if not only_new:
        return EXIT_CODES[report.verdict]
    results = [result for result in report.results if result.change is Change.NEW]
    return EXIT_CODES[verdict_of(results, [gap for gap in report.gaps if gap.change is Change.NEW])]
