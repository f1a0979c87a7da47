"""The bottom bars that keep a slab without beams on its columns after punching."""

from collections.abc import Iterator

import numpy as np
import shapely

from ifccheck.codes.nsr10.slab_plates import PlateLimits
from ifccheck.codes.nsr10.slab_steel import SlabSteelLimits
from ifccheck.geometry.arrays import Floats
from ifccheck.geometry.boxes import box_of
from ifccheck.model.elements import Member
from ifccheck.model.lines import TOLERANCE_MM, Line
from ifccheck.model.slabs import Head, Mat, Slab
from ifccheck.rules.engine.case import Case, Project
from ifccheck.rules.engine.compare import at_least
from ifccheck.rules.engine.finding import Finding, Place, gravest
from ifccheck.rules.engine.registry import Group, rule
from ifccheck.rules.engine.subjects import Whole, slabs
from ifccheck.rules.slabs.steel import Crossings, Steel
from ifccheck.rules.slabs.verdicts import oriented, worst_in
from ifccheck.status import Status
from ifccheck.text import text

_CORE_INSET_MM = 50.0
_LEAST_ENTRY_MM = 150.0
# A bar on the strip's border may fall on either side of it.
_STRIP_NOISE = 0.85
_BUILDING = Whole()


@rule("slab-integrity", Group.DETAILING, slabs, nsr98="C.13.5.8.4", nsr10="C.13.3.8.5")
def slab_integrity(slab: Slab, case: Case) -> Iterator[Finding]:
    findings = []
    if slab.heads:
        steel = _with_ribs(slab, case.project) if slab.ribbing else case.project.once(Steel.of, slab)
        judged = (list(_at_column(head, steel, case)) for head in slab.heads)
        findings = [gravest(each) for each in judged if each]
    return worst_in(slab, findings, text("slab-integrity.none"))


def _ribs_by_member(_: Whole, project: Project) -> dict[Member, list[Line]]:
    ribs: dict[Member, list[Line]] = {}
    for line in project.building.lines:
        for member in line.members if line.is_rib and line.runs else ():
            ribs.setdefault(member, []).append(line)
    return ribs


def _with_ribs(slab: Slab, project: Project) -> Steel:
    ribs = project.once(_ribs_by_member, _BUILDING)
    near = project.building.members_near(slab.member.solid.box, TOLERANCE_MM)
    lines = dict.fromkeys(line for member in near for line in ribs.get(member, ()))
    return Steel(slab.frame, [*slab.mats, *(Mat(line.frame, line.runs, line.laps) for line in lines)])


def _at_column(head: Head, steel: Steel, case: Case) -> Iterator[Finding]:
    faces, core = _column(head, case)
    limits, name = case.limits(SlabSteelLimits), head.column.identity.name
    place = Place(head.frame.point(0.0, 0.0, -head.thickness))

    def bottom(axis: int, x: float, start: float, end: float) -> Crossings:
        ends = oriented(axis, x, start, 0.0), oriented(axis, x, end, 0.0)
        return steel.cut(head.frame, *ends, head.thickness).bottom

    spans = [span for pair in head.spans for span in pair if span]
    for axis, (back, ahead) in enumerate(head.spans):
        low, high = faces[:, axis].tolist()
        entry = min(_LEAST_ENTRY_MM - TOLERANCE_MM, (high - low) / 2)
        stations = [*([low, low + entry] if back else []), *([high, high - entry] if ahead else [])]
        if not stations:
            continue
        left, right = core[0, 1 - axis] - TOLERANCE_MM, core[1, 1 - axis] + TOLERANCE_MM
        inner = bool(back and ahead)
        through = min((bottom(axis, x, left, right) for x in stations + [0.3] * inner), key=len)
        what, bars = text("slab-integrity.what", column=name), steel.named(through.bar.tolist())
        yield at_least(len(through), limits.bars_through_column(), what, place, bars)
        if back and ahead:
            half = case.limits(PlateLimits).half_column_strip(min(spans))
            before, over, after = (bottom(axis, x, -half, half) for x in (-back / 2, 0.3, ahead / 2))
            area, needed = float(over.area.sum()), float(min(before.area.sum(), after.area.sum()))
            if area < _STRIP_NOISE * needed:
                what = text("slab-integrity.strip", column=name)
                finding = at_least(area, limits.continuous_steel(needed), what, place)
                yield finding.softened(Status.REVIEW, text("slab-integrity.strip-ends"))


def _column(head: Head, case: Case) -> tuple[Floats, Floats]:
    """The boxes around the column's section and around its bars' centres, in the head's plan."""
    line, _ = case.building.segment_of[head.column]
    x = max(float(line.frame.to_local(head.frame.point(0.0, 0.0, -head.thickness))[0]) - 100, line.start)

    def boxed(points: Floats) -> Floats:
        in_line = np.column_stack([np.full(len(points), x), points])
        return box_of(head.frame.to_local(line.frame.to_world(in_line)))[:, :2]

    faces = boxed(shapely.get_coordinates(line.section_at(x).region))
    runs = line.runs_at(x, count_laps_once=False)
    if len(runs) >= 3:
        return faces, boxed(np.array([run.at(x) for run in runs]))
    case.assume(text("slab-integrity.core-assumed", inset=_CORE_INSET_MM))
    return faces, faces + np.array([[_CORE_INSET_MM], [-_CORE_INSET_MM]])
