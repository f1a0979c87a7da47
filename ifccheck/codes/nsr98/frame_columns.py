"""The columns and joints of DMO and DES frames, borrowed from NSR-10: we do not hold NSR-98's C.21."""

from ifccheck.codes.limit import Basis, Limit
from ifccheck.codes.nsr10 import frame_columns


class FrameColumnLimits(frame_columns.FrameColumnLimits):
    def _limit(self, value: float, clause: str, formula: str, unit: str = "mm") -> Limit:
        return Limit(value, "C.21", formula, unit, Basis.DOUBTFUL)
