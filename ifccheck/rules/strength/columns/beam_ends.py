"""The nominal moments of a beam at the face of a joint, with its flange and the slab's bars in it."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ifccheck.codes.nsr10.development import Bond, DevelopmentLimits
from ifccheck.codes.nsr10.flexure import FlexureLimits
from ifccheck.geometry.arrays import Floats
from ifccheck.geometry.boxes import box_of
from ifccheck.mechanics.bending import BOTTOM, TOP, nominal_moment
from ifccheck.mechanics.section import Steel, block_factor, reinforced_section
from ifccheck.model.lines import Face, Span, SpanEnd
from ifccheck.model.slabs import Mat
from ifccheck.rules.engine.case import Case, Project
from ifccheck.rules.seismic.zones import inward
from ifccheck.rules.strength.moments import wings_of, with_wings

_PARALLEL_COSINE = 0.94
_SLAB_BOND = Bond(cover=20.0)


class EndMoments(NamedTuple):
    """In N·mm, by the face in tension."""

    of: dict[Face, float]
    slab_steel: float


def end_moments(span: Span, end: SpanEnd, fc: float, case: Case) -> EndMoments:
    x = end.station + 2 * inward(span, end)
    segment = span.line.segment_at(x)
    section, wings = segment.section_at(x), wings_of(span, case.limits(FlexureLimits))
    # Only a bar's level matters, and on the axis more sections come out equal.
    y = round(section.middle[0], 1)
    own = [
        Steel(y, round(run.at(x)[1], 1), run.bar.area, case.fy(segment.member, run.bar))
        for run in span.line.runs_at(x)
    ]
    reach = section.left - wings[0][0], section.right + wings[1][0]
    levels = section.top - max(thickness for _, thickness in wings), section.top
    slab = (
        [Steel(y, *bar) for bar in _slab_bars(span, x, reach, levels, fc, case)] if any(span.flanges) else []
    )
    region = with_wings(section, wings)
    moments = {}
    for face, compressed, steel in ((Face.TOP, BOTTOM, own + slab), (Face.BOTTOM, TOP, own)):
        bending = nominal_moment(reinforced_section(region, steel, fc, block_factor(fc)), compressed)
        moments[face] = bending.moment if bending and steel else 0.0
    return EndMoments(moments, sum(bar.area for bar in slab))


def _slab_bars(
    span: Span, x: float, reach: tuple[float, float], levels: tuple[float, float], fc: float, case: Case
) -> Iterator[tuple[float, float, float]]:
    """Level, developed area and fy. Bars of one level are summed."""
    frame, building, limits = span.line.frame, case.building, case.limits(DevelopmentLimits)
    corners = frame.to_world(np.array([(x, y, z) for y in reach for z in levels]))
    own, areas = {run.bar for run in span.line.runs}, dict[tuple[float, float], float]()
    lengths: dict[tuple[float, float], float] = {}
    # A slab's bars may run on beyond it.
    for slab in filter(
        None, map(building.slab_of.get, building.members_near(box_of(corners), span.section.depth))
    ):
        for mat in slab.mats:
            if abs(mat.frame.axes[0] @ frame.axes[0]) < _PARALLEL_COSINE:
                continue
            at, ys, zs = mat.frame.to_local(corners).T
            start, end, y, z = case.project.once(_table_of, mat)
            here = float(at.mean())
            inside = (start < here) & (here < end) & (y >= ys.min()) & (y <= ys.max()) & (z >= zs.min())
            for index in np.flatnonzero(inside & (z <= zs.max())).tolist():
                run = mat.runs[index]
                if run.bar in own:
                    continue
                own.add(run.bar)
                size, fy = run.bar.size, case.fy(slab.member, run.bar)
                if (size.diameter, fy) not in lengths:
                    lengths[size.diameter, fy] = limits.straight(size, fy, fc, _SLAB_BOND).value
                ends = ((here - run.start, run.start_hook), (run.end - here, run.end_hook))
                share = min(
                    [1.0, *(length / lengths[size.diameter, fy] for length, hook in ends if not hook)]
                )
                key = (round(levels[1] - float(zs.max() - z[index])), fy)
                areas[key] = areas.get(key, 0.0) + share * size.area
    return ((level, round(area), fy) for (level, fy), area in areas.items() if area >= 1)


def _table_of(mat: Mat, project: Project) -> Floats:
    return np.array([(run.start, run.end, *run.points[0, 1:]) for run in mat.runs]).reshape(-1, 4).T
