"""The least size of a column."""

from collections.abc import Iterator

from ifccheck.codes.nsr10.column_size import ColumnSizeLimits
from ifccheck.model.building import Building
from ifccheck.model.elements import Kind
from ifccheck.model.lines import Line, Segment
from ifccheck.model.materials import Dissipation
from ifccheck.model.sections import Section, Shape
from ifccheck.rules.engine.case import Case, Project
from ifccheck.rules.engine.compare import at_least
from ifccheck.rules.engine.finding import Finding, gravest, not_applicable, on_line
from ifccheck.rules.engine.registry import Group, rule
from ifccheck.rules.engine.subjects import Whole, members
from ifccheck.text import text

_SIDE_NAMES = {Shape.CIRCLE: "column-min-size.diameter", Shape.FLANGED: "column-min-size.limb"}


def _columns(project: Project) -> list[Whole]:
    measured = project.building.segment_of
    return [c for c in members(project) if c.members[0].kind is Kind.COLUMN and c.members[0] in measured]


@rule(
    "column-min-size", Group.CORE, _columns, nsr98="C.10.8.4", nsr10="C.21.3.5.1, C.21.6.1", needs_bars=False
)
def column_min_size(column: Whole, case: Case) -> Iterator[Finding]:
    (member,) = column.members
    line, segment = case.building.segment_of[member]
    dissipation = Dissipation.DMI if member.design.seismic is False else case.dissipation
    limits = case.limits(ColumnSizeLimits)
    findings = [
        finding
        for x, section in _thinnest_sections(line, segment, case.building)
        for finding in _judged(line, x, section, limits, dissipation)
    ]
    yield gravest(findings) if findings else not_applicable(text("column-min-size.none"))


def _thinnest_sections(line: Line, segment: Segment, building: Building) -> list[tuple[float, Section]]:
    """Within the clear heights, since beams may be cut out of the column at a joint."""
    clear = [span for span in building.spans_of[line] if segment in span.segments]
    samples = [(x, s) for x, s in segment.profile if any(span.start < x < span.end for span in clear)]
    if samples:
        return [min(samples, key=lambda s: _least_side(s[1])), min(samples, key=lambda s: s[1].area)]
    start, end = (clear[0].start, clear[0].end) if clear else (segment.start, segment.end)
    return [((max(start, segment.start) + min(end, segment.end)) / 2, segment.section)]


def _least_side(section: Section) -> float:
    return min(section.width, section.depth) if section.shape is Shape.HOLLOW else section.least_dimension


def _judged(
    line: Line, x: float, section: Section, limits: ColumnSizeLimits, dissipation: Dissipation
) -> Iterator[Finding]:
    shape, side = section.shape, _least_side(section)
    place = on_line(line, x, dimension=_across(section, x, side))
    for limit in limits.sides(shape, dissipation):
        yield at_least(side, limit, text(_SIDE_NAMES.get(shape, "column-min-size.side")), place)
    for limit in limits.areas(shape, dissipation):
        yield at_least(section.area, limit, text("column-min-size.area"), place)
    for limit in limits.side_ratios(shape, dissipation, side):
        yield at_least(side / max(section.width, section.depth), limit, text("column-min-size.ratio"), place)


def _across(
    section: Section, x: float, side: float
) -> tuple[tuple[float, float, float], tuple[float, float, float]] | None:
    y, z = section.middle
    if abs(section.width - side) < 0.02 * side:
        return (x, section.left, z), (x, section.right, z)
    if abs(section.depth - side) < 0.02 * side:
        return (x, y, section.bottom), (x, y, section.top)
    return None
