"""Columns with a steel core or tube (C.10.14)."""

from ifccheck.codes.nsr10 import composite


class CompositeLimits(composite.CompositeLimits):
    tube_clause = "C.10.14.6"
    spiral_bars_clause = "C.10.14.7(d)"
    enclosure_clause = "C.10.14.8(c)"
    tie_size_clause = "C.10.14.8(d)"
    tie_spacing_clause = "C.10.14.8(e)"
    tied_bars_clause = "C.10.14.8(f)"
    bar_spacing_clause = "C.10.14.8(g)"
    core_fy_clauses = ("C.10.14.8(b)", "C.10.14.7(b)")
    most_ratio = 0.06
