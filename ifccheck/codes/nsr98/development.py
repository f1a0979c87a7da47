"""Development lengths, borrowed from NSR-10."""

from ifccheck.codes.limit import Basis, Limit
from ifccheck.codes.nsr10 import development


class DevelopmentLimits(development.DevelopmentLimits):
    def _cited(self, limit: Limit) -> Limit:
        return limit.cited_as("C.12", Basis.BORROWED)
