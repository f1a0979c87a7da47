"""Gives slabs their panels and ribs, and tells ribs from the other beams."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace

import numpy as np
import shapely

from ifccheck.mapping.slabs.bays import zones_of
from ifccheck.mapping.slabs.floors import Floor, Footprint
from ifccheck.mapping.slabs.grids import Grids
from ifccheck.mapping.slabs.heads import heads_of
from ifccheck.mapping.slabs.panels import panels_of
from ifccheck.mapping.slabs.plan import commonest
from ifccheck.mapping.slabs.profiles import profiles_of
from ifccheck.mapping.slabs.repeats import Framing, Repeat, likeness
from ifccheck.mapping.slabs.rib_lines import RibLines
from ifccheck.mapping.slabs.ribs import ribwork_of
from ifccheck.mapping.slabs.site import Site
from ifccheck.model.elements import Kind, Member
from ifccheck.model.inventory import Inventory
from ifccheck.model.lines import Line
from ifccheck.model.slabs import Head, Panel, Ribbing, RibGrid, Slab

_THICKEST_SKIN_MM = 60.0


def find_ribs(
    slabs: Sequence[Slab], lines: Sequence[Line], inventory: Inventory
) -> tuple[list[Slab], list[Line]]:
    """The slabs with their panels; and the lines with ribs marked, plus the ribs in a slab's body."""
    floors = list(Site(lines, inventory).floors(slabs))
    firsts: dict[Hashable, tuple[Floor, Framing | None]] = {}
    found: dict[Member, Slab] = {}
    joists: set[Member] = set()
    new_lines: list[Line] = []
    for floor in floors:
        key = likeness(floor)
        if key not in firsts:
            firsts[key] = floor, _framing(floor, with_lines=bool(inventory.bars))
        first, framing = firsts[key]
        if framing is None:
            found |= {slab.member: replace(slab, framed=False) for slab in floor.outlines}
            continue
        framing = framing if first is floor else Repeat(first, floor).of(framing)
        found |= {
            s.member: _framed(s, framing.panels[s.member], framing.heads[s.member]) for s in floor.outlines
        }
        joists |= framing.joists
        new_lines += framing.lines
    for floor in floors:
        if _is_skin(floor, found, joists):
            found |= {slab.member: slab for slab in floor.outlines}
    marked = [_as_rib(line, joists) if _is_rib(line, joists) else line for line in lines]
    return [found[slab.member] for slab in slabs], [*marked, *new_lines]


def _framing(floor: Floor, with_lines: bool) -> Framing | None:
    """None where the plan is too tangled for the geometry library."""
    panels: dict[Member, list[Panel]] = {slab.member: [] for slab in floor.outlines}
    heads: dict[Member, list[Head]] = {slab.member: [] for slab in floor.outlines}
    try:
        work = ribwork_of(floor)
        grids = Grids(floor, work, profiles_of(floor, work)) if work else None
        ribs = work.joists if work else set()
        carriers = _carriers(floor, ribs)
        zones = list(zones_of(floor, carriers))
        for slab, panel in panels_of(floor, carriers, zones, grids):
            panels[slab.member].append(panel)
        for head in (head for zone in zones for head in heads_of(zone, floor, work)):
            heads[_nearest(floor, head).member].append(head)
        lines = tuple(RibLines(grids, carriers)) if grids and with_lines else ()
    except shapely.errors.GEOSException:
        return None
    return Framing(panels, heads, frozenset(joist.members[0] for joist in ribs), lines)


def _carriers(floor: Floor, ribs: set[Footprint]) -> list[Footprint]:
    """A beam that rests on nothing hangs from the slab, unless the model shows no support at all."""
    beams = [joist for joist in floor.joists if joist not in ribs]
    if floor.carriers or floor.columns:
        beams = [beam for beam in beams if beam.is_held]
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


def _is_skin(floor: Floor, found: dict[Member, Slab], joists: set[Member]) -> bool:
    """Whether it is the thin soffit under the joists of another slab, which spans nothing."""
    slabs = [found[slab.member] for slab in floor.outlines]
    thin = all(slab.thickness <= _THICKEST_SKIN_MM and not slab.ribbing for slab in slabs)
    return thin and any(j.members[0] in joists and j.top > _THICKEST_SKIN_MM for j in floor.joists)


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
