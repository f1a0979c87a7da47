"""What the readers of bars and of bodies share for one model."""

from dataclasses import dataclass, field

import numpy as np

from ifccheck.geometry.arrays import Floats
from ifccheck.ifc import limits
from ifccheck.ifc.damage import Damage
from ifccheck.ifc.elements import Elements
from ifccheck.ifc.entities import MALFORMED, Entity, ShapeError
from ifccheck.ifc.meshing import Mesher
from ifccheck.ifc.placements import Placements
from ifccheck.ifc.records import Unreadable
from ifccheck.ifc.relations import Relations
from ifccheck.ifc.sweeps import Sweeps
from ifccheck.text import Text, text


@dataclass(frozen=True, slots=True)
class Context:
    file_name: str
    mm: float
    """The file's length unit."""
    damage: Damage
    relations: Relations
    elements: Elements
    placements: Placements
    sweeps: Sweeps
    mesher: Mesher
    unreadable: list[Unreadable] = field(default_factory=list)
    warnings: list[Text] = field(default_factory=list)

    def placement(self, product: Entity) -> Floats:
        """Raises for a product that the parser read only in part."""
        if self.damage.products and (reason := self.damage.products.get(product.id())):
            raise ShapeError(reason)
        return self.placements.of(product)

    def report(self, product: Entity, reason: Text, is_bar: bool) -> None:
        try:
            position = checked(self.placements.of(product)[:3, 3].copy())
        except MALFORMED:
            position = None
        self.unreadable.append(Unreadable(self.elements.of(product), reason, is_bar, position))


def checked(points: Floats) -> Floats:
    flat = points.ravel()
    # The sum of squares is the quick test; it fails on NaN too.
    if not np.dot(flat, flat) < limits.MAX_COORDINATE**2 and not np.abs(flat).max() < limits.MAX_COORDINATE:
        raise ShapeError(text("unreadable.coordinates"))
    return points
