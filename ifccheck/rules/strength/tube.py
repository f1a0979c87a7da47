"""The thin-walled tube that carries a beam's torque, and where the torque counts."""

from collections.abc import Sequence
from functools import cached_property, lru_cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.codes.nsr10.development import root_of
from ifccheck.codes.nsr10.torsion import TorsionLimits
from ifccheck.geometry.arrays import Bools, Floats
from ifccheck.geometry.solid import polygons_of
from ifccheck.model.lines import Span
from ifccheck.model.sections import Section, Shape
from ifccheck.rules.engine.case import Project
from ifccheck.rules.engine.working import Step
from ifccheck.rules.strength.demand import Demand
from ifccheck.rules.strength.judging import picker
from ifccheck.rules.strength.moments import NO_WINGS, available, with_wings
from ifccheck.rules.strength.shear_state import Shear, shear_of
from ifccheck.rules.strength.web import sections_at
from ifccheck.text import Text, text

FLOW_SHARE = 0.85
"""Ao/Aoh."""
USUAL_INSET_MM = 45.0
"""From a face to the centre-line of a stirrup that the model lacks."""


class Tube:
    """For `Project.once`."""

    def __init__(self, shear: Shear, project: Project) -> None:
        self.shear, self.loads, self.demand = shear, shear.loads, shear.demand
        self.limits = limits = project.edition.limits(TorsionLimits)
        span, factor = self.demand.span, shear.limits.factor
        self._sections = sections_at(span, self.demand.x)
        self.acp, self.pcp, self.solid_share, self.wall = np.array(
            [_outer(span, s, limits) for s in self._sections]
        ).T
        terms = shear.fc, shear.axial_stress, self.acp**2 / self.pcp, self.solid_share
        self.threshold = factor * limits.threshold(*terms)
        self.torque = self.analysed = shear.at_critical_sections(np.abs(self.loads.t))
        self.over: Bools = (self.analysed >= self.threshold) & (self.analysed > 0)
        self.cap: Floats | None = None
        if self.over.any() and all(end.support for end in span.ends):
            self.cap = factor * limits.compatibility_cap(*terms)
            if self.demand.member.design.compatibility_torsion:
                self.torque = np.minimum(self.analysed, self.cap)

    @cached_property
    def _hoops(self) -> Floats:
        """Aoh and ph at each section."""
        web, x = self.shear.web, self.demand.x
        hoops = [(ring.station, ring.outline) for ring in web.rings if ring.outline is not None]
        if not hoops:
            return np.array([_measures(_usual_hoop(section)) for section in self._sections]).T
        stations = np.array([station for station, _ in hoops])
        nearest = ((stations[1:] + stations[:-1]) / 2).searchsorted(x).tolist()
        measured = {id(hoops[index][1]): hoops[index][1] for index in nearest}
        measures = {key: _measures(outline) for key, outline in measured.items()}
        return np.array([measures[id(hoops[index][1])] for index in nearest]).T

    @property
    def aoh(self) -> Floats:
        return self._hoops[0]  # type: ignore[no-any-return]

    @property
    def ph(self) -> Floats:
        return self._hoops[1]  # type: ignore[no-any-return]

    @property
    def notes(self) -> list[Text]:
        web = self.shear.web
        is_bare = bool(self.over.any()) and all(ring.outline is None for ring in web.rings)
        return [
            *web.assumed.assumptions,
            *[text("torsion-strength.assumed-hoop", inset=USUAL_INSET_MM)] * is_bare,
        ]

    @cached_property
    def at_needed(self) -> Floats:
        """At/s."""
        shear = self.shear
        needed: Floats = self.torque / (2 * shear.limits.factor * FLOW_SHARE * self.aoh * shear.stirrups.fy)
        return needed

    @cached_property
    def extension(self) -> Floats:
        """bt + d."""
        widths = [s.web_width if s.shape is Shape.FLANGED else s.width for s in self._sections]
        extension: Floats = np.array(widths) + self.shear.d
        return extension

    @cached_property
    def zone(self) -> Bools:
        """Where a track needs torsion steel: over the threshold, and for bt + d beyond."""
        x, excess, over = self.demand.x, self.analysed - self.threshold, self.over
        if over.all() or not over.any():
            return over
        step = excess[:, :-1] - excess[:, 1:]
        crossing = x[:-1] + np.diff(x) * np.divide(
            excess[:, :-1], step, out=np.zeros_like(step), where=step != 0
        )
        ahead, behind = np.where(over, x, -np.inf), np.where(over, x, np.inf)
        ahead[:, 1:] = np.where(over[:, :-1] & ~over[:, 1:], crossing, ahead[:, 1:])
        behind[:, :-1] = np.where(over[:, 1:] & ~over[:, :-1], crossing, behind[:, :-1])
        last = np.maximum.accumulate(ahead, axis=1)
        following = np.minimum.accumulate(behind[:, ::-1], axis=1)[:, ::-1]
        zone: Bools = np.minimum(x - last, following - x) <= self.extension
        return zone

    def threshold_steps(self, track: int, section: int) -> list[Step]:
        pick, limits, shear = picker(track, section), self.limits, self.shear
        acp, pcp, threshold, symbol = (
            pick(self.acp),
            pick(self.pcp),
            pick(self.threshold),
            limits.neglected_symbol,
        )
        plain = shear.limits.factor * limits.neglected * root_of(shear.fc) * acp**2 / pcp
        symbols, numbers = (
            ("", "") if abs(threshold / plain - 1) < 1e-6 else ("·k", f"·{threshold / plain:.3f}")
        )
        formula = (
            f"φ·{symbol}·√f'c·Acp²/pcp{symbols}"
            f" = {shear.limits.factor:g}·{symbol}·√{shear.fc:g}·{acp:.0f}²/{pcp:.0f}{numbers}"
        )
        label = "torsion-strength.at-d" if shear.is_critical(track, section) else "torsion-strength.torque"
        name = "torsion-strength.threshold-with-k" if symbols else "torsion-strength.threshold"
        return [
            Step(text(label), "Tu", pick(self.analysed) / 1e6, "kN·m"),
            Step(text(name), "φTth", threshold / 1e6, "kN·m", formula, limits.threshold_clause),
        ]

    def steps(self, track: int, section: int) -> list[Step]:
        """Up to the tube's measures."""
        pick, limits, steps = picker(track, section), self.limits, self.threshold_steps(track, section)
        if self.cap is not None:
            reduced = pick(self.torque) < pick(self.analysed)
            label = text("torsion-strength.reduced" if reduced else "torsion-strength.compatibility")
            formula = f"φ·{limits.cracking_symbol}·√f'c·Acp²/pcp"
            steps.append(
                Step(label, "φTcr", pick(self.cap) / 1e6, "kN·m", formula, limits.compatibility_clause)
            )
        if not self.over[track, section]:
            label = text("torsion-strength.extension")
            steps.append(Step(label, "bt + d", pick(self.extension), "mm", "", limits.extension_clause))
        return [
            *steps,
            Step(text("torsion-strength.aoh"), "Aoh", pick(self.aoh), "mm²"),
            Step(text("torsion-strength.ph"), "ph", pick(self.ph), "mm"),
        ]

    def leg_step(self, track: int, section: int) -> Step:
        pick, shear = picker(track, section), self.shear
        numbers = (
            f"{pick(self.torque):.0f}/(2·{shear.limits.factor:g}·{FLOW_SHARE}·{pick(self.aoh):.0f}"
            f"·{pick(shear.stirrups.fy):g})"
        )
        formula = f"Tu/(2·φ·{FLOW_SHARE}·Aoh·fyt) = {numbers}"
        label = text("torsion-strength.leg")
        return Step(label, "At/s", pick(self.at_needed), "mm²/mm", formula, self.limits.stirrup_clause)


