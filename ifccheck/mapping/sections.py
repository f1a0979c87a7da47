"""A flat region as a cross-section: its shape and its measures."""

import math
from functools import lru_cache
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.geometry.arrays import lengths_of
from ifccheck.geometry.solid import polygons_of
from ifccheck.model.sections import Section, Shape

# Chamfers and drips take less than this share, and change no shape.
_TRIM_SHARE = 0.02
_FEWEST_CORNERS_OF_A_CIRCLE = 10


@lru_cache(maxsize=4096)
def rectangle(left: float, bottom: float, right: float, top: float) -> Section:
    width, depth = right - left, top - bottom
    region = shapely.box(left, bottom, right, top)
    return Section(region, Shape.RECTANGLE, left, bottom, right, top, width * depth, width, min(width, depth))


def section_of(region: BaseGeometry) -> Section:
    left, bottom, right, top = region.bounds
    width, depth = right - left, top - bottom
    if region.area > 0.9999 * width * depth:
        return rectangle(*(round(bound, 2) for bound in region.bounds))
    hull = region.convex_hull
    hollow = sum(shapely.Polygon(ring).area for part in polygons_of(region) for ring in part.interiors)
    if hollow > _TRIM_SHARE * hull.area:
        shape = Shape.HOLLOW
    elif region.area >= (1 - _TRIM_SHARE) * width * depth:
        return Section(
            region, Shape.RECTANGLE, left, bottom, right, top, region.area, width, min(width, depth)
        )
    elif region.area < (1 - _TRIM_SHARE) * hull.area:
        shape = Shape.FLANGED
    else:
        return _circle(hull) or Section(
            region, Shape.OTHER, left, bottom, right, top, region.area, _web(region), _least_width(hull)
        )
    return Section(region, shape, left, bottom, right, top, region.area, _web(region), _thinnest_limb(region))


def _circle(hull: BaseGeometry) -> Section | None:
    """The true circle, where the outline is a tessellation of one."""
    corners = shapely.get_coordinates(hull)[:-1]
    if len(corners) < _FEWEST_CORNERS_OF_A_CIRCLE:
        return None
    y, z = shapely.get_coordinates(hull.centroid)[0].tolist()
    distances = lengths_of(corners - (y, z))
    radius = round(float(distances.max()), 2)
    if distances.min() < 0.95 * radius or hull.area < 0.93 * math.pi * radius**2:
        return None
    region = shapely.Point(y, z).buffer(radius, quad_segs=32)
    bounds = (y - radius, z - radius, y + radius, z + radius)
    return Section(region, Shape.CIRCLE, *bounds, math.pi * radius**2, 2 * radius, 2 * radius)


def _web(region: BaseGeometry) -> float:
    left, bottom, right, top = region.bounds
    low, high = bottom + (top - bottom) / 4, top - (top - bottom) / 4
    corners = shapely.get_coordinates(region)[:, 1].round(1)
    levels = sorted({low, high, *corners[(corners > low) & (corners < high)].tolist()})
    # A flange or a ledge may take up the middle half, and leave the web outside it.
    probes = [(a + b) / 2 for a, b in pairwise(levels)] + [low, high]
    chords = shapely.intersection(
        shapely.linestrings([[(left - 1, z), (right + 1, z)] for z in probes]), region
    )
    widths = shapely.length(chords)
    return float(widths[widths > 0].min(initial=right - left))


def _least_width(hull: BaseGeometry) -> float:
    corners = shapely.get_coordinates(hull)
    edges = np.diff(corners, axis=0)
    normals = edges[:, ::-1] * (1, -1) / lengths_of(edges)[:, None]
    return float(np.ptp(corners @ normals.T, axis=0).min())


def _thinnest_limb(region: BaseGeometry) -> float:
    """The thickest pen that still draws the whole region."""
    thin, thick = 0.0, _least_width(region.convex_hull)
    while thick - thin > 0.05:
        pen = (thin + thick) / 2
        drawn = region.buffer(-pen / 2, join_style="mitre").buffer(pen / 2, join_style="mitre")
        thin, thick = (pen, thick) if drawn.area > (1 - _TRIM_SHARE) * region.area else (thin, pen)
    return round(thick, 1)
