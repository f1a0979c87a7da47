"""Checks and repairs of the file's text, for what the parser would lose or refuse."""

import codecs
import math
import re
from typing import NamedTuple

import numpy as np

from ifccheck.decoding import decode_text, wide_encoding
from ifccheck.errors import InputError
from ifccheck.ifc.step_letters import with_valid_escapes

_COMMENT = rb"/\*(?:(?!\*/).)*+\*/"
_BLANK = rb"(?:[\s\x00\x1a]|%s)*+" % _COMMENT
_START = re.compile(rb"(?:%s(?:\xef\xbb\xbf)*(ISO-10303-21\s*;))++" % _BLANK, re.DOTALL)
_END = b"END-ISO-10303-21"
_LOST_BLOCK = bytes(16)

_HEADER_BYTES = 1_000_000
_HEADER = re.compile(rb"(?:%s|.)*?ENDSEC\s*;" % _COMMENT, re.DOTALL)
_SCHEMA = re.compile(rb"FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'", re.IGNORECASE)
_TEXT = rb"(?:(?:'[^']*+')++|\$)"
_TEXTS = rb"(?:\((?:%s,?)*+\)|%s)" % (_TEXT, _TEXT)
_SOUND_HEADER = re.compile(
    rb"ISO-10303-21;HEADER;FILE_DESCRIPTION\((?:%s,?){2}\);FILE_NAME\((?:%s,?){7}\);FILE_SCHEMA\(%s\);ENDSEC;"
    % (_TEXTS, _TEXTS, _TEXTS)
)
_APPLICATION = re.compile(rb"(%s)\s*,\s*(%s)\s*,\s*%s\s*\)\s*;\s*FILE_SCHEMA" % (_TEXT, _TEXT, _TEXT))
_READ_AS = (("IFC2X3", "IFC2X3"), ("IFC4X", "IFC4X3_ADD2"), ("IFC4", "IFC4"))
_CASE_CLASSES = re.compile(rb"STANDARDCASE(?=\s*\(\s*')")

_SOUND_PUNCTUATION = re.compile(
    rb"(?:[^'/]++|(?:'[^']*+')++(?=\s*+[,)/])|%s|/(?!\*))*+" % _COMMENT, re.DOTALL
)
_ODD_NUMBER = re.compile(
    rb"%s|'[^']*'|(?<=[(,\s])(\.\d+(?:[Ee][-+]?\d+)?|[-+]?1\.#\w+|[-+]?[\d.]+[Ee][-+]?\d{3,})(?=\s*[,)])"
    % _COMMENT,
    re.DOTALL,
)


class StepText(NamedTuple):
    data: bytes
    """The very object that came in, if it needed no repair."""
    schema: str
    read_as: str


def repair(name: str, data: bytes) -> StepText:
    if wide_encoding(data):
        data = decode_text(data).encode()
    data = with_valid_escapes(_single_model(name, data))
    if b"\0" in data and (lost := data.find(_LOST_BLOCK)) >= 0:
        raise InputError(
            f"{name}: the file is damaged: zero bytes stand for its text {where(data, lost)}. Copy it again."
        )
    step = _with_sound_header(name, data)
    # An open comment would hide the rest of the file without a complaint.
    opened = step.data.rfind(b"/*", 0, step.data.rfind(b"*") + 1)  # One byte is far quicker to find than two.
    if opened >= 0 and step.data.find(b"*/", opened) < 0:
        check_punctuation(name, step.data)
    return step


def with_plain_numbers(data: bytes) -> bytes:
    """The parser gives up on a file that has 1.#INF or 1.E-999, and drops .5. NaN spoils only its record."""

    def plain(match: re.Match[bytes]) -> bytes:
        if match[1] is None:
            return match[0]
        try:
            value = float(match[1])
        except ValueError:
            return b"NaN"
        return b"%.17E" % value if math.isfinite(value) else b"NaN"

    return _ODD_NUMBER.sub(plain, data)


