"""Tells whether a submission's reports are still those of its inputs, settings and version."""

import hashlib
import json
from importlib.metadata import entry_points
from pathlib import Path

from pydantic import BaseModel, ValidationError

from ifccheck.api.plugins import GROUP
from ifccheck.api.reporting import time_of_run
from ifccheck.batch.records import Done, Tally, Task
from ifccheck.settings import Settings
from ifccheck.version import VERSION

STAMP_FILE = ".batch.json"


class _Stamp(BaseModel):
    fingerprint: str
    reports: dict[str, str]
    tally: Tally


def _digest(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def program() -> list[str]:
    """The version, and that of each package that adds rules."""
    plugins = (f"{it.value} {it.dist.version if it.dist else ''}" for it in entry_points(group=GROUP))
    return [VERSION, *sorted(plugins)]


def fingerprint(task: Task, settings: Settings) -> str:
    """A waiver that has expired changes the verdict though no file has changed."""
    today = time_of_run().date()
    expired = [waiver.expires is not None and waiver.expires < today for waiver in settings.waivers]
    files = [(path.name, _digest(path)) for path in task.files]
    options = {
        key: value for key, value in task.options.items() if key not in ("config", "forces", "mapping")
    }
    facts = [program(), files, options, settings.model_dump(mode="json"), expired]
    return hashlib.sha256(json.dumps(facts, sort_keys=True).encode()).hexdigest()


def stamp_of(done: Done, fingerprint: str) -> bytes:
    reports = {name: hashlib.sha256(content).hexdigest() for name, content in done.reports.items()}
    return _Stamp(fingerprint=fingerprint, reports=reports, tally=done.tally).model_dump_json().encode()


def standing_tally(folder: Path, fingerprint: str) -> Tally | None:
    """The earlier tally, unless an input has changed or a report is gone or altered."""
    try:
        stamp = _Stamp.model_validate_json((folder / STAMP_FILE).read_bytes())
        whole = stamp.fingerprint == fingerprint and all(
            _digest(folder / Path(name).name) == digest for name, digest in stamp.reports.items()
        )
    except (OSError, ValidationError):
        return None
    return stamp.tally if whole else None
