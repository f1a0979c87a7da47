"""The sizes of a ribbed slab (C.8.13, C.13.1.12)."""

from ifccheck.codes.limit import Limit


class RibLimits:
    size_clause = "C.8.13.2"
    topping_clause = "C.8.13.6"
    spacing_clause = "C.8.13.3"
    cross_rib_clause = "C.8.13.3.1"
    as_beams_clause = "C.13.1.12"
    waffle_spacing = (3.5, 1500.0)
    """In overall depths, and in mm."""

    def top_width(self) -> Limit:
        return Limit(100.0, self.size_clause, "bw ≥ 100 mm")

    def mean_width(self) -> Limit:
        return Limit(80.0, self.size_clause, "bm ≥ 80 mm")

    def clear_depth(self, mean_width: float) -> Limit:
        value = 5 * mean_width
        return Limit(value, self.size_clause, f"hw ≤ 5·bm = 5·{mean_width:g} = {value:g} mm")

    def topping(self, clear: float, permanent_fillers: bool) -> Limit:
        least = 40.0 if permanent_fillers else 45.0
        value = max(least, clear / 20)
        formula = f"hf ≥ max({least:g}, sc/20) = max({least:g}, {clear:g}/20) = {value:g} mm"
        return Limit(value, self.topping_clause, formula)

    def spacing(self, h: float, two_way: bool) -> Limit:
        return _at_most("s", *(self.waffle_spacing if two_way else (2.5, 1200.0)), h, self.spacing_clause)

    def cross_rib_spacing(self, h: float) -> Limit:
        return _at_most("sc", 10, 4000.0, h, self.cross_rib_clause)

    def count(self) -> Limit:
        return Limit(4, self.as_beams_clause, "n ≥ 4", unit="")


def _at_most(symbol: str, depths: float, cap: float, h: float, clause: str) -> Limit:
    value = min(depths * h, cap)
    formula = f"{symbol} ≤ min({depths:g}·h, {cap:g}) = min({depths:g}·{h:g}, {cap:g}) = {value:g} mm"
    return Limit(value, clause, formula)
