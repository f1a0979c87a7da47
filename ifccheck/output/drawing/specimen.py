"""An element, its bars and its faults in the element's own coordinates: all that a picture is drawn from."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ifccheck.geometry.arrays import Bools, Floats, Ints, cross, length_of, lengths_of, unit
from ifccheck.geometry.frame import Frame
from ifccheck.geometry.solid import Solid
from ifccheck.model.elements import Bar
from ifccheck.output.dossier import Entry
from ifccheck.output.drawing.wires import Wires
from ifccheck.status import Status

SMALL_MM = 60.0
"""A shorter dimension needs a close-up."""
_LONG_LEG_MM = 400.0
_MOST_BARS_IN_A_LAP = 100
_END_POINTS = np.array([0, 1, -1, -2])
_GRAIN_MM = 0.5
# Real coordinates are round numbers, so rounding turns over where none of them lies.
_GRAIN_OFFSET = 0.37
_SCRAMBLE = np.array([0x9E3779B97F4A7C15, 0xC2B2AE3D27D4EB4F, 0xD6E8FEB86659FD93], dtype=np.uint64)


class Pose(Enum):
    BEAM = "beam"
    """x is the axis, and z is up."""
    COLUMN = "column"
    """x is the axis, and is up."""
    FLAT = "flat"
    """A slab, a body with no measured shape, or a loose bar: best seen along z."""


@dataclass(frozen=True, eq=False)
class Mark:
    """One finding on the specimen."""

    key: str
    """The letter that ties it to the text."""
    entry: Entry
    point: Floats
    dimension: Floats | None
    stretch: Floats | None
    """The two ends of the stretch of axis that it concerns."""
    heading: Floats | None
    """The direction of the beam, column or rib that it lies on."""
    bars: Ints
    """Positions among the specimen's bars."""

    @property
    def is_fault(self) -> bool:
        return self.entry.result.status in (Status.FAIL, Status.REVIEW)

    @cached_property
    def length(self) -> float:
        return 0.0 if self.dimension is None else length_of(self.dimension[1] - self.dimension[0])

    @cached_property
    def direction(self) -> Floats | None:
        """That of the dimension, if it has any length."""
        if self.dimension is None or self.length < _GRAIN_MM:
            return None
        direction: Floats = (self.dimension[1] - self.dimension[0]) / self.length
        return direction

    @property
    def bare_stretch(self) -> Floats | None:
        """The stretch, where it is all that there is to show, as of a joint without hoops."""
        if self.stretch is None or self.dimension is not None or len(self.bars):
            return None
        return self.stretch if length_of(self.stretch[1] - self.stretch[0]) > 50.0 else None

    @cached_property
    def points(self) -> Floats:
        pairs = (ends for ends in (self.dimension, self.stretch) if ends is not None)
        return np.concatenate([self.point[None], *pairs])


