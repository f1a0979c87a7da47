"""The flexural strength of beams (C.10.2). The factors are those that NSR-10 keeps in its Appendix C-C."""

import numpy as np

from ifccheck.codes.nsr10 import flexure
from ifccheck.geometry.arrays import Floats


class FlexureLimits(flexure.FlexureLimits):
    factor_clause = "C.9.3"
    flange_clause = ""
    is_borrowed = True

    def factor(self, strain: Floats, axial_stress: Floats, fc: float, fy: float) -> Floats:
        """From 0.90 without compression to 0.70 where φPn is 0.10 f'c Ag."""
        factor: Floats = np.maximum(0.9 / (1 + 2 * np.maximum(axial_stress, 0.0) / fc), 0.7)
        return factor
