"""Finds a profile's words in names, whatever their case, accents and punctuation."""

import re
import unicodedata
from fnmatch import translate
from functools import cache, lru_cache

_CAMEL_CASE = re.compile(r"(?<=[a-z]{2})(?=[A-Z][a-z])")
_TOKEN = re.compile(r"\d+|[^\W\d_]+")
_PATTERN_TOKEN = re.compile(r"#|\d+|(?:[^\W\d_]|\*)+")


def _unaccented(words: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFKD", words.casefold()) if not unicodedata.combining(c))


@lru_cache(maxsize=16384)
def _tokens(words: str) -> str:
    """`Viga_HEA300` is `viga hea 300`."""
    return " ".join(_TOKEN.findall(_unaccented(_CAMEL_CASE.sub(" ", words))))


@cache
def _phrases(patterns: tuple[str, ...]) -> re.Pattern[str]:
    phrases = (" ".join(_PATTERN_TOKEN.findall(_unaccented(_CAMEL_CASE.sub(" ", p)))) for p in patterns)
    either = "|".join(re.sub(r"\*+", r"\\w*", phrase).replace("#", r"\d+") for phrase in phrases if phrase)
    return re.compile(rf"\b(?:{either or '(?!)'})\b")


def mentions(patterns: tuple[str, ...], *names: str) -> bool:
    """Whole words, where `*` is the rest of a word and `#` a number."""
    expression = _phrases(patterns)
    return any(expression.search(_tokens(name)) for name in names if name)


def _property_key(key: str) -> str:
    return re.sub(r"[\s_'´`’′\[\]]", "", _unaccented(key.replace("´", "")))


@cache
def _keys(patterns: tuple[str, ...]) -> list[re.Pattern[str]]:
    """A name without a set is looked for in every set."""
    return [re.compile(translate(_property_key(key if "." in key else f"*.{key}"))) for key in patterns]


@lru_cache(maxsize=16384)
def keys_among(patterns: tuple[str, ...], keys: tuple[str, ...]) -> tuple[str, ...]:
    """The `Set.Name` keys that fit, in the order of the patterns."""
    plain = {key: _property_key(key if "." in key else f".{key}") for key in keys}
    return tuple(dict.fromkeys(key for wanted in _keys(patterns) for key in keys if wanted.match(plain[key])))
