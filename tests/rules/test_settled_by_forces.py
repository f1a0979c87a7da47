"""Verdicts of the detailing rules that the forces decide."""

import pytest

from sample_models import Scene, stations
from tests.support.checking import only_result
from tests.support.forces import INCREASING, ROOT, D, along, close, framed, table
from tests.support.verdicts import results_for

CONCRETE = 0.75 * 0.17 * ROOT * 300 * D / 1e3


def gravest(scene, rule, *rows, member="VG-1", code="nsr-10", **options):
    forces = table(*rows, member=member) if rows else None
    return results_for(scene, rule, member, forces=forces, code=code, **options)[0]


@pytest.mark.parametrize(
    ("rows", "stated", "status"),
    [
        ([], "", "not_checked"),
        ([{"T": 4.5}], "", "not_applicable"),
        ([{"T": 4.8}], "", "fail"),
        ([{"T": 4.8}], "torsion = false", "fail"),
        ([{"T": 0}], "torsion = true", "fail"),
    ],
)
def test_a_torque_over_the_threshold_binds_the_torsion_rules(rows, stated, status):
    scene = framed(stations(50, 3950, 195))
    assert gravest(scene, "torsion-stirrup-spacing", *rows, config=f"[defaults]\n{stated}").status == status


@pytest.mark.parametrize(("last", "status"), [(2000, "not_applicable"), (1400, "fail")])
def test_torsion_detailing_may_stop_bt_and_d_past_the_threshold(last, status):
    scene = framed([*stations(50, last, 150), *stations(last + 195, 3950, 195)])
    rows = along(T=[10, 5, 0, 0, 0])
    assert gravest(scene, "torsion-stirrup-spacing", *rows, config=INCREASING).status == status


@pytest.mark.parametrize(("share", "status"), [(None, "review"), (0.49, "pass"), (0.51, "fail")])
def test_a_stretch_needs_stirrups_above_half_of_the_concretes_strength(share, status):
    scene = framed([*stations(50, 950, 150), *stations(3050, 3950, 150)])
    at_the_gap = 0 if share is None else share * CONCRETE
    rows = along(V2=[-at_the_gap * 2000 / 1050, at_the_gap * 2000 / 1050]) if share else []
    assert gravest(scene, "stirrup-spacing", *rows).status == status


@pytest.mark.parametrize(
    ("code", "stress", "status"),
    [
        ("nsr-10", 0.75 * 0.49, "pass"),
        ("nsr-10", 0.75 * 0.51, "fail"),
        ("nsr-98", 0.33, "pass"),
        ("nsr-98", 0.85 * 0.49, "review"),
        ("nsr-98", 0.85 * 0.51, "fail"),
    ],
)
def test_high_shear_halves_the_spacing(code, stress, status):
    result = gravest(framed(), "stirrup-spacing", {"V2": stress * ROOT * 300 * D / 1e3}, code=code)
    assert (result.status, result.limit) == (status, close(D / 2 if status == "pass" else D / 4))


@pytest.mark.parametrize(("moment", "status"), [(None, "review"), (60, "pass"), (80, "fail")])
def test_a_lap_is_class_a_with_twice_the_steel_required(moment, status):
    """One bar of three is lapped by more than ld and less than 1.3 ld. Half of the three carry 69 kN·m."""
    scene = framed(bottom=2)
    scene.members["VG-1"].bar(-9.55, 250 - D, -200, 2250, 6)
    scene.members["VG-1"].bar(9.55, 250 - D, 1750, 4200, 6)
    rows = [{"M3": moment}] if moment else []
    assert gravest(scene, "lap-length", *rows).status == status


@pytest.mark.parametrize(
    ("moment", "status"), [(None, "review"), (50, "pass"), (80, "review"), (150, "fail")]
)
def test_a_columns_lap_is_a_compression_lap_if_no_row_pulls_it(moment, status):
    """Under 1000 kN, the face is in tension from 66.7 kN·m."""
    scene = Scene()
    column = scene.column("C-1")
    column.stirrups(stations(50, 2950, 290))
    for inset, start, end in ((137.8, 40, 1890), (112.4, 1110, 2960)):
        column.bars_at([(y, z) for y in (-137.8, 137.8) for z in (-inset, inset)], start, end, 8)
    rows = [{"P": -1000, "M3": moment}] if moment else []
    forces = table(*rows, member="C-1") if rows else None
    assert only_result(scene, "lap-length", forces=forces, code="nsr-10").status == status


@pytest.mark.parametrize(("moment", "status"), [(None, "review"), (34, "pass"), (37, "fail")])
def test_a_third_more_than_required_waives_the_minimum_steel(moment, status):
    """Three quarters of one No. 6 carry 35.0 kN·m."""
    rows = [{"M3": moment}] if moment else []
    assert gravest(framed(bottom=1), "beam-min-steel", *rows).status == status


@pytest.mark.parametrize(("share", "status"), [(None, "review"), (0.49, "not_applicable"), (0.51, "fail")])
def test_light_stirrups_are_enough_under_half_of_the_concretes_strength(share, status):
    scene = framed(stations(50, 3950, 195), size=5.0)
    rows = [{"V2": share * CONCRETE}] if share else []
    assert gravest(scene, "min-shear-steel", *rows).status == status
