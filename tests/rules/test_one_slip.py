"""One slip in a model is told by few rules, and once for an element."""

import pytest

from sample_models import Scene, box, stations
from tests.rules.plants.scenes import DMI, DMO, dmo_portal
from tests.support.checking import check_scene, only_result


@pytest.mark.parametrize("face", ["top", "bottom"])
def test_a_face_without_bars_is_not_told_again_as_a_ratio_of_moments(face):
    scene = dmo_portal()
    scene.remove(scene.members["VG-1"].select(face))
    report = check_scene(scene, select=["beam-continuous-bars", "beam-moment-ratio"], **DMO)
    said = {result.rule: result for result in report.results}
    assert said["beam-continuous-bars"].status == "fail"
    assert said["beam-moment-ratio"].status == "not_checked"
    assert "beam-continuous-bars" in said["beam-moment-ratio"].message


def through_floors(floors, base=0):
    """One element, with four No. 4 (0.57%) in No. 2 ties."""
    scene = Scene()
    column = scene.column("C-1", (0, 0, base), 3000 * floors - base, 300, 300)
    column.bars("around", 4, 4, stirrup=2)
    column.stirrups(stations(50, column.length - 50, 200), 2)
    for floor in range(1, floors + 1):
        scene.slab(f"L-{floor}", box(-2000, -2000, 2000, 2000), 3000 * floor, 200)
    return scene


@pytest.mark.parametrize("rule", ["column-steel-ratio", "tie-size"])
def test_a_fault_of_the_section_is_told_once_for_an_element(rule):
    result = only_result(through_floors(3), rule, "C-1", **DMO)
    assert (result.status, "in 3 places" in result.message) == ("fail", True)


@pytest.mark.parametrize(("floors", "status"), [(2, "pass"), (3, "fail")])
def test_a_foundation_slab_is_no_floor_to_count_against_thin_ties(floors, status):
    scene = through_floors(floors, base=-1500)
    scene.footing("Z-1", (0, 0, 0), 4000, 4000, 300)
    assert only_result(scene, "tie-size", "C-1", **DMI).status == status
