"""Cover. Expected values are the builder's own distances, against C.7.7.1."""

import math
import random

import pytest

from sample_models import Scene, block, box, circle, portal, ribbed_floor, stations
from tests.support.checking import check_scene, only_result, results_of


def cover_of(scene, member="VG-1", code="nsr-10", **options):
    return only_result(scene, "cover", member, code=code, **options)


def told(result):
    return result.status, pytest.approx(result.measured, abs=0.2), result.limit


def beam_scene(cover=40, ends=-340, hooks=90, size=3):
    scene = Scene()
    beam, *_ = portal(scene, span=2000, b=400, column=400)
    beam.stirrups(stations(100, 1900, 600), size, cover)
    beam.bars("top", 2, 5, ends, 2340, cover=cover, stirrup=size, hooks=hooks)
    return scene


def slab_scene(cover=20, **options):
    scene = Scene()
    scene.slab("L-1", box(0, 0, 3000, 2000), 3000, 150, **options)
    scene.mat("L-1", (50, 100, 2950, 1900), 2850 + cover + 6, "x", 600, 12.0)
    return scene


@pytest.mark.parametrize(
    ("cover", "code", "status"),
    [(45, "nsr-10", "pass"), (40, "nsr-10", "pass"), (38, "nsr-10", "fail"), (38, "nsr-98", "review")],
)
def test_a_beams_stirrups_need_40(cover, code, status):
    result = cover_of(beam_scene(cover), code=code)
    assert told(result) == (status, cover, 40)
    assert any("interior is assumed" in assumption for assumption in result.assumptions)


@pytest.mark.parametrize(
    ("exposure", "size", "limit"),
    [("weather", 5, 40), ("weather", 6, 50), ("earth", 6, 50), ("cast-against-earth", 3, 75)],
)
def test_exposure_and_size_set_the_limit(exposure, size, limit):
    config = f'[[members]]\nmatch = {{ name = "VG-1" }}\nexposure = "{exposure}"'
    result = cover_of(beam_scene(45, size=size), config=config)
    assert told(result) == ("pass" if limit <= 45 else "fail", 45, limit)


def test_a_top_face_is_not_cast_against_earth():
    scene = Scene()
    scene.beam("VG-1", (0, 0, 0), (2000, 0, 0)).stirrups([500, 1500], outside=(-75, -175, 75, 210))
    assert cover_of(scene, config='[defaults]\nexposure = "cast-against-earth"').status == "pass"


@pytest.mark.parametrize(("cover", "status"), [(25, "pass"), (20, "pass"), (18, "fail")])
def test_a_slabs_bars_need_20(cover, status):
    assert told(cover_of(slab_scene(cover), "L-1")) == (status, cover, 20)


def test_a_mesh_wire_counts():
    scene = slab_scene()
    scene.mesh("L-1", (50, 50, 2950, 1950), z=2979, spacing=600, size=6.0)
    assert told(cover_of(scene, "L-1")) == ("fail", 12, 20)


@pytest.mark.parametrize("hooks", [0, 90, 180])
@pytest.mark.parametrize(("end", "cover"), [(-375, 25), (-460, -60)])
def test_a_bars_end_is_measured_to_the_far_face_of_the_column(hooks, end, cover):
    result = cover_of(beam_scene(ends=end, hooks=hooks))
    assert told(result) == ("fail", cover, 40)
    assert len(result.bars) == 2
    assert result.location.dimension_mm[1][0] == pytest.approx(-400)


def test_steel_in_the_air_fails_in_both_editions():
    assert told(cover_of(beam_scene(-15), code="nsr-98")) == ("fail", -15, 40)


def test_a_bar_end_is_told_apart_from_stirrups_that_lack_less():
    report = check_scene(beam_scene(30, ends=-390), code="nsr-10", select=["cover"])
    assert sorted(round(result.measured) for result in results_of(report, "cover", "VG-1")) == [10, 30]


def test_a_bar_in_the_air_off_a_corner_is_found():
    scene = beam_scene()
    scene.members["VG-1"].bar(200 + 12, -250 - 16, 100, 1900, 10.0)
    assert told(cover_of(scene)) == ("fail", -25, 40)


@pytest.mark.parametrize(
    ("slab", "status", "cover"),
    [(None, "fail", 10), ((0, 50), "pass", 40), ((0, 20), "fail", 30), ((1000, 50), "fail", 10)],
)
def test_a_face_under_a_slab_is_no_outer_surface(slab, status, cover):
    scene = Scene()
    portal(scene, span=2000)[0].stirrups([500, 1500], outside=(-110, -210, 110, 240))
    if slab:
        scene.slab("L-1", box(slab[0], -1000, 2000, 1000), 3000 + slab[1], slab[1])
    assert told(cover_of(scene)) == (status, cover, 40)


@pytest.mark.parametrize(("gap", "status"), [(25, "pass"), (50, "fail")])
def test_a_beam_that_is_set_back_from_its_column_still_meets_it(gap, status):
    scene = Scene()
    scene.column("C-1", (-200 - gap, 0, -3000))
    scene.beam("VG-1", (0, 0, 0), (2000, 0, 0)).bars("top", 2, 5, -300, 1950)
    assert cover_of(scene).status == status


