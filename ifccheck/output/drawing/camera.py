"""Where to stand to see a fault."""

import math
from dataclasses import dataclass

import numpy as np

from ifccheck.geometry.arrays import Floats, cross, lengths_of, unit
from ifccheck.geometry.boxes import box_of
from ifccheck.geometry.frame import Frame
from ifccheck.output.drawing.cuts import Cut, inset_of
from ifccheck.output.drawing.specimen import Mark, Pose, Specimen

ASPECT = 16 / 9
HORIZONTAL_DEGREES = 60.0
TAN_HORIZONTAL = math.tan(math.radians(HORIZONTAL_DEGREES / 2))
VERTICAL_DEGREES = 2 * math.degrees(math.atan(TAN_HORIZONTAL / ASPECT))
# The share of the picture's width and height that the fault may take, leaving room for the caption.
_FILL = np.array([0.86, 0.6])
_ASIDE = 0.3
_CORNERS = np.array([[x, y, z] for x in (0, 1) for y in (0, 1) for z in (0, 1)])
_EMPTY_SCENE_MM = 2000.0
_AROUND_BEND_MM = 130.0


@dataclass(frozen=True, slots=True, eq=False)
class Camera:
    frame: Frame
    """At the eye, in the specimen's coordinates: x to the right, y down, z ahead."""
    distance: float
    """To what it looks at."""
    inset: Cut | None = None
    """A section that takes the right of the picture, so that the fault stands left of the middle."""


def camera_on(specimen: Specimen, mark: Mark | None) -> Camera:
    """Without a mark, it takes in the whole element."""
    box = _whole(specimen) if mark is None else _around(specimen, mark)
    ahead = -unit(_towards_eye(specimen, mark))
    up = specimen.up if abs(ahead @ specimen.up) < 0.97 else np.array([0.0, 1.0, 0.0])
    right = unit(cross(ahead, up))
    axes = np.array([right, cross(ahead, right), ahead])
    target = box.mean(axis=0)
    seen = (box[0] + _CORNERS * (box[1] - box[0]) - target) @ axes.T
    inset = inset_of(specimen, mark) if mark else None
    aside = _ASIDE * TAN_HORIZONTAL if inset else 0.0
    seen[:, 0] += aside * seen[:, 2]
    slopes = _FILL * (TAN_HORIZONTAL, TAN_HORIZONTAL / ASPECT) - (aside, 0.0)
    distance = float(((np.abs(seen[:, :2]) / slopes).max(axis=1) - seen[:, 2]).max())
    return Camera(Frame(target + distance * (aside * right - ahead), axes), distance, inset)


def _whole(specimen: Specimen) -> Floats:
    if specimen.body:
        return specimen.body.box
    if specimen.is_empty:
        return np.array([[-_EMPTY_SCENE_MM] * 3, [_EMPTY_SCENE_MM] * 3])
    return np.add(box_of(specimen.wires.ends.reshape(-1, 3)), [[-40.0], [40.0]], dtype=np.float64)


def _around(specimen: Specimen, mark: Mark) -> Floats:
    """The box to frame: the dimension with some of what is around it, or else the bars at fault."""
    whole = _whole(specimen)
    if specimen.body is None or not mark.is_fault:
        return whole
    if specimen.bend_at(mark) is not None:
        return np.array([mark.point - _AROUND_BEND_MM, mark.point + _AROUND_BEND_MM])
    # Ribs can be made out only from farther off than bars.
    least = 450.0 if specimen.bars_matter((mark,)) else 1300.0
    reach = np.full(3, max(1.1 * mark.length, least))
    points = mark.points
    if mark.dimension is None and len(mark.bars):
        at_fault = specimen.wires_of(mark)
        points = np.vstack([points, at_fault.ends.reshape(-1, 3)])
    elif mark.dimension is None and mark.stretch is None:
        return whole
    if specimen.pose is Pose.FLAT:
        near = np.clip([mark.point - reach, mark.point + reach], *whole)
    else:
        near = whole.copy()
        along = 0.0 if mark.direction is None else abs(mark.direction[0]) * mark.length
        near[:, 0] = mark.point[0] + np.array([-1, 1]) * max(
            min(0.7 * along, along / 2 + 400.0), 0.4 * np.ptp(whole, axis=0)[1:].max()
        )
    if mark.dimension is not None and specimen.bars_matter((mark,)):
        close = max(2.5 * mark.length, 170.0, min(0.4 * np.ptp(whole, axis=0)[1:].max(), 350.0))
        near = np.clip(near, mark.point - close, mark.point + close)
    # A long stretch must not shrink its dimension out of sight.
    farthest = max(3.0 * mark.length, 250.0) if mark.dimension is not None else 3000.0
    if specimen.pose is Pose.COLUMN or is_across(specimen, mark):
        farthest = max(1.2 * mark.length, 120.0) if mark.dimension is not None else 1200.0
    if mark.dimension is None and len(mark.bars) and specimen.pose is not Pose.FLAT:
        farthest = min(farthest, max(1.2 * np.ptp(whole, axis=0)[1:].max(), 450.0))
    return box_of(np.vstack([near, np.clip(points, mark.point - farthest, mark.point + farthest)]))


def is_across(specimen: Specimen, mark: Mark) -> bool:
    """Whether the dimension, or the bend, lies in a beam's or a column's cross-section."""
    if specimen.pose is Pose.FLAT:
        return False
    if (normal := specimen.bend_at(mark)) is not None:
        return bool(abs(normal[0]) > 0.7)
    return mark.direction is not None and abs(mark.direction[0]) < 0.3


def _towards_eye(specimen: Specimen, mark: Mark | None) -> Floats:
    """Oblique, so that bars do not hide each other, and square enough to the dimension to show it."""
    across = mark is not None and is_across(specimen, mark)
    if specimen.pose is Pose.BEAM:
        of_section = mark is not None and mark.dimension is None and len(mark.bars) > 0
        options = [(0.85, -0.5, 0.25) if across else (0.6, -0.85, 0.3) if of_section else (-0.22, -1.0, 0.3)]
    elif specimen.pose is Pose.COLUMN:
        rise = 0.7 if across else 0.22
        options = [(rise, 0.35, -1.0), (rise, -1.0, -0.35)]
    else:
        options = [(-0.25, -0.75, 0.9), (-0.75, 0.25, 0.9), (-0.45, -1.0, 0.7)]
    directions = np.array(options)
    direction = None if mark is None else mark.direction
    if direction is None:
        return np.array(options[0])
    return np.array(options[int((np.abs(directions @ direction) / lengths_of(directions)).round(1).argmin())])
