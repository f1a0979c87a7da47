"""The columns and joints of DMO frames (C.21.3.5) and of DES frames (C.21.6, C.21.7)."""

import math

from ifccheck.codes.limit import Limit
from ifccheck.model.bar_sizes import numbered

MOST_CONFINING_FY = 700.0
_NOISE_MM = 1.0


class FrameColumnLimits:
    def confined_length(self, des: bool, clear_height: float, larger_side: float) -> float:
        """ℓo."""
        return max(clear_height / 6, larger_side, 450.0 if des else 500.0)

    def confined_ends(self, des: bool) -> Limit:
        return self._limit(0.0, "C.21.6.4.1" if des else "C.21.3.5.6", "")

    def hoop_spacing(self, des: bool, side: float, db: float, hoop: float, hx: float) -> Limit:
        if des:
            so = min(max(100 + (350 - hx) / 3, 100.0), 150.0)
            value = min(side / 4, 6 * db, so)
            formula = (
                f"s ≤ min(b/4, 6·db, so) = min({side:.0f}/4, 6·{db:g}, {so:.1f}) = {value:.1f} mm;"
                f" 100 ≤ so = 100 + (350 − {hx:.0f})/3 ≤ 150"
            )
            return self._limit(value, "C.21.6.4.3", formula)
        value = min(8 * db, 16 * hoop, side / 3, 150.0)
        formula = (
            f"so ≤ min(8·db, 16·dbt, b/3, 150) = min(8·{db:g}, 16·{hoop:g}, {side:.0f}/3, 150)"
            f" = {value:.1f} mm"
        )
        return self._limit(value, "C.21.3.5.6", formula)

    def first_hoop(self, des: bool, spacing: Limit) -> Limit:
        if des:
            return spacing
        value = spacing.value / 2
        return self._limit(value, "C.21.3.5.10", f"{spacing.formula}; so/2 = {value:.1f} mm")

    def spacing_elsewhere(self, des: bool, db: float, used: float) -> Limit:
        """`used` is the spacing that the hoops have within ℓo."""
        if des:
            value = min(6 * db, 150.0)
            formula = f"s ≤ min(6·db, 150) = min(6·{db:g}, 150) = {value:.1f} mm"
            return self._limit(value, "C.21.6.4.5", formula)
        return self._limit(2 * used, "C.21.3.5.11", f"s ≤ 2·so = 2·{used:.1f} = {2 * used:.1f} mm")

    def same_layout(self, area: float) -> Limit:
        """Of a DMO column's hoops outside ℓo."""
        return self._limit(area, "C.21.3.5.11", f"Ash ≥ Ash(ℓo) = {area:.0f} mm²", "mm²")

    def hoop_size(self) -> Limit:
        return self._limit(numbered(3).diameter, "C.21.3.5.8", "dbt ≥ No. 3, 10M")

    def leg_spacing(self, des: bool) -> Limit:
        return self._limit(350.0, "C.21.6.4.2" if des else "C.21.3.5.8", "hx ≤ 350 mm")

    def crossties(self, des: bool) -> Limit:
        return self._limit(0.0, "C.21.6.4.2" if des else "C.21.3.5.8", "")

    def hoop_area(
        self, des: bool, s: float, bc: float, gross: float, core: float, fc: float, fyt: float
    ) -> Limit:
        first, second = (0.3, 0.09) if des else (0.2, 0.06)
        value = max(first * (gross / core - 1), second) * s * bc * fc / fyt
        formula = (
            f"Ash ≥ max({first}·(Ag/Ach − 1), {second})·s·bc·f'c/fyt"
            f" = max({first}·({gross:.0f}/{core:.0f} − 1), {second})·{s:.0f}·{bc:.0f}·{fc:g}/{fyt:g}"
            f" = {value:.1f} mm²"
        )
        return self._limit(value, "C.21.6.4.4" if des else "C.21.3.5.7", formula, "mm²")

    def spiral_ratio(self, des: bool, gross: float, core: float, fc: float, fyt: float) -> Limit:
        least = 0.12 if des else 0.08
        value = max(0.45 * (gross / core - 1), least) * fc / fyt
        formula = (
            f"ρs ≥ max(0.45·(Ag/Ach − 1), {least})·f'c/fyt"
            f" = max(0.45·({gross:.0f}/{core:.0f} − 1), {least})·{fc:g}/{fyt:g} = {value:.4g}"
        )
        return self._limit(value, "C.21.6.4.4" if des else "C.21.3.5.5", formula, "")

    def legs_without_ash(self, s: float, side: float, fc: float, fyt: float) -> Limit | None:
        """The spacing of No. 3 legs that frees a DMO column from Ash. None where that way is closed."""
        if s > 100 + _NOISE_MM or fc > 35 or fyt < 420:
            return None
        value = min(side / 2, 200.0)
        formula = f"s ≤ 100 mm; hx ≤ min(b/2, 200) = min({side:.0f}/2, 200) = {value:.1f} mm"
        return self._limit(value, "C.21.3.5.9", formula)

    def lap_from_joint(self, des: bool, clear_height: float) -> Limit:
        value = clear_height / 4
        formula = f"x ≥ ℓn/4 = {clear_height:.0f}/4 = {value:.1f} mm"
        return self._limit(value, "C.21.6.3.3" if des else "C.21.3.5.3", formula)

    def spacing_at_lap(self, spacing: Limit) -> Limit:
        return self._limit(spacing.value, "C.21.6.3.3", spacing.formula)

    def hoops_in_joint(self, des: bool) -> Limit:
        return self._limit(0.0, "C.21.7.3.1" if des else "C.21.3.5.12", "")

    def in_joint(self, limit: Limit) -> Limit:
        """A DES joint has the hoops of the column's ends."""
        return self._limit(limit.value, "C.21.7.3.1", limit.formula, limit.unit)

    def halved_in_joint(self, amount: Limit) -> Limit:
        """Where beams confine its four faces."""
        value = amount.value / 2
        return self._limit(value, "C.21.7.3.2", f"{amount.formula}; × 1/2 = {value:.4g}", amount.unit)

    def spacing_in_confined_joint(self) -> Limit:
        return self._limit(150.0, "C.21.7.3.2", "s ≤ 150 mm")

    def least_joint_steel(self, bw: float, s: float, fc: float, fyt: float) -> Limit:
        """Of a DMO joint, by C.11.10.2."""
        fyt = min(fyt, 420.0)
        value = max(0.062 * math.sqrt(fc), 0.35) * bw * s / fyt
        formula = (
            f"Av ≥ max(0.062·√f'c, 0.35)·bw·s/fyt = max(0.062·√{fc:g}, 0.35)·{bw:.0f}·{s:.0f}/{fyt:g}"
            f" = {value:.1f} mm²"
        )
        return self._limit(value, "C.21.3.5.12", formula, "mm²")

    def joint_depth(self, db: float) -> Limit:
        return self._limit(20 * db, "C.21.7.2.3", f"h ≥ 20·db = 20·{db:g} = {20 * db:.1f} mm")

    def hook_in_joint(self, db: float, fy: float, fc: float) -> Limit:
        value = max(fy * db / (5.4 * math.sqrt(fc)), 8 * db, 150.0)
        formula = (
            f"ldh = max(fy·db/(5.4·√f'c), 8·db, 150) = max({fy:g}·{db:g}/(5.4·√{fc:g}), 8·{db:g}, 150)"
            f" = {value:.1f} mm"
        )
        return self._limit(value, "C.21.7.5.1", formula)

    def straight_in_joint(self, hooked: Limit, concrete_below: float, core: float) -> Limit:
        """`core` is the length that lies in the column. The rest counts 1/1.6."""
        times = 3.25 if concrete_below > 300 + _NOISE_MM else 2.5
        ld = times * hooked.value
        formula = f"{hooked.formula}; ld = {times}·ldh = {ld:.1f} mm"
        if ld <= core:
            return self._limit(ld, "C.21.7.5.2", formula)
        value = core + 1.6 * (ld - core)
        return self._limit(
            value, "C.21.7.5.3", f"{formula}; {core:.0f} + 1.6·(ld − {core:.0f}) = {value:.1f} mm"
        )

    def far_face_of_core(self) -> Limit:
        return self._limit(0.0, "C.21.7.2.2", "")

    def _limit(self, value: float, clause: str, formula: str, unit: str = "mm") -> Limit:
        return Limit(value, clause, formula, unit)
