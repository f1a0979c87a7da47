"""The distribution of bars that keeps cracks narrow (C.10.6)."""

from dataclasses import dataclass
from enum import StrEnum

from ifccheck.codes.limit import Limit


@dataclass(frozen=True, slots=True)
class TensionFace:
    width: float
    spacing: float
    """The widest in the layer nearest to the face. The face's width where that has one bar."""
    clear_cover: float
    to_nearest_centre: float
    to_centroid: float
    areas: tuple[float, ...]
    """Of each bar or bundle, in all layers."""
    in_beam: bool = True


class Measure(StrEnum):
    SPACING = "spacing"
    Z = "z"
    WIDTH_PER_BAR = "width-per-bar"


@dataclass(frozen=True, slots=True)
class Criterion:
    measure: Measure
    value: float
    most: Limit


class CrackLimits:
    turns_on_exposure = False
    skin_turns_on_stress = True

    def criteria(self, face: TensionFace, fy: float, exposed: bool) -> list[Criterion]:
        """Meeting any one is enough. There is none where the clause does not apply."""
        return [Criterion(Measure.SPACING, face.spacing, self.bar_spacing(face.clear_cover, fy))]

    def bar_spacing(self, cc: float, fy: float) -> Limit:
        fs = 2 * fy / 3
        value = min(380 * 280 / fs - 2.5 * cc, 300 * 280 / fs)
        formula = (
            f"s ≤ min(380·280/fs − 2.5·cc, 300·280/fs) = min(380·280/{fs:.0f} − 2.5·{cc:.1f},"
            f" 300·280/{fs:.0f}) = {value:.1f} mm"
        )
        return Limit(value, "C.10.6.4", formula)

    def needs_skin_bars(self, h: float, flange: float) -> bool:
        return round(h) > 900

    def skin_reach(self, h: float, d: float) -> float:
        """From the tension face."""
        return h / 2

    def skin_spacing(self, d: float, cc: float, fy: float) -> Limit:
        return self.bar_spacing(cc, fy).cited_as("C.10.6.7")

    def skin_area(self, d: float, tension_steel: float) -> Limit | None:
        """On each side, within the reach."""
        return None
