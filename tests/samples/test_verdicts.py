"""What the checker says of the committed samples."""

from functools import cache
from pathlib import Path

import pytest

import ifccheck
import sample_models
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


@pytest.mark.parametrize("code", [None, "nsr-10"])
@pytest.mark.parametrize("fault", FAULTS, ids=lambda fault: fault.rule)
def test_each_planted_fault_is_found(fault, code):
    result = results_of(report_on("frame_faulty", code), fault.rule, fault.member)[0]
    assert result.status == fault.status
    if fault.measured is not None:
        assert result.measured == pytest.approx(fault.measured, abs=1)


def test_the_faulty_frame_has_no_other_fault():
    assert faults_in(report_on("frame_faulty")) == {(fault.rule, fault.member) for fault in FAULTS}
