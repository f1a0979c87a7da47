"""The hook that follows a leg of a bar."""

from ifccheck.geometry.arrays import Floats
from ifccheck.model.elements import Bar
from ifccheck.model.reinforcement import Hook

_WIDEST_RETURN_DIAMETERS = 10


def hook_beyond(bar: Bar, points: Floats, leg: int, step: int) -> Hook | None:
    """What lies after a leg (`step` 1) or before it (-1). `points` are the bar's, in the host's frame."""
    legs, bends = bar.shape.legs, bar.shape.bends
    tail = leg + step
    if not 0 <= tail < len(legs):
        return None
    bend = bends[min(leg, tail)]
    angle, corner = (
        bend.angle,
        (points[(bend.first + bend.last) // 2] + points[(bend.first + bend.last + 1) // 2]) / 2,
    )
    ends = (0, len(legs) - 1)
    if tail not in ends and tail + step in ends and _doubles_back(bar, points, leg, step):
        angle += bends[min(tail, tail + step)].angle
        corner = (points[legs[tail].first] + points[legs[tail].last]) / 2
        tail += step
    tip = points[legs[tail].last if step > 0 else legs[tail].first]
    return Hook(angle, legs[tail].length, bend.radius, corner, tip, tail in ends)


def _doubles_back(bar: Bar, points: Floats, leg: int, step: int) -> bool:
    """Whether the next two legs are a 180° hook drawn as two corners."""
    main, middle, tail = (bar.shape.legs[leg + count * step] for count in range(3))
    heading = (points[main.last] - points[main.first]) @ (points[tail.last] - points[tail.first])
    short = middle.length <= _WIDEST_RETURN_DIAMETERS * bar.diameter and tail.length < main.length / 2
    return bool(short and heading < -0.95 * main.length * tail.length)
