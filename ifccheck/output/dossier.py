"""A report together with the geometry behind it: what the BCF and the PDF are written from."""

from dataclasses import dataclass
from datetime import datetime

from ifccheck.model.building import Building
from ifccheck.model.elements import Identity, Member
from ifccheck.output.wording import Wording
from ifccheck.results import Report, Result
from ifccheck.rules.engine.finding import Finding


@dataclass(frozen=True, slots=True, eq=False)
class Entry:
    result: Result
    finding: Finding


@dataclass(frozen=True, slots=True, eq=False)
class Topic:
    """One element with something to act on."""

    number: int
    """From 1, by storey and then by name."""
    identity: Identity
    member: Member | None
    """None for a bar without a host, or an element that could not be read."""
    entries: tuple[Entry, ...]
    """The gravest first."""


@dataclass(frozen=True, slots=True, eq=False)
class Dossier:
    report: Report
    building: Building
    entries: tuple[Entry, ...]
    """One for each of the report's results."""
    topics: tuple[Topic, ...]
    created: datetime
    """In UTC."""
    say: Wording
