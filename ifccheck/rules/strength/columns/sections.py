"""A column's section at each station, with its bars as far as they are developed."""

import math
from functools import cache, cached_property, lru_cache
from itertools import combinations, pairwise, starmap
from typing import NamedTuple

from shapely.geometry.base import BaseGeometry

from ifccheck.codes.nsr10.column_steel import ColumnSteelLimits
from ifccheck.codes.nsr10.column_strength import ColumnStrengthLimits
from ifccheck.codes.nsr10.development import Bond, DevelopmentLimits
from ifccheck.geometry.arrays import Floats
from ifccheck.mechanics.interaction import Usage, interaction_surface
from ifccheck.mechanics.screening import Screen
from ifccheck.mechanics.section import ReinforcedSection, Steel, block_factor, reinforced_section
from ifccheck.model.bar_sizes import BarSize
from ifccheck.model.lines import TOLERANCE_MM, Span
from ifccheck.model.reinforcement import Run
from ifccheck.rules.anchorage.embedment import NEAR_FACE_MM
from ifccheck.rules.anchorage.hooks import LEAST_HOOK_DEGREES
from ifccheck.rules.bond import clear_cover
from ifccheck.rules.engine.case import Case, Project

# Shares are rounded down to steps, so that columns alike have equal sections.
_SHARE_STEPS = 20
# With no steel at all, the surface would pass through the origin.
_LEAST_SHARE = 0.005
_FAR = 1e9


class Capacity(NamedTuple):
    """A section with the code's factors."""

    section: ReinforcedSection
    limits: ColumnStrengthLimits
    spiral: bool
    fy: float

    @property
    def cap(self) -> float:
        share, factor = self.limits.cap_share(self.spiral), self.limits.compression_factor(self.spiral)
        return share * factor * self.section.squash_load

    def factor(self, strain: Floats, axial: Floats) -> Floats:
        return self.limits.factor(strain, axial / self.section.area, self.section.fc, self.fy, self.spiral)

    def usage(self, loads: Floats) -> Usage:
        return interaction_surface(self.section).usage(loads, self.factor, self.cap)


@lru_cache(maxsize=2048)
def screen_of(capacity: Capacity) -> Screen:
    return Screen(capacity.section, capacity.factor)


class _Anchor(NamedTuple):
    """One end of a bar: where its strength is nil, and the lengths over which it grows."""

    pulled_tip: float
    pulled_length: float
    pressed_tip: float
    pressed_length: float


