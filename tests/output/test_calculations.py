import re
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ifccheck.output.drawing.chart import Axis, draw_chart
from ifccheck.output.drawing.shapes import Dots, Ink, Label, Strokes
from ifccheck.output.pdf import calculations
from ifccheck.output.wording import Wording
from ifccheck.rules.engine.working import Chart, Curve, Role
from ifccheck.text import text
from sample_models import Scene, global_id
from tests.support.reports import add_beam, one_beam, pages_of, written

SAY, WORD = Wording("en"), text("sheets.value")


def drawn(*curves, governing=None):
    chart = Chart(
        WORD, WORD, tuple(Curve(WORD, role, np.array(rows, float).reshape(-1, 2)) for role, rows in curves)
    )
    return draw_chart(replace(chart, governing=governing), 500, 140, "80 > 60", Ink.RED, SAY)


def paths_in(drawing, ink):
    return [
        path
        for shape in drawing.shapes
        if isinstance(shape, Strokes) and shape.ink is ink
        for path in shape.paths
    ]


def test_a_curve_is_read_off_the_axes_at_its_own_values():
    drawing = drawn((Role.CAPACITY, [(0, 60), (4, 60)]), (Role.LOADS, [(2, -40)]), governing=(2, 80))
    labels = {shape.text: shape for shape in drawing.shapes if isinstance(shape, Label)}
    ((start, end),) = paths_in(drawing, Ink.BLUE)
    ((x, y, _),) = next(s.circles for s in drawing.shapes if isinstance(s, Dots) and s.ink is Ink.BLACK)

    assert (end[0], x) == pytest.approx((labels["4"].x, labels["2"].x), abs=0.1)
    assert start[1] == end[1]
    assert y - start[1] == pytest.approx(2.5 * (labels["0"].y - labels["40"].y), abs=0.1)
    assert "80 > 60" in labels


def test_what_is_not_finite_breaks_a_line_and_an_empty_curve_draws_nothing():
    rows = [(0, 1), (1, 1), (2, np.inf), (3, 2), (4, 2), (np.nan, np.nan)]
    drawing = drawn((Role.CAPACITY, rows), (Role.DEMAND, []), (Role.LOADS, []), governing=(1, np.inf))

    assert [len(path) for path in paths_in(drawing, Ink.BLUE)] == [2, 2]
    assert not paths_in(drawing, Ink.BLACK) + paths_in(drawing, Ink.RED)


@settings(derandomize=True, max_examples=100, deadline=None)
@given(st.lists(st.floats(-1e7, 1e7), max_size=4))
def test_an_axis_holds_every_value_and_zero_with_a_few_ticks(values):
    axis = Axis.over(np.array(values), 0.06, 6)

    assert all(axis.low - 1e-9 <= value <= axis.high for value in values)
    assert 0 in axis.ticks
    assert 2 <= len(axis.ticks) <= 7


def sheets_for(moments, folder, **options):
    """Beams with 2 No. 5 at the bottom, whose φMn is about 63 kN·m, each under a moment of its own."""
    scene, rows = Scene(), ["GlobalId,Output Case,Station,P,V2,V3,T,M2,M3", ",,m,kN,kN,kN,kN-m,kN-m,kN-m"]
    for position, moment in enumerate(moments):
        add_beam(scene, f"VG-{moment}", y=4000 * position, gaps=())
        for case, share in (("U1", 0.5), ("<b>U2 Ñ", 1.0)):
            along = ((0, 0), (2.5, moment * share), (5, 0))
            rows += [f"{global_id(f'VG-{moment}')},{case},{x},0,10,0,0,0,{value}" for x, value in along]
    folder.mkdir(exist_ok=True)
    (folder / "forces.csv").write_text("\n".join(rows), encoding="utf-8")
    report = written(
        scene, folder, ["pdf"], select=["flexural-strength"], forces=folder / "forces.csv", **options
    )
    return report, " ".join(pages_of(folder / "report.pdf"))


@pytest.mark.parametrize("lang", ["en", "es"])
def test_a_sheet_gives_the_governing_combination_every_step_and_a_chart(tmp_path, lang):
    report, words = sheets_for([30, 90], tmp_path, lang=lang)
    say, (failure,) = Wording(lang), [result for result in report.results if result.status == "fail"]

    assert words.count(say("drawing.governing")) == 2
    assert say("finding.combination", name="<b>U2 Ñ") in words
    assert say("sheets.see", number=1) in words
    assert say("pdf.scope-with-forces") in words
    assert len(failure.working) > 3
    assert all(step.label in words for step in failure.working)
    assert "[U+" not in words


def test_a_large_model_keeps_the_worst_faults_and_the_most_used_passes(tmp_path, monkeypatch):
    for bound in ("MOST_OF_FAULTS", "MOST_OF_PASSES", "PASSES_OF_A_LARGE_MODEL"):
        monkeypatch.setattr(calculations, bound, 1)
    _, words = sheets_for([20, 50, 30, 90, 120], tmp_path)
    sheets = words[words.index("Each sheet gives") :]

    assert re.findall(r"Beam VG-(\d+)", sheets) == ["120", "50"]
    assert "the working of the other 1." in sheets
    assert "the working of the other 2." in sheets


def test_without_forces_the_strength_rules_are_named_once(tmp_path):
    written(one_beam(), tmp_path, ["pdf"])
    pages = pages_of(tmp_path / "report.pdf")
    words = " ".join(pages)

    assert "Strength against design forces was not checked" in pages[0]
    assert words.count(SAY("rule.flexural-strength.title")) == words.count("No design forces were given") == 1
    assert "Strength calculations" not in words
