"""The distribution of tension bars in beams and one-way slabs."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from ifccheck.codes.nsr10.cracking import CrackLimits, Criterion, TensionFace
from ifccheck.codes.nsr10.slab_steel import SlabSteelLimits
from ifccheck.model.elements import Bar, Member
from ifccheck.model.lines import Span
from ifccheck.model.materials import Exposure
from ifccheck.model.sections import Shape
from ifccheck.model.slabs import Slab
from ifccheck.rules.beams.sites import Site, face_width, worst_by_face
from ifccheck.rules.engine.case import Case, Project
from ifccheck.rules.engine.compare import at_most
from ifccheck.rules.engine.finding import Finding, Place, gravest, not_applicable, not_checked
from ifccheck.rules.engine.registry import Group, rule
from ifccheck.rules.engine.subjects import beam_spans, slabs
from ifccheck.rules.slabs.cuts import Cut, Station, cuts_of
from ifccheck.rules.slabs.steel import Steel
from ifccheck.rules.slices import Slice, distinct
from ifccheck.status import Status
from ifccheck.text import text

# Less than the step to a second layer.
_SAME_LAYER_MM = 25.0
# Within 45° of the span.
_ALONG_SPAN = 0.7


def _beams_and_slabs(project: Project) -> list[Span | Slab]:
    return [*beam_spans(project), *slabs(project)]


@rule("crack-control", Group.DETAILING, _beams_and_slabs, nsr98="C.10.6.4", nsr10="C.10.6.4")
def crack_control(subject: Span | Slab, case: Case) -> Iterator[Finding]:
    if isinstance(subject, Span):
        yield from worst_by_face(subject, case, lambda site: _of_beam(site, case))
        return
    one_way = [panel for panel in subject.panels if not panel.grid and len(panel.spanning) == 1]
    cuts = (cut for panel in one_way for cut in case.project.once(cuts_of, subject)[panel])
    findings = [f for cut in cuts if cut.station is not Station.OTHER for f in _of_slab(subject, cut, case)]
    yield gravest(findings) if findings else not_applicable(text("crack-control.no-one-way-bars"))


def _of_beam(site: Site, case: Case) -> Finding:
    if not site.spots:
        return not_applicable(text("tension-steel.bare-face"))
    if site.section.shape is Shape.CIRCLE:
        return not_checked(text("crack-control.round"))
    cut, width = (
        Slice(site.span.line, site.x, site.x, list(site.spots), {}),
        face_width(site.section, site.face),
    )
    nearest = min(site.inset(spot.z) for spot in site.spots)
    layer = sorted((s for s in site.spots if site.inset(s.z) < nearest + _SAME_LAYER_MM), key=lambda s: s.y)
    bundles = cut.groups()
    steps = [(b.y - a.y, a, b) for a, b in pairwise(layer) if bundles[a.run] is not bundles[b.run]]
    spacing, *between = max(steps, key=lambda step: round(step[0], 1)) if steps else (width, None, None)
    face = TensionFace(
        width,
        spacing,
        clear_cover=min(site.inset(spot.z) - spot.bar.diameter / 2 for spot in layer),
        to_nearest_centre=nearest,
        to_centroid=site.section.depth - site.d,
        areas=tuple(sum(spot.bar.area for spot in bundle) for bundle in distinct(bundles)),
    )
    return _judged(face, max(site.fy(case)), site.member, cut.place(*between), site.bars, case)


def _of_slab(slab: Slab, cut: Cut, case: Case) -> Iterator[Finding]:
    """Gaps that are too wide for slab-bar-spacing are that rule's to tell."""
    found = cut.in_tension.where(cut.in_tension.cosine > _ALONG_SPAN)
    gaps = np.diff(found.at) * found.cosine[1:]
    gaps[gaps > case.limits(SlabSteelLimits).main_spacing(found.thickness, two_way=False).value + 1] = 0.0
    if not gaps.any():
        return
    widest = int(np.argmax(gaps.round(1)))
    bars = case.project.once(Steel.of, slab).named(found.bar[widest : widest + 2])
    depth, spacing = float(found.depth[widest]), float(gaps[widest])
    inset = found.thickness - depth if cut.station is Station.MIDSPAN else depth
    face = TensionFace(
        spacing, spacing, inset - bars[0].diameter / 2, inset, inset, (bars[0].area,), in_beam=False
    )
    place = cut.place(found.at[widest], found.at[widest + 1], depth)
    yield _judged(face, case.fy(slab.member, bars[0]), slab.member, place, bars, case)


def _judged(
    face: TensionFace, fy: float, member: Member, place: Place, bars: list[Bar], case: Case
) -> Finding:
    limits = case.limits(CrackLimits)
    exposed = limits.turns_on_exposure and case.exposure(member) is not Exposure.INTERIOR

    def against(criterion: Criterion) -> Finding:
        return at_most(
            criterion.value, criterion.most, text(f"crack-control.{criterion.measure}"), place, bars
        )

    findings = [against(criterion) for criterion in limits.criteria(face, fy, exposed)]
    if not findings:
        return not_applicable(text("crack-control.mild-steel"))
    met = next((finding for finding in findings if finding.status is Status.PASS), findings[0])
    return met.softened(Status.REVIEW, text("crack-control.stress"))
