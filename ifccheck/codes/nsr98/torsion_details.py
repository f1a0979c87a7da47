"""The detailing of torsion steel (C.11.6.4 and C.11.6.6)."""

from ifccheck.codes.nsr10 import torsion_details


class TorsionDetailLimits(torsion_details.TorsionDetailLimits):
    closed_clause = "C.11.6.4.1"
    hook_clause = "C.11.6.4.2"
    stirrup_clause = "C.11.6.6.1"
    bar_clause = "C.11.6.6.2"
    diameter_per_spacing = 1 / 24
    diameter_formula = "{s}/24"
