"""Chooses the planes and windows in which a specimen and its faults are best seen."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import Enum

import numpy as np

from ifccheck.geometry.arrays import UP, Floats, cross, unit
from ifccheck.geometry.boxes import box_of
from ifccheck.geometry.frame import Frame
from ifccheck.output.drawing.slab_cuts import through_slab
from ifccheck.output.drawing.specimen import SMALL_MM, Mark, Pose, Specimen

_X, _Y, _Z = np.eye(3)
AT_SUPPORT_MM = 2.0
_MOSTLY = 0.95
_BEYOND_BODY_MM = 600.0
_LEGIBLE_SHARE = 0.04
_SMALL_SHARE = 0.3
_CLOSE_UP = np.array([1.4, 1.0])
_LEAST_HALF_MM = 60.0
_OFF_THE_END_MM = 50.0
_FARTHEST_CORNER_MM = 270.0
_LONGEST_IN_SLAB_SECTION_MM = 3000.0


class Sight(Enum):
    ELEVATION = "elevation"
    PLAN = "plan"
    SECTION = "section"


@dataclass(frozen=True, slots=True, eq=False)
class Cut:
    """Its frame's x runs to the right of the paper and its y up. A section is taken at z = 0."""

    sight: Sight
    frame: Frame
    window: Floats
    """Low and high corners, in the frame's x and y."""
    marks: tuple[Mark, ...]
    whole: bool = False
    """Whether the window holds all of the body."""


def overview(specimen: Specimen) -> Cut:
    """The elevation of a beam or a column, or the plan of anything else."""
    flat = specimen.pose is Pose.FLAT
    frame = _frame(np.zeros(3), _X, _Y) if flat else _side(specimen, np.zeros(3), _Z)
    marks = tuple(mark for mark in specimen.marks if mark.is_fault)
    points = [specimen.wires.ends.reshape(-1, 3)]
    if specimen.body:
        points += [specimen.body.vertices, *(solid.vertices for solid in specimen.neighbours if not flat)]
        limits = specimen.body.box + np.array([[-_BEYOND_BODY_MM], [_BEYOND_BODY_MM]])
        points = [np.clip(np.concatenate(points), *limits)]
    window = _window(frame, np.concatenate([*points, *(mark.points for mark in marks)]))
    return Cut(Sight.PLAN if flat else Sight.ELEVATION, frame, window, marks, True)


def detail(specimen: Specimen, mark: Mark) -> Cut:
    """The closer look that shows a mark's dimension at its true length."""
    if (normal := specimen.bend_at(mark)) is not None:
        return _of_bend(specimen, mark, normal)
    if specimen.pose is Pose.FLAT:
        return Cut(Sight.SECTION, *through_slab(specimen, mark), (mark,))
    direction = _X if _at_end_face(specimen, mark) or mark.bare_stretch is not None else mark.direction
    length = mark.length if mark.bare_stretch is None else float(np.ptp(mark.bare_stretch[:, 0]))
    if direction is None or (abs(direction[0]) < 0.3 and not _on_hook(specimen, mark)):
        return _closer(cross_section(specimen, mark), mark)
    frame = _side(specimen, mark.point, _Y if abs(direction[1]) > abs(direction[2]) + 0.1 else _Z)
    window = _window(frame, np.vstack([mark.points, _body_box(specimen)]))
    along = 0 if specimen.pose is Pose.BEAM else 1
    across = float(np.ptp(window[:, 1 - along]))
    window[:, along] = np.array([-1, 1]) * max(0.75 * length, 0.8 * across)
    plan = specimen.pose is Pose.BEAM and abs(frame.axes[1, 1]) > _MOSTLY
    return _closer(Cut(Sight.PLAN if plan else Sight.ELEVATION, frame, window, (mark,)), mark)


def _at_end_face(specimen: Specimen, mark: Mark) -> bool:
    """Whether a dimension of no length lies where a longitudinal bar meets the member's end."""
    if mark.dimension is None or mark.direction is not None:
        return False
    return bool(
        np.abs(_body_box(specimen)[:, 0] - mark.point[0]).min() < 1.0 and _is_longitudinal(specimen, mark)
    )


def _of_bend(specimen: Specimen, mark: Mark, normal: Floats) -> Cut:
    """Close up, in the bend's own plane."""
    if specimen.pose is Pose.FLAT:
        level = abs(normal[2]) > 0.7
        frame = _frame(mark.point, _X, _Y) if level else _frame(mark.point, unit(cross(UP, normal)), UP)
        sight = Sight.PLAN if level else Sight.SECTION
    elif abs(normal[0]) > 0.7:
        frame, sight = _frame(mark.point, _Y, _Z), Sight.SECTION
    else:
        across = _Y if abs(normal[2]) > abs(normal[1]) else _Z
        frame = _side(specimen, mark.point, across)
        sight = Sight.PLAN if specimen.pose is Pose.BEAM and across is _Y else Sight.ELEVATION
    half = _CLOSE_UP * max(6 * specimen.diameters[mark.bars].max(), _LEAST_HALF_MM)
    return Cut(sight, frame, np.array([-half, half]), (mark,))


def inset_of(specimen: Specimen, mark: Mark) -> Cut | None:
    """A section or a close-up to go with a snapshot, for the faults that perspective shows badly."""
    if not _has_detail(specimen, mark):
        return None
    cut = detail(specimen, mark)
    telling = (
        mark.dimension is not None or specimen.pose is not Pose.FLAT or specimen.bend_at(mark) is not None
    )
    small = mark.dimension is not None and mark.length < SMALL_MM
    return cut if telling and (small or cut.sight is Sight.SECTION) else None


