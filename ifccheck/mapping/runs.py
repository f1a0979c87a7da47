"""The stretches of a bar that go along an axis."""

from itertools import groupby

from ifccheck.geometry.arrays import Floats
from ifccheck.geometry.frame import Frame
from ifccheck.mapping.hooks import hook_beyond
from ifccheck.model.elements import Bar
from ifccheck.model.reinforcement import Run

# Cosines to the axis: 20° admits a bar along a haunch, and 60° the slope of a crank or a bent-up bar.
_ALONG = 0.94
_CRANK = 0.5
# A leg this long works as a bar in its own direction, even where it is another leg's tail.
_LONGEST_TAIL_DIAMETERS = 40


def runs_along(bar: Bar, frame: Frame) -> list[Run]:
    points = frame.to_local(bar.points)
    if len(points) == 2:
        (x0, y0, z0), (x1, y1, z1) = points.tolist()
        if (x1 - x0) ** 2 < _ALONG**2 * ((x1 - x0) ** 2 + (y1 - y0) ** 2 + (z1 - z0) ** 2):
            return []
        return [Run(bar, points, x0, x1) if x0 < x1 else Run(bar, points[::-1], x1, x0)]
    legs, xs = bar.shape.legs, points[:, 0].tolist()
    cosines = [(xs[leg.last] - xs[leg.first]) / leg.length for leg in legs]
    shortest = min(0.5 * max(leg.length for leg in legs), _LONGEST_TAIL_DIAMETERS * bar.diameter)
    runs = []
    for sense, group in groupby(range(len(legs)), lambda i: (cosines[i] > _CRANK) - (cosines[i] < -_CRANK)):
        along = [index for index in group if abs(cosines[index]) >= _ALONG]
        if along and abs(xs[legs[along[-1]].last] - xs[legs[along[0]].first]) >= shortest:
            runs.append(_run(bar, points, along[0], along[-1], sense))
    return runs


def _run(bar: Bar, points: Floats, first_leg: int, last_leg: int, sense: int) -> Run:
    legs = bar.shape.legs
    path = points[legs[first_leg].first : legs[last_leg].last + 1][::sense]
    hooks = (hook_beyond(bar, points, first_leg, -1), hook_beyond(bar, points, last_leg, 1))[::sense]
    return Run(bar, path, float(path[0, 0]), float(path[-1, 0]), hooks[0], hooks[1])
