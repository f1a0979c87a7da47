"""The plain, editable records that a scene holds."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from hashlib import sha256
from typing import Any

from sample_models.solids import Point, Solid, shifted

CONCRETE = "Concreto f'c=28 MPa"
STEEL = "Acero fy=420 MPa"

# Property set -> property -> value. A (type, value) pair names the IFC type, and is written unconverted.
Value = bool | int | float | str | tuple[str, float | str]
Properties = dict[str, dict[str, Value]]

_GUID_DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"


def global_id(name: str) -> str:
    """The GlobalId of the element with this name, however the scene is written."""
    number = int.from_bytes(sha256(name.encode()).digest()[:16])
    return "".join([_GUID_DIGITS[number >> shift & 63] for shift in range(126, -1, -6)])


@dataclass(eq=False, kw_only=True)
class Element:
    name: str
    key: str = ""  # the source of the GlobalId: the name, or "name/2" for the second of that name
    storey: str = ""
    material: str | None = None
    properties: Properties = field(default_factory=dict)
    predefined_type: str | None = None
    object_type: str | None = None
    description: str | None = None
    tag: str | None = None

    @property
    def global_id(self) -> str:
        return global_id(self.key)


@dataclass(eq=False, kw_only=True)
class Part(Element):
    """Anything with a body: concrete, a filler block, a coupler. Without solids it has no geometry."""

    ifc_class: str
    solids: list[Solid]
    openings: list[Solid] = field(default_factory=list)
    material: str | None = CONCRETE

    def move(self, by: Point) -> None:
        self.solids = [solid.moved(by) for solid in self.solids]
        self.openings = [solid.moved(by) for solid in self.openings]


@dataclass(eq=False, kw_only=True)
class Bar(Element):
    """One bar. `member` and `role` serve to select it; the file states neither."""

    points: tuple[Point, ...]  # the ends, and the corners where the straight stretches would meet
    diameter: float
    bend: float | tuple[float, ...]  # inside diameter, of all corners or of each; 0 is sharp
    label: str = ""  # the size as the file names it
    nominal: float | None = None  # the NominalDiameter, where it is not the drawn one
    member: str = ""
    role: str = "main"
    mark: str = ""  # bars with one mark share an entity when they are written in groups
    material: str | None = STEEL

    def move(self, by: Point) -> None:
        self.points = tuple(shifted(point, by) for point in self.points)


@dataclass(eq=False, kw_only=True)
class Mesh(Element):
    """A welded mesh: one entity that holds all its wires."""

    wires: list[Bar]
    spacing: tuple[float, float]  # between the wires along x, and between those along y
    member: str = ""
    material: str | None = STEEL

    @classmethod
    def of(cls, paths: Iterable[Sequence[Point]], diameter: float, **fields: Any) -> "Mesh":
        return cls(
            wires=[Bar(name="", points=tuple(path), diameter=diameter, bend=0) for path in paths], **fields
        )

    def move(self, by: Point) -> None:
        for wire in self.wires:
            wire.move(by)
