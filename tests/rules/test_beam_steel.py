"""The amount and the spread of a beam's steel. Bars rest on No. 3 stirrups with 40 of cover."""

import math

import pytest

from sample_models import Scene, box, stations
from tests.support.checking import only_result
from tests.support.detailing import defaults, lone_beam, result_on, verdict_on
from tests.support.verdicts import expected, verdict

LEAST, MOST, CRACKS = "beam-min-steel", "beam-max-steel", "crack-control"
SKIN, SHEAR, SECONDARY = "skin-reinforcement", "min-shear-steel", "secondary-beam-bars"


def area(count, db):
    return count * math.pi * db**2 / 4


def depth(db, h=500):
    return h - 49.5 - db / 2


def with_bars(count, db, top=(3, 20.0), **options):
    beam = lone_beam(**options)
    beam.bars("bottom", count, db)
    if top:
        beam.bars("top", *top)
    return beam


@pytest.mark.parametrize(
    ("db", "code", "dissipation", "status"),
    [
        (16.8, "nsr-10", "dmo", "pass"),
        (16.7, "nsr-10", "dmi", "review"),
        (16.7, "nsr-10", "dmo", "fail"),
        (16.7, "nsr-10", "des", "review"),
        (16.7, "nsr-98", "dmo", "review"),
    ],
)
def test_the_least_steel(db, code, dissipation, status):
    found = verdict_on(with_bars(2, db), LEAST, code, dissipation=dissipation)
    assert found == expected(status, area(2, db), 1.4 * 300 * depth(db) / 420)


def test_the_least_steel_turns_on_an_unknown_fc():
    result = result_on(with_bars(2, 17.0, material=None), LEAST, dissipation="dmo")
    assert verdict(result) == expected("review", area(2, 17), 0.25 * 35**0.5 * 300 * depth(17) / 420)


@pytest.mark.parametrize(("dissipation", "status"), [("dmi", "pass"), ("dmo", "fail")])
def test_a_frame_needs_the_least_steel_on_top_at_midspan_too(dissipation, status):
    beam = with_bars(3, 20.0, top=(2, 14.0, -300, 4300))
    for start, end in ((-300, 1000), (3000, 4300)):
        beam.bars("top", 1, 20.0, start, end)
    assert result_on(beam, LEAST, dissipation=dissipation).status == status


def test_a_span_with_no_bottom_bars_fails_and_one_with_no_bars_is_not_checked():
    beam = lone_beam()
    beam.stirrups([500, 700])
    assert {result_on(beam, rule).status for rule in (LEAST, MOST, CRACKS)} == {"not_checked"}
    beam.bars("top", 3, 6)
    assert verdict_on(beam, LEAST)[:2] == ("fail", 0)


def test_bottom_bars_that_all_break_off_beside_midspan_fail():
    beam = lone_beam()
    beam.bars("top", 3, 6, -300, 4300)
    for start, end in ((-300, 1500), (1700, 4300)):
        beam.bars("bottom", 3, 6, start, end)
    assert verdict_on(beam, LEAST)[:2] == ("fail", 0)


@pytest.mark.parametrize(
    ("code", "cantilever", "stress"),
    [("nsr-98", False, 28**0.5 / 2), ("nsr-10", True, 2.8), ("nsr-10", False, 1.4)],
)
def test_a_flange_in_tension(code, cantilever, stress):
    beam = with_bars(4, 25.0, top=(2, 16.0))
    beam.scene.slab("L-1", box(0, -2000, 4000, 2000), 3000, 120)
    if cantilever:
        beam.scene.remove(beam.scene.members["C-2"])
    assert verdict_on(beam, LEAST, code) == expected("review", area(2, 16), stress * 300 * depth(16) / 420)


MOST_RATIOS = {"nsr-10": 0.85**2 * 28 / 420 * 3 / 7, "nsr-98": 0.75 * 0.85**2 * 28 / 420 * 600 / 1020}


