"""How the steel of a beam in torsion is detailed."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, wraps

import shapely

from ifccheck.codes.nsr10.torsion_details import (
    SMALLEST_BAR_NUMBER,
    WIDEST_STIRRUP_SPACING_MM,
    TorsionDetailLimits,
)
from ifccheck.model.elements import Kind
from ifccheck.model.lines import TOLERANCE_MM, Span
from ifccheck.model.reinforcement import Form, Hook, StirrupSet
from ifccheck.rules.beams.torsion_cage import Cage, cages_of, hoops_of
from ifccheck.rules.engine.case import Case
from ifccheck.rules.engine.compare import at_least, at_most, holds, size_at_least
from ifccheck.rules.engine.finding import Finding, gravest, not_applicable, not_checked, on_line
from ifccheck.rules.engine.registry import Group, Judge, rule
from ifccheck.rules.engine.subjects import beam_spans
from ifccheck.rules.gaps import (
    END_COVER_MM,
    Allowance,
    Gap,
    bars_beside,
    end_gaps,
    gaps_between,
    place_of,
    spacing_findings,
    split_off_bare,
    stretches,
)
from ifccheck.rules.seismic.scope import in_frame
from ifccheck.rules.strength.settled import is_twisted, needs_torsion_steel
from ifccheck.status import Status
from ifccheck.text import text

_HOOK_NOISE_DEGREES = 5.0
_DIAMETER_NOISE_MM = 0.05
# A hook lies under the cover, so a thin slab still holds the concrete over it.
_HOOK_BELOW_SLAB_MM = 40.0
_BEYOND_STIRRUP_MM = 150.0


def torsion_binds(span: Span, case: Case) -> bool | None:
    """Whether a beam is designed for torsion. None where nothing says."""
    stated = {member.design.torsion for member in span.members if member.kind is Kind.BEAM}
    if True in stated:
        return True
    if (twisted := is_twisted(span, case)) is not None:
        return twisted
    return None if None in stated and not span.line.is_rib else False


def _where_torsion_binds(judge: Judge[Span]) -> Judge[Span]:
    @wraps(judge)
    def judged(span: Span, case: Case) -> Iterator[Finding]:
        binds = torsion_binds(span, case)
        if binds is False:
            yield not_applicable(text("torsion.not-designed"))
            return
        for finding in judge(span, case):
            if binds is None and finding.status in (Status.FAIL, Status.REVIEW):
                message = text("torsion.unknown", finding=finding.message)
                finding = finding.but(status=Status.NOT_CHECKED, message=message)
            elif finding.status in (Status.FAIL, Status.REVIEW) and _is_beyond_torsion(span, finding, case):
                finding = not_applicable(text("torsion.beyond-need"))
            yield finding

    return judged


def _is_beyond_torsion(span: Span, finding: Finding, case: Case) -> bool:
    """Where the forces alone bind a beam, they also say where its torsion steel may stop."""
    stretch = finding.place.stretch if finding.place else None
    if stretch is None or any(member.design.torsion for member in span.members):
        return False
    return needs_torsion_steel(span, case, *stretch) is False


@rule("torsion-stirrup-spacing", Group.CORE, beam_spans, nsr98="C.11.6.6.1", nsr10="C.11.5.6.1")
@_where_torsion_binds
def torsion_stirrup_spacing(span: Span, case: Case) -> Iterator[Finding]:
    hoops = case.project.once(hoops_of, span)
    if len(hoops) < 2:
        yield not_checked(text("torsion.no-stirrups"))
        return
    rings = [ring for ring, _ in hoops]
    perimeters = {ring.station: round(outline.length, 1) for ring, outline in hoops}

    @cache
    def allowed_for(ph: float) -> Allowance:
        return Allowance(case.limits(TorsionDetailLimits).stirrup_spacing(ph))

    def allowed(gap: Gap) -> Allowance:
        return allowed_for(min(perimeters[ring.station] for ring in gap.rings))

    spaced, bare = split_off_bare(gaps_between(rings), span.section.depth)
    what = text("torsion-stirrup-spacing.what")
    yield from spacing_findings(span.line, spaced, allowed, what)
    widest = max((gap.length for gap in spaced), default=0.0)
    for gap in (*bare, *end_gaps(span, rings)):
        limit = allowed(gap).limit
        if gap.length > max(limit.value, widest) + END_COVER_MM + TOLERANCE_MM:
            finding = at_most(gap.length, limit, what, place_of(span.line, gap), bars_beside([gap]))
            yield finding.softened(Status.REVIEW, text("torsion-stirrup-spacing.bare", length=gap.length))


def _on_cages(span: Span, case: Case, judge: Callable[[Cage], Finding]) -> Iterator[Finding]:
    """One finding for each stretch at fault, or else the one nearest to its limit."""
    cages = case.project.once(cages_of, span)
    judged = [(cage, judge(cage)) for cage in cages if cage.perimeter]
    if not judged:
        yield not_checked(text("torsion.no-bars" if cages else "torsion.no-stirrups"))
        return
    rows = stretches(judged, lambda entry: entry[1].status is Status.FAIL)
    for row in rows:
        finding = gravest([finding for _, finding in row])
        stretch = row[0][0].start, row[-1][0].end
        yield finding.but(place=finding.place and replace(finding.place, stretch=stretch))
    if not rows:
        yield gravest([finding for _, finding in judged])
    if len(judged) < len(cages):
        bare = next(cage for cage in cages if not cage.perimeter)
        yield not_checked(text("torsion.no-bars"), on_line(span.line, bare.start, bare.end))


@rule("torsion-bar-spacing", Group.CORE, beam_spans, nsr98="C.11.6.6.2", nsr10="C.11.5.6.2")
@_where_torsion_binds
def torsion_bar_spacing(span: Span, case: Case) -> Iterator[Finding]:
    limit = case.limits(TorsionDetailLimits).bar_spacing()

    def judge(cage: Cage) -> Finding:
        step, a, b = cage.widest_step()
        place = on_line(span.line, cage.start, cage.end, ((cage.station, *a.at), (cage.station, *b.at)))
        finding = at_most(step, limit, text("torsion-bar-spacing.what"), place, dict.fromkeys((a.bar, b.bar)))
        if finding.status is Status.FAIL and in_frame(span, case.project) and cage.lacks_a_face():
            return not_checked(text("torsion.bare-face"), place)
        return finding

    return _on_cages(span, case, judge)


@rule("torsion-bar-size", Group.CORE, beam_spans, nsr98="C.11.6.6.2", nsr10="C.11.5.6.2")
@_where_torsion_binds
def torsion_bar_size(span: Span, case: Case) -> Iterator[Finding]:
    limits = case.limits(TorsionDetailLimits)

    def judge(cage: Cage) -> Finding:
        finding = against(cage, cage.spacing)
        if finding.status is Status.FAIL and cage.spacing > WIDEST_STIRRUP_SPACING_MM + TOLERANCE_MM:
            allowed = limits.stirrup_spacing(cage.outline.length).value
            if against(cage, allowed).status is Status.PASS:
                return not_checked(text("torsion-bar-size.wide-stirrups"), finding.place)
        return finding

    def against(cage: Cage, spacing: float) -> Finding:
        limit = limits.bar_diameter(spacing)
        bar = min((spot.bar for spot in cage.perimeter), key=lambda bar: bar.diameter)
        what = text("torsion-bar-size.what")
        finding = size_at_least(
            bar, SMALLEST_BAR_NUMBER, limit, what, on_line(span.line, cage.start, cage.end)
        )
        if finding.status is Status.PASS and bar.diameter < limit.value - _DIAMETER_NOISE_MM:
            message = replace(finding.message, key="compare.below-minimum")
            finding = finding.but(status=Status.FAIL, message=message)
        return finding.but(bars=tuple(s.bar for s in cage.perimeter if s.bar.size == bar.size))

    return _on_cages(span, case, judge)


@rule("torsion-corner-bars", Group.CORE, beam_spans, nsr98="C.11.6.6.2", nsr10="C.11.5.6.2")
@_where_torsion_binds
def torsion_corner_bars(span: Span, case: Case) -> Iterator[Finding]:
    def judge(cage: Cage) -> Finding:
        corners = cage.corners()
        if not corners:
            return not_applicable(text("torsion-corner-bars.round"))
        empty = [corner for corner, filled in corners if not filled]
        place = on_line(span.line, cage.start, cage.end)
        if empty:
            place = replace(place, point=span.line.frame.point(cage.station, *empty[0]))
        limit = case.limits(TorsionDetailLimits).corner_bars(len(corners))
        return at_least(
            len(corners) - len(empty), limit, text("torsion-corner-bars.what"), place, [cage.stirrup]
        )

    return _on_cages(span, case, judge)


@rule("torsion-closed-stirrups", Group.CORE, beam_spans, nsr98="C.11.6.4", nsr10="C.11.5.4")
@_where_torsion_binds
def torsion_closed_stirrups(span: Span, case: Case) -> Iterator[Finding]:
    limits = case.limits(TorsionDetailLimits)
    sets = [s for s in span.stirrups if s.outline is not None] or span.stirrups
    if not sets:
        key = "torsion-closed-stirrups.spiral" if span.spirals else "torsion-closed-stirrups.none"
        if span.spirals or span.runs:
            yield holds(
                bool(span.spirals), limits.closed(), text(key), on_line(span.line, span.start, span.end)
            )
        else:
            yield not_checked(text("torsion.no-stirrups"))
    alike: dict[str, list[StirrupSet]] = {}
    for stirrups in sets:
        alike.setdefault(_closure(span, stirrups), []).append(stirrups)
    for key, group in alike.items():
        status = _CLOSURES[key]
        limit = limits.closed() if key in _ABOUT_SHAPE else limits.hook_angle()
        place = on_line(span.line, group[0].station, group[-1].station)
        bars = tuple(stirrups.outer.bar for stirrups in group)
        yield Finding(status, text(key, count=len(group)), limit.clause, place=place, bars=bars)


_CLOSURES = {
    "torsion-closed-stirrups.open": Status.FAIL,
    "torsion-closed-stirrups.pieces": Status.REVIEW,
    "torsion-closed-stirrups.no-hooks": Status.NOT_CHECKED,
    "torsion-closed-stirrups.unrestrained": Status.FAIL,
    "torsion-closed-stirrups.restrained": Status.PASS,
    "torsion-closed-stirrups.hooked": Status.PASS,
}
_ABOUT_SHAPE = ("torsion-closed-stirrups.open", "torsion-closed-stirrups.pieces")


def _closure(span: Span, stirrups: StirrupSet) -> str:
    """The key of what there is to say of a stirrup."""
    if not stirrups.closed:
        return _ABOUT_SHAPE[stirrups.closed_by_pieces]
    piece = stirrups.outer
    if piece.form not in (Form.CLOSED, Form.ROUND):
        piece = next((p for p in stirrups.pieces if p.form in (Form.CLOSED, Form.ROUND)), piece)
    if not any(piece.hooks):
        return "torsion-closed-stirrups.no-hooks"
    short = [hook for hook in piece.hooks if not hook or hook.angle < 135 - _HOOK_NOISE_DEGREES]
    if not short:
        return "torsion-closed-stirrups.hooked"
    if all(hook and _is_restrained(span, stirrups.station, hook) for hook in short):
        return "torsion-closed-stirrups.restrained"
    return "torsion-closed-stirrups.unrestrained"


def _is_restrained(span: Span, x: float, hook: Hook) -> bool:
    """Whether a slab, or the beam's own flange, keeps the concrete at a hook from spalling."""
    section = span.line.section_at(x)
    _, y, z = hook.corner.tolist()
    side = y > section.middle[0]
    flange = span.flanges[side]
    if flange and z >= max(section.top - flange.thickness - _HOOK_BELOW_SLAB_MM, section.middle[1]):
        return True
    return bool(shapely.intersects_xy(section.region, y + (1 if side else -1) * _BEYOND_STIRRUP_MM, z))