def _single_model(name: str, data: bytes) -> bytes:
    """The text from its last opening line to its closing one."""
    start = _START.match(data, len(codecs.BOM_UTF8) if data.startswith(codecs.BOM_UTF8) else 0)
    if start is None:
        raise InputError(f"{name}: {_what_it_is(data)}")
    end = data.find(_END)
    while end >= 0 and not data[max(end - 256, 0) : end].rstrip().endswith((b";", b"*/")):
        end = data.find(_END, end + 1)
    if end < 0:
        raise InputError(
            f"{name}: the file is truncated: it does not end with END-ISO-10303-21. Export or copy it again."
        )
    tail = data[end + len(_END) :]
    if re.search(rb"#\d+\s*=", tail):
        raise InputError(f"{name}: more IFC data follows END-ISO-10303-21. Give each model as its own file.")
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
    if _brackets_match(data):
        return
    depth = 0
    for token in re.finditer(rb"%s|'[^']*'|[();]" % _COMMENT, data, re.DOTALL):
        depth += (token[0] == b"(") - (token[0] == b")")
        if token[0] == b";" and depth:
            raise InputError(f"{name}: syntax error {where(data, token.start())}: the brackets do not match.")


def _brackets_match(data: bytes) -> bool:
    """Quick on a large file, which seldom needs the search for the place."""
    bare = re.sub(rb"'[^']*'|%s" % _COMMENT, b"", data, flags=re.DOTALL)
    marks = np.frombuffer(bare.translate(None, bytes(set(range(256)) - set(b"();"))), np.uint8)
    depths = np.cumsum((marks == ord("(")).view(np.int8) - (marks == ord(")")), dtype=np.int32)
    return not depths[marks == ord(";")].any()


def where(data: bytes, offset: int) -> str:
    line = max(data.count(b"\n", 0, offset), data.count(b"\r", 0, offset)) + 1
    records = re.findall(rb"(#\d+)\s*=", data[max(offset - 4096, 0) : offset])
    return f"on line {line}" + (f" (record {records[-1].decode()})" if records else "")


def _with_sound_header(name: str, data: bytes) -> StepText:
    """The header says nothing of the building, so a faulty one is written again and not refused."""
    found = _HEADER.match(data, 0, _HEADER_BYTES)
    original = found[0] if found else b""
    header = re.sub(_COMMENT, b"", original, flags=re.DOTALL)
    named = _SCHEMA.search(header)
    if named is None:
        raise InputError(f"{name}: the header names no schema (FILE_SCHEMA).")
    schema = named[1].decode().strip().upper()
    read_as = next((known for prefix, known in _READ_AS if schema.startswith(prefix)), None)
    if read_as is None:
        raise InputError(
            f"{name}: the schema {schema[:40]!r} is not supported. Export as IFC2X3, IFC4 or IFC4X3."
        )
    if not _SOUND_HEADER.fullmatch(re.sub(rb"\s", b"", header)):
        data = _plain_header(header, read_as) + b"\n" * original.count(b"\n") + data[len(original) :]
    elif named[1] != read_as.encode():
        header = header[: named.start(1)] + read_as.encode() + header[named.end(1) :]
        data = header + b"\n" * (original.count(b"\n") - header.count(b"\n")) + data[len(original) :]
    if read_as == "IFC4X3_ADD2":
        # IfcBeamStandardCase and its like were dropped; they had the attributes of their supertype.
        data = _CASE_CLASSES.sub(b"", data)
    return StepText(data, schema, read_as)


def _plain_header(header: bytes, schema: str) -> bytes:
    tools = _APPLICATION.search(header[-4096:].translate(None, b"\r\n"))
    return (
        b"ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),%s,%s,'');"
        b"FILE_SCHEMA(('%s'));ENDSEC;" % (*(tools.groups() if tools else (b"''", b"''")), schema.encode())
    )
