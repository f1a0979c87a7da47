"""Gives slabs their panels and ribs."""

from collections.abc import Sequence

from ifccheck.model.inventory import Inventory
from ifccheck.model.lines import Line
from ifccheck.model.slabs import Slab


def find_ribs(
    slabs: Sequence[Slab], lines: Sequence[Line], inventory: Inventory
) -> tuple[list[Slab], list[Line]]:
    return list(slabs), list(lines)
