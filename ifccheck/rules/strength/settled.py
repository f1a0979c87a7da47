"""What the forces settle for the detailing rules. Each answer is None where they leave it open."""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from ifccheck.codes.nsr10.development import root_of
from ifccheck.codes.nsr10.flexure import TENSION_FACTOR, FlexureLimits
from ifccheck.codes.nsr10.shear import ShearLimits
from ifccheck.geometry.arrays import Floats
from ifccheck.model.elements import Kind
from ifccheck.model.lines import Face, Line, Span
from ifccheck.model.materials import UNKNOWN_FC_RANGE, Dissipation
from ifccheck.model.sections import Shape
from ifccheck.rules.engine.case import Case, Project
from ifccheck.rules.strength.demand import Demand, demands_on
from ifccheck.rules.strength.developed import Bars
from ifccheck.rules.strength.judging import ON_LIMIT, usage_of
from ifccheck.rules.strength.moments import flexural_steel, moments_of
from ifccheck.rules.strength.placement import axis_2_along_z
from ifccheck.rules.strength.shear_state import shear_of
from ifccheck.rules.strength.tube import tube_of

_BAR_INSET_MM = 75.0

Measure = Callable[[Demand, Case, float, bool], Floats]
"""For each track and section, given f'c and whether to take what is open at its worst."""


class _Question(NamedTuple):
    measure: Measure
    columns: frozenset[str]
    holds_beyond: bool = False
    """Whether the nearest station may stand for the sections beyond it."""


class _Profile:
    """A measure along a span: the most that it may be, and the least that it is in each way."""

    def __init__(self, key: tuple[Demand, _Question], project: Project) -> None:
        self._demand, self._question = demand, question = key
        self._case, fc = Case(project), demand.member.design.fc
        strengths = UNKNOWN_FC_RANGE if fc is None else (fc,)
        # Only in a DES hinge can a stronger concrete be the worse.
        either = project.dissipation is Dissipation.DES
        worst, self._best = (strengths, strengths) if either else (strengths[:1], strengths[-1:])
        self._least: Floats | None = None
        most = np.max([question.measure(demand, self._case, fc, True).max(axis=0) for fc in worst], 0)
        known = demand.loads.given.all(axis=0) | question.holds_beyond
        self.most = np.where(known, most, 1e30)
        self.is_short = demand.placed.short

    def peak(self, values: Floats, start: float, end: float) -> float:
        x = self._demand.x
        if start <= x[0] and end >= x[-1]:
            return float(values.max())
        return float(
            max(np.interp((start, end), x, values).max(), values[(x > start) & (x < end)].max(initial=-1e30))
        )

    def least(self, start: float, end: float) -> float:
        demand, loads = self._demand, self._demand.loads
        if demand.placed.lost:
            return -math.inf
        if self._least is None:
            values = np.min([self._question.measure(demand, self._case, fc, False) for fc in self._best], 0)
            values = np.where(loads.given, values, 0.0)
            self._least = np.array([values[loads.way == way].max(axis=0) for way in set(loads.way.tolist())])
        return min(self.peak(values, start, end) for values in self._least)


def _profiles(
    span: Span, case: Case, question: _Question, start: float, end: float
) -> Iterator[tuple[_Profile, float, float]]:
    """Each with its part of a stretch."""
    for demand in case.project.once(demands_on, span) if span.runs else ():
        low, high = max(start, demand.x[0]), min(end, demand.x[-1])
        if low <= high and not question.columns & demand.absent and demand.has_depth:
            yield case.project.once(_Profile, (demand, question)), low, high


def _exceeds(
    span: Span, case: Case, question: _Question, limit: float, start: float, end: float
) -> bool | None:
    """Whether a measure passes a limit somewhere between two stations."""
    if case.project.forces is None:
        return None
    start, end = (min(max(x, span.start), span.end) for x in (start, end))
    parts = list(_profiles(span, case, question, start, end))
    above = [
        (profile, low, high) for profile, low, high in parts if profile.peak(profile.most, low, high) > limit
    ]
    if any(profile.least(low, high) > limit for profile, low, high in above):
        return True
    covered = parts and sum(high - low for _, low, high in parts) >= end - start - 1
    return False if covered and not above and not any(profile.is_short for profile, _, _ in parts) else None


def _torque(demand: Demand, case: Case, fc: float, strict: bool) -> Floats:
    if not demand.loads.t.any():
        return np.zeros_like((demand.together if strict else demand.loads).t)
    tube = tube_of(demand, case.project, fc, strict)
    return usage_of(tube.analysed, tube.threshold)


def _torsion_zone(demand: Demand, case: Case, fc: float, strict: bool) -> Floats:
    return tube_of(demand, case.project, fc, strict).zone.astype(float)


def _shear_over_concrete(demand: Demand, case: Case, fc: float, strict: bool) -> Floats:
    shear = shear_of(demand, case.project, fc, strict)
    return usage_of(shear.force, shear.factor * shear.concrete)


def _steel_stress(demand: Demand, case: Case, fc: float, strict: bool) -> Floats:
    shear = shear_of(demand, case.project, fc, strict)
    return usage_of(shear.steel_needed, shear.limits.dense_steel * root_of(fc) * shear.bw * shear.d)


