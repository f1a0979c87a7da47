"""The bearing of a column on what it stands on."""

from collections.abc import Iterator

import numpy as np
import shapely

from ifccheck.codes.limit import Limit
from ifccheck.codes.nsr10.column_strength import ColumnStrengthLimits
from ifccheck.codes.nsr10.development import DevelopmentLimits
from ifccheck.geometry.arrays import Bools, Floats
from ifccheck.model.lines import TOLERANCE_MM, Span, Support
from ifccheck.rules.engine.case import Case
from ifccheck.rules.engine.compare import at_most
from ifccheck.rules.engine.finding import Finding, not_applicable, not_checked, on_line
from ifccheck.rules.engine.registry import Group, rule
from ifccheck.rules.engine.working import Step, Working
from ifccheck.rules.strength.columns.interaction import loaded_columns
from ifccheck.rules.strength.demand import Demand, demands_on
from ifccheck.rules.strength.judging import lacking
from ifccheck.status import Status
from ifccheck.text import text

_SPREADS = np.linspace(1.0, 2.0, 201)
_GRID = (np.arange(40) + 0.5) / 40
_SKIN_MM = 0.5
_KN = 1e3


@rule("bearing-strength", Group.STRENGTH, loaded_columns, nsr98="C.10.13", nsr10="C.10.14", needs_bars=False)
def bearing_strength(span: Span, case: Case) -> Iterator[Finding]:
    base = span.ends[0]
    demands = [demand for demand in case.project.once(demands_on, span) if demand.x[0] <= span.start + 1]
    if base.continuous:
        yield not_applicable(text("bearing-strength.none"))
    elif not demands:
        yield not_checked(text("stations.no-forces"))
    elif base.support is None:
        yield not_checked(text("bearing-strength.no-support"))
    else:
        case.assume(text("bearing-strength.assumed"))
        if case.limits(ColumnStrengthLimits).is_borrowed:
            case.assume(text("bearing-strength.borrowed"))
        seat = _Seat(span, base.support, case)
        yield from (lacking(demand, "P") or seat.judged(demand) for demand in demands)


class _Seat:
    def __init__(self, span: Span, support: Support, case: Case) -> None:
        self.span, self.support, self.case = span, support, case
        self.section = span.line.section_at(span.start + 2 * TOLERANCE_MM)
        self.area, self.spread = self._contact()

    def _held(self, below: Floats, places: Floats) -> Bools:
        local = np.column_stack([self.span.start - _SKIN_MM - below, places])
        points = self.span.line.frame.to_world(local)
        held: Bools = np.logical_or.reduce([member.solid.contains(points) for member in self.support.members])
        return held

    def _contact(self) -> tuple[float, float]:
        """A1, and √(A2/A1)."""
        section, centre = self.section, np.array(self.section.middle)
        arms = shapely.get_coordinates(section.region.convex_hull) - centre
        arms -= _SKIN_MM * np.sign(arms)
        # The frustum slopes 1 in 2.
        depths = np.repeat((_SPREADS - 1) * max(section.width, section.depth) / 4, len(arms))
        corners = (centre + _SPREADS[:, None, None] * arms).reshape(-1, 2)
        held = self._held(np.maximum(depths - 2 * _SKIN_MM, 0.0), corners)
        fitting = int(np.append(held, False).argmin()) // len(arms)
        if fitting:
            return section.area, float(_SPREADS[fitting - 1])
        y, z = np.meshgrid(section.left + section.width * _GRID, section.bottom + section.depth * _GRID)
        places = np.column_stack([y.ravel(), z.ravel()])[
            shapely.contains_xy(section.region, y.ravel(), z.ravel())
        ]
        return section.area * float(self._held(np.zeros(len(places)), places).mean()), 1.0

    def judged(self, demand: Demand) -> Finding:
        loads, case, placed = demand.loads, self.case, demand.placed
        pressed = np.maximum(-loads.p[:, 0], 0.0)
        ways = [np.flatnonzero(loads.way == way) for way in range(len(placed.ways))]
        tracks = sorted(
            (int(rows[pressed[rows].argmax()]) for rows in ways), key=lambda track: pressed[track]
        )

        def for_track(track: int, own: float, of_support: float) -> Finding:
            return self._finding(float(pressed[track]), demand.combination_of(loads, track), own, of_support)

        def judge(own: float, of_support: float) -> Finding:
            worst = for_track(tracks[-1], own, of_support)
            least = for_track(tracks[0], own, of_support) if worst.status is Status.FAIL else worst
            if placed.doubt and (placed.lost or least.status is not worst.status):
                return worst.softened(Status.REVIEW, placed.doubt)
            return least

        holder = self.support.members[0]
        finding = case.for_any_fc(
            demand.member, lambda own: case.for_any_fc(holder, lambda fc: judge(own, fc))
        )
        if placed.short and finding.status is Status.PASS:
            return not_checked(text("stations.too-few"))
        return finding.because(*placed.notes)

    def _finding(self, load: float, combination: str, own: float, of_support: float) -> Finding:
        limits, area, spread = self.case.limits(ColumnStrengthLimits), self.area, self.spread
        phi, clause = limits.bearing_factor, limits.bearing_clause
        strengths = [
            Step(
                text("bearing-strength.of-column"),
                "φBn",
                phi * 0.85 * own * area / _KN,
                "kN",
                f"φ·0.85·f'c·A1 = {phi}·0.85·{own:g}·{area:.0f}",
                clause,
            ),
            Step(
                text("bearing-strength.of-support"),
                "φBn",
                phi * 0.85 * of_support * area * spread / _KN,
                "kN",
                f"φ·0.85·f'c·A1·√(A2/A1) = {phi}·0.85·{of_support:g}·{area:.0f}·{spread:.2f}",
                clause,
            ),
        ]
        weaker = min(strengths, key=lambda step: step.value)
        value, formula = weaker.value, f"Pu ≤ {weaker.formula}"
        if load / _KN > value and (dowels := phi * self._dowels(own, of_support) / _KN):
            strengths.append(
                Step(text("bearing-strength.dowels"), "φAsfy", dowels, "kN", "", limits.dowel_clause)
            )
            value, formula = value + dowels, f"Pu ≤ φBn + φ·As·fy = {value:.1f} + {dowels:.1f}"
        steps = (
            Step(text("strength.axial"), "Pu", load / _KN, "kN"),
            Step(text("bearing-strength.area"), "A1", area, "mm²"),
            Step(text("bearing-strength.spread"), "√(A2/A1)", spread),
            *strengths,
        )
        limit = Limit(value, clause, f"{formula} = {value:.1f} kN", "kN")
        finding = at_most(
            load / _KN, limit, text("bearing-strength.what"), on_line(self.span.line, self.span.start)
        )
        message = text("strength.under", finding=finding.message, combination=combination, x=0.0)
        return finding.but(message=message, working=Working(combination, steps))

    def _dowels(self, own: float, of_support: float) -> float:
        """What the bars that cross can carry in compression."""
        limits, x, force = self.case.limits(DevelopmentLimits), self.span.start, 0.0
        for run in self.span.line.runs:
            if run.start < x < run.end:
                size, fy = run.bar.size, self.case.fy(self.span.members[0], run.bar)
                below = (x - max(run.start, self.support.start)) / limits.compressed(
                    size, fy, of_support
                ).value
                force += (
                    size.area * fy * min(below, (run.end - x) / limits.compressed(size, fy, own).value, 1.0)
                )
        return force
