"""Reads the small files that steer a run, and words what is wrong with them."""

import re
import tomllib
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from difflib import get_close_matches
from hashlib import sha256
from pathlib import Path
from typing import Annotated, Any, Self, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, ValidationError, model_validator

from ifccheck.decoding import decode_text
from ifccheck.errors import InputError

M = TypeVar("M", bound=BaseModel)
_MOST_ERRORS_SHOWN = 5
_HINTS = {
    "[“”‘’]": "Use straight quotes, not curly ones.",
    r'"[^"]*\\': "Write a path with forward slashes.",
    r"=\s*\d+/\d+/\d+": "Write a date as 2027-06-30.",
    r"=\s*\d+,\d": "Write decimals with a point.",
    r"=\s*(?!true\b|false\b)(?:[^\W\d]|[\d.]+ +\w)": "Put text in quotes; true and false are in lower case.",
}


def suggestion(word: str, known: Iterable[str]) -> str:
    close = get_close_matches(word.lower(), list(known), n=1)
    return f" (did you mean '{close[0]}'?)" if close else ""


def _lower_case(value: object) -> object:
    return value.strip().lower() if isinstance(value, str) else value


def _as_text(value: object) -> object:
    """`revision = 2` and `tag = 476711` are meant as text."""
    if isinstance(value, bool) or not isinstance(value, str | int | float | date):
        return value
    return str(value).strip()


def as_list(value: object) -> object:
    return [value] if isinstance(value, str | int | float) else value


AnyCase = BeforeValidator(_lower_case)
Words = Annotated[str, BeforeValidator(_as_text)]


class Table(BaseModel):
    """A TOML table, in which an unknown key is an error."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, table: Any) -> Any:
        unknown = [key for key in table if key not in cls.model_fields] if isinstance(table, dict) else []
        if unknown:
            raise ValueError(
                "; ".join(f"unknown key '{key}'{suggestion(key, cls.model_fields)}" for key in unknown)
            )
        return table


def bytes_of(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"{path}: cannot be read: {cause}.") from error


@dataclass(frozen=True, slots=True)
class Document:
    path: Path
    text: str
    sha256: str

    @classmethod
    def read(cls, path: Path) -> Self:
        data = bytes_of(path)
        return cls(path, decode_text(data), sha256(data).hexdigest())

    def as_toml(self, model: type[M]) -> M:
        # Old Mac line ends, DOS's end-of-file mark and a web page's no-break spaces are not TOML.
        text = re.sub("\r\n?", "\n", self.text).rstrip("\x1a").replace("\xa0", " ")
        try:
            table = tomllib.loads(text)
        except (ValueError, RecursionError) as error:
            raise InputError(f"{self.path}: not valid TOML: {error}.{_hint(text, error)}") from error
        return validated(model, table, str(self.path))


def _hint(text: str, error: Exception) -> str:
    """What is usually wrong with such a line as the parser stopped at."""
    found = re.search(r"at line (\d+)", str(error))
    line = text.split("\n")[int(found[1]) - 1 if found else -1]
    return next((f" {hint}" for pattern, hint in _HINTS.items() if re.search(pattern, line)), "")


def validated(model: type[M], data: object, source: str) -> M:
    try:
        return model.model_validate(data)
    except ValidationError as error:
        raise InputError(f"{source}: {causes_of(error)}.") from error


def causes_of(error: ValidationError) -> str:
    """Each fault with its key. Entries of a list count from 1."""
    causes = []
    for fault in error.errors()[:_MOST_ERRORS_SHOWN]:
        key = "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in fault["loc"])
        cause = {
            "missing": "this key is required",
            "tuple_type": "should be a list; entries are headed by double brackets",
            "model_type": "should be a table",
            "bool_type": "should be true or false, without quotes",
            "too_short": "should not be empty",
            "string_too_short": "should not be empty",
        }.get(fault["type"], fault["msg"].removeprefix("Value error, ").removeprefix("Input "))
        if fault["type"] in ("enum", "literal_error"):
            cause += f", not {fault['input']!r:.40}"
        causes.append(f"{key.lstrip('.')}: {cause}" if key else cause)
    return "; ".join(causes)
