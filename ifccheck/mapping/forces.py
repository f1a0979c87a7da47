"""Finds the members that a table's rows belong to."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache

import numpy as np

from ifccheck.forces.cases import is_extreme
from ifccheck.forces.headers import bare
from ifccheck.forces.reader import Reference, Rows
from ifccheck.model.building import Building
from ifccheck.model.elements import Kind, Member
from ifccheck.model.forces import Forces, FrameForces
from ifccheck.text import Text, few, text

_KINDS = (Kind.BEAM, Kind.COLUMN)
# A level may be drawn at the finished floor, and a column may stop under its beams.
_LEVEL_REACH_MM = 1000.0
Index = Mapping[str, list[Member]]


def match_forces(objects: Iterable[Rows], building: Building) -> tuple[Forces, list[Text]]:
    """The forces of each member, and what the user must hear of the rows that found none."""
    tables: dict[Reference, list[Rows]] = {}
    for rows in objects:
        tables.setdefault(rows.reference, []).append(rows)
    finder = _Finder(building, list(tables))
    forces: dict[Member, list[FrameForces]] = defaultdict(list)
    unmatched, ambiguous = [], []
    for reference, parts in tables.items():
        members = finder.members_of(reference)
        if not members:
            unmatched.append(parts)
        elif finder.is_ambiguous(reference, members):
            ambiguous.append(parts)
        else:
            frame = _frame_forces(parts, members)
            for member in members:
                forces[member].append(frame)
    warnings = [*_told("forces.unmatched", unmatched), *_told("forces.ambiguous", ambiguous)]
    if lacking := [member for member in finder.members if member.covered and member not in forces]:
        names = few(dict.fromkeys(member.identity.name or member.identity.global_id for member in lacking))
        warnings.append(text("forces.members-without", count=len(lacking), names=names))
    return {member: tuple(frames) for member, frames in forces.items()}, [*warnings, *finder.remarks]


def _told(key: str, objects: list[list[Rows]]) -> Iterator[Text]:
    if objects:
        count = sum(len(rows.values) for parts in objects for rows in parts)
        names = few(f"{parts[0].reference} ({parts[0].first_row})" for parts in objects)
        yield text(key, count=count, names=names)


def _frame_forces(parts: list[Rows], members: Sequence[Member]) -> FrameForces:
    names: dict[str, int] = {}
    combination = [names.setdefault(name, len(names)) for rows in parts for name in rows.combinations]
    station, p, v2, v3, t, m2, m3 = np.concatenate([rows.values for rows in parts]).T.copy()
    return FrameForces(
        str(parts[0].reference),
        tuple(members),
        tuple(names),
        np.array(combination),
        *(station, p, v2, v3, t, m2, m3),
        enveloped=any(map(is_extreme, names)),
    )


@lru_cache(maxsize=2**14)
def _key(words: str) -> str:
    """`VG 101` is `vg-101`, but `C1-2` is not `C12`."""
    parts = "".join(letter if letter.isalnum() or letter == "'" else " " for letter in words).split()
    joined = ""
    for part in parts:
        joined += ("-" if joined[-1:].isdigit() and part[0].isdigit() else "") + "'".join(
            map(bare, part.split("'"))
        )
    return joined


def _index(members: Iterable[Member], keys: Callable[[Member], Iterable[str]]) -> Index:
    index: dict[str, list[Member]] = {}
    for member in members:
        for key in dict.fromkeys(filter(None, keys(member))):
            index.setdefault(key, []).append(member)
    return index


def _labels(member: Member) -> list[str]:
    return ["/".join(map(_key, label.split("/"))) for label in (member.design.label or "").split(",")]


class _Finder:
    def __init__(self, building: Building, references: list[Reference]) -> None:
        self._building = building
        self.members = [member for member in building.members if member.kind in _KINDS]
        self._by_id = _index(self.members, lambda member: [member.identity.global_id])
        self._by_folded_id = _index(self.members, lambda member: [member.identity.global_id.casefold()])
        self._by_label = _index(self.members, _labels)
        self._by_name = _index(self.members, lambda it: map(_key, (it.identity.name, it.identity.tag)))
        self._levels = {_key(name): level for name, level in building.inventory.storeys.items()}
        by_mark = [reference for reference in references if not reference.global_id]
        self._storeys_of_mark = Counter(mark for mark, _ in {(_key(r.mark), r.storey) for r in by_mark})
        self.remarks: list[Text] = []
        self._named_by_top = {kind: self._storeys_name_tops(by_mark, kind) for kind in _KINDS}

    def members_of(self, reference: Reference) -> list[Member]:
        if reference.global_id:
            exact = self._by_id.get(reference.global_id)
            return exact or self._by_folded_id.get(reference.global_id.casefold(), [])
        if exact := self._labelled_exactly(reference):
            return exact
        marked = self._marked(reference)
        if not reference.storey:
            return marked
        storey = _key(reference.storey)
        there = [member for member in marked if self._is_in(member, storey, self._named_by_top[member.kind])]
        if there or storey in self._levels:
            return there
        # A label stands by itself where the table's storeys are not the model's, and a name if it has none.
        return self._fitting(self._by_label, reference) or ([] if self._levels else marked)

    def is_ambiguous(self, reference: Reference, members: list[Member]) -> bool:
        """Several members are one object only if they make up one span."""
        foreign = reference.storey and _key(reference.storey) not in self._levels
        in_many_storeys = foreign and self._storeys_of_mark[_key(reference.mark)] > 1
        if in_many_storeys and not reference.global_id and not self._labelled_exactly(reference):
            return True
        if len(members) == 1:
            return False
        line, _ = self._building.segment_of.get(members[0], (None, None))
        return not line or not any(set(members) <= set(it.members) for it in self._building.spans_of[line])

    def _labelled_exactly(self, reference: Reference) -> list[Member]:
        with_storey = f"{_key(reference.storey)}/{_key(reference.mark)}"
        return self._fitting(self._by_label, reference, with_storey) or self._fitting(
            self._by_label, reference, _key(reference.unique)
        )

    def _marked(self, reference: Reference) -> list[Member]:
        """A label replaces a member's name, which the analysis may give to another member."""
        labelled = self._fitting(self._by_label, reference)
        named = self._fitting(self._by_name, reference)
        if not named and not reference.unique.isdigit():
            named = self._fitting(self._by_name, reference, _key(reference.unique))
        taken = {member.identity.storey for member in labelled}
        free = [it for it in named if not it.design.label and it.identity.storey not in taken]
        return labelled if labelled and not reference.storey else [*labelled, *free]

    def _fitting(self, index: Index, reference: Reference, key: str | None = None) -> list[Member]:
        found = index.get(_key(reference.mark or reference.unique) if key is None else key, [])
        return [member for member in found if reference.kind in (None, member.kind)]

    def _is_in(self, member: Member, storey: str, by_top: bool) -> bool:
        if not by_top:
            return _key(member.identity.storey) == storey
        if storey not in self._levels:
            return False
        low, high = member.solid.box[:, 2]
        lowest = low + _LEVEL_REACH_MM if member.kind is Kind.COLUMN else low
        return bool(lowest < self._levels[storey] <= high + _LEVEL_REACH_MM)

    def _storeys_name_tops(self, references: list[Reference], kind: Kind) -> bool:
        """ETABS puts a column in the storey at its top, and most IFC models in the one at its foot."""
        by_storey, by_top = (
            [
                [it for it in self._marked(r) if it.kind is kind and self._is_in(it, _key(r.storey), top)]
                for r in references
                if r.storey and r.kind in (None, kind) and not self._labelled_exactly(r)
            ]
            for top in (False, True)
        )
        gain = sum(map(bool, by_top)) - sum(map(bool, by_storey))
        if gain >= 0 and by_top != by_storey:
            key = "forces.storey-at-top" if gain else "forces.storey-of-model"
            self.remarks.append(text(key, kind=text(f"forces.kind.{kind}")))
        return gain > 0
