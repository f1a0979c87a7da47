"""A file of forces, as the factored rows of each object of the analysis."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ifccheck.documents import bytes_of
from ifccheck.errors import InputError
from ifccheck.forces.cases import is_factored, is_known_type
from ifccheck.forces.headers import FORCES, STATION
from ifccheck.forces.sheets import sheets_in
from ifccheck.forces.tables import Table, tables_in
from ifccheck.geometry.arrays import Floats
from ifccheck.model.elements import Kind
from ifccheck.text import Text, few, text


class Reference(NamedTuple):
    """How the table names an object."""

    global_id: str
    storey: str
    mark: str
    unique: str
    kind: Kind | None

    def __str__(self) -> str:
        label = self.mark or self.unique
        return self.global_id or (f"{self.storey}/{label}" if self.storey else label)


@dataclass(frozen=True, slots=True, eq=False)
class Rows:
    reference: Reference
    first_row: int
    combinations: list[str]
    """One for each row."""
    values: Floats
    """The station, then the six forces, as columns."""


@dataclass(frozen=True, slots=True, eq=False)
class ForcesFile:
    sha256: str
    objects: tuple[Rows, ...]
    warnings: tuple[Text, ...]


def read_forces(path: Path) -> ForcesFile:
    data = bytes_of(path)
    found = [table for sheet in sheets_in(data, str(path)) for table in tables_in(sheet)]
    tables = [table for table in found if table.header.names_members]
    _require_rows(path, found, tables)
    left_out: dict[str, None] = {}
    objects = tuple(rows for table in tables if table.rows_at for rows in _objects(table, left_out))
    if not objects:
        raise InputError(
            f"{path}: it has only unfactored load cases ({few(left_out)}); export the design combinations. "
            "If these are factored, add a column 'Case Type' that says 'Combination'."
        )
    warnings = [text("forces.load-cases", file=path.name, cases=few(left_out))] if left_out else []
    for table in found:
        warnings += _remarks(table, path.name)
    return ForcesFile(sha256(data).hexdigest(), objects, tuple(warnings))


def _require_rows(path: Path, found: list[Table], naming_members: list[Table]) -> None:
    if not found:
        raise InputError(
            f"{path}: no row has the headings of a forces table ({', '.join(FORCES)}). "
            "`ifccheck forces-template` writes one."
        )
    if not naming_members:
        cause = "no column names the members; add GlobalId, or Story with Beam or Column, or Frame"
        raise found[0].sheet.refusal(found[0].header_at, cause)
    if not any(table.rows_at for table in naming_members):
        raise found[0].sheet.refusal(found[0].header_at, "no row under these headings has any force")


def _remarks(table: Table, file: str) -> Iterator[Text]:
    columns = table.header.columns
    if not table.header.names_members:
        yield text("forces.other-table", file=file, rows=len(table.rows_at))
    elif absent := [name for name in (STATION, *FORCES) if name not in columns]:
        yield text("forces.absent-columns", file=file, columns=absent)


def _objects(table: Table, left_out: dict[str, None]) -> Iterator[Rows]:
    quantities = table.quantities()
    values = np.column_stack([quantities[name] for name in (STATION, *FORCES)])
    cases = list(zip(*map(table.words, ("case", "case_type", "step", "step_number")), strict=True))
    combinations = _combinations(table, cases, left_out)
    naming = zip(
        *map(table.words, ("global_id", "guid", "storey", "beam", "column", "mark", "unique")), strict=True
    )
    positions: dict[tuple[str, ...], list[int]] = {}
    for position, (names, case) in enumerate(zip(naming, cases, strict=True)):
        if case in combinations:
            positions.setdefault(names, []).append(position)
    for (global_id, guid, storey, beam, column, mark, unique), own in positions.items():
        kind = Kind.BEAM if beam else Kind.COLUMN if column else None
        # ETABS has a GUID of its own, which is no GlobalId.
        global_id = global_id or (guid if len(guid) == 22 else "")
        reference = Reference(global_id, storey, beam or column or mark, unique, kind)
        if not (reference.global_id or reference.mark or unique):
            raise table.sheet.refusal(table.rows_at[own[0]], "it names no member")
        yield Rows(reference, table.rows_at[own[0]] + 1, [combinations[cases[at]] for at in own], values[own])


def _combinations(
    table: Table, cases: list[tuple[str, ...]], left_out: dict[str, None]
) -> Mapping[tuple[str, ...], str]:
    """The full name of each factored case, with its step."""
    names = {}
    for case in dict.fromkeys(cases):
        name, case_type, step, number = case
        if not is_known_type(case_type):
            cause = f"the Case Type '{case_type[:40]}' is neither 'Combination' nor that of a load case"
            raise table.sheet.refusal(table.rows_at[cases.index(case)], cause)
        if is_factored(name, case_type):
            names[case] = " ".join(filter(None, (name, step, number))) or "-"
        else:
            left_out[name] = None
    return names
