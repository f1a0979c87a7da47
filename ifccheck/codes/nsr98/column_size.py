"""The least size of a column (C.10.8.4). The larger sizes for DMO and DES are borrowed from NSR-10."""

from ifccheck.codes.limit import Basis, Limit
from ifccheck.codes.nsr10 import column_size
from ifccheck.model.materials import Dissipation
from ifccheck.model.sections import Shape

_CLAUSE = "C.10.8.4"


def _borrowed(limits: list[Limit]) -> list[Limit]:
    return [limit.cited_as("C.21", Basis.DOUBTFUL) for limit in limits]


class ColumnSizeLimits(column_size.ColumnSizeLimits):
    def sides(self, shape: Shape, dissipation: Dissipation) -> list[Limit]:
        own = column_size.side_limit(250.0 if shape is Shape.CIRCLE else 200.0, _CLAUSE, shape)
        return [own, *_borrowed(super().sides(shape, dissipation))]

    def areas(self, shape: Shape, dissipation: Dissipation) -> list[Limit]:
        # The text has 0.6 m², ten times what the stricter classes ask for.
        own = [] if shape is Shape.CIRCLE else [column_size.area_limit(60_000.0, _CLAUSE)]
        return [*own, *_borrowed(super().areas(shape, dissipation))]

    def side_ratios(self, shape: Shape, dissipation: Dissipation, side: float) -> list[Limit]:
        return _borrowed(super().side_ratios(shape, dissipation, side))
