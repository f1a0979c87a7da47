"""The size of a frame beam, and its longitudinal bars."""

from collections.abc import Iterator

import numpy as np
import shapely

from ifccheck.codes.nsr10.frame_beams import FrameBeamLimits
from ifccheck.model.building import Building
from ifccheck.model.elements import Kind
from ifccheck.model.lines import Face, Span, SpanEnd
from ifccheck.rules.engine.case import Case
from ifccheck.rules.engine.compare import at_least, at_most
from ifccheck.rules.engine.finding import Finding, gravest, not_applicable, not_checked, on_line
from ifccheck.rules.seismic.flexure import Stretch, beam_moment, depths_of, stretches_of
from ifccheck.rules.seismic.scope import beams, frame_rule, is_des
from ifccheck.rules.seismic.zones import depth_at, faults_or_first, held_ends, inward
from ifccheck.status import Status
from ifccheck.text import text

_LEAST_DEPTH_SHARE = 0.8
_KN_M = 1e6


@frame_rule("beam-seismic-size", beams, "C.21.3.4.1, C.21.5.1", needs_bars=False)
def beam_seismic_size(span: Span, case: Case) -> Iterator[Finding]:
    limits, x = case.limits(FrameBeamLimits), span.middle
    width = min(segment.section.web_width for segment in span.segments)
    depth = max(span.section.depth, *(depth_at(span, end) for end in span.ends))
    y, z = span.section.middle
    across = on_line(span.line, x, dimension=((x, y - width / 2, z), (x, y + width / 2, z)))
    found = [at_least(width, limits.width(is_des(case), depth), text("beam-seismic-size.width"), across)]
    if is_des(case) and not span.is_cantilever:
        found.append(_clear_span(span, depth, case))
    seats = [finding for end in span.ends for finding in _on_column(span, end, case)]
    found += [gravest(seats)] if seats else []
    yield from faults_or_first(found)


def _clear_span(span: Span, h: float, case: Case) -> Finding:
    limits, (y, z) = case.limits(FrameBeamLimits), span.section.middle
    place = on_line(span.line, span.start, span.end, ((span.start, y, z), (span.end, y, z)))

    def against(d: float) -> Finding:
        return at_least(span.length, limits.clear_span(d), text("beam-seismic-size.span"), place)

    at_worst = against(h)
    if at_worst.status is Status.PASS:
        return at_worst
    depths = [d for s in case.project.once(stretches_of, span) for d in depths_of(span, s, s.middle)]
    if depths:
        return against(max(depths))
    at_best = against(_LEAST_DEPTH_SHARE * h)
    return not_checked(text("frame.no-bars"), place) if at_best.status is Status.PASS else at_best


def column_sides(span: Span, end: SpanEnd, building: Building) -> tuple[float, float] | None:
    """The least and the greatest y of the column at an end, in the beam's frame."""
    support = end.support
    if support is None or support.kind is not Kind.COLUMN or support.members[0] not in building.segment_of:
        return None
    column = building.segment_of[support.members[0]][0]
    soffit = span.line.frame.point(end.station, 0.0, span.line.section_at(end.station).bottom - 10)
    x = float(column.frame.to_local(soffit)[0])
    outline = shapely.get_coordinates(column.section_at(x).region)
    points = column.frame.to_world(np.column_stack([np.full(len(outline), x), outline]))
    ys = span.line.frame.to_local(points)[:, 1]
    return float(ys.min()), float(ys.max())


