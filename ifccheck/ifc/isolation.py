"""Reading in a process of its own. The parser never frees its entities, so only an exit returns them."""

import mmap
import pickle
import time
import traceback
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import ifcopenshell

from ifccheck import forking
from ifccheck.errors import InputError

T = TypeVar("T")
_POLL_SECONDS = 0.01


def _drop_attribute_hook() -> None:
    """The hook that edits an entity by name also runs for each one fetched, and doubles the cost of that.

    Only a process that does nothing but read may go without it.
    """
    setattr(ifcopenshell.entity_instance, "__setattr__", object.__setattr__)  # noqa: B010


def apart(work: Callable[[], T], name: str, scratch: Path, meanwhile: Callable[[], object]) -> T:
    """What `work` returns or raises in a forked process, which leaves it in the file `scratch`."""

    def write_outcome() -> None:
        _drop_attribute_hook()
        try:
            outcome: T | Exception = work()
        except Exception as error:
            if not isinstance(error, InputError):
                error.add_note(traceback.format_exc())
            outcome = error
        pickle.dump(outcome, stream, pickle.HIGHEST_PROTOCOL)
        stream.flush()
        written[0] = 1

    with scratch.open("w+b") as stream, mmap.mmap(-1, 1) as written:
        try:
            child = forking.Fork(write_outcome)
        except OSError:
            meanwhile()
            return work()
        try:
            meanwhile()
            # Its exit takes long with a large file, so the outcome is read meanwhile.
            while not (written[0] or child.has_ended()):
                time.sleep(_POLL_SECONDS)
            stream.seek(0)
            outcome: T | Exception = pickle.load(stream)
        except (EOFError, pickle.UnpicklingError):
            raise InputError(
                f"{name}: the process that read it died. The machine may have run out of memory "
                "or of temporary disk space."
            ) from None
        finally:
            child.kill()
            child.wait()
    if isinstance(outcome, Exception):
        raise outcome
    return outcome
