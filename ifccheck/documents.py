"""Reads the small files that steer a run, and words what is wrong with them."""

import tomllib
from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from hashlib import sha256
from pathlib import Path
from typing import Any, Self, TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError, model_validator

from ifccheck.decoding import decode_text
from ifccheck.errors import InputError

M = TypeVar("M", bound=BaseModel)
_MOST_ERRORS_SHOWN = 5


def suggestion(word: str, known: Iterable[str]) -> str:
    close = get_close_matches(word.lower(), list(known), n=1)
    return f" (did you mean '{close[0]}'?)" if close else ""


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


@dataclass(frozen=True, slots=True)
class Document:
    path: Path
    text: str
    sha256: str

    @classmethod
    def read(cls, path: Path) -> Self:
        try:
            data = path.read_bytes()
        except (OSError, ValueError) as error:
            cause = getattr(error, "strerror", None) or error
            raise InputError(f"{path}: cannot be read: {cause}.") from error
        return cls(path, decode_text(data), sha256(data).hexdigest())

    def as_toml(self, model: type[M]) -> M:
        # Old Mac line ends, and the end-of-file mark of DOS editors, are not TOML.
        text = self.text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
        try:
            table = tomllib.loads(text)
        except (ValueError, RecursionError) as error:
            hint = " Use straight quotes, not curly ones." if set(text) & set("“”") else ""
            raise InputError(f"{self.path}: not valid TOML: {error}.{hint}") from error
        return validated(model, table, str(self.path))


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
            "tuple_type": "should be a list",
            "model_type": "should be a table",
        }.get(fault["type"], fault["msg"].removeprefix("Value error, ").removeprefix("Input "))
        causes.append(f"{key.lstrip('.')}: {cause}" if key else cause)
    return "; ".join(causes)
