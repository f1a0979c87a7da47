"""The forces of a run, and the table to fill in."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path

from ifccheck.api.loading import PathLike, load_building, set_up
from ifccheck.api.recording import reading_order
from ifccheck.api.writing import write_together
from ifccheck.errors import InputError
from ifccheck.forces.reader import ForcesFile, read_forces
from ifccheck.mapping.forces import match_forces
from ifccheck.model.building import Building
from ifccheck.model.forces import Forces
from ifccheck.output.forces_template import template_rows, write_csv, write_workbook
from ifccheck.results import InputFile
from ifccheck.text import Text, printable


@dataclass(frozen=True)
class ForcesTables:
    paths: Sequence[Path]

    @cached_property
    def files(self) -> dict[Path, ForcesFile]:
        return {path: read_forces(path) for path in self.paths}

    @property
    def inputs(self) -> list[InputFile]:
        return [
            InputFile(name=printable(path.name), role="forces", sha256=file.sha256)
            for path, file in self.files.items()
        ]

    def matched(self, building: Building) -> tuple[Forces | None, list[Text]]:
        if not self.files:
            return None, []
        forces, warnings = match_forces((rows for it in self.files.values() for rows in it.objects), building)
        return forces, [*(warning for it in self.files.values() for warning in it.warnings), *warnings]


def write_template(models: list[Path], out: Path, config: PathLike | None, mapping: PathLike | None) -> None:
    building = load_building(models, set_up(config, mapping=mapping), lambda doing, share: None)
    members = [member for member in building.segment_of if member.covered]
    if not members:
        raise InputError(f"{models[0]}: it has no concrete beam or column to give forces for.")
    members.sort(key=lambda member: reading_order(member.identity, building.inventory.storeys))
    write = write_workbook if out.suffix.lower() == ".xlsx" else write_csv
    write_together({out: partial(write, template_rows(building, members))})
