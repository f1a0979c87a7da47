"""The meshed bodies of the selected elements."""

from typing import NamedTuple

import numpy as np

from ifccheck.geometry.arrays import Floats, lengths_of
from ifccheck.geometry.tubes import Tube, tube_mesh
from ifccheck.ifc import limits
from ifccheck.ifc.bars import BAR_CLASSES
from ifccheck.ifc.context import Context, checked
from ifccheck.ifc.elements import Elements
from ifccheck.ifc.entities import MALFORMED, Entity, IfcFile, ShapeError, by_type, members, reason_for
from ifccheck.ifc.kernel import Job, Shell
from ifccheck.ifc.placements import too_deep, transformed
from ifccheck.ifc.prisms import prism
from ifccheck.ifc.records import Body, Element, Selection, Unreadable
from ifccheck.ifc.relations import Relations
from ifccheck.ifc.representations import Solids, body_representations
from ifccheck.ifc.sweeps import DISKS
from ifccheck.text import Text, text

_TUBE_SAG_MM = 0.5
_SAME_EXTENT_MM = 5.0


class _Piece(NamedTuple):
    source: Job | Shell
    matrix: Floats


class BodyReader:
    def __init__(
        self, file: IfcFile, context: Context, elements: Elements, relations: Relations, selection: Selection
    ) -> None:
        """Asks the mesher for everything that `finish` needs."""
        self._context, self._elements, self._relations = context, elements, relations
        products = _selected(file, selection)
        self._solids = Solids(context.file_name, "solids")
        self._openings = Solids(context.file_name, "openings")
        self._selected = {product.id() for product in products}
        self._plans: list[tuple[Entity, list[_Piece]]] = []
        self._sources: dict[int, Job | Shell] = {}
        self.skipped: list[Element] = []
        self.unreadable: list[Unreadable] = []
        self.warnings: list[Text] = []
        for product in products:
            if self._is_only_a_parent(product):
                continue
            element = self._elements.of(product)
            if not selection.wants_body(element):
                self.skipped.append(element)
                continue
            try:
                self._plans.append((product, self._plan(product)))
            except MALFORMED as error:
                self._report(product, error)

    def finish(self) -> list[Body]:
        bodies: dict[int, Body] = {}
        for product, pieces in self._plans:
            try:
                bodies[product.id()] = self._body(product, pieces)
            except MALFORMED as error:
                self._report(product, error)
        for product, _ in self._plans:
            self._drop_double(product, bodies)
        return list(bodies.values())

    def _report(self, product: Entity, error: Exception) -> None:
        element, position = self._elements.of(product), self._context.position(product)
        self.unreadable.append(Unreadable(element, reason_for(error, product), False, position))

    def _is_only_a_parent(self, product: Entity) -> bool:
        relations = self._relations
        if product.get_argument(6) is not None and _has_body(product):
            return False
        if relations.holds_itself(product) or product.id() in self._context.damaged:
            return False
        parts = relations.descendants(product)
        is_assembly = bool(parts) and product.is_a("IfcElementAssembly")
        return is_assembly or any(part.id() in self._selected for part in parts)

    def _plan(self, product: Entity) -> list[_Piece]:
        self._context.placement(product)
        owners = [product]
        if not body_representations(product):
            # Its parts were not selected for themselves, so they are its shape.
            parts = self._relations.descendants(product)
            owners = [part for part in parts if _is_layer(part) and body_representations(part)]
        pieces = [piece for owner in owners for piece in self._pieces(owner)]
        if not pieces:
            raise ShapeError(text("unreadable.no-body"))
        return pieces

    def _pieces(self, product: Entity) -> list[_Piece]:
        context = self._context
        placement = context.placement(product)
        representations = body_representations(product)
        leaves, faults = self._solids.of(representations)
        if faults:
            raise ShapeError(faults[0])
        openings = self._checked_openings(product)
        if openings and leaves and not product.is_a("IfcReinforcingElement"):
            return [
                _Piece(context.mesher.ask(product, each, openings), placement) for each in representations
            ]
        pieces = []
        for item, inner in leaves:
            matrix = placement if inner is None else placement @ inner
            if item.id() not in self._sources:
                self._sources[item.id()] = self._source(item, matrix)
            pieces.append(_Piece(self._sources[item.id()], matrix))
        return pieces

    def _source(self, item: Entity, matrix: Floats) -> Job | Shell:
        try:
            if item.is_a() in DISKS:
                return self._tube(item, matrix)
            return prism(item, self._context.sweeps.curves) or self._context.mesher.ask(item)
        except MALFORMED as error:
            raise ShapeError(reason_for(error, item)) from None

    def _checked_openings(self, product: Entity) -> int:
        """The kernel cuts a part with the openings of its wholes too, and passes over one that is broken."""
        context = self._context
        owners = [product, *self._relations.ancestors(product)]
        openings = [each for owner in owners for each in self._relations.openings.get(owner.id(), ())]
        openings = [opening for opening in openings if not _is_already_cut(opening)]
        if openings and len(owners) > limits.MAX_NESTING:
            raise too_deep(product)
        for opening in openings:
            try:
                checked(context.placement(opening))
                _, faults = self._openings.of(body_representations(opening))
                if faults:
                    raise ShapeError(faults[0])
            except MALFORMED as error:
                raise ShapeError(text("unreadable.opening", reason=reason_for(error, opening))) from None
        return len(openings)

    def _tube(self, item: Entity, matrix: Floats) -> Shell:
        chain, radius = self._context.sweeps.disk(item)
        (points,) = self._context.sweeps.polylines([chain])
        return tube_mesh(Tube(points, 2 * radius), _TUBE_SAG_MM / float(lengths_of(matrix[:3, 0])))

    def _body(self, product: Entity, pieces: list[_Piece]) -> Body:
        shells = []
        for source, matrix in pieces:
            mirrored = np.linalg.det(matrix) < 0
            for vertices, triangles in (
                self._context.mesher.shells(source) if isinstance(source, Job) else [source]
            ):
                outward = triangles[:, ::-1].copy() if mirrored else triangles
                shells.append((checked(transformed(vertices, matrix)), outward))
        axes = self._context.placements.of(product)[:3, :3].T
        return Body(self._elements.of(product), tuple(shells), axes / lengths_of(axes)[:, None])

    def _drop_double(self, product: Entity, bodies: dict[int, Body]) -> None:
        """Keep the parts if they make up the whole, or the whole if they only repeat some of it."""
        parts = [part.id() for part in self._relations.descendants(product) if part.id() in bodies]
        if not parts or product.id() not in bodies or self._relations.holds_itself(product):
            return
        whole = bodies[product.id()]
        low, high = _extent(whole)

        def lies_inside(number: int) -> bool:
            part_low, part_high = _extent(bodies[number])
            return bool(np.maximum(low - part_low, part_high - high).max() < _SAME_EXTENT_MM)

        inside = list(filter(lies_inside, parts))
        if sum(_volume(bodies[number]) for number in inside) > 0.95 * _volume(whole):
            doubles = [product.id()]
        else:
            doubles = [
                each for each in inside if bodies[each].element.ifc_classes == whole.element.ifc_classes
            ]
        for number in doubles:
            del bodies[number]
        if doubles:
            name = whole.element.name or whole.element.global_id
            self.warnings.append(text("reader.drawn-twice", file=self._context.file_name, name=name))


