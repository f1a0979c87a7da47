"""Measures the cover of all bars, some thousands at a time."""

from collections.abc import Iterator
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from ifccheck.codes.nsr10.placing import PlacingLimits
from ifccheck.geometry.arrays import Floats, Ints, length_of
from ifccheck.geometry.polylines import Polylines
from ifccheck.geometry.surface import Surface, in_steps, nearest_on_edges
from ifccheck.model.building import Building
from ifccheck.model.elements import Bar, Kind, Member
from ifccheck.model.materials import Exposure
from ifccheck.rules.engine.case import Project
from ifccheck.rules.placing.cover_search import SHORT_MM, Candidates, measured

_EXPOSURES = tuple(Exposure)
_BARS_AT_A_TIME = 4000
_LEAST_UPWARD = 0.7


class Part(IntEnum):
    """A member's covers that are told apart."""

    BARS = 0
    STIRRUPS = 1
    BARE_FOOT = 2
    """At the foot of a column that stands on nothing in the model."""


class Cover(NamedTuple):
    """The worst of some bars' covers. Negative where it sticks out."""

    part: Part
    bars: list[Bar]
    """The worst one first, then the others that lack cover."""
    depth: float
    margin: float
    """Over what is required."""
    exposure: Exposure
    faced: Member | None
    """The member whose face it is. None at a filler block."""
    centre: Floats
    """On the bar's centre-line."""
    surface: Floats


def transverse_bars(building: Building, project: Project) -> set[Bar]:
    """For `Project.once`."""
    stirrups = {piece.bar for line in building.lines for each in line.stirrups for piece in each.pieces}
    return stirrups | {spiral.bar for line in building.lines for spiral in line.spirals}


def covers_by_member(building: Building, project: Project) -> dict[Member, list[Cover]]:
    """For `Project.once`."""
    covers: dict[Member, list[Cover]] = {member: [] for member in building.members if member.covered}
    bars = list(dict.fromkeys(bar for member in covers for bar in building.bars_of[member]))
    survey = _Survey(project, bars)
    for first in range(0, len(bars), _BARS_AT_A_TIME):
        for member, cover in survey.covers(first, bars[first : first + _BARS_AT_A_TIME]):
            covers[member].append(cover)
    return covers


def is_slab_or_rib(member: Member, building: Building) -> bool:
    if member in building.segment_of:
        return building.segment_of[member][0].is_rib
    return member.kind not in (Kind.BEAM, Kind.COLUMN)


