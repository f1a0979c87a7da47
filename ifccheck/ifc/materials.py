"""Materials, whichever way an element refers to them."""

from collections import defaultdict

from ifccheck.ifc.entities import Entity, IfcFile, by_type, is_a, is_number, members, string
from ifccheck.ifc.properties import Properties
from ifccheck.ifc.records import Material, Property

# For each holder, where it keeps the next step down and what that must be.
_HOLDERS = {
    "IfcMaterialLayerSetUsage": (0, "IfcMaterialLayerSet"),
    "IfcMaterialProfileSetUsage": (0, "IfcMaterialProfileSet"),
    "IfcMaterialLayerSet": (0, "IfcMaterialLayer"),
    "IfcMaterialProfileSet": (2, "IfcMaterialProfile"),
    "IfcMaterialConstituentSet": (2, "IfcMaterialConstituent"),
    "IfcMaterialList": (0, "IfcMaterial"),
    "IfcMaterialLayer": (0, "IfcMaterial"),
    "IfcMaterialProfile": (2, "IfcMaterial"),
    "IfcMaterialConstituent": (2, "IfcMaterial"),
}
_SHARES = {"IfcMaterialLayer": 1, "IfcMaterialConstituent": 3}
# IFC2X3 has attributes for what later schemas keep in these property sets.
_STRENGTHS = {
    "IfcMechanicalConcreteMaterialProperties": "Pset_MaterialConcrete.CompressiveStrength",
    "IfcMechanicalSteelMaterialProperties": "Pset_MaterialSteel.YieldStress",
}


class Materials:
    def __init__(self, file: IfcFile, properties: Properties) -> None:
        self._properties = properties
        self._known: dict[int, tuple[Material, ...]] = {}
        self._values: defaultdict[int, dict[str, Property]] = defaultdict(dict)
        for definition in by_type(file, "IfcMaterialProperties"):
            self._note(definition, file.schema == "IFC2X3")

    def of(self, definition: Entity) -> tuple[Material, ...]:
        if not hasattr(definition, "is_a"):
            return ()
        if definition.id() not in self._known:
            self._known[definition.id()] = self._read(definition)
        return self._known[definition.id()]

    def _read(self, definition: Entity) -> tuple[Material, ...]:
        if definition.is_a("IfcMaterial"):
            name, description, category = (*(string(value) for value in definition), "", "")[:3]
            return (Material(name, description, category, self._values[definition.id()]),)
        for holder, (index, inner) in _HOLDERS.items():
            if definition.is_a(holder):
                parts = sorted(members(definition.get_argument(index), inner), key=_share, reverse=True)
                return tuple({id(each): each for part in parts for each in self.of(part)}.values())
        return ()

    def _note(self, definition: Entity, old_schema: bool) -> None:
        material = definition.get_argument(0 if old_schema else 3)
        if not is_a(material, "IfcMaterial"):
            return
        values, kind = self._values[material.id()], definition.is_a()
        if kind in _STRENGTHS:
            if strength := self._properties.measure(definition.get_argument(6), "IfcPressureMeasure"):
                values[_STRENGTHS[kind]] = strength
        elif not old_schema or kind == "IfcExtendedMaterialProperties":
            name, listed = (definition.get_argument(index) for index in ((3, 1) if old_schema else (0, 2)))
            values.update(self._properties.all_entries(string(name), listed))


def _share(part: Entity) -> float:
    shares = [part.get_argument(index) for kind, index in _SHARES.items() if part.is_a(kind)]
    return float(shares[0]) if shares and is_number(shares[0]) else 0.0
