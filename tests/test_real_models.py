"""The public models, against values that an independent script measured."""

import json
import re
from functools import cache

import pytest

import ifccheck
from tests.support.checking import assert_no_rule_error, results_of
from tests.support.shared import SHARED, shared_path

MM = 2
REVIT = "revit25_br_building_rebar.ifc"


def listed(name, read):
    """One empty case where the folder is absent, so that the test shows as skipped."""
    path = SHARED / "models" / name
    return read(path.read_text(encoding="utf-8")) if path.exists() else [None]


def bar_counts(table):
    return re.findall(r"^\| `(\S+\.ifc)` \|[^|]*\|[^|]*\|[^|]*\| (\d+) \|", table, re.MULTILINE)


@cache
def inspected(file):
    return ifccheck.inspect(shared_path(f"models/{file}")).model_dump()


@pytest.mark.parametrize("truth", listed("truth.json", json.loads), ids=lambda t: t and t["global_id"])
def test_a_member_is_measured_right(truth):
    shared_path("models/truth.json")
    (member,) = (m for m in inspected(truth["file"])["members"] if m["global_id"] == truth["global_id"])
    assert member["kind"] == truth["kind"].removeprefix("waffle_")
    measured = {
        **member,
        **{f"stirrup_{key}": value for key, value in (member["stirrups"] or {}).items()},
        **{f"rib_{key}": value for key, value in (member["ribs"] or {}).items()},
        "topping_mm": (member["ribs"] or {}).get("topping_mm"),
    }
    lengths = [key for key in truth if key.endswith("_mm")]
    assert {key: measured[key] for key in lengths} == pytest.approx(
        {key: truth[key] for key in lengths}, abs=MM
    )
    if "stirrup_count" in truth:
        assert measured["stirrup_count"] == truth["stirrup_count"]
    if "long_bars_mid" in truth:
        assert [[group["count"], group["dia_mm"]] for group in member["long_bars_mid"]] == truth[
            "long_bars_mid"
        ]


@pytest.mark.parametrize("code", ["nsr-98", "nsr-10"])
@pytest.mark.parametrize("row", listed("README.md", bar_counts), ids=lambda row: row and row[0])
def test_a_model_is_checked_without_error_and_with_all_its_bars(row, code):
    shared_path("models/README.md")
    file, count = row
    report = ifccheck.check(
        shared_path(f"models/{file}"), code=code, dissipation="des" if code == "nsr-10" else "dmi"
    )
    assert_no_rule_error(report)
    assert (report.bars.found, report.bars.unreadable) == (int(count), 0)
    assert report.verdict in ("fails", "incomplete")


def test_the_revit_building_end_to_end(tmp_path):
    report = ifccheck.check(shared_path(f"models/{REVIT}"), out=tmp_path)
    assert sorted(file.name for file in tmp_path.iterdir()) == ["issues.bcf", "report.pdf", "results.json"]
    assert (report.bars.found, report.bars.duplicate) == (1843, 243)
    columns = results_of(report, "column-min-size")
    assert [(result.status, result.clause) for result in columns] == [("fail", "C.10.8.4")] * 11
