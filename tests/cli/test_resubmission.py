"""Revision A fails. In revision B one beam is mended, one waived, one left as it was and one newly broken."""

import re

import openpyxl
import pytest
from lxml import etree

from tests.support.commands import SPACING, beams, results_in, run, text_file, waiver
from tests.support.reports import pages_of, topics_of

NAMES = MENDED, WAIVED, BROKEN, UNTOUCHED, SOUND = "VG-1", "VG-2", "VG-3", "VG-4", "VG-5"


@pytest.fixture(scope="module")
def story(tmp_path_factory):
    """The folder of both revisions, and the run of B."""
    folder = tmp_path_factory.mktemp("story")
    first = beams(*NAMES, faulty=[MENDED, WAIVED, UNTOUCHED]).write(folder / "a.ifc")
    assert run("check", first, *SPACING, "--format", "json,bcf", "--out", folder / "a").exit_code == 1
    second = beams(*NAMES, faulty=[WAIVED, UNTOUCHED, BROKEN]).write(folder / "b.ifc")
    done = run(
        *("check", second, *SPACING, "--format", "json,bcf,pdf,junit,xlsx", "--out", folder / "b"),
        *("--config", text_file(folder / "project.toml", waiver(WAIVED))),
        *("--baseline", folder / "a/results.json", "--previous-bcf", folder / "a/issues.bcf"),
    )
    return folder, done


def test_json(story):
    report = results_in(story[0] / "b")
    assert {r["name"]: (r["status"], r["change"], r["waiver_reason"]) for r in report["results"]} == {
        MENDED: ("pass", None, ""),
        WAIVED: ("fail", "persisting", "Calculation 14"),
        BROKEN: ("fail", "new", ""),
        UNTOUCHED: ("fail", "persisting", ""),
        SOUND: ("pass", None, ""),
    }
    assert [r["name"] for r in report["results"] if r["waived"]] == [WAIVED]
    assert [(gone["name"], gone["fate"]) for gone in report["earlier"]] == [(MENDED, "mended")]
    assert [file["role"] for file in report["inputs"]] == ["model", "project", "baseline"]
    assert (report["verdict"], report["warnings"]) == ("fails", [])


def test_terminal(story):
    done = story[1]
    assert done.exit_code == 1
    assert re.findall(r"^#\d (VG-\d) · .* · (.*)$", done.stdout, re.M) == [
        (BROKEN, "fails, new"),
        (UNTOUCHED, "fails, persisting"),
        (WAIVED, "fails, waived, persisting"),
        (MENDED, "resolved"),
    ]
    assert "Calculation 14" in done.stdout
    assert "Against the baseline: new 1, persisting 2, resolved 1" in done.stdout


def test_bcf(story):
    before, after = (
        {re.search(r"VG-\d", topic["Title"])[0]: topic for topic in topics_of(story[0] / name / "issues.bcf")}
        for name in "ab"
    )
    changes = {"new", "persisting", "resolved", "waived"}
    assert {
        name: (topic.status, changes & {label.text for label in topic.markup.iter("Labels")})
        for name, topic in after.items()
    } == {
        MENDED: ("Closed", {"resolved"}),
        WAIVED: ("Waived", {"persisting", "waived"}),
        BROKEN: ("Open", {"new"}),
        UNTOUCHED: ("Open", {"persisting"}),
    }
    assert [after[name].guid for name in before] == [topic.guid for topic in before.values()]
    assert "Calculation 14" in after[WAIVED]["Description"]


def test_pdf(story):
    words = " ".join(pages_of(story[0] / "b/report.pdf"))
    changes = words.rpartition("Changes since the baseline")[2]
    assert re.search(r"New Stirrup spacing #\d VG-3 Persisting", changes)
    assert re.search(r"Persisting Stirrup spacing #\d VG-2; #\d VG-4 Resolved", changes)
    assert re.search(r"Resolved Stirrup spacing #\d VG-1 Waivers", changes)
    assert re.search(r"Calculation 14 #\d VG-2", changes)
    assert SOUND not in changes


def test_junit(story):
    root = etree.parse(story[0] / "b/junit.xml")
    [suite] = root.xpath("testsuite[@name='stirrup-spacing']")
    told = [
        (case.get("name").split(" · ")[1], [(it.tag, it.get("message").split(" · ")[0]) for it in case])
        for case in suite
    ]
    assert told == [
        (MENDED, []),
        (WAIVED, [("skipped", "fails, waived, persisting")]),
        (BROKEN, [("failure", "fails, new")]),
        (UNTOUCHED, [("failure", "fails, persisting")]),
        (SOUND, []),
        (MENDED, []),
    ]
    assert suite[-1].get("name").endswith("resolved")
    assert [suite.get(count) for count in ("tests", "failures", "errors", "skipped")] == ["6", "2", "0", "1"]


def test_xlsx(story):
    book = openpyxl.load_workbook(story[0] / "b/results.xlsx", read_only=True)

    def columns(sheet, *wanted):
        headings, *rows = book[sheet].values
        return [tuple(row[headings.index(heading)] for heading in wanted) for row in rows]

    assert columns("Results", "Name", "Status", "Measured", "Change", "Waiver") == [
        (MENDED, "passes", 200, None, None),
        (WAIVED, "fails", 400, "persisting", "Calculation 14"),
        (BROKEN, "fails", 400, "new", None),
        (UNTOUCHED, "fails", 400, "persisting", None),
        (SOUND, "passes", 200, None, None),
    ]
    assert columns("Earlier findings", "Name", "Change") == [(MENDED, "resolved")]
    book.close()


@pytest.mark.parametrize(("baseline", "code"), [("a", 1), ("b", 0)])
def test_fail_on_new(story, tmp_path, baseline, code):
    folder = story[0]
    done = run(
        *("check", folder / "b.ifc", *SPACING, "--format", "json", "--out", tmp_path),
        *("--baseline", folder / baseline / "results.json", "--fail-on", "new"),
        *("--config", folder / "project.toml"),
    )
    assert (done.exit_code, results_in(tmp_path)["verdict"]) == (code, "fails")


def test_fail_on_new_minds_a_member_that_lost_its_bars_only_once(tmp_path):
    scene = beams("VG-1")
    options = (*SPACING, "--format", "json", "--out", tmp_path)
    run("check", scene.write(tmp_path / "m.ifc"), *options)
    scene.remove(scene.bars)
    scene.write(tmp_path / "m.ifc")
    nightly = ("--baseline", tmp_path / "results.json", "--fail-on", "new")
    assert [run("check", tmp_path / "m.ifc", *options, *nightly).exit_code for _ in range(2)] == [3, 0]
