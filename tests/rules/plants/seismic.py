from sample_models.building.beams import hoop_bounds
from sample_models.building.columns import CLEAR_HEIGHT
from tests.rules.plants import Plant
from tests.rules.plants.scenes import DES, DMO, des_portal, des_two_spans, dmo_portal


def hoops(scene, member, start, end):
    return [
        bar for role in ("stirrup", "crosstie") for bar in scene.members[member].select(role, (start, end))
    ]


def set_a_column_aside(scene):
    on_line = [bar for bar in scene.bars if bar.member in ("C-1", "Z-1")]
    scene.move([*on_line, *(part for part in scene.parts if part.name in ("C-1", "Z-1"))], dy=120)


def break_the_top_bars(scene):
    beam = scene.members["VG-1"]
    scene.remove(beam.select("top")[1:])
    for start, end, hooks in ((-395, 1400, (90, 0)), (beam.length - 1400, beam.length + 395, (0, 90))):
        beam.bars_at([(113, 158), (0, 158)], start, end, hooks=hooks)


def drop_the_first_hoop(scene):
    scene.remove(hoops(scene, "VG-1", 0, 60))


def drop_a_hoop_near_the_support(scene):
    scene.remove(hoops(scene, "VG-1", 300, 380)[:1])


def add_top_bars_at_a_joint(scene):
    beam = scene.members["VG-1"]
    beam.bars_at([(-105, 108), (0, 108), (105, 108)], -365, 1300, 7, hooks=(90, 0))


def drop_a_hoop_above_the_lap(scene):
    scene.remove(hoops(scene, "C-1", 1850, 1950))


def drop_crossties_at_the_base(scene):
    scene.remove(scene.members["C-1"].select("crosstie", (100, 300)))


def square_the_hooks(scene):
    beam = scene.members["VG-1"]
    old = hoops(scene, "VG-1", 100, 400)
    scene.remove(old)
    beam.stirrups([beam.station_of(bar) for bar in old], hooks=90, outside=hoop_bounds("x"))


def lap_a_bar_beside_the_joint(scene):
    beam = scene.members["VG-1"]
    scene.remove(beam.select("bottom")[1])
    beam.bar(0, -137, -330, 900, 5, hooks=(90, 0))
    beam.bar(16, -137, 100, beam.length + 330, 5, hooks=(0, 90))


def drop_a_hoop_along_a_lap(scene):
    scene.remove(hoops(scene, "VG-2", 2300, 2400)[:1])


def empty_the_joint(scene):
    scene.remove(hoops(scene, "C-1", CLEAR_HEIGHT, 3000))


def pass_a_thick_bar_through(scene):
    beam = scene.members["VG-1"]
    beam.bar(0, 105, beam.length - 1500, beam.length + 1950, 8)


def shorten_a_hooked_bar(scene):
    beam = scene.members["VG-1"]
    scene.remove(beam.select("top")[1])
    beam.bar(0, 158, -250, beam.length + 395, hooks=90)


PLANTS = [
    Plant("beam-seismic-size", "VG-1", dmo_portal, set_a_column_aside, options=DMO, also=("cover",)),
    Plant(
        "beam-continuous-bars", "VG-1", dmo_portal, break_the_top_bars, options=DMO, also=("beam-min-steel",)
    ),
    Plant("beam-first-hoop", "VG-1", dmo_portal, drop_the_first_hoop, options=DMO),
    Plant("beam-hoop-spacing", "VG-1", dmo_portal, drop_a_hoop_near_the_support, options=DMO),
    Plant("beam-moment-ratio", "VG-1", des_portal, add_top_bars_at_a_joint, options=DES),
    Plant("column-hoop-spacing", "C-1", des_portal, drop_a_hoop_above_the_lap, options=DES),
    Plant("column-confinement", "C-1", dmo_portal, drop_crossties_at_the_base, options=DMO),
    Plant("seismic-hook", "VG-1", dmo_portal, square_the_hooks, options=DMO),
    Plant("lap-location", "VG-1", des_portal, lap_a_bar_beside_the_joint, options=DES, passes_on="C-1"),
    Plant("lap-confinement", "VG-2", des_two_spans, drop_a_hoop_along_a_lap, options=DES),
    Plant("joint-hoops", "C-1", dmo_portal, empty_the_joint, options=DMO),
    Plant("joint-depth", "C-2", des_two_spans, pass_a_thick_bar_through, options=DES),
    Plant("joint-anchorage", "VG-1", des_portal, shorten_a_hooked_bar, options=DES),
]
