"""The centre-lines of bars as a few large arrays. Swept disks are worked in batches; other solids wait."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from ifccheck.geometry.arcs import Chain
from ifccheck.geometry.arrays import Floats
from ifccheck.ifc import limits
from ifccheck.ifc.context import Context
from ifccheck.ifc.entities import MALFORMED, Entity, ShapeError, reason_for
from ifccheck.ifc.placements import IDENTITY, even_scales, section_scale
from ifccheck.ifc.representations import Solids, body_representations
from ifccheck.ifc.sweeps import DISKS
from ifccheck.text import Text, text

if TYPE_CHECKING:
    from ifccheck.ifc.solid_bars import SolidBars

_DIAMETERS_MM = (0.5, 300.0)
_BATCH = 500
_BATCH_POINTS = 200_000

Line = tuple[int, int, int, float, bool]
"""The place of its product in the list, its range of points, its diameter, and whether it was recovered."""


@dataclass(slots=True)
class BarShapes:
    batches: list[tuple[Floats, list[Line]]] = field(default_factory=list)
    faults: dict[int, list[Text]] = field(default_factory=dict)
    shortened: set[int] = field(default_factory=set)


@dataclass(slots=True)
class _Path:
    points: Floats
    """The knots of its chain, until it is tessellated."""
    diameter: float
    recovered: bool = False


class BarShapeReader:
    def __init__(self, context: Context, products: Sequence[Entity]) -> None:
        self._context, self._products = context, products
        self._solids = Solids(context.file_name, "bars")
        self._mapped: dict[int, _Path] = {}
        self._untessellated: list[tuple[_Path, Chain]] = []
        self._unplaced: list[tuple[int, _Path, Floats]] = []
        self._others: dict[int, list[tuple[Entity, Floats]]] = {}
        self._shapes = BarShapes()
        self._solid_bars: SolidBars | None = None
        self._points = 0

    def read(self, places: range) -> BarShapes:
        self._shapes, self._others = BarShapes(), {}
        for place in places:
            product = self._products[place]
            try:
                self._collect(place, product)
            except MALFORMED as error:
                self._fail(place, reason_for(error, product))
            if len(self._unplaced) >= _BATCH:
                self._flush()
        if self._others:
            with self._context.mesher:
                self._read_others()
        self._flush()
        self._shapes.shortened = self._context.sweeps.shortened
        return self._shapes

    def _collect(self, place: int, product: Entity) -> None:
        placement = self._context.placement(product)
        leaves, faults = self._solids.of(body_representations(product))
        for fault in faults:
            self._fail(place, fault)
        for item, inner in leaves:
            matrix = placement if inner is None else np.dot(placement, inner)
            if item.is_a() not in DISKS:
                self._others.setdefault(place, []).append((item, matrix))
                continue
            try:
                self._unplaced.append((place, self._disk(item, inner is not None), matrix))
            except MALFORMED as error:
                self._fail(place, reason_for(error, item))

    def _disk(self, item: Entity, is_mapped: bool) -> _Path:
        if is_mapped and item.id() in self._mapped:
            return self._mapped[item.id()]
        chain, radius = self._context.sweeps.disk(item)
        path = _Path(chain.knots, 2 * radius)
        self._untessellated.append((path, chain))
        if is_mapped:
            self._mapped[item.id()] = path
        return path

    def _read_others(self) -> None:
        from ifccheck.ifc.solid_bars import SolidBars  # Needs scipy, which is slow to import.

        solid_bars = self._solid_bars = self._solid_bars or SolidBars(self._context)
        for item in {item.id(): item for leaves in self._others.values() for item, _ in leaves}.values():
            solid_bars.announce(item)
        for place, leaves in self._others.items():
            tubes, faults, measured = solid_bars.read(
                leaves, join=self._products[place].is_a("IfcReinforcingBar")
            )
            self._unplaced += [(place, _Path(*tube, measured), IDENTITY) for tube in tubes]
            for fault in faults:
                self._fail(place, fault)

    def _flush(self) -> None:
        polylines = self._context.sweeps.polylines([chain for _, chain in self._untessellated])
        for (path, _), points in zip(self._untessellated, polylines, strict=True):
            path.points = points
        unplaced, self._unplaced, self._untessellated = self._unplaced, [], []
        size = sum([len(path.points) for _, path, _ in unplaced])
        self._points += size
        limits.refuse_past(limits.MAX_POINTS, self._points, "points on its bars", self._context.file_name)
        step = max(len(unplaced) // (1 + size // _BATCH_POINTS), 1)
        for start in range(0, len(unplaced), step):
            self._place(unplaced[start : start + step])

    def _place(self, batch: list[tuple[int, _Path, Floats]]) -> None:
        counts = [len(path.points) for _, path, _ in batch]
        bounds = np.cumsum([0, *counts])
        matrices = np.array([matrix for _, _, matrix in batch])
        points = np.empty((bounds[-1], 3))
        for (_, path, matrix), start, count in zip(batch, bounds.tolist(), counts, strict=False):
            np.dot(path.points, matrix[:3, :3].T, out=points[start : start + count])
        points += np.repeat(matrices[:, :3, 3], counts, axis=0)
        sound = np.maximum.reduceat(np.abs(points).ravel(), 3 * bounds[:-1]) < limits.MAX_COORDINATE
        lines = []
        for (place, path, matrix), start, count, scale, is_sound in zip(
            batch, bounds.tolist(), counts, even_scales(matrices), sound.tolist(), strict=False
        ):
            try:
                lines.append(
                    (place, start, start + count, _diameter(path, matrix, scale, is_sound), path.recovered)
                )
            except ShapeError as error:
                self._fail(place, error.reason)
        self._shapes.batches.append((points, lines))

    def _fail(self, place: int, reason: Text) -> None:
        self._shapes.faults.setdefault(place, []).append(reason)


def _diameter(path: _Path, matrix: Floats, scale: float, is_sound: bool) -> float:
    """Raises for anything that cannot be a bar."""
    if not is_sound:
        raise ShapeError(text("unreadable.coordinates"))
    if len(path.points) < 2:
        raise ShapeError(text("unreadable.no-length"))
    diameter = path.diameter * (scale or section_scale(path.points, matrix))
    if not _DIAMETERS_MM[0] <= diameter <= _DIAMETERS_MM[1]:
        raise ShapeError(text("unreadable.diameter", diameter=diameter))
    return diameter
