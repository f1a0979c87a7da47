"""Mapping profiles: which classes and names mean what, and where values are found."""

import re
from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from pathlib import Path
from typing import Annotated, Any, Self, TypeVar

from pydantic import AfterValidator, BeforeValidator, Field, StrictBool, StringConstraints

from ifccheck.documents import AnyCase, Document, Table, Words, as_list, suggestion
from ifccheck.errors import InputError
from ifccheck.mapping.identify.words import mentions
from ifccheck.model.elements import Kind

DEFAULT = "default"
_NO_BASE = "none"
T = TypeVar("T", bound=Table)
Texts = Annotated[tuple[Annotated[str, StringConstraints(min_length=1)], ...], BeforeValidator(as_list)]


def _ifc_class(name: str) -> str:
    if not re.fullmatch(r"(?i)ifc[a-z0-9]+", name):
        raise ValueError(f"'{name}' should be the name of an IFC class, such as IfcBuildingElementProxy")
    return name


_Class = Annotated[str, AfterValidator(_ifc_class)]


class Substance(StrEnum):
    CONCRETE = "concrete"
    LEAN_CONCRETE = "lean-concrete"
    MASONRY = "masonry"
    STEEL = "steel"
    TIMBER = "timber"
    ALUMINIUM = "aluminium"
    FOAM = "foam"
    PLASTIC = "plastic"
    FINISH = "finish"


class Role(StrEnum):
    """What an element is: a kind of member, or something cast into one."""

    BEAM = "beam"
    COLUMN = "column"
    SLAB = "slab"
    WALL = "wall"
    FOOTING = "footing"
    PILE = "pile"
    STAIR = "stair"
    OTHER = "other"
    FILLER = "filler"
    COUPLER = "coupler"
    TENDON = "tendon"
    PARENT = "parent"
    IGNORE = "ignore"

    @property
    def kind(self) -> Kind | None:
        return next((kind for kind in Kind if kind.value == self.value), None)


class ElementEntry(Table):
    classes: Annotated[tuple[_Class, ...], BeforeValidator(as_list), Field(min_length=1)]
    predefined_types: Texts = ()
    names: Texts = ()
    substances: Annotated[tuple[Annotated[Substance, AnyCase], ...], BeforeValidator(as_list)] = ()
    kind: Annotated[Role, AnyCase]
    rib: StrictBool = False


class MaterialEntry(Table):
    names: Texts
    substance: Annotated[Substance, AnyCase]


class Properties(Table):
    """`Set.Name` patterns, in order of preference."""

    fc: Texts = ()
    fy: Texts = ()
    exposure: Texts = ()
    torsion: Texts = ()
    seismic: Texts = ()
    fragile_partitions: Texts = ()
    permanent_fillers: Texts = ()
    prestressed: Texts = ()
    stability_index: Texts = ()
    label: Texts = ()
    material: Texts = ()
    load_bearing: Texts = ()
    bar_size: Texts = ()
    bar_diameter: Texts = ()


class Vocabulary(Table):
    """What names and the values of properties say."""

    yes: Texts = ()
    no: Texts = ()
    cast_against_earth: Texts = ()
    earth: Texts = ()
    interior: Texts = ()
    weather: Texts = ()
    prestressed: Texts = ()
    steel_sections: Texts = ()
    members: Texts = ()


def _joined(own: T, base: T) -> T:
    update: dict[str, Any] = {name: (*value, *getattr(base, name)) for name, value in own}
    return own.model_copy(update=update)


class Profile(Table):
    extends: Annotated[Words, Field(min_length=1)] = DEFAULT
    applications: Texts = ()
    elements: tuple[ElementEntry, ...] = ()
    materials: tuple[MaterialEntry, ...] = ()
    properties: Properties = Properties()
    words: Vocabulary = Vocabulary()

    def over(self, base: Self) -> Self:
        """The first entry that fits wins, so a profile's own come before its base's."""
        return self.model_copy(
            update={
                "elements": (*self.elements, *base.elements),
                "materials": (*self.materials, *base.materials),
                "properties": _joined(self.properties, base.properties),
                "words": _joined(self.words, base.words),
            }
        )


@dataclass(frozen=True, slots=True, eq=False)
class NamedProfile:
    name: str
    profile: Profile
    own_files: tuple[Document, ...]
    """The user's files behind it."""


@cache
def _shipped_files() -> dict[str, Path]:
    package = Path(__file__).parents[2]
    # A wheel holds the folder inside the package, and a checkout beside it.
    folder = package / "mappings" if (package / "mappings").is_dir() else package.parent / "mappings"
    return {path.stem: path for path in sorted(folder.glob("*.toml"))}


@cache
def _shipped(name: str) -> NamedProfile:
    return NamedProfile(name, _from_file(_shipped_files()[name], ()).profile, ())


def _from_file(path: Path, extending: tuple[Path, ...]) -> NamedProfile:
    document = Document.read(path)
    if path.resolve() in extending:
        raise InputError(f"{path}: extends: the profile extends itself.")
    profile = document.as_toml(Profile)
    if profile.extends.lower() == _NO_BASE:
        return NamedProfile(path.name, profile, (document,))
    try:
        base = load_profile(profile.extends, path.parent, (*extending, path.resolve()))
    except InputError as error:
        raise InputError(f"{path}: extends: {error}") from error
    return NamedProfile(path.name, profile.over(base.profile), (document, *base.own_files))


def load_profile(name: str, folder: Path = Path(), extending: tuple[Path, ...] = ()) -> NamedProfile:
    """A shipped profile by its name, or a file by its path from `folder`."""
    shipped = _shipped_files()
    if name.lower() in shipped:
        return _shipped(name.lower())
    if name.isalnum() and len(name) < 100 and not (folder / name).exists():
        raise InputError(
            f"no mapping profile is called '{name}'{suggestion(name, shipped)}: "
            f"give a file, or one of {', '.join(shipped)}."
        )
    return _from_file(folder / name, extending)


def profile_for(application: str) -> NamedProfile:
    """The shipped profile for the program that a file's header names."""
    fitting = (
        named
        for named in map(_shipped, _shipped_files())
        if mentions(named.profile.applications, application)
    )
    return next(fitting, _shipped(DEFAULT))
