"""How much of each bar of a beam is developed at a station."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ifccheck.codes.nsr10.development import Bond, DevelopmentLimits
from ifccheck.geometry.arrays import Floats
from ifccheck.model.bar_sizes import BarSize
from ifccheck.model.elements import Bar, Kind
from ifccheck.model.lines import Span, SpanEnd
from ifccheck.model.materials import Dissipation
from ifccheck.model.reinforcement import Run
from ifccheck.rules.anchorage.embedment import NEAR_FACE_MM, Embedded, Seat, embedded
from ifccheck.rules.bond import bonds_at, ties_along
from ifccheck.rules.engine.case import Case, Project

# No development length is longer.
_AMPLE_DIAMETERS = 120
_TIED_DIAMETERS = 30
_FAR = np.array([[-1e9], [1e9]])


class _Tip(NamedTuple):
    """An end of a bar, and what anchors it."""

    side: int
    position: int
    station: float
    bond: Bond
    hooked: bool
    covered: bool


class _Layout:
    """What does not depend on f'c. For `Project.once`."""

    def __init__(self, span: Span, project: Project) -> None:
        self.span, self.assumed = span, Case(project)
        self.runs = runs = span.runs
        self.area = np.array([run.bar.area for run in runs])
        self.fy = np.array([self.assumed.fy(span.members[0], run.bar) for run in runs])
        self.extent = np.array([(run.start, run.end) for run in runs]).reshape(-1, 2).T
        position = {run: index for index, run in enumerate(runs)}
        laps = [lap for lap in span.line.laps if lap.first in position and lap.second in position]
        self.laps = np.array([(position[lap.first], position[lap.second]) for lap in laps]).reshape(-1, 2).T
        self.arrives = np.zeros(self.extent.shape, dtype=bool)
        self.tips = [
            tip for side in (0, 1) for group in self._groups(side) for tip in self._tips(side, group)
        ]
        ends = np.array([(run.points[0], run.points[-1]) for run in runs]).reshape(-1, 2, 3)[:, :, 1:]
        self.places = ends[:, 0].T[:, None, :]
        slants = np.abs(ends[:, 0] - ends[:, 1]).max(axis=1).tolist()
        self.bent = [index for index, run in enumerate(runs) if slants[index] > 0.5 or len(run.points) > 2]

    def _groups(self, side: int) -> Iterable[list[int]]:
        """The bars that stop together, near enough for it to matter."""
        end, outward, middle = self.span.ends[side], 1.0 if side else -1.0, self.span.section.middle[1]
        coupled = {lap.first if side else lap.second for lap in self.span.line.laps if lap.coupled}
        together: dict[tuple[int, bool], list[int]] = {}
        for index, (run, x) in enumerate(zip(self.runs, self.extent[side].tolist(), strict=True)):
            beyond = outward * (x - end.station)
            self.arrives[side, index] = arrives = beyond > -NEAR_FACE_MM
            if run in coupled or (arrives and end.support is None):
                self.extent[side, index] += outward * NEAR_FACE_MM
            elif beyond < _AMPLE_DIAMETERS * run.bar.diameter:
                together.setdefault((round(beyond / 50 + 0.137), run.at(x)[1] > middle), []).append(index)
        return together.values()

    def _tips(self, side: int, group: list[int]) -> Iterator[_Tip]:
        end, runs, case = self.span.ends[side], [self.runs[index] for index in group], self.assumed
        seat = self._seat(end)
        in_core = case.dissipation is Dissipation.DES and end.support and end.support.kind is Kind.COLUMN
        tip = end.station + seat.inward * seat.reach_of(runs[0])
        bars = [Embedded(run, seat.reach_of(run), seat.hook_of(run), False) for run in runs]
        if bars[0].length > 0 and any(
            bar.length > seat.depth + 1 or (bar.hook and not in_core) for bar in bars
        ):
            bars = embedded(seat, runs, case.building)
        for index, bar, bond in zip(group, bars, self._bonds(runs, tip, seat.inward), strict=True):
            station = end.station + seat.inward * bar.length
            yield _Tip(side, index, station, bond, bar.hook is not None, bar.covered or bool(in_core))

    def _bonds(self, runs: list[Run], tip: float, outward: float) -> list[Bond]:
        line, span = self.span.line, self.span
        along = sorted((tip, tip - outward * _TIED_DIAMETERS * runs[0].bar.diameter))
        x = min(max(sum(along) / 2, span.start + 2), span.end - 2)
        return bonds_at(line, x, [[run] for run in runs], ties_along(line, *along))

    def _seat(self, end: SpanEnd) -> Seat:
        line, inward = self.span.line, -1.0 if end is self.span.ends[0] else 1.0
        faces = (end.support.start, end.support.end) if end.support else ()
        depth = max(inward * (x - end.station) for x in (line.start, line.end, *faces))
        holders = end.support.members if end.support else ()
        return Seat(self.span.members[0], line.frame, line, end.station, inward, depth, holders)


