"""The frame's dimensions, and what beams, joists and columns share.

The figures in this package's comments are for f'c = 28 MPa and fy = 420 MPa; clauses are NSR-10's.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import sqrt

from sample_models.members import Member, stations
from sample_models.sizes import Size, diameter_of, tie_bend
from sample_models.solids import Point2

# With fragile partitions a simple span needs a depth of l/11: 400 for the joists and 436 for the girders.
BAY_X = 4400
BAY_Y = 4800
STOREY_HEIGHT = 3000
BEAM_WIDTH = 350
BEAM_DEPTH = 450
COLUMN_SIDE = 450  # at least 20 diameters of the beams' No. 6 bars (C.21.7.2.3)
COVER = 40
CRANK_LENGTH = 150  # one diameter aside in this length is flatter than 1 in 6 (C.7.8.1)


def corner_inset(stirrup: Size, bar: Size) -> float:
    """From a stirrup's outer faces to the centre of the bar that nests in its bend."""
    tie, radius = diameter_of(stirrup), diameter_of(bar) / 2
    return tie + radius + (tie_bend(tie) / 2 - radius) * (1 - sqrt(0.5))


def zoned(marks: Iterable[float], close: float, wide: float, middle: tuple[float, float]) -> list[float]:
    """Stations at every mark and evenly between them: up to `wide` apart in the middle zone, else `close`."""
    ordered = sorted({*marks, *middle})
    found = ordered[:1]
    for start, end in pairwise(ordered):
        spacing = wide if middle[0] <= start and end <= middle[1] else close
        found += stations(start, end, spacing, even=True)[1:]
    return found


@dataclass(frozen=True)
class Row:
    """A layer of bars that runs the whole length of a line of spans."""

    role: str
    size: Size
    places: Sequence[Point2]
    cranks: Sequence[Point2]  # how each bar steps aside to lap
    lap: float
    lap_start: float | None  # from the support's face; None centres the lap in the span
    embedment: float
    hook: float


def has_laps(span_index: int) -> bool:
    """Laps in every second span keep bars under the stock length of 12 m."""
    return span_index % 2 == 1


def place_row(spans: Sequence[Member], row: Row) -> None:
    owner, start, hook = spans[0], -row.embedment, row.hook
    toward = (0, -1 if row.role == "top" else 1)
    for index, span in enumerate(spans):
        if not has_laps(index):
            continue
        lap_start = (span.length - row.lap) / 2 if row.lap_start is None else row.lap_start
        begins = owner.axes.local(span.axes.point(lap_start))[0]
        for (y, z), aside in zip(row.places, row.cranks, strict=True):
            owner.bar(
                y,
                z,
                start,
                begins + row.lap,
                row.size,
                hooks=(hook, 0),
                toward=toward,
                crank=(begins - CRANK_LENGTH, begins, *aside),
                role=row.role,
                mark=f"{owner.name} cranked {row.role}",
            )
        owner, start, hook = span, lap_start, 0
    end = owner.axes.local(spans[-1].axes.point(spans[-1].length + row.embedment))[0]
    owner.bars_at(row.places, start, end, row.size, hooks=(hook, row.hook), toward=toward, role=row.role)
