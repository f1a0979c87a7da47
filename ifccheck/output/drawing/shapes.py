"""What a drawing is made of. The origin is at the top left, and y runs down."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import Enum, StrEnum

from ifccheck.output.fonts import width_of

Point = tuple[float, float]
Path = Sequence[Sequence[float]]
Rect = tuple[float, float, float, float]
"""Left, top, right, bottom."""


class Ink(StrEnum):
    """Every colour in use, as RRGGBB."""

    PAPER = "FFFFFF"
    BLACK = "1B1F24"
    GREY = "5C6570"
    STEEL = "7F8994"
    PALE_STEEL = "A9B1BA"
    LIGHT = "B9C0C8"
    UNDER = "D3D8DE"
    CONCRETE = "E9ECEF"
    PALE = "F6F7F8"
    RED = "D01818"
    DARK_RED = "7A0A14"
    ROSE = "EFA5A0"
    PALE_RED = "FBDDDA"
    AMBER = "9A5B00"
    ORANGE = "E39410"
    PALE_AMBER = "FFE6A8"
    GREEN = "1E6B3A"
    PALE_GREEN = "BFE3C8"
    FAINT_GREEN = "EFF8F1"
    BLUE = "1F4788"
    PALE_BLUE = "DCE6F6"


class Align(Enum):
    """The share of a label's width that lies left of its x."""

    LEFT = 0.0
    CENTRE = 0.5
    RIGHT = 1.0


@dataclass(frozen=True, slots=True)
class Strokes:
    paths: Sequence[Path]
    ink: Ink
    width: float
    dashed: bool = False


@dataclass(frozen=True, slots=True)
class Area:
    rings: Sequence[Path]
    """The outline, then any holes."""
    fill: Ink


@dataclass(frozen=True, slots=True)
class Dots:
    circles: Sequence[Sequence[float]]
    """Each as x, y and radius."""
    ink: Ink


@dataclass(frozen=True, slots=True)
class Label:
    text: str
    x: float
    y: float
    """Of the baseline."""
    size: float
    ink: Ink = Ink.BLACK
    bold: bool = False
    align: Align = Align.LEFT

    @property
    def left(self) -> float:
        if self.align is Align.LEFT:
            return self.x
        return self.x - float(self.align.value) * width_of(self.text, self.size, self.bold)


@dataclass(frozen=True, slots=True)
class Placed:
    drawing: "Drawing"
    x: float
    y: float


@dataclass(frozen=True, slots=True)
class Link:
    """A part of a PDF page that leads to another page."""

    rect: Rect
    page: int


Shape = Strokes | Area | Dots | Label | Placed | Link


@dataclass(slots=True)
class Drawing:
    """Later shapes cover earlier ones."""

    width: float
    height: float
    shapes: list[Shape] = field(default_factory=list)

    def add(self, *shapes: Shape) -> None:
        self.shapes += shapes


def ring_of(rect: Rect) -> list[Point]:
    left, top, right, bottom = rect
    return [(left, top), (right, top), (right, bottom), (left, bottom), (left, top)]


def panel(rect: Rect, fill: Ink, edge: Ink, width: float) -> list[Shape]:
    return [Area([ring_of(rect)], fill), Strokes([ring_of(rect)], edge, width)]


_SHADING = {
    Ink.STEEL: (Ink.PALE_STEEL, Ink.GREY),
    Ink.ORANGE: (Ink.ORANGE, Ink.AMBER),
    Ink.RED: (Ink.RED, Ink.DARK_RED),
    Ink.DARK_RED: (Ink.DARK_RED, Ink.BLACK),
}


def tube(path: Path, ink: Ink, width: float, edge: float) -> list[Shape]:
    """A bar. One that is wide enough gets darker edges, which part it from the bars behind."""
    if width < 4 * edge or ink not in _SHADING:
        return [Strokes([path], ink, width)]
    core, casing = _SHADING[ink]
    return [Strokes([path], casing, width), Strokes([path], core, width - 2 * edge)]
