"""Slabs, in their own frame: z is normal to the top face and zero on it; x follows an edge."""

from dataclasses import dataclass

from shapely.geometry.base import BaseGeometry

from ifccheck.geometry.frame import Frame
from ifccheck.model.elements import Bar, Member
from ifccheck.model.reinforcement import Lap, Run
from ifccheck.text import Text


@dataclass(frozen=True, slots=True, eq=False)
class Ribbing:
    """A slab's ribs, however they were modelled. The figures are the typical ones."""

    width: float
    spacing: float
    topping: float
    depth: float
    """Topping included."""


@dataclass(frozen=True, slots=True, eq=False)
class Mat:
    """A slab's bars and wires in one direction, top and bottom. The frame's x follows them."""

    frame: Frame
    runs: tuple[Run, ...]
    laps: tuple[Lap, ...]


@dataclass(frozen=True, slots=True, eq=False)
class Slab:
    member: Member
    frame: Frame
    outline: BaseGeometry
    """In plan, with its openings as holes."""
    thickness: float
    """Overall, so with the ribs that are part of its body."""
    ribbing: Ribbing | None = None
    bars: tuple[Bar, ...] = ()
    mats: tuple[Mat, ...] = ()
    notes: tuple[Text, ...] = ()

    @property
    def members(self) -> tuple[Member, ...]:
        return (self.member,)
