"""Bars and the wires of meshes, as centre-lines with their elements."""

import contextlib
from typing import NamedTuple, Self

from ifccheck import forking, parallel
from ifccheck.geometry.arrays import Floats
from ifccheck.ifc import limits
from ifccheck.ifc.bar_shapes import BarShapeReader, BarShapes, Line
from ifccheck.ifc.context import Context
from ifccheck.ifc.elements import Elements
from ifccheck.ifc.entities import Entity, IfcFile, by_type
from ifccheck.ifc.records import CentreLine, Element, Unreadable
from ifccheck.ifc.relations import Relations
from ifccheck.text import text

BAR_CLASSES = ("IfcReinforcingBar", "IfcReinforcingMesh")
SHARE_FROM = 1000
"""With this many entities, a second core traces shapes while the first reads the properties."""
_SHARES = 128


class Bars(NamedTuple):
    """A few large arrays, which pass from one process to another much faster than their centre-lines."""

    owners: list[Element]
    batches: list[tuple[Floats, list[Line]]]
    unreadable: list[Unreadable]
    shortened: int

    def centre_lines(self) -> tuple[CentreLine, ...]:
        wires = [owner.ifc_classes[0] == BAR_CLASSES[1] for owner in self.owners]
        lines = [
            CentreLine(self.owners[place], points[start:end], diameter, wires[place], recovered)
            for points, batch in self.batches
            for place, start, end, diameter, recovered in batch
        ]
        # In the order of their elements, however the work was shared.
        places = [line[0] for _, batch in self.batches for line in batch]
        return tuple(lines[at] for at in sorted(range(len(lines)), key=places.__getitem__))


class BarReader:
    def __init__(self, file: IfcFile, context: Context) -> None:
        self._context = context
        self._products = [bar for kind in BAR_CLASSES for bar in by_type(file, kind)]
        self._exits = contextlib.ExitStack()

    def __enter__(self) -> Self:
        count = len(self._products)
        # In one piece, the shapes that need the kernel share one start of it, which is slow without a fork.
        size = 1 + count // (_SHARES if count >= SHARE_FROM and forking.is_safe() else 1)
        shares = [range(start, min(start + size, count)) for start in range(0, count, size)]
        reader = BarShapeReader(self._context, self._products)
        traced = parallel.in_order(reader.read, [range(0), *shares], worth_from=3)
        self._traced = self._exits.enter_context(contextlib.closing(traced))
        next(self._traced)  # The empty share only sets the second core going.
        return self

    def __exit__(self, *_: object) -> None:
        self._exits.close()

    def finish(self, elements: Elements, relations: Relations) -> Bars:
        owners = [elements.of(product) for product in self._products]
        shapes = self._gathered()
        read = {line[0] for _, batch in shapes.batches for line in batch}
        unreadable = []
        for place in sorted(shapes.faults.keys() | (set(range(len(owners))) - read)):
            product, faults = self._products[place], shapes.faults.get(place)
            if not faults and _has_bars_as_parts(product, relations):
                continue
            reason = faults[0] if faults else text("unreadable.no-body")
            if faults and place in read:
                reason = text("unreadable.some-solids", count=len(faults), reason=reason)
            unreadable.append(Unreadable(owners[place], reason, True, self._context.position(product)))
        return Bars(owners, shapes.batches, unreadable, len(shapes.shortened))

    def _gathered(self) -> BarShapes:
        """Each core keeps to the limits by itself, and here both together do."""
        shapes, name = BarShapes(), self._context.file_name
        bars = points = 0
        for share in self._traced:
            shapes.batches += share.batches
            shapes.faults |= share.faults
            shapes.shortened |= share.shortened
            bars += sum(len(lines) for _, lines in share.batches)
            points += sum(len(array) for array, _ in share.batches)
            limits.refuse_past(limits.MAX_SOLIDS, bars, "bars", name)
            limits.refuse_past(limits.MAX_POINTS, points, "points on its bars", name)
        return shapes


def _has_bars_as_parts(product: Entity, relations: Relations) -> bool:
    parts = relations.descendants(product)
    return not relations.holds_itself(product) and any(part.is_a() in BAR_CLASSES for part in parts)
