"""Sections that no bar crosses, as where each storey of a column has a cage that stops at its cover."""

import math
from collections.abc import Iterator, Sequence

from ifccheck.model.elements import Kind
from ifccheck.model.lines import Line
from ifccheck.model.reinforcement import Lap, Run

# The depth of a floor. A longer stretch without bars is missing reinforcement.
_LONGEST_BREAK_MM = 1000.0
_END_TOGETHER_MM = 100.0


def breaks_in(line: Line) -> Iterator[Lap]:
    """A lap of no length from each bar that ends at such a section to the nearest that begins after it.

    In a beam that is for the bottom bars between two supports, since the others may well stop.
    """
    is_column = line.kind is Kind.COLUMN
    runs = sorted((run for run in line.runs if is_column or _is_low(run, line)), key=lambda run: run.start)
    reached = -math.inf
    for run in runs:
        start, end = reached, run.start
        if 0 < end - start <= _LONGEST_BREAK_MM and (is_column or _in_span(line, start, end)):
            yield from _across(line, runs, start, end)
        reached = max(reached, run.end)


def _is_low(run: Run, line: Line) -> bool:
    section = line.section_at((run.start + run.end) / 2)
    return float(run.points[:, 2].min()) < section.bottom + section.depth / 3


def _in_span(line: Line, start: float, end: float) -> bool:
    before = sum(support.end < start for support in line.supports)
    after = sum(support.start > end for support in line.supports)
    return before + after == len(line.supports) and bool(before) == bool(after)


def _across(line: Line, runs: Sequence[Run], start: float, end: float) -> Iterator[Lap]:
    spliced = {lap.first for lap in line.laps}
    ending = [run for run in runs if start - _END_TOGETHER_MM <= run.end <= start]
    beginning = [run for run in runs if end <= run.start <= end + _END_TOGETHER_MM]
    in_floor = any(support.start < start and end < support.end for support in line.supports)
    for first in (run for run in ending if run not in spliced):
        lap = min((_lap(first, second) for second in beginning), key=lambda lap: lap.offset)
        if not (in_floor and first.end_hook and lap.second.start_hook):
            yield lap


def _lap(first: Run, second: Run) -> Lap:
    offset = math.dist(first.at(first.end), second.at(second.start))
    return Lap(first, second, second.start, first.end, offset)
