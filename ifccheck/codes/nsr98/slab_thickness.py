"""The thickness that spares a solid or two-way slab the calculation of deflections (C.9.5)."""

from ifccheck.codes.nsr10 import slab_thickness


class SlabThicknessLimits(slab_thickness.SlabThicknessLimits):
    one_way_clauses = ("C.9.5.2", "C.9.5.2")
    plate_divisors = ((240.0, (33, 36, 40)), (420.0, (30, 33, 36)))
    thinnest = 120.0
    fy_scale = 1500.0
