"""Gives slabs their panels and ribs, and tells ribs from the other beams."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import shapely

from ifccheck.mapping.slabs.bays import zones_of
from ifccheck.mapping.slabs.floors import Floor, Footprint, Site
from ifccheck.mapping.slabs.grids import Grids
from ifccheck.mapping.slabs.heads import heads_of
from ifccheck.mapping.slabs.panels import panels_of
from ifccheck.mapping.slabs.plan import commonest
from ifccheck.mapping.slabs.profiles import profiles_of
from ifccheck.mapping.slabs.rib_lines import RibLines
from ifccheck.mapping.slabs.ribs import ribwork_of
from ifccheck.model.elements import Kind, Member
from ifccheck.model.inventory import Inventory
from ifccheck.model.lines import Line
from ifccheck.model.slabs import Head, Panel, Ribbing, RibGrid, Slab

_THICKEST_SKIN_MM = 60.0


@dataclass(slots=True)
class _Framing:
    slabs: dict[Member, Slab] = field(default_factory=dict)
    joists: set[Member] = field(default_factory=set)
    new_lines: list[Line] = field(default_factory=list)


def find_ribs(
    slabs: Sequence[Slab], lines: Sequence[Line], inventory: Inventory
) -> tuple[list[Slab], list[Line]]:
    """The slabs with their panels; and the lines with ribs marked, plus the ribs in a slab's body."""
    floors = list(Site(lines, inventory).floors(slabs))
    found = _Framing()
    for floor in floors:
        try:
            _frame(floor, found, with_lines=bool(inventory.bars))
        except shapely.errors.GEOSException:
            found.slabs |= {slab.member: replace(slab, framed=False) for slab in floor.outlines}
    for floor in floors:
        if _is_skin(floor, found):
            found.slabs |= {slab.member: slab for slab in floor.outlines}
    marked = [_as_rib(line, found.joists) if _is_rib(line, found.joists) else line for line in lines]
    return [found.slabs[slab.member] for slab in slabs], [*marked, *found.new_lines]


def _frame(floor: Floor, found: _Framing, with_lines: bool) -> None:
    work = ribwork_of(floor)
    grids = Grids(floor, work, profiles_of(floor, work)) if work else None
    ribs = work.joists if work else set()
    carriers = _carriers(floor, ribs)
    zones = list(zones_of(floor, carriers))
    panels: dict[Slab, list[Panel]] = {slab: [] for slab in floor.outlines}
    for slab, panel in panels_of(floor, carriers, zones, grids):
        panels[slab].append(panel)
    heads: dict[Slab, list[Head]] = {slab: [] for slab in floor.outlines}
    for head in (head for zone in zones for head in heads_of(zone, floor, work)):
        heads[_nearest(floor, head)].append(head)
    new_lines = list(RibLines(grids, carriers)) if grids and with_lines else []
    found.slabs |= {slab.member: _framed(slab, panels[slab], heads[slab]) for slab in floor.outlines}
    found.joists |= {joist.members[0] for joist in ribs}
    found.new_lines += new_lines


def _carriers(floor: Floor, ribs: set[Footprint]) -> list[Footprint]:
    """A beam that rests on nothing hangs from the slab, unless the model shows no support at all."""
    beams = [joist for joist in floor.joists if joist not in ribs]
    if floor.carriers or floor.columns:
        beams = [beam for beam in beams if beam.line and beam.line.supports]
    return [*floor.carriers, *beams]


def _nearest(floor: Floor, head: Head) -> Slab:
    """The largest slab at the column: a drop panel may be an element of its own."""
    point = shapely.Point(floor.frame.to_local(head.frame.origin)[:2])
    return min(floor.outlines, key=lambda slab: floor.outlines[slab].distance(point) // 501)


def _framed(slab: Slab, panels: list[Panel], heads: list[Head]) -> Slab:
    slab = replace(slab, panels=tuple(panels), heads=tuple(heads))
    grids = [panel.grid for panel in panels if panel.grid]
    if not grids:
        return slab
    ribbing = _typical(grids)
    notes = tuple(note for note in slab.notes if note.key != "slab.uneven-thickness")
    body = -slab.frame.to_local(slab.member.solid.vertices)[:, 2].min()
    thickness = ribbing.depth if body > ribbing.depth - 1 else slab.thickness
    return replace(slab, ribbing=ribbing, thickness=thickness, notes=notes)


def _typical(grids: list[RibGrid]) -> Ribbing:
    weights = np.array([len(grid.cells) for grid in grids], dtype=float)
    figures = np.array(
        [(g.typical.width, g.typical.spacing, g.typical.topping, g.typical.depth) for g in grids]
    )
    return Ribbing(*(commonest(column, weights) for column in figures.T))


def _is_skin(floor: Floor, found: _Framing) -> bool:
    """Whether it is the thin soffit under the joists of another slab, which spans nothing."""
    slabs = [found.slabs[slab.member] for slab in floor.outlines]
    thin = all(slab.thickness <= _THICKEST_SKIN_MM and not slab.ribbing for slab in slabs)
    return thin and any(j.members[0] in found.joists and j.top > _THICKEST_SKIN_MM for j in floor.joists)


def _is_rib(line: Line, joists: set[Member]) -> bool:
    lengths = [(segment.end - segment.start, segment.member in joists) for segment in line.segments]
    return (
        line.kind is Kind.BEAM and 2 * sum(length for length, rib in lengths if rib) > line.end - line.start
    )


def _as_rib(line: Line, joists: set[Member]) -> Line:
    """Ribs that cross do not carry each other."""
    return replace(
        line, is_rib=True, supports=tuple(s for s in line.supports if not _all_in(s.members, joists))
    )


def _all_in(members: Iterable[Member], joists: set[Member]) -> bool:
    return all(member in joists for member in members)