@pytest.mark.parametrize(
    ("code", "db", "status"),
    [("nsr-10", 29.3, "pass"), ("nsr-10", 29.5, "fail"), ("nsr-98", 29.5, "pass"), ("nsr-98", 30.0, "fail")],
)
def test_the_most_steel(code, db, status):
    found = verdict_on(with_bars(4, db, top=None), MOST, code)
    assert found == expected(status, area(4, db), MOST_RATIOS[code] * 300 * depth(db))


def test_compression_bars_that_yield_add_their_area():
    limit = MOST_RATIOS["nsr-98"] * 300 * depth(30) + area(2, 16)
    assert verdict_on(with_bars(4, 30.0, top=(2, 16.0)), MOST, "nsr-98") == expected(
        "pass", area(4, 30), limit
    )


def test_a_flange_in_compression_adds_its_concrete():
    """The flange is a quarter of the span wide."""
    beam = with_bars(4, 30.0, top=None)
    beam.scene.slab("L-1", box(0, -2000, 4000, 2000), 3000, 120)
    limit = MOST_RATIOS["nsr-10"] * 300 * depth(30) + 0.85 * 28 * 700 * 120 / 420
    assert verdict_on(beam, MOST) == expected("pass", area(4, 30), limit)


@pytest.mark.parametrize(("code", "status"), [("nsr-10", "fail"), ("nsr-98", "review")])
def test_a_frame_beams_ratio_is_capped(code, status):
    found = verdict_on(with_bars(4, 33.0, top=(4, 30.0)), MOST, code, dissipation="dmo")
    assert found == expected(status, area(4, 33), 0.025 * 300 * depth(33))


@pytest.mark.parametrize(
    ("count", "b", "status", "spacing"),
    [(2, 350, "pass", 231), (2, 375, "pass", 256), (2, 380, "review", 261), (1, 300, "review", 300)],
)
def test_nsr_10_limits_the_spacing_of_tension_bars(count, b, status, spacing):
    assert verdict_on(with_bars(count, 20.0, b=b), CRACKS) == expected(status, spacing, 380 - 2.5 * 49.5)


def z(b, count):
    return 0.6 * 420 * (59.5 * 2 * 59.5 * b / count) ** (1 / 3) / 1000


@pytest.mark.parametrize(
    ("b", "exposure", "told"),
    [
        (450, "interior", ("pass", z(450, 2), 30)),
        (500, "interior", ("review", z(500, 2), 30)),
        (300, "weather", ("review", z(300, 2), 25)),
    ],
)
def test_nsr_98_limits_z(b, exposure, told):
    beam = with_bars(2, 20.0, top=(5, 20.0), b=b)
    assert verdict_on(beam, CRACKS, "nsr-98", config=defaults(exposure=f'"{exposure}"')) == expected(*told)


def test_nsr_98_takes_the_width_for_each_bar_instead_and_exempts_mild_steel():
    beam = lone_beam(b=450)
    beam.bars("bottom", 2, 20.0, inward=25)
    assert verdict_on(beam, CRACKS, "nsr-98") == expected("pass", 225, 225)
    config = '[[members]]\nmatch = { name = "*" }\nfy = 280'
    assert result_on(beam, CRACKS, "nsr-98", config=config).status == "not_applicable"


@pytest.mark.parametrize(("spacing", "status"), [(300, "pass"), (350, "review")])
def test_a_one_way_slabs_bars_are_spread_too(spacing, status):
    scene = Scene()
    scene.slab("L-1", box(0, 0, 2400, 6000), 3000, 150)
    for x in (100, 2300):
        scene.wall(f"M-{x}", (x, 0, 0), (x, 6000, 0), 2850, 200)
    scene.mat("L-1", (50, 50, 2350, 5950), 2876, "x", spacing, 12.0)
    assert verdict(only_result(scene, CRACKS, "L-1", code="nsr-10")) == expected(status, spacing, 300)


def with_skin(h, steps, size=12.0, sides=(-94.5, 94.5)):
    beam = with_bars(3, 25.0, top=None, span=6000, h=h)
    beam.scene.remove(beam.scene.members[name] for name in ("C-1", "C-2"))
    if steps:
        beam.bars_at([(y, 62 - h / 2 + step) for y in sides for step in steps], size=size)
    return beam


