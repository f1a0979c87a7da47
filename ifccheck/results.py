"""What a check returns, and what `results.json` holds."""

from datetime import date
from enum import StrEnum
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict

from ifccheck.status import Status, Verdict

SCHEMA_VERSION = 1
Point = tuple[float, float, float]


class Record(BaseModel):
    model_config = ConfigDict(frozen=True, allow_inf_nan=False, use_attribute_docstrings=True)


class Location(Record):
    point_mm: Point
    """In the model's world coordinates."""
    dimension_mm: tuple[Point, Point] | None = None
    """The two ends of the distance that was measured."""
    stations_mm: tuple[float, float] | None = None
    """Along a beam or a column, from the start of the element."""


class Change(StrEnum):
    """How a finding stands to the baseline."""

    NEW = "new"
    PERSISTING = "persisting"


class Fate(StrEnum):
    """Why a finding of the baseline is gone."""

    MENDED = "mended"
    MEMBER_DELETED = "member_deleted"
    NO_LONGER_CHECKED = "no_longer_checked"


class WorkingStep(Record):
    label: str
    symbol: str
    value: float | None
    unit: str
    formula: str
    clause: str


class Result(Record):
    rule: str
    status: Status
    global_id: str
    """The concrete member's, or the bar's where it has no host."""
    clause: str
    measured: float | None
    limit: float | None
    unit: str
    message: str
    waived: bool = False
    name: str = ""
    kind: str = ""
    storey: str = ""
    formula: str = ""
    location: Location | None = None
    bars: tuple[str, ...] = ()
    """GlobalIds of the bars involved."""
    assumptions: tuple[str, ...] = ()
    topic: int | None = None
    """The number of the BCF topic and PDF entry that lists it, if there is something to act on."""
    change: Change | None = None
    """Set on what there is to act on, when a baseline is given."""
    waiver_reason: str = ""
    waiver_expires: date | None = None
    combination: str = ""
    """The load combination that governs a strength result."""
    working: tuple[WorkingStep, ...] = ()


class Earlier(Record):
    """A finding of the baseline that is gone."""

    rule: str
    status: Status
    """As it was."""
    global_id: str
    """Today's, unless the element was deleted."""
    fate: Fate
    clause: str
    message: str
    """As the baseline words it."""
    name: str = ""
    kind: str = ""
    storey: str = ""
    location: Location | None = None
    bars: tuple[str, ...] = ()
    topic: int | None = None
    waived: bool = False
    """As it was."""
    pending: bool = False
    """It could not be checked this time, so a run with this file as its baseline looks for it again."""


class Trace(Record):
    """What a later run needs to know a member again."""

    global_id: str
    first_global_id: str
    """The one it had in the first of a chain of baselines."""
    kind: str
    box_mm: tuple[Point, Point]
    torsion: bool | None = None
    seismic: bool | None = None


class Gap(Record):
    """Something that keeps the run from being complete."""

    cause: Literal["no_member", "no_reinforcement", "not_measured", "unreadable", "rule_error", "no_forces"]
    global_id: str = ""
    change: Change | None = None


class TitleBlock(Record):
    project: str = ""
    applicant: str = ""
    reviewer: str = ""
    revision: str = ""


class InputFile(Record):
    name: str
    role: str
    """`model`, `project`, `mapping`, `forces` or `baseline`."""
    sha256: str


class Excluded(Record):
    """An element that no rule looked at."""

    global_id: str
    name: str
    kind: str
    storey: str
    reason: str


class BarCounts(Record):
    found: int
    """Physical bars, duplicates included and mesh wires not."""
    duplicate: int
    unreadable: int
    unhosted: int


class Report(Record):
    schema_version: int = SCHEMA_VERSION
    version: str
    """Of the program."""
    created: str
    code: str
    dissipation: str
    verdict: Verdict
    title_block: TitleBlock = TitleBlock()
    project_id: str = ""
    """The IfcProject's GlobalId in the first of a chain of baselines."""
    inputs: tuple[InputFile, ...]
    settings: dict[str, Any]
    members: dict[str, int]
    """Concrete elements by kind."""
    bars: BarCounts
    not_covered: tuple[Excluded, ...]
    """Concrete that is outside the rules, such as walls and footings."""
    left_out: tuple[Excluded, ...]
    """Members of steel, timber and the like."""
    rules_not_run: tuple[str, ...]
    """Those that were deselected, and those that need forces when none are given."""
    gaps: tuple[Gap, ...] = ()
    """With any of these the verdict is `incomplete`, unless it is `fails`."""
    warnings: tuple[str, ...]
    results: tuple[Result, ...]
    earlier: tuple[Earlier, ...] | None = None
    """The baseline's findings that are gone. Null without a baseline."""
    traces: tuple[Trace, ...] = ()
