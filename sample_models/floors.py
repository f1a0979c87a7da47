"""One panel of ribbed floor, in each of the ways that modellers draw it."""

from dataclasses import dataclass
from itertools import pairwise, product
from typing import Any, Literal

from sample_models.members import Member
from sample_models.records import Part
from sample_models.scene import Scene
from sample_models.solids import Axes, Faceted, Point, block, box, rectangle

Modelling = Literal["joists", "one-body", "voids", "fillers"]


@dataclass
class Floor:
    """Ribs and cross ribs take bars like beams, whether or not they are elements of their own."""

    slab: Part
    ribs: list[Member]
    cross_ribs: list[Member]
    beams: list[Member]
    columns: list[Member]
    span: float
    width: float


def ribbed_floor(
    scene: Scene,
    name: str = "L-1",
    *,
    modelled_as: Modelling = "joists",
    corner: Point = (0, 0, 3000),
    span: float = 5000,
    ribs: int = 5,
    spacing: float = 800,
    rib_width: float = 120,
    depth: float = 400,
    topping: float = 50,
    cross_ribs: int = 1,
    waffle: bool = False,
    supports: float = 300,
    **options: Any,
) -> Floor:
    """A panel from its top `corner`, with ribs VT-n along x and evenly spaced cross ribs RT-n along y.

    `depth` includes the topping. A waffle has as many ribs each way, which sets its span. Beams VG-n as wide
    as `supports` surround the panel, on columns C-n; 0 leaves them out. Other keywords go to the slab.
    """
    x0, y0, top = corner
    width = (ribs + 1) * spacing - rib_width
    span, cross_ribs = (width, ribs) if waffle else (span, cross_ribs)
    xs, ys = _edges(x0, span, cross_ribs, rib_width), _edges(y0, width, ribs, rib_width)
    levels = [top - depth, top - topping, top]
    thickness = topping if modelled_as == "joists" else depth
    slab = scene.slab(name, box(x0, y0, x0 + span, y0 + width), top, thickness, **options)
    gaps = product(list(pairwise(xs))[::2], list(pairwise(ys))[::2])
    voids = [block(box(x[0], y[0], x[1], y[1]), levels[0], levels[1]) for x, y in gaps]
    if modelled_as == "one-body":
        slab.solids = [_ribbed_body([xs, ys, levels])]
    elif modelled_as == "voids":
        slab.openings.extend(voids)
    elif modelled_as == "fillers":
        for number, void in enumerate(voids, 1):
            scene.filler(f"Casetón {number}", void)

    def rib(label: str, start: Point, end: Point, length: float) -> Member:
        part = slab
        if modelled_as == "joists":
            under = [(x, y, levels[1]) for x, y, _ in (start, end)]
            joist = scene.beam(label, under[0], under[1], rib_width, depth - topping, material=slab.material)
            part, label = joist.part, joist.name
        axes = Axes.lying(start, end).at(0, 0, -depth / 2)
        scene.members[label] = Member(scene, label, part, axes, rectangle(rib_width, depth), length, cover=20)
        return scene.members[label]

    along = [rib(f"VT-{n}", (x0, y, top), (xs[-1], y, top), span) for n, y in enumerate(_centres(ys), 1)]
    across = [rib(f"RT-{n}", (x, y0, top), (x, ys[-1], top), width) for n, x in enumerate(_centres(xs), 1)]
    beams, columns = _supports(scene, corner, span, width, supports, depth) if supports else ([], [])
    return Floor(slab, along, across, beams, columns, span, width)


def _edges(start: float, length: float, ribs: int, width: float) -> list[float]:
    """The edges of the gaps and ribs that alternate across a panel, beginning with a gap."""
    pitch = (length + width) / (ribs + 1)
    return [start + i * pitch + side for i in range(ribs + 1) for side in (0, pitch - width)]


def _centres(edges: list[float]) -> list[float]:
    return [(a + b) / 2 for a, b in list(pairwise(edges))[1::2]]


def _ribbed_body(grid: list[list[float]]) -> Faceted:
    """The skin of the solid cells: the upper layer, and below it every other row and column."""
    counts = [range(len(edges) - 1) for edges in grid]
    cells = [cell for cell in product(*counts) if cell[2] or cell[0] % 2 or cell[1] % 2]
    solid = set(cells)
    faces = []
    for cell, axis, side in product(cells, range(3), (0, 1)):
        if tuple(index + (2 * side - 1) * (i == axis) for i, index in enumerate(cell)) in solid:
            continue
        face = []
        for u, v in ((0, 0), (1, 0), (1, 1), (0, 1)):
            step = {axis: side, (axis + 1) % 3: u, (axis + 2) % 3: v}
            x, y, z = (grid[i][cell[i] + step[i]] for i in range(3))
            face.append((x, y, z))
        faces.append(tuple(face if side else face[::-1]))
    return Faceted(tuple(faces))


def _supports(
    scene: Scene, corner: Point, span: float, width: float, side: float, depth: float
) -> tuple[list[Member], list[Member]]:
    x0, y0, top = corner
    xs, ys = (x0 - side / 2, x0 + span + side / 2), (y0 - side / 2, y0 + width + side / 2)
    lines = [((x, y0, top), (x, y0 + width, top)) for x in xs] + [
        ((x0, y, top), (x0 + span, y, top)) for y in ys
    ]
    beams = [scene.beam(f"VG-{n}", start, end, side, depth) for n, (start, end) in enumerate(lines, 1)]
    bases = [(x, y, top - 3000) for x, y in product(xs, ys)]
    return beams, [scene.column(f"C-{n}", base, 3000, side, side) for n, base in enumerate(bases, 1)]
