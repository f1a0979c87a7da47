"""Chains of straight pieces and three-point arcs, and their polylines."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ifccheck.geometry.arrays import Floats, Ints, length_of, lengths_of

MAX_TURN = math.radians(15)
_MIN_TURN = math.radians(0.5)
_STRAIGHT = 1e-7


class Chain(NamedTuple):
    knots: Floats
    mids: tuple[int, ...] = ()
    """Each is the index of a knot that lies inside an arc, from the knot before it to the one after."""


class _Arcs(NamedTuple):
    start: Floats
    tangent: Floats
    inward: Floats
    """Tangent and inward are as long as the radius."""
    sweep: Floats

    def at(self, which: Ints, angles: Floats) -> Floats:
        points = self.start.take(which, axis=0)
        points += np.sin(angles)[:, None] * self.tangent.take(which, axis=0)
        points += (1 - np.cos(angles))[:, None] * self.inward.take(which, axis=0)
        return points


def _arcs_through(start: Floats, mid: Floats, end: Floats) -> _Arcs:
    """Three points in a line have no sweep. An arc that ends where it starts has no plane, and gets NaN."""
    to_mid, to_end, onward = mid - start, end - start, end - mid
    normal = np.cross(to_mid, to_end)
    area, first, chord = lengths_of(normal), lengths_of(to_mid), lengths_of(to_end)
    sweep = 2 * np.arctan2(area, np.einsum("ij,ij->i", to_mid, onward))
    lever = (first**2)[:, None] * to_end - (chord**2)[:, None] * to_mid
    inward = np.cross(lever, normal) / (2 * area**2)[:, None]
    tangent = np.cross(inward, normal) / area[:, None]
    straight = (sweep < _STRAIGHT) | ((area == 0) & (first * lengths_of(onward) == 0))
    sweep[straight] = inward[straight] = tangent[straight] = 0
    return _Arcs(start, tangent, inward, sweep)


def point_on_arc(knots: Floats, fraction: float) -> Floats:
    with np.errstate(all="ignore"):
        arc = _arcs_through(knots[:1], knots[1:2], knots[2:])
        point: Floats = arc.at(np.zeros(1, dtype=np.intp), arc.sweep * fraction)[0]
    return point if arc.sweep[0] else knots[0] + fraction * (knots[2] - knots[0])


def sweeps_of(chain: Chain) -> Floats:
    mids = np.array(chain.mids, dtype=np.intp)
    with np.errstate(all="ignore"):
        return _arcs_through(chain.knots[mids - 1], chain.knots[mids], chain.knots[mids + 1]).sweep


def tessellate(chains: Sequence[Chain], sag: float, gap: float) -> list[Floats]:
    """Polylines that stray at most `sag` from their arcs. Neighbours closer than `gap` become one point."""
    bounds = np.cumsum([0, *(len(chain.knots) for chain in chains)])
    points = np.concatenate([chain.knots for chain in chains])
    mids = np.array([mid for chain in chains for mid in chain.mids], dtype=np.intp)
    with np.errstate(all="ignore"):
        if len(mids):
            mids += np.repeat(bounds[:-1], [len(chain.mids) for chain in chains])
            points, places = _expand_arcs(points, mids, sag)
            bounds = places[bounds]
        repeats = np.flatnonzero(lengths_of(np.diff(points, axis=0)) < gap) + 1
    repeats = np.setdiff1d(repeats, bounds)
    if len(repeats):
        points = np.delete(points, repeats, axis=0)
        bounds = bounds - np.searchsorted(repeats, bounds)
    return [points[start:end] for start, end in pairwise(bounds.tolist())]


def _expand_arcs(knots: Floats, mids: Ints, sag: float) -> tuple[Floats, Ints]:
    """Put the inner points of each arc in place of its middle knot. Also says where each knot went."""
    arcs = _arcs_through(knots[mids - 1], knots[mids], knots[mids + 1])
    step = np.clip(np.sqrt(8 * sag / lengths_of(arcs.inward)), _MIN_TURN, MAX_TURN)
    steps = np.nan_to_num(np.ceil(arcs.sweep / step - 1e-6), nan=2).clip(1).astype(np.intp)
    counts = np.ones(len(knots), dtype=np.intp)
    counts[mids] = inner = steps - 1
    places = np.concatenate([[0], np.cumsum(counts)])
    which = np.repeat(np.arange(len(mids)), inner)
    rank = np.arange(len(which)) - np.repeat(np.cumsum(inner) - inner, inner)
    points = np.repeat(knots, counts, axis=0)
    points[places[mids][which] + rank] = arcs.at(which, (rank + 1) * (arcs.sweep / steps)[which])
    return points, places


def fillet(corners: Floats, radius: float) -> Chain:
    """Round every corner of a polyline. Where its legs are too short, a corner gets the radius that fits."""
    closed = len(corners) > 3 and length_of(corners[0] - corners[-1]) < radius * 1e-6
    if closed:
        seam = (corners[0] + corners[1]) / 2
        corners = np.vstack([seam, corners[1:], seam])
    legs = np.diff(corners, axis=0)
    lengths = lengths_of(legs)
    ways = legs / lengths[:, None]
    turns = np.arccos(np.einsum("ij,ij->i", ways[:-1], ways[1:]).clip(-1, 1))
    wanted = np.concatenate([[0], radius * np.tan(turns / 2), [0]])
    room = lengths / np.maximum(wanted[:-1] + wanted[1:], lengths)
    setbacks = wanted[1:-1] * np.minimum(room[:-1], room[1:])
    knots, mids = [corners[0]], []
    for corner, before, after, turn, setback in zip(
        corners[1:-1], ways[:-1], ways[1:], turns, setbacks, strict=True
    ):
        if not 1e-4 < turn < math.pi - 1e-4:
            knots.append(corner)
            continue
        crown = corner + (after - before) * setback * math.tan(turn / 4) / length_of(after - before)
        mids.append(len(knots) + 1)
        knots += [corner - before * setback, crown, corner + after * setback]
    return Chain(np.array([*knots, corners[-1]]), tuple(mids))
