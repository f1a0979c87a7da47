"""What passes between a batch and its workers, and what its summary holds."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from threading import Event
from typing import Any, Literal, Self

from pydantic import BaseModel

from ifccheck.status import Verdict


class Tally(BaseModel):
    """How a submission came out. It has a verdict or an error."""

    verdict: Verdict | None = None
    error: str = ""
    code: str = ""
    fails: int = 0
    reviews: int = 0
    not_checked: int = 0
    seconds: float = 0.0


class Entry(Tally):
    name: str
    models: tuple[str, ...]
    project_file: str | None
    forces: tuple[str, ...]
    state: Literal["checked", "unchanged", "error"]


class Summary(BaseModel):
    schema_version: int = 1
    version: str
    submissions: tuple[Entry, ...]


@dataclass(frozen=True, slots=True)
class Task:
    models: tuple[str, ...]
    options: dict[str, Any]
    """The keywords of `ifccheck.check`."""
    files: tuple[Path, ...]
    """Every file that the check reads."""
    time_limit: float


@dataclass(frozen=True, slots=True)
class Done:
    tally: Tally
    reports: dict[str, bytes] = field(default_factory=dict)

    @classmethod
    def failed(cls, cause: str) -> Self:
        return cls(Tally(error=cause))


Runner = Callable[[Task, Event], Done]
"""Runs a task to its end, or until the event is set."""
