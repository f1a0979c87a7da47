"""Which bars are stirrups, ties or spirals, and of which line."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ifccheck.geometry.arrays import Bools, Floats
from ifccheck.mapping.steel.stirrups import spiral_of
from ifccheck.mapping.steel.surroundings import Surroundings, section_boxes
from ifccheck.model.elements import Bar, Kind
from ifccheck.model.lines import Line
from ifccheck.model.reinforcement import Spiral

_LEAST_SHARE_INSIDE = 0.5
# A short slab bar over a beam is a single leg too, so a single leg must lie all inside.
_LEAST_SHARE_INSIDE_FOR_ONE_LEG = 0.9
_LEAST_SHARE_OF_SECTION = 0.3
# A set that overruns its concrete by this much is still that member's.
_OVERRUN_MM = 600.0


class Claim(NamedTuple):
    line: Line
    bar: int
    station: float
    strength: list[float]
    spiral: Spiral | None = None


def transverse_claims(
    surroundings: Sequence[Surroundings], bars: Sequence[Bar], diameters: Floats, lengths: Floats
) -> list[Claim]:
    """Each transverse bar goes to the line that it fits best, and to several only where they coincide."""
    claims = [claim for around in surroundings for claim in _claims(around, bars, diameters, lengths)]
    best: dict[int, list[float]] = {}
    for claim in claims:
        if claim.strength > best.setdefault(claim.bar, claim.strength):
            best[claim.bar] = claim.strength
    return [claim for claim in claims if claim.strength == best[claim.bar]]


def _claims(around: Surroundings, bars: Sequence[Bar], diameters: Floats, lengths: Floats) -> Iterator[Claim]:
    line, diameter = around.line, diameters[around.bars]
    stations = (around.low[:, 0] + around.high[:, 0]) / 2
    thickness = around.high[:, 0] - around.low[:, 0]
    low, high = around.low[:, 1:] - diameter[:, None], around.high[:, 1:] + diameter[:, None]
    sections = section_boxes(line, stations)
    size, room = high - low, sections[:, 1] - sections[:, 0]
    shared = np.maximum(np.minimum(high, sections[:, 1]) - np.maximum(low, sections[:, 0]), 0.0)
    inside, filled = (shared / size).min(axis=1), shared / room

    one_leg = size.min(axis=1) < 0.25 * size.max(axis=1)
    lying = one_leg & (size[:, 0] > size[:, 1]) if line.kind is Kind.BEAM else one_leg
    fits = inside >= np.where(lying, _LEAST_SHARE_INSIDE_FOR_ONE_LEG, _LEAST_SHARE_INSIDE)
    fits &= filled.max(axis=1) >= _LEAST_SHARE_OF_SECTION
    beyond = np.maximum(around.start - around.high[:, 0], around.low[:, 0] - around.end)
    fits &= (beyond <= diameter) | ((beyond <= _OVERRUN_MM) & (filled.min(axis=1) > 0.5) & (inside > 0.95))

    flat = thickness <= 0.35 * size.max(axis=1) + diameter
    winds = (lengths[around.bars] > 2.7 * size.sum(axis=1)) & (filled.min(axis=1) >= _LEAST_SHARE_OF_SECTION)
    leans = (thickness <= 1.1 * size[:, 1]) & (filled.min(axis=1) > 0.5) & (line.kind is Kind.BEAM)
    at_home = ~_in_supports(line, stations) if line.kind is Kind.BEAM else np.ones(len(stations), dtype=bool)
    strengths = np.column_stack(
        [beyond <= diameter, at_home, -np.round(thickness / 10), (inside * filled.prod(axis=1)).round(2)]
    )
    chosen = np.flatnonzero(fits & (flat | winds | leans))
    columns = (column[chosen].tolist() for column in (around.bars, stations, strengths, winds, flat, leans))
    for number, station, strength, may_wind, is_flat, may_lean in zip(*columns, strict=True):
        bar = bars[number]
        spiral = spiral_of(bar, line.frame.to_local(bar.points)) if may_wind else None
        if not bar.is_wire and (spiral or is_flat or (may_lean and _is_inclined_stirrup(bar, line))):
            yield Claim(line, number, station, strength, spiral)


def _in_supports(line: Line, stations: Floats) -> Bools:
    faces = [face for support in line.supports for face in (support.start + 1, support.end - 1)]
    inside: Bools = np.searchsorted(faces, stations) % 2 == 1
    return inside


def _is_inclined_stirrup(bar: Bar, line: Line) -> bool:
    """Three sides or more, in a plane that holds the beam's width and leans 45° at most."""
    points = line.frame.to_local(bar.points)[:, [0, 2]]
    _, spreads, directions = np.linalg.svd(points - points.mean(axis=0), full_matrices=False)
    return bool(len(bar.shape.legs) >= 3 and spreads[1] < 0.08 * spreads[0] and abs(directions[0, 1]) > 0.69)
