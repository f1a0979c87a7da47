"""Shear strength (C.9.3, C.11.1, C.11.2, C.11.4), as stresses over bw·d."""

import numpy as np

from ifccheck.codes.limit import Limit
from ifccheck.codes.nsr10.development import root_of
from ifccheck.geometry.arrays import Floats

SEISMIC_FACTOR = 0.6
PROBABLE_STRESS = 1.25
MOST_FY = 420.0


class ShearLimits:
    factor = 0.75
    concrete, concrete_symbol = 0.17, "0.17"
    most_steel, most_steel_symbol = 0.66, "0.66"
    dense_steel = 0.33
    tension_stress = 1 / 0.29
    rib_bonus = 1.1
    clause = "C.11.1.1"
    factor_clause = "C.9.3.2.3"
    critical_clause = "C.11.1.3"
    concrete_clause = "C.11.2.1"
    tension_clause = "C.11.2.2.3"
    steel_clause = "C.11.4.7"
    cap_clause = "C.11.4.7.9"
    halving_clause = "C.11.4.5.3"
    halving_is_doubtful = False
    asks_for_hangers = False

    def axial_effect(self, axial_stress: Floats) -> Floats:
        """On vc. Compression is positive."""
        return np.maximum(1 + axial_stress / np.where(axial_stress > 0, 14.0, self.tension_stress), 0.0)

    def concrete_stress(self, fc: float, axial_stress: Floats, is_rib: bool) -> Floats:
        return (
            self.concrete
            * root_of(fc)
            * (self.rib_bonus if is_rib else 1.0)
            * self.axial_effect(axial_stress)
        )

    def steel_cap(self, fc: float) -> float:
        return self.most_steel * root_of(fc)

    def halved(self, spacing: Limit) -> Limit:
        """Where vs is above `dense_steel`·√f'c."""
        value = spacing.value / 2
        return Limit(value, self.halving_clause, f"{spacing.formula}; s/2 = {value:.1f} mm")

    def bent_bar_cap(self, fc: float) -> float:
        """For one group of bars, all bent at one place."""
        return 0.25 * root_of(fc)

    def hinge_overstrength(self, special: bool) -> float:
        """On fy, for the moments whose shear a frame member must have to keep the usual φ."""
        return 1.0

    def seismic_factor_clause(self, special: bool) -> str:
        return "C.9.3.4"

    def no_concrete_clause(self, in_column: bool) -> str:
        return "C.21.6.5.2" if in_column else "C.21.5.4.2"

    def hinge_length(self, depth: float, clear_length: float, in_column: bool) -> float:
        return max(depth, clear_length / 6, 450.0) if in_column else 2 * depth

    def hinge_axial_stress(self, fc: float) -> float:
        """Below it, the concrete of a DES hinge may carry no shear."""
        return fc / 20