@lru_cache(maxsize=4096)
def _length(
    limits: DevelopmentLimits, size: BarSize, fy: float, fc: float, bond: Bond, hooked: bool, covered: bool
) -> float:
    straight = limits.straight(size, fy, fc, bond).value
    return min(straight, limits.hooked(size, fy, fc, covered).value) if hooked else straight


class Bars:
    """A span's longitudinal bars, for one f'c. For `Project.once`.

    A bar gains its strength evenly over its development length, from each end.
    """

    def __init__(self, key: tuple[Span, float], project: Project) -> None:
        self.span, fc = key
        self._layout = layout = project.once(_Layout, self.span)
        self.assumed, self.runs, self.fy = layout.assumed, layout.runs, layout.fy
        limits, fy = project.edition.limits(DevelopmentLimits), self.fy.tolist()
        # For each side: where a bar's strength is nil, and the length over which it grows.
        self._tips, self._lengths = layout.extent + _FAR, np.ones_like(layout.extent)
        for side, index, station, bond, hooked, covered in layout.tips:
            self._tips[side, index] = station
            self._lengths[side, index] = _length(
                limits, self.runs[index].bar.size, fy[index], fc, bond, hooked, covered
            )

    @property
    def changes(self) -> Floats:
        """Where a bar begins, and where it is fully developed."""
        return np.concatenate(
            [*self._layout.extent, self._tips[0] + self._lengths[0], self._tips[1] - self._lengths[1]]
        )

    def areas_at(self, x: Floats, anchored: bool) -> Floats:
        """A row for each station. With `anchored`, bars that reach an end of the span are developed there."""
        at = x[:, None]
        gained = []
        for side, sense in enumerate((1.0, -1.0)):
            share = sense * (at - self._tips[side]) / self._lengths[side]
            share = np.where(sense * (at - self._layout.extent[side]) >= 0, share, 0.0)
            gained.append(np.where(self._layout.arrives[side], 1.0, share) if anchored else share)
        areas: Floats = self._layout.area * np.minimum(np.minimum(*gained), 1.0)
        if self._layout.laps.size:
            first, second = self._layout.laps
            one_bar = np.maximum(self._layout.area[first], self._layout.area[second])
            kept = one_bar / np.maximum(areas[:, first] + areas[:, second], one_bar)
            areas[:, first] *= kept
            areas[:, second] *= kept
        return areas

    def places_at(self, x: Floats) -> Floats:
        """y and z, each with a row for each station, or one for all."""
        places, bent = self._layout.places, self._layout.bent
        if bent:
            places = places.repeat(len(x), axis=1)
            for index in bent:
                xs, ys, zs = self.runs[index].points.T
                places[:, :, index] = np.interp(x, xs, ys), np.interp(x, xs, zs)
        return places

    def near(self, x: float, upper: bool | None = None) -> tuple[Bar, ...]:
        """Those at a station, or only those of one half of the depth."""
        middle = self.span.line.section_at(x).middle[1]
        return tuple(
            run.bar
            for run in self.runs
            if run.start - NEAR_FACE_MM <= x <= run.end + NEAR_FACE_MM
            and upper in (None, run.at(x)[1] > middle)
        )
