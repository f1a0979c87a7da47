"""The spacing of the stirrups of beams and ribs."""

from collections.abc import Iterator
from dataclasses import replace
from enum import Enum, auto
from functools import cache

from ifccheck.codes.limit import Limit
from ifccheck.codes.nsr10.shear import ShearLimits
from ifccheck.codes.nsr10.transverse_spacing import SpacingLimits
from ifccheck.model.lines import TOLERANCE_MM, Face, Span
from ifccheck.model.reinforcement import StirrupSet
from ifccheck.rules.engine.case import Case
from ifccheck.rules.engine.compare import at_most
from ifccheck.rules.engine.finding import Finding, not_applicable, not_checked
from ifccheck.rules.engine.registry import Group, rule
from ifccheck.rules.engine.subjects import beam_spans
from ifccheck.rules.gaps import (
    END_COVER_MM,
    Allowance,
    Gap,
    Ring,
    Zones,
    bars_beside,
    end_gaps,
    gaps_between,
    place_of,
    rings_of,
    spacing_findings,
    split_off_bare,
)
from ifccheck.rules.seismic.scope import in_frame
from ifccheck.rules.strength.settled import may_need_half_spacing, needs_half_spacing, shear_exceeds
from ifccheck.rules.strength.web import STEEPEST_INCLINED_DEGREES
from ifccheck.status import Status
from ifccheck.text import text

_LEAST_STEEL_TO_FACE_MM = 25.0
_SECOND_LAYER_SHIFT_MM = 35.0


class Need(Enum):
    REQUIRED = auto()
    UNKNOWN = auto()
    EXEMPT = auto()


def stirrup_need(span: Span, gap: Gap, case: Case) -> Need:
    """Whether a stretch of a beam must have stirrups."""
    if in_frame(span, case.project):
        return Need.REQUIRED
    section = span.line.section_at(gap.middle)
    flange = max((flange.thickness for flange in span.flanges if flange), default=0.0)
    limits = case.limits(SpacingLimits)
    exempt = limits.may_omit_stirrups(round(section.depth), section.web_width, flange, span.line.is_rib)
    exceeds = shear_exceeds(span, case, 1.0 if exempt else 0.5, gap.start, gap.end)
    if exceeds is not None:
        return Need.REQUIRED if exceeds else Need.EXEMPT
    return Need.EXEMPT if exempt else Need.UNKNOWN


@rule("stirrup-spacing", Group.CORE, beam_spans, nsr98="C.11.5.4.1", nsr10="C.11.4.5.1")
def stirrup_spacing(span: Span, case: Case) -> Iterator[Finding]:
    rings = case.project.once(rings_of, span)
    if not rings and not span.runs:
        yield not_checked(text("engine.no-reinforcement"))
        return
    zones = Zones(span)
    may_halve = may_need_half_spacing(span, case, span.start, span.end)

    @cache
    def allowed_at(x: float, faces: tuple[Face, ...], degrees: int) -> Allowance:
        return _allowance(span, x, faces, degrees, rings, case.limits(SpacingLimits))

    def allowed(gap: Gap) -> Allowance:
        usual = allowed_at(zones.station_for(gap.middle), _faces_in_tension(span, gap), _inclination(gap))
        return _under_shear(span, gap, usual, case) if may_halve else usual

    spaced, bare = split_off_bare(gaps_between(rings), span.section.depth)
    if rings:
        bare += [gap for gap in end_gaps(span, rings) if _is_bare_end(span, gap, allowed(gap), case)]
    else:
        bare = [Gap(span.start, span.end, None, None)]
    yield from spacing_findings(span.line, spaced, allowed, text("stirrup-spacing.what"))
    yield from (_without_stirrups(span, gap, allowed(gap), case) for gap in bare)
    if not spaced and not bare:
        yield not_applicable(text("stirrup-spacing.single"))


def _under_shear(span: Span, gap: Gap, usual: Allowance, case: Case) -> Allowance:
    """Halved where the stirrups carry much shear."""
    if not may_need_half_spacing(span, case, gap.start + 1, gap.end - 1):
        return usual
    limits, at_best = case.limits(ShearLimits), usual.at_best or usual.limit
    halved, certain = limits.halved(usual.limit), needs_half_spacing(span, case, gap.start + 1, gap.end - 1)
    if certain:
        return replace(usual, limit=halved, at_best=usual.at_best and limits.halved(at_best))
    doubt = text("stirrup-spacing.halved-as-printed" if certain is False else "stirrup-spacing.may-be-halved")
    return replace(usual, limit=halved, at_best=at_best, doubt=doubt)


