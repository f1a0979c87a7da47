"""Which of a column's bars its ties hold."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from ifccheck.codes.nsr10.column_steel import ColumnSteelLimits
from ifccheck.codes.nsr10.transverse_spacing import SpacingLimits
from ifccheck.geometry.solid import polygons_of
from ifccheck.model.elements import Bar
from ifccheck.model.lines import TOLERANCE_MM, Span
from ifccheck.model.reinforcement import Form, Spiral, Stirrup
from ifccheck.rules.beams.torsion_cage import Point, sits_in
from ifccheck.rules.engine.case import Case
from ifccheck.rules.engine.compare import at_least, at_most, holds
from ifccheck.rules.engine.finding import Finding, gravest, not_applicable, not_checked, on_line
from ifccheck.rules.engine.registry import Group, rule
from ifccheck.rules.engine.subjects import column_spans
from ifccheck.rules.gaps import Ring, rings_of
from ifccheck.rules.slices import Slice, Spot, distinct, slices_of
from ifccheck.status import Status
from ifccheck.text import text

# A corner's inside angle is 135° at most.
_LEAST_TURN = math.radians(44)
# Bars that are nearer to each other share a corner. Whether they may be so near is another rule's matter.
_ONE_PLACE_MM = 20.0
# Bars further inside the tie are not on the perimeter.
_PERIMETER_MM = 75.0
_OUTSIDE_MM = 3.0
_ON_CIRCLE_MM = 2.0
# No corner is bent to so many diameters of radius.
_OVAL_DIAMETERS = 6


class Corner(NamedTuple):
    at: Point
    tie: Bar


@rule("tie-arrangement", Group.DETAILING, column_spans, nsr98="C.7.10", nsr10="C.7.10.5.3")
def tie_arrangement(span: Span, case: Case) -> Iterator[Finding]:
    rings, slices = case.project.once(rings_of, span), case.project.once(slices_of, span)
    if not any(ring.outline for ring in rings):
        yield not_applicable(text("column-steel.no-ties"))
    elif not slices:
        yield not_checked(text("slices.no-bars"))
    else:
        findings = [finding for cut in slices if cut.spots for finding in _of_slice(cut, rings, case)]
        findings += _circular_laps(span, case)
        yield gravest(findings) if findings else not_applicable(text("column-steel.no-ties"))


def _shape(ring: Ring) -> tuple[object, ...]:
    source = ring.source
    return (source,) if isinstance(source, Spiral) else tuple(piece.pattern for piece in source.pieces)


def _of_slice(cut: Slice, rings: list[Ring], case: Case) -> Iterator[Finding]:
    """Ties that stand within half of the allowed spacing of each other hold the bars together."""
    stations, shapes = [ring.station for ring in rings], [_shape(ring) for ring in rings]
    db, tie = min(spot.bar.diameter for spot in cut.spots), min(ring.bar.diameter for ring in rings)
    reach = case.limits(SpacingLimits).ties(db, tie, cut.section.least_dimension).value / 2 + TOLERANCE_MM
    seen = set()
    for index in range(bisect_left(stations, cut.start), bisect_right(stations, cut.end)):
        low, high = (
            bisect_left(stations, stations[index] - reach),
            bisect_right(stations, stations[index] + reach),
        )
        near = dict(zip(shapes[low:high], rings[low:high], strict=True))
        if (key := frozenset(near)) not in seen and rings[index].outline:
            seen.add(key)
            x = stations[index]
            for finding in _held(replace(cut, start=x, end=x), list(near.values()), case):
                curved = finding.status is Status.FAIL and any(_is_oval(ring) for ring in near.values())
                yield finding.softened(Status.REVIEW, text("tie-arrangement.curved")) if curved else finding


def _held(cut: Slice, rings: list[Ring], case: Case) -> Iterator[Finding]:
    limits = case.limits(ColumnSteelLimits)
    outer = max(rings, key=lambda ring: ring.outline.area if ring.outline else 0.0)
    outlines = list({id(ring.outline): ring.outline for ring in rings if ring.outline}.values())
    outline = outlines[0] if len(outlines) == 1 else shapely.union_all(outlines)
    groups = distinct(cut.groups(_ONE_PLACE_MM))
    points = np.asarray(shapely.points([(spot.y, spot.z) for spot in cut.spots]))

    def fault(key: str, at_fault: Sequence[list[Spot]]) -> Finding:
        spots = [spot for group in at_fault for spot in group]
        place = replace(cut.place(), point=cut.line.frame.point(cut.x, spots[0].y, spots[0].z))
        return holds(False, limits.held_bars(), text(f"tie-arrangement.{key}"), place, [s.bar for s in spots])

    beyond = dict(zip(cut.spots, shapely.distance(outline, points).tolist(), strict=True))
    if loose := [group for group in groups if all(beyond[spot] > _OUTSIDE_MM for spot in group)]:
        yield fault("outside", loose)
        return
    if _is_round(outer):
        yield holds(True, limits.held_bars(), text("tie-arrangement.round"), cut.place())
        return
    edge = max(polygons_of(outline), key=lambda part: part.area).exterior
    depth = dict(zip(cut.spots, shapely.distance(edge, points).tolist(), strict=True))
    along = dict(zip(cut.spots, shapely.line_locate_point(edge, points).tolist(), strict=True))
    around = sorted(
        (g for g in groups if min(depth[s] for s in g) <= _PERIMETER_MM), key=lambda g: along[g[0]]
    )
    held = _in_corners([corner for ring in rings for corner in _corners(ring)], groups)
    free = [group for group in around if id(group) not in held]
    if not free and around:
        yield holds(True, limits.held_bars(), text("tie-arrangement.all-held"), cut.place())
        return
    if len(free) == len(around):
        yield fault("corner", groups)
        return
    rows = list(zip(around[-1:] + around[:-1], around, around[1:] + around[:1], strict=True))
    if corners := [g for a, g, b in rows if id(g) not in held and _is_corner(a, g, b, edge)]:
        yield fault("corner", corners)
    elif pairs := [g for a, g, b in rows if id(g) not in held and not (id(a) in held and id(b) in held)]:
        yield fault("alternate", pairs)
    else:
        braced = [spot for group in groups if id(group) in held for spot in group]
        yield _farthest([_nearest(group, braced) for group in free], cut, limits)
        sides = [_nearest(g, other) for a, g, b in rows if id(g) not in held for other in (a, b)]
        yield _farthest(sides, cut, limits).softened(Status.REVIEW, text("tie-arrangement.one-side"))


def _farthest(gaps: list[tuple[float, Spot, Spot]], cut: Slice, limits: ColumnSteelLimits) -> Finding:
    limit = limits.distance_to_held_bar()
    gap, bar, other = max(gaps, key=lambda side: round(side[0], 1))
    bars = dict.fromkeys(spot.bar for each, spot, _ in gaps if each > min(gap, limit.value) - TOLERANCE_MM)
    return at_most(gap, limit, text("tie-arrangement.distance"), cut.place(bar, other, True), bars)


def _nearest(group: list[Spot], other: list[Spot]) -> tuple[float, Spot, Spot]:
    return min(((a.clear_of(b), a, b) for a in group for b in other), key=lambda side: side[0])


def _is_corner(before: list[Spot], group: list[Spot], after: list[Spot], edge: shapely.LinearRing) -> bool:
    """Whether the row of bars turns the way of the perimeter there."""
    a, b, c = before[0], group[0], after[0]
    turn = math.remainder(math.atan2(c.z - b.z, c.y - b.y) - math.atan2(b.z - a.z, b.y - a.y), math.tau)
    return (turn if edge.is_ccw else -turn) > 1.5 * _LEAST_TURN


def _in_corners(corners: list[Corner], groups: list[list[Spot]]) -> set[int]:
    """The groups that are held. A corner holds only the one nearest to it."""
    spots = [(spot, id(group)) for group in groups for spot in group]
    held = set()
    for at, tie in dict(corners).items():
        spot, group = min(spots, key=lambda entry: math.dist(at, entry[0][:2]))
        if sits_in(at, tie, (spot.y, spot.z), spot.bar):
            held.add(group)
    return held


def _is_round(ring: Ring) -> bool:
    source = ring.source
    return source.is_round if isinstance(source, Spiral) else source.outer.form is Form.ROUND


def _is_oval(ring: Ring) -> bool:
    """Whether a tie that is no circle has a bend as wide as itself."""
    if ring.outline is None or _is_round(ring):
        return False
    widest = max((bend.radius for bend in ring.bar.shape.bends), default=0.0)
    return widest > max(_OVAL_DIAMETERS * ring.bar.diameter, ring.outline.area / ring.outline.length)


def _corners(ring: Ring) -> Iterator[Corner]:
    if not isinstance(ring.source, Spiral):
        yield from (Corner(at, piece.bar) for piece in ring.source.pieces for at in _corners_of(piece))
    elif not ring.source.is_round:
        outline = ring.source.outline.simplify(2 * ring.bar.diameter)
        yield from (Corner((y, z), ring.bar) for y, z in shapely.get_coordinates(outline).tolist())


def _corners_of(piece: Stirrup) -> Iterator[Point]:
    sides = [((a, b), (c, d)) for (a, b), (c, d) in piece.sides.tolist()]
    if not sides:
        return
    yield from (
        end for end, hook in zip((sides[0][0], sides[-1][1]), piece.pattern.hooks, strict=True) if hook
    )
    closing = [sides[0]] if piece.form is Form.CLOSED else []
    for (a, b), (c, d) in pairwise([*sides, *closing]):
        turn = math.atan2(d[1] - c[1], d[0] - c[0]) - math.atan2(b[1] - a[1], b[0] - a[0])
        if abs(math.remainder(turn, math.tau)) >= _LEAST_TURN:
            yield from (b, c)


def _circular_laps(span: Span, case: Case) -> Iterator[Finding]:
    limit = case.limits(ColumnSteelLimits).circular_tie_lap()
    for each in {s.outer.pattern: s for s in span.stirrups}.values():
        if not (limit and each.outline and each.outer.form is Form.ROUND):
            continue
        piece, place = each.outer, on_line(span.line, each.station)
        flat = piece.points[:, 1:] - each.outline.centroid.coords[0]
        radius = each.outline.length / math.tau
        flat = flat[np.abs(np.hypot(*flat.T) - radius) < _ON_CIRCLE_MM]
        lap = float(np.ptp(np.unwrap(np.arctan2(flat[:, 1], flat[:, 0]))) - math.tau) * radius
        bars = [s.outer.bar for s in span.stirrups if s.outer.pattern is piece.pattern]
        if not all(piece.hooks):
            yield replace(not_checked(text("tie-arrangement.no-hooks"), place), clause=limit.clause)
        else:
            # To the outside of the hooks.
            lap += sum(hook.radius + piece.bar.diameter / 2 for hook in piece.hooks if hook)
            yield at_least(lap, limit, text("tie-arrangement.lap"), place, bars)
