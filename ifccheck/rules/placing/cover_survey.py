"""Measures the cover of all bars at once."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ifccheck.codes.nsr10.placing import PlacingLimits
from ifccheck.geometry.arrays import Floats, Ints, length_of
from ifccheck.geometry.polylines import Polylines
from ifccheck.geometry.surface import Approaches, Surface, in_steps, nearest_on_edges
from ifccheck.model.building import Building
from ifccheck.model.elements import Bar, Kind, Member
from ifccheck.model.lines import TOLERANCE_MM
from ifccheck.model.materials import Exposure
from ifccheck.rules.engine.case import Project

_EXPOSURES = tuple(Exposure)
_SHORT = -TOLERANCE_MM - 1e-6
_ALIKE_MM = 0.05
# Most faces near a bar are exposed, so the nearest few usually settle it.
_TRIED_IN_EACH_ROUND = (1, 4, 24, np.inf)
_LARGEST_BATCH = 8_000
_LEAST_UPWARD = 0.7


class Cover(NamedTuple):
    """A bar's cover at one face. Negative where it sticks out."""

    bar: Bar
    depth: float
    margin: float
    """Over what is required."""
    exposure: Exposure
    faced: Member | None
    """The member whose face it is. None at a filler block."""
    centre: Floats
    """On the bar's centre-line."""
    surface: Floats
    at_bare_foot: bool
    """Whether the face is the foot of a column that stands on nothing in the model."""


def covers_by_member(building: Building, project: Project) -> dict[Member, list[Cover]]:
    """For `Project.once`: each member's bars that lack cover, and the one with the least to spare."""
    owned = {member: bars for member, bars in building.bars_of.items() if member.covered}
    numbers = {bar: n for n, bar in enumerate(dict.fromkeys(bar for own in owned.values() for bar in own))}
    covers: dict[Member, list[Cover]] = {member: [] for member in owned}
    if numbers:
        survey = _Survey(building, project.edition.limits(PlacingLimits), numbers, owned)
        for member, cover in survey.covers():
            covers[member].append(cover)
    return covers


def in_slab_or_rib(bar: Bar, building: Building) -> bool:
    return _is_slab_or_rib(building.host_of[bar], building)


def _is_slab_or_rib(member: Member, building: Building) -> bool:
    if member in building.segment_of:
        return building.segment_of[member][0].is_rib
    return member.kind not in (Kind.BEAM, Kind.COLUMN)


@dataclass(frozen=True, slots=True, eq=False)
class _Candidates:
    pieces: Approaches
    owner: Ints
    """The member that answers for it."""
    required: Floats
    pair: Ints
    """The same for all of one bar in one owner, but for those at a bare foot."""


