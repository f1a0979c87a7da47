import math
import uuid

import numpy as np
import pytest
from bcf.bcfxml import load

from sample_models import Scene, global_id
from tests.support.reports import (
    GAP,
    RULES,
    add_beam,
    assert_valid,
    entries_of,
    is_red,
    one_beam,
    pixel_of,
    topics_of,
    vector,
    written,
)

VERSIONS = ["2.1", "3.0"]
WAIVER = '[[waivers]]\nrule = "stirrup-spacing"\nmatch = { name = "VG-1" }\nreason = "Calculation 14"\n'


def bcf_of(scene, folder, **options):
    written(scene, folder, ["bcf", "json"], **options)
    return folder / "issues.bcf"


def ids_in(view, path):
    return {found.get("IfcGuid") for found in view.iterfind(f"Components/{path}//Component")}


@pytest.mark.parametrize("version", VERSIONS)
@pytest.mark.parametrize("topics_by", ["member", "rule"])
def test_the_file_is_valid_and_an_independent_reader_reads_it(tmp_path, version, topics_by):
    scene = one_beam()
    add_beam(scene, "VG-2", y=4000)
    path = bcf_of(scene, tmp_path, select=RULES, bcf_version=version, topics_by=topics_by)

    assert_valid(path, version)
    with load(path) as read:
        assert read.version.version_id == version
        # Two beams and four bare columns; or the two rules that they break.
        assert len(read.topics) == {"member": 6, "rule": 2}[topics_by]
        for guid, topic in read.topics.items():
            assert guid == str(uuid.UUID(guid)) == topic.topic.guid
            assert f"{guid}/" in entries_of(path)
            assert topic.viewpoints["viewpoint.bcfv"].snapshot.startswith(b"\x89PNG")


def test_a_topic_gives_the_finding_its_clause_formula_and_remedy(tmp_path):
    report = written(one_beam(), tmp_path, ["bcf"])
    (topic,), (fault,) = topics_of(tmp_path / "issues.bcf"), [r for r in report.results if r.status == "fail"]

    assert topic["Title"].startswith("#1 Beam VG-1")
    assert (topic["Index"], topic["Priority"], topic.status) == ("1", "High", "Open")
    for part in ("C.11.5.4", "400 mm", fault.formula, "To mend:", global_id("VG-1")):
        assert part in topic["Description"]


@pytest.mark.parametrize("version", VERSIONS)
def test_the_camera_and_the_snapshot_show_the_fault_far_from_the_origin(tmp_path, version):
    site, turn = np.array([41_000, 308_000, 2_600]), math.radians(30)
    place = {"origin": tuple(site * 1000.0), "rotation": 30}
    (topic,) = topics_of(bcf_of(one_beam(), tmp_path, write=place, bcf_version=version))
    view, pixels = topic.view(), topic.pixels()

    def world(x, y, z):
        x, y = x * math.cos(turn) - y * math.sin(turn), x * math.sin(turn) + y * math.cos(turn)
        return site + np.array([x, y, z]) / 1000

    # The middle of each stirrup's leg, 40 mm of cover and half a No. 3 bar inside the face.
    near, far = (pixel_of(world(x, -105.25, 2750), view, pixels.shape) for x in GAP)
    assert np.linalg.norm(far - near) > pixels.shape[1] / 10
    for x, y in (near, far):
        assert is_red(pixels[round(y) - 1 : round(y) + 2, round(x) - 1 : round(x) + 2]).any()
    x, y = pixel_of(world(GAP[0] - 200, -105.25, 2750), view, pixels.shape).round().astype(int)
    assert not is_red(pixels[y, x])
    start, end = (vector(view.find(f"Lines/Line/{tag}")) for tag in ("StartPoint", "EndPoint"))
    assert np.linalg.norm(end - start) == pytest.approx(0.4, abs=0.001)
    assert np.linalg.norm((start + end) / 2 - world(sum(GAP) / 2, 0, 2750)) < 0.3


def test_the_bars_at_fault_are_selected_and_coloured_and_the_concrete_hidden(tmp_path):
    scene = Scene()
    beam = add_beam(scene)
    at_fault = {global_id(bar.key) for bar in beam.select(role="stirrup", between=(GAP[0] - 1, GAP[1] + 1))}
    (topic,) = topics_of(bcf_of(scene, tmp_path))
    view, context = topic.view(), topic.view("viewpoint-2.bcfv")

    assert len(at_fault) == 2
    assert ids_in(view, "Selection") == at_fault | {beam.global_id}
    assert ids_in(view, "Coloring") == at_fault
    assert view.find("Components/Visibility").get("DefaultVisibility") == "false"
    assert ids_in(view, "Visibility") == {global_id(bar.key) for bar in scene.bars}
    assert context.find("Components/Visibility").get("DefaultVisibility") == "true"
    assert ids_in(context, "Selection") == {beam.global_id}


