"""Laps of welded mesh (C.12.18, C.12.19), with its development lengths (C.12.7, C.12.8)."""

from typing import NamedTuple

from ifccheck.codes.limit import Basis, Limit
from ifccheck.codes.nsr10.development import Bond, DevelopmentLimits, root_of
from ifccheck.model.bar_sizes import BarSize


class Wires(NamedTuple):
    size: BarSize
    fy: float
    spacing: float
    cross_spacing: float
    bond: Bond


class MeshLapLimits:
    development = DevelopmentLimits()
    length_basis = Basis.OWN
    plain_clauses = ("C.12.19.1", "C.12.19.2")

    def deformed(self, wires: Wires, fc: float) -> Limit:
        """Between the ends of the sheets."""
        ld = self.development.straight(wires.size, wires.fy, fc, wires.bond, 0.0)
        factor = min(max((wires.fy - 240) / wires.fy, 5 * wires.size.diameter / wires.spacing), 1.0)
        value = max(1.3 * factor * ld.value, 200.0)
        formula = f"{ld.formula}; l ≥ max(1.3·ψw·ld, 200) = max(1.3·{factor:.2f}·ld, 200) = {value:.1f} mm"
        return Limit(value, "C.12.18.1", formula, basis=self._basis(value, 200.0))

    def deformed_without_cross_wires(self, wires: Wires, fc: float) -> Limit:
        ld = self.development.straight(wires.size, wires.fy, fc, wires.bond, 0.0)
        value = max(1.3 * ld.value, 300.0)
        formula = f"{ld.formula}; l ≥ max(1.3·ld, 300) = {value:.1f} mm"
        return Limit(value, "C.12.18.2", formula, basis=self._basis(value, 300.0))

    def deformed_cross_wires(self) -> Limit:
        return Limit(50.0, "C.12.18.1", "l ≥ 50 mm")

    def plain(self, wires: Wires, fc: float, twice_the_steel: bool = False) -> Limit:
        """Between the outermost cross wires."""
        ld = 3.3 * wires.size.area / wires.spacing * wires.fy / root_of(fc)
        least = 50.0 if twice_the_steel else max(wires.cross_spacing + 50, 150.0)
        value = max(1.5 * ld, least)
        formula = (
            f"ld = 3.3·(Ab/s)·fy/√f'c = 3.3·({wires.size.area:.1f}/{wires.spacing:.0f})·{wires.fy:g}"
            f"/{root_of(fc):.2f} = {ld:.1f} mm; l ≥ max(1.5·ld, {least:.0f}) = {value:.1f} mm"
        )
        return Limit(value, self.plain_clauses[twice_the_steel], formula, basis=self._basis(value, least))

    def _basis(self, value: float, least: float) -> Basis:
        return self.length_basis if value > least else Basis.OWN
