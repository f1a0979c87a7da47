"""The project file."""

import os
import re
import unicodedata
from datetime import date
from functools import cache, partial
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, StrictBool, StringConstraints, model_validator

from ifccheck.codes.edition import Edition
from ifccheck.documents import Table, validated
from ifccheck.model.elements import Identity, Kind
from ifccheck.model.materials import Dissipation, Exposure
from ifccheck.quantities import FC_RANGE, FY_RANGE, concrete_strength, steel_strength, strength, within


def _strength(value: object, bounds: tuple[float, float]) -> float:
    mpa = value
    if isinstance(value, str):
        mpa = strength(value) or (concrete_strength if bounds is FC_RANGE else steel_strength)(value)
    if isinstance(mpa, bool) or not isinstance(mpa, int | float) or not within(mpa, bounds):
        raise ValueError(
            f"{value!r} is not a strength from {bounds[0]:g} to {bounds[1]:g} MPa; "
            'give MPa, or a number with its unit, as in "3000 psi" or "4200 kg/cm2"'
        )
    return float(mpa)


def lower_case(value: object) -> object:
    return value.strip().lower() if isinstance(value, str) else value


def _as_text(value: object) -> object:
    """`revision = 2` and `tag = 476711` are meant as text."""
    return str(value) if isinstance(value, int | date) and not isinstance(value, bool) else value


def as_list(value: object) -> object:
    return [value] if isinstance(value, str | int) else value


def _as_ids(value: object) -> object:
    parts = as_list(value)
    if isinstance(parts, list | tuple | set | frozenset) and all(isinstance(part, str) for part in parts):
        return [word for part in parts for word in part.lower().replace(",", " ").split()]
    return value


def _no_number(value: object) -> object:
    if isinstance(value, int | float) or (isinstance(value, str) and value.isdigit()):
        raise ValueError("should be a date, as in 2027-06-30")
    return value


AnyCase = BeforeValidator(lower_case)
Fc = Annotated[float, BeforeValidator(partial(_strength, bounds=FC_RANGE))]
Fy = Annotated[float, BeforeValidator(partial(_strength, bounds=FY_RANGE))]
Words = Annotated[str, BeforeValidator(_as_text)]
Patterns = Annotated[tuple[Words, ...], BeforeValidator(as_list), Field(min_length=1)]
Ids = Annotated[tuple[str, ...], BeforeValidator(_as_ids)]
Language = Annotated[Literal["en", "es"], AnyCase]


def _plain(words: str) -> str:
    return unicodedata.normalize("NFC", words).strip().casefold()


@cache
def _expression(patterns: tuple[str, ...]) -> re.Pattern[str]:
    """Only `*` and `?` are special, since names often hold brackets."""
    escaped = (re.escape(re.sub(r"\*+", "*", _plain(pattern))) for pattern in patterns)
    return re.compile("|".join(part.replace(r"\*", ".*").replace(r"\?", ".") for part in escaped), re.S)


class Match(Table):
    """An element fits if it fits every key, and one of each key's values."""

    global_id: Patterns | None = None
    name: Patterns | None = None
    storey: Patterns | None = None
    kind: Annotated[tuple[Annotated[Kind, AnyCase], ...], BeforeValidator(as_list)] | None = None
    type: Patterns | None = None
    tag: Patterns | None = None

    @model_validator(mode="after")
    def _not_empty(self) -> Self:
        if not self.model_fields_set:
            raise ValueError('give at least one key; name = "*" matches everything')
        return self

    def fits(self, identity: Identity, kind: Kind | None) -> bool:
        if self.global_id is not None and identity.global_id not in self.global_id:
            return False
        if self.kind is not None and kind not in self.kind:
            return False
        asked = (
            (self.name, identity.name),
            (self.storey, identity.storey),
            (self.type, identity.type_name),
            (self.tag, identity.tag),
        )
        return all(wanted is None or _expression(wanted).fullmatch(_plain(value)) for wanted, value in asked)

    def __str__(self) -> str:
        keys = self.model_dump(mode="json", exclude_none=True)
        return ", ".join(f"{key} = {' | '.join(values)}" for key, values in keys.items())


class Intent(Table):
    """What geometry cannot show."""

    fc: Fc | None = None
    fy: Fy | None = None
    kind: Annotated[Kind, AnyCase] | None = None
    exposure: Annotated[Exposure, AnyCase] | None = None
    torsion: StrictBool | None = None
    seismic: StrictBool | None = None
    fragile_partitions: StrictBool | None = None
    permanent_fillers: StrictBool | None = None
    prestressed: StrictBool | None = None
    stability_index: Annotated[float, Field(ge=0, lt=1, strict=True)] | None = None
    label: Words | None = None
    stations: Annotated[Literal["increasing", "decreasing"], AnyCase] | None = None
    axis_2: Annotated[Literal["+x", "-x", "+y", "-y"], AnyCase] | None = None


class MemberEntry(Intent):
    match: Match


class Waiver(Table):
    rule: Annotated[str, AnyCase]
    match: Match
    reason: Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]
    expires: Annotated[date, BeforeValidator(_no_number)] | None = None
    """The last day on which it holds."""


class ProjectTable(Table):
    name: Words = ""
    applicant: Words = ""
    reviewer: Words = ""
    revision: Words = ""


class Choices(Table):
    """What both a flag and the project file can set."""

    code: Annotated[Edition, AnyCase] = Edition.NSR_98
    dissipation: Annotated[Dissipation, AnyCase] = Dissipation.DMI
    lang: Language = "en"
    mapping: str | None = None
    select: Ids = ()
    ignore: Ids = ()


class Flags(Choices):
    fc: Fc | None = None
    fy: Fy | None = None

    @classmethod
    def given(cls, **options: object) -> Self:
        """From options that are None where they were left out."""
        values = {
            name: os.fspath(value) if isinstance(value, os.PathLike) else value
            for name, value in options.items()
            if value is not None
        }
        return validated(cls, values, "option")


class Settings(Choices):
    project: ProjectTable = ProjectTable()
    defaults: Intent = Intent()
    members: tuple[MemberEntry, ...] = ()
    waivers: tuple[Waiver, ...] = ()

    def under(self, flags: Flags) -> Self:
        """A flag beats the project file."""
        given = {name: getattr(flags, name) for name in flags.model_fields_set}
        strengths = {name: given.pop(name) for name in ("fc", "fy") if name in given}
        return self.model_copy(update={**given, "defaults": self.defaults.model_copy(update=strengths)})
