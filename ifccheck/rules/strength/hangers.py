"""The stirrups that hang a secondary beam from its girder."""

from collections.abc import Iterator

import numpy as np

from ifccheck.codes.limit import Limit
from ifccheck.codes.nsr10.development import root_of
from ifccheck.codes.nsr10.shear import MOST_FY, ShearLimits
from ifccheck.geometry.arrays import Floats
from ifccheck.model.elements import Bar
from ifccheck.model.lines import TOLERANCE_MM, Bearing, Span
from ifccheck.rules.engine.case import Case, Project
from ifccheck.rules.engine.compare import at_least
from ifccheck.rules.engine.finding import Finding, not_applicable, not_checked, on_line
from ifccheck.rules.engine.registry import Group, rule
from ifccheck.rules.engine.working import Step, Working
from ifccheck.rules.strength.demand import Demand, demands_on
from ifccheck.rules.strength.judging import concrete_step, lacking
from ifccheck.rules.strength.shear_state import shear_of
from ifccheck.rules.strength.tube import tube_of
from ifccheck.status import Status
from ifccheck.text import Text, text

_CLAUSE = "C.11.5.7.2"
_BESIDE_MM = 25.0


def _bearings(project: Project) -> list[Bearing]:
    """Without the ribs cut from a slab, for which a table has no rows."""
    return [
        bearing
        for bearing in project.building.bearings
        if bearing.members[0].covered and bearing.carried.members[0].kind is bearing.carried.line.kind
    ]


@rule("hanger-stirrups", Group.STRENGTH, _bearings, nsr98=_CLAUSE)
def hanger_stirrups(bearing: Bearing, case: Case) -> Iterator[Finding]:
    if not case.limits(ShearLimits).asks_for_hangers:
        yield not_applicable(text("hanger-stirrups.not-in-edition"))
        return
    joint, face = _Hanger(bearing, case), bearing.end.station
    demands = [d for d in case.project.once(demands_on, bearing.carried) if d.x[0] - 1 <= face <= d.x[-1] + 1]
    if joint.depth > joint.hs + TOLERANCE_MM or joint.hb >= joint.hs / 2:
        yield not_applicable(text("hanger-stirrups.rests-high", name=joint.name))
        return
    if not demands:
        yield not_checked(text("hanger-stirrups.no-forces", name=joint.name))
    for demand in demands:
        if missing := lacking(demand, "V2"):
            yield missing
        elif not demand.has_depth:
            yield not_checked(text("strength.no-bars"))
        else:
            yield joint.judged(demand)


