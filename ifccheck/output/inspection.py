"""What `ifccheck inspect` tells: each concrete element as it was read and measured."""

from collections.abc import Iterator
from itertools import groupby

from rich.console import Group, RenderableType
from rich.text import Text as Styled

from ifccheck.model.sections import Shape
from ifccheck.output.phrases import joined, short_name
from ifccheck.output.terminal import counted, line, table_of, warning_lines
from ifccheck.output.wording import Wording
from ifccheck.results import SCHEMA_VERSION, BarCounts, Excluded, Record

_LONGEST_NAME = 30


class BarGroup(Record):
    count: int
    dia_mm: float


class Stirrups(Record):
    dia_mm: float
    count: int
    """Stations, not pieces."""
    spacing_min_mm: float | None
    spacing_max_mm: float | None


class Ribs(Record):
    width_mm: float
    spacing_mm: float
    topping_mm: float


class InspectedMember(Record):
    global_id: str
    kind: str
    name: str
    storey: str = ""
    type: str = ""
    covered: bool = True
    shape: str | None = None
    b_mm: float | None = None
    h_mm: float | None = None
    length_mm: float | None = None
    fc_mpa: float | None = None
    fy_mpa: float | None = None
    bar_count: int = 0
    long_bars_mid: tuple[BarGroup, ...] = ()
    cover_mm: float | None = None
    stirrups: Stirrups | None = None
    spiral_dia_mm: float | None = None
    ribs: Ribs | None = None
    design: dict[str, str | float | bool]
    """What is stated of it, under the project file's keys."""
    origins: dict[str, str]
    """Where each of those came from."""
    notes: tuple[str, ...] = ()
    """What was assumed, or why it is not measured."""


class InspectedFile(Record):
    name: str
    ifc_schema: str
    application: str
    profile: str


class Inspection(Record):
    schema_version: int = SCHEMA_VERSION
    lang: str
    project: str
    files: tuple[InspectedFile, ...]
    bars: BarCounts
    members: tuple[InspectedMember, ...]
    left_out: tuple[Excluded, ...]
    unreadable: tuple[Excluded, ...]
    warnings: tuple[str, ...]


def _figures(*values: float | None, between: str = "×") -> str:
    return between.join(f"{value:.0f}" for value in values if value is not None)


def _transverse(member: InspectedMember, say: Wording) -> str:
    parts = []
    if it := member.stirrups:
        gaps = dict.fromkeys(round(gap) for gap in (it.spacing_min_mm, it.spacing_max_mm) if gap is not None)
        parts.append(f"{it.count}Ø{it.dia_mm:g}" + (f" @{_figures(*gaps, between='-')}" if gaps else ""))
    if member.spiral_dia_mm:
        parts.append(say("inspect.spiral", diameter=member.spiral_dia_mm))
    if member.ribs:
        parts.append(say("inspect.ribs", **member.ribs.model_dump()))
    return ", ".join(parts)


def _row(member: InspectedMember, footnotes: dict[str, int], say: Wording) -> list[str]:
    stated = [f"{key} = {as_toml(value)}: {member.origins[key]}" for key, value in member.design.items()]
    numbers = [footnotes.setdefault(note, len(footnotes) + 1) for note in (*stated, *member.notes)]
    return [
        short_name(member.name, _LONGEST_NAME) or member.global_id,
        say(f"kind.{member.kind}"),
        f"Ø{_figures(member.h_mm)}" if member.shape == Shape.CIRCLE else _figures(member.b_mm, member.h_mm),
        _figures(member.length_mm),
        " + ".join(f"{group.count}Ø{group.dia_mm:g}" for group in member.long_bars_mid),
        _transverse(member, say),
        _figures(member.cover_mm),
        ",".join(map(str, numbers)),
    ]


def as_toml(value: str | float | bool) -> str:
    if isinstance(value, str):
        return f'"{value}"'
    return str(value).lower() if isinstance(value, bool) else f"{value:g}"


def _parts(inspection: Inspection, say: Wording) -> Iterator[RenderableType]:
    for file in inspection.files:
        yield line(joined(file.name, file.ifc_schema, say("inspect.profile", name=file.profile)), "bold")
    yield line(say("summary.members", kinds=counted((it.kind for it in inspection.members), say) or "0"))
    yield line(say("summary.bars", **inspection.bars.model_dump()))
    footnotes: dict[str, int] = {}
    columns = ("name", "kind", "section", "length", "bars", "stirrups", "cover", "notes")
    for storey, members in groupby(inspection.members, key=lambda member: member.storey):
        rows = [_row(member, footnotes, say) for member in members]
        yield from (Styled(), line(storey, "bold"))
        yield table_of([say(f"column.{column}") for column in columns], rows, numeric=(3, 6))
    yield Styled()
    yield from (line(f"{number}. {note}") for note, number in footnotes.items())
    if inspection.left_out:
        yield line(say("summary.left-out", kinds=counted((it.kind for it in inspection.left_out), say)))
    unreadable = [f"{joined(it.name, it.global_id)}: {it.reason}" for it in inspection.unreadable]
    yield from warning_lines(inspection.warnings, say)
    yield from warning_lines(unreadable, say)


def inspection_table(inspection: Inspection) -> RenderableType:
    return Group(*_parts(inspection, Wording(inspection.lang)))
