"""`results.xlsx`: one row a result, and a sheet on the run."""

import re
from collections.abc import Iterator, Sequence
from datetime import datetime
from functools import lru_cache
from io import BytesIO
from string import ascii_uppercase
from typing import BinaryIO
from xml.sax.saxutils import escape
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from openpyxl import Workbook
from openpyxl.styles import Font
from openpyxl.worksheet.worksheet import Worksheet
from openpyxl.writer.excel import ExcelWriter

from ifccheck.output.phrases import gaps_of, kind_of
from ifccheck.output.plain import plain
from ifccheck.output.wording import Wording
from ifccheck.results import Earlier, Report, Result

Value = str | float | None
Row = Sequence[Value]
_LONGEST_CELL = 32767
# Each column with its width in characters.
_ELEMENT = {"topic": 7, "storey": 14, "name": 24, "kind": 10, "global-id": 26, "rule": 26, "status": 14}
_RESULT = {
    **_ELEMENT,
    "clause": 14,
    "measured": 11,
    "limit": 11,
    "unit": 8,
    "message": 80,
    "formula": 45,
    "combination": 14,
    "assumptions": 45,
    "change": 12,
    "waiver": 30,
}
_EARLIER = {**_ELEMENT, "change": 18, "message": 80}
_RUN = {"name": 18, "message": 120}


def _element(record: Result | Earlier, say: Wording) -> list[Value]:
    kind, status = kind_of(record, say), say(f"status.{record.status}")
    return [record.topic, record.storey, record.name, kind, record.global_id, record.rule, status]


def _result(result: Result, say: Wording) -> list[Value]:
    return [
        *_element(result, say),
        result.clause,
        result.measured,
        result.limit,
        result.unit,
        result.message,
        result.formula,
        result.combination,
        " ".join(result.assumptions),
        say(f"change.{result.change}") if result.change else None,
        result.waiver_reason,
    ]


def _run(report: Report, say: Wording) -> Iterator[Row]:
    yield ["ifccheck", f"{report.version} · {report.created}"]
    yield [f"{report.code} {report.dissipation}".upper(), say(f"verdict.{report.verdict}")]
    yield from ((say("verdict.incomplete"), gap) for gap in gaps_of(report, say))
    yield from ((file.name, f"SHA-256 {file.sha256}") for file in report.inputs)
    if report.rules_not_run:
        yield [None, say("sheet.not-run", rules=report.rules_not_run)]
    yield from ((None, say("summary.warning", warning=warning)) for warning in report.warnings)


@lru_cache(maxsize=16384, typed=True)
def _content(value: Value) -> str:
    """What follows a cell's address. An inline string is never read as a formula."""
    if not isinstance(value, str):
        return f"><v>{value}</v></c>"
    # Excel would read _x0041_ as the letter A.
    words = escape(re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", plain(value)[:_LONGEST_CELL]))
    return f' t="inlineStr"><is><t xml:space="preserve">{words}</t></is></c>'


def _row_xml(number: int, row: Row) -> bytes:
    filled = (
        (column, value)
        for column, value in zip(ascii_uppercase, row, strict=False)
        if value not in (None, "")
    )
    cells = "".join([f'<c r="{column}{number}"{_content(value)}' for column, value in filled])
    return f'<row r="{number}">{cells}</row>'.encode()


def _sheets(report: Report, say: Wording) -> Iterator[tuple[str, dict[str, int], Sequence[Row]]]:
    yield say("sheet.results"), _RESULT, [_result(it, say) for it in report.results]
    if report.earlier is not None:
        gone = [(*_element(it, say), say(f"fate.{it.fate}"), it.message) for it in report.earlier]
        yield say("sheet.earlier"), _EARLIER, gone
    yield say("sheet.run"), _RUN, list(_run(report, say))


def _add_headings(sheet: Worksheet, widths: dict[str, int], rows: int, say: Wording) -> None:
    sheet.freeze_panes = "A2"
    sheet.auto_filter.ref = f"A1:{ascii_uppercase[len(widths) - 1]}{rows + 1}"
    for letter, (column, width) in zip(ascii_uppercase, widths.items(), strict=False):
        sheet[f"{letter}1"] = say(f"column.{column}")
        sheet[f"{letter}1"].font = Font(bold=True)
        sheet.column_dimensions[letter].width = width


def write_xlsx(report: Report, say: Wording, stream: BinaryIO) -> None:
    """openpyxl writes the workbook and its headings, but not the rows, at which it is slow."""
    book = Workbook()
    book.remove(book.worksheets[0])
    book.properties.creator = "ifccheck"
    book.properties.created = book.properties.modified = datetime.fromisoformat(report.created[:19])
    rows_of = {}
    for number, (title, widths, rows) in enumerate(_sheets(report, say), 1):
        sheet = book.create_sheet(title)
        _add_headings(sheet, widths, len(rows), say)
        rows_of[f"xl/worksheets/sheet{number}.xml"] = rows, sheet.auto_filter.ref
    # Workbook.save would stamp the clock's time on the workbook and on each entry of its archive.
    packed = BytesIO()
    ExcelWriter(book, ZipFile(packed, "w")).save()
    with ZipFile(packed) as stamped, ZipFile(stream, "w") as archive:
        for name in stamped.namelist():
            content = stamped.read(name)
            if name in rows_of:
                content = _with_rows(content, *rows_of[name])
            archive.writestr(ZipInfo(name), content, ZIP_DEFLATED, compresslevel=3)


def _with_rows(sheet: bytes, rows: Sequence[Row], extent: str | None) -> bytes:
    sheet = re.sub(rb'(?<=<dimension ref=")[^"]*', str(extent).encode(), sheet)
    head, end, tail = sheet.partition(b"</sheetData>")
    return b"".join([head, *(_row_xml(number, row) for number, row in enumerate(rows, 2)), end, tail])
