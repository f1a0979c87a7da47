"""Findings that the project file excuses."""

from collections.abc import Iterable, Sequence
from datetime import date
from fnmatch import fnmatchcase

from ifccheck.matching import Matches
from ifccheck.model.elements import Identity, Kind
from ifccheck.settings import Waiver
from ifccheck.text import Text, text


class Waivers:
    def __init__(self, waivers: Sequence[Waiver], rules_run: Iterable[str], today: date) -> None:
        self._all = dict(enumerate(waivers, 1))
        self._expired = {number for number, it in self._all.items() if it.expires and it.expires < today}
        self._used: set[int] = set()
        self._matches = Matches({n: it.match for n, it in self._all.items() if n not in self._expired})
        self._rules_run = tuple(rules_run)

    def excusing(self, rule: str, identity: Identity, kind: Kind | None) -> Waiver | None:
        fitting = [n for n in self._matches.fitting(identity, kind) if fnmatchcase(rule, self._all[n].rule)]
        self._used.update(fitting)
        return self._all[fitting[0]] if fitting else None

    def warnings(self) -> list[Text]:
        warnings = []
        for number, waiver in self._all.items():
            which = {"number": number, "rule": waiver.rule, "match": str(waiver.match)}
            if number in self._expired:
                warnings.append(text("waiver.expired", **which, date=str(waiver.expires)))
            elif number not in self._used:
                was_run = any(fnmatchcase(rule, waiver.rule) for rule in self._rules_run)
                warnings.append(text("waiver.unused" if was_run else "waiver.rule-not-run", **which))
        return warnings
