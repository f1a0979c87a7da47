"""A value that the code demands, with where it says so."""

from dataclasses import dataclass, replace
from enum import Enum, auto


class Basis(Enum):
    OWN = auto()
    """Read in the edition's own text."""
    BORROWED = auto()
    """NSR-10's value, which the edition is believed to share: a miss fails."""
    DOUBTFUL = auto()
    """NSR-10's value, from which the edition may differ: a miss needs review."""


@dataclass(frozen=True, slots=True)
class Limit:
    value: float
    clause: str
    formula: str
    """Symbols, numbers and result, in no language: `s ≤ min(d/2, 600) = min(441/2, 600) = 220.5 mm`."""
    unit: str = "mm"
    basis: Basis = Basis.OWN

    def cited_as(self, clause: str, basis: Basis = Basis.OWN) -> "Limit":
        """The same value under another edition's clause."""
        return replace(self, clause=clause, basis=basis)
