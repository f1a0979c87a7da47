"""Places bars in a beam, column or rib by its own axes."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import ceil, cos, pi, sin
from typing import TYPE_CHECKING, Any, Literal

from sample_models import shapes
from sample_models.bends import bend_radius
from sample_models.records import Bar, Part
from sample_models.shapes import Hook
from sample_models.sizes import Size, diameter_of, main_bend, main_tail, tie_bend, tie_tail
from sample_models.solids import Axes, Bounds, Point, Point2, Section, shifted

if TYPE_CHECKING:
    from sample_models.scene import Scene

Hooks = float | tuple[float, float]  # degrees, at both ends or at each


def stations(first: float, last: float, spacing: float, *, even: bool = False) -> list[float]:
    """From first at exactly `spacing`, not beyond last; if `even`, up to last at no more than `spacing`."""
    if even:
        return shapes.spread(first, last, ceil((last - first) / spacing - 1e-9) + 1)
    return [first + i * spacing for i in range(int((last - first) / spacing + 1e-9) + 1)]


def _pair(hooks: Hooks) -> tuple[float, float]:
    return hooks if isinstance(hooks, tuple) else (hooks, hooks)


def _tie_hooks(
    size: Size, hooks: Hooks, bend: float | None, tail: float | None
) -> tuple[float, tuple[Hook, Hook]]:
    db = diameter_of(size)
    bend = tie_bend(db) if bend is None else bend
    first, last = (Hook(angle, bend_radius(bend, db), tail or tie_tail(db, angle)) for angle in _pair(hooks))
    return bend, (first, last)


@dataclass(eq=False)
class Member:
    """`bend` is an inside diameter and `tail` a hook's straight end; both default to the code's least.

    Keywords that a method does not name (material, role, label, ...) go to the `Bar` records.
    """

    scene: "Scene"
    name: str
    part: Part
    axes: Axes
    section: Section
    length: float
    cover: float = 40

    @property
    def global_id(self) -> str:
        return self.part.global_id

    def inset(self, by: float) -> Bounds:
        y0, z0, y1, z1 = self.section.bounds
        return (y0 + by, z0 + by, y1 - by, z1 - by)

    def select(self, role: str | None = None, between: tuple[float, float] | None = None) -> list[Bar]:
        """This member's bars; `between` keeps those whose middle is within two stations."""
        bars = self.scene.select(member=self.name, role=role)
        return [bar for bar in bars if between is None or between[0] <= self.station_of(bar) <= between[1]]

    def station_of(self, bar: Bar) -> float:
        along = [self.axes.local(point)[0] for point in bar.points]
        return round((min(along) + max(along)) / 2, 6)

    def bent(self, paths: Iterable[Sequence[Point]], size: Size, **options: Any) -> list[Bar]:
        """A set of bars of any shape, each from its (station, y, z) corner points."""
        placed = [[self.axes.point(*point) for point in path] for path in paths]
        return self.scene.bar_set(placed, size, member=self.name, storey=self.part.storey, **options)

    def bar(
        self,
        y: float,
        z: float,
        start: float | None = None,
        end: float | None = None,
        size: Size = 6,
        **options: Any,
    ) -> Bar:
        """One longitudinal bar; see `bars_at`."""
        return self.bars_at([(y, z)], start, end, size, **options)[0]

    def bars_at(
        self,
        places: Iterable[Point2],
        start: float | None = None,
        end: float | None = None,
        size: Size = 6,
        *,
        hooks: Hooks = 0,
        toward: Point2 | None = None,
        crank: tuple[float, float, float, float] | None = None,
        bend: float | None = None,
        tail: float | None = None,
        **options: Any,
    ) -> list[Bar]:
        """Longitudinal bars from start to end, which are measured to the outside of any hook.

        Hooks point along z towards the centre, or `toward` a unit (y, z). With `crank` = (from, to, dy, dz),
        a bar steps aside between two stations.
        """
        db = diameter_of(size)
        bend = main_bend(db) if bend is None else bend
        first, last = (
            Hook(angle, bend_radius(bend, db), tail or main_tail(db, angle)) for angle in _pair(hooks)
        )
        start = (self.cover if start is None else start) + (db / 2 if first.angle else 0)
        end = (self.length - self.cover if end is None else end) - (db / 2 if last.angle else 0)
        dy, dz = crank[2:] if crank else (0, 0)
        paths = []
        for y, z in places:
            way = toward or (0, -1 if z > 0 else 1)
            inward = (0, way[0], way[1])
            step = [(crank[0], y, z), (crank[1], y + dy, z + dz)] if crank else []
            head = first.points((start, y, z), (-1, 0, 0), inward)[::-1]
            paths.append([*head, *step, *last.points((end, y + dy, z + dz), (1, 0, 0), inward)])
        return self.bent(paths, size, bend=bend, **options)

    def bars(
        self,
        face: Literal["top", "bottom", "around"] = "bottom",
        count: int | tuple[int, int] = 2,
        size: Size = 6,
        start: float | None = None,
        end: float | None = None,
        *,
        cover: float | None = None,
        stirrup: Size = 3,
        inward: float = 0,
        **options: Any,
    ) -> list[Bar]:
        """A row of bars whose centres are cover + stirrup + db/2 from the faces; see `bars_at`.

        `inward` moves a row towards the centre, for a second layer. "around" takes (bars along b, bars
        along h), or a total: any in a round section, otherwise a multiple of four.
        """
        cover = self.cover if cover is None else cover
        y0, z0, y1, z1 = bounds = self.inset(cover + diameter_of(stirrup) + diameter_of(size) / 2)
        if face != "around":
            z = z1 - inward if face == "top" else z0 + inward
            places = [(y, z) for y in shapes.spread(y0, y1, count[0] if isinstance(count, tuple) else count)]
            options.setdefault("role", face)
        elif isinstance(count, tuple):
            places = shapes.around(bounds, *count)
        elif self.section.diameter:
            places = [(y1 * cos(2 * pi * i / count), y1 * sin(2 * pi * i / count)) for i in range(count)]
        elif count % 4:
            raise ValueError(f"{count} bars do not go evenly around a rectangle; give (along b, along h).")
        else:
            places = shapes.around(bounds, count // 4 + 1, count // 4 + 1)
        return self.bars_at(places, start, end, size, **options)

    def stirrups(
        self,
        at: Iterable[float],
        size: Size = 3,
        cover: float | None = None,
        hooks: Hooks = 135,
        *,
        shape: Literal["closed", "open", "cap"] = "closed",
        outside: Bounds | None = None,
        lap: float = 150,
        bend: float | None = None,
        tail: float | None = None,
        **options: Any,
    ) -> list[Bar]:
        """Stirrups or ties at these stations: closed, a U ("open") or an inverted U ("cap").

        `outside` = (y0, z0, y1, z1) gives their outer size in place of the cover. A round section gets
        round hoops, whose ends overlap by `lap`.
        """
        db = diameter_of(size)
        bend, ends = _tie_hooks(size, hooks, bend, tail)
        outer = outside or self.inset(self.cover if cover is None else cover)
        y0, z0, y1, z1 = outer[0] + db / 2, outer[1] + db / 2, outer[2] - db / 2, outer[3] - db / 2
        options.setdefault("role", "stirrup")
        if self.section.diameter and not outside:
            rings = [shapes.round_hoop(y1, lap, ends[0], db, phase) for phase in (0, pi)]
            head, ring, foot = rings[0]
            bends = [*[bend] * len(head), *[2 * y1 - db] * len(ring), *[bend] * len(foot)]
            paths = [[*head, *ring, *foot] for head, ring, foot in rings]
            return self._repeat(paths, at, size, bend=tuple(bends[1:-1]), **options)
        if shape == "closed":
            path = shapes.closed_stirrup((y0, z0, y1, z1), ends, db)
        else:
            path = shapes.open_stirrup((y0, z0, y1, z1) if shape == "open" else (y0, z1, y1, z0), ends)
        return self._repeat([path], at, size, bend=bend, **options)

    def crossties(
        self,
        at: Iterable[float],
        size: Size = 3,
        cover: float | None = None,
        hooks: Hooks = 135,
        *,
        y: float = 0,
        z: float | None = None,
        flip: bool = False,
        bend: float | None = None,
        tail: float | None = None,
        **options: Any,
    ) -> list[Bar]:
        """Single legs along z that hook around the bars at `y`, or along y around those at `z`.

        The leg passes the bars on the side of lower y or z, unless `flip`. They change ends at each station.
        Placed a diameter from their hoop, they touch it.
        """
        bend, ends = _tie_hooks(size, hooks, bend, tail)
        y0, z0, y1, z1 = self.inset((self.cover if cover is None else cover) + diameter_of(size) / 2)
        way = -1 if flip else 1
        side = way * ends[0].radius
        paths = [
            shapes.hooked((0, y - side, z0), (0, y - side, z1), (0, 0, 1), (0, way, 0), pair)
            if z is None
            else shapes.hooked((0, y0, z - side), (0, y1, z - side), (0, 1, 0), (0, 0, way), pair)
            for pair in (ends, (ends[1], ends[0]))
        ]
        return self._repeat(paths, at, size, bend=bend, **{"role": "crosstie", **options})

    def single_legs(
        self,
        at: Iterable[float],
        size: Size = 2,
        cover: float | None = None,
        hooks: Hooks = 180,
        **options: Any,
    ) -> list[Bar]:
        """A joist's one-legged stirrups, hooked around its top and bottom bars."""
        return self.crossties(at, size, cover, hooks, **{"role": "stirrup", **options})

    def spiral(
        self,
        pitch: float,
        size: Size = 3,
        start: float | None = None,
        end: float | None = None,
        cover: float | None = None,
        **options: Any,
    ) -> Bar:
        db = diameter_of(size)
        radius = self.inset((self.cover if cover is None else cover) + db / 2)[2]
        start = self.cover + db / 2 if start is None else start
        end = self.length - self.cover - db / 2 if end is None else end
        path = shapes.helix(radius, start, end, (end - start) / pitch)
        # A helix curves less than its circle: ask for a wide bend, and it is tightened to fit.
        return self.bent([path], size, bend=4 * radius, **{"role": "spiral", **options})[0]

    def _repeat(
        self, paths: Sequence[list[Point]], at: Iterable[float], size: Size, **options: Any
    ) -> list[Bar]:
        copies = [[shifted(point, (s, 0, 0)) for point in paths[i % len(paths)]] for i, s in enumerate(at)]
        return self.bent(copies, size, **options)
