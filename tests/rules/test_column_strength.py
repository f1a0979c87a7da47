"""C-1 has f'c = 28 MPa and No. 8 bars, 62.2 mm from its faces. Its h lies along the world's y."""

import math

import numpy as np
import pytest
import shapely

from ifccheck.mechanics.section import Steel
from ifccheck.rules.strength.columns import sheet
from sample_models import Scene, circle, polygon
from tests.mechanics.test_sections import reference
from tests.support.checking import only_result
from tests.support.columns import point, table

EDGE = 40 + 9.5 + 12.7
LAYERS = [(EDGE, 3 * 510), (200, 2 * 510), (400 - EDGE, 3 * 510)]
SQUASH = (0.85 * 28 * (400**2 - 4080) + 420 * 4080) / 1e3


def column(height=2400, b=400, h=400, bars=8, **options):
    scene = Scene()
    member = scene.column("C-1", (0, 0, 0), height, b, h, **options)
    if bars:
        member.bars("around", bars, 8)
    return scene, member


def check(scene, *rows, code="nsr-10", columns="P,M2,M3", **stated):
    config = '[[members]]\nmatch = { name = "C-1" }\n' + "".join(f"{k} = {v!r}\n" for k, v in stated.items())
    forces = table(*rows, columns=columns)
    return only_result(
        scene, "column-strength", "C-1", forces=forces, code=code, config=config if stated else ""
    )


def is_at(result, status, ratio):
    return (result.status, result.measured, result.limit) == (status, pytest.approx(ratio, rel=0.01), 1)


def steps_of(result, symbol):
    return [step.value for step in result.working if step.symbol == symbol]


@pytest.mark.parametrize(
    ("code", "cap"), [("nsr-10", 0.75 * 0.65 * SQUASH), ("nsr-98", 0.80 * 0.70 * SQUASH)]
)
@pytest.mark.parametrize(("share", "status"), [(1.0, "pass"), (1.01, "fail")])
def test_the_axial_cap(code, cap, share, status):
    result = check(column()[0], ("U1", "", 100, 0, 0), ("U2", "", share * cap, 1, 1), code=code)
    assert (result.status, result.measured, result.combination) == (
        status,
        pytest.approx(share, rel=1e-3),
        "U2",
    )
    assert steps_of(result, "φPn,max") == pytest.approx([cap], rel=1e-3)


@pytest.mark.parametrize(
    ("code", "c", "factor"),
    [
        ("nsr-10", 300, lambda pn, strain: 0.65),
        ("nsr-10", 150, lambda pn, strain: 0.65 + 0.25 * (strain - 0.002) / 0.003),
        ("nsr-10", 60, lambda pn, strain: 0.90),
        ("nsr-98", 150, lambda pn, strain: 0.70),
        ("nsr-98", 110, lambda pn, strain: 0.9 / (1 + 0.2 * pn / 448)),
        ("nsr-98", 60, lambda pn, strain: 0.90),
    ],
)
@pytest.mark.parametrize(("share", "status"), [(0.97, "pass"), (1.03, "fail")])
def test_points_of_the_design_curve(code, c, factor, share, status):
    pn, mn, strain = point(400, 400, LAYERS, c)
    scale = share * factor(pn, strain)
    result = check(column()[0], ("U1", "", scale * pn, 0, -scale * mn), code=code)
    assert is_at(result, status, share)
    assert steps_of(result, "φ") == pytest.approx([factor(pn, strain)], rel=0.01)


def test_pure_tension():
    assert is_at(check(column()[0], ("U1", "", -1600, 0, 0)), "fail", 1600 / (0.9 * 4080 * 0.42))


TEE = [(-150, -300), (150, -300), (150, 50), (350, 50), (350, 300), (-350, 300), (-350, 50), (-150, 50)]
IN_TEE = [(-90, -240), (90, -240), (290, 110), (290, 240), (-290, 240), (-290, 110)]
RING = [(190 * math.cos(i * math.pi / 3), 190 * math.sin(i * math.pi / 3)) for i in range(6)]


@pytest.mark.parametrize(
    ("section", "region", "places"),
    [
        (None, shapely.box(-150, -300, 150, 300), [(y, z) for y in (-90, 90) for z in (-240, 0, 240)]),
        (polygon(TEE), shapely.Polygon(TEE), IN_TEE),
        (circle(500), shapely.Point(0, 0).buffer(250, quad_segs=12), RING),
    ],
    ids=["rectangle", "tee", "round"],
)
def test_a_biaxial_load_agrees_with_concreteproperties(section, region, places):
    theirs = reference(region, [Steel(y, z, 510, 420) for y, z in places])
    capacity = theirs.ultimate_bending_capacity(theta=2.5, n=2.5e6)
    scene, member = column(1800, 300, 600, None, section=section, material="Concreto f'c=35 MPa")
    member.bars_at(places, size=8)
    # Axis 2 is the world's x and axis 3 its y.
    row = ("U1", "", 0.7 * 2500, 0.7 * capacity.m_x / 1e6, 0.7 * capacity.m_y / 1e6)
    result = check(scene, row, code="nsr-98", axis_2="+x", stations="increasing")
    assert result.measured == pytest.approx(1, rel=0.01)


