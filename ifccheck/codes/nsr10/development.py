"""Development lengths of deformed bars (C.12.2 to C.12.5), uncoated and in normal-weight concrete."""

import math
from dataclasses import dataclass

from ifccheck.codes.limit import Limit
from ifccheck.model.bar_sizes import BarSize

SHORTEST_STRAIGHT_MM = 300.0
_BUNDLE_FACTORS = {1: 1.0, 2: 1.0, 3: 1.2}
_NOISE_MM = 0.5


@dataclass(frozen=True, slots=True)
class Bond:
    """What surrounds a bar where it is developed."""

    cover: float
    """Clear, to the nearest face."""
    clear_spacing: float = math.inf
    """To the nearest other bar that is developed or lapped there."""
    concrete_below: float = 0.0
    """Under a horizontal bar."""
    minimum_stirrups: bool = False
    transverse_steel: float = 0.0
    """Atr / (s n), in mm."""
    bundle: int = 1


def root_of(fc: float) -> float:
    """C.12.1.2."""
    return min(math.sqrt(fc), 8.3)


def _times(*factors: float) -> str:
    return "".join(f"{factor:g}·" for factor in factors if factor != 1)


class DevelopmentLimits:
    def straight(
        self, size: BarSize, fy: float, fc: float, bond: Bond, at_least: float = SHORTEST_STRAIGHT_MM
    ) -> Limit:
        """ld: the code offers two formulas, and the shorter length will do."""
        both = self.by_table(size, fy, fc, bond), self.by_confinement(size, fy, fc, bond)
        limit = min(both, key=lambda limit: limit.value)
        if limit.value >= at_least:
            return limit
        return Limit(at_least, limit.clause, f"{limit.formula} → {at_least:g} mm", basis=limit.basis)

    def by_table(self, size: BarSize, fy: float, fc: float, bond: Bond) -> Limit:
        unit = size.diameter * math.sqrt(bond.bundle) - _NOISE_MM
        spaced = bond.clear_spacing >= (unit if bond.minimum_stirrups else 2 * unit)
        small, large = (2.1, 1.7) if spaced and bond.cover >= unit else (1.4, 1.1)
        k = small if size.at_most(6) else large
        top, bundle = self._top_factor(bond), self.bundle_factor(bond.bundle)
        value = bundle * fy * top * size.diameter / (k * root_of(fc))
        symbols = f"{_times(bundle)}fy·ψt·db/({k}·√f'c)"
        numbers = f"{_times(bundle)}{fy:g}·{top}·{size.diameter:g}/({k}·{root_of(fc):.2f})"
        return self._cited(Limit(value, "C.12.2.2", f"ld = {symbols} = {numbers} = {value:.1f} mm"))

    def by_confinement(self, size: BarSize, fy: float, fc: float, bond: Bond) -> Limit:
        unit = size.diameter * math.sqrt(bond.bundle)
        cb = max(min(bond.cover, bond.clear_spacing / 2), 0.0) + unit / 2
        confinement = min((cb + 40 * bond.transverse_steel) / unit, 2.5)
        top, bundle = self._top_factor(bond), self.bundle_factor(bond.bundle)
        small = 0.8 if size.at_most(6) else 1.0
        value = bundle * fy * top * small * size.diameter / (1.1 * root_of(fc) * confinement)
        symbols = f"{_times(bundle)}fy·ψt·ψs·db/(1.1·√f'c·(cb + Ktr)/db)"
        numbers = (
            f"{_times(bundle)}{fy:g}·{top}·{small}·{size.diameter:g}"
            f"/(1.1·{root_of(fc):.2f}·{confinement:.2f})"
        )
        return self._cited(Limit(value, "C.12.2.3", f"ld = {symbols} = {numbers} = {value:.1f} mm"))

    def hooked(self, size: BarSize, fy: float, fc: float, covered: bool = False, tied: bool = False) -> Limit:
        """ldh. `covered` and `tied` are the conditions of C.12.5.3 (a), and (b) or (c)."""
        factors = (0.7 if covered else 1.0, 0.8 if tied else 1.0) if size.at_most(11) else ()
        db = size.diameter
        value = max(math.prod(factors) * 0.24 * fy * db / root_of(fc), 8 * db, 150.0)
        formula = (
            f"ldh = max({_times(*factors)}0.24·fy·db/√f'c, 8·db, 150)"
            f" = max({_times(*factors)}0.24·{fy:g}·{db:g}/{root_of(fc):.2f}, 8·{db:g}, 150) = {value:.1f} mm"
        )
        return self._cited(Limit(value, "C.12.5.2", formula))

    def compressed(
        self, size: BarSize, fy: float, fc: float, confined: bool = False, bundle: int = 1
    ) -> Limit:
        """ldc. `confined` is the condition of C.12.3.3 (b)."""
        factors = 0.75 if confined else 1.0, self.bundle_factor(bundle)
        value = max(math.prod(factors) * max(0.24 / root_of(fc), 0.043) * fy * size.diameter, 200.0)
        formula = (
            f"ldc = max({_times(*factors)}max(0.24/√f'c, 0.043)·fy·db, 200)"
            f" = max({_times(*factors)}max(0.24/{root_of(fc):.2f}, 0.043)·{fy:g}·{size.diameter:g}, 200)"
            f" = {value:.1f} mm"
        )
        return self._cited(Limit(value, "C.12.3.2", formula))

    def bundle_factor(self, bars: int) -> float:
        """C.12.4.1."""
        return _BUNDLE_FACTORS.get(bars, 1.33)

    def _top_factor(self, bond: Bond) -> float:
        return 1.3 if bond.concrete_below > 300 + _NOISE_MM else 1.0

    def _cited(self, limit: Limit) -> Limit:
        return limit