class _Survey:
    def __init__(
        self,
        building: Building,
        limits: PlacingLimits,
        numbers: dict[Bar, int],
        owned: dict[Member, tuple[Bar, ...]],
    ) -> None:
        self.building, self.members, self.bars = building, building.members, list(numbers)
        self.rods = Polylines([bar.points for bar in self.bars])
        self.radii = np.array([bar.diameter for bar in self.bars]) / 2
        self.surface = Surface(
            [member.solid for member in self.members],
            [filler.solid for filler in building.inventory.fillers],
            [shape.solid for line in building.lines for shape in line.steel_shapes],
        )
        position = {member: index for index, member in enumerate(self.members)}
        self.host = np.array([position[building.host_of[bar]] for bar in self.bars])
        self.served = np.concatenate(
            [
                self._key(np.array([numbers[bar] for bar in own], dtype=np.intp), position[member])
                for member, own in owned.items()
            ]
        )
        self.exposure = self._exposures()
        self.footless = {
            span.segments[0].member
            for span in building.spans
            if span.line.kind is Kind.COLUMN and span.ends[0].support is None
        }
        self.bare_foot = np.isin(self.surface.solid, [position[member] for member in self.footless])
        self.bare_foot &= self.surface.normals[:, 2] < -_LEAST_UPWARD
        thin = np.array([_is_slab_or_rib(member, building) for member in self.members])[self.host]
        _, samples, self.sort = np.unique(self.radii * (1 - 2 * thin), return_index=True, return_inverse=True)
        self.required = np.array(
            [[limits.cover(e, self.bars[n].size, bool(thin[n])).value for n in samples] for e in _EXPOSURES]
        )

    def _key(self, bars: Ints, members: Ints | int) -> Ints:
        return bars * (len(self.members) + 1) + members + 1

    def _exposures(self) -> Ints:
        """By face. A filler shelters the concrete around it, and no top face is cast against the ground."""
        stated = [*(member.design.exposure for member in self.members), None]
        exposure = np.array([_EXPOSURES.index(e or Exposure.INTERIOR) for e in stated])[self.surface.solid]
        on_ground = exposure == _EXPOSURES.index(Exposure.CAST_AGAINST_EARTH)
        exposure[on_ground & (self.surface.normals[:, 2] > _LEAST_UPWARD)] = _EXPOSURES.index(Exposure.EARTH)
        return exposure

    def _candidates(self) -> _Candidates:
        pieces = self.surface.approaches(self.rods, self.radii)
        faced = self.surface.solid[pieces.face]
        owner = np.where(np.isin(self._key(pieces.rod, faced), self.served), faced, self.host[pieces.rod])
        checked = np.array([member.covered for member in self.members])[owner]
        pieces, owner = pieces[checked], owner[checked]
        pairs = 2 * self._key(pieces.rod, owner) + self.bare_foot[pieces.face]
        required = self.required[self.exposure[pieces.face], self.sort[pieces.rod]]
        return _Candidates(pieces, owner, required, np.unique(pairs, return_inverse=True)[1])

    def _measured(self, found: _Candidates) -> tuple[Floats, Floats]:
        """Depths and their points. Only candidates that could change a result are probed."""
        pieces, count = found.pieces, len(found.owner)
        leaves = pieces.least + pieces.radius < -_ALIKE_MM
        at_worst = np.where(leaves, -np.inf, pieces.least - found.required)
        groups = np.where(at_worst < _SHORT, found.pair, count + found.owner)
        depths, points = np.full(count, np.inf), np.empty((count, 3))
        of_pair, of_owner = np.full(count, np.inf), np.full(len(self.members), np.inf)
        waiting = np.lexsort((in_steps(at_worst), groups))
        for tried in _TRIED_IN_EACH_ROUND:
            rank = np.arange(len(waiting)) - np.searchsorted(groups[waiting], groups[waiting])
            now = (rank < tried) | leaves[waiting]
            rows, waiting = waiting[now], waiting[~now]
            for batch in _batches(rows):
                depths[batch], points[batch] = self.surface.least_exposed(self.rods, pieces[batch])
            for batch in _batches(rows[depths[rows] + pieces.radius[rows] < -_ALIKE_MM]):
                farthest, tips = self.surface.farthest_out(self.rods, self.radii, pieces[batch])
                farther = farthest < depths[batch] - _ALIKE_MM
                depths[batch[farther]], points[batch[farther]] = farthest[farther], tips[farther]
            np.minimum.at(of_pair, found.pair[rows], (depths - found.required)[rows])
            np.minimum.at(of_owner, found.owner[rows], (depths - found.required)[rows])
            matters = np.minimum(
                np.maximum(of_owner - _ALIKE_MM, _SHORT)[found.owner], of_pair[found.pair] - _ALIKE_MM
            )
            waiting = waiting[at_worst[waiting] < matters[waiting]]
        return depths, points

    def covers(self) -> Iterator[tuple[Member, Cover]]:
        found = self._candidates()
        depths, points = self._measured(found)
        margins = depths - found.required
        order = np.argsort(in_steps(margins), kind="stable")[: np.count_nonzero(np.isfinite(margins))]
        short = order[margins[order] < _SHORT]
        rows = np.union1d(_firsts(short, found.pair), _firsts(order, found.owner))
        pieces = found.pieces[rows]
        behind = self.surface.depths(pieces.face, points[rows]) + self.surface.faces.bulges[pieces.face]
        feet = points[rows] + behind[:, None] * self.surface.normals[pieces.face]
        faced = [*self.members, None]
        columns = (
            pieces.rod,
            depths[rows],
            in_steps(margins[rows]),
            self.exposure[pieces.face],
            self.surface.solid[pieces.face],
            self.bare_foot[pieces.face],
            found.owner[rows],
        )
        for centre, foot, bar, depth, margin, exposure, solid, bare, owner in zip(
            points[rows], feet, *(column.tolist() for column in columns), strict=True
        ):
            cover = Cover(
                self.bars[bar], depth, margin, _EXPOSURES[exposure], faced[solid], centre, foot, bare
            )
            yield self.members[owner], cover
        yield from self._strays(pieces.rod[depths[rows] < 0])

    def _strays(self, known: Ints) -> Iterator[tuple[Member, Cover]]:
        """Bars in the air off an edge, which lie square to no face."""
        strays = np.setdiff1d(np.arange(len(self.bars)), known)
        for ends in (self.rods.starts, self.rods.lasts):
            strays = strays[~self.surface.holds(self.rods.points[ends[strays]])]
        middles = self.rods.samples(strays, np.ones_like(strays))
        in_air = ~self.surface.holds(middles)
        for number, centre in zip(strays[in_air].tolist(), middles[in_air], strict=True):
            bar, host = self.bars[number], self.members[self.host[number]]
            if host.covered:
                edge, exposure = (
                    nearest_on_edges(host.solid, centre),
                    host.design.exposure or Exposure.INTERIOR,
                )
                depth = -length_of(edge - centre) - bar.diameter / 2
                margin = depth - self.required[_EXPOSURES.index(exposure), self.sort[number]]
                under_foot = host in self.footless and bool(centre[2] < host.solid.box[0, 2])
                yield host, Cover(bar, depth, margin, exposure, host, centre, edge, under_foot)


def _batches(rows: Ints) -> list[Ints]:
    return [rows[start : start + _LARGEST_BATCH] for start in range(0, len(rows), _LARGEST_BATCH)]


def _firsts(rows: Ints, groups: Ints) -> Ints:
    firsts: Ints = rows[np.unique(groups[rows], return_index=True)[1]]
    return firsts
