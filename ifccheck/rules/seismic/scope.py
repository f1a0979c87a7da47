"""Which members make up the seismic frame, and how a rule is bound to them."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from ifccheck.model.elements import Kind
from ifccheck.model.lines import Joint, Span
from ifccheck.model.materials import Dissipation
from ifccheck.rules.engine import subjects
from ifccheck.rules.engine.case import Case, Project
from ifccheck.rules.engine.finding import Finding, not_applicable, not_checked
from ifccheck.rules.engine.registry import Group, Judge, rule
from ifccheck.rules.engine.subjects import Whole
from ifccheck.status import Status
from ifccheck.text import text

S = TypeVar("S", Span, Joint)


def is_des(case: Case) -> bool:
    return case.dissipation is Dissipation.DES


def in_frame(span: Span, project: Project) -> bool:
    """Whether a beam or a column belongs to a DMO or DES frame."""
    stated = {member.design.seismic for member in span.members}
    if project.dissipation is Dissipation.DMI or False in stated or span.line.is_rib:
        return False
    return span.line.kind is Kind.COLUMN or span.is_frame_beam or (True in stated and _is_adrift(span))


def _is_adrift(span: Span) -> bool:
    return not any(end.support for end in span.ends)


def beams(project: Project) -> list[Span]:
    return [span for span in subjects.beam_spans(project) if not span.line.is_rib]


def beams_and_columns(project: Project) -> list[Span]:
    return [span for span in subjects.spans(project) if not span.line.is_rib]


def frame_rule(
    rule_id: str,
    on: Callable[[Project], list[S]],
    nsr10: str,
    *,
    des_only: bool = False,
    needs_bars: bool = True,
) -> Callable[[Judge[S]], Judge[S]]:
    """Registers a rule that sees only frame members. In an exempt building it says so once."""
    classes = (Dissipation.DES,) if des_only else (Dissipation.DMO, Dissipation.DES)

    def listed(project: Project) -> Iterable[S | Whole]:
        found = on(project)
        return found if project.dissipation in classes or not found else [Whole(found[0].members[:1])]

    def register(judge: Judge[S]) -> Judge[S]:
        def bound(subject: S | Whole, case: Case) -> Iterator[Finding]:
            if isinstance(subject, Whole):
                key = "frame.only-des" if des_only else "frame.only-dmo-des"
                yield not_applicable(text(key, dissipation=case.dissipation.name))
            elif outside := why_outside(subject, case.project):
                yield outside
            elif needs_bars and not any(case.building.bars_of.get(member) for member in subject.members):
                yield not_checked(text("engine.no-reinforcement"))
            else:
                yield from (_eased(finding, subject) for finding in judge(subject, case))

        rule(rule_id, Group.SEISMIC, listed, nsr98="C.21", nsr10=nsr10, needs_bars=False)(bound)
        return judge

    return register


def why_outside(subject: Span | Joint, project: Project) -> Finding | None:
    if any(member.design.seismic is False for member in subject.members):
        return not_applicable(text("frame.marked-out"))
    if isinstance(subject, Joint):
        framed = any(in_frame(span, project) for span, _ in subject.beams)
        return None if framed else not_applicable(text("frame.no-frame-beams"))
    if in_frame(subject, project) or _is_adrift(subject):
        return None
    return not_applicable(text("frame.secondary"))


def _eased(finding: Finding, subject: Span | Joint) -> Finding:
    """A cantilever takes no moment from sway, and a beam that nothing holds may be a secondary one."""
    if isinstance(subject, Joint) or subject.line.kind is not Kind.BEAM:
        return finding
    if any(member.design.seismic for member in subject.members):
        return finding
    if _is_adrift(subject):
        return finding.softened(Status.REVIEW, text("frame.adrift"))
    return finding.softened(Status.REVIEW, text("frame.cantilever")) if subject.is_cantilever else finding
