"""A map that uses a second core where there is one, and gives the same results where there is none."""

import contextlib
import copyreg
import gc
import io
import mmap
import os
import pickle
import tempfile
from collections.abc import Callable, Generator, Iterable, Sequence
from functools import partial
from typing import IO, Any, TypeVar

from ifccheck import forking

T = TypeVar("T")
R = TypeVar("R")


def in_order(
    work: Callable[[T], R],
    items: Sequence[T],
    worth_from: int,
    known: Iterable[object] = (),
    kept: int = 0,
) -> Generator[R, None, None]:
    """`work` must change nothing, and its results must pickle. Fewer items than `worth_from` get no fork.

    This process works from the front and a forked one from the back, until they meet. Neither waits for
    the other, so a child that fails or gets no core costs nothing, and any error is raised here.

    Results that hold `known` objects get those very objects, not copies. The first `kept` items are
    never given to the child.
    """
    with contextlib.ExitStack() as stack:
        helper = None
        if len(items) >= worth_from and forking.is_safe() and cores() > 1:
            with contextlib.suppress(OSError):
                helper = _Helper(stack, work, items, known, kept)
        for position, item in enumerate(items):
            ready = helper.claim(position) if helper else None
            yield helper.unpickled(ready) if helper and ready else work(item)


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class _Address(int):
    """Stands in a pickle for a known object."""


class _Helper:
    def __init__(
        self,
        stack: contextlib.ExitStack,
        work: Callable[[T], R],
        items: Sequence[T],
        known: Iterable[object],
        kept: int,
    ) -> None:
        # A forked child has each object at the same address.
        self._known = {id(each): each for each in known}
        self._file: IO[bytes] = stack.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
        # For each item, where the child's result ends in the file; -1 once the parent has taken it on.
        self._ends = memoryview(mmap.mmap(-1, 8 * (len(items) + 1))).cast("q")
        child = forking.Fork(partial(self._from_the_back, work, items, kept))
        stack.callback(child.wait)
        stack.callback(child.kill)

    def _from_the_back(self, work: Callable[[T], R], items: Sequence[T], kept: int) -> None:
        # A collection would touch, and so copy, every page that is shared with the parent.
        gc.freeze()
        parent = os.getppid()
        reducers = dict.fromkeys(set(map(type, self._known.values())), self._reduced)
        for position in reversed(range(kept, len(items))):
            if self._ends[position] or os.getppid() != parent:
                return
            pickler = pickle.Pickler(self._file, pickle.HIGHEST_PROTOCOL)
            pickler.dispatch_table = copyreg.dispatch_table | reducers
            pickler.dump(work(items[position]))
            self._file.flush()
            self._ends[position] = self._file.tell()

    def _reduced(self, value: object) -> Any:
        known = id(value) in self._known
        return (_Address, (id(value),)) if known else value.__reduce_ex__(pickle.HIGHEST_PROTOCOL)

    def unpickled(self, data: bytes) -> Any:
        known = self._known

        class Unpickler(pickle.Unpickler):
            def find_class(self, module: str, name: str) -> Any:
                found = super().find_class(module, name)
                return known.__getitem__ if found is _Address else found

        return Unpickler(io.BytesIO(data)).load()

    def claim(self, position: int) -> bytes | None:
        """The child's result. Where it has none yet, it is told to stop short of this item."""
        end = self._ends[position]
        if end <= 0:
            self._ends[position] = -1
            return None
        start = self._ends[position + 1]
        return os.pread(self._file.fileno(), end - start, start)
