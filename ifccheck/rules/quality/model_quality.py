"""Faults of the model itself, which the modeller can mend."""

from collections.abc import Iterable, Iterator

from ifccheck.model.building import Building
from ifccheck.model.elements import Bar, Identity, Member
from ifccheck.rules.engine.case import Case
from ifccheck.rules.engine.finding import Finding, Place, not_checked, on_line
from ifccheck.rules.engine.registry import Group, rule
from ifccheck.rules.engine.subjects import Whole, members, whole_building
from ifccheck.status import Status
from ifccheck.text import text

# 3/8 inch is drawn as 9.5 or 10 mm; the nearest distinct sizes, 12 mm and No. 4, are further apart.
_SAME_SIZE_MM = 0.55


def _place_of(bar: Bar) -> Place:
    return Place((bar.points[len(bar.points) // 2] + bar.points[(len(bar.points) - 1) // 2]) / 2)


def _by_owner(bars: Iterable[Bar], building: Building) -> dict[Member | Identity, list[Bar]]:
    owned: dict[Member | Identity, list[Bar]] = {}
    for bar in bars:
        owned.setdefault(building.host_of.get(building.duplicates.get(bar, bar), bar.identity), []).append(
            bar
        )
    return owned


def _on(owner: Member | Identity, finding: Finding) -> Finding:
    return finding.but(member=owner) if isinstance(owner, Member) else finding.but(element=owner)


def _passes(building: Building, faulty: Iterable[Member | Identity], finding: Finding) -> Iterator[Finding]:
    hosts = set(building.host_of.values()) - set(faulty)
    return (_on(member, finding) for member in building.members if member.covered and member in hosts)


@rule("missing-reinforcement", Group.MODEL, members, needs_bars=False)
def missing_reinforcement(subject: Whole, case: Case) -> Iterator[Finding]:
    member = subject.members[0]
    count = len(case.building.bars_of[member])
    if not count:
        yield not_checked(text("missing-reinforcement.none"))
    elif (slab := case.building.slab_of.get(member)) and slab.ribbing and not slab.mats:
        yield not_checked(text("slab.bare-topping"))
    elif stretch := case.building.without_longitudinal_bars.get(member):
        line, _ = case.building.segment_of[member]
        yield not_checked(text("missing-reinforcement.no-longitudinal"), on_line(line, *stretch))
    else:
        yield Finding(Status.PASS, text("missing-reinforcement.found", count=count))


@rule("unreadable-geometry", Group.MODEL, whole_building, needs_bars=False)
def unreadable_geometry(subject: Whole, case: Case) -> Iterator[Finding]:
    building = case.building
    for omitted in building.inventory.unreadable:
        place = None if omitted.position is None else Place(omitted.position)
        yield _on(
            omitted.identity, not_checked(text("unreadable-geometry.element", reason=omitted.reason), place)
        )
    for member in building.members:
        if member.covered and member in building.unmeasured:
            yield _on(
                member,
                not_checked(text("unreadable-geometry.element", reason=building.unmeasured[member].reason)),
            )
        elif member.covered:
            yield _on(member, Finding(Status.PASS, text("unreadable-geometry.measured")))


@rule("duplicate-bar", Group.MODEL, whole_building, needs_bars=False)
def duplicate_bar(subject: Whole, case: Case) -> Iterator[Finding]:
    owned = _by_owner(case.building.duplicates, case.building)
    for owner, copies in owned.items():
        message = text("duplicate-bar.found", count=len(copies))
        yield _on(
            owner,
            Finding(
                Status.REVIEW, message, "", len(copies), 0, place=_place_of(copies[0]), bars=tuple(copies)
            ),
        )
    yield from _passes(case.building, owned, Finding(Status.PASS, text("duplicate-bar.none")))


@rule("unhosted-bar", Group.MODEL, whole_building, needs_bars=False)
def unhosted_bar(subject: Whole, case: Case) -> Iterator[Finding]:
    for owner, bars in _by_owner(case.building.unhosted, case.building).items():
        message = text("unhosted-bar.found", count=len(bars))
        yield _on(
            owner,
            Finding(Status.REVIEW, message, "", len(bars), 0, place=_place_of(bars[0]), bars=tuple(bars)),
        )
    yield from _passes(case.building, (), Finding(Status.PASS, text("unhosted-bar.none")))


@rule("bar-size-mismatch", Group.MODEL, whole_building, needs_bars=False)
def bar_size_mismatch(subject: Whole, case: Case) -> Iterator[Finding]:
    building = case.building
    counted = (bar for bar in building.inventory.bars if bar not in building.duplicates)
    for owner, bars in _by_owner(counted, building).items():
        sizes: dict[tuple[float, float], list[Bar]] = {}
        for bar in bars:
            if bar.stated_diameter is not None:
                sizes.setdefault((bar.diameter, round(bar.stated_diameter, 1)), []).append(bar)
        for (drawn, stated), alike in sizes.items():
            if abs(drawn - stated) > _SAME_SIZE_MM:
                message = text("bar-size-mismatch.found", count=len(alike), drawn=drawn, stated=stated)
                place = _place_of(alike[0])
                yield _on(
                    owner,
                    Finding(Status.REVIEW, message, "", drawn, stated, "mm", place=place, bars=tuple(alike)),
                )
            elif isinstance(owner, Member) and owner.covered:
                yield _on(
                    owner, Finding(Status.PASS, text("bar-size-mismatch.none"), "", drawn, stated, "mm")
                )
        if not sizes and isinstance(owner, Member) and owner.covered:
            yield _on(owner, Finding(Status.NOT_APPLICABLE, text("bar-size-mismatch.not-stated")))
