"""How far bars go past the face of a support, and whether that develops them."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ifccheck.codes.limit import Limit
from ifccheck.codes.nsr10.development import Bond, DevelopmentLimits
from ifccheck.geometry.arrays import Bools, Floats
from ifccheck.geometry.boxes import box_of
from ifccheck.geometry.frame import Frame
from ifccheck.model.building import Building
from ifccheck.model.elements import Kind, Member
from ifccheck.model.lines import TOLERANCE_MM, Line
from ifccheck.model.reinforcement import Hook, Run
from ifccheck.rules.anchorage.hooks import LEAST_HOOK_DEGREES
from ifccheck.rules.bond import ties_along, within_borrowed_band
from ifccheck.rules.engine.case import Case
from ifccheck.rules.engine.compare import at_least
from ifccheck.rules.engine.finding import Finding, Place, gravest
from ifccheck.status import Status
from ifccheck.text import Text, text

NEAR_FACE_MM = 200.0 + TOLERANCE_MM
"""A bar that stops within this of a face was meant to be anchored there."""
_SIDE_COVER_MM = 64.0
_TAIL_COVER_MM = 49.0
# No development length is longer.
_AMPLE_DIAMETERS = 150


@dataclass(frozen=True, slots=True, eq=False)
class Seat:
    """The face of a support, in the frame of the bars that enter it."""

    member: Member
    frame: Frame
    line: Line | None
    face: float
    inward: float
    """+1 or -1: the way along x into the support."""
    depth: float
    """From the face to where the concrete is known to go on."""
    held_by: tuple[Member, ...]

    def hook_of(self, run: Run) -> Hook | None:
        hook = run.end_hook if self.inward > 0 else run.start_hook
        return hook if hook and hook.angle >= LEAST_HOOK_DEGREES else None

    def reach_of(self, run: Run) -> float:
        """To the bar's end, or to the outside of its hook. Negative where it stops short."""
        hook = self.hook_of(run)
        straight = run.end - self.face if self.inward > 0 else self.face - run.start
        return straight + (hook.radius + run.bar.diameter / 2 if hook else 0.0)

    def point(self, run: Run, reach: float) -> tuple[float, float, float]:
        x = self.face + self.inward * reach
        return x, *run.at(x)

    def place(self, run: Run, reach: float) -> Place:
        a, b = (self.frame.point(*self.point(run, at)) for at in (0.0, reach))
        far = self.face + self.inward * reach
        return Place(
            (a + b) / 2, (a, b), self.line, (min(self.face, far), max(self.face, far)) if self.line else None
        )


@dataclass(frozen=True, slots=True)
class Embedded:
    run: Run
    length: float
    hook: Hook | None
    covered: bool
    """Whether its hook has the cover that shortens ldh."""


def embedded(seat: Seat, runs: Sequence[Run], building: Building) -> list[Embedded]:
    """What sticks out of the concrete does not count."""
    reaches = [seat.reach_of(run) for run in runs]
    doubtful = [i for i, run in enumerate(runs) if seat.hook_of(run) or reaches[i] > seat.depth]
    probes = [point for i in doubtful for point in _probes(seat, runs[i], reaches[i])]
    inside = (
        _in_concrete(seat.frame.to_world(np.array(probes)), building).reshape(-1, 4).tolist()
        if probes
        else []
    )
    seen = dict(zip(doubtful, inside, strict=True))
    found = []
    for index, (run, reach) in enumerate(zip(runs, reaches, strict=True)):
        tip, left, right, behind = seen.get(index, (True, False, False, False))
        hook = seat.hook_of(run)
        if reach > seat.depth + run.bar.diameter and not tip:
            reach, hook = seat.depth, None
        covered = hook is not None and left and right and (behind or hook.angle > 170)
        found.append(Embedded(run, max(reach, 0.0), hook, covered))
    return found


