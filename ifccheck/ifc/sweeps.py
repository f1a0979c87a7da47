"""Solids that are a circle moved along a path: their path and radius, without meshing them."""

import contextlib
import functools
import math
from collections.abc import Iterator

import numpy as np

from ifccheck.geometry.arcs import Chain, fillet, point_on_arc, sweeps_of, tessellate
from ifccheck.geometry.arrays import Floats, cross, length_of, lengths_of
from ifccheck.ifc.curves import Curve, Curves
from ifccheck.ifc.entities import (
    MALFORMED,
    Entity,
    IfcFile,
    ShapeError,
    by_type,
    child,
    is_number,
    label,
    malformed,
    positive,
)
from ifccheck.ifc.placements import axis_matrix, coordinates, direction, transformed
from ifccheck.ifc.units import Units
from ifccheck.text import text

Sweep = tuple[Chain, float]
DISKS = ("IfcSweptDiskSolid", "IfcSweptDiskSolidPolygonal")
_ALONG_DIRECTRIX = ("IfcSurfaceCurveSweptAreaSolid", "IfcFixedReferenceSweptAreaSolid")
_SAG_MM = 0.5
_GAP_MM = 0.01
_BATCH = 500


class Sweeps:
    def __init__(self, file: IfcFile, units: Units) -> None:
        self._file, self._units = file, units
        self.curves = Curves(units)
        self.shortened: set[int] = set()
        """The solids that cover only a part of their directrix."""

    def disk(self, item: Entity) -> Sweep:
        chain = self._directrix(item, 0)
        if item.is_a() == DISKS[1] and item.get_argument(5) and not chain.mids:
            chain = fillet(self.polylines([chain])[0], positive(item, 5))
        return chain, positive(item, 1)

    def round_section(self, item: Entity) -> Sweep | None:
        """A circular profile that is extruded, revolved or swept. None for any other solid."""
        if not item.is_a("IfcSweptAreaSolid"):
            return None
        profile = child(item, 0, "IfcProfileDef")
        if not profile.is_a("IfcCircleProfileDef"):
            return None
        path = self._path_of_centre(item, axis_matrix(profile.get_argument(2))[:3, 3])
        if path is None:
            return None
        knots = transformed(path.knots, axis_matrix(item.get_argument(1)))
        return Chain(knots, path.mids), positive(profile, 3)

    def polylines(self, chains: list[Chain]) -> list[Floats]:
        sag, gap = _SAG_MM / self._units.mm, _GAP_MM / self._units.mm
        batches = (chains[start : start + _BATCH] for start in range(0, len(chains), _BATCH))
        return [points for batch in batches for points in tessellate(batch, sag, gap)]

    def _path_of_centre(self, item: Entity, centre: Floats) -> Chain | None:
        kind = item.is_a()
        if kind == "IfcExtrudedAreaSolid":
            way = np.array(direction(item.get_argument(2)))
            if abs(way[2]) > 0.99:
                return Chain(np.array([centre, centre + way * positive(item, 3)]))
        elif kind == "IfcRevolvedAreaSolid":
            return _revolved(item, centre, self._units.radians)
        elif kind in _ALONG_DIRECTRIX and not centre.any():
            return self._directrix(item, 2)
        return None

    def _directrix(self, item: Entity, index: int) -> Chain:
        directrix, start, end = item.get_argument(index), item.get_argument(3), item.get_argument(4)
        if type(start) is not float or type(end) is not float:
            start, end = _parameter(item, start), _parameter(item, end)
        if end is not None and directrix.is_a() in ("IfcLine", "IfcCircle", "IfcEllipse"):
            return self.curves.between(directrix, start or 0.0, end).chain
        curve = self.curves.read(directrix)
        total = sum(curve.spans)
        start, end = start or 0.0, total if end is None else end
        if (start == 0 and end >= total) or self._means_whole(directrix, curve, start, end):
            return curve.chain
        if start >= curve.first > 0 and end <= curve.first + total and end > total:
            start, end = start - curve.first, end - curve.first
        if not 0 <= start < min(end, total):
            raise ShapeError(text("unreadable.trim", entity=label(item)))
        self.shortened.add(item.id())
        return _part(curve, start, end)

    def _means_whole(self, directrix: Entity, curve: Curve, start: float, end: float) -> bool:
        """Exporters count a whole curve as 1, as its segments, as its length, or with its bends as angles."""
        total = sum(curve.spans)
        if _close(start, curve.first) and _close(abs(end - start), total):
            return True
        if abs(start) > 1e-9:
            return False
        if end == 1:
            return not _cut_at_first_segment(directrix, curve) or self._one_is_always_whole
        bends = float(sweeps_of(curve.chain).sum())
        straights = len(curve.spans) - len(curve.chain.mids)
        length = float(lengths_of(np.diff(self.polylines([curve.chain])[0], axis=0)).sum())
        legs = sum(length_of(piece[1] - piece[0]) for piece in _pieces(curve.chain) if len(piece) == 2)
        turns = (bends, math.degrees(bends))
        counts = (total, curve.segments, *(run + turn for run in (straights, legs) for turn in turns))
        return (
            end in (0, curve.segments)
            or any(_close(end, count) for count in counts)
            or _close(end, length, 3e-3)
        )

    @functools.cached_property
    def _one_is_always_whole(self) -> bool:
        """Whether the file writes 0 to 1 on every bar, bent ones included, as Allplan does."""
        disks = by_type(self._file, DISKS[0])
        if any((disk.get_argument(3), disk.get_argument(4)) != (0, 1) for disk in disks):
            return False
        for disk in disks:
            with contextlib.suppress(*MALFORMED):
                curve = self.curves.read(disk.get_argument(0))
                if curve.segments > 1 and not _cut_at_first_segment(disk.get_argument(0), curve):
                    return True
        return False