class ColumnBars:
    """A clear height's bars, for one f'c. For `Project.once`."""

    def __init__(self, key: tuple[Span, float], project: Project) -> None:
        self.span, self.fc = span, _ = key
        self.assumed = case = Case(project)
        self.runs = span.runs
        self.fy = [case.fy(span.members[0], run.bar) for run in self.runs]
        position = {run: index for index, run in enumerate(self.runs)}
        own = [lap for lap in span.line.laps if lap.first in position or lap.second in position]
        self._coupled = [
            {lap.second for lap in own if lap.coupled},
            {lap.first for lap in own if lap.coupled},
        ]
        self._laps = [
            (position[lap.first], position[lap.second], lap)
            for lap in own
            if lap.first in position and lap.second in position
        ]
        self._plumb = [_place_if_plumb(run) for run in self.runs]
        self._known: dict[tuple[float, bool], ReinforcedSection] = {}

    @cached_property
    def changes(self) -> list[float]:
        """The stations inside the clear height at which it may be weakest."""
        span = self.span
        ends = {round(x) + step for run in self.runs for x, step in ((run.start, -2), (run.end, 2))}
        ends |= {round(segment.start) + step for segment in span.segments[1:] for step in (-2, 2)}
        return sorted(x for x in ends if span.start + NEAR_FACE_MM < x < span.end - NEAR_FACE_MM)

    @cached_property
    def _bond(self) -> Bond:
        """The least cover and spacing, with no credit for the ties."""
        span = self.span
        runs = span.line.runs_at(span.middle) or self.runs
        spots = [(*run.at(span.middle), run.bar.diameter) for run in runs]
        gaps = (math.hypot(a[0] - b[0], a[1] - b[1]) - (a[2] + b[2]) / 2 for a, b in combinations(spots, 2))
        # Bars that touch are a bundle, or lapped.
        spacing = min((gap for gap in gaps if gap > 2.0), default=1000.0)
        cover = min(clear_cover(span.section, *spot) for spot in spots)
        return Bond(round(cover), round(spacing), minimum_stirrups=True)

    @cached_property
    def _anchors(self) -> list[tuple[_Anchor, _Anchor]]:
        line = self.span.line
        low = min([line.start, *(support.start for support in line.supports)])
        high = max([line.end, *(support.end for support in line.supports)])
        return [
            (self._anchor(run, fy, 0, low), self._anchor(run, fy, 1, high))
            for run, fy in zip(self.runs, self.fy, strict=True)
        ]

    def _anchor(self, run: Run, fy: float, side: int, concrete_end: float) -> _Anchor:
        end, outward = self.span.ends[side], 1.0 if side else -1.0
        tip, hook = (run.end, run.end_hook) if side else (run.start, run.start_hook)
        if run in self._coupled[side] or (
            end.support is None and outward * (tip - end.station) > -NEAR_FACE_MM
        ):
            return _Anchor(outward * _FAR, 1.0, outward * _FAR, 1.0)
        limits = self.assumed.limits(DevelopmentLimits)
        straight, hooked, pressed = _lengths(limits, run.bar.size, fy, self.fc, self._bond)
        if outward * (tip - concrete_end) > 0:
            return _Anchor(concrete_end, straight, concrete_end, pressed)
        if hook and hook.angle >= LEAST_HOOK_DEGREES:
            return _Anchor(tip + outward * (hook.radius + run.bar.diameter / 2), hooked, tip, pressed)
        return _Anchor(tip, straight, tip, pressed)

    def _shares(self, index: int, x: float) -> tuple[float, float]:
        """Of its strength in tension and in compression."""
        a, b = self._anchors[index]
        pulled = min((x - a.pulled_tip) / a.pulled_length, (b.pulled_tip - x) / b.pulled_length)
        pressed = min((x - a.pressed_tip) / a.pressed_length, (b.pressed_tip - x) / b.pressed_length)
        return max(pulled, 0.0), max(pressed, 0.0)

    def section_at(self, x: float, developed: bool = True) -> ReinforcedSection:
        """Without `developed`, each bar that is there counts in full."""
        if (x, developed) not in self._known:
            self._known[x, developed] = self._section(x, developed)
        return self._known[x, developed]

    def _section(self, x: float, developed: bool) -> ReinforcedSection:
        span = self.span
        inside = min(max(x, span.start + 2 * TOLERANCE_MM), span.end - 2 * TOLERANCE_MM)
        steel = []
        for index, (pulled, pressed) in self._present(x, developed).items():
            run, fy = self.runs[index], self.fy[index]
            y, z = self._plumb[index] or run.at(inside)
            steel.append((y, z, run.bar.area, fy * _stepped(pulled), fy * _stepped(pressed)))
        return _reinforced(span.line.section_at(inside).region, tuple(steel), self.fc)

    def _present(self, x: float, developed: bool) -> dict[int, tuple[float, float]]:
        span = self.span
        # Bars that stop just short of an end still make its section.
        margin = min(NEAR_FACE_MM, span.length / 2)
        reach = (max(x, span.start + margin), min(x, span.end - margin))
        shares = {
            index: self._shares(index, x) if developed else (1.0, 1.0)
            for index, run in enumerate(self.runs)
            if run.start <= reach[0] and run.end >= reach[1]
        }
        for first, second, lap in self._laps:
            if first in shares and second in shares:
                thinner, thicker = (
                    (second, first) if lap.second.bar.area < lap.first.bar.area else (first, second)
                )
                (a, b), (c, d) = shares[thinner], shares.pop(thicker)
                shares[thinner] = (a + c, b + d)
            elif lap.coupled and lap.end <= x <= lap.start:
                shares[first if second not in shares else second] = (1.0, 1.0)
        return shares or dict.fromkeys(range(len(self.runs)), (0.0, 0.0))

    def capacity_at(self, x: float, developed: bool = True) -> Capacity:
        limits = self.assumed.limits(ColumnStrengthLimits)
        return Capacity(self.section_at(x, developed), limits, self._has_spiral, max(self.fy))

    @cached_property
    def _has_spiral(self) -> bool:
        """One over the whole height, with the ratio that earns its factors."""
        span, limits = self.span, self.assumed.limits(ColumnSteelLimits)
        spirals = [spiral for spiral in span.spirals if spiral.is_round]
        turns = sorted(x for s in spirals for x in s.turns.tolist() if span.start <= x <= span.end)
        if len(turns) < 2 or max(turns[0] - span.start, span.end - turns[-1]) > NEAR_FACE_MM:
            return False
        bar, outline = spirals[0].bar, spirals[0].outline
        core = math.pi * (outline.length / math.pi + bar.diameter) ** 2 / 4
        pitch = max(b - a for a, b in pairwise(turns)) - TOLERANCE_MM
        fyt = min(self.assumed.fy(span.members[0], bar), limits.most_spiral_fy)
        least = limits.spiral_ratio(span.section.area, core, self.fc, fyt).value
        return bool(bar.area * outline.length >= least * core * pitch)


@lru_cache(maxsize=1024)
def _reinforced(region: BaseGeometry, steel: tuple[tuple[float, ...], ...], fc: float) -> ReinforcedSection:
    return _interned(reinforced_section(region, starmap(Steel, steel), fc, block_factor(fc)))


@lru_cache(maxsize=1024)
def _interned(section: ReinforcedSection) -> ReinforcedSection:
    """Equal sections become one object, whose properties are worked out once."""
    return section


def _place_if_plumb(run: Run) -> tuple[float, float] | None:
    place = run.at(run.start)
    return place if len(run.points) == 2 and math.dist(place, run.at(run.end)) < 0.01 else None


def _stepped(share: float) -> float:
    return 1.0 if share >= 0.995 else max(math.floor(share * _SHARE_STEPS) / _SHARE_STEPS, _LEAST_SHARE)


@cache
def _lengths(
    limits: DevelopmentLimits, size: BarSize, fy: float, fc: float, bond: Bond
) -> tuple[float, float, float]:
    """Straight and hooked in tension, and in compression."""
    straight = limits.straight(size, fy, fc, bond).value
    hooked = min(limits.hooked(size, fy, fc).value, straight)
    return straight, hooked, limits.compressed(size, fy, fc).value
