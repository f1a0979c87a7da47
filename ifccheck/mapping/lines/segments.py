"""An element's sections along its line."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import shapely

from ifccheck.geometry.arrays import Floats, lengths_of
from ifccheck.geometry.boxes import box_of
from ifccheck.geometry.frame import Frame
from ifccheck.geometry.solid import merged, polygons_of
from ifccheck.mapping.concrete import Concrete
from ifccheck.mapping.sections import rectangle, section_of
from ifccheck.model.elements import Kind, Member
from ifccheck.model.lines import Segment
from ifccheck.model.sections import Section
from ifccheck.text import Text, text

_TAPER_STEP_MM = 50.0
_MOST_CUTS = 120
_THINNEST_MEMBER_MM = 20.0


@dataclass(frozen=True, slots=True)
class _Slice:
    start: float
    end: float
    section: Section
    tapers: bool

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2


def segment_of(member: Member, frame: Frame, concrete: Concrete) -> Segment | Text:
    """The member's segment, or why it has none."""
    vertices = frame.to_local(member.solid.vertices)
    box = box_of(vertices)
    (start, left, bottom), (end, right, top) = box.round(2).tolist()
    if min(right - left, top - bottom) < _THINNEST_MEMBER_MM or end - start < 0.5:
        return text("unmeasured.no-volume")
    if member.kind is Kind.COLUMN and max(right - left, top - bottom) > 4 * max(
        end - start, min(right - left, top - bottom)
    ):
        return text("unmeasured.lying-column")
    if _is_box(member, vertices, box):
        return Segment(member, start, end, rectangle(left, bottom, right, top))
    slices = _slices(member, frame, vertices)
    if not slices:
        return text("unmeasured.no-volume")
    typical = _typical(slices)
    if len(polygons_of(typical.region)) > 1:
        return text("unmeasured.separate-parts")
    slices = [
        _made_good(piece, typical, member, frame, concrete)
        for piece in slices
        if not _is_end_cut(piece, typical, start, end, slices)
    ]
    if _wanders(slices, typical):
        return text("unmeasured.not-straight")
    if all(_alike(piece.section, typical) for piece in slices):
        return Segment(member, start, end, typical)
    profile = tuple((x, piece.section) for piece in slices for x in _stations(piece))
    return Segment(member, start, end, typical, profile, (text("assumed.varying-section"),))


def _is_box(member: Member, vertices: Floats, box: Floats) -> bool:
    if len(member.solid.shells) > 1 or np.abs(vertices[:, None, :] - box).min(axis=1).max() > 0.05:
        return False
    length, width, depth = (box[1] - box[0]).tolist()
    surface = 2 * (length * width + width * depth + depth * length)
    return math.isclose(lengths_of(member.solid.shells[0].area_vectors).sum(), surface, rel_tol=0.001)


def _slices(member: Member, frame: Frame, vertices: Floats) -> list[_Slice]:
    """One between each two stations that have vertices, and more where faces slope."""
    stations = np.unique(vertices[:, 0].round(0))
    length = float(stations[-1] - stations[0])
    if len(stations) > _MOST_CUTS:
        stations = np.linspace(stations[0], stations[-1], _MOST_CUTS)
    sloping = _sloping_stretches(member, frame)
    slices = []
    for start, end in pairwise(stations.tolist()):
        if end - start < min(3.0, length / 2):
            continue
        tapers = bool(((sloping[:, 0] < end - 1) & (sloping[:, 1] > start + 1)).any())
        count = math.ceil((end - start) / max(_TAPER_STEP_MM, length / _MOST_CUTS)) if tapers else 1
        for low, high in pairwise(np.linspace(start, end, count + 1).tolist()):
            region = member.solid.cut(frame, 0, (low + high) / 2)
            if region.area > 1.0:
                slices.append(_Slice(low, high, section_of(region), tapers))
    return slices


def _sloping_stretches(member: Member, frame: Frame) -> Floats:
    """The station ranges of the faces that are neither along the axis nor across it."""
    stretches = []
    for shell in member.solid.shells:
        xs = (shell.triangles - frame.origin) @ frame.axes[0]
        along_axis = np.abs(shell.area_vectors @ frame.axes[0]) / np.maximum(
            lengths_of(shell.area_vectors), 1e-9
        )
        low, high = xs.min(axis=1), xs.max(axis=1)
        stretches.append(np.column_stack([low, high])[along_axis * (high - low) > 0.5])
    return np.concatenate(stretches)


def _signature(section: Section) -> tuple[float, ...]:
    return section.left, section.bottom, section.right, section.top, math.sqrt(section.area)


def _alike(a: Section, b: Section) -> bool:
    return a is b or math.dist(_signature(a), _signature(b)) < 1.0


def _length_like(section: Section, slices: list[_Slice]) -> float:
    return sum(piece.end - piece.start for piece in slices if _alike(piece.section, section))


def _typical(slices: list[_Slice]) -> Section:
    """The section of most of the length; on a member that tapers throughout, the middle one."""
    middle = (slices[0].start + slices[-1].end) / 2
    commonest = max(
        slices, key=lambda piece: (round(_length_like(piece.section, slices)), piece.section.area)
    )
    if _length_like(commonest.section, slices) > (slices[-1].end - slices[0].start) / 5:
        return commonest.section
    return min(slices, key=lambda piece: abs(piece.middle - middle)).section


def _is_end_cut(piece: _Slice, typical: Section, start: float, end: float, slices: list[_Slice]) -> bool:
    """The wedge that a skew or plumb cut leaves at an end is no section of the member."""
    if not piece.tapers or piece.section.area >= typical.area or _alike(piece.section, typical):
        return False
    near_end = min(piece.middle - start, end - piece.middle) < 2 * max(typical.width, typical.depth)
    outermost = slices[0] if piece.middle - start < end - piece.middle else slices[-1]
    return (
        near_end
        and outermost.section.area < 0.9 * typical.area
        and _length_like(typical, slices) > (end - start) / 5
    )


def _made_good(piece: _Slice, typical: Section, member: Member, frame: Frame, concrete: Concrete) -> _Slice:
    """Concrete that a join gave to another member is still there."""
    if _alike(piece.section, typical):
        return piece
    missing = [
        part
        for part in polygons_of(typical.region - piece.section.region)
        if part.area > 0.002 * typical.area
    ]
    if not missing:
        return piece
    probes = np.array(
        [[piece.middle, *shapely.get_coordinates(part.point_on_surface())[0]] for part in missing]
    )
    if not concrete.fills(frame.to_world(probes), (member,)).all():
        return piece
    return replace(piece, section=section_of(merged([typical.region, piece.section.region])))


def _wanders(slices: list[_Slice], typical: Section) -> bool:
    """Whether opposite faces shift together, as those of a curved or cranked member do."""
    shifts = np.array([_signature(piece.section)[:4] for piece in slices]) - _signature(typical)[:4]
    low, high = shifts[:, :2], shifts[:, 2:]
    together = np.where(low * high > 0, np.minimum(np.abs(low), np.abs(high)), 0.0)
    return bool((together.max(axis=0) > np.array([typical.width, typical.depth]) / 4).any())


def _stations(piece: _Slice) -> tuple[float, ...]:
    return (piece.middle,) if piece.tapers else (piece.start + 0.5, piece.end - 0.5)
