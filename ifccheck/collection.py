"""Keeps Python's garbage collector from slowing a run."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_OBJECTS_BETWEEN_PASSES = 1_000_000


@contextmanager
def rare_collection() -> Iterator[None]:
    """A run keeps millions of objects, and the usual thresholds would have them walked again and again."""
    usual = gc.get_threshold()
    gc.set_threshold(_OBJECTS_BETWEEN_PASSES, 50, 50)
    try:
        yield
    finally:
        gc.set_threshold(*usual)
