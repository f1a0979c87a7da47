"""From identified elements to the measured building."""

import numpy as np

from ifccheck.geometry.polylines import Polylines
from ifccheck.mapping.concrete import Concrete
from ifccheck.mapping.lines.assembly import bare_lines
from ifccheck.mapping.lines.spans import joints_and_bearings, spans_of
from ifccheck.mapping.slabs import find_ribs, reinforce_slabs, shape_slab
from ifccheck.mapping.steel.cages import reinforced
from ifccheck.mapping.steel.duplicates import duplicates_among
from ifccheck.mapping.steel.hosts import Hosting, host_line_bars, host_loose_bars
from ifccheck.model.building import Building
from ifccheck.model.elements import Kind, Omitted
from ifccheck.model.inventory import Inventory
from ifccheck.model.slabs import Slab
from ifccheck.text import Text


def measure(inventory: Inventory) -> Building:
    members, bars = inventory.members, inventory.bars
    concrete = Concrete(members, inventory.fillers)
    bare = bare_lines(concrete, inventory.steel_shapes)
    shaped = {member: shape_slab(member) for member in members if member.kind is Kind.SLAB}
    reasons = bare.unmeasured | {member: slab for member, slab in shaped.items() if isinstance(slab, Text)}
    slabs, lines = find_ribs(
        [slab for slab in shaped.values() if isinstance(slab, Slab)], bare.lines, inventory
    )

    paths = Polylines([bar.points for bar in bars])
    duplicates = duplicates_among(bars, paths)
    counted = np.array([bar not in duplicates for bar in bars], dtype=bool)
    lines = reinforced(lines, inventory, paths, counted, concrete, bare.as_drawn)
    hosting = Hosting()
    for line in lines:
        host_line_bars(line, hosting)
    loose = np.flatnonzero(counted & np.array([bar not in hosting.host_of for bar in bars], dtype=bool))
    lined = {member for line in lines for member in line.members if member.kind is line.kind}
    host_loose_bars(loose, bars, paths, members, lined, hosting)
    unlined = {bars[number] for number in loose}
    slab_bars = {
        member: [bar for bar in hosting.bars_of.get(member, ()) if bar in unlined] for member in shaped
    }

    spans = [span for line in lines for span in spans_of(line, concrete)]
    joints, bearings = joints_and_bearings(lines, spans)
    return Building(
        inventory=inventory,
        lines=tuple(lines),
        spans=tuple(spans),
        joints=tuple(joints),
        bearings=tuple(bearings),
        slabs=tuple(reinforce_slabs(slabs, slab_bars, inventory.couplers)),
        bars_of={m: tuple(hosting.bars_of[m]) if m in hosting.reinforced else () for m in members},
        host_of=hosting.host_of,
        duplicates=duplicates,
        unhosted=tuple(bars[number] for number in loose if bars[number] not in hosting.host_of),
        unmeasured={m: Omitted(m.identity, reason, m.kind, m.solid.centre) for m, reason in reasons.items()},
    )
