"""What it takes to turn the products of one model into shapes."""

from pathlib import Path

import numpy as np

from ifccheck.geometry.arrays import Floats
from ifccheck.ifc import limits
from ifccheck.ifc.damage import Damage
from ifccheck.ifc.entities import MALFORMED, Entity, ShapeError
from ifccheck.ifc.meshing import Mesher
from ifccheck.ifc.parsing import Parsed
from ifccheck.ifc.placements import Placements
from ifccheck.ifc.sweeps import Sweeps
from ifccheck.ifc.units import Units
from ifccheck.text import text


class Context:
    def __init__(self, parsed: Parsed, units: Units, damage: Damage, scratch: Path) -> None:
        """`scratch` is the name of a file that the mesher may write."""
        self.file_name = parsed.header.file_name
        self.mm = units.mm
        self.damaged = damage.products
        self.placements = Placements(units.mm)
        self.sweeps = Sweeps(parsed.file, units)
        self.mesher = Mesher(parsed, scratch)

    def placement(self, product: Entity) -> Floats:
        """Raises for a product that the parser read only in part."""
        if self.damaged and (reason := self.damaged.get(product.id())):
            raise ShapeError(reason)
        return self.placements.of(product)

    def position(self, product: Entity) -> Floats | None:
        try:
            return checked(self.placements.of(product)[:3, 3].copy())
        except MALFORMED:
            return None


def checked(points: Floats) -> Floats:
    if not np.abs(points).max() < limits.MAX_COORDINATE:
        raise ShapeError(text("unreadable.coordinates"))
    return points