def _on_column(span: Span, end: SpanEnd, case: Case) -> Iterator[Finding]:
    sides = column_sides(span, end, case.building)
    if sides is None or end.support is None:
        return
    limits, (left, right), x = case.limits(FrameBeamLimits), sides, end.station
    section = span.line.section_at(x + inward(span, end))
    y, z = section.middle
    if is_des(case):
        half = section.web_width / 2
        a, b = max((y - half, left), (right, y + half), key=lambda pair: pair[1] - pair[0])
        limit, what = limits.overhang(end.support.end - end.support.start, right - left), "overhang"
    else:
        a, b = sorted((y, (left + right) / 2))
        limit, what = limits.eccentricity(right - left), "eccentricity"
    place = on_line(span.line, x, dimension=((x, a, z), (x, b, z)))
    finding = at_most(max(b - a, 0.0), limit, text(f"beam-seismic-size.{what}"), place)
    walled = any(member.kind is Kind.WALL for member in end.support.members)
    yield finding.softened(Status.REVIEW, text("beam-seismic-size.wall")) if walled else finding


@frame_rule("beam-continuous-bars", beams, "C.21.3.4.3, C.21.5.2.1")
def beam_continuous_bars(span: Span, case: Case) -> Iterator[Finding]:
    if not span.runs:
        yield not_checked(text("frame.no-bars"))
        return
    limits, stretches = case.limits(FrameBeamLimits), case.project.once(stretches_of, span)
    number = limits.thinnest_continuous_number(is_des(case))
    for face in Face:
        counts = [
            sum(number is None or run.bar.size.at_least(number) for run in stretch.bars[face])
            for stretch in stretches
        ]
        fewest = stretches[counts.index(min(counts))]
        what = text(f"beam-continuous-bars.{face}" + ("-of-size" if number else ""))
        place, bars = on_line(span.line, fewest.start, fewest.end), [run.bar for run in fewest.bars[face]]
        yield at_least(min(counts), limits.continuous_bars(is_des(case)), what, place, bars)


@frame_rule("beam-moment-ratio", beams, "C.21.3.4.4, C.21.5.2.2")
def beam_moment_ratio(span: Span, case: Case) -> Iterator[Finding]:
    if span.is_cantilever:
        yield not_applicable(text("beam-moment-ratio.cantilever"))
    elif not span.runs:
        yield not_checked(text("frame.no-bars"))
    elif _lacks_a_face(case.project.once(stretches_of, span)):
        yield not_checked(text("beam-moment-ratio.bare-face"))
    else:
        case.assume(text("beam-moment-ratio.assumed"))
        yield case.for_any_fc(span.members[0], lambda fc: _moment_ratio(span, fc, case))


def _lacks_a_face(stretches: list[Stretch]) -> bool:
    return any(not stretch.bars[face] for stretch in stretches for face in Face)


def _moment_ratio(span: Span, fc: float, case: Case) -> Finding:
    limits, des = case.limits(FrameBeamLimits), is_des(case)
    stretches = case.project.once(stretches_of, span)

    def moment(stretch: Stretch, x: float, face: Face) -> float:
        return beam_moment(span, stretch, x, face, fc, case) / _KN_M

    findings, strongest = [], 0.0
    for end in held_ends(span):
        if end.support and end.support.kind not in (Kind.COLUMN, Kind.WALL):
            continue
        stretch, x = stretches[0 if end is span.ends[0] else -1], end.station + 2 * inward(span, end)
        positive, negative = moment(stretch, x, Face.BOTTOM), moment(stretch, x, Face.TOP)
        strongest = max(strongest, positive, negative)
        if negative > 0:
            limit, bars = limits.moment_at_face(des, positive, negative), stretch.bars[Face.BOTTOM]
            what, place = text("beam-moment-ratio.at-face"), on_line(span.line, end.station)
            findings.append(at_least(positive / negative, limit, what, place, [run.bar for run in bars]))
    if strongest == 0:
        return not_checked(text("beam-moment-ratio.no-bars"))
    along = [(moment(stretch, stretch.middle, face), stretch, face) for stretch in stretches for face in Face]
    least, stretch, face = min(along, key=lambda entry: round(entry[0], 1))
    limit, what = limits.moment_anywhere(des, least, strongest), text(f"beam-moment-ratio.{face}")
    place, bars = on_line(span.line, stretch.start, stretch.end), stretch.bars[face]
    return gravest([*findings, at_least(least / strongest, limit, what, place, [run.bar for run in bars])])
