"""Levels of a column that no bar crosses, as where each storey has a cage that stops at its cover."""

import math
from collections.abc import Iterator

from ifccheck.model.elements import Kind
from ifccheck.model.lines import Line
from ifccheck.model.reinforcement import Lap, Run

# The depth of a floor. A longer stretch without bars is missing reinforcement.
_LONGEST_BREAK_MM = 1000.0
_END_TOGETHER_MM = 100.0


def breaks_in(line: Line) -> Iterator[Lap]:
    """A lap of no length from each bar that ends at such a level to the nearest that begins after it."""
    if line.kind is not Kind.COLUMN or not line.runs:
        return
    runs = sorted(line.runs, key=lambda run: run.start)
    reached = runs[0].end
    for run in runs[1:]:
        if 0 < run.start - reached <= _LONGEST_BREAK_MM:
            yield from _across(line, reached, run.start)
        reached = max(reached, run.end)


def _across(line: Line, start: float, end: float) -> Iterator[Lap]:
    spliced = {lap.first for lap in line.laps}
    ending = [run for run in line.runs if start - _END_TOGETHER_MM <= run.end <= start]
    beginning = [run for run in line.runs if end <= run.start <= end + _END_TOGETHER_MM]
    in_floor = any(support.start < start and end < support.end for support in line.supports)
    for first in (run for run in ending if run not in spliced):
        lap = min((_lap(first, second) for second in beginning), key=lambda lap: lap.offset)
        if not (in_floor and first.end_hook and lap.second.start_hook):
            yield lap


def _lap(first: Run, second: Run) -> Lap:
    return Lap(
        first, second, second.start, first.end, math.dist(first.at(first.end), second.at(second.start))
    )
