"""From the rules' outcomes to the report, and the dossier that its files are written from."""

import os
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime

from ifccheck.api.baseline import Baseline
from ifccheck.api.history import with_history
from ifccheck.api.recording import (
    Recorded,
    Recorder,
    bar_counts,
    calls_for_action,
    excluded,
    not_covered,
    reading_order,
    trace_of,
)
from ifccheck.api.topics import with_topics
from ifccheck.api.verdict import gaps_in, verdict_of
from ifccheck.api.waivers import Waivers
from ifccheck.errors import InputError
from ifccheck.model.building import Building
from ifccheck.model.elements import Identity, Kind, Member
from ifccheck.output.dossier import Dossier
from ifccheck.output.wording import Wording
from ifccheck.results import Gap, InputFile, Report, Result, TitleBlock
from ifccheck.rules.engine.runner import Outcome
from ifccheck.settings import Settings
from ifccheck.text import Text, printable
from ifccheck.version import VERSION


@dataclass(frozen=True, slots=True)
class Run:
    """All that a report records besides the building and its findings."""

    settings: Settings
    inputs: tuple[InputFile, ...]
    """Those that are not models."""
    rules_run: tuple[str, ...]
    rules_not_run: tuple[str, ...]
    created: datetime
    baseline: Baseline | None = None
    warnings: tuple[Text, ...] = ()
    forces_fit_nothing: bool = False


def time_of_run() -> datetime:
    """Now, unless SOURCE_DATE_EPOCH fixes it so that the same inputs give the same bytes."""
    epoch = os.environ.get("SOURCE_DATE_EPOCH", "").strip()
    try:
        return datetime.fromtimestamp(int(epoch), UTC) if epoch else datetime.now(UTC).replace(microsecond=0)
    except (ValueError, OverflowError, OSError) as error:
        raise InputError(f"SOURCE_DATE_EPOCH should be whole seconds since 1970, not '{epoch}'.") from error


def dossier_of(building: Building, recorded: Sequence[Recorded], run: Run) -> Dossier:
    say = Wording(run.settings.lang)
    recorded = _in_reading_order(recorded, building.inventory.storeys)
    outcomes, results = [outcome for outcome, _ in recorded], [result for _, result in recorded]
    open_positions = [position for position, outcome in enumerate(outcomes) if calls_for_action(outcome)]
    recorder = Recorder(building, say)
    waivers = Waivers(run.settings.waivers, run.rules_run, run.created.date())
    for position in open_positions:
        outcome = outcomes[position]
        if waiver := waivers.excusing(outcome.rule.id, outcome.identity, recorder.kind_of(outcome.finding)):
            excuse = {"waived": True, "waiver_reason": waiver.reason, "waiver_expires": waiver.expires}
            results[position] = results[position].model_copy(update=excuse)
    warnings = [
        say(warning) for warning in (*building.inventory.warnings, *run.warnings, *waivers.warnings())
    ]
    report = _report(building, outcomes, results, warnings, run)
    if run.baseline:
        report = with_history(report, run.baseline, building, open_positions, run.rules_run, say)
    report, entries, topics = with_topics(report, building, outcomes, open_positions)
    return Dossier(report, building, entries, topics, run.created, say)


def _in_reading_order(recorded: Sequence[Recorded], storeys: Mapping[str, float]) -> list[Recorded]:
    """Within an element they stay in the order of the rules."""
    by_element: dict[Member | Identity, list[Recorded]] = {}
    for each in recorded:
        by_element.setdefault(each[0].finding.member or each[0].identity, []).append(each)
    groups = sorted(by_element.values(), key=lambda own: reading_order(own[0][0].identity, storeys))
    return [each for own in groups for each in own]


def _report(
    building: Building, outcomes: Sequence[Outcome], results: list[Result], warnings: list[str], run: Run
) -> Report:
    settings, sources = run.settings, building.inventory.sources
    say = Wording(settings.lang)
    gaps = gaps_in(building, outcomes) + ([Gap(cause="no_forces")] if run.forces_fit_nothing else [])
    kinds = Counter(member.kind for member in building.members)
    models = [InputFile(name=printable(it.file_name), role="model", sha256=it.sha256) for it in sources]
    # The file with the concrete names the project, in whatever order the files are given.
    by_members = Counter(member.identity.source for member in building.members).most_common(1)
    main = sources[by_members[0][0] if by_members else 0]
    return Report(
        version=VERSION,
        created=run.created.isoformat().replace("+00:00", "Z"),
        code=settings.code,
        dissipation=settings.dissipation,
        verdict=verdict_of(results, gaps),
        title_block=TitleBlock(
            project=settings.project.name or main.project_name,
            **settings.project.model_dump(exclude={"name"}),
        ),
        project_id=main.project_id,
        inputs=(*models, *run.inputs),
        settings={
            **settings.model_dump(mode="json", exclude_none=True),
            "profiles": [printable(source.profile) for source in sources],
        },
        members={kind.value: kinds[kind] for kind in Kind if kinds[kind]},
        bars=bar_counts(building),
        not_covered=tuple(excluded(omitted, say) for omitted in not_covered(building)),
        left_out=tuple(excluded(omitted, say) for omitted in building.inventory.left_out),
        rules_not_run=run.rules_not_run,
        gaps=tuple(gaps),
        warnings=tuple(dict.fromkeys(printable(warning) for warning in warnings)),
        results=tuple(results),
        traces=tuple(trace_of(member) for member in building.members),
    )
