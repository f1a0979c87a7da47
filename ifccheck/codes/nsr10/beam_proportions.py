"""A beam's depth and width against its span (C.9.5.2, C.10.4, C.10.7, C.11.7)."""

from enum import IntEnum

from ifccheck.codes.limit import Limit


class Continuity(IntEnum):
    """The columns of the tables of least depth."""

    SIMPLE = 0
    ONE_END = 1
    BOTH_ENDS = 2
    CANTILEVER = 3


_DIVISORS = {False: (16.0, 18.5, 21.0, 8.0), True: (11.0, 12.0, 14.0, 5.0)}


class BeamProportionLimits:
    depth_clauses = ("C.9.5.2.1", "CR.9.5")
    """Without fragile partitions, and with them."""
    has_deep_web_steel = True

    def least_depth(self, span: float, continuity: Continuity, fy: float, fragile: bool) -> Limit:
        divisor = _DIVISORS[fragile][continuity]
        value = span / divisor * (0.4 + fy / 700)
        formula = (
            f"h ≥ (ℓ/{divisor:g})(0.4 + fy/700) = ({span:.0f}/{divisor:g})(0.4 + {fy:g}/700) = {value:.1f} mm"
        )
        return Limit(value, self.depth_clauses[fragile], formula)

    def unbraced_length(self, b: float) -> Limit:
        return Limit(50 * b, "C.10.4.1", f"ℓ ≤ 50·b = 50·{b:.0f} = {50 * b:.0f} mm")

    def shortest_slender_span(self, h: float, continuous: bool) -> Limit:
        return Limit(4 * h, "C.10.7.1", f"ℓn > 4·h = 4·{h:.0f} = {4 * h:.0f} mm")

    def is_deep(self, clear_span: float, h: float, continuous: bool) -> bool:
        return round(clear_span) <= round(self.shortest_slender_span(h, continuous).value)

    def deep_web_spacing(self, d: float, area: float, bw: float) -> Limit:
        """For stirrups or horizontal web bars that have `area` at each level."""
        value = min(d / 5, 300.0, area / (0.0025 * bw))
        formula = (
            f"s ≤ min(d/5, 300, Av/(0.0025·bw)) = min({d:.1f}/5, 300, {area:.0f}/(0.0025·{bw:.0f}))"
            f" = {value:.1f} mm"
        )
        return Limit(value, "C.11.7.4", formula)
