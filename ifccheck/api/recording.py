"""Findings and elements, put into words and plain numbers."""

import math
import re
from collections.abc import Mapping

from ifccheck.errors import InputError
from ifccheck.geometry.arrays import Floats
from ifccheck.model.building import Building
from ifccheck.model.elements import Identity, Kind, Member, Omitted
from ifccheck.output.wording import Wording
from ifccheck.results import BarCounts, Excluded, Location, Point, Result, Trace, WorkingStep
from ifccheck.rules.engine.finding import Finding
from ifccheck.rules.engine.registry import Group
from ifccheck.rules.engine.runner import Outcome
from ifccheck.rules.engine.working import Step
from ifccheck.status import Status
from ifccheck.text import Text, text

BAR = "bar"
_PLAIN_TYPES = frozenset({str, float, int})
Recorded = tuple[Outcome, Result]
Order = tuple[float, str, list[str], str]


def calls_for_action(outcome: Outcome) -> bool:
    status = outcome.finding.status
    modelling_gap = status is Status.NOT_CHECKED and outcome.rule.group is Group.MODEL
    return modelling_gap or status is Status.FAIL or status is Status.REVIEW


def reading_order(identity: Identity, storeys: Mapping[str, float]) -> Order:
    """By storey, then by name with VG-2 before VG-10."""
    name = [
        part.zfill(20) if part.isdigit() else part for part in re.split(r"(\d+)", identity.name.casefold())
    ]
    return storeys.get(identity.storey, math.inf), identity.storey, name, identity.global_id


def _rounded(value: float | None, unit: str) -> float | None:
    if value is None or not math.isfinite(value):
        return None
    # Adding zero turns -0.0 into 0.0.
    return (round(value, 1) if unit == "mm" or abs(value) >= 1000 else float(f"{value:.5g}")) + 0.0


def _point(point: Floats) -> Point:
    x, y, z = point.tolist()
    return round(x * 10) / 10, round(y * 10) / 10, round(z * 10) / 10


def _location(finding: Finding) -> Location | None:
    place = finding.place
    if place is None:
        return None
    try:
        stations = None
        if place.line and place.stretch:
            own = (segment for segment in place.line.segments if segment.member is finding.member)
            start = next(own, place.line.segments[0]).start
            low, high = sorted(round((station - start) * 10) / 10 for station in place.stretch)
            stations = low, high
        ends = (_point(place.dimension[0]), _point(place.dimension[1])) if place.dimension else None
        return Location(point_mm=_point(place.point), dimension_mm=ends, stations_mm=stations)
    except (ValueError, OverflowError):  # A coordinate is not finite.
        return None


class Recorder:
    def __init__(self, building: Building, say: Wording) -> None:
        self._say = say
        self._omitted = {omitted.identity: omitted.kind for omitted in building.inventory.unreadable}
        self._said: dict[object, str] = {}
        self._points: dict[bytes, Location | None] = {}

    def kind_of(self, finding: Finding) -> Kind | None:
        if finding.member:
            return finding.member.kind
        return self._omitted.get(finding.element) if finding.element else None

    def _words(self, message: Text) -> str:
        """Says a message of plain values only once, since most repeat on every member."""
        values = [self._words(it) if isinstance(it, Text) else it for it in message.values.values()]
        if not _PLAIN_TYPES.issuperset(map(type, values)):
            return self._say(message)
        key = (message.key, *message.values, *values)
        if (words := self._said.get(key)) is None:
            words = self._said[key] = self._say(
                Text(message.key, dict(zip(message.values, values, strict=True)))
            )
        return words

    def _location(self, finding: Finding) -> Location | None:
        """Most results are at their member's centre, and can share one record."""
        place = finding.place
        if place is None or place.stretch or place.dimension:
            return _location(finding)
        key = place.point.tobytes()
        if key not in self._points:
            self._points[key] = _location(finding)
        return self._points[key]

    def result(self, outcome: Outcome) -> Result:
        finding, identity = outcome.finding, outcome.identity
        try:
            message = self._words(finding.message)
            assumptions = tuple([self._words(assumption) for assumption in finding.assumptions])
        except (LookupError, ValueError, TypeError, AttributeError) as error:
            if outcome.rule.group is not Group.OFFICE:
                raise
            raise InputError(f"the wording of the plugin rule {outcome.rule.id} lacks {error}.") from error
        return Result(
            rule=outcome.rule.id,
            status=finding.status,
            global_id=identity.global_id,
            clause=finding.clause,
            measured=_rounded(finding.measured, finding.unit),
            limit=_rounded(finding.limit, finding.unit),
            unit=finding.unit,
            message=message,
            name=identity.name,
            kind=self.kind_of(finding) or (BAR if identity.global_id else ""),
            storey=identity.storey,
            formula=finding.formula,
            location=self._location(finding),
            bars=tuple(dict.fromkeys([bar.identity.global_id for bar in finding.bars])),
            assumptions=assumptions,
            combination=finding.working.combination if finding.working else "",
            working=tuple([self._step(step) for step in finding.working.steps]) if finding.working else (),
        )

    def _step(self, step: Step) -> WorkingStep:
        return WorkingStep(
            label=self._words(step.label),
            symbol=step.symbol,
            value=_rounded(step.value, step.unit),
            unit=step.unit,
            formula=step.formula,
            clause=step.clause,
        )


def trace_of(member: Member) -> Trace:
    low, high = member.solid.box
    global_id = member.identity.global_id
    return Trace(
        global_id=global_id,
        first_global_id=global_id,
        kind=member.kind,
        box_mm=(_point(low), _point(high)),
        torsion=member.design.torsion,
        seismic=member.design.seismic,
    )


def excluded(omitted: Omitted, say: Wording) -> Excluded:
    it = omitted.identity
    kind = omitted.kind or BAR
    return Excluded(
        global_id=it.global_id, name=it.name, kind=kind, storey=it.storey, reason=say(omitted.reason)
    )


def not_covered(building: Building) -> list[Omitted]:
    prestressed, outside = text("not-covered.prestressed"), text("not-covered.kind")
    return [
        Omitted(member.identity, prestressed if member.design.prestressed else outside, member.kind)
        for member in building.members
        if not member.covered
    ]


def bar_counts(building: Building) -> BarCounts:
    inventory = building.inventory
    return BarCounts(
        found=sum(not bar.is_wire for bar in inventory.bars),
        duplicate=sum(not bar.is_wire for bar in building.duplicates),
        unreadable=sum(omitted.kind is None for omitted in inventory.unreadable),
        unhosted=sum(not bar.is_wire for bar in building.unhosted),
    )
