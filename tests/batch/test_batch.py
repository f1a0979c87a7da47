import json
import os
import signal
import sys
from pathlib import Path

import pytest

from ifccheck.batch import isolation, stamps, worker
from ifccheck.batch.submissions import find_submissions
from tests.support.batches import batch_in_background, run_batch, wait_until

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="uses POSIX signals")


def touch(*names):
    for name in names:
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).touch()


def test_submissions_are_found_with_the_files_beside_them(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    touch("a/model.ifc", "a/ifccheck.toml", "a/forces.csv", "a/._model.ifc", "b/MODEL.IFC", "b/model.toml")
    touch("b/ifccheck.toml", "b/x [1].ifc", "b/x [1].ifczip", "b/x [1].forces.xlsx", "b/forces.csv")
    found = find_submissions(["a", "b/*", "b/x [1].ifc", "lost*.ifc"], by_folder=False)
    assert [(it.name, it.config and it.config.name, [f.name for f in it.forces]) for it in found] == [
        ("a-model", "ifccheck.toml", ["forces.csv"]),
        ("b-MODEL", "model.toml", []),
        ("x [1]", "ifccheck.toml", ["x [1].forces.xlsx"]),
        ("x [1]-2", "ifccheck.toml", ["x [1].forces.xlsx"]),
        ("lost*", None, []),
    ]
    together = find_submissions(["."], by_folder=True)
    assert [(it.name, len(it.models)) for it in together] == [("a", 1), ("b", 3)]


@posix_only
def test_a_broken_or_crashing_submission_costs_only_itself(submit, begun):
    submit("good.ifc")
    submit("thin.ifc", "C-9")
    submit("crash.ifc", "crash")
    submit("typo.ifc").with_suffix(".toml").write_text("cod = 1")
    Path("in/text.ifc").write_text("no model")
    result, entries = run_batch("in", "lost.ifc", "--select", "unruly", "--exit-zero")
    assert result.exit_code == 2
    assert {name: it["verdict"] for name, it in entries.items() if it["verdict"]} == {
        "good": "complies",
        "thin": "fails",
    }
    for name, cause in {"crash": "crashed", "typo": "'cod'", "text": "text.ifc", "lost": "no such"}.items():
        assert cause in entries[name]["error"]
        assert entries[name]["error"][:60] in result.output
    assert {path.name for path in Path("reports").iterdir()} == {"good", "thin", "summary.json"}
    assert json.loads(Path("reports/thin/results.json").read_text())["verdict"] == "fails"


def test_a_hanging_submission_is_stopped_at_its_time_limit(submit, begun):
    submit("hang.ifc", "hang")
    result, entries = run_batch("in", "--select", "unruly", "--timeout", "1")
    assert result.exit_code == 2
    assert "time limit of 1 s" in entries["hang"]["error"]


def test_a_rerun_skips_only_what_is_unchanged(submit, monkeypatch):
    # In this process, since the other tests pay for real workers.
    monkeypatch.setattr(isolation, "_exit_code_of_worker", lambda folder, *_: worker.carry_out(folder) or 0)
    model = submit("a.ifc", "C-9")
    waiver = 'rule = "column-min-size", match = { name = "C-9" }, reason = "Calc", expires = 2030-01-01'
    model.with_suffix(".toml").write_text(f'mapping = "own.toml"\nwaivers = [{{ {waiver} }}]')
    Path("in/own.toml").write_text("")
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1800000000")

    def rerun(*options):
        result, entries = run_batch("in/a.ifc", *options)
        return entries["a"]["state"], result.exit_code

    assert rerun() == ("checked", 3)
    model.touch()
    assert rerun() == ("unchanged", 3)
    assert rerun("--exit-zero") == ("unchanged", 0)
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1900000000")
    assert rerun() == ("checked", 1)
    Path("in/own.toml").write_text("# changed")
    assert rerun() == ("checked", 1)
    Path("reports/a/results.json").write_text("{")
    assert rerun() == ("checked", 1)
    monkeypatch.setattr(stamps, "VERSION", "99")
    assert rerun() == ("checked", 1)
    assert rerun("--code", "nsr-10") == ("checked", 3)
    submit("a.ifc")
    assert rerun("--code", "nsr-10") == ("checked", 0)


@posix_only
def test_an_interrupted_batch_leaves_whole_reports_and_no_worker(submit, begun):
    submit("a.ifc")
    submit("b.ifc", "hang once")
    with batch_in_background("in", "--jobs", "1", "--select", "unruly") as batch:
        wait_until(begun.exists)
        batch.send_signal(signal.SIGTERM)
        assert batch.wait(60) == 130
    with pytest.raises(ProcessLookupError):
        os.kill(int(begun.read_text().split()[0]), 0)
    assert {str(path) for path in Path("reports").rglob("*.*")} == {
        "reports/a/results.json",
        "reports/a/.batch.json",
    }
    _, entries = run_batch("in", "--select", "unruly")
    assert [it["state"] for it in entries.values()] == ["unchanged", "checked"]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["nowhere"], "no IFC model is in nowhere"),
        (["in", "--jobs", "0"], "--jobs"),
        (["in", "--timeout", "0"], "--timeout"),
        (["in", "--code", "aci"], "code"),
        (["in", "--format", "doc"], "'doc'"),
    ],
)
def test_a_wrong_option_stops_the_batch_before_it_starts(submit, arguments, cause):
    submit("a.ifc")
    result, entries = run_batch(*arguments)
    assert (result.exit_code, entries) == (2, {})
    assert cause in result.output
