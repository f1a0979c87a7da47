"""The room between parallel bars."""

import math
from collections.abc import Iterator

import numpy as np

from ifccheck.codes.limit import Limit
from ifccheck.codes.nsr10.placing import PlacingLimits
from ifccheck.geometry.arrays import Floats, Ints
from ifccheck.geometry.polylines import ranges
from ifccheck.model.elements import Bar, Kind
from ifccheck.model.lines import TOLERANCE_MM, Span
from ifccheck.model.reinforcement import Run
from ifccheck.model.slabs import Mat, Slab
from ifccheck.rules.engine.case import Case, Project
from ifccheck.rules.engine.compare import at_least, at_most
from ifccheck.rules.engine.finding import Finding, Place, gravest, not_applicable, not_checked
from ifccheck.rules.engine.registry import Group, rule
from ifccheck.rules.engine.subjects import slabs, spans
from ifccheck.rules.slices import TOUCHING_MM, Slice, Spot, distinct, slices_of
from ifccheck.status import Status
from ifccheck.text import text

# No limit is wider, even for bundles.
_WIDEST_LIMIT_MM = 180.0
# Bars of a slab that share less length only meet at their ends.
_LEAST_SHARED_MM = 100.0
_NEIGHBOURS_IN_A_SLAB_MM = (90.0, 600.0)


def _spans_and_slabs(project: Project) -> list[Span | Slab]:
    return [*spans(project), *slabs(project)]


@rule("bar-clear-spacing", Group.DETAILING, _spans_and_slabs, nsr98="C.7.6", nsr10="C.7.6")
def bar_clear_spacing(subject: Span | Slab, case: Case) -> Iterator[Finding]:
    limits = case.limits(PlacingLimits)
    if isinstance(subject, Slab):
        findings = [finding for mat in subject.mats for finding in _in_mat(mat, limits)]
    elif slices := case.project.once(slices_of, subject):
        findings = list(_in_slices(slices, limits))
    else:
        yield not_checked(text("slices.no-bars"))
        return
    if not findings:
        yield not_applicable(text("bar-clear-spacing.alone"))
        return
    worst = gravest(findings)
    alike = [f for f in findings if f.status is worst.status and f.status is not Status.PASS] or [worst]
    yield worst.but(bars=tuple(dict.fromkeys(bar for finding in alike for bar in finding.bars)))


def _in_slices(slices: list[Slice], limits: PlacingLimits) -> Iterator[Finding]:
    laps = {frozenset((lap.first, lap.second)) for lap in slices[0].line.laps}
    gaps: list[tuple[float, Limit, Slice, Spot, Spot]] = []
    for cut in slices:
        groups = cut.groups()
        sizes = {id(group): _equivalent(group, cut) for group in distinct(groups)}
        clashes = [(a, b) for gap, a, b in cut.gaps if gap < -min(a.bar.diameter, b.bar.diameter) / 2]
        if clashes := [(a, b) for a, b in clashes if frozenset((a.run, b.run)) not in laps]:
            bars = tuple(spot.bar for pair in clashes for spot in pair)
            yield Finding(Status.REVIEW, text("bar-clear-spacing.clash"), place=cut.place(), bars=bars)
        for group in distinct(groups) if not clashes else ():
            bundle = [spot.bar for spot in group if spot.run not in cut.partners]
            if len(bundle) > (most := limits.bars_in_bundle()).value:
                yield at_most(len(bundle), most, text("bar-clear-spacing.bundle"), cut.place(), bundle)
        before = len(gaps)
        for gap, a, b in cut.gaps:
            if gap > _WIDEST_LIMIT_MM and len(gaps) > before:
                break
            if groups[a.run] is not groups[b.run]:
                db = max(sizes[id(groups[a.run])], sizes[id(groups[b.run])])
                stacked = abs(a.z - b.z) > abs(a.y - b.y)
                gaps.append((gap, limits.gap(db, cut.line.kind is Kind.COLUMN, stacked), cut, a, b))
    if gaps:
        gap, limit, cut, a, b = min(gaps, key=lambda entry: round(entry[0] / entry[1].value, 4))
        short = [s.bar for each, least, _, *pair in gaps if each < least.value - TOLERANCE_MM for s in pair]
        yield at_least(
            gap, limit, text("bar-clear-spacing.what"), cut.place(a, b, True), short or (a.bar, b.bar)
        )


def _equivalent(group: list[Spot], cut: Slice) -> float:
    """The diameter of one bar with a bundle's area."""
    own = math.hypot(*(spot.bar.diameter for spot in group if spot.run not in cut.partners))
    return round(max(own, *(spot.bar.diameter for spot in group)), 1)


def _in_mat(mat: Mat, limits: PlacingLimits) -> Iterator[Finding]:
    """The wires of meshes are left out, since lapped sheets nest."""
    runs = [run for run in mat.runs if not run.bar.is_wire]
    if len(runs) < 2:
        return
    rows = np.array([(r.start, r.end, *r.at((r.start + r.end) / 2), r.bar.diameter) for r in runs])
    position = {run: index for index, run in enumerate(runs)}
    lapped = [sorted((position.get(lap.first, -1), position.get(lap.second, -1))) for lap in mat.laps]
    for reach in _NEIGHBOURS_IN_A_SLAB_MM:
        a, b = _side_by_side(rows, reach)
        across = np.abs(rows[a, 2:4] - rows[b, 2:4])
        gaps = np.hypot(*across.T) - (rows[a, 4] + rows[b, 4]) / 2
        apart = (gaps > TOUCHING_MM) & ~np.isin(a * len(runs) + b, [i * len(runs) + j for i, j in lapped])
        if apart.any():
            a, b, gaps, stacked = a[apart], b[apart], gaps[apart], (across[:, 1] > across[:, 0])[apart]
            sorts, sort = np.unique(
                np.maximum(rows[a, 4], rows[b, 4]) * (1 - 2 * stacked), return_inverse=True
            )
            allowed = [limits.gap(abs(db), False, db < 0) for db in sorts.tolist()]
            least = np.array([limit.value for limit in allowed])[sort]
            worst, short = int(np.argmin(gaps / least)), gaps < least - TOLERANCE_MM
            pair = runs[a[worst]], runs[b[worst]]
            bars: list[Bar] = [runs[index].bar for index in np.union1d(a[short], b[short])]
            what, place = text("bar-clear-spacing.what"), _between(mat, *pair)
            yield at_least(
                float(gaps[worst]), allowed[sort[worst]], what, place, bars or (r.bar for r in pair)
            )
            return


def _side_by_side(rows: Floats, reach: float) -> tuple[Ints, Ints]:
    """The pairs of runs that share some length within `reach` in plan, the lower position first."""
    order = np.argsort(rows[:, 2], kind="stable")
    start, end, y = rows[order, :3].T
    after = np.arange(1, len(y) + 1)
    counts = np.searchsorted(y, y + reach, side="right") - after
    a, b = np.repeat(after - 1, counts), ranges(after, counts)
    shared = np.minimum(end[a], end[b]) - np.maximum(start[a], start[b]) >= _LEAST_SHARED_MM
    a, b = order[a[shared]], order[b[shared]]
    return np.minimum(a, b), np.maximum(a, b)


def _between(mat: Mat, first: Run, second: Run) -> Place:
    x = (max(first.start, second.start) + min(first.end, second.end)) / 2
    a, b = (mat.frame.point(x, *run.at((run.start + run.end) / 2)) for run in (first, second))
    step = (b - a) / np.linalg.norm(b - a)
    return Place((a + b) / 2, (a + step * first.bar.diameter / 2, b - step * second.bar.diameter / 2))
