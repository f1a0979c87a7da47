"""Faults that users of other tools reported, end to end. Those of shapes and files are beside their kind."""

import re
import uuid

import numpy as np
import pytest

import ifccheck
from ifccheck.ifc import meshing
from sample_models import Scene, box, global_id
from sample_models.solids import block
from tests.support.checking import check_scene, results_of
from tests.support.reports import assert_valid, entries_of, one_beam, pages_of, topics_of, written
from tests.support.sketching import Sketch, caged_beam, checked, inspected, read, saved, text_of


def verdicts(report):
    return sorted(
        (r.rule, r.status, r.global_id, r.measured and round(r.measured, 1)) for r in report.results
    )


def test_field_fault_10_a_hundred_thousand_bars_are_never_meshed_and_take_little_memory(monkeypatch):
    monkeypatch.setattr(meshing, "_launch", None)
    s = Sketch()
    item = s.rod()
    for y, z in [(100, 0), (1000, 0), (10_000, 0), (0, 100), (0, 1000)]:
        source = s.map(item)
        row = s.map(*(s.mapped(source, (0, k * y, k * z)) for k in range(10)))
        item = s.mapped(row)
    lines = read(s.bar(item)).centre_lines
    assert len(lines) == len({line.points.tobytes() for line in lines}) == 100_000
    assert sum(line.points.nbytes for line in lines) < 5e6


def test_field_fault_11_the_spacing_is_measured_whatever_is_declared():
    scene = caged_beam(spacing=250)
    scene.replace(scene.select(role="stirrup"), name="E #3 @ 100", properties={"Rebar": {"Spacing": 100.0}})
    (result,) = results_of(check_scene(scene, select=["stirrup-spacing"]), "stirrup-spacing")
    assert (result.status, result.measured) == ("fail", 250)


@pytest.mark.parametrize(
    ("stirrups", "main"),
    [
        ({}, {}),
        ({"predefined_type": "USERDEFINED", "object_type": "LIGATURE"}, {"object_type": "MAIN"}),
        ({"predefined_type": "MAIN"}, {"predefined_type": "LIGATURE"}),
    ],
    ids=["none", "in the object type", "wrong"],
)
def test_field_fault_12_the_shape_gives_the_role(stirrups, main):
    scene = caged_beam()
    for bar in scene.bars:
        scene.replace(bar, **(stirrups if bar.role == "stirrup" else main))
    (beam,) = inspected(text_of(scene)).members
    assert (beam.stirrups.count, beam.stirrups.dia_mm) == (6, 9.5)
    assert [(group.count, group.dia_mm) for group in beam.long_bars_mid] == [(4, 15.9)]


def test_field_fault_13_one_cage_gets_the_same_verdicts_however_it_is_grouped():
    single, *grouped = (
        checked(text_of(caged_beam(spacing=250), grouping=way)) for way in ("single", "items", "mapped")
    )
    assert ("stirrup-spacing", "fail", global_id("VG-1"), 250) in verdicts(single)
    for report in grouped:
        assert (verdicts(report), report.bars) == (verdicts(single), single.bars)


@pytest.mark.parametrize(
    "cover", ["Interior (framing, columns) <25 mm>", ("IfcPositiveLengthMeasure", 25.0), None]
)
def test_field_fault_14_the_cover_is_measured_whatever_is_declared(cover):
    scene = caged_beam()
    if cover:
        scene.parts[0].properties["Pset_ConcreteElementGeneral"] = {"ConcreteCover": cover}
    (beam,) = inspected(text_of(scene)).members
    assert beam.cover_mm == pytest.approx(40, abs=0.1)


def cover_results(scene):
    report = check_scene(scene, code="nsr-10", select=["cover", "unhosted-bar", "unreadable-geometry"])
    assert report.bars.unhosted == 0
    return {(result.name, result.status, result.measured) for result in results_of(report, "cover")}


def test_field_fault_15_a_bar_that_crosses_touching_parts_of_a_floor_keeps_its_cover():
    scene = Scene()
    for name, x in (("L-1", 0), ("L-2", 2000)):
        scene.slab(name, box(x, 0, x + 2000, 2000), top=3000, thickness=150)
    scene.mat("L-1", (50, 50, 3950, 1950), z=2886, along="x", spacing=300, size=12.0)
    assert cover_results(scene) == {("L-1", "pass", 30), ("L-2", "pass", 30)}


