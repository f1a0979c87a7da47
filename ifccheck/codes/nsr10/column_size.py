"""The least size of a column: only DMO and DES frames have one (C.21.3.5.1 and C.21.6.1)."""

from ifccheck.codes.limit import Limit
from ifccheck.model.materials import Dissipation
from ifccheck.model.sections import Shape

# Clause, least side, and the least limb and area of a flanged section.
_FRAMES = {
    Dissipation.DMO: ("C.21.3.5.1", 250.0, 200.0, 62_500.0),
    Dissipation.DES: ("C.21.6.1.1", 300.0, 250.0, 90_000.0),
}


def side_limit(value: float, clause: str, shape: Shape) -> Limit:
    return Limit(value, clause, f"{'D' if shape is Shape.CIRCLE else 'b'} ≥ {value:g} mm")


def area_limit(value: float, clause: str) -> Limit:
    return Limit(value, clause, f"Ag ≥ {value:.0f} mm²", unit="mm²")


class ColumnSizeLimits:
    """Each method lists the limits that apply."""

    def sides(self, shape: Shape, dissipation: Dissipation) -> list[Limit]:
        if dissipation not in _FRAMES:
            return []
        clause, side, limb, _ = _FRAMES[dissipation]
        return [side_limit(limb if shape is Shape.FLANGED else side, clause, shape)]

    def areas(self, shape: Shape, dissipation: Dissipation) -> list[Limit]:
        if dissipation not in _FRAMES or shape is not Shape.FLANGED:
            return []
        clause, _, _, area = _FRAMES[dissipation]
        return [area_limit(area, clause)]

    def side_ratios(self, shape: Shape, dissipation: Dissipation, side: float) -> list[Limit]:
        if dissipation is not Dissipation.DES or shape in (Shape.CIRCLE, Shape.FLANGED):
            return []
        value = 0.35 if round(side) <= 300 else 0.25 if round(side) <= 500 else 0.20
        return [Limit(value, "C.21.6.1.2", f"b/h ≥ {value:.2f} (b = {side:.0f} mm)", unit="")]
