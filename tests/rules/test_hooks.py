import pytest

from sample_models import Scene, box, circle
from tests.support.checking import only_result
from tests.support.verdicts import expected, verdict

SIDES = [(5, "pass"), (0, "pass"), (-2, "fail")]
RULES = ("bend-diameter", "hook-length")


def beam_with(kind, size, hooks=90, **shape):
    scene = Scene()
    beam = scene.beam("VG-1", (0, 0, 3000), (3000, 0, 3000), 700, 1000)
    if kind == "bar":
        beam.bars("top", 2, size, hooks=hooks, **shape)
    else:
        beam.stirrups([500, 700, 900], size, hooks=hooks, **shape)
    return scene


def judged(scene, rule, code="nsr-10"):
    return only_result(scene, rule, code=code)


@pytest.mark.parametrize(("beyond", "status"), SIDES)
@pytest.mark.parametrize(
    ("kind", "size", "limit"),
    [
        ("bar", 5, 6 * 15.9),
        ("bar", 8, 6 * 25.4),
        ("bar", 9, 8 * 28.7),
        ("bar", 14, 430),
        ("stirrup", 5, 4 * 15.9),
        ("stirrup", 6, 6 * 19.1),
    ],
)
def test_the_inside_diameter_of_a_bend(kind, size, limit, beyond, status):
    result = judged(beam_with(kind, size, bend=limit + beyond), "bend-diameter")
    assert verdict(result) == expected(status, limit + beyond, limit)


@pytest.mark.parametrize(("beyond", "status"), SIDES)
@pytest.mark.parametrize(
    ("kind", "size", "angle", "limit"),
    [
        ("bar", 6, 90, 12 * 19.1),
        ("bar", 6, 180, 4 * 19.1),
        ("bar", 4, 180, 65),
        ("stirrup", 5, 90, 6 * 15.9),
        ("stirrup", 6, 90, 12 * 19.1),
        ("stirrup", 6, 135, 6 * 19.1),
    ],
)
def test_the_extension_of_a_hook(kind, size, angle, limit, beyond, status):
    result = judged(beam_with(kind, size, angle, tail=limit + beyond), "hook-length")
    assert verdict(result) == expected(status, limit + beyond, limit)


@pytest.mark.parametrize(("rule", "clause"), list(zip(RULES, ("C.7.2", "C.7.1"), strict=True)))
def test_under_nsr_98_a_miss_needs_review_and_like_bars_are_one_result(rule, clause):
    result = judged(beam_with("stirrup", 3, 135, bend=25, tail=40), rule, "nsr-98")
    assert (result.status, result.clause, len(result.bars)) == ("review", clause, 3)


def test_a_sharp_corner_has_no_diameter():
    assert judged(beam_with("bar", 6, bend=0), "bend-diameter").status == "not_checked"


@pytest.mark.parametrize(("drawn", "status"), [(220, "fail"), (260, "not_checked"), (300, "pass")])
def test_a_sharp_hook_has_a_verdict_where_a_real_bend_could_not_change_it(drawn, status):
    """It needs 229, and the least bend would take 67."""
    assert judged(beam_with("bar", 6, bend=0, tail=drawn), "hook-length").status == status


@pytest.mark.parametrize(("z", "tip", "status"), [(2830, 2960, "review"), (2970, 2840, "fail")])
def test_only_the_top_bars_of_a_slab_count_on_their_hooks(z, tip, status):
    scene = Scene()
    scene.slab("L-1", box(0, 0, 3000, 1000), 3000, 200)
    scene.bar_set([[(40, y, tip), (40, y, z), (2960, y, z)] for y in (200, 500, 800)], 4)
    assert verdict(judged(scene, "hook-length")) == expected(status, 130 - 3.5 * 12.7, 12 * 12.7)


@pytest.mark.parametrize(("tail", "status"), [(75, "pass"), (50, "fail")])
def test_the_hooks_of_a_round_hoop(tail, status):
    scene = Scene()
    scene.column("C-1", height=1000, section=circle(400)).stirrups([200, 400], tail=tail)
    assert verdict(judged(scene, "hook-length")) == expected(status, tail, 57)
    assert judged(scene, "bend-diameter").status == "pass"


@pytest.mark.parametrize("rule", RULES)
def test_straight_bars_are_out_of_scope_and_missing_ones_are_not_checked(rule):
    scene = beam_with("bar", 6, hooks=0)
    assert judged(scene, rule).status == "not_applicable"
    scene.remove(scene.select())
    assert judged(scene, rule).status == "not_checked"
