"""A column's bars, ties, spiral and slenderness, and composite columns."""

import math

import pytest

from sample_models import box, circle, polygon, rectangle, stations
from tests.support.detailing import defaults, lone_column, result_on, verdict_on
from tests.support.verdicts import EDITIONS, expected

RATIO, COUNT, SPIRAL = "column-steel-ratio", "column-bar-count", "spiral-ratio"
SIZE, LAYOUT, SLENDER, COMPOSITE = "tie-size", "tie-arrangement", "column-slenderness", "composite-column"
TIES = (500, 700, 900)


def tied(count=4, size=6, tie=3, **options):
    column = lone_column(**options)
    column.bars("around", count, size, stirrup=tie)
    column.stirrups(TIES, tie)
    return column


@pytest.mark.parametrize(
    ("count", "db", "code", "dissipation", "status", "limit"),
    [
        (4, 22.6, "nsr-10", "dmo", "pass", 0.01),
        (4, 22.4, "nsr-10", "dmo", "fail", 0.01),
        (4, 22.4, "nsr-10", "dmi", "review", 0.01),
        (4, 22.4, "nsr-98", "dmo", "review", 0.01),
        (4, 15.0, "nsr-98", "dmi", "fail", 0.01),
        (8, 31.9, "nsr-10", "dmi", "pass", 0.04),
        (8, 32.0, "nsr-10", "dmi", "fail", 0.04),
        (8, 32.0, "nsr-98", "dmi", "pass", 0.06),
        (8, 40.0, "nsr-98", "dmi", "fail", 0.06),
    ],
)
def test_the_steel_ratio(count, db, code, dissipation, status, limit):
    found = verdict_on(tied(count, db), RATIO, code, dissipation=dissipation)
    assert found == expected(status, count * math.pi * db**2 / 4 / 400**2, limit)


def test_a_lap_is_counted_once():
    column = lone_column()
    column.bars("around", 8, 8, end=2000)
    column.bars("around", 8, 8, start=1000, cover=60)
    assert verdict_on(column, RATIO) == expected("pass", 8 * 510 / 400**2, 0.04)
    assert verdict_on(column, COUNT) == expected("pass", 8, 4)


@pytest.mark.parametrize("rule", [RATIO, COUNT, SIZE, LAYOUT])
def test_ties_alone_are_not_checked(rule):
    column = lone_column()
    column.stirrups(TIES)
    assert result_on(column, rule).status == "not_checked"


@pytest.mark.parametrize("rule", [SIZE, LAYOUT, SPIRAL, COMPOSITE])
def test_bars_alone_are_out_of_scope(rule):
    column = lone_column()
    column.bars("around", 4, 8)
    assert result_on(column, rule).status == "not_applicable"


