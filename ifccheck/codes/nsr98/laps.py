"""Lap splices of bars (C.12.14 to C.12.17)."""

from ifccheck.codes.limit import Basis, Limit
from ifccheck.codes.nsr10 import laps
from ifccheck.codes.nsr10.development import SHORTEST_STRAIGHT_MM
from ifccheck.codes.nsr98.development import DevelopmentLimits


class LapLimits(laps.LapLimits):
    development = DevelopmentLimits()
    shortest_ld = SHORTEST_STRAIGHT_MM
    compression_factor = 0.07
    weak_concrete = 20.0

    def unequal(self, bars: laps.LappedBars, fc: float) -> Limit:
        return super().unequal(bars, fc).cited_as("C.12.15", Basis.DOUBTFUL)
