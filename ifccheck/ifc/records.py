"""What the reader hands on: plain data, in millimetres and world coordinates."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields
from operator import attrgetter

from ifccheck.geometry.arrays import Floats, Ints
from ifccheck.text import Text


@dataclass(frozen=True, slots=True)
class Header:
    file_name: str
    sha256: str
    schema: str
    application: str
    """The originating system and the preprocessor, as the header words them."""
    timestamp: str


@dataclass(frozen=True, slots=True)
class Property:
    value: str | float | bool
    """As written in the file."""
    mm: float | None = None
    """The value in millimetres, where the file types it as a length."""
    mpa: float | None = None
    """The value in megapascals, where the file types it as a pressure."""


@dataclass(frozen=True, slots=True)
class Material:
    name: str
    description: str = ""
    category: str = ""
    properties: Mapping[str, Property] = field(default_factory=dict)


@dataclass(frozen=True, slots=True, eq=False)
class Element:
    """One product, with what it inherits from its type. Absent text is empty."""

    global_id: str
    ifc_classes: tuple[str, ...]
    """Its own class, then its supertypes."""
    name: str = ""
    type_name: str = ""
    object_type: str = ""
    predefined_type: str = ""
    description: str = ""
    tag: str = ""
    storey: str = ""
    materials: tuple[Material, ...] = ()
    """For a layered or mixed element, the thickest layer comes first."""
    properties: Mapping[str, Property] = field(default_factory=dict)
    """Keyed `Set.Name`. A bar's NominalDiameter and SteelGrade attributes are in the set `Attribute`."""
    parent: "Element | None" = None
    """The element or assembly that aggregates it."""

    def __reduce__(self) -> tuple[object, ...]:
        """Several times faster than the state of a frozen class."""
        return Element, _element_fields(self)


_element_fields = attrgetter(*(each.name for each in fields(Element)))


@dataclass(frozen=True, slots=True, eq=False)
class Body:
    """The meshed shape of an element, with its openings cut."""

    element: Element
    shells: tuple[tuple[Floats, Ints], ...]
    """Vertices and triangles of each solid. Solids may touch or overlap."""
    axes: Floats
    """Rows are the x, y and z of its placement: a hint where the shape leaves the axis open."""


@dataclass(frozen=True, slots=True, eq=False)
class CentreLine:
    """One physical bar, or one wire of a mesh."""

    element: Element
    points: Floats
    """No point repeats its neighbour. An arc keeps its tangent points and turns 15° or less at each step."""
    diameter: float
    is_wire: bool = False
    recovered: bool = False
    """Measured from a surface mesh, because the file has no directrix."""


@dataclass(frozen=True, slots=True, eq=False)
class Unreadable:
    element: Element
    reason: Text
    is_bar: bool
    position: Floats | None = None
    lost: bool = False
    """Its own record could not be read, so it may be anything."""


@dataclass(frozen=True, slots=True)
class Selection:
    """What to read besides bars and meshes, which are always read."""

    classes: tuple[str, ...]
    """Subtypes are included, and a class that the schema lacks is skipped."""
    wants_body: Callable[[Element], bool]
    wants_property: Callable[[str], bool]
    """Asked once for each `Set.Name`."""


@dataclass(frozen=True, slots=True, eq=False)
class RawModel:
    header: Header
    project_id: str
    project_name: str
    storeys: Mapping[str, float]
    """World elevation by name."""
    bodies: tuple[Body, ...]
    centre_lines: tuple[CentreLine, ...]
    skipped: tuple[Element, ...]
    """Of a selected class, but their body was not wanted. A parent whose parts have the shape is nowhere."""
    unreadable: tuple[Unreadable, ...]
    warnings: tuple[Text, ...]
