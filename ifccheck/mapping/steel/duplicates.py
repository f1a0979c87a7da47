"""Bars that are in the model more than once."""

from collections.abc import Sequence

import numpy as np
from scipy.spatial import KDTree

from ifccheck.geometry.polylines import Polylines
from ifccheck.model.elements import Bar

_SAME_PLACE_MM = 1.0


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
    # A tree is quick in few dimensions, and the two corners of a box leave few pairs to look at.
    tree = KDTree(traits[firsts, :6], balanced_tree=False, compact_nodes=False)
    close = np.sort(firsts[tree.query_pairs(_SAME_PLACE_MM, p=np.inf, output_type="ndarray")])
    close = close[(np.abs(traits[close[:, 0]] - traits[close[:, 1]]) <= _SAME_PLACE_MM).all(axis=1)]
    for first, second in sorted(close.tolist()):
        original[second] = min(original[second], original[first])
    original = original[firsts[group]]
    return {bars[copy]: bars[first] for copy, first in enumerate(original.tolist()) if copy != first}
