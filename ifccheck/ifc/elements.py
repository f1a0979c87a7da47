"""Products as plain elements, with what they inherit from their type and their place."""

from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from ifccheck.ifc import limits
from ifccheck.ifc.entities import Entity, IfcFile, string
from ifccheck.ifc.materials import Materials
from ifccheck.ifc.properties import Entries, Properties
from ifccheck.ifc.records import Element, Material, Property
from ifccheck.ifc.relations import Relations

_ATTRIBUTES = {"NominalDiameter": "IfcLengthMeasure", "SteelGrade": "IfcLabel"}


class _Layout(NamedTuple):
    """Where a class keeps the attributes that not every class has."""

    classes: tuple[str, ...]
    tag: int | None
    predefined: int | None
    user_type: int | None
    attributes: tuple[tuple[str, int], ...]


class _Type(NamedTuple):
    name: str = ""
    user_type: str = ""
    predefined: str = ""
    description: str = ""
    materials: tuple[Material, ...] = ()
    entries: Entries = ()


_NO_TYPE = _Type()


def storey_name(storey: Entity) -> str:
    return string(storey.get_argument(2)) or string(storey.get_argument(7)) or f"#{storey.id()}"


class Elements:
    def __init__(self, file: IfcFile, relations: Relations, properties: Properties) -> None:
        self._relations, self._properties = relations, properties
        self._materials = Materials(file, properties)
        self._sets = relations.property_sets(properties)
        self._known: dict[int, Element] = {}
        self._layouts: dict[str, _Layout] = {}
        # Relations hand out one object for all that they relate, so its identity is a key.
        self._types: dict[int, _Type] = {id(None): _NO_TYPE}
        self._storeys: dict[int, str] = {id(None): ""}
        self._mixes: dict[int, tuple[Material, ...]] = {id(None): ()}
        self._merged: dict[tuple[object, ...], Mapping[str, Property]] = {}

    def of(self, product: Entity, depth: int = 0) -> Element:
        number = product.id()
        if number in self._known:
            return self._known[number]
        relations, get = self._relations, product.get_argument
        layout = self._layout(product)
        kind = self._type(relations.type.get(number))
        whole, parent = relations.whole.get(number), None
        if whole is not None and depth < limits.MAX_NESTING and whole.is_a("IfcElement"):
            parent = self.of(whole, depth + 1)
        storey = self._storey(relations.container.get(number))
        predefined = "" if layout.predefined is None else string(get(layout.predefined))
        element = self._known[number] = Element(
            string(get(0)) or f"#{number}",
            layout.classes,
            string(get(2)),
            kind.name,
            string(get(4)) or kind.user_type,
            kind.predefined or predefined if predefined in ("", "NOTDEFINED") else predefined,
            string(get(3)) or kind.description,
            "" if layout.tag is None else string(get(layout.tag)),
            storey or (parent.storey if parent else self._storey(whole)),
            self._mix(relations.material.get(number)) or kind.materials,
            self._values(product, layout, kind),
            parent,
        )
        return element

    def repeated_ids(self) -> list[str]:
        counts = Counter(element.global_id for element in self._known.values())
        return [global_id for global_id, count in counts.items() if count > 1]

    def _values(self, product: Entity, layout: _Layout, kind: _Type) -> Mapping[str, Property]:
        sets = self._sets.get(product.id(), ())
        own = [product.get_argument(index) for _, index in layout.attributes]
        key = (id(kind), *own, *map(id, sets))
        values = self._merged.get(key)
        if values is None:
            values = self._merged[key] = dict(kind.entries)
            for entries in (*sets, self._attributes(product, layout)):
                values.update(entries)
        return values

    def _attributes(self, entity: Entity, layout: _Layout) -> Entries:
        found = (
            (f"Attribute.{name}", self._properties.measure(entity.get_argument(index), _ATTRIBUTES[name]))
            for name, index in layout.attributes
        )
        return tuple((key, value) for key, value in found if value is not None and value.value)

    def _layout(self, entity: Entity) -> _Layout:
        layout = self._layouts.get(entity.is_a())
        if layout is None:
            places = {name: index for index, name in enumerate(entity.get_attribute_names())}
            classes, declaration = [], entity.declaration
            while declaration:
                classes.append(declaration.name())
                declaration = declaration.supertype()
            layout = self._layouts[entity.is_a()] = _Layout(
                tuple(classes),
                places.get("Tag"),
                places.get("PredefinedType", places.get("BarRole")),
                places.get("ElementType"),
                tuple((name, places[name]) for name in _ATTRIBUTES if name in places),
            )
        return layout

    def _type(self, entity: Entity) -> _Type:
        if id(entity) not in self._types:
            layout = self._layout(entity)
            name, user_type, predefined, description = (
                "" if index is None else string(entity.get_argument(index))
                for index in (2, layout.user_type, layout.predefined, 3)
            )
            materials = self._mix(self._relations.material.get(entity.id()))
            entries = self._properties.of_sets(entity.get_argument(5)) + self._attributes(entity, layout)
            self._types[id(entity)] = _Type(name, user_type, predefined, description, materials, entries)
        return self._types[id(entity)]

    def _mix(self, definition: Entity) -> tuple[Material, ...]:
        if id(definition) not in self._mixes:
            self._mixes[id(definition)] = self._materials.of(definition)
        return self._mixes[id(definition)]

    def _storey(self, place: Entity) -> str:
        if id(place) not in self._storeys:
            places = (place, *self._relations.ancestors(place))
            storeys = (storey_name(each) for each in places if each.is_a("IfcBuildingStorey"))
            self._storeys[id(place)] = next(storeys, "")
        return self._storeys[id(place)]