class _Survey:
    def __init__(self, project: Project, bars: list[Bar]) -> None:
        building = project.building
        self.members = members = building.members
        self.surface = Surface(
            [member.solid for member in members],
            [filler.solid for filler in building.inventory.fillers],
            [shape.solid for line in building.lines for shape in line.steel_shapes],
        )
        position = {member: index for index, member in enumerate(members)}
        self.checked = np.array([member.covered for member in members])
        self.host = np.array([position[building.host_of[bar]] for bar in bars], dtype=np.intp)
        self.radii = np.array([bar.size.diameter for bar in bars]) / 2
        transverse = project.once(transverse_bars, building)
        self.part = np.array([bar in transverse for bar in bars], dtype=np.intp)
        number = {bar: index for index, bar in enumerate(bars)}
        owned = [building.bars_of[member] if member.covered else () for member in members]
        served = np.array([number[bar] for own in owned for bar in own], dtype=np.intp)
        self.served = np.sort(self._key(served, np.repeat(np.arange(len(members)), [len(o) for o in owned])))

        thin = np.array([is_slab_or_rib(member, building) for member in members])[self.host]
        _, samples, self.sort = np.unique(self.radii * (1 - 2 * thin), return_index=True, return_inverse=True)
        limits = project.edition.limits(PlacingLimits)
        self.required = np.array(
            [[limits.cover(e, bars[n].size, bool(thin[n])).value for n in samples] for e in _EXPOSURES]
        )
        self.exposure = self._exposures()
        self.footless = {
            span.segments[0].member
            for span in building.spans
            if span.line.kind is Kind.COLUMN and span.ends[0].support is None
        }
        self.bare_foot = np.isin(self.surface.solid, [position[member] for member in self.footless])
        self.bare_foot &= self.surface.normals[:, 2] < -_LEAST_UPWARD

    def _key(self, bars: Ints, members: Ints) -> Ints:
        return bars * (len(self.members) + 1) + members + 1

    def _exposures(self) -> Ints:
        """By face. A filler shelters the concrete around it, and no top face is cast against the ground."""
        stated = [*(member.design.exposure for member in self.members), None]
        exposure = np.array([_EXPOSURES.index(e or Exposure.INTERIOR) for e in stated])[self.surface.solid]
        on_ground = exposure == _EXPOSURES.index(Exposure.CAST_AGAINST_EARTH)
        exposure[on_ground & (self.surface.normals[:, 2] > _LEAST_UPWARD)] = _EXPOSURES.index(Exposure.EARTH)
        return exposure

    def _candidates(self, first: int, bars: list[Bar]) -> Candidates:
        """A face's member answers for its own bars there, and a bar's host for it elsewhere."""
        rods, radii = Polylines([bar.points for bar in bars]), self.radii[first:]
        pieces = self.surface.approaches(rods, radii)
        bar, faced = first + pieces.rod, self.surface.solid[pieces.face]
        owner, keys = self.host[bar], self._key(bar, faced)
        guests = np.flatnonzero(owner != faced)
        guests = guests[self.served[np.searchsorted(self.served[:-1], keys[guests])] == keys[guests]]
        owner[guests] = faced[guests]
        if not (checked := self.checked[owner]).all():
            pieces, owner, bar = pieces[checked], owner[checked], bar[checked]
        cases = np.unique(2 * self._key(bar, owner) + self.bare_foot[pieces.face], return_inverse=True)[1]
        return Candidates(
            rods, radii, pieces, self.required[self.exposure[pieces.face], self.sort[bar]], owner, cases
        )

    def covers(self, first: int, bars: list[Bar]) -> Iterator[tuple[Member, Cover]]:
        """For the bars from position `first` on."""
        found = self._candidates(first, bars)
        depths, points = measured(found, self.surface)
        rows = np.flatnonzero(np.isfinite(depths))
        rod, face, owner = found.pieces.rod[rows], found.pieces.face[rows], found.owner[rows]
        margins, depths, points = (depths - found.required)[rows], depths[rows], points[rows]
        part = np.where(self.bare_foot[face], Part.BARE_FOOT, self.part[first + rod])
        behind = self.surface.depths(face, points) + self.surface.faces.bulges[face]
        groups, steps = len(Part) * owner + part, in_steps(margins)
        order = np.lexsort((rod, steps, groups))
        for group in np.split(order, np.flatnonzero(np.diff(groups[order])) + 1) if len(order) else ():
            row, solid = group[0], self.surface.solid[face[group[0]]]
            short = [bars[index] for index in rod[group[margins[group] < SHORT_MM]].tolist()]
            yield (
                self.members[owner[row]],
                Cover(
                    Part(part[row]),
                    short or [bars[rod[row]]],
                    float(depths[row]),
                    float(steps[row]),
                    _EXPOSURES[self.exposure[face[row]]],
                    self.members[solid] if solid >= 0 else None,
                    points[row].copy(),
                    points[row] + behind[row] * self.surface.normals[face[row]],
                ),
            )
        for index, centre in self._strays(found.rods, rod[depths < 0]):
            if (host := self.members[self.host[first + index]]).covered:
                yield host, self._in_the_air(bars[index], first + index, host, centre)

    def _strays(self, rods: Polylines, known: Ints) -> Iterator[tuple[int, Floats]]:
        """Bars that lie in the air and square to no face, as off an edge, each with its middle."""
        strays = np.flatnonzero(np.bincount(known, minlength=len(rods.starts)) == 0)
        for ends in (rods.starts, rods.lasts):
            strays = strays[~self.surface.holds(rods.points[ends[strays]])]
        middles = rods.samples(strays, np.ones_like(strays))
        in_air = ~self.surface.holds(middles)
        return zip(strays[in_air].tolist(), middles[in_air], strict=True)

    def _in_the_air(self, bar: Bar, number: int, host: Member, centre: Floats) -> Cover:
        edge, exposure = nearest_on_edges(host.solid, centre), host.design.exposure or Exposure.INTERIOR
        depth = -length_of(edge - centre) - bar.diameter / 2
        margin = in_steps(depth - self.required[_EXPOSURES.index(exposure), self.sort[number]])
        under_foot = host in self.footless and centre[2] < host.solid.box[0, 2]
        part = Part.BARE_FOOT if under_foot else Part(self.part[number])
        return Cover(part, [bar], depth, float(margin), exposure, host, centre, edge)
