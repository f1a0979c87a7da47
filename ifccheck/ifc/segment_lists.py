"""The order in which an indexed curve visits its points, and which of them lie inside arcs."""

import operator
from typing import NamedTuple

import numpy as np

from ifccheck.geometry.arrays import Ints
from ifccheck.ifc.entities import Entity, malformed


class Pattern(NamedTuple):
    """The segment list of an indexed curve, which thousands of bars share."""

    order: Ints | None
    highest: int
    mids: tuple[int, ...]
    spans: tuple[float, ...]
    segments: int
    joints: tuple[tuple[int, int], ...]
    """Points that must coincide, where a segment does not start on the index that ended the last."""


def pattern_of(curve: Entity) -> Pattern:
    order: list[int] = []
    mids, spans, joints = [], [], []
    segments = curve.get_argument(1)
    for segment in segments:
        indices = [operator.index(index) - 1 for index in segment.get_argument(0)]
        is_arc = segment.is_a() == "IfcArcIndex"
        if min(indices) < 0 or (len(indices) != 3 if is_arc else segment.is_a() != "IfcLineIndex"):
            raise malformed(curve)
        if not order:
            order.append(indices[0])
        if order[-1] != indices[0]:
            joints.append((order[-1], indices[0]))
        if is_arc:
            mids.append(len(order))
        spans += [1.0] * (1 if is_arc else len(indices) - 1)
        order += indices[1:]
    picks = None if order == list(range(len(order))) else np.array(order)
    return Pattern(picks, max(order), tuple(mids), tuple(spans), len(segments), tuple(joints))
