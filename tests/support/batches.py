"""Runs `ifccheck batch` in the current folder."""

import json
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

from typer.testing import CliRunner

from ifccheck.cli import app

QUICK = ("--format", "json", "--select", "column-min-size")


def run_batch(*arguments):
    result = CliRunner().invoke(app, ["batch", *QUICK, *arguments])
    return result, summary()


def summary():
    path = Path("reports/summary.json")
    return {it["name"]: it for it in json.loads(path.read_text())["submissions"]} if path.exists() else {}


@contextmanager
def batch_in_background(*arguments):
    command = [sys.executable, "-m", "ifccheck", "batch", *QUICK, *arguments]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        try:
            yield process
        finally:
            process.kill()


def wait_until(condition):
    for _ in range(2400):
        if condition():
            return
        time.sleep(0.05)
    raise AssertionError("it did not happen in two minutes")
