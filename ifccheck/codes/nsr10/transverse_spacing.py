"""The spacing of stirrups (C.11.4.5), and of ties and spirals (C.7.10)."""

import math

from ifccheck.codes.limit import Limit


class SpacingLimits:
    square_clause = "C.11.4.5.1"
    inclined_clause = "C.11.4.5.2"
    minimum_clause = "C.11.4.6.1"

    def stirrups(self, d: float) -> Limit:
        value = min(d / 2, 600.0)
        return Limit(value, self.square_clause, f"s ≤ min(d/2, 600) = min({d:.1f}/2, 600) = {value:.1f} mm")

    def inclined_stirrups(self, d: float, degrees: float) -> Limit:
        """One must cross every line at 45° from mid-depth to the tension bars."""
        value = d / 2 * (1 + 1 / math.tan(math.radians(degrees)))
        formula = f"s ≤ (d/2)(1 + cot α) = ({d:.1f}/2)(1 + cot {degrees:.0f}°) = {value:.1f} mm"
        return Limit(value, self.inclined_clause, formula)

    def may_omit_stirrups(self, h: float, bw: float, flange: float, is_rib: bool) -> bool:
        """Whether the concrete alone may carry the shear, up to its full strength."""
        return is_rib or h <= 250 or (flange > 0 and h <= min(max(2.5 * flange, bw / 2), 600))

    def ties(self, db: float, tie: float, side: float) -> Limit:
        value = min(16 * db, 48 * tie, side)
        formula = f"s ≤ min(16·db, 48·dbt, b) = min(16·{db:g}, 48·{tie:g}, {side:.0f}) = {value:.1f} mm"
        return self._of_columns(Limit(value, "C.7.10.5.2", formula))

    def ties_around_any_bar(self, tie: float, side: float) -> Limit:
        value = min(48 * tie, side)
        formula = f"s ≤ min(48·dbt, b) = min(48·{tie:g}, {side:.0f}) = {value:.1f} mm"
        return self._of_columns(Limit(value, "C.7.10.5.2", formula))

    def end_tie(self, spacing: Limit) -> Limit:
        value = spacing.value / 2
        return self._of_columns(Limit(value, "C.7.10.5.5", f"{spacing.formula}; s/2 = {value:.1f} mm"))

    def ties_required(self) -> Limit:
        return self._of_columns(Limit(0.0, "C.7.10.5.1", ""))

    def widest_spiral_gap(self) -> Limit:
        return self._of_columns(Limit(75.0, "C.7.10.4.3", "s − db ≤ 75 mm"))

    def narrowest_spiral_gap(self) -> Limit:
        return self._of_columns(Limit(25.0, "C.7.10.4.3", "s − db ≥ 25 mm"))

    def _of_columns(self, limit: Limit) -> Limit:
        return limit
