"""The seismic rules for columns and joints. C-1 stands on a footing, under beams 500 deep; f'c is 28 MPa."""

import math

import pytest

from sample_models import Scene, circle, polygon, stations
from tests.support.checking import check_scene, only_result, results_of
from tests.support.verdicts import expected, results_for, verdict

DMO, DES = ({"code": "nsr-10", "dissipation": name} for name in ("dmo", "des"))
CLEAR = 2600
FOUR_WAYS = ((1, 0), (-1, 0), (0, 1), (0, -1))


def framed(b=500, h=500, bar=8, ways=((1, 0),), beam=300, **options):
    scene, top = Scene(), CLEAR + 500
    column = scene.column("C-1", (0, 0, 0), top, b, h, **options)
    scene.footing("Z-1", (0, 0, 0))
    for n, (x, y) in enumerate(ways, 1):
        scene.beam(f"VG-{n}", (x * b / 2, y * h / 2, top), (x * 2000, y * 2000, top), beam, 500)
    if bar:
        column.bars("around", 8, bar)
    return scene, column


def hooped(column, at, size=3, ties=(0,), **options):
    column.stirrups(at, size)
    for place in ties:
        column.crossties([x + 12 for x in at], size, y=place, **options)
        column.crossties([x - 12 for x in at], size, z=place, **options)


def zoned(close, wide, first=50, until=500):
    low = stations(first, until + close - 1, close)
    return [*low, *stations(low[-1], CLEAR - low[-1], wide, even=True)[1:-1], *(CLEAR - x for x in low[::-1])]


def says(scene, rule, options):
    return verdict(results_for(scene, rule, "C-1", **options)[0])


@pytest.mark.parametrize(
    ("h", "bar", "close", "ties", "options", "result"),
    [
        (400, 7, 133, (), DMO, ("pass", 133, 133.3)),  # Published: 500 x 400, No. 7 bars.
        (400, 7, 140, (), DMO, ("fail", 140, 133.3)),
        (500, 8, 150, (), DMO, ("pass", 150, 150)),  # Published: 500 x 500, No. 8 bars.
        (500, 5, 130, (), DMO, ("fail", 130, 8 * 15.9)),
        (500, 8, 125, (0,), DES, ("pass", 125, 125)),  # The same, as DES.
        (500, 8, 125, (), DES, ("fail", 125, 100)),
        (500, 6, 120, (0,), DES, ("fail", 120, 6 * 19.1)),
        (400, 7, 140, (), {"dissipation": "dmo"}, ("review", 140, 133.3)),
    ],
)
def test_spacing_at_the_ends(h, bar, close, ties, options, result):
    scene, column = framed(h=h, bar=bar)
    hooped(column, zoned(close, 110 if options is DES else 250), ties=ties)
    assert says(scene, "column-hoop-spacing", options) == expected(*result)


@pytest.mark.parametrize(
    ("wide", "options", "result"),
    [
        (187.5, DMO, ("pass", 100, 150)),
        (250, DMO, ("fail", 250, 200)),
        (150, DES, ("pass", 100, 100)),
        (187.5, DES, ("fail", 187.5, 150)),
    ],
)
def test_spacing_between_the_ends(wide, options, result):
    scene, column = framed()
    hooped(column, zoned(100, wide), ties=())
    assert verdict(only_result(scene, "column-hoop-spacing", "C-1", **options)) == expected(*result)


@pytest.mark.parametrize(("first", "result"), [(75, ("pass", 100, 150)), (80, ("fail", 80, 75))])
def test_first_hoop(first, result):
    scene, column = framed()
    hooped(column, zoned(100, 200, first), ties=())
    assert says(scene, "column-hoop-spacing", DMO) == expected(*result)


def test_the_confined_length_is_the_larger_side():
    scene, column = framed(b=900)
    hooped(column, zoned(100, 190), ties=())
    assert says(scene, "column-hoop-spacing", DMO) == expected("fail", 187.5, 150)


AT_ENDS = [50, 150, 250]


@pytest.mark.parametrize(
    ("sizes", "hoop", "options", "result"),
    [
        ({}, 4, DES, ("pass", 387, 350.48)),  # The limits of these four are published.
        ({}, 3, DES, ("fail", 213, 350.48)),
        ({}, 3, DMO, ("fail", 213, 233.65)),
        ({"h": 400, "material": "Concreto f'c=21 MPa"}, 4, DES, ("pass", 387, 307.5)),
        ({"b": 600, "h": 600}, 5, DMO, ("pass", 597, 0.2 * (600**2 / 520**2 - 1) * 100 * 520 * 28 / 420)),
        ({}, 3, {"dissipation": "des"}, ("review", 213, 350.48)),
    ],
)
def test_area_of_hoops(sizes, hoop, options, result):
    scene, column = framed(**sizes)
    hooped(column, AT_ENDS, hoop)
    assert says(scene, "column-confinement", options) == expected(*result)


