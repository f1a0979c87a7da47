"""Torsion, against Therán Cabello's example and by hand."""

import json
from pathlib import Path

import pytest
from typer.testing import CliRunner

import sample_models
from ifccheck.cli import app
from sample_models import Scene, box, polygon, portal, stations
from sample_models.theran import FORCES, theran_beam
from tests.support.checking import check_scene, only_result, results_of
from tests.support.forces import INCREASING, ROOT, D, along, close, figures, framed, lone, table

RULES = ("torsion-section", "torsion-stirrups", "torsion-longitudinal")
PAPER = {"V2": 96.3, "T": 25.66, "M3": -137.07}
AOH, PH = 210.5 * 410.5, 1242


def torsion(scene, forces, member="VG-1", **options):
    report = check_scene(scene, forces=forces, select=list(RULES), **options)
    return [results_of(report, rule, member)[0] for rule in RULES]


def within_1_percent(value):
    return pytest.approx(value, rel=0.01)


def test_the_sample_gives_the_papers_figures_through_the_command_line(tmp_path):
    sample = Path(sample_models.__file__).parent / "theran_beam"
    inputs = [f"{sample}.ifc", "--config", f"{sample}.toml", "--forces", f"{sample}.csv"]
    run = CliRunner().invoke(app, ["check", *inputs, "--format", "json", "--out", str(tmp_path)])
    assert run.exit_code == 0, run.output
    results = json.loads((tmp_path / "results.json").read_text(encoding="utf-8"))["results"]
    found = {result["rule"]: result for result in results if result["name"] == "VT-1"}
    steps = {step["symbol"]: step["value"] for step in found["torsion-stirrups"]["working"]}
    paper = {"Aoh": 91430, "ph": 1274, "φTth": 4.56, "At/s": 0.463, "(Av + 2At)/s": 0.99}
    assert {symbol: steps[symbol] for symbol in paper} == within_1_percent(paper)
    assert found["torsion-section"]["measured"] == within_1_percent(2.41)
    limits = dict(zip((*RULES, "torsion-stirrup-spacing"), (3.24, 0.99, 590, 159), strict=True))
    assert {rule: found[rule]["limit"] for rule in limits} == within_1_percent(limits)
    assert {found[rule]["status"] for rule in limits} == {"pass"}


def test_the_samples_stirrups_fail_at_150():
    result = only_result(theran_beam(150), "torsion-stirrups", "VT-1", forces=FORCES)
    assert (result.status, result.measured, result.unit) == ("fail", close(142 / 150), "mm²/mm")


def papers_beam(spacing, columns, side_bars=True):
    scene, options = Scene(), {"cover": 36, "material": "f'c=21 MPa"}
    if columns:
        beam, *_ = portal(scene, span=3600, column=500, **options)
        ends = {"start": -440, "end": 4040, "hooks": 90}
    else:
        (scene, beam), ends = lone(3600, **options), {}
    beam.stirrups(stations(50, 3550, spacing))
    beam.bars("top", 3, 7, **ends)
    beam.bars("bottom", 2, 4, **ends)
    if side_bars:
        beam.bars_at([(-98, 0), (98, 0)], size=4, **ends)
    return scene


@pytest.mark.parametrize("columns", [False, True])
@pytest.mark.parametrize(("spacing", "status"), [(140, "pass"), (150, "fail")])
def test_the_papers_beam_alone_or_between_columns(columns, spacing, status):
    results = torsion(papers_beam(spacing, columns), table(PAPER))
    assert [result.status for result in results] == ["pass", status, "pass"]
    assert [result.limit for result in results] == within_1_percent([3.24, 0.99, 590])
    assert results[2].measured == pytest.approx(1161 + 4 * 129 - 901, rel=0.02)


def test_the_papers_beam_needs_its_side_bars():
    *_, bars = torsion(papers_beam(140, False, side_bars=False), table(PAPER))
    assert (bars.status, bars.limit) == ("fail", within_1_percent(590))
    assert bars.measured == pytest.approx(1161 + 2 * 129 - 901, rel=0.03)


