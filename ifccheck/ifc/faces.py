"""Flat-faced surfaces as triangles, read without the kernel, which is slow on a bar's many small faces."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np

from ifccheck.geometry.arrays import Floats, Ints
from ifccheck.ifc.curves import point_array
from ifccheck.ifc.entities import Entity, child, malformed, members
from ifccheck.ifc.placements import Vector, coordinates

_SURFACE_MODELS = ("IfcFaceBasedSurfaceModel", "IfcShellBasedSurfaceModel")


def flat_faces(item: Entity) -> tuple[Floats, Ints] | None:
    """None for any other item. Faces are taken as convex and without holes, as those of a bar are."""
    kind = item.is_a()
    if kind == "IfcTriangulatedFaceSet":
        return _indexed(item, item.get_argument(3), item.get_argument(4))
    if kind == "IfcPolygonalFaceSet":
        return _indexed(item, [face.get_argument(0) for face in item.get_argument(2)], item.get_argument(3))
    if kind == "IfcFacetedBrep" or kind in _SURFACE_MODELS:
        return _shells(members(item.get_argument(0), "IfcConnectedFaceSet"))
    return None


def _fans(polygons: Iterable[Sequence[int]]) -> Ints:
    corners = [(each[0], *pair) for each in polygons for pair in pairwise(each[1:])]
    return np.array(corners).astype(np.intp, casting="same_kind")


def _indexed(
    item: Entity, polygons: Iterable[Sequence[int]], renumbering: Sequence[int] | None
) -> tuple[Floats, Ints]:
    points, triangles = point_array(item.get_argument(0)), _fans(polygons) - 1
    # Before its second addendum, IFC4 had the indices of normals in this place.
    if renumbering and isinstance(renumbering[0], int) and triangles.min() >= 0:
        triangles = np.array(renumbering)[triangles] - 1
    if triangles.min() < 0 or triangles.max() >= len(points):
        raise malformed(item)
    return points, triangles


def _shells(shells: list[Entity]) -> tuple[Floats, Ints] | None:
    places: dict[int, int] = {}
    points: list[Vector] = []
    polygons = []
    for face in (face for shell in shells for face in shell.get_argument(0)):
        bounds = face.get_argument(0)
        loop = child((members(bounds, "IfcFaceOuterBound") or bounds)[0], 0, "IfcLoop")
        if not loop.is_a("IfcPolyLoop"):
            return None
        corners = loop.get_argument(0)
        for point in corners:
            if places.setdefault(point.id(), len(points)) == len(points):
                points.append(coordinates(point))
        polygons.append([places[point.id()] for point in corners])
    return np.array(points, dtype=float), _fans(polygons)
