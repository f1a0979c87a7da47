"""A function run in a forked copy of this process, which shares the parsed file at no cost."""

import contextlib
import faulthandler
import os
import signal
import sys
import threading
import warnings
from collections.abc import Callable

CAN_FORK = sys.platform == "linux"
"""Windows has no fork, and the system libraries of macOS may crash in a forked process."""


def is_safe() -> bool:
    """In a pool of threads, a sibling may be inside the same libraries, with a lock that the child needs."""
    return CAN_FORK and threading.current_thread() is threading.main_thread()


class Fork:
    """A bare fork needs no `__main__` guard, and is allowed in a daemonic worker of a process pool."""

    def __init__(self, work: Callable[[], object]) -> None:
        with warnings.catch_warnings():
            # Python warns if other threads run. The child takes no lock that they could be holding.
            warnings.simplefilter("ignore", DeprecationWarning)
            self._pid: int | None = os.fork()
        if self._pid == 0:
            try:
                _detach()
                work()
            finally:
                os._exit(0)

    def wait(self) -> None:
        if self._pid:
            with contextlib.suppress(ChildProcessError):
                os.waitpid(self._pid, 0)
            self._pid = None

    def has_ended(self) -> bool:
        try:
            if self._pid and os.waitpid(self._pid, os.WNOHANG)[0]:
                self._pid = None
        except ChildProcessError:
            self._pid = None
        return self._pid is None

    def kill(self) -> None:
        if self._pid:
            with contextlib.suppress(ProcessLookupError):
                os.kill(self._pid, signal.SIGKILL)


if sys.platform != "win32":
    import resource


def _detach() -> None:
    """A crash prints nothing and leaves no core file."""
    faulthandler.disable()
    signal.set_wakeup_fd(-1)
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    nowhere = os.open(os.devnull, os.O_WRONLY)
    os.dup2(nowhere, 1)
    os.dup2(nowhere, 2)
