"""The anchorage of bars at supports (C.12.11, C.12.12, C.13.3, C.15.8) and of stirrups (C.12.13)."""

from ifccheck.codes.limit import Limit
from ifccheck.codes.nsr10.development import root_of
from ifccheck.model.bar_sizes import BarSize


class AnchorageLimits:
    slab_bottom_clause = "C.13.3.3"
    slab_top_clause = "C.13.3.4"
    dmi_frames_develop_bottom_bars = True
    """C.21.2.2."""

    def top_bars(self, length: Limit) -> Limit:
        return length.cited_as("C.12.12.1", length.basis)

    def bottom_share(self, continuous: bool) -> float:
        """The part of the midspan steel that must enter the support."""
        return 1 / 4 if continuous else 1 / 3

    def bottom_bars(self) -> Limit:
        return Limit(150.0, "C.12.11.1", "l ≥ 150 mm")

    def bottom_bars_of_frame(self, length: Limit) -> Limit:
        return length.cited_as("C.12.11.2", length.basis)

    def slab_top_bars(self, length: Limit) -> Limit:
        return length.cited_as(self.slab_top_clause, length.basis)

    def slab_bottom_bars(self) -> Limit:
        return Limit(150.0, self.slab_bottom_clause, "l ≥ 150 mm")

    def dowel_area(self, gross: float) -> Limit:
        value = 0.005 * gross
        return Limit(value, "C.15.8.2.1", f"As ≥ 0.005·Ag = 0.005·{gross:.0f} = {value:.1f} mm²", "mm²")

    def shortest_dowel(self, size: BarSize, hooked: bool) -> float:
        """What no surplus of steel can shorten (C.12.3.1, C.12.5.1)."""
        return max(8 * size.diameter, 150.0) if hooked else 200.0

    def dowels(self, length: Limit) -> Limit:
        return length.cited_as("C.15.8.1.2", length.basis)

    def dowels_of_des_frame(self, length: Limit) -> Limit:
        return length.cited_as("C.21.12.2.1", length.basis)

    def column_head(self) -> Limit:
        return Limit(0.0, "C.12.1.1", "")

    def stirrup_hook(self) -> Limit:
        return Limit(0.0, "C.12.13.2", "")

    def stirrup_bend(self) -> Limit:
        return Limit(0.0, "C.12.13.3", "")

    def hook_needs_bar(self, size: BarSize, is_rib: bool) -> bool:
        return not (is_rib and size.at_most(4))

    def stirrup_embedment(self, size: BarSize, fy: float, fc: float) -> Limit | None:
        """From mid-depth to the outside of the hook. None where the hook alone is enough."""
        if size.at_most(5) or fy <= 280:
            return None
        value = 0.17 * size.diameter * fy / root_of(fc)
        formula = f"l ≥ 0.17·db·fy/√f'c = 0.17·{size.diameter:g}·{fy:g}/{root_of(fc):.2f} = {value:.1f} mm"
        return Limit(value, "C.12.13.2.2", formula)

    def stirrup_lap(self, ld: Limit) -> Limit:
        value = 1.3 * ld.value
        return Limit(value, "C.12.13.5", f"{ld.formula}; l ≥ 1.3·ld = {value:.1f} mm", basis=ld.basis)

    def full_legs_suffice(self, h: float, d: float, leg_force: float) -> bool:
        """Whether lapped U stirrups only need legs of the full depth."""
        return d >= 450 and leg_force <= 40_000