@pytest.mark.parametrize(("faults", "views"), [(2, 2), (8, 6)])
def test_faults_in_different_places_get_a_viewpoint_each_up_to_a_limit(tmp_path, faults, views):
    gaps = [(100 + 600 * position, 400 + 600 * position + 100 * (position % 3)) for position in range(faults)]
    (topic,) = topics_of(bcf_of(one_beam(gaps=gaps), tmp_path))
    lines = [topic.view(name).find("Lines/Line/StartPoint") for name in topic.files if name.endswith(".bcfv")]

    assert len({round(vector(line)[0], 2) for line in lines if line is not None}) == views


def test_only_members_that_measure_the_same_share_a_picture(tmp_path):
    scene = one_beam()
    add_beam(scene, "VG-2", y=4000)
    add_beam(scene, "VG-3", y=8000).bar(y=0, z=0, start=0, end=5000, size=4)
    first, twin, other = topics_of(bcf_of(scene, tmp_path))

    assert first.files["snapshot.png"] == twin.files["snapshot.png"] != other.files["snapshot.png"]
    eyes = [vector(topic.view().find("PerspectiveCamera/CameraViewPoint")) for topic in (first, twin)]
    assert eyes[1] - eyes[0] == pytest.approx([0, 4, 0], abs=1e-4)


@pytest.mark.parametrize("version", VERSIONS)
def test_an_element_without_geometry_still_gets_a_camera_and_a_picture(tmp_path, version):
    scene = one_beam(gaps=())
    scene.part("VG-9", [], "IfcBeam")
    path = bcf_of(scene, tmp_path, select=["unreadable-geometry"], bcf_version=version)
    (topic,) = topics_of(path)

    assert_valid(path, version)
    assert "VG-9" in topic["Title"]
    assert topic.view().find("PerspectiveCamera") is not None
    assert topic.pixels().std() > 0


def test_names_stay_text(tmp_path):
    path = bcf_of(one_beam("<b>Viga Ñandú Ø</b> & \x07\x1b[31m" + "x" * 3000), tmp_path, bcf_version="3.0")
    (topic,) = topics_of(path)

    assert_valid(path, "3.0")
    assert "<b>Viga Ñandú Ø</b> &" in topic["Title"]
    assert len(topic["Title"]) <= 200


def test_a_resubmission_keeps_guids_and_closes_only_what_was_mended(tmp_path):
    def scene_with(gaps_by_name):
        scene = Scene()
        for name, gaps in gaps_by_name.items():
            add_beam(scene, name, y=4000 * int(name[-1]), gaps=gaps)
        return scene

    def by_name(path):
        return {topic["Title"].split()[2]: topic for topic in topics_of(path)}

    before = by_name(bcf_of(scene_with({f"VG-{n}": [GAP] for n in (1, 2, 3, 4)}), tmp_path / "a"))
    revised = scene_with({"VG-0": [GAP], "VG-1": [GAP], "VG-2": [GAP], "VG-3": []})
    path = bcf_of(revised, tmp_path / "b", baseline=tmp_path / "a/results.json", config=WAIVER)
    after = by_name(path)

    assert_valid(path, "2.1")
    assert all(after[name].guid == topic.guid for name, topic in before.items())
    said = {
        name: (topic.status, topic.markup.findall("Topic/Labels")[-1].text) for name, topic in after.items()
    }
    assert said == {
        "VG-0": ("Open", "new"),
        "VG-1": ("Waived", "waived"),
        "VG-2": ("Open", "persisting"),
        "VG-3": ("Closed", "resolved"),
        "VG-4": ("Open", "member deleted"),
    }
    assert "Calculation 14" in after["VG-1"]["Description"]


@pytest.mark.parametrize("epoch", ["0", "1700000000"])
def test_the_same_inputs_give_the_same_bytes(tmp_path, monkeypatch, epoch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", epoch)
    first, second = (bcf_of(one_beam(), tmp_path / name) for name in "ab")

    assert first.read_bytes() == second.read_bytes()
    assert topics_of(first)[0]["CreationDate"] == {"0": "1970-01-01T00:00:00Z"}.get(
        epoch, "2023-11-14T22:13:20Z"
    )
