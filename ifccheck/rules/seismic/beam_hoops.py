"""The hoops at the ends of a frame beam."""

from collections.abc import Callable, Iterator
from functools import cache
from itertools import pairwise

from ifccheck.codes.limit import Limit
from ifccheck.codes.nsr10.frame_beams import THINNEST_HOOP_NUMBER, FrameBeamLimits
from ifccheck.model.lines import TOLERANCE_MM, Face, Span
from ifccheck.model.reinforcement import Run, StirrupSet
from ifccheck.rules.engine.case import Case, Project
from ifccheck.rules.engine.compare import at_most, holds, size_at_least
from ifccheck.rules.engine.finding import Finding, gravest, not_checked, on_line
from ifccheck.rules.gaps import (
    Allowance,
    Ring,
    bars_beside,
    enclosing,
    end_gaps,
    gaps_between,
    place_of,
    rings_of,
)
from ifccheck.rules.seismic.flexure import Stretch, depths_of, stretch_at, stretches_of
from ifccheck.rules.seismic.scope import beams, frame_rule, is_des
from ifccheck.rules.seismic.zones import (
    Zone,
    beam_zones,
    confined,
    faults_or_first,
    held_ends,
    holds_station,
    in_one_row,
    rows_of_gaps,
)
from ifccheck.status import Status
from ifccheck.text import text

# Room for the stirrup's bend, and for a bar that gives way to a column's.
_LEG_PLAY_MM = 30.0
_BUNDLE_PLAY_MM = 3.0


def beam_rings(span: Span, project: Project) -> list[Ring]:
    return enclosing(project.once(rings_of, span))


@frame_rule("beam-first-hoop", beams, "C.21.3.4.6, C.21.5.3.2")
def beam_first_hoop(span: Span, case: Case) -> Iterator[Finding]:
    rings = beam_rings(span, case.project)
    if not rings:
        yield not_checked(text("frame.no-hoops"))
        return
    limit = case.limits(FrameBeamLimits).first_hoop(is_des(case))
    for end, gap in zip(span.ends, end_gaps(span, rings), strict=True):
        if end in held_ends(span):
            what = text("beam-first-hoop.what")
            finding = at_most(gap.length, limit, what, place_of(span.line, gap), bars_beside([gap]))
            yield finding if end.support else finding.softened(Status.REVIEW, text("frame.no-face"))


def for_depths(depths: list[float], limit: Callable[[float], Limit]) -> Allowance:
    """Moments reverse, so d may be that of either face."""
    low, high = limit(min(depths)), limit(max(depths))
    if high.value - low.value < TOLERANCE_MM:
        return Allowance(low)
    return Allowance(low, high, text("frame.turns-on-face"))


@frame_rule("beam-hoop-spacing", beams, "C.21.3.4.6, C.21.5.3.2")
def beam_hoop_spacing(span: Span, case: Case) -> Iterator[Finding]:
    limits, des = case.limits(FrameBeamLimits), is_des(case)
    rings, zones = beam_rings(span, case.project), beam_zones(span)
    stretches = [s for s in case.project.once(stretches_of, span) if any(s.bars.values())]
    if not stretches:
        yield not_checked(text("frame.no-bars"))
        return
    if len(rings) < 2:
        place = on_line(span.line, span.start, span.end)
        yield holds(False, limits.hoops_at_ends(des), text("frame.without-hoops"), place)
        return
    varies = any(segment.profile for segment in span.segments)

    @cache
    def allowed_at(x: float, hoop: float) -> tuple[Allowance, Allowance]:
        stretch = stretch_at(stretches, x)
        depths = depths_of(span, stretch, x)
        main = [run for runs in stretch.bars.values() for run in runs]
        db = min(run.bar.diameter for run in (main if des else [*main, *_caged(span, x, rings[0])]))
        return (
            for_depths(depths, lambda d: limits.hoop_spacing(des, d, db, hoop)),
            for_depths(depths, lambda d: limits.spacing_elsewhere(des, d)),
        )

    close: dict[float, Allowance] = {}
    wide: dict[float, Allowance] = {}
    gaps = gaps_between(rings)
    for gap in gaps:
        x = gap.middle if varies else stretch_at(stretches, gap.middle).middle
        inside, outside = allowed_at(x, min(ring.bar.diameter for ring in gap.rings))
        allowance = confined(gap, zones, inside, outside)
        (close if allowance else wide)[gap.start] = allowance or outside
    findings = [
        finding
        for allowed, key in ((close, "beam-hoop-spacing.at-ends"), (wide, "beam-hoop-spacing.elsewhere"))
        for finding in rows_of_gaps(span.line, gaps, allowed, key)
    ]
    yield from faults_or_first([*in_one_row(findings), *_of_end_hoops(span, rings, zones, stretches, case)])


