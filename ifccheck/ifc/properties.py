"""Property sets and quantities as plain values."""

import functools
from collections.abc import Callable, Iterator

from ifccheck.ifc.entities import MALFORMED, Entity, is_a, is_number, members, string
from ifccheck.ifc.records import Property
from ifccheck.ifc.units import Units, si_factor

Entries = tuple[tuple[str, Property], ...]

_LENGTHS = ("IfcLengthMeasure", "IfcPositiveLengthMeasure", "IfcNonNegativeLengthMeasure")
_PRESSURES = ("IfcPressureMeasure", "IfcModulusOfElasticityMeasure")
_LISTS = {"IfcPropertySet": 4, "IfcElementQuantity": 5}


class Properties:
    """Sets that hold the same properties give the same object, so that elements can share them."""

    def __init__(self, units: Units, damaged_units: set[int], wanted: Callable[[str], bool]) -> None:
        self._units, self._damaged_units = units, damaged_units
        self._wanted = functools.cache(wanted)
        self._sets: dict[tuple[object, ...], Entries] = {}
        self._distinct: dict[Entries, Entries] = {}

    def of_set(self, definition: Entity) -> Entries:
        try:
            index = _LISTS.get(definition.is_a())
            if index is None:
                return ()
            name, listed = definition.get_argument(2), definition.get_argument(index)
            key = (name, *[each.id() for each in listed])
        except MALFORMED:
            return ()
        found = self._sets.get(key)
        if found is None:
            found = tuple(self.entries(string(name), listed, self._wanted))
            found = self._sets[key] = self._distinct.setdefault(found, found)
        return found

    def of_sets(self, listed: object) -> Entries:
        return tuple(entry for each in members(listed, "IfcRoot") for entry in self.of_set(each))

    def entries(
        self, set_name: str, listed: object, wanted: Callable[[str], bool]
    ) -> Iterator[tuple[str, Property]]:
        """The parts of a complex property count as properties of the set."""
        pending = list(listed) if isinstance(listed, tuple) else []
        opened: set[int] = set()
        for each in pending:
            if is_a(each, "IfcSimpleProperty") or is_a(each, "IfcPhysicalSimpleQuantity"):
                key = f"{set_name}.{string(each.get_argument(0))}"
                if wanted(key) and (value := self._value(each)) is not None:
                    yield key, value
            elif is_a(each, "IfcComplexProperty") and each.id() not in opened:
                opened.add(each.id())
                pending += members(each.get_argument(3), "IfcProperty")

    def measure(self, value: object, kind: str, unit: Entity = None) -> Property | None:
        if isinstance(value, str | bool):
            return Property(string(value) if isinstance(value, str) else value)
        if not isinstance(value, float | int) or not is_number(value):
            return None
        number = float(value)
        unit_kind = unit.get_argument(1) if is_a(unit, "IfcNamedUnit") else None
        own = None if unit is None else si_factor(unit, self._damaged_units)
        if kind in _LENGTHS or unit_kind == "LENGTHUNIT":
            factor = self._units.mm if unit is None else own and own * 1000
            return Property(number, mm=factor and number * factor)
        if kind in _PRESSURES or unit_kind == "PRESSUREUNIT":
            factor = self._units.mpa if unit is None else own and own / 1e6
            return Property(number, mpa=factor and number * factor)
        return Property(number)

    def _value(self, entity: Entity) -> Property | None:
        kind = entity.is_a()
        if kind.startswith("IfcQuantity"):
            measure = kind.replace("Quantity", "") + "Measure"
            return self.measure(entity.get_argument(3), measure, entity.get_argument(2))
        if kind not in ("IfcPropertySingleValue", "IfcPropertyEnumeratedValue", "IfcPropertyListValue"):
            return None
        value = entity.get_argument(2)
        unit = None if kind == "IfcPropertyEnumeratedValue" else entity.get_argument(3)
        values = [self._typed(each, unit) for each in (value if isinstance(value, tuple) else (value,))]
        if len(values) == 1:
            return values[0]
        return Property(", ".join(string(each.value) for each in values if each))

    def _typed(self, value: Entity, unit: Entity) -> Property | None:
        if hasattr(value, "is_a"):
            return self.measure(value.get_argument(0), value.is_a(), unit)
        return self.measure(value, "", unit)
