"""Gives each line its stirrups, spirals, runs and laps."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ifccheck.geometry.arrays import Bools
from ifccheck.geometry.boxes import BoxIndex, box_of
from ifccheck.geometry.polylines import Polylines
from ifccheck.mapping.concrete import CONTACT_MM, Concrete
from ifccheck.mapping.laps import WIDEST_OFFSET_MM, find_laps
from ifccheck.mapping.steel.longitudinal import runs_in, without_neighbours_bars, without_slab_bars
from ifccheck.mapping.steel.stirrup_sets import StirrupReader
from ifccheck.mapping.steel.surroundings import Surroundings, surroundings_of
from ifccheck.mapping.steel.transverse import Claim, transverse_claims
from ifccheck.model.elements import Insert, Kind
from ifccheck.model.inventory import Inventory
from ifccheck.model.lines import Line, Segment
from ifccheck.model.reinforcement import Lap, Run

_THICKEST_TOPPING_AND_COVER_MM = 110.0


def reinforced(
    lines: Sequence[Line],
    inventory: Inventory,
    paths: Polylines,
    counted: Bools,
    concrete: Concrete,
    as_drawn: Mapping[Segment, Segment],
) -> list[Line]:
    """`counted` marks the bars that are not duplicates."""
    bars = inventory.bars
    free = counted & ~np.array([bar.is_wire for bar in bars], dtype=bool)
    surroundings = surroundings_of(lines, paths, np.flatnonzero(free))
    claims: dict[Line, list[Claim]] = {line: [] for line in lines}
    for claim in transverse_claims(
        surroundings, bars, np.array([bar.diameter for bar in bars]), paths.lengths
    ):
        claims[claim.line].append(claim)
        free[claim.bar] = False
    reader = StirrupReader()
    caged = [_with_transverse(line, claims[line], inventory, reader, as_drawn) for line in lines]
    found = [
        runs_in(around, line, bars, free, concrete) for around, line in zip(surroundings, caged, strict=True)
    ]
    found = without_neighbours_bars(found, caged)
    for around, runs in zip(surroundings, found, strict=True):
        free[around.bars[[index for index, _ in runs]]] = False
    sleeves = BoxIndex(np.array([coupler.solid.box for coupler in inventory.couplers]))
    finished = []
    for around, line, runs in zip(surroundings, caged, found, strict=True):
        own = tuple(run for _, run in without_slab_bars(runs, around, line, free))
        ends = box_of(np.array([line.frame.point(around.start), line.frame.point(around.end)]))
        couplers = [inventory.couplers[i] for i in sleeves.near(ends, 1000.0)] if inventory.couplers else []
        finished.append(replace(line, runs=own, laps=_laps(line, own, couplers, around)))
    return finished


def _with_transverse(
    line: Line,
    claims: list[Claim],
    inventory: Inventory,
    reader: StirrupReader,
    as_drawn: Mapping[Segment, Segment],
) -> Line:
    pieces = [claim for claim in claims if not claim.spiral]
    stirrups = reader.sets([inventory.bars[c.bar] for c in pieces], [c.station for c in pieces], line.frame)
    spirals = sorted((claim.spiral for claim in claims if claim.spiral), key=lambda spiral: spiral.start)
    line = replace(line, stirrups=stirrups, spirals=tuple(spirals))
    return replace(line, segments=tuple(_as_reinforced(s, line, as_drawn.get(s)) for s in line.segments))


def _as_reinforced(segment: Segment, line: Line, drawn: Segment | None) -> Segment:
    """A beam whose stirrups stay below a thick slab gave it nothing: the slab just rests on it."""
    if drawn is None:
        return segment
    tops = [
        it.points[:, 2].max()
        for it in {s.outer.pattern for s in line.stirrups_between(segment.start, segment.end)}
    ]
    below = min(drawn.section.top, segment.section.top - _THICKEST_TOPPING_AND_COVER_MM)
    return drawn if tops and max(tops) < below else segment


def _laps(line: Line, runs: tuple[Run, ...], couplers: list[Insert], around: Surroundings) -> tuple[Lap, ...]:
    depth = min(segment.section.depth for segment in line.segments)
    laps = find_laps(runs, couplers, line.frame, depth / 3 if line.kind is Kind.BEAM else WIDEST_OFFSET_MM)
    within = [lap for lap in laps if around.start - CONTACT_MM <= lap.middle <= around.end + CONTACT_MM]
    return tuple(lap for lap in within if not _anchored_apart(lap, line))


def _anchored_apart(lap: Lap, line: Line) -> bool:
    """Bars that each end in a hook inside one support are anchored there, and not spliced."""
    return bool(lap.first.end_hook and lap.second.start_hook) and any(
        support.start - 1 <= lap.start and lap.end <= support.end + 1 for support in line.supports
    )
