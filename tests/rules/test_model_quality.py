import pytest

from sample_models import Scene, portal, stations
from tests.support.checking import check_scene, only_result, results_of


def beam_scene():
    scene = Scene()
    beam = scene.beam("VG-1", (0, 0, 3000), (5000, 0, 3000))
    beam.stirrups(stations(50, 4950, 175))
    for face in ("top", "bottom"):
        beam.bars(face, 3, 5)
    return scene, beam


@pytest.mark.parametrize("roles", [("top", "bottom"), ("top", "bottom", "stirrup")])
def test_a_beam_without_main_bars_is_not_checked_and_the_run_incomplete(roles):
    scene, beam = beam_scene()
    for role in roles:
        scene.remove(beam.select(role=role))
    report = check_scene(scene, select=["missing-reinforcement"])
    assert [result.status for result in report.results] == ["not_checked"]
    assert report.results[0].topic == 1
    assert report.verdict == "incomplete"


def test_the_ends_of_a_neighbours_bars_do_not_reinforce_a_member():
    scene = Scene()
    beam, _, _ = portal(scene)
    scene.beam("VG-2", (5400, 0, 3000), (9000, 0, 3000))
    beam.bars("top", 2, 6, start=-350, end=6500)
    report = check_scene(scene)
    statuses = {r.name: r.status for r in results_of(report, "missing-reinforcement")}
    assert statuses == {"VG-1": "pass", "VG-2": "not_checked", "C-1": "not_checked", "C-2": "not_checked"}
    assert [result.status for result in results_of(report, "stirrup-spacing", "VG-2")] == ["not_checked"]


def test_a_wall_without_bars_is_outside_the_rule():
    scene, _ = beam_scene()
    scene.wall("M-1", (0, 5000, 0), (4000, 5000, 0), 2500, 200)
    assert only_result(scene, "missing-reinforcement").name == "VG-1"


@pytest.mark.parametrize(("shift", "status"), [(0, "review"), (0.9, "review"), (15.9, "pass")])
def test_copies_are_duplicates_and_a_bundle_is_not(shift, status):
    scene, beam = beam_scene()
    scene.duplicate(beam.select(role="bottom"), dz=shift)
    result = only_result(scene, "duplicate-bar", "VG-1")
    assert (result.status, result.measured) == (status, 3 if status == "review" else None)


def test_a_copy_drawn_backwards_is_a_duplicate_but_a_crossing_diagonal_is_not():
    scene, beam = beam_scene()
    rising, falling = ([(1000, 0, -z), (1300, 0, z)] for z in (150, -150))
    beam.bent([rising, falling, rising[::-1]], 4)
    assert only_result(scene, "duplicate-bar", "VG-1").measured == 1


@pytest.mark.parametrize(("above", "unhosted"), [(-100, 0), (50, 0), (200, 1)])
def test_a_bar_clear_of_all_concrete_is_reported_under_its_own_id(above, unhosted):
    scene, _ = beam_scene()
    stray = scene.bar([(1000, 0, 3000 + above), (3000, 0, 3000 + above)])
    report = check_scene(scene, select=["unhosted-bar"])
    assert [r.global_id for r in report.results if r.status == "review"] == [stray.global_id] * unhosted
    assert report.bars.unhosted == unhosted


@pytest.mark.parametrize(
    ("stated", "label", "status"), [(15.9, "#5", "pass"), (16.0, "Ø16", "pass"), (19.1, "#6", "review")]
)
def test_the_drawn_size_against_the_stated_one(stated, label, status):
    scene, beam = beam_scene()
    scene.replace(beam.select(role="bottom"), nominal=stated, label=label)
    result = only_result(scene, "bar-size-mismatch", "VG-1")
    assert result.status == status
    assert status == "pass" or (result.measured, result.limit) == (15.9, 19.1)


def test_a_member_without_a_body_is_unreadable():
    scene, _ = beam_scene()
    scene.part("VG-2", [], "IfcBeam")
    report = check_scene(scene, select=["unreadable-geometry"])
    assert {result.name: result.status for result in report.results} == {
        "VG-1": "pass",
        "VG-2": "not_checked",
    }
    assert report.verdict == "incomplete"
