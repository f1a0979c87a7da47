"""C-1 is 400 x 400, so 0.005·Ag = 800 mm², with eight No. 6. f'c is 28 MPa and fy 420 MPa."""

import pytest

from sample_models import Scene, portal
from tests.support.checking import only_result
from tests.support.verdicts import EDITIONS, expected, results_for, verdict

RULE = "bar-anchorage"
LDH = 0.7 * 0.24 * 420 * 19.1 / 28**0.5


def on_footing(start=40, hooks=0, mat=True):
    scene = Scene()
    column = scene.column("C-1")
    column.bars("around", 8, 6, start, hooks=(hooks, 0))
    scene.footing("Z-1", (0, 0, 0), thickness=700)
    if mat:
        scene.mat("Z-1", (-670, -670, 670, 670), -615, "x", 300, 5)
    return scene


def judged(scene, code="nsr-10"):
    return only_result(scene, RULE, "C-1", code=code)


@pytest.mark.parametrize("code", EDITIONS)
@pytest.mark.parametrize(("mat", "status"), [(True, "fail"), (False, "review")])
def test_a_cage_that_stops_above_its_footing(mat, status, code):
    assert verdict(judged(on_footing(mat=mat), code)) == expected(status, 0, 800)


@pytest.mark.parametrize(
    ("length", "hooks", "status", "limit"),
    [
        (LDH, 90, "pass", LDH),
        (LDH - 5, 90, "review", LDH),
        (145, 90, "fail", 800),
        (195, 0, "fail", 800),
        (400, 0, "review", 0.8 * 420 * 19.1 / (1.1 * 28**0.5 * 2.5)),
    ],
)
def test_the_length_in_the_footing(length, hooks, status, limit):
    result = judged(on_footing(-length, hooks))
    assert (result.status, result.limit) == (status, pytest.approx(limit, abs=0.2))


@pytest.mark.parametrize(("code", "status"), [("nsr-10", "fail"), ("nsr-98", "review")])
def test_a_des_column_is_developed_in_tension(code, status):
    result = only_result(on_footing(-200, 90), RULE, "C-1", code=code, dissipation="des")
    assert verdict(result) == expected(status, 200, LDH)


@pytest.mark.parametrize(("count", "size", "status"), [(8, 6, "pass"), (4, 6, "review"), (4, 4, "fail")])
def test_starters_stand_in_for_the_bars(count, size, status):
    scene = on_footing()
    scene.members["C-1"].bars("around", count, size, -590, 800, cover=60, hooks=(90, 0))
    assert judged(scene).status == status


def test_one_starter_too_few_needs_review():
    scene = Scene()
    column = scene.column("C-1")
    column.bars("around", 12, 6)
    scene.footing("Z-1", (0, 0, 0))
    scene.remove(column.bars("around", 12, 6, -400, 800, cover=60, hooks=(90, 0))[0])
    assert judged(scene).status == "review"


def test_bars_that_dip_into_the_footing_beside_full_starters_are_no_fault():
    scene = on_footing(-250)
    scene.members["C-1"].bars("around", 8, 6, -590, 800, cover=60, hooks=(90, 0))
    assert judged(scene).status == "pass"


def test_a_hook_in_the_ground_beam_is_not_in_the_footing():
    scene = on_footing(40, 90)
    scene.beam("VA-1", (200, 0, 400), (3000, 0, 400), 300, 400)
    assert verdict(judged(scene)) == expected("fail", 0, 800)


def test_a_column_with_no_footing_and_no_floor_has_no_end_to_judge():
    scene = Scene()
    scene.column("C-1").bars("around", 8, 6)
    assert {result.status for result in results_for(scene, RULE, "C-1", code="nsr-10")} <= {"not_applicable"}


@pytest.mark.parametrize(("end", "status"), [(2460, "review"), (2550, "review"), (2960, "pass")])
def test_bars_enter_the_last_floor(end, status):
    scene = Scene()
    _, column, _ = portal(scene, h=500, height=3000)
    column.bars("around", 8, 6, end=end)
    assert judged(scene).status == status


def test_a_foundation_slab_that_a_column_passes_through_is_not_its_footing():
    scene = Scene()
    scene.column("C-1", (0, 0, -1500), 4500).bars("around", 8, 6)
    scene.footing("Z-1", (0, 0, 0), thickness=300)
    assert not results_for(scene, RULE, "C-1", code="nsr-10")
