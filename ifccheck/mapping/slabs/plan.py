"""Small tools for flat regions."""

import math
from collections.abc import Iterable, Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.geometry.arrays import Floats, Ints, lengths_of
from ifccheck.geometry.frame import Frame
from ifccheck.geometry.solid import polygons_of

_GRID_MM = 0.25


def snapped(region: BaseGeometry) -> BaseGeometry:
    """On a grid, so that faces which are flush but for rounding are exactly so."""
    return shapely.set_precision(shapely.set_precision(region, _GRID_MM), 0.0)


def hull_of(points: Floats) -> BaseGeometry:
    """The snapped convex hull."""
    return shapely.LineString((points / _GRID_MM).round() * _GRID_MM).convex_hull


def moved(region: BaseGeometry, source: Frame, target: Frame) -> BaseGeometry:
    """A region of one frame's plan in another's."""
    turn, shift = source.axes[:2] @ target.axes[:2].T, target.to_local(source.origin)[:2]
    return shapely.transform(region, lambda points: points @ turn + shift)


def turned(frame: Frame, angle: float, origin: Floats | None = None) -> Frame:
    """The frame turned about its z, and moved to a point of its own."""
    x = math.cos(angle) * frame.axes[0] + math.sin(angle) * frame.axes[1]
    return Frame.along(frame.origin if origin is None else frame.to_world(origin), x, frame.axes[2])


def heading(angle: float) -> Floats:
    return np.array([math.cos(angle), math.sin(angle)])


def sides_of(region: BaseGeometry) -> Floats:
    """The straight sides as pairs of points, each with the region on its left."""
    return sides_of_each(polygons_of(region))[0]


def sides_of_each(polygons: Sequence[shapely.Polygon]) -> tuple[Floats, Ints]:
    """The sides of many polygons, and whose each is."""
    oriented = shapely.orient_polygons(np.array(polygons, dtype=object))
    rings, owners = shapely.get_rings(oriented, return_index=True)
    points, ring = shapely.get_coordinates(rings, return_index=True)
    real = (ring[:-1] == ring[1:]) & (points[:-1] != points[1:]).any(axis=1)
    return np.stack([points[:-1][real], points[1:][real]], axis=1), owners[ring[:-1][real]]


def commonest(values: Floats, weights: Floats | None = None, within: float = 1.0) -> float:
    """The value with the most weight within reach of it. Of equals, the least."""
    order = np.argsort(values)
    ranked = values[order]
    total = np.concatenate([[0.0], np.cumsum(np.ones(len(values)) if weights is None else weights[order])])
    low, high = np.searchsorted(ranked, ranked - within), np.searchsorted(ranked, ranked + within, "right")
    near = total[high] - total[low]
    best = int(np.argmax(near >= near.max() * (1 - 1e-6)))
    return float(ranked[(low[best] + high[best]) // 2])


def apart(first: Floats, second: float, period: float = math.pi) -> Floats:
    """The angles between directions that repeat with that period."""
    angles: Floats = np.abs((first - second + period / 2) % period - period / 2)
    return angles


def main_angle(angles: Floats, weights: Floats, period: float = math.pi) -> float:
    angles = angles % period
    return commonest(np.concatenate([angles, angles + period]), np.tile(weights, 2), 0.002) % period


def grid_angle(region: BaseGeometry) -> float:
    """The direction that most of a region's boundary follows or crosses squarely."""
    sides = sides_of(region)
    steps = sides[:, 1] - sides[:, 0]
    angle = main_angle(np.arctan2(steps[:, 1], steps[:, 0]), lengths_of(steps), math.pi / 2)
    return angle - math.pi / 2 if angle > math.pi / 4 else angle


def filled(region: BaseGeometry) -> BaseGeometry:
    return shapely.union_all([shapely.Polygon(polygon.exterior) for polygon in polygons_of(region)])


def wider_than(region: BaseGeometry, width: float) -> BaseGeometry:
    """The region without its parts that are narrower than that."""
    return grown([grown([region], -width / 2)], width / 2)


def joined(regions: Iterable[BaseGeometry], gap: float) -> BaseGeometry:
    """The union, with the gaps up to twice that wide closed."""
    return grown([grown(regions, gap)], -gap)


def grown(regions: Iterable[BaseGeometry], by: float) -> BaseGeometry:
    """Part by part, since the cost of one buffer grows with the square of its parts."""
    parts = shapely.buffer(shapely.get_parts(list(regions)), by, join_style="mitre")
    if by < 0:
        return shapely.MultiPolygon([part for part in shapely.get_parts(parts) if not part.is_empty])
    return parts[0] if len(parts) == 1 else shapely.union_all(parts)


def scattered(region: BaseGeometry, count: int = 7) -> Floats:
    """Points spread over a region, off any regular grid that its ribs may follow."""
    x0, y0, x1, y1 = region.bounds
    steps = np.arange(1, count**2 + 1)[:, None] * np.array([0.7548776662, 0.5698402910]) % 1
    points = steps * np.array([x1 - x0, y1 - y0]) + np.array([x0, y0])
    inside = points[shapely.contains_xy(region, points[:, 0], points[:, 1])]
    return np.concatenate([inside, shapely.get_coordinates(region.point_on_surface())])
