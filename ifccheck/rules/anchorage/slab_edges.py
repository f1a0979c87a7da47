"""The anchorage of a solid slab's bars in the beams and walls along its discontinuous edges."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely

from ifccheck.codes.nsr10.anchorage import AnchorageLimits
from ifccheck.codes.nsr10.development import Bond
from ifccheck.model.elements import Kind
from ifccheck.model.lines import TOLERANCE_MM
from ifccheck.model.reinforcement import Run
from ifccheck.model.slabs import Mat, Panel, Slab
from ifccheck.rules.anchorage.embedment import (
    NEAR_FACE_MM,
    Embedded,
    Seat,
    best_share,
    developments,
    embedded,
    entry,
    worst_of,
)
from ifccheck.rules.engine.case import Case
from ifccheck.rules.engine.finding import Finding, not_applicable, not_checked
from ifccheck.status import Status
from ifccheck.text import text

_SQUARE_TO_EDGE = 0.996


def slab_anchorage(slab: Slab, case: Case) -> Iterator[Finding]:
    tips = {mat: np.array([[*run.points[0], run.points[-1, 0]] for run in mat.runs]) for mat in slab.mats}
    for panel in slab.panels:
        for axis, side in ((axis, side) for axis in panel.spanning for side in (0, 1)):
            edge = panel.edges[axis][side]
            if panel.grid or edge.continuous or edge.support not in (Kind.BEAM, Kind.WALL):
                continue
            mats = [m for m in slab.mats if abs(m.frame.axes[0] @ panel.frame.axes[axis]) > _SQUARE_TO_EDGE]
            if not (panel.rectangular and mats):
                yield not_checked(text("bar-anchorage.skew-edge"))
                continue
            seat = _seat(slab, panel, axis, side, mats[0])
            x0, _, _, x1 = tips[mats[0]].T
            inside = seat.face - seat.inward * NEAR_FACE_MM
            near = np.flatnonzero((x0 <= inside) & (inside <= x1))
            probes = np.column_stack([np.full(len(near), inside), tips[mats[0]][near, 1:3]])
            x, y, z = panel.frame.to_local(seat.frame.to_world(probes)).T
            own = shapely.intersects_xy(panel.region, x, y)
            runs = [(mats[0].runs[i], -float(z)) for i, z in zip(near[own], z[own], strict=True)]
            yield from _at_edge(seat, panel, runs, case)
    yield not_applicable(text("bar-anchorage.no-edge"))


def _seat(slab: Slab, panel: Panel, axis: int, side: int, mat: Mat) -> Seat:
    edge = panel.edges[axis][side]
    middle = [size / 2 for size in panel.size]
    middle[axis] = side * panel.size[axis]
    face = float(mat.frame.to_local(panel.frame.point(*middle))[0])
    inward = float(np.sign(mat.frame.axes[0] @ panel.frame.axes[axis])) * (1 if side else -1)
    return Seat(slab.member, mat.frame, None, face, inward, edge.width, edge.members)


def _at_edge(seat: Seat, panel: Panel, runs: list[tuple[Run, float]], case: Case) -> Iterator[Finding]:
    """Each run comes with its depth under the top face."""
    limits = case.limits(AnchorageLimits)
    top = [(run, depth) for run, depth in runs if depth < panel.thickness / 2 - 10 * TOLERANCE_MM]
    upper = {run for run, _ in top}
    bottom = embedded(seat, [run for run, _ in runs if run not in upper], case.building)
    if bottom:
        findings = [
            entry(seat, bar, limits.slab_bottom_bars(), text("bar-anchorage.entry")) for bar in bottom
        ]
        finding = worst_of(seat, findings, bottom)
        if len(panel.spanning) == 1:
            area = limits.bottom_share(False) * sum(bar.run.bar.area for bar in bottom)
            finding = replace(findings[best_share(findings, bottom, area) or 0], bars=finding.bars)
        yield finding.but(message=text("bar-anchorage.bottom", finding=finding.message))
    elif not top:
        yield not_checked(text("bar-anchorage.no-bars-at-edge"))
    if top:
        bars = embedded(seat, [run for run, _ in top], case.building)
        bonds = _bonds(bars, [depth for _, depth in top], panel.thickness)
        finding = worst_of(seat, developments(seat, bars, bonds, limits.slab_top_bars, case), bars)
        finding = finding.but(message=text("bar-anchorage.top", finding=finding.message))
        is_mesh = all(bar.is_wire for bar in finding.bars)
        yield finding.softened(Status.REVIEW, text("bar-anchorage.mesh")) if is_mesh else finding


def _bonds(bars: list[Embedded], depths: list[float], thickness: float) -> list[Bond]:
    steps = np.diff(np.sort([bar.run.points[0, 1] for bar in bars]))
    spacing = float(np.median(steps)) if len(steps) else np.inf
    return [
        Bond(round(max(depth - db / 2, 0.0), 1), round(spacing - db, 1), round(thickness - depth - db / 2))
        for depth, db in zip(depths, (bar.run.bar.diameter for bar in bars), strict=True)
    ]