def test_a_bar_is_judged_where_it_leaves_the_beams_that_cover_its_ends():
    scene = slab_scene(10)
    for n, x in enumerate((150, 1500, 2850)):
        scene.beam(f"VG-{n}", (x, 0, 2850), (x, 2000, 2850))
    assert told(cover_of(scene, "L-1")) == ("fail", 10, 20)


@pytest.mark.parametrize("rotation", [0, 31])
@pytest.mark.parametrize(("edge", "cover"), [(1026, 20), (1016, 10), (950, None)])
def test_a_small_opening_has_faces_too(rotation, edge, cover):
    scene = Scene()
    scene.slab("L-1", box(0, 0, 6000, 2000), 0, 150, openings=[box(1130, edge, 1230, edge + 100)])
    scene.bar([(50, 1000, -75), (5950, 1000, -75)], 12.0)
    result = cover_of(scene, "L-1", write={"rotation": rotation, "origin": (8e8, 1e9, 0)})
    assert result.measured < 0 if cover is None else result.measured == pytest.approx(cover, abs=0.2)


@pytest.mark.parametrize("modelled_as", ["joists", "one-body", "voids", "fillers"])
def test_a_rib_needs_20_however_it_is_modelled(modelled_as):
    scene = Scene()
    floor = ribbed_floor(scene, modelled_as=modelled_as, span=2500, ribs=4, cross_ribs=0)
    floor.ribs[1].bar(60 - 12 - 5, -150, -100, 2600, 10.0)
    member = "VT-2" if modelled_as == "joists" else "L-1"
    assert told(cover_of(scene, member)) == ("fail", 12, 20)


@pytest.mark.parametrize(("cover", "status"), [(40, "pass"), (38, "fail")])
@pytest.mark.parametrize("facets", [0, 16])
def test_a_round_column_is_not_judged_by_its_facets(facets, cover, status):
    scene = Scene()
    column = scene.column("C-1", height=1000, section=circle(900))
    column.spiral(75, start=300, end=700, cover=cover)
    if facets:
        column.part.solids = [_faceted_cylinder(450, 1000, facets)]
    assert told(cover_of(scene, "C-1")) == (status, cover, 40)


def _faceted_cylinder(radius, height, facets):
    turn = 1j ** (4 / facets)
    ring = [((radius * turn**n).real, (radius * turn**n).imag) for n in range(facets)]
    return block(ring, 0, height)


@pytest.mark.parametrize(("footing", "status"), [(False, "review"), (True, "pass")])
def test_starters_under_a_column_need_its_footing(footing, status):
    scene = Scene()
    column = scene.column("C-1")
    column.bars("around", 4, 6, start=-300)
    column.stirrups([-200, 500, 2500])
    if footing:
        scene.footing("Z-1", (0, 0, 0))
    assert cover_of(scene, "C-1").status == status


def test_a_member_without_bars_is_not_checked_and_a_footing_is_out_of_scope():
    scene = beam_scene()
    scene.footing("Z-1", (-200, 0, 0))
    scene.mat("Z-1", (-900, -700, 500, 700), -495, "x", 600, 4)
    report = check_scene(scene, select=["cover"])
    assert [result.status for result in results_of(report, "cover", "C-1")] == ["not_checked"]
    assert results_of(report, "cover", "Z-1") == []


def test_bars_far_from_every_face_pass():
    scene = Scene()
    scene.beam("VG-1", (0, 0, 0), (2000, 0, 0), 600, 600).bar(0, 0, 300, 1700)
    result = cover_of(scene)
    assert (result.status, result.measured) == ("pass", None)


@pytest.mark.parametrize("seed", range(4))
def test_any_straight_bar_in_a_block_has_the_cover_of_a_cylinder(seed):
    chance, scene, least = random.Random(seed), Scene(), {}
    for n in range(12):
        low, high = (5000 * n, -150, -500), (5000 * n + 2000, 150, 0)
        scene.beam(f"VG-{n}", (low[0], 0, 0), (high[0], 0, 0))
        a, b = (
            (low[0] + chance.uniform(*along), chance.uniform(-165, 165), chance.uniform(-480, -20))
            for along in ((-20, 90), (1900, 2020))
        )
        scene.members[f"VG-{n}"].bent([[scene.members[f"VG-{n}"].axes.local(p) for p in (a, b)]], 20.0)
        radii = [10 * math.sqrt(1 - ((p - q) / math.dist(a, b)) ** 2) for p, q in zip(a, b, strict=True)]
        least[f"VG-{n}"] = min(
            min(end[i] - low[i], high[i] - end[i]) - radii[i] for end in (a, b) for i in range(3)
        )
    write = {"rotation": chance.uniform(0, 360), "origin": (7e8, 1e9, 2e6)}
    report = check_scene(scene, code="nsr-10", select=["cover"], write=write)
    assert {result.name: result.measured for result in report.results} == pytest.approx(least, abs=0.3)


def test_a_bar_may_run_into_a_member_that_could_not_be_read():
    scene = beam_scene()
    scene.members["C-1"].part.solids = []
    assert cover_of(scene).status == "review"
