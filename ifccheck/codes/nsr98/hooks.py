"""Standard hooks and least bend diameters, borrowed from NSR-10."""

from ifccheck.codes.limit import Basis, Limit
from ifccheck.codes.nsr10 import hooks


class HookLimits(hooks.HookLimits):
    def _cited(self, limit: Limit) -> Limit:
        return limit.cited_as(limit.clause.rpartition(".")[0], Basis.DOUBTFUL)
