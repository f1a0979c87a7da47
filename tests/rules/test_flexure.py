"""Flexural strength, against the rectangular block by hand."""

import numpy as np
import pytest
import shapely

from ifccheck.mechanics.bending import BOTTOM, LEFT, TOP, nominal_moment
from ifccheck.mechanics.layers import Outline, Reading, bending_curves, heights_of
from ifccheck.mechanics.section import Steel, block_factor, reinforced_section
from sample_models import Scene, box, polygon, portal, stations
from tests.support.checking import only_result
from tests.support.forces import INCREASING, D, along, close, figures, framed, lone, table
from tests.support.verdicts import EDITIONS, results_for

RULE = "flexural-strength"


def by_hand(bars, b=300, d=D):
    force = bars * 284 * 420
    return 0.9 * force * (d - force / (2 * 0.85 * 28 * b)) / 1e6


@pytest.mark.parametrize("code", EDITIONS)
@pytest.mark.parametrize(("share", "status"), [(0.99, "pass"), (1.0, "pass"), (1.01, "fail")])
def test_a_moment_against_the_design_strength(code, share, status):
    result = only_result(framed(top=0), RULE, forces=table({"M3": share * by_hand(3)}), code=code)
    assert (result.status, result.limit, result.unit) == (status, close(by_hand(3)), "kN·m")
    assert (result.measured, result.combination) == (close(share * by_hand(3)), "U1")


def test_a_negative_moment_needs_top_bars():
    forces = table({"M3": 100}, {"case": "U2", "M3": -100})
    assert only_result(framed(), RULE, forces=forces).status == "pass"
    result = only_result(framed(top=0), RULE, forces=forces)
    assert (result.status, result.combination) == ("fail", "U2")


def test_a_slab_is_a_flange_in_compression_only():
    scene = framed(top=0, bottom=4)
    scene.slab("L-1", box(0, -2000, 4000, 2000), top=3000, thickness=100)
    result = only_result(scene, RULE, forces=table({"M3": 100}))
    assert (result.limit, figures(result)["bf"]) == (close(by_hand(4, b=1000)), 1000)
    scene = framed(top=4, bottom=0)
    scene.slab("L-1", box(0, -2000, 4000, 2000), top=3000, thickness=100)
    assert only_result(scene, RULE, forces=table({"M3": -100})).limit == close(by_hand(4))


def test_an_isolated_flange_counts_up_to_four_webs():
    outline = [
        (-100, -250),
        (100, -250),
        (100, 130),
        (700, 130),
        (700, 250),
        (-700, 250),
        (-700, 130),
        (-100, 130),
    ]
    scene, beam = lone(6000, section=polygon(outline))
    beam.bars_at([(y, 250 - D) for y in (-50, 0, 50)], size=6)
    assert only_result(scene, RULE, forces=table({"M3": 100})).limit == close(by_hand(3, b=800))


@pytest.mark.parametrize(
    ("code", "factor"), [("nsr-98", 0.9), ("nsr-10", 0.65 + 0.25 * (0.003614 - 0.002) / 0.003)]
)
def test_phi_falls_with_the_tensile_strain_in_nsr_10(code, factor):
    """c = 2889.6·420/(0.85·28·300·0.85) = 200 mm, so εt = 0.003·(441 − 200)/200."""
    scene, beam = lone()
    beam.bars_at([(y, 250 - D) for y in (-90, -30, 30, 90)], size=30.33)
    result = only_result(scene, RULE, forces=table({"M3": 100}), code=code)
    assert figures(result)["φ"] == close(factor)


def test_axial_tension_takes_from_the_moment():
    force = 3 * 284 * 420 - 90e3 / 0.9
    moment = 0.9 * (force * (250 - force / (2 * 0.85 * 28 * 300)) + 3 * 284 * 420 * (D - 250)) / 1e6
    assert only_result(framed(top=0), RULE, forces=table({"M3": 60, "P": 90})).limit == close(moment)
    pulled = results_for(framed(), RULE, forces=table({"P": 700}))
    assert [(result.status, result.limit) for result in pulled] == [("fail", close(0.9 * 6 * 284 * 0.42))]


def with_extra_bars(start, end):
    scene = framed(top=0, bottom=2)
    scene.members["VG-1"].bars_at([(-30, 250 - D), (30, 250 - D)], start, end, 6)
    return scene


def test_a_bar_counts_only_as_far_as_it_is_developed():
    forces = table(*along(M3=[0, 60, 170, 60, 0]))
    assert only_result(with_extra_bars(600, 3400), RULE, forces=forces).limit == close(by_hand(4))
    short = only_result(with_extra_bars(1750, 2250), RULE, forces=forces)
    assert short.status == "fail"
    assert by_hand(2) - 1 < short.limit < by_hand(3.2)


def test_a_cut_off_between_stations_is_found():
    forces = table(*along(M3=[0, 170, 0], V2=[-170, 0, 170]))
    assert only_result(with_extra_bars(200, 3800), RULE, forces=forces).status == "pass"
    assert only_result(with_extra_bars(900, 3100), RULE, forces=forces).status == "review"
    assert only_result(with_extra_bars(1300, 2700), RULE, forces=forces).status == "fail"


