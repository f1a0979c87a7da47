"""The spacing of stirrups (C.11.5.4). That of ties and spirals is borrowed from NSR-10."""

from ifccheck.codes.limit import Basis, Limit
from ifccheck.codes.nsr10 import transverse_spacing


class SpacingLimits(transverse_spacing.SpacingLimits):
    square_clause = "C.11.5.4.1"
    inclined_clause = "C.11.5.4.2"
    minimum_clause = "C.11.5.5.1"

    def may_omit_stirrups(self, h: float, bw: float, flange: float, is_rib: bool) -> bool:
        return h <= max(250, 2.5 * flange, bw / 2)

    def _of_columns(self, limit: Limit) -> Limit:
        return limit.cited_as("C.7.10", Basis.BORROWED)
