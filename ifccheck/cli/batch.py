"""`ifccheck batch`."""

import signal
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ifccheck.cli.console import COULD_NOT_RUN, progress_bar, reporting_errors, show
from ifccheck.cli.options import (
    BcfVersion,
    Code,
    Dissipation,
    ExitZero,
    Fc,
    Formats,
    Fy,
    Ignore,
    Lang,
    Mapping,
    Select,
    TopicsBy,
    option,
    switch,
)
from ifccheck.errors import InputError
from ifccheck.status import Verdict

if TYPE_CHECKING:
    from rich.console import RenderableType

    from ifccheck.batch.records import Summary

_LONGEST_TIME_LIMIT = 7 * 24 * 3600


def batch(
    places: Annotated[
        list[str],
        typer.Argument(metavar="SUBMISSION...", help="Files, folders or globs.", show_default=False),
    ],
    out: Annotated[
        Path, option("--out", "DIR", "Gets a folder for each submission. Default: reports.")
    ] = Path("reports"),
    jobs: Annotated[
        int | None, option("--jobs", "N", "How many at once. Default: one for each core.")
    ] = None,
    timeout: Annotated[float, option("--timeout", "SECONDS", "The time limit for each. Default: 900.")] = 900,
    scheduler: Annotated[str | None, option("--scheduler", "ADDRESS", "Run on this Dask cluster.")] = None,
    by_folder: Annotated[bool, switch("--by-folder", "The models in one folder are one building.")] = False,
    force: Annotated[bool, switch("--force", "Check again what is unchanged.")] = False,
    config: Annotated[
        Path | None, option("--config", "FILE", "The project file of those that have none beside them.")
    ] = None,
    formats: Formats = None,
    code: Code = None,
    dissipation: Dissipation = None,
    mapping: Mapping = None,
    fc: Fc = None,
    fy: Fy = None,
    lang: Lang = None,
    select: Select = None,
    ignore: Ignore = None,
    bcf_version: BcfVersion = "2.1",
    topics_by: TopicsBy = "member",
    exit_zero: ExitZero = False,
) -> None:
    """Check many submissions, each in a process of its own.

    Exit codes: 2 one could not run, else 1 one fails, else 3 one is incomplete, else 0.
    """
    with reporting_errors():
        from ifccheck.api.writing import USUAL_FORMATS
        from ifccheck.batch.running import Batch
        from ifccheck.batch.submissions import find_submissions

        if jobs is not None and jobs < 1:
            raise InputError(f"--jobs should be 1 or more, not {jobs}.")
        if not 0 < timeout <= _LONGEST_TIME_LIMIT:
            raise InputError(f"--timeout should be above 0 and at most {_LONGEST_TIME_LIMIT} seconds.")
        flags = {
            "code": code,
            "dissipation": dissipation,
            "mapping": mapping,
            "fc": fc,
            "fy": fy,
            "lang": lang,
        }
        rules = {"select": select or None, "ignore": ignore or None}
        outputs = {"formats": formats or USUAL_FORMATS, "bcf_version": bcf_version, "topics_by": topics_by}
        plan = Batch(out, {**flags, **rules}, outputs, config, timeout, jobs, scheduler, force)
        submissions = find_submissions(places, by_folder)
        # A pipeline that is cancelled must take its workers with it, as Ctrl+C does.
        usual = signal.signal(signal.SIGTERM, signal.default_int_handler)
        try:
            with progress_bar() as progress:
                summary = plan.run(
                    submissions, lambda it, share: progress(it.name, share) if progress else None
                )
        finally:
            signal.signal(signal.SIGTERM, usual)
        show(_table(summary, out, (lang or "en").strip().lower()))
    raise typer.Exit(_exit_code(summary, exit_zero))


def _exit_code(summary: "Summary", exit_zero: bool) -> int:
    from ifccheck.api.verdict import EXIT_CODES

    verdicts = {entry.verdict for entry in summary.submissions}
    if None in verdicts:
        return COULD_NOT_RUN
    gravest = next((it for it in (Verdict.FAILS, Verdict.INCOMPLETE) if it in verdicts), Verdict.COMPLIES)
    return 0 if exit_zero else EXIT_CODES[gravest]


def _table(summary: "Summary", out: Path, lang: str) -> "RenderableType":
    from rich.console import Group

    from ifccheck.batch.submissions import SUMMARY_FILE
    from ifccheck.output.terminal import line, table_of
    from ifccheck.output.wording import Wording

    say, entries = Wording(lang), summary.submissions
    headings = [
        *(say(f"batch.{column}") for column in ("submission", "project-file", "code", "verdict")),
        *(say(f"status.{status}") for status in ("fail", "review", "not_checked")),
        say("batch.time"),
    ]
    rows = (
        [
            it.name,
            Path(it.project_file or "-").name,
            it.code.upper() or "-",
            say(f"verdict.{it.verdict}" if it.verdict else "batch.error"),
            *(str(count or "-") for count in (it.fails, it.reviews, it.not_checked)),
            say("batch.unchanged") if it.state == "unchanged" else f"{it.seconds:.1f} s",
        ]
        for it in entries
    )
    notes = [line(f"{it.name}: {it.error}", "red") for it in entries if it.error]
    if any(it.code == "nsr-98" for it in entries):
        notes.append(line(say("term.replaced-code")))
    written = line(say("summary.written", files=str(out / SUMMARY_FILE)))
    return Group(table_of(headings, rows, numeric=range(4, 8)), line(""), *notes, written)
