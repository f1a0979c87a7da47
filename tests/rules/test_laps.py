"""With ample cover and spacing, ld = fy ψt ψs db / (1.1 · 2.5 √f'c); f'c is 28 and fy 420."""

import pytest

from sample_models import Scene, box, circle, diameter_of, stations
from tests.support.checking import only_result
from tests.support.verdicts import EDITIONS, expected, results_for, verdict

LD = 733.1  # of a No. 8, as in a published example
CLASS_B = 1.3 * LD


def beam_with(lap, size=8, other=None, z=-170, offset=None, unlapped=0, **options):
    """Two laps side by side, in a beam wide enough for the full confinement term."""
    scene = Scene()
    beam = scene.beam("VG-1", (0, 0, 3000), (6000, 0, 3000), b=900, **options)
    other = other or size
    offset = (diameter_of(size) + diameter_of(other)) / 2 if offset is None else offset
    for side in (-1, 1):
        beam.bar(side * 370, z, 40, 2500 + lap, size)
        beam.bar(side * (370 - offset), z, 2500, 5960, other)
    beam.bars_at([(-60, z), (60, z)][:unlapped], size=size)
    return scene


def column_with(lap, size=8, other=None, ties=300, **options):
    scene = Scene()
    column = scene.column("C-1", height=3500, **{"b": 500, "h": 500, **options})
    other = other or size
    step = (diameter_of(size) + diameter_of(other)) / 2
    for y, z in ((0, 1), (0, -1), (1, 0), (-1, 0)):
        column.bar(y * 170, z * 170, 40, 1000 + lap, size)
        column.bar(y * (170 - step), z * (170 - step), 1000, 3460, other)
    if ties:
        column.stirrups(stations(50, 3450, ties))
    return scene


def length(scene, code="nsr-10", **options):
    return verdict(only_result(scene, "lap-length", code=code, **options))


@pytest.mark.parametrize(("lap", "status"), [(1000, "pass"), (CLASS_B, "pass"), (950, "fail")])
def test_where_all_bars_are_lapped_class_b_is_needed(lap, status):
    result = only_result(beam_with(lap), "lap-length", code="nsr-10")
    assert verdict(result) == expected(status, lap, CLASS_B)
    assert result.clause == "C.12.15.1"
    assert len(result.bars) == 4


@pytest.mark.parametrize(
    ("lap", "unlapped", "status", "limit"),
    [(960, 2, "pass", CLASS_B), (LD, 2, "review", CLASS_B), (730, 2, "fail", LD), (800, 1, "fail", CLASS_B)],
)
def test_where_half_is_lapped_class_a_may_do(lap, unlapped, status, limit):
    assert length(beam_with(lap, unlapped=unlapped)) == expected(status, lap, limit)


@pytest.mark.parametrize(("lap", "status"), [(960, "pass"), (930, "review"), (920, "fail")])
def test_under_nsr_98_a_narrow_miss_of_the_borrowed_ld_needs_review(lap, status):
    assert length(beam_with(lap), "nsr-98") == expected(status, lap, CLASS_B)


def test_a_top_bar_needs_30_percent_more():
    assert length(beam_with(1000, z=170)) == expected("fail", 1000, 1.3 * CLASS_B)


def test_thin_cover_lengthens_the_lap():
    assert length(beam_with(1000, z=-205)) == expected("fail", 1000, CLASS_B * 2.5 / (45 / 25.4))


@pytest.mark.parametrize(("code", "limit"), [("nsr-10", 300), ("nsr-98", 390)])
def test_only_nsr_98_keeps_the_floor_of_ld(code, limit):
    assert length(beam_with(290, size=3), code) == expected("fail", 290, limit)


@pytest.mark.parametrize(
    ("code", "lap", "want"),
    [
        ("nsr-10", 735, ("pass", 735, LD)),
        ("nsr-10", 650, ("fail", 650, LD)),
        ("nsr-98", 650, ("review", 650, LD)),
        ("nsr-98", 500, ("fail", 500, 1.3 * 0.8 * LD * 19.1 / 25.4)),
    ],
)
def test_unequal_bars_also_need_ld_of_the_thicker(code, lap, want):
    assert length(beam_with(lap, size=6, other=8), code) == expected(*want)


@pytest.mark.parametrize(("lap", "status"), [(1110, "pass"), (1000, "review"), (840, "fail")])
def test_an_unknown_fc_may_be_from_21_to_35(lap, status):
    assert length(beam_with(lap, material="Concreto"))[0] == status


