"""Concrete as it is drawn: prisms, their outlines and their edges."""

from functools import lru_cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.geometry.arrays import Floats, lengths_of
from ifccheck.geometry.frame import Frame
from ifccheck.geometry.solid import Shell, Solid, polygons_of

_LEAST_STEP_MM = 10.0
_COS_OF_SHARP_EDGE = np.cos(np.radians(20))
_COS_OF_FLAT_EDGE = np.cos(np.radians(1))


def rings_of(polygon: shapely.Polygon) -> list[Floats]:
    return [shapely.get_coordinates(ring) for ring in (polygon.exterior, *polygon.interiors)]


@lru_cache(maxsize=500)
def _unit_prism(region: BaseGeometry) -> Shell:
    """From x = 0 to x = 1."""
    caps = shapely.get_coordinates(shapely.constrained_delaunay_triangles(region)).reshape(-1, 4, 2)[:, :3]
    triangles = [np.insert(caps, 0, x, axis=2) for x in (0.0, 1.0)]
    for ring in (ring for polygon in polygons_of(region) for ring in rings_of(polygon)):
        near, far = np.insert(ring, 0, 0.0, axis=1), np.insert(ring, 0, 1.0, axis=1)
        triangles += [
            np.stack([near[:-1], near[1:], far[1:]], axis=1),
            np.stack([near[:-1], far[1:], far[:-1]], axis=1),
        ]
    vertices, faces = np.unique(np.concatenate(triangles).reshape(-1, 3), axis=0, return_inverse=True)
    return Shell(vertices, faces.reshape(-1, 3))


def prism(region: BaseGeometry, start: float, end: float) -> Solid:
    """A region in (y, z), drawn out along x."""
    shell = _unit_prism(region)
    return Solid((Shell(shell.vertices * (end - start, 1, 1) + (start, 0, 0), shell.faces),))


def seen_in(frame: Frame, solid: Solid) -> Solid:
    return Solid.of((frame.to_local(shell.vertices), shell.faces) for shell in solid.shells)


def triangles_of(solid: Solid) -> Floats:
    return np.concatenate([shell.triangles for shell in solid.shells])


def under_soffit(slab: Solid) -> Floats:
    """The triangles of the ribs and drop panels that hang from a level slab's highest broad soffit."""
    triangles = triangles_of(slab)
    areas = np.abs(np.concatenate([shell.area_vectors[:, 2] for shell in slab.shells]))
    lowest, highest = triangles[:, :, 2].min(axis=1), triangles[:, :, 2].max(axis=1)
    soffits = (highest - lowest < 1.0) & (highest < highest.max() - _LEAST_STEP_MM)
    levels, level_of = np.unique(lowest[soffits].round(), return_inverse=True)
    broad = levels[np.bincount(level_of, areas[soffits]) > 0.1 * areas.sum()]
    hanging: Floats = triangles[lowest < broad.max(initial=-np.inf) - _LEAST_STEP_MM]
    return hanging


def edges_of(solid: Solid, eye: Floats | None = None) -> Floats:
    """Where two faces meet at an angle, or a curved surface turns away from the eye, as pairs of points."""
    return np.concatenate([_edges(shell, eye) for shell in solid.shells])


def _edges(shell: Shell, eye: Floats | None) -> Floats:
    # Meshes may repeat a vertex for each face that it belongs to.
    grid = np.round((shell.vertices - shell.vertices[0]) * 10).astype(np.int64)
    _, first, merged = np.unique(grid @ (1 << 42, 1 << 21, 1), return_index=True, return_inverse=True)
    faces = merged[shell.faces]
    pairs = np.sort(np.column_stack([faces.ravel(), faces[:, [1, 2, 0]].ravel()]), axis=1)
    names = pairs[:, 0] * len(first) + pairs[:, 1]
    order = np.argsort(names, kind="stable")
    normals = (shell.area_vectors / np.maximum(lengths_of(shell.area_vectors), 1e-9)[:, None])[order // 3]
    shared = names[order[1:]] == names[order[:-1]]
    cosines = np.abs(np.einsum("ij,ij->i", normals[1:], normals[:-1]))
    drawn = cosines < _COS_OF_SHARP_EDGE
    ends = shell.vertices[first[pairs[order]]]
    if eye is not None:
        facing = np.einsum("ij,ij->i", normals, ends[:, 0] - eye) > 0
        drawn |= (facing[1:] != facing[:-1]) & (cosines < _COS_OF_FLAT_EDGE)
    edges: Floats = ends[1:][shared & drawn]
    return edges


def shadow_of(solid: Solid, frame: Frame) -> BaseGeometry:
    """Its outline as seen along the frame's z."""
    corners = frame.to_local(triangles_of(solid))[:, :, :2]
    if len(solid.shells) == 1 and solid.shells[0].is_convex:
        return shapely.LineString(corners.reshape(-1, 2)).convex_hull.simplify(0.5)
    return covered_by(corners)


def covered_by(corners: Floats) -> BaseGeometry:
    """The union of flat triangles."""
    triangles = np.asarray(shapely.polygons(corners))
    return shapely.union_all(triangles[shapely.area(triangles) > 1.0], grid_size=0.1).simplify(0.5)
