"""Transverse pieces, gathered station by station."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from operator import attrgetter

import numpy as np
import shapely

from ifccheck.geometry.arrays import length_of
from ifccheck.geometry.frame import Frame
from ifccheck.mapping.steel.stirrups import closes, pattern_of
from ifccheck.model.elements import Bar
from ifccheck.model.reinforcement import Form, Pattern, Stirrup, StirrupSet

# Pieces that are tied together lie a bar or two apart; no spacing in use is this small.
_WIDEST_TOUCH_MM = 35.0
_TOUCH_DIAMETERS = 2.6
_SQUARE_TO_AXIS = 0.9
_SHORTEST_LEG_SHARE = 0.4


@dataclass(frozen=True, slots=True)
class _Layout:
    """What a set shares with its copies. Pieces are named by their position in it."""

    largest: tuple[int, ...]
    outline: shapely.Polygon | None
    closed: bool
    closed_by_pieces: bool
    legs: tuple[list[tuple[float, int]], ...]


class StirrupReader:
    """Analyses each distinct shape once. The key is the whole geometry, so it hides no difference."""

    def __init__(self) -> None:
        self._patterns: dict[tuple[bytes, float], Pattern] = {}
        self._layouts: dict[tuple[Pattern, ...], _Layout] = {}

    def sets(self, bars: Sequence[Bar], stations: Sequence[float], frame: Frame) -> tuple[StirrupSet, ...]:
        if not bars:
            return ()
        counts = [len(bar.points) for bar in bars]
        at_zero = frame.to_local(np.concatenate([bar.points for bar in bars]))
        at_zero[:, 0] -= np.repeat(stations, counts)
        grid = np.rint(at_zero * 20 + 0.137).astype(np.int32)
        pieces = []
        for bar, station, (start, end) in zip(
            bars, stations, pairwise([0, *accumulate(counts)]), strict=True
        ):
            key = (grid[start:end].tobytes(), bar.size.diameter)
            if key not in self._patterns:
                self._patterns[key] = pattern_of(bar, at_zero[start:end].copy())
            pieces.append(Stirrup(bar, self._patterns[key], station))
        pieces.sort(key=attrgetter("station"))
        return tuple(map(self._set, _touching(pieces)))

    def _set(self, pieces: list[Stirrup]) -> StirrupSet:
        patterns = tuple([piece.pattern for piece in pieces])
        if patterns not in self._layouts:
            self._layouts[patterns] = _layout(patterns)
        layout = self._layouts[patterns]
        return StirrupSet(
            sum([pieces[index].station for index in layout.largest]) / len(layout.largest),
            tuple(pieces),
            pieces[layout.largest[0]],
            layout.outline,
            layout.closed,
            layout.closed_by_pieces,
            tuple([(at, pieces[index]) for at, index in layout.legs[0]]),
            tuple([(at, pieces[index]) for at, index in layout.legs[1]]),
        )


def _touching(pieces: list[Stirrup]) -> Iterator[list[Stirrup]]:
    group = pieces[:1]
    for before, piece in pairwise(pieces):
        gap = piece.station - before.station
        touch = _WIDEST_TOUCH_MM
        if gap <= touch:
            touch = min(_TOUCH_DIAMETERS * max(piece.pattern.diameter, before.pattern.diameter), touch)
        if gap > touch or piece.station - group[0].station > 3 * touch:
            yield group
            group = []
        group.append(piece)
    yield group


def _layout(patterns: tuple[Pattern, ...]) -> _Layout:
    sizes = [
        (p.enclosure.area if p.enclosure else 0.0, float(np.ptp(p.points[:, 1:], axis=0).max()))
        for p in patterns
    ]
    by_size = sorted(
        range(len(patterns)),
        key=lambda i: (-round(sizes[i][0], -2), -round(sizes[i][1]), patterns[i].diameter),
    )
    largest = tuple(i for i in by_size if np.allclose(sizes[i], sizes[by_size[0]], rtol=0.02))
    outline = _outline(patterns)
    outer = patterns[largest[0]]
    closed = (
        outer.form in (Form.CLOSED, Form.ROUND)
        and outline is not None
        and sizes[largest[0]][0] > 0.9 * outline.area
    )
    together = (
        not closed
        and outline is not None
        and closes((pattern.points[:, 1:] for pattern in patterns), outer.diameter, 0.8 * outline.area)
    )
    extent = np.ptp(np.concatenate([pattern.points[:, 1:] for pattern in patterns]), axis=0)
    return _Layout(
        largest, outline, closed, together, tuple(_legs(patterns, axis, extent[axis]) for axis in (0, 1))
    )


def _outline(patterns: tuple[Pattern, ...]) -> shapely.Polygon | None:
    enclosures = [pattern.enclosure for pattern in patterns if pattern.enclosure]
    if len(enclosures) <= 1:
        return enclosures[0] if enclosures else None
    union = shapely.union_all(enclosures)
    # Hoops that cross, as in an L column, enclose less than their hull.
    outline = (
        union
        if isinstance(union, shapely.Polygon) and union.area < 0.9 * union.convex_hull.area
        else union.convex_hull
    )
    simple = outline.simplify(0.05)
    return simple if isinstance(simple, shapely.Polygon) else None


def _legs(patterns: tuple[Pattern, ...], axis: int, extent: float) -> list[tuple[float, int]]:
    """The legs along y (0) or z (1), each with its other coordinate. Legs that lap each other are one."""
    legs: list[tuple[float, int]] = []
    for index, pattern in enumerate(patterns):
        if pattern.form is Form.ROUND and pattern.enclosure:
            legs += [(bound, index) for bound in pattern.enclosure.bounds[1 - axis :: 2]]
        across: dict[float, float] = {}
        for start, end in pattern.sides:
            if abs(end[axis] - start[axis]) >= _SQUARE_TO_AXIS * length_of(end - start):
                at = float(start[1 - axis] + end[1 - axis]) / 2
                at = next((known for known in across if abs(known - at) < 1.5 * pattern.diameter), at)
                across[at] = across.get(at, 0.0) + abs(end[axis] - start[axis])
        for at, length in across.items():
            lapped = pattern.form is Form.OPEN and any(
                patterns[other].form is Form.OPEN and abs(known - at) < 1.5 * pattern.diameter
                for known, other in legs
            )
            if length >= _SHORTEST_LEG_SHARE * extent and not lapped:
                legs.append((at, index))
    return sorted(legs)
