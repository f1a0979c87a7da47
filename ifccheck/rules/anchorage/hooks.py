"""The bends and hooks of a member's own bars."""

import math
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass

from ifccheck.codes.nsr10.hooks import HookLimits
from ifccheck.geometry.arrays import unit
from ifccheck.geometry.bends import Bend
from ifccheck.geometry.frame import Frame
from ifccheck.model.elements import Bar, Member
from ifccheck.model.lines import TOLERANCE_MM, Line
from ifccheck.model.reinforcement import Form, Hook, Run, Stirrup
from ifccheck.rules.engine.case import Case, Project
from ifccheck.rules.engine.compare import at_least
from ifccheck.rules.engine.finding import Finding, Place, gravest, not_applicable, not_checked
from ifccheck.rules.engine.registry import Group, rule
from ifccheck.rules.engine.subjects import Whole, members
from ifccheck.status import Status
from ifccheck.text import text

LEAST_HOOK_DEGREES = 80.0
# A crank turns too little to show its radius.
_LEAST_BEND_DEGREES = 40.0
_BENDS_OF_A_LINK = 4

_Held = tuple[list[Run], Frame, Line | None]


@dataclass(slots=True)
class _Bent:
    """Bars of one shape and role. The hooks are the first one's, in `frame`."""

    bars: list[Bar]
    is_stirrup: bool
    hooks: list[Hook]
    frame: Frame | None = None
    line: Line | None = None
    is_round: bool = False


@rule("bend-diameter", Group.DETAILING, members, nsr98="C.7.2", nsr10="C.7.2", surveys=True)
def bend_diameter(subject: Whole, case: Case) -> Iterator[Finding]:
    def judge(bent: _Bent) -> Iterator[Finding]:
        bar = bent.bars[0]
        radii = [(hook.radius, _at_hook(bent, hook)) for hook in bent.hooks] if bent.is_round else []
        bends = [] if bent.is_round else [b for b in bar.shape.bends if b.angle >= _LEAST_BEND_DEGREES]
        if bends:
            drawn = [bend for bend in bends if not _is_sharp(bend.radius, bar)]
            tightest = {min(among, key=lambda bend: bend.radius) for among in (bends, drawn) if among}
            radii = [(bend.radius, _at_bend(bent, bend)) for bend in tightest]
        limit = case.limits(HookLimits).bend(bar.size, bent.is_stirrup)
        for radius, place in radii:
            if _is_sharp(radius, bar):
                yield not_checked(text("bend-diameter.sharp"), place)
            else:
                yield at_least(2 * radius - bar.diameter, limit, text("bend-diameter.what"), place)

    return _for_member(subject, case, judge, "bend-diameter.none")


@rule("hook-length", Group.DETAILING, members, nsr98="C.7.1", nsr10="C.7.1", surveys=True)
def hook_length(subject: Whole, case: Case) -> Iterator[Finding]:
    def judge(bent: _Bent) -> Iterator[Finding]:
        hooks = {(round(h.angle), round(h.extension, 1)): h for h in bent.hooks}.values()
        return (_extension(bent, h, case) for h in hooks if h.is_bar_end and h.angle >= LEAST_HOOK_DEGREES)

    return _for_member(subject, case, judge, "hook-length.none")


def _extension(bent: _Bent, hook: Hook, case: Case) -> Finding:
    bar, limits = bent.bars[0], case.limits(HookLimits)
    limit = limits.extension(bar.size, hook.angle, bent.is_stirrup)
    what, place = text("hook-length.what", angle=hook.angle), _at_hook(bent, hook)
    finding = at_least(hook.extension, limit, what, place)
    if finding.status is Status.FAIL and bent.line is None and not bent.is_stirrup and _turns_up(hook):
        return finding.softened(Status.REVIEW, text("hook-length.slab-bottom"))
    if finding.status is not Status.PASS or not _is_sharp(hook.radius, bar):
        return finding
    radius = (limits.bend(bar.size, bent.is_stirrup).value + bar.diameter) / 2
    taken_by_bend = radius * math.tan(math.radians(min(hook.angle, 135.0)) / 2)
    finding = at_least(hook.extension - taken_by_bend, limit, what, place)
    if finding.status is Status.PASS:
        return finding.because(text("hook-length.assumed-bend"))
    return not_checked(text("hook-length.sharp"), place)


