"""Exit codes, messages and files of `ifccheck check`."""

import json
import subprocess
import sys
from hashlib import sha256
from pathlib import Path

import pytest

import ifccheck
from sample_models import Scene, global_id
from tests.support.commands import SPACING, beams, results_in, run, text_file, waiver

JSON = ("--format", "json", "--out", "out")


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def good():
    return beams("VG-1")


def faulty():
    return beams("VG-1", faulty=["VG-1"])


def with_a_duplicate():
    scene = good()
    scene.duplicate(scene.bars[0])
    return scene


def with_a_bare_beam(scene=None):
    scene = scene or good()
    scene.beam("VG-9", (0, 5000, 3000), (2000, 5000, 3000))
    return scene


def with_only_stirrups():
    scene = good()
    scene.remove([bar for bar in scene.bars if bar.role != "stirrup"])
    return scene


def with_a_column_that_lies_flat():
    scene = good()
    scene.beam("C-9", (0, 5000, 3000), (4000, 5000, 3000), 300, 300, ifc_class="IfcColumn")
    return scene


def with_a_bar_of_no_size():
    scene = good()
    scene.replace(scene.bars[0], diameter=0)
    return scene


def with_only_a_wall():
    scene = Scene()
    scene.wall("M-1", (0, 0, 0), (3000, 0, 0), 2500, 200)
    return scene


@pytest.mark.parametrize(
    ("scene", "verdict", "code", "said"),
    [
        (good, "complies", 0, "Verdict: Complies"),
        (with_a_duplicate, "review", 0, "Verdict: Needs review"),
        (faulty, "fails", 1, "Stirrup spacing is 400 mm"),
        (lambda: with_a_bare_beam(faulty()), "fails", 1, "lack reinforcement in the model: 1"),
        (with_a_bare_beam, "incomplete", 3, "lack reinforcement in the model: 1"),
        (with_only_a_wall, "incomplete", 3, "no concrete beam, column or slab"),
    ],
)
def test_verdicts_and_exit_codes(scene, verdict, code, said):
    arguments = ("check", scene().write("m.ifc"), *JSON, "--select", "stirrup-spacing,duplicate-bar")
    done = run(*arguments)
    assert (done.exit_code, results_in("out")["verdict"]) == (code, verdict)
    assert said in done.stdout
    assert run(*arguments, "--exit-zero").exit_code == 0


@pytest.mark.parametrize(
    ("scene", "cause"),
    [
        (with_a_bare_beam, "no_reinforcement"),
        (with_only_stirrups, "no_reinforcement"),
        (with_a_column_that_lies_flat, "not_measured"),
        (with_a_bar_of_no_size, "unreadable"),
    ],
)
@pytest.mark.parametrize("rules", ["column-min-size", "missing-reinforcement,unreadable-geometry"])
def test_no_choice_of_rules_and_no_waiver_hides_a_gap(scene, cause, rules):
    config = text_file(Path("p.toml"), waiver("*", rule="*"))
    done = run("check", scene().write("m.ifc"), *JSON, "--select", rules, "--config", config)
    assert done.exit_code == 3
    assert [gap["cause"] for gap in results_in("out")["gaps"]] == [cause]


def test_the_defaults_and_the_record_of_a_run():
    model = faulty().write("Torre 2.ifc")
    done = run("check", model, *SPACING)
    folder = Path("reports/Torre 2")
    assert {path.name for path in folder.iterdir()} == {"issues.bcf", "report.pdf", "results.json"}
    assert "NSR-10 has replaced NSR-98" in done.stdout
    report = results_in(folder)
    assert (report["schema_version"], report["version"]) == (1, ifccheck.__version__)
    assert (report["code"], report["dissipation"], report["settings"]["lang"]) == ("nsr-98", "dmi", "en")
    digest = sha256(model.read_bytes()).hexdigest()
    assert report["inputs"] == [{"name": "Torre 2.ifc", "role": "model", "sha256": digest}]
    [result] = report["results"]
    expected = {
        "rule": "stirrup-spacing",
        "status": "fail",
        "global_id": global_id("VG-1"),
        "clause": "C.11.5.4.1",
        "measured": 400.0,
        "limit": pytest.approx((500 - 40 - 9.5 - 15.9 / 2) / 2, abs=0.1),
        "unit": "mm",
        "waived": False,
    }
    assert {key: result[key] for key in expected} == expected
    assert result["location"]["stations_mm"] == [700, 1100]
    assert result["formula"]
    assert len(result["bars"]) == 2


