"""The laps of a line or a slab, gathered by place, with what surrounds each."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ifccheck.codes.nsr10.development import Bond
from ifccheck.geometry.arrays import Floats
from ifccheck.geometry.frame import Frame
from ifccheck.model.elements import Bar, Kind, Member
from ifccheck.model.lines import TOLERANCE_MM, Face, Line
from ifccheck.model.reinforcement import Lap, Run
from ifccheck.model.slabs import Mat, Slab
from ifccheck.rules.bond import Ties, bonds_at, ties_along
from ifccheck.rules.engine.case import Project
from ifccheck.rules.engine.finding import Place
from ifccheck.rules.engine.subjects import lines, slabs
from ifccheck.rules.splices.breaks import breaks_in

_SAME_PLACE_MM = 50.0


class Splice(NamedTuple):
    lap: Lap
    bond: Bond
    share: float
    """Of its face's steel, the part that is lapped along it."""
    ties: Ties | None = None

    @property
    def bars(self) -> tuple[Bar, Bar]:
        """The thinner, then the thicker."""
        a, b = self.lap.first.bar, self.lap.second.bar
        return (a, b) if a.diameter <= b.diameter else (b, a)


@dataclass(frozen=True, slots=True, eq=False)
class Site:
    """The laps at one place of one face."""

    member: Member
    frame: Frame
    line: Line | None
    splices: tuple[Splice, ...]

    @property
    def in_column(self) -> bool:
        return self.line is not None and self.line.kind is Kind.COLUMN

    def along(self, lap: Lap) -> Place:
        y, z = lap.first.at(lap.middle)
        return self._place(lap, (lap.start, y, z), (lap.end, y, z))

    def across(self, lap: Lap) -> Place:
        x = lap.middle
        return self._place(lap, (x, *lap.first.at(x)), (x, *lap.second.at(x)))

    def _place(self, lap: Lap, *ends: tuple[float, float, float]) -> Place:
        a, b = (self.frame.point(*end) for end in ends)
        stretch = (min(lap.start, lap.end), max(lap.start, lap.end)) if self.line else None
        return Place((a + b) / 2, (a, b), self.line, stretch)


def lap_hosts(project: Project) -> list[Line | Slab]:
    return [*lines(project), *slabs(project)]


def sites_of(host: Line | Slab, project: Project) -> list[Site]:
    if isinstance(host, Line):
        return [site for site in _line_sites(host) if site.member.covered]
    return [site for mat in host.mats for site in _mat_sites(host, mat)]


def by_place(laps: Iterable[Lap]) -> list[list[Lap]]:
    """Laps that begin or end together. Staggered ones are in different places."""
    places: list[list[Lap]] = []
    for lap in sorted(laps, key=lambda lap: lap.middle):
        last = places[-1][-1] if places else None
        if last and lap.middle - last.middle <= max(min(lap.length, last.length) / 2, _SAME_PLACE_MM):
            places[-1].append(lap)
        else:
            places.append([lap])
    return places


def _of_bars(laps: Iterable[Lap]) -> list[Lap]:
    return [lap for lap in laps if not (lap.coupled or lap.first.bar.is_wire or lap.second.bar.is_wire)]


def _steel(lap: Lap) -> float:
    return min(lap.first.bar.area, lap.second.bar.area)


def _overlap(a: Lap, b: Lap) -> bool:
    return a is b or min(a.end, b.end) - max(a.start, b.start) > TOLERANCE_MM


def _line_sites(line: Line) -> Iterator[Site]:
    start = min([line.start, *(support.start for support in line.supports)])
    end = max([line.end, *(support.end for support in line.supports)])
    by_face: dict[Face | None, list[Lap]] = {}
    for lap in _of_bars([*line.laps, *breaks_in(line)]):
        if start - _SAME_PLACE_MM <= lap.middle <= end + _SAME_PLACE_MM:
            by_face.setdefault(_face_of(line, lap), []).append(lap)
    for face, laps in by_face.items():
        for place in by_place(laps):
            alike: dict[tuple[int, int], list[Lap]] = {}
            for lap in place:
                alike.setdefault((round(lap.start), round(lap.end)), []).append(lap)
            splices = [splice for group in alike.values() for splice in _splices(line, face, group, laps)]
            member = line.segment_at((place[0].middle + place[-1].middle) / 2).member
            yield Site(member, line.frame, line, tuple(splices))


