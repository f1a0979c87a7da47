"""The things in the file: concrete members and bars."""

from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

from ifccheck.geometry.arrays import Floats
from ifccheck.geometry.bends import BentShape, bent_shape
from ifccheck.geometry.solid import Solid
from ifccheck.model.bar_sizes import BarSize
from ifccheck.model.materials import Design
from ifccheck.text import Text


class Kind(StrEnum):
    BEAM = "beam"
    COLUMN = "column"
    SLAB = "slab"
    WALL = "wall"
    FOOTING = "footing"
    PILE = "pile"
    STAIR = "stair"
    OTHER = "other"


COVERED_KINDS = frozenset({Kind.BEAM, Kind.COLUMN, Kind.SLAB})


@dataclass(frozen=True, slots=True)
class Identity:
    global_id: str
    name: str = ""
    ifc_class: str = ""
    type_name: str = ""
    tag: str = ""
    storey: str = ""
    source: int = 0
    """Its file's position in `Building.sources`."""


@dataclass(frozen=True, slots=True, eq=False)
class Member:
    """One concrete element. Its measures are in the Line or the Slab that holds it."""

    identity: Identity
    kind: Kind
    solid: Solid
    axes: Floats
    """Rows are the x, y and z of its placement: a hint where the shape leaves the axis open."""
    design: Design
    named_rib: bool = False
    """The model calls it a joist."""

    @property
    def covered(self) -> bool:
        """Whether the rules apply to it. Other members only host bars and carry their neighbours."""
        return self.kind in COVERED_KINDS and not self.design.prestressed


@dataclass(frozen=True, eq=False)
class Bar:
    """One physical bar, or one wire of a mesh. Many may share an identity."""

    identity: Identity
    points: Floats
    size: BarSize
    """What the rules use: the drawn size, unless that is the one over the ribs of a stated size."""
    drawn_diameter: float
    stated_diameter: float | None = None
    fy: float | None = None
    is_wire: bool = False
    notes: tuple[Text, ...] = ()
    """What was assumed to read it. Results that involve the bar repeat these."""
    fy_origin: Text | None = None

    @property
    def diameter(self) -> float:
        return self.size.diameter

    @property
    def area(self) -> float:
        return self.size.area

    @cached_property
    def shape(self) -> BentShape:
        return bent_shape(self.points, self.size.diameter)


@dataclass(frozen=True, slots=True, eq=False)
class Insert:
    """Something cast in that is neither concrete nor a bar."""

    identity: Identity
    solid: Solid
    permanent: bool | None = None
    """For a filler block: whether it is of concrete or clay."""
    fy: float | None = None


@dataclass(frozen=True, slots=True, eq=False)
class Omitted:
    """An element that is not measured, and why."""

    identity: Identity
    reason: Text
    kind: Kind | None = None
    """None for a bar."""
    position: Floats | None = None


@dataclass(frozen=True, slots=True)
class Source:
    file_name: str
    sha256: str
    schema: str
    application: str
    timestamp: str
    project_id: str
    project_name: str
    profile: str
