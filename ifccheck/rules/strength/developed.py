"""How much of each bar of a beam is developed at a station."""

from collections.abc import Iterator, Sequence

import numpy as np

from ifccheck.codes.nsr10.development import DevelopmentLimits
from ifccheck.geometry.arrays import Floats
from ifccheck.model.elements import Bar, Kind
from ifccheck.model.lines import Span, SpanEnd
from ifccheck.model.materials import Dissipation
from ifccheck.model.reinforcement import Run
from ifccheck.rules.anchorage.embedment import NEAR_FACE_MM, Seat, embedded
from ifccheck.rules.bond import bonds_at, ties_along
from ifccheck.rules.engine.case import Case, Project

# No development length is longer.
_AMPLE_DIAMETERS = 120
_TIED_DIAMETERS = 30
_FAR = 1e9


class Bars:
    """A span's longitudinal bars, for one f'c. For `Project.once`.

    A bar gains its strength evenly over its development length, from each end.
    """

    def __init__(self, key: tuple[Span, float], project: Project) -> None:
        self.span, self._fc = span, _ = key
        self.assumed = Case(project)
        self.runs = span.runs
        self.area = np.array([run.bar.area for run in self.runs])
        self.fy = np.array([self.assumed.fy(span.members[0], run.bar) for run in self.runs])
        self._extent = np.array([(run.start, run.end) for run in self.runs]).reshape(-1, 2).T
        position = {run: index for index, run in enumerate(self.runs)}
        laps = [lap for lap in span.line.laps if lap.first in position and lap.second in position]
        self._laps = np.array([(position[lap.first], position[lap.second]) for lap in laps]).reshape(-1, 2).T
        # For each side: where a bar's strength is nil, and the length over which it grows.
        self._tips, self._lengths = self._extent + np.array([[-_FAR], [_FAR]]), np.ones_like(self._extent)
        self._arrives = np.zeros(self._extent.shape, dtype=bool)
        for side, end in enumerate(span.ends):
            self._develop(side, end)

    def _develop(self, side: int, end: SpanEnd) -> None:
        outward = 1.0 if side else -1.0
        coupled = {lap.first if side else lap.second for lap in self.span.line.laps if lap.coupled}
        together: dict[tuple[int, bool], list[int]] = {}
        for index, (run, x) in enumerate(zip(self.runs, self._extent[side].tolist(), strict=True)):
            beyond = outward * (x - end.station)
            self._arrives[side, index] = arrives = beyond > -NEAR_FACE_MM
            if run in coupled or (arrives and end.support is None):
                self._extent[side, index] += outward * NEAR_FACE_MM
            elif beyond < _AMPLE_DIAMETERS * run.bar.diameter:
                is_upper = run.at(x)[1] > self.span.section.middle[1]
                together.setdefault((round(x / 50), is_upper), []).append(index)
        for group in together.values():
            runs = [self.runs[index] for index in group]
            self._tips[side, group], self._lengths[side, group] = zip(*self._ramps(runs, end), strict=True)

    def _ramps(self, runs: Sequence[Run], end: SpanEnd) -> Iterator[tuple[float, float]]:
        """For bars that stop together."""
        line, case = self.span.line, self.assumed
        limits, seat = case.limits(DevelopmentLimits), self._seat(end)
        tip = end.station + seat.inward * seat.reach_of(runs[0])
        along = sorted((tip, tip - seat.inward * _TIED_DIAMETERS * runs[0].bar.diameter))
        x = min(max(sum(along) / 2, self.span.start + 2), self.span.end - 2)
        bonds = bonds_at(line, x, [[run] for run in runs], ties_along(line, *along))
        in_core = case.dissipation is Dissipation.DES and end.support and end.support.kind is Kind.COLUMN
        for run, bond in zip(runs, bonds, strict=True):
            size, fy = run.bar.size, case.fy(seat.member, run.bar)
            reach, length = seat.reach_of(run), limits.straight(size, fy, self._fc, bond).value
            hooked = limits.hooked(size, fy, self._fc).value if seat.hook_of(run) else length
            if reach > seat.depth + size.diameter or (seat.hook_of(run) and 0 < reach < hooked):
                (bar,) = embedded(seat, [run], case.building)
                covered = bool(bar.covered or in_core)
                reach, hooked = (
                    bar.length,
                    limits.hooked(size, fy, self._fc, covered).value if bar.hook else length,
                )
            yield end.station + seat.inward * reach, min(length, hooked)

    def _seat(self, end: SpanEnd) -> Seat:
        line, inward = self.span.line, -1.0 if end is self.span.ends[0] else 1.0
        faces = (end.support.start, end.support.end) if end.support else ()
        depth = max(inward * (x - end.station) for x in (line.start, line.end, *faces))
        holders = end.support.members if end.support else ()
        return Seat(self.span.members[0], line.frame, line, end.station, inward, depth, holders)

    @property
    def changes(self) -> Floats:
        """Where a bar begins, and where it is fully developed."""
        return np.concatenate(
            [*self._extent, self._tips[0] + self._lengths[0], self._tips[1] - self._lengths[1]]
        )

    def areas_at(self, x: Floats, anchored: bool) -> Floats:
        """A row for each station. With `anchored`, bars that reach an end of the span are developed there."""
        at = x[:, None]
        gained = []
        for side, sense in enumerate((1.0, -1.0)):
            share = sense * (at - self._tips[side]) / self._lengths[side]
            share = np.where(sense * (at - self._extent[side]) >= 0, share, 0.0)
            gained.append(np.where(self._arrives[side], 1.0, share) if anchored else share)
        areas: Floats = self.area * np.minimum(np.minimum(*gained), 1.0)
        if self._laps.size:
            first, second = self._laps
            one_bar = np.maximum(self.area[first], self.area[second])
            kept = one_bar / np.maximum(areas[:, first] + areas[:, second], one_bar)
            areas[:, first] *= kept
            areas[:, second] *= kept
        return areas

    def places_at(self, x: Floats) -> Floats:
        """y and z, each with a row for each station, or one for all."""
        ends = np.array([run.points[[0, -1], 1:] for run in self.runs]).reshape(-1, 2, 2)
        places = ends[:, 0].T[:, None, :]
        slanted = np.abs(ends[:, 0] - ends[:, 1]).max(axis=1).tolist()
        bent = [i for i, run in enumerate(self.runs) if slanted[i] > 0.5 or len(run.points) > 2]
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
