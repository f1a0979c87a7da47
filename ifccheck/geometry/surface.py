"""The outer surface of solids that touch or overlap, and how deep round rods lie under it.

Depths are taken square to a face. The union is never built: a spot of a face is on the outer surface if a
probe just beyond it is in the air.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields

import numpy as np

from ifccheck.geometry.arrays import Bools, Floats, Ints, lengths_of
from ifccheck.geometry.boxes import BoxIndex
from ifccheck.geometry.faces import faces_of
from ifccheck.geometry.occupancy import Occupancy
from ifccheck.geometry.polylines import Polylines, ranges
from ifccheck.geometry.solid import Solid

REACH_MM = 120.0
"""Rods that lie deeper are not measured."""
_OUTSIDE_REACH_MM = 60.0
_SKIN_MM = 1.5
# Bodies this near are in contact: Revit sets beam ends back from their supports.
_SEAM_MM = 31.0
# Keeps a probe out of the hairline between two bodies that touch.
_OFF_CRACKS = np.array([0.37, 0.61, 0.23])
_LEAST_LEG_MM = 60.0
_SAMPLE_STEP_MM = 400.0
_MOST_SAMPLES = 32
_LARGEST_TABLE = 200_000


@dataclass(frozen=True, slots=True, eq=False)
class Approaches:
    """Segments of rods, each near the plane of one face. The face may be covered there, or end before."""

    rod: Ints
    face: Ints
    first: Ints
    """The position, among the rods' points, of the one that begins the segment."""
    radius: Floats
    """How far the rod's side stands out from its centre-line, towards the face."""
    least: Floats
    """The rod's depth where the segment is nearest to the plane."""

    def __getitem__(self, rows: Ints | Bools) -> "Approaches":
        return Approaches(*(getattr(self, field.name)[rows] for field in fields(self)))


