"""Wall time and peak memory of a job, its child processes included."""

import json
import subprocess
import sys
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

_SAMPLE_SECONDS = 0.25


@dataclass(frozen=True, slots=True)
class Measure:
    seconds: float
    """Of the whole process, from its start to its exit."""
    megabytes: float
    stages: dict[str, float]


def command_of(job: str, model: Path, **options: str) -> list[str]:
    return [sys.executable, "-m", "benchmarks.jobs", job, json.dumps({"model": str(model), **options})]


def measure(commands: list[list[str]], repeats: int) -> list[Measure]:
    """Each command's run of median time. They take turns, so that a busy spell slows all alike."""
    rounds = [[_run(command) for command in commands] for _ in range(repeats)]
    return [sorted(runs, key=lambda run: run.seconds)[repeats // 2] for runs in zip(*rounds, strict=True)]


def seconds_of(command: list[str], repeats: int) -> float:
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        subprocess.run(command, check=True, capture_output=True)
        times.append(time.perf_counter() - started)
    return sorted(times)[repeats // 2]


def _run(command: list[str]) -> Measure:
    started, peak = time.perf_counter(), 0
    with subprocess.Popen(command, stdout=subprocess.PIPE) as child:
        while True:
            peak = max(peak, _bytes_held(child.pid))
            with suppress(subprocess.TimeoutExpired):
                output, _ = child.communicate(timeout=_SAMPLE_SECONDS)
                break
    if child.returncode:
        raise SystemExit(f"{' '.join(command)} ended with {child.returncode}")
    return Measure(time.perf_counter() - started, peak / 1e6, json.loads(output))


def _bytes_held(pid: int) -> int:
    """Pages that a forked child shares with its parent count once, where the system can tell."""
    with suppress(psutil.Error):
        parent = psutil.Process(pid)
        if not (children := parent.children(recursive=True)):
            return int(parent.memory_info().rss)
        usages = [process.memory_full_info() for process in (parent, *children)]
        return sum(getattr(usage, "pss", usage.rss) for usage in usages)
    return 0