def spiralled(count=6, pitch=50, size=3, section=None, **options):
    column = lone_column(section=circle(500), height=1000, **options)
    column.bars("around", count, 8)
    column.spiral(pitch, size, start=50, end=50 + pitch * (900 // pitch))
    if section:
        column.part.solids = [type(column.part.solids[0])(column.axes, section, 1000)]
    return column


@pytest.mark.parametrize(
    ("column", "dissipation", "told"),
    [
        (lambda: tied(3, section=circle(400)), "dmi", ("fail", 3, 4)),
        (lambda: tied(4, section=circle(400)), "dmo", ("pass", 4, 4)),
        (lambda: tied(5, section=circle(400)), "des", ("fail", 5, 6)),
        (lambda: spiralled(5), "dmi", ("fail", 5, 6)),
        (lambda: spiralled(6), "dmi", ("pass", 6, 6)),
    ],
)
def test_the_number_of_bars(column, dissipation, told):
    assert verdict_on(column(), COUNT, dissipation=dissipation) == expected(*told)


def test_a_triangular_tie_needs_three_bars():
    column = lone_column(section=polygon([(-300, -200), (300, -200), (0, 320)]))
    corners = [(-220, -155), (220, -155), (0, 225)]
    column.bars_at([(0.85 * y, 0.85 * z) for y, z in corners])
    column.bent([[(x, *at) for at in (*corners, corners[0])] for x in TIES], 3, bend=0)
    assert verdict_on(column, COUNT) == expected("pass", 3, 3)


def spiral_ratio(pitch):
    return 4 * 71 * (420 - 9.5) / (420**2 * pitch)


@pytest.mark.parametrize(
    ("code", "pitch", "fy", "status", "counted"),
    [
        ("nsr-10", 52.8, 420, "pass", 420),
        ("nsr-10", 54, 420, "fail", 420),
        ("nsr-10", 60, 500, "pass", 500),
        ("nsr-98", 60, 500, "fail", 420),
    ],
)
def test_the_spirals_ratio(code, pitch, fy, status, counted):
    config = f'[[members]]\nmatch = {{ name = "*" }}\nfy = {fy}'
    limit = 0.45 * (500**2 / 420**2 - 1) * 28 / counted
    found = verdict_on(spiralled(pitch=pitch), SPIRAL, code, config=config)
    assert found == expected(status, spiral_ratio(pitch), limit)


def test_a_spiral_that_turns_on_the_design_needs_review():
    assert result_on(spiralled(material=None), SPIRAL).status == "review"
    assert result_on(spiralled(section=rectangle(500, 500)), SPIRAL).status == "review"


@pytest.mark.parametrize(
    ("bar", "tie", "dissipation", "told"),
    [
        (10, 3, "dmo", ("pass", 9.5, 9.5)),
        (10, 8.0, "dmo", ("fail", 8, 9.5)),
        (11, 3, "dmi", ("fail", 9.5, 12.7)),
        (11, 12.0, "dmi", ("pass", 12, 12.7)),
        (6, 2, "dmi", ("review", 6.4, 6.4)),
    ],
)
def test_the_size_of_ties(bar, tie, dissipation, told):
    assert verdict_on(tied(4, bar, tie), SIZE, dissipation=dissipation) == expected(*told)


@pytest.mark.parametrize(("storeys", "offset", "status"), [(2, 0, "pass"), (3, 0, "fail"), (3, 150, "fail")])
def test_no_2_ties_carry_two_storeys(storeys, offset, status):
    column = tied(tie=2)
    for n in range(1, storeys + 1):
        column.scene.slab(f"L-{n}", box(-1000, -1000, 1000, 1000), 3000 * n, 150)
        if n < storeys:
            column.scene.column(f"C-{n + 1}", (offset * n, offset * n, 3000 * n))
    assert result_on(column, SIZE, "nsr-98").status == status


def test_bundles_need_no_4_and_a_spiral_no_3():
    column = tied(size=20.0)
    column.bar(120.5, 140.5, size=20.0)
    assert verdict_on(column, SIZE) == expected("fail", 9.5, 12.7)
    assert verdict_on(spiralled(size=8.0), SIZE) == expected("fail", 8, 9.5)


@pytest.mark.parametrize(("b", "status"), [(400, "pass"), (459, "pass"), (465, "fail")])
@pytest.mark.parametrize("code", EDITIONS)
def test_a_bar_between_held_ones_is_within_150(code, b, status):
    assert verdict_on(tied((3, 2), 20.0, b=b), LAYOUT, code) == expected(status, (b - 119) / 2 - 20, 150)


@pytest.mark.parametrize(
    ("crossties", "status"), [((), "fail"), ((510, 710, 910), "pass"), ((600, 800), "pass"), ((510,), "fail")]
)
def test_every_other_bar_is_held(crossties, status):
    column = tied((4, 2), 20.0)
    column.crossties(crossties, y=281 / 6)
    assert result_on(column, LAYOUT).status == status


def test_an_inner_tie_holds_the_bars_in_its_corners():
    column = tied((4, 2), 20.0, b=700)
    column.stirrups([x + 12 for x in TIES], outside=(-581 / 6 - 19.5, -160, 581 / 6 + 19.5, 160))
    assert verdict_on(column, LAYOUT) == expected("pass")


@pytest.mark.parametrize(
    ("place", "status", "words"),
    [((140, 60), "fail", "corner bar"), ((175, 140), "fail", "outside"), (None, "review", "each side")],
)
def test_a_bar_out_of_place(place, status, words):
    column = lone_column()
    column.stirrups(TIES)
    column.bars_at([(-140, -140), (-140, 140), (140, -140), *([place] if place else [(140, 140), (60, 140)])])
    result = result_on(column, LAYOUT)
    assert (result.status, words in result.message, len(result.bars)) == (status, True, 1)


@pytest.mark.parametrize(
    ("code", "lap", "hooks", "status"),
    [
        ("nsr-10", 150, 135, "pass"),
        ("nsr-10", 60, 135, "fail"),
        ("nsr-98", 60, 135, "pass"),
        ("nsr-10", 150, 0, "not_checked"),
    ],
)
def test_a_circular_tie_holds_all_bars_and_overlaps(code, lap, hooks, status):
    column = lone_column(section=circle(600))
    column.bars("around", 6, 8)
    column.stirrups(TIES, hooks=hooks, lap=lap)
    assert result_on(column, LAYOUT, code).status == status


@pytest.mark.parametrize(
    ("code", "height", "index", "told"),
    [
        ("nsr-98", 6000, None, ("pass", 100, 100)),
        ("nsr-98", 6060, None, ("review", 101, 100)),
        ("nsr-10", 1320, None, ("pass", 22, 22)),
        ("nsr-10", 2400, None, ("not_checked", 40, 22)),
        ("nsr-10", 2400, 0.08, ("review", 40, 22)),
        ("nsr-10", 2460, None, ("review", 41, 40)),
    ],
)
def test_slenderness(code, height, index, told):
    config = index and defaults(stability_index=index)
    assert verdict_on(lone_column(200, 400, height), SLENDER, code, config=config) == expected(*told)


# An L of 600 x 600 x 200: Ix = Iy = 5.787e9 and Ixy = 2.88e9, over an area of 200,000.
@pytest.mark.parametrize(
    ("section", "radius"),
    [
        (circle(400), 100),
        (polygon([(0, 0), (600, 0), (600, 200), (200, 200), (200, 600), (0, 600)]), (2.907e9 / 2e5) ** 0.5),
    ],
)
def test_the_radius_of_gyration_of_other_shapes(section, radius):
    assert verdict_on(lone_column(section=section), SLENDER, "nsr-98") == expected("pass", 3000 / radius, 100)


def test_a_free_head_doubles_the_length():
    column = lone_column()
    column.scene.footing("Z-1", (0, 0, 0))
    assert verdict_on(column, SLENDER, "nsr-98") == expected("pass", 2 * 3000 / 120, 100)


@pytest.mark.parametrize(("towards", "slenderness"), [((1, 0), 6000 / 120), ((0, 1), 6000 / 60)])
def test_a_beam_braces_only_in_its_own_direction(towards, slenderness):
    column = lone_column(200, 400, 6000)
    column.scene.slab("L-1", box(-1000, -1000, 1000, 1000), 6150, 150)
    x, y = towards
    column.scene.beam("VG-1", (100 * x, 200 * y, 3250), (2000 * x, 2000 * y, 3250), b=200)
    assert verdict_on(column, SLENDER, "nsr-98") == expected("pass", slenderness, 100)


def in_tube(wall, is_round=False, material="Acero fy=350 MPa"):
    shape = circle if is_round else lambda side: rectangle(side, side)
    column = lone_column(section=shape(400 - 2 * wall))
    tube = column.scene.column("Tubo", section=shape(400), material=material)
    tube.part.openings.append(type(tube.part.solids[0])(column.axes.at(-10), column.section, 3020))
    return column


@pytest.mark.parametrize(
    ("wall", "is_round", "status"),
    [(10, False, "pass"), (9.7, False, "pass"), (9, False, "fail"), (5.5, True, "fail")],
)
def test_a_tubes_wall(wall, is_round, status):
    limit = 400 * math.sqrt(350 / ((8 if is_round else 3) * 200_000))
    assert verdict_on(in_tube(wall, is_round), COMPOSITE) == expected(status, wall, limit)


@pytest.mark.parametrize(("wall", "status"), [(10, "pass"), (9, "review"), (8, "fail")])
def test_a_tube_of_unknown_grade(wall, status):
    assert result_on(in_tube(wall, material="Acero"), COMPOSITE).status == status


def around_core(count=8, db=20.0, spacing=200, tie=3, b=400, shape="closed"):
    column = lone_column(b, 400, 1200)
    column.scene.column("Núcleo", height=1200, b=100, h=100, material="Acero")
    column.bars("around", count, db)
    column.stirrups(stations(50, 1150, spacing), tie, shape=shape)
    return column


@pytest.mark.parametrize(
    ("options", "code", "told"),
    [
        ({}, "nsr-10", ("pass",)),
        ({"db": 14.0}, "nsr-10", ("fail", 8 * 49 * math.pi / 150_000, 0.01)),
        ({"db": 40.0}, "nsr-98", ("fail", 8 * 400 * math.pi / 150_000, 0.06)),
        ({"db": 40.0}, "nsr-10", ("pass",)),
        ({"spacing": 210}, "nsr-10", ("fail", 210, 200)),
        ({"count": 4, "db": 25.0}, "nsr-10", ("fail", 276, 200)),
        ({"b": 500}, "nsr-10", ("fail", 9.5, 10)),
        ({"shape": "open"}, "nsr-10", ("fail", None, None)),
    ],
)
def test_the_cage_around_a_steel_core(options, code, told):
    assert verdict_on(around_core(**options), COMPOSITE, code)[: len(told)] == expected(*told)[: len(told)]


def test_a_composite_column_is_told_once():
    assert result_on(around_core(db=14.0), RATIO).status == "not_applicable"


def test_the_curve_of_an_oval_tie_may_hold_its_bars():
    column = lone_column(700, 400)
    corners = [(0, 155), (305, 155), (305, -155), (-305, -155), (-305, 155), (100, 155)]
    column.bent([[(x, *at) for at in corners] for x in TIES], 3, bend=290)
    column.bars_at([(y, z) for y in (-150, 0, 150) for z in (-140, 140)] + [(-290, 0), (290, 0)])
    assert result_on(column, LAYOUT).status == "review"