class Surface:
    """`voids` are hollowed out of `solids`. `fills` cover faces, and have none of their own."""

    def __init__(self, solids: Sequence[Solid], voids: Sequence[Solid], fills: Sequence[Solid]) -> None:
        bodies = [*solids, *voids, *fills]
        shells = [shell for body in bodies for shell in body.shells]
        self._body = np.repeat(np.arange(len(bodies)), [len(body.shells) for body in bodies])
        self._faced = int(np.count_nonzero(self._body < len(solids) + len(voids)))
        self._is_void = (self._body >= len(solids)) & (self._body < len(solids) + len(voids))
        self.faces = faces = faces_of(shells)
        self._occupancy = Occupancy(shells, faces)
        self.solid: Ints = np.where(self._is_void, -1, self._body)[faces.shell]
        """Of each face, or -1 for a void's."""
        self._sense = np.where(self.solid < 0, -1.0, 1.0)
        self.normals: Floats = faces.normals * self._sense[:, None]
        """Towards the air."""

    def depths(self, faces: Ints, points: Floats) -> Floats:
        return self.faces.depths(faces, points) * self._sense[faces]

    def holds(self, points: Floats) -> Bools:
        """Which points are not in the air."""
        point, shell = self._occupancy.pairs(points)
        held = np.zeros(len(points), dtype=bool)
        held[point] = True
        held[point[self._is_void[shell]]] = False
        return held

    def approaches(self, rods: Polylines, radii: Floats) -> Approaches:
        steps = np.append(lengths_of(np.diff(rods.points, axis=0)), 0.0)
        steps[rods.lasts] = 0.0
        found = [self._near(rods, steps, chosen, faces) for chosen, faces in self._batches(rods)]
        columns = np.concatenate([np.empty((4, 0)), *found], axis=1)
        (first, face), (near, far) = columns[:2].astype(np.intp), columns[2:]
        rod = np.searchsorted(rods.starts, first, side="right") - 1
        radius = radii[rod] * np.sqrt(np.maximum(1 - ((far - near) / steps[first]) ** 2, 0.0))
        return Approaches(rod, face, first, radius, np.minimum(near, far) + self.faces.bulges[face] - radius)

    def _batches(self, rods: Polylines) -> Iterator[tuple[Ints, Ints]]:
        """Rods and faces that may be near each other, few enough for a table of all against all."""
        shell, rod = BoxIndex(rods.boxes).pairs(self._occupancy.boxes[: self._faced], REACH_MM)
        bounds = np.searchsorted(shell, np.arange(self._faced + 1))
        for index in np.flatnonzero(np.diff(bounds)).tolist():
            near = rod[bounds[index] : bounds[index + 1]]
            faces = np.arange(self.faces.firsts[index], self.faces.firsts[index + 1])
            if len(faces) * rods.counts[near].sum() <= _LARGEST_TABLE:
                yield near, faces
                continue
            lows, highs = rods.boxes[near, 0].T - REACH_MM, rods.boxes[near, 1].T + REACH_MM
            for face in faces[:, None]:
                low, high = self.faces.boxes[face[0], :, :, None]
                yield near[((lows <= high) & (highs >= low)).all(axis=0)], face

    def _near(self, rods: Polylines, steps: Floats, chosen: Ints, faces: Ints) -> Floats:
        """Rows of segments, faces and the depths of both ends. Of a bend, only the nearest chord."""
        points = ranges(rods.starts[chosen], rods.counts[chosen])
        offsets = self.faces.offsets[faces] * self._sense[faces]
        depths = offsets[:, None] - self.normals[faces] @ rods.points.take(points, axis=0).T
        lengths = steps[points]
        rise = depths[:, 1:] - depths[:, :-1]
        lowest = rise >= 0
        lowest[:, 1:] &= (rise[:, :-1] <= 0) | (lengths[:-2] == 0)
        along = np.abs(rise) < np.where(lengths > _LEAST_LEG_MM, 0.9 * lengths, 0.0)[:-1]
        outside, within = depths < 0, depths < REACH_MM
        kept = lowest | along | (outside[:, 1:] != outside[:, :-1]) | ((rise < 0) & (lengths[1:] == 0))
        face, at = np.nonzero(kept & (within[:, 1:] | within[:, :-1]) & (lengths[:-1] > 0))
        near, far = depths[face, at], depths[face, at + 1]
        return np.array([points[at], faces[face], near, far])[:, np.maximum(near, far) > -_OUTSIDE_REACH_MM]

    def least_exposed(self, rods: Polylines, pieces: Approaches) -> tuple[Floats, Floats]:
        """Each segment's least depth under the outer surface, or infinity; and its point there."""
        rows, start, along = self._over_face(rods, pieces)
        face = pieces.face[rows]
        rise = -np.einsum("ij,ij->i", self.normals[face], along)
        points = start + np.where(np.abs(rise) < 0.01, 0.5, rise < 0)[:, None] * along
        depths = self._exposed(face, points)

        # Where its nearest point is covered, the rest of a segment may not be.
        lengths = np.sqrt(np.maximum(lengths_of(along) ** 2 - rise**2, 0.0))
        again = np.flatnonzero(np.isinf(depths) & (lengths > _SEAM_MM))
        counts = np.minimum(lengths[again] // _SAMPLE_STEP_MM + 2, _MOST_SAMPLES).astype(np.intp)
        piece = np.repeat(again, counts)
        shares = ranges(np.zeros_like(counts), counts) / np.repeat(counts - 1, counts)
        samples = start[piece] + shares[:, None] * along[piece]
        sampled = self._exposed(face[piece], samples)
        best = np.lexsort((in_steps(sampled), piece))[np.cumsum(counts) - counts]
        depths[again], points[again] = sampled[best], samples[best]

        least, spots = np.full(len(pieces.face), np.inf), np.zeros((len(pieces.face), 3))
        least[rows], spots[rows] = depths + self.faces.bulges[face] - pieces.radius[rows], points
        return least, spots

    def _over_face(self, rods: Polylines, pieces: Approaches) -> tuple[Ints, Floats, Floats]:
        """The segments that pass over their face's box within reach, with that part's start and run."""
        start, face = rods.points.take(pieces.first, axis=0), pieces.face
        along = rods.points.take(pieces.first + 1, axis=0) - start
        normals, boxes = self.normals.take(face, axis=0), self.faces.boxes.take(face, axis=0)
        depth, rise = self.depths(face, start), -np.einsum("ij,ij->i", normals, along)
        foot, run = start + depth[:, None] * normals, along + rise[:, None] * normals
        outermost = np.where(depth + np.maximum(rise, 0.0) > 0, -_SEAM_MM, -_OUTSIDE_REACH_MM)
        limits = [(foot[:, i], run[:, i], boxes[:, 0, i] - 0.5, boxes[:, 1, i] + 0.5) for i in range(3)]
        enter, leave = np.zeros(len(face)), np.ones(len(face))
        for at, step, low, high in (*limits, (depth, rise, outermost, np.full(len(face), REACH_MM))):
            rate = 1 / np.where(np.abs(step) < 1e-6, 1e-6, step)
            a, b = (low - at) * rate, (high - at) * rate
            enter, leave = np.maximum(enter, np.minimum(a, b)), np.minimum(leave, np.maximum(a, b))
        inset = 2 * _SKIN_MM / lengths_of(along)
        enter, leave = enter + inset * (enter > 0), leave - inset * (leave < 1)
        rows = np.flatnonzero(enter <= leave)
        along = along[rows]
        return rows, start[rows] + enter[rows, None] * along, (leave - enter)[rows, None] * along

    def _exposed(self, faces: Ints, points: Floats) -> Floats:
        """Each point's depth, if its foot on the plane is a spot of the outer surface. Else infinity."""
        depths, normals = self.depths(faces, points), self.normals.take(faces, axis=0)
        feet = points + depths[:, None] * normals
        under = feet - _SKIN_MM * normals
        bare = np.flatnonzero(~self.holds(feet + _SKIN_MM * normals))
        beyond = np.maximum(-depths[bare, None], _SEAM_MM) * normals[bare]
        bare = bare[~self.holds(feet[bare] + beyond + _OFF_CRACKS)]
        own = self._occupancy.contain(self.faces.shell[faces[bare]], under[bare])
        if self._is_void.any():
            own = (own | (self.solid[faces[bare]] < 0)) & self.holds(under[bare])
        exposed = np.full(len(points), np.inf)
        exposed[bare[own]] = depths[bare[own]]
        return exposed

    def farthest_out(self, rods: Polylines, radii: Floats, pieces: Approaches) -> tuple[Floats, Floats]:
        """For pieces that leave through their face: the least depth before the rod returns, and its point."""
        counts = rods.counts[pieces.rod]
        firsts, piece = np.cumsum(counts) - counts, np.repeat(np.arange(len(counts)), counts)
        rows = ranges(rods.starts[pieces.rod], counts)
        points = rods.points[rows]
        depths = self.depths(pieces.face[piece], points)
        stretch = np.cumsum(depths >= 0)
        at = firsts + pieces.first - rods.starts[pieces.rod]
        at += depths[at + 1] < depths[at]
        out = np.flatnonzero((depths < 0) & (stretch == stretch[at][piece]))
        out = out[~self.holds(points[out])]
        radius = radii[pieces.rod][piece]
        for tips, inward in ((firsts, 1), (firsts + counts - 1, -1)):
            rise = (depths[tips + inward] - depths[tips]) / lengths_of(points[tips + inward] - points[tips])
            radius[tips] *= np.sqrt(np.maximum(1 - rise**2, 0.0))
        covers = np.full(len(rows), np.inf)
        covers[out] = (depths - radius + self.faces.bulges[pieces.face[piece]])[out]
        best = np.lexsort((in_steps(covers), piece))[firsts]
        return covers[best], points[best]


def in_steps(depths: Floats) -> Floats:
    """To a tenth of a millimetre, so that noise does not choose among equal depths."""
    return (depths + 0.0137).round(1)


def nearest_on_edges(solid: Solid, point: Floats) -> Floats:
    triangles = np.concatenate([shell.triangles for shell in solid.shells])
    starts, steps = triangles.reshape(-1, 3), (triangles[:, [1, 2, 0]] - triangles).reshape(-1, 3)
    shares = np.einsum("ij,ij->i", point - starts, steps) / np.maximum(lengths_of(steps) ** 2, 1e-9)
    spots = starts + np.clip(shares, 0.0, 1.0)[:, None] * steps
    nearest: Floats = spots[lengths_of(spots - point).argmin()]
    return nearest
