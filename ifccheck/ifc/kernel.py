"""Meshing with the geometry kernel. It can crash or hang on bad input, so only a child process runs this."""

import faulthandler
import pickle
import signal
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import ifcopenshell
import ifcopenshell.geom
import numpy as np

from ifccheck.geometry.arrays import Floats, Ints
from ifccheck.ifc.entities import IfcFile, by_type, string
from ifccheck.ifc.parsing import memory_logger
from ifccheck.ifc.units import projects_of

Shell = tuple[Floats, Ints]
Outcome = list[Shell] | str
"""Shells in the local frame and the file's units, or the kernel's complaint."""

_SAG_METRES = 0.0004
_TURN_RADIANS = 0.4


class Job(NamedTuple):
    entity: int
    """A representation item, or a product whose openings are to be cut."""
    representation: int | None
    seconds: float


def new_kernel(file: IfcFile, logger: Any) -> Any:
    settings = ifcopenshell.geom.settings()
    settings.set("mesher-linear-deflection", _SAG_METRES)
    settings.set("mesher-angular-deflection", _TURN_RADIANS)
    settings.set("convert-back-units", True)
    settings.set("no-normals", True)
    return ifcopenshell.geom.kernel(settings, file, logger=logger)


def run_jobs(file: IfcFile, jobs: Sequence[Job], results: Path) -> None:
    """Write each outcome as soon as it is known, so that the first one missing shows what crashed."""
    _die_after(jobs[0].seconds)
    # The kernel finds no units in a file that has more than one project or library.
    project = projects_of(file)[0]
    for other in by_type(file, "IfcContext") or by_type(file, "IfcProject"):
        if other.id() != project.id():
            file.remove(other)
    logger = memory_logger()
    kernel = new_kernel(file, logger)
    with results.open("wb") as stream:
        for job in jobs:
            _die_after(job.seconds)
            pickle.dump(_mesh(file, kernel, logger, job), stream)
            stream.flush()


def _die_after(seconds: float) -> None:
    """Both ways work while the kernel holds the interpreter's lock."""
    if sys.platform == "win32":
        faulthandler.dump_traceback_later(seconds, exit=True)
    else:
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
        signal.setitimer(signal.ITIMER_REAL, seconds)


def _mesh(file: IfcFile, kernel: Any, logger: Any, job: Job) -> Outcome:
    logger.clear()
    try:
        if job.representation is None:
            shape = geometry = kernel.create_shape(file.by_id(job.entity))
        else:
            product = file.by_id(job.entity)
            product[0] = product[2] = ""  # The kernel gives up if the GlobalId or the name is not text.
            shape = kernel.create_shape(product, file.by_id(job.representation))
            geometry = shape.geometry
    except RuntimeError as error:
        return _first_error(logger) or string(str(error))
    # After an error the kernel goes on without the solid or the cut that failed.
    return _first_error(logger) or _shells(geometry)


def _first_error(logger: Any) -> str:
    errors = (record.message for record in logger.log_messages() if record.severity >= logger.LOG_ERROR)
    return string(next(errors, ""))


def _shells(geometry: Any) -> list[Shell]:
    vertices = np.array(geometry.verts, dtype=float).reshape(-1, 3)
    triangles = np.array(geometry.faces, dtype=np.intp).reshape(-1, 3)
    shells = []
    for run in np.split(triangles, np.flatnonzero(np.diff(geometry.item_ids)) + 1) if len(triangles) else ():
        used, renumbered = np.unique(run, return_inverse=True)
        shells.append((vertices[used], renumbered.reshape(-1, 3)))
    return shells


if __name__ == "__main__":
    model, listed, written = map(Path, sys.argv[1:])
    run_jobs(
        ifcopenshell.open(model, format=".ifc", lazy=True),
        [Job(*job) for job in pickle.loads(listed.read_bytes())],
        written,
    )
