"""The steel in a beam's web: skin bars, the least stirrups, and the grid of a deep beam."""

from collections.abc import Iterator
from itertools import pairwise

import shapely

from ifccheck.codes.nsr10.beam_proportions import BeamProportionLimits
from ifccheck.codes.nsr10.beam_steel import MOST_SHEAR_FY, BeamSteelLimits
from ifccheck.codes.nsr10.cracking import CrackLimits
from ifccheck.codes.nsr10.transverse_spacing import SpacingLimits
from ifccheck.model.lines import TOLERANCE_MM, Face, Span
from ifccheck.model.materials import UNKNOWN_FC_RANGE
from ifccheck.model.reinforcement import Spiral
from ifccheck.rules.beams.sites import Site, site_at, worst_by_face
from ifccheck.rules.beams.stirrup_spacing import Need, stirrup_need
from ifccheck.rules.engine.case import Case
from ifccheck.rules.engine.compare import at_least, at_most
from ifccheck.rules.engine.finding import Finding, gravest, not_applicable, on_line
from ifccheck.rules.engine.registry import Group, rule
from ifccheck.rules.engine.subjects import beam_spans
from ifccheck.rules.gaps import Gap, Ring, bars_beside, gaps_between, place_of, rings_of, split_off_bare
from ifccheck.rules.slices import Spot
from ifccheck.status import Status
from ifccheck.text import text

# A bar further from the side than this, or than a third of the web, is no skin bar.
_SKIN_MM = 150.0
_SAME_LEVEL_MM = 40.0


def _spots(site: Site) -> list[Spot]:
    """All bars of the section, from the site's face."""
    spots = (Spot(*run.at(site.x), run) for run in site.span.line.runs_at(site.x))
    return sorted(spots, key=lambda spot: site.inset(spot.z))


@rule("skin-reinforcement", Group.DETAILING, beam_spans, nsr98="C.10.6.7", nsr10="C.10.6.7", needs_bars=False)
def skin_reinforcement(span: Span, case: Case) -> Iterator[Finding]:
    limits = case.limits(CrackLimits)
    flange = max((flange.thickness for flange in span.flanges if flange), default=0.0)
    shallow = not_applicable(text("skin-reinforcement.shallow"))

    def judge(site: Site) -> Finding:
        if not limits.needs_skin_bars(site.section.depth, flange):
            return shallow
        if not site.spots:
            return not_applicable(text("tension-steel.bare-face"))
        return gravest([finding for side in (-1, 1) for finding in _skin(site, side, case)])

    depths = (span.line.section_at(x).depth for x in (span.start, span.middle, span.end))
    yield (
        gravest(list(worst_by_face(span, case, judge)))
        if limits.needs_skin_bars(max(depths), flange)
        else shallow
    )


def _skin(site: Site, side: int, case: Case) -> Iterator[Finding]:
    limits, section = case.limits(CrackLimits), site.section
    left, right = _web_faces(site)
    face, band = (left if side < 0 else right), min(_SKIN_MM, (right - left) / 3)
    reach = limits.skin_reach(section.depth, site.d)
    along = [s for s in _spots(site) if side * (face - s.y) <= band]
    first = min(site.inset(spot.z) for spot in site.spots)
    skin = [s for s in along if first + _SAME_LEVEL_MM < site.inset(s.z) <= reach + TOLERANCE_MM]
    levels = [first, *(site.inset(spot.z) for spot in skin), reach]
    low, high = max(pairwise(levels), key=lambda pair: round(pair[1] - pair[0], 1))
    cover = min(abs(face - spot.y) - spot.bar.diameter / 2 for spot in skin or along or site.spots)
    fy = max(case.fy(site.member, spot.bar) for spot in skin or site.spots)
    y = face - side * cover
    a, b = (
        (site.x, y, section.top - at if site.face is Face.TOP else section.bottom + at) for at in (low, high)
    )
    place, bars = on_line(site.span.line, site.x, dimension=(a, b)), [spot.bar for spot in skin]
    spacing = at_most(
        high - low, limits.skin_spacing(site.d, cover, fy), text("skin-reinforcement.spacing"), place, bars
    )
    if not skin:
        yield spacing.softened(Status.FAIL, text("skin-reinforcement.none"))
        return
    yield (
        spacing.softened(Status.REVIEW, text("crack-control.stress"))
        if limits.skin_turns_on_stress
        else spacing
    )
    if least := limits.skin_area(site.d, site.area):
        yield at_least(
            sum(bar.area for bar in bars), least, text("skin-reinforcement.area"), site.place, bars
        )


