"""Solids bounded by triangles: sections through them, and what lies inside."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.geometry.arrays import Bools, Floats, Ints, lengths_of
from ifccheck.geometry.boxes import box_of
from ifccheck.geometry.frame import Frame

GRID_MM = 0.01
# No real face lies along this direction, so a ray along it meets no edge.
_RAY_FRAME = Frame.along(np.zeros(3), np.array([0.8673, 0.4971, -0.0313]), np.array([0.0171, 0.0377, 1.0]))
_MOST_FACES_TO_TEST_CONVEX = 600


@dataclass(frozen=True, eq=False)
class Shell:
    """One closed surface. Its triangles may face either way."""

    vertices: Floats
    faces: Ints

    @cached_property
    def triangles(self) -> Floats:
        return self.vertices[self.faces]

    @cached_property
    def area_vectors(self) -> Floats:
        """Each triangle's normal, as long as its area."""
        a, b = (self.triangles[:, corner] - self.triangles[:, 0] for corner in (1, 2))
        vectors: Floats = (a[:, [1, 2, 0]] * b[:, [2, 0, 1]] - a[:, [2, 0, 1]] * b[:, [1, 2, 0]]) / 2
        return vectors

    @cached_property
    def half_spaces(self) -> tuple[Floats, Floats] | None:
        """Outward normals and offsets from the first vertex, if the shell is convex."""
        areas = lengths_of(self.area_vectors)
        real = areas > 1.0
        if not 4 <= real.sum() <= _MOST_FACES_TO_TEST_CONVEX:
            return None
        vertices = self.vertices - self.vertices[0]
        normals = self.area_vectors[real] / areas[real, None]
        offsets = np.einsum("ij,ij->i", normals, vertices[self.faces[real, 0]])
        outward = np.where(normals @ vertices.mean(axis=0) > offsets, -1.0, 1.0)
        normals, offsets = normals * outward[:, None], offsets * outward
        return (normals, offsets) if (vertices @ normals.T - offsets).max() < 0.2 else None

    @property
    def is_convex(self) -> bool:
        return self.half_spaces is not None

    def contains(self, points: Floats) -> Bools:
        if self.half_spaces is None:
            return self._crosses_odd_times(points)
        normals, offsets = self.half_spaces
        inside: Bools = ((points - self.vertices[0]) @ normals.T <= offsets).all(axis=1)
        return inside

    @cached_property
    def _ray_targets(self) -> tuple[shapely.STRtree, Floats, Floats]:
        corners = _RAY_FRAME.to_local(self.triangles - self.vertices[0])
        normals = self.area_vectors @ _RAY_FRAME.axes.T
        facing = np.abs(normals[:, 2]) > 1e-9
        return (
            shapely.STRtree(np.asarray(shapely.polygons(corners[facing, :, :2]))),
            corners[facing, 0],
            normals[facing],
        )

    def _crosses_odd_times(self, points: Floats) -> Bools:
        tree, anchors, normals = self._ray_targets
        local = _RAY_FRAME.to_local(points - self.vertices[0])
        point, face = tree.query(shapely.points(local[:, :2]), predicate="intersects")
        ahead = np.einsum("ij,ij->i", anchors[face] - local[point], normals[face]) / normals[face, 2] > 0
        odd: Bools = np.bincount(point[ahead], minlength=len(points)) % 2 == 1
        return odd

    def cut(self, frame: Frame, axis: int, at: float) -> BaseGeometry:
        edges = _edges_in_plane(frame.to_local(self.vertices), self.faces, axis, at)
        if len(edges) < 3:
            return shapely.Polygon()
        region = (
            shapely.LineString(edges.reshape(-1, 2)).convex_hull if self.is_convex else _enclosed_by(edges)
        )
        return shapely.simplify(region, 2 * GRID_MM) if region.area > 0 else shapely.Polygon()


def _edges_in_plane(vertices: Floats, faces: Ints, axis: int, at: float) -> Floats:
    """Where each triangle crosses the plane, as pairs of 2D points."""
    height = vertices[:, axis] - at
    flat = vertices[:, [index for index in range(3) if index != axis]]
    starts, ends = faces.ravel(), faces[:, [1, 2, 0]].ravel()
    crossing = (height[starts] > 0) != (height[ends] > 0)
    starts, ends = starts[crossing], ends[crossing]
    # Always upwards, so that two triangles get the very same point on their edge, and the ring closes.
    rising = height[ends] > 0
    starts, ends = np.where(rising, starts, ends), np.where(rising, ends, starts)
    share = height[starts] / (height[starts] - height[ends])
    points: Floats = flat[starts] + share[:, None] * (flat[ends] - flat[starts])
    return points.reshape(-1, 2, 2)


def _enclosed_by(edges: Floats) -> BaseGeometry:
    """The even-odd interior. An edge drawn twice, where two solids touch, is no boundary."""
    noded = shapely.union_all(shapely.linestrings(edges), grid_size=GRID_MM)
    cells = shapely.get_parts(shapely.polygonize(shapely.get_parts(noded)))
    if len(cells) <= 1:
        return cells[0] if len(cells) else shapely.Polygon()
    probes = shapely.get_coordinates(shapely.point_on_surface(cells))
    (x0, y0), (x1, y1) = edges[:, 0].T, edges[:, 1].T
    inside = []
    for x, y in probes:
        level = (y0 > y) != (y1 > y)
        crossings = x0[level] + (y - y0[level]) * (x1 - x0)[level] / (y1 - y0)[level]
        inside.append(np.count_nonzero(crossings > x) % 2 == 1)
    return shapely.union_all(cells[np.array(inside)])


@dataclass(frozen=True, eq=False)
class Solid:
    """The union of shells, which may touch or overlap."""

    shells: tuple[Shell, ...]

    @classmethod
    def of(cls, meshes: Iterable[tuple[Floats, Ints]]) -> "Solid":
        return cls(tuple(Shell(vertices, faces) for vertices, faces in meshes))

    @cached_property
    def vertices(self) -> Floats:
        return np.concatenate([shell.vertices for shell in self.shells])

    @cached_property
    def box(self) -> Floats:
        return box_of(self.vertices)

    @cached_property
    def centre(self) -> Floats:
        centre: Floats = self.box.mean(axis=0)
        return centre

    def contains(self, points: Floats) -> Bools:
        inside: Bools = ((points >= self.box[0]) & (points <= self.box[1])).all(axis=1)
        if inside.any():
            near = points[inside]
            inside[inside] = np.logical_or.reduce([shell.contains(near) for shell in self.shells])
        return inside

    def cut(self, frame: Frame, axis: int, at: float) -> BaseGeometry:
        """The section where the frame's coordinate `axis` equals `at`, in the other two, in their order."""
        regions = [shell.cut(frame, axis, at) for shell in self.shells]
        return regions[0] if len(regions) == 1 else merged(regions)


def merged(regions: Iterable[BaseGeometry], gap: float = 0.5) -> BaseGeometry:
    """The union of flat regions, with the cracks that rounding leaves between them closed."""
    grown = [region.buffer(gap, join_style="mitre") for region in regions if not region.is_empty]
    if not grown:
        return shapely.Polygon()
    return shapely.simplify(shapely.union_all(grown).buffer(-gap, join_style="mitre"), 2 * GRID_MM)


def polygons_of(region: BaseGeometry) -> list[shapely.Polygon]:
    if isinstance(region, shapely.Polygon):
        return [] if region.is_empty else [region]
    return [part for part in shapely.get_parts(region) if isinstance(part, shapely.Polygon)]
