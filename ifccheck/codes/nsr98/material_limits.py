"""The strengths that a design may count on (C.9.4.1, C.11.5.2). The others are borrowed from NSR-10."""

from ifccheck.codes.limit import Basis, Limit
from ifccheck.codes.nsr10 import material_limits


class MaterialLimits(material_limits.MaterialLimits):
    def least_fc(self, in_seismic_frame: bool) -> Limit:
        clause = "C.21" if in_seismic_frame else "NSR-10 C.1.1.1"
        return super().least_fc(in_seismic_frame).cited_as(clause, Basis.DOUBTFUL)

    def most_fy(self) -> Limit:
        return Limit(560.0, "C.9.4.1", "fy ≤ 560 MPa", "MPa")

    def most_frame_fy(self) -> Limit:
        return super().most_frame_fy().cited_as("C.21", Basis.DOUBTFUL)

    def most_shear_fy(self, is_wire: bool) -> Limit:
        return super().most_shear_fy(is_wire).cited_as("C.11.5.2")

    def most_confining_fy(self) -> Limit:
        return self.most_fy()
