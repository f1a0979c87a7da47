"""Runs the kernel in a child process, and starts another past each shape that kills one."""

import contextlib
import functools
import os
import pickle
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Self

import ifcopenshell

from ifccheck import forking
from ifccheck.ifc import kernel, limits
from ifccheck.ifc.entities import Entity, ShapeError, label
from ifccheck.ifc.kernel import Job, Outcome, Shell
from ifccheck.ifc.parsing import Parsed, memory_logger
from ifccheck.text import text


def _launch(parsed: Parsed, jobs: list[Job], results: Path) -> "forking.Fork | subprocess.Popen[bytes]":
    if not forking.is_safe():
        return _spawn(parsed, jobs, results)
    _load_kernel(parsed.read_as)
    return forking.Fork(lambda: kernel.run_jobs(parsed.file, jobs, results))


@functools.cache
def _load_kernel(schema: str) -> None:
    """Load its libraries once here, and not again in every child."""
    empty, logger = ifcopenshell.file(schema=schema), memory_logger()
    kernel.new_kernel(empty, logger)


def _spawn(parsed: Parsed, jobs: list[Job], results: Path) -> "subprocess.Popen[bytes]":
    listed = results.with_suffix(".jobs")
    listed.write_bytes(pickle.dumps([tuple(job) for job in jobs]))
    return subprocess.Popen(
        [sys.executable, "-P", "-m", kernel.__name__, parsed.path, listed, results],
        env={**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )


class Mesher:
    """Ask for shapes, call `start`, do other work, then fetch their shells."""

    def __init__(self, parsed: Parsed, scratch: Path) -> None:
        self._parsed, self._results = parsed, scratch
        self._waiting: dict[Job, None] = {}
        self._running: list[Job] = []
        self._outcomes: dict[Job, Outcome | None] = {}
        self._child: forking.Fork | subprocess.Popen[bytes] | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._child:
            self._child.kill()
            self._child.wait()

    def ask(self, entity: Entity, representation: Entity = None, openings: int = 0) -> Job:
        seconds = limits.KERNEL_SECONDS * (1 + openings / 100)
        job = Job(entity.id(), None if representation is None else representation.id(), seconds)
        if job not in self._outcomes:
            self._waiting[job] = None
        return job

    def start(self) -> None:
        if self._child is None:
            self._running = [job for job in self._waiting if job not in self._outcomes]
            self._waiting = {}
            if self._running:
                # A forked copy of this mesher may be at work too.
                self._results = self._results.with_suffix(f".{os.getpid()}")
                self._results.write_bytes(b"")
                self._child = _launch(self._parsed, self._running, self._results)

    def shells(self, job: Job) -> list[Shell]:
        while job not in self._outcomes:
            self.start()
            self._collect()
        outcome = self._outcomes[job]
        if isinstance(outcome, list) and outcome:
            return outcome
        entity = label(self._parsed.file.by_id(job.entity))
        if outcome is None:
            raise ShapeError(text("unreadable.kernel-died", entity=entity, seconds=job.seconds))
        if isinstance(outcome, str):
            raise ShapeError(text("unreadable.kernel-failed", entity=entity, detail=outcome[:160].strip()))
        raise ShapeError(text("unreadable.empty", entity=entity))

    def _collect(self) -> None:
        assert self._child is not None
        self._child.wait()
        self._child = None
        outcomes = [*_written(self._results), None]
        self._outcomes.update(zip(self._running, outcomes, strict=False))
        self._waiting = dict.fromkeys(self._running[len(outcomes) :]) | self._waiting


def _written(results: Path) -> Iterator[Outcome]:
    with results.open("rb") as stream, contextlib.suppress(EOFError, pickle.UnpicklingError):
        while True:
            yield pickle.load(stream)
