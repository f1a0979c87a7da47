"""Bars that are in the model more than once."""

from collections.abc import Sequence

import numpy as np

from ifccheck.geometry.arrays import Floats, Ints
from ifccheck.geometry.polylines import Polylines, ranges
from ifccheck.model.elements import Bar

_SAME_PLACE_MM = 1.0
# No grid of bars is square to these, so different boxes seldom come out near each other.
_SKEW = np.array([0.7548, 0.5698, 0.3247, 0.2113, 0.6710, 0.4302])


def duplicates_among(bars: Sequence[Bar], paths: Polylines) -> dict[Bar, Bar]:
    """Each surplus copy, with the first bar of its size that lies in the same place."""
    if not bars:
        return {}
    heads, tails = paths.points[paths.starts], paths.points[paths.lasts]
    # The ends enter in a form that is the same for either direction, and tells crossing diagonals apart.
    chords = tails - heads
    slants = chords * chords[:, [1, 2, 0]] / np.maximum(paths.lengths, 1.0)[:, None]
    diameters = np.array([bar.diameter for bar in bars])
    traits = np.column_stack(
        [paths.boxes.reshape(-1, 6), (heads + tails) / 2, slants / 2, paths.lengths / 4, diameters * 5]
    )
    # Exact copies go first, so that a pile of them costs no more than a pair.
    rows = np.ascontiguousarray(traits.round(2) + 0.0).view(f"V{traits[0].nbytes}").ravel()
    _, firsts, group = np.unique(rows, return_index=True, return_inverse=True)
    original = np.arange(len(bars))
    close = np.sort(firsts[_near_pairs(traits[firsts, :6])])
    for trait in traits.T:
        close = close[np.abs(trait[close[:, 0]] - trait[close[:, 1]]) <= _SAME_PLACE_MM]
    for first, second in sorted(close.tolist()):
        original[second] = min(original[second], original[first])
    original = original[firsts[group]]
    return {bars[copy]: bars[first] for copy, first in enumerate(original.tolist()) if copy != first}


def _near_pairs(corners: Floats) -> Ints:
    """Pairs of rows that include all whose columns differ by no more than the tolerance."""
    keys = corners @ _SKEW
    order = np.argsort(keys)
    following = np.arange(1, len(keys) + 1)
    counts = (
        np.searchsorted(keys[order], keys[order] + _SAME_PLACE_MM * np.abs(_SKEW).sum(), "right") - following
    )
    return np.column_stack([np.repeat(order, counts), order[ranges(following, counts)]])
