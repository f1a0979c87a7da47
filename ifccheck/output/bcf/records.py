"""What a BCF file holds, whatever its version. Lengths are in metres."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime

Vector = Sequence[float]
AUTHOR = "ifccheck@ifccheck.invalid"
"""Some servers take only an e-mail address for an author."""


@dataclass(frozen=True, slots=True)
class Lens:
    eye: Vector
    direction: Vector
    up: Vector
    aspect: float
    vertical_degrees: float = 60.0
    height: float | None = None
    """Of the view, for an orthogonal camera."""


@dataclass(frozen=True, slots=True)
class Viewpoint:
    guid: str
    lens: Lens | None
    snapshot: bytes
    selection: Sequence[str] = ()
    visible_by_default: bool = True
    exceptions: Sequence[str] = ()
    colours: Mapping[str, Sequence[str]] = field(default_factory=dict)
    lines: Sequence[Sequence[Vector]] = ()
    clipping_planes: Sequence[Sequence[Vector]] = ()


@dataclass(frozen=True, slots=True)
class Comment:
    guid: str
    date: datetime
    author: str
    text: str
    viewpoint: str = ""
    modified: datetime | None = None
    modified_by: str = ""


@dataclass(frozen=True, slots=True)
class Issue:
    """A BCF topic."""

    guid: str
    title: str
    type: str
    status: str
    created: datetime
    author: str = AUTHOR
    description: str = ""
    priority: str = ""
    index: int | None = None
    labels: Sequence[str] = ()
    modified: datetime | None = None
    due: datetime | None = None
    assignee: str = ""
    comments: Sequence[Comment] = ()
    viewpoints: Sequence[Viewpoint] = ()
