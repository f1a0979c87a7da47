"""Where a frame's bars may be spliced, and the hoops around their laps."""

from collections.abc import Iterator

from ifccheck.codes.nsr10.frame_beams import FrameBeamLimits
from ifccheck.codes.nsr10.frame_columns import FrameColumnLimits
from ifccheck.model.elements import Bar, Kind
from ifccheck.model.lines import TOLERANCE_MM, Line, Span, SpanEnd
from ifccheck.model.reinforcement import Lap
from ifccheck.rules.engine.case import Case, Project
from ifccheck.rules.engine.compare import at_least
from ifccheck.rules.engine.finding import Finding, gravest, not_applicable, not_checked, on_line
from ifccheck.rules.gaps import Allowance, Gap, gaps_between
from ifccheck.rules.seismic.beam_hoops import beam_rings, for_depths
from ifccheck.rules.seismic.confinement import Confinement, thinnest_bar
from ifccheck.rules.seismic.flexure import depths_of, stretch_at, stretches_of
from ifccheck.rules.seismic.scope import beams_and_columns, frame_rule, in_frame, is_des
from ifccheck.rules.seismic.zones import confined, depth_at, inward, length_within, rows_of_gaps
from ifccheck.status import Status
from ifccheck.text import text

_NO_LAPS = not_applicable(text("frame.no-laps"))


def _laps_by_span(line: Line, project: Project) -> dict[Span, list[Lap]]:
    """A lap in a joint goes to the nearer frame member. Butting bars and side bars are left out."""
    spans = project.building.spans_of[line]
    start = min([line.start, *(support.start for support in line.supports)])
    end = max([line.end, *(support.end for support in line.supports)])
    found: dict[Span, list[Lap]] = {span: [] for span in spans}
    framed = [span for span in spans if in_frame(span, project)]
    for lap in line.laps:
        x, section = lap.middle, line.section_at(lap.middle)
        on_side = line.kind is Kind.BEAM and abs(lap.first.at(x)[1] - section.middle[1]) < section.depth / 6
        if (lap.coupled or lap.length >= TOLERANCE_MM) and start <= x <= end and not on_side:
            in_support = any(s.start < lap.end and lap.start < s.end for s in line.supports)
            among = framed if in_support and framed else spans
            found[min(among, key=lambda span: round(max(span.start - x, x - span.end)))].append(lap)
    return found


def _bars(laps: list[Lap]) -> tuple[Bar, ...]:
    return tuple(dict.fromkeys(run.bar for lap in laps for run in (lap.first, lap.second)))


def _from_face(span: Span, end: SpanEnd, lap: Lap) -> float:
    """Negative where it enters the joint."""
    return min(inward(span, end) * (x - end.station) for x in (lap.start, lap.end))


@frame_rule("lap-location", beams_and_columns, "C.21.3.4.5, C.21.3.5.3, C.21.5.2.3, C.21.6.3.3")
def lap_location(span: Span, case: Case) -> Iterator[Finding]:
    laps = case.project.once(_laps_by_span, span.line)[span]
    is_column = span.line.kind is Kind.COLUMN
    ends = [e for e in span.ends if is_column or (e.support and e.support.kind in (Kind.COLUMN, Kind.WALL))]
    alike: dict[tuple[SpanEnd, bool, int], list[Lap]] = {}
    for lap in laps if ends else ():
        end = min(ends, key=lambda end: _from_face(span, end, lap))
        alike.setdefault((end, lap.coupled, round(_from_face(span, end, lap))), []).append(lap)
    for end in ends:
        judged = [(_located(span, end, own[0], case), own) for key, own in alike.items() if key[0] is end]
        if judged:
            worst = gravest([finding for finding, _ in judged])
            faulty = [lap for f, own in judged if f is worst or f.status is not Status.PASS for lap in own]
            yield worst.but(bars=_bars(faulty))
    yield _NO_LAPS


def _located(span: Span, end: SpanEnd, lap: Lap, case: Case) -> Finding:
    des, distance, (y, z) = is_des(case), _from_face(span, end, lap), lap.first.at(lap.middle)
    near = end.station + inward(span, end) * distance
    place = on_line(
        span.line, min(lap.start, lap.end), max(lap.start, lap.end), ((end.station, y, z), (near, y, z))
    )
    is_column, beams = span.line.kind is Kind.COLUMN, case.limits(FrameBeamLimits)
    if lap.coupled:
        h = max(depth_at(span, end), span.section.width if is_column else 0.0)
        finding = at_least(distance, beams.coupler_from_joint(h), text("lap-location.coupler"), place)
        return finding.softened(Status.REVIEW, text("lap-location.coupler-type"))
    if is_column:
        limit = case.limits(FrameColumnLimits).lap_from_joint(des, span.length)
    else:
        limit = beams.lap_from_joint(des, depth_at(span, end))
    finding = at_least(distance, limit, text("lap-location.what"), place)
    if end.support is None:
        return finding.softened(Status.REVIEW, text("frame.no-face"))
    if is_column and distance >= _between_axes(span, end) - TOLERANCE_MM:
        return finding.softened(Status.REVIEW, text("lap-location.between-axes"))
    if distance < -TOLERANCE_MM and finding.status is Status.FAIL:
        return finding.but(message=text("lap-location.in-joint", length=-distance))
    return finding


def _between_axes(span: Span, end: SpanEnd) -> float:
    """From a face to the middle half, if a column's length is taken between the middles of its floors."""
    floors = {e: e.support for e in span.ends if e.support and e.support.kind in (Kind.BEAM, Kind.SLAB)}
    beyond = {e: (support.end - support.start) / 2 for e, support in floors.items()}
    return (span.length + sum(beyond.values())) / 4 - beyond.get(end, 0.0)


@frame_rule("lap-confinement", beams_and_columns, "C.21.5.2.3, C.21.6.3.3", des_only=True)
def lap_confinement(span: Span, case: Case) -> Iterator[Finding]:
    laps = [lap for lap in case.project.once(_laps_by_span, span.line)[span] if not lap.coupled]
    zones = sorted({(lap.start, lap.end) for lap in laps if lap.start < span.end and lap.end > span.start})
    if not zones:
        yield _NO_LAPS
        return
    column = Confinement(span.line, span.middle, case) if span.line.kind is Kind.COLUMN else None
    rings = (
        [h.ring for h in column.between(span.start, span.end)] if column else beam_rings(span, case.project)
    )
    gaps = gaps_between(rings)
    allowed: dict[float, Allowance] = {}
    for zone in zones:
        db = thinnest_bar(span.line, *zone) or 0.0
        in_beam = None if column else _in_beam(span, sum(zone) / 2, case)
        for gap in (gap for gap in gaps if length_within(gap, [zone]) > 0):
            close = _in_column(column, gap, db) if column else in_beam
            allowance = close and confined(gap, [zone], close, None)
            if allowance and (allowance is close or gap.start not in allowed):
                allowed[gap.start] = allowance
    findings = rows_of_gaps(span.line, gaps, allowed, "lap-confinement.what")
    yield from findings or [not_checked(text("frame.no-hoops"))]


def _in_column(column: Confinement, gap: Gap, db: float) -> Allowance:
    return Allowance(column.limits.spacing_at_lap(column.spacing_limit(gap, db)))


def _in_beam(span: Span, x: float, case: Case) -> Allowance | None:
    depths = depths_of(span, stretch_at(case.project.once(stretches_of, span), x), x)
    return for_depths(depths, case.limits(FrameBeamLimits).spacing_at_lap) if depths else None
