"""Columns with a steel core or tube (C.10.13)."""

import math

from ifccheck.codes.limit import Limit
from ifccheck.codes.nsr10.beam_steel import STEEL_MODULUS
from ifccheck.model.bar_sizes import numbered


class CompositeLimits:
    tube_clause = "C.10.13.6.1"
    spiral_bars_clause = "C.10.13.7.3"
    enclosure_clause = "C.10.13.8.2"
    tie_size_clause = "C.10.13.8.3"
    tie_spacing_clause = "C.10.13.8.4"
    tied_bars_clause = "C.10.13.8.5"
    bar_spacing_clause = "C.10.13.8.6"
    core_fy_clauses = ("C.10.13.8.1", "C.10.13.7.1")
    """Inside ties, and inside a spiral."""
    most_ratio = 0.08

    def core_fy(self, in_spiral: bool) -> Limit:
        return Limit(350.0, self.core_fy_clauses[in_spiral], "fy ≤ 350 MPa", "MPa")

    def tube_wall(self, width: float, fy: float, is_round: bool) -> Limit:
        k = 8 if is_round else 3
        value = width * math.sqrt(fy / (k * STEEL_MODULUS))
        formula = f"t ≥ b·√(fy/({k}·Es)) = {width:.0f}·√({fy:g}/({k}·200000)) = {value:.2f} mm"
        return Limit(value, self.tube_clause, formula)

    def bar_ratios(self, in_spiral: bool) -> tuple[Limit, Limit]:
        clause = self.spiral_bars_clause if in_spiral else self.tied_bars_clause
        formula = f"0.01 ≤ Ast/(Ag − Asx) ≤ {self.most_ratio:g}"
        return Limit(0.01, clause, formula, ""), Limit(self.most_ratio, clause, formula, "")

    def enclosure(self) -> Limit:
        return Limit(0.0, self.enclosure_clause, "")

    def tie_size(self, longer_side: float) -> Limit:
        value = min(max(longer_side / 50, numbered(3).diameter), numbered(5).diameter)
        formula = (
            f"dbt ≥ min(max(h/50, No. 3), No. 5) = min(max({longer_side:.0f}/50, 9.5), 15.9) = {value:.1f} mm"
        )
        return Limit(value, self.tie_size_clause, formula)

    def tie_spacing(self, side: float) -> Limit:
        return _half(side, self.tie_spacing_clause)

    def bar_spacing(self, side: float) -> Limit:
        return _half(side, self.bar_spacing_clause)


def _half(side: float, clause: str) -> Limit:
    return Limit(side / 2, clause, f"s ≤ b/2 = {side:.0f}/2 = {side / 2:.1f} mm")
