"""Text from bytes, however an editor or a spreadsheet saved them."""

import codecs
import re

# UTF-32 comes first, because its little-endian mark starts with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE_BYTES = 512
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_UTF8_LETTER = re.compile("[^\x00-\x7f\udc80-\udcff]")


def wide_encoding(data: bytes) -> str | None:
    """The codec, if a byte-order mark or a zero in every other byte shows UTF-16 or UTF-32."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    sample = data[:_SAMPLE_BYTES]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 4 and min(even, odd) < len(sample) / 16:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def decode_text(data: bytes) -> str:
    """Read UTF-8 or UTF-16, with or without a byte-order mark, and anything else as Windows-1252."""
    if encoding := wide_encoding(data):
        return data.decode(encoding, errors="replace")
    data = data.removeprefix(codecs.BOM_UTF8)
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        mixed = data.decode("utf-8", errors="surrogateescape")
    # A stray byte in a UTF-8 file must not garble its other letters.
    if len(_UTF8_LETTER.findall(mixed)) < len(_STRAY_BYTE.findall(mixed)):
        return data.decode("cp1252", errors="replace")
    return _STRAY_BYTE.sub(lambda it: bytes([ord(it[0]) & 0xFF]).decode("cp1252", errors="replace"), mixed)
