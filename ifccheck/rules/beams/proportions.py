"""A beam's depth and width against its span."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from ifccheck.codes.nsr10.beam_proportions import BeamProportionLimits, Continuity
from ifccheck.model.building import Building
from ifccheck.model.elements import Kind
from ifccheck.model.lines import Face, Line, Span, Support
from ifccheck.rules.beams.sites import face_width
from ifccheck.rules.beams.web_bars import web_spacings
from ifccheck.rules.engine.case import Case, Project
from ifccheck.rules.engine.compare import at_least, at_most, holds
from ifccheck.rules.engine.finding import Finding, Place, gravest, not_applicable, on_line
from ifccheck.rules.engine.registry import Group, rule
from ifccheck.rules.engine.subjects import beam_spans
from ifccheck.status import Status
from ifccheck.text import text

_INSIDE_MM = 10.0


def _held_all_along(span: Span) -> bool:
    return span.ends[0].support is not None and span.ends[0].support is span.ends[1].support


def _along(span: Span, start: float, end: float) -> Place:
    y, z = span.section.middle
    return on_line(span.line, start, end, ((start, y, z), (end, y, z)))


@rule("beam-min-depth", Group.DETAILING, beam_spans, nsr98="C.9.5.2", nsr10="C.9.5.2.1", needs_bars=False)
def beam_min_depth(span: Span, case: Case) -> Iterator[Finding]:
    if span.line.is_rib or _held_all_along(span):
        yield not_applicable(text("beam-min-depth.rib" if span.line.is_rib else "proportions.no-span"))
        return
    x, length, continuity = _deflecting(span)
    member, section = span.line.segment_at(x).member, span.line.section_at(x)
    fy = max([case.fy(member, run.bar) for run in span.runs] or [case.fy(member)])
    y = section.middle[0]
    place = on_line(span.line, x, dimension=((x, y, section.bottom), (x, y, section.top)))
    if not any(end.support for end in span.ends):
        case.assume(text("proportions.no-supports"))

    def judged(fragile: bool) -> Finding:
        limit = case.limits(BeamProportionLimits).least_depth(length, continuity, fy, fragile)
        return at_least(section.depth, limit, text("beam-min-depth.what"), place)

    stated = member.design.fragile_partitions
    finding = judged(stated is not False)
    if stated is None and finding.status is Status.FAIL:
        lenient = judged(False)
        if lenient.status is Status.PASS:
            yield finding.softened(Status.REVIEW, text("beam-min-depth.turns-on-partitions"))
            return
        finding = lenient
    yield finding.softened(Status.REVIEW, text("beam-min-depth.deflections"))


def _deflecting(span: Span) -> tuple[float, float, Continuity]:
    """The station whose depth counts, the span's length and how its ends are held."""
    if span.is_cantilever:
        root = span.start + _INSIDE_MM if span.ends[0].support else span.end - _INSIDE_MM
        return root, span.length, Continuity.CANTILEVER
    length = span.length + sum(_to_axis(end.support, span) for end in span.ends if end.support)
    return span.middle, length, Continuity(sum(end.continuous for end in span.ends))


def _to_axis(support: Support, span: Span) -> float:
    """A beam bears near the edge of a long wall or footing, not on its middle."""
    half = (support.end - support.start) / 2
    return half if support.kind in (Kind.COLUMN, Kind.BEAM) else min(half, span.section.depth / 2)


def _braces(building: Building, project: Project) -> dict[Line, list[float]]:
    stations: dict[Line, list[float]] = {}
    for bearing in building.bearings:
        stations.setdefault(bearing.girder, []).append(bearing.station)
    return stations


@rule(
    "beam-lateral-support", Group.DETAILING, beam_spans, nsr98="C.10.4.1", nsr10="C.10.4.1", needs_bars=False
)
def beam_lateral_support(span: Span, case: Case) -> Iterator[Finding]:
    if _held_all_along(span):
        yield not_applicable(text("proportions.no-span"))
        return
    width = face_width(span.section, Face.BOTTOM if span.is_cantilever else Face.TOP)
    limit = case.limits(BeamProportionLimits).unbraced_length(width)
    braces = [
        x for x in case.project.once(_braces, case.building).get(span.line, ()) if span.start < x < span.end
    ]
    start, end = max(pairwise([span.start, *sorted(braces), span.end]), key=lambda pair: pair[1] - pair[0])
    if any(span.flanges) and end - start > limit.value:
        yield holds(True, replace(limit, formula=""), text("beam-lateral-support.slab"))
        return
    finding = at_most(end - start, limit, text("beam-lateral-support.what"), _along(span, start, end))
    held = all(end.support for end in span.ends)
    yield finding if held else finding.softened(Status.REVIEW, text("beam-lateral-support.unseen"))


@rule("deep-beam", Group.DETAILING, beam_spans, nsr98="C.10.7.1", nsr10="C.10.7.1", needs_bars=False)
def deep_beam(span: Span, case: Case) -> Iterator[Finding]:
    if span.line.is_rib or span.is_cantilever or _held_all_along(span):
        yield not_applicable(text("deep-beam.out-of-scope"))
        return
    limits, depth = case.limits(BeamProportionLimits), span.section.depth
    continuous = any(end.continuous for end in span.ends)
    limit, place = limits.shortest_slender_span(depth, continuous), _along(span, span.start, span.end)
    finding = at_least(span.length, limit, text("deep-beam.span"), place)
    if not limits.is_deep(span.length, depth, continuous):
        yield finding
        return
    deep = text("deep-beam.deep", span=span.length, depth=depth)
    webs = list(web_spacings(span, case)) if limits.has_deep_web_steel else []
    if webs and (web := gravest(webs)).status is Status.FAIL:
        # Struts form only where the beam bears on something under it.
        bears = all(end.support and end.support.kind is not Kind.BEAM for end in span.ends)
        yield web if bears else web.softened(Status.REVIEW, text("deep-beam.if-struts"))
    else:
        yield finding.but(status=Status.REVIEW, message=deep)