def _web_faces(site: Site) -> tuple[float, float]:
    section = site.section
    if section.width - section.web_width < TOLERANCE_MM:
        return section.left, section.right
    z = section.middle[1]
    left, _, right, _ = shapely.clip_by_rect(
        section.region, section.left - 1, z - 1, section.right + 1, z + 1
    ).bounds
    return left, right


def _legs_area(ring: Ring) -> float:
    source = ring.source
    return (
        2 * ring.bar.area
        if isinstance(source, Spiral)
        else sum(leg.bar.area for _, leg in source.legs_along_z)
    )


def _stirrup_area(gap: Gap) -> float:
    return sum(_legs_area(ring) for ring in gap.rings) / 2


@rule("min-shear-steel", Group.DETAILING, beam_spans, nsr98="C.11.5.5.3", nsr10="C.11.4.6.3")
def min_shear_steel(span: Span, case: Case) -> Iterator[Finding]:
    gaps, _ = split_off_bare(gaps_between(case.project.once(rings_of, span)), span.section.depth)
    if not gaps:
        yield not_applicable(text("min-shear-steel.no-stirrups"))
        return
    limits, member = case.limits(BeamSteelLimits), span.members[0]
    strongest = max(each.design.fc or UNKNOWN_FC_RANGE[1] for each in span.members)
    each_mm2 = limits.least_stirrup_area(1.0, 1.0, strongest, 1.0).value
    uniform = span.section if len(span.segments) == 1 and not span.segments[0].profile else None

    def fyt(gap: Gap) -> float:
        return min(case.fy(member, gap.rings[0].bar), MOST_SHEAR_FY)

    def usage(gap: Gap) -> float:
        needed = each_mm2 * (uniform or span.line.section_at(gap.middle)).web_width * gap.length / fyt(gap)
        return round(needed / max(_stirrup_area(gap), 1e-3), 4)

    def judged(gap: Gap, fc: float) -> Finding:
        limit = limits.least_stirrup_area(
            span.line.section_at(gap.middle).web_width, gap.length, fc, fyt(gap)
        )
        finding = at_least(
            _stirrup_area(gap),
            limit,
            text("min-shear-steel.what"),
            place_of(span.line, gap),
            bars_beside([gap]),
        )
        need = Need.REQUIRED if finding.status is Status.PASS else stirrup_need(span, gap, case)
        clause = case.limits(SpacingLimits).minimum_clause
        if need is Need.EXEMPT:
            return not_applicable(text("min-shear-steel.exempt", clause=clause))
        return (
            finding
            if need is Need.REQUIRED
            else finding.softened(Status.REVIEW, text("min-shear-steel.low-shear", clause=clause))
        )

    def for_any_fc(gap: Gap) -> Finding:
        return case.for_any_fc(span.line.segment_at(gap.middle).member, lambda fc: judged(gap, fc))

    usages = [usage(gap) for gap in gaps]
    doubtful = [gap for gap, used in zip(gaps, usages, strict=True) if used > 1]
    findings = [for_any_fc(gap) for gap in doubtful or [gaps[usages.index(max(usages))]]]
    worst = gravest(findings)
    yield worst.but(
        bars=tuple(dict.fromkeys(b for f in findings if f.status is worst.status for b in f.bars))
    )


def web_spacings(span: Span, case: Case) -> Iterator[Finding]:
    """A deep beam's stirrups and horizontal bars. Nothing where it has no bottom bars to give d."""
    site = site_at(span, span.middle, Face.BOTTOM)
    if not site.spots:
        return
    limits, d, bw = case.limits(BeamProportionLimits), site.d, site.section.web_width
    gaps = gaps_between(case.project.once(rings_of, span)) or [Gap(span.start, span.end, None, None)]
    for gap in gaps:
        limit = limits.deep_web_spacing(d, _stirrup_area(gap), bw)
        yield at_most(
            gap.length, limit, text("deep-beam.stirrups"), place_of(span.line, gap), bars_beside([gap])
        )
    levels: list[list[Spot]] = []
    for spot in _spots(site):
        if levels and spot.z - levels[-1][0].z < _SAME_LEVEL_MM:
            levels[-1].append(spot)
        else:
            levels.append([spot])
    y = site.section.middle[0]
    heights = [level[0].z for level in levels] + [site.section.top] * (
        levels[-1][0].z < site.section.top - d / 5
    )
    for index, (low, high) in enumerate(pairwise(heights)):
        beside = levels[index : index + 2]
        limit = limits.deep_web_spacing(d, min(sum(spot.bar.area for spot in level) for level in beside), bw)
        place = on_line(span.line, site.x, dimension=((site.x, y, low), (site.x, y, high)))
        yield at_most(
            high - low, limit, text("deep-beam.bars"), place, [s.bar for level in beside for s in level]
        )
