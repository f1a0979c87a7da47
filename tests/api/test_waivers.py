import pytest

from ifccheck import InputError
from sample_models import global_id
from tests.support.checking import check_scene
from tests.support.commands import beams, waiver


@pytest.fixture(autouse=True)
def on_15_january_2027(monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1800000000")


def checked(config, faulty=("VG-1",)):
    return check_scene(beams("VG-1", "VG-2", faulty=faulty), config, select="stirrup-spacing")


@pytest.mark.parametrize("expiry", ["", "expires = 2027-01-15", 'expires = "2027-06-30"'])
def test_a_waived_finding_stays_visible_and_does_not_fail_the_run(expiry):
    report = checked(waiver("VG-1", expiry))
    first = report.results[0]
    assert (first.status, first.waived, first.waiver_reason) == ("fail", True, "Calculation 14")
    assert (report.verdict, report.warnings) == ("complies", ())


def test_an_expired_waiver_is_reported_and_no_longer_holds():
    report = checked(waiver("VG-1", "expires = 2027-01-14"))
    assert (report.verdict, report.results[0].waived) == ("fails", False)
    assert report.warnings == (
        "Waiver 1 (stirrup-spacing; name = VG-1) expired on 2027-01-14, and no longer applies.",
    )


def test_a_waiver_covers_only_its_member():
    config = waiver("VG-1").replace('name = "VG-1"', f'global_id = "{global_id("VG-2")}"')
    report = checked(config, faulty=["VG-1", "VG-2"])
    assert (report.verdict, [result.waived for result in report.results]) == ("fails", [False, True])


def test_unused_waivers_are_reported():
    report = checked(waiver("VG-2") + waiver("VG-1", rule="lap-length"))
    assert report.verdict == "fails"
    assert report.warnings == (
        "Waiver 1 (stirrup-spacing; name = VG-2) is unused: it matches no finding.",
        "Waiver 2 (lap-length; name = VG-1) is unused: its rule was not run.",
    )


def test_a_waiver_of_an_unknown_rule_is_an_error():
    with pytest.raises(InputError, match=r"waivers\[1\]\.rule: .*did you mean 'stirrup-spacing'"):
        checked(waiver("VG-1", rule="stirrups-spacing"))
