"""What is measured, each in a new process: `python -m benchmarks.jobs JOB ARGUMENTS`. Prints its stages."""

import json
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

Stages = dict[str, float]


def open_file(model: str) -> Stages:
    import ifcopenshell

    started = time.perf_counter()
    opened = ifcopenshell.open(model)
    seconds = time.perf_counter() - started
    del opened
    return {"call": seconds}


def mesh_with_ifclite(model: str) -> Stages:
    import ifclite_geom

    started = time.perf_counter()
    ifclite_geom.geometry_data_buffers(Path(model).read_bytes())
    return {"call": time.perf_counter() - started}


def check(model: str, **options: Any) -> Stages:
    stages: Stages = {}
    doing, since = "Starting", time.perf_counter()

    def hear(words: str, share: float) -> None:
        nonlocal doing, since
        now = time.perf_counter()
        stages[doing] = stages.get(doing, 0.0) + now - since
        doing, since = words.removeprefix("Writing ").split()[0], now

    import ifccheck
    from ifccheck.process_tuning import prepare_process

    prepare_process()

    with TemporaryDirectory() as out:
        report = ifccheck.check(model, out=out, progress=hear, **options)
        hear("Done", 1.0)
    if any(gap.cause == "rule_error" for gap in report.gaps):
        raise SystemExit(f"a rule stopped on an error in {model}")
    return {**stages, "bars": report.bars.found, "members": sum(report.members.values())}


if __name__ == "__main__":
    jobs: dict[str, Any] = {job.__name__: job for job in (open_file, mesh_with_ifclite, check)}
    print(json.dumps(jobs[sys.argv[1]](**json.loads(sys.argv[2]))))
