"""Each rib's cross-section, along the side of a hollow."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ifccheck.geometry.arrays import Floats, Ints, cross
from ifccheck.geometry.frame import Frame
from ifccheck.mapping.slabs.floors import Floor
from ifccheck.mapping.slabs.plan import apart, main_angle, turned
from ifccheck.mapping.slabs.ribs import Ribwork
from ifccheck.model.slabs import Distance, Rib

_SLICES = 10
_SKIN_MM = 0.3
_ONE_DIRECTION = math.radians(1)


@dataclass(frozen=True, eq=False)
class Profile:
    """In a frame whose x follows the rib, with the floor's origin."""

    frame: Frame
    x: float
    slices: Floats
    """Rows of z, low y and high y: at the ceiling, in the middle of equal slices, and at the foot."""
    bottom: float
    top: float

    @property
    def depth(self) -> float:
        return self.top - self.bottom

    @cached_property
    def y(self) -> float:
        return float(self.slices[1:-1, 1:].mean())

    @cached_property
    def mean_width(self) -> float:
        return float((self.slices[1:-1, 2] - self.slices[1:-1, 1]).mean())

    def rib(self, floor: Frame) -> Rib:
        (ceiling, left, right), foot = self.slices[0].tolist(), float(self.slices[-1, 0])
        y, half, middle = self.y, self.mean_width / 2, (ceiling + foot) / 2
        cos, sin = (floor.axes[:2] @ self.frame.axes[0]).tolist()

        def distance(*ends: tuple[float, float]) -> Distance:
            first, second = ((self.x * cos - y * sin, self.x * sin + y * cos, z) for y, z in ends)
            return Distance(math.dist(first, second), (first, second))

        return Rib(
            distance((left, ceiling), (right, ceiling)),
            distance((y - half, middle), (y + half, middle)),
            distance((y, ceiling), (y, foot)),
        )


def profiles_of(floor: Floor, work: Ribwork) -> dict[int, Profile]:
    """By side. The two sides of one stretch of rib share a profile."""
    sides = work.sides
    rows = np.flatnonzero(work.is_rib)
    partner = sides.partner[rows]
    mutual = (partner >= 0) & (sides.partner[partner] == rows) & work.is_rib[partner]
    twin = mutual & (partner < rows) & (np.abs(sides.length[partner] - sides.length[rows]) < 1)
    plumb = floor.gauge(floor.frame) if floor.joists else floor.plumb
    profiles: dict[int, Profile] = {}
    left = rows[~twin]
    while len(left):
        angle = main_angle(sides.angle[left], sides.length[left])
        alike = apart(sides.angle[left], angle) < _ONE_DIRECTION
        heights = plumb.uppermost(sides.centre[left[alike]])
        profiles |= _profiles_along(floor, work, left[alike], turned(floor.frame, angle), heights)
        left = left[~alike]
    pairs = zip(rows[twin].tolist(), partner[twin].tolist(), strict=True)
    return profiles | {row: profiles[other] for row, other in pairs if other in profiles}


def _profiles_along(
    floor: Floor, work: Ribwork, rows: Ints, frame: Frame, heights: Floats
) -> dict[int, Profile]:
    sides, hollows = work.sides, work.hollows
    both = sides.hollow[np.stack([rows, np.where(sides.partner[rows] < 0, rows, sides.partner[rows])])]
    ceiling = hollows.toppings[both, 0].min(axis=0)
    foot = np.fmax(heights[:, 0], hollows.floors[both].max(axis=0))
    real = np.isfinite(heights[:, 0]) & (ceiling > foot + 2 * _SKIN_MM)
    rows, ceiling, foot, heights = rows[real], ceiling[real, None], foot[real, None], heights[real]
    levels = np.hstack([ceiling, ceiling - (np.arange(_SLICES) + 0.5) / _SLICES * (ceiling - foot), foot])
    centres = sides.centre[rows] @ (floor.frame.axes[:2] @ frame.axes[:2].T)
    # The gauge's x follows the ribs and its y is up, so its z is the frame's y reversed.
    gauge = floor.gauge(Frame.along(frame.origin, frame.axes[0], cross(frame.axes[0], frame.axes[2])))
    inner = np.clip(levels, foot + _SKIN_MM, ceiling - _SKIN_MM)
    found = gauge.stretches(np.column_stack([np.repeat(centres[:, 0], _SLICES + 2), inner.ravel()]))
    profiles = {}
    for i, row in enumerate(rows.tolist()):
        (x, y), width = centres[i].tolist(), float(sides.width[row])
        rays = found[i * (_SLICES + 2) : (i + 1) * (_SLICES + 2)]
        edges = np.array([_around(stretches, -y) for stretches in rays])
        # A joist against a solid zone has no width of its own.
        if np.median(edges[:, 1] - edges[:, 0]) < 2 * width + 50:
            edges = np.clip(-edges[:, ::-1], y - 2 * width, y + 2 * width)
            profiles[row] = Profile(frame, x, np.column_stack([levels[i], edges]), *heights[i].tolist())
    return profiles


def _around(stretches: Floats, at: float) -> tuple[float, float]:
    passed = int(stretches.ravel().searchsorted(at))
    return (stretches[passed // 2, 0], stretches[passed // 2, 1]) if passed % 2 else (at, at)
