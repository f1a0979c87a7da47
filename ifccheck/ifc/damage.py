"""What the parser's complaints may have cost. It reads on past them, and drops what it cannot use."""

import mmap
import re
from dataclasses import dataclass, field

from ifccheck.errors import InputError
from ifccheck.ifc.entities import Entity, IfcFile, by_type, is_a, label, malformed, members
from ifccheck.ifc.parsing import Parsed, syntax_error
from ifccheck.ifc.records import Element, Unreadable
from ifccheck.text import Text, text

_DANGLING = re.compile(r"Instance reference #(\d+) used by instance #(\d+) at attribute index (\d+)")
_COUNT = re.compile(r"Expected \d+ attribute values, found \d+ for instance #(\d+)")
_UNKNOWN = re.compile(r"Entity with name '(.*)' not found in schema")
_REUSED = re.compile(r"Overwriting instance with name (#\d+)")
_OFFSET = re.compile(r"at offset (\d+)")
_RECORD = re.compile(rb"#(\d+)\s*=\s*\w+\s*(?:\(\s*'([0-9A-Za-z_$]{22})'\s*,[^,]*,\s*(?:'([^'\\]*)')?)?")
_NO_PRODUCT = re.compile(r"(TYPE|STYLE)$|PROPERT|QUANTIT|ALIGNMENT|^IFCREL(?!VOID)", re.IGNORECASE)
_PRODUCT_SHAPE = (5, 6)
_HOLDS_PRODUCTS = {
    "IfcRelContainedInSpatialStructure": (4,),
    "IfcRelAggregates": (5,),
    "IfcRelNests": (5,),
    "IfcRelDefinesByType": (4,),
    "IfcRelDefinesByProperties": (4,),
    "IfcRelAssociatesMaterial": (4,),
    "IfcRelAssignsToGroup": (4,),
}
_CARRIES_SHAPE = (
    "IfcRepresentationItem",
    "IfcRepresentation",
    "IfcRepresentationMap",
    "IfcProductRepresentation",
    "IfcProfileDef",
    "IfcObjectPlacement",
    "IfcVirtualGridIntersection",
    "IfcGridAxis",
)
_UNITS = ("IfcNamedUnit", "IfcMeasureWithUnit", "IfcDerivedUnit", "IfcDerivedUnitElement")


@dataclass(slots=True)
class Damage:
    products: dict[int, Text] = field(default_factory=dict)
    """Why the shape or the place of a product cannot be trusted, by its id."""
    lost: dict[int, Unreadable] = field(default_factory=dict)
    """Products that are named in the file but were not parsed."""
    units: set[int] = field(default_factory=set)
    warnings: list[Text] = field(default_factory=list)


def assess(parsed: Parsed) -> Damage:
    complaints = [message for message in parsed.log if not _is_harmless(parsed.file, message)]
    assessor = _Assessor(parsed)
    if complaints:
        with parsed.path.open("rb") as stream, mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ) as data:
            for message in complaints:
                assessor.note(message, data)
        warning = text("reader.damaged", file=parsed.header.file_name, count=len(complaints))
        assessor.damage.warnings.append(warning)
    assessor.check_openings()
    # The parser passes over some broken records without a complaint.
    shapes = by_type(parsed.file, "IfcProductDefinitionShape")
    if loose := sum(not parsed.file.get_total_inverses(shape) for shape in shapes):
        assessor.damage.warnings.append(
            text("reader.loose-shapes", file=parsed.header.file_name, count=loose)
        )
    return assessor.damage


def _is_harmless(file: IfcFile, message: str) -> bool:
    """Schema versions differ in the trailing attributes of objects and point lists."""
    if found := _COUNT.search(message):
        entity = _entity(file, int(found[1]))
        return is_a(entity, "IfcObjectDefinition") or is_a(entity, "IfcCartesianPointList")
    return "globalid" in message.lower()


def _entity(file: IfcFile, number: int) -> Entity:
    try:
        return file.by_id(number)
    except (RuntimeError, OverflowError, TypeError):
        return None