def _face_of(line: Line, lap: Lap) -> Face | None:
    """None in a column, and for the bars along a beam's sides."""
    if line.kind is Kind.COLUMN:
        return None
    section = line.section_at(lap.middle)
    height = (lap.first.at(lap.middle)[1] + lap.second.at(lap.middle)[1]) / 2 - section.middle[1]
    if abs(height) < section.depth / 10:
        return None
    return Face.TOP if height > 0 else Face.BOTTOM


def _splices(line: Line, face: Face | None, group: list[Lap], on_face: list[Lap]) -> Iterator[Splice]:
    """For laps with the same two ends."""
    first = group[0]
    together = [*group, *(lap for lap in on_face if lap not in group and _overlap(lap, first))]
    lapped = {run for lap in together for run in (lap.first, lap.second)}
    crossing = line.face_at(first.middle, face) if face else line.runs_at(first.middle)
    steel = sum(_steel(lap) for lap in together)
    share = steel / (steel + sum(run.bar.area for run in crossing if run not in lapped))
    ties = ties_along(line, first.start, first.end)
    bonds = bonds_at(line, first.middle, [(lap.first, lap.second) for lap in together], ties)
    return (Splice(lap, bond, share, ties) for lap, bond in zip(group, bonds, strict=False))


def _mat_sites(slab: Slab, mat: Mat) -> Iterator[Site]:
    laps = _of_bars(mat.laps)
    if not laps:
        return
    top = _top_of(slab, mat)
    for is_upper in (True, False):

        def on_face(run: Run, is_upper: bool = is_upper) -> bool:
            return (top - float(run.points[0, 2]) < slab.thickness / 2 - TOLERANCE_MM) is is_upper

        own = [lap for lap in laps if on_face(lap.first)]
        layer = _Layer(own, [run for run in mat.runs if on_face(run) and not run.bar.is_wire])
        for place in by_place(own):
            splices = (layer.splice(lap, slab, mat) for lap in place)
            yield Site(slab.member, mat.frame, None, tuple(splices))


class _Layer:
    """The bars of one face of a slab in one direction, in order across it."""

    _STRIP_MM = 1000.0

    def __init__(self, laps: Sequence[Lap], runs: Sequence[Run]) -> None:
        self._laps = self._table(
            (*_ys(lap), lap.start, lap.end, _steel(lap), lap.first.bar.diameter) for lap in laps
        )
        self._runs = self._table((float(r.points[0, 1]), 0.0, r.start, r.end, r.bar.area, 0.0) for r in runs)

    @staticmethod
    def _table(rows: Iterable[tuple[float, ...]]) -> Floats:
        return np.array(sorted(rows)).reshape(-1, 6).T.copy()

    def _strip(self, table: Floats, y: float) -> Floats:
        low, high = table[0].searchsorted((y - self._STRIP_MM, y + self._STRIP_MM))
        return table[:, low:high]

    def splice(self, lap: Lap, slab: Slab, mat: Mat) -> Splice:
        (low, high), x, db = _ys(lap), lap.middle, lap.first.bar.diameter
        laps, runs = self._strip(self._laps, low), self._strip(self._runs, low)
        laps = laps[:, (laps[2] < lap.end - TOLERANCE_MM) & (laps[3] > lap.start + TOLERANCE_MM)]
        clear = [
            max(a - high, low - b) - (db + other) / 2
            for a, b, other in zip(*laps[[0, 1, 5]].tolist(), strict=True)
            if a != low
        ]
        doubled = laps[4, (laps[2] <= x) & (x < laps[3])].sum()
        steel = runs[4, (runs[2] <= x) & (x < runs[3])].sum() - doubled
        bond = slab_bond(slab, mat, lap, min(clear, default=math.inf))
        return Splice(lap, bond, min(float(laps[4].sum() / steel), 1.0) if steel > 0 else 1.0)


def _top_of(slab: Slab, mat: Mat) -> float:
    return float(mat.frame.to_local(slab.frame.origin)[2])


def slab_bond(slab: Slab, mat: Mat, lap: Lap, clear_spacing: float) -> Bond:
    top, db = _top_of(slab, mat), lap.first.bar.diameter
    upper, lower = sorted(top - run.at(lap.middle)[1] for run in (lap.first, lap.second))
    thickness = slab.ribbing.topping if slab.ribbing and lower < slab.ribbing.topping else slab.thickness
    cover = max(min(upper, thickness - lower) - db / 2, 0.0)
    return Bond(round(cover, 1), round(clear_spacing, 1), round(thickness - upper - db / 2))


def _ys(lap: Lap) -> tuple[float, float]:
    a, b = lap.first.at(lap.middle)[0], lap.second.at(lap.middle)[0]
    return min(a, b), max(a, b)
