"""The stretches of a member that need close hoops."""

import math
from collections.abc import Sequence
from dataclasses import replace

from ifccheck.codes.nsr10.frame_beams import HOOP_ZONE_DEPTHS
from ifccheck.model.lines import TOLERANCE_MM, Line, Span, SpanEnd
from ifccheck.rules.engine.finding import Finding, gravest
from ifccheck.rules.gaps import Allowance, Gap, spacing_findings
from ifccheck.status import Status
from ifccheck.text import text

Zone = tuple[float, float]


def held_ends(span: Span) -> list[SpanEnd]:
    """All but a cantilever's tip."""
    return [end for end in span.ends if end.support or not span.is_cantilever]


def inward(span: Span, end: SpanEnd) -> float:
    return 1.0 if end is span.ends[0] else -1.0


def zone_at(span: Span, end: SpanEnd, length: float) -> Zone:
    far = end.station + inward(span, end) * min(length, span.length)
    return min(end.station, far), max(end.station, far)


def depth_at(span: Span, end: SpanEnd) -> float:
    return span.line.section_at(end.station + inward(span, end) * 2 * TOLERANCE_MM).depth


def beam_zones(span: Span) -> list[Zone]:
    return [zone_at(span, end, HOOP_ZONE_DEPTHS * depth_at(span, end)) for end in held_ends(span)]


def holds_station(zones: Sequence[Zone], x: float) -> bool:
    return any(start - TOLERANCE_MM <= x <= end + TOLERANCE_MM for start, end in zones)


def length_within(gap: Gap, zones: Sequence[Zone]) -> float:
    low, high, inside = gap.start, gap.end, 0.0
    for start, end in zones:
        if start <= low and high <= end:
            return high - low
        if start < high and low < end:
            inside += min(high, end) - max(low, start)
    return min(inside, high - low)


def lies_within(gap: Gap, zones: Sequence[Zone]) -> bool:
    return length_within(gap, zones) >= gap.length - TOLERANCE_MM


def confined(
    gap: Gap, zones: Sequence[Zone], close: Allowance, outside: Allowance | None
) -> Allowance | None:
    """What a gap must meet for the zones' sake. None where it hardly enters one.

    A hoop confines half a spacing each side of it, and up to a whole one it is a matter of reading.
    """
    inside, spacing = length_within(gap, zones), close.limit.value
    if inside > spacing + TOLERANCE_MM or inside >= gap.length - TOLERANCE_MM:
        return close
    if inside <= spacing / 2 + TOLERANCE_MM:
        return None
    at_best = (outside.at_best or outside.limit) if outside else replace(close.limit, value=math.inf)
    return Allowance(close.limit, at_best, text("frame.zone-edge", length=inside))


def rows_of_gaps(line: Line, gaps: list[Gap], allowed: dict[float, Allowance], key: str) -> list[Finding]:
    """For the gaps that `allowed` holds by their start. Gaps that are far apart are not one stretch."""
    parts: list[list[Gap]] = [[]]
    for gap in gaps:
        if gap.start in allowed:
            parts[-1].append(gap)
        elif parts[-1]:
            parts.append([])
    findings = [
        finding
        for part in parts
        for finding in spacing_findings(line, part, lambda gap: allowed[gap.start], text(key))
    ]
    faults = [finding for finding in findings if finding.status is not Status.PASS]
    return faults or ([gravest(findings)] if findings else [])


def faults_or_first(findings: list[Finding]) -> list[Finding]:
    """The first is the rule's own measure, so it is the one to show where all pass."""
    return [finding for finding in findings if finding.status is not Status.PASS] or findings[:1]


def in_one_row(findings: list[Finding]) -> list[Finding]:
    """Faults whose stretches meet are one, told by the gravest. Where all pass, the first stands for them."""
    rows: list[list[tuple[Zone, Finding]]] = []
    faults = [
        (f.place.stretch, f) for f in findings if f.status is not Status.PASS and f.place and f.place.stretch
    ]
    for stretch, finding in sorted(faults, key=lambda fault: fault[0]):
        if rows and stretch[0] <= rows[-1][-1][0][1] + TOLERANCE_MM:
            rows[-1].append((stretch, finding))
        else:
            rows.append([(stretch, finding)])
    told = []
    for row in rows:
        worst = gravest([finding for _, finding in row])
        place = worst.place and replace(worst.place, stretch=(row[0][0][0], row[-1][0][1]))
        bars = tuple(dict.fromkeys(bar for _, finding in row for bar in finding.bars))
        told.append(worst.but(place=place, bars=bars))
    return told or findings[:1]
