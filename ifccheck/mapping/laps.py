"""Which bar carries on from which."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ifccheck.geometry.boxes import BoxIndex, box_of
from ifccheck.geometry.frame import Frame
from ifccheck.model.elements import Insert
from ifccheck.model.reinforcement import Lap, Run

# Twice what the code allows, so that a lap which is too open is still seen as one.
WIDEST_OFFSET_MM = 300.0
_WIDEST_BUTT_MM = 50.5  # Two covers of 25 mm, whatever the rounding.
_WIDEST_COUPLED_GAP_MM = 150.0
_LEAST_RUN_ON_MM = 100.0
_CONTACT_DIAMETERS = 3
# Bars apart that overlap by more than this are staggered, and hand no force to each other.
_LONGEST_OPEN_LAP_DIAMETERS = 120


def find_laps(
    runs: Sequence[Run], couplers: Sequence[Insert], frame: Frame, vertical_reach: float = 0.0
) -> tuple[Lap, ...]:
    """Pairs each bar end with its nearest partner. Bars apart may differ in z by `vertical_reach`."""
    if len(runs) < 2:
        return ()
    sleeves = (
        BoxIndex(np.array([box_of(frame.to_local(c.solid.vertices)) for c in couplers])) if couplers else None
    )
    ended: set[Run] = set()
    begun: set[Run] = set()
    laps = []
    candidates = _candidates(runs, sleeves, vertical_reach)
    for lap in sorted(candidates, key=lambda lap: (not lap.coupled, _distance(lap), -round(lap.length))):
        if lap.first not in ended and lap.second not in begun:
            ended.add(lap.first)
            begun.add(lap.second)
            laps.append(lap)
    return tuple(sorted(laps, key=lambda lap: lap.start))


def _distance(lap: Lap) -> int:
    """Bars in contact rank alike, so that a true lap is preferred to a butt that happens to be in line."""
    return round(max(lap.offset - (lap.first.bar.diameter + lap.second.bar.diameter) / 2, 0.0) / 2)


def _candidates(runs: Sequence[Run], sleeves: BoxIndex | None, vertical_reach: float) -> Iterator[Lap]:
    heads, tails = (np.array([run.points[index] for run in runs]) for index in (0, -1))
    reach = np.array([_WIDEST_COUPLED_GAP_MM, WIDEST_OFFSET_MM, WIDEST_OFFSET_MM])
    extents = np.stack([np.minimum(heads, tails), np.maximum(heads, tails)], axis=1)
    first, second = BoxIndex(extents).pairs(np.stack([tails - reach, tails + reach], axis=1))
    run_on = (
        np.minimum(heads[second, 0] - heads[first, 0], tails[second, 0] - tails[first, 0]) >= _LEAST_RUN_ON_MM
    )
    for i, j in zip(first[run_on].tolist(), second[run_on].tolist(), strict=True):
        if runs[i].bar is not runs[j].bar and (lap := _lap(runs[i], runs[j], sleeves, vertical_reach)):
            yield lap


def _lap(first: Run, second: Run, sleeves: BoxIndex | None, vertical_reach: float) -> Lap | None:
    middle = (second.start + first.end) / 2
    (y0, z0), (y1, z1) = first.at(middle), second.at(middle)
    lap = Lap(first, second, second.start, first.end, math.hypot(y1 - y0, z1 - z0))
    diameter = max(first.bar.diameter, second.bar.diameter)
    in_line = lap.offset <= diameter + 1 and not (first.end_hook or second.start_hook)
    if (
        in_line
        and sleeves
        and lap.length <= diameter
        and len(sleeves.near(np.array([[middle, y0, z0]] * 2), 1.0))
    ):
        return replace(lap, coupled=True)
    if lap.length <= 1.0:
        return lap if in_line and lap.start - lap.end <= _WIDEST_BUTT_MM else None
    contact = _CONTACT_DIAMETERS * diameter
    if lap.offset <= contact:
        return lap
    longer = max(first.end - first.start, second.end - second.start)
    staggered = lap.length > min(longer / 2, _LONGEST_OPEN_LAP_DIAMETERS * diameter)
    near = lap.offset <= WIDEST_OFFSET_MM and abs(z1 - z0) <= max(vertical_reach, contact)
    return lap if near and not staggered and first.bar.is_wire == second.bar.is_wire else None