OBLONG = [(EDGE, 1020), (300, 1020), (600 - EDGE, 1020)]


@pytest.mark.parametrize(
    ("share", "stated", "status"),
    [
        (0.9, {"axis_2": "+y"}, "pass"),
        (0.9, {"axis_2": "-x"}, "fail"),
        (0.9, {}, "review"),
        (1.1, {}, "fail"),
        (0.3, {}, "pass"),
    ],
)
def test_unknown_axes(share, stated, status):
    pn, mn, _ = point(300, 600, OBLONG, 400)
    result = check(
        column(1800, 300, 600, (2, 3))[0], ("U1", "", 0.65 * share * pn, 0, 0.65 * share * mn), **stated
    )
    assert result.status == status
    assert ("axis_2" in result.message) == (status == "review")
    if share > 1:
        assert result.measured == pytest.approx(share, rel=0.01)


@pytest.mark.parametrize(
    ("stations", "status"), [("increasing", "pass"), ("decreasing", "fail"), (None, "review")]
)
def test_bars_that_stop_make_the_direction_matter(stations, status):
    scene, member = column(bars=4)
    member.bars_at([(0, 137.8), (0, -137.8), (137.8, 0), (-137.8, 0)], 40, 1800, 8)
    stated = {"stations": stations} if stations else {}
    result = check(scene, ("U1", 0, 0, 0, 200), ("U1", 2.4, 0, 0, 0), **stated)
    assert result.status == status
    assert ("increasing" in result.message) == (status == "review")


def test_lapped_bars_count_once():
    scene, member = column(bars=None)
    member.bars("around", 8, 8, 40, 2000)
    member.bars("around", 8, 8, 400, cover=66)
    result = check(scene, ("U1", 0, 10, 0, 0), ("U1", 1.2, 2700, 0, 0), ("U1", 2.4, 10, 0, 0))
    assert is_at(result, "fail", 2700 / (0.75 * 0.65 * SQUASH))


@pytest.mark.parametrize(
    ("start", "hooks", "status"), [(-520, 90, "pass"), (-300, 0, "review"), (40, 0, "review")]
)
def test_bars_must_be_developed_in_the_footing(start, hooks, status):
    scene, member = column(bars=None)
    scene.footing("Z-1", (0, 0, 0), thickness=600)
    member.bars("around", 8, 8, start, hooks=(hooks, 0))
    result = check(scene, ("U1", "", 0, 0, 200))
    assert (result.status, "not fully developed" in result.message) == (status, status == "review")


@pytest.mark.parametrize(("pitch", "factors"), [(50, 0.80 * 0.75), (75, 0.75 * 0.65)])
def test_a_spiral_earns_its_factors_by_its_ratio(pitch, factors):
    scene, member = column(900, section=circle(500))
    member.spiral(pitch)
    squash = (0.85 * 28 * (math.pi * 250**2 - 4080) + 420 * 4080) / 1e3
    assert is_at(check(scene, ("U1", "", 2500, 0, 0)), "pass", 2500 / (factors * squash))


def critical_load(height, sustained):
    modulus, gross = 4700 * math.sqrt(28), 400**4 / 12
    stiffness = max(0.4 * modulus * gross, 0.2 * modulus * gross + 2e5 * 6 * 510 * 137.8**2) / (1 + sustained)
    return math.pi**2 * stiffness / height**2 / 1e3


def bent(axial, base, top, height=5.0):
    return ("U1", 0, axial, 0, base), ("U1", height, axial, 0, top)


def test_single_curvature_is_magnified():
    result = check(column(5000)[0], *bent(1000, 100, 50), code="nsr-98", stability_index=0)
    magnifier = 0.8 / (1 - 1000 / (0.75 * critical_load(5000, 1)))
    assert result.status == "pass"
    assert max(steps_of(result, "Mc")) == pytest.approx(100 * magnifier, rel=0.002)


def test_double_curvature_is_not_magnified_and_the_other_axis_gets_its_least_moment():
    result = check(column(4500)[0], *bent(1000, 100, -100, 4.5), stability_index=0)
    least = 27 / (1 - 1000 / (0.75 * critical_load(4500, 1)))
    assert sorted(steps_of(result, "Mc")) == pytest.approx([least, 100], rel=0.002)


