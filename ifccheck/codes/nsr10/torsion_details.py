"""The detailing of torsion steel (C.11.5.4 and C.11.5.6)."""

from ifccheck.codes.limit import Limit
from ifccheck.model.bar_sizes import numbered

WIDEST_STIRRUP_SPACING_MM = 300.0
SMALLEST_BAR_NUMBER = 3


class TorsionDetailLimits:
    closed_clause = "C.11.5.4.1"
    hook_clause = "C.11.5.4.2"
    stirrup_clause = "C.11.5.6.1"
    bar_clause = "C.11.5.6.2"
    diameter_per_spacing = 0.042
    diameter_formula = "0.042·{s}"

    def stirrup_spacing(self, ph: float) -> Limit:
        value = min(ph / 8, WIDEST_STIRRUP_SPACING_MM)
        formula = f"s ≤ min(ph/8, 300) = min({ph:.1f}/8, 300) = {value:.1f} mm"
        return Limit(value, self.stirrup_clause, formula)

    def bar_spacing(self) -> Limit:
        return Limit(300.0, self.bar_clause, "s ≤ 300 mm")

    def bar_diameter(self, spacing: float) -> Limit:
        least = numbered(SMALLEST_BAR_NUMBER)
        value = max(self.diameter_per_spacing * spacing, least.diameter)
        symbols, numbers = (self.diameter_formula.format(s=s) for s in ("s", f"{spacing:.0f}"))
        formula = f"db ≥ max({symbols}, {least.label}) = max({numbers}, {least.diameter:g}) = {value:.1f} mm"
        return Limit(value, self.bar_clause, formula)

    def corner_bars(self, corners: int) -> Limit:
        return Limit(corners, self.bar_clause, f"n ≥ {corners}", unit="")

    def closed(self) -> Limit:
        return Limit(0.0, self.closed_clause, "")

    def hook_angle(self) -> Limit:
        return Limit(135.0, self.hook_clause, "θ ≥ 135°", unit="°")
