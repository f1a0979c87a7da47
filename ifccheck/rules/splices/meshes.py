"""The laps between sheets of welded mesh."""

from collections.abc import Hashable, Iterator
from typing import NamedTuple

import numpy as np

from ifccheck.codes.limit import Limit
from ifccheck.codes.nsr10.mesh_laps import MeshLapLimits, Wires
from ifccheck.geometry.arrays import Floats
from ifccheck.model.elements import Identity
from ifccheck.model.reinforcement import Lap, Run
from ifccheck.model.slabs import Mat, Slab
from ifccheck.rules.bond import within_borrowed_band
from ifccheck.rules.engine.case import Case, Project
from ifccheck.rules.engine.compare import at_least
from ifccheck.rules.engine.finding import Finding, Place, gravest, not_applicable
from ifccheck.rules.engine.registry import Group, rule
from ifccheck.rules.engine.subjects import slabs
from ifccheck.rules.splices.sites import by_place, slab_bond
from ifccheck.status import Status
from ifccheck.text import text

_WELD_PLAY_MM = 3.0
_USUAL_SPACING_MM = 150.0


class _Sheet(NamedTuple):
    """A sheet, as one of its wires sees it."""

    cross_wires: list[float]
    """Their stations, increasing."""
    spacing: float

    @property
    def cross_spacing(self) -> float:
        return float(np.median(np.diff(self.cross_wires))) if len(self.cross_wires) > 1 else self.spacing


@rule("mesh-lap", Group.DETAILING, slabs, nsr98="C.12.18, C.12.19", nsr10="C.12.18, C.12.19")
def mesh_lap(slab: Slab, case: Case) -> Iterator[Finding]:
    for mat in slab.mats:
        for place in by_place(lap for lap in mat.laps if lap.first.bar.is_wire or lap.second.bar.is_wire):
            alike: dict[Hashable, list[Lap]] = {}
            for lap in place:
                sheets = tuple((run.bar.identity, run.bar.diameter) for run in (lap.first, lap.second))
                alike.setdefault((sheets, round(lap.start), round(lap.end)), []).append(lap)
            judged = [(_judged(slab, mat, _central(laps), case), laps) for laps in alike.values()]
            worst = gravest([finding for finding, _ in judged])
            laps = [lap for finding, laps in judged if finding.status is worst.status for lap in laps]
            yield worst.but(bars=tuple(run.bar for lap in laps for run in (lap.first, lap.second)))
    yield not_applicable(text("mesh-lap.none"))


def _central(laps: list[Lap]) -> Lap:
    return sorted(laps, key=lambda lap: lap.first.points[0, 1])[len(laps) // 2]


def _wire_ends(_: None, project: Project) -> dict[Identity, Floats]:
    ends: dict[Identity, list[Floats]] = {}
    for bar in project.building.inventory.bars:
        if bar.is_wire:
            ends.setdefault(bar.identity, []).append(bar.points[:: len(bar.points) - 1])
    return {identity: np.array(pairs) for identity, pairs in ends.items()}


def _sheet_of(run: Run, mat: Mat, project: Project) -> _Sheet:
    if not run.bar.is_wire:
        return _Sheet([], _USUAL_SPACING_MM)
    ends = mat.frame.to_local(project.once(_wire_ends, None)[run.bar.identity])
    (x, y, z), (dx, dy, _) = ends.mean(axis=1).T, np.abs(ends[:, 1] - ends[:, 0]).T
    own_y, own_z = run.at((run.start + run.end) / 2)
    on_run = (run.start - _WELD_PLAY_MM <= x) & (x <= run.end + _WELD_PLAY_MM)
    on_run &= np.abs(z - own_z) <= 1.5 * run.bar.diameter + _WELD_PLAY_MM
    crossing = on_run & (dy > dx) & (np.abs(y - own_y) <= dy / 2 + _WELD_PLAY_MM)
    beside = np.abs(y - own_y)[on_run & (dx > dy)]
    beside = beside[beside > 2 * run.bar.diameter]
    spacing = float(beside.min()) if len(beside) else _USUAL_SPACING_MM
    return _Sheet(np.unique(x[crossing].round(1)).tolist(), spacing)


def _judged(slab: Slab, mat: Mat, lap: Lap, case: Case) -> Finding:
    first, second = (_sheet_of(run, mat, case.project) for run in (lap.first, lap.second))
    bar = max(lap.first.bar, lap.second.bar, key=lambda bar: bar.diameter)
    spacing = min(first.spacing, second.spacing)
    bond = slab_bond(slab, mat, lap, spacing - 2 * bar.diameter)
    cross_spacing = max(first.cross_spacing, second.cross_spacing)
    wires = Wires(bar.size, case.fy(slab.member, bar), spacing, cross_spacing, bond)
    welds = (
        (second.cross_wires[0], first.cross_wires[-1]) if first.cross_wires and second.cross_wires else None
    )
    limits = case.limits(MeshLapLimits)

    def compared(ends: tuple[float, float], limit: Limit, key: str) -> Finding:
        a, b = (mat.frame.point(x, *lap.first.at(x)) for x in ends)
        finding = at_least(max(ends[1] - ends[0], 0.0), limit, text(key), Place((a + b) / 2, (a, b)))
        return within_borrowed_band(finding, limit)

    def judge(fc: float) -> Finding:
        ends, between = (lap.start, lap.end), welds or (lap.middle, lap.middle)
        deformed = gravest(
            [
                compared(ends, limits.deformed(wires, fc), "mesh-lap.between-ends"),
                compared(between, limits.deformed_cross_wires(), "mesh-lap.between-cross-wires"),
            ]
        )
        unwelded = compared(ends, limits.deformed_without_cross_wires(wires, fc), "mesh-lap.between-ends")
        if deformed.status is not Status.PASS and unwelded.status is Status.PASS:
            deformed = unwelded
        plain, plain_at_best = (
            compared(between, limits.plain(wires, fc, twice), "mesh-lap.between-cross-wires")
            for twice in (False, True)
        )
        return _for_either_wire(deformed, plain, plain_at_best)

    return case.for_any_fc(slab.member, judge)


def _for_either_wire(deformed: Finding, plain: Finding, plain_at_best: Finding) -> Finding:
    """A model does not say whether its wires are deformed or plain."""
    if deformed.status is Status.PASS:
        return gravest([deformed, plain]).softened(Status.REVIEW, text("mesh-lap.only-deformed"))
    if plain.status is Status.PASS:
        return deformed.softened(Status.REVIEW, text("mesh-lap.only-plain"))
    if plain_at_best.status is Status.PASS:
        return deformed.softened(Status.REVIEW, text("mesh-lap.only-plain-and-ample"))
    return deformed