def _closer(cut: Cut, mark: Mark) -> Cut:
    """Closes in on a dimension that is too small to read, such as a bend or a cover."""
    share = _SMALL_SHARE if cut.sight is Sight.SECTION and len(mark.bars) else _SMALL_SHARE / 2
    if mark.dimension is None or mark.length > share * np.ptp(cut.window, axis=0).min():
        return cut
    point = cut.frame.to_local(mark.dimension).mean(axis=0)[:2]
    half = _CLOSE_UP * max(1.5 * mark.length, _LEAST_HALF_MM)
    low, high = point - half, point + half
    if cut.sight is Sight.SECTION:
        # The nearest corner shows where in the section it is.
        corner = np.where(point - cut.window[0] < cut.window[1] - point, cut.window[0], cut.window[1])
        corner = np.where(np.abs(corner - point) < _FARTHEST_CORNER_MM, corner, point)
        low, high = np.minimum(low, corner), np.maximum(high, corner)
    half = np.minimum(high - low, np.ptp(cut.window, axis=0)) / 2
    middle = np.clip((low + high) / 2, cut.window[0] + half, cut.window[1] - half)
    return replace(cut, window=np.array([middle - half, middle + half]), whole=False)


def cross_section(specimen: Specimen, mark: Mark) -> Cut:
    """Through a beam or a column at a mark."""
    box = _body_box(specimen)
    frame = _frame(np.array([mark.point[0], 0.0, 0.0]), _Y, _Z)
    window = _window(frame, np.vstack([box, mark.points]))
    if mark.dimension is not None and not len(mark.bars) and specimen.pose is Pose.BEAM:
        # At a support the concrete may be measured against it, so its width is taken in.
        for low, high in (solid.box for solid in specimen.neighbours):
            if low[0] - AT_SUPPORT_MM < mark.point[0] < high[0] + AT_SUPPORT_MM:
                window[:, 0] = min(window[0, 0], low[1]), max(window[1, 0], high[1])
    return Cut(Sight.SECTION, frame, window + np.array([[-12.0], [12.0]]), (mark,), True)


def _on_hook(specimen: Specimen, mark: Mark) -> bool:
    """Whether a dimension across the member runs along the bent end of a longitudinal bar."""
    return _is_longitudinal(specimen, mark) and specimen.leg_under(mark) > 0


def _is_longitudinal(specimen: Specimen, mark: Mark) -> bool:
    return bool(np.abs(specimen.wires_of(mark).steps[:, 0]).max(initial=0.0) >= 200.0)


def _body_box(specimen: Specimen) -> Floats:
    return specimen.body.box if specimen.body else specimen.box


def _side(specimen: Specimen, origin: Floats, across: Floats) -> Frame:
    return _frame(origin, _X, across) if specimen.pose is Pose.BEAM else _frame(origin, across, _X)


def _frame(origin: Floats, right: Floats, up: Floats) -> Frame:
    return Frame(origin, np.array([right, up, cross(right, up)]))


def _window(frame: Frame, points: Floats) -> Floats:
    return box_of(frame.to_local(points))[:, :2]


def _has_detail(specimen: Specimen, mark: Mark) -> bool:
    """Whether a closer look would show a dimension, bars or a short stretch."""
    if specimen.body is None or not mark.is_fault:
        return False
    if specimen.pose is Pose.FLAT and mark.dimension is not None:
        return mark.length < _LONGEST_IN_SLAB_SECTION_MM
    if mark.bare_stretch is not None and specimen.pose is not Pose.FLAT:
        return bool(np.ptp(mark.bare_stretch[:, 0]) < np.ptp(specimen.body.box[:, 0]) / 2)
    if mark.dimension is not None:
        # The overview shows a dimension along most of the member.
        return bool(np.ptp(mark.dimension[:, 0]) < 0.8 * np.ptp(specimen.body.box[:, 0]))
    return len(mark.bars) > 0


def details(specimen: Specimen, marks: Iterable[Mark]) -> dict[Mark, Cut]:
    return {mark: detail(specimen, mark) for mark in marks if _has_detail(specimen, mark)}


def opening_cuts(specimen: Specimen, closer: dict[Mark, Cut]) -> list[Cut]:
    """What goes beside the overview of a beam or a column: always a whole cross-section.

    Those of `closer` that it takes, or that the overview makes needless, are struck from `closer`.
    """
    if specimen.body is None or specimen.pose is Pose.FLAT:
        return []
    first = specimen.featured[0]
    cut = closer.get(first)
    if cut and cut.sight is Sight.SECTION and cut.whole:
        return [closer.pop(first)]
    length = float(np.ptp(specimen.body.box[:, 0]))
    margin = min(_OFF_THE_END_MM, length / 2)
    inside = np.array([np.clip(first.point[0], margin, length - margin), 0.0, 0.0])
    section = cross_section(specimen, replace(first, point=inside, dimension=None, stretch=None))
    column = specimen.pose is Pose.COLUMN
    # A column's overview has no room for the figures, so without a detail its section takes them.
    section = replace(
        section, marks=(first if column and not cut and first.is_fault else replace(first, key=""),)
    )
    if cut and column:
        return [closer.pop(first), section]
    plain_in_overview = len(specimen.featured) == 1 and first.length > _LEGIBLE_SHARE * length
    if cut and cut.sight is Sight.ELEVATION and plain_in_overview:
        del closer[first]
    return [section]
