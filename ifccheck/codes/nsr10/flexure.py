"""The flexural strength of beams (C.8.12, C.9.3.2, C.10.2)."""

import numpy as np

from ifccheck.geometry.arrays import Floats

TENSION_FACTOR = 0.9


class FlexureLimits:
    clause = "C.10.2"
    factor_clause = "C.9.3.2"
    flange_clause = "C.8.12"
    is_borrowed = False
    """Whether the factors, the flange's width and the development lengths are another edition's."""

    def factor(self, strain: Floats, axial_stress: Floats, fc: float, fy: float) -> Floats:
        """φ, from the net tensile strain and the nominal axial load over the gross area."""
        yields = 0.002 if fy <= 420 else fy / 200_000
        return 0.65 + 0.25 * np.clip((strain - yields) / (0.005 - yields), 0.0, 1.0)

    def overhang(self, span: float, bw: float, thickness: float, available: float, both_sides: bool) -> float:
        """Of the slab on one side."""
        if both_sides:
            return max(min((span / 4 - bw) / 2, 8 * thickness, available), 0.0)
        return min(span / 12, 6 * thickness, available)

    def isolated_flange(self, span: float, bw: float) -> float:
        """The width of a flange that is no part of a slab."""
        return max(min(span / 4, 4 * bw), bw)
