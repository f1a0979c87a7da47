"""Bars and the wires of meshes, as centre-lines with their elements."""

import contextlib
import pickle
from pathlib import Path
from typing import NamedTuple, Self

from ifccheck import forking
from ifccheck.ifc.bar_shapes import BarShapeReader, BarShapes
from ifccheck.ifc.context import Context
from ifccheck.ifc.elements import Elements
from ifccheck.ifc.entities import Entity, IfcFile, by_type
from ifccheck.ifc.records import CentreLine, Unreadable
from ifccheck.ifc.relations import Relations
from ifccheck.text import text

BAR_CLASSES = ("IfcReinforcingBar", "IfcReinforcingMesh")
FORK_FROM = 5000
"""With this many entities, a second process traces the shapes while the first reads the properties."""


class Bars(NamedTuple):
    lines: list[CentreLine]
    unreadable: list[Unreadable]
    shortened: int


class BarReader:
    def __init__(self, file: IfcFile, context: Context, scratch: Path) -> None:
        self._context, self._scratch = context, scratch
        self._products = [bar for kind in BAR_CLASSES for bar in by_type(file, kind)]
        self._child: forking.Fork | None = None

    def __enter__(self) -> Self:
        if forking.CAN_FORK and len(self._products) >= FORK_FROM:
            self._scratch.write_bytes(b"")
            with contextlib.suppress(OSError):
                self._child = forking.Fork(self._write_shapes)
        return self

    def __exit__(self, *_: object) -> None:
        if self._child:
            self._child.kill()
            self._child.wait()

    def finish(self, elements: Elements, relations: Relations) -> Bars:
        owners = [elements.of(product) for product in self._products]
        wires = [owner.ifc_classes[0] == BAR_CLASSES[1] for owner in owners]
        shapes = self._shapes()
        lines = [
            CentreLine(owners[place], points[start:end], diameter, wires[place], recovered)
            for points, batch in shapes.batches
            for place, start, end, diameter, recovered in batch
        ]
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
        return Bars(lines, unreadable, shapes.shortened)

    def _write_shapes(self) -> None:
        shapes = BarShapeReader(self._context).read(self._products)
        with self._scratch.open("wb") as stream:
            pickle.dump(shapes, stream, pickle.HIGHEST_PROTOCOL)

    def _shapes(self) -> BarShapes:
        """If the child gave nothing, the work is done here, and so raises here what stopped it."""
        if self._child:
            self._child.wait()
            with self._scratch.open("rb") as stream, contextlib.suppress(EOFError, pickle.UnpicklingError):
                shapes: BarShapes = pickle.load(stream)
                return shapes
        return BarShapeReader(self._context).read(self._products)


def _has_bars_as_parts(product: Entity, relations: Relations) -> bool:
    parts = relations.descendants(product)
    return not relations.holds_itself(product) and any(part.is_a() in BAR_CLASSES for part in parts)
