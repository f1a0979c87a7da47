"""The anchorage of longitudinal bars at supports."""

from collections.abc import Hashable, Iterator
from dataclasses import replace

from ifccheck.model.elements import Kind
from ifccheck.model.lines import Span
from ifccheck.model.slabs import Slab
from ifccheck.rules.anchorage.beam_ends import beam_anchorage
from ifccheck.rules.anchorage.column_ends import column_anchorage, end_storeys
from ifccheck.rules.anchorage.slab_edges import slab_anchorage
from ifccheck.rules.engine.case import Case, Project
from ifccheck.rules.engine.finding import Finding
from ifccheck.rules.engine.registry import Group, rule
from ifccheck.rules.engine.subjects import beam_spans, slabs
from ifccheck.status import Status
from ifccheck.text import text


def _anchored(project: Project) -> list[Span | Slab]:
    return [*beam_spans(project), *end_storeys(project), *slabs(project)]


@rule("bar-anchorage", Group.DETAILING, _anchored, nsr98="C.12.12", nsr10="C.12.11, C.12.12, C.15.8")
def bar_anchorage(subject: Span | Slab, case: Case) -> Iterator[Finding]:
    if isinstance(subject, Slab):
        findings = slab_anchorage(subject, case)
    else:
        findings = (beam_anchorage if subject.line.kind is Kind.BEAM else column_anchorage)(subject, case)
    alike: dict[Hashable, list[Finding]] = {}
    for finding in findings:
        if finding.status in (Status.FAIL, Status.REVIEW):
            alike.setdefault(_likeness(finding), []).append(finding)
        else:
            yield finding
    yield from (_told_once(group) for group in alike.values())


def _likeness(finding: Finding) -> Hashable:
    lengths = (round(length or 0.0) for length in (finding.measured, finding.limit))
    return finding.status, finding.member, finding.message.key, finding.clause, *lengths


def _told_once(findings: list[Finding]) -> Finding:
    """The same fault at both ends of a span, or along several edges of a slab."""
    first = findings[0]
    if len(findings) == 1:
        return first
    bars = dict.fromkeys(bar for finding in findings for bar in finding.bars)
    message = text("bar-anchorage.repeated", finding=first.message, count=len(findings))
    return replace(first, message=message, bars=tuple(bars))
