"""Torsion by the thin-walled tube and the space truss (C.11.5), with struts at 45°."""

import numpy as np

from ifccheck.codes.nsr10.development import root_of
from ifccheck.geometry.arrays import Floats


class TorsionLimits:
    neglected, neglected_symbol = 0.083, "0.083"
    cracking, cracking_symbol = 0.33, "0.33"
    least_bars, least_bars_symbol = 0.42, "0.42"
    least_leg = 0.175
    least_stirrups_symbol = "max(0.062·√f'c, 0.35)"
    threshold_clause = "C.11.5.1"
    compatibility_clause = "C.11.5.2.2"
    section_clause = "C.11.5.3.1"
    stirrup_clause = "C.11.5.3.6"
    bar_clause = "C.11.5.3.7"
    sum_clause = "C.11.5.3.8"
    relief_clause = "C.11.5.3.9"
    least_stirrups_clause = "C.11.5.5.2"
    least_bars_clause = "C.11.5.5.3"
    extension_clause = "C.11.5.6.3"

    def overhang(self, depth: float, thickness: float, available: float) -> float:
        """Of a slab, in Acp and pcp (C.13.2.4)."""
        return max(min(depth - thickness, 4 * thickness, available), 0.0)

    def threshold(self, fc: float, axial_stress: Floats, size: Floats, solid_share: Floats) -> Floats:
        """Without φ. `size` is Acp²/pcp, and `solid_share` Ag/Acp."""
        return self.neglected * root_of(fc) * size * solid_share**2 * self.axial_effect(fc, axial_stress)

    def compatibility_cap(self, fc: float, axial_stress: Floats, size: Floats, solid_share: Floats) -> Floats:
        """Without φ."""
        return self.cracking * root_of(fc) * size * self.axial_effect(fc, axial_stress)

    def axial_effect(self, fc: float, axial_stress: Floats) -> Floats:
        return np.sqrt(np.maximum(1 + axial_stress / (self.cracking * root_of(fc)), 0.0))

    def least_stirrup_stress(self, fc: float) -> float:
        """(Av + 2At)·fyt/(bw·s)."""
        return max(0.062 * root_of(fc), 0.35)

    def area_for_least_bars(self, acp: Floats, solid_share: Floats) -> Floats:
        return acp
