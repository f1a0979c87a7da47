"""The moment that a beam can carry at each station, and the steel that a moment needs."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.codes.nsr10.flexure import TENSION_FACTOR, FlexureLimits
from ifccheck.geometry.arrays import Floats
from ifccheck.mechanics.bending import TOP
from ifccheck.mechanics.layers import Curves, Outline, Reading, bending_curves, heights_of
from ifccheck.mechanics.section import BLOCK_STRESS
from ifccheck.model.lines import Flange, Span
from ifccheck.model.sections import Section, Shape
from ifccheck.rules.strength.demand import Demand
from ifccheck.rules.strength.developed import Bars
from ifccheck.rules.strength.tracks import Loads
from ifccheck.rules.strength.web import sections_at

Wing = tuple[float, float]
"""The overhang and the thickness of a slab beside a web."""
NO_WINGS = (0.0, 0.0), (0.0, 0.0)


class Strength(NamedTuple):
    """For each track and section, under its axial load."""

    design: Floats
    nominal: Floats
    factor: Floats
    strain: Floats
    depth: Floats
    least_axial: Floats
    most_axial: Floats


def available(flange: Flange) -> float:
    """Of a slab's width, what belongs to this beam."""
    return flange.reach / 2 if flange.ends_at_web else flange.reach


def wings_of(span: Span, limits: FlexureLimits) -> tuple[Wing, ...]:
    if not any(span.flanges):
        return NO_WINGS
    both, bw = all(span.flanges), span.section.width
    return tuple(
        (limits.overhang(span.length, bw, flange.thickness, available(flange), both), flange.thickness)
        if flange
        else (0.0, 0.0)
        for flange in span.flanges
    )


def with_wings(section: Section, wings: tuple[Wing, ...]) -> BaseGeometry:
    """The section with the slab beside it."""
    bounds = round(section.left, 1), round(section.bottom, 1), round(section.right, 1), round(section.top, 1)
    own = None if section.shape is Shape.RECTANGLE else section.region
    return _winged(own, bounds, tuple((round(width), thickness) for width, thickness in wings))


@lru_cache(maxsize=1024)
def _winged(own: BaseGeometry | None, bounds: tuple[float, ...], wings: tuple[Wing, ...]) -> BaseGeometry:
    left, bottom, right, top = bounds
    (before, thin), (after, thick) = wings
    slabs = (left - before, top - thin, left + 1, top), (right - 1, top - thick, right + after, top)
    boxes = [shapely.box(*slab) for slab, wing in zip(slabs, wings, strict=True) if min(wing) > 0]
    return shapely.union_all([own or shapely.box(left, bottom, right, top), *boxes])


def _outline(span: Span, section: Section, compressed: float, limits: FlexureLimits | None) -> Outline:
    region = with_wings(section, wings_of(span, limits) if limits and compressed == TOP else NO_WINGS)
    if section.shape is Shape.RECTANGLE:
        y, z = section.middle
        return Outline(region, round(y * math.cos(compressed) + z * math.sin(compressed), 1))
    if limits and section.shape is Shape.FLANGED and not any(span.flanges):
        region = _trimmed(section, limits.isolated_flange(span.length, section.web_width))
    return Outline(
        region, float(heights_of(compressed, *shapely.get_coordinates(section.region.centroid)[0]))
    )


def _trimmed(section: Section, width: float) -> BaseGeometry:
    """Keeps so much of each overhang that the flange is `width` wide."""
    if section.width <= width:
        return section.region
    middle = section.middle[1]
    left, _, right, _ = (section.region & shapely.box(section.left, middle - 1, section.right, middle)).bounds
    kept = max(width - (right - left), 0.0) / max(section.width - (right - left), 1.0)
    left, right = left - kept * (left - section.left), right + kept * (section.right - right)
    return section.region & shapely.box(left, section.bottom, right, section.top)


def curves_along(
    span: Span,
    x: Floats,
    compressed: float,
    steel: tuple[Floats, Floats, Floats],
    fc: float,
    limits: FlexureLimits | None,
) -> Curves:
    """`steel` is the places, areas and fy of the bars. Without `limits`, the section counts as it is."""
    (y, z), areas, fy = steel
    sections = sections_at(span, x)
    outlines = {section: _outline(span, section, compressed, limits) for section in set(sections)}
    return bending_curves(
        [outlines[s] for s in sections], compressed, heights_of(compressed, y, z), areas, fy, fc
    )


def strength_along(
    demand: Demand, p: Floats, compressed: float, bars: Bars, areas: Floats, fc: float, limits: FlexureLimits
) -> Strength:
    steel = bars.places_at(demand.x), areas, bars.fy
    curves = curves_along(demand.span, demand.x, compressed, steel, fc, limits)
    fy, area = float(bars.fy.max()), demand.gross_area
    least, most = TENSION_FACTOR * curves.n[:, 0], np.full(len(area), np.inf)
    axial = np.zeros((1, len(demand.x)))
    if p.any():
        # The nominal load is Pu/φ, and φ is first read from the design curve.
        factors = limits.factor(curves.strain, curves.n / area[:, None], fc, fy)
        on_design = Reading(factors * curves.n, -p)
        axial, most = -p / on_design.of(factors), on_design.most
    reading = Reading(curves.n, axial)
    nominal, strain = reading.of(curves.moment), reading.of(curves.strain)
    factor = limits.factor(strain, axial / area, fc, fy)
    return Strength(factor * nominal, nominal, factor, strain, reading.of(curves.depth), least, most)


def moments_of(loads: Loads, sagging: bool, strict: bool) -> Floats:
    """Between stations, gravity gives at least the chord, and at most twice a uniform load's bulge."""
    bulges = 1 if strict else 0 if sagging else 2
    moment: Floats = loads.m3 + bulges * loads.bulge
    return moment if sagging else -moment


def flexural_steel(
    demand: Demand, loads: Loads, moment: Floats, fc: float, fy: float, limits: FlexureLimits
) -> Floats:
    """As for a signed moment, with the rectangular block and no compression steel."""
    bw = np.array([section.web_width for section in sections_at(demand.span, demand.x)])
    d, stress = demand.depth_under(loads._replace(m3=moment)), BLOCK_STRESS * fc
    nominal = np.abs(moment) / TENSION_FACTOR

    def block(width: Floats, carried: Floats) -> Floats:
        depth: Floats = d - np.sqrt(np.maximum(d * d - 2 * carried / (stress * width), 0.0))
        return depth

    wings = [wing for wing in wings_of(demand.span, limits) if min(wing) > 0]
    if not wings:
        in_web: Floats = stress * bw * block(bw, nominal) / fy
        return in_web
    overhang, thickness = sum(width for width, _ in wings) * (moment > 0), min(depth for _, depth in wings)
    in_flange = np.minimum(block(bw + overhang, nominal), thickness)
    flange = stress * overhang * in_flange
    area: Floats = (flange + stress * bw * block(bw, nominal - flange * (d - in_flange / 2))) / fy
    return area