def _turns_up(hook: Hook) -> bool:
    return bool(hook.tip[2] > hook.corner[2] + TOLERANCE_MM)


def _is_sharp(radius: float, bar: Bar) -> bool:
    return radius <= bar.diameter / 2 + 0.1


def _for_member(
    subject: Whole, case: Case, judge: Callable[[_Bent], Iterator[Finding]], nothing: str
) -> Iterator[Finding]:
    """The worst finding of each status, with all of the bars that share it."""
    by_status: dict[Status, list[tuple[Finding, _Bent]]] = {}
    for bent in case.project.once(_bent_bars, None).get(subject.members[0], ()):
        for finding in judge(bent):
            by_status.setdefault(finding.status, []).append((finding, bent))
    for status, judged in by_status.items():
        worst = gravest([finding for finding, _ in judged])
        groups = [bent for finding, bent in judged if finding is worst or status is not Status.PASS]
        bars = [bar for bent in groups for bar in (bent.bars[:1] if status is Status.PASS else bent.bars)]
        yield worst.but(bars=tuple(dict.fromkeys(bars)))
    yield not_applicable(text(nothing))


def _at_bend(bent: _Bent, bend: Bend) -> Place:
    point = bent.bars[0].points[(bend.first + bend.last) // 2]
    x = float(bent.line.frame.to_local(point)[0]) if bent.line else 0.0
    return Place(point, None, bent.line, (x, x) if bent.line else None)


def _at_hook(bent: _Bent, hook: Hook) -> Place:
    corner, tip = (bent.frame.to_world(point) if bent.frame else point for point in (hook.corner, hook.tip))
    x = float(hook.corner[0])
    points = bent.bars[0].points
    ends = points[:2] if math.dist(points[0], tip) < math.dist(points[-1], tip) else points[:-3:-1]
    start = tip + unit(ends[1] - ends[0]) * hook.extension
    return Place(corner, (start, tip), bent.line, (x, x) if bent.line else None)


def _bent_bars(_: None, project: Project) -> dict[Member, list[_Bent]]:
    building = project.building
    stirrups = {p.bar: (p, line) for line in building.lines for s in line.stirrups for p in s.pieces}
    spirals = {spiral.bar for line in building.lines for spiral in line.spirals}
    runs: dict[Bar, _Held] = {}
    holders: list[tuple[tuple[Run, ...], Frame, Line | None]] = [
        *((line.runs, line.frame, line) for line in building.lines),
        *((mat.runs, mat.frame, None) for slab in building.slabs for mat in slab.mats),
    ]
    for held, frame, line in holders:
        for run in held:
            is_hooked = run.start_hook or run.end_hook
            if is_hooked and runs.setdefault(run.bar, ([], frame, line))[1] is frame:
                runs[run.bar][0].append(run)
    alike: dict[Member, dict[Hashable, _Bent]] = {}
    for bar, host in building.host_of.items():
        if len(bar.points) > 2 and host.covered and not bar.is_wire and bar not in spirals:
            # Stirrups of one shape share their pattern, which spares analysing each of them.
            shape = stirrups[bar][0].pattern if bar in stirrups else _likeness(bar, runs.get(bar))
            groups = alike.setdefault(host, {})
            if shape not in groups:
                groups[shape] = (
                    _as_stirrup(*stirrups[bar]) if bar in stirrups else _as_bar(bar, runs.get(bar))
                )
            groups[shape].bars.append(bar)
    return {member: list(groups.values()) for member, groups in alike.items()}


def _likeness(bar: Bar, held: _Held | None) -> Hashable:
    turns = held and tuple(_turns_up(hook) for hook in _hooks_of(held[0]))
    return bar.shape, bar.diameter, turns


def _hooks_of(runs: list[Run]) -> list[Hook]:
    return [hook for run in runs for hook in (run.start_hook, run.end_hook) if hook]


def _as_stirrup(piece: Stirrup, line: Line) -> _Bent:
    return _Bent([], True, [hook for hook in piece.hooks if hook], line.frame, line, piece.form is Form.ROUND)


def _as_bar(bar: Bar, held: _Held | None) -> _Bent:
    """A bar that runs along nothing, or a slab's link, is given a stirrup's lighter limits."""
    if held is None:
        return _Bent([], True, [])
    runs, frame, line = held
    return _Bent([], line is None and len(bar.shape.bends) > _BENDS_OF_A_LINK, _hooks_of(runs), frame, line)
