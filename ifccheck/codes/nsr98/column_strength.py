"""The strength of columns (C.10.3.5), their slenderness (C.10.11), and their seats (C.10.12, C.10.13).

The factors are those that NSR-10 keeps in its Appendix C-C.
"""

import numpy as np

from ifccheck.codes.limit import Limit
from ifccheck.codes.nsr10 import column_strength
from ifccheck.geometry.arrays import Floats


class ColumnStrengthLimits(column_strength.ColumnStrengthLimits):
    clause = "C.10.3.6"
    factor_clause = "C.9.3"
    cap_clause = "C.10.3.5"
    slender_clause = "C.10.11.9"
    local_clause = "C.10.11.9.2"
    least_moment_clause = "C.10.11.9.4"
    sway_clause = "C.10.11.10.3"
    floor_clause = "C.10.12.1.1"
    bearing_clause = "C.10.13.2"
    dowel_clause = ""
    is_borrowed = True
    least_cm = 0.4
    most_sway_index = 0.3
    bearing_factor = 0.70

    def compression_factor(self, spiral: bool) -> float:
        return 0.75 if spiral else 0.70

    def factor(self, strain: Floats, axial_stress: Floats, fc: float, fy: float, spiral: bool) -> Floats:
        """From 0.90 without compression to its least where φPn is 0.10 f'c Ag."""
        least = self.compression_factor(spiral)
        return np.maximum(0.9 / (1 + (0.9 - least) * 10 * np.maximum(axial_stress, 0.0) / fc), least)

    def cap_share(self, spiral: bool) -> float:
        return 0.85 if spiral else 0.80

    def sways(self, index: float) -> bool:
        return index >= 0.10

    def unstable_index(self) -> Limit | None:
        return Limit(0.5, "C.10.11.6.2", "Q ≤ 0.50", "")

    def most_magnifier(self) -> Limit | None:
        return None

    def strong_column(self, des: bool) -> Limit | None:
        return None
