"""Runs tasks on a Dask cluster. Inputs and reports travel through it, so no disk need be shared."""

import logging
import warnings
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Event
from typing import Any

from ifccheck.batch.isolation import run_isolated
from ifccheck.batch.records import Done, Runner, Task
from ifccheck.batch.stamps import program
from ifccheck.errors import InputError

_CONNECT_SECONDS = 10
_WAIT_FOR_WORKER_SECONDS = 60
_POLL_SECONDS = 0.5


@contextmanager
def cluster_at(address: str) -> Iterator[tuple[Runner, int]]:
    """A way to run a task there, and the number of tasks that it can run at once."""
    try:
        from distributed import Client
    except ImportError as error:
        raise InputError('--scheduler needs Dask: in the checkout, run pip install ".[dask]".') from error
    logging.getLogger("distributed").setLevel(logging.CRITICAL)
    # A model goes in its task, and not by scatter, so that the scheduler can give it to another worker.
    warnings.filterwarnings("ignore", "Sending large graph")
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"no Dask scheduler answers at {address}: {error}.") from error
    with client:
        try:
            client.wait_for_workers(1, timeout=_WAIT_FOR_WORKER_SECONDS)
        except TimeoutError as error:
            raise InputError(f"the Dask cluster at {address} has no worker.") from error
        yield partial(_run_on, client), sum(client.nthreads().values())


def _run_on(client: Any, task: Task, stop: Event) -> Done:
    parcel = {str(path): zlib.compress(path.read_bytes(), 1) for path in task.files}
    try:
        future = client.submit(_run_unpacked, _Sealed(replace(task, files=()), parcel), program(), pure=False)
        without_workers = 0.0
        while not stop.is_set() and without_workers < _WAIT_FOR_WORKER_SECONDS:
            with suppress(TimeoutError):
                done: Done = future.result(timeout=_POLL_SECONDS)
                return done
            without_workers = 0.0 if client.nthreads() else without_workers + _POLL_SECONDS
        future.cancel()
        return Done.failed("the cluster has no worker left.")
    except Exception as error:  # Dask gives up on a task that has outlived several workers.
        return Done.failed(f"the cluster could not run it ({type(error).__name__}: {str(error)[:200]}).")


class _Sealed:
    """Dask would search a plain container for tasks of its own."""

    def __init__(self, task: Task, parcel: dict[str, bytes]) -> None:
        self.task, self.parcel = task, parcel


def _run_unpacked(sealed: _Sealed, expected: list[str]) -> Done:
    if program() != expected:
        return Done.failed(f"a worker has ifccheck {', '.join(program())}, not {', '.join(expected)}.")
    with TemporaryDirectory(prefix="ifccheck-", ignore_cleanup_errors=True) as root:
        # The folders are mirrored, so that a project file finds its profile.
        mirror = {path: str(Path(root, *_steps(path))) for path in sealed.parcel}
        for path, packed in sealed.parcel.items():
            Path(mirror[path]).parent.mkdir(parents=True, exist_ok=True)
            Path(mirror[path]).write_bytes(zlib.decompress(packed))
        task = sealed.task
        options: dict[str, Any] = {**task.options, "forces": [mirror[it] for it in task.options["forces"]]}
        options |= {key: mirror.get(options[key], options[key]) for key in ("config", "mapping")}
        done = run_isolated(
            replace(task, models=tuple(mirror[path] for path in task.models), options=options)
        )
    done.tally.error = done.tally.error.replace(root, "")
    return done


def _steps(path: str) -> list[str]:
    """Of a path from any system."""
    return [step for step in path.replace("\\", "/").replace(":", "").split("/") if step not in ("", "..")]