def test_example_10_holds_for_nsr_10():
    scene = Scene()
    beam, *_ = portal(scene, span=4000, column=500)
    beam.stirrups(stations(50, 3950, 150))
    beam.bars_at([(y, z) for y in (-94, 94) for z in (-200, 200)], -440, 4440, 5, hooks=90)
    section, stirrups, bars = torsion(scene, table({"V2": 80, "T": 12}), code="nsr-10")
    published = {"Aoh": 86410.25, "ph": 1242, "φTth": 4.632, "φTcr": 18.41, "At/s": 0.2593, "smax": 155.25}
    assert {symbol: figures(stirrups)[symbol] for symbol in published} == within_1_percent(published)
    assert (section.measured, section.limit) == within_1_percent((1.315, 3.294))
    assert figures(bars)["Al"] == within_1_percent(322)
    assert bars.limit == close(0.42 * ROOT * 150000 / 420 - 322)


@pytest.mark.parametrize(
    ("code", "axial", "threshold"),
    [
        ("nsr-98", 0, 0.85 / 12),
        ("nsr-10", 0, 0.75 * 0.083),
        ("nsr-10", -300, 0.75 * 0.083 * (1 + 2 / (0.33 * ROOT)) ** 0.5),
        ("nsr-98", -300, 0.85 / 12),
        ("nsr-98", 150, 0.85 / 12 * (1 - 3 / ROOT) ** 0.5),
    ],
)
def test_torsion_below_the_threshold_is_neglected(code, axial, threshold):
    threshold *= ROOT * 150000**2 / 1600 / 1e6
    below, above = (
        only_result(
            framed(), "torsion-stirrups", forces=table({"T": share * threshold, "P": axial}), code=code
        )
        for share in (-0.99, -1.01)
    )
    assert (below.status, above.status) == ("not_applicable", "pass")
    assert figures(above)["φTth"] == close(threshold)


def test_a_slab_raises_the_threshold():
    scene = framed()
    scene.slab("L-1", box(0, 150, 4000, 2000), top=3000, thickness=150)
    result = only_result(scene, "torsion-section", forces=table({"T": 10}), code="nsr-10")
    acp, pcp = 150000 + 350 * 150, 1600 + 2 * 350
    assert figures(result)["φTth"] == close(0.75 * 0.083 * ROOT * acp**2 / pcp / 1e6)


@pytest.mark.parametrize(("share", "status"), [(0.99, "pass"), (1.0, "pass"), (1.01, "fail")])
def test_a_section_is_too_small_beyond_the_cap(share, status):
    cap = 0.75 * 0.83 * ROOT
    torque = share * cap * 1.7 * AOH**2 / PH / 1e6
    result = only_result(framed(), "torsion-section", forces=table({"T": torque}), code="nsr-10")
    assert (result.status, result.measured, result.limit) == (status, close(share * cap), close(cap))


@pytest.mark.parametrize("wall", [100, 150])
def test_a_hollow_section_adds_its_stresses(wall):
    half = 300 - wall
    scene, beam = lone(section=polygon(box(-300, -300, 300, 300), holes=[box(-half, -half, half, half)]))
    beam.stirrups(stations(50, 3950, 195))
    for face in ("top", "bottom"):
        beam.bars(face, 4, 6)
    result = only_result(scene, "torsion-section", forces=table({"T": 60, "V2": 100}), code="nsr-10")
    side, solid = 510.5, 600**2 - (2 * half) ** 2
    assert result.measured == close(
        100e3 / (2 * wall * (D + 100)) + 60e6 / (1.7 * side**2 * min(wall, side / 4))
    )
    assert figures(result)["φTth"] == close(0.75 * 0.083 * ROOT * solid**2 / 2400 / 1e6)


