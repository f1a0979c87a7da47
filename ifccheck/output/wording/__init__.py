"""Every sentence of the reports, in English and Spanish, from the TOML files of this folder."""

import tomllib
from collections.abc import Iterator, Mapping
from functools import cache
from importlib.resources import files
from typing import Any

from ifccheck.text import Text

LANGUAGES = ("en", "es")


@cache
def catalogue() -> dict[str, Mapping[str, str]]:
    """Each key's template by language."""
    entries: dict[str, Mapping[str, str]] = {}
    for file in sorted(files(__name__).iterdir(), key=lambda file: file.name):
        if file.name.endswith(".toml"):
            for key, templates in _entries(tomllib.loads(file.read_text(encoding="utf-8")), ""):
                if entries.setdefault(key, templates) is not templates:
                    raise ValueError(f"{file.name} repeats the wording key {key}")
    return entries


def _entries(table: Mapping[str, Any], key: str) -> Iterator[tuple[str, Mapping[str, str]]]:
    templates = {name: value for name, value in table.items() if isinstance(value, str)}
    if templates:
        yield key, templates
    for name, value in table.items():
        if isinstance(value, dict):
            yield from _entries(value, f"{key}.{name}" if key else name)


class Wording:
    """Says things in one language: `say(Text)`, or `say("key", blank=value)`."""

    def __init__(self, language: str) -> None:
        self.language = language

    def __call__(self, message: Text | str, /, **values: object) -> str:
        key, blanks = (message.key, message.values) if isinstance(message, Text) else (message, values)
        template = catalogue()[key][self.language]
        return template.format_map({name: self._said(value) for name, value in blanks.items()})

    def _said(self, value: object) -> object:
        if isinstance(value, Text):
            return self(value)
        if isinstance(value, tuple | list):
            return ", ".join(str(self._said(part)) for part in value)
        return value
