"""The project's units, as factors to millimetres, radians and megapascals."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from ifccheck.errors import InputError
from ifccheck.ifc import limits
from ifccheck.ifc.entities import (
    MALFORMED,
    Entity,
    IfcFile,
    by_type,
    child,
    is_a,
    label,
    malformed,
    members,
    positive,
)

_EXPONENTS = {
    None: 0, "EXA": 18, "PETA": 15, "TERA": 12, "GIGA": 9, "MEGA": 6, "KILO": 3, "HECTO": 2, "DECA": 1,
    "DECI": -1, "CENTI": -2, "MILLI": -3, "MICRO": -6, "NANO": -9, "PICO": -12, "FEMTO": -15, "ATTO": -18,
}  # fmt: skip
_POWERS = {"SQUARE_METRE": 2, "CUBIC_METRE": 3}
_BASE_NAMES = {"LENGTHUNIT": "METRE", "PLANEANGLEUNIT": "RADIAN"}


@dataclass(frozen=True, slots=True)
class Units:
    mm: float
    radians: float
    mpa: float | None
    """None if the declared unit cannot be read."""


def projects_of(file: IfcFile) -> tuple[Entity, ...]:
    """A project library counts only in a file that has no project."""
    return by_type(file, "IfcProject") or by_type(file, "IfcProjectLibrary")


def read_units(name: str, file: IfcFile, damaged: set[int]) -> Units:
    if not projects_of(file):
        raise InputError(f"{name}: the file has no IfcProject, so it has no model and no length unit.")
    found = {_project_units(name, project, damaged) for project in projects_of(file)}
    if len(found) > 1:
        raise InputError(f"{name}: the file holds several projects with different units. Export each alone.")
    return found.pop()


def _project_units(name: str, project: Entity, damaged: set[int]) -> Units:
    declared = [
        unit
        for assignment in members(project.get_argument(8), "IfcUnitAssignment")
        for unit in members(assignment.get_argument(0), "IfcNamedUnit")
    ]

    def factors(kind: str, words: str) -> set[float]:
        found = set()
        for unit in declared:
            if unit.get_argument(1) == kind:
                if (factor := si_factor(unit, damaged)) is None:
                    raise InputError(f"{name}: the {words} unit ({label(unit)}) cannot be read.")
                found.add(factor)
        return found

    lengths = factors("LENGTHUNIT", "length")
    if len(lengths) > 1:
        raise InputError(f"{name}: the project declares more than one length unit.")
    metres = next(iter(lengths), None)
    if metres is None:
        raise InputError(f"{name}: the project declares no length unit, so nothing in it can be measured.")
    if not 1e-7 < metres < 1e5:
        raise InputError(f"{name}: the length unit of {metres:g} m is not plausible.")
    pascals = next(
        (si_factor(unit, damaged) for unit in declared if unit.get_argument(1) == "PRESSUREUNIT"), 1.0
    )
    # A radian beside another unit is only what that one is defined by.
    radians = min(factors("PLANEANGLEUNIT", "angle"), default=1.0)
    if math.isclose(radians, math.radians(1), rel_tol=1e-3):  # Some files round it to 0.01745.
        radians = math.radians(1)
    return Units(metres * 1000, radians, pascals and pascals / 1e6)


def si_factor(unit: Entity, damaged: set[int]) -> float | None:
    """The size of a unit in metres, kilograms and seconds, if it can be read."""
    try:
        factor = _factor(unit, damaged, iter(range(limits.MAX_NESTING)))
    except MALFORMED:
        return None
    return factor if 0 < factor < math.inf else None


def _factor(unit: Entity, damaged: set[int], budget: Iterator[int]) -> float:
    if next(budget, None) is None or unit.id() in damaged:
        raise malformed(unit)
    if is_a(unit, "IfcSIUnit"):
        kind, prefix, base = (unit.get_argument(index) for index in (1, 2, 3))
        if base != _BASE_NAMES.get(kind, base):
            raise malformed(unit)
        return math.pow(10, _EXPONENTS[prefix] * _POWERS.get(base, 1) - 3 * (base == "GRAM"))
    if is_a(unit, "IfcDerivedUnit"):
        parts = members(unit.get_argument(0), "IfcDerivedUnitElement")
        return math.prod(
            math.pow(_factor(part.get_argument(0), damaged, budget), part.get_argument(1)) for part in parts
        )
    if not is_a(unit, "IfcConversionBasedUnit"):
        raise malformed(unit)
    measure = child(unit, 3, "IfcMeasureWithUnit")
    value = measure.get_argument(0)
    size = positive(measure if isinstance(value, float) else value, 0)
    return size * _factor(measure.get_argument(1), damaged, budget)
