"""`results.xlsx`: one row a result, and a sheet on the run."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from io import BytesIO
from typing import Any, BinaryIO
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter
from openpyxl.writer.excel import ExcelWriter

from ifccheck.output.phrases import kind_of
from ifccheck.output.plain import plain
from ifccheck.output.wording import Wording
from ifccheck.results import Earlier, Report, Result

Value = str | float | None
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
        " ".join(result.assumptions),
        say(f"change.{result.change}") if result.change else None,
        result.waiver_reason,
    ]


def _run(report: Report, say: Wording) -> Iterator[list[Value]]:
    yield ["ifccheck", f"{report.version} · {report.created}"]
    yield [f"{report.code} {report.dissipation}".upper(), say(f"verdict.{report.verdict}")]
    for cause, count in Counter(gap.cause for gap in report.gaps).items():
        yield [say("verdict.incomplete"), say(f"gap.{cause}", count=count)]
    yield from ([file.name, f"SHA-256 {file.sha256}"] for file in report.inputs)
    if report.rules_not_run:
        yield [None, say("sheet.not-run", rules=report.rules_not_run)]
    yield from ([None, say("summary.warning", warning=warning)] for warning in report.warnings)


def _cell(sheet: Any, value: Value) -> object:
    if not isinstance(value, str):
        return value
    if not value.startswith(("=", "#")):
        return plain(value) or None
    # openpyxl would make a formula or an error value of it.
    cell = WriteOnlyCell(sheet, plain(value))
    cell.data_type = "s"
    cell.quotePrefix = True
    return cell


def _add_sheet(
    book: Workbook, title: str, widths: dict[str, int], rows: Iterable[Sequence[Value]], say: Wording
) -> None:
    sheet = book.create_sheet(title)
    sheet.freeze_panes = "A2"
    headings = [WriteOnlyCell(sheet, say(f"column.{column}")) for column in widths]
    for number, (heading, width) in enumerate(zip(headings, widths.values(), strict=True), 1):
        heading.font = Font(bold=True)
        sheet.column_dimensions[get_column_letter(number)].width = width
    sheet.append(headings)
    last = 1
    for row in rows:
        sheet.append([_cell(sheet, value) for value in row])
        last += 1
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(widths))}{last}"


def write_xlsx(report: Report, say: Wording, stream: BinaryIO) -> None:
    book = Workbook(write_only=True)
    book.properties.creator = "ifccheck"
    book.properties.created = book.properties.modified = datetime.fromisoformat(report.created[:19])
    _add_sheet(book, say("sheet.results"), _RESULT, (_result(it, say) for it in report.results), say)
    if report.earlier is not None:
        gone = ([*_element(it, say), say(f"fate.{it.fate}"), it.message] for it in report.earlier)
        _add_sheet(book, say("sheet.earlier"), _EARLIER, gone, say)
    _add_sheet(book, say("sheet.run"), _RUN, _run(report, say), say)
    # Workbook.save would stamp the clock's time on the workbook and on each entry of its archive.
    packed = BytesIO()
    ExcelWriter(book, ZipFile(packed, "w")).save()
    with ZipFile(packed) as stamped, ZipFile(stream, "w") as archive:
        for name in stamped.namelist():
            archive.writestr(ZipInfo(name), stamped.read(name), ZIP_DEFLATED)
