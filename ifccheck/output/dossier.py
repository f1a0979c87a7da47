"""A report together with the geometry behind it: what the BCF and the PDF are written from."""

from dataclasses import dataclass
from datetime import datetime

from ifccheck.model.building import Building
from ifccheck.model.elements import Identity, Member
from ifccheck.output.wording import Wording
from ifccheck.results import Earlier, Fate, Report, Result
from ifccheck.rules.engine.finding import Finding


@dataclass(frozen=True, slots=True, eq=False)
class Entry:
    result: Result
    finding: Finding


@dataclass(frozen=True, slots=True, eq=False)
class Topic:
    """One element with something to act on, now or in the baseline."""

    number: int
    """From 1, by storey and then by name. Topics without entries come last."""
    identity: Identity
    member: Member | None
    """None for a bar without a host, or an element that could not be read or was deleted."""
    entries: tuple[Entry, ...]
    """The gravest first, waived ones last. Empty where all of the element's findings are gone."""
    seed: str = ""
    """What its GUID is derived from: the project and the element's first GlobalId."""
    earlier: tuple[Earlier, ...] = ()
    """The element's findings in the baseline that are gone."""

    @property
    def closed(self) -> bool:
        """Whether all was mended. Deleting a member, or no longer checking it, mends nothing."""
        return not self.entries and all(gone.fate is Fate.MENDED for gone in self.earlier)


@dataclass(frozen=True, slots=True, weakref_slot=True, eq=False)
class Dossier:
    report: Report
    building: Building
    entries: tuple[Entry, ...]
    """One for each of the report's results."""
    topics: tuple[Topic, ...]
    created: datetime
    """In UTC."""
    say: Wording
