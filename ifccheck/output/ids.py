"""What ifccheck asks of a model, as a buildingSMART IDS 1.0 file."""

from typing import BinaryIO

from lxml import etree

from ifccheck.model.materials import Exposure
from ifccheck.output.wording import Wording

_IDS = "http://standards.buildingsmart.org/IDS"
_XS = "http://www.w3.org/2001/XMLSchema"
_XSI = "http://www.w3.org/2001/XMLSchema-instance"
_MEMBERS = "IFC(BEAM|COLUMN|SLAB)(STANDARDCASE)?"
_STEEL = "IFCREINFORCING(BAR|MESH)"
_CONCRETE = ".*([Cc]oncret|CONCRET|[Hh]ormig|HORMIG).*"
_FC = r".*([0-9] ?([Mm][Pp][Aa]|[Pp][Ss][Ii]|[Kk]gf?/cm)|C[0-9]{2}/[0-9]{2}|HA-[0-9]{2}).*"
_FY = r".*([0-9] ?([Mm][Pp][Aa]|[Pp][Ss][Ii]|[Kk]gf?/cm)|[Gg]rad[eo] ?[0-9]{2}|A706|B ?[45]00|CA-[56]0).*"
Element = etree._Element


def _child(parent: Element, tag: str, words: str | None = None, /, **attributes: str) -> Element:
    child = etree.SubElement(parent, f"{{{_IDS}}}{tag}", attributes)
    child.text = words
    return child


def _exactly(parent: Element, tag: str, value: str) -> None:
    _child(_child(parent, tag), "simpleValue", value)


def _like(parent: Element, tag: str, pattern: str) -> None:
    restriction = etree.SubElement(_child(parent, tag), f"{{{_XS}}}restriction", base="xs:string")
    etree.SubElement(restriction, f"{{{_XS}}}pattern", value=pattern)


def _specification(
    parent: Element, name: str, classes: str, material: str = "", required: bool = False
) -> Element:
    """Returns its list of requirements."""
    specification = _child(parent, "specification", name=name, ifcVersion="IFC2X3 IFC4 IFC4X3_ADD2")
    scope = _child(specification, "applicability", minOccurs=str(int(required)), maxOccurs="unbounded")
    _like(_child(scope, "entity"), "name", classes)
    if material:
        _like(_child(scope, "material"), "value", material)
    return _child(specification, "requirements")


def _optional_property(requirements: Element, name: str, data_type: str, instructions: str) -> Element:
    facet = _child(
        requirements, "property", dataType=data_type, cardinality="optional", instructions=instructions
    )
    _exactly(facet, "propertySet", "Pset_ifccheck")
    _exactly(facet, "baseName", name)
    return facet


def write_ids(say: Wording, stream: BinaryIO) -> None:
    root = etree.Element(f"{{{_IDS}}}ids", nsmap={None: _IDS, "xs": _XS, "xsi": _XSI})  # type: ignore[dict-item]
    root.set(f"{{{_XSI}}}schemaLocation", f"{_IDS} {_IDS}/1.0/ids.xsd")
    info = _child(root, "info")
    _child(info, "title", say("ids.title"))
    _child(info, "description", say("ids.description"))
    specifications = _child(root, "specifications")

    members = _specification(specifications, say("ids.members"), _MEMBERS, required=True)
    storey = _child(members, "partOf", relation="IFCRELCONTAINEDINSPATIALSTRUCTURE", cardinality="required")
    _exactly(_child(storey, "entity"), "name", "IFCBUILDINGSTOREY")
    _exactly(_child(members, "attribute", cardinality="required"), "name", "Name")
    _child(members, "material", cardinality="required")

    concrete = _specification(specifications, say("ids.concrete"), _MEMBERS, _CONCRETE)
    _optional_property(concrete, "Torsion", "IFCBOOLEAN", say("init.torsion"))
    _optional_property(concrete, "Seismic", "IFCBOOLEAN", say("init.seismic"))
    _like(
        _optional_property(concrete, "Exposure", "IFCLABEL", say("init.exposure")),
        "value",
        "|".join(Exposure),
    )
    _like(_child(concrete, "material", cardinality="required", instructions=say("ids.fc")), "value", _FC)

    steel = _specification(specifications, say("ids.steel"), _STEEL, required=True)
    _exactly(_child(steel, "attribute", cardinality="required"), "name", "Representation")
    _like(_child(steel, "material", cardinality="required", instructions=say("ids.fy")), "value", _FY)
    stream.write(etree.tostring(root, xml_declaration=True, encoding="UTF-8", pretty_print=True))
