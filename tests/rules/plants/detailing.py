from sample_models import Scene, circle, portal, stations
from tests.rules.plants import Plant
from tests.rules.plants.scenes import NSR_98, dmi_portal, dmo_floor


def _portal(span, b, h, skin=0):
    scene = Scene()
    beam, *columns = portal(scene, span, b, h)
    beam.stirrups(stations(50, span - 50, min(0.4 * h, 300), even=True))
    beam.bars("top", 2, 6, -345, span + 345, hooks=90)
    beam.bars("bottom", 2, 6, -305, span + 305, hooks=90)
    if skin:
        levels = [(y * (b / 2 - 56), z) for y in (-1, 1) for z in (-skin, 0, skin)]
        beam.bars_at(levels, -250, span + 250, 4, role="side")
    for column in columns:
        column.bars("around", 4, 8)
        column.stirrups([*stations(50, 2950 - h, 200, even=True), *stations(3100 - h, 2900, 150)])
    return scene


def narrow_portal():
    return _portal(9400, 190, 900)


def tall_portal():
    return _portal(4400, 190, 950, skin=200)


def _column(height=2400, b=400, h=400):
    scene = Scene()
    column = scene.column("C-1", (0, 0, 0), height, b, h)
    column.bars("around", (3, 3), 6)
    column.stirrups(stations(50, height - 50, 190, even=True))
    return scene


def tied_column():
    return _column()


def composite_column():
    scene = _column()
    scene.column("Núcleo", (0, 0, 0), 2400, 100, 100, material="Acero")
    return scene


def spiral_column():
    scene = Scene()
    column = scene.column("C-1", (0, 0, 0), 1500, section=circle(500))
    column.bars("around", 6, 8)
    column.spiral(50, start=50, end=1450)
    return scene


def rebuilt_as(make):
    return lambda scene: vars(scene).update(vars(make()))


def push_a_stirrup_aside(scene):
    scene.move(scene.members["VG-1"].select(role="stirrup", between=(1900, 2100)), dy=6)


def crowd_in_a_bar(scene):
    scene.members["VG-1"].bar(30, -192.5, 1000, 3000, 5)


def harden_the_stirrups(scene):
    scene.replace(scene.members["VG-1"].select(role="stirrup"), material="Acero fy=500 MPa")


def thin_the_bottom_bars(scene):
    beam = scene.members["VG-1"]
    scene.remove(beam.select(role="bottom"))
    beam.bars("bottom", 3, 4, -305, 4305, hooks=90)


def pile_on_bottom_bars(scene):
    for inward in (55, 115):
        scene.members["VG-1"].bars("bottom", 3, 10, -200, 4200, inward=inward)


def leave_one_top_bar(scene):
    beam = scene.members["VG-1"]
    scene.remove(beam.select(role="top"))
    beam.bars("top", 1, 8, -345, 4345, hooks=90)


def remove_the_skin_bars(scene):
    scene.remove(scene.select(role="side"))


def thin_the_stirrups(scene):
    beam = scene.members["VG-1"]
    scene.remove(beam.select(role="stirrup"))
    beam.stirrups(stations(50, 3950, 150), 4.2, cover=45)


def raise_a_girders_bars(scene):
    scene.move(scene.members["VG-103"].select(role="bottom"), dz=15)


def thin_the_column_bars(scene):
    scene.replace(scene.select(role="main"), size=4)


def leave_five_bars(scene):
    scene.remove(scene.select(role="main")[0])


def open_the_spiral(scene):
    scene.remove(scene.select(role="spiral"))
    scene.members["C-1"].spiral(70, start=50, end=1450)


def thin_the_ties(scene):
    column = scene.members["C-1"]
    scene.remove(column.select(role="stirrup"))
    column.stirrups(stations(50, 2350, 190, even=True), 5.0, cover=44)


def add_unheld_bars(scene):
    scene.members["C-1"].bars_at([(70, 141), (-70, 141)])


def remove_the_middle_bars(scene):
    scene.remove(scene.select(role="main", where=lambda bar: abs(bar.points[0][0]) < 1))


PLANTS = [
    Plant("cover", "VG-1", dmi_portal, push_a_stirrup_aside),
    Plant("bar-clear-spacing", "VG-1", dmi_portal, crowd_in_a_bar),
    Plant("material-strength", "VG-1", dmi_portal, harden_the_stirrups, "review"),
    Plant("beam-min-depth", "VG-1", dmi_portal, rebuilt_as(lambda: _portal(6000, 300, 500)), "review"),
    Plant("beam-lateral-support", "VG-1", narrow_portal, rebuilt_as(lambda: _portal(9505, 190, 900))),
    Plant("deep-beam", "VG-1", dmi_portal, rebuilt_as(lambda: _portal(1900, 300, 500))),
    Plant("beam-min-steel", "VG-1", dmi_portal, thin_the_bottom_bars, "review"),
    Plant("beam-max-steel", "VG-1", dmi_portal, pile_on_bottom_bars, also=("bar-anchorage",)),
    Plant("crack-control", "VG-1", dmi_portal, leave_one_top_bar, "review", also=("stirrup-anchorage",)),
    Plant("skin-reinforcement", "VG-1", tall_portal, remove_the_skin_bars),
    Plant("min-shear-steel", "VG-1", dmi_portal, thin_the_stirrups, "review"),
    Plant(
        "secondary-beam-bars",
        "VT-1",
        dmo_floor,
        raise_a_girders_bars,
        options=NSR_98,
        also_on=("VT-2", "VT-3", "VT-4", "VT-5"),
    ),
    Plant("column-steel-ratio", "C-1", tied_column, thin_the_column_bars, "review"),
    Plant("column-bar-count", "C-1", spiral_column, leave_five_bars),
    Plant("spiral-ratio", "C-1", spiral_column, open_the_spiral),
    Plant("tie-size", "C-1", tied_column, thin_the_ties),
    Plant("tie-arrangement", "C-1", tied_column, add_unheld_bars),
    Plant("column-slenderness", "C-1", tied_column, rebuilt_as(lambda: _column(5000)), "review"),
    Plant("composite-column", "C-1", composite_column, remove_the_middle_bars),
]