def test_compatibility_torsion_is_reduced_only_when_stated():
    forces, config = table({"T": 40}), "[defaults]\ncompatibility_torsion = true"
    full = only_result(framed(), "torsion-stirrups", forces=forces, code="nsr-10")
    reduced = only_result(framed(), "torsion-stirrups", forces=forces, code="nsr-10", config=config)
    assert (full.status, reduced.status) == ("fail", "pass")
    assert any("compatibility_torsion" in note for note in full.assumptions)
    assert reduced.limit == close(18.41e6 / (0.75 * 0.85 * AOH * 420))


def test_a_cantilevers_torque_is_never_reduced():
    config = "[defaults]\ncompatibility_torsion = true"
    assert (
        only_result(theran_beam(150), "torsion-stirrups", "VT-1", forces=FORCES, config=config).status
        == "fail"
    )


def test_inner_legs_and_open_stirrups_carry_no_torsion():
    scene = framed()
    scene.members["VG-1"].crossties(stations(60, 3960, 150))
    result = only_result(scene, "torsion-stirrups", forces=table({"T": 25}), code="nsr-10")
    assert (result.status, result.measured) == ("fail", close(142 / 150))
    result = only_result(framed(shape="open"), "torsion-stirrups", forces=table({"T": 10}))
    assert (result.status, result.measured) == ("fail", 0)


@pytest.mark.parametrize(("last", "status"), [(1850, "pass"), (1700, "fail")])
def test_stirrups_go_on_for_bt_and_d_past_the_threshold(last, status):
    """The torque falls below 4.63 kN·m at 1074 mm, and bt + d is 741 mm."""
    forces = table(*along(T=[10, 5, 0, 0, 0]))
    scene = framed(stations(50, last, 150))
    result = only_result(scene, "torsion-stirrups", forces=forces, code="nsr-10", config=INCREASING)
    assert result.status == status
    assert status == "pass" or result.clause == "C.11.5.6.3"


def test_flexural_compression_relieves_the_bars_on_its_side():
    scene = framed(top=0, bottom=4)
    scene.members["VG-1"].bars("top", 2, 3, -440, 4440, hooks=90)
    truss = 24e6 / (2 * 0.85 * 0.85 * AOH * 420) * PH
    unbent, bent = (
        only_result(scene, "torsion-longitudinal", forces=table({"T": 24, "M3": m})) for m in (0, 115)
    )
    assert (unbent.status, unbent.measured, unbent.limit) == ("fail", close(4 * 71), close(truss))
    assert (bent.status, bent.limit) == ("pass", close(truss / 2))


def test_a_missing_column_is_not_a_zero():
    no_torque = torsion(framed(), table({"V2": 50}, without=["T"]))
    assert {result.status for result in no_torque} == {"not_checked"}
    no_shear = torsion(framed(), table({"T": 10}, without=["V2"]))
    assert [result.status for result in no_shear] == ["not_checked", "not_checked", "pass"]


def test_an_envelopes_extremes_fail_together_only_for_review():
    forces = table({"case": "ENV Max", "T": 18}, {"case": "ENV Min", "V2": -160})
    result = only_result(framed(), "torsion-stirrups", forces=forces, code="nsr-10")
    assert result.status == "review"
    assert "Max and Min" in result.message


@pytest.mark.parametrize(("code", "stress"), [("nsr-98", 1 / 3), ("nsr-10", 0.35)])
def test_a_small_torque_needs_the_minimum_stirrups(code, stress):
    result = only_result(framed(), "torsion-stirrups", forces=table({"T": 5.5}), code=code)
    assert result.limit == close(stress * 300 / 420)


@pytest.mark.parametrize(("share", "told"), [(0.98, False), (1.02, True)])
def test_a_column_whose_torque_counts_is_said_to_be_unchecked(share, told):
    scene = Scene()
    scene.column("C-1", (0, 0, 0), 2400, 400, 400).bars("around", 8, 8)
    threshold = 0.75 * 0.083 * ROOT * 400**4 / 1600 / 1e6
    forces = table({"T": share * threshold}, member="C-1")
    report = check_scene(scene, forces=forces, select=RULES[0], code="nsr-10")
    assert [result.status for result in report.results] == ["not_checked"] * told