def _probes(seat: Seat, run: Run, reach: float) -> list[tuple[float, float, float]]:
    """The bar's end, each side of its hook, and behind it."""
    hook, db = seat.hook_of(run), run.bar.diameter
    x, y, z = seat.point(run, min(reach, max(seat.depth, _AMPLE_DIAMETERS * db)) - db / 2)
    turn = math.atan2(hook.tip[2] - z, hook.tip[1] - y) if hook else 0.0
    dy, dz = ((_SIDE_COVER_MM + db / 2) * share for share in (-math.sin(turn), math.cos(turn)))
    behind = x + seat.inward * (_TAIL_COVER_MM + db / 2)
    return [(x, y, z), (x, y + dy, z + dz), (x, y - dy, z - dz), (behind, y, z)]


def _in_concrete(points: Floats, building: Building) -> Bools:
    inside = np.zeros(len(points), dtype=bool)
    for member in building.members_near(box_of(points)):
        if not inside.all():
            inside |= member.solid.contains(points)
    return inside


def development(seat: Seat, bar: Embedded, bond: Bond, cite: Callable[[Limit], Limit], case: Case) -> Finding:
    limits, size = case.limits(DevelopmentLimits), bar.run.bar.size
    fy = case.fy(seat.member, bar.run.bar)
    place = seat.place(bar.run, bar.length)
    tied = bar.hook is not None and _is_tied(seat, bar.hook, size.diameter, case.building)
    what = text("bar-anchorage.hooked" if bar.hook else "bar-anchorage.straight")

    def judge(fc: float) -> Finding:
        limit = limits.straight(size, fy, fc, bond)
        if bar.hook:
            limit = min(limits.hooked(size, fy, fc, bar.covered, tied), limit, key=lambda each: each.value)
        return within_borrowed_band(at_least(bar.length, cite(limit), what, place, [bar.run.bar]), limit)

    case.assume(text("bar-anchorage.assumed-yield"))
    holder = next((member for member in seat.held_by if member.design.fc is not None), seat.member)
    return case.for_any_fc(holder, judge)


def _is_tied(seat: Seat, hook: Hook, db: float, building: Building) -> bool:
    """Whether a column's ties enclose the tail of a 90° hook at 3 db."""
    columns = [m for m in seat.held_by if m.kind is Kind.COLUMN and m in building.segment_of]
    if not columns or hook.angle > 100:
        return False
    column = building.segment_of[columns[0]][0]
    ends = column.frame.to_local(seat.frame.to_world(np.array([hook.corner, hook.tip])))[:, 0]
    ties = ties_along(column, float(ends.min()), float(ends.max())) if np.ptp(ends) > 6 * db else None
    return ties is not None and ties.spacing <= 3 * db + 1


def developments(
    seat: Seat, bars: Sequence[Embedded], bonds: Sequence[Bond], cite: Callable[[Limit], Limit], case: Case
) -> list[Finding]:
    """One finding for each bar. Those that are alike are judged once."""
    known: dict[object, Finding] = {}
    findings = []
    for bar, bond in zip(bars, bonds, strict=True):
        steel = bar.run.bar
        key = (
            steel.diameter,
            steel.fy,
            round(bar.length, 1),
            bar.hook and round(bar.hook.angle),
            bar.covered,
            bond,
        )
        if key not in known:
            known[key] = development(seat, bar, bond, cite, case)
        findings.append(known[key])
    return findings


def entry(seat: Seat, bar: Embedded, limit: Limit, what: Text) -> Finding:
    return at_least(bar.length, limit, what, seat.place(bar.run, bar.length), [bar.run.bar])


def worst_of(seat: Seat, findings: Sequence[Finding], bars: Sequence[Embedded]) -> Finding:
    """With all of the bars at fault."""
    worst = gravest(list(findings))
    faulty = [
        bar.run.bar for finding, bar in zip(findings, bars, strict=True) if finding.status is not Status.PASS
    ]
    return worst.but(bars=tuple(faulty) or worst.bars, member=seat.member)


def best_share(findings: Sequence[Finding], bars: Sequence[Embedded], area: float) -> int | None:
    """Taking the best anchored bars first, the position of the one that makes up an area."""
    order = sorted(range(len(bars)), key=lambda i: (-findings[i].status.rank, round(findings[i].usage, 4)))
    for index in order:
        area -= bars[index].run.bar.area
        if area <= 0.5:
            return index
    return None
