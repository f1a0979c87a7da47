"""Turns files, folders and globs into submissions, each with the files that lie beside it."""

import glob
import os
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from ifccheck.errors import InputError

SUMMARY_FILE = "summary.json"
_MODEL_SUFFIXES = (".ifc", ".ifczip")
_FOLDER_PROJECT_FILES = ("ifccheck.toml", "project.toml", "proyecto.toml")
_TABLE_NAMES = ("forces.csv", "forces.xlsx")


@dataclass(frozen=True, slots=True)
class Submission:
    name: str
    """The folder of its reports, under the batch's."""
    models: tuple[Path, ...]
    config: Path | None
    forces: tuple[Path, ...]


def find_submissions(places: Sequence[str], by_folder: bool) -> list[Submission]:
    """A place that holds no model is a submission too, so that it is reported and not overlooked."""
    found = [absolute(path) for place in places for path in _models_at(place) or [Path(place)]]
    if not any(path.is_file() for path in found):
        raise InputError(f"no IFC model is in {', '.join(places)}.")
    groups: dict[Path, list[Path]] = {}
    for path in dict.fromkeys(found):
        groups.setdefault(path.parent if by_folder and path.is_file() else path, []).append(path)
    listing = cache(_files_in)
    submissions = []
    for name, models in zip(_names(list(groups)), groups.values(), strict=True):
        beside = listing(models[0].parent)
        stems = [model.stem.casefold() for model in models]
        configs = [*(f"{stem}.toml" for stem in stems), *_FOLDER_PROJECT_FILES]
        tables = [f"{stem}{joint}{table}" for stem in stems for joint in "._-" for table in _TABLE_NAMES]
        alone = len(_models(beside.values())) == len(models)
        submissions.append(
            Submission(
                name,
                tuple(models),
                next((beside[file] for file in configs if file in beside), None),
                tuple(beside[file] for file in (*tables, *(_TABLE_NAMES if alone else ())) if file in beside),
            )
        )
    return submissions


def absolute(path: Path) -> Path:
    """Links stay unresolved, since a report names the file that it was given."""
    return Path(os.path.abspath(path))  # noqa: PTH100


def _files_in(folder: Path) -> dict[str, Path]:
    try:
        return {path.name.casefold(): path for path in sorted(folder.iterdir()) if path.is_file()}
    except OSError:
        return {}


def _models_at(place: str) -> list[Path]:
    if Path(place).is_dir():
        return sorted(_models_under(Path(place)))
    if Path(place).exists():
        return [Path(place)]
    matches = map(Path, sorted(glob.glob(place, recursive=True)))  # noqa: PTH207
    return [
        it for path in matches for it in (sorted(_models_under(path)) if path.is_dir() else _models([path]))
    ]


def _models_under(folder: Path) -> Iterator[Path]:
    unreadable: list[OSError] = []
    for parent, folders, files in os.walk(folder, onerror=unreadable.append):
        folders[:] = [name for name in folders if not name.startswith((".", "__MACOSX"))]
        yield from _models(Path(parent, name) for name in files)
    yield from (Path(error.filename) for error in unreadable)


def _models(paths: Iterable[Path]) -> list[Path]:
    return [it for it in paths if it.suffix.lower() in _MODEL_SUFFIXES and not it.name.startswith("._")]


def _names(paths: list[Path]) -> list[str]:
    """The model's name, behind as many of its folders as it takes to tell it from the others."""
    parts = [[*path.parts[1:-1], path.stem if _models([path]) else path.name] for path in paths]
    depths = [1] * len(paths)
    while True:
        names = [
            "-".join(own[-depth:]).strip(". ") or "model" for own, depth in zip(parts, depths, strict=True)
        ]
        rivals: dict[str, list[int]] = {}
        for at, name in enumerate(names):
            rivals.setdefault(name.casefold(), []).append(at)
        deeper = [
            at
            for group in rivals.values()
            if len({paths[at].parent for at in group}) > 1
            for at in group
            if depths[at] < len(parts[at])
        ]
        if not deeper:
            return list(_numbered(names))
        for at in deeper:
            depths[at] += 1


def _numbered(names: list[str]) -> Iterator[str]:
    """`a.ifc` and `a.ifczip` in one folder differ in nothing else."""
    taken = Counter([SUMMARY_FILE])
    for name in names:
        unique = name
        while taken[unique.casefold()]:
            taken[name.casefold()] += 1
            unique = f"{name}-{taken[name.casefold()]}"
        taken[unique.casefold()] += 1
        yield unique
