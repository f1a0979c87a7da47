"""Bars in the role that they play in a host, in the host's frame: x along it, z up."""

from bisect import bisect_left
from dataclasses import dataclass
from enum import StrEnum

import numpy as np
import shapely

from ifccheck.geometry.arrays import Floats
from ifccheck.model.elements import Bar


@dataclass(frozen=True, slots=True, eq=False)
class Hook:
    angle: float
    """Degrees turned."""
    extension: float
    """The straight length after the bend."""
    radius: float
    """Of the centre-line. Zero where the bend is drawn sharp."""
    corner: Floats
    """The middle of the bend, as (x, y, z)."""
    tip: Floats
    is_bar_end: bool = True
    """False where the bar bends again, as a two-legged one does."""


@dataclass(frozen=True, slots=True, eq=False)
class Run:
    """A stretch of a bar that goes along x, cranks included. It may reach far beyond its host."""

    bar: Bar
    points: Floats
    """By increasing x."""
    start: float
    end: float
    """The straight part. A hook begins here."""
    start_hook: Hook | None = None
    end_hook: Hook | None = None

    def at(self, x: float) -> tuple[float, float]:
        """Its (y, z) at a station, or at its nearer end."""
        points = self.points.tolist()
        if x <= self.start or x >= self.end:
            _, y, z = points[0 if x <= self.start else -1]
            return y, z
        after = 1 if len(points) == 2 else bisect_left(points, [x], 1, len(points) - 1)
        (x0, y0, z0), (x1, y1, z1) = points[after - 1], points[after]
        share = (x - x0) / (x1 - x0)
        return y0 + share * (y1 - y0), z0 + share * (z1 - z0)


@dataclass(frozen=True, slots=True, eq=False)
class Lap:
    """`first` ends, and `second` carries on from it."""

    first: Run
    second: Run
    start: float
    end: float
    """Below `start` where the bars leave a gap."""
    offset: float
    """Centre to centre."""
    coupled: bool = False
    """Joined by a coupler, so a mechanical splice and no lap."""

    @property
    def length(self) -> float:
        return max(self.end - self.start, 0.0)

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2


class Form(StrEnum):
    CLOSED = "closed"
    OPEN = "open"
    """A U, or any other piece of two or more sides that does not close."""
    CROSSTIE = "crosstie"
    """One leg, as a crosstie or a joist's stirrup has."""
    ROUND = "round"
    """A closed circular hoop."""


@dataclass(frozen=True, slots=True, eq=False)
class Pattern:
    """What a stirrup shares with its copies at other stations. Its points are those at station zero."""

    form: Form
    points: Floats
    sides: Floats
    hooks: tuple[Hook | None, Hook | None]
    inclination: float
    enclosure: shapely.Polygon | None
    diameter: float


@dataclass(frozen=True, slots=True, eq=False)
class Stirrup:
    """One transverse piece."""

    bar: Bar
    pattern: Pattern
    station: float

    @property
    def form(self) -> Form:
        return self.pattern.form

    @property
    def points(self) -> Floats:
        return np.add(self.pattern.points, (self.station, 0.0, 0.0))

    @property
    def sides(self) -> Floats:
        """Its straight sides without the hooks, as pairs of (y, z), prolonged to meet at squared corners."""
        return self.pattern.sides

    @property
    def hooks(self) -> tuple[Hook | None, Hook | None]:
        """At the bar's first point and at its last."""
        shift = np.array([self.station, 0.0, 0.0])
        first, last = (
            hook and Hook(hook.angle, hook.extension, hook.radius, hook.corner + shift, hook.tip + shift)
            for hook in self.pattern.hooks
        )
        return first, last

    @property
    def inclination(self) -> float:
        """Degrees between its plane and the axis."""
        return self.pattern.inclination


@dataclass(frozen=True, slots=True, eq=False)
class StirrupSet:
    """The pieces at one station: a hoop with its crossties, or a pair of U bars."""

    station: float
    pieces: tuple[Stirrup, ...]
    outer: Stirrup
    """The piece that spans the most."""
    outline: shapely.Polygon | None
    """What the outer centre-line encloses, corners squared and open sides bridged. None for a single leg."""
    closed: bool
    """Whether one piece goes all round. Pieces that only close together are `closed_by_pieces`."""
    closed_by_pieces: bool
    legs_along_y: tuple[tuple[float, Stirrup], ...]
    """Legs that resist shear along y, each with its z."""
    legs_along_z: tuple[tuple[float, Stirrup], ...]
    """Legs that resist shear along z (a beam's vertical legs), each with its y."""

    @property
    def bars(self) -> tuple[Bar, ...]:
        return tuple(piece.bar for piece in self.pieces)


@dataclass(frozen=True, slots=True, eq=False)
class Spiral:
    bar: Bar
    points: Floats
    turns: Floats
    """The station at which each whole turn is completed, from the first point on, increasing."""
    outline: shapely.Polygon
    """What its centre-line encloses, in (y, z)."""
    is_round: bool
    start: float
    end: float
