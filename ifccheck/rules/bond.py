"""What surrounds a bar along a length of a beam or a column, as the development lengths need it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import shapely

from ifccheck.codes.limit import Basis, Limit
from ifccheck.codes.nsr10.development import Bond
from ifccheck.model.elements import Kind
from ifccheck.model.lines import Line
from ifccheck.model.materials import UNKNOWN_FY
from ifccheck.model.reinforcement import Run, Spiral
from ifccheck.model.sections import Section, Shape
from ifccheck.rules.engine.finding import Finding
from ifccheck.rules.gaps import enclosing, rings_between
from ifccheck.status import Status
from ifccheck.text import text

_BORROWED_BAND = 0.03
_TOUCHING_MM = 2.0
_SAME_ROW_MM = 30.0


@dataclass(frozen=True, slots=True)
class Ties:
    """The least transverse steel along a length."""

    spacing: float
    along_y: float
    along_z: float
    """The areas of the legs in each direction."""
    is_spiral: bool


def ties_along(line: Line, start: float, end: float) -> Ties | None:
    inside = enclosing(rings_between(line, start, end))
    if not inside:
        return None
    stations = [ring.station for ring in inside]
    spacing = max(stations[0] - start, end - stations[-1], *(b - a for a, b in pairwise(stations)), 1.0)
    areas = [
        (2 * ring.bar.area, 2 * ring.bar.area)
        if isinstance(source := ring.source, Spiral)
        else (
            sum(leg.bar.area for _, leg in source.legs_along_y),
            sum(leg.bar.area for _, leg in source.legs_along_z),
        )
        for ring in inside
    ]
    is_spiral = any(
        s.is_round and s.start <= start + spacing and end - spacing <= s.end for s in line.spirals
    )
    return Ties(spacing, min(y for y, _ in areas), min(z for _, z in areas), is_spiral)


def clear_cover(section: Section, y: float, z: float, diameter: float) -> float:
    if section.shape is Shape.RECTANGLE:
        distance = min(y - section.left, section.right - y, z - section.bottom, section.top - z)
    else:
        point = shapely.Point(y, z)
        distance = section.region.boundary.distance(point) if section.region.contains(point) else 0.0
    return max(distance - diameter / 2, 0.0)


def bonds_at(line: Line, x: float, units: Sequence[Sequence[Run]], ties: Ties | None) -> list[Bond]:
    """For bars that are developed together. A unit is one bar, or the two bars of a lap."""
    section = line.section_at(x)
    spots = {run: (*run.at(x), run.bar.diameter) for run in line.runs_at(x, count_laps_once=False)}
    spots |= {run: (*run.at(x), run.bar.diameter) for unit in units for run in unit}
    doubles = {lap.second: lap.first for lap in line.laps if lap.start <= x < lap.end}
    doubles |= {unit[1]: unit[0] for unit in units if len(unit) > 1}
    developed = [run for unit in units for run in unit]
    bonds = []
    for unit in units:
        bundle = _touching(unit, spots)
        own = [spots[run] for run in unit]
        clear = [_clear(a, spots[other]) for a in own for other in developed if other not in bundle]
        below = max(z - db / 2 for _, z, db in own) - section.bottom if line.kind is Kind.BEAM else 0.0
        bond = Bond(
            cover=round(min(clear_cover(section, *spot) for spot in own), 1),
            clear_spacing=round(min(clear), 1) if clear else math.inf,
            concrete_below=round(below),
            bundle=len({doubles.get(run, run) for run in bundle}),
        )
        if ties:
            level, plumb = (
                sum(
                    any(abs(spots[run][axis] - a[axis]) < _SAME_ROW_MM for run in u for a in own)
                    for u in units
                )
                for axis in (1, 0)
            )
            steel = (
                ties.along_z / level
                if line.kind is Kind.BEAM
                else min(ties.along_z / level, ties.along_y / plumb)
            )
            enough = _meets_minimum(line, section, ties)
            bond = replace(bond, minimum_stirrups=enough, transverse_steel=round(steel / ties.spacing, 3))
        bonds.append(bond)
    return bonds


def _clear(a: tuple[float, float, float], b: tuple[float, float, float]) -> float:
    return math.hypot(a[0] - b[0], a[1] - b[1]) - (a[2] + b[2]) / 2


def _touching(unit: Sequence[Run], spots: dict[Run, tuple[float, float, float]]) -> list[Run]:
    bundle = list(unit)
    for run in bundle:
        spot = spots[run]
        bundle += [o for o, at in spots.items() if _clear(spot, at) <= _TOUCHING_MM and o not in bundle]
    return bundle


def _meets_minimum(line: Line, section: Section, ties: Ties) -> bool:
    if line.kind is Kind.COLUMN:
        return ties.spacing <= section.least_dimension
    enough = ties.along_z >= 0.35 * section.web_width * ties.spacing / UNKNOWN_FY
    return enough and ties.spacing <= section.depth / 2


def within_borrowed_band(finding: Finding, limit: Limit) -> Finding:
    """A length that narrowly misses a borrowed one may meet the edition's own."""
    if limit.basis is Basis.BORROWED and (finding.measured or 0.0) >= (1 - _BORROWED_BAND) * limit.value:
        return finding.softened(Status.REVIEW, text("development.borrowed-band"))
    return finding
