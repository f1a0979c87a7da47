"""Rows find their members, or are reported."""

import csv
from functools import cache

import ifcopenshell
import pytest
from openpyxl import load_workbook
from typer.testing import CliRunner

from ifccheck.api.forces import ForcesTables
from ifccheck.api.loading import load_building, set_up
from ifccheck.cli import app
from ifccheck.output.wording import Wording
from sample_models import Scene, global_id
from tests.support.checking import check_scene


def two_storeys():
    """Columns C-1 and C-2 under beam VG-1, twice. The upper beam is cut in two."""
    scene = Scene()
    scene.storey("Piso 1", 0)
    for floor in (1, 2):
        for name, x in (("C-1", 0), ("C-2", 5400)):
            scene.column(name, (x, 0, 3000 * floor - 3000), 3000, 400, 400)
        scene.storey(f"Piso {floor + 1}", 3000 * floor)
        for start, end in [(200, 5200)] if floor == 1 else [(200, 2000), (2000, 5200)]:
            scene.beam("VG-1", (start, 0, 3000 * floor), (end, 0, 3000 * floor), 300, 500)
    return scene


@pytest.fixture(scope="module")
def match(tmp_path_factory):
    folder = tmp_path_factory.mktemp("matching")
    model = two_storeys().write(folder / "frame.ifc")

    @cache
    def building(config):
        (folder / "project.toml").write_text(config)
        return load_building([model], set_up(folder / "project.toml"), lambda doing, share: None)

    def match(headings, *names, config=""):
        """Each row's shear is its number, in N."""
        rows = [f"{name},U1,,0,{number},0,0,0,0" for number, name in enumerate(names, 1)]
        table = folder / "forces.csv"
        table.write_text("\n".join([f"{headings},Combo,Station,P N,V2 N,V3 N,T Nm,M2 Nm,M3 Nm", *rows]))
        forces, warnings = ForcesTables([table]).matched(building(config))
        shears = {
            f"{member.identity.storey} {member.identity.name}": [v2 for it in frames for v2 in it.v2]
            for member, frames in forces.items()
        }
        return shears, " ".join(map(Wording("en"), warnings))

    return match


def label(value, name="VG-1", storey="Piso 2"):
    return f'[[members]]\nmatch = {{ name = "{name}", storey = "{storey}" }}\nlabel = "{value}"\n'


def test_by_global_id(match):
    shears, said = match("GlobalId", global_id("VG-1"), global_id("C-1").upper(), "0" * 22)
    assert shears == {"Piso 2 VG-1": [1], "Piso 1 C-1": [2]}
    assert f"fit no beam or column: 1. They belong to (first row): {'0' * 22} (4)" in said
    assert "without forces, whose strength is not checked: 5 (C-2, C-1, VG-1)" in said


def test_by_storey_and_mark_however_they_are_typed(match):
    shears, _ = match("Story,Beam", "PISO2,vg 1", "Piso 3,VG-1", "Piso 2,C-1")
    assert shears == {"Piso 2 VG-1": [1], "Piso 3 VG-1": [2]}


def test_columns_named_by_the_level_at_their_top(match):
    shears, said = match("Story,Column", "Piso 2,C-1", "Piso 3,C-1")
    assert shears == {"Piso 1 C-1": [1], "Piso 2 C-1": [2]}
    assert "level at each member's top" in said


def test_columns_named_by_the_storey_of_the_model(match):
    shears, said = match("Story,Column", "Piso 1,C-1", "Piso 2,C-1")
    assert shears == {"Piso 1 C-1": [1], "Piso 2 C-1": [2]}
    assert "ETABS" not in said


def test_a_storey_that_fits_both_ways_is_told(match):
    shears, said = match("Story,Column", "Piso 2,C-1")
    assert shears == {"Piso 2 C-1": [1]}
    assert "by the storey that the model puts each member in" in said


def test_a_mark_of_several_members_is_ambiguous(match):
    shears, said = match("Frame", "C-1", "VG-1")
    assert shears == {}
    assert "ambiguous label, which are not used: 2. They belong to (first row): C-1 (2), VG-1 (3)" in said


@pytest.mark.parametrize(
    ("value", "expected"), [("Story2/B7", [2]), ("32", [2]), ("Story1/B7, Story2/B7", [1, 2]), ("B8", [3])]
)
def test_by_label(match, value, expected):
    rows = "Story1,B7,31", "Story2,B7,32", "Story1,B8,33"
    shears, _ = match("Story,Beam,Unique Name", *rows, config=label(value))
    assert shears == {"Piso 2 VG-1": expected}


def test_a_label_that_the_table_has_in_several_storeys_is_ambiguous(match):
    shears, said = match("Story,Beam", "Story1,B7", "Story2,B7", config=label("B7"))
    assert shears == {}
    assert "ambiguous" in said


def test_a_label_beats_another_members_name(match):
    shears, _ = match("Story,Column", "Piso 1,C-1", config=label("C1", "C-2", "Piso 1"))
    assert shears == {"Piso 1 C-2": [1]}


def test_a_table_that_fits_nothing_leaves_the_run_incomplete():
    report = check_scene(two_storeys(), forces="Frame,V2 (kN)\n99,1\n")
    assert "no_forces" in {gap.cause for gap in report.gaps}
    assert [it.role for it in report.inputs] == ["model", "forces"]


def test_the_template_is_read_back_once_it_is_filled_in(tmp_path):
    scene = two_storeys()
    scene.beam("=1+1", (0, 3000, 3000), (4000, 3000, 3000), 300, 500)
    model, table, book = str(scene.write(tmp_path / "a.ifc")), tmp_path / "a.csv", tmp_path / "a.xlsx"
    for out, code in ((table, 0), (book, 0), (table, 2)):
        assert CliRunner().invoke(app, ["forces-template", model, "--out", str(out)]).exit_code == code
    rows = list(csv.reader(table.read_text("utf-8-sig").splitlines()))
    assert [row[4] for row in rows if row[0] == global_id("VG-1")] == ["0.0", "2.5", "5.0"]
    assert "'=1+1" in {row[2] for row in rows}
    assert {it.data_type for it in load_workbook(book).active["C"] if it.value == "=1+1"} == {"s"}

    filled = [row[:5] + ["1"] * 6 if row[0] == global_id("VG-1") else row for row in rows]
    report = check_scene(scene, forces="\n".join(map(",".join, filled)))
    assert [warning for warning in report.warnings if "forces" in warning] == [
        "Beams and columns without forces, whose strength is not checked: 7 (C-1, C-2, VG-1, =1+1)."
    ]


@pytest.mark.parametrize(("storeys", "matched"), [(["Story1"], 1), (["Story1", "Story2"], 0)])
def test_a_name_is_enough_in_a_model_without_storeys(tmp_path, storeys, matched):
    scene = Scene()
    scene.beam("VG-1", (0, 0, 3000), (4000, 0, 3000))
    model = ifcopenshell.open(scene.write(tmp_path / "m.ifc"))
    for entity in (*model.by_type("IfcRelContainedInSpatialStructure"), *model.by_type("IfcBuildingStorey")):
        model.remove(entity)
    model.write(tmp_path / "m.ifc")
    table = tmp_path / "forces.csv"
    table.write_text("Story,Beam,Combo,M3 Nm\n" + "".join(f"{storey},VG-1,U1,5\n" for storey in storeys))
    building = load_building([tmp_path / "m.ifc"], set_up(None), lambda doing, share: None)
    assert len(ForcesTables([table]).matched(building)[0]) == matched
