"""The terms of the shear check at each section, which the torsion checks and the stirrup rules share."""

from copy import copy

import numpy as np

from ifccheck.codes.nsr10.shear import SEISMIC_FACTOR, ShearLimits
from ifccheck.geometry.arrays import Bools, Floats
from ifccheck.model.elements import Kind
from ifccheck.model.lines import Line, SpanEnd
from ifccheck.model.sections import Shape
from ifccheck.rules.engine.case import Project
from ifccheck.rules.seismic.scope import in_frame
from ifccheck.rules.strength.demand import Demand
from ifccheck.rules.strength.shear_seismic import Hinges, hinges_of
from ifccheck.rules.strength.web import Web, sections_at, web_width
from ifccheck.text import Text, text

_AT_FACE_MM = 20.0


class Shear:
    """Under V2, which lies along z or along y. `strict` takes what is open at its worst."""

    def __init__(self, key: tuple[Demand, float, bool, bool], project: Project) -> None:
        self.demand, self.fc, strict, self.along_z = demand, fc, _, along_z = key
        self.project, self.limits = project, project.edition.limits(ShearLimits)
        span, limits = demand.span, self.limits
        self.loads = loads = demand.together if strict else demand.loads
        self.web = project.once(Web, span)
        self.bw = np.array([web_width(section, along_z) for section in sections_at(span, demand.x)])
        self.d = demand.depth_under(loads, along_z)
        self.axial_stress = -(loads.p if loads.p.any() else loads.p[:1, :1]) / demand.gross_area
        self._critical = self._critical_sections()
        is_round = span.section.shape is Shape.CIRCLE
        self.name = "Vu" if is_round else "V2"
        self.force = self.at_critical_sections(np.hypot(loads.v2, loads.v3) if is_round else np.abs(loads.v2))

        self.stirrups = stirrups = self.web.stirrups_at(demand.x)
        # A crack may pass between stirrups that are farther apart than d.
        self.av = np.where(
            stirrups.spacing <= self.d + 1, stirrups.along_z if along_z else stirrups.along_y, 0.0
        )
        area = self.bw * self.d
        self.bent = self.web.bent_bars(demand.x, self.d, limits.bent_bar_cap(fc) * area) if along_z else 0.0
        self.steel = self.av * stirrups.fy * self.d + self.bent
        self.cap = limits.steel_cap(fc) * area
        self.concrete = limits.concrete_stress(fc, self.axial_stress, span.line.is_rib) * area
        self.factor: Floats | float = limits.factor
        self.hinges: Hinges | None = None
        nominal = self.concrete + np.minimum(self.steel, self.cap)
        if in_frame(span, project) and (along_z or span.line.kind is Kind.COLUMN):
            self.hinges = hinges = hinges_of(demand, loads, project, fc, strict, along_z)
            if hinges.no_concrete is not None:
                nominal = np.where(hinges.no_concrete, nominal - self.concrete, nominal)
                self.concrete = np.where(hinges.no_concrete, 0.0, self.concrete)
            if (is_brittle := nominal < hinges.shear).any():
                self.factor = np.where(is_brittle, SEISMIC_FACTOR, limits.factor)
        self.capacity: Floats = self.factor * nominal
        self.is_exact = not demand.placed.forces.enveloped and not (self.hinges and self.hinges.is_open.any())

    def under_v3(self) -> "Shear":
        other = copy(self)
        other.name, other.force = "V3", self.at_critical_sections(np.abs(self.loads.v3))
        return other

    @property
    def steel_needed(self) -> Floats:
        """Vs."""
        needed: Floats = np.maximum(self.force / self.factor - self.concrete, 0.0)
        return needed

    @property
    def av_needed(self) -> Floats:
        """Av/s, beyond the bent-up bars."""
        needed: Floats = np.maximum(self.steel_needed - self.bent, 0.0) / (self.stirrups.fy * self.d)
        return needed

    def _critical_sections(self) -> list[tuple[Bools, float, int]]:
        """For each end that allows it: the sections within d of the face, and where d lies among them."""
        span, x, found = self.demand.span, self.demand.x, []
        if span.line.kind is not Kind.BEAM or not self.along_z or self.loads.anywhere.all():
            return []
        for end, inward, column in ((span.ends[0], 1, 0), (span.ends[1], -1, -1)):
            reach = min(float(self.d[..., column].min()), span.length / 2)
            at, away = end.station + inward * reach, inward * (x - end.station)
            if x[0] < at < x[-1] and _compresses(end) and not self._carries(end.station, at):
                near = away < reach
                if (jumps := self.loads.jumps[:, near & (away > _AT_FACE_MM)]).any():
                    near = near & ~jumps.any(axis=1, keepdims=True)
                before = int(x.searchsorted(at)) - 1
                share = (at - x[before]) / (x[before + 1] - x[before])
                found.append((near, share, before))
        return found

    def _carries(self, face: float, critical: float) -> bool:
        stations = self.project.once(_point_loads, None).get(self.demand.span.line, ())
        return any(min(face, critical) < station < max(face, critical) for station in stations)

    def at_critical_sections(self, values: Floats) -> Floats:
        """Near a support, what acts at d from its face."""
        moved = values
        for near, share, before in self._critical:
            at_d = values[:, before] + share * (values[:, before + 1] - values[:, before])
            moved = np.where(near, at_d[:, None], moved)
        return moved

    def is_critical(self, track: int, section: int) -> bool:
        return any(near[track, section] if near.ndim > 1 else near[section] for near, _, _ in self._critical)

    def doubt(self, track: int, section: int) -> Text | None:
        return text("shear-strength.turns-on-gravity") if self.hinges and self.hinges.is_open[track] else None


def shear_of(demand: Demand, project: Project, fc: float, strict: bool, along_z: bool = True) -> Shear:
    """A beam's is kept, since many rules ask for it."""
    if demand.span.line.kind is not Kind.BEAM:
        return Shear((demand, fc, strict, along_z), project)
    shear = project.once(Shear, (demand, fc, True, along_z))
    return shear if strict or shear.is_exact else project.once(Shear, (demand, fc, False, along_z))


def _compresses(end: SpanEnd) -> bool:
    """A beam that hangs from a girder is not compressed at its end."""
    return end.support is not None and end.support.kind in (Kind.COLUMN, Kind.WALL, Kind.FOOTING, Kind.PILE)


def _point_loads(_: None, project: Project) -> dict[Line, list[float]]:
    """Where beams rest on each girder. Ribs are close enough to be a uniform load."""
    stations: dict[Line, list[float]] = {}
    for bearing in project.building.bearings:
        if not bearing.carried.line.is_rib:
            stations.setdefault(bearing.girder, []).append(bearing.station)
    return stations
