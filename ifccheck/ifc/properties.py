"""Property sets and quantities as plain values."""

import functools
from collections import defaultdict
from collections.abc import Callable

from ifccheck.ifc.entities import MALFORMED, Entity, is_a, is_number, members, string
from ifccheck.ifc.records import Property
from ifccheck.ifc.units import Units, si_factor

Entries = tuple[tuple[str, Property], ...]

_LENGTHS = ("IfcLengthMeasure", "IfcPositiveLengthMeasure", "IfcNonNegativeLengthMeasure")
_PRESSURES = ("IfcPressureMeasure", "IfcModulusOfElasticityMeasure")
_SIMPLE = ("IfcPropertySingleValue", "IfcPropertyEnumeratedValue", "IfcPropertyListValue")
_SET_OF_SETS = "IfcPropertySetDefinitionSet"
_LISTS = {"IfcPropertySet": 4, "IfcElementQuantity": 5}


class Properties:
    """Sets that hold the same properties give the same object, so that elements can share them."""

    def __init__(self, units: Units, damaged_units: set[int], wanted: Callable[[str], bool]) -> None:
        self._units, self._damaged_units = units, damaged_units
        self._wanted = functools.cache(wanted)
        self._by_set: defaultdict[object, dict[int, Entries]] = defaultdict(dict)
        self._shared: dict[tuple[str, type, Property], tuple[str, Property]] = {}
        self._distinct: dict[tuple[int, ...], Entries] = {}

    def of_set(self, definition: Entity) -> Entries:
        """Also takes the list of sets that IFC4 allows in the place of one."""
        try:
            kind = definition.is_a()
            if kind not in _LISTS:
                return self.of_sets(definition.get_argument(0)) if kind == _SET_OF_SETS else ()
            name = definition.get_argument(2)
            known = self._by_set[name]
            found: Entries = ()
            for each in definition.get_argument(_LISTS[kind]):
                number = each.id()
                if number not in known:
                    known[number] = self._entries(string(name), each, self._wanted)
                found += known[number]
        except MALFORMED:
            return self.of_sets(definition) if isinstance(definition, tuple) else ()
        return self._distinct.setdefault(tuple(map(id, found)), found) if found else found

    def of_sets(self, listed: object) -> Entries:
        return tuple(entry for each in members(listed, "IfcRoot") for entry in self.of_set(each))

    def all_entries(self, set_name: str, listed: object) -> Entries:
        found = (self._entries(set_name, each, lambda _: True) for each in members(listed, "IfcProperty"))
        return sum(found, ())

    def _entries(self, set_name: str, entity: Entity, wanted: Callable[[str], bool]) -> Entries:
        """The parts of a complex property count as properties of the set."""
        kind = entity.is_a()
        if kind == "IfcComplexProperty":
            parts = members(entity.get_argument(3), "IfcSimpleProperty")
            return sum((self._entries(set_name, part, wanted) for part in parts), ())
        if kind not in _SIMPLE and not kind.startswith("IfcQuantity"):
            return ()
        key = f"{set_name}.{string(entity.get_argument(0))}"
        if not wanted(key) or (value := self._value(entity, kind)) is None:
            return ()
        return (self._shared.setdefault((key, type(value.value), value), (key, value)),)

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

    def _value(self, entity: Entity, kind: str) -> Property | None:
        if kind.startswith("IfcQuantity"):
            measure = kind.replace("Quantity", "") + "Measure"
            return self.measure(entity.get_argument(3), measure, entity.get_argument(2))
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
