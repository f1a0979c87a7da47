"""Writes a run's files: all of them, or none."""

import os
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Annotated, BinaryIO, Literal, Self

from pydantic import AfterValidator, Field, TypeAdapter, model_validator

from ifccheck.documents import AnyCase, Table, suggestion
from ifccheck.errors import InputError
from ifccheck.output.dossier import Dossier
from ifccheck.settings import Ids

FILE_NAMES = {
    "bcf": "issues.bcf",
    "pdf": "report.pdf",
    "json": "results.json",
    "junit": "junit.xml",
    "xlsx": "results.xlsx",
}
USUAL_FORMATS = ("bcf", "pdf", "json")
Writer = Callable[[BinaryIO], object]


def _known_formats(formats: tuple[str, ...]) -> tuple[str, ...]:
    for name in formats:
        if name not in FILE_NAMES:
            raise ValueError(f"'{name}'{suggestion(name, FILE_NAMES)} is not one of {', '.join(FILE_NAMES)}")
    return tuple(dict.fromkeys(formats))


Formats = Annotated[Ids, Field(min_length=1), AfterValidator(_known_formats)]


def files_of(formats: Sequence[str], folder: Path) -> list[Path]:
    return [folder / FILE_NAMES[name] for name in TypeAdapter(Formats).validate_python(formats)]


class Outputs(Table):
    formats: Formats
    bcf_version: Literal["2.1", "3.0"]
    topics_by: Annotated[Literal["member", "rule"], AnyCase]
    previous_bcf: Path | None

    @model_validator(mode="after")
    def _previous_is_usable(self) -> Self:
        if self.previous_bcf and "bcf" not in self.formats:
            raise ValueError("a previous BCF file needs bcf among the formats")
        if self.previous_bcf and not os.path.isfile(self.previous_bcf):  # noqa: PTH113 (it never raises)
            raise ValueError(f"the previous BCF file {self.previous_bcf} does not exist")
        return self

    def write(self, name: str, dossier: Dossier, stream: BinaryIO) -> None:
        # Each format loads its libraries only when it is asked for.
        match name:
            case "bcf":
                from ifccheck.output.bcf import write_bcf

                by_rule = self.topics_by == "rule"
                write_bcf(
                    dossier, stream, version=self.bcf_version, by_rule=by_rule, previous=self.previous_bcf
                )
            case "pdf":
                from ifccheck.output.pdf import write_pdf

                write_pdf(dossier, stream)
            case "json":
                from ifccheck.output.json_report import write_json

                write_json(dossier.report, stream)
            case "junit":
                from ifccheck.output.junit import write_junit

                write_junit(dossier.report, dossier.say, stream)
            case "xlsx":
                from ifccheck.output.xlsx import write_xlsx

                write_xlsx(dossier.report, dossier.say, stream)

    def writers(self, dossier: Dossier, folder: Path) -> dict[Path, Writer]:
        return {folder / FILE_NAMES[name]: partial(self.write, name, dossier) for name in self.formats}


def require_folder(folder: Path) -> None:
    """Refuses before the work what could only fail after it."""
    with suppress(OSError, StopIteration):
        nearest = next(path for path in (folder, *folder.parents) if path.exists())
        if not nearest.is_dir():
            raise InputError(f"{folder}: cannot hold the reports, because {nearest} is a file.")


def write_together(writers: Mapping[Path, Writer], on_start: Callable[[Path], None] = lambda _: None) -> None:
    drafts: dict[Path, Path] = {}
    target = Path()
    try:
        for target, write in writers.items():
            if target.exists() and not target.is_file():
                raise InputError(f"{target}: cannot be written: it is a folder or a device.")
            on_start(target)
            real = Path(os.path.realpath(target)) if target.is_symlink() else target
            real.parent.mkdir(parents=True, exist_ok=True)
            drafts[real] = real.parent / f".{real.name}.{os.getpid()}.new"
            with drafts[real].open("wb") as stream:
                write(stream)
        _move_into_place(drafts)
    except OSError as error:
        raise InputError(f"{target}: cannot be written: {error.strerror or error}.") from error
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()


def _kept(target: Path, spare: Path) -> Path:
    """A second name where the file system has them, so that the report is never absent."""
    try:
        spare.hardlink_to(target)
    except OSError:
        target.replace(spare)
    return spare


def _move_into_place(drafts: Mapping[Path, Path]) -> None:
    """Windows refuses to replace a file that a viewer has open. The others must then be put back."""
    set_aside: dict[Path, Path] = {}
    placed = []
    try:
        for target, draft in drafts.items():
            if target.exists():
                set_aside[target] = _kept(target, draft.with_suffix(".old"))
            placed.append(draft.replace(target))
    except BaseException as error:
        for new in set(placed) - set_aside.keys():
            new.unlink()
        for original, old in set_aside.items():
            if original in placed or not original.exists():
                old.replace(original)
            else:
                with suppress(OSError):
                    old.unlink()
        if isinstance(error, OSError):
            raise InputError(f"{target}: cannot be replaced: {error.strerror}. Is it open?") from error
        raise
    for old in set_aside.values():
        old.unlink()
