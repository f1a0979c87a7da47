"""Joint concrete, bearing and strong column. Columns are 400 x 400 with eight No. 8 bars."""

import pytest

from sample_models import Scene, box
from tests.support.checking import check_scene, only_result
from tests.support.columns import moment_under, table

EDGE = 40 + 9.5 + 12.7
LAYERS = [(EDGE, 3 * 510), (200, 2 * 510), (400 - EDGE, 3 * 510)]
NSR_10 = {"code": "nsr-10"}
DMO = {"code": "nsr-10", "dissipation": "dmo"}


def concrete(fc):
    return f"Concreto f'c={fc} MPa" if fc else "Concreto"


def verdict(result):
    return result.status, result.measured, result.limit


def near(status, measured=None, limit=None):
    return status, *(value and pytest.approx(value, rel=0.01) for value in (measured, limit))


FLOORS = {"interior": (-2000, -2000), "edge": (-2000, -200), "corner": (-200, -200)}


def through_a_slab(place, own, of_floor, top=2400):
    scene = Scene()
    column = scene.column("C-1", (0, 0, 0), top, material=concrete(own))
    column.bars("around", 8, 8, 40, 4960)
    scene.column("C-2", (0, 0, 2600), 2400, material=concrete(own))
    scene.slab("L-1", box(*FLOORS[place], 2000, 2000), 2600, 200, material=concrete(of_floor))
    return scene


def cap(fc):
    return 0.75 * 0.65 * (0.85 * fc * (160_000 - 4080) + 420 * 4080) / 1e3


@pytest.mark.parametrize(
    ("place", "own", "of_floor", "load", "result"),
    [
        ("edge", 35, 25, 9000, ("pass", 1.4, 1.4)),
        ("corner", 30, 25, 9000, ("pass", 1.2, 1.2)),
        ("corner", 35, 25, 2700, ("pass", 2700 / cap(30), 1)),
        ("corner", 35, 25, 2900, ("fail", 2900 / cap(30), 1)),
        ("edge", 49, 21, 2900, ("fail", 2900 / cap(29.4), 1)),
        ("interior", 49, 21, 2900, ("pass", 2900 / cap(0.5 * 49 + 0.7 * 21), 1)),
        ("interior", None, None, 100, ("not_checked",)),
        ("edge", 42, None, 3200, ("review", 3200 / cap(29.4), 1)),
    ],
)
def test_joint_concrete(place, own, of_floor, load, result):
    forces = table(("U1", "", load, 0, 0), ("C-2:U1", "", load - 50, 0, 0))
    found = only_result(
        through_a_slab(place, own, of_floor), "joint-concrete", "C-1", forces=forces, **NSR_10
    )
    assert verdict(found) == near(*result)


def test_a_column_that_runs_through_the_floor_may_have_its_own_concrete_there():
    forces = table(("U1", "", 3500, 0, 0), ("C-2:U1", "", 3400, 0, 0))
    report = check_scene(through_a_slab("edge", 49, 21, top=2600), forces=forces, select=["joint-concrete"])
    found = {result.name: (result.status, result.clause) for result in report.results}
    assert found == {"C-1": ("review", "C.10.12.1.1"), "C-2": ("not_applicable", "C.10.12")}


def on_a_footing(start=40, b=1500, h=1500, thickness=600, fc=17):
    scene = Scene()
    scene.column("C-1", (0, 0, 0), 2400, material=concrete(42)).bars("around", 8, 8, start)
    scene.footing("Z-1", (0, 0, 0), b, h, thickness, material=concrete(fc))
    return scene


BEARS = 0.85 * 17 * 160


@pytest.mark.parametrize(
    ("footing", "load", "options", "status", "limit"),
    [
        ({}, 0.65 * 2 * BEARS, NSR_10, "pass", 0.65 * 2 * BEARS),
        ({}, 3100, NSR_10, "fail", 0.65 * 2 * BEARS),
        ({}, 3100, {}, "pass", 0.70 * 2 * BEARS),
        ({"fc": 28}, 3100, NSR_10, "pass", 0.65 * 0.85 * 42 * 160),
        ({"b": 600}, 2000, NSR_10, "pass", 0.65 * 1.5 * BEARS),
        ({"thickness": 50}, 2000, NSR_10, "pass", 0.65 * 1.5 * BEARS),
        ({"b": 300}, 2000, NSR_10, "fail", 0.65 * 0.75 * BEARS),
        ({"start": -700, "thickness": 800}, 4000, NSR_10, "pass", 0.65 * (2 * BEARS + 4080 * 0.42)),
        ({"start": -310.5}, 4000, NSR_10, "fail", 0.65 * (2 * BEARS + 4080 * 0.42 / 2)),
    ],
)
def test_bearing(footing, load, options, status, limit):
    forces = table(("U1", "", -300, 0, 0), ("U2", "", load, 0, 0))
    found = only_result(on_a_footing(**footing), "bearing-strength", "C-1", forces=forces, **options)
    assert (*verdict(found), found.combination) == (*near(status, load, limit), "U2")


