"""Standard hooks (C.7.1) and least bend diameters (C.7.2)."""

from ifccheck.codes.limit import Limit
from ifccheck.model.bar_sizes import BarSize

_ANGLE_NOISE_DEGREES = 10.0


class HookLimits:
    def bend(self, size: BarSize, is_stirrup: bool) -> Limit:
        """The inside diameter."""
        times, clause = 6 if size.at_most(8) else 8 if size.at_most(11) else 10, "C.7.2.1"
        if is_stirrup and size.at_most(5):
            times, clause = 4, "C.7.2.2"
        return self._cited(_diameters("D", times, size, clause))

    def extension(self, size: BarSize, degrees: float, is_stirrup: bool) -> Limit:
        degrees += _ANGLE_NOISE_DEGREES
        options = []
        if degrees >= 180:
            value = max(4 * size.diameter, 65.0)
            formula = f"l ≥ max(4·db, 65) = max(4·{size.diameter:g}, 65) = {value:.1f} mm"
            options.append(Limit(value, "C.7.1.1", formula))
        if is_stirrup and size.at_most(8):
            options.append(_diameters("l", 6 if degrees >= 135 or size.at_most(5) else 12, size, "C.7.1.3"))
        shortest = min(options, key=lambda limit: limit.value, default=_diameters("l", 12, size, "C.7.1.2"))
        return self._cited(shortest)

    def _cited(self, limit: Limit) -> Limit:
        return limit


def _diameters(symbol: str, times: int, size: BarSize, clause: str) -> Limit:
    value = times * size.diameter
    return Limit(value, clause, f"{symbol} ≥ {times}·db = {times}·{size.diameter:g} = {value:.1f} mm")
