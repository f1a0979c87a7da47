"""The example of docs/own-rules.md, installed as a distribution with an entry point."""

import re
import sys
import tomllib

import pytest

from ifccheck.output.wording import catalogue
from tests.support.commands import SAMPLES, beams, results_in, run
from tests.support.reports import pages_of, topics_of

GUIDE = (SAMPLES.parent / "docs/own-rules.md").read_text(encoding="utf-8")
EXAMPLE = re.search(r"```python\n(.*?)```", GUIDE, re.S)[1]
PROJECT = tomllib.loads(re.search(r"```toml\n(.*?)```", GUIDE, re.S)[1])["project"]


@pytest.fixture
def check_with(tmp_path, monkeypatch):
    info = tmp_path / "office_rules-1.0.dist-info"
    info.mkdir()
    (info / "METADATA").write_text("Metadata-Version: 2.1\nName: office-rules\nVersion: 1.0\n")
    [(group, points)] = PROJECT["entry-points"].items()
    [(name, target)] = points.items()
    (info / "entry_points.txt").write_text(f"[{group}]\n{name} = {target}\n")

    def check(source, *options):
        (tmp_path / "office_rules.py").write_text(source, encoding="utf-8")
        monkeypatch.syspath_prepend(tmp_path)
        model = beams("VG-1").write(tmp_path / "m.ifc")
        return run("check", model, "--select", "office-*", "--out", tmp_path, *options)

    built_in = set(catalogue())
    yield check
    sys.modules.pop("office_rules", None)
    for key in catalogue().keys() - built_in:
        del catalogue()[key]


def test_the_rule_reaches_every_output(check_with, tmp_path):
    assert check_with(EXAMPLE, "--lang", "es").exit_code == 1
    [result] = results_in(tmp_path)["results"]
    assert (result["clause"], result["measured"], result["limit"]) == ("OF-1", 300, 350)
    assert result["message"] == "Ancho de la viga: 300 mm, no alcanza el mínimo de 350 mm."
    assert "Ensanche la viga." in topics_of(tmp_path / "issues.bcf")[0]["Description"]
    assert "Ancho mínimo de viga" in " ".join(pages_of(tmp_path / "report.pdf"))
    assert "Widen the beam." in run("rules", "office-beam-width").stdout


def test_an_error_in_the_rule_makes_the_run_incomplete(check_with, tmp_path):
    assert check_with(EXAMPLE.replace(".web_width", ".girth"), "--format", "json").exit_code == 3
    [result] = results_in(tmp_path)["results"]
    assert result["status"] == "not_checked"
    assert "girth" in result["message"]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("from ifccheck.extend", "from elsewhere", "ModuleNotFoundError"),
        ('id="office-beam-width"', 'id="lap-length"', "lap-length is taken"),
        ('wording={"office.width"', 'wording={"status.fail"', "status.fail is taken"),
        ('wording={"office.width"', 'wording={"office.other"', "lacks 'office.width'"),
        ("= OfficeRule(", "= dict(", "should name an ifccheck.extend.OfficeRule"),
    ],
)
def test_a_broken_package_stops_the_run(check_with, old, new, cause):
    done = check_with(EXAMPLE.replace(old, new))
    assert done.exit_code == 2
    assert cause in done.stderr
