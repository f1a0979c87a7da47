"""A column's bars and spiral (C.10.9), and its slenderness (C.10.11.7). Ties are borrowed from NSR-10."""

from ifccheck.codes.limit import Basis, Limit
from ifccheck.codes.nsr10 import column_steel


class ColumnSteelLimits(column_steel.ColumnSteelLimits):
    reduced_area_clause = "C.10.8.5"
    reduces_area_in_seismic_frames = True
    most_spiral_fy = 420.0

    def most_ratio(self) -> Limit:
        return Limit(0.06, "C.10.9.1", "Ast/Ag ≤ 0.06", "")

    def slenderness(self, braced: bool) -> Limit:
        return Limit(100.0, "C.10.11.7", "k·ℓu/r ≤ 100", "")

    def _of_ties(self, limit: Limit) -> Limit:
        return limit.cited_as("C.7.10", Basis.BORROWED)
