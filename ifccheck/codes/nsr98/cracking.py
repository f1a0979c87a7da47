"""The distribution of bars that keeps cracks narrow (C.10.6)."""

import math

from ifccheck.codes.limit import Limit
from ifccheck.codes.nsr10 import cracking
from ifccheck.codes.nsr10.cracking import Criterion, Measure, TensionFace


class CrackLimits(cracking.CrackLimits):
    turns_on_exposure = True
    skin_turns_on_stress = False

    def criteria(self, face: TensionFace, fy: float, exposed: bool) -> list[Criterion]:
        if fy <= 300:
            return []
        return [
            _z(face, fy, exposed),
            *([_width_per_bar(face, exposed)] if fy <= 420 and face.in_beam else []),
        ]

    def needs_skin_bars(self, h: float, flange: float) -> bool:
        return round(h - flange) > 900

    def skin_reach(self, h: float, d: float) -> float:
        return h - d / 2

    def skin_spacing(self, d: float, cc: float, fy: float) -> Limit:
        value = min(d / 6, 300.0)
        return Limit(value, "C.10.6.7", f"s ≤ min(d/6, 300) = min({d:.1f}/6, 300) = {value:.1f} mm")

    def skin_area(self, d: float, tension_steel: float) -> Limit | None:
        value = min((d - 750) * d / 2000, tension_steel / 4)
        formula = (
            f"Ask ≥ min((d − 750)·d/2000, As/4) = min(({d:.0f} − 750)·{d:.0f}/2000, {tension_steel:.0f}/4)"
            f" = {value:.0f} mm²"
        )
        return Limit(value, "C.10.6.7", formula, "mm²")


def _z(face: TensionFace, fy: float, exposed: bool) -> Criterion:
    around_each_bar = 2 * face.to_centroid * face.width * max(face.areas) / sum(face.areas)
    z = 0.6 * fy * math.cbrt(face.to_nearest_centre * around_each_bar) / 1000
    most = 25.0 if exposed else 30.0
    formula = (
        f"z = 0.6·fy·(dc·A)^(1/3) = 0.6·{fy:g}·({face.to_nearest_centre:.1f}·{around_each_bar:.0f})^(1/3)"
        f" = {z:.1f} MN/m; z ≤ {most:g} MN/m"
    )
    return Criterion(Measure.Z, z, Limit(most, "C.10.6.4", formula, "MN/m"))


def _width_per_bar(face: TensionFace, exposed: bool) -> Criterion:
    count = sum(area >= max(face.areas) / 4 for area in face.areas)
    most = 125.0 if exposed else 225.0
    formula = f"b/n = {face.width:.0f}/{count} = {face.width / count:.1f} mm; b/n ≤ {most:g} mm"
    return Criterion(Measure.WIDTH_PER_BAR, face.width / count, Limit(most, "C.10.6.5", formula))
