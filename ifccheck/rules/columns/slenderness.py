"""A column's unsupported length against its radius of gyration."""

import math
from collections.abc import Iterator

import numpy as np
import shapely

from ifccheck.codes.nsr10.column_steel import ColumnSteelLimits
from ifccheck.geometry.arrays import Floats
from ifccheck.geometry.solid import polygons_of
from ifccheck.model.building import Building
from ifccheck.model.elements import Kind
from ifccheck.model.lines import Span, Support
from ifccheck.model.sections import Section, Shape
from ifccheck.rules.engine.case import Case
from ifccheck.rules.engine.compare import at_most
from ifccheck.rules.engine.finding import Finding, not_applicable, on_line
from ifccheck.rules.engine.registry import Group, rule
from ifccheck.rules.engine.subjects import column_spans
from ifccheck.status import Status
from ifccheck.text import text

# A beam holds a column in the directions within 60° of its own.
_LEAST_BRACING = 0.5
_FREE_HEAD_FACTOR = 2.0


@rule(
    "column-slenderness",
    Group.DETAILING,
    column_spans,
    nsr98="C.10.11.7",
    nsr10="C.10.10.1",
    needs_bars=False,
)
def column_slenderness(span: Span, case: Case) -> Iterator[Finding]:
    limits, member = case.limits(ColumnSteelLimits), span.members[0]
    ways = []
    for axis, radius in enumerate(_radii_of_gyration(span.section), 1):
        first, last = _between_braces(span, span.line.frame.axes[axis], case.building)
        k = _FREE_HEAD_FACTOR if first.ends[0].support and not last.ends[1].support else 1.0
        ways.append((round(k * (last.end - first.start) / radius, 4), k, first.start, last.end, radius))
    ratio, k, start, end, radius = max(ways)
    case.assume(text("column-slenderness.k", k=k))
    y, z = span.section.middle
    place = on_line(span.line, span.start, span.end, ((start, y, z), (end, y, z)))
    index = member.design.stability_index
    may_be_braced = k == 1 and (index is None or index <= limits.most_braced_index)
    what = text("column-slenderness.what")
    finding = at_most(ratio, limits.slenderness(False, k, end - start, radius), what, place)
    if finding.status is Status.PASS:
        yield finding
    elif limits.magnifies_any_slenderness and member in (case.project.forces or ()):
        yield not_applicable(text("column-slenderness.magnified", ratio=ratio))
    else:
        at_best = at_most(ratio, limits.slenderness(may_be_braced, k, end - start, radius), what, place)
        if at_best.status is Status.PASS:
            yield finding.softened(Status.NOT_CHECKED, text("column-slenderness.turns-on-moments"))
        else:
            yield at_best.softened(Status.REVIEW, text("column-slenderness.second-order"))


def _between_braces(span: Span, direction: Floats, building: Building) -> tuple[Span, Span]:
    """The lowest and the highest of the clear heights that buckle as one in a direction."""
    spans = building.spans_of[span.line]
    low = high = spans.index(span)
    while low > 0 and not _braces(spans[low].ends[0].support, direction, building):
        low -= 1
    while high < len(spans) - 1 and not _braces(spans[high].ends[1].support, direction, building):
        high += 1
    return spans[low], spans[high]


def _braces(support: Support | None, direction: Floats, building: Building) -> bool:
    return any(
        member.kind is not Kind.BEAM
        or member not in building.segment_of
        or abs(building.segment_of[member][0].frame.axes[0] @ direction) >= _LEAST_BRACING
        for member in (support.members if support else ())
    )


def _radii_of_gyration(section: Section) -> tuple[float, float]:
    """For buckling along y and along z. Of another shape, the least of the gross section for both."""
    if section.shape in (Shape.RECTANGLE, Shape.CIRCLE):
        share = 0.3 if section.shape is Shape.RECTANGLE else 0.25
        return share * section.width, share * section.depth
    centre, inertia = np.array(section.region.centroid.coords[0]), np.zeros((2, 2))
    for polygon in map(shapely.geometry.polygon.orient, polygons_of(section.region)):
        for ring in (polygon.exterior, *polygon.interiors):
            points = shapely.get_coordinates(ring) - centre
            a, b = points[:-1], points[1:]
            twice_area = a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]
            inertia += sum((p.T * twice_area) @ p for p in (a, b, a + b)) / 24
    radius = math.sqrt(np.linalg.eigvalsh(inertia)[0] / section.area)
    return radius, radius
