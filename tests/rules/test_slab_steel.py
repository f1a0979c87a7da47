"""The bars and meshes of slabs. A No. 3 has 71 mm², and a No. 4 has 129."""

import math

import pytest

from sample_models import Scene, box, ribbed_floor, stations
from tests.support.checking import check_scene, only_result, results_of
from tests.support.slabs import TOP, WAYS, lay, on_beams, on_columns, on_walls, verdict


def with_bars(scene, x=200, y=200, size=4):
    for along, spacing in (("x", x), ("y", y)):
        if spacing:
            lay(scene, along, spacing, size)
    return scene


def spacing(scene, code="nsr-10", **options):
    return verdict(only_result(scene, "slab-bar-spacing", "L-1", code=code, **options))


def ratio(scene, **options):
    return verdict(only_result(scene, "slab-min-steel", "L-1", **options), 5)


@pytest.mark.parametrize(
    ("h", "x", "y", "code", "expected"),
    [
        (120, 360, 300, "nsr-10", ("pass", 360, 360)),
        (120, 365, 300, "nsr-10", ("fail", 365, 360)),
        (200, 480, 300, "nsr-10", ("fail", 480, 450)),
        (200, 480, 300, "nsr-98", ("pass", 480, 500)),
        (120, 200, 450, "nsr-10", ("pass", 450, 450)),
        (120, 200, 460, "nsr-10", ("fail", 460, 450)),
        (120, 200, 460, "nsr-98", ("review", 460, 450)),
    ],
)
def test_spacing_in_a_one_way_slab(h, x, y, code, expected):
    assert spacing(with_bars(on_walls(h=h), x, y), code) == expected


@pytest.mark.parametrize(("y", "status"), [(290, "pass"), (300, "pass"), (310, "fail")])
def test_spacing_in_a_two_way_slab(y, status):
    assert spacing(with_bars(on_beams(), 200, y), write={"rotation": 50}) == (status, y, 300)


def test_top_bars_do_not_fill_the_gaps_of_bottom_bars():
    scene = with_bars(on_walls(h=120), 400)
    lay(scene, "x", 100, depth=30)
    assert spacing(scene) == ("fail", 400, 360)


def test_top_bars_are_judged_at_a_continuous_support():
    scene = with_bars(on_beams((4000, 4000)))
    lay(scene, "x", 350, depth=30, area=(3000, 0, 5300, 4000))
    assert spacing(scene) == ("fail", 350, 300)


def test_a_strip_without_bars_beside_the_edge_is_a_gap():
    scene = with_bars(on_walls(), x=0)
    lay(scene, "x", 200, area=(-160, 800, 4160, 2960))
    status, gap, _ = spacing(scene)
    assert (status, gap) == (
        "fail",
        round(min(bar.points[0][1] for bar in scene.bars if bar.points[0][0] == -160)),
    )


def test_bars_that_end_at_an_opening_leave_no_gap():
    scene = on_walls(openings=[box(2050, 1000, 2900, 2000)])
    for y in stations(100, 2900, 200):
        for start, end in ((-160, 2000), (2950, 4160)) if 1000 < y < 2000 else ((-160, 4160),):
            scene.bar([(start, y, TOP - 170), (end, y, TOP - 170)])
    for x in stations(0, 4000, 200):
        for start, end in ((40, 950), (2050, 2960)) if 2050 < x < 2900 else ((40, 2960),):
            scene.bar([(x, start, TOP - 157), (x, end, TOP - 157)])
    assert spacing(scene) == ("pass", 200, 450)
    assert ratio(scene)[0] == "pass"


@pytest.mark.parametrize(
    ("x", "y", "fy", "expected"),
    [
        (200, 250, 420, ("pass", 71 / 250 / 150, 0.0018)),
        (262.9, 200, 420, ("pass", 0.0018, 0.0018)),
        (270, 200, 420, ("fail", 71 / 270 / 150, 0.0018)),
        (200, 250, 280, ("fail", 71 / 250 / 150, 0.0020)),
        (200, 300, 500, ("pass", 71 / 300 / 150, 0.00151)),
        (200, 0, 420, ("fail", 0, 0.0018)),
    ],
)
def test_the_ratio_in_each_direction(x, y, fy, expected):
    status, measured, limit = expected
    config = f'[[members]]\nmatch = {{ name = "L-1" }}\nfy = {fy}'
    assert ratio(with_bars(on_walls(h=150), x, y, 3), config=config) == (status, round(measured, 5), limit)


