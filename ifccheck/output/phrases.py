"""How the BCF, the PDF and the drawings word a result."""

from collections import Counter
from collections.abc import Iterable

from ifccheck.output.dossier import Entry, Topic
from ifccheck.output.fonts import shortened
from ifccheck.output.wording import Wording, catalogue
from ifccheck.results import Earlier, Excluded, Report, Result
from ifccheck.rules.engine.registry import Group, all_rules

_LONGEST_NAME = 120
_SHORTEST_NUMBER = 4


def amount(value: float, unit: str = "") -> str:
    number = f"{value:.1f}".removesuffix(".0") if unit == "mm" or abs(value) >= 100 else f"{value:.4g}"
    return f"{number}°" if unit == "°" else f"{number} {unit}".rstrip()


def comparison(entry: Entry, say: Wording) -> str:
    """The measured value against the limit. Empty for a requirement with no number."""
    # The result's figures are rounded already, and a second rounding could part from the message's.
    found = entry.finding
    if found.measured is None or found.limit is None or None in (entry.result.measured, entry.result.limit):
        return ""
    measured, limit = amount(found.measured, found.unit), amount(found.limit, found.unit)
    sign = "=" if measured == limit else ">" if found.measured > found.limit else "<"
    return say("finding.comparison", measured=measured, sign=sign, limit=limit)


def rule_title(rule: str, say: Wording) -> str:
    """A baseline may name a rule that no longer exists."""
    key = f"rule.{rule}.title"
    return say(key) if key in catalogue() else rule


def how_to_mend(rule: str, say: Wording) -> str:
    key = f"rule.{rule}.mend"
    return say(key) if key in catalogue() else ""


def standing(result: Result, say: Wording) -> list[str]:
    """Its status, whether it is waived, and how it stands to the baseline."""
    words = [say(f"status.{result.status}")]
    words += [say("term.waived")] if result.waived else []
    return words + ([say(f"change.{result.change}")] if result.change else [])


def headline(result: Result, say: Wording) -> str:
    return joined(rule_title(result.rule, say), result.clause, ", ".join(standing(result, say)))


def particulars(result: Result, say: Wording) -> list[str]:
    """What follows the message: formula, combination, place and waiver."""
    lines = [say("finding.formula", formula=result.formula)] if result.formula else []
    if result.combination not in result.message:
        lines.append(say("finding.combination", name=shortened(result.combination, _LONGEST_NAME)))
    return lines + place_of(result, say) + ([waiver(result, say)] if result.waived else [])


def place_of(result: Result, say: Wording) -> list[str]:
    """Its station or stretch, if it has one."""
    if not result.location or not result.location.stations_mm:
        return []
    start, end = (round(station / 1000, 2) + 0.0 for station in result.location.stations_mm)
    return [say("finding.station" if start == end else "finding.stretch", start=start, end=end)]


def waiver(result: Result, say: Wording) -> str:
    if result.waiver_expires:
        return say(
            "finding.waived-until", reason=result.waiver_reason, date=result.waiver_expires.isoformat()
        )
    return say("finding.waived", reason=result.waiver_reason)


def gaps_of(report: Report, say: Wording) -> list[str]:
    """Why the run is not complete."""
    causes = Counter(gap.cause for gap in report.gaps)
    return [say(f"gap.{cause}", count=count) for cause, count in causes.items()]


def strength_rules() -> set[str]:
    return {rule.id for rule in all_rules().values() if rule.group is Group.STRENGTH}


def rules_not_run(report: Report) -> tuple[list[str], list[str]]:
    """Those that wait for design forces, and those that were switched off."""
    has_forces = any(file.role == "forces" for file in report.inputs)
    waiting = set() if has_forces else strength_rules()
    return [r for r in report.rules_not_run if r in waiting], [
        r for r in report.rules_not_run if r not in waiting
    ]


def name_of(element: Result | Earlier | Excluded) -> str:
    return shortened(element.name.strip() or element.global_id, _LONGEST_NAME)


def short_name(name: str, most: int) -> str:
    """Some exporters name an element family:type:number, of which the last tells it apart."""
    last = name.rpartition(":")[2].strip()
    return shortened(last if len(name) > most and len(last) >= _SHORTEST_NUMBER else name, most)


def kind_of(element: Result | Earlier | Excluded, say: Wording) -> str:
    key = f"kind.{element.kind}"
    return say(key) if key in catalogue() else element.kind


def title_of(
    element: Result | Earlier, number: int | None, say: Wording, longest: int = _LONGEST_NAME
) -> str:
    """Such as `#12 Beam VG-1`."""
    kind, name = capitalised(kind_of(element, say)), shortened(name_of(element), longest)
    title = name if name.casefold().startswith(f"{kind.casefold()} ") else f"{kind} {name}"
    return f"#{number} {title}" if number else title


def runs_of(numbers: Iterable[int]) -> str:
    """Topic numbers, such as `#1–#4, #7`."""
    runs: list[list[int]] = []
    for number in sorted(set(numbers)):
        if runs and number == runs[-1][-1] + 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    return ", ".join(
        f"#{run[0]}–#{run[-1]}" if len(run) > 2 else ", ".join(f"#{n}" for n in run) for run in runs
    )


def subject_of(topic: Topic) -> Result | Earlier:
    """A record that names the topic's element."""
    return topic.entries[0].result if topic.entries else topic.earlier[0]


def capitalised(words: str) -> str:
    return words[:1].upper() + words[1:]


def joined(*parts: str) -> str:
    return " · ".join(filter(None, parts))