def test_bearing_needs_a_support_and_forces_and_ends_at_the_base():
    forces = table(("U1", "", 100, 0, 0), ("C-2:U1", "", 100, 0, 0))
    scene = through_a_slab("edge", 28, 28)
    scene.column("C-3", (5000, 0, 0))
    scene.footing("Z-3", (5000, 0, 0))
    report = check_scene(scene, forces=forces, select=["bearing-strength"])
    found = {result.name: result.status for result in report.results}
    assert found == {"C-1": "not_checked", "C-2": "not_applicable", "C-3": "not_checked"}


def joint(top, bottom, sides=(-1, 1), storeys=2):
    """Beams are 300 x 600, with so many No. 8 bars."""
    scene = Scene()
    scene.column("C-1", (0, 0, 0), 3000).bars("around", 8, 8, 40, 3000 * storeys - 40, hooks=(0, 90))
    if storeys > 1:
        scene.column("C-2", (0, 0, 3000), 3000)
    for side in sides:
        scene.column(f"P{side}", (side * 5000, 0, 0), 3000)
    beam = scene.beam("VG-1", (-4800 if -1 in sides else 200, 0, 3000), (4800, 0, 3000), 300, 600)
    beam.bars("top", top, 8, -340, beam.length + 340, hooks=90)
    beam.bars("bottom", bottom, 8, -340, beam.length + 340, hooks=90)
    return scene


def beam_moment(pulled, pressed, b=300, *more):
    return moment_under(b, 600, [(EDGE, pressed * 510), (600 - EDGE, pulled * 510), *more], 0)


def strong_column(scene, low=300, high=1200, **options):
    rows = [
        (f"{name}:{case}", "", load, 0, 0)
        for name in ("C-1", "C-2")
        for case, load in (("U1", high), ("U2", low))
    ]
    forces = table(*(row for row in rows if row[0][:3] in scene.members))
    return only_result(scene, "strong-column", "C-1", forces=forces, **(options or DMO))


@pytest.mark.parametrize(("top", "bottom", "status"), [(2, 2, "pass"), (3, 2, "fail")])
def test_an_interior_joint(top, bottom, status):
    ratio = 2 * moment_under(400, 400, LAYERS, 300) / (beam_moment(top, bottom) + beam_moment(bottom, top))
    found = strong_column(joint(top, bottom))
    assert (*verdict(found), found.combination) == (*near(status, ratio, 1.2), "U2")
    assert [step.symbol for step in found.working] == ["Mnc", "Mnc", "Mnb", "Mnb", ""]


@pytest.mark.parametrize(("top", "bottom", "status"), [(4, 2, "pass"), (5, 2, "review"), (5, 5, "fail")])
def test_an_exterior_joint_may_have_its_low_load_with_the_weak_sense(top, bottom, status):
    ratio = 2 * moment_under(400, 400, LAYERS, 300) / beam_moment(top, bottom)
    assert verdict(strong_column(joint(top, bottom, sides=(1,)))) == near(status, ratio, 1.2)


def test_the_slab_and_its_bars_strengthen_the_beam():
    scene = joint(2, 2)
    scene.slab("L-1", box(-5200, -2000, 5200, 2000), 3000, 100)
    scene.mat("L-1", (-5100, -1950, 5100, 1950), 2960, "x", 400, 4)
    # The flange is 4600/4 wide, so it holds the two bars that lie 200 mm from the axis.
    beams = beam_moment(2, 2, 300, (560, 2 * 129)) + beam_moment(2, 2, 1150)
    assert verdict(strong_column(scene)) == near("fail", 2 * moment_under(400, 400, LAYERS, 300) / beams, 1.2)


def test_a_lightly_loaded_column_is_exempt():
    assert strong_column(joint(3, 3, storeys=1), 100, 448).status == "not_applicable"
    assert strong_column(joint(3, 3, storeys=1), 100, 460).status == "fail"


@pytest.mark.parametrize("options", [NSR_10, {"dissipation": "des"}])
def test_strong_column_binds_only_frames_of_nsr_10(options):
    report = check_scene(
        joint(5, 5), forces=table(("U1", "", 900, 0, 0)), select=["strong-column"], **options
    )
    assert [result.status for result in report.results] == ["not_applicable"]


def test_strong_column_needs_the_forces_of_both_columns():
    found = only_result(joint(2, 2), "strong-column", "C-1", forces=table(("U1", "", 900, 0, 0)), **DMO)
    assert found.status == "not_checked"
