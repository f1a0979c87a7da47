"""Columns: their strength (C.9.3.2, C.10.3.6), slenderness (C.10.10) and seats (C.10.12, C.10.14)."""

import math

import numpy as np

from ifccheck.codes.limit import Limit
from ifccheck.geometry.arrays import Floats

STOCKY_SLENDERNESS = 22.0
STIFFNESS_FACTOR = 0.75


class ColumnStrengthLimits:
    clause = "C.10.3.7"
    section_clause = "C.10.2"
    factor_clause = "C.9.3.2"
    cap_clause = "C.10.3.6"
    slender_clause = "C.10.10.1"
    local_clause = "C.10.10.6"
    least_moment_clause = "C.10.10.6.5"
    sway_clause = "C.10.10.7.3"
    floor_clause = "C.10.12.1"
    bearing_clause = "C.10.14.1"
    dowel_clause = "C.15.8.1.2"
    is_borrowed = False
    """Whether φ, Ec and the development lengths are another edition's."""
    least_cm = 0.2
    most_sway_index = 1 - 1 / 1.4
    """Beyond it, magnified moments do not stand for a second-order analysis."""
    bearing_factor = 0.65

    def compression_factor(self, spiral: bool) -> float:
        return 0.75 if spiral else 0.65

    def factor(self, strain: Floats, axial_stress: Floats, fc: float, fy: float, spiral: bool) -> Floats:
        """φ, from the net tensile strain and the nominal axial load over the gross area."""
        least, yields = self.compression_factor(spiral), 0.002 if fy <= 420 else min(fy / 200_000, 0.004)
        return least + (0.9 - least) * np.clip((strain - yields) / (0.005 - yields), 0.0, 1.0)

    def cap_share(self, spiral: bool) -> float:
        return 0.80 if spiral else 0.75

    def sways(self, index: float) -> bool:
        return index > 0.05

    def unstable_index(self) -> Limit | None:
        return None

    def most_magnifier(self) -> Limit | None:
        return Limit(1.4, "C.10.10.2.1", "δ ≤ 1.4", "")

    def negligible_slenderness(self, end_ratio: Floats) -> Floats:
        """`end_ratio` is M1/M2, positive in single curvature."""
        return np.minimum(34 - 12 * end_ratio, 40.0)

    def stiffness(self, fc: float, concrete: float, steel: float, sustained: float) -> float:
        """EI, from the two moments of inertia. The code offers two formulas, and the greater will do."""
        modulus = 4700 * math.sqrt(fc)
        return max(0.2 * modulus * concrete + 200_000 * steel, 0.4 * modulus * concrete) / (1 + sustained)

    def least_eccentricity(self, h: float) -> float:
        return 15 + 0.03 * h

    def concrete_ratio(self, at_corner: bool) -> Limit:
        value = 1.2 if at_corner else 1.4
        return Limit(value, self.floor_clause.removesuffix(".1"), f"f'cc/f'cs ≤ {value}", "")

    def concrete_in_floor(self, sides: int, column: float, floor: float, h: float, c2: float) -> Limit:
        """The effective f'c of a column with the floor on so many of its four sides."""
        if sides < 4:
            times = 1.4 if sides == 3 else 1.2
            return Limit(
                min(times * floor, column), self.floor_clause, f"{times}·f'cs = {times}·{floor:g}", "MPa"
            )
        shape = max(h / c2, 1 / 3)
        value = min(0.25 / shape * column + (1.4 - 0.35 / shape) * floor, column)
        formula = (
            f"0.25·f'cc/(h/c2) + (1.4 − 0.35/(h/c2))·f'cs"
            f" = 0.25·{column:g}/{shape:.2f} + (1.4 − 0.35/{shape:.2f})·{floor:g}"
        )
        return Limit(value, self.floor_clause, formula, "MPa")

    def strong_column(self, des: bool) -> Limit | None:
        return Limit(1.2, "C.21.6.2.2" if des else "C.21.3.6.2", "ΣMnc/ΣMnb ≥ 1.2", "")
