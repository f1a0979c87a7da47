"""Runs a task in a process of its own, so that a crash or a hang costs only that task."""

import json
import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Event

from ifccheck.batch.records import Done, Tally, Task
from ifccheck.batch.worker import ORDER, REPORTS, TALLY

_POLL_SECONDS = 0.1


def run_isolated(task: Task, stop: Event | None = None) -> Done:
    """The reports come back as bytes, so a worker that dies has touched none of the user's."""
    started = time.monotonic()
    with TemporaryDirectory(prefix="ifccheck-", ignore_cleanup_errors=True) as scratch:
        folder = Path(scratch)
        order = {"models": task.models, "options": task.options}
        (folder / ORDER).write_text(json.dumps(order), encoding="ascii")
        code = _exit_code_of_worker(folder, task.time_limit, stop or Event())
        if code is None:
            done = Done.failed(f"timed out: it was stopped at the time limit of {task.time_limit:g} s.")
        elif code or not (folder / TALLY).exists():
            done = Done.failed(f"its worker crashed ({_death(code)}).")
        else:
            reports = {path.name: path.read_bytes() for path in sorted((folder / REPORTS).glob("*"))}
            done = Done(Tally.model_validate_json((folder / TALLY).read_bytes()), reports)
    done.tally.seconds = round(time.monotonic() - started, 1)
    return done


def _exit_code_of_worker(folder: Path, seconds: float, stop: Event) -> int | None:
    deadline = time.monotonic() + seconds
    # -P: a submission's folder may hold a `json.py`, which must not be imported.
    command = [sys.executable, "-P", "-m", "ifccheck.batch.worker", str(folder), str(seconds)]
    quiet = subprocess.DEVNULL
    with subprocess.Popen(command, stdin=quiet, stdout=quiet, stderr=quiet, start_new_session=True) as worker:
        try:
            while time.monotonic() < deadline and not stop.is_set():
                with suppress(subprocess.TimeoutExpired):
                    return worker.wait(_POLL_SECONDS)
            return None
        finally:
            _end_with_its_children(worker)


def _end_with_its_children(worker: subprocess.Popen[bytes]) -> None:
    with suppress(OSError):
        if sys.platform == "win32":
            worker.kill()
        else:
            os.killpg(worker.pid, signal.SIGKILL)


def _death(code: int) -> str:
    if code >= 0:
        return f"exit code {code}"
    hint = ", perhaps for lack of memory" if code == -9 else ""
    return f"{signal.strsignal(-code) or f'signal {-code}'}{hint}"
