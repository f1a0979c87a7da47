"""Writes what a baseline shows into a report."""

from collections import defaultdict
from collections.abc import Collection, Iterable

from ifccheck.api.baseline import Baseline, Evidence, pair_findings, renamed_members
from ifccheck.model.building import Building
from ifccheck.output.wording import Wording
from ifccheck.results import Change, Gap, Report
from ifccheck.status import Status

_INTENT_KEYS = ("defaults", "members")


def with_history(
    report: Report,
    baseline: Baseline,
    building: Building,
    open_positions: Iterable[int],
    rules_run: Collection[str],
    say: Wording,
) -> Report:
    renamed = renamed_members(baseline.traces, report.traces)
    first_ids = {renamed.get(old.global_id, old.global_id): old.first_global_id for old in baseline.traces}
    open_results = {position: report.results[position] for position in open_positions}
    pairing = pair_findings(baseline, open_results, report.traces, renamed)
    results = list(report.results)
    for position, change in pairing.changes.items():
        results[position] = results[position].model_copy(update={"change": change})
    evidence = _evidence(report, baseline, building, rules_run)
    warnings = list(report.warnings)
    if not evidence.same_code:
        code = f"{baseline.code} {baseline.dissipation}".upper().strip()
        warnings.append(say("baseline.other-code", code=code))
    if first_ids and first_ids.keys().isdisjoint(evidence.present):
        warnings.append(say("baseline.other-building"))
    return report.model_copy(
        update={
            "project_id": baseline.project_id or report.project_id,
            "results": tuple(results),
            "earlier": tuple(evidence.earlier(old) for old in pairing.gone),
            "gaps": _marked(
                report.gaps, {(renamed.get(g.global_id, g.global_id), g.cause) for g in baseline.gaps}
            ),
            "warnings": tuple(warnings),
            "traces": tuple(
                trace.model_copy(update={"first_global_id": first_ids.get(trace.global_id, trace.global_id)})
                for trace in report.traces
            ),
        }
    )


def _marked(gaps: Iterable[Gap], known: Collection[tuple[str, str]]) -> tuple[Gap, ...]:
    """A model with nothing to check is never old news."""
    return tuple(
        gap.model_copy(
            update={
                "change": Change.PERSISTING
                if gap.global_id and (gap.global_id, gap.cause) in known
                else Change.NEW
            }
        )
        for gap in gaps
    )


def _evidence(report: Report, baseline: Baseline, building: Building, rules_run: Collection[str]) -> Evidence:
    inventory = building.inventory
    listed = (*inventory.members, *inventory.bars, *inventory.left_out, *inventory.unreadable)
    outside = {element.global_id for element in (*report.not_covered, *report.left_out)}
    statuses: dict[tuple[str, str], set[Status]] = defaultdict(set)
    for result in report.results:
        statuses[result.global_id, result.rule].add(result.status)
    return Evidence(
        present=frozenset(element.identity.global_id for element in listed),
        unchecked=frozenset(outside | {gap.global_id for gap in report.gaps}),
        statuses=statuses,
        rules_run=frozenset(rules_run),
        same_code=baseline.code == report.code and baseline.dissipation in ("", report.dissipation),
        same_intent=all(baseline.settings.get(key) == report.settings.get(key) for key in _INTENT_KEYS),
    )