def test_a_peak_between_two_stations_is_no_silent_pass():
    result = only_result(framed(), RULE, forces=table(*along(M3=[0, 0], V2=[-200, 200])))
    assert (result.status, result.measured) == ("review", close(100 * 4**2 / 8))


@pytest.mark.parametrize(("lap", "status"), [(900, "pass"), (200, "fail")])
def test_lapped_bars_count_once_and_a_short_lap_less(lap, status):
    scene = framed(top=0, bottom=0)
    for y, start, end in ((90, -200, 2000 + lap / 2), (70.9, 2000 - lap / 2, 4200)):
        scene.members["VG-1"].bars_at([(-y, 250 - D), (y, 250 - D)], start, end, 6)
    result = only_result(scene, RULE, forces=table({"M3": 80}))
    assert result.status == status
    assert status == "fail" or result.limit == close(by_hand(2))


def test_bars_that_are_not_anchored_fail_at_a_station_and_need_review_without_one():
    scene = framed(top=0)
    scene.members["VG-1"].bars("top", 3, 6, -150, 4150)
    assert only_result(scene, RULE, forces=table(*along(M3=[-100, 0, -100]))).status == "fail"
    assert only_result(scene, RULE, forces=table({"M3": -100})).status == "review"


def test_a_haunch_is_stronger_where_it_is_deeper():
    scene = Scene()
    beam, *_ = portal(scene, span=4000, column=500, depths=[(0, 700), (1500, 500), (4000, 500)])
    beam.stirrups(stations(1550, 3950, 200))
    beam.bars("top", 3, 6, -440, 4440, hooks=90)
    result = only_result(scene, RULE, forces=table(*along(M3=[-180, -60, 0, 0, 0])), config=INCREASING)
    assert (result.status, result.limit) == ("pass", pytest.approx(by_hand(3, d=D + 200), rel=0.02))


def test_a_sideways_moment_is_not_ignored():
    statuses = [
        only_result(framed(), RULE, forces=table({"M3": m3, "M2": m2})).status
        for m3, m2 in ((60, 20), (120, 40), (0, 150))
    ]
    assert statuses == ["pass", "review", "fail"]


def test_an_unknown_fc_is_a_range():
    scene, beam = lone(material="Concreto")
    beam.bars("bottom", 4, 6)
    assert only_result(scene, RULE, forces=table({"M3": by_hand(4)})).status == "review"


def test_without_its_data_a_beam_is_not_checked():
    assert only_result(framed(), RULE, forces=table({"V2": 1}, without=["M3"])).status == "not_checked"
    assert only_result(framed(), RULE, forces=table({"P": -1}, member="C-1")).status == "not_checked"
    assert only_result(framed(top=0, bottom=0), RULE, forces=table({"M3": 1})).status == "not_checked"


@pytest.mark.parametrize("side", [TOP, BOTTOM, LEFT])
def test_many_sections_at_once_agree_with_one_at_a_time(side):
    region = shapely.box(-150, -300, 150, 200) | shapely.box(-500, 200, 500, 300)
    y, z = np.array([(-90, -240), (90, -240), (0, -180), (-90, 0), (-90, 240), (90, 240)], dtype=float).T
    areas = np.random.default_rng(1).uniform(100, 900, (6, len(y)))
    outline = Outline(region, float(heights_of(side, *np.array(region.centroid.coords[0]))))
    curves = bending_curves([outline], side, heights_of(side, y, z)[None], areas, np.full(len(y), 420.0), 35)
    loads = np.linspace(-2e5, 2e6, 6)
    sections = [
        reinforced_section(
            region, [Steel(*bar, 420) for bar in zip(y, z, row, strict=True)], 35, block_factor(35)
        )
        for row in areas
    ]
    singly = [
        nominal_moment(section, side, load).moment for section, load in zip(sections, loads, strict=True)
    ]
    assert Reading(curves.n, loads[None]).of(curves.moment)[0].tolist() == close(singly)


def test_a_bar_above_the_concrete_carries_nothing():
    scene = framed(top=0)
    scene.members["VG-1"].bars_at([(-60, 270), (60, 270)], size=8)
    assert only_result(scene, RULE, forces=table({"M3": 100})).limit == close(by_hand(3))


def test_bars_that_stop_short_of_the_support_give_a_strength_of_zero():
    scene = Scene()
    beam, *_ = portal(scene, span=4000, column=500)
    beam.bars("top", 3, 6, 40, 3960)
    result = only_result(scene, RULE, forces=table(*along(M3=[-50, 0, -50])))
    assert (result.status, result.limit) == ("fail", 0)
    assert "maximum of 0 kN·m" in result.message


@pytest.mark.parametrize(("code", "factor"), [("nsr-98", 0.80 * 0.70), ("nsr-10", 0.75 * 0.65)])
def test_a_compressed_beam_has_the_axial_cap_of_a_tied_column(code, factor):
    cap = factor * (0.85 * 28 * (300 * 500 - 6 * 284) + 420 * 6 * 284) / 1e3
    under, over = (
        only_result(framed(), RULE, forces=table({"P": -share * cap, "M3": 5}), code=code)
        for share in (0.99, 1.01)
    )
    assert (under.status, over.status, over.limit) == ("pass", "fail", close(cap))
