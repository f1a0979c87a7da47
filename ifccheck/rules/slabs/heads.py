"""Drop panels, and the solid zones of a waffle."""

from collections.abc import Iterator

from ifccheck.codes.nsr10.slab_plates import PlateLimits
from ifccheck.model.slabs import Head, Slab
from ifccheck.rules.engine.case import Case
from ifccheck.rules.engine.compare import at_least
from ifccheck.rules.engine.finding import Finding, gravest
from ifccheck.rules.engine.registry import Group, rule
from ifccheck.rules.engine.subjects import slabs
from ifccheck.rules.slabs.verdicts import between, oriented, worst_in
from ifccheck.status import Status
from ifccheck.text import text


@rule(
    "drop-panel",
    Group.DETAILING,
    slabs,
    nsr98="C.13.1.3.2, C.13.5.7",
    nsr10="C.13.1.5, C.13.2.5",
    needs_bars=False,
)
def drop_panel(slab: Slab, case: Case) -> Iterator[Finding]:
    judged = (_findings(head, case.limits(PlateLimits)) for head in slab.heads)
    return worst_in(slab, (gravest(findings) for findings in judged if findings), text("drop-panel.none"))


def is_full_drop(head: Head, limits: PlateLimits) -> bool:
    """Whether it is a drop panel as the code defines one."""
    return head.projection > 0 and all(f.status is Status.PASS for f in _findings(head, limits))


def _findings(head: Head, limits: PlateLimits) -> list[Finding]:
    if head.reaches is None:
        return []
    if head.in_waffle:
        return [f for axis in (0, 1) for f in _solid_zone(head, axis, head.reaches[axis], limits)]
    edge, soffit = head.reaches[0][1], -head.thickness
    place = between(head.frame, (edge, 0.0, soffit), (edge, 0.0, soffit - head.projection))
    limit = limits.drop_projection(head.thickness)
    findings = [at_least(head.projection, limit, text("drop-panel.projection"), place)]
    for axis in (0, 1):
        for sense, reach, span in zip((-1, 1), head.reaches[axis], head.spans[axis], strict=True):
            if span:
                place = between(head.frame, (0.0, 0.0, soffit), oriented(axis, sense * reach, 0.0, soffit))
                findings.append(at_least(reach, limits.drop_reach(span), text("drop-panel.reach"), place))
    return [finding.softened(Status.REVIEW, text("drop-panel.not-counted")) for finding in findings]


def _solid_zone(
    head: Head, axis: int, reaches: tuple[float, float], limits: PlateLimits
) -> Iterator[Finding]:
    """The clause does not say whether its size is the whole zone's, or taken from the column's axis."""
    soffit = -head.thickness
    ends = oriented(axis, -reaches[0], 0.0, soffit), oriented(axis, reaches[1], 0.0, soffit)
    for end, reach, span in zip(ends, reaches, head.spans[axis], strict=True):
        if span:
            limit = limits.solid_zone(span)
            whole = at_least(sum(reaches), limit, text("drop-panel.solid-size"), between(head.frame, *ends))
            place = between(head.frame, (0.0, 0.0, soffit), end)
            half = at_least(reach, limit, text("drop-panel.solid-reach"), place)
            lenient = half.softened(Status.REVIEW, text("drop-panel.two-readings"))
            yield whole if whole.status is Status.FAIL else lenient
