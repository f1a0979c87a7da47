"""The thickness that spares a solid or two-way slab the calculation of deflections (C.9.5)."""

import numpy as np

from ifccheck.codes.limit import Limit
from ifccheck.codes.nsr10.beam_proportions import Continuity

LEAST_EDGE_BEAM_STIFFNESS = 0.8
LEAST_BEAM_STIFFNESS = 0.2
_DIVISORS = {False: (20.0, 24.0, 28.0, 10.0), True: (14.0, 16.0, 19.0, 7.0)}


class SlabThicknessLimits:
    one_way_clauses = ("C.9.5.2.1", "CR.9.5")
    """Without fragile partitions, and with them."""
    plate_divisors: tuple[tuple[float, tuple[int, int, int]], ...] = (
        (280.0, (33, 36, 40)),
        (420.0, (30, 33, 36)),
        (520.0, (28, 31, 34)),
    )
    """By fy. Drop panels, and having no free edge, each move one place to the right."""
    thinnest = 125.0
    fy_scale = 1400.0

    def one_way(self, span: float, continuity: Continuity, fy: float, fragile: bool) -> Limit:
        divisor = _DIVISORS[fragile][continuity]
        value = span / divisor * (0.4 + fy / 700)
        numbers = f"({span:.0f}/{divisor:g})(0.4 + {fy:g}/700)"
        formula = f"h ≥ (ℓ/{divisor:g})(0.4 + fy/700) = {numbers} = {value:.1f} mm"
        return Limit(value, self.one_way_clauses[fragile], formula)

    def without_beams(self, span: float, fy: float, drops: bool, weak_edge: bool) -> Limit:
        grades = [grade for grade, _ in self.plate_divisors]
        shares = [1 / divisors[drops + (not weak_edge)] for _, divisors in self.plate_divisors]
        # Beyond the table, its last two rows are prolonged.
        slope = (shares[-1] - shares[-2]) / (grades[-1] - grades[-2])
        divisor = 1 / (float(np.interp(fy, grades, shares)) + slope * max(fy - grades[-1], 0.0))
        least = 100.0 if drops else self.thinnest
        value = max(span / divisor, least)
        formula = f"h ≥ max(ℓn/{divisor:.3g}, {least:g}) = max({span:.0f}/{divisor:.3g}, {least:g})"
        return Limit(value, "C.9.5.3.2", f"{formula} = {value:.1f} mm")

    def on_beams(self, span: float, beta: float, alpha: float, fy: float, weak_edge: bool) -> Limit:
        if alpha > 2:
            divisor, least, symbols, numbers = 36 + 9 * beta, 90.0, "9β", f"9·{beta:.2f}"
        else:
            divisor, least = 36 + 5 * beta * (alpha - 0.2), self.thinnest
            symbols, numbers = "5β(αm - 0.2)", f"5·{beta:.2f}·({alpha:.2f} - 0.2)"
        factor, times = (1.1, "1.1·") if weak_edge else (1.0, "")
        value = max(factor * span * (0.8 + fy / self.fy_scale) / divisor, least)
        formula = (
            f"h ≥ max({times}ℓn(0.8 + fy/{self.fy_scale:g})/(36 + {symbols}), {least:g})"
            f" = max({times}{span:.0f}(0.8 + {fy:g}/{self.fy_scale:g})/(36 + {numbers}), {least:g})"
        )
        return Limit(value, "C.9.5.3.3", f"{formula} = {value:.1f} mm")
