"""Slabs: their shape, their panels and ribs, and their bars."""

from ifccheck.mapping.slabs.framing import find_ribs
from ifccheck.mapping.slabs.mats import reinforce_slab, reinforce_slabs
from ifccheck.mapping.slabs.shape import shape_slab

__all__ = ["find_ribs", "reinforce_slab", "reinforce_slabs", "shape_slab"]
