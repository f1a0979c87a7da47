"""Shear strength (C.9.3.4, C.9.3.5, C.11.1, C.11.3, C.11.5)."""

from ifccheck.codes.nsr10 import shear


class ShearLimits(shear.ShearLimits):
    factor = 0.85
    concrete, concrete_symbol = 1 / 6, "(1/6)"
    most_steel, most_steel_symbol = 2 / 3, "(2/3)"
    dense_steel = 1 / 3
    tension_stress = 3.5
    rib_bonus = 1.0
    factor_clause = "C.9.3"
    concrete_clause = "C.11.3.1"
    tension_clause = "C.11.3.2.3"
    steel_clause = "C.11.5.6"
    cap_clause = "C.11.5.6.8"
    halving_clause = "C.11.5.4.3"
    halving_is_doubtful = True
    asks_for_hangers = True

    def hinge_overstrength(self, special: bool) -> float:
        return shear.PROBABLE_STRESS if special else 1.0

    def seismic_factor_clause(self, special: bool) -> str:
        return "C.9.3.4.1" if special else "C.9.3.5.1"

    def no_concrete_clause(self, in_column: bool) -> str:
        return "C.11.3.1.4"
