"""The commands that read a model."""

import json
import os
from pathlib import Path
from typing import Annotated

import typer

import ifccheck
from ifccheck.cli.console import emit, progress_bar, reporting_errors, show
from ifccheck.cli.options import (
    BcfVersion,
    Code,
    Config,
    Dissipation,
    ExitZero,
    Fc,
    Formats,
    Fy,
    Ignore,
    Lang,
    Mapping,
    Models,
    Select,
    TopicsBy,
    option,
    switch,
)
from ifccheck.errors import InputError


def check(
    models: Models,
    out: Annotated[Path | None, option("--out", "DIR", "Default: reports/<model name>.")] = None,
    formats: Formats = None,
    code: Code = None,
    dissipation: Dissipation = None,
    config: Config = None,
    mapping: Mapping = None,
    fc: Fc = None,
    fy: Fy = None,
    forces: Annotated[
        list[Path] | None,
        option("--forces", "FILE", "Factored forces, as CSV or XLSX. Runs the strength rules."),
    ] = None,
    lang: Lang = None,
    select: Select = None,
    ignore: Ignore = None,
    baseline: Annotated[
        Path | None, option("--baseline", "RESULTS.json", "Mark findings as new, persisting or resolved.")
    ] = None,
    fail_on: Annotated[
        str, option("--fail-on", "any|new", "With new, only what the baseline lacks sets the exit code.")
    ] = "any",
    bcf_version: BcfVersion = "2.1",
    topics_by: TopicsBy = "member",
    previous_bcf: Annotated[
        Path | None, option("--previous-bcf", "FILE", "Carry its comments and assignees over.")
    ] = None,
    exit_zero: ExitZero = False,
) -> None:
    """Check a building, and write its reports.

    Exit codes: 0 nothing fails, 1 something fails, 2 it could not run, 3 the check is incomplete.
    """
    with reporting_errors():
        from ifccheck.api.verdict import exit_code
        from ifccheck.api.writing import USUAL_FORMATS, files_of
        from ifccheck.output.terminal import summary
        from ifccheck.output.wording import Wording

        only_new = _only_new(fail_on, baseline)
        folder = out or Path("reports") / (models[0].stem.strip(". ") or "model")
        with progress_bar() as progress:
            report = ifccheck.check(
                models,
                code=code,
                dissipation=dissipation,
                config=config,
                mapping=mapping,
                fc=fc,
                fy=fy,
                forces=forces,
                lang=lang,
                select=select or None,
                ignore=ignore or None,
                baseline=baseline,
                out=folder,
                formats=formats or USUAL_FORMATS,
                bcf_version=bcf_version,
                topics_by=topics_by,
                previous_bcf=previous_bcf,
                progress=progress,
            )
        show(summary(report, files_of(formats or USUAL_FORMATS, folder), Wording(report.settings["lang"])))
    raise typer.Exit(0 if exit_zero else exit_code(report, only_new))


def _only_new(fail_on: str, baseline: Path | None) -> bool:
    if fail_on.lower() not in ("any", "new"):
        raise InputError(f"--fail-on should be 'any' or 'new', not '{fail_on}'.")
    if fail_on.lower() == "new" and baseline is None:
        raise InputError("--fail-on new needs --baseline.")
    return fail_on.lower() == "new"


def inspect(
    models: Models,
    as_json: Annotated[bool, switch("--json", "Print JSON in place of the tables.")] = False,
    config: Config = None,
    mapping: Mapping = None,
    fc: Fc = None,
    fy: Fy = None,
    lang: Lang = None,
) -> None:
    """Show what was read and measured, without verdicts."""
    with reporting_errors():
        from ifccheck.output.inspection import inspection_table

        inspection = ifccheck.inspect(models, config=config, mapping=mapping, fc=fc, fy=fy, lang=lang)
        if as_json:
            emit(json.dumps(inspection.model_dump(mode="json"), indent=1) + "\n")
        else:
            show(inspection_table(inspection))


def init(
    models: Models,
    out: Annotated[Path, option("--out", "FILE", "Default: ifccheck.toml.")] = Path("ifccheck.toml"),
    mapping: Mapping = None,
    lang: Lang = None,
    force: Annotated[bool, switch("--force", "Replace the file if it exists.")] = False,
) -> None:
    """Write a commented project file for a model."""
    with reporting_errors():
        from ifccheck.api.writing import write_together
        from ifccheck.output.starter import starter_file
        from ifccheck.output.terminal import line
        from ifccheck.output.wording import Wording

        _require_new(out, force)
        inspection = ifccheck.inspect(models, mapping=mapping, lang=lang)
        starter = starter_file(inspection, _seen_from(out.parent, mapping) if mapping else "")
        write_together({out: lambda stream: stream.write(starter.encode())})
        show(line(Wording(inspection.lang)("summary.written", files=str(out))))


def forces_template(
    models: Models,
    out: Annotated[Path, option("--out", "FILE", "CSV, or XLSX by its name. Default: forces.csv.")] = Path(
        "forces.csv"
    ),
    config: Config = None,
    mapping: Mapping = None,
    force: Annotated[bool, switch("--force", "Replace the file if it exists.")] = False,
) -> None:
    """Write the forces table to fill in."""
    with reporting_errors():
        from ifccheck.api.forces import write_template
        from ifccheck.output.terminal import line
        from ifccheck.output.wording import Wording

        _require_new(out, force)
        write_template(models, out, config, mapping)
        show(line(Wording("en")("summary.written", files=str(out))))


def _require_new(out: Path, force: bool) -> None:
    if out.exists() and not force:
        raise InputError(f"{out} exists already. Give another --out, or replace it with --force.")


def _seen_from(folder: Path, mapping: str) -> str:
    """A project file names a profile by its path from the project file's own folder."""
    if not Path(mapping).is_file() or Path(mapping).is_absolute():
        return mapping
    return Path(os.path.relpath(mapping, folder)).as_posix()