@dataclass(frozen=True, eq=False)
class Specimen:
    frame: Frame
    """Where it stands in the world. No picture depends on this, but for which way is up."""
    pose: Pose
    body: Solid | None
    neighbours: tuple[Solid, ...]
    voids: tuple[Solid, ...]
    """Filler blocks."""
    bars: tuple[Bar, ...]
    wires: Wires
    box: Floats
    """All that is drawn lies in it."""
    marks: tuple[Mark, ...]
    framing: tuple[str, ...] = ()
    """GlobalIds of the beams and joists under a slab."""
    cores: tuple[Solid, ...] = ()
    """The steel shapes of a composite column."""

    @property
    def is_empty(self) -> bool:
        return self.body is None and not len(self.wires)

    @property
    def up(self) -> Floats:
        return self.frame.axes[:, 2]

    @cached_property
    def diameters(self) -> Floats:
        return np.array([bar.diameter for bar in self.bars], dtype=float)

    def bars_in(self, *marks: Mark) -> Bools:
        """For each bar, whether one of the marks names it."""
        named = np.zeros(len(self.bars), dtype=bool)
        for mark in marks:
            named[mark.bars] = True
        return named

    def bars_matter(self, marks: Sequence[Mark]) -> bool:
        """Not where only a slab's concrete was measured: its mats would hide the ribs."""
        of_concrete = all(mark.dimension is not None and not len(mark.bars) for mark in marks)
        return not (marks and of_concrete and self.pose is Pose.FLAT and self.body)

    def wires_of(self, mark: Mark) -> Wires:
        return self.wires.only(self.bars_in(mark)[self.wires.owner])

    def target_of(self, mark: Mark) -> Floats:
        """What a callout points at. A finding on a whole section points at the nearest of its bars."""
        if mark.dimension is not None or not self.is_on_axis(mark) or not len(wires := self.wires_of(mark)):
            return mark.point
        nearest = wires.nearest_to(mark.point)
        return nearest if abs(nearest[0] - mark.point[0]) < _LONG_LEG_MM else mark.point

    def is_on_axis(self, mark: Mark) -> bool:
        return self.pose is not Pose.FLAT and length_of(mark.point[1:]) < 1.0

    def bend_at(self, mark: Mark) -> Floats | None:
        """The normal to the bend that a mark measures without a dimension, if it lies on one."""
        if mark.dimension is not None or mark.entry.result.unit != "mm":
            return None
        wires = self.wires_of(mark)
        meeting = wires.steps[(lengths_of(wires.ends - mark.point) < _GRAIN_MM).any(axis=1)]
        if len(meeting) < 2:
            return None
        normal = cross(unit(meeting[0]), unit(meeting[1]))
        return unit(normal) if length_of(normal) > 0.02 else None

    def leg_under(self, mark: Mark) -> float:
        """The diameter of the bar at fault that the dimension runs on, as on a hook. 0 if there is none."""
        if mark.direction is None:
            return 0.0
        wires = self.wires_of(mark)
        lengths, diameters = lengths_of(wires.steps), self.diameters[wires.owner]
        parallel = np.abs(wires.steps @ mark.direction) > 0.9 * lengths
        close = (
            lengths_of(wires.ends.mean(axis=1) - mark.points[1:3].mean(axis=0)) < mark.length / 3 + diameters
        )
        return float(diameters[parallel & close & (lengths > mark.length / 2)].max(initial=0.0))

    def tones(self, marks: Sequence[Mark]) -> Ints:
        """For each bar: 0 if sound, 1 if at fault, and 2 if it is at fault and carries on from a lap."""
        tones = self.bars_in(*marks).astype(np.intp)
        for mark in marks:
            if mark.direction is None or not 2 <= len(mark.bars) <= _MOST_BARS_IN_A_LAP:
                continue
            origin = self.frame.to_world(mark.point)
            bars = [self.bars[bar].points for bar in mark.bars]
            along = (np.concatenate(bars) - origin) @ (mark.direction @ self.frame.axes)
            firsts = np.cumsum([0, *map(len, bars[:-1])])
            low, high = np.minimum.reduceat(along, firsts), np.maximum.reduceat(along, firsts)
            if (high - low > mark.length + _LONG_LEG_MM).all():
                far = high > -low
                tones[mark.bars[far & ~far.all()]] = 2
        return tones

    def straight_ends(self, marks: Sequence[Mark]) -> Floats:
        """Where bars at fault end without a hook: each tip, with the point before it."""
        chosen = np.flatnonzero(self.bars_in(*marks))[:_MOST_BARS_IN_A_LAP]
        ends = np.array([self.bars[bar].points.take(_END_POINTS, axis=0) for bar in chosen]).reshape(
            -1, 2, 2, 3
        )
        legs, chords = ends[:, :, 1] - ends[:, :, 0], ends[:, ::-1, 0] - ends[:, :, 0]
        in_line = np.einsum("...i,...i", legs, chords) > 0.9 * lengths_of(legs) * lengths_of(chords)
        return self.frame.to_local(ends[in_line & (lengths_of(chords) > 2 * _LONG_LEG_MM)])

    @cached_property
    def featured(self) -> list[Mark]:
        """The marks that deserve a picture, best first: one for each rule before any rule's second."""
        faults = [mark for mark in self.marks if mark.is_fault] or list(self.marks[:1])
        firsts = {mark.entry.result.rule: mark for mark in reversed(faults)}
        return sorted(faults, key=lambda mark: firsts[mark.entry.result.rule] is not mark)

    def fingerprint(self) -> bytes:
        """The same for two specimens only if they measure the same and the same is said of them."""
        pieces = _codes(self.wires.ends)
        pieces = pieces[:, 0] * pieces[:, 1] * _grains(self.diameters[self.wires.owner] * 10)
        solids = [self.body] if self.body else []
        groups = [[_codes(solid.vertices).sum() for solid in group] for group in (solids, self.neighbours)]
        facts: list[object] = [
            self.pose,
            _grains(self.up * 50).tolist(),
            pieces.sum(),
            [sorted(group) for group in groups],
            sorted(_codes(void.vertices).sum() for void in (*self.voids, *self.cores)),
        ]
        for mark in self.marks:
            result = mark.entry.result
            facts += [result.rule, result.status, result.clause, result.message, result.formula]
            facts += [result.measured, result.limit, result.combination, result.working]
            facts += [result.assumptions, result.change, result.waiver_reason, result.waiver_expires]
            facts += [
                result.waived,
                _codes(mark.points).sum(),
                pieces[self.bars_in(mark)[self.wires.owner]].sum(),
            ]
        return hashlib.sha256(repr(facts).encode()).digest()


def _grains(values: Floats) -> NDArray[np.uint64]:
    return np.floor(values / _GRAIN_MM + _GRAIN_OFFSET).astype(np.int64).view(np.uint64)


def _codes(points: Floats) -> NDArray[np.uint64]:
    """A scrambled number for each point. Their sum does not depend on the order of the points."""
    codes: NDArray[np.uint64] = _grains(points) @ _SCRAMBLE
    for factor in _SCRAMBLE:
        codes = (codes ^ (codes >> np.uint64(31))) * factor + factor
    return codes
