"""What a check returns, and what `results.json` holds."""

from typing import Any

from pydantic import BaseModel, ConfigDict

from ifccheck.status import Status, Verdict

SCHEMA_VERSION = 1
Point = tuple[float, float, float]


class Record(BaseModel):
    model_config = ConfigDict(frozen=True, use_attribute_docstrings=True)


class Location(Record):
    point_mm: Point
    """In the model's world coordinates."""
    dimension_mm: tuple[Point, Point] | None = None
    """The two ends of the distance that was measured."""
    stations_mm: tuple[float, float] | None = None
    """Along a beam or a column, from the start of the element."""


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
    warnings: tuple[str, ...]
    results: tuple[Result, ...]
