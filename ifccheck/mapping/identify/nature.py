"""What an element is, and what it is made of."""

from dataclasses import dataclass

import numpy as np

from ifccheck.geometry.frame import Frame
from ifccheck.geometry.solid import Solid
from ifccheck.ifc.records import Element, Material
from ifccheck.mapping.identify.profile import ElementEntry, Profile, Role, Substance
from ifccheck.mapping.identify.stated import Statements, lineage, names_of
from ifccheck.mapping.identify.words import mentions
from ifccheck.model.elements import Kind
from ifccheck.quantities import FC_RANGE, concrete_strength, steel_strength, within

# Rolled sections and sheets are thinner than this, and no reinforced concrete is.
_THINNEST_CONCRETE_MM = 25.0
_MOST_FILL_OF_A_ROLLED_SECTION = 0.6


@dataclass(frozen=True, slots=True)
class Nature:
    role: Role
    substance: Substance | None
    """None where the model does not say."""
    materials: tuple[Material, ...]
    """Those that are of that substance, or all where it is unknown."""
    named_rib: bool = False
    layered: bool = False
    """It has layers of something else too."""
    dismissed: bool = False
    """An entry of the profile says to ignore it."""


def nature_of(element: Element, statements: Statements) -> Nature:
    profile = statements.profile
    materials = statements.materials(element)
    made_of = [_substance_of(material, profile) for material in materials]
    # One concrete layer is enough: a finish must not hide a slab from the check.
    substance = Substance.CONCRETE if Substance.CONCRETE in made_of else next(filter(None, made_of), None)
    own = tuple(material for material, it in zip(materials, made_of, strict=True) if it is substance)
    substance = substance or _substance_in_names(element, profile)
    entries = (_entry_for(owner, substance, profile) for owner in lineage(element))
    entry = next((entry for entry in entries if entry is None or entry.kind is not Role.PARENT), None)
    if entry is None:
        is_concrete_part = substance is Substance.CONCRETE and _entry_for(element, substance, profile)
        return Nature(Role.OTHER if is_concrete_part else Role.IGNORE, substance, own)
    layered = any(it not in (substance, None, Substance.STEEL) for it in made_of)
    return Nature(entry.kind, substance, own, entry.rib, layered, entry.kind is Role.IGNORE)


def _named_substance(profile: Profile, *names: str) -> Substance | None:
    return next((entry.substance for entry in profile.materials if mentions(entry.names, *names)), None)


def _substance_of(material: Material, profile: Profile) -> Substance | None:
    for words in (material.name, material.category, material.description):
        if substance := _named_substance(profile, words):
            return substance
    for words in (material.name, material.description):
        if within(concrete_strength(words) or 0, FC_RANGE):
            return Substance.CONCRETE
        if steel_strength(words) or mentions(profile.words.steel_sections, words):
            return Substance.STEEL
    return None


def _substance_in_names(element: Element, profile: Profile) -> Substance | None:
    names = names_of(element)
    if any(within(concrete_strength(name, False) or 0, FC_RANGE) for name in names):
        return Substance.CONCRETE
    by_section = Substance.STEEL if mentions(profile.words.steel_sections, *names) else None
    return _named_substance(profile, *names) or by_section


def _entry_for(element: Element, substance: Substance | None, profile: Profile) -> ElementEntry | None:
    classes = {name.lower() for name in element.ifc_classes}
    # A type that the schema lacks is written as USERDEFINED, with its name in ObjectType.
    types = {element.predefined_type.upper(), element.object_type.upper()}
    for entry in profile.elements:
        if (
            any(name.lower() in classes for name in entry.classes)
            and (not entry.substances or substance in entry.substances)
            and (not entry.predefined_types or any(name.upper() in types for name in entry.predefined_types))
            and (not entry.names or mentions(entry.names, *names_of(element)))
        ):
            return entry
    return None


def is_thin_walled(solid: Solid, kind: Kind) -> bool:
    """Whether its section is that of a rolled shape or a sheet."""
    centre = solid.vertices.mean(axis=0)
    offsets = solid.vertices - centre
    across, _, along = np.linalg.eigh(offsets.T @ offsets)[1].T
    section = solid.cut(Frame.along(centre, along, across), 0, 0.0)
    if section.is_empty or 2 * section.area / section.length >= _THINNEST_CONCRETE_MM:
        return False
    return kind is Kind.SLAB or section.area < _MOST_FILL_OF_A_ROLLED_SECTION * section.convex_hull.area
