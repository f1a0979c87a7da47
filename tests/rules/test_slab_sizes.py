"""The thickness, drop panels and openings of slabs."""

import pytest

from sample_models import Scene, box
from tests.support.checking import only_result
from tests.support.slabs import TOP, on_beams, on_columns, on_walls, ribbed, verdict, waffle_on_columns

FRAGILE, STURDY = (f"[defaults]\nfragile_partitions = {value}" for value in ("true", "false"))


def thickness(scene, **options):
    return verdict(only_result(scene, "slab-min-thickness", "L-1", **options))


@pytest.mark.parametrize(
    ("h", "config", "expected"),
    [
        (210, STURDY, ("pass", 210, 210)),
        (205, STURDY, ("review", 205, 210)),
        (295, FRAGILE, ("review", 295, 300)),
        (310, "", ("pass", 310, 300)),
        (250, "", ("review", 250, 300)),
        (200, "", ("review", 200, 210)),
        (170, STURDY + "\nfy = 280", ("pass", 170, 168)),
    ],
)
def test_a_simple_span_of_4200_against_both_tables(h, config, expected):
    assert thickness(on_walls(h=h), config=config) == expected


@pytest.mark.parametrize(
    ("spans", "overhang", "limit"),
    [((3300, 3300), 0, 3600 / 24), ((2100, 3900, 2100), 0, 4200 / 28), ((2100,), 1500, 1500 / 10)],
)
def test_continuity_picks_the_column_of_the_table(spans, overhang, limit):
    scene = on_beams(spans, (9000,), h=140, overhang=overhang)
    assert thickness(scene, config=STURDY) == ("review", 140, limit)


@pytest.mark.parametrize(("config", "status", "divisor"), [(STURDY, "pass", 16), (FRAGILE, "review", 11)])
def test_a_ribbed_slab_is_judged_by_its_overall_depth(config, status, divisor):
    assert thickness(ribbed("joists"), config=config) == (status, 400, round(5300 / divisor))


@pytest.mark.parametrize(("code", "status", "scale"), [("nsr-98", "pass", 1500), ("nsr-10", "review", 1400)])
def test_a_two_way_panel_on_stiff_beams(code, status, scale):
    limit = 6000 * (0.8 + 420 / scale) / (36 + 9 * 1.2)
    assert thickness(on_beams((6000,), (5000,), h=139, depth=600), code=code) == (status, 139, round(limit))


def test_flexible_edge_beams_ask_for_a_tenth_more():
    # An L of 300 x 350 with a flange of 150 x 200 has I = 1.3031e9; half the panel, 3300 x 200³/12 = 2.2e9.
    alpha = 1.3031 / 2.2
    limit = 1.1 * 6000 * 1.1 / (36 + 5 * (alpha - 0.2))
    assert thickness(on_beams((6000,), (6000,), h=200, depth=350), code="nsr-10") == (
        "pass",
        200,
        round(limit),
    )


@pytest.mark.parametrize(
    ("options", "code", "fy", "expected"),
    [
        ({"h": 180}, "nsr-10", 420, ("review", 180, 187)),
        ({"h": 180, "drop": (1000, 45)}, "nsr-10", 420, ("pass", 180, 170)),
        ({"h": 180, "drop": (900, 45)}, "nsr-10", 420, ("review", 180, 187)),
        ({"h": 180}, "nsr-10", 280, ("pass", 180, 170)),
        ({"h": 180}, "nsr-98", 330, ("pass", 180, 178)),
        ({"h": 120, "span": 3000}, "nsr-98", 420, ("pass", 120, 120)),
        ({"h": 120, "span": 3000}, "nsr-10", 420, ("review", 120, 125)),
    ],
)
def test_a_flat_slab_of_5600_clear(options, code, fy, expected):
    assert thickness(on_columns(bays=1, **options), code=code, fy=fy) == expected


def test_a_waffle_must_be_as_stiff_as_the_solid_slab():
    # A T of 120 x 200 with a flange of 800 x 50 has I = 1.6622e8, as a solid 135.6 has.
    scene = waffle_on_columns(2, cells=6, pitch=800, depth=200, rib=120)
    assert thickness(scene) == ("review", 136, round(4400 / 30))


@pytest.mark.parametrize("walls", [0, 1])
def test_a_slab_whose_supports_are_missing_is_not_checked(walls):
    scene = on_walls(span=9000)
    scene.remove(scene.parts[walls:2])
    assert thickness(scene)[0] == "not_checked"


def test_a_slab_that_only_caps_a_wall_is_out_of_scope():
    scene = Scene()
    scene.wall("M", (0, 0, 0), (3000, 0, 0), TOP - 100, 400)
    scene.slab("L-1", box(0, -200, 3000, 200), TOP, 100)
    assert thickness(scene)[0] == "not_applicable"


@pytest.mark.parametrize(
    ("drop", "expected"),
    [
        ((1000, 80), ("pass", 1000, 1000)),
        ((1100, 50), ("pass", 50, 50)),
        ((990, 80), ("review", 990, 1000)),
        ((1100, 45), ("review", 45, 50)),
        (None, ("not_applicable", None, None)),
    ],
)
def test_a_drop_panel(drop, expected):
    assert verdict(only_result(on_columns(bays=1, drop=drop), "drop-panel", "L-1")) == expected


@pytest.mark.parametrize(
    ("cells", "pitch", "code", "expected"),
    [
        (1, 750, "nsr-10", ("pass", 825, 750)),
        (0, 750, "nsr-10", ("fail", 400, 750)),
        (0, 750, "nsr-98", ("fail", 400, 675)),
    ],
)
def test_a_waffle_needs_solid_zones_at_its_columns(cells, pitch, code, expected):
    scene = waffle_on_columns(cells, cells=6, pitch=pitch)
    assert verdict(only_result(scene, "drop-panel", "L-1", code=code)) == expected


@pytest.mark.parametrize(
    ("code", "expected"), [("nsr-98", ("pass", 675, 630)), ("nsr-10", ("review", 675, 700))]
)
def test_a_solid_zone_that_meets_only_one_reading_needs_review(code, expected):
    scene = waffle_on_columns(1, cells=7, pitch=600)
    assert verdict(only_result(scene, "drop-panel", "L-1", code=code)) == expected


# Around the middle column at (6000, 6000), the column strips are 3000 wide and the middle strips too.
@pytest.mark.parametrize(
    ("openings", "expected"),
    [
        ([(1600, 1600, 4400, 4400)], ("pass", None, None)),
        ([(5000, 5000, 5375, 5300)], ("pass", 375, 375)),
        ([(5000, 5000, 5400, 5300)], ("review", 400, 375)),
        ([(5000, 5000, 5250, 5100), (5300, 5200, 5550, 5300)], ("review", 500, 375)),
        ([(2000, 5000, 2750, 5500)], ("pass", 750, 750)),
        ([(2000, 5600, 2500, 6400)], ("review", 800, 750)),
        ([], ("not_applicable", None, None)),
    ],
)
def test_openings_in_a_flat_plate(openings, expected):
    scene = on_columns(openings=[box(*opening) for opening in openings])
    assert verdict(only_result(scene, "slab-opening", "L-1", write={"rotation": 20})) == expected


@pytest.mark.parametrize(("side", "status"), [(300, "pass"), (900, "review")])
def test_an_opening_in_a_panel_on_beams_needs_an_analysis(side, status):
    scene = on_beams(openings=[box(1000, 1000, 1000 + side, 1200)])
    assert only_result(scene, "slab-opening", "L-1").status == status
