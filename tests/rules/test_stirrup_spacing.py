"""The beam is 300 x 500 with No. 3 stirrups and No. 6 bars under 40 of cover: d = 440.95."""

import pytest

from sample_models import Scene, portal, stations
from tests.support.checking import only_result
from tests.support.verdicts import EDITIONS, expected, results_for, verdict

RULE = "stirrup-spacing"
HALF_D = 440.95 / 2


def beam_with(at, faces=("top", "bottom"), h=500, span=3000):
    scene = Scene()
    beam, _, _ = portal(scene, span=span, h=h)
    beam.stirrups(at)
    for face in faces:
        beam.bars(face, 2, 6, -300, span + 300)
    return scene


def with_gap(gap, start=1250):
    return [*stations(50, start, 200), *stations(start + gap, 2950, 200, even=True)]


@pytest.mark.parametrize(("code", "clause"), [("nsr-98", "C.11.5.4.1"), ("nsr-10", "C.11.4.5.1")])
@pytest.mark.parametrize(("gap", "status"), [(215, "pass"), (HALF_D, "pass"), (223, "fail")])
def test_each_gap_is_at_most_half_of_d(code, clause, gap, status):
    result = only_result(beam_with(with_gap(gap)), RULE, code=code)
    assert verdict(result) == expected(status, gap, HALF_D)
    assert result.clause == clause
    assert result.location.stations_mm == pytest.approx((1250, 1250 + gap), abs=0.2)


@pytest.mark.parametrize(("spacing", "status"), [(600, "pass"), (610, "fail")])
def test_a_deep_beam_is_held_to_600(spacing, status):
    result = only_result(beam_with(stations(50, 2950, spacing), h=1500), RULE)
    assert verdict(result) == expected(status, spacing, 600)


def test_wide_gaps_in_a_row_are_one_result_and_those_apart_are_two():
    assert len(results_for(beam_with(stations(50, 2950, 290)), RULE)) == 1
    apart = [50, 350, *stations(550, 2550, 200), 2950]
    assert sorted(r.measured for r in results_for(beam_with(apart), RULE)) == pytest.approx([300, 400])


@pytest.mark.parametrize("code", EDITIONS)
@pytest.mark.parametrize(("dissipation", "status"), [("dmi", "review"), ("dmo", "fail")])
@pytest.mark.parametrize(("at", "bare"), [([], 3000), (with_gap(1300, start=850), 1300)])
def test_a_stretch_without_stirrups_fails_only_in_a_seismic_frame(code, dissipation, status, at, bare):
    result = only_result(beam_with(at), RULE, code=code, dissipation=dissipation)
    assert verdict(result) == expected(status, bare, HALF_D)


def test_stirrups_that_start_far_from_the_support_need_review():
    assert verdict(only_result(beam_with(stations(550, 2950, 200)), RULE)) == expected("review", 550, HALF_D)


@pytest.mark.parametrize(("h", "status"), [(250, "not_applicable"), (260, "review")])
def test_a_shallow_beam_may_go_without_stirrups(h, status):
    assert only_result(beam_with([], h=h), RULE).status == status


@pytest.mark.parametrize(("spacing", "status"), [(190, "pass"), (215, "review"), (240, "fail")])
def test_without_bars_a_verdict_holds_for_any_plausible_d(spacing, status):
    result = only_result(beam_with(stations(50, 2950, spacing), faces=()), RULE)
    assert (result.status, result.measured) == (status, pytest.approx(spacing))
    assert any("No longitudinal bar gives d" in note for note in result.assumptions)


@pytest.mark.parametrize(("start", "status"), [(250, "review"), (1250, "pass")])
def test_near_a_support_either_face_may_be_in_tension(start, status):
    scene = beam_with([*stations(50, start, 100), *stations(start + 215, 2950, 190, even=True)], ["bottom"])
    scene.members["VG-1"].bars("top", 2, 6, -300, 3300, inward=50)  # d/2 = 195.5
    assert only_result(scene, RULE).status == status


@pytest.mark.parametrize(("spacing", "status"), [(430, "pass"), (450, "fail")])
def test_stirrups_at_45_degrees_may_be_twice_as_far_apart(spacing, status):
    scene = beam_with([])
    u = [(205, -105, 205), (-205, -105, -205), (-205, 105, -205), (205, 105, 205)]
    paths = [[(x + at, y, z) for x, y, z in u] for at in stations(1500 - 3 * spacing, 2990, spacing)]
    scene.members["VG-1"].bent(paths, 3, bend=38)
    assert verdict(only_result(scene, RULE)) == expected(status, spacing, 440.95)


def test_a_beam_without_steel_is_not_checked():
    assert only_result(beam_with([], faces=()), RULE).status == "not_checked"


@pytest.mark.parametrize("between", ["low hoops", "level ties"])
def test_ties_that_do_not_cross_the_web_are_no_stirrups(between):
    scene = beam_with(stations(100, 2900, 400))
    beam, at = scene.members["VG-1"], stations(300, 2700, 400)
    if between == "low hoops":
        beam.stirrups(at, outside=(-110, -210, 110, -60))
    else:
        beam.crossties(at, z=0)
    assert verdict(only_result(scene, RULE)) == expected("fail", 400, HALF_D)
