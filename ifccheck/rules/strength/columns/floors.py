"""A column's load through a floor of weaker concrete."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ifccheck.codes.nsr10.column_strength import ColumnStrengthLimits
from ifccheck.model.elements import Kind, Member
from ifccheck.model.lines import Span, Support
from ifccheck.rules.engine.case import Case
from ifccheck.rules.engine.compare import at_most
from ifccheck.rules.engine.finding import Finding, gravest, not_applicable, not_checked, on_line
from ifccheck.rules.engine.registry import Group, rule
from ifccheck.rules.engine.working import Step, Working
from ifccheck.rules.strength.columns.interaction import bars_of, completed, loaded_columns, verdict_of
from ifccheck.rules.strength.columns.trial import Sampled, Trial
from ifccheck.rules.strength.demand import demands_on
from ifccheck.rules.strength.judging import lacking
from ifccheck.rules.strength.tracks import Tracks
from ifccheck.status import Status
from ifccheck.text import text

# Farther than the ledge that a slab has beside an edge column.
_BESIDE_MM = 200.0
_SKIN_MM = 20.0


@rule("joint-concrete", Group.STRENGTH, loaded_columns, nsr98="C.10.12", nsr10="C.10.12", needs_bars=False)
def joint_concrete(span: Span, case: Case) -> Iterator[Finding]:
    floor, column = span.ends[1].support, span.members[-1]
    members = [m for m in floor.members if m.kind in (Kind.BEAM, Kind.SLAB)] if floor else []
    if floor is None or not members:
        yield not_applicable(text("joint-concrete.no-floor"))
        return
    weakest = min(members, key=lambda member: member.design.fc or 0.0)
    if not case.project.once(demands_on, span):
        yield not_checked(text("stations.no-forces"))
    elif column.design.fc is None and weakest.design.fc is None:
        yield not_checked(text("joint-concrete.no-fc"))
    else:
        stated = [member.design.fc for member in members if member.design.fc]

        def judge(own: float, of_floor: float) -> Finding:
            return _through(span, floor, members, own, min([of_floor, *stated]), case)

        yield case.for_any_fc(column, lambda own: case.for_any_fc(weakest, lambda other: judge(own, other)))


def _through(
    span: Span, floor: Support, members: list[Member], own: float, weak: float, case: Case
) -> Finding:
    limits, line = case.limits(ColumnStrengthLimits), span.line
    steps = (
        Step(text("joint-concrete.column"), "f'cc", own, "MPa"),
        Step(text("joint-concrete.floor"), "f'cs", weak, "MPa"),
    )
    sides, place = _sides_held(span, floor, members), on_line(line, floor.start, floor.end)
    ratio = at_most(own / weak, limits.concrete_ratio(sides < 3), text("joint-concrete.what"), place)
    if ratio.status is Status.PASS:
        return replace(ratio, working=Working("", steps))
    effective = limits.concrete_in_floor(
        sides, own, weak, floor.end - floor.start, span.section.least_dimension
    )
    fc = round(effective.value, 2)
    beside = [
        (span, span.end),
        *((s, s.start) for s in case.building.spans_of[line] if s.ends[0].support is floor),
    ]
    finding = gravest([found for each, x in beside for found in _at_face(each, x, fc, case)])
    if finding.working is None:
        return finding
    step = Step(text("joint-concrete.effective"), "f'ce", fc, "MPa", effective.formula, effective.clause)
    finding = finding.but(
        message=text("joint-concrete.weakened", fc=fc, finding=finding.message),
        clause=effective.clause,
        place=place,
        member=span.members[-1],
        working=replace(finding.working, steps=(*steps, step, *finding.working.steps)),
    )
    middle = (floor.start + floor.end) / 2
    if any(segment.start < middle < segment.end for segment in line.segments):
        return finding.softened(Status.REVIEW, text("joint-concrete.puddled"))
    return finding


def _at_face(span: Span, x: float, fc: float, case: Case) -> Iterator[Finding]:
    demands = [d for d in case.project.once(demands_on, span) if d.x[0] - 1 <= x <= d.x[-1] + 1]
    if not demands or not span.runs:
        yield not_checked(text("strength.no-bars" if demands else "stations.no-forces"))
        return
    for demand in demands:
        at = np.array([x])
        sampled = Sampled(demand.placed, at, Tracks(demand.placed, x).along(at)[0], at_floor=True)
        trial = Trial(sampled, bars_of(span, fc, case), strict=True)
        yield lacking(demand, "P") or completed(verdict_of(trial), demand)


def _sides_held(span: Span, floor: Support, members: list[Member]) -> int:
    section = span.section
    y, z = section.middle
    around = [(section.left - _BESIDE_MM, z), (section.right + _BESIDE_MM, z)]
    around += [(y, section.bottom - _BESIDE_MM), (y, section.top + _BESIDE_MM)]
    levels = (floor.end - _SKIN_MM, (floor.start + floor.end) / 2)
    probes = span.line.frame.to_world(np.array([(x, *place) for x in levels for place in around]))
    inside = np.logical_or.reduce([member.solid.contains(probes) for member in members])
    return int(inside.reshape(len(levels), -1).any(axis=0).sum())
