"""Small floors, with their top at z = 3000 and their slab named L-1."""

from itertools import accumulate, pairwise, product

from sample_models import Scene, block, box, ribbed_floor

TOP = 3000
WAYS = ("joists", "one-body", "voids", "fillers")


def ribbed(modelled_as="voids", **options):
    scene = Scene()
    ribbed_floor(scene, modelled_as=modelled_as, **options)
    return scene


def on_beams(xs=(4000,), ys=(4000,), h=150, b=300, depth=500, overhang=0, **options):
    """Panels with these clear spans, the first from the origin. `overhang` is beyond the last beam in x."""
    scene = Scene()
    axes_x, axes_y = (
        [at - b / 2 for at in accumulate((s + b for s in spans), initial=0)] for spans in (xs, ys)
    )
    for x, y in product(axes_x, axes_y):
        scene.column("C", (x, y, 0), TOP, b, b)
    for x, (y0, y1) in product(axes_x, pairwise(axes_y)):
        scene.beam("VY", (x, y0 + b / 2, TOP), (x, y1 - b / 2, TOP), b, depth)
    for y, (x0, x1) in product(axes_y, pairwise(axes_x)):
        scene.beam("VX", (x0 + b / 2, y, TOP), (x1 - b / 2, y, TOP), b, depth)
    scene.slab("L-1", box(-b, -b, axes_x[-1] + b / 2 + overhang, axes_y[-1] + b / 2), TOP, h, **options)
    return scene


def on_walls(span=4000, width=3000, h=200, **options):
    """One panel from the origin, between two walls of 200 mm at the ends of x."""
    scene = Scene()
    for x in (-100, span + 100):
        scene.wall("M", (x, 0, 0), (x, width, 0), TOP - h, 200)
    scene.slab("L-1", box(-200, 0, span + 200, width), TOP, h, **options)
    return scene


def on_columns(span=6000, h=200, bays=2, edge=200, drop=None, **options):
    """Square bays on columns C-ij of 400 mm, the first on the origin. `drop` is (reach, projection)."""
    scene, end = Scene(), bays * span + edge
    slab = scene.slab("L-1", box(-edge, -edge, end, end), TOP, h, **options)
    for i, j in product(range(bays + 1), repeat=2):
        x, y = i * span, j * span
        scene.column(f"C-{i}{j}", (x, y, 0), TOP - h, 400, 400)
        if drop:
            sides = (min(max(at + s * drop[0], -edge), end) for s in (-1, 1) for at in (x, y))
            slab.solids.append(block(box(*sides), TOP - h - drop[1], TOP - h))
    return scene


def waffle_on_columns(solid_cells=2, cells=8, pitch=750, depth=300, rib=150):
    """Two bays each way with ribs on the axes. Fillers are left out that far from each column."""
    scene = on_columns(cells * pitch, depth)
    for i, j in product(range(2 * cells), repeat=2):
        if max(min(n % cells, cells - 1 - n % cells) for n in (i, j)) >= solid_cells:
            plan = box(*(n * pitch + rib / 2 for n in (i, j)), *((n + 1) * pitch - rib / 2 for n in (i, j)))
            scene.filler("Casetón", block(plan, TOP - depth, TOP - 50))
    return scene


def slab_part(scene):
    return next(part for part in scene.parts if part.name == "L-1")


def lay(scene, along, spacing, size=4, depth=None, area=None):
    """Bars over the whole slab, or over `area`, with their centres 30 mm above its soffit or at `depth`."""
    solid = slab_part(scene).solids[0]
    corners = [solid.axes.point(s, *corner) for s in (0, solid.length) for corner in solid.section.outline]
    xs, ys, zs = zip(*corners, strict=True)
    area = area or (min(xs) + 40, min(ys) + 40, max(xs) - 40, max(ys) - 40)
    return scene.mat("L-1", area, min(zs) + 30 if depth is None else TOP - depth, along, spacing, size)


def verdict(result, digits=0):
    """A result's status, measure and limit."""
    figures = (None if value is None else round(value, digits) for value in (result.measured, result.limit))
    return (result.status, *figures)
