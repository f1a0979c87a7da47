"""The least and the most steel in a beam's tension face."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import shapely

from ifccheck.codes.limit import Limit
from ifccheck.codes.nsr10.beam_steel import BeamSteelLimits, BentSection, Layer
from ifccheck.codes.nsr10.flexure import FlexureLimits
from ifccheck.mechanics.section import block_factor
from ifccheck.model.lines import TOLERANCE_MM, Face, Span
from ifccheck.model.sections import Shape
from ifccheck.rules.beams.sites import Site, face_width, opposite, worst_by_face
from ifccheck.rules.beams.stirrup_spacing import Need
from ifccheck.rules.engine.case import Case
from ifccheck.rules.engine.compare import at_least, at_most
from ifccheck.rules.engine.finding import Finding, gravest, not_applicable
from ifccheck.rules.engine.registry import Group, rule
from ifccheck.rules.engine.subjects import beam_spans
from ifccheck.rules.seismic.scope import in_frame, is_des
from ifccheck.rules.slices import Spot
from ifccheck.rules.strength.settled import needs_more_steel
from ifccheck.status import Status
from ifccheck.text import text

# Stands for d where a face has no bars.
_USUAL_DEPTH_SHARE = 0.85
# Bars this near to mid-depth belong to neither face.
_OFF_MIDDLE_MM = 25.0


def minimum_steel_need(site: Site, case: Case) -> Need:
    """Whether a face must have the least steel. It need not if it has a third more than the analysis asks."""
    if case.project.forces is not None:
        span = site.span
        # The exemption must hold wherever the face has these bars.
        own = [run for run in span.runs if site.inset(run.at(site.x)[1]) < site.section.depth / 2]
        ends = [x for run in own for x in (run.start, run.end)]
        start = max([span.start, *(x for x in ends if x <= site.x)])
        end = min([span.end, *(x for x in ends if x > site.x)])
        if (
            short := needs_more_steel(span.line, case, site.face, 0.75 * site.area, start + 1, end - 1)
        ) is not None:
            return Need.REQUIRED if short else Need.EXEMPT
    surely_in_tension = site.span.is_cantilever or (site.face is Face.BOTTOM and site.under_gravity)
    on_supports = any(end.support for end in site.span.ends)
    return Need.REQUIRED if not site.spots and surely_in_tension and on_supports else Need.UNKNOWN


def _takes_sway(span: Span, case: Case) -> bool:
    return in_frame(span, case.project) and not span.is_cantilever


@rule("beam-min-steel", Group.DETAILING, beam_spans, nsr98="C.10.5.1", nsr10="C.10.5.1")
def beam_min_steel(span: Span, case: Case) -> Iterator[Finding]:
    def judge(site: Site) -> Finding | None:
        if not site.spots and not site.under_gravity:
            return None  # That is beam-continuous-bars' fault to tell.
        return case.for_any_fc(site.member, lambda fc: _against_least(site, fc, case))

    return worst_by_face(span, case, judge, with_sway=True)


def _against_least(site: Site, fc: float, case: Case) -> Finding:
    limits, span, bw = case.limits(BeamSteelLimits), site.span, site.section.web_width
    d, fy = site.d if site.spots else _USUAL_DEPTH_SHARE * site.section.depth, min(site.fy(case))
    flange = face_width(site.section, site.face) + sum(
        width for width, _ in _slab_beside(site, site.face, case)
    )
    if not site.under_gravity:
        limit = limits.least_frame_steel(bw, d, fc, fy, is_des(case))
    elif flange > bw + TOLERANCE_MM:
        determinate = span.is_cantilever or not (span.is_frame_beam or any(e.continuous for e in span.ends))
        limit = limits.least_steel_in_flange(bw, flange, d, fc, fy, determinate)
    else:
        limit = limits.least_tension_steel(bw, d, fc, fy)

    def against(limit: Limit) -> Finding:
        return at_least(site.area, limit, text(f"tension-steel.{site.face}"), site.place, site.bars)

    finding = against(limit)
    if finding.status is Status.PASS:
        return finding
    if _takes_sway(span, case) and not is_des(case):
        # A DMO frame has no exemption.
        unwaived = against(limits.least_frame_steel(bw, d, fc, fy, False))
        if unwaived.status is Status.FAIL:
            return unwaived
    need = minimum_steel_need(site, case)
    if need is Need.EXEMPT:
        return finding.but(status=Status.PASS, message=text("beam-min-steel.exempt", finding=finding.message))
    return finding if need is Need.REQUIRED else finding.softened(Status.REVIEW, text("beam-min-steel.third"))


def _slab_beside(site: Site, face: Face, case: Case) -> list[tuple[float, float]]:
    """The width and thickness of each overhang that counts as a face's flange."""
    span, bw = site.span, site.section.web_width
    flanges = [flange for flange in span.flanges if flange and face is Face.TOP]
    limits = case.limits(FlexureLimits)
    rooms = [(f.thickness, f.reach / 2 if f.ends_at_web else f.reach) for f in flanges]
    return [(limits.overhang(span.length, bw, t, room, len(flanges) == 2), t) for t, room in rooms]


@rule("beam-max-steel", Group.DETAILING, beam_spans, nsr98="C.10.3.3", nsr10="C.10.3.5")
def beam_max_steel(span: Span, case: Case) -> Iterator[Finding]:
    def judge(site: Site) -> Finding:
        if not site.spots:
            return not_applicable(text("tension-steel.bare-face"))
        # Inner layers pull too, however far they lie from the face.
        spots = [Spot(*run.at(site.x), run) for run in span.line.runs_at(site.x)]
        half = site.section.depth / 2 - _OFF_MIDDLE_MM
        pulling = replace(site, spots=tuple(s for s in spots if site.inset(s.z) < half) or site.spots)
        pushing = [spot for spot in spots if site.inset(spot.z) > site.section.depth - half]
        return case.for_any_fc(site.member, lambda fc: _against_most(pulling, pushing, fc, case))

    return worst_by_face(span, case, judge, with_sway=True)


def _against_most(site: Site, pushing: list[Spot], fc: float, case: Case) -> Finding:
    limits = case.limits(BeamSteelLimits)
    allowed = [limits.most_tension_steel(_bent(site, pushing, fc, case), fc, max(site.fy(case)))]
    if _takes_sway(site.span, case):
        allowed.append(limits.most_frame_steel(site.section.web_width, site.d, is_des(case)))
    what, place = text(f"tension-steel.{site.face}"), site.place
    return gravest([at_most(site.area, limit, what, place, site.bars) for limit in allowed])


def _bent(site: Site, pushing: list[Spot], fc: float, case: Case) -> BentSection:
    section, squeezed = site.section, opposite(site.face)
    slab = _slab_beside(site, squeezed, case)

    def block(c: float) -> float:
        a = block_factor(fc) * c
        own = section.width * a
        if section.shape is not Shape.RECTANGLE:
            low = section.top - a if squeezed is Face.TOP else section.bottom
            own = section.region.intersection(shapely.box(section.left, low, section.right, low + a)).area
        return own + sum(width * min(a, thickness) for width, thickness in slab)

    def layers(spots: Sequence[Spot]) -> list[Layer]:
        return [(section.depth - site.inset(spot.z), spot.bar.area) for spot in spots]

    return BentSection(layers(site.spots), layers(pushing), block)