def _selected(file: IfcFile, selection: Selection) -> list[Entity]:
    found = {product.id(): product for kind in selection.classes for product in by_type(file, kind)}
    return [
        product
        for _, product in sorted(found.items())
        if product.is_a("IfcProduct") and product.is_a() not in BAR_CLASSES
    ]


def _has_body(product: Entity) -> bool:
    try:
        return bool(body_representations(product))
    except MALFORMED:
        return True  # Reading it will say what is wrong.


def _is_already_cut(opening: Entity) -> bool:
    """In the Reference View a body has its holes, and their openings are only for information."""
    shapes = members(opening.get_argument(6), "IfcProductRepresentation")
    views = [view for shape in shapes for view in members(shape.get_argument(2), "IfcRepresentation")]
    names = {view.get_argument(1) for view in views}
    return "Reference" in names and "Body" not in names


def _is_layer(part: Entity) -> bool:
    if part.is_a("IfcBuildingElementPart"):
        return True
    return not any(map(part.is_a, ("IfcReinforcingElement", "IfcElementComponent", "IfcFeatureElement")))


def _extent(body: Body) -> tuple[Floats, Floats]:
    vertices = np.vstack([vertices for vertices, _ in body.shells])
    return vertices.min(axis=0), vertices.max(axis=0)


def _volume(body: Body) -> float:
    return sum(
        abs(float(np.linalg.det((vertices - vertices[0])[triangles]).sum())) / 6
        for vertices, triangles in body.shells
    )
