"""From paths and options to settings and a measured building."""

import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from ifccheck.documents import Document
from ifccheck.errors import InputError
from ifccheck.ifc.reader import read_models
from ifccheck.ifc.records import RawModel
from ifccheck.mapping.building import measure
from ifccheck.mapping.identify.design import ProjectIntent
from ifccheck.mapping.identify.inventory import identify, selection
from ifccheck.mapping.identify.profile import NamedProfile, load_profile
from ifccheck.model.building import Building
from ifccheck.results import InputFile
from ifccheck.settings import Flags, Settings
from ifccheck.text import Text, printable, text

PathLike = str | os.PathLike[str]
Models = PathLike | Iterable[PathLike]
Progress = Callable[[str, float], None]
"""Hears what the run is doing, and the share of it that is done."""


def paths_of(models: Iterable[Models]) -> list[Path]:
    groups = ([group] if isinstance(group, str | os.PathLike) else group for group in models)
    paths = [Path(path) for group in groups for path in group]
    if not paths:
        raise InputError("no model was given.")
    return paths


def input_file(document: Document, role: str) -> InputFile:
    return InputFile(name=printable(document.path.name), role=role, sha256=document.sha256)


@dataclass(frozen=True, slots=True)
class Setup:
    settings: Settings
    flags: frozenset[str]
    """The settings that came from an option."""
    profile: NamedProfile | None
    """None to choose one for each file from its header."""
    inputs: tuple[InputFile, ...]
    warnings: tuple[Text, ...]


def set_up(config: PathLike | None, **options: object) -> Setup:
    flags = Flags.given(**options)
    project_file = None if config is None else Document.read(Path(config))
    settings = (project_file.as_toml(Settings) if project_file else Settings()).under(flags)
    documents = [(project_file, "project")] if project_file else []
    profile = None
    if settings.mapping:
        folder = project_file.path.parent if project_file and not flags.mapping else Path()
        profile = load_profile(settings.mapping, folder)
        documents += [(document, "mapping") for document in profile.own_files]
        settings = settings.model_copy(update={"mapping": printable(profile.name)})
    inputs = tuple(input_file(document, role) for document, role in documents)
    empty = (printable(document.path.name) for document, _ in documents if not document.text.strip())
    warnings = tuple(text("run.empty-file", name=name) for name in empty)
    return Setup(settings, frozenset(flags.model_fields_set), profile, inputs, warnings)


def load_building(
    paths: list[Path],
    setup: Setup,
    stage: Callable[[Text, float], None],
    meanwhile: Callable[[], object] = lambda: None,
) -> Building:
    intent = ProjectIntent(setup.settings, setup.flags)
    wanted = partial(selection, setup.profile, intent)
    models: list[RawModel] = []
    repeated = []
    read: set[Path | str] = set()
    for done, path in enumerate(paths):
        name = printable(path.name)
        stage(text("stage.reading", name=name), 0.3 * done / len(paths))
        found = [] if path.absolute() in read else read_models(path, wanted, meanwhile)
        fresh = [model for model in found if model.header.sha256 not in read]
        if not fresh:
            repeated.append(text("run.repeated-file", name=name))
        read |= {path.absolute(), *(model.header.sha256 for model in fresh)}
        models += fresh
    stage(text("stage.measuring"), 0.3)
    inventory = identify(models, setup.profile, intent)
    return measure(replace(inventory, warnings=(*setup.warnings, *repeated, *inventory.warnings)))
