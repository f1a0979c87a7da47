"""f'c is 28 and fy 420. The lengths for a No. 8 are those of a published example."""

import pytest

from sample_models import Scene, box, portal, stations
from tests.support.checking import only_result
from tests.support.verdicts import EDITIONS, expected, results_for, verdict

RULE = "bar-anchorage"
LD_TOP, LDH = 1.3 * 733.1, 483.9
LDH_OF_NO_4 = 0.7 * LDH / 2


def framed(top=None, bottom=300, hooks=90, column=1100, y=70):
    """Two No. 8 above and two No. 4 below, which enter both columns by so much."""
    scene = Scene()
    beam, _, _ = portal(scene, span=3000, h=600, column=column)
    if top is not None:
        beam.bars_at([(-y, 230), (y, 230)], -top, 3000 + top, 8, hooks=hooks)
    beam.bars_at([(-y, -230), (y, -230)], -bottom, 3000 + bottom, 4, hooks=90)
    return scene


def judged(scene, code="nsr-10", **options):
    return only_result(scene, RULE, code=code, **options)


@pytest.mark.parametrize(("beyond", "status"), [(20, "pass"), (0, "pass"), (-3, "fail")])
@pytest.mark.parametrize(("hooks", "limit"), [(0, LD_TOP), (90, 0.7 * LDH), (180, 0.7 * LDH)])
def test_top_bars_are_developed_at_the_face(hooks, limit, beyond, status):
    result = judged(framed(limit + beyond, hooks=hooks))
    assert verdict(result) == expected(status, limit + beyond, limit)
    assert result.clause == "C.12.12.1"


def test_the_same_fault_at_both_ends_is_one_result_and_different_ones_are_two():
    assert "at 2 supports" in judged(framed(300)).message
    scene = framed()
    scene.members["VG-1"].bar(0, 230, -300, 3250, 8, hooks=90)
    assert sorted(r.measured for r in results_for(scene, RULE)) == pytest.approx([250, 300], abs=0.2)


def test_a_hook_without_50_of_cover_behind_it_gets_no_reduction():
    assert verdict(judged(framed(410, column=450))) == expected("fail", 410, LDH)


def test_close_column_ties_shorten_a_hook():
    scene = framed(280, column=450)
    for name in ("C-1", "C-2"):
        scene.members[name].stirrups(stations(2400, 2960, 70))
    assert verdict(judged(scene)) == expected("pass", 280, 271)


def test_what_sticks_out_of_the_concrete_does_not_count():
    assert verdict(judged(framed(1200, hooks=0, column=400))) == expected("fail", 400, LD_TOP)


@pytest.mark.parametrize(("length", "status"), [(335, "review"), (320, "fail")])
def test_under_nsr_98_a_narrow_miss_needs_review(length, status):
    assert verdict(judged(framed(length), "nsr-98")) == expected(status, length, 0.7 * LDH)


@pytest.mark.parametrize(
    ("code", "dissipation", "length", "status", "limit"),
    [
        ("nsr-98", "dmi", 150, "pass", 150),
        ("nsr-98", "dmi", 147, "fail", 150),
        ("nsr-10", "dmi", 147, "fail", 150),
        ("nsr-10", "dmi", 160, "review", LDH_OF_NO_4),
        ("nsr-10", "dmo", 160, "fail", LDH_OF_NO_4),
        ("nsr-10", "dmo", 170, "pass", LDH_OF_NO_4),
    ],
)
def test_bottom_bars_enter_150_and_are_developed_in_a_seismic_frame(code, dissipation, length, status, limit):
    result = judged(framed(bottom=length), code, dissipation=dissipation)
    assert verdict(result) == expected(status, length, limit)


@pytest.mark.parametrize(("cut_off", "status"), [(6, "pass"), (7, "fail")])
def test_a_quarter_of_the_bottom_steel_reaches_the_support(cut_off, status):
    scene = framed(y=100)
    scene.members["VG-1"].bars_at([(27 * i - 81, -200) for i in range(cut_off)], 600, 2400, 4)
    assert judged(scene).status == status


