"""What holds for every output: the same bytes, text that stays text, and a schema."""

import json
import os
import subprocess
import sys
import tomllib
import zipfile

import jsonschema
import openpyxl
import pytest
from lxml import etree

from tests.support.commands import SPACING, beams, results_in, run, text_file, waiver

EVERY_FORMAT = ("--format", "bcf,pdf,json,junit,xlsx")
MARKUP = ["=1+1", "[bold]V[/red] :smile:", "<b>&amp;</b>]]>", "{name} %s _x0041_", "#N/A", "Viga Ñandú Ø"]
CONTROLS = {"a\x1b[2Jb": "a[U+001B][2Jb", "c\x07\u202ed": "c[U+0007][U+202E]d", 'e\n"f\\': 'e "f\\'}
SHOWN = sorted([*MARKUP, *CONTROLS.values()])


def test_the_same_inputs_give_the_same_bytes_in_another_process(tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1800000000")
    run(
        "check", beams("A", "B", faulty="AB").write(tmp_path / "a.ifc"), "--format", "json", "--out", tmp_path
    )
    scene = beams("A", "B", faulty="B")
    scene.duplicate(scene.bars[0])
    scene.column("C", (-200, 0, 0), b=200, h=200, material=None)
    options = [scene.write(tmp_path / "b.ifc"), *EVERY_FORMAT, "--baseline", tmp_path / "results.json"]
    options += ["--config", text_file(tmp_path / "p.toml", waiver("B") + waiver("Z"))]
    run("check", *options, "--out", tmp_path / "here")
    seed = "2" if os.environ.get("PYTHONHASHSEED") == "1" else "1"
    subprocess.run(
        [sys.executable, "-m", "ifccheck", "check", *options, "--exit-zero", "--out", tmp_path / "there"],
        env={**os.environ, "PYTHONHASHSEED": seed, "TZ": "America/Bogota", "PYTHONIOENCODING": "ascii"},
        capture_output=True,
        check=True,
    )
    here, there = ({p.name: p.read_bytes() for p in (tmp_path / it).iterdir()} for it in ("here", "there"))
    assert len(here) == 5
    assert [name for name in here if here[name] != there[name]] == []


@pytest.fixture(scope="module")
def odd(tmp_path_factory):
    """A folder with the outputs of a model with odd names, and the run."""
    folder = tmp_path_factory.mktemp("odd")
    names = [*MARKUP, *CONTROLS]
    scene = beams(*names, faulty=names, storey="[/]\x1b[31m")
    scene.name = '"\n[x'
    model = scene.write(folder / "[red]m.ifc")
    config = text_file(folder / "p.toml", waiver("=1+1").replace("Calculation 14", "=A1 [/b]\\u001b"))
    options = ("--format", "json,junit,xlsx", "--config", config, "--out", folder)
    return folder, run("check", model, *SPACING, *options)


def test_names_stay_text_in_the_summary(odd):
    output = odd[1].stdout
    assert "[red]m.ifc" in output
    assert sum(f" {name} · [/][U+001B][31m" in output for name in SHOWN) == len(SHOWN) - 1
    assert "… and 1 more." in output
    assert not set(output) & set("\x1b\x07\u202e")


def test_names_stay_text_in_inspect(odd):
    output = run("inspect", odd[0] / "[red]m.ifc").stdout
    assert [name for name in SHOWN if name not in output] == []
    assert not set(output) & set("\x1b\x07\u202e")


def test_names_stay_whole_in_json(odd):
    names = {result["name"] for result in results_in(odd[0])["results"]}
    assert names >= {*MARKUP, "a\x1b[2Jb"}


def test_names_stay_text_in_junit(odd):
    names = etree.parse(odd[0] / "junit.xml").xpath("testsuite[@name='stirrup-spacing']/testcase/@name")
    assert sorted(name.split(" · ")[1] for name in names) == SHOWN


def test_names_stay_text_in_the_workbook(odd):
    sheet = openpyxl.load_workbook(odd[0] / "results.xlsx")["Results"]
    names = sheet["C"][1:]
    assert sorted(openpyxl.utils.escape.unescape(cell.value) for cell in names) == SHOWN
    assert "=A1 [/b][U+001B]" in [cell.value for cell in sheet["Q"]]
    assert {cell.data_type for row in sheet for cell in row} == {"s", "n"}
    assert sheet.auto_filter.ref == f"A1:Q{len(SHOWN) + 1}"
    with zipfile.ZipFile(odd[0] / "results.xlsx") as archive:
        assert b"<f>" not in archive.read("xl/worksheets/sheet1.xml")


def test_names_stay_comments_and_strings_in_the_project_file(odd):
    assert run("init", odd[0] / "[red]m.ifc", "--out", odd[0] / "new.toml").exit_code == 0
    settings = tomllib.loads((odd[0] / "new.toml").read_text(encoding="utf-8"))
    assert settings.keys() == {"code", "dissipation", "lang", "project", "defaults"}
    assert settings["project"]["name"] == '" [x'


def test_an_error_quotes_a_key_as_text(odd):
    done = run("check", "m.ifc", "--config", text_file(odd[0] / "bad.toml", '"\\u001b[2J" = 1'))
    assert "unknown key '[U+001B][2J'" in done.stderr


def test_results_meet_their_json_schema(odd, tmp_path):
    validator = jsonschema.Draft202012Validator(json.loads(run("schema").stdout))
    validator.check_schema(validator.schema)
    scene = beams("VG-1", faulty=["VG-1"])
    scene.wall("M-1", (0, 9000, 0), (3000, 9000, 0), 2500, 200)
    scene.column("C-1", (9000, 0, 0))
    options = ("--format", "json", "--out", tmp_path, "--baseline", odd[0] / "results.json")
    config = text_file(tmp_path / "p.toml", waiver("VG-1", "expires = 2999-01-01"))
    run("check", scene.write(tmp_path / "m.ifc"), *options, "--config", config)
    report = results_in(tmp_path)
    assert all(report[key] for key in ("results", "earlier", "gaps", "not_covered"))
    validator.validate(report)
    report["results"][0]["status"] = "fine"
    assert not validator.is_valid(report)


def test_junit_shows_an_incomplete_run_as_an_error_and_nothing_unchecked_as_a_pass(tmp_path):
    model = beams("VG-1").write(tmp_path / "m.ifc", only="concrete")
    config = text_file(tmp_path / "p.toml", waiver("VG-7"))
    run("check", model, *SPACING, "--format", "junit", "--out", tmp_path, "--config", config)
    root = etree.parse(tmp_path / "junit.xml").getroot()
    assert (root.get("errors"), root.get("failures")) == ("1", "0")
    assert root.xpath("//testcase[not(*)]") == []
    assert "unused" in root.xpath("string(testsuite[@name='warnings']//@message)")
