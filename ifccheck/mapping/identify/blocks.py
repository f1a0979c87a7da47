"""Filler blocks that no name or material gives away."""

from collections.abc import Sequence

import numpy as np

from ifccheck.geometry.boxes import BoxIndex
from ifccheck.geometry.frame import WORLD
from ifccheck.geometry.solid import Solid
from ifccheck.ifc.records import Element
from ifccheck.mapping.identify.nature import Nature
from ifccheck.mapping.identify.profile import Role, Substance
from ifccheck.model.elements import Insert, Kind, Member

_OF_BLOCKS = frozenset({None, Substance.MASONRY, Substance.PLASTIC, Substance.TIMBER})
# Pipes and ducts are narrower, and fittings take less of a floor.
_NARROWEST_MM = 180.0
_LEAST_SHARE_OF_SLAB = 0.15
_THINNEST_TOPPING_MM = 15.0


def may_be_block(element: Element, nature: Nature) -> bool:
    unclaimed = nature.role is Role.IGNORE and not nature.dismissed
    return unclaimed and "IfcBuildingElementProxy" in element.ifc_classes and nature.substance in _OF_BLOCKS


def fillers_among(blocks: Sequence[Insert], members: Sequence[Member]) -> list[Insert]:
    """Those that lie in a slab, under its concrete, and together take a fair share of it."""
    if not blocks:
        return []
    index = BoxIndex(np.array([block.solid.box for block in blocks]))
    found: list[Insert] = []
    for slab in (member.solid for member in members if member.kind is Kind.SLAB):
        near = (blocks[number] for number in index.near(slab.box))
        areas = {block: area for block in near if (area := _area_inside(block.solid, slab))}
        if areas and sum(areas.values()) >= _LEAST_SHARE_OF_SLAB * slab.cut(WORLD, 2, slab.centre[2]).area:
            found += areas
    return list(dict.fromkeys(found))


def _area_inside(block: Solid, slab: Solid) -> float:
    points = block.centre[None].repeat(2, axis=0)
    points[1, 2] = block.box[1, 2] + _THINNEST_TOPPING_MM
    if not slab.contains(points).all():
        return 0.0
    plan = block.cut(WORLD, 2, block.centre[2])
    return 0.0 if plan.buffer(-_NARROWEST_MM / 2).is_empty else plan.area