def test_an_unknown_fc_can_leave_the_area_open():
    scene, column = framed(material="Concreto")
    hooped(column, AT_ENDS, 4)
    assert says(scene, "column-confinement", DES) == expected("review", 387, 350.48 * 35 / 28)


def test_crossties_that_stand_apart_count_with_their_hoop():
    scene, column = framed()
    column.stirrups(AT_ENDS, 4)
    column.crossties([x + 45 for x in AT_ENDS], 4)
    column.crossties([x + 45 for x in AT_ENDS], 4, z=0)
    assert says(scene, "column-confinement", DES) == expected("pass", 387, 350.48)


def test_a_diamond_counts_by_its_cosine():
    scene, column = framed()
    column.stirrups(AT_ENDS, 4)
    corners = [(0, 100), (0, 200), (-200, 0), (0, -200), (200, 0), (0, 200), (0, 100)]
    column.bent([[(x + 13, *corner) for corner in corners] for x in AT_ENDS], 4, bend=0)
    assert says(scene, "column-confinement", DES)[:2] == ("pass", pytest.approx(258 * (1 + 0.5**0.5), abs=1))


def test_each_limb_of_an_l_has_its_own_core():
    outline = [(-300, -300), (300, -300), (300, 0), (0, 0), (0, 300), (-300, 300)]
    scene, column = framed(600, 600, bar=None, ways=(), section=polygon(outline))
    column.bars_at([(-240, -240), (240, -240), (240, -60), (-60, 240), (-240, 240)])
    column.stirrups(AT_ENDS, 3, outside=(-260, -260, 260, -40))
    column.stirrups([x + 20 for x in AT_ENDS], 3, outside=(-260, -260, -40, 260))
    core = 520**2 - 300**2
    limit = 0.3 * (270_000 / core - 1) * 100 * 520 * 28 / 420
    assert says(scene, "column-confinement", DES) == ("fail", 284, pytest.approx(limit, rel=0.01))


@pytest.mark.parametrize(("side", "status"), [(445, "pass"), (450, "fail")])
def test_distance_between_legs(side, status):
    scene, column = framed(side, side)
    hooped(column, [50, 110, 170], 5, ties=())
    found = says(scene, "column-confinement", DMO)
    assert found[0] == status
    assert status == "pass" or found == expected("fail", 354.1, 350)


@pytest.mark.parametrize(
    ("spacing", "options", "status"), [(100, DMO, "pass"), (105, DMO, "fail"), (100, DES, "fail")]
)
def test_dmo_hoops_at_100_need_no_more_area(spacing, options, status):
    scene, column = framed(400, 400, material="Concreto f'c=35 MPa")
    hooped(column, stations(50, 300, spacing))
    result = only_result(scene, "column-confinement", "C-1", **options)
    assert (result.status, result.clause == "C.21.3.5.9") == (status, status == "pass")


def test_dmo_hoops_keep_their_layout_between_the_ends():
    scene, column = framed()
    hooped(column, [*AT_ENDS, 350, 450, 550], 4)
    column.stirrups([750, 950], 4)
    assert says(scene, "column-confinement", DMO) == expected("fail", 258, 387)
    assert says(scene, "column-confinement", DES)[0] == "pass"


@pytest.mark.parametrize(("pitch", "status"), [(50, "pass"), (60, "fail")])
def test_spiral_ratio(pitch, status):
    scene, column = framed(section=circle(500))
    column.spiral(pitch, 3, 20, 620)
    ratio, limit = 71 * math.pi * 410.5 / (math.pi * 210**2 * pitch), 0.45 * (500**2 / 420**2 - 1) * 28 / 420
    report = check_scene(scene, select=["column-confinement", "column-hoop-spacing", "seismic-hook"], **DMO)
    (result,) = results_of(report, "column-confinement", "C-1")
    assert verdict(result) == (status, pytest.approx(ratio, rel=0.01), pytest.approx(limit, rel=0.02))
    assert results_of(report, "column-hoop-spacing", "C-1")[0].status == "not_applicable"