@pytest.mark.parametrize(
    ("height", "axial", "moment", "code", "status", "words"),
    [
        (5000, 1200, 160, "nsr-98", "review", "sustained"),
        (5000, 1200, 230, "nsr-98", "fail", "Demand over capacity"),
        (5000, 1600, 10, "nsr-98", "pass", "Demand over capacity"),
        (5000, 1600, 10, "nsr-10", "review", "no more than 1.4"),
        (9000, 1000, 10, "nsr-10", "fail", "no more than 1.4"),
        (11000, 2000, 0, "nsr-98", "fail", "too slender"),
    ],
)
def test_a_slender_column(height, axial, moment, code, status, words):
    result = check(
        column(height)[0], *bent(axial, moment, moment, height / 1000), code=code, stability_index=0
    )
    assert (result.status, words in result.message) == (status, True)


@pytest.mark.parametrize(
    ("moment", "index", "code", "status", "magnifiers"),
    [
        (200, None, "nsr-10", "review", [1.4]),
        (100, None, "nsr-10", "pass", []),
        (200, 0.05, "nsr-10", "pass", []),
        (180, 0.08, "nsr-10", "pass", [1 / 0.92]),
        (180, 0.08, "nsr-98", "pass", []),
        (200, 0.25, "nsr-10", "review", [1 / 0.75]),
        (50, 0.35, "nsr-98", "review", [1 / 0.65]),
        (50, 0.55, "nsr-98", "fail", [1 / 0.45]),
    ],
)
def test_sway(moment, index, code, status, magnifiers):
    stated = {} if index is None else {"stability_index": index}
    result = check(column(3000)[0], *bent(300, moment, -moment, 3), code=code, **stated)
    assert (result.status, steps_of(result, "δs")) == (status, pytest.approx(magnifiers, rel=1e-3))
    assert ("stability_index" in result.message) == (status == "review")


@pytest.mark.parametrize(("moment", "status"), [(50, "pass"), (180, "review"), (320, "fail")])
def test_an_envelope_fails_only_on_forces_that_need_no_other(moment, status):
    rows = [("ENV,Max", "", 100, 0, moment), ("ENV,Min", "", 2400, 0, -10)]
    forces = table(*rows).replace("Output Case,", "Output Case,Step Type,").replace(",,m,", ",,,m,")
    assert only_result(column()[0], "column-strength", "C-1", forces=forces, code="nsr-10").status == status


@pytest.mark.parametrize(
    ("columns", "forces", "status"),
    [("P,M3", (1000, 50), "not_checked"), ("P,M3", (3000, 50), "fail"), ("M2,M3", (10, 10), "not_checked")],
)
def test_an_absent_force_is_not_zero(columns, forces, status):
    assert check(column()[0], ("U1", "", *forces), columns=columns).status == status


def test_an_unknown_fc_is_tried_at_both_ends():
    assert check(column(material="Concreto")[0], ("U1", "", 2600, 0, 0)).status == "review"


def test_a_column_without_forces_or_bars_is_not_checked():
    scene, _ = column()
    scene.column("C-2", (3000, 0, 0))
    assert check(scene, ("C-2:U1", "", 100, 0, 0)).status == "not_checked"
    assert check(column(bars=None)[0], ("U1", "", 100, 0, 0)).status == "not_checked"


def test_the_diagram_goes_through_the_hand_calculated_points(monkeypatch):
    charts, working = [], sheet.Working
    monkeypatch.setattr(sheet, "Working", lambda *parts: charts.append(parts[2]) or working(*parts))
    check(column()[0], ("U1", "", 800, 0, 150), ("U2", "", 400, 0, -60), ("U3", "", 400, 50, 50))
    chart = charts[0]()
    nominal, design, loads = (curve.points for curve in chart.curves)
    assert chart.governing == pytest.approx((150, 800))
    assert loads.tolist() == [[150, 800], [60, 400]]
    assert design[:, 1].max() == pytest.approx(0.75 * 0.65 * SQUASH)
    for c in (60, 150, 300):
        pn, mn, _ = point(400, 400, LAYERS, c)
        assert np.interp(pn, nominal[:, 1], nominal[:, 0]) == pytest.approx(mn, rel=0.01)


def test_a_column_that_buckles_is_measured_against_its_critical_load():
    result = check(column(11000)[0], ("U1", "", 2000, 0, 10))
    assert is_at(result, "fail", 2000 / (0.75 * critical_load(11000, 0)))


@pytest.mark.parametrize("row", [(4000, 0, 0), (500, 0, 400), (-2000, 0, 0)])
def test_a_failing_formula_states_the_requirement_apart_from_its_figure(row):
    result = check(column()[0], ("U1", "", *row))
    requirement, figure = result.formula.split("; ")
    assert (result.status, requirement[-3:]) == ("fail", "≤ 1")
    assert figure.endswith(f"= {result.measured:.3f}")
