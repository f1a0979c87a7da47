"""A slab's bars, sorted by direction, with their laps."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np
import shapely

from ifccheck.geometry.boxes import BoxIndex
from ifccheck.geometry.frame import Frame
from ifccheck.geometry.polylines import Polylines
from ifccheck.mapping.laps import find_laps
from ifccheck.mapping.runs import runs_along
from ifccheck.mapping.slabs.plan import apart, main_angle, turned
from ifccheck.model.elements import Bar, Insert, Member
from ifccheck.model.reinforcement import Lap
from ifccheck.model.slabs import Mat, Slab

_SAME_DIRECTION = math.radians(5)
_STEEPEST_LEG = 0.3
_LONGEST_HOOK_DIAMETERS = 25
# Slabs on the two sides of a beam are at most this far apart, and a little more vertically than a lap.
_NEIGHBOURHOOD = np.array([[-1000.0, -1000.0, -50.0], [1000.0, 1000.0, 50.0]])

Neighbours = Sequence[tuple[Slab, Sequence[Bar]]]


def reinforce_slabs(
    slabs: Sequence[Slab], bars_of: Mapping[Member, Sequence[Bar]], couplers: Sequence[Insert]
) -> list[Slab]:
    """Each slab with its bars. A lap between the bars of two slabs goes to the nearer one."""
    index = BoxIndex(np.array([slab.member.solid.box for slab in slabs]))
    steel = [bars_of.get(slab.member, ()) for slab in slabs]
    boxes = [BoxIndex(Polylines([bar.points for bar in bars]).boxes) for bars in steel]
    reinforced = []
    for own, slab in enumerate(slabs):
        around = slab.member.solid.box + _NEIGHBOURHOOD
        others = [other for other in index.near(around) if other != own and steel[other]]
        neighbours = [(slabs[i], [steel[i][j] for j in boxes[i].near(around)]) for i in others]
        reinforced.append(reinforce_slab(slab, steel[own], couplers, neighbours))
    return reinforced


def reinforce_slab(
    slab: Slab, bars: Sequence[Bar], couplers: Sequence[Insert], neighbours: Neighbours = ()
) -> Slab:
    if not bars:
        return slab
    holders: dict[Bar, list[Slab]] = {}
    for holder, held in ((slab, bars), *neighbours):
        for bar in held:
            holders.setdefault(bar, []).append(holder)
    mats = []
    for frame, alike in _by_direction(slab.frame, list(holders)):
        runs = [run for bar in alike for run in runs_along(bar, frame)]
        own = tuple(run for run in runs if holders[run.bar][0] is slab)
        if own:
            laps = find_laps(runs, couplers, frame)
            mats.append(Mat(frame, own, tuple(lap for lap in laps if _keeper(lap, frame, holders) is slab)))
    return replace(slab, bars=tuple(bars), mats=tuple(mats))


def _by_direction(frame: Frame, bars: list[Bar]) -> Iterator[tuple[Frame, list[Bar]]]:
    """The bars of each direction in plan, the heaviest direction first. A bent bar may be in two."""
    owners, chords = [], []
    for number, bar in enumerate(bars):
        if len(bar.points) == 2:
            owners.append(number)
            chords.append(bar.points[1] - bar.points[0])
            continue
        legs = bar.shape.legs
        shortest = min(max(leg.length for leg in legs), _LONGEST_HOOK_DIAMETERS * bar.diameter)
        for leg in legs:
            if leg.length >= shortest:
                owners.append(number)
                chords.append(bar.points[leg.last] - bar.points[leg.first])
    x, y, z = frame.axes @ np.array(chords).T
    angles, lengths = np.arctan2(y, x), np.hypot(x, y)
    left = np.abs(z) < _STEEPEST_LEG * lengths
    while left.any():
        angle = main_angle(angles[left], lengths[left])
        alike = left & (apart(angles, angle) < _SAME_DIRECTION)
        left &= ~alike
        yield turned(frame, angle), [bars[number] for number in np.unique(np.array(owners)[alike])]


def _keeper(lap: Lap, frame: Frame, holders: Mapping[Bar, list[Slab]]) -> Slab:
    """Of the slabs that hold either bar, the nearest to the lap; then the first by GlobalId."""
    slabs = list(dict.fromkeys(holders[lap.first.bar] + holders[lap.second.bar]))
    if len(slabs) == 1:
        return slabs[0]
    point = sum(frame.point(lap.middle, *run.at(lap.middle)) for run in (lap.first, lap.second)) / 2

    def remoteness(slab: Slab) -> tuple[int, str, int]:
        distance = slab.outline.distance(shapely.Point(slab.frame.to_local(np.asarray(point))[:2]))
        # The odd offset keeps round distances away from the step of the rounding.
        return int(distance + 0.37), slab.member.identity.global_id, slab.member.identity.source

    return min(slabs, key=remoteness)