def _close(value: float, other: float, tolerance: float = 1e-5) -> bool:
    return math.isclose(value, other, rel_tol=tolerance, abs_tol=1e-9)


def _cut_at_first_segment(directrix: Entity, curve: Curve) -> bool:
    """Whether 0 to 1 means the first segment, as the standard has it, and not the whole curve.

    It does where nothing else explains the points of a straight line, and on a composite curve
    that has no bends and does not come back on itself like a stirrup.
    """
    knots, mids = curve.chain
    if mids or len(knots) < 3 or curve.spans[0] != 1:
        return False
    length, reach = float(lengths_of(np.diff(knots, axis=0)).sum()), length_of(knots[-1] - knots[0])
    is_composite = directrix.is_a("IfcCompositeCurve") and curve.segments > 1
    return _close(length, reach) or (is_composite and reach > length / 4)


def _parameter(item: Entity, value: Entity) -> float | None:
    if value is None:
        return None
    if not is_number(value):
        value = value.get_argument(0)  # IFC4.3 wraps some of them in a measure.
    if not is_number(value):
        raise malformed(item)
    return float(value)


def _pieces(chain: Chain) -> Iterator[Floats]:
    mids, index = set(chain.mids), 0
    while index < len(chain.knots) - 1:
        step = 2 if index + 1 in mids else 1
        yield chain.knots[index : index + step + 1]
        index += step


def _part(curve: Curve, start: float, end: float) -> Chain:
    knots: list[Floats] = []
    mids = []
    passed = 0.0
    for piece, span in zip(_pieces(curve.chain), curve.spans, strict=True):
        low, high = max(start - passed, 0), min(end - passed, span)
        passed += span
        if high - low <= 1e-9 * span:
            continue
        fractions = np.linspace(low / span, high / span, len(piece))
        if len(piece) == 3:
            points = [point_on_arc(piece, fraction) for fraction in fractions]
            mids.append(max(len(knots), 1))
        else:
            points = [piece[0] + fraction * (piece[1] - piece[0]) for fraction in fractions]
        knots += points[1:] if knots else points
    return Chain(np.vstack(knots), tuple(mids))


def _revolved(item: Entity, centre: Floats, radians: float) -> Chain:
    axis = child(item, 2, "IfcAxis1Placement")
    way = np.array(direction(axis.get_argument(1), (0.0, 0.0, 1.0)))
    arm = centre - coordinates(axis.get_argument(0))
    arm -= (arm @ way) * way
    angles = np.linspace(0, min(item.get_argument(3) * radians, math.tau), 5)
    return Chain(
        centre + np.outer(np.cos(angles) - 1, arm) + np.outer(np.sin(angles), cross(way, arm)), (1, 3)
    )