def test_python_returns_what_the_command_writes(monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1800000000")
    model = faulty().write("m.ifc")
    report = ifccheck.check(model, code="nsr-10", select="stirrup-*")
    assert not Path("reports").exists()
    run("check", model, *JSON, "--code", "NSR-10", "--select", "stirrup-*")
    assert results_in("out") == json.loads(report.model_dump_json())
    assert report.created == "2027-01-15T08:00:00Z"


def test_concrete_and_bars_in_two_files_are_one_building():
    concrete = faulty().write("concrete.ifc", only="concrete")
    bars = faulty().write("bars.ifc", only="bars", unit="m", schema="IFC2X3")
    done = run("check", concrete, bars, bars, *JSON, *SPACING)
    assert done.exit_code == 1
    assert "bars.ifc repeats a file" in done.stdout
    assert results_in("out")["bars"] == {"found": 13, "duplicate": 0, "unreadable": 0, "unhosted": 0}


def test_the_summary_in_spanish_under_nsr_10():
    done = run("check", faulty().write("m.ifc"), *JSON, *SPACING, "--lang", "es", "--code", "nsr-10")
    assert "Separación de estribos: 400 mm" in done.stdout
    assert "Resultado: No cumple" in done.stdout
    assert "NSR-98" not in done.stdout


def test_the_summary_names_a_rule_that_could_not_be_checked():
    done = run("check", good().write("m.ifc"), *JSON, "--select", "torsion-stirrup-spacing,stirrup-spacing")
    assert done.exit_code == 0
    assert ["torsion-stirrup-spacing", "-", "-", "1", "-"] in map(str.split, done.stdout.splitlines())
    assert "could not be checked: 1" in done.stdout


def test_select_and_ignore():
    run("check", good().write("m.ifc"), *JSON, "--select", "*-bar", *SPACING, "--ignore", "unhosted-bar")
    report = results_in("out")
    assert {result["rule"] for result in report["results"]} == {"duplicate-bar", "stirrup-spacing"}
    assert {"unhosted-bar", "tie-spacing"} <= set(report["rules_not_run"])


def assert_refused(done, *words):
    assert done.exit_code == 2
    assert done.stdout == ""
    [message] = done.stderr.splitlines()
    assert all(word in message for word in words), message
    assert "internal error" not in message


@pytest.mark.parametrize("content", [None, b"", b"%PDF-1.7 and so on", "half"])
def test_a_bad_model_leaves_the_earlier_reports_whole(content):
    model = good().write("m.ifc")
    run("check", model, *JSON, *SPACING)
    before = Path("out/results.json").read_bytes()
    whole = model.read_bytes()
    model.unlink()
    if content is not None:
        model.write_bytes(whole[: len(whole) // 2] if content == "half" else content)
    assert_refused(run("check", model, *JSON, "--exit-zero"), "m.ifc")
    assert [path.read_bytes() for path in Path("out").iterdir()] == [before]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--code nsr-11", ["code", "nsr-10"]),
        ("--dissipation high", ["dissipation", "dmo"]),
        ("--lang fr", ["lang", "'es'"]),
        ("--fc 3000", ["fc", "3000 psi"]),
        ("--fy nan", ["fy", "MPa"]),
        ("--format json,xls", ["did you mean 'xlsx'"]),
        ("--select stirup-spacing", ["did you mean 'stirrup-spacing'"]),
        ("--ignore *", ["no rule to run"]),
        ("--mapping revitt", ["did you mean 'revit'"]),
        ("--mapping own.toml", ["own.toml", "cannot be read"]),
        ("--config own.toml", ["own.toml", "cannot be read"]),
        ("--baseline m.ifc", ["m.ifc", "not a results.json"]),
        ("--fail-on new", ["needs --baseline"]),
        ("--fail-on old", ["'any' or 'new'"]),
        ("--bcf-version 2.0", ["bcf_version", "2.1"]),
        ("--previous-bcf old.bcf", ["old.bcf"]),
        ("--previous-bcf m.ifc --format json", ["needs bcf"]),
        ("--out m.ifc/reports", ["m.ifc is a file"]),
    ],
)
def test_a_bad_option_gets_one_line(options, words):
    assert_refused(run("check", good().write("m.ifc"), *options.split()), *words)
    assert not Path("reports").exists()


def test_a_bad_source_date_epoch_is_named(monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "today")
    assert_refused(run("check", good().write("m.ifc")), "SOURCE_DATE_EPOCH")


def test_a_bug_does_not_look_like_a_failing_building(monkeypatch):
    monkeypatch.setattr("ifccheck.api.checking.run_rules", lambda *_: 1 / 0)
    done = run("check", good().write("m.ifc"), "--exit-zero")
    assert done.exit_code == 2
    assert "internal error (ZeroDivisionError" in done.stderr
    assert "Traceback" not in done.stderr


def test_help_loads_no_heavy_library():
    command = [sys.executable, "-X", "importtime", "-m", "ifccheck", "--help"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    loaded = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "typer" in loaded
    assert not loaded & {"numpy", "pydantic", "ifcopenshell", "reportlab", "rich.console"}
    assert "inspect" in done.stdout
