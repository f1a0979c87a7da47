"""From a file to plain records."""

import contextlib
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from ifccheck import forking
from ifccheck.errors import InputError
from ifccheck.ifc import limits
from ifccheck.ifc.bars import BarReader, Bars
from ifccheck.ifc.bodies import BodyReader
from ifccheck.ifc.context import Context
from ifccheck.ifc.damage import assess
from ifccheck.ifc.elements import Elements, storey_name
from ifccheck.ifc.entities import MALFORMED, IfcFile, by_type, is_number, string
from ifccheck.ifc.isolation import apart
from ifccheck.ifc.parsing import Parsed, parse
from ifccheck.ifc.placements import Placements
from ifccheck.ifc.properties import Properties
from ifccheck.ifc.records import Header, RawModel, Selection
from ifccheck.ifc.relations import Relations
from ifccheck.ifc.sources import sources_in
from ifccheck.ifc.units import projects_of, read_units
from ifccheck.process_tuning import without_collection
from ifccheck.text import Text, text

APART_FROM = 2_000_000
"""A file of this many bytes is read in a process of its own, where one can be forked."""


def read_models(
    path: Path, select: Callable[[Header], Selection], meanwhile: Callable[[], object] = lambda: None
) -> list[RawModel]:
    """Read an IFC file, or every model in an archive. `select` says what to read besides the bars.

    `meanwhile` is other work, for the core that the parser of a large file leaves idle.
    """
    try:
        with (
            without_collection(),
            np.errstate(all="ignore"),
            tempfile.TemporaryDirectory(prefix="ifccheck-", ignore_cleanup_errors=True) as folder,
        ):
            scratch = Path(folder)
            opened: list[Parsed] = []  # Held here, so that a forked process exits without freeing it.

            def read_all() -> list[tuple[RawModel, Bars]]:
                models = []
                for source in sources_in(path):
                    opened[:] = [parse(source, scratch)]
                    models.append(_read(opened[0], select, scratch))
                return models

            is_large = path.is_file() and path.stat().st_size >= APART_FROM
            if is_large and forking.is_safe():
                read = apart(read_all, str(path), scratch / "read", meanwhile)
            else:
                meanwhile()
                read = read_all()
            return [replace(model, centre_lines=bars.centre_lines()) for model, bars in read]
    except OSError as error:
        raise InputError(f"{path}: the file cannot be read ({error}).") from error


def _read(parsed: Parsed, select: Callable[[Header], Selection], scratch: Path) -> tuple[RawModel, Bars]:
    file, name = parsed.file, parsed.header.file_name
    damage = assess(parsed)
    units = read_units(name, file, damage.units)
    selection = select(parsed.header)
    context = Context(parsed, units, damage, scratch / "body-meshes")
    bar_context = Context(parsed, units, damage, scratch / "bar-meshes")
    with BarReader(file, bar_context) as bar_reader, context.mesher:
        relations = Relations(file)
        elements = Elements(file, relations, Properties(units, damage.units, selection.wants_property))
        body_reader = BodyReader(file, context, elements, relations, selection)
        context.mesher.start()
        bars = bar_reader.finish(elements, relations)
        bodies = body_reader.finish()
    project = projects_of(file)[0]
    model = RawModel(
        header=parsed.header,
        project_id=string(project.get_argument(0)),
        project_name=string(project.get_argument(2)),
        storeys=_storeys(file, context.placements, units.mm),
        bodies=tuple(bodies),
        centre_lines=(),
        skipped=tuple(body_reader.skipped),
        unreadable=(*body_reader.unreadable, *bars.unreadable, *damage.lost.values()),
        warnings=(*_warnings(parsed, elements, bars.shortened), *damage.warnings, *body_reader.warnings),
    )
    return model, bars


def _storeys(file: IfcFile, placements: Placements, mm: float) -> dict[str, float]:
    """Placements give the levels, unless they put every storey at the same one."""
    placed, stated = {}, {}
    for storey in reversed(by_type(file, "IfcBuildingStorey")):
        name, elevation = storey_name(storey), storey.get_argument(9)
        placed[name] = stated[name] = elevation * mm if is_number(elevation) else 0.0
        if storey.get_argument(5) is not None:
            with contextlib.suppress(*MALFORMED):
                placed[name] = float(placements.of(storey)[2, 3])
    if len(set(placed.values())) == 1 < len(set(stated.values())):
        placed = {name: level + stated[name] for name, level in placed.items()}
    levels = {name: level if abs(level) < limits.MAX_COORDINATE else 0.0 for name, level in placed.items()}
    return dict(sorted(levels.items(), key=lambda storey: (storey[1], storey[0])))


def _warnings(parsed: Parsed, elements: Elements, shortened: int) -> Iterator[Text]:
    name, schema = parsed.header.file_name, parsed.header.schema
    if schema != parsed.read_as:
        yield text("reader.schema", file=name, schema=schema, read_as=parsed.read_as)
    if repeated := elements.repeated_ids():
        yield text("reader.repeated-ids", file=name, count=len(repeated), example=repeated[0])
    if shortened:
        yield text("reader.shortened", file=name, count=shortened)
    if projections := by_type(parsed.file, "IfcProjectionElement"):
        yield text("reader.projections", file=name, count=len(projections))
