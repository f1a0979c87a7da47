import pytest

from sample_models import Scene, ribbed_floor, stations
from tests.support.checking import only_result
from tests.support.verdicts import EDITIONS, expected, verdict

RULE = "stirrup-anchorage"
AT = stations(100, 1900, 300)


def beam_with(faces=("top", "bottom"), h=500, size=3, at=AT, **stirrups):
    scene = Scene()
    beam = scene.beam("VG-1", (0, 0, 3000), (2000, 0, 3000), 450, h)
    beam.stirrups(at, size, **stirrups)
    for face in faces:
        beam.bars(face, 2, 6, stirrup=size)
    return scene


@pytest.mark.parametrize("code", EDITIONS)
@pytest.mark.parametrize(
    ("options", "status", "words"),
    [
        ({}, "pass", "anchored by their hooks"),
        ({"shape": "open", "hooks": 90}, "pass", "anchored by their hooks"),
        ({"shape": "open", "hooks": (135, 0)}, "fail", "without a hook"),
        ({"faces": ["bottom"]}, "fail", "hooks of stirrups go around no"),
        ({"shape": "open", "faces": ["top"]}, "fail", "bends of U stirrups go around no"),
        ({"hooks": 0}, "not_checked", "drawn without a hook"),
        ({"faces": []}, "not_checked", "no longitudinal bar"),
        ({"at": []}, "not_applicable", "no stirrups"),
    ],
)
def test_each_end_has_a_hook_around_a_bar(code, options, status, words):
    result = only_result(beam_with(**options), RULE, code=code)
    assert result.status == status
    assert words in result.message


@pytest.mark.parametrize(("length", "status"), [(270, "pass"), (257.7, "pass"), (255, "fail")])
def test_a_thick_stirrup_is_also_embedded(length, status):
    scene = beam_with(h=2 * (length + 40), size=6, shape="open", hooks=135)
    assert verdict(only_result(scene, RULE)) == expected(status, length, 0.17 * 19.1 * 420 / 28**0.5)


def test_a_thick_stirrup_of_mild_steel_needs_only_its_hook():
    scene = beam_with(size=6, shape="open", material="Acero fy=280 MPa")
    assert verdict(only_result(scene, RULE)) == expected("pass")


def u_pair(lap, h, size=3):
    scene = beam_with(h=h, at=[], size=size)
    beam, edge, tip = scene.members["VG-1"], h / 2 - 40, lap / 2 + (4.75 if size == 3 else 6.35)
    beam.stirrups(AT, size, hooks=0, shape="open", outside=(-185, -edge, 185, tip))
    beam.stirrups([x + 13 for x in AT], size, hooks=0, shape="cap", outside=(-185, -tip, 185, edge))
    return scene


@pytest.mark.parametrize(("lap", "status"), [(410, "pass"), (390, "pass"), (385, "fail")])
def test_a_pair_of_u_bars_is_lapped_by_1_3_ld(lap, status):
    assert verdict(only_result(u_pair(lap, 800), RULE, code="nsr-10")) == expected(status, lap, 390)


@pytest.mark.parametrize(
    ("code", "h", "size", "status"),
    [
        ("nsr-98", 500, 3, "pass"),
        ("nsr-98", 490, 3, "fail"),
        ("nsr-10", 500, 3, "pass"),
        ("nsr-10", 480, 3, "fail"),
        ("nsr-10", 500, 4, "fail"),
    ],
)
def test_light_legs_of_the_full_depth_will_do_in_a_deep_beam(code, h, size, status):
    assert only_result(u_pair(h - 140, h, size), RULE, code=code).status == status


@pytest.mark.parametrize(("hooks", "status"), [(180, "pass"), ((180, 0), "fail")])
def test_in_a_rib_a_hook_needs_no_bar(hooks, status):
    scene = Scene()
    rib = ribbed_floor(scene, span=2000, ribs=4, cross_ribs=0).ribs[0]
    rib.single_legs(AT, hooks=hooks)
    rib.bars("bottom", 1, 4, stirrup=2)
    assert only_result(scene, RULE, "VT-1").status == status
