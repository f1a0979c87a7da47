"""The members that each bar belongs to."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from ifccheck.geometry.arrays import Floats, Ints
from ifccheck.geometry.boxes import BoxIndex
from ifccheck.geometry.polylines import Polylines, ranges
from ifccheck.model.elements import Bar, Kind, Member
from ifccheck.model.lines import Line, Segment
from ifccheck.model.reinforcement import Run, Spiral

_SAMPLE_STEP_MM = 300.0
_FEWEST_SAMPLES = 5
_MOST_SAMPLES = 200
_STICKS_OUT_MM = (15.0, 60.0)


@dataclass(slots=True)
class Hosting:
    bars_of: dict[Member, dict[Bar, None]] = field(default_factory=dict)
    host_of: dict[Bar, Member] = field(default_factory=dict)
    reinforced: set[Member] = field(default_factory=set)
    """Members with steel of their own, and not just the ends of their neighbours' bars."""
    _shares: dict[Bar, float] = field(default_factory=dict)

    def add(self, bar: Bar, member: Member, share: float) -> None:
        self.bars_of.setdefault(member, {})[bar] = None
        if share > self._shares.get(bar, -np.inf):
            self._shares[bar] = share
            self.host_of[bar] = member


def host_line_bars(line: Line, hosting: Hosting) -> None:
    for stirrups in line.stirrups:
        segment = line.segment_at(stirrups.station)
        for piece in stirrups.pieces:
            hosting.add(piece.bar, segment.member, 1.0)
        if segment.start < stirrups.station < segment.end:
            hosting.reinforced.add(segment.member)
    lengthwise: list[Run | Spiral] = [*line.runs, *line.spirals]
    for bar, start, end in ((each.bar, each.start, each.end) for each in lengthwise):
        for segment, shared in _shared_lengths(line, start, end):
            hosting.add(bar, segment.member, round(shared))
            if start <= (segment.start + segment.end) / 2 <= end:
                hosting.reinforced.add(segment.member)


def _shared_lengths(line: Line, start: float, end: float) -> list[tuple[Segment, float]]:
    shared = [(segment, min(end, segment.end) - max(start, segment.start)) for segment in line.segments]
    return [pair for pair in shared if pair[1] > 0] or [max(shared, key=lambda pair: pair[1])]


def host_loose_bars(
    loose: Ints,
    bars: Sequence[Bar],
    paths: Polylines,
    members: Sequence[Member],
    lined: set[Member],
    hosting: Hosting,
) -> None:
    """Hosts the bars that have no role in a line by the concrete that they lie in, or else next to."""
    for margin in (0.0, *_STICKS_OUT_MM):
        found = list(_inside(loose, paths, members, margin))
        # A slab's or a wall's bar is not the bar of each beam that it crosses.
        elsewhere = {
            bar for member, shares, _ in found if member not in lined for bar, share in shares if share > 0.2
        }
        for member, shares, covers_middle in found:
            for number, share in shares:
                if member not in lined or number not in elsewhere:
                    hosting.add(bars[number], member, share)
            if covers_middle and member not in lined:
                hosting.reinforced.add(member)
        loose = np.array(
            [number for number in loose.tolist() if bars[number] not in hosting.host_of], dtype=np.intp
        )
    hosting.reinforced.update(host for host in set(hosting.host_of.values()) if host not in lined)


def _inside(
    loose: Ints, paths: Polylines, members: Sequence[Member], margin: float
) -> Iterator[tuple[Member, list[tuple[int, float]], bool]]:
    """Each member's bars with the share of each that is inside, and whether they reach across its middle."""
    if not len(loose):
        return
    counts = np.clip(paths.lengths[loose] // _SAMPLE_STEP_MM, _FEWEST_SAMPLES, _MOST_SAMPLES).astype(np.intp)
    samples, firsts = paths.samples(loose, counts), np.cumsum(counts) - counts
    asked, found = BoxIndex(paths.boxes[loose]).pairs(
        np.array([member.solid.box for member in members]), margin
    )
    positions, splits = np.unique(asked, return_index=True)
    for position, near in zip(positions.tolist(), np.split(found, splits[1:]), strict=False):
        member = members[position]
        points = samples[ranges(firsts[near], counts[near])]
        inside = np.logical_or.reduce(
            [member.solid.contains(points + shift) for shift in _shifts(member, margin)]
        )
        if inside.any():
            shares = (
                np.add.reduceat(inside.astype(float), np.cumsum(counts[near]) - counts[near]) / counts[near]
            )
            hosted = list(zip(loose[near[shares > 0]].tolist(), shares[shares > 0].tolist(), strict=True))
            yield member, hosted, member.kind is Kind.SLAB and _surround(points[inside], member)


def _shifts(member: Member, margin: float) -> Floats:
    if not margin:
        return np.zeros((1, 3))
    steps = np.array([[x, y, z] for x in (-1, 0, 1) for y in (-1, 0, 1) for z in (-1, 0, 1)], dtype=float)
    shifts: Floats = margin * steps @ member.axes
    return shifts


def _surround(points: Floats, member: Member) -> bool:
    """Whether some of the points come near the member's middle."""
    half = np.linalg.norm(member.solid.box[1] - member.solid.box[0]) / 2
    return bool(np.linalg.norm(points - member.solid.centre, axis=1).min() < half / 4)
