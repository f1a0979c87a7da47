"""Printing, progress and errors."""

import io
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

import typer

from ifccheck.errors import InputError, cause_of
from ifccheck.output.plain import plain

if TYPE_CHECKING:
    from rich.console import RenderableType

COULD_NOT_RUN = 2
_INTERRUPTED = 130
_WIDTH_OF_A_LOG = 160


def emit(words: str, encoding: str | None = None) -> None:
    """Neither a narrow code page nor a closed pipe may change the exit code."""
    if sys.stdout is None:
        return
    data = words.encode(encoding or sys.stdout.encoding or "utf-8", errors="replace")
    try:
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()
    except OSError as error:
        # Python flushes once more on its way out.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):
            raise InputError(f"the standard output cannot be written: {error.strerror}.") from error


def show(renderable: "RenderableType") -> None:
    from rich.console import Console

    if sys.stdout and sys.stdout.isatty():
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(errors="replace")
        Console().print(renderable)
        return
    captured = io.StringIO()
    Console(file=captured, width=_WIDTH_OF_A_LOG).print(renderable)
    emit("".join(f"{line.rstrip()}\n" for line in captured.getvalue().splitlines()))


@contextmanager
def progress_bar() -> Iterator[Callable[[str, float], None] | None]:
    if not (sys.stderr and sys.stderr.isatty()):
        yield None
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

    columns = BarColumn(), TimeElapsedColumn(), TextColumn("{task.description}", markup=False)
    with Progress(*columns, console=Console(stderr=True), transient=True, refresh_per_second=4) as progress:
        task = progress.add_task("", total=1)
        yield lambda doing, share: progress.update(task, description=plain(doing), completed=share)


@contextmanager
def reporting_errors() -> Iterator[None]:
    """Left to itself Python exits with 1, which would say that the building fails."""
    try:
        yield
    except KeyboardInterrupt:
        raise typer.Exit(_INTERRUPTED) from None
    except Exception as error:
        if os.environ.get("IFCCHECK_DEBUG"):
            sys.excepthook(type(error), error, error.__traceback__)
        typer.echo(f"ifccheck: {plain(cause_of(error))}", err=True)
        raise typer.Exit(COULD_NOT_RUN) from None
