"""Writes a scene as an IFC file, with the same bytes every time."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from math import cos, pi, radians, sin
from typing import TYPE_CHECKING, Literal

from sample_models.bends import Shape, shape_of
from sample_models.bodies import solid_item, swept_disk
from sample_models.records import Bar, Element, Mesh, Part, Value, global_id
from sample_models.solids import Point, Prism, Solid, between
from sample_models.step import Step, group, predefined_types, real, string

if TYPE_CHECKING:
    from sample_models.scene import Scene

_SI_PREFIXES = {"mm": ".MILLI.", "cm": ".CENTI.", "m": "$"}


@dataclass(frozen=True)
class Options:
    """Ways to write the same building."""

    schema: Literal["IFC2X3", "IFC4", "IFC4X3_ADD2"] = "IFC4"
    unit: Literal["mm", "cm", "m", "inch", "foot"] = "mm"
    rotation: float = 0  # degrees about z, before the move to `origin`
    origin: Point = (0, 0, 0)  # in mm
    # One entity for each bar; or for each set, holding swept disks or mapped items. A set has the GlobalId
    # of its first bar.
    grouping: Literal["single", "items", "mapped"] = "single"
    curves: Literal["indexed", "composite", "polyline"] = "indexed"
    reverse_bars: bool = False
    only: Literal["concrete", "bars"] | None = None
    application: str = "ifccheck sample builder"


def ifc_text(scene: "Scene", options: Options) -> str:
    writer = _Writer(scene, options)
    if options.only != "bars":
        for part in scene.parts:
            writer.part(part)
    if options.only != "concrete":
        for bars in _entities(scene.bars, options.grouping):
            writer.bars(bars)
        for mesh in scene.meshes:
            writer.mesh(mesh)
    writer.relate()
    application = string(options.application)
    header = [
        "ISO-10303-21;",
        "HEADER;",
        "FILE_DESCRIPTION(('ViewDefinition [DesignTransferView]'),'2;1');",
        f"FILE_NAME({string(scene.name)},'2025-01-01T00:00:00',(''),(''),{application},{application},'');",
        f"FILE_SCHEMA(('{options.schema}'));",
        "ENDSEC;",
        "DATA;",
    ]
    return "\n".join([*header, *writer.step.lines, "ENDSEC;", "END-ISO-10303-21;", ""])


def _entities(bars: list[Bar], grouping: str) -> list[list[Bar]]:
    if grouping == "single":
        return [[bar] for bar in bars]
    sets = defaultdict(list)
    for bar in bars:
        stated = (bar.diameter, bar.label, bar.nominal, bar.material, repr(bar.properties))
        sets[bar.mark or bar.key, bar.storey, stated].append(bar)
    return list(sets.values())


def _typed(value: Value) -> str:
    if isinstance(value, bool):
        return f"IFCBOOLEAN(.{'T' if value else 'F'}.)"
    if isinstance(value, int):
        return f"IFCINTEGER({value})"
    kind, content = (
        value if isinstance(value, tuple) else ("IfcLabel" if isinstance(value, str) else "IfcReal", value)
    )
    return f"{kind.upper()}({string(content) if isinstance(content, str) else real(content)})"


class _Writer:
    def __init__(self, scene: "Scene", options: Options) -> None:
        self.step = step = Step(options.schema, options.unit)
        self.options = options
        self.elevations = scene.storeys
        self.owner = self._owner() if options.schema == "IFC2X3" else "$"
        model = step.add(
            f"IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,{step.length(0.01)},{step.position()},$)"
        )
        self.context = step.add(
            f"IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Body','Model',*,*,*,*,{model},$,.MODEL_VIEW.,$)"
        )
        self.storeys = self._spatial_tree(scene, model)
        self.contained: dict[str, list[str]] = defaultdict(list)
        self.materials: dict[str, list[str]] = defaultdict(list)
        self.maps: dict[Shape, str] = {}

    def part(self, part: Part) -> None:
        origin = (0, 0, self.elevations[part.storey])
        placement = self._placement(part, origin)
        product = self._product(part, part.ifc_class, placement, self._solids(part.solids, origin))
        for number, solid in enumerate(part.openings):
            key = f"{part.key} opening {number}"
            opening = self._rooted(
                "IfcOpeningElement",
                key,
                ObjectPlacement=self.step.add(f"IFCLOCALPLACEMENT({placement},{self.step.position()})"),
                Representation=self._solids([solid], origin),
            )
            self._rooted(
                "IfcRelVoidsElement", key, RelatingBuildingElement=product, RelatedOpeningElement=opening
            )

    def bars(self, bars: list[Bar]) -> None:
        first = bars[0]
        diameter = first.nominal or first.diameter
        self._steel(
            first,
            "IfcReinforcingBar",
            bars,
            Name=string(f"{first.name} {first.label}".strip()),
            NominalDiameter=self.step.length(diameter),
            CrossSectionArea=self.step.area(pi * diameter**2 / 4),
            BarRole=".NOTDEFINED.",
        )

    def mesh(self, mesh: Mesh) -> None:
        sizes = {}
        wires = (mesh.wires[0], mesh.wires[-1])
        for way, wire, spacing in zip(("Longitudinal", "Transverse"), wires, mesh.spacing, strict=True):
            sizes[f"{way}BarNominalDiameter"] = self.step.length(wire.diameter)
            sizes[f"{way}BarCrossSectionArea"] = self.step.area(pi * wire.diameter**2 / 4)
            sizes[f"{way}BarSpacing"] = self.step.length(spacing)
        self._steel(mesh, "IfcReinforcingMesh", mesh.wires, **sizes)

    def relate(self) -> None:
        for storey, products in self.contained.items():
            where = {"RelatedElements": group(products), "RelatingStructure": self.storeys[storey][0]}
            self._rooted("IfcRelContainedInSpatialStructure", storey, **where)
        for name, products in self.materials.items():
            material = self.step.entity("IfcMaterial", Name=string(name))
            self._rooted(
                "IfcRelAssociatesMaterial", name, RelatedObjects=group(products), RelatingMaterial=material
            )

    def _steel(self, element: Element, ifc_class: str, bars: Sequence[Bar], **values: str) -> None:
        shapes = [shape_of(bar, self.options.reverse_bars) for bar in bars]
        if self.options.grouping == "mapped":
            origin, kind = shapes[0][0], "MappedRepresentation"
            items = [self._mapped(shape, between(origin, start)) for start, shape in shapes]
        else:
            origin, kind = (0, 0, self.elevations[element.storey]), "AdvancedSweptSolid"
            items = [
                swept_disk(self.step, shape, between(origin, at), self.options.curves) for at, shape in shapes
            ]
        self._product(element, ifc_class, self._placement(element, origin), self._body(kind, items), **values)

    def _mapped(self, shape: Shape, start: Point) -> str:
        step = self.step
        if shape not in self.maps:
            source = self._representation(
                "AdvancedSweptSolid", [swept_disk(step, shape, (0, 0, 0), self.options.curves)]
            )
            self.maps[shape] = step.add(f"IFCREPRESENTATIONMAP({step.position()},{source})")
        target = step.shared(f"IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,{step.point(start)},$,$)")
        return step.add(f"IFCMAPPEDITEM({self.maps[shape]},{target})")

    def _solids(self, solids: Sequence[Solid], origin: Point) -> str:
        if not solids:
            return "$"
        kinds = {"SweptSolid" if isinstance(solid, Prism) else "Brep" for solid in solids}
        items = [solid_item(self.step, solid.moved(between(origin, (0, 0, 0)))) for solid in solids]
        return self._body(kinds.pop() if len(kinds) == 1 else "SolidModel", items)

    def _representation(self, kind: str, items: list[str]) -> str:
        return self.step.add(f"IFCSHAPEREPRESENTATION({self.context},'Body','{kind}',{group(items)})")

    def _body(self, kind: str, items: list[str]) -> str:
        return self.step.add(f"IFCPRODUCTDEFINITIONSHAPE($,$,({self._representation(kind, items)}))")

    def _placement(self, element: Element, origin: Point) -> str:
        position = self.step.position(between((0, 0, self.elevations[element.storey]), origin))
        return self.step.add(f"IFCLOCALPLACEMENT({self.storeys[element.storey][1]},{position})")

    def _product(self, element: Element, ifc_class: str, placement: str, body: str, **values: str) -> str:
        allowed = predefined_types(self.step.schema, ifc_class)
        kind, object_type = element.predefined_type or "NOTDEFINED", element.object_type
        if kind not in (*allowed, "NOTDEFINED"):
            kind, object_type = "USERDEFINED", object_type or kind
        values = {
            "GlobalId": f"'{element.global_id}'",
            "OwnerHistory": self.owner,
            "Name": string(element.name),
            "Description": string(element.description),
            "ObjectType": string(object_type),
            "ObjectPlacement": placement,
            "Representation": body,
            "Tag": string(element.tag),
            "PredefinedType": f".{kind}.",
            **values,
        }
        product = self.step.entity(ifc_class, **values)
        self.contained[element.storey].append(product)
        if element.material is not None:
            self.materials[element.material].append(product)
        for name, properties in element.properties.items():
            self._property_set(f"{element.key} {name}", name, properties, product)
        return product

    def _property_set(self, key: str, name: str, properties: dict[str, Value], product: str) -> None:
        lines = [
            f"IFCPROPERTYSINGLEVALUE({string(label)},$,{_typed(value)},$)"
            for label, value in properties.items()
        ]
        values = group(self.step.add(line) for line in lines)
        pset = self._rooted("IfcPropertySet", key, Name=string(name), HasProperties=values)
        self._rooted(
            "IfcRelDefinesByProperties", key, RelatedObjects=f"({product})", RelatingPropertyDefinition=pset
        )

    def _rooted(self, ifc_class: str, key: str, **values: str) -> str:
        guid = global_id(f"{ifc_class} {key}")
        return self.step.entity(ifc_class, GlobalId=f"'{guid}'", OwnerHistory=self.owner, **values)

    def _spatial_tree(self, scene: "Scene", context: str) -> dict[str, tuple[str, str]]:
        """Each storey's entity and placement."""
        step = self.step

        def place(ifc_class: str, name: str, within: str, position: str, **values: str) -> tuple[str, str]:
            placement = step.add(f"IFCLOCALPLACEMENT({within},{position})")
            values |= {"Name": string(name), "ObjectPlacement": placement, "CompositionType": ".ELEMENT."}
            return self._rooted(ifc_class, name, **values), placement

        setting = {"RepresentationContexts": f"({context})", "UnitsInContext": self._units()}
        project = self._rooted("IfcProject", scene.name, Name=string(scene.name), **setting)
        turn = radians(self.options.rotation)
        position = step.position(self.options.origin, ((0, 0, 1), (cos(turn), sin(turn), 0)))
        site, on_site = place("IfcSite", "Lote", "$", position)
        building, inside = place("IfcBuilding", "Edificio", on_site, step.position())
        storeys = {
            name: place("IfcBuildingStorey", name, inside, step.position((0, 0, z)), Elevation=step.length(z))
            for name, z in scene.storeys.items()
        }
        levels = [storey for storey, _ in storeys.values()]
        for n, (whole, parts) in enumerate([(project, [site]), (site, [building]), (building, levels)]):
            if parts:
                self._rooted("IfcRelAggregates", str(n), RelatingObject=whole, RelatedObjects=group(parts))
        return storeys

    def _units(self) -> str:
        step, unit = self.step, self.options.unit
        length = step.add(f"IFCSIUNIT(*,.LENGTHUNIT.,{_SI_PREFIXES.get(unit, '$')},.METRE.)")
        if unit not in _SI_PREFIXES:
            factor = step.add(f"IFCMEASUREWITHUNIT(IFCLENGTHMEASURE({real(step.scale / 1000)}),{length})")
            exponents = step.add("IFCDIMENSIONALEXPONENTS(1,0,0,0,0,0,0)")
            length = step.add(f"IFCCONVERSIONBASEDUNIT({exponents},.LENGTHUNIT.,'{unit}',{factor})")
        others = (
            ".AREAUNIT.,$,.SQUARE_METRE.",
            ".PLANEANGLEUNIT.,$,.RADIAN.",
            ".PRESSUREUNIT.,.MEGA.,.PASCAL.",
        )
        units = [length, *(step.add(f"IFCSIUNIT(*,{other})") for other in others)]
        return step.add(f"IFCUNITASSIGNMENT({group(units)})")

    def _owner(self) -> str:
        step = self.step
        person = step.entity("IfcPerson", FamilyName="''")
        maker = step.entity("IfcOrganization", Name="'ifccheck'")
        user = step.add(f"IFCPERSONANDORGANIZATION({person},{maker},$)")
        application = step.add(f"IFCAPPLICATION({maker},'1',{string(self.options.application)},'samples')")
        return step.add(f"IFCOWNERHISTORY({user},{application},$,.NOCHANGE.,$,$,$,0)")
