"""Findings on public models. The figures were read from the files' own coordinates."""

import pytest

import ifccheck
from tests.support.shared import shared_path


def faults(name, *rules):
    report = ifccheck.check(shared_path(f"models/{name}.ifc"), code="nsr-10", select=rules)
    return {(r.rule, r.status, r.measured) for r in report.results if r.status in ("fail", "review")}


def test_the_revit_building():
    """Straight bars end 25 mm short of the far face of 200 mm columns, and one beam has no bottom bars."""
    rules = "stirrup-spacing tie-spacing lap-length bar-anchorage stirrup-anchorage bend-diameter hook-length"
    assert faults("revit25_br_building_rebar", rules) == {
        ("lap-length", "fail", 150),
        ("lap-length", "review", 150),
        ("bar-anchorage", "fail", 175),
        ("bar-anchorage", "review", 175),
        ("bar-anchorage", "fail", 80),
        ("stirrup-anchorage", "fail", None),
        *(("bend-diameter", "fail", diameter) for diameter in (18.9, 30, 50)),
        *(("hook-length", "fail", length) for length in (36.1, 50)),
        ("hook-length", "review", 80),
    }


def test_the_short_side_of_a_narrow_stirrup_is_no_hook():
    model = shared_path("models/geomgym_ifc4_beam_rebar.ifc")
    (result,) = ifccheck.check(model, code="nsr-10", select="hook-length").results
    assert (result.status, result.measured, result.limit) == ("fail", 43, 6 * 12)


def test_the_pitch_of_a_tekla_spiral():
    assert list(faults("tekla25_pile_wall_rebar", "tie-spacing")) == [
        ("tie-spacing", "fail", pytest.approx(119.4 - 14, abs=0.2))
    ]
