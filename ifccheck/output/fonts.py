"""The reports' typeface, and what stands in for the characters that it lacks."""

import re
import unicodedata
from functools import cache, lru_cache
from importlib.resources import files

from reportlab.pdfbase.ttfonts import TTFontFile

_STAND_INS = {"∛": "³√", "⌀": "Ø", "∅": "Ø", "ϕ": "φ", "⋅": "·", "⇒": "→"}
_ELLIPSIS = "…"
# A number stays on one line with its unit, and a topic's number with its name.
_WORD = re.compile(r"(?:#\d+ )?[^ ]+(?:(?<=\d) (?:mm|MPa|kN|m\b)[^ ]*)?")


def font_path(bold: bool) -> str:
    weight = "Semibold" if bold else "Regular"
    return str(files("font_source_sans_pro") / "files" / f"SourceSansPro-{weight}.ttf")


@cache
def _advances(bold: bool) -> dict[str, float]:
    """Each printable character's width, for a font size of 1."""
    widths: dict[int, float] = TTFontFile(font_path(bold)).charWidths
    return {chr(code): width / 1000 for code, width in widths.items() if chr(code).isprintable()}


@cache
def _glyphs_for(character: str) -> str:
    known = _advances(False)
    if character in known:
        return character
    if character.isspace():
        return " "
    plain = _STAND_INS.get(character) or unicodedata.normalize("NFKC", character)
    return plain if all(part in known for part in plain) else f"[U+{ord(character):04X}]"


@lru_cache(maxsize=50_000)
def legible(words: str) -> str:
    """One line of text that the font can set. A character with no glyph shows as its code point."""
    return "".join(map(_glyphs_for, unicodedata.normalize("NFC", words)))


@lru_cache(maxsize=50_000)
def _unit_width(words: str, bold: bool) -> float:
    advances = _advances(bold)
    return sum(advances[character] for character in legible(words))


def width_of(words: str, size: float, bold: bool = False) -> float:
    return _unit_width(words, bold) * size


def shortened(words: str, most: int) -> str:
    """Cut in the middle, since exporters put what tells names apart at the end."""
    if len(words) <= most:
        return words
    tail = (most - 1) // 2
    return words[: most - 1 - tail] + _ELLIPSIS + words[len(words) - tail :]


def fitted(words: str, width: float, size: float, bold: bool = False) -> str:
    """Shortened until it fits on one line."""
    line = words
    while len(line) > 1 and (taken := width_of(line, size, bold)) > width:
        line = shortened(words, max(1, min(len(line) - 1, int(len(line) * width / taken))))
    return line


@lru_cache(maxsize=20_000)
def wrapped(words: str, width: float, size: float, bold: bool = False) -> tuple[str, ...]:
    """Broken into lines at spaces, and inside any word that is longer than a line."""
    room, space = width / size, _unit_width(" ", bold)
    lines: list[str] = []
    used = room
    for word in _WORD.findall(legible(words)):
        needed = _unit_width(word, bold)
        if used + space + needed <= room:
            lines[-1] += " " + word
            used += space + needed
        else:
            lines += [word] if needed <= room else _broken(word, room, bold)
            used = _unit_width(lines[-1], bold)
    return tuple(lines)


def _broken(word: str, room: float, bold: bool) -> list[str]:
    advances = _advances(bold)
    pieces, start, used = [], 0, 0.0
    for index, character in enumerate(word):
        if used + advances[character] > room and index > start:
            pieces.append(word[start:index])
            start, used = index, 0.0
        used += advances[character]
    return [*pieces, word[start:]]
