"""From demand and capacity at every section to one finding that holds however the table is read."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from ifccheck.geometry.arrays import Bools, Floats, Ints
from ifccheck.model.elements import Bar
from ifccheck.model.lines import Span
from ifccheck.model.materials import UNKNOWN_FC_RANGE
from ifccheck.rules.engine.case import Case
from ifccheck.rules.engine.finding import Finding, not_checked, on_line
from ifccheck.rules.engine.working import Chart, Curve, Role, Step, Working
from ifccheck.rules.strength.demand import Demand, demands_on, without_forces
from ifccheck.rules.strength.tracks import Loads
from ifccheck.status import Status
from ifccheck.text import Text, text

ON_LIMIT = 1.001
"""As `compare` allows."""
UNBOUNDED = 1e3
_WIDEST_SUPPORT_MM = 1000.0


@dataclass(frozen=True, slots=True, eq=False)
class Sheet:
    """Arrays have a column for each section, and a row for each track of `loads` or one for all."""

    loads: Loads
    demand: Floats
    capacity: Floats
    axis: Text
    """Names the two, with their unit."""
    explain: Callable[[int, int], tuple[Finding, Sequence[Step]]]
    bars: Callable[[float, float, float], tuple[Bar, ...]]
    """Those at fault, given the governing station and the stretch around it."""
    usage: Floats
    doubt: Callable[[int, int], Text | None] = lambda track, section: None
    """Why a failure there may not be one."""
    is_exact: bool = False
    """Whether nothing is open, so that the lenient sheet would be the same."""
    applies: bool = True


Check = Callable[[float, bool], list[Sheet]]
"""Of f'c, and whether to take what is open at its worst. A sheet for each way of the axes."""


def usage_of(demand: Floats, capacity: Floats) -> Floats:
    return np.minimum(demand / np.maximum(capacity, 1e-9), UNBOUNDED + demand)


def worse(first: Sheet, second: Sheet) -> Sheet:
    """Two checks of the same loads as one."""
    graver = second.usage > first.usage

    def sheet_at(track: int, section: int) -> Sheet:
        return second if graver[track, section] else first

    return replace(
        first,
        demand=np.where(graver, second.demand, first.demand),
        capacity=np.where(graver, second.capacity, first.capacity),
        usage=np.maximum(first.usage, second.usage),
        is_exact=first.is_exact and second.is_exact,
        explain=lambda track, section: sheet_at(track, section).explain(track, section),
        doubt=lambda track, section: sheet_at(track, section).doubt(track, section),
    )


def loaded(span: Span, case: Case, judge: Callable[[Demand], Iterator[Finding]]) -> Iterator[Finding]:
    """Judges each object on a span, and tells of the elements that have none."""
    demands = case.project.once(demands_on, span)
    for member in without_forces(span, demands):
        yield replace(not_checked(text("stations.no-forces")), member=member)
    for demand in demands:
        if span.runs:
            yield from judge(demand)
        else:
            yield not_checked(text("strength.no-bars"))


def lacking(demand: Demand, *columns: str) -> Finding | None:
    missing = [column for column in columns if column in demand.absent]
    return not_checked(text("stations.no-column", column=missing)) if missing else None


class _Verdict(NamedTuple):
    status: Status
    usage: float
    sheet: Sheet
    track: int
    section: int
    doubt: Text | None = None


def judged(demand: Demand, case: Case, check: Check, eases_with_fc: bool = False) -> Finding:
    """`eases_with_fc`: what passes with the weakest concrete passes with any."""
    low, high = UNKNOWN_FC_RANGE if demand.member.design.fc is None else (demand.member.design.fc,) * 2
    weak = strong = _verdict(demand, check, low)
    is_settled = weak.status is Status.NOT_APPLICABLE or (eases_with_fc and weak.status is Status.PASS)
    if high > low and not is_settled:
        strong = _verdict(demand, check, high)
    # Writing a finding out is slow, so only the one that `for_any_fc` will quote is written.
    worse, better = sorted((weak, strong), key=lambda each: (each.status.rank, -round(each.usage, 4)))
    quoted = better if better.status is Status.FAIL else worse
    written = _finding(demand, quoted)

    def finding_for(fc: float) -> Finding:
        verdict = weak if fc == low else strong
        if verdict is quoted or verdict.status is quoted.status:
            return written
        return Finding(verdict.status, written.message)

    finding = case.for_any_fc(demand.member, finding_for)
    if demand.placed.short and finding.status in (Status.PASS, Status.NOT_APPLICABLE):
        return finding.but(status=Status.NOT_CHECKED, message=text("stations.too-few"))
    return finding


def _verdict(demand: Demand, check: Check, fc: float) -> _Verdict:
    sheets = check(fc, True)
    sheet = max(sheets, key=lambda sheet: sheet.usage.max()) if len(sheets) > 1 else sheets[0]
    track, section = _governing(sheet.usage)
    usage = float(sheet.usage[track, section])
    if usage <= ON_LIMIT:
        return _Verdict(Status.PASS if sheet.applies else Status.NOT_APPLICABLE, usage, sheet, track, section)

    lenient = sheets if all(each.is_exact for each in sheets) else check(fc, False)
    # The least that fails in any way of the axes and of the stations.
    certain = (_certain(demand, each, way) for each in lenient for way in range(len(demand.placed.ways)))
    least = min(certain, key=lambda verdict: round(verdict.usage, 6))
    if least.usage > ON_LIMIT:
        return least
    return _Verdict(
        Status.REVIEW, usage, sheet, track, section, _doubt(demand, sheets, sheet, track, section)
    )


