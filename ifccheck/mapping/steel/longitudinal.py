"""Which bars run along a line as its own."""

from collections.abc import Sequence
from itertools import permutations

import numpy as np
import shapely

from ifccheck.geometry.arrays import Bools, Floats
from ifccheck.mapping.concrete import Concrete
from ifccheck.mapping.runs import runs_along
from ifccheck.mapping.steel.surroundings import Surroundings
from ifccheck.model.elements import Bar, Kind
from ifccheck.model.lines import Line, Segment
from ifccheck.model.reinforcement import Run
from ifccheck.model.sections import Shape

# A bar this far out in the air is still the member's, with a cover fault.
_STICKS_OUT_MM = 60.0
_LEAST_REACH_MM = 50.0
_SAME_SERIES_MM = 5.0

Found = list[tuple[int, Run]]
"""A line's runs, each with its bar's position in the line's surroundings."""


def runs_in(
    around: Surroundings, line: Line, bars: Sequence[Bar], eligible: Bools, concrete: Concrete
) -> Found:
    """`line` already has its stirrups."""
    sections = [section for s in line.segments for section in (s.section, *dict(s.profile).values())]
    outlines = {id(stirrups.outline): stirrups.outline for stirrups in line.stirrups}
    cages = [outline.bounds for outline in outlines.values() if outline]
    bounds = np.array([*((s.left, s.bottom, s.right, s.top) for s in sections), *cages])
    low, high = bounds[:, :2].min(axis=0) - _STICKS_OUT_MM, bounds[:, 2:].max(axis=0) + _STICKS_OUT_MM
    reach = np.minimum(around.high[:, 0], around.end) - np.maximum(around.low[:, 0], around.start)
    near = eligible[around.bars] & (reach >= min(_LEAST_REACH_MM, (line.end - line.start) / 2))
    near &= ((around.high[:, 1:] >= low) & (around.low[:, 1:] <= high)).all(axis=1)
    return [
        (index, run)
        for index in np.flatnonzero(near).tolist()
        for run in runs_along(bars[around.bars[index]], line.frame)
        if _lies_in(run, line, around, concrete)
    ]


def _lies_in(run: Run, line: Line, around: Surroundings, concrete: Concrete) -> bool:
    shared = [s for s in line.segments if s.start < run.end and s.end > run.start]
    if not shared:
        # Wholly beyond the concrete, as a starter that stops in the footing or a bar that laps in a joint.
        x = min(max((run.start + run.end) / 2, around.start), around.end)
        return run.start <= x <= run.end and _outside(run, line.segment_at(x), x) <= 0
    return any(_lies_along(run, segment, line, concrete) for segment in shared)


def _outside(run: Run, segment: Segment, x: float) -> float:
    (y, z), section = run.at(x), segment.section_at(x)
    if section.shape is not Shape.RECTANGLE:
        return float(section.region.distance(shapely.Point(y, z)))
    return max(section.left - y, y - section.right, section.bottom - z, z - section.top)


def _lies_along(run: Run, segment: Segment, line: Line, concrete: Concrete) -> bool:
    start, end = max(run.start, segment.start), min(run.end, segment.end)
    xs = (0.8 * start + 0.2 * end, 0.2 * start + 0.8 * end)
    outside = max(_outside(run, segment, x) for x in xs)
    if outside <= 0 or all(_in_cage(run, line, x) for x in xs):
        return True
    probes = line.frame.to_world(np.array([[x, *run.at(x)] for x in xs]))
    return outside <= _STICKS_OUT_MM and not concrete.fills(probes, line.members).any()


def _in_cage(run: Run, line: Line, x: float) -> bool:
    nearest = min(line.stirrups, key=lambda stirrups: abs(stirrups.station - x), default=None)
    outlines = [spiral.outline for spiral in line.spirals]
    outlines += [nearest.outline] if nearest and nearest.outline else []
    y, z = run.at(x)
    return any(
        left <= y <= right and bottom <= z <= top for left, bottom, right, top in shapely.bounds(outlines)
    )


def without_neighbours_bars(found: list[Found], lines: Sequence[Line]) -> list[Found]:
    """Where members overlap, as secant piles do, a bar in the cage of one is not the other's too."""
    claimants: dict[Bar, list[tuple[Line, Run]]] = {}
    for line, runs in zip(lines, found, strict=True):
        for _, run in runs:
            claimants.setdefault(run.bar, []).append((line, run))
    foreign = {
        run
        for claims in claimants.values()
        for (line, run), (other, rival) in permutations(claims, 2)
        if line is not other and _is_caged_elsewhere(run, line, rival, other)
    }
    return [[pair for pair in runs if pair[1] not in foreign] for runs in found]


def _is_caged_elsewhere(run: Run, line: Line, rival: Run, other: Line) -> bool:
    x = (max(run.start, line.start) + min(run.end, line.end)) / 2
    station = float(other.frame.to_local(line.frame.point(x, *run.at(x)))[0])
    return (
        other.start < station < other.end and _in_cage(rival, other, station) and not _in_cage(run, line, x)
    )


def without_slab_bars(found: Found, around: Surroundings, line: Line, free: Bools) -> Found:
    """Leaves out the bars of a slab's series that happen to lie inside a beam. `free` bars are in no line."""
    outsiders = np.flatnonzero(free[around.bars])
    if line.kind is not Kind.BEAM or not len(outsiders) or not found:
        return found
    # Bars of one series have the same box, but for a shift in y.
    traits = np.column_stack(
        [around.low[:, [0, 2]], around.high[:, [0, 2]], around.high[:, 1] - around.low[:, 1]]
    )
    own = [index for index, _ in found]
    alike = np.abs(traits[own][:, None, :] - traits[outsiders]).max(axis=2) <= _SAME_SERIES_MM
    return [
        (index, run)
        for (index, run), siblings in zip(found, alike, strict=True)
        if not (
            siblings.any()
            and _in_series(run, line, around.low[outsiders[siblings], 1] - around.low[index, 1])
        )
    ]


def _in_series(run: Run, line: Line, offsets: Floats) -> bool:
    if any(s.outline for s in line.stirrups) and not _in_cage(run, line, (run.start + run.end) / 2):
        return True
    for side in (np.sort(offsets[offsets > 0]), np.sort(-offsets[offsets < 0])):
        if len(side) >= 2 and (pitch := side[1] - side[0]) > 2 * _SAME_SERIES_MM:
            steps = round(side[0] / pitch)
            if steps >= 1 and abs(side[0] - steps * pitch) <= _SAME_SERIES_MM:
                return True
    return False
