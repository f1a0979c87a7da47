"""Sets a run against an earlier one: what is new, what persists and what is gone."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from pydantic import ValidationError

from ifccheck.documents import Document, causes_of
from ifccheck.errors import InputError
from ifccheck.geometry.arrays import Floats
from ifccheck.geometry.boxes import BoxIndex
from ifccheck.results import Change, Earlier, Fate, Gap, Location, Record, Result, Trace
from ifccheck.status import Status

# Mending may make a member a size larger, or shift a fault along it by a few stirrups.
_SAME_MEMBER_MM = 300.0
_SAME_PLACE_MM = 500.0
_FARTHEST_MM = 1e12


class OldFinding(Record):
    """The part of a result that a comparison needs."""

    rule: str
    status: Status
    global_id: str
    clause: str = ""
    message: str = ""
    name: str = ""
    kind: str = ""
    storey: str = ""
    location: Location | None = None
    bars: tuple[str, ...] = ()
    topic: int | None = None
    waived: bool = False
    pending: bool = False


class Baseline(Record):
    schema_version: Literal[1]
    code: str
    dissipation: str = ""
    project_id: str = ""
    gaps: tuple[Gap, ...] = ()
    results: tuple[OldFinding, ...]
    earlier: tuple[OldFinding, ...] | None = None
    traces: tuple[Trace, ...] = ()

    def open_findings(self) -> Iterator[OldFinding]:
        """A finding that could not be checked again stays open until it can."""
        yield from (
            r for r in self.results if r.topic is not None or r.status in (Status.FAIL, Status.REVIEW)
        )
        yield from (gone for gone in self.earlier or () if gone.pending)


def read_baseline(document: Document) -> Baseline:
    try:
        return Baseline.model_validate_json(document.text)
    except ValidationError as error:
        raise InputError(f"{document.path}: not a results.json of ifccheck: {causes_of(error)}.") from error


def renamed_members(before: Sequence[Trace], now: Sequence[Trace]) -> dict[str, str]:
    """Today's GlobalId of each member that a re-export gave a new one, found by kind and position."""
    kept = {trace.global_id for trace in before} & {trace.global_id for trace in now}
    lost, fresh = ([trace for trace in traces if trace.global_id not in kept] for traces in (before, now))
    if not lost or not fresh:
        return {}
    old, new = (
        np.array([t.box_mm for t in traces]).clip(-_FARTHEST_MM, _FARTHEST_MM) for traces in (lost, fresh)
    )
    old_at, new_at = BoxIndex(new).pairs(old)
    shifts = np.abs(old[old_at] - new[new_at]).max(axis=(1, 2), initial=0)
    renamed: dict[str, str] = {}
    taken = set()
    for pair in np.argsort(shifts, kind="stable")[: np.count_nonzero(shifts <= _SAME_MEMBER_MM)]:
        was, is_now = lost[old_at[pair]], fresh[new_at[pair]]
        if was.kind == is_now.kind and was.global_id not in renamed and is_now.global_id not in taken:
            renamed[was.global_id] = is_now.global_id
            taken.add(is_now.global_id)
    return renamed


@dataclass(frozen=True, slots=True)
class Pairing:
    changes: dict[int, Change]
    """By position among the results."""
    gone: list[OldFinding]
    """Under today's GlobalIds."""


def pair_findings(
    baseline: Baseline, results: Mapping[int, Result], traces: Sequence[Trace], renamed: Mapping[str, str]
) -> Pairing:
    """`results` are today's that call for action."""
    corners = {trace.global_id: np.array(trace.box_mm[0]) for trace in traces}
    moves = {
        today: corners[today] - trace.box_mm[0]
        for trace in baseline.traces
        if (today := renamed.get(trace.global_id, trace.global_id)) in corners
    }
    before: dict[tuple[str, str], list[OldFinding]] = defaultdict(list)
    for old in baseline.open_findings():
        today = renamed.get(old.global_id, old.global_id)
        before[today, old.rule].append(old.model_copy(update={"global_id": today}))
    now: dict[tuple[str, str], list[int]] = defaultdict(list)
    for position, result in results.items():
        now[result.global_id, result.rule].append(position)
    changes = dict.fromkeys(results, Change.NEW)
    gone = []
    for key, olds in before.items():
        move = moves.get(key[0], np.zeros(3))
        pairs = sorted(
            (_distance(old.location, results[position].location, move), was, position)
            for was, old in enumerate(olds)
            for position in now.get(key, ())
        )
        paired: dict[int, int] = {}
        for distance, was, position in pairs:
            if distance <= _SAME_PLACE_MM and was not in paired and position not in paired.values():
                paired[was] = position
                if not _is_graver(results[position], olds[was]):
                    changes[position] = Change.PERSISTING
        gone += [old for was, old in enumerate(olds) if was not in paired]
    return Pairing(changes, gone)


def _is_graver(new: Result, old: OldFinding) -> bool:
    """A finding that lost its waiver counts against the run for the first time."""
    return new.status.rank < old.status.rank or (old.waived and not new.waived)


def _distance(old: Location | None, new: Location | None, move: Floats) -> float:
    """Between two findings of a member that may have moved. Stretches that overlap are in the same place."""
    if old is None or new is None:
        return 0.0
    apart = min(math.dist(old.point_mm, new.point_mm), math.dist(old.point_mm + move, new.point_mm))
    if old.stations_mm and new.stations_mm:
        overlap = min(old.stations_mm[1], new.stations_mm[1]) - max(old.stations_mm[0], new.stations_mm[0])
        if overlap > 0:
            return min(apart, _SAME_PLACE_MM)
    return apart


@dataclass(frozen=True, slots=True)
class Evidence:
    """What today's run can say of a finding that is gone."""

    present: frozenset[str]
    """The GlobalIds of all that the files hold."""
    with_gap: frozenset[str]
    """Of the members and bars that could not be read, measured or checked."""
    rescoped: frozenset[str]
    """Of the elements that the rules no longer cover, or that now have another kind or design intent."""
    statuses: Mapping[tuple[str, str], set[Status]]
    """By element and rule."""
    rules_run: frozenset[str]
    same_code: bool

    def earlier(self, old: OldFinding) -> Earlier:
        fate, pending = self._fate_of(old)
        return Earlier(**old.model_dump(exclude={"topic", "pending"}), fate=fate, pending=pending)

    def _fate_of(self, old: OldFinding) -> tuple[Fate, bool]:
        """With whether a later run may still settle it."""
        if old.global_id and old.global_id not in self.present:
            return Fate.MEMBER_DELETED, False
        statuses = self.statuses.get((old.global_id, old.rule), set())
        # A rule with nothing left to judge, as when a lap became one bar, shows a mend only if all else held.
        judged = bool(statuses - {Status.NOT_APPLICABLE})
        if not self.same_code or (not judged and old.global_id in self.rescoped):
            return Fate.NO_LONGER_CHECKED, False
        blind = not self.with_gap.isdisjoint(old.bars) or (not judged and old.global_id in self.with_gap)
        if blind or old.rule not in self.rules_run or Status.NOT_CHECKED in statuses:
            return Fate.NO_LONGER_CHECKED, True
        return Fate.MENDED, False
