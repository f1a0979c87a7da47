from sample_models import Scene, box, circle, stations
from sample_models.building import beams
from tests.rules.plants import Plant
from tests.rules.plants.scenes import DMO, NSR_98, dmi_portal, dmo_two_spans


def for_torsion(scene):
    beam = scene.members["VG-1"]
    beam.part.properties["Pset_ifccheck"] = {"Torsion": True}
    return beam


def restirrup(beam, at=None, **shape):
    beam.scene.remove(beam.select("stirrup"))
    beam.stirrups(at or stations(50, 3950, 150), **shape)


def add_a_thin_column(scene):
    column = scene.column("C-9", (2000, 3000, 0), 1200, section=circle(240))
    column.bars("around", 6, 4)
    column.stirrups(stations(100, 1100, 100))


def drop_a_stirrup(scene):
    scene.remove(scene.members["VG-1"].select("stirrup", between=(1990, 2010)))


def drop_two_ties(scene):
    scene.remove(scene.members["C-1"].select("stirrup", between=(1000, 1300)))


def open_the_torsion_stirrups(scene):
    restirrup(for_torsion(scene), stations(50, 3950, 195))


def drop_the_side_bars(scene):
    scene.remove(for_torsion(scene).select("side"))


def thin_the_side_bars(scene):
    scene.replace(for_torsion(scene).select("side"), size=2)


def empty_a_corner(scene):
    scene.move(for_torsion(scene).select("bottom")[0], dz=65)


def square_the_hooks(scene):
    restirrup(for_torsion(scene), hooks=90)


def shorten_a_lap(scene):
    beam = scene.members["VG-1"]
    for bar in beam.select("bottom"):
        station, y, z = beam.axes.local(bar.points[-1])
        bar.points = (*bar.points[:-1], beam.axes.point(station - beams.BOTTOM_LAP + 400, y, z))


def lap_thick_bars(scene):
    column = scene.column("C-9", (2000, 3000, 0), 4000, 700, 700)
    for y, z in ((1, 1), (1, -1), (-1, 1), (-1, -1)):
        column.bar(275 * y, 275 * z, 40, 3300, 14, crank=(400, 700, -30.4 * y, -30.4 * z))
        column.bar(275 * y, 275 * z, 700, 3960, 14)
    column.stirrups(stations(200, 3800, 300), 4)


def lap_far_apart(scene):
    first, second = scene.members["VG-1"].select("main")
    scene.move(first, dy=-80)
    scene.move(second, dy=70)


def lapped_portal():
    """With one more bar in VG-1, in two lengths that are well lapped."""
    scene = dmi_portal()
    beam = scene.members["VG-1"]
    beam.bar(0, -120, 300, 2400, 4)
    beam.bar(12.7, -120, 1600, 3700, 4)
    return scene


def shorten_the_top_bars(scene):
    beam = scene.members["VG-1"]
    scene.remove(beam.select("top"))
    beam.bars("top", 3, 5, -180, 4345, hooks=90)


def unhook_the_stirrups(scene):
    restirrup(scene.members["VG-1"], shape="open", hooks=0)


def tighten_the_bends(scene):
    restirrup(scene.members["VG-1"], bend=25)


def clip_the_hooks(scene):
    restirrup(scene.members["VG-1"], tail=40)


def meshed_slab():
    """A slab between two walls, with two sheets that are lapped along its span."""
    scene = Scene()
    scene.slab("L-1", box(-200, 0, 1500, 4000), 3000, 120)
    for x in (-100, 1400):
        scene.wall(f"M{x}", (x, 0, 0), (x, 4000, 0), 2880, 200)
    scene.mesh("L-1", (-175, 25, 1475, 2300), 2904, size=7.0)
    scene.mesh("L-1", (-168, 1700, 1468, 3975), 2918, size=7.0)
    return scene


def shorten_a_sheet(scene):
    scene.remove(scene.meshes[0])
    scene.mesh("L-1", (-175, 25, 1475, 1800), 2904, size=7.0)


PLANTS = [
    Plant("column-min-size", "C-9", dmi_portal, add_a_thin_column, options=NSR_98, passes_on="C-1"),
    Plant("stirrup-spacing", "VG-1", dmi_portal, drop_a_stirrup),
    Plant("tie-spacing", "C-1", dmi_portal, drop_two_ties),
    Plant("torsion-stirrup-spacing", "VG-1", dmi_portal, open_the_torsion_stirrups),
    Plant("torsion-bar-spacing", "VG-1", dmi_portal, drop_the_side_bars),
    Plant("torsion-bar-size", "VG-1", dmi_portal, thin_the_side_bars),
    Plant("torsion-corner-bars", "VG-1", dmi_portal, empty_a_corner),
    Plant("torsion-closed-stirrups", "VG-1", dmi_portal, square_the_hooks),
    Plant("lap-length", "VG-2", dmo_two_spans, shorten_a_lap, options=DMO),
    Plant("lap-bar-size", "C-9", lapped_portal, lap_thick_bars, passes_on="VG-1"),
    Plant("lap-offset", "VG-1", lapped_portal, lap_far_apart),
    Plant("mesh-lap", "L-1", meshed_slab, shorten_a_sheet),
    Plant("bar-anchorage", "VG-1", dmi_portal, shorten_the_top_bars),
    Plant("stirrup-anchorage", "VG-1", dmi_portal, unhook_the_stirrups),
    Plant("bend-diameter", "VG-1", dmi_portal, tighten_the_bends),
    Plant("hook-length", "VG-1", dmi_portal, clip_the_hooks),
]
