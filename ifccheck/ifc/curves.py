"""IFC curves as chains of straight pieces and arcs, in the file's units."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ifccheck.geometry.arcs import Chain
from ifccheck.geometry.arrays import Floats, length_of
from ifccheck.ifc import limits
from ifccheck.ifc.entities import (
    Entity,
    ShapeError,
    child,
    flag,
    is_a,
    label,
    malformed,
    members,
    positive,
    unsupported,
)
from ifccheck.ifc.placements import axis_matrix, coordinates, direction, too_deep, transformed
from ifccheck.ifc.segment_lists import Pattern, pattern_of
from ifccheck.ifc.units import Units
from ifccheck.text import text

_JOINT_MM = 5.0
"""The widest gap between two segments that is still rounding."""
_ELLIPSE_STEP = math.radians(2)
_SPLINE_STEPS = 24
_GAP = "unreadable.gap"


class Curve(NamedTuple):
    chain: Chain
    spans: Sequence[float]
    """How much of the curve's parameter each straight piece or arc takes."""
    segments: int
    """As the file counts them."""
    first: float = 0.0
    """Where the parameter of the underlying line, circle or spline starts."""


def point_array(point_list: Entity) -> Floats:
    if not point_list.is_a().startswith("IfcCartesianPointList"):
        raise malformed(point_list)
    return _rows(point_list, point_list.get_argument(0))


def _values(point: Entity) -> Entity:
    if point.is_a() != "IfcCartesianPoint":
        raise malformed(point)
    return point.get_argument(0)


def _rows(owner: Entity, rows: Sequence[Sequence[float]]) -> Floats:
    widths = set(map(len, rows))
    if widths == {3}:
        return np.fromiter(itertools.chain.from_iterable(rows), float, 3 * len(rows)).reshape(-1, 3)
    if widths == {2}:
        return np.array([(x, y, 0.0) for x, y in rows], dtype=float)
    raise malformed(owner)


def _polyline(knots: Floats) -> Curve:
    return Curve(Chain(knots), (1.0,) * (len(knots) - 1), len(knots) - 1)


def _reversed(curve: Curve) -> Curve:
    knots, mids = curve.chain
    chain = Chain(knots[::-1], tuple(len(knots) - 1 - mid for mid in reversed(mids)))
    return Curve(chain, curve.spans[::-1], curve.segments)


