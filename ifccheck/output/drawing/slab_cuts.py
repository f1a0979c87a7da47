"""Chooses the section through a slab that shows a fault."""

import numpy as np
import shapely

from ifccheck.geometry.arrays import UP, Floats, cross, length_of, lengths_of, unit
from ifccheck.geometry.boxes import box_of
from ifccheck.geometry.frame import WORLD, Frame
from ifccheck.geometry.solid import Solid
from ifccheck.output.drawing.specimen import SMALL_MM, Mark, Specimen

_OF_RIBS_MM = 600.0


def through_slab(specimen: Specimen, mark: Mark) -> tuple[Frame, Floats]:
    """The plane and the window."""
    frame = _upright(mark.point, _heading_of_section(specimen, mark))
    on_bars = len(mark.bars) > 0 and mark.dimension is not None
    half = max(0.8 * mark.length, (150.0 if mark.length < SMALL_MM else 250.0) if on_bars else _OF_RIBS_MM)
    near = [solid.box for solid in _solids_near(specimen, mark.point, half)]
    window = box_of(frame.to_local(np.vstack([mark.points, *near])))[:, :2]
    window[:, 0] = -half, half
    height = max(0.5 * half, mark.length) if on_bars else max(half, 900.0)
    window[:, 1] = np.clip(window[:, 1] + (-15, 15), -height, height)
    return frame, window


def _heading_of_section(specimen: Specimen, mark: Mark) -> Floats:
    """Along a level dimension, or else across the rib or the bars."""
    direction = mark.direction
    if direction is not None and length_of(direction[:2]) > 0.3:
        return unit(direction * (1, 1, 0))
    heading = mark.heading
    if heading is None and len(mark.bars):
        steps = specimen.wires_of(mark).steps
        heading = unit(steps[lengths_of(steps).argmax()]) if len(steps) else None
    if heading is not None and abs(heading[2]) <= 0.95:
        return unit(cross(heading, UP))
    across: Floats = max(
        WORLD.axes[0],
        WORLD.axes[1],
        key=lambda heading: _corners_in_section(specimen, _upright(mark.point, heading)),
    )
    return across


def _corners_in_section(specimen: Specimen, frame: Frame) -> int:
    """Those near the frame's origin. A section across ribs has more than one along them."""
    solids = _solids_near(specimen, frame.origin, _OF_RIBS_MM)
    corners = shapely.get_coordinates([solid.cut(frame, 2, 0.013) for solid in solids])
    return int((np.abs(corners[:, 0]) < _OF_RIBS_MM).sum())


def _solids_near(specimen: Specimen, point: Floats, reach: float) -> list[Solid]:
    solids = filter(None, [specimen.body, *specimen.neighbours, *specimen.voids])
    return [solid for solid in solids if (np.abs(np.clip(point, *solid.box) - point)[:2] < reach).all()]


def _upright(origin: Floats, right: Floats) -> Frame:
    return Frame(origin, np.array([right, UP, cross(right, UP)]))
