"""What a table's columns are called."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

FORCES = ("P", "V2", "V3", "T", "M2", "M3")
STATION = "Station"
# Of several columns with one meaning, the first name here wins.
_NAMES = {
    "global_id": "globalid ifcguid ifcglobalid",
    "storey": "story storey level piso nivel planta",
    "beam": "beam viga",
    "column": "column columna",
    "mark": "frame brace label etiqueta mark marca name nombre member elemento",
    "unique": "uniquename nombreunico",
    "guid": "guid",
    "case": "outputcase loadcasecombo combo combination loadcombination loadcombo loadcase case load "
    "combinacion combinaciondecarga casodecarga caso",
    "case_type": "casetype tipodecaso",
    "step": "steptype tipodepaso",
    "step_number": "stepnumber stepnum",
    STATION: "station loc estacion abscisa",
    "P": "p pu",
    "V2": "v2 vu2",
    "V3": "v3 vu3",
    "T": "t tu",
    "M2": "m2 mu2",
    "M3": "m3 mu3",
    # Reactions and joint forces also have an M2 and an M3, about other axes.
    "joint_force": "f1 fx m1",
}
_MEANINGS = {
    name: (meaning, rank) for meaning, names in _NAMES.items() for rank, name in enumerate(names.split())
}
_NAMING = frozenset({"global_id", "guid", "beam", "column", "mark", "unique"})
_NAME_AND_UNIT = re.compile(r"([^\s_(\[]+)[\s_(\[]+(.*?)[)\]]?")


@dataclass(frozen=True, slots=True)
class Header:
    columns: Mapping[str, int]
    units: Mapping[str, str]
    """Those that stand in the heading itself, as in `V2 (kN)`."""
    width: int
    doubled: tuple[str, ...]

    @property
    def names_members(self) -> bool:
        return not _NAMING.isdisjoint(self.columns)

    @property
    def of_joints(self) -> bool:
        return "joint_force" in self.columns


def bare(words: str) -> str:
    """Lower-case letters and digits, without accents."""
    return "".join(letter for letter in unicodedata.normalize("NFKD", words).casefold() if letter.isalnum())


def header_in(row: Sequence[object]) -> Header | None:
    found: dict[str, list[tuple[int, int, str]]] = {}
    for position, cell in enumerate(row):
        if isinstance(cell, str) and (heading := _heading(cell.strip())):
            meaning, rank, unit = heading
            found.setdefault(meaning, []).append((rank, position, unit))
    forces = sum(force in found for force in FORCES)
    if forces < (2 if _NAMING.isdisjoint(found) else 1):
        return None
    best = {meaning: min(candidates) for meaning, candidates in found.items()}
    return Header(
        columns={meaning: position for meaning, (_, position, _) in best.items()},
        units={meaning: unit for meaning, (_, _, unit) in best.items() if unit},
        width=max(position for position, cell in enumerate(row) if str(cell).strip()) + 1,
        doubled=tuple(force for force in FORCES if len(found.get(force, ())) > 1),
    )


def _heading(cell: str) -> tuple[str, int, str] | None:
    if known := _MEANINGS.get(bare(cell)):
        return *known, ""
    parts = _NAME_AND_UNIT.fullmatch(cell)
    known = _MEANINGS.get(bare(parts[1])) if parts else None
    return (*known, parts[2]) if parts and known and known[0] in (*FORCES, STATION) else None