def test_field_fault_15_one_slab_may_be_two_separate_floors():
    scene = Scene()
    scene.part("L-1", [block(box(x, 0, x + 2000, 2000), 2850, 3000) for x in (0, 5000)], "IfcSlab")
    for x, z in ((0, 2886), (5000, 2860)):
        scene.mat("L-1", (x + 50, 50, x + 1950, 1950), z=z, along="x", spacing=300, size=12.0)
    assert ("L-1", "fail", 4) in cover_results(scene)
    (slab,) = inspected(text_of(scene)).members
    assert (slab.h_mm, slab.bar_count) == (150, len(scene.bars))


def test_field_fault_16_a_beam_that_kept_the_wrong_half_leaves_its_bars_outside():
    s = Sketch(caged_beam(length=4100))
    solid = s.find("IFCEXTRUDEDAREASOLID")
    whole = s.add(s.lines[int(solid[1:]) - 1].partition("=")[2].rstrip(";"))
    plane = s.add(f"IFCPLANE({s.position((1500, 0, 0), ((1, 0, 0), (0, 1, 0)))})")
    s.rewrite(
        solid, f"IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,{whole},{s.add(f'IFCHALFSPACESOLID({plane},.F.)')})"
    )
    (beam,) = inspected(s).members
    report = checked(s, select=["unhosted-bar", "cover"])
    assert (beam.length_mm, beam.stirrups.count, report.verdict) == (1500, 8, "fails")
    assert min(result.measured for result in results_of(report, "cover")) == 1500 - 4060
    assert results_of(report, "unhosted-bar")[0].status == "review"


@pytest.mark.parametrize("encoding", ["utf-8", "latin-1"])
def test_field_fault_17_raw_letters_reach_every_report(tmp_path, encoding):
    name = "Träger Ø16 Ñandú"
    with saved(text_of(caged_beam(spacing=250)).replace("'VG-1'", f"'{name}'").encode(encoding)) as path:
        ifccheck.check(path, out=tmp_path, select=["stirrup-spacing"])
    assert name in topics_of(tmp_path / "issues.bcf")[0]["Title"]
    assert any(name in page for page in pages_of(tmp_path / "report.pdf"))
    assert name in (tmp_path / "results.json").read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def far_issues(tmp_path_factory):
    """In millimetres, with the site at (41 km, 308 km)."""
    folder = tmp_path_factory.mktemp("far")
    written(one_beam(), folder, ["bcf"], write={"origin": (41e6, 308e6, 0)})
    return folder / "issues.bcf"


def test_field_fault_20_the_first_viewpoint_has_the_names_that_viewers_look_for(far_issues):
    (topic,) = topics_of(far_issues)
    folder = uuid.UUID(topic.guid)
    names = {f"{folder}/{name}" for name in ("markup.bcf", "viewpoint.bcfv", "snapshot.png")}
    assert {"bcf.version", *names} <= set(entries_of(far_issues))
    assert topic.markup.findtext("Viewpoints/Viewpoint") == "viewpoint.bcfv"


def test_field_fault_21_a_finding_with_nothing_to_draw_has_a_snapshot(tmp_path):
    scene = Scene()
    scene.part("VG-9", [], "IfcBeam")
    written(scene, tmp_path, ["bcf"], select=["unreadable-geometry"], bcf_version="3.0")
    (topic,) = topics_of(tmp_path / "issues.bcf")
    assert topic.files[topic.markup.findtext(".//Snapshot")].startswith(b"\x89PNG")


def test_field_fault_22_the_camera_looks_at_the_fault_in_world_metres(far_issues):
    camera = topics_of(far_issues)[0].view().find("PerspectiveCamera")
    eye, ahead = (
        np.array([float(camera.findtext(f"Camera{tag}/{axis}")) for axis in "XYZ"])
        for tag in ("ViewPoint", "Direction")
    )
    ray = np.array([41_002.2, 308_000, 2.75]) - eye
    assert np.linalg.norm(ray) < 10
    half_view = np.radians(float(camera.findtext("FieldOfView")) / 2)
    assert ray @ ahead / np.linalg.norm(ray) > np.cos(half_view)


def test_field_fault_23_every_entry_meets_the_official_schemas(far_issues):
    assert_valid(far_issues, "2.1")


def test_field_fault_24_colours_are_upper_case_with_alpha_first(far_issues):
    colours = [colour.get("Color") for colour in topics_of(far_issues)[0].view().iter("Color")]
    assert all(re.fullmatch("(FF)?[0-9A-F]{6}", colour) for colour in colours)
    red, green, blue = bytes.fromhex(colours[0][-6:])
    assert red > 2 * max(green, blue)
