"""The file's relationships, walked once and indexed by the id of each related object."""

from collections import defaultdict
from collections.abc import Iterator

from ifccheck.ifc import limits
from ifccheck.ifc.entities import Entity, IfcFile, by_type, is_a, members
from ifccheck.ifc.properties import Entries, Properties


class Relations:
    def __init__(self, file: IfcFile) -> None:
        self._file = file
        self.container = self._index("IfcRelContainedInSpatialStructure", "IfcProduct")
        self.type = self._index("IfcRelDefinesByType", "IfcTypeObject")
        self.material = self._index("IfcRelAssociatesMaterial", "")
        self.whole: dict[int, Entity] = {}
        self.parts: defaultdict[int, list[Entity]] = defaultdict(list)
        for whole, part in self._pairs("IfcRelAggregates"):
            self.whole[part.id()] = whole
            self.parts[whole.id()].append(part)
        self.openings: defaultdict[int, list[Entity]] = defaultdict(list)
        for host, opening in self._pairs("IfcRelVoidsElement"):
            self.openings[host.id()].append(opening)

    def property_sets(self, properties: Properties) -> dict[int, list[Entries]]:
        sets: defaultdict[int, list[Entries]] = defaultdict(list)
        for relation in by_type(self._file, "IfcRelDefinesByProperties"):
            if entries := properties.of_set(relation.get_argument(5)):
                for number in _ids(relation.get_argument(4)):
                    sets[number].append(entries)
        return sets

    def ancestors(self, product: Entity) -> Iterator[Entity]:
        """Nearest first. They stop at the nesting limit, which a product that holds itself reaches."""
        for _ in range(limits.MAX_NESTING):
            product = self.whole.get(product.id())
            if product is None:
                return
            yield product

    def holds_itself(self, product: Entity) -> bool:
        return any(whole.id() == product.id() for whole in self.ancestors(product))

    def descendants(self, product: Entity) -> list[Entity]:
        found, seen = [product], {product.id()}
        for whole in found:
            for part in self.parts.get(whole.id(), ()):
                if part.id() not in seen:
                    seen.add(part.id())
                    found.append(part)
        return found[1:]

    def _index(self, ifc_class: str, relating_class: str) -> dict[int, Entity]:
        index: dict[int, Entity] = {}
        for relation in by_type(self._file, ifc_class):
            relating = relation.get_argument(5)
            if is_a(relating, relating_class) if relating_class else relating is not None:
                index.update(dict.fromkeys(_ids(relation.get_argument(4)), relating))
        return index

    def _pairs(self, ifc_class: str) -> Iterator[tuple[Entity, Entity]]:
        for relation in by_type(self._file, ifc_class):
            relating = relation.get_argument(4)
            if is_a(relating, "IfcProduct"):
                for related in members(relation.get_argument(5), "IfcProduct"):
                    yield relating, related


def _ids(related: Entity) -> list[int]:
    try:
        return [each.id() for each in related]
    except (TypeError, AttributeError):
        return [each.id() for each in members(related, "IfcRoot")]
