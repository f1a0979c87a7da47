"""The rows of a table as forces along a span."""

import re
from typing import Any, NamedTuple

import numpy as np

from ifccheck.geometry.arrays import Bools, Floats, Ints
from ifccheck.rules.strength.placement import Placed

AT_STATION_MM = 20.0
_COLUMNS = ("P", "V2", "V3", "T", "M2", "M3")
_EXTREME = re.compile(r"\b(?:max|min|máx|mín)\w*", re.I)
_APART = 1e7
_JUMP_MM = 0.01


class Loads(NamedTuple):
    """A row for each track, and a column for each section. In N and N·mm, signed as the table is.

    A track is a combination laid along the span in one direction, or a row that acts anywhere.
    """

    p: Floats
    v2: Floats
    v3: Floats
    t: Floats
    m2: Floats
    m3: Floats
    bulge: Floats
    """What a uniform load between two stations adds to `m3`, which is their chord."""
    given: Bools
    """False beyond the stations."""
    jumps: Bools
    """Whether two rows at one station, as under a point load, lie at the section."""
    way: Ints
    anywhere: Bools
    combination: Ints


def on_grid(x: Floats, origin: float) -> Floats:
    """To a tenth of a millimetre, so that float noise makes no second section."""
    return origin + np.rint((x - origin) * 10) / 10


class Tracks:
    """An object's rows, sorted by track and by their place on the line."""

    def __init__(self, placed: Placed, low: float) -> None:
        forces = placed.forces
        values = np.array([forces.p, forces.v2, forces.v3, forces.t, forces.m2, forces.m3])
        lacking = np.isnan(values)
        self.absent = frozenset(_COLUMNS[index] for index in np.flatnonzero(lacking.any(axis=1)))
        values[lacking] = 0.0

        ways = len(placed.ways)
        at = np.concatenate(placed.ways)
        way, row = np.divmod(np.arange(len(at)), len(forces.station))
        anywhere = np.isnan(at)
        track = np.where(anywhere, len(forces.combinations) + row, forces.combination[row]) * ways + way
        at = on_grid(np.where(anywhere, low, at), low)
        # Of two rows at one station, the table's first is on the side of its lower stations.
        lowest = forces.station.argsort()[0]
        falling = np.array([each[lowest] > np.fmin.reduce(each) for each in placed.ways])
        order = np.lexsort((np.where(falling[way], -row, row), at, track))
        at, self._track, self._values = at[order], track[order], values[:, row[order]]

        starts = np.append(True, self._track[1:] != self._track[:-1])
        self._doubled = ~starts & np.append(False, at[1:] - at[:-1] < _JUMP_MM)
        position = np.arange(len(at))
        self.at = at + _JUMP_MM * (position - np.maximum.accumulate(np.where(self._doubled, 0, position)))
        self._firsts = np.flatnonzero(starts)
        self._lasts = np.append(self._firsts[1:], len(at)) - 1
        heads = order[self._firsts]
        self._way, self._anywhere, self._combination = (
            way[heads],
            anywhere[heads],
            forces.combination[row[heads]],
        )

    def along(self, x: Floats) -> tuple[Loads, float]:
        """The forces at sections, and the widest gap between stations that was bridged."""
        at, firsts, lasts = self.at, self._firsts[:, None], self._lasts[:, None]
        within = np.minimum(np.maximum(x, at[firsts]), at[lasts])
        left = (at + _APART * self._track).searchsorted(within + _APART * self._track[firsts], "right") - 1
        right = np.minimum(left + 1, lasts)
        gap = at[right] - at[left]
        share = (within - at[left]) / np.maximum(gap, 1e-6)
        before, after = self._values.take(left, axis=1), self._values.take(right, axis=1)
        p, v2, v3, t, m2, m3 = before + share * (after - before)

        bulge = np.abs(after[1] - before[1]) * gap * share * (1 - share) / 2
        # Where the shear keeps its sign, the moment has no peak between the stations.
        peakless = np.minimum(bulge, np.maximum(before[5], after[5]) - m3)
        bulge = np.where(before[1] * after[1] >= 0, peakless, bulge)
        given = (np.abs(x - within) <= AT_STATION_MM) | self._anywhere[:, None]
        jumps = self._doubled[left] & (share < 1e-6)
        loads = Loads(p, v2, v3, t, m2, m3, bulge, given, jumps, self._way, self._anywhere, self._combination)
        return loads, float(gap.max())


def at_once(loads: Loads, combinations: tuple[str, ...]) -> Loads:
    """With the Max and the Min of each envelope acting together. It may repeat the tracks for each P."""
    stems = [_EXTREME.sub("", name) for name in combinations]
    extreme = np.array([stem != name for stem, name in zip(stems, combinations, strict=True)])
    family = np.array([stems.index(stem) for stem in stems])[loads.combination] * 2 + loads.way
    family = np.where(extreme[loads.combination], family, -1)
    pulled, pressed, v2, v3, t, m2 = worst = np.array(
        [loads.p, loads.p, loads.v2, loads.v3, loads.t, loads.m2]
    )
    for number in set(family.tolist()) - {-1}:
        rows = family == number
        worst[2:, rows] = np.abs(worst[2:, rows]).max(axis=1, keepdims=True)
        pulled[rows], pressed[rows] = loads.p[rows].max(axis=0), loads.p[rows].min(axis=0)
    crossed = loads._replace(p=pulled, v2=v2, v3=v3, t=t, m2=m2)
    if np.array_equal(pressed, pulled):
        return crossed
    both: list[Any] = [np.concatenate([values, values]) for values in crossed]
    return Loads(*both)._replace(p=np.concatenate([pulled, pressed]))
