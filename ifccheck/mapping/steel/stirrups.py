"""One transverse bar: its form, its sides and its hooks."""

import math
from collections.abc import Iterable

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.geometry.arrays import Floats, length_of, lengths_of
from ifccheck.geometry.solid import polygons_of
from ifccheck.mapping.hooks import hook_beyond
from ifccheck.model.elements import Bar
from ifccheck.model.reinforcement import Form, Hook, Pattern, Spiral

_LEAST_HOOK_DEGREES = 60
# Beyond this no corner of a rectangular tie turns.
_SEISMIC_HOOK_DEGREES = 110
_LONGEST_HOOK_DIAMETERS = 12
_HOOK_SLACK_MM = 30.0
FEWEST_SPIRAL_TURNS = 1.9


def pattern_of(bar: Bar, points: Floats) -> Pattern:
    flat = points[:, 1:]
    hull = _hull(flat)
    closed = closes([flat], bar.diameter, 0.5 * hull.area)
    last = len(bar.shape.legs) - 1
    circle = _circle(hull) if closed else None
    first_side, last_side = _main_leg(bar, points, 0, 1, closed), _main_leg(bar, points, last, -1, closed)
    if first_side > last_side:
        first_side = last_side = max(range(last + 1), key=lambda index: bar.shape.legs[index].length)
    hooks = (hook_beyond(bar, points, first_side, -1), hook_beyond(bar, points, last_side, 1))
    if circle is not None:
        return Pattern(
            Form.ROUND,
            points,
            np.empty((0, 2, 2)),
            _round_hooks(bar, points, circle),
            90.0,
            circle,
            bar.diameter,
        )
    sides = np.array(
        [_side(bar, flat, index, first_side, last_side) for index in range(first_side, last_side + 1)]
    )
    form = Form.CLOSED if closed else Form.CROSSTIE if len(sides) == 1 else Form.OPEN
    enclosure = None if form is Form.CROSSTIE else _enclosure(sides, flat, closed)
    return Pattern(form, points, sides, hooks, _inclination(points, bar.diameter), enclosure, bar.diameter)


def _hull(flat: Floats) -> BaseGeometry:
    return shapely.LineString(flat).convex_hull


def closes(paths: Iterable[Floats], diameter: float, least_area: float) -> bool:
    """Whether bars, seen along the axis, go all round so much area."""
    steel = shapely.union_all([shapely.LineString(path).buffer(diameter, quad_segs=2) for path in paths])
    ringed = [shapely.Polygon(part.exterior) for part in polygons_of(steel) if part.interiors]
    # Shrinking by more than the bar's width drops the legs, and leaves only what is ringed.
    cores = [ring.buffer(-1.5 * diameter).buffer(0.5 * diameter) for ring in ringed]
    return sum(core.area for core in cores) > max(least_area, (8 * diameter) ** 2)


def _main_leg(bar: Bar, points: Floats, end: int, inward: int, closed: bool) -> int:
    """The leg nearest to an end of the bar that is a side, and no part of a hook."""
    legs = bar.shape.legs
    longest = max(leg.length for leg in legs)
    # A closed tie has legs to spare for hooks of two corners each only if it has eight.
    two_cornered = () if closed and len(legs) < 8 else (end + 2 * inward,)
    for candidate in (*two_cornered, end + inward):
        hook = hook_beyond(bar, points, candidate, -inward) if 0 <= candidate < len(legs) else None
        if hook is None or not hook.is_bar_end or hook.angle < _LEAST_HOOK_DEGREES:
            continue
        if closed and candidate in two_cornered and _lies_on_outline(hook, points, bar.diameter):
            continue  # What looks like a wide hook is the short side of a narrow tie.
        short = hook.extension <= _LONGEST_HOOK_DIAMETERS * bar.diameter + _HOOK_SLACK_MM
        sharp = hook.angle > _SEISMIC_HOOK_DEGREES and hook.extension < 0.75 * longest
        # A closed tie needs four sides: only legs beyond those can be hooks, and then of any length.
        if sharp or (len(legs) > 5 if closed else short and hook.extension < 0.9 * longest):
            return candidate
        if closed and len(legs) == 5 and short and _overlap(bar, points) > bar.diameter:
            return candidate if hook.extension < legs[len(legs) - 1 - end].length - 1 else end
    return end


def _lies_on_outline(hook: Hook, points: Floats, diameter: float) -> bool:
    return bool(_hull(points[:, 1:]).boundary.distance(shapely.Point(hook.tip[1:])) < diameter / 2)


def _overlap(bar: Bar, points: Floats) -> float:
    """How far a closed bar's last leg runs past the start of its first."""
    last = bar.shape.legs[-1]
    return float((points[-1] - points[0]) @ (points[last.last] - points[last.first]) / last.length)