def test_both_faces_make_up_the_ratio_but_the_one_in_tension_is_reviewed():
    scene = with_bars(on_walls(), 300, 300, 3)
    lay(scene, "x", 200, 3, depth=30)
    lay(scene, "y", 300, 3, depth=40)
    assert ratio(scene) == ("review", round(71 / 300 / 200, 5), 0.0018)


def test_a_cantilever_needs_its_steel_on_top():
    scene = with_bars(on_beams(overhang=1500))
    assert ratio(scene) == ("review", 0, 0.0018)
    lay(scene, "x", 200, depth=30, area=(3000, -260, 5760, 4260))
    assert ratio(scene)[0] == "pass"


def test_lapped_bars_count_once():
    scene = with_bars(on_walls(h=150), x=0)
    for y in stations(100, 2900, 400):
        scene.bar([(-160, y, TOP - 120), (3200, y, TOP - 120)], 3)
        scene.bar([(800, y + 10, TOP - 120), (4160, y + 10, TOP - 120)], 3)
    assert ratio(scene) == ("fail", round(71 / 400 / 150, 5), 0.0018)


def test_a_heavy_strip_does_not_hide_a_light_one():
    scene = with_bars(on_walls(width=6000, h=150), x=0)
    for y in (*stations(100, 2400, 100), *stations(2800, 5950, 350)):
        scene.bar([(-160, y, TOP - 120), (4160, y, TOP - 120)], 3)
    assert ratio(scene) == ("fail", round(71 / 350 / 150, 5), 0.0018)


@pytest.mark.parametrize("way", WAYS)
def test_a_toppings_mesh_is_judged_alike_however_the_ribs_are_modelled(way):
    scene = Scene()
    floor = ribbed_floor(scene, modelled_as=way, ribs=4, span=3000, cross_ribs=1)
    for rib in (*floor.ribs, *floor.cross_ribs):
        rib.bars("bottom", 1, 4, -200, rib.length + 200)
    scene.mesh("L-1", (-200, -200, 3200, floor.width + 200), TOP - 28, 300, 5.0)
    report = check_scene(scene, select=["slab-bar-spacing", "slab-min-steel"], code="nsr-10")
    assert verdict(*results_of(report, "slab-bar-spacing")) == ("fail", 300, 250)
    assert verdict(*results_of(report, "slab-min-steel"), 5) == ("fail", round(19.63 / 300 / 50, 5), 0.0018)


@pytest.mark.parametrize("way", ["joists", "fillers"])
def test_a_topping_without_steel_is_missing_it_however_the_ribs_are_modelled(way):
    scene = Scene()
    for rib in ribbed_floor(scene, modelled_as=way, ribs=4, span=3000, cross_ribs=0).ribs:
        rib.bars("bottom", 1, 4, -200, 3200)
    report = check_scene(scene, select=["missing-reinforcement", "slab-min-steel"])
    assert [result.status for result in report.results if result.name == "L-1"] == ["not_checked"] * 2


def test_a_bar_close_to_the_edge_does_not_widen_the_spacing():
    scene = with_bars(on_walls(width=3100), None, 200)
    for y in range(50, 3100, 600):
        scene.bar([(-160, y, TOP - 170), (4160, y, TOP - 170)], 6)
    assert spacing(scene) == ("fail", 600, 450)


def unsupported(pitch, size):
    scene = with_bars(on_walls(), pitch, pitch, size)
    scene.remove(scene.parts[:2])
    return scene


def test_a_slab_on_no_supports_in_a_building_may_lie_on_the_ground():
    scene = unsupported(500, 3)
    scene.column("C-1", (9000, 0, TOP))
    assert (spacing(scene)[0], ratio(scene)[0]) == ("review", "review")


