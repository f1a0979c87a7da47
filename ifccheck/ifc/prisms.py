"""Extrusions of a plain polygon, which most concrete is. Meshing them here spares a child process."""

import functools

import numpy as np
import shapely

from ifccheck.geometry.arrays import Floats, Ints
from ifccheck.ifc.curves import Curves
from ifccheck.ifc.entities import Entity, ShapeError, child, label, positive
from ifccheck.ifc.kernel import Shell
from ifccheck.ifc.placements import axis_matrix, direction, transformed
from ifccheck.text import text

_CORNERS = np.array([(-0.5, -0.5, 0), (0.5, -0.5, 0), (0.5, 0.5, 0), (-0.5, 0.5, 0)])


def prism(item: Entity, curves: Curves) -> Shell | None:
    """None for any other solid, and for any outline that the kernel might have to mend."""
    if item.is_a() != "IfcExtrudedAreaSolid":
        return None
    outline = _outline(child(item, 0, "IfcProfileDef"), curves)
    upright = None if outline is None else _triangles(outline[:, :2].tobytes())
    if outline is None or upright is None:
        return None
    way = np.array(direction(item.get_argument(2)))
    if abs(way[2]) < 1e-9:
        raise ShapeError(text("unreadable.empty", entity=label(item)))
    vertices = np.concatenate([outline, outline + way * positive(item, 3)])
    triangles = upright if way[2] > 0 else upright[:, ::-1]
    return transformed(vertices, axis_matrix(item.get_argument(1))), triangles.copy()


def _outline(profile: Entity, curves: Curves) -> Floats | None:
    kind = profile.is_a()
    if kind == "IfcRectangleProfileDef":
        corners = _CORNERS * (positive(profile, 3), positive(profile, 4), 0)
        return transformed(corners, axis_matrix(profile.get_argument(2)))
    if kind != "IfcArbitraryClosedProfileDef":
        return None
    curve = child(profile, 2, "IfcCurve")
    if curve.is_a() not in ("IfcPolyline", "IfcIndexedPolyCurve"):
        return None
    knots, mids = curves.read(curve).chain
    is_plain = not mids and len(knots) > 3 and not knots[:, 2].any() and (knots[0] == knots[-1]).all()
    return knots[:-1] if is_plain else None


@functools.lru_cache(maxsize=1024)
def _triangles(corner_bytes: bytes) -> Ints | None:
    """The outward triangles of the prism that rises from these corners."""
    corners = np.frombuffer(corner_bytes).reshape(-1, 2)
    places = {(x, y): index for index, (x, y) in enumerate(corners.tolist())}
    polygon = shapely.Polygon(corners)
    count = len(corners)
    if len(places) < count or not np.abs(corners).max() < 1e12 or not polygon.is_valid:
        return None
    if np.hypot(*(corners - np.roll(corners, 1, axis=0)).T).min() < 1e-6 * polygon.length:
        return None
    pieces = shapely.orient_polygons(shapely.constrained_delaunay_triangles(polygon))
    top = np.array([places[x, y] for x, y in shapely.get_coordinates(pieces).tolist()]).reshape(-1, 4)[:, :3]
    if len(top) != count - 2:
        return None
    here = np.arange(count) if polygon.exterior.is_ccw else np.arange(count)[::-1]
    quads = np.column_stack([here, np.roll(here, -1), np.roll(here, -1) + count, here + count])
    return np.vstack([top[:, ::-1], top + count, quads[:, :3], quads[:, [0, 2, 3]]])
