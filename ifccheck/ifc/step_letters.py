"""Repairs of the file's letters. The parser drops raw ones, and refuses a stray backslash."""

import re
from collections.abc import Callable


def _wrappable(*characters: bytes) -> bytes:
    """Some writers break their lines at a fixed column, even inside an escape."""
    return b"".join(rb"(?:[\r\n]*+%s)" % character for character in characters)


_HEX, _SLASH = rb"[0-9A-F]", rb"\\"
_WIDE_END = _wrappable(_SLASH, b"X", b"0", _SLASH)
_ESCAPES = (
    _wrappable(_SLASH),
    _wrappable(b"X", _SLASH, _HEX, _HEX),
    _wrappable(b"X", b"2", _SLASH) + b"(?:%s)+" % _wrappable(*[_HEX] * 4) + _WIDE_END,
    _wrappable(b"X", b"4", _SLASH) + b"(?:%s)+" % _wrappable(*[_HEX] * 8) + _WIDE_END,
    _wrappable(b"S", _SLASH, b"[ -~]"),
    _wrappable(b"P", b"[A-I]", _SLASH),
)
_BACKSLASH = re.compile(rb"\\(%s)?" % b"|".join(_ESCAPES), re.IGNORECASE)
_RAW_LETTERS = re.compile(rb"[\x80-\xff][\x80-\xff]*")
_BREAKS_AS_SPACES = str.maketrans("\r\n", "  ")


def with_valid_escapes(data: bytes) -> bytes:
    """Afterwards a line break inside a text is only the file's own, which the standard says to ignore."""
    if b"\\" in data:
        data = _substitute(_BACKSLASH, _valid_escape, data)
    return data if data.isascii() else _RAW_LETTERS.sub(_escaped_letters, data)


def _substitute(pattern: re.Pattern[bytes], mend: Callable[[re.Match[bytes]], bytes], data: bytes) -> bytes:
    """Like `sub`, without a copy when nothing changes."""
    changes = any(mend(match) != match[0] for match in pattern.finditer(data))
    return pattern.sub(mend, data) if changes else data


def _valid_escape(match: re.Match[bytes]) -> bytes:
    """A backslash that starts no escape, as in a Windows path, stands for itself."""
    escape = (match[1] or b"").translate(None, b"\r\n")
    if not escape or escape[:1].islower():
        return match[0].replace(b"\\", b"\\\\")
    if escape == b"S\\'":
        return b"\\X\\A7"
    if escape.startswith((b"X2", b"X4")):
        codec = "utf-16-be" if escape.startswith(b"X2") else "utf-32-be"
        return _escaped(bytes.fromhex(escape[3:-4].decode()).decode(codec, errors="replace"))
    if escape.upper() in (b"X\\0A", b"X\\0D"):
        return b" "
    return b"\\" + (escape.upper() if escape.startswith(b"X") else escape)


def _escaped_letters(match: re.Match[bytes]) -> bytes:
    """Each run is decoded by itself, since an edited file can mix encodings."""
    run = match[0]
    # Ø½ in Windows-1252 is also one Arabic letter in UTF-8.
    if not (len(run) == 2 and run.startswith(b"\xd8")):
        try:
            return _escaped(run.decode())
        except UnicodeDecodeError:
            pass
    return _escaped(run.decode("cp1252", errors="replace"))


def _escaped(letters: str) -> bytes:
    letters = letters.translate(_BREAKS_AS_SPACES)
    width, codec = (2, "utf-16-be") if max(letters) <= "\uffff" else (4, "utf-32-be")
    return b"\\X%d\\%s\\X0\\" % (width, letters.encode(codec).hex().upper().encode())
