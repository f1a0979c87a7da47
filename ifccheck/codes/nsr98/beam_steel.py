"""The least and the most steel in a beam (C.10.3.3, C.10.5, C.11.5.5), and where it rests (C.11.5.7.5)."""

import math

from ifccheck.codes.limit import Basis, Limit
from ifccheck.codes.nsr10 import beam_steel
from ifccheck.codes.nsr10.beam_steel import BentSection, steel_force


class BeamSteelLimits(beam_steel.BeamSteelLimits):
    def least_steel_in_flange(
        self, bw: float, bf: float, d: float, fc: float, fy: float, determinate: bool
    ) -> Limit:
        value = math.sqrt(fc) * min(2 * bw, bf) * d / (4 * fy)
        formula = (
            f"As ≥ √f'c·min(2·bw, bf)·d/(4·fy) = √{fc:g}·min(2·{bw:.0f}, {bf:.0f})·{d:.1f}/(4·{fy:g})"
            f" = {value:.0f} mm²"
        )
        limits = (self.least_tension_steel(bw, d, fc, fy), Limit(value, "C.10.5.2", formula, "mm²"))
        return max(limits, key=lambda limit: limit.value)

    def _of_frames(self, limit: Limit, des: bool) -> Limit:
        return limit.cited_as("C.21", Basis.DOUBTFUL)

    def most_tension_steel(self, section: BentSection, fc: float, fy: float) -> Limit:
        d = sum(depth * area for depth, area in section.tension) / sum(area for _, area in section.tension)
        c = 600 * d / (600 + fy)
        concrete, steel = section.block_force(c, fc), steel_force(section.compression, c, fy)
        value = (0.75 * concrete + steel) / fy
        formula = (
            f"ρ ≤ 0.75·ρb: cb = 600·d/(600 + fy) = {c:.1f} mm; As ≤ (0.75·Cc + Cs)/fy"
            f" = (0.75·{concrete:.0f} + {steel:.0f})/{fy:g} = {value:.0f} mm²"
        )
        return Limit(value, "C.10.3.3", formula, "mm²")

    def least_stirrup_area(self, bw: float, s: float, fc: float, fyt: float) -> Limit:
        value = bw * s / (3 * fyt)
        formula = f"Av ≥ bw·s/(3·fy) = {bw:.0f}·{s:.0f}/(3·{fyt:g}) = {value:.1f} mm²"
        return Limit(value, "C.11.5.5.3", formula, "mm²")

    def height_over_girder_bars(self) -> Limit | None:
        return Limit(0.0, "C.11.5.7.5", "Δz ≥ 0 mm")