@pytest.mark.parametrize(
    ("hooks", "turned", "status"), [((135, 90), True, "pass"), ((135, 90), False, "fail"), (90, True, "fail")]
)
def test_crossties(hooks, turned, status):
    scene, column = framed()
    column.stirrups(AT_ENDS)
    for at in [AT_ENDS] if turned else [[x] for x in AT_ENDS]:
        column.crossties([x + 12 for x in at], hooks=hooks)
    assert says(scene, "seismic-hook", DMO)[0] == status


def lapped(start, length=1000):
    scene, column = framed(bar=None)
    column.bars("around", 4, 6, -400, start + length)
    column.bars("around", 4, 6, start, cover=55)
    return scene, column


@pytest.mark.parametrize(
    ("start", "result"),
    [
        (650, ("pass", 650, 650)),
        (600, ("fail", 600, 650)),
        (0, ("fail", 0, 650)),
        (1050, ("review", 550, 650)),
        (1200, ("fail", 400, 650)),
    ],
)
def test_laps_lie_in_the_middle_half(start, result):
    status, measured, limit = verdict(only_result(lapped(start)[0], "lap-location", "C-1", **DMO))
    assert (status, round(measured), round(limit)) == result


@pytest.mark.parametrize(("spacing", "status"), [(100, "pass"), (110, "fail")])
def test_hoops_along_a_lap(spacing, status):
    scene, column = lapped(800)
    column.stirrups([50, 400, *stations(760, 1880, spacing), 2550])
    assert says(scene, "lap-confinement", DES) == expected(status, spacing, 100)


def in_joint(spacing):
    return stations(CLEAR + 30, CLEAR + 470, spacing)


@pytest.mark.parametrize(
    ("at", "size", "ways", "beam", "options", "result"),
    [
        ([], 3, 1, 300, DMO, ("fail",)),
        (in_joint(220), 3, 1, 300, DMO, ("pass", 213, 0.35 * 500 * 220 / 420)),
        (in_joint(440), 2, 1, 300, DMO, ("fail", 96, 0.35 * 500 * 440 / 420)),
        (in_joint(110), 4, 1, 300, DES, ("pass", 387, 350.48 * 1.1)),
        (in_joint(110), 3, 1, 300, DES, ("fail", 213, 350.48 * 1.1)),
        (in_joint(140), 5, 1, 300, DES, ("fail", 140, 125)),
        (in_joint(140), 4, 4, 375, DES, ("pass", 140, 150)),
        (in_joint(110), 3, 4, 375, DES, ("pass", 213, 350.48 * 1.1 / 2)),
        (in_joint(110), 3, 4, 350, DES, ("fail", 213, 350.48 * 1.1)),
        (in_joint(110), 3, 3, 375, DES, ("fail", 213, 350.48 * 1.1)),
    ],
)
def test_hoops_in_a_joint(at, size, ways, beam, options, result):
    scene, column = framed(ways=FOUR_WAYS[:ways], beam=beam)
    hooped(column, [CLEAR - 150, CLEAR - 50, *at], size)
    assert says(scene, "joint-hoops", options) == expected(*result)


@pytest.mark.parametrize(
    ("side", "bars", "options", "result"),
    [
        (508, (-1900, 1900), DES, ("pass", 508, 508)),  # Published, for No. 8 bars.
        (500, (-1900, 1900), DES, ("fail", 500, 508)),
        (500, (-1900, 1900), {"dissipation": "des"}, ("review", 500, 508)),
        (500, (-1900, 1900), DMO, ("not_applicable",)),
        (500, (-200, 1900), DES, ("not_checked",)),
    ],
)
def test_joint_depth(side, bars, options, result):
    scene, _ = framed(side, 400, ways=FOUR_WAYS[:2])
    scene.members["VG-1"].bars("top", 2, 8, *(x - side / 2 for x in bars))
    assert says(scene, "joint-depth", options) == expected(*result)


OF_COLUMNS = ["column-hoop-spacing", "column-confinement", "seismic-hook", "lap-location", "joint-hoops"]


@pytest.mark.parametrize(
    ("config", "status"),
    [("", "not_checked"), ('[[members]]\nmatch = { name = "C-1" }\nseismic = false', "not_applicable")],
)
def test_a_column_without_bars_or_out_of_the_frame(config, status):
    report = check_scene(framed(bar=None)[0], config, select=OF_COLUMNS, **DES)
    assert {results_of(report, rule, "C-1")[0].status for rule in OF_COLUMNS} == {status}


def test_a_column_without_hoops_fails_once():
    report = check_scene(framed()[0], select=OF_COLUMNS[:3], **DES)
    found = [results_of(report, rule, "C-1")[0].status for rule in OF_COLUMNS[:3]]
    assert found == ["fail", "not_checked", "not_checked"]
