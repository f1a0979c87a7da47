"""Writes solids and bars as IFC representation items."""

import numpy as np

from sample_models.bends import Arc, Array, Line, Shape, segments, vertices
from sample_models.solids import Faceted, Point, Ring, Section, Solid, rectangle
from sample_models.step import Step, group, real


def solid_item(step: Step, solid: Solid) -> str:
    if isinstance(solid, Faceted):
        faces = group(_face(step, face) for face in solid.faces)
        return step.add(f"IFCFACETEDBREP({step.add(f'IFCCLOSEDSHELL({faces})')})")
    position = step.position(solid.axes.origin, (solid.axes.along, solid.axes.y))
    profile, up = _profile(step, solid.section), step.direction((0, 0, 1))
    return step.add(f"IFCEXTRUDEDAREASOLID({profile},{position},{up},{step.length(solid.length)})")


def _face(step: Step, corners: tuple[Point, ...]) -> str:
    loop = step.add(f"IFCPOLYLOOP({group(step.point(corner) for corner in corners)})")
    return step.add(f"IFCFACE(({step.add(f'IFCFACEOUTERBOUND({loop},.T.)')}))")


def _profile(step: Step, section: Section) -> str:
    def closed(ring: Ring) -> str:
        return step.polyline([*ring, ring[0]])

    y0, z0, y1, z1 = section.bounds
    centred = f".AREA.,$,{step.shared(f'IFCAXIS2PLACEMENT2D({step.point((0, 0))},$)')}"
    if section.diameter and section.bore:
        wall = step.length((section.diameter - section.bore) / 2)
        return step.shared(f"IFCCIRCLEHOLLOWPROFILEDEF({centred},{step.length(y1)},{wall})")
    if section.diameter:
        return step.shared(f"IFCCIRCLEPROFILEDEF({centred},{step.length(y1)})")
    if section == rectangle(y1 - y0, z1 - z0):
        return step.shared(f"IFCRECTANGLEPROFILEDEF({centred},{step.length(y1 - y0)},{step.length(z1 - z0)})")
    if section.holes:
        holes = group(closed(hole) for hole in section.holes)
        return step.add(f"IFCARBITRARYPROFILEDEFWITHVOIDS(.AREA.,$,{closed(section.outline)},{holes})")
    return step.add(f"IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{closed(section.outline)})")


def swept_disk(step: Step, shape: Shape, start: Point, curves: str) -> str:
    """IFC2X3 has no indexed curves, so it gets composite ones."""
    old = step.schema == "IFC2X3"
    if curves == "polyline":
        points = (vertices(shape, True) + start).tolist()
        curve, extent = step.polyline(points), len(points) - 1.0
    elif curves == "composite" or old:
        curve = _composite(step, shape, np.array(start))
        extent = sum(piece.angle if isinstance(piece, Arc) else 1 for piece in segments(shape))
    else:
        curve, extent = _indexed(step, shape, start), 0
    limits = f"0.,{real(extent)}" if old else "$,$"
    return step.add(f"IFCSWEPTDISKSOLID({curve},{step.length(shape.diameter / 2)},$,{limits})")


def _indexed(step: Step, shape: Shape, start: Point) -> str:
    coordinates = group([step.coordinates(point) for point in (vertices(shape, False) + start).tolist()])
    points = step.entity("IfcCartesianPointList3D", CoordList=coordinates)
    pieces, i = [], 1
    for piece in segments(shape):
        straight = isinstance(piece, Line)
        pieces.append(f"IFCLINEINDEX(({i},{i + 1}))" if straight else f"IFCARCINDEX(({i},{i + 1},{i + 2}))")
        i += 1 if straight else 2
    return step.add(f"IFCINDEXEDPOLYCURVE({points},{group(pieces)},.F.)")


def _composite(step: Step, shape: Shape, start: Array) -> str:
    parents = [
        _arc(step, piece, start)
        if isinstance(piece, Arc)
        else step.polyline([piece.start + start, piece.end + start])
        for piece in segments(shape)
    ]
    joins = ["CONTINUOUS"] * (len(parents) - 1) + ["DISCONTINUOUS"]
    pieces = [
        step.add(f"IFCCOMPOSITECURVESEGMENT(.{j}.,.T.,{p})") for j, p in zip(joins, parents, strict=True)
    ]
    return step.add(f"IFCCOMPOSITECURVE({group(pieces)},.F.)")


def _arc(step: Step, arc: Arc, start: Array) -> str:
    position = step.position(arc.centre + start, (np.cross(arc.outward, arc.forward), arc.outward))
    circle = step.add(f"IFCCIRCLE({position},{step.length(arc.radius)})")
    trims = f"(IFCPARAMETERVALUE(0.)),(IFCPARAMETERVALUE({real(arc.angle)}))"
    return step.add(f"IFCTRIMMEDCURVE({circle},{trims},.T.,.PARAMETER.)")
