import pytest

from ifccheck.model.lines import Face
from sample_models import Scene, box, circle, portal, stations
from tests.support.measuring import line_of, measure_files, measure_scene, member_named


def caged_portal():
    scene = Scene()
    beam, left, _ = portal(scene, span=6000)
    beam.stirrups(stations(50, 5950, 200))
    beam.bars("top", 2, 6, start=-350, end=6350, hooks=90)
    return scene, beam, left


def laps_of(scene, name="VG-1"):
    laps = line_of(measure_scene(scene, rotation=110), name).laps
    return [(round(lap.length), round(lap.offset), lap.coupled) for lap in laps]


def test_a_beam_bars_hook_is_no_bar_of_the_column_and_a_joint_tie_none_of_the_beam():
    scene, _, column = caged_portal()
    column.bars("around", 4, 6)
    column.stirrups(stations(100, 2900, 100))
    column.crossties(stations(110, 2910, 100), y=0)
    building = measure_scene(scene)
    beam_line, column_line = line_of(building, "VG-1"), line_of(building, "C-1")
    assert (len(beam_line.runs), len(beam_line.stirrups)) == (2, 30)
    assert (len(column_line.runs), [len(s.pieces) for s in column_line.stirrups]) == (4, [2] * 29)


def test_the_bars_of_a_slab_are_not_the_beams_that_they_lie_in():
    scene, _, _ = caged_portal()
    scene.slab("L-1", box(0, -2000, 6000, 2000), top=3000, thickness=150)
    scene.mat("L-1", (20, -1900, 5980, 1900), z=2890, along="x", spacing=190, size=4)
    scene.mat("L-1", (20, -300, 5980, 300), z=2960, along="y", spacing=200, size=4)
    building = measure_scene(scene, rotation=15)
    line = line_of(building, "VG-1")
    assert [run.bar.diameter for run in line.runs] == [19.1, 19.1]
    assert {len(stirrups.pieces) for stirrups in line.stirrups} == {1}
    assert not building.unhosted


def test_a_cage_that_sticks_out_is_still_the_members():
    scene, beam, _ = caged_portal()
    scene.move(beam.select(), dy=120)
    building = measure_scene(scene)
    line = line_of(building, "VG-1")
    assert (len(line.runs), len(line.stirrups), building.unhosted) == (2, 30, ())


def test_a_cage_in_another_file_finds_its_concrete(tmp_path):
    scene, _, _ = caged_portal()
    concrete = scene.write(tmp_path / "concrete.ifc", only="concrete", schema="IFC2X3", unit="m")
    bars = scene.write(tmp_path / "bars.ifc", only="bars", unit="inch")
    assert len(line_of(measure_files(concrete, bars), "VG-1").stirrups) == 30


def test_a_bar_in_one_cage_is_not_a_bar_of_the_column_that_overlaps_it():
    scene = Scene()
    caged = scene.column("C-1", section=circle(600))
    scene.column("C-2", (500, 0, 0), section=circle(600))
    caged.bars("around", 6, 5)
    caged.spiral(75)
    building = measure_scene(scene)
    assert [len(line_of(building, name).runs) for name in ("C-1", "C-2")] == [6, 0]


def test_walls_and_footings_host_their_own_bars():
    scene = Scene()
    scene.wall("M-1", (0, 0, 0), (4000, 0, 0), 2500, 200)
    scene.footing("Z-1", (9000, 0, 0))
    scene.bar([(50, 0, 500), (3950, 0, 500)])
    scene.mat("Z-1", (8325, -675, 9675, 675), z=-420, along="x", spacing=300, size=5)
    building = measure_scene(scene)
    assert [len(building.bars_of[member_named(building, name)]) for name in ("M-1", "Z-1")] == [1, 5]


def test_a_two_legged_bar_is_two_runs():
    scene = Scene()
    column = scene.column("C-1")
    column.bent([[(2900, -140, z), (50, -140, z), (50, 140, z), (2900, 140, z)] for z in (-140, 140)], 5)
    assert len(line_of(measure_scene(scene), "C-1").runs_at(1500)) == 4


def test_effective_depth_is_to_the_centroid_of_a_face_without_its_skin_bars():
    scene = Scene()
    beam, _, _ = portal(scene, h=1000)
    beam.bars_at([(-90, -440), (90, -440), (0, -390)], size=8)
    beam.bars_at([(-95, -240), (95, -240), (-95, 0), (95, 0)], size=4)
    line = line_of(measure_scene(scene), "VG-1")
    assert line.effective_depth(2500, Face.BOTTOM) == pytest.approx((2 * 940 + 890) / 3, abs=0.1)
    assert line.effective_depth(2500, Face.TOP) is None


@pytest.mark.parametrize(
    ("second", "expected"),
    [
        ({"y": -71, "start": 2500, "end": 5950}, [(1000, 19, False)]),
        ({"y": 90, "start": 2500, "end": 5950}, [(1000, 180, False)]),
        ({"y": -90, "start": 3500, "end": 5950}, [(0, 0, False)]),
        ({"y": -90, "start": 3520, "end": 5950}, [(0, 0, False)]),
        ({"y": -90, "start": 4500, "end": 5950}, []),
        ({"y": -71, "start": 1000, "end": 3000}, []),
        ({"y": -71, "start": 2000, "end": 3500}, []),
        ({"y": 0, "start": 500, "end": 4000}, []),
        ({"y": -90, "z": 150, "start": 2500, "end": 5950}, []),
    ],
    ids=[
        "contact",
        "open",
        "butt",
        "butt with a gap",
        "cut off",
        "extra",
        "same end",
        "staggered",
        "other face",
    ],
)
def test_what_is_a_lap(second, expected):
    scene, beam, _ = caged_portal()
    beam.bar(y=-90, z=-190, start=50, end=3500, size=6)
    beam.bar(**{"z": -190, "size": 6, **second})
    assert laps_of(scene) == expected


def test_each_end_laps_with_its_nearest_partner_only():
    scene, beam, _ = caged_portal()
    beam.bar(y=-90, z=-190, start=50, end=3500, size=6)
    beam.bar(y=-71, z=-190, start=2500, end=5950, size=6)
    beam.bar(y=0, z=-190, start=3300, end=5000, size=6)
    assert laps_of(scene) == [(1000, 19, False)]


def test_a_cranked_lap_across_two_storeys():
    scene = Scene()
    lower, upper = scene.column("C-1"), scene.column("C-2", (0, 0, 3000))
    lower.bars_at([(140, 140)], 50, 4000, 6, crank=(2700, 2900, -19, 0))
    upper.bars_at([(140, 140)], 0, 2950, 6)
    assert laps_of(scene, "C-1") == [(1000, 19, False)]


def test_a_coupler_makes_a_butt_a_mechanical_splice():
    scene, beam, _ = caged_portal()
    beam.bar(y=-90, z=-190, start=50, end=2995, size=6)
    beam.bar(y=-90, z=-190, start=3005, end=5950, size=6)
    scene.coupler("Conector", beam.axes.point(2940, -90, -190), beam.axes.point(3060, -90, -190))
    assert laps_of(scene) == [(0, 0, True)]
