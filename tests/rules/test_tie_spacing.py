import pytest

from sample_models import Scene, circle, stations
from tests.support.checking import only_result
from tests.support.verdicts import expected, verdict

RULE = "tie-spacing"


def column_with(at, side=400, bar=6, tie=3):
    scene = Scene()
    column = scene.column("C-1", height=2000, b=side, h=600)
    column.stirrups(at, tie)
    if bar:
        column.bars("around", 4, bar, stirrup=tie)
    return scene


def with_gap(gap):
    return [*stations(50, 650, 150), *stations(650 + gap, 1950, 150, even=True)]


@pytest.mark.parametrize(("beyond", "status"), [(-10, "pass"), (0, "pass"), (3, "fail")])
@pytest.mark.parametrize(
    ("sizes", "limit"),
    [({"bar": 6}, 16 * 19.1), ({"bar": 8, "tie": 2}, 48 * 6.4), ({"bar": 8, "side": 250}, 250)],
    ids=["bar", "tie", "side"],
)
def test_ties_are_within_the_least_of_three_limits(sizes, limit, beyond, status):
    result = only_result(column_with(with_gap(limit + beyond), **sizes), RULE, code="nsr-10")
    assert verdict(result) == expected(status, limit + beyond, limit)
    assert result.clause == "C.7.10.5.2"


def test_nsr_98_borrows_the_limit_and_says_so():
    result = only_result(column_with(with_gap(320)), RULE, code="nsr-98")
    assert (result.status, result.clause) == ("fail", "C.7.10")
    assert any("borrowed" in note for note in result.assumptions)


def test_the_thinnest_bar_governs():
    scene = column_with(with_gap(300))
    scene.members["C-1"].bars_at([(-142, 0), (142, 0)], size=5)
    assert verdict(only_result(scene, RULE)) == expected("fail", 300, 16 * 15.9)


def test_a_crosstie_between_two_hoops_is_no_tie():
    scene = column_with(with_gap(400))
    scene.members["C-1"].crossties([850])
    assert verdict(only_result(scene, RULE)) == expected("fail", 400, 305.6)


@pytest.mark.parametrize(
    ("first", "in_footing", "status"), [(152.8, [], "pass"), (160, [], "fail"), (160, [-100], "pass")]
)
def test_the_first_tie_is_within_half_a_spacing_of_the_footing(first, in_footing, status):
    scene = column_with([*in_footing, *stations(first, 1950, 200, even=True)])
    scene.footing("Z-1", (0, 0, 0))
    result = only_result(scene, RULE, "C-1", code="nsr-10")
    assert result.status == status
    if status == "fail":
        assert (*verdict(result), result.clause) == (*expected("fail", 160, 152.8), "C.7.10.5.5")


@pytest.mark.parametrize(
    ("clear", "status", "limit"),
    [(22, "fail", 25), (25, "pass", 25), (70, "pass", 75), (75, "pass", 75), (78, "fail", 75)],
)
def test_a_spiral_has_from_25_to_75_between_turns(clear, status, limit):
    scene = Scene()
    column = scene.column("C-1", height=900, section=circle(400))
    column.bars("around", 6, 6)
    column.spiral(clear + 9.5)
    assert verdict(only_result(scene, RULE)) == expected(status, clear, limit)


def test_bars_with_no_tie_fail():
    assert verdict(only_result(column_with([]), RULE)) == expected("fail")


@pytest.mark.parametrize(("gap", "status"), [(152, "pass"), (300, "not_checked"), (420, "fail")])
def test_without_bars_a_verdict_holds_for_any_bar(gap, status):
    result = only_result(column_with(with_gap(gap), bar=None), RULE)
    assert (result.status, result.measured) == (status, pytest.approx(gap))


def test_a_column_without_steel_is_not_checked():
    assert only_result(column_with([], bar=None), RULE).status == "not_checked"


def test_a_stub_needs_no_spacing():
    scene = Scene()
    scene.column("C-1", height=390).bars("around", 4, 6)
    assert only_result(scene, RULE).status == "not_applicable"