def test_a_des_joint_is_left_to_its_own_rule():
    assert judged(framed(200), dissipation="des").status == "not_applicable"


def test_short_top_bars_on_a_girder_may_belong_to_a_simple_support():
    scene = Scene()
    beam = scene.beam("VS-1", (0, 0, 3000), (3000, 0, 3000), 250, 400)
    for n, x in enumerate((-150, 3150)):
        scene.beam(f"VG-{n}", (x, -2000, 3000), (x, 2000, 3000), 300, 600)
        for y in (-2200, 2200):
            scene.column(f"C-{n}{y}", (x, y, 0))
    beam.bars("top", 2, 4, -200, 3200)
    beam.bars("bottom", 2, 5, -200, 3200)
    result = only_result(scene, RULE, "VS-1")
    assert (result.status, result.measured) == ("review", pytest.approx(200))


@pytest.mark.parametrize(("back", "status"), [(1000, "pass"), (900, "fail")])
def test_a_cantilever_is_anchored_in_the_span_behind_it(back, status):
    scene = Scene()
    portal(scene, span=3000)
    scene.beam("VG-2", (3400, 0, 3000), (5000, 0, 3000)).bar(0, 170, -back, size=8)
    assert verdict(only_result(scene, RULE, "VG-2", code="nsr-10")) == expected(status, back, LD_TOP)


def test_bars_that_are_lapped_in_a_support_are_left_to_the_lap_rules():
    scene = Scene()
    beam, _, _ = portal(scene, span=3000)
    following = scene.beam("VG-2", (3400, 0, 3000), (6000, 0, 3000))
    scene.column("C-3", (6200, 0, 0))
    for z in (-170, 170):
        beam.bar(0, z, -340, 3250, 4, hooks=(90, 0))
        following.bar(13, z, -250, 2940, 4, hooks=(0, 90))
    assert [result.status for result in results_for(scene, RULE)] == ["pass", "pass"]
    assert results_for(scene, "lap-length")[0].status == "fail"


def test_a_beam_with_no_support_or_no_bars_is_not_checked():
    scene = Scene()
    scene.beam("VG-9", (0, 9000, 3000), (3000, 9000, 3000)).bars("bottom")
    portal(scene, span=3000)[0].stirrups(stations(50, 2950, 200))
    assert [result.status for result in results_for(scene, RULE)] == ["not_checked"] * 2


def slab_on_walls(bottom=160, top=None, walls=True):
    scene = Scene()
    scene.slab("L-1", box(-350, 0, 3350, 2000), 3000, 200)
    for x in (-175, 3175) if walls else ():
        scene.wall(f"M{x}", (x, 0, 0), (x, 2000, 0), 2800, 350)
    scene.mat("L-1", (-bottom, 50, 3000 + bottom, 1950), 2840, "x", 300, 3)
    if top:
        scene.mat("L-1", (-top, 50, 3000 + top, 1950), 2960, "x", 300, 3)
    return scene


@pytest.mark.parametrize(("code", "clause"), [("nsr-98", "C.13.5.3"), ("nsr-10", "C.13.3.3")])
@pytest.mark.parametrize(("length", "status"), [(160, "pass"), (150, "pass"), (147, "fail")])
def test_the_bottom_bars_of_a_slab_enter_150(code, clause, length, status):
    result = judged(slab_on_walls(length), code)
    assert (*verdict(result), result.clause) == (*expected(status, length, 150), clause)


@pytest.mark.parametrize("code", EDITIONS)
@pytest.mark.parametrize(("length", "status"), [(300, "pass"), (280, "fail")])
def test_the_top_bars_of_a_slab_are_developed(code, length, status):
    assert verdict(judged(slab_on_walls(200, length), code)) == expected(status, length, 300)


def test_a_slab_whose_bars_stop_far_from_the_edge_does_not_pass():
    assert judged(slab_on_walls(-400)).status == "not_checked"


def test_a_slab_with_no_supported_edge_is_out_of_scope():
    assert judged(slab_on_walls(walls=False)).status == "not_applicable"
