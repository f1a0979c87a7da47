"""Where straight lines pass through solids."""

from collections.abc import Iterable

import numpy as np

from ifccheck.geometry.arrays import Floats
from ifccheck.geometry.solid import Shell, Solid

Interval = tuple[float, float]
# Moves a ray off the edges and diagonals that round coordinates would put it on.
_NUDGE = np.array([0.00137, 0.00291, 0.00419])


def passages(solid: Solid, origins: Floats, direction: Floats) -> list[list[Interval]]:
    """For each origin, the stretches of its line that are inside, as distances along the unit `direction`."""
    if len(solid.shells) == 1 and solid.shells[0].is_convex:
        return _through_convex(solid.shells[0], origins, direction)
    by_shell = [
        (_through_convex if shell.is_convex else _passages)(shell, origins, direction)
        for shell in solid.shells
    ]
    return [joined(part for shell in by_shell for part in shell[ray]) for ray in range(len(origins))]


def _through_convex(shell: Shell, origins: Floats, direction: Floats) -> list[list[Interval]]:
    """A line is inside from the last plane that it enters by to the first that it leaves by."""
    normals, offsets = shell.half_spaces or (np.empty((0, 3)), np.empty(0))
    closing = normals @ direction
    # A plane that the line runs along is then met very far off, on the side that keeps or excludes it.
    closing[np.abs(closing) < 1e-12] = 1e-12
    distances = (
        offsets - (origins - (shell.vertices[0] - _NUDGE)) @ normals.T
    ) / closing + _NUDGE @ direction
    leaving = closing > 0
    starts, ends = distances[:, ~leaving].max(axis=1).tolist(), distances[:, leaving].min(axis=1).tolist()
    return [[(start, end)] if start < end else [] for start, end in zip(starts, ends, strict=True)]


def _passages(shell: Shell, origins: Floats, direction: Floats) -> list[list[Interval]]:
    facing = np.abs(shell.area_vectors @ direction) > 1e-6
    triangles, normals = shell.triangles[facing] - shell.vertices[0], shell.area_vectors[facing]
    starts = origins - shell.vertices[0] + _NUDGE
    x, y, z = direction.tolist()
    crossed = np.array([[0, -z, y], [z, 0, -x], [-y, x, 0]])
    # A ray is inside a triangle when it passes all three edges on the same side.
    sideways = (triangles[:, [1, 2, 0]] - triangles) @ crossed
    sides = sideways @ starts.T > np.einsum("tej,tej->te", sideways, triangles)[:, :, None]
    face, ray = np.nonzero((sides[:, 0] == sides[:, 1]) & (sides[:, 1] == sides[:, 2]))
    distances = np.einsum("ij,ij->i", triangles[face, 0] - starts[ray], normals[face]) / (
        normals[face] @ direction
    )
    hits: list[list[float]] = [[] for _ in origins]
    for index, distance in sorted(zip(ray.tolist(), (distances + _NUDGE @ direction).tolist(), strict=True)):
        hits[index].append(distance)
    return [list(zip(along[::2], along[1::2], strict=False)) for along in hits]


def joined(intervals: Iterable[Interval], gap: float = 1.0) -> list[Interval]:
    """The union of intervals, in order. Those no more than `gap` apart become one."""
    union: list[Interval] = []
    for start, end in sorted(intervals):
        if union and start <= union[-1][1] + gap:
            union[-1] = (union[-1][0], max(end, union[-1][1]))
        else:
            union.append((start, end))
    return union


def without(intervals: Iterable[Interval], holes: Iterable[Interval], least: float) -> list[Interval]:
    """What the holes leave of the intervals, in pieces longer than `least`."""
    edges = [-np.inf, *(edge for hole in joined(holes) for edge in hole), np.inf]
    between = list(zip(edges[::2], edges[1::2], strict=True))
    pieces = ((max(start, low), min(end, high)) for start, end in intervals for low, high in between)
    return [(start, end) for start, end in pieces if end - start > least]
