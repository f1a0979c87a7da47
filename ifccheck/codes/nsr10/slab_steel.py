"""The amount and spacing of a slab's steel (C.7.12, C.10.5.4, C.13.3)."""

from collections.abc import Sequence

from ifccheck.codes.limit import Limit
from ifccheck.model.slabs import Edge


class SlabSteelLimits:
    widest = 450.0
    two_way_clause = "C.13.3.2"
    corner_clause = "C.13.3.6"
    integrity_clause = "C.13.3.8.5"

    def main_spacing(self, h: float, two_way: bool) -> Limit:
        if two_way and 2 * h <= self.widest:
            return Limit(2 * h, self.two_way_clause, f"s ≤ 2·h = 2·{h:.0f} = {2 * h:.0f} mm")
        return _spacing(2 if two_way else 3, h, self.widest, "C.10.5.4")

    def shrinkage_spacing(self, h: float) -> Limit:
        return _spacing(5, h, 450.0, "C.7.12.2.2")

    def ratio(self, fy: float, is_mesh: bool) -> Limit:
        if round(fy) > 420:
            value = max(0.0018 * 420 / fy, 0.0014)
            formula = f"ρ ≥ max(0.0018·420/fy, 0.0014) = max(0.0018·420/{fy:g}, 0.0014) = {value:.5f}"
        else:
            # Grade 60 is 414 MPa.
            value = 0.0018 if is_mesh or fy > 410 else 0.0020
            formula = f"ρ ≥ {value:.4f} (fy = {fy:g} MPa)"
        return Limit(value, "C.7.12.2.1", formula, unit="")

    def holds_corner_down(self, edges: Sequence[Edge]) -> bool:
        return any(edge.stiffness > 1 for edge in edges)

    def corner_reach(self, longer_span: float) -> float:
        return longer_span / 5

    def corner_steel(self, at_midspan: float, reach: float) -> Limit:
        formula = f"As ≥ As+ = {at_midspan:.0f} mm²/m (ℓ/5 = {reach:.0f} mm)"
        return Limit(at_midspan, self.corner_clause, formula, unit="mm²/m")

    def bars_through_column(self) -> Limit:
        return Limit(2, self.integrity_clause, "n ≥ 2", unit="")

    def continuous_steel(self, at_midspan: float) -> Limit:
        return Limit(at_midspan, self.integrity_clause, f"As ≥ As+ = {at_midspan:.0f} mm²", unit="mm²")


def _spacing(thicknesses: int, h: float, cap: float, clause: str) -> Limit:
    value = min(thicknesses * h, cap)
    formula = f"s ≤ min({thicknesses}·h, {cap:g}) = min({thicknesses}·{h:.0f}, {cap:g}) = {value:.0f} mm"
    return Limit(value, clause, formula)