def _side(bar: Bar, flat: Floats, index: int, first_side: int, last_side: int) -> Floats:
    """A leg, prolonged to the next side or to the far edge of its hook."""
    legs, bends = bar.shape.legs, bar.shape.bends
    start, end = flat[legs[index].first], flat[legs[index].last]
    direction = (end - start) / max(length_of(end - start), 1e-9)
    reaches = []
    for step, anchor in ((-1, start), (1, end)):
        neighbour = index + step
        reach = 0.0
        if 0 <= neighbour < len(legs):
            bend = bends[min(index, neighbour)]
            reach = float((step * (flat[bend.first : bend.last + 1] - anchor) @ direction).max())
            if first_side <= neighbour <= last_side and abs(bend.angle - 90) > 3 and bend.angle < 150:
                reach = bend.radius * math.tan(math.radians(bend.angle) / 2)
        reaches.append(anchor + step * reach * direction)
    return np.array(reaches)


def _enclosure(sides: Floats, flat: Floats, closed: bool) -> shapely.Polygon | None:
    corners = sides.reshape(-1, 2)
    hull = _hull(corners)
    drawn = _hull(flat)
    if hull.area < 0.8 * drawn.area and closed:
        # An oval has too few straight sides to square.
        hull = drawn
    if closed and len(sides) >= 6:
        ring = max(
            polygons_of(shapely.make_valid(shapely.Polygon(corners))), key=lambda p: p.area, default=hull
        )
        hull = ring if 0.3 * hull.area < ring.area < 0.9 * hull.area else hull
    return hull if isinstance(hull, shapely.Polygon) else None


def _circle(hull: BaseGeometry) -> shapely.Polygon | None:
    centre = shapely.get_coordinates(shapely.centroid(hull))[0]
    corners = shapely.get_coordinates(hull)
    radius = float(np.median(lengths_of(corners - centre)))
    is_round = len(corners) > 10 and hull.area > 0.93 * math.pi * radius**2
    is_round = is_round and float(np.ptp(lengths_of(corners - centre))) < 0.1 * radius
    return shapely.Point(centre).buffer(radius, quad_segs=32) if is_round else None


def _round_hooks(bar: Bar, points: Floats, circle: shapely.Polygon) -> tuple[Hook | None, Hook | None]:
    """A round hoop is all one bend, so a hook is what leaves the circle."""
    depths = shapely.distance(circle.exterior, shapely.points(points[:, 1:]))
    on_circle = np.flatnonzero(depths < 0.5 + 0.02 * bar.diameter)
    if len(on_circle) < 4:
        return None, None
    first, last = int(on_circle[0]), int(on_circle[-1])
    return _round_hook(points[::-1], len(points) - 1 - first), _round_hook(points, last)


def _round_hook(points: Floats, last: int) -> Hook | None:
    """At the end of `points`, of which `last` is the last on the circle."""
    if last > len(points) - 2:
        return None
    steps = np.diff(points, axis=0)
    lengths = lengths_of(steps)
    headings = np.unwrap(np.arctan2(steps[:, 2], steps[:, 1]))
    turned = float(abs(headings[-1] - headings[last - 1]))
    radius = float(lengths[last:-1].sum()) / max(turned, 1e-9)
    turns = np.abs(np.diff(headings))
    if len(steps) - last > 2:
        chord, step = float(np.median(lengths[last:-1])), float(np.median(turns[last:-1]))
        radius = chord / 2 / max(math.sin(step / 2), 1e-9)
        # The bend leaves the circle so gently that its first chords seem to lie on it.
        while last > 1 and abs(lengths[last - 1] - chord) < 0.03 * chord and turns[last - 1] > 0.9 * step:
            last -= 1
        turned = float(abs(headings[-1] - headings[last])) + step / 2
    hook = Hook(
        math.degrees(turned), float(lengths[-1]), radius, points[(last + len(steps)) // 2], points[-1]
    )
    return hook if hook.angle >= _LEAST_HOOK_DEGREES else None


def _inclination(points: Floats, diameter: float) -> float:
    along, _, depth = np.ptp(points, axis=0).tolist()
    return 90.0 if along <= 3 * diameter else math.degrees(math.atan2(depth, along))


def spiral_of(bar: Bar, points: Floats) -> Spiral | None:
    """The bar as a spiral, if it winds round often enough."""
    if points[0, 0] > points[-1, 0]:
        points = points[::-1]
    flat = points[:, 1:] - (points[:, 1:].min(axis=0) + points[:, 1:].max(axis=0)) / 2
    angles = np.unwrap(np.arctan2(flat[:, 1], flat[:, 0]))
    wound = np.maximum.accumulate((angles - angles[0]) * np.sign(angles[-1] - angles[0])) / math.tau
    hull = _hull(points[:, 1:])
    if wound[-1] < FEWEST_SPIRAL_TURNS or not isinstance(hull, shapely.Polygon):
        return None
    turns = np.sort(np.interp(np.arange(math.floor(wound[-1] + 0.01) + 1), wound, points[:, 0]))
    circle = _circle(hull)
    return Spiral(
        bar,
        points,
        turns,
        circle or hull,
        circle is not None,
        float(points[:, 0].min()),
        float(points[:, 0].max()),
    )
