"""What the checker says of the committed samples."""

from functools import cache
from pathlib import Path

import pytest

import ifccheck
import sample_models
from ifccheck.rules.engine.registry import Group, all_rules
from sample_models import FAULTS
from tests.support.checking import assert_no_rule_error, faults_in, results_of

FOLDER = Path(sample_models.__file__).parent


@cache
def report_on(name, code=None):
    """With the sample's project file under that code; with no code, as it is checked by default."""
    options = {"config": FOLDER / f"{name}.toml", "code": code} if code else {}
    report = ifccheck.check(FOLDER / f"{name}.ifc", **options)
    assert_no_rule_error(report)
    return report


@pytest.mark.parametrize(
    ("name", "code"),
    [("frame_complying", "nsr-10"), ("frame_complying", "nsr-98"), ("frame_complying_des", "nsr-10")],
)
def test_a_well_detailed_frame_complies(name, code):
    report = report_on(name, code)
    assert faults_in(report) == set()
    assert report.verdict == "complies"
    assert (report.bars.duplicate, report.bars.unreadable, report.bars.unhosted) == (0, 0, 0)


NOT_IN_THE_FRAME = {
    "composite-column": "no column has a steel core or tube",
    "spiral-ratio": "the columns are tied",
    "skin-reinforcement": "no beam is deeper than 900 mm",
    "drop-panel": "the slabs rest on beams",
    "slab-integrity": "the slabs rest on beams",
    "slab-corner-steel": "the slabs are ribbed, one way",
    "slab-opening": "the slabs have no openings",
}
ONLY_IN_DES = {"joint-anchorage", "joint-depth", "lap-confinement"}
ONLY_IN_NSR_98 = {"secondary-beam-bars"}


@pytest.mark.parametrize(
    ("name", "code", "out_of_scope"),
    [
        ("frame_complying", "nsr-10", ONLY_IN_DES | ONLY_IN_NSR_98),
        ("frame_complying", "nsr-98", ONLY_IN_DES),
        ("frame_complying_des", "nsr-10", ONLY_IN_NSR_98),
    ],
)
def test_every_rule_that_applies_is_really_evaluated(name, code, out_of_scope):
    """The strength rules need forces, which the frames do not have."""
    results = report_on(name, code).results
    assert [(r.rule, r.name, r.message) for r in results if r.status == "not_checked"] == []
    expected = {rule.id for rule in all_rules().values() if rule.group < Group.STRENGTH}
    passed = {result.rule for result in results if result.status == "pass"}
    assert expected - passed == {*NOT_IN_THE_FRAME, *out_of_scope}


@pytest.mark.parametrize("code", [None, "nsr-10"])
@pytest.mark.parametrize("fault", FAULTS, ids=lambda fault: fault.rule)
def test_each_planted_fault_is_found(fault, code):
    result = results_of(report_on("frame_faulty", code), fault.rule, fault.member)[0]
    assert result.status == fault.status
    if fault.measured is not None:
        assert result.measured == pytest.approx(fault.measured, abs=1)


def test_the_faulty_frame_has_no_other_fault():
    assert faults_in(report_on("frame_faulty")) == {(fault.rule, fault.member) for fault in FAULTS}


def test_its_project_file_adds_only_what_follows_from_those_faults():
    added = faults_in(report_on("frame_faulty", "nsr-10")) - faults_in(report_on("frame_faulty"))
    assert added == {
        ("column-hoop-spacing", "C-2"),
        ("beam-hoop-spacing", "VG-101"),
        ("column-slenderness", "C-7"),
    }