class _Hanger:
    def __init__(self, bearing: Bearing, case: Case) -> None:
        self.bearing, self.case, self.limits = bearing, case, case.limits(ShearLimits)
        carried, girder, face = bearing.carried, bearing.girder, bearing.end.station
        self.inward = 1.0 if bearing.end is carried.ends[0] else -1.0
        section, holder = carried.line.section_at(face + self.inward), girder.section_at(bearing.station)
        soffit = carried.line.frame.point(face, section.middle[0], section.bottom)
        station, y, z = girder.frame.to_local(soffit).tolist()
        self.name = carried.line.segment_at(face + self.inward).member.identity.name
        self.depth, self.hs, self.hb = section.depth, holder.depth, max(z - holder.bottom, 0.0)
        self.side = -1 if y > holder.middle[0] else 0
        self.zone = station - section.web_width / 2 - self.hb, station + section.web_width / 2 + self.hb
        # The stirrups that stand against the beam's sides are as near as they can be.
        self.reach = self.zone[0] - _BESIDE_MM, self.zone[1] + _BESIDE_MM
        self.holder = holder

    def judged(self, demand: Demand) -> Finding:
        def for_fc(fc: float) -> Finding:
            worst = self._finding(demand, fc, strict=True)
            if worst.status is not Status.FAIL:
                return worst
            best = self._finding(demand, fc, strict=False)
            return best if best.status is Status.FAIL else worst.softened(Status.REVIEW, self._doubt(demand))

        return self.case.for_any_fc(demand.member, for_fc).because(*demand.notes)

    def _doubt(self, demand: Demand) -> Text:
        if not self._girder_demands():
            return text("hanger-stirrups.girder-unknown")
        return text("hanger-stirrups.turns-on-stations")

    def _girder_demands(self) -> list[Demand]:
        station = self.bearing.station
        spans: list[Span] = self.case.building.spans_of[self.bearing.girder]
        return [
            demand
            for span in spans
            for demand in self.case.project.once(demands_on, span)
            if demand.x[0] <= station <= demand.x[-1] and not {"V2", "T"} & demand.absent
            if demand.has_depth
        ]

    def _finding(self, demand: Demand, fc: float, strict: bool) -> Finding:
        shear, factor = shear_of(demand, self.case.project, fc, strict), self.limits.factor
        section = 0 if self.inward > 0 else -1
        forces = np.abs(shear.loads.v2[:, section]) * (strict or shear.loads.given[:, section])
        ways = [
            int(np.where(shear.loads.way == way, forces, -1).argmax())
            for way in range(len(demand.placed.ways))
        ]
        track = (max if strict else min)(ways, key=lambda each: forces[each])
        force, d = float(forces[track]) * (strict or not demand.placed.lost), float(shear.d[track, section])
        slight = factor * root_of(fc) / 4 * float(shear.bw[section]) * d
        if force <= slight:
            return not_applicable(
                text("hanger-stirrups.slight", name=self.name, force=force / 1e3, slight=slight / 1e3)
            )

        near, bars = self._near_legs()
        fy = min([MOST_FY, *(self.case.fy(self.bearing.members[0], bar) for bar in bars)])
        required = (1 - self.hb / self.hs) * force / (factor * fy)
        taken = self._taken_in_girder(fc, strict)
        in_girder = max(near - (near if taken is None and strict else taken or 0.0), 0.0)
        in_beam = (
            self._in_beam(demand, d)
            - float(_steel_needed(demand, self.case, fc, strict)[track, section]) * d / 4
        )
        in_beam = min(max(in_beam, 0.0), required / 3)

        numbers = f"(1 − {self.hb:.0f}/{self.hs:.0f})·{force:.0f}/({factor:g}·{fy:g})"
        needed = f"(1 − hb/hs)·Vu/(φ·fy) = {numbers}"
        limit = Limit(required, _CLAUSE, f"Av ≥ {needed} = {required:.0f} mm²", "mm²")
        place = on_line(self.bearing.girder, *self.zone)
        finding = at_least(
            in_girder + in_beam, limit, text("hanger-stirrups.what", name=self.name), place, bars
        )
        steps = (
            Step(text("hanger-stirrups.force"), "Vu", force / 1e3, "kN"),
            concrete_step(fc),
            Step(text("hanger-stirrups.threshold"), "V", slight / 1e3, "kN", "φ·(√f'c/4)·bw·d", "C.11.5.7.1"),
            Step(text("hanger-stirrups.required"), "Av", required, "mm²", needed, _CLAUSE),
            Step(text("hanger-stirrups.near"), "Av", near, "mm²", "", "C.11.5.7.3"),
            Step(text("hanger-stirrups.taken"), "Av", near - in_girder, "mm²", "", _CLAUSE),
            Step(text("hanger-stirrups.in-beam"), "Av", in_beam, "mm²", "", "C.11.5.7.4"),
        )
        return finding.but(working=Working(demand.combination_of(shear.loads, track), steps))

    def _near_legs(self) -> tuple[float, list[Bar]]:
        """The girder's legs on the side of the carried beam."""
        legs = [
            s.legs_along_z[self.side]
            for s in self.bearing.girder.stirrups_between(*self.reach)
            if s.legs_along_z
        ]
        outward = 1 if self.side else -1
        bars = [leg.bar for y, leg in legs if outward * (y - self.holder.middle[0]) > 0]
        return sum(bar.area for bar in bars), bars

    def _taken_in_girder(self, fc: float, strict: bool) -> float | None:
        """Of the near legs, what the girder's own shear and torsion need. None without its forces."""
        needs = []
        for demand in self._girder_demands():
            x, way = demand.x, (demand.together if strict else demand.loads).way
            steel = _steel_needed(demand, self.case, demand.member.design.fc or fc, strict)
            around = np.linspace(*self.zone, 5)
            each = [
                np.interp(around, x, steel[way == w].max(axis=0)).mean()
                for w in range(len(demand.placed.ways))
            ]
            needs.append(max(each) if strict else min(each) * (not demand.placed.lost))
        return float(max(needs)) / 2 * (self.zone[1] - self.zone[0]) if needs else None

    def _in_beam(self, demand: Demand, d: float) -> float:
        face = self.bearing.end.station
        sets = demand.span.line.stirrups_between(*sorted((face, face + self.inward * d / 4)))
        return sum(leg.bar.area for stirrups in sets for _, leg in stirrups.legs_along_z)


def _steel_needed(demand: Demand, case: Case, fc: float, strict: bool) -> Floats:
    """(Av + 2At)/s."""
    tube = tube_of(demand, case.project, fc, strict)
    return tube.shear.av_needed + (np.where(tube.over, 2 * tube.at_needed, 0.0) if tube.over.any() else 0.0)