def _whole_stress(demand: Demand, case: Case, fc: float, strict: bool) -> Floats:
    shear = shear_of(demand, case.project, fc, strict)
    return usage_of(shear.force, shear.limits.dense_steel * root_of(fc) * shear.bw * shear.d)


def _face_steel(face: Face) -> _Question:
    def measure(demand: Demand, case: Case, fc: float, strict: bool) -> Floats:
        loads, sagging = demand.together if strict else demand.loads, face is Face.BOTTOM
        fy = float(case.project.once(Bars, (demand.span, fc)).fy.min())
        moment = np.maximum(moments_of(loads, sagging, strict), 0.0) * (1 if sagging else -1)
        steel = flexural_steel(demand, loads, moment, fc, fy, case.limits(FlexureLimits))
        return steel + np.maximum(loads.p, 0.0) / (2 * TENSION_FACTOR * fy)

    return _Question(measure, frozenset({"M3"}))


def _column_stress(demand: Demand, case: Case, fc: float, strict: bool) -> Floats:
    """Tension in the uncracked section: at its edge if `strict`, and else where the bars are."""
    loads, section = demand.together if strict else demand.loads, demand.span.section
    if section.shape is Shape.CIRCLE:
        bending = 8 * np.hypot(loads.m2, loads.m3) / section.depth
    else:
        sides = [
            (section.depth, section.width)[:: 1 if along_z else -1] for along_z in axis_2_along_z(demand.span)
        ]
        ways = [6 * (np.abs(loads.m3) / depth + np.abs(loads.m2) / width) for depth, width in sides]
        bending = np.max(ways, axis=0) if strict else np.min(ways, axis=0)
    inside = 1.0 if strict else max(1 - 2 * _BAR_INSET_MM / section.least_dimension, 0.0)
    stress: Floats = (loads.p + inside * bending) / section.area
    return stress


_TORQUE = _Question(_torque, frozenset({"T"}), holds_beyond=True)
_TORSION_ZONE = _Question(_torsion_zone, frozenset({"T"}))
_SHEAR = _Question(_shear_over_concrete, frozenset({"V2"}))
_STEEL_STRESS = _Question(_steel_stress, frozenset({"V2"}), holds_beyond=True)
_WHOLE_STRESS = _Question(_whole_stress, frozenset({"V2"}), holds_beyond=True)
_FACE_STEEL = {face: _face_steel(face) for face in Face}
_COLUMN_STRESS = _Question(_column_stress, frozenset({"P", "M2", "M3"}))


def is_twisted(span: Span, case: Case) -> bool | None:
    """Whether the torque is over the threshold anywhere."""
    return _exceeds(span, case, _TORQUE, 1.0, span.start, span.end)


def needs_torsion_steel(span: Span, case: Case, start: float, end: float) -> bool | None:
    return _exceeds(span, case, _TORSION_ZONE, 0.5, start, end)


def shear_exceeds(span: Span, case: Case, share: float, start: float, end: float) -> bool | None:
    """Whether Vu is above a share of φVc."""
    return _exceeds(span, case, _SHEAR, share * ON_LIMIT, start, end)


def needs_half_spacing(span: Span, case: Case, start: float, end: float) -> bool | None:
    return _exceeds(span, case, _STEEL_STRESS, ON_LIMIT, start, end)


def may_need_half_spacing(span: Span, case: Case, start: float, end: float) -> bool:
    """Whether any reading of the forces, or of the clause, asks for it. The scan of NSR-98 has vu for vs."""
    if case.project.forces is None:
        return False
    questions = [_STEEL_STRESS, *([_WHOLE_STRESS] if case.limits(ShearLimits).halving_is_doubtful else [])]
    return any(
        profile.peak(profile.most, low, high) > ON_LIMIT
        for question in questions
        for profile, low, high in _profiles(span, case, question, start, end)
    )


def needs_more_steel(
    line: Line, case: Case, face: Face, area: float, start: float, end: float
) -> bool | None:
    """Whether a beam's face needs more than an area. Torsion takes some too, so it leaves a no open."""
    spans = _spans_over(line, case, start, end)
    answer = _anywhere(
        [_exceeds(span, case, _FACE_STEEL[face], area * ON_LIMIT, start, end) for span in spans]
    )
    return None if answer is False and any(is_twisted(span, case) for span in spans) else answer


def column_bars_are_pulled(line: Line, case: Case, start: float, end: float) -> bool | None:
    spans = _spans_over(line, case, start, end)
    if line.kind is not Kind.COLUMN or any(
        s.section.shape not in (Shape.RECTANGLE, Shape.CIRCLE) for s in spans
    ):
        return None
    return _anywhere([_exceeds(span, case, _COLUMN_STRESS, 0.0, start, end) for span in spans])


def _spans_over(line: Line, case: Case, start: float, end: float) -> list[Span]:
    """Those that a stretch touches or, within a support, those on its two sides."""
    if case.project.forces is None:
        return []
    spans = case.building.spans_of[line]
    held = [s for s in line.supports if s.start <= end and s.end >= start]
    return [
        span
        for span in spans
        if (span.start < end and span.end > start) or any(each.support in held for each in span.ends)
    ]


def _anywhere(answers: list[bool | None]) -> bool | None:
    if True in answers:
        return True
    return False if answers and None not in answers else None
