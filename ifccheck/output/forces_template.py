"""The forces table to fill in."""

import csv
import io
from collections.abc import Iterable, Iterator
from typing import BinaryIO

import numpy as np

from ifccheck.model.building import Building
from ifccheck.model.elements import Member
from ifccheck.output.plain import plain

_HEADINGS = ("GlobalId", "Story", "Name", "Output Case", "Station", "P", "V2", "V3", "T", "M2", "M3")
_UNITS = ("", "", "", "", "m", "kN", "kN", "kN", "kN-m", "kN-m", "kN-m")
Cell = str | float


def template_rows(building: Building, members: Iterable[Member]) -> Iterator[tuple[Cell, ...]]:
    yield from (_HEADINGS, _UNITS)
    for member in members:
        it = member.identity
        for station in _stations(building, member):
            yield plain(it.global_id), plain(it.storey), plain(it.name), "U1", station, *[""] * 6


def _stations(building: Building, member: Member) -> list[float]:
    """The ends and the middle of each clear span, in m, increasing along the nearest axis of the world."""
    line, segment = building.segment_of[member]
    clear = [
        (max(span.start, segment.start), min(span.end, segment.end))
        for span in building.spans_of[line]
        if segment in span.segments
    ]
    along = line.frame.point(1, 0, 0) - line.frame.point(0, 0, 0)
    origin = segment.start if along[np.abs(along).argmax()] > 0 else segment.end
    stations = (x for start, end in clear for x in (start, (start + end) / 2, end))
    return sorted({round(abs(x - origin) / 1000, 3) for x in stations})


def write_csv(rows: Iterable[tuple[Cell, ...]], stream: BinaryIO) -> None:
    lines = io.StringIO()
    csv.writer(lines).writerows([_inert(cell) for cell in row] for row in rows)
    # The mark makes Excel read it as UTF-8.
    stream.write(lines.getvalue().encode("utf-8-sig"))


def _inert(cell: Cell) -> Cell:
    """A spreadsheet would run a name that starts like a formula."""
    return f"'{cell}" if isinstance(cell, str) and cell.lstrip().startswith(("=", "+", "-", "@")) else cell


def write_workbook(rows: Iterable[tuple[Cell, ...]], stream: BinaryIO) -> None:
    from openpyxl import Workbook

    book = Workbook()
    sheet = book.worksheets[0]
    for number, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            if value != "":
                sheet.cell(number, column, value).data_type = "s" if isinstance(value, str) else "n"
    for letter, width in zip("ABCD", (26, 16, 32, 14), strict=True):
        sheet.column_dimensions[letter].width = width
    sheet.freeze_panes = "A3"
    book.save(stream)
