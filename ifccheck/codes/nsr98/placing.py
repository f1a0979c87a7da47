"""Cover and clear spacing, borrowed from NSR-10."""

from ifccheck.codes.limit import Basis, Limit
from ifccheck.codes.nsr10 import placing
from ifccheck.model.bar_sizes import BarSize
from ifccheck.model.materials import Exposure


class PlacingLimits(placing.PlacingLimits):
    def cover(self, exposure: Exposure, size: BarSize, in_slab_or_rib: bool) -> Limit:
        return super().cover(exposure, size, in_slab_or_rib).cited_as("C.7.7", Basis.DOUBTFUL)

    def _of_gaps(self, limit: Limit) -> Limit:
        return limit.cited_as("C.7.6", Basis.BORROWED)
