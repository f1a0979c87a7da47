"""Placements and transformation operators as 4 x 4 matrices."""

import math

import numpy as np

from ifccheck.geometry.arrays import Floats, lengths_of
from ifccheck.ifc import limits
from ifccheck.ifc.entities import Entity, ShapeError, child, is_a, label, malformed, unsupported
from ifccheck.text import text

Vector = tuple[float, float, float]
IDENTITY: Floats = np.eye(4)
_X, _Y, _Z = (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)


def transformed(points: Floats, matrix: Floats) -> Floats:
    moved: Floats = np.dot(points, matrix[:3, :3].T)
    moved += matrix[:3, 3]
    return moved


def even_scales(matrices: Floats) -> list[float]:
    """The scale of each matrix, or zero if it differs from one direction to another."""
    linear = matrices[:, :3, :3]
    gram = linear.transpose(0, 2, 1) @ linear
    squares = gram[:, 0, 0]
    even = np.abs(gram - squares[:, None, None] * np.eye(3)).max(axis=(1, 2)) <= 1e-6 * squares
    scales: list[float] = np.where(even, np.sqrt(squares), 0.0).tolist()
    return scales


def section_scale(points: Floats, matrix: Floats) -> float:
    """How a matrix scales the round section of a bar. It may stretch a straight bar along its length."""
    linear = matrix[:3, :3]
    ways = np.diff(points, axis=0) @ linear.T
    ways /= lengths_of(ways)[:, None]
    across = np.nan_to_num(linear - ways[:, :, None] * (ways @ linear)[:, None], posinf=0, neginf=0)
    scales = np.linalg.svd(across, compute_uv=False)[:, :2]
    if np.ptp(scales) > 0.02 * scales.mean():
        raise ShapeError(text("unreadable.not-round"))
    return float(scales.mean())


def too_deep(entity: Entity) -> ShapeError:
    return ShapeError(text("unreadable.nesting", entity=label(entity), limit=limits.MAX_NESTING))


def coordinates(entity: Entity, ifc_class: str = "IfcCartesianPoint") -> Vector:
    if not entity.is_a(ifc_class):
        raise malformed(entity)
    values = entity.get_argument(0)
    x, y, z = values if len(values) == 3 else (*values, 0.0)
    if not math.isfinite(x + y + z):
        raise malformed(entity)
    return x, y, z


def direction(entity: Entity, default: Vector | None = None) -> Vector:
    if entity is None and default:
        return default
    x, y, z = coordinates(entity, "IfcDirection")
    size = math.hypot(x, y, z)
    if size == 0:
        raise malformed(entity)
    return x / size, y / size, z / size


def _axes(owner: Entity, z: Vector, reference: Entity) -> tuple[Vector, Vector]:
    """The x and y that go with z, with x as near the reference direction as it can be."""
    zx, zy, zz = z
    x, y, w = direction(reference, _X if math.hypot(zy, zz) > 1e-9 else _Y)
    along = x * zx + y * zy + w * zz
    x, y, w = x - along * zx, y - along * zy, w - along * zz
    size = math.hypot(x, y, w)
    if size < 1e-10:
        raise malformed(owner)
    x, y, w = x / size, y / size, w / size
    return (x, y, w), (zy * w - zz * y, zz * x - zx * w, zx * y - zy * x)


def _matrix(x: Vector, y: Vector, z: Vector, origin: Vector) -> Floats:
    return np.array((*x, 0.0, *y, 0.0, *z, 0.0, *origin, 1.0)).reshape(4, 4).T


def axis_matrix(placement: Entity) -> Floats:
    """Of an IfcAxis2Placement, which some owners may leave out."""
    if placement is None:
        return IDENTITY
    kind = placement.is_a()
    if kind == "IfcAxis2Placement3D":
        z, reference = direction(placement.get_argument(1), _Z), placement.get_argument(2)
    elif kind == "IfcAxis2Placement2D":
        z, reference = _Z, placement.get_argument(1)
    else:
        raise malformed(placement)
    location = placement.get_argument(0)
    origin = coordinates(location)
    # The parser drops a coordinate that is not a number, which leaves a point with two.
    if not origin[2] and kind.endswith("3D") and any(origin) and len(location.get_argument(0)) < 3:
        raise malformed(location)
    return _matrix(*_axes(placement, z, reference), z, origin)


