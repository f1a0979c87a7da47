"""`ifccheck.inspect`."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.api.loading import Models, PathLike, load_building, paths_of, set_up
from ifccheck.api.recording import bar_counts, excluded, reading_order
from ifccheck.geometry.arrays import Floats
from ifccheck.model.building import Building
from ifccheck.model.elements import Bar, Kind, Member, Omitted
from ifccheck.model.lines import Line, Segment
from ifccheck.model.materials import Design
from ifccheck.model.reinforcement import Form, Stirrup, StirrupSet
from ifccheck.output.inspection import BarGroup, InspectedFile, InspectedMember, Inspection, Ribs, Stirrups
from ifccheck.output.wording import Wording
from ifccheck.process_tuning import without_collection
from ifccheck.text import printable, text

# An end stirrup is often centred on the very end of its member.
_END_TOLERANCE_MM = 2.0


@without_collection()
def inspect(
    *models: Models,
    config: PathLike | None = None,
    mapping: PathLike | None = None,
    fc: float | str | None = None,
    fy: float | str | None = None,
    lang: str | None = None,
) -> Inspection:
    """What is read and measured in IFC files, without verdicts."""
    setup = set_up(config, mapping=mapping, fc=fc, fy=fy, lang=lang)
    building = load_building(paths_of(models), setup, lambda doing, share: None)
    inventory, say = building.inventory, Wording(setup.settings.lang)
    members = [_inspected(member, building, say) for member in building.members]
    lost = [omitted for omitted in inventory.unreadable if omitted.kind]
    members += [_unreadable(omitted, say) for omitted in lost]
    identities = [member.identity for member in building.members] + [omitted.identity for omitted in lost]
    orders = [reading_order(identity, inventory.storeys) for identity in identities]
    return Inspection(
        lang=say.language,
        project=inventory.sources[0].project_name,
        files=tuple(
            InspectedFile(
                name=printable(it.file_name),
                ifc_schema=it.schema,
                application=it.application,
                profile=printable(it.profile),
            )
            for it in inventory.sources
        ),
        bars=bar_counts(building),
        members=tuple(members[at] for at in sorted(range(len(members)), key=orders.__getitem__)),
        left_out=tuple(excluded(omitted, say) for omitted in inventory.left_out),
        unreadable=tuple(excluded(omitted, say) for omitted in inventory.unreadable),
        warnings=tuple(printable(say(warning)) for warning in inventory.warnings),
    )


def _named(element: Member | Omitted) -> dict[str, Any]:
    it = element.identity
    return {
        "global_id": it.global_id,
        "kind": element.kind,
        "name": it.name,
        "storey": it.storey,
        "type": it.type_name,
    }


def _unreadable(omitted: Omitted, say: Wording) -> InspectedMember:
    return InspectedMember(
        **_named(omitted), covered=False, design={}, origins={}, notes=(say(omitted.reason),)
    )


def _inspected(member: Member, building: Building, say: Wording) -> InspectedMember:
    design, bars = member.design, building.bars_of.get(member, ())
    notes = [text("assumed.concrete")] if design.concrete_assumed else []
    measures: dict[str, Any] = {}
    if member in building.unmeasured:
        notes.append(building.unmeasured[member].reason)
    elif slab := building.slab_of.get(member):
        notes += slab.notes
        measures["h_mm"] = _mm(slab.thickness)
        if it := slab.ribbing:
            measures["ribs"] = Ribs(
                width_mm=_mm(it.width), spacing_mm=_mm(it.spacing), topping_mm=_mm(it.topping)
            )
    elif member in building.segment_of:
        notes += building.segment_of[member][1].notes
        measures = _measures(*building.segment_of[member])
    notes += dict.fromkeys(note for bar in bars for note in bar.notes)
    stated: dict[str, Any] = {
        key: getattr(member if key == "kind" else design, key) for key in design.origins
    }
    origins = dict(design.origins)
    if (bar := _governing_bar(design, bars)) and bar.fy_origin:
        stated["fy"], origins["fy"] = bar.fy, text("origin.bars", origin=bar.fy_origin)
    return InspectedMember(
        **_named(member),
        **measures,
        covered=member.covered,
        fc_mpa=design.fc,
        fy_mpa=stated.get("fy"),
        bar_count=len(bars),
        design=stated,
        origins={key: say(origin) for key, origin in origins.items()},
        notes=tuple(say(note) for note in notes),
    )


def _governing_bar(design: Design, bars: Sequence[Bar]) -> Bar | None:
    """The one whose own fy is the least in the member, if that is not the member's."""
    if design.imposed_fy:
        return None
    return min(bars, key=lambda bar: bar.fy or design.fy or math.inf, default=None)


