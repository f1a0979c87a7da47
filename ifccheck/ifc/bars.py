"""The centre-lines of bars and of the wires of meshes."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ifccheck.errors import InputError
from ifccheck.geometry.arcs import Chain
from ifccheck.geometry.arrays import Floats
from ifccheck.ifc import limits
from ifccheck.ifc.context import Context, checked
from ifccheck.ifc.entities import MALFORMED, Entity, ShapeError, reason_for
from ifccheck.ifc.placements import even_scales, section_scale, transformed
from ifccheck.ifc.records import CentreLine
from ifccheck.ifc.representations import Leaf, Solids, body_representations
from ifccheck.ifc.sweeps import DISKS
from ifccheck.text import Text, text

BAR_CLASSES = ("IfcReinforcingBar", "IfcReinforcingMesh")
_DIAMETERS_MM = (0.5, 300.0)
_BATCH = 500


@dataclass(slots=True)
class _Disk:
    points: Floats
    """The knots of its chain, until its batch is tessellated."""
    radius: float


class BarReader:
    """Swept disks are worked in batches, since a tower has 100,000. Other solids wait until the end."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self._solids = Solids(context.file_name, "bars")
        self._mapped: dict[int, _Disk] = {}
        self._untessellated: list[tuple[_Disk, Chain]] = []
        self._batch: list[tuple[Entity, _Disk, Floats]] = []
        self._others: list[tuple[Entity, list[tuple[Entity, Floats]]]] = []
        self._faults: defaultdict[int, list[tuple[Entity, Text]]] = defaultdict(list)
        self._lines: list[CentreLine] = []
        self._points = 0

    def read(self, products: Sequence[Entity]) -> list[CentreLine]:
        for product in products:
            try:
                self._collect(product)
            except MALFORMED as error:
                self._fail(product, reason_for(error, product))
            if len(self._batch) >= _BATCH:
                self._place_batch()
        self._place_batch()
        if self._others:
            self._read_others()
        self._report_faults()
        return self._lines

    def _collect(self, product: Entity) -> None:
        placement = self._context.placement(product)
        leaves, faults = self._solids.of(body_representations(product))
        for fault in faults:
            self._fail(product, fault)
        if not leaves and not faults and not self._has_bars_as_parts(product):
            raise ShapeError(text("unreadable.no-body"))
        others = []
        for leaf in leaves:
            item, inner = leaf
            matrix = placement if inner is None else np.dot(placement, inner)
            if item.is_a() not in DISKS:
                others.append((item, matrix))
                continue
            try:
                self._batch.append((product, self._disk(leaf), matrix))
            except MALFORMED as error:
                self._fail(product, reason_for(error, item))
        if others:
            self._others.append((product, others))

    def _has_bars_as_parts(self, product: Entity) -> bool:
        relations = self._context.relations
        parts = relations.descendants(product)
        return not relations.holds_itself(product) and any(part.is_a() in BAR_CLASSES for part in parts)

    def _disk(self, leaf: Leaf) -> _Disk:
        item, inner = leaf
        if inner is not None and item.id() in self._mapped:
            return self._mapped[item.id()]
        chain, radius = self._context.sweeps.disk(item)
        disk = _Disk(chain.knots, radius)
        self._untessellated.append((disk, chain))
        if inner is not None:
            self._mapped[item.id()] = disk
        return disk

    def _place_batch(self) -> None:
        polylines = self._context.sweeps.polylines([chain for _, chain in self._untessellated])
        for (disk, _), points in zip(self._untessellated, polylines, strict=True):
            disk.points = points
        batch, self._batch, self._untessellated = self._batch, [], []
        self._count_points(sum([len(disk.points) for _, disk, _ in batch]))
        scales = even_scales([matrix for _, _, matrix in batch])
        for (product, disk, matrix), scale in zip(batch, scales, strict=True):
            try:
                points = checked(transformed(disk.points, matrix))
                self._add(product, points, 2 * disk.radius * (scale or section_scale(disk.points, matrix)))
            except MALFORMED as error:
                self._fail(product, reason_for(error, product))

    def _read_others(self) -> None:
        from ifccheck.ifc.solid_bars import SolidBars  # Needs scipy, which most models never do.

        solid_bars = SolidBars(self._context)
        for item in {item.id(): item for _, leaves in self._others for item, _ in leaves}.values():
            solid_bars.announce(item)
        for product, leaves in self._others:
            tubes, faults, measured = solid_bars.read(leaves, join=product.is_a() == BAR_CLASSES[0])
            for tube in tubes:
                self._count_points(len(tube.points))
                try:
                    self._add(product, tube.points, tube.diameter, measured)
                except ShapeError as error:
                    faults.append(error.reason)
            for fault in faults:
                self._fail(product, fault)

    def _add(self, product: Entity, points: Floats, diameter: float, recovered: bool = False) -> None:
        if len(points) < 2:
            raise ShapeError(text("unreadable.no-length"))
        if not _DIAMETERS_MM[0] <= diameter <= _DIAMETERS_MM[1]:
            raise ShapeError(text("unreadable.diameter", diameter=diameter))
        element = self._context.elements.of(product)
        is_wire = element.ifc_classes[0] == BAR_CLASSES[1]
        self._lines.append(CentreLine(element, points, diameter, is_wire, recovered))

    def _count_points(self, count: int) -> None:
        self._points += count
        if self._points > limits.MAX_POINTS:
            raise InputError(
                f"{self._context.file_name}: its bars have more than the limit of {limits.MAX_POINTS:,} points. "
                "Export the building in several files."
            )

    def _fail(self, product: Entity, reason: Text) -> None:
        self._faults[product.id()].append((product, reason))

    def _report_faults(self) -> None:
        """One entry for each entity, however many of its solids are lost."""
        read = {line.element for line in self._lines} if self._faults else set()
        for faults in self._faults.values():
            product, reason = faults[0]
            if self._context.elements.of(product) in read:
                reason = text("unreadable.some-solids", count=len(faults), reason=reason)
            self._context.report(product, reason, is_bar=True)
