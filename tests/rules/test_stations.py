"""How the table's stations find their place, seen through the flexural strength."""

import pytest

from sample_models import Scene
from tests.support.checking import check_scene, only_result
from tests.support.forces import INCREASING, along, framed, table
from tests.support.verdicts import results_for

RULE = "flexural-strength"
DECREASING = '[defaults]\nstations = "decreasing"\n'


def strong_at_the_start():
    """It takes about 185 kN·m of hogging at its first face, and 93 at its last."""
    scene = framed(top=2)
    scene.members["VG-1"].bars_at([(-30, 191), (30, 191)], -440, 2400, 6, hooks=(90, 0))
    return scene


@pytest.mark.parametrize(("config", "status"), [(INCREASING, "pass"), (DECREASING, "fail"), (None, "review")])
def test_a_verdict_holds_both_ways_or_names_the_key(config, status):
    result = only_result(
        strong_at_the_start(), RULE, forces=table(*along(M3=[-160, -20, -60])), config=config
    )
    assert result.status == status
    assert ("set stations" in result.message) == (config is None)


def test_increasing_follows_the_world_and_not_the_element():
    forces = table(*along(M3=[-160, -20, -60]))
    result = only_result(
        strong_at_the_start(), RULE, forces=forces, config=DECREASING, write={"rotation": 170}
    )
    assert result.status == "pass"


@pytest.mark.parametrize(
    ("at", "moments"),
    [
        ((0.25, 2.25, 4.25), (-130, 0, -130)),  # From the faces, as ETABS gives them.
        ((0, 2.25, 4.5), (-146.25, 0, -146.25)),  # From node to node.
        ((0, 2, 4), (-130, 0, -130)),
    ],
)
def test_the_moment_at_the_face_is_found_whatever_the_stations_begin_at(at, moments):
    rows = [{"at": x, "M3": moment} for x, moment in zip(at, moments, strict=True)]
    result = only_result(framed(), RULE, forces=table(*rows, by_name=True))
    assert (result.status, result.measured) == ("pass", pytest.approx(130))


@pytest.mark.parametrize(("moment", "status"), [(-80, "pass"), (-160, "review"), (-250, "fail")])
def test_stations_that_fit_nothing_mean_the_worst_force_anywhere(moment, status):
    forces = table(*along(7, M3=[moment, 0, 0]), by_name=True)
    result = only_result(strong_at_the_start(), RULE, forces=forces, config=INCREASING)
    assert result.status == status
    assert any("fit neither" in note for note in result.assumptions)


def test_a_row_without_a_station_is_judged_at_the_weakest_section():
    assert only_result(strong_at_the_start(), RULE, forces=table({"M3": -160})).status == "fail"


def test_what_lies_beyond_the_stations_is_no_silent_pass():
    result = only_result(strong_at_the_start(), RULE, forces=table({"at": 0, "M3": -160}), config=INCREASING)
    assert result.status == "review"
    assert "no station there" in result.message


def two_spans(second, pieces=1):
    """One element from the centre of C-1 to that of C-3, or two in the first span, which is stronger."""
    scene, end = Scene(), 4000 + second
    for number, x in enumerate((0, 4000, end), 1):
        scene.column(f"C-{number}", (x, 0, 0), 2500)
    beam = scene.beam("VG-1", (0, 0, 3000), (end if pieces == 1 else 2000, 0, 3000))
    if pieces == 2:
        scene.beam("VG-2", (2000, 0, 3000), (4000, 0, 3000))
    beam.bars("bottom", 2, 6, -100, end + 100)
    beam.bars_at([(-30, -191), (30, -191)], -100, 4000, 6)
    return scene


def objects(*spans):
    return [
        {**row, "member": f"B{number}"}
        for number, (length, moment) in enumerate(spans, 1)
        for row in along(length, M3=[0, moment, 0])
    ]


LABELS = '[[members]]\nmatch = { name = "VG-1" }\nlabel = "B1, B2"\n'


@pytest.mark.parametrize(
    ("second", "spans", "status"),
    [
        (5000, [(5, 80), (4, 160)], "pass"),
        (5000, [(5, 160), (4, 80)], "fail"),
        (4000, [(4, 80), (4, 80)], "pass"),
        (4000, [(4, 80), (4, 160)], "review"),
        (4000, [(4, 80)], "not_checked"),
        (5000, [(4, 160)], "not_checked"),
    ],
)
def test_objects_on_one_element_go_to_the_span_that_they_fit(second, spans, status):
    results = results_for(
        two_spans(second), RULE, forces=table(*objects(*spans), by_name=True), config=LABELS
    )
    assert results[0].status == status


def test_one_object_may_run_over_all_of_an_elements_spans():
    forces = table(*along(8, M3=[0, 160, 0, 80, 0]))
    assert only_result(two_spans(4000), RULE, forces=forces, config=INCREASING).status == "pass"
    assert only_result(two_spans(4000), RULE, forces=forces, config=DECREASING).status == "fail"


def test_a_span_of_two_elements_needs_forces_for_both():
    scene = two_spans(4000, pieces=2)
    half = results_for(scene, RULE, forces=table(*along(2, M3=[0, 80])), config=INCREASING)
    assert [(result.name, result.status) for result in half] == [("VG-2", "not_checked"), ("VG-1", "pass")]
    config = '[[members]]\nmatch = { name = "VG-*" }\nlabel = "B1"\n'
    whole = results_for(scene, RULE, forces=table(*objects((4, 160)), by_name=True), config=config)
    assert [result.status for result in whole] == ["pass", "pass"]


@pytest.mark.parametrize(
    "write",
    [{"rotation": 37, "origin": (4e8, 9e8, 0), "unit": "m"}, {"reverse_bars": True, "schema": "IFC2X3"}],
)
def test_how_the_file_is_written_changes_no_strength(write):
    forces = table(*along(M3=[-150, 90, -70], V2=[-170, 0, 150], T=[14, 0, -12]))
    rules = [RULE, "shear-strength", "torsion-section", "torsion-stirrups", "torsion-longitudinal"]
    plain, turned = (
        check_scene(strong_at_the_start(), INCREASING, each, forces, select=rules, dissipation="des").results
        for each in (None, write)
    )
    assert [(r.rule, r.status) for r in turned] == [(r.rule, r.status) for r in plain]
    assert [r.limit or 0 for r in turned] == pytest.approx([r.limit or 0 for r in plain], rel=1e-3)
