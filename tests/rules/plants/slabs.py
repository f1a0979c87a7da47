from sample_models import block, box, stations
from tests.rules.plants import Plant
from tests.support.slabs import TOP, lay, on_columns, on_walls, ribbed, slab_part

_RIBS = {"span": 3900, "cross_ribs": 0, "ribs": 4, "depth": 500}


def ribbed_panel():
    return ribbed(**_RIBS)


def redraw(**changes):
    def plant(scene):
        scene.parts = ribbed(**_RIBS | changes).parts

    return plant


def laid(along, points):
    return [(x, y, z) if along == "x" else (y, x, z) for x, y, z in points]


def slab_on_four_walls():
    """3000 x 3000 x 150, with No. 3 at 200 below, and at 150 above along each wall."""
    scene = on_walls(span=3000, width=3000, h=150)
    slab_part(scene).solids = [block(box(-400, -400, 3400, 3400), TOP - 150, TOP)]
    scene.remove(scene.parts[:2])
    for at in (-200, 3200):
        scene.wall("M", (at, -400, 0), (at, 3400, 0), TOP - 150, 400)
        scene.wall("M", (0, at, 0), (3000, at, 0), TOP - 150, 400)
    for along, depth in (("x", 0), ("y", 13)):
        area = (-260, 20, 3260, 2980) if along == "x" else (20, -260, 2980, 3260)
        lay(scene, along, 200, 3, 123 - depth, area)
        for at in (*stations(50, 650, 150), *stations(2350, 2950, 150)):
            scene.bar(laid(along, [(end, at, TOP - 27 - depth) for end in (-360, 3360)]), 3, role="top")
    return scene


def drop_a_bar(scene):
    scene.remove(scene.select(role="slab")[7])


def thin_the_bars(scene):
    scene.replace(scene.bars, size=6.0)


def drop_the_corner_bars(scene):
    scene.remove(scene.select(role="top"))


def flat_slab():
    scene = on_columns(span=4000, bays=1, drop=(800, 60), openings=[box(1825, 1825, 1925, 1925)])
    for along, depth in (("x", 170), ("y", 157)):
        for at in (-100, *stations(0, 4000, 250), 4100):
            scene.bar(laid(along, [(-160, at, TOP - depth), (4160, at, TOP - depth)]), role=along)
    return scene


def shrink_the_drops(scene):
    slab_part(scene).solids = slab_part(on_columns(span=4000, bays=1, drop=(600, 60))).solids


def open_beside_a_column(scene):
    slab_part(scene).openings.append(block(box(800, 800, 970, 970), TOP - 201, TOP + 1))


def drop_a_bar_from_the_core(scene):
    scene.remove(scene.select(role="x")[0])


PLANTS = [
    Plant("rib-width", "L-1", ribbed_panel, redraw(rib_width=95)),
    Plant("rib-depth", "L-1", ribbed_panel, redraw(depth=560, rib_width=100)),
    Plant("rib-topping", "L-1", ribbed_panel, redraw(topping=35)),
    Plant("rib-spacing", "L-1", ribbed_panel, redraw(spacing=1250, topping=60), also=("beam-min-depth",)),
    Plant("cross-rib-spacing", "L-1", ribbed_panel, redraw(span=4200)),
    Plant("rib-count", "L-1", ribbed_panel, redraw(ribs=3), "review"),
    Plant(
        "slab-min-thickness",
        "L-1",
        ribbed_panel,
        redraw(span=6000, cross_ribs=1),
        "review",
        also=("beam-min-depth",),
    ),
    Plant("slab-bar-spacing", "L-1", slab_on_four_walls, drop_a_bar),
    Plant("slab-min-steel", "L-1", slab_on_four_walls, thin_the_bars),
    Plant("slab-corner-steel", "L-1", slab_on_four_walls, drop_the_corner_bars),
    Plant("drop-panel", "L-1", flat_slab, shrink_the_drops, "review"),
    Plant("slab-opening", "L-1", flat_slab, open_beside_a_column, "review"),
    Plant("slab-integrity", "L-1", flat_slab, drop_a_bar_from_the_core),
]