class Curves:
    def __init__(self, units: Units) -> None:
        self._units, self._radians = units, units.radians
        self._joint = _JOINT_MM / units.mm
        self._patterns: dict[str, Pattern] = {}

    def read(self, curve: Entity) -> Curve:
        """Some exporters trim arcs in the angle unit that they did not declare. Then only that one fits."""
        try:
            return self._read(curve, 0)
        except ShapeError as error:
            if error.reason.key != _GAP:
                raise
            return self._in_other_unit()._read(curve, 0)

    def _in_other_unit(self) -> "Curves":
        return Curves(replace(self._units, radians=math.radians(1) if self._radians == 1 else 1.0))

    def _read(self, curve: Entity, depth: int) -> Curve:
        match curve.is_a():
            case "IfcIndexedPolyCurve":
                found = self._indexed(curve)
            case "IfcPolyline":
                found = _polyline(_rows(curve, [_values(point) for point in curve.get_argument(0)]))
            case "IfcCompositeCurve" | "Ifc2DCompositeCurve":
                found = self._composite(curve, depth)
            case "IfcTrimmedCurve":
                found = self._trimmed(curve)
            case "IfcCircle" | "IfcEllipse":
                found = self._conic(curve, 0.0, math.tau)
            case "IfcBSplineCurveWithKnots" | "IfcRationalBSplineCurveWithKnots":
                found = _spline(curve)
            case _:
                raise unsupported(curve)
        if len(found.chain.knots) < 2:
            raise malformed(curve)
        return found

    def between(self, basis: Entity, start: float, end: float, forward: bool = True) -> Curve:
        """The part of a line, a circle or an ellipse from one parameter to another."""
        if basis.is_a("IfcLine"):
            origin, step = _line(basis)
            return Curve(Chain(origin + np.outer((start, end), step)), (abs(end - start),), 1, start)
        if self._radians == 1 and max(abs(start), abs(end)) > 2 * math.tau + 1e-3:
            return self._in_other_unit().between(basis, start, end, forward)
        turn = (end - start) * self._radians * (1 if forward else -1) % math.tau
        if min(turn, math.tau - turn) < 1e-7 or 0 < abs(end - start) * self._radians - math.tau < 1e-3:
            turn = math.tau
        return self._conic(basis, start * self._radians, turn if forward else -turn)

    def _conic(self, conic: Entity, start: float, turn: float) -> Curve:
        is_circle = conic.is_a("IfcCircle")
        pieces = math.ceil(abs(turn) / (1.5 * math.pi if is_circle else _ELLIPSE_STEP))
        steps = 2 * pieces if is_circle else pieces
        wide, high = _semi_axes(conic)
        angles = [start + turn * step / steps for step in range(steps + 1)]
        flat = np.array([(wide * math.cos(angle), high * math.sin(angle), 0.0) for angle in angles])
        knots = transformed(flat, axis_matrix(child(conic, 0, "IfcPlacement")))
        chain = Chain(knots, tuple(range(1, steps, 2)) if is_circle else ())
        return Curve(chain, (abs(turn) / self._radians / pieces,) * pieces, 1, start / self._radians)

    def _trimmed(self, curve: Entity) -> Curve:
        basis = child(curve, 0, "IfcCurve")
        if not (basis.is_a("IfcLine") or basis.is_a("IfcConic")):
            raise unsupported(basis)
        by_point = curve.get_argument(4) != "PARAMETER"
        start, end = (self._parameter(basis, curve.get_argument(index), by_point) for index in (1, 2))
        return self.between(basis, start, end, flag(curve, 3))

    def _parameter(self, basis: Entity, trim: tuple[Entity, ...], by_point: bool) -> float:
        points, values = members(trim, "IfcCartesianPoint"), members(trim, "IfcParameterValue")
        if values and not (points and by_point):
            return float(values[0].get_argument(0))
        point = np.array(coordinates(points[0]))
        if basis.is_a("IfcLine"):
            origin, step = _line(basis)
            return float((point - origin) @ step / (step @ step))
        frame = axis_matrix(basis.get_argument(0))
        x, y, _ = (point - frame[:3, 3]) @ frame[:3, :3]
        wide, high = _semi_axes(basis)
        return math.atan2(y / high, x / wide) / self._radians

    def _composite(self, curve: Entity, depth: int) -> Curve:
        if depth >= limits.MAX_NESTING:
            raise too_deep(curve)
        parts: list[Curve] = []
        read: dict[int, Curve] = {}
        size = 0
        for segment in curve.get_argument(0):
            if not is_a(segment, "IfcCompositeCurveSegment"):
                raise unsupported(segment)
            parent = child(segment, 2, "IfcCurve")
            part = read[parent.id()] = read.get(parent.id()) or self._read(parent, depth + 1)
            if segment.is_a("IfcReparametrisedCompositeCurveSegment"):
                scale = positive(segment, 3) / sum(part.spans)
                part = part._replace(spans=[span * scale for span in part.spans])
            parts.append(part if flag(segment, 1) else _reversed(part))
            size += len(part.chain.knots)
            if size > limits.MAX_CURVE_POINTS:
                raise too_deep(curve)
        return self._joined(curve, parts)

    def _joined(self, curve: Entity, parts: list[Curve]) -> Curve:
        """A segment that is written backwards is turned round, since only one way meets its neighbour."""

        def gap(point: Floats, part: Curve) -> float:
            return length_of(point - part.chain.knots[0])

        def meets(point: Floats, part: Curve) -> bool:
            return gap(point, part) <= self._joint or gap(point, _reversed(part)) <= self._joint

        if len(parts) > 1 and not meets(parts[0].chain.knots[-1], parts[1]):
            parts[0] = _reversed(parts[0])
        knots, mids = [parts[0].chain.knots[:1]], []
        spans: list[float] = []
        count = 0
        for part in parts:
            if gap(knots[-1][-1], part) > self._joint:
                part = _reversed(part)
                if gap(knots[-1][-1], part) > self._joint:
                    raise ShapeError(text(_GAP, entity=label(curve)))
            knots.append(part.chain.knots[1:])
            mids += [count + mid for mid in part.chain.mids]
            spans += part.spans
            count += len(part.chain.knots) - 1
        return Curve(Chain(np.concatenate(knots), tuple(mids)), spans, len(parts))

    def _indexed(self, curve: Entity) -> Curve:
        points = point_array(curve.get_argument(0))
        # The record's text is the quickest way to tell a segment list that was seen before.
        key = curve.to_string().partition(",")[2]
        if key.startswith("$"):
            return _polyline(points)
        pattern = self._patterns.get(key)
        if pattern is None:
            pattern = self._patterns[key] = pattern_of(curve)
        order, highest, mids, spans, segments, joints = pattern
        for last, first in joints:
            if length_of(points[last] - points[first]) > self._joint:
                raise ShapeError(text(_GAP, entity=label(curve)))
        if highest >= len(points):
            raise malformed(curve)
        return Curve(Chain(points[: highest + 1] if order is None else points[order], mids), spans, segments)


def _line(line: Entity) -> tuple[Floats, Floats]:
    vector = child(line, 1, "IfcVector")
    step = np.array(direction(vector.get_argument(0))) * positive(vector, 1)
    return np.array(coordinates(line.get_argument(0))), step


def _semi_axes(conic: Entity) -> tuple[float, float]:
    return positive(conic, 1), positive(conic, 1 if conic.is_a("IfcCircle") else 2)


def _spline(curve: Entity) -> Curve:
    from scipy.interpolate import BSpline  # Slow to import, and seldom needed.

    degree, repeats = curve.get_argument(0), curve.get_argument(5)
    controls = np.array([(*coordinates(point), 1.0) for point in curve.get_argument(1)])
    if not 0 < degree < len(controls) or sum(repeats) != len(controls) + degree + 1:
        raise malformed(curve)
    if curve.is_a("IfcRationalBSplineCurveWithKnots"):
        controls *= np.array(curve.get_argument(8))[:, None]
    knots = np.repeat(curve.get_argument(6), repeats)
    breaks = np.unique(knots[degree:-degree])
    steps = 1 if degree == 1 else _SPLINE_STEPS
    samples = np.interp(np.arange((len(breaks) - 1) * steps + 1) / steps, np.arange(len(breaks)), breaks)
    weighted = BSpline(knots, controls, degree)(samples)
    return Curve(Chain(weighted[:, :3] / weighted[:, 3:]), np.diff(samples).tolist(), 1, float(samples[0]))
