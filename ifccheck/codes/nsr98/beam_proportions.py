"""A beam's depth and width against its span (C.9.5.2, C.10.4, C.10.7)."""

from ifccheck.codes.limit import Limit
from ifccheck.codes.nsr10 import beam_proportions


class BeamProportionLimits(beam_proportions.BeamProportionLimits):
    depth_clauses = ("C.9.5.2", "C.9.5.2")
    # It is in C.11.8, whose text is not at hand.
    has_deep_web_steel = False

    def shortest_slender_span(self, h: float, continuous: bool) -> Limit:
        fifths = 2 if continuous else 4
        value = 5 * h / fifths
        return Limit(value, "C.10.7.1", f"ℓn ≥ h/({fifths}/5) = {h:.0f}/({fifths}/5) = {value:.0f} mm")

    def is_deep(self, clear_span: float, h: float, continuous: bool) -> bool:
        return round(clear_span) < round(self.shortest_slender_span(h, continuous).value)
