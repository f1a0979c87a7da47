"""Numbers as spreadsheets write them, with a decimal point or a decimal comma."""

import math
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress

import numpy as np

from ifccheck.geometry.arrays import Floats

_TIDY = str.maketrans({"−": "-", "–": "-", **dict.fromkeys("'’ \u00a0\u202f\u2009")})
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
"""1.234 and 1,234 are each about one, or over a thousand."""
_FORMS = {
    mark: re.compile(
        rf"[+-]?(?:(?:\d+|[1-9]\d{{0,2}}(?:[{other}]\d{{3}})+)(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][+-]?\d+)?"
    )
    for mark, other in (".,", ",.")
}
_USUAL_MARK = {",": ".", ";": ","}


class NumberError(ValueError):
    def __init__(self, position: int, cause: str) -> None:
        super().__init__(cause)
        self.position = position


def looks_numeric(cell: object) -> bool:
    return not isinstance(cell, str) or (cell[-1:].isdigit() and cell[:1] in "+-.,0123456789")


def _tidied(cell: str) -> str:
    cell = cell.strip().translate(_TIDY)
    return f"-{cell[1:-1]}" if cell.startswith("(") and cell.endswith(")") else cell


def decimal_mark(columns: Iterable[Sequence[object]], delimiter: str) -> str:
    """The mark that the table's unambiguous numbers show. Empty if they show both, or none can be told."""
    cells = [
        cell for column in columns if str in set(map(type, column)) for cell in column if type(cell) is str
    ]
    written = "".join(cells)
    marks = {mark for mark in ".," if mark in written}
    usual = _USUAL_MARK.get(delimiter, "")
    if marks == {usual} == {"."}:
        return usual
    shown = set()
    for cell in map(_tidied, set(cells)):
        fitting = [mark for mark, form in _FORMS.items() if form.fullmatch(cell)]
        if len(fitting) == 1:
            shown.add(fitting[0])
    if shown:
        return shown.pop() if len(shown) == 1 else ""
    return usual if marks == {usual} else ""


def numbers_in(cells: Sequence[object], mark: str) -> Floats:
    """NaN for an empty cell."""
    kinds = set(map(type, cells))
    written = "\n".join(map(str, cells)) if kinds == {str} else ""
    plain = bool(mark) and "_" not in written and {".": ",", ",": "."}[mark] not in written
    if kinds <= {float, int} or (written and plain):
        with suppress(ValueError):
            numbers = np.array(written.replace(",", ".").split("\n") if written else cells, dtype=float)
            if len(numbers) == len(cells) and np.isfinite(numbers).all():
                return numbers
    return np.array([_number(cell, mark, position) for position, cell in enumerate(cells)], dtype=float)


def _number(cell: object, mark: str, position: int) -> float:
    if isinstance(cell, int | float) and not isinstance(cell, bool) and math.isfinite(cell):
        return cell
    written = _tidied(str(cell))
    if not written:
        return math.nan
    if not mark and _EITHER.fullmatch(written):
        raise NumberError(
            position,
            f"is '{cell}', which may hold decimals or thousands; write every number with one decimal mark "
            "and no thousands separator",
        )
    for candidate in mark or ".,":
        if _FORMS[candidate].fullmatch(written):
            number = float(written.replace("," if candidate == "." else ".", "").replace(",", "."))
            if math.isfinite(number):
                return number
    raise NumberError(position, f"is '{str(cell)[:40]}', which is not a number")
