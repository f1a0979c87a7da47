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


def told_of_twisted(scene):
    scene.members["VG-1"].part.properties["Pset_ifccheck"] = {"Torsion": True}
    results = check_scene(scene, **DMO).results
    failing = {result.rule for result in results if result.status in ("fail", "review")}
    return failing, {r.rule: r.message for r in results if r.status == "not_checked" and r.name == "VG-1"}


def test_missing_top_bars_of_a_beam_in_torsion_are_told_by_three_rules():
    scene = dmo_portal()
    scene.remove(scene.members["VG-1"].select("top"))
    failing, waiting = told_of_twisted(scene)
    assert failing == {"beam-continuous-bars", "beam-min-steel", "torsion-corner-bars"}
    assert all("torsion-corner-bars" in waiting[r] for r in ("stirrup-anchorage", "torsion-bar-spacing"))


def test_wide_stirrups_do_not_make_the_torsion_bars_too_thin():
    scene = dmo_portal()
    middle = scene.members["VG-1"].select("stirrup", between=(1100, 2900))
    scene.remove([bar for index, bar in enumerate(middle) if index % 3])
    failing, waiting = told_of_twisted(scene)
    assert failing == {"beam-hoop-spacing", "stirrup-spacing", "torsion-stirrup-spacing"}
    assert "torsion-stirrup-spacing" in waiting["torsion-bar-size"]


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
