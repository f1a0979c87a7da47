"""A frame beam's top and bottom bars along its span, and the moments that they resist."""

from itertools import pairwise
from typing import NamedTuple

from ifccheck.mechanics.bending import BOTTOM, TOP, nominal_moment
from ifccheck.mechanics.section import Steel, block_factor, reinforced_section
from ifccheck.model.lines import Face, Span
from ifccheck.model.reinforcement import Run
from ifccheck.rules.engine.case import Case, Project

# Bars that butt, or meet in a coupler, leave no longer a gap.
_SHORTEST_STRETCH_MM = 52.0
# Bars stop or begin their hook this near to a free end.
_FREE_END_MM = 200.0


class Stretch(NamedTuple):
    """A length in which the bars do not change. Laps count once."""

    start: float
    end: float
    bars: dict[Face, list[Run]]

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2


def stretches_of(span: Span, project: Project) -> list[Stretch]:
    margins = [0.0 if end.support else min(_FREE_END_MM, span.length / 4) for end in span.ends]
    start, end = span.start + margins[0], span.end - margins[1]
    changes = {round(x) for run in span.runs for x in (run.start, run.end) if start < x < end}
    limits = [(a, b) for a, b in pairwise([start, *sorted(changes), end]) if b - a > _SHORTEST_STRETCH_MM]
    return [
        Stretch(a, b, {face: span.line.face_at((a + b) / 2, face) for face in Face})
        for a, b in limits or [(start, end)]
    ]


def depths_of(span: Span, stretch: Stretch, x: float) -> list[float]:
    """d at a station, for each face that has bars."""
    section = span.line.section_at(x)
    depths = []
    for face, runs in stretch.bars.items():
        if runs:
            z = sum(run.bar.area * run.at(x)[1] for run in runs) / sum(run.bar.area for run in runs)
            depths.append(z - section.bottom if face is Face.TOP else section.top - z)
    return depths


def stretch_at(stretches: list[Stretch], x: float) -> Stretch:
    return min(stretches, key=lambda stretch: max(stretch.start - x, x - stretch.end))


def beam_moment(span: Span, stretch: Stretch, x: float, tension: Face, fc: float, case: Case) -> float:
    """Mn of the beam's own section, in N·mm."""
    if not stretch.bars[tension]:
        return 0.0
    segment = span.line.segment_at(x)
    section = segment.section_at(x)
    # Only a bar's level matters, and on the axis more sections come out equal.
    steel = [
        Steel(section.middle[0], round(run.at(x)[1], 1), run.bar.area, case.fy(segment.member, run.bar))
        for runs in stretch.bars.values()
        for run in runs
    ]
    analysed = reinforced_section(section.region, steel, fc, block_factor(fc))
    bending = nominal_moment(analysed, BOTTOM if tension is Face.TOP else TOP)
    return bending.moment if bending else 0.0