def operator_matrix(operator: Entity) -> Floats:
    """Of an IfcCartesianTransformationOperator, which can scale and mirror."""
    kind = operator.is_a()
    solid = "3D" in kind
    get = operator.get_argument
    z = direction(get(4), _Z) if solid else _Z
    x, y = _axes(operator, z, get(0))
    given = direction(get(1), y)
    mirrored = y[0] * given[0] + y[1] * given[1] + y[2] * given[2] < 0
    matrix = _matrix(x, y, z, coordinates(get(2)))
    first = 1.0 if get(3) is None else get(3)
    others = ((get(5), get(6)) if solid else (get(4), None)) if kind.endswith("Uniform") else (None, None)
    if mirrored or first != 1 or others != (None, None):
        scales = [first if scale is None else scale for scale in (first, *others)]
        if not all(scale and math.isfinite(scale) for scale in scales):
            raise malformed(operator)
        matrix *= (scales[0], -scales[1] if mirrored else scales[1], scales[2], 1.0)
    return matrix


class Placements:
    """Object placements, from the file's local units to millimetres in the world."""

    def __init__(self, mm: float) -> None:
        self._root: Floats = np.diag([mm, mm, mm, 1.0])
        self._known: dict[int, Floats] = {}
        self._shared: dict[tuple[int, int], Floats] = {}

    def of(self, product: Entity) -> Floats:
        placement = product.get_argument(5)
        return self._root if placement is None else self._world(placement, 0)

    def _parent(self, placement: Entity, depth: int) -> Floats:
        if placement is None:
            return self._root
        number = placement.id()
        if number not in self._known:
            if depth >= limits.MAX_NESTING:
                raise too_deep(placement)
            self._known[number] = self._world(placement, depth + 1)
        return self._known[number]

    def _world(self, placement: Entity, depth: int) -> Floats:
        kind = placement.is_a()
        if kind == "IfcLocalPlacement":
            parent, relative = self._parent(placement.get_argument(0), depth), placement.get_argument(1)
            key = (id(parent), relative.id())
            if key not in self._shared:
                self._shared[key] = np.dot(parent, axis_matrix(relative))
            return self._shared[key]
        if kind == "IfcGridPlacement":
            grid, relative = _on_grid(placement)
        elif kind == "IfcLinearPlacement" and placement.get_argument(2) is not None:
            # The position that the exporter worked out from the alignment.
            grid, relative = placement.get_argument(0), axis_matrix(placement.get_argument(2))
        else:
            raise unsupported(placement)
        world: Floats = np.dot(self._parent(grid, depth), relative)
        return world


def _on_grid(placement: Entity) -> tuple[Entity, Floats]:
    """The grid's own placement, and the matrix relative to it."""
    location = child(placement, len(placement) - 2, "IfcVirtualGridIntersection")
    origin = _intersection(location)
    reference = placement.get_argument(len(placement) - 1)
    if is_a(reference, "IfcVirtualGridIntersection"):
        x, y, _ = _intersection(reference) - origin
    else:
        x, y, _ = direction(reference, _X)
    size = math.hypot(x, y)
    x, y = float(x) / size, float(y) / size
    axis = location.get_argument(0)[0]
    (grid,) = {*axis.PartOfU, *axis.PartOfV, *axis.PartOfW}
    return grid.get_argument(5), _matrix((x, y, 0.0), (-y, x, 0.0), _Z, tuple(origin))


def _intersection(crossing: Entity) -> Floats:
    """Each axis is first moved to its left by its offset."""
    offsets = (*(crossing.get_argument(1) or (0.0, 0.0)), 0.0)
    normals, distances = [], []
    for axis, offset in zip(crossing.get_argument(0), offsets[:2], strict=True):
        start, way = _grid_line(child(axis, 1, "IfcCurve"))
        if axis.get_argument(2) is False:
            way = -way
        normals.append(np.array([-way[1], way[0]]) / math.hypot(way[0], way[1]))
        distances.append(normals[-1] @ start[:2] + offset)
    return np.append(np.linalg.solve(np.array(normals), np.array(distances)), offsets[2])


def _grid_line(curve: Entity) -> tuple[Floats, Floats]:
    if curve.is_a("IfcTrimmedCurve") and is_a(curve.get_argument(0), "IfcLine"):
        start, way = _grid_line(curve.get_argument(0))
        return start, way if curve.get_argument(3) else -way
    if curve.is_a("IfcLine"):
        way = np.array(direction(child(curve, 1, "IfcVector").get_argument(0)))
        return np.array(coordinates(curve.get_argument(0))), way
    if curve.is_a("IfcPolyline"):
        ends = [coordinates(point) for point in curve.get_argument(0)]
    elif curve.is_a("IfcIndexedPolyCurve"):
        ends = child(curve, 0, "IfcCartesianPointList").get_argument(0)
    else:
        raise unsupported(curve)
    if len(ends) != 2:
        raise unsupported(curve)
    return np.array(ends[0]), np.subtract(ends[1], ends[0])
