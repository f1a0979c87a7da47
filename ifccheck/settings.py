"""The project file."""

import os
from datetime import date, datetime
from functools import partial
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, StrictBool, StringConstraints

from ifccheck.codes.edition import Edition
from ifccheck.documents import AnyCase, Table, Words, as_list, validated
from ifccheck.matching import Match
from ifccheck.model.elements import Kind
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


def _as_ids(value: object) -> object:
    parts = as_list(value)
    if isinstance(parts, list | tuple | set | frozenset) and all(isinstance(part, str) for part in parts):
        return [word for part in parts for word in part.lower().replace(",", " ").split()]
    return value


def _as_date(value: object) -> object:
    """Only year first: 06/07/2027 is June to some and July to others."""
    if isinstance(value, datetime):
        return value.date()
    try:
        return value if isinstance(value, date) else date.fromisoformat(str(value).strip())
    except ValueError:
        raise ValueError(f"should be a date, as in 2027-06-30, not {value!r}") from None


Fc = Annotated[float, BeforeValidator(partial(_strength, bounds=FC_RANGE))]
Fy = Annotated[float, BeforeValidator(partial(_strength, bounds=FY_RANGE))]
Ids = Annotated[tuple[str, ...], BeforeValidator(_as_ids)]
Language = Annotated[Literal["en", "es"], AnyCase]


class Intent(Table):
    """What geometry cannot show."""

    fc: Fc | None = None
    fy: Fy | None = None
    kind: Annotated[Kind, AnyCase] | None = None
    exposure: Annotated[Exposure, AnyCase] | None = None
    torsion: StrictBool | None = None
    compatibility_torsion: StrictBool | None = None
    seismic: StrictBool | None = None
    fragile_partitions: StrictBool | None = None
    permanent_fillers: StrictBool | None = None
    prestressed: StrictBool | None = None
    stability_index: Annotated[float, Field(ge=0, lt=1)] | None = None
    label: Words | None = None
    stations: Annotated[Literal["increasing", "decreasing"], AnyCase] | None = None
    axis_2: Annotated[Literal["+x", "-x", "+y", "-y"], AnyCase] | None = None


class MemberEntry(Intent):
    match: Match


class Waiver(Table):
    rule: Annotated[str, AnyCase]
    match: Match
    reason: Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]
    expires: Annotated[date, BeforeValidator(_as_date)] | None = None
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
        strengths: dict[str, object] = {name: given.pop(name) for name in ("fc", "fy") if name in given}
        return self.model_copy(update={**given, "defaults": self.defaults.model_copy(update=strengths)})
