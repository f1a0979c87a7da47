"""A map that uses a second core where there is one, and gives the same results where there is none."""

import contextlib
import copyreg
import gc
import io
import mmap
import os
import pickle
import tempfile
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from functools import partial
from typing import IO, Any, TypeVar

from ifccheck import forking

T = TypeVar("T")
R = TypeVar("R")


def in_order(work: Callable[[T], R], items: Sequence[T], worth_from: int) -> Generator[R, None, None]:
    """`work` must change nothing, and its results must pickle. Fewer items than `worth_from` get no fork.

    This process works from the front and a forked one from the back, until they meet. Neither waits for
    the other, so a child that fails or gets no core costs nothing, and any error is raised here.
    """
    with contextlib.ExitStack() as stack:
        helper = _helper(stack, work, items) if len(items) >= worth_from else None
        for position, item in enumerate(items):
            yield helper.result(position) if helper and not helper.claim(position) else work(item)


def in_any_order(
    work: Callable[[T], R], items: Sequence[T], known: Iterable[object], kept: int
) -> Iterator[tuple[T, R]]:
    """Like `in_order`, but the child's results come as they are ready, so that using them is shared work too.

    Results that hold `known` objects get those very objects, not copies. The first `kept` items are never
    given to the child.
    """
    with contextlib.ExitStack() as stack:
        helper = _helper(stack, work, items, known, kept) if kept < len(items) else None
        front, back = 0, len(items) - 1
        while front <= back:
            if helper and helper.has(back):
                yield items[back], helper.result(back)
                back -= 1
            elif not helper or helper.claim(front):
                yield items[front], work(items[front])
                front += 1


def _helper(
    stack: contextlib.ExitStack,
    work: Callable[[T], R],
    items: Sequence[T],
    known: Iterable[object] = (),
    kept: int = 0,
) -> "_Helper | None":
    if forking.is_safe() and cores() > 1:
        with contextlib.suppress(OSError):
            return _Helper(stack, work, items, known, kept)
    return None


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

    def has(self, position: int) -> bool:
        return self._ends[position] > 0

    def claim(self, position: int) -> bool:
        """Tells the child to stop short of an item. False if it has done that one already."""
        if self.has(position):
            return False
        self._ends[position] = -1
        return True

    def result(self, position: int) -> Any:
        start, end, known = self._ends[position + 1], self._ends[position], self._known

        class Unpickler(pickle.Unpickler):
            def find_class(self, module: str, name: str) -> Any:
                found = super().find_class(module, name)
                return known.__getitem__ if found is _Address else found

        return Unpickler(io.BytesIO(os.pread(self._file.fileno(), end - start, start))).load()
