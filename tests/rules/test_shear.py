"""Shear strength, by hand."""

import math

import pytest

from sample_models import Scene, circle, stations
from tests.support.checking import only_result
from tests.support.forces import INCREASING, ROOT, D, along, close, figures, framed, lone, table

RULE = "shear-strength"
TERMS = {"nsr-98": (0.85, 1 / 6, 2 / 3), "nsr-10": (0.75, 0.17, 0.66)}
CONCRETE = 0.17 * ROOT * 300 * D / 1e3


def steel(spacing, legs=2, d=D):
    return legs * 71 * 420 * d / spacing / 1e3


def shear(scene, *rows, member="VG-1", code="nsr-10", **options):
    return only_result(scene, RULE, member, forces=table(*rows, member=member), code=code, **options)


@pytest.mark.parametrize("code", TERMS)
@pytest.mark.parametrize(("share", "status"), [(0.99, "pass"), (1.0, "pass"), (1.01, "fail")])
def test_a_shear_against_the_design_strength(code, share, status):
    factor, concrete, _ = TERMS[code]
    design = factor * (concrete * ROOT * 300 * D / 1e3 + steel(150))
    result = shear(framed(), {"V2": -share * design}, code=code)
    assert (result.status, result.measured, result.limit) == (status, close(share * design), close(design))


@pytest.mark.parametrize("code", TERMS)
def test_the_stirrups_count_up_to_the_cap(code):
    factor, concrete, most = TERMS[code]
    result = shear(framed(stations(50, 3950, 78), size=4), {"V2": 100}, code=code)
    assert result.limit == close(factor * (concrete + most) * ROOT * 300 * D / 1e3)


@pytest.mark.parametrize(("axial", "effect"), [(-420, 1.2), (150, 0.71), (600, 0)])
def test_axial_load_changes_what_the_concrete_carries(axial, effect):
    assert shear(framed(), {"V2": 50, "P": axial}).limit == close(0.75 * (effect * CONCRETE + steel(150)))


def test_every_leg_counts_and_a_stretch_without_stirrups_has_only_concrete():
    scene = framed()
    scene.members["VG-1"].crossties(stations(60, 3960, 150))
    assert shear(scene, {"V2": 50}).limit == close(0.75 * (CONCRETE + steel(150, legs=3)))
    bare = shear(framed([*stations(50, 1250, 150), *stations(2750, 3950, 150)]), {"V2": 120})
    assert (bare.status, bare.limit) == ("fail", close(0.75 * CONCRETE))


def test_the_critical_section_lies_at_d_unless_a_load_acts_within_it():
    uniform = along(V2=[-260, 0, 260])
    result = shear(framed(), *uniform)
    assert (result.status, result.measured) == ("pass", close(260 * (1 - D / 2000)))
    jump = [{"at": 0, "V2": -260}, {"at": 0.3, "V2": -255}, {"at": 0.3, "V2": -100}, {"at": 4, "V2": 50}]
    assert (shear(framed(), *jump).measured, shear(framed(), *jump).status) == (close(260), "fail")
    scene = framed()
    scene.beam("VS-1", (300, 150, 3000), (300, 3000, 3000), 200, 400)
    scene.column("C-3", (300, 3200, 0))
    assert shear(scene, *uniform).status == "fail"


def test_a_beam_with_no_support_under_it_takes_the_shear_at_its_end():
    scene, beam = lone()
    beam.stirrups(stations(50, 3950, 150))
    beam.bars("bottom", 3, 6)
    assert shear(scene, *along(V2=[-260, 0, 260])).measured == close(260)


@pytest.mark.parametrize(("lean", "effect"), [(1, 2**0.5), (-1, 0)])
def test_inclined_stirrups_count_if_they_cross_the_cracks(lean, effect):
    scene, beam = lone()
    beam.bars("bottom", 3, 6)
    ring = [(-105, 205), (-105, -205), (105, -205), (105, 205), (-105, 205)]
    beam.bent(
        [[(x + lean * z * (1 if x > 2000 else -1), y, z) for y, z in ring] for x in stations(250, 3750, 200)],
        3,
    )
    result = shear(scene, *along(V2=[0, 0, 100, 0, 0, 0, 0, 0, 0]))
    assert result.limit == close(0.75 * (CONCRETE + effect * steel(200)))


