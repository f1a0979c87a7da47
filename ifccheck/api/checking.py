"""`ifccheck.check`."""

from collections.abc import Sequence
from pathlib import Path

from ifccheck.api.baseline import read_baseline
from ifccheck.api.forces import ForcesTables
from ifccheck.api.loading import Models, PathLike, Progress, input_file, load_building, paths_of, set_up
from ifccheck.api.plugins import known_rules
from ifccheck.api.recording import Recorder
from ifccheck.api.reporting import Run, dossier_of, time_of_run
from ifccheck.api.selecting import rules_to_run
from ifccheck.api.writing import USUAL_FORMATS, Outputs, require_folder, write_together
from ifccheck.documents import Document, validated
from ifccheck.output.wording import Wording
from ifccheck.process_tuning import without_collection
from ifccheck.results import Report, Result
from ifccheck.rules.engine.case import Project
from ifccheck.rules.engine.runner import Outcome, run_rules
from ifccheck.text import Text, text


@without_collection()
def check(
    *models: Models,
    code: str | None = None,
    dissipation: str | None = None,
    config: PathLike | None = None,
    mapping: PathLike | None = None,
    fc: float | str | None = None,
    fy: float | str | None = None,
    forces: PathLike | Sequence[PathLike] | None = None,
    lang: str | None = None,
    select: str | Sequence[str] | None = None,
    ignore: str | Sequence[str] | None = None,
    baseline: PathLike | None = None,
    out: PathLike | None = None,
    formats: str | Sequence[str] = USUAL_FORMATS,
    bcf_version: str = "2.1",
    topics_by: str = "member",
    previous_bcf: PathLike | None = None,
    progress: Progress | None = None,
) -> Report:
    """Checks IFC files as one building. Writes `formats` into the folder `out`, if that is given.

    The options are those of `ifccheck check`. Raises InputError if a file or an option cannot be used.
    """
    paths = paths_of(models)
    setup = set_up(
        config,
        code=code,
        dissipation=dissipation,
        mapping=mapping,
        fc=fc,
        fy=fy,
        lang=lang,
        select=select,
        ignore=ignore,
    )
    wishes = {"formats": formats, "bcf_version": bcf_version, "topics_by": topics_by}
    outputs = validated(Outputs, {**wishes, "previous_bcf": previous_bcf}, "option")
    if out is not None:
        require_folder(Path(out))
    settings, known = setup.settings, known_rules()
    tables = ForcesTables(paths_of([forces]) if forces else [])
    rules = rules_to_run(settings, known, with_forces=bool(tables.paths))
    earlier = None if baseline is None else Document.read(Path(baseline))
    created, history = time_of_run(), read_baseline(earlier) if earlier else None

    def stage(doing: Text, share: float) -> None:
        if progress:
            progress(Wording(settings.lang)(doing), share)

    building = load_building(paths, setup, stage, meanwhile=lambda: tables.files)
    matched, remarks = tables.matched(building)
    run = Run(
        settings,
        inputs=(*setup.inputs, *tables.inputs, *([input_file(earlier, "baseline")] if earlier else [])),
        rules_run=tuple(rule.id for rule in rules),
        rules_not_run=tuple(rule.id for rule in known.values() if rule not in rules),
        created=created,
        baseline=history,
        warnings=tuple(remarks),
        forces_fit_nothing=matched == {},
    )
    recorder = Recorder(building, Wording(settings.lang))
    early: dict[Outcome, Result] = {}

    def record(outcomes: list[Outcome], share: float) -> None:
        """At once, while a second core may still be running rules."""
        early.update({outcome: recorder.result(outcome) for outcome in outcomes})
        stage(text("stage.checking"), 0.5 + 0.25 * share)

    stage(text("stage.checking"), 0.5)
    outcomes = run_rules(Project(building, settings.code, settings.dissipation, matched), rules, record)
    dossier = dossier_of(building, [(it, early.get(it) or recorder.result(it)) for it in outcomes], run)
    if out is not None:
        writers = outputs.writers(dossier, Path(out))
        shares = {path: 0.75 + 0.25 * position / len(writers) for position, path in enumerate(writers)}
        write_together(writers, lambda path: stage(text("stage.writing", name=path.name), shares[path]))
    return dossier.report
