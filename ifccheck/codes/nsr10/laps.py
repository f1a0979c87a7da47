"""Lap splices of bars (C.12.14 to C.12.17)."""

from enum import Enum
from typing import NamedTuple

from ifccheck.codes.limit import Basis, Limit
from ifccheck.codes.nsr10.development import Bond, DevelopmentLimits
from ifccheck.model.bar_sizes import BarSize, numbered

SHORTEST_LAP_MM = 300.0
LARGEST_LAPPED_NUMBER = 11


class LapClass(Enum):
    A = 1.0
    B = 1.3


class Confinement(Enum):
    """What shortens a column's compression lap (C.12.17.2.4 and C.12.17.2.5)."""

    NONE = 1.0
    TIES = 0.83
    SPIRAL = 0.75


class LappedBars(NamedTuple):
    thinner: BarSize
    thicker: BarSize
    fy: float
    bond: Bond


class LapLimits:
    development = DevelopmentLimits()
    shortest_ld = 0.0
    compression_factor = 0.071
    weak_concrete = 21.0

    def tension(self, lap_class: LapClass, bars: LappedBars, fc: float) -> Limit:
        """The lap of the thinner bar."""
        ld = self.development.straight(bars.thinner, bars.fy, fc, bars.bond, self.shortest_ld)
        value = max(lap_class.value * ld.value, SHORTEST_LAP_MM)
        formula = f"{ld.formula}; l({lap_class.name}) ≥ max({lap_class.value}·ld, 300) = {value:.1f} mm"
        return Limit(value, "C.12.15.1", formula, basis=ld.basis if value > SHORTEST_LAP_MM else Basis.OWN)

    def unequal(self, bars: LappedBars, fc: float) -> Limit:
        """What a tension lap must also meet where one bar is thicker."""
        ld = self.development.straight(bars.thicker, bars.fy, fc, bars.bond)
        return Limit(ld.value, "C.12.15.3", f"l ≥ {ld.formula}")

    def compression(self, bars: LappedBars, fc: float, confinement: Confinement = Confinement.NONE) -> Limit:
        fy, db, k = bars.fy, bars.thinner.diameter, self.compression_factor
        if fy <= 420:
            length, symbols, numbers = k * fy * db, f"{k}·fy·db", f"{k}·{fy:g}·{db:g}"
        else:
            length, symbols, numbers = (
                (0.13 * fy - 24) * db,
                "(0.13·fy − 24)·db",
                f"(0.13·{fy:g} − 24)·{db:g}",
            )
        factor = (4 / 3 if fc < self.weak_concrete else 1.0) * confinement.value
        factor *= self.development.bundle_factor(bars.bond.bundle)
        value = max(factor * max(length, SHORTEST_LAP_MM), SHORTEST_LAP_MM)
        if bars.thicker != bars.thinner:
            larger = self.development.compressed(bars.thicker, fy, fc, bundle=bars.bond.bundle)
            length = confinement.value * larger.value
            if length > value:
                formula = f"{larger.formula}; l ≥ {confinement.value:g}·ldc = {length:.1f} mm"
                return Limit(length, "C.12.16.2", formula, basis=larger.basis)
        times = "" if factor == 1 else f"{factor:.3g}·"
        formula = f"l ≥ {times}max({symbols}, 300) = {times}max({numbers}, 300) → {value:.1f} mm"
        return Limit(value, "C.12.16.1", formula)

    def ties_shorten(self, area: float, side: float, spacing: float) -> bool:
        """`area` is that of the legs perpendicular to `side`."""
        return area >= 0.0015 * side * spacing * 0.999

    def largest_bar(self) -> Limit:
        size = numbered(LARGEST_LAPPED_NUMBER)
        return Limit(size.diameter, "C.12.14.2.1", f"db ≤ {size.label} = {size.diameter:g} mm")

    def offset(self, lap: Limit) -> Limit:
        value = min(lap.value / 5, 150.0)
        formula = f"e ≤ min(l/5, 150) = min({lap.value:.1f}/5, 150) = {value:.1f} mm"
        return Limit(value, "C.12.14.2.3", formula, basis=lap.basis if value < 150 else Basis.OWN)
