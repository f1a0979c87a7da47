"""Clear spacing (C.7.6) and the strengths of materials."""

import pytest

from sample_models import Scene, box
from tests.support.checking import only_result
from tests.support.detailing import lone_beam, lone_column, result_on, verdict_on
from tests.support.verdicts import EDITIONS, expected, results_for, verdict

SPACING, STRENGTH = "bar-clear-spacing", "material-strength"


@pytest.mark.parametrize(
    ("db", "gap", "status", "limit"),
    [(16.0, 30, "pass", 25), (16.0, 25, "pass", 25), (16.0, 23, "fail", 25), (32.0, 30, "fail", 32)],
)
@pytest.mark.parametrize("code", EDITIONS)
def test_bars_in_a_layer(code, db, gap, status, limit):
    beam = lone_beam()
    beam.bars_at([(0, -190), (db + gap, -190)], size=db)
    assert verdict_on(beam, SPACING, code) == expected(status, gap, limit)


@pytest.mark.parametrize(("gap", "status"), [(25, "pass"), (20, "fail")])
def test_layers_need_25_whatever_their_size(gap, status):
    beam = lone_beam()
    beam.bars("bottom", 2, 32.0)
    beam.bars("bottom", 2, 32.0, 1000, 1500, inward=32 + gap)
    assert verdict_on(beam, SPACING) == expected(status, gap, 25)


@pytest.mark.parametrize(
    ("db", "gap", "status", "limit"), [(20.0, 40, "pass", 40), (20.0, 38, "fail", 40), (32.0, 45, "fail", 48)]
)
def test_a_columns_bars_need_more(db, gap, status, limit):
    column = lone_column()
    column.bars_at([(0, 140), (db + gap, 140)], size=db)
    assert verdict_on(column, SPACING) == expected(status, gap, limit)


@pytest.mark.parametrize("apart", [0, 20, 30])
def test_a_lap_is_one_place_and_keeps_clear_of_its_neighbour(apart):
    beam = lone_beam()
    beam.bar(-90, -190, 0, 2500, 20.0)
    beam.bar(-90 + apart, -190, 1500, 4000, 20.0)
    beam.bar(0, -190, size=20.0)
    assert verdict_on(beam, SPACING) == expected("pass", 70 - apart, 25)


def test_a_bundle_counts_as_one_bar_of_its_area():
    beam = lone_beam()
    beam.bars_at([(-75, -190), (-50, -190), (5, -190)], size=25.0)
    assert verdict_on(beam, SPACING) == expected("fail", 30, 25 * 2**0.5)


@pytest.mark.parametrize(("count", "status"), [(4, "pass"), (5, "fail")])
def test_a_bundle_has_four_bars_at_most(count, status):
    beam = lone_beam()
    beam.bars_at([(-90 + 16 * (n // 2), -190 + 16 * (n % 2)) for n in range(count)] + [(90, -190)], size=16.0)
    assert result_on(beam, SPACING).status == status


def test_bars_drawn_through_each_other_need_review():
    beam = lone_beam()
    beam.bars("bottom", 2, 6)
    beam.bars("bottom", 2, 5, 1000, 3000)
    result = result_on(beam, SPACING)
    assert (result.status, len(result.bars)) == ("review", 4)


def test_spacing_without_two_bars():
    beam = lone_beam()
    beam.stirrups([500, 700])
    assert result_on(beam, SPACING).status == "not_checked"
    beam.bar(0, -190)
    assert result_on(beam, SPACING).status == "not_applicable"


@pytest.mark.parametrize(("shift", "status", "gap"), [(100, "pass", 88), (30, "fail", 18), (12, "pass", 176)])
def test_a_slabs_extra_bars(shift, status, gap):
    scene = Scene()
    scene.slab("L-1", box(0, 0, 3000, 2000), 0, 150)
    scene.mat("L-1", (50, 500, 2950, 1500), -120, "x", 200, 12.0)
    scene.mat("L-1", (900, 500 + shift, 2100, 1500 + shift), -120, "x", 200, 12.0)
    assert verdict(only_result(scene, SPACING, "L-1")) == expected(status, gap, 25)


def strengths(member, fc=28, fy=420):
    return f'[[members]]\nmatch = {{ name = "{member.name}" }}\nfc = {fc}\nfy = {fy}'


@pytest.mark.parametrize(
    ("fc", "code", "dissipation", "status", "limit"),
    [
        (17, "nsr-10", "dmi", "pass", 17),
        (16, "nsr-10", "dmi", "fail", 17),
        (16, "nsr-98", "dmi", "review", 17),
        (21, "nsr-10", "des", "pass", 21),
        (20, "nsr-10", "dmo", "fail", 21),
    ],
)
def test_the_least_fc(fc, code, dissipation, status, limit):
    beam = lone_beam()
    found = verdict_on(beam, STRENGTH, code, config=strengths(beam, fc), dissipation=dissipation)
    assert found == expected(status, fc, limit)


@pytest.mark.parametrize(
    ("fy", "code", "dissipation", "told"),
    [
        (550, "nsr-10", "dmi", ("pass", 28, 17)),
        (555, "nsr-10", "dmi", ("fail", 555, 550)),
        (555, "nsr-98", "dmi", ("pass", 28, 17)),
        (600, "nsr-98", "dmi", ("fail", 600, 560)),
        (500, "nsr-10", "dmo", ("fail", 500, 420)),
    ],
)
def test_the_most_fy(fy, code, dissipation, told):
    beam = lone_beam()
    beam.bars()
    found = verdict_on(beam, STRENGTH, code, config=strengths(beam, fy=fy), dissipation=dissipation)
    assert found == expected(*told)


@pytest.mark.parametrize(("make", "status"), [(lone_beam, "review"), (lone_column, "pass")])
def test_strong_stirrups_count_in_full_only_as_confinement(make, status):
    member = make()
    member.stirrups([500, 700])
    assert result_on(member, STRENGTH, config=strengths(member, fy=500)).status == status


def test_an_unknown_fc_is_not_passed():
    beam = lone_beam(material=None)
    assert [result.status for result in results_for(beam.scene, STRENGTH, "VG-1")] == ["not_checked"]