def _faces_in_tension(span: Span, gap: Gap) -> tuple[Face, ...]:
    if span.is_cantilever:
        return (Face.TOP,)
    in_middle_half = abs(gap.middle - span.middle) < span.length / 4 + TOLERANCE_MM / 2
    return (Face.BOTTOM,) if in_middle_half else (Face.BOTTOM, Face.TOP)


def _inclination(gap: Gap) -> int:
    ring = gap.before or gap.after
    degrees = round(ring.source.outer.inclination) if ring and isinstance(ring.source, StirrupSet) else 90
    return max(degrees, 45) if degrees <= STEEPEST_INCLINED_DEGREES else 90


def _allowance(
    span: Span, x: float, faces: tuple[Face, ...], degrees: int, rings: list[Ring], limits: SpacingLimits
) -> Allowance:
    def limit(d: float) -> Limit:
        return limits.stirrups(d) if degrees == 90 else limits.inclined_stirrups(d, degrees)

    depths = [d for face in faces if (d := span.line.effective_depth(x, face)) is not None]
    depths = depths or [d for face in Face if (d := span.line.effective_depth(x, face)) is not None]
    if not depths:
        low, high = _plausible_depths(span, x, rings)
        assumed = text("stirrup-spacing.assumed-depth", low=low, high=high)
        return Allowance(limit(low), limit(high), text("stirrup-spacing.turns-on-d"), assumptions=(assumed,))
    if max(depths) - min(depths) < TOLERANCE_MM:
        return Allowance(limit(min(depths)))
    return Allowance(limit(min(depths)), limit(max(depths)), text("stirrup-spacing.turns-on-face"))


def _plausible_depths(span: Span, x: float, rings: list[Ring]) -> tuple[float, float]:
    """From two layers of thick bars to a thin bar that rests on the stirrup."""
    section = span.line.section_at(x)
    high = section.depth - _LEAST_STEEL_TO_FACE_MM
    ring = min(rings, key=lambda ring: abs(ring.station - x), default=None)
    if ring and ring.outline is not None:
        _, bottom, _, top = ring.outline.bounds
        high = min(high, max(section.top - bottom, top - section.bottom) - ring.bar.diameter / 2 - 4)
    return min(0.8 * section.depth, high - _SECOND_LAYER_SHIFT_MM), high


def _is_bare_end(span: Span, gap: Gap, allowance: Allowance, case: Case) -> bool:
    end = span.ends[0 if gap.before is None else 1]
    if end.support and in_frame(span, case.project) and gap.length < 2 * span.section.depth:
        return False  # That is beam-first-hoop's fault to tell.
    return gap.length > (allowance.at_best or allowance.limit).value + END_COVER_MM + TOLERANCE_MM


def _without_stirrups(span: Span, gap: Gap, allowance: Allowance, case: Case) -> Finding:
    need = stirrup_need(span, gap, case)
    clause = case.limits(SpacingLimits).minimum_clause
    if need is Need.EXEMPT and shear_exceeds(span, case, 1.0, gap.start, gap.end) is False:
        return not_applicable(text("stirrup-spacing.not-needed", clause=clause))
    if need is Need.EXEMPT:
        case.assume(text("stirrup-spacing.assumed-exempt", clause=clause))
        return not_applicable(text("stirrup-spacing.exempt", clause=clause))
    limit = allowance.at_best or allowance.limit
    what = text("stirrup-spacing.bare-length")
    finding = at_most(gap.length, limit, what, place_of(span.line, gap), bars_beside([gap]))
    if finding.status is Status.PASS:
        return not_applicable(text("stirrup-spacing.single"))
    if need is Need.REQUIRED:
        key = "bare-in-frame" if in_frame(span, case.project) else "bare-under-shear"
        return finding.but(message=text(f"stirrup-spacing.{key}", length=gap.length, clause=clause))
    return finding.softened(Status.REVIEW, text("stirrup-spacing.bare", length=gap.length, clause=clause))
