"""An object's loads against a column's design surfaces, under one reading of what is open."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from ifccheck.codes.nsr10.column_strength import STOCKY_SLENDERNESS
from ifccheck.geometry.arrays import Bools, Floats
from ifccheck.rules.strength.columns.loads import (
    Slender,
    design_moments,
    magnify,
    moments_along,
    slenderness_of,
    turns_of,
)
from ifccheck.rules.strength.columns.sections import Capacity, ColumnBars, screen_of
from ifccheck.rules.strength.placement import Placed
from ifccheck.rules.strength.tracks import Loads, at_once


class Sampled(NamedTuple):
    """An object's forces at some stations of a clear height."""

    placed: Placed
    x: Floats
    loads: Loads
    at_floor: bool = False
    """The stations stand for the joint beyond them, which is not slender."""


class Worst(NamedTuple):
    ratio: float
    case: int
    turn: int
    track: int
    station: int


class Trial:
    """With `strict`, all that is open is taken at its worst; without, at its best."""

    def __init__(self, sampled: Sampled, bars: ColumnBars, strict: bool, sway: float = 1.0) -> None:
        self.sampled, self.bars, self.sway = sampled, bars, sway
        forces, span = sampled.placed.forces, bars.span
        crossed = strict and forces.enveloped
        self.loads = loads = at_once(sampled.loads, forces.combinations) if crossed else sampled.loads
        self.capacities = [bars.capacity_at(x, developed=strict) for x in sampled.x.tolist()]
        self._stations: dict[Capacity, list[int]] = {}
        for station, capacity in enumerate(self.capacities):
            self._stations.setdefault(capacity, []).append(station)
        self._symmetric = all(capacity.section.is_symmetric for capacity in self._stations)
        self.turns = turns_of(span, len(sampled.placed.ways), self._symmetric, crossed)

        moments, axial = sway * moments_along(loads, self.turns), -loads.p
        section, limits, _, _ = self.capacities[len(self.capacities) // 2]
        self.slenderness = max(slenderness_of(span, section, axis)[1] for axis in (0, 1))
        self.slender: list[Slender] = []
        cases = moments[None]
        if self.slenderness > STOCKY_SLENDERNESS and not sampled.at_floor:
            known = loads.given[:, 0] & loads.given[:, -1] & ~loads.anywhere & (not forces.enveloped)
            self.slender = [
                magnify(span, section, a, axial, moments[a], known, strict, limits) for a in (0, 1)
            ]
            cases = design_moments(moments, self.slender, self._symmetric)
        # By case, turn, track and station, as (N, My, Mz).
        self.points = np.stack(np.broadcast_arrays(axial, cases[:, 1], cases[:, 0]), axis=-1)
        if not strict:
            self.points = self._apart(self.points) if forces.enveloped else self.points
            self.points = self.points * loads.given[..., None]
        self._states = np.zeros((*self.points.shape[:-1], 2))

    def _apart(self, points: Floats) -> Floats:
        """An envelope's forces one by one: the axial load, and each moment under its kindest one."""
        noses = np.array([screen_of(capacity).noses for capacity in self.capacities])
        kindest = np.clip(noses, *(edge(points[0, 0, :, :, 0], axis=0)[:, None] for edge in (np.min, np.max)))
        alone = [points * (1.0, 0.0, 0.0), points * (0.0, 1.0, 0.0), points * (0.0, 0.0, 1.0)]
        alone[1][..., 0], alone[2][..., 0] = kindest.T
        return np.concatenate(alone)

    @cached_property
    def _bounds(self) -> tuple[Floats, Floats]:
        floors, ceilings = np.empty((2, *self.points.shape[:-1]))
        for capacity, stations in self._stations.items():
            points, screen = self.points[..., stations, :], screen_of(capacity)
            floor, capped = screen.floor(points.reshape(-1, 3)).reshape(points.shape[:-1]), points[..., 0]
            floors[..., stations] = np.maximum(floor, capped / capacity.cap)
            ceilings[..., stations] = np.maximum(floor * screen.slack, capped / capacity.cap)
        return floors, ceilings

    @property
    def ceiling(self) -> float:
        """No load goes farther towards its surface than this."""
        return float(self._bounds[1].max())

    @property
    def magnifier(self) -> float:
        return self.sway * max((float(each.magnifier.max()) for each in self.slender), default=1.0)

    @property
    def least_magnifier(self) -> float:
        """The greatest magnifier under the kindest turn of the axes."""
        by_turn = [each.magnifier.max(axis=1) for each in self.slender]
        return float(np.max(by_turn, axis=0).min()) if by_turn else 1.0

    def worst(self) -> Worst:
        floors, ceilings = self._bounds
        ratios = self._ratios(ceilings >= floors.max())
        return self._worst_among(ratios)

    def worst_each_way(self) -> dict[tuple[int, int], Worst]:
        """For each turn of the axes and each way of the stations."""
        groups = {
            (turn, way): (np.arange(len(self.turns)) == turn)[:, None, None]
            & (self.loads.way == way)[:, None]
            for turn in range(len(self.turns))
            for way in range(len(self.sampled.placed.ways))
        }
        floors, ceilings = self._bounds
        wanted = np.zeros(floors.shape, dtype=bool)
        for group in groups.values():
            wanted |= group & (ceilings >= np.where(group, floors, 0.0).max())
        ratios = self._ratios(wanted)
        return {key: self._worst_among(np.where(group, ratios, -1.0)) for key, group in groups.items()}

    def _ratios(self, wanted: Bools) -> Floats:
        """Exact where `wanted`, and elsewhere too low to matter."""
        floors, ceilings = self._bounds
        ratios = floors.copy()
        # Where the cap governs for certain, the two bounds meet.
        rows = np.nonzero(wanted & (ceilings > floors))
        for capacity, stations in self._stations.items():
            mine = np.isin(rows[3], stations) if len(self._stations) > 1 else slice(None)
            own = tuple(index[mine] for index in rows)
            if len(own[0]):
                loads = self.points[own]
                if self._symmetric:
                    loads[:, 1:] = np.abs(loads[:, 1:])
                # The ways and the turns repeat many loads.
                keys = loads.round().view("V24").ravel()
                _, distinct, copies = np.unique(keys, return_index=True, return_inverse=True)
                ratio, factor, strain, _ = capacity.usage(loads[distinct])
                ratios[own], self._states[own] = ratio[copies], np.column_stack([strain, factor])[copies]
        return ratios

    def state_of(self, worst: Worst) -> tuple[float, float]:
        """The tensile strain and φ where the ray through that load meets the surface."""
        strain, factor = self._states[worst[1:]].tolist()
        return strain, factor

    @staticmethod
    def _worst_among(ratios: Floats) -> Worst:
        index = np.unravel_index(ratios.round(5).argmax(), ratios.shape)
        return Worst(float(ratios[index]), *map(int, index))
