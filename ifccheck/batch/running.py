"""Runs a batch: skips what is unchanged, checks the rest, and puts each submission's reports in place."""

from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import nullcontext
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from threading import Event
from typing import Any, BinaryIO

from ifccheck.api.loading import set_up
from ifccheck.api.writing import Outputs, require_folder, write_together
from ifccheck.batch.cluster import cluster_at
from ifccheck.batch.isolation import run_isolated
from ifccheck.batch.records import Entry, Runner, Summary, Tally, Task
from ifccheck.batch.stamps import STAMP_FILE, fingerprint, stamp_of, standing_tally
from ifccheck.batch.submissions import SUMMARY_FILE, Submission, absolute
from ifccheck.documents import validated
from ifccheck.errors import InputError, cause_of
from ifccheck.parallel import cores
from ifccheck.settings import Settings
from ifccheck.text import printable
from ifccheck.version import VERSION


@dataclass(frozen=True, slots=True)
class Batch:
    out: Path
    flags: Mapping[str, Any]
    """The options that beat every project file."""
    outputs: Mapping[str, Any]
    config: Path | None
    """For the submissions that have no project file beside them."""
    time_limit: float
    jobs: int | None = None
    scheduler: str | None = None
    again: bool = False

    def run(self, submissions: Sequence[Submission], on_done: Callable[[Entry, float], None]) -> Summary:
        require_folder(self.out)
        set_up(self.config, **self.flags)
        validated(Outputs, {**self.outputs, "previous_bcf": None}, "option")
        stop = Event()
        here = nullcontext((run_isolated, cores()))
        with cluster_at(self.scheduler) if self.scheduler else here as (runner, room):
            pool = ThreadPoolExecutor(self.jobs or room)
            try:
                futures = [pool.submit(self._entry, submission, runner, stop) for submission in submissions]
                for count, future in enumerate(as_completed(futures), 1):
                    on_done(future.result(), count / len(futures))
            finally:
                # Signals reach only this thread, so the others finish the reports that they are writing.
                stop.set()
                pool.shutdown(cancel_futures=True)
        summary = Summary(version=VERSION, submissions=tuple(future.result() for future in futures))
        _write(self.out, {SUMMARY_FILE: summary.model_dump_json(indent=1).encode() + b"\n"})
        return summary

    def _entry(self, submission: Submission, runner: Runner, stop: Event) -> Entry:
        config = submission.config or self.config
        try:
            tally, checked = self._tally(submission, config, runner, stop)
        except Exception as error:  # It must cost only this submission.
            tally, checked = Tally(error=printable(cause_of(error))), True
        return Entry(
            **tally.model_dump(),
            name=printable(submission.name),
            models=tuple(printable(str(path)) for path in submission.models),
            project_file=printable(str(config)) if config else None,
            forces=tuple(printable(str(path)) for path in submission.forces),
            state="error" if tally.error else "checked" if checked else "unchanged",
        )

    def _tally(
        self, submission: Submission, config: Path | None, runner: Runner, stop: Event
    ) -> tuple[Tally, bool]:
        task, settings = self._task(submission, config)
        folder, mark = self.out / submission.name, fingerprint(task, settings)
        if not self.again and (earlier := standing_tally(folder, mark)):
            return earlier, False
        done = runner(task, stop)
        if done.tally.verdict:
            # An input that changed meanwhile may have been read either way.
            steady = mark == fingerprint(task, settings)
            _write(folder, {**done.reports, STAMP_FILE: stamp_of(done, mark if steady else "")})
        return done.tally, True

    def _task(self, submission: Submission, config: Path | None) -> tuple[Task, Settings]:
        for path in submission.models:
            if not path.is_file():
                cause = "no IFC model is in it" if path.is_dir() else "there is no such model file"
                raise InputError(f"{path}: {cause}.")
        setup = set_up(config, **self.flags)
        profiles = [absolute(it.path) for it in setup.profile.own_files] if setup.profile else []
        options = {**self.flags, **self.outputs, "forces": [str(path) for path in submission.forces]}
        options["config"] = str(absolute(config)) if config else None
        options["mapping"] = str(profiles[0]) if profiles and options["mapping"] else options["mapping"]
        files = (*submission.models, *submission.forces, *([absolute(config)] if config else []), *profiles)
        return Task(tuple(map(str, submission.models)), options, files, self.time_limit), setup.settings


def _write(folder: Path, files: Mapping[str, bytes]) -> None:
    def write(content: bytes, stream: BinaryIO) -> None:
        stream.write(content)

    write_together({folder / Path(name).name: partial(write, content) for name, content in files.items()})