def _governing(usage: Floats) -> tuple[int, int]:
    """Of those that differ by float noise, the first."""
    return divmod(int((usage >= usage.max() * (1 - 1e-6)).argmax()), len(usage[0]))


def _certain(demand: Demand, sheet: Sheet, way: int) -> _Verdict:
    loads = sheet.loads
    usage = np.where(loads.given & (loads.way == way)[:, None], sheet.usage, 0.0)
    if not demand.placed.lost:
        track, section = _governing(usage)
        return _Verdict(Status.FAIL, float(usage[track, section]), sheet, track, section)
    track = int(usage.min(axis=1).argmax())
    section = int(usage[track].argmin())
    low, high = demand.placed.stretch
    elsewhere = max(demand.span.start - low, high - demand.span.end) > _WIDEST_SUPPORT_MM
    return _Verdict(Status.FAIL, 0.0 if elsewhere else float(usage[track, section]), sheet, track, section)


def _doubt(demand: Demand, sheets: list[Sheet], sheet: Sheet, track: int, section: int) -> Text:
    placed = demand.placed
    if any(each.usage.max() <= ON_LIMIT for each in sheets):
        return text("stations.turns-on-axes")
    ways_differ = any(
        sheet.usage[sheet.loads.way == way].max() <= ON_LIMIT for way in range(len(placed.ways))
    )
    if placed.doubt and (placed.lost or ways_differ):
        return placed.doubt
    if not sheet.loads.given[track, section]:
        return text("stations.turns-on-beyond")
    usual = "stations.turns-on-envelope" if placed.forces.enveloped else "stations.turns-on-between"
    return sheet.doubt(track, section) or text(usual)


def _finding(demand: Demand, verdict: _Verdict) -> Finding:
    _, _, sheet, track, section, doubt = verdict
    finding, steps = sheet.explain(track, section)
    span, x = demand.span, float(demand.x[section])
    rows = np.flatnonzero(sheet.loads.way == sheet.loads.way[track])
    worst = rows[sheet.usage[rows].argmax(axis=0)], np.arange(len(demand.x))
    combination = demand.combination_of(sheet.loads, track)
    # Only one row of each array is kept, since a building has thousands of sheets.
    curves = np.array(
        [demand.x - span.start, _of_tracks(sheet.demand, worst), _of_tracks(sheet.capacity, worst)]
    )
    steps = (Step(text("strength.section"), "x", x - span.start, "mm"), *steps)
    working = Working(combination, steps, partial(_chart, curves, section, sheet.axis))
    message = text("strength.under", finding=finding.message, combination=combination, x=x - span.start)
    place, bars = on_line(span.line, x), finding.bars
    if verdict.usage > ON_LIMIT:
        stretch = _stretch(demand.x, sheet.usage[worst] > ON_LIMIT, section)
        place, bars = replace(place, stretch=stretch), sheet.bars(x, *stretch)
    return finding.but(
        status=verdict.status,
        message=Text(doubt.key, {**doubt.values, "finding": message}) if doubt else message,
        usage=verdict.usage,
        place=place,
        bars=bars,
        assumptions=(*finding.assumptions, *demand.notes),
        working=working,
    )


def _of_tracks(values: Floats, tracks: tuple[Ints, Ints]) -> Floats:
    return values[tracks] if len(values) > 1 else values[0].take(tracks[1], mode="clip")


def _stretch(x: Floats, failing: Bools, section: int) -> tuple[float, float]:
    sound = np.flatnonzero(~failing)
    first = sound[sound < section].max(initial=-1) + 1
    last = sound[sound > section].min(initial=len(x)) - 1
    return float(x[first]), float(x[last])


def _chart(curves: Floats, section: int, axis: Text) -> Chart:
    x, demand, capacity = curves[0] / 1000, curves[1], curves[2]
    lines = (
        Curve(text("strength.demand"), Role.DEMAND, np.column_stack([x, demand])),
        Curve(text("strength.capacity"), Role.CAPACITY, np.column_stack([x, capacity])),
    )
    return Chart(text("strength.along"), axis, lines, (float(x[section]), float(demand[section])))


def picker(track: int, section: int) -> Callable[[Floats | float], float]:
    """Reads one track and section from anything that broadcasts to a sheet's arrays."""

    def pick(values: Floats | float) -> float:
        if not isinstance(values, np.ndarray):
            return float(values)
        column = section if values.shape[-1] > 1 else 0
        return float(values[column] if values.ndim == 1 else values[track if len(values) > 1 else 0, column])

    return pick


def concrete_step(fc: float) -> Step:
    return Step(text("strength.concrete"), "f'c", fc, "MPa")


def axial_steps(compression: float) -> list[Step]:
    return [Step(text("strength.axial"), "Nu", compression / 1e3, "kN")] if compression else []
