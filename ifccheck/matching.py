"""Which elements an entry of the project file means."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Mapping
from fnmatch import translate
from functools import cache, lru_cache
from typing import Annotated, Self

from pydantic import BeforeValidator, Field, model_validator

from ifccheck.documents import AnyCase, Table, Words, as_list
from ifccheck.model.elements import Identity, Kind

Patterns = Annotated[tuple[Words, ...], BeforeValidator(as_list), Field(min_length=1)]
Kinds = Annotated[tuple[Annotated[Kind, AnyCase], ...], BeforeValidator(as_list), Field(min_length=1)]
_Key = tuple[str, str]
_ANY: _Key = ("", "")


@lru_cache(maxsize=16384)
def _plain(words: str) -> str:
    return " ".join(unicodedata.normalize("NFC", words).casefold().split())


@cache
def _expression(patterns: tuple[str, ...]) -> re.Pattern[str]:
    """Only `*` and `?` are special, since names often hold brackets."""
    return re.compile("|".join(translate(_plain(pattern).replace("[", "[[]")) for pattern in patterns))


class Match(Table):
    """An element fits if it fits every key, and one of each key's values."""

    global_id: Patterns | None = None
    name: Patterns | None = None
    storey: Patterns | None = None
    kind: Kinds | None = None
    type: Patterns | None = None
    tag: Patterns | None = None

    @model_validator(mode="after")
    def _not_empty(self) -> Self:
        if not self.model_fields_set:
            raise ValueError('give at least one key; name = "*" matches everything')
        return self

    def fits(self, identity: Identity, kind: Kind | None) -> bool:
        if self.global_id is not None and identity.global_id not in self.global_id:
            return False
        if self.kind is not None and kind not in self.kind:
            return False
        asked = (
            (self.name, identity.name),
            (self.storey, identity.storey),
            (self.type, identity.type_name),
            (self.tag, identity.tag),
        )
        return all(wanted is None or _expression(wanted).match(_plain(value)) for wanted, value in asked)

    def __str__(self) -> str:
        keys = self.model_dump(mode="json", exclude_none=True)
        return ", ".join(f"{key} = {' | '.join(values)}" for key, values in keys.items())


def _keys_of(match: Match) -> list[_Key]:
    """An element that fits has one of these."""
    if match.global_id:
        return [("global_id", global_id) for global_id in match.global_id]
    for key, patterns in (("tag", match.tag), ("name", match.name)):
        if patterns and not set("".join(patterns)) & set("*?"):
            return [(key, _plain(pattern)) for pattern in patterns]
    return [_ANY]


class Matches:
    """Numbered matches, indexed because a project file may have one for each member."""

    def __init__(self, matches: Mapping[int, Match]) -> None:
        self._matches = matches
        self._by_key: dict[_Key, list[int]] = defaultdict(list)
        for number, match in matches.items():
            for key in _keys_of(match):
                self._by_key[key].append(number)

    def fitting(self, identity: Identity, *kinds: Kind | None) -> list[int]:
        """In order, the numbers of those that the element fits as any of these kinds."""
        keys = (
            _ANY,
            ("global_id", identity.global_id),
            ("tag", _plain(identity.tag)),
            ("name", _plain(identity.name)),
        )
        near = sorted({number for key in keys for number in self._by_key.get(key, ())})
        return [n for n in near if any(self._matches[n].fits(identity, kind) for kind in kinds)]
