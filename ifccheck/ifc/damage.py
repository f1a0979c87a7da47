"""What the parser's complaints may have cost. It reads on past them, and drops what it cannot use."""

import mmap
import re
from dataclasses import dataclass, field

from ifccheck.errors import InputError
from ifccheck.ifc.entities import Entity, by_type, is_a, label, members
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
    "IfcRelVoidsElement": (4,),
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
    complaints = [message for message in parsed.log if "globalid" not in message.lower()]
    assessor = _Assessor(parsed)
    if complaints:
        with parsed.path.open("rb") as stream, mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ) as data:
            for message in complaints:
                assessor.note(message, data)
        warning = text("reader.damaged", file=parsed.header.file_name, count=len(complaints))
        assessor.damage.warnings.append(warning)
    assessor.check_openings()
    return assessor.damage


class _Assessor:
    def __init__(self, parsed: Parsed) -> None:
        self.damage = Damage()
        self._parsed = parsed
        self._unknown: set[int] = set()
        self._spread: set[int] = set()

    def note(self, message: str, data: mmap.mmap) -> None:
        name = self._parsed.header.file_name
        offset = _OFFSET.search(message)
        if found := _DANGLING.search(message):
            missing, user, index = map(int, found.groups())
            self._dangling(missing, self._entity(user), index)
        elif found := _COUNT.search(message):
            entity = self._entity(int(found[1]))
            # Schema versions differ in a point list's trailing attribute.
            if entity is not None and not entity.is_a("IfcRoot") and "PointList" not in entity.is_a():
                self._spoil(entity, text("unreadable.malformed", entity=label(entity)))
        elif found := _REUSED.search(message):
            raise InputError(f"{name}: two records have the number {found[1]}, so one would be lost.")
        elif offset is None or (record := _record_at(data, int(offset[1]))) is None:
            raise syntax_error(name, self._parsed.path, message)
        elif found := _UNKNOWN.search(message):
            self._unknown_class(found[1], record)
        elif (entity := self._entity(int(record[1]))) is None:
            raise syntax_error(name, self._parsed.path, message)
        elif not (entity.is_a("IfcRoot") and "enumeration literal" in message):
            self._spoil(entity, text("unreadable.malformed", entity=label(entity)))

    def check_openings(self) -> None:
        """An opening that has lost its link would leave its host solid."""
        file, name = self._parsed.file, self._parsed.header.file_name
        linked = set()
        for relation in by_type(file, "IfcRelVoidsElement"):
            host, opening = relation.get_argument(4), relation.get_argument(5)
            if not is_a(host, "IfcProduct"):
                continue
            if not is_a(opening, "IfcFeatureElementSubtraction"):
                self.damage.products[host.id()] = text("unreadable.opening-missing", entity=label(relation))
                continue
            linked.add(opening.id())
            if reason := self.damage.products.get(opening.id()):
                self.damage.products[host.id()] = text("unreadable.opening", reason=reason)
        loose = [opening for opening in by_type(file, "IfcOpeningElement") if opening.id() not in linked]
        if loose:
            self.damage.warnings.append(text("reader.loose-openings", file=name, count=len(loose)))
        for relation in by_type(file, "IfcRelVoidsElement") if loose else ():
            if not members(relation.get_argument(4), "IfcProduct"):
                self._lose(
                    relation.id(), relation.is_a(), text("unreadable.malformed", entity=label(relation))
                )

    def _entity(self, number: int) -> Entity:
        try:
            return self._parsed.file.by_id(number)
        except (RuntimeError, OverflowError, TypeError):
            return None

    def _unknown_class(self, ifc_class: str, record: re.Match[bytes]) -> None:
        number = int(record[1])
        self._unknown.add(number)
        if record[2] and not _NO_PRODUCT.search(ifc_class):
            element = Element(record[2].decode(), (ifc_class,), name=(record[3] or b"").decode())
            reason = text("unreadable.unknown-class", name=ifc_class, schema=self._parsed.header.schema)
            self.damage.lost[number] = Unreadable(element, reason, is_bar=False)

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
        self.damage.lost.setdefault(number, Unreadable(element, reason, is_bar=False))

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
