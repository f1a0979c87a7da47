"""Lap splices: their length, the size of their bars, and how far apart these lie."""

from collections.abc import Callable, Hashable, Iterator

from ifccheck.codes.limit import Limit
from ifccheck.codes.nsr10.anchorage import AnchorageLimits
from ifccheck.codes.nsr10.development import DevelopmentLimits
from ifccheck.codes.nsr10.laps import LARGEST_LAPPED_NUMBER, Confinement, LapClass, LapLimits, LappedBars
from ifccheck.model.elements import Kind
from ifccheck.model.lines import TOLERANCE_MM, Face, Line
from ifccheck.model.materials import Dissipation
from ifccheck.model.slabs import Slab
from ifccheck.rules.bond import within_borrowed_band
from ifccheck.rules.engine.case import Case
from ifccheck.rules.engine.compare import at_least, at_most, size_at_most
from ifccheck.rules.engine.finding import Finding, gravest, not_applicable
from ifccheck.rules.engine.registry import Group, rule
from ifccheck.rules.splices.sites import Site, Splice, lap_hosts, sites_of
from ifccheck.rules.strength.settled import column_bars_are_pulled, needs_more_steel
from ifccheck.status import Status
from ifccheck.text import Text, text

_HALF = 0.505
_FAULTS = (Status.FAIL, Status.REVIEW)
_NO_LAPS = not_applicable(text("lap.none"))


def possible_classes(site: Site, splice: Splice, case: Case) -> tuple[LapClass | None, LapClass | None]:
    """The lightest and the gravest class that a lap may need. None is a compression lap."""
    line, (start, end) = site.line, sorted((splice.lap.start, splice.lap.end))
    if line and _may_be_compressed(site, case):
        pulled = column_bars_are_pulled(line, case, start, end)
        if pulled is False:
            case.assume(text("lap-length.never-pulled"))
        if not pulled:
            return None, None if pulled is False else LapClass.B
    if splice.share > _HALF:
        return LapClass.B, LapClass.B
    if line and not site.in_column and case.project.forces is not None:
        x = splice.lap.middle
        for face in (face for face in Face if splice.lap.first in line.face_at(x, face, False)):
            half = sum(run.bar.area for run in line.face_at(x, face)) / 2
            if (stressed := needs_more_steel(line, case, face, half, start, end)) is not None:
                case.assume(text("lap-length.by-forces"))
                return (LapClass.B, LapClass.B) if stressed else (LapClass.A, LapClass.A)
    return LapClass.A, LapClass.B


def _may_be_compressed(site: Site, case: Case) -> bool:
    return site.in_column and (case.dissipation is Dissipation.DMI or site.member.design.seismic is False)


@rule("lap-length", Group.CORE, lap_hosts, nsr98="C.12.15.1", nsr10="C.12.15.1")
def lap_length(host: Line | Slab, case: Case) -> Iterator[Finding]:
    def judge(site: Site, splice: Splice) -> Finding:
        def for_fc(fc: float) -> Finding:
            finding = _length(site, splice, fc, case)
            doubt = finding.status is Status.FAIL and _anchored_apart(site, splice, fc, case)
            return finding.softened(Status.REVIEW, doubt) if doubt else finding

        return case.for_any_fc(site.member, for_fc).because(text("lap.assumed-materials"))

    return _on_sites(host, case, judge, lambda splice: True)


@rule("lap-bar-size", Group.CORE, lap_hosts, nsr98="C.12.14.2.1", nsr10="C.12.14.2.1")
def lap_bar_size(host: Line | Slab, case: Case) -> Iterator[Finding]:
    def judge(site: Site, splice: Splice) -> Finding:
        thinner, thicker = splice.bars
        limit, what = case.limits(LapLimits).largest_bar(), text("lap-bar-size.what")
        finding = size_at_most(thicker, LARGEST_LAPPED_NUMBER, limit, what, site.along(splice.lap))
        if _may_be_compressed(site, case) and thinner.size.at_most(LARGEST_LAPPED_NUMBER):
            return finding.softened(Status.REVIEW, text("lap-bar-size.in-compression"))
        return finding

    return _on_sites(host, case, judge, _overlaps)


@rule("lap-offset", Group.CORE, lap_hosts, nsr98="C.12.14.2.3", nsr10="C.12.14.2.3")
def lap_offset(host: Line | Slab, case: Case) -> Iterator[Finding]:
    limits = case.limits(LapLimits)

    def judge(site: Site, splice: Splice) -> Finding:
        if site.in_column:
            return not_applicable(text("lap-offset.column"))

        def for_fc(fc: float) -> Finding:
            limit = limits.offset(limits.tension(LapClass.B, _lapped(site, splice, case), fc))
            return at_most(splice.lap.offset, limit, text("lap-offset.what"), site.across(splice.lap))

        return case.for_any_fc(site.member, for_fc)

    return _on_sites(host, case, judge, _overlaps)


