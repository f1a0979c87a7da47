"""The bars in and around a line, as boxes in its frame."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ifccheck.geometry.arrays import Floats, Ints
from ifccheck.geometry.boxes import BoxIndex, box_of
from ifccheck.geometry.polylines import Polylines
from ifccheck.model.lines import Line
from ifccheck.model.sections import Section

# Far enough to see the next two bars of a slab beside a beam.
_SIDEWAYS_MM = 700.0
_ABOVE_AND_BELOW_MM = 100.0


@dataclass(frozen=True, slots=True, eq=False)
class Surroundings:
    line: Line
    bars: Ints
    """Positions among the building's bars."""
    low: Floats
    high: Floats
    start: float
    end: float
    """Of the line, its end supports included."""


def section_box(section: Section) -> list[list[float]]:
    return [[section.left, section.bottom], [section.right, section.top]]


def section_boxes(line: Line, stations: Floats) -> Floats:
    """The (y, z) box of the section at each station."""
    samples = [
        sample
        for s in line.segments
        for sample in s.profile or ((s.start + 0.5, s.section), (s.end - 0.5, s.section))
    ]
    samples.sort(key=lambda sample: sample[0])
    xs = np.array([x for x, _ in samples])
    boxes = np.array([section_box(section) for _, section in samples])
    return boxes[np.searchsorted((xs[1:] + xs[:-1]) / 2, stations)]


def surroundings_of(lines: Sequence[Line], paths: Polylines, chosen: Ints) -> list[Surroundings]:
    index = BoxIndex(paths.boxes[chosen])
    return [_surroundings(line, paths, chosen, index) for line in lines]


def _surroundings(line: Line, paths: Polylines, chosen: Ints, index: BoxIndex) -> Surroundings:
    start = min([line.start, *(support.start for support in line.supports)])
    end = max([line.end, *(support.end for support in line.supports)])
    outlines = np.array(
        [
            section_box(s)
            for segment in line.segments
            for s in (segment.section, *dict(segment.profile).values())
        ]
    )
    margin = np.array([_SIDEWAYS_MM, _ABOVE_AND_BELOW_MM])
    low, high = outlines[:, 0].min(axis=0) - margin, outlines[:, 1].max(axis=0) + margin
    # In lengths, since the box of a whole skew line would take in half the floor.
    xs = np.linspace(start - _SIDEWAYS_MM, end + _SIDEWAYS_MM, int((end - start) // 6000) + 2)
    rings = line.frame.to_world(
        np.array([[[x, y, z] for y in (low[0], high[0]) for z in (low[1], high[1])] for x in xs])
    )
    boxes = np.array([box_of(rings[i : i + 2].reshape(-1, 3)) for i in range(len(xs) - 1)])
    bars = chosen[np.unique(index.pairs(boxes)[1])]
    local = paths.boxes_in(line.frame, bars)
    near = ((local[:, 1, 1:] >= low) & (local[:, 0, 1:] <= high)).all(axis=1)
    return Surroundings(line, bars[near], local[near, 0], local[near, 1], start, end)
