"""Finds the least covers without probing every bar at every face."""

from dataclasses import dataclass

import numpy as np

from ifccheck.geometry.arrays import Floats, Ints
from ifccheck.geometry.polylines import Polylines
from ifccheck.geometry.surface import Approaches, Surface, in_steps
from ifccheck.model.lines import TOLERANCE_MM

SHORT_MM = -TOLERANCE_MM - 1e-6
"""A lesser margin is a fault."""
_ALIKE_MM = 0.05
# Most faces near a bar are exposed, so the nearest few usually settle it.
_TRIED_IN_EACH_ROUND = (1, 6, np.inf)


@dataclass(frozen=True, slots=True, eq=False)
class Candidates:
    rods: Polylines
    radii: Floats
    pieces: Approaches
    required: Floats
    owner: Ints
    """The member that answers for each piece."""
    case: Ints
    """The same for the pieces of which only the worst is told. Numbered from zero."""


def measured(found: Candidates, surface: Surface) -> tuple[Floats, Floats]:
    """Covers and their points: sure for the worst of each faulty case and each owner, else maybe infinite."""
    pieces, count = found.pieces, len(found.owner)
    leaves = pieces.least + pieces.radius < -_ALIKE_MM
    at_worst = np.where(leaves, -np.inf, pieces.least - found.required)
    groups = np.where(at_worst < SHORT_MM, found.case, count + found.owner)
    depths, points = np.full(count, np.inf), np.empty((count, 3))
    of_case, of_owner = np.full(count, np.inf), np.full(found.owner.max(initial=0) + 1, np.inf)
    waiting = np.flatnonzero(~leaves)
    # One key sorts faster than two. Margins lie within 200 mm of zero.
    waiting = waiting[np.argsort(groups[waiting] * 500.0 + in_steps(at_worst[waiting]), kind="stable")]
    rows = np.flatnonzero(leaves)
    for tried in _TRIED_IN_EACH_ROUND:
        places = np.arange(len(waiting))
        now = places - np.maximum.accumulate(places * (np.diff(groups[waiting], prepend=-1) != 0)) < tried
        rows, waiting = np.concatenate([rows, waiting[now]]), waiting[~now]
        depths[rows], points[rows] = surface.least_exposed(found.rods, pieces[rows])
        if len(out := rows[depths[rows] + pieces.radius[rows] < -_ALIKE_MM]):
            farthest, tips = surface.farthest_out(found.rods, found.radii, pieces[out])
            farther = farthest < depths[out] - _ALIKE_MM
            depths[out[farther]], points[out[farther]] = farthest[farther], tips[farther]
        margins = depths[rows] - found.required[rows]
        np.minimum.at(of_case, found.case[rows], margins)
        np.minimum.at(of_owner, found.owner[rows], margins)
        to_beat = np.maximum(of_owner - _ALIKE_MM, SHORT_MM)[found.owner[waiting]]
        to_beat = np.minimum(to_beat, of_case[found.case[waiting]] - _ALIKE_MM)
        rows, waiting = rows[:0], waiting[at_worst[waiting] < to_beat]
        if not len(waiting):
            break
    return depths, points
