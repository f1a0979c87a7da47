"""The amount and spacing of a slab's steel (C.10.5.4, C.13.5). What C.7.12 asks is borrowed from NSR-10."""

from collections.abc import Sequence

from ifccheck.codes.limit import Basis, Limit
from ifccheck.codes.nsr10 import slab_steel
from ifccheck.model.elements import Kind
from ifccheck.model.slabs import Edge


class SlabSteelLimits(slab_steel.SlabSteelLimits):
    widest = 500.0
    two_way_clause = "C.13.5.2"
    corner_clause = "C.13.5.6"
    integrity_clause = "C.13.5.8.4"

    def shrinkage_spacing(self, h: float) -> Limit:
        return super().shrinkage_spacing(h).cited_as("C.7.12", Basis.DOUBTFUL)

    def ratio(self, fy: float, is_mesh: bool) -> Limit:
        return super().ratio(fy, is_mesh).cited_as("C.7.12", Basis.BORROWED)

    def holds_corner_down(self, edges: Sequence[Edge]) -> bool:
        return all(edge.support is Kind.BEAM and edge.stiffness > 1 for edge in edges)
