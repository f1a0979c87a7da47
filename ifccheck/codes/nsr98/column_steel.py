"""A column's bars and spiral (C.10.9), and its slenderness (C.10.11.7). Ties are borrowed from NSR-10."""

from ifccheck.codes.limit import Basis, Limit
from ifccheck.codes.nsr10 import column_steel


class ColumnSteelLimits(column_steel.ColumnSteelLimits):
    reduced_area_clause = "C.10.8.5"
    reduces_area_in_seismic_frames = True
    most_spiral_fy = 420.0
    magnifies_any_slenderness = False

    def most_ratio(self) -> Limit:
        return Limit(0.06, "C.10.9.1", "Ast/Ag ≤ 0.06", "")

    def fewest_bars_in_des_hoops(self) -> Limit:
        return super().fewest_bars_in_des_hoops().cited_as("C.21", Basis.DOUBTFUL)

    def circular_tie_lap(self) -> Limit | None:
        """NSR-10 gained it by amendment."""
        return None

    def slenderness(self, braced: bool, k: float, length: float, radius: float) -> Limit:
        return column_steel.slenderness_up_to(100.0, "C.10.11.7", k, length, radius)

    def _of_ties(self, limit: Limit) -> Limit:
        return limit.cited_as("C.7.10", Basis.BORROWED)
