"""Openings that need no special analysis."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.codes.nsr10.slab_plates import PlateLimits
from ifccheck.geometry.solid import polygons_of
from ifccheck.model.elements import Kind
from ifccheck.model.lines import TOLERANCE_MM
from ifccheck.model.slabs import Panel, Slab
from ifccheck.rules.engine.case import Case
from ifccheck.rules.engine.compare import at_most
from ifccheck.rules.engine.finding import Finding, Place, gravest
from ifccheck.rules.engine.registry import Group, rule
from ifccheck.rules.engine.subjects import slabs
from ifccheck.rules.slabs.verdicts import between, oriented, worst_in
from ifccheck.status import Status
from ifccheck.text import text

_WIDEST_SLEEVE_MM = 300.0
_CROSSINGS = {1: "slab-opening.mixed-strips", 2: "slab-opening.column-strips"}


@dataclass(frozen=True, slots=True)
class _Strip:
    start: float
    end: float
    width: float
    """Of the concrete, which an outer column strip has on one side only."""
    on_columns: bool


@rule("slab-opening", Group.DETAILING, slabs, nsr98="C.13.5.9", nsr10="C.13.4", needs_bars=False)
def slab_opening(slab: Slab, case: Case) -> Iterator[Finding]:
    limits = case.limits(PlateLimits)
    findings = []
    for panel in slab.panels:
        if panel.openings and panel.on_columns and len(panel.spanning) == 2:
            finding = gravest(list(_in_strips(panel, limits))).because(text("slab-opening.steel-replaced"))
            findings.append(finding.softened(Status.REVIEW, text("slab-opening.analysis")))
        else:
            findings += [_elsewhere(panel, opening, limits) for opening in panel.openings]
    return worst_in(slab, findings, text("slab-opening.none"))


def _elsewhere(panel: Panel, opening: BaseGeometry, limits: PlateLimits) -> Finding:
    x0, y0, x1, y1 = opening.bounds
    length, width = x1 - x0, y1 - y0
    place = between(panel.frame, (x0, (y0 + y1) / 2, 0.0), (x1, (y0 + y1) / 2, 0.0))
    cell = panel.grid.typical.spacing - panel.grid.typical.width if panel.grid else 0.0
    if max(length, width) <= max(_WIDEST_SLEEVE_MM, cell) + TOLERANCE_MM:
        return Finding(
            Status.PASS, text("slab-opening.small"), limits.analysis_clause, place=Place(place.point)
        )
    message = text("slab-opening.on-beams", length=max(length, width), width=min(length, width))
    return Finding(Status.REVIEW, message, limits.analysis_clause, usage=opening.area / 1e6, place=place)


def _in_strips(panel: Panel, limits: PlateLimits) -> Iterator[Finding]:
    openings = shapely.union_all(panel.openings)
    centre = openings.point_on_surface()
    place = Place(panel.frame.point(centre.x, centre.y))
    yield Finding(Status.PASS, text("slab-opening.middle-strips"), limits.opening_clauses[0], place=place)
    half = limits.half_column_strip(min(panel.centre_span(0), panel.centre_span(1)))
    for x, y in product(_strips(panel, 0, half), _strips(panel, 1, half)):
        crossing = shapely.box(x.start, y.start, x.end, y.end)
        parts = [p for p in polygons_of(openings & crossing) if p.area > TOLERANCE_MM * p.length / 2]
        columns = x.on_columns + y.on_columns
        if parts and columns:
            bounds = shapely.bounds(parts).reshape(-1, 2, 2)
            for axis, strip in enumerate((x, y)):
                widest = bounds[np.argmax(bounds[:, 1, axis] - bounds[:, 0, axis])]
                across = float(widest[:, 1 - axis].mean())
                place = between(panel.frame, *(oriented(axis, at, across, 0.0) for at in widest[:, axis]))
                limit = limits.opening(strip.width, columns)
                yield at_most(_covered(bounds[:, :, axis].tolist()), limit, text(_CROSSINGS[columns]), place)


def _strips(panel: Panel, axis: int, half: float) -> list[_Strip]:
    """The column strip, middle strip and column strip that follow each other along an axis."""
    low, high = panel.edges[axis]
    first, last = (0.0 if edge.support is Kind.COLUMN else edge.width / 2 for edge in (low, high))
    first, last = -first, panel.size[axis] + last
    widths = [half + (half if edge.continuous else edge.width / 2) for edge in (low, high)]
    return [
        _Strip(first - half, first + half, widths[0], True),
        _Strip(first + half, last - half, last - first - 2 * half, False),
        _Strip(last - half, last + half, widths[1], True),
    ]


def _covered(stretches: list[list[float]]) -> float:
    total, reached = 0.0, -np.inf
    for start, end in sorted(stretches):
        total += max(end - max(start, reached), 0.0)
        reached = max(reached, end)
    return total
