"""A floor's bays as the panels of its slab elements."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from shapely.affinity import translate
from shapely.geometry.base import BaseGeometry

from ifccheck.geometry.arrays import Floats
from ifccheck.geometry.solid import polygons_of
from ifccheck.mapping.slabs.bays import Zone
from ifccheck.mapping.slabs.edges import Edges
from ifccheck.mapping.slabs.floors import Floor, Footprint
from ifccheck.mapping.slabs.grids import Grids
from ifccheck.mapping.slabs.plan import (
    commonest,
    filled,
    grid_angle,
    heading,
    moved,
    turned,
    wider_than,
)
from ifccheck.mapping.slabs.ribs import Layout, layout_of
from ifccheck.model.slabs import Panel, Slab

_NARROWEST_SHARE_MM = 150.0
_RECTANGULAR = 0.85


def panels_of(
    floor: Floor, carriers: Sequence[Footprint], zones: Sequence[Zone], grids: Grids | None
) -> Iterator[tuple[Slab, Panel]]:
    edges = Edges(floor, carriers, zones)
    slabs, shares = list(floor.shares), shapely.STRtree(list(floor.shares.values()))
    openings = polygons_of(filled(floor.plan) - floor.deck)
    centres = shapely.STRtree([opening.point_on_surface() for opening in openings])
    for zone in zones:
        waffle = _layout(zone.region, grids)
        for bay in zone.bays:
            layout = waffle if bay is zone.region or (waffle and waffle.two_way) else _layout(bay, grids)
            # An opening that straddles two bays is judged once, whole.
            held = [openings[i] for i in centres.query(translate(bay, 0.31, 0.17), "contains")]
            for i in np.sort(shares.query(bay, "intersects")):
                share = shapely.MultiPolygon(polygons_of(bay.intersection(shares.geometries[i])))
                if not wider_than(share, _NARROWEST_SHARE_MM + 1).is_empty:
                    panel = _panel(floor, zone, bay, share, layout, grids, edges, held)
                    held = []
                    if panel:
                        yield slabs[i], panel


def _layout(region: BaseGeometry, grids: Grids | None) -> Layout | None:
    rows = grids.work.rib_sides(region) if grids else None
    return layout_of(grids.work.sides, rows) if grids and rows is not None and len(rows) else None


def _panel(
    floor: Floor,
    zone: Zone,
    bay: shapely.Polygon,
    share: BaseGeometry,
    layout: Layout | None,
    grids: Grids | None,
    edges: Edges,
    openings: list[shapely.Polygon],
) -> Panel | None:
    levels = floor.levels_over(share)
    if not len(levels):
        return None
    grid = grids.of(bay, share, layout) if grids and layout else None
    thickness = grid.typical.depth if grid else _solid_thickness(levels[:, 1] - levels[:, 0])
    angle = layout.angle if layout else zone.angle if zone.rows else grid_angle(bay)
    axes = np.array([heading(angle), heading(angle + math.pi / 2)])
    corners = shapely.get_coordinates(bay) @ axes.T
    low, (length, width) = corners.min(axis=0), np.ptp(corners, axis=0).tolist()
    frame = turned(floor.frame, angle, np.array([*(low @ axes), commonest(levels[:, 1])]))
    sides = edges.of(bay, angle, thickness, grid.typical.topping if grid else thickness)
    return Panel(
        frame,
        (length, width),
        ((sides[0], sides[1]), (sides[2], sides[3])),
        moved(share, floor.frame, frame),
        thickness,
        bay.area > _RECTANGULAR * length * width,
        grid,
        tuple(moved(opening, floor.frame, frame) for opening in openings),
    )


def _solid_thickness(thicknesses: Floats) -> float:
    """That of its thinner quarter: not a drop panel's, nor a small recess's."""
    return float(np.quantile(thicknesses, 0.25, method="lower"))