def test_bars_that_butt_fail_unless_a_coupler_joins_them():
    scene = beam_with(0, offset=0)
    assert length(scene) == expected("fail", 0, CLASS_B)
    for y in (-370, 370):
        scene.coupler(f"Acople {y}", (2440, y, 2580), (2560, y, 2580))
    assert length(scene) == expected("not_applicable")


def test_a_hook_adds_nothing_to_a_lap():
    scene = Scene()
    beam = scene.beam("VG-1", (0, 0, 3000), (6000, 0, 3000), b=400, h=600)
    beam.bar(0, -220, 40, 3500, 8, hooks=(0, 90))
    beam.bar(25.4, -220, 2500, 5960, 8)
    assert length(scene) == expected("fail", 1000 - 4 * 25.4, CLASS_B)


@pytest.mark.parametrize(
    ("z", "column", "reach", "dissipation", "status"),
    [
        (-170, 300, 250, "dmi", "review"),
        (-170, 300, 250, "dmo", "fail"),
        (-170, 250, 140, "dmi", "fail"),
        (170, 700, 500, "dmi", "review"),
        (170, 700, 400, "dmi", "fail"),
    ],
)
def test_bars_that_end_inside_a_support_may_be_anchored_there(z, column, reach, dissipation, status):
    """ld of a top No. 5 is 477."""
    scene = Scene()
    beam = scene.beam("VG-1", (0, 0, 3000), (3000, 0, 3000))
    scene.column("C-1", (3000 + column / 2, 0, 0), b=column)
    following = scene.beam("VG-2", (3000 + column, 0, 3000), (7000, 0, 3000))
    beam.bar(0, z, 40, 3000 + reach, 5)
    following.bar(16, z, -reach, size=5)
    worst = results_for(scene, "lap-length", code="nsr-10", dissipation=dissipation)[0]
    assert (worst.status, worst.measured) == (status, pytest.approx(2 * reach - column))


@pytest.mark.parametrize(
    ("code", "lap", "status", "limit"),
    [
        ("nsr-10", 755, "fail", 757.4),
        ("nsr-10", 757.4, "review", CLASS_B),
        ("nsr-10", CLASS_B, "pass", CLASS_B),
        ("nsr-98", 744, "fail", 0.07 * 420 * 25.4),
        ("nsr-98", 750, "review", CLASS_B),
    ],
)
def test_a_column_lap_may_be_in_compression(code, lap, status, limit):
    assert length(column_with(lap), code) == expected(status, lap, limit)


@pytest.mark.parametrize(
    ("code", "options", "limit"),
    [
        ("nsr-10", {"material": "Concreto f'c=17 MPa"}, 1009.9),
        ("nsr-98", {"material": "Concreto f'c=20 MPa"}, 0.07 * 420 * 25.4),
        ("nsr-10", {"ties": 189}, 628.6),
        ("nsr-10", {"ties": 192}, 757.4),
    ],
)
def test_weak_concrete_lengthens_a_compression_lap_and_ties_shorten_it(code, options, limit):
    """Two legs of No. 3 give 0.0015 h s up to s = 189."""
    assert length(column_with(500, **options), code) == expected("fail", 500, limit)


def test_a_spiral_shortens_a_compression_lap():
    scene = column_with(500, ties=None, section=circle(500))
    scene.members["C-1"].spiral(80, start=800, end=1700)
    assert length(scene) == expected("fail", 500, 568.1)


def test_in_a_seismic_frame_a_column_lap_is_in_tension():
    assert length(column_with(800), dissipation="dmo") == expected("fail", 800, CLASS_B)


def test_a_column_lap_meets_the_compression_length_where_that_is_the_longer():
    scene = column_with(540, size=6, material="Concreto f'c=42 MPa")  # Class B is 468
    assert length(scene, dissipation="dmo") == expected("fail", 540, 0.071 * 420 * 19.1)


@pytest.mark.parametrize(("lap", "status"), [(390, "pass"), (370, "fail")])
def test_the_laps_along_a_row_of_slab_bars_are_one_result(lap, status):
    scene = Scene()
    scene.slab("L-1", box(0, 0, 4000, 2000), 3000, 200)
    scene.mat("L-1", (30, 100, 2000 + lap, 1900), 2840, "x", 250, 4)
    scene.mat("L-1", (2000, 112.7, 3970, 1912.7), 2840, "x", 250, 4)
    assert length(scene) == expected(status, lap, 0.8 * CLASS_B / 2)


