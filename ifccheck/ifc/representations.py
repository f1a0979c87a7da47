"""The solids of a product's body, with mapped items expanded."""

from typing import NamedTuple

import numpy as np

from ifccheck.geometry.arrays import Floats
from ifccheck.ifc import limits
from ifccheck.ifc.entities import (
    MALFORMED,
    Entity,
    ShapeError,
    child,
    is_a,
    malformed,
    reason_for,
    string,
    unsupported,
)
from ifccheck.ifc.placements import axis_matrix, operator_matrix, too_deep
from ifccheck.text import Text

Leaf = tuple[Entity, Floats | None]
"""An item, and its matrix in the product's frame if it is mapped."""

_BODY_NAMES = ("body", "body-fallback", "facetation", "mesh")
_OTHER_VIEWS = (
    "annotation", "axis", "boundary", "box", "clearance", "cog", "footprint", "lighting", "plan", "profile",
    "reference", "surface",
)  # fmt: skip
_NOT_SOLID = ("Curve", "Point", "Annotation", "BoundingBox", "GeometricCurveSet", "FillArea")
_SOLIDS = (
    "IfcSolidModel",
    "IfcBooleanResult",
    "IfcCsgPrimitive3D",
    "IfcTessellatedFaceSet",
    "IfcFaceBasedSurfaceModel",
    "IfcShellBasedSurfaceModel",
)
_DRAWING = ("IfcCurve", "IfcPoint", "IfcGeometricCurveSet", "IfcTextLiteral", "IfcStyledItem")


class _Node(NamedTuple):
    """What one list of items holds, before any copy is made of its mapped parts."""

    items: list[Entity]
    mapped: list[tuple["_Node", Floats]]
    faults: list[Text]
    solids: int
    depth: int


def body_representations(product: Entity) -> list[Entity]:
    """All those under the best name. A second body in another context is another view of the first."""
    shape = product.get_argument(6)
    if shape is None:
        return []
    if shape.is_a() != "IfcProductDefinitionShape" and not shape.is_a("IfcProductRepresentation"):
        raise malformed(product)
    found = shape.get_argument(2)
    for representation in found:
        if representation.is_a() != "IfcShapeRepresentation" and not representation.is_a("IfcRepresentation"):
            raise malformed(shape)
    if len(found) == 1 and found[0].get_argument(1) == "Body":
        return list(found)
    names = [string(each.get_argument(1)).strip().lower() for each in found]
    for name in (*_BODY_NAMES, *(name for name in names if name not in _OTHER_VIEWS)):
        named = [each for each, its_name in zip(found, names, strict=True) if its_name == name]
        if name not in _BODY_NAMES:
            named = [each for each in named if not string(each.get_argument(2)).startswith(_NOT_SOLID)]
        if named:
            context = named[0].get_argument(0)
            return list({each.id(): each for each in named if each.get_argument(0) == context}.values())
    return []


class Solids:
    """Evaluates each representation map once, and counts the copies before it makes them."""

    def __init__(self, file_name: str, what: str) -> None:
        self._file_name, self._what = file_name, what
        self._maps: dict[int, tuple[_Node, Floats] | Text] = {}
        self._copies: dict[tuple[int, int], tuple[_Node, Floats]] = {}
        self._count = 0

    def of(self, representations: list[Entity]) -> tuple[list[Leaf], list[Text]]:
        """The items that could be placed, and a reason for those that could not."""
        node = self._node(representations, 0)
        self._count += node.solids
        limits.refuse_past(limits.MAX_SOLIDS, self._count, self._what, self._file_name)
        leaves: list[Leaf] = []
        _expand(node, None, leaves)
        return leaves, node.faults

    def _node(self, representations: list[Entity], depth: int) -> _Node:
        items, mapped, faults = [], [], []
        count = height = 0
        for representation in representations:
            listed = representation.get_argument(3)
            if not listed:
                raise malformed(representation)
            for item in listed:
                kind = item.is_a()
                if kind != "IfcMappedItem":
                    # Lines and text may stand beside the solids. Anything else in a body is a fault.
                    if "Boolean" in kind and _is_cut_from_itself(item):
                        faults.append(too_deep(item).reason)
                    elif kind == "IfcSweptDiskSolid" or any(map(item.is_a, _SOLIDS)):
                        items.append(item)
                    elif not any(map(item.is_a, _DRAWING)):
                        faults.append(unsupported(item).reason)
                    continue
                try:
                    node, matrix = self._copy(item, depth + 1)
                except MALFORMED as error:
                    faults.append(reason_for(error, item))
                    continue
                faults += node.faults[:1]
                if node.solids:
                    mapped.append((node, matrix))
                    count, height = count + node.solids, max(height, node.depth + 1)
        return _Node(items, mapped, faults, count + len(items), height)

    def _copy(self, item: Entity, depth: int) -> tuple[_Node, Floats]:
        """What a mapped item shows, and where."""
        key = item.get_argument(0).id(), item.get_argument(1).id()
        if key not in self._copies:
            node, origin = self._map(child(item, 0, "IfcRepresentationMap"), depth)
            target = operator_matrix(child(item, 1, "IfcCartesianTransformationOperator"))
            self._copies[key] = node, np.dot(target, origin)
        return self._copies[key]

    def _map(self, source: Entity, depth: int) -> tuple[_Node, Floats]:
        number = source.id()
        if depth > limits.MAX_NESTING:
            raise too_deep(source)
        if number not in self._maps:
            self._maps[number] = too_deep(source).reason  # What a map that holds itself will find.
            try:
                node = self._node([child(source, 1, "IfcRepresentation")], depth)
                if node.depth < limits.MAX_NESTING:
                    self._maps[number] = node, axis_matrix(child(source, 0, "IfcPlacement"))
            except MALFORMED as error:
                self._maps[number] = reason_for(error, source)
        known = self._maps[number]
        if isinstance(known, Text):
            raise ShapeError(known)
        return known


def _is_cut_from_itself(result: Entity) -> bool:
    """The kernel would follow such a chain until its time or the memory ran out."""
    seen = set()
    while is_a(result, "IfcBooleanResult"):
        if result.id() in seen:
            return True
        seen.add(result.id())
        result = result.get_argument(1)
    return False


def _expand(node: _Node, matrix: Floats | None, leaves: list[Leaf]) -> None:
    for item in node.items:
        leaves.append((item, matrix))
    for inner, step in node.mapped:
        _expand(inner, step if matrix is None else np.dot(matrix, step), leaves)
