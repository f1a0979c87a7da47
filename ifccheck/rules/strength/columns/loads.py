"""A table's rows as loads on a column's section: turned to its axes, and magnified for slenderness."""

import math
from typing import NamedTuple

import numpy as np

from ifccheck.codes.nsr10.column_strength import STIFFNESS_FACTOR, ColumnStrengthLimits
from ifccheck.geometry.arrays import Bools, Floats
from ifccheck.mechanics.section import ReinforcedSection
from ifccheck.model.lines import Span
from ifccheck.model.sections import Shape
from ifccheck.rules.strength.tracks import Loads

_GYRATION_SHARES = {Shape.RECTANGLE: 0.30, Shape.CIRCLE: 0.25}
_QUARTER_TURNS = ((1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0))
_LOADED_BETWEEN_ENDS = 1.02
_BUCKLED = 1e-3


class Turn(NamedTuple):
    """One way in which the table's local axes may lie."""

    y: float
    z: float
    """Axis 2, in the line's frame."""
    hand: float
    """1 where axis 1 points up for the first way of the stations, else -1."""


def turns_of(span: Span, ways: int, symmetric: bool, signless: bool) -> list[Turn]:
    """With `signless`, the sign of M2 says nothing."""
    axis_2 = next((m.design.axis_2 for m in span.members if m.design.axis_2), None)
    stations = next((m.design.stations for m in span.members if m.design.stations), None)
    turns = list(_QUARTER_TURNS)
    if axis_2:
        along_y, along_z = span.line.frame.axes[1:, "xy".index(axis_2[1])] * (1 if axis_2[0] == "+" else -1)
        fits = [y * along_y + z * along_z for y, z in turns]
        turns = [turn for turn, fit in zip(turns, fits, strict=True) if fit > max(fits) - 1e-3]
    if symmetric:
        return list(dict.fromkeys(Turn(abs(y), abs(z), 1.0) for y, z in turns))
    hands = (
        [-1.0 if stations == "decreasing" else 1.0]
        if (stations or ways > 1) and not signless
        else [1.0, -1.0]
    )
    return [Turn(y, z, hand) for y, z in turns for hand in hands]


def moments_along(loads: Loads, turns: list[Turn]) -> Floats:
    """By the section's axis (y, then z), turn, track and station: the moment that compresses its higher side.

    A positive M3 compresses the side towards axis 2, and a positive M2 the side towards axis 3.
    """
    y, z, hand = np.array(turns).T[:, :, None, None]
    m2 = hand * (1 - 2 * loads.way)[:, None] * loads.m2
    return np.array([y * loads.m3 - z * m2, z * loads.m3 + y * m2])


class Slender(NamedTuple):
    """A column's slenderness along one axis of its section. Arrays are by turn and track."""

    h: float
    ratio: float
    """ℓu/r."""
    critical: float
    counts: Bools
    cm: Floats
    magnifier: Floats
    least_moment: Floats
    """Zero where slenderness is neglected."""


def slenderness_of(span: Span, section: ReinforcedSection, axis: int) -> tuple[float, float]:
    """The side along an axis, and ℓu/r."""
    outline = span.section
    h = outline.depth if axis else outline.width
    share = _GYRATION_SHARES.get(outline.shape)
    return h, span.length / (share * h if share else math.sqrt(section.inertias[axis][0] / section.area))


def magnify(
    span: Span,
    section: ReinforcedSection,
    axis: int,
    axial: Floats,
    moments: Floats,
    shape_known: Bools,
    strict: bool,
    limits: ColumnStrengthLimits,
) -> Slender:
    """`shape_known` says of each track whether its two end moments are given, and act together."""
    h, ratio = slenderness_of(span, section, axis)
    stiffness = limits.stiffness(section.fc, *section.inertias[axis], sustained=1.0 if strict else 0.0)
    critical, load = math.pi**2 * stiffness / span.length**2, np.maximum(axial.max(axis=1), 0.0)
    first, last, peak = moments[..., 0], moments[..., -1], np.abs(moments).max(axis=2)
    greater = np.maximum(np.abs(first), np.abs(last))
    bent_by_ends = (greater > 0) & (peak <= _LOADED_BETWEEN_ENDS * greater)
    end_ratio = np.where(bent_by_ends, first * last / np.maximum(greater, 1e-9) ** 2, 1.0)
    end_ratio = np.where(shape_known, end_ratio, 1.0 if strict else -1.0)
    counts = (ratio > limits.negligible_slenderness(end_ratio)) & (load > 0)
    least = np.where(counts, load * limits.least_eccentricity(h), 0.0)
    cm = np.maximum(0.6 + 0.4 * end_ratio, limits.least_cm)
    if strict:
        cm = np.where(peak < least, 1.0, cm)
    reserve = 1 - load / (STIFFNESS_FACTOR * critical)
    magnifier = np.where(
        reserve > _BUCKLED, np.maximum(cm / np.maximum(reserve, _BUCKLED), 1.0), 1 / _BUCKLED
    )
    return Slender(h, ratio, critical, counts, cm, np.where(counts, magnifier, 1.0), least)


def design_moments(moments: Floats, slender: list[Slender], symmetric: bool) -> Floats:
    """With a first axis added for the cases: the least moment acts about one axis at a time."""
    magnified = np.array([m * each.magnifier[..., None] for m, each in zip(moments, slender, strict=True)])
    cases = []
    for axis, each in enumerate(slender):
        least = (each.least_moment * each.magnifier)[..., None]
        governs = np.abs(magnified[axis]) < least
        for sign in ((1.0,) if symmetric else (1.0, -1.0)) if governs.any() else ():
            raised = magnified.copy()
            raised[axis] = np.where(governs, sign * least, magnified[axis])
            cases.append(raised)
    return np.array(cases or [magnified])
