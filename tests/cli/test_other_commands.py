"""`inspect`, `rules`, `init` and `ids`."""

import json
import re
from pathlib import Path

import ifcopenshell
import pytest
from ifctester import ids

import ifccheck
from ifccheck.rules.engine.registry import all_rules
from sample_models import Scene, global_id
from tests.support.commands import SAMPLES, beams, run, text_file


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_inspect_json():
    scene = beams("VG-1", faulty=["VG-1"])
    scene.duplicate(scene.bars[0])
    scene.bar([(0, 9000, 0), (1000, 9000, 0)])
    scene.column("C-1", (9000, 0, 0), b=500, h=300, material=None)
    found = json.loads(run("inspect", scene.write("m.ifc"), "--json").stdout)
    assert found["schema_version"] == 1
    assert found["bars"] == {"found": 15, "duplicate": 1, "unreadable": 0, "unhosted": 1}
    column, beam = found["members"]
    expected = {
        "global_id": (global_id("C-1"), global_id("VG-1")),
        "kind": ("column", "beam"),
        "name": ("C-1", "VG-1"),
        "b_mm": (300, 300),
        "h_mm": (500, 500),
        "length_mm": (3000, 2000),
        "fc_mpa": (None, 28),
        "long_bars_mid": ([], [{"count": 4, "dia_mm": 15.9}]),
        "cover_mm": (None, 40),
        "stirrups": (None, {"dia_mm": 9.5, "count": 9, "spacing_min_mm": 200, "spacing_max_mm": 400}),
        "ribs": (None, None),
    }
    assert {key: (column[key], beam[key]) for key in expected} == expected


@pytest.mark.parametrize(
    ("lang", "origins"),
    [
        (
            "en",
            ["fc = 28: material “Concreto f'c=28 MPa”", "fy = 420: its bars' material “Acero fy=420 MPa”"],
        ),
        ("es", ["fc = 28: material «Concreto f'c=28 MPa»", "fy = 420: material «Acero fy=420 MPa» de sus"]),
    ],
)
def test_inspect_shows_where_values_came_from(lang, origins):
    done = run("inspect", beams("VG-1").write("m.ifc"), "--lang", lang)
    assert re.search(r"VG-1 +\w+ +300×500 +2000 +4Ø15.9 +10Ø9.5 @200 +40 +1,2", done.stdout)
    assert all(origin in done.stdout for origin in origins)


@pytest.mark.parametrize("command", ["inspect", "init"])
def test_a_missing_model_is_refused(command):
    done = run(command, "m.ifc")
    assert (done.exit_code, done.stdout, list(Path().iterdir())) == (2, "", [])
    assert "m.ifc" in done.stderr


def test_rules_lists_every_rule():
    listed = {line.split()[0] for line in run("rules").stdout.splitlines() if line.strip()}
    assert set(all_rules()) <= listed


def test_rules_explains_one_rule():
    english, spanish = (run("rules", "Stirrup-Spacing", "--lang", lang).stdout for lang in ("en", "es"))
    headings = [line for line in english.splitlines()[1:] if line and not line.startswith(" ")]
    assert headings == [
        "What is measured",
        "NSR-98 · C.11.5.4.1",
        "NSR-10 · C.11.4.5.1",
        "Assumptions",
        "How to mend it",
    ]
    assert "Cómo corregirlo" in spanish
    assert "NSR-98 ·" not in run("rules", "stirrup-spacing", "--code", "nsr-10").stdout
    assert run("rules", "stirrup").exit_code == 2


def test_the_rule_reference_is_current():
    written = (SAMPLES.parent / "docs/rules.md").read_text(encoding="utf-8")
    is_current = written == run("rules", "--markdown").stdout
    assert is_current, "run: ifccheck rules --markdown > docs/rules.md"


@pytest.mark.parametrize("lang", ["en", "es"])
def test_init_assumes_nothing_and_each_of_its_examples_loads(lang):
    scene = beams("VG-1", faulty=["VG-1"], material=None)
    scene.column("C-1", (9000, 0, 0))
    scene.slab("L-1", [(0, 5000), (2000, 5000), (2000, 7000), (0, 7000)], 3000, 150)
    model = scene.write("m.ifc")
    assert run("init", model, "--lang", lang).exit_code == 0
    starter = Path("ifccheck.toml").read_text(encoding="utf-8")
    assert re.search(r"2 (of|de) 3 \w+ \(28\)", starter)
    assert ifccheck.inspect(model, config="ifccheck.toml") == ifccheck.inspect(model, lang=lang)

    filled = re.sub(r"^# (?=\[\[|\w+ = [^,]*$|match = )", "", starter, flags=re.M)
    report = ifccheck.check(model, config=text_file(Path("filled.toml"), filled), select="stirrup-spacing")
    assert len(report.settings["defaults"]) == 9
    assert (report.results[0].waived, report.warnings) == (True, ())


def test_init_keeps_a_file_that_exists_and_records_the_profile():
    model, out = beams("VG-1").write("m.ifc"), Path("work/p.toml")
    out.parent.mkdir()
    options = ("--out", text_file(out, "mine"), "--mapping", text_file(Path("own.toml"), 'extends = "tekla"'))
    assert (run("init", model, *options).exit_code, out.read_text()) == (2, "mine")
    assert run("init", model, *options, "--force").exit_code == 0
    assert ifccheck.inspect(model, config=out).files[0].profile == "own.toml"


def unmet(model, lang="en"):
    """The positions of the specifications that IfcTester finds a model to miss."""
    assert run("ids", "--lang", lang).exit_code == 0
    asked, opened = ids.open("ifccheck.ids", validate=True), ifcopenshell.open(model)
    asked.validate(opened)
    assert any(it.applicable_entities for it in asked.specifications)
    return [position for position, it in enumerate(asked.specifications) if not it.status]


def test_the_complying_sample_meets_the_ids():
    assert unmet(SAMPLES / "frame_complying.ifc", "es") == []


def test_the_ids_finds_what_a_model_lacks():
    assert unmet(beams("VG-1", material=None).write("m.ifc")) == [0]
    scene = Scene()
    scene.column("C-1", material="Concreto")
    assert unmet(scene.write("m.ifc", schema="IFC2X3")) == [1, 2]
