"""Findings that the project file excuses."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date
from fnmatch import fnmatchcase

from ifccheck.model.elements import Identity, Kind
from ifccheck.settings import Waiver
from ifccheck.text import Text, text


class Waivers:
    def __init__(self, waivers: Sequence[Waiver], rules_run: Iterable[str], today: date) -> None:
        self._all = dict(enumerate(waivers, 1))
        self._expired = {number for number, it in self._all.items() if it.expires and it.expires < today}
        self._used: set[int] = set()
        self._by_rule: dict[str, list[int]] = defaultdict(list)
        for rule in rules_run:
            for number, waiver in self._all.items():
                if number not in self._expired and fnmatchcase(rule, waiver.rule):
                    self._by_rule[rule].append(number)

    def excusing(self, rule: str, identity: Identity, kind: Kind | None) -> Waiver | None:
        fitting = [n for n in self._by_rule.get(rule, ()) if self._all[n].match.fits(identity, kind)]
        self._used.update(fitting)
        return self._all[fitting[0]] if fitting else None

    def warnings(self) -> list[Text]:
        warnings = []
        for number, waiver in self._all.items():
            which = {"number": number, "rule": waiver.rule, "match": str(waiver.match)}
            if number in self._expired:
                warnings.append(text("waiver.expired", **which, date=str(waiver.expires)))
            elif number not in self._used:
                warnings.append(text("waiver.unused", **which))
        return warnings
