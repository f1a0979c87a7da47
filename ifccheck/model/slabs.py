"""Slabs, in their own frame: z is normal to the top face and zero on it; x follows an edge."""

from dataclasses import dataclass
from functools import cached_property

from shapely.geometry.base import BaseGeometry

from ifccheck.geometry.frame import Frame
from ifccheck.model.elements import Bar, Kind, Member
from ifccheck.model.reinforcement import Lap, Run
from ifccheck.text import Text

Point = tuple[float, float, float]

# A longer one rests on something that the model does not show.
_LONGEST_CANTILEVER_MM = 5001.0


@dataclass(frozen=True, slots=True, eq=False)
class Ribbing:
    """A slab's ribs, however they were modelled. The figures are the typical ones."""

    width: float
    spacing: float
    topping: float
    depth: float
    """Topping included."""


@dataclass(frozen=True, slots=True, eq=False)
class Distance:
    """A length, with the two points between which it was measured, in its grid's frame."""

    length: float
    ends: tuple[Point, Point]


@dataclass(frozen=True, slots=True, eq=False)
class Rib:
    """A rib or a cross rib, along the side of one cell."""

    top_width: Distance
    mean_width: Distance
    clear_depth: Distance
    """Under the topping."""


@dataclass(frozen=True, slots=True, eq=False)
class Cell:
    """The hollow between ribs, empty or filled."""

    topping: Distance
    clear_width: float
    """Between the ribs. In a waffle, the shorter way."""
    spacing: Distance | None
    """Between the centres of its ribs. None where the topping overhangs the last rib."""
    clear_length: Distance | None
    """Along one-way ribs, between cross ribs or supports."""
    permanent_filler: bool | None
    """Whether it holds a block of concrete or clay. None where the model does not say."""


@dataclass(frozen=True, slots=True, eq=False)
class RibGrid:
    """The ribs of a panel. One-way ribs run along the panel's x."""

    frame: Frame
    """The floor's."""
    two_way: bool
    counts: tuple[int, int]
    """How many ribs run along x, and along y."""
    typical: Ribbing
    ribs: tuple[Rib, ...]
    cells: tuple[Cell, ...]


@dataclass(frozen=True, slots=True, eq=False)
class Edge:
    """One side of a panel."""

    support: Kind | None = None
    """BEAM, WALL, COLUMN for a row of columns, SLAB where it hangs from another overhang; None if free."""
    members: tuple[Member, ...] = ()
    width: float = 0.0
    """Of the support, across the edge."""
    continuous: bool = False
    """Whether the floor goes on beyond it."""
    stiffness: float = 0.0
    """α, the beam's flexural stiffness over the slab's. Infinite for a wall."""


@dataclass(frozen=True, eq=False)
class Panel:
    """A rectangle of floor between the faces of beams and walls, the axes of columns, or free edges.

    Its frame has the origin at a corner, on the top face. Each element that shares a panel has its own copy.
    """

    frame: Frame
    size: tuple[float, float]
    edges: tuple[tuple[Edge, Edge], tuple[Edge, Edge]]
    """At the low and high end of x, then of y."""
    region: BaseGeometry
    """This element's part of it, in the panel's frame."""
    thickness: float
    """Ribs included."""
    rectangular: bool = True
    """False where `size` is that of the rectangle around another shape."""
    grid: RibGrid | None = None
    openings: tuple[BaseGeometry, ...] = ()

    @cached_property
    def middle(self) -> tuple[float, float]:
        """A point well inside this element's part."""
        point = self.region.point_on_surface()
        return point.x, point.y

    def clear_span(self, axis: int) -> float:
        return self.size[axis] - sum(e.width / 2 for e in self.edges[axis] if e.support is Kind.COLUMN)

    def centre_span(self, axis: int) -> float:
        return self.clear_span(axis) + sum(edge.width / 2 for edge in self.edges[axis])

    def supports(self, axis: int) -> int:
        return sum(edge.support is not None for edge in self.edges[axis])

    def _is_held(self, axis: int) -> bool:
        return self.supports(axis) > (self.clear_span(axis) > _LONGEST_CANTILEVER_MM)

    @property
    def all_edges(self) -> tuple[Edge, ...]:
        return (*self.edges[0], *self.edges[1])

    @property
    def on_columns(self) -> bool:
        return any(edge.support is Kind.COLUMN for edge in self.all_edges)

    @cached_property
    def spanning(self) -> tuple[int, ...]:
        """The axes along which it carries its load: one, both, or none where nothing holds it."""
        if self.grid and not self.grid.two_way:
            return (0,) if self._is_held(0) else ()
        short, long = sorted((0, 1), key=self.clear_span)
        held = [axis for axis in (short, long) if self.supports(axis) == 2]
        oblong = self.centre_span(long) > 2 * self.centre_span(short) + 1
        if len(held) == 2:
            if not oblong:
                return (0, 1)
            on_beams = all(edge.support is not Kind.COLUMN for edge in self.edges[short])
            return (short,) if on_beams else (long,)
        if held and not (held == [long] and oblong and self.supports(short)):
            return (held[0],)
        return next(((axis,) for axis in (short, long) if self._is_held(axis)), ())


@dataclass(frozen=True, slots=True, eq=False)
class Head:
    """Where a column with no beam carries a slab. Pairs are towards low and high x, then y."""

    column: Member
    frame: Frame
    """On the column's axis, at the top of the slab."""
    thickness: float
    """Of the slab around, ribs included."""
    spans: tuple[tuple[float | None, float | None], ...]
    """To the centre of the next support. None where the slab ends first."""
    reaches: tuple[tuple[float, float], ...] | None = None
    """From the axis to the edge of its drop panel, or of the solid zone in a waffle."""
    projection: float = 0.0
    """Of the drop panel under the slab."""
    in_waffle: bool = False


@dataclass(frozen=True, slots=True, eq=False)
class Mat:
    """A slab's bars and wires in one direction, top and bottom. The frame's x follows them."""

    frame: Frame
    runs: tuple[Run, ...]
    laps: tuple[Lap, ...]
    """Those that this slab answers for. One of a lap's two runs may be a neighbouring slab's."""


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
    panels: tuple[Panel, ...] = ()
    """Empty for an element that only thickens another, or lies wholly over supports."""
    heads: tuple[Head, ...] = ()
    framed: bool = True
    """False where its plan is too tangled to be divided into panels."""

    @property
    def members(self) -> tuple[Member, ...]:
        return (self.member,)