def tube_of(demand: Demand, project: Project, fc: float, strict: bool) -> Tube:
    return project.once(Tube, shear_of(demand, project, fc, strict))


def _outer(span: Span, section: Section, limits: TorsionLimits) -> Sequence[float]:
    """Acp, pcp, Ag/Acp and the thinnest wall. A slab counts where it raises Acp²/pcp."""
    wings = tuple(
        (limits.overhang(section.depth, flange.thickness, available(flange)), flange.thickness)
        if flange
        else (0.0, 0.0)
        for flange in span.flanges
    )
    options = [_enclosed(with_wings(section, each)) for each in {wings, NO_WINGS}]
    if section.shape is Shape.FLANGED:
        options.append((section.web_width * section.depth, 2 * (section.web_width + section.depth), 1.0))
    wall = section.least_dimension if section.shape is Shape.HOLLOW else 0.0
    return *max(options, key=lambda option: option[0] ** 2 / option[1]), wall


@lru_cache(maxsize=1024)
def _enclosed(region: BaseGeometry) -> tuple[float, float, float]:
    polygon = max(polygons_of(region), key=lambda each: each.area)
    whole = shapely.Polygon(polygon.exterior)
    return whole.area, whole.length, polygon.area / whole.area if polygon.interiors else 1.0


def _usual_hoop(section: Section) -> BaseGeometry:
    inset = min(USUAL_INSET_MM, section.web_width / 4)
    if section.shape is Shape.FLANGED:
        return shapely.box(inset, inset, section.web_width - inset, section.depth - inset)
    return section.region.convex_hull.buffer(-inset, join_style="mitre")


def _measures(outline: BaseGeometry) -> tuple[float, float]:
    return outline.area, outline.length
