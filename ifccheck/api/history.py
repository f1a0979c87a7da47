"""Writes what a baseline shows into a report."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping

from ifccheck.api.baseline import Baseline, Evidence, pair_findings, renamed_members
from ifccheck.model.building import Building
from ifccheck.model.elements import Bar, Member, Omitted
from ifccheck.output.wording import Wording
from ifccheck.results import Change, Gap, Report, Trace
from ifccheck.status import Status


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
    evidence = _evidence(report, baseline, building, rules_run, renamed)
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


def _scope(trace: Trace) -> tuple[str, bool | None, bool | None]:
    """What decides which rules bind a member."""
    return trace.kind, trace.torsion, trace.seismic


def _evidence(
    report: Report,
    baseline: Baseline,
    building: Building,
    rules_run: Collection[str],
    renamed: Mapping[str, str],
) -> Evidence:
    inventory = building.inventory
    listed: tuple[Member | Bar | Omitted, ...] = (
        *inventory.members,
        *inventory.bars,
        *inventory.left_out,
        *inventory.unreadable,
    )
    outside = {element.global_id for element in (*report.not_covered, *report.left_out)}
    scopes = {renamed.get(old.global_id, old.global_id): _scope(old) for old in baseline.traces}
    changed = {it.global_id for it in report.traces if scopes.get(it.global_id, _scope(it)) != _scope(it)}
    statuses: dict[tuple[str, str], set[Status]] = defaultdict(set)
    for result in report.results:
        statuses[result.global_id, result.rule].add(result.status)
    return Evidence(
        present=frozenset(element.identity.global_id for element in listed),
        with_gap=frozenset(gap.global_id for gap in report.gaps),
        rescoped=frozenset(outside | changed),
        statuses=statuses,
        rules_run=frozenset(rules_run),
        same_code=baseline.code == report.code and baseline.dissipation in ("", report.dissipation),
    )
