import pytest

from sample_models import Scene, circle, polygon, rectangle
from tests.support.checking import only_result
from tests.support.verdicts import expected, verdict


def judged(section, **options):
    scene = Scene()
    scene.column("C-1", section=section)
    return only_result(scene, "column-min-size", **options)


def tee(limb, side):
    half, stem = side / 2, limb / 2
    right = [(stem, -half), (stem, half - limb), (half, half - limb), (half, half)]
    return polygon([*right, *((-y, z) for y, z in reversed(right))])


@pytest.mark.parametrize(
    ("section", "want"),
    [
        (rectangle(198, 400), ("fail", 198, 200)),
        (rectangle(200, 400), ("pass", 200, 200)),
        (rectangle(400, 210), ("pass", 210, 200)),
        (rectangle(200, 200), ("fail", 40_000, 60_000)),
        (rectangle(240, 249), ("fail", 59_760, 60_000)),
        (rectangle(240, 250), ("pass", 60_000, 60_000)),
        (circle(248), ("fail", 248, 250)),
        (circle(250), ("pass", 250, 250)),
        (tee(150, 600), ("fail", 150, 200)),
    ],
)
def test_nsr_98_asks_for_a_side_an_area_or_a_diameter(section, want):
    result = judged(section, code="nsr-98")
    assert verdict(result) == expected(*want)
    assert result.clause == "C.10.8.4"


@pytest.mark.parametrize(
    ("dissipation", "section", "want"),
    [
        ("dmi", rectangle(150, 150), ("not_applicable",)),
        ("dmo", rectangle(248, 400), ("fail", 248, 250)),
        ("dmo", rectangle(250, 400), ("pass", 250, 250)),
        ("dmo", circle(260), ("pass", 260, 250)),
        ("dmo", tee(200, 600), ("pass", 200, 200)),
        ("dmo", tee(190, 600), ("fail", 190, 200)),
        ("des", rectangle(298, 400), ("fail", 298, 300)),
        ("des", rectangle(300, 400), ("pass", 300, 300)),
        ("des", tee(240, 700), ("fail", 240, 250)),
        ("des", rectangle(300, 900), ("fail", 1 / 3, 0.35)),
        ("des", rectangle(350, 1400), ("pass", 0.25, 0.25)),
        ("des", rectangle(510, 2600), ("fail", 510 / 2600, 0.20)),
    ],
)
def test_nsr_10_sets_sizes_for_seismic_frames(dissipation, section, want):
    assert verdict(judged(section, code="nsr-10", dissipation=dissipation)) == expected(*want)


def test_under_nsr_98_the_seismic_sizes_only_need_review():
    result = judged(rectangle(250, 400), code="nsr-98", dissipation="des")
    assert verdict(result) == expected("review", 250, 300)


def test_a_column_outside_the_seismic_frame_has_no_least_size():
    config = "[defaults]\nseismic = false"
    result = judged(rectangle(200, 200), code="nsr-10", dissipation="des", config=config)
    assert result.status == "not_applicable"


def test_a_column_without_a_body_does_not_pass():
    scene = Scene()
    scene.column("C-1")
    scene.part("C-2", [], "IfcColumn")
    assert only_result(scene, "column-min-size").name == "C-1"
