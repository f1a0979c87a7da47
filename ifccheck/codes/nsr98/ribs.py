"""The sizes of a ribbed slab (C.13.2)."""

from ifccheck.codes.nsr10 import ribs


class RibLimits(ribs.RibLimits):
    size_clause = "C.13.2.2(a)"
    topping_clause = "C.13.2.2(b)"
    spacing_clause = "C.13.2.2(c)"
    cross_rib_clause = "C.13.2.2(d)"
    as_beams_clause = "C.13.2.3"
    waffle_spacing = (2.5, 1200.0)
