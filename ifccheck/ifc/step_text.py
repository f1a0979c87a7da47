"""Checks and repairs of the file's text, for what the parser would lose or refuse."""

import codecs
import re
from collections.abc import Callable
from typing import NamedTuple

from ifccheck.decoding import decode_text, wide_encoding
from ifccheck.errors import InputError

_COMMENT = rb"/\*(?:(?!\*/).)*+\*/"
_BLANK = rb"(?:[\s\x00\x1a]|%s)*+" % _COMMENT
_START = re.compile(rb"(?:%s(?:\xef\xbb\xbf)*(ISO-10303-21\s*;))++" % _BLANK, re.DOTALL)
_END = b"END-ISO-10303-21"
_SCHEMA = re.compile(rb"FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'", re.IGNORECASE)
_RAW_LETTERS = re.compile(rb"[\x80-\xff][\x80-\xff]*")
_BACKSLASH = re.compile(
    rb"\\(\\|X\\[0-9A-F]{2}|X2\\(?:[0-9A-F]{4})+\\X0\\|X4\\(?:[0-9A-F]{8})+\\X0\\|S\\[ -~]|P[A-I]\\)?",
    re.IGNORECASE,
)
_CASE_CLASSES = re.compile(rb"STANDARDCASE(?=\s*\(\s*')")
_SOUND_PUNCTUATION = re.compile(
    rb"(?:[^'/]++|(?:'[^']*+')++(?=\s*+[,)/])|%s|/(?!\*))*+" % _COMMENT, re.DOTALL
)
_READ_AS = (("IFC2X3", "IFC2X3"), ("IFC4X", "IFC4X3_ADD2"), ("IFC4", "IFC4"))


class StepText(NamedTuple):
    data: bytes
    """The very object that came in, if it needed no repair."""
    schema: str
    read_as: str


def repair(name: str, data: bytes) -> StepText:
    if wide_encoding(data):
        data = decode_text(data).encode()
    data = _single_model(name, data)
    if b"\\" in data:
        data = _substitute(_BACKSLASH, _valid_escape, data)
    if not data.isascii():
        data = _RAW_LETTERS.sub(_escaped_letters, data)
    # An open comment would hide the rest of the file without a complaint.
    if (opened := data.rfind(b"/*")) >= 0 and data.find(b"*/", opened) < 0:
        check_punctuation(name, data)
    return _with_known_schema(name, data)


def _single_model(name: str, data: bytes) -> bytes:
    """The text from its last opening line to its closing one."""
    start = _START.match(data, len(codecs.BOM_UTF8) if data.startswith(codecs.BOM_UTF8) else 0)
    if start is None:
        raise InputError(f"{name}: {_what_it_is(data)}")
    end = data.rfind(_END)
    if end < 0:
        raise InputError(
            f"{name}: the file is truncated: it does not end with END-ISO-10303-21. Export or copy it again."
        )
    tail = data[end + len(_END) :]
    if re.search(rb"#\d+\s*=|ISO-10303-21", tail):
        raise InputError(f"{name}: more IFC data follows END-ISO-10303-21. Export the file again.")
    if start.start(1) == 0 and tail.strip() == b";":
        return data
    return data[start.start(1) : end] + _END + b";\n"


def _what_it_is(data: bytes) -> str:
    head = data[:2048].removeprefix(codecs.BOM_UTF8).strip().lower()
    if not head:
        return "the file is empty."
    if head.startswith(b"<") and (b"ifcxml" in head or b"iso_10303_28" in head or b"<ifc" in head):
        return "this is ifcXML, which is not supported. Export the model as .ifc (STEP text)."
    if head.startswith(b"version https://git-lfs"):
        return "this is a Git LFS pointer, not an IFC file. Fetch the model with `git lfs pull`."
    return "this is not an IFC file: it does not start with ISO-10303-21."


def _substitute(pattern: re.Pattern[bytes], mend: Callable[[re.Match[bytes]], bytes], data: bytes) -> bytes:
    """Like `sub`, without a copy when nothing changes."""
    changes = any(mend(match) != match[0] for match in pattern.finditer(data))
    return pattern.sub(mend, data) if changes else data


def _valid_escape(match: re.Match[bytes]) -> bytes:
    """A backslash that starts no escape, as in a Windows path, stands for itself."""
    escape = match[1]
    if escape is None or escape[:1].islower():
        return match[0].replace(b"\\", b"\\\\")
    if escape == b"S\\'":
        return b"\\X\\A7"
    if escape.startswith((b"X2", b"X4")):
        codec = "utf-16-be" if escape.startswith(b"X2") else "utf-32-be"
        return _escaped(bytes.fromhex(escape[3:-4].decode()).decode(codec, errors="replace"))
    return match[0].upper() if escape.startswith(b"X") else match[0]


def _escaped_letters(match: re.Match[bytes]) -> bytes:
    """Each run is decoded by itself, since an edited file can mix encodings."""
    try:
        return _escaped(match[0].decode())
    except UnicodeDecodeError:
        return _escaped(match[0].decode("cp1252", errors="replace"))


def _escaped(letters: str) -> bytes:
    width, codec = (2, "utf-16-be") if max(letters) <= "\uffff" else (4, "utf-32-be")
    return b"\\X%d\\%s\\X0\\" % (width, letters.encode(codec).hex().upper().encode())


def check_punctuation(name: str, data: bytes) -> None:
    """Names the place from which the parser would read text as data, or skip records."""
    sound = _SOUND_PUNCTUATION.match(data)
    if sound and sound.end() < len(data):
        cause = (
            "a text is not closed, or holds an apostrophe that is not written twice"
            if data[sound.end()] == ord("'")
            else "a comment is not closed"
        )
        raise InputError(f"{name}: syntax error {where(data, sound.end())}: {cause}.")
    depth = 0
    for token in re.finditer(rb"%s|'[^']*'|[();]" % _COMMENT, data, re.DOTALL):
        depth += (token[0] == b"(") - (token[0] == b")")
        if token[0] == b";" and depth:
            raise InputError(f"{name}: syntax error {where(data, token.start())}: the brackets do not match.")


def where(data: bytes, offset: int) -> str:
    line = max(data.count(b"\n", 0, offset), data.count(b"\r", 0, offset)) + 1
    records = re.findall(rb"(#\d+)\s*=", data[max(offset - 4096, 0) : offset])
    return f"on line {line}" + (f" (record {records[-1].decode()})" if records else "")


def _with_known_schema(name: str, data: bytes) -> StepText:
    found = _SCHEMA.search(data)
    if found is None:
        raise InputError(f"{name}: the header names no schema (FILE_SCHEMA).")
    schema = found[1].decode().strip().upper()
    read_as = next((known for prefix, known in _READ_AS if schema.startswith(prefix)), None)
    if read_as is None:
        raise InputError(
            f"{name}: the schema {schema[:40]!r} is not supported. Export as IFC2X3, IFC4 or IFC4X3."
        )
    if found[1] != read_as.encode():
        view = memoryview(data)
        data = b"".join([view[: found.start(1)], read_as.encode(), view[found.end(1) :]])
    if read_as == "IFC4X3_ADD2":
        # IfcBeamStandardCase and its like were dropped; they had the attributes of their supertype.
        data = _CASE_CLASSES.sub(b"", data)
    return StepText(data, schema, read_as)
