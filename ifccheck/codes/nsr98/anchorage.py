"""Anchorage at supports (C.12.12, C.13.5) and of stirrups (C.12.13). Bottom and column bars are borrowed."""

from ifccheck.codes.limit import Basis, Limit
from ifccheck.codes.nsr10 import anchorage


class AnchorageLimits(anchorage.AnchorageLimits):
    slab_bottom_clause = "C.13.5.3"
    slab_top_clause = "C.13.5.4"
    dmi_frames_develop_bottom_bars = False

    def bottom_bars(self) -> Limit:
        return super().bottom_bars().cited_as("C.12.11", Basis.BORROWED)

    def bottom_bars_of_frame(self, length: Limit) -> Limit:
        return length.cited_as("C.12.11", Basis.BORROWED)

    def dowel_area(self, gross: float) -> Limit:
        return super().dowel_area(gross).cited_as("C.15.8", Basis.BORROWED)

    def dowels(self, length: Limit) -> Limit:
        return length.cited_as("C.15.8", Basis.BORROWED)

    def dowels_of_des_frame(self, length: Limit) -> Limit:
        return length.cited_as("C.21", Basis.DOUBTFUL)

    def column_head(self) -> Limit:
        return super().column_head().cited_as("C.12", Basis.BORROWED)

    def full_legs_suffice(self, h: float, d: float, leg_force: float) -> bool:
        return round(h) >= 500 and leg_force < 40_000
