"""Bars that the file draws as ordinary solids or surfaces, with no directrix."""

import contextlib
from typing import NamedTuple

from ifccheck.geometry.arrays import Floats, lengths_of
from ifccheck.geometry.tubes import Tube
from ifccheck.geometry.tubes_recovery import Mesh, join_tubes, merged, recover_tubes
from ifccheck.ifc.context import Context, checked
from ifccheck.ifc.entities import MALFORMED, Entity, ShapeError, label, reason_for
from ifccheck.ifc.faces import flat_faces
from ifccheck.ifc.placements import section_scale, transformed
from ifccheck.text import Text, text

_WELD_MM = 0.02


class Recovered(NamedTuple):
    tubes: list[Tube]
    faults: list[Text]
    measured: bool
    """Some of it comes from a surface."""


class SolidBars:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._known: dict[int, tuple[list[Tube], list[Mesh]] | Text] = {}
        self._swept: set[int] = set()

    def announce(self, item: Entity) -> None:
        """Lets one child process mesh all the items that need the kernel."""
        if not item.is_a().endswith(("FaceSet", "FacetedBrep", "FaceBasedSurfaceModel")):
            with contextlib.suppress(*MALFORMED):
                if self._context.sweeps.round_section(item) is None:
                    self._context.mesher.ask(item)

    def read(self, leaves: list[tuple[Entity, Floats]], join: bool) -> Recovered:
        """One bar may be cut into several items, either across its length or into patches of its surface."""
        tubes, faults, patches, patched = [], [], [], []
        for item, matrix in leaves:
            try:
                whole, rest = self._local(item)
                tubes += [self._placed(tube, matrix) for tube in whole]
                patches += [
                    (checked(transformed(vertices, matrix)), triangles) for vertices, triangles in rest
                ]
                patched += [item] if rest else []
            except MALFORMED as error:
                faults.append(reason_for(error, item))
        if patches:
            whole, rest = recover_tubes(merged(patches), _WELD_MM)
            tubes += whole
            faults += [text("unreadable.not-a-tube", entity=label(patched[0]))] * sum(
                not _closes_a_tube(vertices, tubes) for vertices, _ in rest
            )
        measured = any(item.id() not in self._swept for item, _ in leaves)
        return Recovered(join_tubes(tubes) if join else tubes, faults, measured)

    def _placed(self, tube: Tube, matrix: Floats) -> Tube:
        points = checked(transformed(tube.points, matrix))
        if len(points) < 2:
            raise ShapeError(text("unreadable.no-length"))
        return Tube(points, tube.diameter * section_scale(tube.points, matrix))

    def _local(self, item: Entity) -> tuple[list[Tube], list[Mesh]]:
        if item.id() not in self._known:
            try:
                self._known[item.id()] = self._recover(item)
            except MALFORMED as error:
                self._known[item.id()] = reason_for(error, item)
        known = self._known[item.id()]
        if isinstance(known, Text):
            raise ShapeError(known)
        return known

    def _recover(self, item: Entity) -> tuple[list[Tube], list[Mesh]]:
        context = self._context
        if sweep := context.sweeps.round_section(item):
            self._swept.add(item.id())
            return [Tube(context.sweeps.polylines([sweep[0]])[0], 2 * sweep[1])], []
        mesh = flat_faces(item) or merged(context.mesher.shells(context.mesher.ask(item)))
        checked(mesh[0])
        return recover_tubes(mesh, _WELD_MM / context.mm)


def _closes_a_tube(vertices: Floats, tubes: list[Tube]) -> bool:
    """Whether a left-over patch is only the cap of a bar that was recovered without it."""
    centre = vertices.mean(axis=0)
    reach = float(lengths_of(vertices - centre).max())
    return any(
        reach < 0.6 * tube.diameter and lengths_of(tube.points[[0, -1]] - centre).min() < 0.25 * tube.diameter
        for tube in tubes
    )
