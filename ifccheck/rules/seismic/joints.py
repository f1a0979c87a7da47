"""The hoops and the depth of a beam-column joint."""

from collections.abc import Iterator

import numpy as np

from ifccheck.codes.nsr10.frame_columns import FrameColumnLimits
from ifccheck.model.lines import TOLERANCE_MM, Joint
from ifccheck.rules.engine.case import Case
from ifccheck.rules.engine.compare import at_least, holds
from ifccheck.rules.engine.finding import Finding, gravest, not_applicable, not_checked, on_line
from ifccheck.rules.engine.subjects import joints
from ifccheck.rules.gaps import END_COVER_MM, Allowance, Gap, gaps_between
from ifccheck.rules.seismic.beams import column_sides
from ifccheck.rules.seismic.confinement import Confinement, Spaced, thinnest_bar, worst_layout
from ifccheck.rules.seismic.scope import frame_rule, in_frame
from ifccheck.rules.seismic.zones import Zone, faults_or_first, inward, lies_within, rows_of_gaps
from ifccheck.text import text

_CONFINING_SHARE = 0.75


@frame_rule("joint-hoops", joints, "C.21.3.5.12, C.21.7.3")
def joint_hoops(joint: Joint, case: Case) -> Iterator[Finding]:
    line, start, end = joint.column, joint.support.start, joint.support.end
    column = Confinement(line, start - 2 * TOLERANCE_MM if joint.below else start, case)
    rings = [hoop.ring for hoop in column.between(start, end)]
    if not rings:
        message, limit = text("joint-hoops.none", depth=end - start), column.limits.hoops_in_joint(column.des)
        yield holds(False, limit, message, on_line(line, start, end))
        return
    # Where the column ends, the hoops stop under the cover and the beams' bars.
    low = start + (0.0 if joint.below else END_COVER_MM)
    high = end - (0.0 if joint.above else END_COVER_MM)
    gaps = [
        Gap(min(low, rings[0].station) - 0.01, rings[0].station, None, rings[0]),
        *gaps_between(rings),
        Gap(rings[-1].station, max(high, rings[-1].station), rings[-1], None),
    ]
    findings = _of_des(joint, column, gaps) if column.des else _of_dmo(column, gaps)
    yield from (finding.but(member=joint.members[0]) for finding in faults_or_first(findings))


def _of_dmo(column: Confinement, gaps: list[Gap]) -> list[Finding]:
    section = column.section

    def judge(spaced: Spaced, fc: float) -> Finding:
        cut = min(spaced.core.cuts, key=lambda cut: round(cut.area / cut.width, 4))
        (y0, z0), (y1, z1) = cut.ends
        core = spaced.core
        widest = max(each.width for each in core.cuts if (each.ends[0][0] == each.ends[1][0]) == (y0 == y1))
        bw = (section.width if abs(y1 - y0) > abs(z1 - z0) else section.depth) - (widest - cut.width)
        limit = column.limits.least_joint_steel(bw, spaced.spacing, fc, column.fyt(spaced))
        return at_least(cut.area, limit, text("joint-hoops.area"), column.place(spaced, cut.ends))

    def for_any_fc(spaced: Spaced) -> Finding:
        return column.case.for_any_fc(column.member, lambda fc: judge(spaced, fc))

    return list(worst_layout(column.layouts(gaps), for_any_fc))


def _of_des(joint: Joint, column: Confinement, gaps: list[Gap]) -> list[Finding]:
    limits, case = column.limits, column.case
    db = thinnest_bar(joint.column, joint.support.start, joint.support.end)
    if db is None:
        return [not_checked(text("frame.no-bars"))]
    zones = _confined_by_beams(joint, case)
    eased = [gap for gap in gaps if zones and lies_within(gap, zones)]
    full = [gap for gap in gaps if not (zones and lies_within(gap, zones))]
    allowed = {gap.start: Allowance(limits.in_joint(column.spacing_limit(gap, db))) for gap in full}
    allowed |= {gap.start: Allowance(limits.spacing_in_confined_joint()) for gap in eased}
    spacings = rows_of_gaps(joint.column, gaps, allowed, "joint-hoops.spacing")
    halved = column.layouts(eased)

    def amount(spaced: Spaced) -> Finding:
        cite = limits.halved_in_joint if any(spaced is each for each in halved) else limits.in_joint
        return case.for_any_fc(column.member, lambda fc: column.amount(spaced, fc, cite))

    layouts = [*column.layouts(full), *halved]
    legs = worst_layout(
        layouts, lambda spaced: column.legs(spaced, limits.in_joint(limits.leg_spacing(True)))
    )
    return [gravest([*spacings, *worst_layout(layouts, amount), *legs])]


def _confined_by_beams(joint: Joint, case: Case) -> list[Zone]:
    """The depth of the shallowest beam, if one covers three quarters of each of the four faces."""
    frame, low, high = joint.column.frame, joint.support.start, joint.support.end
    faces = set()
    for span, end in joint.beams:
        sides = column_sides(span, end, case.building)
        section = span.line.section_at(end.station + inward(span, end))
        y, half = section.middle[0], section.web_width / 2
        if sides is None:
            continue
        covered = min(y + half, sides[1]) - max(y - half, sides[0])
        if covered >= _CONFINING_SHARE * (sides[1] - sides[0]) - TOLERANCE_MM:
            heading = frame.axes[1:] @ span.line.frame.axes[0] * inward(span, end)
            axis = int(np.abs(heading).argmax())
            faces.add((axis, bool(heading[axis] > 0)))
            corners = np.array([[end.station, y, z] for z in (section.bottom, section.top)])
            bottom, top = frame.to_local(span.line.frame.to_world(corners))[:, 0].tolist()
            low, high = max(low, bottom), min(high, top)
    return [(low, high)] if len(faces) == 4 else []


@frame_rule("joint-depth", joints, "C.21.7.2.3", des_only=True, needs_bars=False)
def joint_depth(joint: Joint, case: Case) -> Iterator[Finding]:
    limits, findings = case.limits(FrameColumnLimits), []
    for span, end in joint.beams:
        support = end.support
        if support is None or not end.continuous or not in_frame(span, case.project):
            continue
        through = [run for run in span.line.runs if run.start < support.start and run.end > support.end]
        if through:
            run = max(through, key=lambda run: run.bar.diameter)
            y, z = run.at(end.station)
            ends = (support.start, y, z), (support.end, y, z)
            place = on_line(span.line, support.start, support.end, ends)
            bars = [each.bar for each in through if each.bar.diameter == run.bar.diameter]
            limit, what = limits.joint_depth(run.bar.diameter), text("joint-depth.what")
            findings.append(at_least(support.end - support.start, limit, what, place, bars))
        elif not span.runs:
            findings.append(not_checked(text("joint-depth.no-bars")))
    finding = gravest(findings) if findings else not_applicable(text("joint-depth.none"))
    yield finding.but(member=joint.members[0])
