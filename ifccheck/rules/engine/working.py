"""The calculation behind a finding, as a calculation sheet shows it."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from ifccheck.geometry.arrays import Floats
from ifccheck.text import Text


class Step(NamedTuple):
    label: Text
    symbol: str
    value: float
    unit: str = ""
    formula: str = ""
    """Symbols, then numbers, without the result: `0.17 √f'c bw d = 0.17 × √21 × 300 × 441`."""
    clause: str = ""


class Role(Enum):
    DEMAND = auto()
    CAPACITY = auto()
    NOMINAL = auto()
    LOADS = auto()
    """Separate points, not a line."""


@dataclass(frozen=True, slots=True, eq=False)
class Curve:
    label: Text
    role: Role
    points: Floats
    """Rows of (x, y), in the units that the chart's axes name."""


@dataclass(frozen=True, slots=True, eq=False)
class Chart:
    x_label: Text
    y_label: Text
    curves: tuple[Curve, ...]
    governing: tuple[float, float] | None = None


@dataclass(frozen=True, slots=True, eq=False)
class Working:
    combination: str
    """The one that governs."""
    steps: tuple[Step, ...]
    chart: Callable[[], Chart] | None = None
    """Made only for the sheets that are drawn."""
