"""The centre-lines of bars and of the wires of meshes."""

from collections.abc import Iterable

from ifccheck.geometry.arrays import lengths_of
from ifccheck.ifc.context import Context, checked
from ifccheck.ifc.entities import MALFORMED, Entity, ShapeError, reason_for, unsupported
from ifccheck.ifc.placements import transformed
from ifccheck.ifc.records import CentreLine
from ifccheck.ifc.representations import Solids, body_representations
from ifccheck.text import text

BAR_CLASSES = ("IfcReinforcingBar", "IfcReinforcingMesh")


class BarReader:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._solids = Solids(context.file_name, "bars")

    def read(self, products: Iterable[Entity]) -> list[CentreLine]:
        context, lines = self._context, []
        for product in products:
            try:
                placement = context.placement(product)
                leaves, faults = self._solids.of(body_representations(product))
                if not leaves:
                    raise ShapeError(faults[0] if faults else text("unreadable.no-body"))
                for item, inner in leaves:
                    sweep = context.sweeps.read(item)
                    if sweep is None:
                        raise unsupported(item)
                    matrix = placement if inner is None else placement @ inner
                    points = checked(transformed(context.sweeps.polylines([sweep[0]])[0], matrix))
                    diameter = 2 * sweep[1] * float(lengths_of(matrix[:3, 0]))
                    lines.append(
                        CentreLine(
                            context.elements.of(product), points, diameter, product.is_a(BAR_CLASSES[1])
                        )
                    )
            except MALFORMED as error:
                context.report(product, reason_for(error, product), is_bar=True)
        return lines
