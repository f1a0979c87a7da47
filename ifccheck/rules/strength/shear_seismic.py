"""The shear in a frame member whose ends yield, which decides its φ and whether its concrete counts."""

from typing import NamedTuple

import numpy as np

from ifccheck.codes.nsr10.flexure import FlexureLimits
from ifccheck.codes.nsr10.shear import PROBABLE_STRESS, ShearLimits
from ifccheck.geometry.arrays import Bools, Floats
from ifccheck.mechanics.bending import BOTTOM, LEFT, RIGHT, TOP
from ifccheck.mechanics.layers import Reading
from ifccheck.model.elements import Kind
from ifccheck.model.materials import Dissipation
from ifccheck.rules.engine.case import Case, Project
from ifccheck.rules.strength.demand import Demand
from ifccheck.rules.strength.developed import Bars
from ifccheck.rules.strength.moments import curves_along
from ifccheck.rules.strength.tracks import Loads

_COVERED_SHARE = 0.9


class Hinges(NamedTuple):
    sway: float
    """The sum of the end moments over the clear span."""
    shear: Floats
    """That, with the shear of the loads on the span."""
    no_concrete: Bools | None
    is_open: Bools
    """For each track: whether the table leaves the shear of the span's loads unknown."""


def hinges_of(
    demand: Demand, loads: Loads, project: Project, fc: float, strict: bool, along_z: bool
) -> Hinges:
    span, limits = demand.span, project.edition.limits(ShearLimits)
    in_column, special = span.line.kind is Kind.COLUMN, project.dissipation is Dissipation.DES
    gravity, is_open = _gravity(demand, loads, strict)
    sway = project.once(_sway, (demand, fc, along_z, limits.hinge_overstrength(special)))
    no_concrete = None
    if special and (in_column or not span.is_cantilever):
        side = max(span.section.depth, span.section.width) if in_column else span.section.depth
        from_face = np.minimum(demand.x - span.start, span.end - demand.x)
        in_hinge = from_face < limits.hinge_length(side, span.length, in_column)
        probable = project.once(_sway, (demand, fc, along_z, PROBABLE_STRESS))
        is_light = -loads.p / demand.gross_area < limits.hinge_axial_stress(fc)
        # Here less gravity shear is the worse, since it makes the earthquake's share larger.
        opposed = _gravity(demand, loads, not strict)[0] if is_open.any() else gravity
        no_concrete = in_hinge & is_light & (probable >= opposed.max(axis=1, keepdims=True))
    return Hinges(sway, sway + gravity, no_concrete, is_open)


def _gravity(demand: Demand, loads: Loads, most: bool) -> tuple[Floats, Bools]:
    """The shear less its mean, which is that of the end moments. Where it is open, nothing or all of it."""
    span, x = demand.span, demand.x
    if span.line.kind is Kind.COLUMN or span.is_cantilever:
        return np.zeros((1, 1)), np.zeros(len(loads.p), dtype=bool)
    shear = demand.loads.v2
    mean = (shear[:, 1:] + shear[:, :-1]) @ (x[1:] - x[:-1]) / (2 * (x[-1] - x[0]))
    copies = len(loads.p) // len(shear)
    is_open = loads.anywhere | ~loads.given.all(axis=1) | (x[-1] - x[0] < _COVERED_SHARE * span.length)
    known = np.concatenate([np.abs(shear - mean[:, None])] * copies)
    return np.where(is_open[:, None], np.abs(loads.v2) * most, known) if is_open.any() else known, is_open


def _sway(key: tuple[Demand, float, bool, float], project: Project) -> float:
    """With the axial load that makes each end strongest."""
    demand, fc, along_z, overstrength = key
    span, case = demand.span, Case(project)
    if span.line.kind is Kind.BEAM:
        x, limits = np.array([span.start, span.end]), case.limits(FlexureLimits)
        bars = project.once(Bars, (span, fc))
        places, areas, fy = bars.places_at(x), bars.areas_at(x, anchored=True), bars.fy
    else:
        x, limits = np.array([span.start + span.length / 8, span.end - span.length / 8]), None
        ends = [(at, set(span.line.runs_at(at))) for at in x.tolist()]
        places = np.array([[run.at(at) for run in span.runs] for at, _ in ends]).transpose(2, 0, 1)
        areas = np.array([[run.bar.area * (run in there) for run in span.runs] for _, there in ends])
        fy = np.array([case.fy(demand.member, run.bar) for run in span.runs])
    moments = []
    for side in (TOP, BOTTOM) if along_z else (RIGHT, LEFT):
        curves = curves_along(span, x, side, (places, areas, overstrength * fy), fc, limits)
        moments.append(Reading(curves.n, -demand.loads.p[:, [0, -1]]).of(curves.moment).max(axis=0))
    # A free end takes no moment. A column's ends are held even where the model does not show it.
    held = [end.support is not None or not span.is_cantilever or limits is None for end in span.ends]
    (one, two), (three, four) = np.array(moments) * held
    return float(max(one + four, three + two)) / span.length
