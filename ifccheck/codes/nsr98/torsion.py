"""Torsion by the thin-walled tube and the space truss (C.11.6), with struts at 45°."""

import numpy as np

from ifccheck.codes.nsr10 import torsion
from ifccheck.codes.nsr10.development import root_of
from ifccheck.geometry.arrays import Floats


class TorsionLimits(torsion.TorsionLimits):
    neglected, neglected_symbol = 1 / 12, "(1/12)"
    cracking, cracking_symbol = 1 / 3, "(1/3)"
    least_bars, least_bars_symbol = 5 / 12, "(5/12)"
    least_leg = 1 / 6
    least_stirrups_symbol = "(1/3)"
    threshold_clause = "C.11.6.1"
    compatibility_clause = "C.11.6.2.2"
    section_clause = "C.11.6.3.1"
    stirrup_clause = "C.11.6.3.6"
    bar_clause = "C.11.6.3.7"
    sum_clause = "C.11.6.3.8"
    relief_clause = "C.11.6.3.9"
    least_stirrups_clause = "C.11.6.5.2"
    least_bars_clause = "C.11.6.5.3"
    extension_clause = "C.11.6.6.3"

    def threshold(self, fc: float, axial_stress: Floats, size: Floats, solid_share: Floats) -> Floats:
        """The text provides for axial tension only."""
        hollow = np.where(solid_share < 1, 0.3 * solid_share, 1.0)
        return (
            self.neglected * root_of(fc) * size * hollow * self.axial_effect(fc, np.minimum(axial_stress, 0))
        )

    def compatibility_cap(self, fc: float, axial_stress: Floats, size: Floats, solid_share: Floats) -> Floats:
        return self.cracking * root_of(fc) * size * solid_share

    def least_stirrup_stress(self, fc: float) -> float:
        return 1 / 3

    def area_for_least_bars(self, acp: Floats, solid_share: Floats) -> Floats:
        return acp * solid_share
