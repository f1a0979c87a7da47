"""Transverse pieces, gathered station by station."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from ifccheck.geometry.arrays import Floats, length_of
from ifccheck.geometry.frame import Frame
from ifccheck.mapping.steel.stirrups import Pattern, closes, pattern_of
from ifccheck.model.elements import Bar
from ifccheck.model.reinforcement import Form, StirrupSet

# Pieces that are tied together lie a bar or two apart; no spacing in use is this small.
_WIDEST_TOUCH_MM = 35.0
_TOUCH_DIAMETERS = 2.6
_SQUARE_TO_AXIS = 0.9
_SHORTEST_LEG_SHARE = 0.4

_Piece = tuple[float, Bar, Floats, Pattern]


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
        pieces = []
        for station, bar in sorted(zip(stations, bars, strict=True), key=lambda pair: pair[0]):
            points = frame.to_local(bar.points)
            at_zero = points - (station, 0.0, 0.0)
            key = (np.rint(at_zero * 20 + 0.137).astype(np.int32).tobytes(), bar.diameter)
            if key not in self._patterns:
                self._patterns[key] = pattern_of(bar, at_zero)
            pieces.append((station, bar, points, self._patterns[key]))
        return tuple(self._set(group) for group in _touching(pieces))

    def _set(self, group: list[_Piece]) -> StirrupSet:
        patterns = tuple(piece[3] for piece in group)
        if patterns not in self._layouts:
            self._layouts[patterns] = _layout(patterns)
        layout = self._layouts[patterns]
        pieces = tuple(pattern.placed(bar, station, points) for station, bar, points, pattern in group)
        along_y, along_z = (tuple((at, pieces[index]) for at, index in legs) for legs in layout.legs)
        station = sum(group[index][0] for index in layout.largest) / len(layout.largest)
        outer = pieces[layout.largest[0]]
        return StirrupSet(
            station, pieces, outer, layout.outline, layout.closed, layout.closed_by_pieces, along_y, along_z
        )


def _touching(pieces: list[_Piece]) -> Iterator[list[_Piece]]:
    group: list[_Piece] = []
    for piece in pieces:
        if group:
            touch = min(_TOUCH_DIAMETERS * max(piece[1].diameter, group[-1][1].diameter), _WIDEST_TOUCH_MM)
            if piece[0] - group[-1][0] > touch or piece[0] - group[0][0] > 3 * touch:
                yield group
                group = []
        group.append(piece)
    if group:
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