@pytest.mark.parametrize(
    ("code", "steps", "told"),
    [
        ("nsr-10", [256], ("pass", 256, 256.25)),
        ("nsr-10", [280], ("review", 280, 256.25)),
        ("nsr-10", [], ("fail", 438, 256.25)),
        ("nsr-98", [156, 312, 468], ("pass", 156, 938 / 6)),
        ("nsr-98", [170, 320, 460], ("fail", 170, 938 / 6)),
    ],
)
def test_skin_bars_of_a_beam_1000_deep(code, steps, told):
    assert verdict_on(with_skin(1000, steps), SKIN, code) == expected(*told)


def test_skin_bars_are_needed_on_both_sides_and_only_over_900():
    assert result_on(with_skin(1000, [220], sides=[94.5]), SKIN).status == "fail"
    assert result_on(with_skin(900, []), SKIN).status == "not_applicable"
    assert result_on(lone_beam(h=1000), SKIN).status == "not_checked"


def test_nsr_98_asks_for_an_area_of_skin_bars():
    beam = with_skin(1200, [150, 300, 450], size=6.0)
    assert verdict_on(beam, SKIN, "nsr-98") == expected("fail", area(3, 6), (1138 - 750) * 1.138 / 2)


@pytest.mark.parametrize(
    ("code", "spacing", "dissipation", "status", "stress"),
    [
        ("nsr-10", 192, "dmo", "pass", 0.35),
        ("nsr-10", 200, "dmo", "fail", 0.35),
        ("nsr-10", 200, "dmi", "review", 0.35),
        ("nsr-98", 200, "dmi", "pass", 1 / 3),
        ("nsr-98", 210, "dmi", "review", 1 / 3),
    ],
)
def test_the_least_stirrups(code, spacing, dissipation, status, stress):
    beam = lone_beam(1500, b=400)
    beam.stirrups(stations(50, 1450, spacing), size=2)
    found = verdict_on(beam, SHEAR, code, dissipation=dissipation)
    assert found == expected(status, 64, stress * 400 * spacing / 420)


@pytest.mark.parametrize(("h", "at"), [(250, [100, 400, 700]), (500, [])])
def test_a_shallow_beam_or_one_without_stirrups_is_out_of_scope(h, at):
    beam = with_bars(2, 16.0, h=h, b=400)
    beam.stirrups(at, size=2)
    assert result_on(beam, SHEAR).status == "not_applicable"


def on_girder(rise, h=500, girder_bars=True):
    """The secondary's bottom bars are `rise` over the girder's, centre to centre."""
    scene = (with_bars(3, 20.0) if girder_bars else lone_beam()).scene
    secondary = scene.beam("VG-2", (2000, 150, 3000), (2000, 3000, 3000), 250, h)
    scene.wall("M-1", (1000, 3100, 0), (3000, 3100, 0), 3000, 200)
    secondary.bars("bottom", 2, 20.0, start=-250, inward=rise + h - 500)
    return secondary


@pytest.mark.parametrize(
    ("rise", "h", "status"), [(40, 500, "pass"), (20, 500, "pass"), (0, 500, "fail"), (-30, 550, "review")]
)
def test_a_secondary_beams_bars_rest_on_the_girders(rise, h, status):
    status_told, measured, limit = verdict_on(on_girder(rise, h), SECONDARY, "nsr-98")
    assert (status_told, measured, limit) == (status, pytest.approx(rise - 20, abs=0.1), 0)


def test_secondary_bars_out_of_scope_and_without_data():
    secondary = on_girder(0)
    assert result_on(secondary, SECONDARY, "nsr-10").status == "not_applicable"
    assert result_on(secondary.scene.members["VG-1"], SECONDARY, "nsr-98").status == "not_applicable"
    assert result_on(on_girder(0, girder_bars=False), SECONDARY, "nsr-98").status == "not_checked"