def test_a_bent_up_bar_counts_along_its_middle():
    scene = framed()
    low, high = 250 - D, D - 250
    scene.members["VG-1"].bent(
        [[(-300, 45, high), (600, 45, high), (600 + high - low, 45, low), (3000, 45, low)]], 6
    )
    rows = [{"at": at, "V2": force} for at, force in ((0, 0), (0.7, 0), (0.79, 200), (0.88, 0), (4, 0))]
    result = shear(scene, *rows, config=INCREASING)
    assert result.limit == close(0.75 * (CONCRETE + steel(150) + 284 * 0.42 * math.sin(math.pi / 4)))


@pytest.mark.parametrize(("bars", "factor"), [(2, 0.75), (5, 0.6)])
def test_phi_is_060_where_shear_would_come_before_the_hinges(bars, factor):
    """Vn is 251 kN. With 5 bars a face the end moments give 120 kN, with 2 bars 51 kN, and gravity 140 kN."""
    rows = along(V2=[-180, 0, 180])
    result = shear(framed(stations(50, 3950, 200), top=bars, bottom=bars), *rows, dissipation="dmo")
    assert figures(result)["φ"] == factor


def test_nsr_98_takes_the_probable_moments_for_des():
    rows, scene = along(V2=[-20, 0, 20]), framed(stations(50, 3950, 100))
    nominal, probable = (
        figures(shear(scene, *rows, code=code, dissipation="des"))["Ve"] - 20 for code in ("nsr-10", "nsr-98")
    )
    assert probable / nominal == pytest.approx(1.23, abs=0.02)


@pytest.mark.parametrize(("gravity", "axial", "concrete"), [(60, 0, 0), (120, 0, 1), (60, -300, 1 + 2 / 14)])
def test_the_concrete_of_a_des_hinge_carries_nothing_if_the_earthquake_gives_half(gravity, axial, concrete):
    """The probable moments give about 92 kN."""
    rows = along(V2=[-gravity, 0, gravity], P=[axial] * 3)
    result = shear(framed(stations(50, 3950, 100)), *rows, dissipation="des")
    assert figures(result)["Vc"] == close(concrete * CONCRETE)


def test_without_stations_the_seismic_phi_may_be_open():
    result = shear(framed(stations(50, 3950, 200), top=5, bottom=5), {"V2": 170}, dissipation="dmo")
    assert result.status == "review"


def column(**options):
    scene = Scene()
    member = scene.column("C-1", **options)
    member.bars("around", 8, 6)
    return scene, member


@pytest.mark.parametrize(("axis", "status"), [(None, "review"), ("+y", "pass"), ("-x", "fail")])
def test_a_columns_verdict_may_turn_on_its_axes(axis, status):
    scene, member = column(b=300, h=600)
    member.stirrups(stations(50, 2950, 145))
    config = f'[defaults]\naxis_2 = "{axis}"' if axis else None
    result = shear(scene, {"V2": 230}, member="C-1", config=config)
    width, d = (300, D + 100) if status == "pass" else (600, D - 200)
    assert (result.status, result.limit) == (
        status,
        close(0.75 * (0.17 * ROOT * width * d / 1e3 + steel(145, d=d))),
    )
    assert ("axis_2" in result.message) == (axis is None)


def test_a_round_column_takes_both_shears_together_and_d_as_08_diameters():
    scene, member = column(section=circle(500))
    member.spiral(80, start=100, end=2900)
    result = shear(scene, {"V2": 60, "V3": 80}, member="C-1")
    assert result.measured == close(100)
    assert result.limit == close(0.75 * (0.17 * ROOT * 500 * 400 / 1e3 + steel(80, d=400)))


def test_a_missing_shear_is_not_a_zero():
    assert (
        only_result(framed(), RULE, "VG-1", forces=table({"M3": 1}, without=["V2"])).status == "not_checked"
    )
    scene, member = column()
    member.stirrups(stations(50, 2950, 145))
    forces = table({"V2": 1}, member="C-1", without=["V3"])
    assert only_result(scene, RULE, forces=forces).status == "not_checked"
