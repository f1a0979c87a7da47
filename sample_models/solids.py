"""Sections and the solids made from them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from math import cos, dist, hypot, radians, sin

Point = tuple[float, float, float]
Point2 = tuple[float, float]
Ring = tuple[Point2, ...]
Bounds = tuple[float, float, float, float]


def shifted(point: Point, by: Point) -> Point:
    return (point[0] + by[0], point[1] + by[1], point[2] + by[2])


def between(start: Point, end: Point) -> Point:
    """The vector from start to end."""
    return (end[0] - start[0], end[1] - start[1], end[2] - start[2])


@dataclass(frozen=True)
class Axes:
    """A member's own axes: `along` its length, with y and z in its section."""

    origin: Point
    along: Point
    y: Point
    z: Point

    @classmethod
    def lying(cls, start: Point, end: Point) -> "Axes":
        """From start to end, with y level."""
        dx, dy, dz = (step / dist(start, end) for step in between(start, end))
        run = hypot(dx, dy)
        return cls(start, (dx, dy, dz), (-dy / run, dx / run, 0), (-dz * dx / run, -dz * dy / run, run))

    @classmethod
    def upright(cls, base: Point, angle: float = 0) -> "Axes":
        """Upwards from base, with y at `angle` degrees from the scene's x."""
        c, s = cos(radians(angle)), sin(radians(angle))
        return cls(base, (0, 0, 1), (c, s, 0), (-s, c, 0))

    def point(self, station: float, y: float = 0, z: float = 0) -> Point:
        o, a, u, v = self.origin, self.along, self.y, self.z
        return (
            o[0] + station * a[0] + y * u[0] + z * v[0],
            o[1] + station * a[1] + y * u[1] + z * v[1],
            o[2] + station * a[2] + y * u[2] + z * v[2],
        )

    def local(self, point: Point) -> Point:
        """The (station, y, z) of a point of the scene."""
        dx, dy, dz = between(self.origin, point)
        station, y, z = (dx * axis[0] + dy * axis[1] + dz * axis[2] for axis in (self.along, self.y, self.z))
        return (station, y, z)

    def at(self, station: float, y: float = 0, z: float = 0) -> "Axes":
        return replace(self, origin=self.point(station, y, z))


@dataclass(frozen=True)
class Section:
    """A polygon with holes or, where `diameter` is set, a circle with an optional `bore`."""

    outline: Ring
    holes: tuple[Ring, ...] = ()
    diameter: float | None = None
    bore: float | None = None

    @property
    def bounds(self) -> Bounds:
        ys, zs = zip(*self.outline, strict=True)
        return (min(ys), min(zs), max(ys), max(zs))


def box(x0: float, y0: float, x1: float, y1: float) -> Ring:
    return ((x0, y0), (x1, y0), (x1, y1), (x0, y1))


def polygon(outline: Iterable[Point2], holes: Iterable[Iterable[Point2]] = ()) -> Section:
    return Section(tuple(outline), tuple(tuple(hole) for hole in holes))


def rectangle(b: float, h: float) -> Section:
    return Section(box(-b / 2, -h / 2, b / 2, h / 2))


def circle(diameter: float, bore: float | None = None) -> Section:
    return replace(rectangle(diameter, diameter), diameter=diameter, bore=bore)


@dataclass(frozen=True)
class Prism:
    """A section extruded along its axes."""

    axes: Axes
    section: Section
    length: float

    def moved(self, by: Point) -> "Prism":
        return replace(self, axes=replace(self.axes, origin=shifted(self.axes.origin, by)))


@dataclass(frozen=True)
class Faceted:
    """A closed shell of plane faces, each anticlockwise when seen from outside."""

    faces: tuple[tuple[Point, ...], ...]

    def moved(self, by: Point) -> "Faceted":
        return Faceted(tuple(tuple(shifted(point, by) for point in face) for face in self.faces))


Solid = Prism | Faceted


def block(outline: Iterable[Point2], bottom: float, top: float) -> Prism:
    """An outline in plan, between two levels."""
    return Prism(Axes.upright((0, 0, bottom)), polygon(outline), top - bottom)


def loft(axes: Axes, outlines: Sequence[tuple[float, Ring]]) -> Faceted:
    """A body through anticlockwise outlines at rising stations. Matching edges must be parallel."""
    rings = [tuple(axes.point(station, y, z) for y, z in outline) for station, outline in outlines]
    sides = [
        (near[i - 1], near[i], far[i], far[i - 1]) for near, far in pairwise(rings) for i in range(len(near))
    ]
    return Faceted((rings[0][::-1], *sides, rings[-1]))
