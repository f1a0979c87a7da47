"""The beam is 300 x 500 with No. 3 stirrups under 40 of cover: ph = 1242."""

import pytest

from sample_models import Scene, box, stations
from tests.support.checking import check_scene, only_result
from tests.support.verdicts import EDITIONS, expected, verdict

RULES = [
    "torsion-stirrup-spacing",
    "torsion-bar-spacing",
    "torsion-bar-size",
    "torsion-corner-bars",
    "torsion-closed-stirrups",
]
CORNERS = [(y, z) for y in (-90, 90) for z in (-190, 190)]


def twisted(spacing=150, corners=CORNERS, sides=(0,), side_bar=4, torsion=True, h=500, **stirrups):
    scene = Scene()
    beam = scene.beam("VG-1", (0, 0, 3000), (2000, 0, 3000), h=h)
    if torsion is not None:
        beam.part.properties["Pset_ifccheck"] = {"Torsion": torsion}
    beam.stirrups(stations(50, 1950, spacing), **stirrups)
    beam.bars_at(corners, size=6)
    beam.bars_at([(y, z) for y in (-93, 93) for z in sides], size=side_bar)
    return scene


def statuses(scene, **options):
    return {result.rule: result.status for result in check_scene(scene, select=RULES, **options).results}


@pytest.mark.parametrize(("code", "clause"), [("nsr-98", "C.11.6.6.1"), ("nsr-10", "C.11.5.6.1")])
@pytest.mark.parametrize(("spacing", "status"), [(150, "pass"), (155.25, "pass"), (158, "fail")])
def test_stirrups_are_within_an_eighth_of_ph(code, clause, spacing, status):
    """155.25 is the limit that a published example gives for this section."""
    result = only_result(twisted(spacing), RULES[0], code=code)
    assert verdict(result) == expected(status, spacing, 155.25)
    assert result.clause == clause


def test_the_limit_for_the_beam_of_theran_1999():
    result = only_result(twisted(140, cover=36, size=9.52), RULES[0], code="nsr-98")
    assert verdict(result) == expected("pass", 140, 159.24)


@pytest.mark.parametrize("code", EDITIONS)
@pytest.mark.parametrize(("spacing", "status"), [(300, "pass"), (310, "fail")])
def test_stirrups_of_a_large_beam_are_within_300(code, spacing, status):
    result = only_result(twisted(spacing, h=1200), RULES[0], code=code)
    assert verdict(result) == expected(status, spacing, 300)


def test_a_stretch_without_torsion_stirrups_needs_review():
    scene = twisted()
    scene.remove(scene.members["VG-1"].select("stirrup", between=(1400, 2000)))
    assert verdict(only_result(scene, RULES[0])) == expected("review", 750, 155.25)


@pytest.mark.parametrize(
    ("sides", "status", "step"),
    [((100,), "pass", 290), ((110,), "pass", 300), ((113,), "fail", 303), ((), "fail", 380)],
)
def test_bars_are_within_300_around_the_stirrup(sides, status, step):
    assert verdict(only_result(twisted(sides=sides), RULES[1])) == expected(status, step, 300)


@pytest.mark.parametrize("y", [0, 125], ids=["in the core", "outside the stirrup"])
def test_a_bar_that_is_off_the_perimeter_does_not_count(y):
    scene = twisted(sides=())
    scene.members["VG-1"].bars_at({(-y, 0), (y, 0)}, size=4)
    assert verdict(only_result(scene, RULES[1])) == expected("fail", 380, 300)


def test_side_bars_that_stop_short_are_missed_where_they_stop():
    scene = twisted(sides=())
    scene.members["VG-1"].bars_at([(-93, 0), (93, 0)], 40, 1000, 4)
    result = only_result(scene, RULES[1])
    assert result.status == "fail"
    assert result.location.stations_mm[0] > 1000


@pytest.mark.parametrize(
    ("code", "spacing", "bar", "want"),
    [
        ("nsr-98", 150, 3, ("pass", 9.5, 9.5)),
        ("nsr-98", 150, 9.0, ("fail", 9, 9.5)),
        ("nsr-98", 288, 12.0, ("pass", 12, 12)),
        ("nsr-98", 295, 12.0, ("fail", 12, 295 / 24)),
        ("nsr-10", 285, 12.0, ("pass", 12, 0.042 * 285)),
        ("nsr-10", 288, 12.0, ("fail", 12, 0.042 * 288)),
    ],
)
def test_bars_are_thick_enough_for_the_stirrup_spacing(code, spacing, bar, want):
    assert verdict(only_result(twisted(spacing, side_bar=bar), RULES[2], code=code)) == expected(*want)


@pytest.mark.parametrize(
    ("fourth", "status", "held"),
    [([(90, 190)], "pass", 4), ([(70, 190)], "pass", 4), ([(30, 190)], "fail", 3), ([], "fail", 3)],
)
def test_each_corner_holds_a_bar(fourth, status, held):
    scene = twisted(corners=[*CORNERS[:3], *fourth])
    assert verdict(only_result(scene, RULES[3])) == expected(status, held, 4)


@pytest.mark.parametrize(
    ("stirrups", "status"),
    [
        ({}, "pass"),
        ({"hooks": 90}, "fail"),
        ({"hooks": (135, 90)}, "fail"),
        ({"shape": "open"}, "fail"),
        ({"hooks": 0}, "not_checked"),
    ],
)
def test_stirrups_are_closed_with_135_degree_hooks(stirrups, status):
    assert only_result(twisted(**stirrups), RULES[4]).status == status


@pytest.mark.parametrize(
    ("slab", "status"), [(box(0, -2000, 2000, -150), "pass"), (box(0, 150, 2000, 2000), "fail")]
)
def test_a_slab_restrains_only_the_hooks_on_its_side(slab, status):
    scene = twisted(hooks=90)
    scene.slab("L-1", slab, 3000, 120)
    assert only_result(scene, RULES[4], "VG-1").status == status


def test_a_pair_of_u_bars_needs_review():
    scene = twisted(shape="open", hooks=0)
    scene.members["VG-1"].stirrups(stations(60, 1960, 150), shape="cap", hooks=0)
    assert only_result(scene, RULES[4]).status == "review"


@pytest.mark.parametrize(
    ("torsion", "status"), [(True, "fail"), (False, "not_applicable"), (None, "not_checked")]
)
def test_the_rules_bind_a_beam_that_is_designed_for_torsion(torsion, status):
    scene = twisted(200, CORNERS[:3], sides=(150,), side_bar=2, hooks=90, torsion=torsion)
    assert statuses(scene) == dict.fromkeys(RULES, status)


def test_a_beam_that_meets_the_rules_passes_whether_they_bind_or_not():
    assert statuses(twisted(torsion=None)) == dict.fromkeys(RULES, "pass")


def test_the_project_file_can_make_them_bind():
    config = '[[members]]\nmatch = { name = "VG-1" }\ntorsion = true'
    assert only_result(twisted(200, torsion=None), RULES[0], config=config).status == "fail"


def test_what_is_not_modelled_is_not_checked():
    no_bars = statuses(twisted(corners=[], sides=()))
    assert [no_bars[rule] for rule in RULES] == ["pass", *["not_checked"] * 3, "pass"]
    scene = twisted()
    scene.remove(scene.select(role="stirrup"))
    no_stirrups = statuses(scene)
    assert [no_stirrups[rule] for rule in RULES] == [*["not_checked"] * 4, "fail"]
