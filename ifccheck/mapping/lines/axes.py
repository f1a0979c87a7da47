"""The axis of a beam or a column, from the faces of its body."""

from dataclasses import dataclass
from itertools import combinations

import numpy as np

from ifccheck.geometry.arrays import UP, Floats, cross, length_of, lengths_of
from ifccheck.geometry.boxes import box_of
from ifccheck.geometry.frame import Frame
from ifccheck.model.elements import Kind, Member

_SQUARE = 0.002
_PARALLEL = 0.99999
_MOST_NORMALS = 5
# Sine of the slope that parts beams from columns, with an overlap for struts of either class.
_STEEPEST_BEAM = 0.9
_FLATTEST_COLUMN = 0.6


@dataclass(frozen=True, slots=True, eq=False)
class Pose:
    """A member in a frame that fits it."""

    member: Member
    frame: Frame
    extent: Floats
    """Length, width and depth. The frame's origin is the middle of the start."""

    @property
    def length(self) -> float:
        return float(self.extent[0])

    @property
    def is_stubby(self) -> bool:
        return self.length < 2 * float(self.extent[1:].max())


def poses_of(member: Member) -> list[Pose]:
    """The likeliest pose and, for a stubby beam, the one at right angles to it."""
    vectors = np.concatenate([shell.area_vectors for shell in member.solid.shells])
    areas = lengths_of(vectors)
    real = areas > 1e-3
    normals, areas = vectors[real] / areas[real, None], areas[real]
    axes = _axes(member, normals, areas)
    poses = [_pose(member, axis, normals, areas) for axis in axes[:1]]
    if poses and member.kind is Kind.BEAM and poses[0].is_stubby:
        poses += [_pose(member, axis, normals, areas) for axis in axes if abs(axis @ axes[0]) < 0.01][:1]
    return poses


def _main_normals(normals: Floats, areas: Floats) -> list[Floats]:
    """The normals of the largest faces."""
    main: list[Floats] = []
    remaining = areas.copy()
    while len(main) < _MOST_NORMALS and remaining.any():
        main.append(normals[remaining.argmax()])
        remaining[np.abs(normals @ main[-1]) > _PARALLEL] = 0.0
    return main


def _axes(member: Member, normals: Floats, areas: Floats) -> list[Floats]:
    """Directions along which faces run, by the area that does."""
    meetings = [cross(a, b) for a, b in combinations(_main_normals(normals, areas), 2)]
    candidates = np.array([*(v / size for v in meetings if (size := length_of(v)) > 0.1), *member.axes, UP])
    slopes = np.abs(candidates[:, 2])
    column = member.kind is Kind.COLUMN
    alongside = areas @ (np.abs(normals @ candidates.T) < _SQUARE) / areas.sum()
    # The plumb or level reading wins a near tie, as on a tapered member.
    score = alongside + 0.15 * (slopes > _PARALLEL if column else slopes < _SQUARE)
    score[slopes < _FLATTEST_COLUMN if column else slopes > _STEEPEST_BEAM] = 0.0
    return [candidates[i] for i in np.argsort(-score.round(4), kind="stable") if score[i] > 0.1]


def _pose(member: Member, axis: Floats, normals: Floats, areas: Floats) -> Pose:
    along_placement = member.axes @ axis
    forward = (
        axis[2] if member.kind is Kind.COLUMN else along_placement[np.abs(along_placement).round(3).argmax()]
    )
    axis = axis if forward > 0 else -axis
    frame = Frame.along(member.solid.vertices[0], axis, _depth_direction(member, axis, normals, areas))
    low, high = box_of(frame.to_local(member.solid.vertices))
    origin = frame.point(low[0], (low[1] + high[1]) / 2, (low[2] + high[2]) / 2)
    return Pose(member, Frame(origin, frame.axes), high - low)


def _depth_direction(member: Member, axis: Floats, normals: Floats, areas: Floats) -> Floats:
    """Up for a beam, unless it is a rolled rectangle; for a column, the face nearest its placement's y."""
    across = [v for v in member.axes[[1, 0, 2]] if abs(v @ axis) < 0.8]
    wanted = across[0] if member.kind is Kind.COLUMN else UP
    sides = np.abs(normals @ axis) < 0.2
    if not sides.any():
        return wanted
    square = Frame.along(np.zeros(3), axis, normals[sides][areas[sides].argmax()]).axes[1:]
    squared_share = (
        areas[sides] @ (np.abs(normals[sides] @ square.T).max(axis=1) > 0.9999) / areas[sides].sum()
    )
    if squared_share < (0.3 if member.kind is Kind.COLUMN else 0.95):
        return wanted
    faces = np.concatenate([square, -square])
    nearest: Floats = faces[(faces @ wanted).round(6).argmax()]
    return nearest
