"""`junit.xml`: a suite for each rule and a case for each result, for CI servers."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import BinaryIO

from lxml import etree

from ifccheck.output.phrases import joined, particulars, standing
from ifccheck.output.plain import plain
from ifccheck.output.wording import Wording
from ifccheck.results import Earlier, Fate, Report, Result
from ifccheck.status import Status

_COUNTERS = {"failures": "failure", "errors": "error", "skipped": "skipped"}


@dataclass(frozen=True, slots=True)
class _Case:
    suite: str
    name: str
    outcome: str = ""
    """The name of the child element. Empty for a pass."""
    message: str = ""
    details: tuple[str, ...] = ()


def _name(record: Result | Earlier) -> str:
    return joined(record.storey, record.name, record.global_id)


def _cases(report: Report, say: Wording) -> Iterator[_Case]:
    """JUnit knows no "review" or "not checked", and they must not look like passes, so they are skipped."""
    for result in report.results:
        if result.status is Status.PASS:
            yield _Case(result.rule, _name(result))
        elif result.status is not Status.NOT_APPLICABLE:
            outcome = "failure" if result.status is Status.FAIL and not result.waived else "skipped"
            message = joined(", ".join(standing(result, say)), result.clause, result.message)
            details = (*particulars(result, say), *result.assumptions)
            yield _Case(result.rule, _name(result), outcome, message, details)
    for gone in report.earlier or ():
        fate = say(f"fate.{gone.fate}")
        outcome = "" if gone.fate is Fate.MENDED else "skipped"
        yield _Case(gone.rule, joined(_name(gone), fate), outcome, joined(fate, gone.message))
    for cause, count in Counter(gap.cause for gap in report.gaps).items():
        yield _Case("completeness", cause, "error", say(f"gap.{cause}", count=count))
    for rule in report.rules_not_run:
        yield _Case("completeness", rule, "skipped", say("sheet.not-run", rules=rule))
    yield from (_Case("warnings", warning, "skipped", warning) for warning in report.warnings)


def _counts(cases: list[_Case]) -> dict[str, str]:
    outcomes = Counter(case.outcome for case in cases)
    return {"tests": str(len(cases)), **{name: str(outcomes[tag]) for name, tag in _COUNTERS.items()}}


def write_junit(report: Report, say: Wording, stream: BinaryIO) -> None:
    cases = list(_cases(report, say))
    suites: dict[str, list[_Case]] = {}
    for case in cases:
        suites.setdefault(plain(case.suite), []).append(case)
    root = etree.Element("testsuites", {"name": "ifccheck", **_counts(cases)})
    for name, own in suites.items():
        suite = etree.SubElement(
            root, "testsuite", {"name": name, **_counts(own), "timestamp": report.created}
        )
        uses: Counter[str] = Counter()
        for case in own:
            uses[case.name] += 1
            # Servers merge the cases that share a name.
            title = case.name if uses[case.name] == 1 else f"{case.name} ({uses[case.name]})"
            element = etree.SubElement(suite, "testcase", classname=f"ifccheck.{name}", name=plain(title))
            if case.outcome:
                outcome = etree.SubElement(element, case.outcome, message=plain(case.message))
                outcome.text = "\n".join(map(plain, case.details)) or None
    stream.write(etree.tostring(root, xml_declaration=True, encoding="UTF-8", pretty_print=True))
