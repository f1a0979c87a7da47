"""What the model states of an element, with where it says so."""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Generic, TypeVar

from ifccheck import quantities
from ifccheck.ifc.records import Element, Material, Property
from ifccheck.mapping.identify.profile import Profile
from ifccheck.mapping.identify.words import keys_among, mentions
from ifccheck.model.materials import Exposure
from ifccheck.text import Text, text

T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)


@dataclass(frozen=True, slots=True)
class Stated(Generic[T_co]):
    value: T_co
    origin: Text


@dataclass(frozen=True, slots=True)
class Strength:
    """How one material's strength is written."""

    key: str
    symbol: str
    bounds: tuple[float, float]
    in_words: Callable[[str, bool], float | None]
    bare: Callable[[float], float]

    def of(self, given: Property) -> float | None:
        if given.mpa is not None:
            return quantities.nominal(given.mpa) if math.isfinite(given.mpa) else None
        number = number_in(given)
        return self.in_words(str(given.value), True) if number is None else self.bare(number)


FC = Strength("fc", "f'c", quantities.FC_RANGE, quantities.concrete_strength, quantities.bare_fc)
FY = Strength("fy", "fy", quantities.FY_RANGE, quantities.steel_strength, quantities.bare_fy)


def lineage(element: Element) -> Iterator[Element]:
    """The element, then what it is a part of."""
    current: Element | None = element
    while current is not None:
        yield current
        current = current.parent


def names_of(element: Element) -> tuple[str, ...]:
    return element.type_name, element.name, element.object_type, element.description


def number_in(given: Property) -> float | None:
    try:
        number = float(str(given.value).replace(",", "."))
    except ValueError:
        return None
    return number if math.isfinite(number) else None


def among(patterns: tuple[str, ...], properties: Mapping[str, Property]) -> list[tuple[str, Property]]:
    """The properties that fit. Exporters write an unset one as empty text."""
    keys = keys_among(patterns, tuple(properties)) if properties else ()
    return [(key, properties[key]) for key in keys if str(properties[key].value).strip()]


def _shown(given: Property) -> str:
    return f"{given.value:g}" if isinstance(given.value, float) else str(given.value)


@dataclass(slots=True, eq=False)
class Statements:
    """Reads elements through one profile, and counts the values that it had to ignore."""

    profile: Profile
    ignored: Counter[tuple[str, str]] = field(default_factory=Counter)

    def _properties(self, element: Element, key: str) -> Iterator[tuple[str, Property]]:
        for owner in lineage(element):
            yield from among(getattr(self.profile.properties, key), owner.properties)

    def materials(self, element: Element) -> tuple[Material, ...]:
        """Its own, or else its parent's, and then any that a property names."""
        own = next((owner.materials for owner in lineage(element) if owner.materials), ())
        return (*own, *(Material(str(given.value)) for _, given in self._properties(element, "material")))

    def value(self, element: Element, key: str, read: Callable[[Property], T | None]) -> Stated[T] | None:
        for name, given in self._properties(element, key):
            if (value := read(given)) is not None:
                return Stated(value, text("origin.property", name=name, value=_shown(given)))
            self.ignored[name, _shown(given)] += 1
        return None

    def yes_or_no(self, given: Property) -> bool | None:
        if isinstance(given.value, bool):
            return given.value
        if (number := number_in(given)) is not None:
            return {0.0: False, 1.0: True}.get(number)
        if mentions(self.profile.words.no, str(given.value)):
            return False
        return True if mentions(self.profile.words.yes, str(given.value)) else None

    def exposure(self, given: Property) -> Exposure | None:
        # "Not exposed to weather" names the weather too, so interior comes first.
        order = (Exposure.INTERIOR, Exposure.CAST_AGAINST_EARTH, Exposure.EARTH, Exposure.WEATHER)
        words = self.profile.words
        return next((e for e in order if mentions(getattr(words, e.name.lower()), str(given.value))), None)

    def strength(
        self, element: Element, kind: Strength, materials: tuple[Material, ...]
    ) -> Stated[float] | None:
        for value, shown, source, origin in self._strengths(element, kind, materials):
            if value is not None and quantities.within(value, kind.bounds):
                return Stated(value, origin)
            if value != 0:  # Zero is how programs write "not set".
                self.ignored[source, shown] += 1
        return None

    def _strengths(
        self, element: Element, kind: Strength, materials: tuple[Material, ...]
    ) -> Iterator[tuple[float | None, str, str, Text]]:
        properties = list(self._properties(element, kind.key))
        for material in materials:
            properties += among(getattr(self.profile.properties, kind.key), material.properties)
        for name, given in properties:
            shown = _shown(given)
            yield kind.of(given), shown, name, text("origin.property", name=name, value=shown)
        for words in (words for material in materials for words in (material.name, material.description)):
            if words and (value := kind.in_words(words, True)) is not None:
                yield value, words, kind.symbol, text("origin.material", name=words)
        for words in names_of(element):
            if words and (value := kind.in_words(words, False)) is not None:
                yield value, f"{value:g} MPa", kind.symbol, text("origin.name", name=words)

    def warnings(self) -> list[Text]:
        return [
            text("identify.ignored-value", source=source, value=value, count=count)
            for (source, value), count in self.ignored.items()
        ]
