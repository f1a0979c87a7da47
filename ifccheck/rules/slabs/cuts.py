"""Where a slab's panels are cut to look at their steel."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto

import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.model.elements import Kind
from ifccheck.model.slabs import Panel, Slab
from ifccheck.rules.engine.case import Project
from ifccheck.rules.engine.finding import Place
from ifccheck.rules.slabs.steel import Crossings, Steel
from ifccheck.rules.slabs.verdicts import between, oriented

MARGIN_MM = 100.0
"""Cuts keep this far from edges and openings, short of which bars end."""
_SHORTEST_CUT_MM = 400.0
# A topping's mesh may be drawn a little under it.
_UNDER_TOPPING_MM = 30.0
_FURTHEST_MOVE = 0.2


class Station(Enum):
    MIDSPAN = auto()
    ROOT = auto()
    """Of a cantilever."""
    SUPPORT = auto()
    """A continuous one."""
    OTHER = auto()


@dataclass(frozen=True, slots=True, eq=False)
class Cut:
    panel: Panel
    axis: int
    """That of the bars which it crosses."""
    station: Station
    x: float
    start: float
    crossings: Crossings

    @property
    def is_main(self) -> bool:
        """Whether its bars carry the panel."""
        return self.axis in self.panel.spanning and not self.panel.grid

    @property
    def in_tension(self) -> Crossings:
        return self.crossings.bottom if self.station is Station.MIDSPAN else self.crossings.top

    def place(self, start: float, end: float, depth: float) -> Place:
        ends = (oriented(self.axis, self.x, self.start + at, -depth) for at in (start, end))
        return between(self.panel.frame, *ends)


def cuts_of(slab: Slab, project: Project) -> dict[Panel, list[Cut]]:
    steel = project.once(Steel.of, slab)
    return {panel: list(_cuts(panel, steel)) for panel in slab.panels}


def _cuts(panel: Panel, steel: Steel) -> Iterator[Cut]:
    inner = panel.region.buffer(-MARGIN_MM, join_style="mitre")
    if inner.is_empty:
        return
    thickness = panel.grid.typical.topping if panel.grid else panel.thickness
    # One-way ribs are the topping's steel in their own direction.
    for axis in (1,) if panel.grid and not panel.grid.two_way else (0, 1):
        low, high = inner.bounds[axis] + 1.3, inner.bounds[axis + 2] - 1.3
        wanted = [(min(max(x, low), high), x, station) for x, station in _stations(panel, axis)]
        reach = max(_FURTHEST_MOVE * panel.size[axis], 2 * MARGIN_MM)
        stations = [(x, station) for x, ideal, station in wanted if abs(x - ideal) <= reach]
        seen = set()
        for x, station in stations or [((low + high) / 2, Station.OTHER)]:
            for start, end in _stretches(inner, axis, x):
                ends = oriented(axis, x, start, 0.0), oriented(axis, x, end, 0.0)
                found = steel.cut(panel.frame, *ends, thickness)
                if panel.grid:
                    found = found.where(found.depth < thickness + _UNDER_TOPPING_MM)
                key = round(start), round(end), found.bar.tobytes()
                if station is not Station.OTHER or key not in seen:
                    yield Cut(panel, axis, station, x, start, found)
                seen.add(key)


def _stations(panel: Panel, axis: int) -> Iterator[tuple[float, Station]]:
    # A little off the round figures, at which bars end.
    size, edges = panel.size[axis], panel.edges[axis]
    main = not panel.grid and axis in (panel.spanning or (0, 1))
    cantilever = axis in panel.spanning and panel.supports(axis) == 1
    yield 0.5007 * size, Station.MIDSPAN if main and not cantilever else Station.OTHER
    yield 0.2513 * size, Station.OTHER
    yield 0.7487 * size, Station.OTHER
    for edge, face, inward in zip(edges, (0.0, size), (1, -1), strict=True):
        if main and edge.support and (cantilever or edge.continuous):
            inset = edge.width / 2 if edge.support is Kind.COLUMN else 0.0
            yield face + inward * (inset + MARGIN_MM + 1.3), Station.ROOT if cantilever else Station.SUPPORT


def _stretches(region: BaseGeometry, axis: int, x: float) -> list[tuple[float, float]]:
    x0, y0, x1, y1 = region.bounds
    found = [(x0, x1) if axis else (y0, y1)]
    if region.area < (x1 - x0) * (y1 - y0) * (1 - 1e-5):
        line = shapely.LineString([oriented(axis, x, y, 0.0)[:2] for y in (found[0][0] - 1, found[0][1] + 1)])
        bounds = shapely.bounds(shapely.get_parts(line.intersection(region)))
        found = [(start, end) for start, end in bounds[:, [1 - axis, 3 - axis]].tolist()]
    return [(start, end) for start, end in found if end - start >= _SHORTEST_CUT_MM]
