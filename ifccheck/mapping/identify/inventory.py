"""Sorts what was read into members, bars, inserts and what is left out."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from ifccheck.geometry.solid import Solid
from ifccheck.ifc.records import Body, Element, Header, RawModel, Selection, Unreadable
from ifccheck.mapping.identify.bars import BarReader
from ifccheck.mapping.identify.blocks import fillers_among, may_be_block
from ifccheck.mapping.identify.design import ProjectIntent, design_from, in_model
from ifccheck.mapping.identify.nature import Nature, is_thin_walled, nature_of
from ifccheck.mapping.identify.profile import NamedProfile, Role, Substance, profile_for
from ifccheck.mapping.identify.stated import FY, Statements, lineage, names_of
from ifccheck.mapping.identify.tendons import Tendons
from ifccheck.mapping.identify.words import keys_among, mentions
from ifccheck.model.elements import COVERED_KINDS, Bar, Identity, Insert, Kind, Member, Omitted, Source
from ifccheck.model.inventory import Inventory
from ifccheck.text import Text, text

_PERMANENT = frozenset({Substance.CONCRETE, Substance.LEAN_CONCRETE, Substance.MASONRY})
_INSERTS = frozenset({Role.FILLER, Role.COUPLER, Role.TENDON})


def _identity(element: Element, source: int = 0) -> Identity:
    name = element.name.strip() or next((o.name for o in lineage(element) if o.name.strip()), "")
    storey = element.storey or next((o.storey for o in lineage(element) if o.storey), "")
    type_name = element.type_name or element.object_type
    return Identity(element.global_id, name, element.ifc_classes[0], type_name, element.tag, storey, source)


def _kind(element: Element, nature: Nature, intent: ProjectIntent) -> Kind | None:
    kind = nature.role.kind
    if kind is Kind.OTHER:
        kind = intent.settings.defaults.kind or kind
    return intent.imposed_kind(_identity(element), nature.role.kind) or kind


def selection(chosen: NamedProfile | None, intent: ProjectIntent, header: Header) -> Selection:
    """What to read of a file."""
    profile = (chosen or profile_for(header.application)).profile
    statements = Statements(profile)
    patterns = tuple(pattern for _, patterns in profile.properties for pattern in patterns)

    def wants_body(element: Element) -> bool:
        nature = nature_of(element, statements)
        kind = _kind(element, nature, intent)
        if kind is None:
            return nature.role in _INSERTS or (
                may_be_block(element, nature) and not _is_named_as_member(element, nature, statements)
            )
        return nature.substance in (None, Substance.CONCRETE) or _is_steel_column(kind, nature)

    classes = dict.fromkeys(name for entry in profile.elements for name in entry.classes)
    return Selection(tuple(classes), wants_body, lambda key: bool(keys_among(patterns, (key,))))


def _is_named_as_member(element: Element, nature: Nature, statements: Statements) -> bool:
    return nature.substance is None and mentions(statements.profile.words.members, *names_of(element))


def _is_steel_column(kind: Kind, nature: Nature) -> bool:
    return kind is Kind.COLUMN and nature.substance is Substance.STEEL


@dataclass(frozen=True, slots=True)
class _Concrete:
    body: Body
    solid: Solid
    identity: Identity
    kind: Kind
    nature: Nature
    statements: Statements


@dataclass(eq=False)
class _Sorter:
    intent: ProjectIntent
    storeys: dict[str, float]
    concrete: list[_Concrete] = field(default_factory=list)
    bars: list[Bar] = field(default_factory=list)
    inserts: dict[Role, list[Insert]] = field(default_factory=lambda: {role: [] for role in _INSERTS})
    blocks: list[Insert] = field(default_factory=list)
    """Proxies that are fillers if they lie as fillers do."""
    steel_shapes: list[Insert] = field(default_factory=list)
    left_out: list[Omitted] = field(default_factory=list)
    unreadable: list[Omitted] = field(default_factory=list)
    unmapped: list[Identity] = field(default_factory=list)
    """Elements that may be beams, columns or slabs, though their class does not say so."""
    warnings: list[Text] = field(default_factory=list)

    def add(self, model: RawModel, source: int, statements: Statements) -> None:
        for body in model.bodies:
            self._add_body(body, source, statements)
        for element in model.skipped:
            nature = nature_of(element, statements)
            if kind := _kind(element, nature, self.intent):
                self._is_left_out(element, _identity(element, source), kind, nature, statements)
            elif nature.dismissed:
                self.left_out.append(
                    Omitted(_identity(element, source), text("left-out.ignored"), Kind.OTHER)
                )
            elif _is_named_as_member(element, nature, statements):
                self.unmapped.append(_identity(element, source))
        for unreadable in model.unreadable:
            self._add_unreadable(unreadable, source, statements)
        self._add_bars(model, source, BarReader(statements))
        self.warnings += model.warnings

    def _placed(self, element: Element, source: int, elevation: float) -> Identity:
        identity = _identity(element, source)
        if identity.storey or not self.storeys:
            return identity
        return replace(
            identity, storey=min(self.storeys, key=lambda name: abs(self.storeys[name] - elevation))
        )

    def _add_body(self, body: Body, source: int, statements: Statements) -> None:
        element, solid = body.element, Solid.of(body.shells)
        nature = nature_of(element, statements)
        kind = _kind(element, nature, self.intent)
        stands = kind in (Kind.COLUMN, Kind.WALL, Kind.STAIR)
        identity = self._placed(element, source, float(solid.box[0 if stands else 1, 2]))
        if kind is None:
            permanent = nature.substance in _PERMANENT if nature.substance else None
            self.inserts.get(nature.role, self.blocks).append(Insert(identity, solid, permanent))
            return
        if nature.substance is None and is_thin_walled(solid, kind):
            self.left_out.append(Omitted(identity, text("left-out.thin-walled"), kind, solid.centre))
            nature = replace(nature, substance=Substance.STEEL)
        elif not self._is_left_out(element, identity, kind, nature, statements):
            self.concrete.append(_Concrete(body, solid, identity, kind, nature, statements))
            is_vague = nature.role is Role.OTHER and "IfcSlab" not in element.ifc_classes
            if is_vague and kind is Kind.OTHER and not self.intent.imposed_kind(identity, kind):
                self.unmapped.append(identity)
        if _is_steel_column(kind, nature):
            fy = statements.strength(element, FY, nature.materials)
            self.steel_shapes.append(Insert(identity, solid, fy=fy.value if fy else None))

    def _is_left_out(
        self, element: Element, identity: Identity, kind: Kind, nature: Nature, statements: Statements
    ) -> bool:
        """Lists it if it is. Known concrete stays in when marked as not bearing, which is often a slip."""
        if nature.substance is Substance.CONCRETE:
            return False
        if nature.substance:
            reason = text("left-out.made-of", substance=Text(f"substance.{nature.substance}"))
        else:
            bearing = statements.value(element, "load_bearing", statements.yes_or_no)
            if bearing is None or bearing.value or self.intent.imposed_kind(identity, nature.role.kind):
                return False
            reason = text("left-out.not-bearing")
        self.left_out.append(Omitted(identity, reason, kind))
        return True

    def _add_unreadable(self, unreadable: Unreadable, source: int, statements: Statements) -> None:
        element, position = unreadable.element, unreadable.position
        identity = (
            _identity(element, source) if position is None else self._placed(element, source, position[2])
        )
        if unreadable.is_bar or unreadable.lost:
            unknown = None if unreadable.is_bar else Kind.OTHER
            self.unreadable.append(Omitted(identity, unreadable.reason, unknown, position))
            return
        nature = nature_of(element, statements)
        kind = _kind(element, nature, self.intent)
        if kind and not self._is_left_out(element, identity, kind, nature, statements):
            self.unreadable.append(Omitted(identity, unreadable.reason, kind, position))
        elif not kind and nature.role in _INSERTS:
            name = f"{identity.name} ({identity.global_id})".strip()
            self.warnings.append(text("identify.unreadable-insert", name=name, reason=unreadable.reason))

    def _add_bars(self, model: RawModel, source: int, reader: BarReader) -> None:
        element = None
        for line in model.centre_lines:
            if line.element is not element:
                element = line.element
                identity = self._placed(element, source, line.points[0, 2])
                stated = reader.stated_of(element)
            self.bars.append(reader.bar(line, identity, stated))

    def members(self) -> list[Member]:
        tendons = Tendons([tendon.solid for tendon in self.inserts[Role.TENDON]])
        defaults = self.intent.defaults()
        members = []
        for it in self._once_each():
            stated = in_model(it.body.element, it.nature, it.statements, tendons.run_along(it.solid))
            # An entry may ask for the kind that the model gives, or the one that another entry imposes.
            imposed = self.intent.imposed(it.identity, {it.kind, it.nature.role.kind})
            design = design_from(imposed, stated, defaults, concrete_assumed=it.nature.substance is None)
            members.append(Member(it.identity, it.kind, it.solid, it.body.axes, design, it.nature.named_rib))
        layered = [it.identity for it in self.concrete if it.nature.layered and it.kind in COVERED_KINDS]
        fillers = fillers_among(self.blocks, members)
        self.inserts[Role.FILLER] += fillers
        for key, found in (
            ("identify.layered", layered),
            ("identify.unmapped", self.unmapped),
            ("identify.unnamed-fillers", [filler.identity for filler in fillers]),
        ):
            if found:
                self.warnings.append(text(key, count=len(found), example=found[0].name or found[0].global_id))
        return members

    def _once_each(self) -> list[_Concrete]:
        """A member that two of the files hold, under one GlobalId and in one place, is one member."""
        first: dict[str, _Concrete] = {}
        kept = []
        for it in self.concrete:
            twin = first.setdefault(it.identity.global_id, it)
            same_file = twin.identity.source == it.identity.source
            if same_file or np.abs(twin.solid.box - it.solid.box).max() > 1:
                kept.append(it)
        if len(kept) < len(self.concrete):
            self.warnings.append(text("identify.repeated-members", count=len(self.concrete) - len(kept)))
        return kept


def identify(models: Sequence[RawModel], chosen: NamedProfile | None, intent: ProjectIntent) -> Inventory:
    sorter = _Sorter(intent, {name: z for model in reversed(models) for name, z in model.storeys.items()})
    profiles = [chosen or profile_for(model.header.application) for model in models]
    readers = {named: Statements(named.profile) for named in profiles}
    for source, (model, named) in enumerate(zip(models, profiles, strict=True)):
        sorter.add(model, source, readers[named])
    members = sorter.members()
    ignored = [warning for statements in readers.values() for warning in statements.warnings()]
    return Inventory(
        sources=tuple(_source(model, named.name) for model, named in zip(models, profiles, strict=True)),
        storeys=dict(sorted(sorter.storeys.items(), key=lambda storey: storey[1])),
        members=tuple(members),
        bars=tuple(sorter.bars),
        fillers=tuple(sorter.inserts[Role.FILLER]),
        couplers=tuple(sorter.inserts[Role.COUPLER]),
        steel_shapes=tuple(sorter.steel_shapes),
        left_out=tuple(sorter.left_out),
        unreadable=tuple(sorter.unreadable),
        warnings=(*sorter.warnings, *ignored, *intent.warnings()),
    )


def _source(model: RawModel, profile: str) -> Source:
    header = model.header
    return Source(
        header.file_name,
        header.sha256,
        header.schema,
        header.application,
        header.timestamp,
        model.project_id,
        model.project_name,
        profile,
    )
