"""A bar's centre-line as straight legs and the bends between them."""

import math
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np

from ifccheck.geometry.arrays import Floats, lengths_of

_STRAIGHT_RADIANS = math.radians(0.3)
_LARGEST_FACET_RADIANS = math.radians(50)
_SHORTEST_LEG_DIAMETERS = 2.5


@dataclass(frozen=True, slots=True)
class Leg:
    """A straight stretch, between two of the centre-line's points."""

    first: int
    last: int
    length: float


@dataclass(frozen=True, slots=True)
class Bend:
    first: int
    last: int
    angle: float
    """Degrees turned."""
    radius: float
    """Of the centre-line. Zero for a corner that is drawn sharp."""


@dataclass(frozen=True, slots=True)
class BentShape:
    """`bends[i]` lies between `legs[i]` and `legs[i + 1]`.

    There is always a leg at each end: a bar that ends in an arc has the arc's last chord for it.
    """

    legs: tuple[Leg, ...]
    bends: tuple[Bend, ...]
    length: float


def bent_shape(points: Floats, diameter: float) -> BentShape:
    steps = points[1:] - points[:-1]
    lengths = lengths_of(steps)
    cosines = np.einsum("ij,ij->i", steps[:-1], steps[1:]) / (lengths[:-1] * lengths[1:])
    turns = np.arccos(np.minimum(np.maximum(cosines, -1.0), 1.0))
    # The key holds all that the analysis reads, and is the same wherever the bar is placed.
    return _analysed(tuple(lengths.round(2).tolist()), tuple(turns.round(4).tolist()), diameter)


@lru_cache(maxsize=20_000)
def _analysed(lengths: tuple[float, ...], turns: tuple[float, ...], diameter: float) -> BentShape:
    kinks = [0, *(i + 1 for i, turn in enumerate(turns) if turn > _STRAIGHT_RADIANS), len(lengths)]
    chords = [Leg(first, last, sum(lengths[first:last])) for first, last in pairwise(kinks)]
    angles = [turns[kink - 1] for kink in kinks[1:-1]]
    straight = [i for i in range(len(chords)) if not _is_facet(chords, angles, i, diameter)]
    bends = (_bend(chords, angles, before, after) for before, after in pairwise(straight))
    return BentShape(tuple(chords[i] for i in straight), tuple(bends), sum(lengths))


def _is_facet(chords: list[Leg], angles: list[float], index: int, diameter: float) -> bool:
    """Whether a chord is part of an arc."""
    if index in (0, len(chords) - 1) or max(angles[index - 1], angles[index]) > _LARGEST_FACET_RADIANS:
        return False
    length = chords[index].length
    like_neighbour = any(abs(chords[index + side].length - length) < 0.03 * length for side in (-1, 1))
    return length < _SHORTEST_LEG_DIAMETERS * diameter or like_neighbour


def _bend(chords: list[Leg], angles: list[float], before: int, after: int) -> Bend:
    angle = sum(angles[before:after])
    facets = chords[before + 1 : after]
    radius = 0.0
    if facets:
        # Chords that start at the tangent points turn half a step there; tangent ones turn a whole step.
        inner = angles[before + 1 : after - 1]
        step = sum(inner) / len(inner) if inner else angle
        inscribed = not inner or angles[before] + angles[after - 1] < 1.5 * step
        half_chord = sum(facet.length for facet in facets) / len(facets) / 2
        radius = half_chord / (math.sin(step / 2) if inscribed else math.tan(step / 2))
    return Bend(chords[before].last, chords[after].first, math.degrees(angle), radius)