def _caged(span: Span, x: float, ring: Ring) -> list[Run]:
    if ring.outline is None:
        return []
    left, bottom, right, top = ring.outline.bounds
    places = ((run, run.at(x)) for run in span.line.runs_at(x))
    return [run for run, (y, z) in places if left <= y <= right and bottom <= z <= top]


def _of_end_hoops(
    span: Span, rings: list[Ring], zones: list[Zone], stretches: list[Stretch], case: Case
) -> Iterator[Finding]:
    """Their size, and how they hold the bars."""
    at_ends = [ring for ring in rings if holds_station(zones, ring.station)]
    if at_ends and not is_des(case):
        ring = min(at_ends, key=lambda ring: ring.bar.diameter)
        limit, place = case.limits(FrameBeamLimits).hoop_size(), on_line(span.line, ring.station)
        yield size_at_least(ring.bar, THINNEST_HOOP_NUMBER, limit, text("frame.hoop-size"), place)
    findings = []
    for start, end in zones:
        sets = span.line.stirrups_between(start, end)
        stretch = stretch_at(stretches, start if start <= span.start else end)
        if any(stirrups.outline for stirrups in sets):
            x = min(max((start + end) / 2, stretch.start), stretch.end)
            findings += [f for face in Face for f in _held(span, x, stretch.bars[face], face, sets, case)]
    if findings:
        yield gravest(findings)


def _held(
    span: Span, x: float, runs: list[Run], face: Face, sets: list[StirrupSet], case: Case
) -> Iterator[Finding]:
    """The lateral support of the outer layer of a face."""
    limits, des = case.limits(FrameBeamLimits), is_des(case)
    legs = {round(y): piece.bar.diameter for stirrups in sets for y, piece in stirrups.legs_along_z}
    row = _outer_row(x, runs, face)
    if len(row) < 2 or not legs:
        return
    held = {
        index
        for y, hoop in legs.items()
        for index in [min(range(len(row)), key=lambda index: abs(row[index][0] - y))]
        if abs(row[index][0] - y) <= (hoop + row[index][2].bar.diameter) / 2 + _LEG_PLAY_MM
    }
    # A corner without a bar is another rule's fault.
    held |= {0, len(row) - 1}
    for first, last in pairwise(sorted(held)):
        (a, z, left), (b, _, right), loose = row[first], row[last], row[first + 1 : last]
        place = on_line(span.line, x, dimension=((x, a, z), (x, b, z)))
        if len(loose) > 1:
            message = text("beam-hoop-spacing.loose-bars", count=len(loose))
            yield holds(False, limits.held_bars(des), message, place, [run.bar for _, _, run in loose])
        elif loose:
            y, _, run = loose[0]
            clear = max(y - a - left.bar.diameter / 2, b - y - right.bar.diameter / 2) - run.bar.diameter / 2
            yield at_most(clear, limits.held_bars(des), text("beam-hoop-spacing.to-held"), place, [run.bar])
        if des:
            what = text("beam-hoop-spacing.between-held")
            yield at_most(b - a, limits.between_held_bars(), what, place, [left.bar, right.bar])


def _outer_row(x: float, runs: list[Run], face: Face) -> list[tuple[float, float, Run]]:
    """From left to right. One bar stands for a bundle."""
    spots = sorted(((*run.at(x), run) for run in runs), key=lambda spot: spot[0])
    level = (max if face is Face.TOP else min)((z for _, z, _ in spots), default=0.0)
    row: list[tuple[float, float, Run]] = []
    for y, z, run in spots:
        db = run.bar.diameter
        touches = row and y - row[-1][0] <= (db + row[-1][2].bar.diameter) / 2 + _BUNDLE_PLAY_MM
        if abs(z - level) <= db and not touches:
            row.append((y, z, run))
    return row
