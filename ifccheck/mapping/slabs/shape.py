"""A slab's plane, outline and thickness, from its body alone."""

import math

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.geometry.arrays import UP, Floats, lengths_of, unit
from ifccheck.geometry.frame import Frame
from ifccheck.geometry.solid import GRID_MM, Solid, merged
from ifccheck.mapping.slabs.plan import commonest, grid_angle, moved, turned
from ifccheck.mapping.slabs.rays import Gauge
from ifccheck.model.elements import Member
from ifccheck.model.slabs import Slab
from ifccheck.text import Text, text

PARALLEL = math.cos(math.radians(0.2))
_STEEPEST = math.cos(math.radians(50))
_NEARLY_PARALLEL = math.cos(math.radians(6))
_LEAST_FLAT_SHARE = 0.8
_CANDIDATE_FACES = 40
_MOST_LEAN = 1e-6
_SLOPE_TO_NOTE = math.cos(math.radians(1))


def shape_slab(member: Member) -> Slab | Text:
    """The slab, or the reason why it cannot be measured."""
    solid = member.solid
    vectors = np.concatenate([shell.area_vectors for shell in solid.shells])
    normal = _normal(vectors)
    if normal is None:
        return text("slab.not-flat")
    frame = Frame.along(solid.centre, np.array([normal[2], 0.0, -normal[0]]), normal)
    corners = frame.to_local(np.concatenate([shell.triangles for shell in solid.shells]))
    lying = np.abs(vectors @ normal) > np.maximum(_NEARLY_PARALLEL * lengths_of(vectors), 1.0)
    areas = np.abs(vectors[lying] @ normal)
    heights = corners[:, :, 2]
    bottom, top = float(heights.min()), float(heights.max())
    on_faces = np.minimum(heights - bottom, top - heights).max() < GRID_MM < top - bottom
    upright = np.abs(vectors[~lying] @ normal).sum() < _MOST_LEAN * areas.sum()
    # A plain plate, as most are, needs no rays.
    if on_faces and upright and np.ptp(heights[lying], axis=1).max() < GRID_MM:
        return _slab(member, frame, solid.cut(frame, 2, (top + bottom) / 2), top, top - bottom, [])
    found = Gauge(frame, [solid]).stretches(corners[lying, :, :2].mean(axis=1))
    levels = np.array([(stretches[0, 0], stretches[-1, 1]) for stretches in found if len(stretches)])
    outline = _outline(solid, frame, corners)
    if not len(levels):
        return text("slab.no-volume")
    areas = areas[[len(stretches) > 0 for stretches in found]]
    top = commonest(levels[:, 1], areas)
    return _slab(member, frame, outline, top, *_thickness(levels, areas, top))


def _slab(
    member: Member, frame: Frame, outline: BaseGeometry, top: float, thickness: float, notes: list[Text]
) -> Slab | Text:
    if outline.is_empty:
        return text("slab.no-volume")
    own = turned(frame, grid_angle(outline), np.array([0.0, 0.0, top]))
    if frame.axes[2, 2] < _SLOPE_TO_NOTE:
        notes.append(text("slab.sloped", degrees=math.degrees(math.acos(frame.axes[2, 2]))))
    return Slab(member, own, moved(outline, frame, own), thickness, notes=tuple(notes))


def _normal(vectors: Floats) -> Floats | None:
    """The direction that the broad faces share. None for a folded, curved or upright body."""
    areas = lengths_of(vectors)
    lying = np.abs(vectors[:, 2]) > np.maximum(_STEEPEST * areas, 1.0)
    if not lying.any():
        return None
    normals = vectors[lying] / (areas * np.sign(vectors[:, 2]))[lying, None]
    weights = areas[lying]
    candidates = normals[np.argsort(-weights)[:_CANDIDATE_FACES]]
    best = candidates[np.argmax((candidates @ normals.T > PARALLEL) @ weights)]
    alike = normals @ best > PARALLEL
    if weights[normals @ best > _NEARLY_PARALLEL].sum() < _LEAST_FLAT_SHARE * weights.sum():
        return None
    if areas[~lying].max(initial=0) > 4 * weights.sum():
        return None
    normal = unit(weights[alike] @ normals[alike])
    return UP if normal[2] > 1 - 1e-12 else normal


def _outline(solid: Solid, frame: Frame, corners: Floats) -> BaseGeometry:
    """The body's shadow: one cut where that covers it, else the union of its faces."""
    heights = corners[:, :, 2]
    under_top = solid.cut(frame, 2, heights.max() - 0.5)
    shadows = np.asarray(shapely.polygons(corners[:, :, :2]))
    broad = shapely.area(shadows) > 1.0
    centres = corners[broad, :, :2].mean(axis=1)
    if shapely.contains_xy(under_top.buffer(1.0), centres[:, 0], centres[:, 1]).all():
        return under_top
    return merged([shapely.union_all(shadows[broad], grid_size=GRID_MM)])


def _thickness(levels: Floats, areas: Floats, top: float) -> tuple[float, list[Text]]:
    """The commonest thickness. Whether its thicker parts are ribs shows only with the floor around it."""
    thicknesses = levels[:, 1] - levels[:, 0]
    thickness = commonest(thicknesses, areas)
    notes = []
    if np.abs(levels[:, 1] - top).max() > 2:
        notes.append(text("slab.uneven-top"))
    if np.ptp(thicknesses) > 2:
        notes.append(text("slab.uneven-thickness", least=thicknesses.min(), most=thicknesses.max()))
    return thickness, notes
