"""Keeps Python's garbage collector, and numpy's threads, from slowing a run."""

import atexit
import gc
import os
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def without_collection() -> Iterator[None]:
    """A run keeps millions of objects and drops few cycles, so the collector would only walk them in vain."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def prepare_process() -> None:
    """For a process that only checks models."""
    # The matrices are too small for threads, which would only spin on the core that a forked helper needs.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Python would walk every object of a large building again, both after the run and on its way out.
    gc.disable()
    atexit.register(gc.freeze)
