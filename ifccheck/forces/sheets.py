"""A CSV file or a workbook, as rows of cells."""

import csv
import io
import re
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ifccheck.decoding import decode_text
from ifccheck.errors import InputError
from ifccheck.forces.headers import header_in

Row = Sequence[object]
MOST_UNPACKED_BYTES = 2 * 1024**3
MOST_CELLS = 100_000_000
_ZIP, _OLD_WORKBOOK = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError)
_DIMENSION = re.compile(rb'<(?:\w+:)?dimension ref="[A-Z]+\d+:([A-Z]+)(\d+)"')
_FORCE_NAME = re.compile(r"^.*(?<![a-z\d])(?:[vm][23]|[pt]u?)(?![a-z\d]).*$", re.I | re.M)


@dataclass(frozen=True, slots=True, eq=False)
class Sheet:
    source: str
    """The file, and the sheet in a workbook, as messages name them."""
    rows: Sequence[Row]
    delimiter: str = ""

    def refusal(self, row: int, cause: str) -> InputError:
        return InputError(f"{self.source}, row {row + 1}: {cause}.")


def sheets_in(data: bytes, name: str) -> list[Sheet]:
    """The content decides the format, since the extension often lies."""
    if data.startswith((_ZIP, _OLD_WORKBOOK)):
        return _workbook(data, name)
    lines = io.StringIO(decode_text(data).rstrip("\x1a"), newline=None).read()
    if not lines.strip():
        raise InputError(f"{name}: the forces table is empty.")
    delimiter = next(_delimiters_of_headers(lines), ",")
    reader = csv.reader(io.StringIO(lines), delimiter=delimiter, skipinitialspace=True)
    try:
        return [Sheet(name, list(reader), delimiter)]
    except csv.Error as error:
        raise InputError(f"{name}, row {reader.line_num}: not readable as CSV: {error}.") from error


def _delimiters_of_headers(lines: str) -> Iterator[str]:
    for line in _FORCE_NAME.finditer(lines):
        for delimiter in ";\t,|":
            cells = next(csv.reader([line[0][:10_000]], delimiter=delimiter, skipinitialspace=True))
            if header_in(cells):
                yield delimiter


def _workbook(data: bytes, name: str) -> list[Sheet]:
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        if data.startswith(_ZIP):
            _require_modest_size(data, name)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        return [
            Sheet(f"{name}, sheet '{title}'", book.get_sheet_by_name(title).to_python(skip_empty_area=False))
            for title in book.sheet_names
        ]
    except (CalamineError, *_ZIP_ERRORS) as error:
        raise InputError(f"{name}: not readable as a workbook: {error}.") from error


def _require_modest_size(data: bytes, name: str) -> None:
    """A sheet is held as a full grid, so one stray cell far away can ask for all the memory there is."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > MOST_UNPACKED_BYTES:
            raise InputError(f"{name}: unpacks to more than {MOST_UNPACKED_BYTES // 1024**3} GB.")
        for entry in archive.namelist():
            with archive.open(entry) as stream:
                extent = _DIMENSION.search(stream.read(4096))
            if extent:
                columns = sum((letter - 64) * 26**place for place, letter in enumerate(extent[1][::-1]))
                if columns * int(extent[2]) > MOST_CELLS:
                    corner = (extent[1] + extent[2]).decode()
                    raise InputError(f"{name}: a sheet reaches cell {corner}; delete its unused cells.")
