"""The least and the most steel in a beam (C.10.3.5, C.10.5, C.11.4.6)."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ifccheck.codes.limit import Limit

STEEL_MODULUS = 200_000.0
CRUSHING_STRAIN = 0.003
MOST_SHEAR_FY = 420.0

Layer = tuple[float, float]
"""A bar's depth from the compression face, and its area."""


@dataclass(frozen=True, slots=True)
class BentSection:
    tension: Sequence[Layer]
    compression: Sequence[Layer]
    block: Callable[[float], float]
    """The area of the stress block, for a depth of the neutral axis."""

    def block_force(self, c: float, fc: float) -> float:
        return 0.85 * fc * self.block(c)


def steel_force(layers: Sequence[Layer], c: float, fy: float) -> float:
    """With the neutral axis at depth c. Compression is positive."""
    stresses = (STEEL_MODULUS * CRUSHING_STRAIN * (c - depth) / c for depth, _ in layers)
    return sum(area * min(max(stress, -fy), fy) for (_, area), stress in zip(layers, stresses, strict=True))


class BeamSteelLimits:
    def least_tension_steel(self, bw: float, d: float, fc: float, fy: float) -> Limit:
        value = max(0.25 * math.sqrt(fc), 1.4) * bw * d / fy
        formula = (
            f"As ≥ max(0.25·√f'c, 1.4)·bw·d/fy = max(0.25·√{fc:g}, 1.4)·{bw:.0f}·{d:.1f}/{fy:g}"
            f" = {value:.0f} mm²"
        )
        return Limit(value, "C.10.5.1", formula, "mm²")

    def least_steel_in_flange(
        self, bw: float, bf: float, d: float, fc: float, fy: float, determinate: bool
    ) -> Limit:
        """Where the flange is in tension."""
        if not determinate:
            return self.least_tension_steel(bw, d, fc, fy)
        return self.least_tension_steel(min(2 * bw, bf), d, fc, fy).cited_as("C.10.5.2")

    def least_frame_steel(self, bw: float, d: float, fc: float, fy: float, des: bool) -> Limit:
        return self._of_frames(self.least_tension_steel(bw, d, fc, fy), des)

    def most_frame_steel(self, bw: float, d: float, des: bool) -> Limit:
        value = 0.025 * bw * d
        formula = f"As ≤ 0.025·bw·d = 0.025·{bw:.0f}·{d:.1f} = {value:.0f} mm²"
        return self._of_frames(Limit(value, "", formula, "mm²"), des)

    def _of_frames(self, limit: Limit, des: bool) -> Limit:
        return limit.cited_as("C.21.5.2.1" if des else "C.21.3.4.3")

    def most_tension_steel(self, section: BentSection, fc: float, fy: float) -> Limit:
        """What the compression balances when the outermost bars reach a strain of 0.004."""
        c = 3 / 7 * max(depth for depth, _ in section.tension)
        concrete, steel = section.block_force(c, fc), steel_force(section.compression, c, fy)
        stress = -steel_force(section.tension, c, fy) / sum(area for _, area in section.tension)
        value = (concrete + steel) / stress
        formula = (
            f"εt ≥ 0.004: c = 3·dt/7 = {c:.1f} mm; As ≤ (Cc + Cs)/fs"
            f" = ({concrete:.0f} + {steel:.0f})/{stress:.0f} = {value:.0f} mm²"
        )
        return Limit(value, "C.10.3.5", formula, "mm²")

    def least_stirrup_area(self, bw: float, s: float, fc: float, fyt: float) -> Limit:
        value = max(0.062 * math.sqrt(fc), 0.35) * bw * s / fyt
        formula = (
            f"Av ≥ max(0.062·√f'c, 0.35)·bw·s/fyt = max(0.062·√{fc:g}, 0.35)·{bw:.0f}·{s:.0f}/{fyt:g}"
            f" = {value:.1f} mm²"
        )
        return Limit(value, "C.11.4.6.3", formula, "mm²")

    def height_over_girder_bars(self) -> Limit | None:
        return None
