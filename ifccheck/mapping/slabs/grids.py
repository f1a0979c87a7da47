"""The ribs and cells of one panel."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.geometry.arrays import Floats, Ints
from ifccheck.mapping.slabs.floors import Floor
from ifccheck.mapping.slabs.hollows import filler_centres
from ifccheck.mapping.slabs.plan import commonest, heading
from ifccheck.mapping.slabs.profiles import Profile
from ifccheck.mapping.slabs.ribs import Layout, Ribwork, along, count_ribs
from ifccheck.model.slabs import Cell, Distance, Ribbing, RibGrid


@dataclass(frozen=True, eq=False)
class Grids:
    floor: Floor
    work: Ribwork
    profiles: Mapping[int, Profile]

    def of(self, panel: BaseGeometry, share: BaseGeometry, layout: Layout) -> RibGrid | None:
        """What one element has of a panel's ribs. None where it has none."""
        sides, frame = self.work.sides, self.floor.frame
        everywhere = self.work.rib_sides(panel)
        directions = (layout.angle, layout.angle + math.pi / 2)
        families = [along(sides, everywhere, angle) for angle in directions]
        main = np.concatenate(families) if layout.two_way else families[0]
        held = self._hollow_index.query(share.buffer(-5), "intersects")
        own = main[np.isin(sides.hollow[main], held)]
        measured = [self.profiles[row] for row in own.tolist() if row in self.profiles]
        if not measured:
            return None
        # A rib on the line between two panels is in neither.
        inside = panel.buffer(-5, join_style="mitre")
        inner = [rows[shapely.contains_xy(inside, *sides.centre[rows].T)] for rows in families]
        counts = [count_ribs(sides, rows, angle) for rows, angle in zip(inner, directions, strict=True)]
        cells = self._cells(own, layout)
        spacings = [cell.spacing.length for cell in cells if cell.spacing] or [layout.spacing]
        typical = Ribbing(
            width=commonest(np.array([profile.mean_width for profile in measured])),
            spacing=commonest(np.array(spacings)),
            topping=commonest(np.array([cell.topping.length for cell in cells])),
            depth=commonest(np.array([profile.depth for profile in measured])),
        )
        rows = everywhere[np.isin(sides.hollow[everywhere], held)].tolist()
        ribs = dict.fromkeys(self.profiles[row] for row in rows if row in self.profiles)
        return RibGrid(
            frame, layout.two_way, (counts[0], counts[1]), typical, tuple(p.rib(frame) for p in ribs), cells
        )

    @cached_property
    def _hollow_index(self) -> shapely.STRtree:
        return shapely.STRtree(self.work.hollows.regions)

    def _cells(self, rows: Ints, layout: Layout) -> tuple[Cell, ...]:
        by_hollow: dict[int, list[int]] = {}
        for row in rows.tolist():
            by_hollow.setdefault(int(self.work.sides.hollow[row]), []).append(row)
        # Cross ribs tie each rib to the next, and need not go on from the last one to a beam.
        between_ribs = {
            h for h, own in by_hollow.items() if self.work.is_rib[self.work.sides.facing[own]].any()
        }
        tied = set() if layout.two_way else between_ribs or set(by_hollow)
        return tuple(self._cell(hollow, own, layout, hollow in tied) for hollow, own in by_hollow.items())

    def _cell(self, hollow: int, rows: list[int], layout: Layout, tied: bool) -> Cell:
        clear = self.work.sides.clear[rows].max(axis=1)
        x, y, bottom, top = self._thinnest[hollow].tolist()
        return Cell(
            Distance(top - bottom, ((x, y, bottom), (x, y, top))),
            float(clear.min() if layout.two_way else clear.max()),
            self._spacing(rows),
            self._length(hollow, layout.angle) if tied else None,
            self._permanent.get(hollow),
        )

    def _spacing(self, rows: list[int]) -> Distance | None:
        """The widest. A beam or a solid zone counts as if it held a rib like the one that faces it."""
        sides = self.work.sides
        facing, own = sides.facing[rows], sides.width[rows, None]
        far = np.where(self.work.is_rib[facing], sides.width[facing], own)
        spacings = np.where((facing < 0) | sides.free[facing], 0.0, sides.clear[rows] + (own + far) / 2)
        if spacings.max() <= 0:
            return None
        which, station = divmod(int(np.argmax(spacings + np.array([0.0, 0.1, 0.0]))), spacings.shape[1])
        row, spacing = rows[which], float(spacings[which, station])
        start = sides.stations[row, station] + sides.outward[row] * sides.width[row] / 2
        return self._in_plan(start, start - sides.outward[row] * spacing, int(sides.hollow[row]))

    def _length(self, hollow: int, angle: float) -> Distance:
        hollows, direction = self.work.hollows, heading(angle)
        point = hollows.points[hollow]
        reach = (shapely.get_coordinates(hollows.regions[hollow]) - point) @ direction
        return self._in_plan(point + direction * reach.min(), point + direction * reach.max(), hollow)

    def _in_plan(self, start: Floats, end: Floats, hollow: int) -> Distance:
        z = float(self.work.hollows.toppings[hollow, 0])
        (x0, y0), (x1, y1) = start.tolist(), end.tolist()
        return Distance(math.hypot(x1 - x0, y1 - y0), ((x0, y0, z), (x1, y1, z)))

    @cached_property
    def _fillers(self) -> tuple[Floats, Ints, Ints]:
        """The fillers' centres, and pairs of a filler and the hollow that holds it."""
        centres = filler_centres(self.floor)
        filler, hollow = self._hollow_index.query(np.asarray(shapely.points(centres)), "within")
        return centres, filler, hollow

    @cached_property
    def _thinnest(self) -> Floats:
        """The x, y, bottom and top of the topping over each hollow, or over its highest filler."""
        found = np.hstack([self.work.hollows.points, self.work.hollows.toppings])
        centres, fillers, hollows = self._fillers
        heights = self.floor.plumb.uppermost(centres[fillers])
        for centre, hollow, (bottom, top) in zip(centres[fillers], hollows, heights, strict=True):
            if top - bottom < found[hollow, 3] - found[hollow, 2]:
                found[hollow] = (*centre, bottom, top)
        return found

    @cached_property
    def _permanent(self) -> dict[int, bool | None]:
        answers: dict[int, set[bool | None]] = {}
        for filler, hollow in zip(*(column.tolist() for column in self._fillers[1:]), strict=True):
            answers.setdefault(hollow, set()).add(self.floor.fillers[filler].permanent)
        return {h: False if False in said else None if None in said else True for h, said in answers.items()}
