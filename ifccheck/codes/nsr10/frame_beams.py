"""The beams of DMO frames (C.21.3.4) and of DES frames (C.21.5). `des` chooses between them."""

from ifccheck.codes.limit import Limit
from ifccheck.model.bar_sizes import numbered

HOOP_ZONE_DEPTHS = 2
THINNEST_HOOP_NUMBER = 3


class FrameBeamLimits:
    def width(self, des: bool, h: float) -> Limit:
        if not des:
            return self._limit(200.0, "C.21.3.4.1", "bw ≥ 200 mm")
        value = max(0.3 * h, 250.0)
        formula = f"bw ≥ max(0.3·h, 250) = max(0.3·{h:.0f}, 250) = {value:.1f} mm"
        return self._limit(value, "C.21.5.1.3", formula)

    def clear_span(self, d: float) -> Limit:
        return self._limit(4 * d, "C.21.5.1.2", f"ℓn ≥ 4·d = 4·{d:.1f} = {4 * d:.1f} mm")

    def overhang(self, c1: float, c2: float) -> Limit:
        """Of a DES beam beyond each side of its support."""
        value = min(c2, 0.75 * c1)
        formula = f"e ≤ min(c2, 0.75·c1) = min({c2:.0f}, 0.75·{c1:.0f}) = {value:.1f} mm"
        return self._limit(value, "C.21.5.1.4", formula)

    def eccentricity(self, c2: float) -> Limit:
        """Of a DMO beam on its column."""
        return self._limit(c2 / 4, "C.21.3.4.2", f"e ≤ 0.25·c2 = 0.25·{c2:.0f} = {c2 / 4:.1f} mm")

    def thinnest_continuous_number(self, des: bool) -> int | None:
        return None if des else 4

    def continuous_bars(self, des: bool) -> Limit:
        if des:
            return self._limit(2, "C.21.5.2.1", "n ≥ 2", "")
        return self._limit(2, "C.21.3.4.3", "n ≥ 2, db ≥ No. 4", "")

    def moment_at_face(self, des: bool, positive: float, negative: float) -> Limit:
        """Moments are in kN·m."""
        return self._moment_share(des, 2 if des else 3, "Mn+/Mn−", positive, negative)

    def moment_anywhere(self, des: bool, least: float, most: float) -> Limit:
        return self._moment_share(des, 4 if des else 5, "Mn/Mn,max", least, most)

    def _moment_share(self, des: bool, parts: int, symbols: str, moment: float, of: float) -> Limit:
        formula = f"{symbols} = {moment:.1f}/{of:.1f} kN·m ≥ 1/{parts}"
        return self._limit(1 / parts, "C.21.5.2.2" if des else "C.21.3.4.4", formula, "")

    def first_hoop(self, des: bool) -> Limit:
        return self._limit(50.0, "C.21.5.3.2" if des else "C.21.3.4.6", "s1 ≤ 50 mm")

    def hoops_at_ends(self, des: bool) -> Limit:
        return self._limit(0.0, "C.21.5.3.1" if des else "C.21.3.4.6", "")

    def hoop_size(self) -> Limit:
        return self._limit(numbered(THINNEST_HOOP_NUMBER).diameter, "C.21.3.4.6", "dbt ≥ No. 3, 10M")

    def hoop_spacing(self, des: bool, d: float, db: float, hoop: float) -> Limit:
        if des:  # As amended by Decreto 092 de 2011.
            value = min(d / 4, 6 * db, 150.0)
            formula = f"s ≤ min(d/4, 6·db, 150) = min({d:.1f}/4, 6·{db:g}, 150) = {value:.1f} mm"
            return self._limit(value, "C.21.5.3.2", formula)
        value = min(d / 4, 8 * db, 24 * hoop, 300.0)
        formula = (
            f"s ≤ min(d/4, 8·db, 24·dbt, 300) = min({d:.1f}/4, 8·{db:g}, 24·{hoop:g}, 300) = {value:.1f} mm"
        )
        return self._limit(value, "C.21.3.4.6", formula)

    def spacing_elsewhere(self, des: bool, d: float) -> Limit:
        formula = f"s ≤ d/2 = {d:.1f}/2 = {d / 2:.1f} mm"
        return self._limit(d / 2, "C.21.5.3.4" if des else "C.21.3.4.8", formula)

    def held_bars(self, des: bool) -> Limit:
        """From a bar to the nearest one that a leg holds, clear."""
        return self._limit(150.0, "C.21.5.3.3" if des else "C.21.3.4.7", "s ≤ 150 mm (C.7.10.5.3)")

    def between_held_bars(self) -> Limit:
        return self._limit(350.0, "C.21.5.3.3", "s ≤ 350 mm")

    def lap_from_joint(self, des: bool, h: float) -> Limit:
        if des:
            return self._limit(2 * h, "C.21.5.2.3", f"x ≥ 2·h = 2·{h:.0f} = {2 * h:.0f} mm")
        return self._limit(0.0, "C.21.3.4.5", "x ≥ 0 mm")

    def coupler_from_joint(self, h: float) -> Limit:
        """For a coupler of Type 1, in a beam or a column."""
        return self._limit(2 * h, "C.21.1.6.2", f"x ≥ 2·h = 2·{h:.0f} = {2 * h:.0f} mm")

    def spacing_at_lap(self, d: float) -> Limit:
        value = min(d / 4, 100.0)
        return self._limit(value, "C.21.5.2.3", f"s ≤ min(d/4, 100) = min({d:.1f}/4, 100) = {value:.1f} mm")

    def hook_angle(self, degrees: float) -> Limit:
        return self._limit(degrees, "C.7.1.4", f"θ ≥ {degrees:g}°", "°")

    def hook_extension(self, db: float, seismic: bool) -> Limit:
        if not seismic:
            return self._limit(6 * db, "C.7.1.4", f"l ≥ 6·db = 6·{db:g} = {6 * db:.1f} mm")
        value = max(6 * db, 75.0)
        return self._limit(value, "C.7.1.4", f"l ≥ max(6·db, 75) = max(6·{db:g}, 75) = {value:.1f} mm")

    def _limit(self, value: float, clause: str, formula: str, unit: str = "mm") -> Limit:
        return Limit(value, clause, formula, unit)
