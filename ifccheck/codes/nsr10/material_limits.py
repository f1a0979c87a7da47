"""The strengths that a design may count on (C.1.1.1, C.9.4, C.11.4.2, C.21.1)."""

from ifccheck.codes.limit import Limit


def _most(symbol: str, value: float, clause: str) -> Limit:
    return Limit(value, clause, f"{symbol} ≤ {value:g} MPa", "MPa")


class MaterialLimits:
    def least_fc(self, in_seismic_frame: bool) -> Limit:
        value, clause = (21.0, "C.21.1.4.2") if in_seismic_frame else (17.0, "C.1.1.1")
        return Limit(value, clause, f"f'c ≥ {value:g} MPa", "MPa")

    def most_fy(self) -> Limit:
        return _most("fy", 550.0, "C.9.4")

    def most_frame_fy(self) -> Limit:
        return _most("fy", 420.0, "C.21.1.5.2")

    def most_shear_fy(self, is_wire: bool) -> Limit:
        return _most("fyt", 550.0 if is_wire else 420.0, "C.11.4.2")

    def most_confining_fy(self) -> Limit:
        return _most("fyt", 700.0, "C.9.4")
