"""A member's strengths and design intent: its `[[members]]` entries, then the model, then the defaults."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from ifccheck.ifc.records import Element, Property
from ifccheck.mapping.identify.nature import Nature
from ifccheck.mapping.identify.stated import FC, FY, Stated, Statements, names_of, number_in
from ifccheck.mapping.identify.words import mentions
from ifccheck.matching import Matches
from ifccheck.model.elements import Identity, Kind
from ifccheck.model.materials import Design
from ifccheck.quantities import within
from ifccheck.settings import Intent, Settings
from ifccheck.text import Text, text

Values = dict[str, Stated[Any]]
_SWITCHES = ("torsion", "seismic", "fragile_partitions", "permanent_fillers", "prestressed")


def _given(intent: Intent, origin: Text) -> Values:
    return {key: Stated(value, origin) for key, value in intent if value is not None and key != "match"}


@dataclass(slots=True, eq=False)
class ProjectIntent:
    """What the project file and the flags say, and which entries have found a member."""

    settings: Settings
    flags: frozenset[str] = frozenset()
    _used: set[int] = field(default_factory=set)
    _matches: Matches = field(init=False)

    def __post_init__(self) -> None:
        self._matches = Matches(dict(enumerate((entry.match for entry in self.settings.members), 1)))

    def defaults(self) -> Values:
        values = _given(self.settings.defaults, text("origin.defaults"))
        for key in self.flags & values.keys():
            values[key] = Stated(values[key].value, text("origin.flag", flag=key))
        return values

    def imposed(self, identity: Identity, kinds: set[Kind | None]) -> Values:
        """Of several entries that fit, the later wins."""
        values: Values = {}
        for number in self._matches.fitting(identity, *kinds):
            self._used.add(number)
            values |= _given(self.settings.members[number - 1], text("origin.entry", number=number))
        return values

    def imposed_kind(self, identity: Identity, kind: Kind | None) -> Kind | None:
        entries = (
            self.settings.members[number - 1] for number in self._matches.fitting(identity, kind)[::-1]
        )
        return next((entry.kind for entry in entries if entry.kind), None)

    def warnings(self) -> list[Text]:
        return [
            text("identify.unused-entry", number=number, match=str(entry.match))
            for number, entry in enumerate(self.settings.members, 1)
            if number not in self._used
        ]


def _stability_index(given: Property) -> float | None:
    number = number_in(given)
    return number if number is not None and 0 <= number < 1 else None


def _label(given: Property) -> str:
    return f"{given.value:.15g}" if isinstance(given.value, float) else str(given.value).strip()


def in_model(element: Element, nature: Nature, statements: Statements, has_tendon: bool) -> Values:
    found: dict[str, Stated[Any] | None] = {
        "fc": statements.strength(element, FC, nature.materials),
        # The yield strength that programs give every material is not that of a member's bars.
        "fy": statements.strength(element, FY, ()) or _fy_in_material_name(nature),
        "exposure": statements.value(element, "exposure", statements.exposure),
        "stability_index": statements.value(element, "stability_index", _stability_index),
        "label": statements.value(element, "label", _label),
        **{key: statements.value(element, key, statements.yes_or_no) for key in _SWITCHES},
    }
    if found["prestressed"] is None:
        names = (*names_of(element), *(material.name for material in nature.materials))
        named = next((name for name in names if mentions(statements.profile.words.prestressed, name)), None)
        if named or has_tendon:
            origin = text("origin.tendon") if has_tendon else text("origin.name", name=named)
            found["prestressed"] = Stated(True, origin)
    return {key: stated for key, stated in found.items() if stated}


def _fy_in_material_name(nature: Nature) -> Stated[float] | None:
    for material in nature.materials:
        fy = FY.in_words(material.name, False)
        if fy and within(fy, FY.bounds):
            return Stated(fy, text("origin.material", name=material.name))
    return None


def design_from(imposed: Values, stated: Values, defaults: Values, concrete_assumed: bool) -> Design:
    chosen = {**defaults, **stated, **imposed}
    origins: Mapping[str, Text] = {key: stated.origin for key, stated in chosen.items()}
    return Design(
        **{key: stated.value for key, stated in chosen.items() if key != "kind"},
        imposed_fy=imposed["fy"].value if "fy" in imposed else None,
        concrete_assumed=concrete_assumed,
        origins=origins,
    )
