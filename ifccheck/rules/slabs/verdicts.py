"""From a slab's many panels, ribs and cells to one finding of each status."""

from collections.abc import Iterable, Iterator

from ifccheck.geometry.frame import Frame
from ifccheck.model.slabs import Point, Slab
from ifccheck.rules.engine.finding import Finding, Place, gravest, not_applicable, not_checked
from ifccheck.status import Status
from ifccheck.text import Text, text


def worst_in(slab: Slab, findings: Iterable[Finding], otherwise: Text) -> Iterator[Finding]:
    """The worst of each status, with the count and bars of its like. `otherwise` says why there is none."""
    by_status: dict[Status, list[Finding]] = {}
    for finding in findings:
        by_status.setdefault(finding.status, []).append(finding)
    for status, alike in by_status.items():
        worst = gravest(alike)
        if status in (Status.FAIL, Status.REVIEW) and len(alike) > 1:
            bars = dict.fromkeys(bar for finding in (worst, *alike) for bar in finding.bars)
            message = text("slab.worst-of", finding=worst.message, count=len(alike))
            worst = worst.but(message=message, bars=tuple(bars))
        yield worst
    if not slab.framed:
        yield not_checked(text("slab.not-framed"))
    elif not by_status:
        yield not_applicable(otherwise if slab.panels else text("slab.no-panel"))


def between(frame: Frame, first: Point, second: Point) -> Place:
    ends = frame.point(*first), frame.point(*second)
    return Place((ends[0] + ends[1]) / 2, ends)


def oriented(axis: int, along: float, across: float, z: float) -> Point:
    return (across, along, z) if axis else (along, across, z)