def _mm(value: float) -> float:
    return round(float(value), 1) + 0.0


def _measures(line: Line, segment: Segment) -> dict[str, Any]:
    section = segment.section
    b, h = (
        sorted((section.width, section.depth))
        if line.kind is Kind.COLUMN
        else (section.web_width, section.depth)
    )
    crossing = line.runs_at((segment.start + segment.end) / 2, count_laps_once=False)
    sizes = Counter(run.bar.diameter for run in crossing)
    start, end = segment.start - _END_TOLERANCE_MM, segment.end + _END_TOLERANCE_MM
    sets = [it for it in line.stirrups if start <= it.station <= end]
    spirals = [it for it in line.spirals if it.start < segment.end and it.end > segment.start]
    covers = list(_stirrup_covers(sets, segment))
    for spiral in spirals:
        own = spiral.points[(spiral.points[:, 0] >= start) & (spiral.points[:, 0] <= end), 1:]
        covers += [_depth(section.region, own) - spiral.bar.diameter / 2] if len(own) else []
    longest = max(spirals, key=lambda spiral: spiral.end - spiral.start, default=None)
    return {
        "shape": section.shape,
        "b_mm": _mm(b),
        "h_mm": _mm(h),
        "length_mm": _mm(segment.end - segment.start),
        "long_bars_mid": [BarGroup(count=sizes[size], dia_mm=size) for size in sorted(sizes, reverse=True)],
        "cover_mm": _mm(min(covers)) if covers else None,
        "stirrups": _stirrups(sets) if sets else None,
        "spiral_dia_mm": longest.bar.diameter if longest else None,
    }


def _stirrups(sets: list[StirrupSet]) -> Stirrups:
    gaps = [_mm(second.station - first.station) for first, second in pairwise(sets)]
    diameters = Counter(sorted(it.outer.bar.diameter for it in sets))
    return Stirrups(
        dia_mm=diameters.most_common(1)[0][0],
        count=len(sets),
        spacing_min_mm=min(gaps, default=None),
        spacing_max_mm=max(gaps, default=None),
    )


def _stirrup_covers(sets: list[StirrupSet], segment: Segment) -> Iterator[float]:
    seen = set()
    for it in sets:
        section = segment.section_at(it.station)
        for piece in it.pieces:
            key = (section, piece.bar.diameter, piece.pattern)
            if key not in seen and len(points := _covered_points(piece)):
                seen.add(key)
                yield _depth(section.region, points) - piece.bar.diameter / 2


def _covered_points(piece: Stirrup) -> Floats:
    """The tips of an open piece point at a face, and may go on into the slab, so only its sides count."""
    middles: Floats = piece.sides.reshape(-1, 2, 2).mean(axis=1)
    return (
        np.concatenate([piece.points[:, 1:], middles]) if piece.form in (Form.CLOSED, Form.ROUND) else middles
    )


def _depth(region: BaseGeometry, points: Floats) -> float:
    """How far inside the section its shallowest point is. Negative outside."""
    distances = shapely.distance(region.boundary, shapely.points(points))
    return float(np.where(shapely.contains_xy(region, points), distances, -distances).min())
