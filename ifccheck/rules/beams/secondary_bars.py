"""Where a beam rests on a girder, its bottom bars lie over the girder's."""

from collections.abc import Iterator

from ifccheck.codes.limit import Limit
from ifccheck.codes.nsr10.beam_steel import BeamSteelLimits
from ifccheck.model.building import Building
from ifccheck.model.lines import TOLERANCE_MM, Bearing, Face, Span
from ifccheck.rules.engine.case import Case, Project
from ifccheck.rules.engine.compare import at_least
from ifccheck.rules.engine.finding import Finding, gravest, not_applicable, not_checked, on_line
from ifccheck.rules.engine.registry import Group, rule
from ifccheck.rules.engine.subjects import beam_spans
from ifccheck.status import Status
from ifccheck.text import text

_SAME_LAYER_MM = 25.0
# Bars that end nearer to the girder's face cross none of its bars.
_INTO_GIRDER_MM = 30.0


def _bearings(building: Building, project: Project) -> dict[Span, list[Bearing]]:
    found: dict[Span, list[Bearing]] = {}
    for bearing in building.bearings:
        if not bearing.girder.is_rib:
            found.setdefault(bearing.carried, []).append(bearing)
    return found


@rule("secondary-beam-bars", Group.DETAILING, beam_spans, nsr98="C.11.5.7.5", needs_bars=False)
def secondary_beam_bars(span: Span, case: Case) -> Iterator[Finding]:
    limit = case.limits(BeamSteelLimits).height_over_girder_bars()
    bearings = case.project.once(_bearings, case.building).get(span)
    if limit is None or not bearings:
        yield not_applicable(text("secondary-beam-bars." + ("not-carried" if limit else "other-edition")))
    else:
        yield gravest([_over_girder(bearing, limit) for bearing in bearings])


def _over_girder(bearing: Bearing, limit: Limit) -> Finding:
    line, girder, station = bearing.carried.line, bearing.girder, bearing.station
    x = bearing.end.station + (
        -_INTO_GIRDER_MM if bearing.end is bearing.carried.ends[0] else _INTO_GIRDER_MM
    )
    carried, carrying = line.face_at(x, Face.BOTTOM, False), girder.face_at(station, Face.BOTTOM, False)
    if not bearing.carried.runs or not carrying:
        return not_checked(text("secondary-beam-bars.no-bars"))
    if not carried:
        return not_applicable(text("secondary-beam-bars.stop-short"))

    def level(y: float, z: float) -> float:
        """A spot of the girder's section, as a z of the carried beam."""
        return float(line.frame.to_local(girder.frame.point(station, y, z))[2])

    lowest = min(run.at(station)[1] for run in carrying)
    layer = [run for run in carrying if run.at(station)[1] < lowest + _SAME_LAYER_MM]
    bed = max(level(*run.at(station)) + run.bar.diameter / 2 for run in layer)
    undersides = {run: run.at(x)[1] - run.bar.diameter / 2 for run in carried}
    run = min(undersides, key=undersides.__getitem__)
    y, z = run.at(x)[0], undersides[run]
    bars = [each.bar for each, underside in undersides.items() if underside <= max(z, bed - TOLERANCE_MM)]
    bars += [each.bar for each in layer]
    place = on_line(line, bearing.end.station, dimension=((x, y, bed), (x, y, z)))
    finding = at_least(z - bed, limit, text("secondary-beam-bars.what"), place, bars)
    section = girder.section_at(station)
    hangs = line.section_at(x).bottom < level(section.middle[0], section.bottom) - TOLERANCE_MM
    return finding.softened(Status.REVIEW, text("secondary-beam-bars.hangs")) if hangs else finding
