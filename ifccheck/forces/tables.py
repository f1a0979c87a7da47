"""Finds the tables of forces in a sheet, and reads their columns."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from unicodedata import normalize

import numpy as np

from ifccheck.forces.headers import FORCES, STATION, Header, bare, header_in
from ifccheck.forces.numbers import NumberError, decimal_mark, looks_numeric, numbers_in
from ifccheck.forces.sheets import Row, Sheet
from ifccheck.forces.units import factor_of, usual_units
from ifccheck.geometry.arrays import Floats


@dataclass(slots=True, eq=False)
class Table:
    sheet: Sheet
    header: Header
    header_at: int
    units_at: int | None = None
    rows_at: list[int] = field(default_factory=list)
    """The positions of its data in the sheet."""

    def cells(self, meaning: str) -> list[object]:
        column, rows = self.header.columns.get(meaning), self.sheet.rows
        if column is None:
            return [""] * len(self.rows_at)
        return [rows[at][column] if column < len(rows[at]) else "" for at in self.rows_at]

    def words(self, meaning: str) -> list[str]:
        return list(map(cache(_as_words), self.cells(meaning)))

    def quantities(self) -> Mapping[str, Floats]:
        """Stations and forces in mm, N and N·mm. NaN for an absent column, and for an empty station."""
        self._require_shape()
        cells = {name: self.cells(name) for name in (STATION, *FORCES) if name in self.header.columns}
        mark = decimal_mark(cells.values(), self.sheet.delimiter)
        values = dict.fromkeys((STATION, *FORCES), np.full(len(self.rows_at), np.nan))
        for name, column in cells.items():
            try:
                numbers = numbers_in(column, mark)
            except NumberError as error:
                raise self.sheet.refusal(self.rows_at[error.position], f"{name} {error}") from error
            empty = np.isnan(numbers)
            if name != STATION and empty.any():
                cause = f"{name} is empty or holds a spreadsheet's error; write 0 where there is no force"
                raise self.sheet.refusal(self.rows_at[int(empty.argmax())], cause)
            if name == STATION and (numbers < 0).any():
                raise self.sheet.refusal(self.rows_at[int((numbers < 0).argmax())], "Station is negative")
            if not empty.all():
                values[name] = numbers * self._factor(name)
        return values

    def _require_shape(self) -> None:
        if self.header.doubled:
            raise self.sheet.refusal(self.header_at, f"two columns are called {self.header.doubled[0]}")
        width, rows = self.header.width, self.sheet.rows
        if self.sheet.delimiter == ",":
            for at in self.rows_at:
                if len(rows[at]) > width and not _blank(rows[at][width:]):
                    cause = (
                        "it has more cells than the headings; with decimal commas, separate cells with ';'"
                    )
                    raise self.sheet.refusal(at, cause)

    def _factor(self, name: str) -> float:
        stated = {self.header_at: self.header.units.get(name, "")}
        if self.units_at is not None:
            stated[self.units_at] = _cell(self.sheet.rows[self.units_at], self.header.columns[name])
        factors = set()
        for at, unit in stated.items():
            if unit and (factor := factor_of(name, unit)):
                factors.add(factor)
            elif unit:
                cause = f"'{unit[:40]}' is not a unit of {name}; use one such as {usual_units(name)}"
                raise self.sheet.refusal(at, cause)
        if not factors:
            cause = f"{name} has no unit; give it in a row of units under the headings ({usual_units(name)})"
            raise self.sheet.refusal(max(stated), cause)
        if len(factors) > 1:
            raise self.sheet.refusal(max(stated), f"{name} has another unit in its heading")
        return factors.pop()


def tables_in(sheet: Sheet) -> Iterator[Table]:
    """A table goes on to the next title or the next headings. Rows with no force at all are passed over."""
    table: Table | None = None
    columns: list[int] = []
    for at, row in enumerate(sheet.rows):
        if table and len(row) > columns[0] and looks_numeric(row[columns[0]]):
            table.rows_at.append(at)
        elif _blank(row):
            continue
        elif (header := header_in(row)) or _is_title(row):
            finished, table = table, _opened(sheet, header, at, table)
            if finished:
                yield finished
            columns = [header.columns[name] for name in FORCES if name in header.columns] if header else []
        elif table and any(cells := [_cell(row, column) for column in columns]):
            if table.rows_at or table.units_at == at - 1 > table.header_at or any(map(looks_numeric, cells)):
                table.rows_at.append(at)
            else:
                table.units_at = at
    if table:
        yield table


def _opened(sheet: Sheet, header: Header | None, at: int, before: Table | None) -> Table | None:
    if header is None or header.of_joints:
        return None
    # Headings that a page break repeats keep the units above them.
    return Table(sheet, header, at, before.units_at if before and before.header == header else None)


def _as_words(cell: object) -> str:
    """A workbook holds the label 12 as 12.0."""
    return f"{cell:.15g}" if isinstance(cell, float) else " ".join(normalize("NFKC", str(cell)).split())


def _cell(row: Row, column: int) -> str:
    return " ".join(str(row[column]).split()) if column < len(row) else ""


def _blank(row: Row) -> bool:
    return not any(str(cell).strip() for cell in row)


def _is_title(row: Row) -> bool:
    first = next(str(cell) for cell in row if str(cell).strip())
    return bare(first.partition(":")[0]) in ("table", "tabla") and ":" in first
