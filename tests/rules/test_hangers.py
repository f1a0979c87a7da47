"""Hanger stirrups. The girder has No. 3 stirrups at 1850, 2000 and 2150, in a zone from 1850 to 2150."""

import pytest

from tests.rules.plants.beam_strength import hung_beam
from tests.support.checking import only_result
from tests.support.forces import ROOT, close, table

RULE = "hanger-stirrups"


def hanger(scene, carried, girder=0):
    rows = [{"member": "VS-1", "V2": carried}, *([] if girder is None else [{"V2": girder}])]
    return only_result(scene, RULE, "VG-1", forces=table(*rows))


def required(force):
    return (1 - 50 / 500) * force * 1e3 / (0.85 * 420)


@pytest.mark.parametrize(("extra", "status"), [((1925, 2075), "pass"), ((), "fail")])
def test_the_near_legs_and_the_beams_spare_stirrup_hang_the_beam(extra, status):
    result = hanger(hung_beam(extra), 130)
    assert (result.status, result.limit, result.unit) == (status, close(required(130)), "mm²")
    d = 450 - 40 - 9.5 - 8 - 25
    spare = 142 - (130e3 / 0.85 - ROOT / 6 * 200 * d) / 420 / 4
    assert result.measured == close((3 + len(extra)) * 71 + spare)


def test_what_the_girders_own_shear_needs_is_not_spare():
    idle, loaded = (hanger(hung_beam(), 130, girder).measured for girder in (0, 200))
    d = 500 - 40 - 9.5 - 8
    assert idle - loaded == close((200e3 / 0.85 - ROOT / 6 * 300 * d) / (420 * d) / 2 * 300)


def test_without_the_girders_forces_only_a_shortfall_is_certain():
    assert [hanger(hung_beam(extra), 130, None).status for extra in ((1925, 2075), ())] == ["review", "fail"]


def test_a_slight_shear_or_a_shallow_beam_needs_none():
    assert hanger(hung_beam(()), 80).status == "not_applicable"
    assert hanger(hung_beam((), depth=240), 130).status == "not_applicable"


def test_a_carried_beam_without_forces_is_not_checked():
    assert only_result(hung_beam(), RULE, "VG-1", forces=table({"V2": 10})).status == "not_checked"


def test_nsr_10_has_no_such_rule():
    forces = table({"member": "VS-1", "V2": 130})
    assert only_result(hung_beam(()), RULE, forces=forces, code="nsr-10").status == "not_applicable"