def _anchored_apart(site: Site, splice: Splice, fc: float, case: Case) -> Text | None:
    """Why bars that both end inside a support, outside a seismic frame, may not need to be spliced."""
    line, lap = site.line, splice.lap
    if line is None or site.in_column:
        return None
    support = next((s for s in line.supports if s.start <= min(lap.start, lap.end) <= lap.end <= s.end), None)
    gravity_only = case.dissipation is Dissipation.DMI or site.member.design.seismic is False
    if support is None or not (gravity_only or support.kind is Kind.BEAM):
        return None
    reach = min(lap.end - support.start, support.end - lap.start) + TOLERANCE_MM
    if lap.first.at(lap.middle)[1] <= line.section_at(lap.middle).middle[1]:
        anchorage = case.limits(AnchorageLimits)
        others_enter = 1 - splice.share >= anchorage.bottom_share(continuous=True)
        enters = reach >= anchorage.bottom_bars().value
        return text("lap-length.in-support") if enters or others_enter else None
    bars = _lapped(site, splice, case)
    ld = case.limits(DevelopmentLimits).straight(bars.thicker, bars.fy, fc, bars.bond)
    return text("lap-length.each-anchored") if reach >= ld.value else None


def _overlaps(splice: Splice) -> bool:
    return splice.lap.length >= 1.0


def _on_sites(
    host: Line | Slab, case: Case, judge: Callable[[Site, Splice], Finding], counts: Callable[[Splice], bool]
) -> Iterator[Finding]:
    """One finding for each place, with all of the bars that are at fault there."""
    for site in case.project.once(sites_of, host):
        alike: dict[Hashable, list[Splice]] = {}
        for splice in filter(counts, site.splices):
            alike.setdefault(_likeness(splice), []).append(splice)
        judged = [(judge(site, group[0]), group) for group in alike.values()]
        if judged:
            worst = gravest([finding for finding, _ in judged])
            groups = [group for finding, group in judged if finding is worst or finding.status in _FAULTS]
            bars = dict.fromkeys(bar for group in groups for splice in group for bar in splice.bars)
            yield worst.but(bars=tuple(bars), member=site.member)
    yield _NO_LAPS


def _likeness(splice: Splice) -> Hashable:
    lap, steels = splice.lap, tuple((bar.diameter, bar.fy) for bar in splice.bars)
    return round(lap.length, 1), round(lap.offset, 1), steels, splice.bond, splice.share > _HALF, splice.ties


def _lapped(site: Site, splice: Splice, case: Case) -> LappedBars:
    thinner, thicker = splice.bars
    fy = max(case.fy(site.member, bar) for bar in splice.bars)
    return LappedBars(thinner.size, thicker.size, fy, splice.bond)


def _length(site: Site, splice: Splice, fc: float, case: Case) -> Finding:
    limits, bars = case.limits(LapLimits), _lapped(site, splice, case)

    def against(lap_class: LapClass | None) -> Finding:
        options: list[tuple[Limit, Text]] = []
        if lap_class:
            what = text("lap-length.tension", name=lap_class.name)
            options.append((limits.tension(lap_class, bars, fc), what))
            options += [(limits.unequal(bars, fc), what)] if bars.thicker != bars.thinner else []
        if site.in_column:
            limit = limits.compression(bars, fc, _confinement(site, splice, limits))
            options.append((limit, text("lap-length.compression")))
        options.sort(key=lambda option: -option[0].value)
        return gravest([_compared(site, splice, *option) for option in options])

    lightest, gravest_class = possible_classes(site, splice, case)
    if lightest is not None and not site.in_column:
        case.assume(text("lap-length.assumed-tension"))
    full = against(gravest_class)
    if full.status is Status.PASS:
        return full
    if lightest is gravest_class:
        by_share = gravest_class and splice.share > _HALF
        return full.because(text("lap-length.share", percent=100 * splice.share)) if by_share else full
    least = against(lightest)
    if least.status is not Status.PASS:
        return least
    key = "lap-length.class-a" if lightest else "lap-length.compression-only"
    return full.softened(Status.REVIEW, text(key, least=least.limit))


def _compared(site: Site, splice: Splice, limit: Limit, what: Text) -> Finding:
    lap = splice.lap
    finding = at_least(lap.length, limit, what, site.along(lap))
    if not _overlaps(splice):
        gap = lap.start - lap.end
        key = "lap-length.break" if gap > splice.bars[1].diameter else "lap-length.butt"
        return finding.but(message=text(key, gap=gap, limit=limit.value))
    return within_borrowed_band(finding, limit)


def _confinement(site: Site, splice: Splice, limits: LapLimits) -> Confinement:
    ties = splice.ties
    if ties is None or site.line is None:
        return Confinement.NONE
    if ties.is_spiral:
        return Confinement.SPIRAL
    section = site.line.section_at(splice.lap.middle)
    legs = (ties.along_y, section.depth), (ties.along_z, section.width)
    shortened = all(limits.ties_shorten(area, side, ties.spacing) for area, side in legs)
    return Confinement.TIES if shortened else Confinement.NONE
