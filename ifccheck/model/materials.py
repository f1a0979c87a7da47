"""Strengths and design intent: what geometry cannot show."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Literal

from ifccheck.text import Text

UNKNOWN_FC_RANGE = (21.0, 35.0)
UNKNOWN_FY = 420.0


class Exposure(StrEnum):
    INTERIOR = "interior"
    WEATHER = "weather"
    EARTH = "earth"
    CAST_AGAINST_EARTH = "cast-against-earth"


class Dissipation(StrEnum):
    DMI = "dmi"
    DMO = "dmo"
    DES = "des"


@dataclass(frozen=True, slots=True, eq=False)
class Design:
    """What is stated about a member. None is unknown."""

    fc: float | None = None
    fy: float | None = None
    """For those of its bars that state none."""
    imposed_fy: float | None = None
    """From a `[[members]]` entry, which beats what the bars state."""
    exposure: Exposure | None = None
    torsion: bool | None = None
    compatibility_torsion: bool | None = None
    """Whether its torque can be shed to other members once it cracks."""
    seismic: bool | None = None
    fragile_partitions: bool | None = None
    permanent_fillers: bool | None = None
    """Whether a ribbed slab keeps fillers of concrete or clay."""
    stability_index: float | None = None
    label: str | None = None
    """Its name in the forces table."""
    stations: Literal["increasing", "decreasing"] | None = None
    """How the table's stations run along the world's axis that is nearest to the member's."""
    axis_2: Literal["+x", "-x", "+y", "-y"] | None = None
    """The world's direction that is nearest to a column's local axis 2."""
    prestressed: bool = False
    concrete_assumed: bool = False
    """The model names no material that the profile knows."""
    origins: Mapping[str, Text] = field(default_factory=dict)
    """Where each stated value came from, by field name."""
