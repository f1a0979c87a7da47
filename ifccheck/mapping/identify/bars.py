"""A bar's size and steel. The geometry gives the diameter, and what the file states is set against it."""

import re
from dataclasses import dataclass, field, replace
from functools import lru_cache

from ifccheck.ifc.records import CentreLine, Element, Property
from ifccheck.mapping.identify.stated import FY, Statements, among, lineage, number_in
from ifccheck.model.bar_sizes import NUMBERED, BarSize, bar_size
from ifccheck.model.elements import Bar, Identity
from ifccheck.quantities import BAR_RANGE, bar_diameters, bare_diameters, within
from ifccheck.text import Text, text

Readings = tuple[float, ...]

_NUMBERED_SIZES = tuple(diameter for diameter, _ in NUMBERED.values())
_METRIC_SIZES = (6.0, 8.0, 10.0, 12.0, 16.0, 20.0, 25.0, 32.0, 40.0)
_STANDARD_SIZES = (*_METRIC_SIZES, 14.0, 18.0, 22.0, 28.0, 36.0, *_NUMBERED_SIZES)
_SAME_SIZE_MM = 0.15
# A faceted surface is a little thinner than the bar that it stands for.
_RECOVERY_ERROR = 0.06
# Revit ends a name with the element's id, and then its place in a set.
_TRAILING_ID = re.compile(r":\s*\d{4,}(?::\s*\d+)?\s*$")


@dataclass(frozen=True, slots=True)
class SizeClaims:
    """Each claim is all the diameters that it can be read as."""

    declared: Readings = ()
    """From a property that holds the nominal size, which overrules the others."""
    others: tuple[Readings, ...] = ()


Described = tuple[SizeClaims, float | None, Text | None]
"""What a bar's size is said to be, its fy, and where that comes from."""


def _over_ribs(drawn: float, stated: float) -> bool:
    """Ribs add from 6% to 20%, and catalogues round that up to a whole millimetre."""
    return 1.06 * stated <= drawn <= 1.2 * stated + 0.5


def _another_size(drawn: float, stated: float) -> bool:
    """Whether both are sizes of one series, so that a wrong name is likelier than ribs."""
    return any(
        all(min(abs(diameter - size) for size in series) <= _SAME_SIZE_MM for diameter in (drawn, stated))
        for series in (_NUMBERED_SIZES, _METRIC_SIZES)
    )


@lru_cache(maxsize=4096)
def _sized(
    drawn: float, recovered: bool, claims: SizeClaims
) -> tuple[BarSize, float | None, tuple[Text, ...]]:
    def gap(diameter: float) -> float:
        return abs(diameter - drawn)

    claimed = [
        min(readings, key=gap) for readings in ((claims.declared,) if claims.declared else claims.others)
    ]
    stated = max(claimed, key=gap, default=None)
    if stated and _over_ribs(drawn, stated) and (claims.declared or not _another_size(drawn, stated)):
        size = bar_size(stated)
        return size, stated, (text("identify.over-ribs", drawn=drawn, size=size.label),)
    if not recovered:
        return bar_size(drawn), stated, ()
    likely = (*sorted(claimed, key=gap), min(_STANDARD_SIZES, key=gap))
    size = bar_size(next((size for size in likely if gap(size) <= _RECOVERY_ERROR * size), drawn))
    return size, stated, (text("identify.recovered-diameter", drawn=drawn, size=size.label),)


def _plausible(readings: Readings) -> Readings:
    return tuple(round(diameter, 2) for diameter in readings if within(diameter, BAR_RANGE))


def _readings(given: Property) -> Readings:
    number = number_in(given)
    if number is None:
        return _plausible(bar_diameters(str(given.value)))
    # Some exporters write millimetres whatever the unit of the file is.
    return _plausible(bare_diameters(number) if given.mm is None else (given.mm, number))


@dataclass(slots=True, eq=False)
class BarReader:
    statements: Statements
    _known: dict[object, Described] = field(default_factory=dict)

    def bar(self, line: CentreLine, identity: Identity, stated: Described) -> Bar:
        claims, fy, origin = stated
        # A mesh has wires of two sizes, and its name gives their spacing too.
        claims = SizeClaims() if line.is_wire else claims
        size, stated_diameter, notes = _sized(round(line.diameter, 2), line.recovered, claims)
        return Bar(
            identity, line.points, size, line.diameter, stated_diameter, fy, line.is_wire, notes, origin
        )

    def stated_of(self, element: Element) -> Described:
        """Its size and its fy, worked out once for all the bars that are described alike."""
        name = _TRAILING_ID.sub("", element.name)
        key = (
            name,
            element.type_name,
            element.object_type,
            element.description,
            *[material.name for material in element.materials],
            *[item for owner in lineage(element) for item in owner.properties.items()],
        )
        if (known := self._known.get(key)) is None:
            element = replace(element, name=name)
            fy = self.statements.strength(element, FY, element.materials)
            known = self._claims(element), fy.value if fy else None, fy.origin if fy else None
            self._known[key] = known
        return known

    def _claims(self, element: Element) -> SizeClaims:
        keys = self.statements.profile.properties
        declared = (_readings(given) for _, given in among(keys.bar_size, element.properties))
        names = (element.type_name, element.name, element.object_type)
        named = next(filter(None, (_plausible(bar_diameters(name)) for name in names)), ())
        numeric = (_readings(given) for _, given in among(keys.bar_diameter, element.properties))
        return SizeClaims(next(filter(None, declared), ()), tuple(filter(None, (named, *numeric))))
