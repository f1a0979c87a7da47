"""Wires of 6 mm at 150. Deformed ones need 200 between the ends, and plain ones 200 between cross wires."""

import pytest

from sample_models import Mesh, Scene, box, stations
from tests.support.checking import only_result
from tests.support.verdicts import EDITIONS, expected, verdict

RULE = "mesh-lap"


def slab():
    scene = Scene()
    scene.slab("L-1", box(0, 0, 3000, 900), 3000, 100)
    return scene


def lapped(lap, overhang=25, wire=6.0, spacing=150):
    """Two sheets, whose wires go on for `overhang` past the outermost cross wire."""
    scene = slab()
    first = (30, 1200 + lap, [1200 + lap - overhang - step for step in stations(0, 1050, 150)], 0)
    second = (1200, 2970, stations(1200 + overhang, 2950, 150), wire)
    for start, end, crossings, aside in (first, second):
        paths = [[(x, y + aside, 2950) for x in (start, end)] for y in stations(75, 825, spacing)]
        paths += [[(x, y, 2950 + (wire if aside else -wire)) for y in (40, 860)] for x in crossings]
        scene.add(Mesh.of(paths, wire, name="Malla", spacing=(spacing, 150), member="L-1"))
    return scene


@pytest.mark.parametrize("code", EDITIONS)
@pytest.mark.parametrize(
    ("lap", "want"),
    [
        (270, ("pass", 220, 200)),
        (250, ("pass", 200, 200)),
        (245, ("review", 195, 200)),
        (200, ("review", 150, 200)),
        (190, ("review", 190, 200)),
        (115, ("fail", 115, 200)),
    ],
)
def test_a_lap_passes_if_it_suits_plain_and_deformed_wire(code, lap, want):
    """With twice the steel, plain wire needs only 1.5 ld = 74 between cross wires."""
    assert verdict(only_result(lapped(lap), RULE, code=code)) == expected(*want)


def test_deformed_wire_needs_50_between_cross_wires():
    assert verdict(only_result(lapped(240, overhang=100), RULE, code="nsr-10")) == expected("fail", 40, 50)


def test_heavy_plain_wire_needs_one_and_a_half_ld():
    ld = 3.3 * 78.54 / 100 * 420 / 28**0.5
    result = only_result(lapped(350, wire=10.0, spacing=100), RULE, code="nsr-10")
    assert verdict(result) == expected("review", 300, 1.5 * ld)
    assert result.clause == "C.12.19.1"


def test_one_sheet_has_no_lap():
    scene = slab()
    scene.mesh("L-1", (30, 30, 2970, 870), 2950)
    assert only_result(scene, RULE).status == "not_applicable"


def test_a_slab_without_steel_is_not_checked():
    assert only_result(slab(), RULE).status == "not_checked"


def test_the_rules_for_bars_leave_meshes_alone():
    assert only_result(lapped(115), "lap-length").status == "not_applicable"
