"""The centre-line and diameter of round bars that exist only as a surface."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components, dijkstra
from scipy.spatial import KDTree

from ifccheck.geometry.arrays import Floats, Ints, length_of, lengths_of, unit
from ifccheck.geometry.tubes import Tube
from ifccheck.geometry.tubes_slicing import follow_tube

Mesh = tuple[Floats, Ints]

_MIN_SIDES = 6
_ROUNDNESS = 0.12
_SHARP = math.cos(math.radians(70))
"""The rim of a cap folds by 90°, and the sides of a hexagonal bar by 60°."""
_IN_LINE = math.cos(math.radians(0.3))


def recover_tubes(mesh: Mesh, gap: float) -> tuple[list[Tube], list[Mesh]]:
    """One tube for each connected surface that is one, and the surfaces that are not.

    Vertices closer than `gap` are merged only if need be, since that also fuses bars that touch.
    """
    surfaces = _surfaces(mesh)
    attempts = []
    if all(len(vertices) >= 2 * _MIN_SIDES for vertices, _ in surfaces):
        attempts.append(_sorted_out(surfaces))
    if not attempts or attempts[0][1]:
        welded = _welded(mesh, gap)
        attempts.append(_sorted_out(_surfaces(welded)))
        if attempts[-1][1]:
            attempts.append(_sorted_out(_surfaces(_parted(welded))))
    return min(attempts, key=lambda attempt: sum(len(triangles) for _, triangles in attempt[1]))


def merged(meshes: list[Mesh]) -> Mesh:
    starts = np.cumsum([0, *(len(vertices) for vertices, _ in meshes)])
    triangles = [triangles + start for (_, triangles), start in zip(meshes, starts, strict=False)]
    return np.vstack([vertices for vertices, _ in meshes]), np.vstack(triangles)


def join_tubes(tubes: list[Tube]) -> list[Tube]:
    """Pieces of one diameter that meet end to end, with no third one there, become one tube."""
    partners = _meeting_ends(tubes)
    free_ends = [end for end in range(2 * len(tubes)) if end not in partners]
    joined, used = [], set()
    for first in (*free_ends, *partners):
        end: int | None = first
        runs: list[Floats] = []
        while end is not None and end // 2 not in used:
            used.add(end // 2)
            runs.append(tubes[end // 2].points[:: -1 if end % 2 else 1][1 if runs else 0 :])
            end = partners.get(end ^ 1)
        if runs:
            points = runs[0] if len(runs) == 1 else _without_needless_points(np.vstack(runs))
            joined.append(Tube(points, tubes[first // 2].diameter))
    return joined


def _meeting_ends(tubes: list[Tube]) -> dict[int, int]:
    """The start of tube `i` is end `2i`, and its finish `2i + 1`."""
    if len(tubes) < 2:
        return {}
    tips = np.vstack([tube.points[[0, -1]] for tube in tubes])
    ways = tips - np.vstack([tube.points[[1, -2]] for tube in tubes])
    diameters = np.repeat([tube.diameter for tube in tubes], 2)
    distances, nearest = KDTree(tips).query(tips, k=3)
    partners = {}
    for end in np.flatnonzero((distances < diameters[:, None] / 4).sum(axis=1) == 2).tolist():
        other = int(nearest[end, :2].sum()) - end
        doubles_back = unit(ways[end]) @ unit(ways[other]) > 0.98
        if not doubles_back and math.isclose(diameters[end], diameters[other], rel_tol=0.05):
            partners[end] = other
    return {end: other for end, other in partners.items() if partners.get(other) == end}


def _sorted_out(surfaces: list[Mesh]) -> tuple[list[Tube], list[Mesh]]:
    found = [_tube(*surface) for surface in surfaces]
    rest = [surface for surface, tube in zip(surfaces, found, strict=True) if tube is None]
    return [tube for tube in found if tube is not None], rest


def _graph(edges: Ints, size: int, weights: Floats | None = None) -> coo_array:
    return coo_array((np.ones(len(edges)) if weights is None else weights, edges.T), shape=(size, size))


def _labels(edges: Ints, size: int) -> Ints:
    labels: Ints = connected_components(_graph(edges, size), directed=False)[1]
    return labels


def _sides(triangles: Ints) -> Ints:
    return np.sort(triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2), axis=1)


def _groups(labels: Ints) -> list[Ints]:
    order = np.argsort(labels, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(labels[order])) + 1) if len(labels) else []


def _welded(mesh: Mesh, gap: float) -> Mesh:
    vertices, triangles = mesh
    distinct, places = np.unique(vertices, axis=0, return_inverse=True)
    labels = _labels(KDTree(distinct).query_pairs(gap, output_type="ndarray"), len(distinct))
    triangles = labels[places.ravel()][triangles]
    proper = (triangles != np.roll(triangles, 1, axis=1)).all(axis=1)
    return distinct[np.unique(labels, return_index=True)[1]], triangles[proper]


def _parted(mesh: Mesh) -> Mesh:
    """Undo the sharing of points where a bar runs through itself, as the hooks of a flat stirrup do.

    Faces are written along the bar, so the triangles at one edge are paired in the order of the file.
    """
    vertices, triangles = mesh
    corners = np.arange(triangles.size).reshape(-1, 3)[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)
    corners = np.take_along_axis(corners, triangles.ravel()[corners].argsort(axis=1), axis=1)
    keys = triangles.ravel()[corners] @ (len(vertices), 1)
    order = np.argsort(keys, kind="stable")
    ranks = np.arange(len(keys)) - np.searchsorted(keys[order], keys[order])
    seconds = np.flatnonzero(ranks % 2)
    joins = np.column_stack([corners[order[seconds - 1]].ravel(), corners[order[seconds]].ravel()])
    labels = _labels(joins, triangles.size)
    return vertices[triangles.ravel()[np.unique(labels, return_index=True)[1]]], labels.reshape(-1, 3)


def _surfaces(mesh: Mesh) -> list[Mesh]:
    vertices, triangles = mesh
    surfaces = []
    for group in _groups(_labels(_sides(triangles), len(vertices))[triangles[:, 0]]):
        used, renumbered = np.unique(triangles[group], return_inverse=True)
        surfaces.append((vertices[used], renumbered.reshape(-1, 3)))
    return surfaces


def _tube(vertices: Floats, triangles: Ints) -> Tube | None:
    if len(vertices) < 2 * _MIN_SIDES:
        return None
    origin = vertices[0]
    vertices = vertices - origin
    corners = vertices[triangles]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    normals /= np.maximum(lengths_of(normals), np.finfo(float).tiny)[:, None]
    rims = list(_rims(vertices, triangles, normals))
    edges = np.unique(_sides(triangles), axis=0)
    tube = _from_rings(vertices, edges, rims) if len(rims) == 2 else _hoop(vertices, triangles, edges)
    if tube is None and len(rims) == 2:
        lengths = lengths_of(vertices[edges[:, 0]] - vertices[edges[:, 1]])
        along = dijkstra(
            _graph(edges, len(vertices), lengths), directed=False, indices=rims[0], min_only=True
        )
        tube = follow_tube(vertices, triangles, normals, along, rims)
    return tube and Tube(_without_needless_points(tube.points) + origin, tube.diameter)


def _rims(vertices: Floats, triangles: Ints, normals: Floats) -> Iterator[Ints]:
    """The round loops of edges at which the surface stops or folds sharply."""
    sides = _sides(triangles)
    keys = sides[:, 0] * len(vertices) + sides[:, 1]
    order = np.argsort(keys)
    _, firsts, counts = np.unique(keys[order], return_index=True, return_counts=True)
    one, other = normals[order[firsts] // 3], normals[order[firsts + counts - 1] // 3]
    flat = np.abs(np.einsum("ij,ij->i", one, other)) + (lengths_of(one) * lengths_of(other) == 0)
    edges = sides[order[firsts[(counts == 1) | ((counts == 2) & (flat < _SHARP))]]]
    ends, degrees = np.unique(edges, return_counts=True)
    for group in _groups(_labels(edges, len(vertices))[ends]):
        loop = vertices[ends[group]]
        if len(loop) >= _MIN_SIDES and (degrees[group] == 2).all():
            reach = lengths_of(loop - loop.mean(axis=0))
            if np.ptp(reach) < 2 * _ROUNDNESS * reach.mean():
                yield ends[group]


def _hoop(vertices: Floats, triangles: Ints, edges: Ints) -> Tube | None:
    """A tube with no ends is opened across its longest edge, which runs from one ring to the next."""
    if len(vertices) - len(edges) + len(triangles):  # Euler's count, which is zero for a torus.
        return None
    first, last = edges[lengths_of(vertices[edges[:, 0]] - vertices[edges[:, 1]]).argmax()]
    ahead = (vertices - (vertices[first] + vertices[last]) / 2) @ (vertices[last] - vertices[first]) > 0
    crossing = ahead[edges[:, 0]] != ahead[edges[:, 1]]
    labels = _labels(edges[crossing], len(vertices))
    band = labels == labels[first]
    rims = [np.flatnonzero(band & ahead), np.flatnonzero(band & ~ahead)]
    if len(rims[0]) < _MIN_SIDES:
        return None
    tube = _from_rings(vertices, edges[~(crossing & band[edges[:, 0]])], rims)
    return tube and Tube(np.vstack([tube.points, tube.points[0]]), tube.diameter)


def _from_rings(vertices: Floats, edges: Ints, rims: list[Ints]) -> Tube | None:
    """A swept mesh is a stack of rings, each one edge further from the rim than the last."""
    on_side = np.ones(len(vertices), dtype=bool)
    for rim in rims:
        reach = lengths_of(vertices - vertices[rim].mean(axis=0))
        on_side &= reach > reach[rim].min() / 4  # Leaves out the hub of a cap.
    graph = _graph(edges[on_side[edges].all(axis=1)], len(vertices))
    steps = dijkstra(graph, directed=False, indices=rims[0], unweighted=True, min_only=True)[on_side]
    if not np.isfinite(steps).all() or (np.bincount(steps.astype(int)) != len(rims[0])).any():
        return None
    rings = vertices[on_side][np.argsort(steps)].reshape(-1, len(rims[0]), 3)
    centres = rings.mean(axis=1)
    spokes = rings - centres[:, None]
    legs = np.diff(centres, axis=0)
    if not len(legs) or not lengths_of(legs).all():
        return None
    ways = np.vstack([legs[0], legs]) / lengths_of(np.vstack([legs[0], legs]))[:, None]
    # At a mitre the ring is an ellipse, and is round only when seen along the bar.
    seen_along = lengths_of(np.cross(spokes, ways[:, None]))
    radius = float(max(seen_along[0].mean(), seen_along[-1].mean()))
    errors = [np.abs(reach / radius - 1).max(axis=1) for reach in (seen_along, lengths_of(spokes))]
    return Tube(centres, 2 * radius) if np.minimum(*errors).max() < _ROUNDNESS else None


def _without_needless_points(points: Floats) -> Floats:
    """Drop the points at which the line does not turn."""
    kept = [points[0]]
    for point, following in pairwise(points[1:]):
        before, after = point - kept[-1], following - point
        if before @ after < _IN_LINE * length_of(before) * length_of(after):
            kept.append(point)
    return np.array([*kept, points[-1]])
