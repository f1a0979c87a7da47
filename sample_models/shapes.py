"""The corner points of bent bars, as (station, y, z) in a member's axes."""

from dataclasses import dataclass
from math import ceil, cos, pi, radians, sin, tan

from sample_models.solids import Bounds, Point, Point2, shifted

_CORNERS_PER_TURN = 12


@dataclass(frozen=True)
class Hook:
    angle: float  # degrees; 0 is a straight end
    radius: float  # of the centre-line
    tail: float

    def points(self, tip: Point, forward: Point, inward: Point) -> list[Point]:
        """The end of a bar that runs `forward` until its centre-line reaches `tip`, and bends `inward`."""
        if not self.angle:
            return [tip]
        bends = 2 if self.angle > 150 else 1
        turn = radians(self.angle) / bends
        # A sharp U still needs some width.
        setback = self.radius * tan(turn / 2) if self.radius or bends == 1 else self.tail / 2
        a, b = (setback - self.radius if self.radius else 0), 0.0
        corners = [(a, b)]
        for i in range(1, bends + 1):
            reach = setback + (self.tail if i == bends else setback)
            a, b = a + reach * cos(i * turn), b + reach * sin(i * turn)
            corners.append((a, b))
        return [shifted(shifted(tip, _times(forward, a)), _times(inward, b)) for a, b in corners]


def _times(vector: Point, factor: float) -> Point:
    return (vector[0] * factor, vector[1] * factor, vector[2] * factor)


def hooked(start: Point, end: Point, along: Point, inward: Point, hooks: tuple[Hook, Hook]) -> list[Point]:
    """A straight bar with both hooks bent the same way."""
    return [*hooks[0].points(start, _times(along, -1), inward)[::-1], *hooks[1].points(end, along, inward)]


def closed_stirrup(bounds: Bounds, hooks: tuple[Hook, Hook], diameter: float) -> list[Point]:
    """Both hooks wrap the corner at least y and greatest z, side by side."""
    y0, z0, y1, z1 = bounds
    first = hooks[0].points((-diameter / 2, y0, z1), (0, -1, 0), (0, 0, -1))
    last = hooks[1].points((diameter / 2, y0, z1), (0, 0, 1), (0, 1, 0))
    return [*first[::-1], (0, y1, z1), (0, y1, z0), (0, y0, z0), *last]


def open_stirrup(bounds: Bounds, hooks: tuple[Hook, Hook]) -> list[Point]:
    """A U that is open at z1."""
    y0, z0, y1, z1 = bounds
    up = (0, 0, 1 if z1 > z0 else -1)
    first = hooks[0].points((0, y0, z1), up, (0, 1, 0))
    return [*first[::-1], (0, y0, z0), (0, y1, z0), *hooks[1].points((0, y1, z1), up, (0, -1, 0))]


def helix(radius: float, start: float, end: float, turns: float, phase: float = 0) -> list[Point]:
    """Corners whose arcs, at their largest, form a helix. A circle is one that hardly rises."""
    count = ceil(turns * _CORNERS_PER_TURN)
    step = 2 * pi * turns / count
    places = [(0, radius), *((i + 0.5, radius / cos(step / 2)) for i in range(count)), (count, radius)]
    return [
        (start + (end - start) * i / count, r * cos(phase + i * step), r * sin(phase + i * step))
        for i, r in places
    ]


def round_hoop(
    radius: float, lap: float, hook: Hook, diameter: float, phase: float
) -> tuple[list[Point], list[Point], list[Point]]:
    """The first hook, the ring and the last hook of a hoop whose ends overlap by `lap`."""
    turns = 1 + lap / (2 * pi * radius)
    ring = helix(radius, -diameter / 2 * turns, diameter / 2 * turns, turns, phase)
    if not hook.angle:
        return [], ring, []

    def end(point: Point, sense: float) -> list[Point]:
        y, z = point[1] / radius, point[2] / radius
        forward = (0, -z * sense, y * sense)
        return hook.points(shifted(point, _times(forward, hook.radius)), forward, (0, -y, -z))

    return end(ring[0], -1)[::-1], ring[1:-1], end(ring[-1], 1)


def spread(low: float, high: float, count: int) -> list[float]:
    """Evenly from low to high; a single one is in the middle."""
    if count == 1:
        return [(low + high) / 2]
    return [low + (high - low) * i / (count - 1) for i in range(count)]


def around(bounds: Bounds, across: int, up: int) -> list[Point2]:
    """Places on a rectangle, with so many on each side, corners included."""
    ys, zs = spread(bounds[0], bounds[2], across), spread(bounds[1], bounds[3], up)
    return [(y, z) for z in zs for y in ys if y in (ys[0], ys[-1]) or z in (zs[0], zs[-1])]