class _Assessor:
    def __init__(self, parsed: Parsed) -> None:
        self.damage = Damage()
        self._parsed = parsed
        self._unknown: set[int] = set()
        self._spread: set[int] = set()

    def note(self, message: str, data: mmap.mmap) -> None:
        file, name = self._parsed.file, self._parsed.header.file_name
        offset = _OFFSET.search(message)
        if found := _DANGLING.search(message):
            missing, user, index = map(int, found.groups())
            self._dangling(missing, _entity(file, user), index)
        elif found := _COUNT.search(message):
            if (entity := _entity(file, int(found[1]))) is not None:
                self._spoil(entity, malformed(entity).reason)
        elif found := _REUSED.search(message):
            raise InputError(f"{name}: two records have the number {found[1]}, so one would be lost.")
        elif "aggregate" in message.lower() and offset is None:
            raise InputError(
                f"{name}: a list holds a value of the wrong type, such as text among coordinates. "
                "Export the model again."
            )
        elif offset is None or (record := _record_at(data, int(offset[1]))) is None:
            raise syntax_error(name, self._parsed.path, message)
        elif (entity := _entity(file, int(record[1]))) is not None:
            if not (entity.is_a("IfcRoot") and "is not valid for type" in message):
                self._spoil(entity, malformed(entity).reason)
        elif found := _UNKNOWN.search(message):
            self._unknown_class(found[1], record)
        else:
            raise syntax_error(name, self._parsed.path, message)

    def check_openings(self) -> None:
        """An opening that has lost its link would leave its host solid."""
        file, damage = self._parsed.file, self.damage
        loose = {opening.id() for opening in by_type(file, "IfcOpeningElement")}
        for relation in by_type(file, "IfcRelVoidsElement"):
            host, opening = relation.get_argument(4), relation.get_argument(5)
            if not is_a(host, "IfcProduct"):
                self._lose(relation.id(), "IfcProduct", malformed(relation).reason)
            elif not is_a(opening, "IfcFeatureElementSubtraction"):
                damage.products[host.id()] = text("unreadable.opening-missing", entity=label(relation))
            else:
                loose.discard(opening.id())
                if reason := damage.products.get(opening.id()):
                    damage.products[host.id()] = text("unreadable.opening", reason=reason)
        if loose:
            name = self._parsed.header.file_name
            damage.warnings.append(text("reader.loose-openings", file=name, count=len(loose)))

    def _unknown_class(self, ifc_class: str, record: re.Match[bytes]) -> None:
        number = int(record[1])
        if not record[2]:
            return
        self._unknown.add(number)
        if not _NO_PRODUCT.search(ifc_class):
            element = Element(record[2].decode(), (ifc_class,), name=(record[3] or b"").decode())
            reason = text("unreadable.unknown-class", name=ifc_class, schema=self._parsed.header.schema)
            self.damage.lost[number] = Unreadable(element, reason, is_bar=False, lost=True)

    def _dangling(self, missing: int, user: Entity, index: int) -> None:
        if user is None:
            return
        reason = text("unreadable.dangling", entity=label(user), missing=f"#{missing}")
        if index in _HOLDS_PRODUCTS.get(user.is_a(), ()):
            if missing not in self._unknown:
                self._lose(missing, "IfcProduct", reason)
        elif not user.is_a("IfcRoot") or index in _PRODUCT_SHAPE:
            self._spoil(user, reason)

    def _lose(self, number: int, ifc_class: str, reason: Text) -> None:
        element = Element(f"#{number}", (ifc_class,), name=f"#{number}")
        self.damage.lost.setdefault(number, Unreadable(element, reason, is_bar=False, lost=True))

    def _spoil(self, entity: Entity, reason: Text) -> None:
        """Mark every product whose shape or place is built on the entity."""
        pending = [entity]
        while pending:
            entity = pending.pop()
            if entity.id() in self._spread:
                continue
            self._spread.add(entity.id())
            if entity.is_a("IfcProduct"):
                self.damage.products[entity.id()] = reason
            elif entity.is_a("IfcRelVoidsElement"):
                pending += members(entity.get_argument(4), "IfcProduct")
            elif any(map(entity.is_a, _UNITS)):
                self.damage.units.add(entity.id())
            elif any(map(entity.is_a, _CARRIES_SHAPE)):
                pending += self._parsed.file.get_inverse(entity)


def _record_at(data: mmap.mmap, offset: int) -> re.Match[bytes] | None:
    """The start of the record that holds an offset."""
    equals = offset
    while (equals := data.rfind(b"=", 0, equals)) > 0:
        start = data.rfind(b"#", max(equals - 32, 0), equals)
        if start >= 0 and (record := _RECORD.match(data[start : start + 512])):
            return record
    return None