def test_a_slab_alone_fails_what_it_misses_however_it_spans():
    assert spacing(unsupported(500, 3)) == ("fail", 500, 450)
    assert ratio(unsupported(500, 3))[0] == "fail"
    assert spacing(unsupported(420, 5)) == ("review", 420, 400)
    assert spacing(unsupported(500, 3), config='[defaults]\nexposure = "earth"')[0] == "review"


def test_one_panel_without_bars_is_told_once():
    scene = on_beams((4000, 4000))
    for along in "xy":
        lay(scene, along, 200, area=(-260, -260, 4260, 4260))
    report = check_scene(scene, select=["slab-bar-spacing", "slab-min-steel"])
    assert {r.rule: r.status for r in report.results} == {
        "slab-bar-spacing": "pass",
        "slab-min-steel": "review",
    }


@pytest.mark.parametrize(
    "rule", ["slab-bar-spacing", "slab-min-steel", "slab-corner-steel", "slab-integrity"]
)
def test_a_slab_without_bars_is_not_checked(rule):
    assert only_result(on_walls(), rule, "L-1").status == "not_checked"


def corner(scene, **options):
    return verdict(only_result(scene, "slab-corner-steel", "L-1", **options))


@pytest.mark.parametrize(
    ("top", "status", "amount"),
    [(0, "fail", 0), (250, "review", 516), (200, "pass", 645), (150, "pass", 645)],
)
def test_corners_need_on_each_face_the_steel_of_midspan(top, status, amount):
    scene = with_bars(on_beams())
    for along in "xy" if top else "":
        lay(scene, along, top, depth=35)
    assert corner(scene) == (status, amount, 645)


def test_corner_bars_may_follow_the_diagonal():
    scene = with_bars(on_beams((4000, 4000), (4000, 4000)))
    step = 200 * math.sqrt(2)
    for (x, dx), (y, dy) in ((a, b) for a in ((0, 1), (8300, -1)) for b in ((0, 1), (8300, -1))):
        for n in range(-3, 4):
            u, v = max(n * step, 0) - 100, max(-n * step, 0) - 100
            scene.bar([(x + dx * (u + s), y + dy * (v + s), TOP - 30) for s in (0, 1000)])
    assert corner(scene) == ("pass", 645, 645)


@pytest.mark.parametrize(("code", "status"), [("nsr-98", "not_applicable"), ("nsr-10", "fail")])
def test_only_nsr_10_asks_for_corner_steel_on_walls(code, status):
    scene = on_walls(width=4000)
    for y in (100, 3900):
        scene.wall("M", (0, y, 0), (4000, y, 0), TOP - 200, 200)
    assert corner(with_bars(scene), code=code)[0] == status


def test_flexible_beams_hold_no_corner_down():
    assert corner(with_bars(on_beams(h=200, depth=300)))[0] == "not_applicable"


def plate_with(offsets, interrupted=()):
    """Bottom bars at these distances from each row of columns, whose own bars are 140 mm from its axis."""
    scene = on_columns(span=4000)
    for column in scene.members.values():
        column.bars_at([(y, z) for y in (-140, 140) for z in (-140, 140)], 0, TOP - 40, 6)
    for row in (0, 4000, 8000):
        for offset in offsets:
            for ends in [(-160, 3500), (4500, 8160)] if offset in interrupted else [(-160, 8160)]:
                at = row + (offset if row < 8000 else -offset)
                scene.bar([(end, at, TOP - 170) for end in ends])
                scene.bar([(at, end, TOP - 157) for end in ends])
    return scene


@pytest.mark.parametrize(
    ("offsets", "interrupted", "expected"),
    [
        ((-90, 0, 90), (), ("pass", 3, 2)),
        ((-90, 90, 400), (), ("pass", 2, 2)),
        ((-170, 0, 170), (), ("fail", 1, 2)),
        ((-90, 90), (90,), ("fail", 1, 2)),
        ((-90, 90, 400), (400,), ("review", 258, 387)),
    ],
)
def test_two_bottom_bars_pass_through_each_column(offsets, interrupted, expected):
    assert verdict(only_result(plate_with(offsets, interrupted), "slab-integrity", "L-1")) == expected


def test_a_slab_on_beams_needs_no_bars_through_its_columns():
    assert only_result(with_bars(on_beams()), "slab-integrity", "L-1").status == "not_applicable"
