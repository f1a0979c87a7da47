"""Cross-sections, in a line's (y, z)."""

from dataclasses import dataclass
from enum import StrEnum

from shapely.geometry.base import BaseGeometry


class Shape(StrEnum):
    RECTANGLE = "rectangle"
    CIRCLE = "circle"
    FLANGED = "flanged"
    """L, T, I, C and any other outline with a re-entrant corner."""
    HOLLOW = "hollow"
    OTHER = "other"
    """Any other convex outline."""


@dataclass(frozen=True, slots=True, eq=False)
class Section:
    region: BaseGeometry
    shape: Shape
    left: float
    bottom: float
    right: float
    top: float
    area: float
    web_width: float
    """The least total width along y, over the middle half of the depth. A circle's diameter."""
    least_dimension: float
    """The least width in any direction; for a flanged or hollow section, that of its thinnest limb."""

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def depth(self) -> float:
        return self.top - self.bottom

    @property
    def middle(self) -> tuple[float, float]:
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2
