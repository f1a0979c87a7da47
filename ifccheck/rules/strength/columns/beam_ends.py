"""The nominal moments of a beam at the face of a joint, with its flange and the slab's bars in it."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from shapely.geometry.base import BaseGeometry

from ifccheck.codes.nsr10.development import Bond, DevelopmentLimits
from ifccheck.codes.nsr10.flexure import FlexureLimits
from ifccheck.geometry.arrays import Floats
from ifccheck.geometry.boxes import box_of
from ifccheck.mechanics.bending import BOTTOM, TOP, nominal_moment
from ifccheck.mechanics.section import Steel, block_factor, reinforced_section
from ifccheck.model.bar_sizes import BarSize
from ifccheck.model.lines import Face, Span, SpanEnd
from ifccheck.model.slabs import Mat
from ifccheck.rules.engine.case import Case, Project
from ifccheck.rules.seismic.zones import inward
from ifccheck.rules.strength.moments import wings_of, with_wings

_PARALLEL_COSINE = 0.94
_SLAB_BOND = Bond(cover=20.0)


class _SlabBar(NamedTuple):
    level: float
    size: BarSize
    fy: float
    embedded: float
    """To its nearer straight end."""


class BeamEnd(NamedTuple):
    """A value, so that ends that are alike are analysed once."""

    region: BaseGeometry
    own: tuple[Steel, ...]
    slab: tuple[_SlabBar, ...]


class EndMoments(NamedTuple):
    of: dict[Face, float]
    """In N·mm, by the face in tension."""
    slab_steel: float


def beam_end(span: Span, end: SpanEnd, case: Case) -> BeamEnd:
    x = end.station + 2 * inward(span, end)
    segment = span.line.segment_at(x)
    section, wings = segment.section_at(x), wings_of(span, case.limits(FlexureLimits))
    # Only a bar's level matters.
    own = (
        Steel(0.0, round(run.at(x)[1], 1), run.bar.area, case.fy(segment.member, run.bar))
        for run in span.line.runs_at(x)
    )
    reach = section.left - wings[0][0], section.right + wings[1][0]
    levels = section.top - max(thickness for _, thickness in wings), section.top
    slab = tuple(_slab_bars(span, x, reach, levels, case)) if any(span.flanges) else ()
    return BeamEnd(with_wings(section, wings), tuple(own), slab)


@lru_cache(maxsize=1024)
def end_moments(end: BeamEnd, fc: float, limits: DevelopmentLimits) -> EndMoments:
    slab = [
        Steel(
            0.0, level, size.area * min(embedded / limits.straight(size, fy, fc, _SLAB_BOND).value, 1.0), fy
        )
        for level, size, fy, embedded in end.slab
    ]
    moments = {}
    for face, compressed, steel in ((Face.TOP, BOTTOM, (*end.own, *slab)), (Face.BOTTOM, TOP, end.own)):
        bending = nominal_moment(reinforced_section(end.region, steel, fc, block_factor(fc)), compressed)
        moments[face] = bending.moment if bending and steel else 0.0
    return EndMoments(moments, sum(bar.area for bar in slab))


def _slab_bars(
    span: Span, x: float, reach: tuple[float, float], levels: tuple[float, float], case: Case
) -> Iterator[_SlabBar]:
    frame, building = span.line.frame, case.building
    corners = frame.to_world(np.array([(x, y, z) for y in reach for z in levels]))
    counted = {run.bar for run in span.line.runs}
    # A slab's bars may run on beyond it.
    near = map(building.slab_of.get, building.members_near(box_of(corners), span.section.depth))
    for slab, mat in ((each, mat) for each in near if each for mat in each.mats):
        if abs(mat.frame.axes[0] @ frame.axes[0]) < _PARALLEL_COSINE:
            continue
        at, ys, zs = mat.frame.to_local(corners).T.tolist()
        here, (across, order) = sum(at) / len(at), case.project.once(_in_order, mat)
        first, last = across.searchsorted((min(ys), max(ys))).tolist()
        for run in (mat.runs[index] for index in order[first:last]):
            z = run.at(here)[1]
            if run.start + 1 < here < run.end - 1 and min(zs) <= z <= max(zs) and run.bar not in counted:
                counted.add(run.bar)
                ends = ((here - run.start, run.start_hook), (run.end - here, run.end_hook))
                embedded = min((round(length) for length, hook in ends if not hook), default=math.inf)
                yield _SlabBar(
                    round(levels[1] - max(zs) + z), run.bar.size, case.fy(slab.member, run.bar), embedded
                )


def _in_order(mat: Mat, project: Project) -> tuple[Floats, list[int]]:
    """The places of a mat's bars across it, rising, and their positions in the mat."""
    across = np.array([run.points[0, 1] for run in mat.runs])
    order = across.argsort()
    return across[order], order.tolist()