@pytest.mark.parametrize("code", EDITIONS)
@pytest.mark.parametrize(("size", "status"), [(10, "pass"), (11, "pass"), (40.0, "fail"), (14, "fail")])
def test_no_bar_above_no_11_is_lapped(code, size, status):
    result = only_result(beam_with(2000, size), "lap-bar-size", code=code)
    assert verdict(result) == expected(status, diameter_of(size), 35.8)


@pytest.mark.parametrize(
    ("other", "dissipation", "status"), [(11, "dmi", "review"), (14, "dmi", "fail"), (11, "dmo", "fail")]
)
def test_a_thick_column_bar_may_lap_a_thinner_one_in_compression(other, dissipation, status):
    assert only_result(column_with(1500, 14, other), "lap-bar-size", dissipation=dissipation).status == status


@pytest.mark.parametrize("code", EDITIONS)
@pytest.mark.parametrize(("beyond", "status"), [(-5, "pass"), (0, "pass"), (3, "fail")])
@pytest.mark.parametrize(("size", "limit"), [(8, 150), (6, 0.8 * CLASS_B * 19.1 / 25.4 / 5)])
def test_lapped_bars_lie_within_a_fifth_of_the_lap_and_150(code, size, limit, beyond, status):
    result = only_result(beam_with(1000, size, offset=limit + beyond), "lap-offset", code=code)
    assert verdict(result) == expected(status, limit + beyond, limit)


def test_the_distance_does_not_bind_columns():
    assert only_result(column_with(1000), "lap-offset").status == "not_applicable"


@pytest.mark.parametrize("rule", ["lap-length", "lap-bar-size", "lap-offset"])
def test_whole_bars_are_out_of_scope_and_missing_ones_are_not_checked(rule):
    scene = Scene()
    scene.beam("VG-1", (0, 0, 3000), (4000, 0, 3000)).bars("bottom", 2, 14)
    scene.beam("VG-2", (0, 3000, 3000), (4000, 3000, 3000))
    assert {r.name: r.status for r in results_for(scene, rule)} == {
        "VG-1": "not_applicable",
        "VG-2": "not_checked",
    }


def stacked_cages(stop=2960, upper=400, dowels=False):
    scene = Scene()
    below = scene.column("C-1", (0, 0, 0), 3000, 400, 400)
    below.bars("around", 4, 8, 40, stop)
    scene.column("C-2", (0, 0, 3000), 3000, upper, upper).bars("around", 4, 8, 40, 2960)
    scene.slab("L-1", box(-1000, -1000, 1000, 1000), 3000, 200)
    if dowels:
        below.bars("around", 4, 8, 1500, 4500, inward=26)
    return scene


@pytest.mark.parametrize(("stop", "upper"), [(2960, 400), (2760, 400), (2960, 300)])
def test_a_column_whose_bars_stop_on_both_sides_of_a_floor_has_a_lap_of_zero(stop, upper):
    (fault,) = (r for r in results_for(stacked_cages(stop, upper), "lap-length") if r.status == "fail")
    assert verdict(fault) == expected("fail", 0, 0.07 * 420 * 25.4)
    assert f"stops {3040 - stop} mm short" in fault.message


@pytest.mark.parametrize(
    ("face", "at", "status"),
    [("bottom", 800, "fail"), ("top", 2000, "not_applicable"), ("bottom", 4150, "not_applicable")],
)
def test_bottom_bars_may_all_break_off_only_in_a_support(face, at, status):
    scene = Scene()
    beam = scene.beam("VG-1", (0, 0, 3000), (8400, 0, 3000))
    for number, x in enumerate((-200, 4200, 8600)):
        scene.column(f"C-{number}", (x, 0, 0), 3000, 400, 400)
    for start, end in ((-300, at), (at + 100, 8700)):
        beam.bars(face, 2, 6, start, end)
    beam.stirrups([500, 700])
    assert only_result(scene, "lap-length", "VG-1").status == status


def test_dowels_join_the_cages_of_two_storeys():
    found = results_for(stacked_cages(dowels=True), "lap-length")
    assert [r.status for r in found if r.kind == "column"] == ["pass", "pass"]
