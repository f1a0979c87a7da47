"""The builder's files, read back by ifcopenshell and compared with figures worked by hand."""

from math import pi

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.element
import ifcopenshell.util.shape
import ifcopenshell.validate
import numpy as np
import pytest

from sample_models import Scene, box, circle, global_id, polygon, portal, ribbed_floor, stations
from sample_models.bends import centre_line


def everything():
    scene = Scene()
    beam, left, _ = portal(scene, properties={"Datos": {"Torsión": True, "n": 2, "fc": 21.0, "Nota": "l'a"}})
    beam.stirrups([50, 250])
    beam.stirrups([450], shape="open")
    beam.stirrups([650], hooks=90, bend=0)
    beam.bars("top", 2, 6, -350, 5350, hooks=(90, 180))
    beam.bar(0, -190, crank=(1000, 1200, 0, 20))
    left.bars("around", 8)
    left.crossties([100, 200], hooks=(135, 90), z=0)
    round_column = scene.column("Ñandú", (0, 3000, 0), section=circle(400))
    round_column.stirrups([100, 200])
    round_column.spiral(75, start=500, end=800)
    scene.column("hollow", (0, 5000, 0), section=polygon(box(-200, -200, 200, 200), [box(-50, -50, 50, 50)]))
    scene.column("tube", (0, 6000, 0), section=circle(400, bore=200), material=None)
    scene.beam("haunched", (0, 7000, 3000), (4000, 7000, 3000), depths=[(0, 700), (1000, 500), (4000, 500)])
    scene.beam("sloped", (0, 8000, 0), (4000, 8000, 3000))
    scene.slab("slab", box(0, 0, 2000, 1000), 4000, 100, openings=[box(100, 100, 600, 600)])
    scene.mesh("slab", (700, 20, 1200, 500), 3950)
    scene.wall("wall", (0, 9000, 0), (2000, 9000, 0), 2500, 200)
    scene.footing("pad", (0, 0, 0))
    scene.coupler("coupler", (0, 0, 0), (0, 0, 100))
    return scene


def mesh_of(model, name):
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    return ifcopenshell.geom.create_shape(settings, model.by_guid(global_id(name)))


def volume(model, name):
    shape = mesh_of(model, name)
    return ifcopenshell.util.shape.get_volume(shape.geometry)


def length(bar):
    return np.linalg.norm(np.diff(centre_line(bar), axis=0), axis=1).sum()


@pytest.mark.parametrize(
    "options",
    [
        {"schema": "IFC2X3", "unit": "foot", "grouping": "items"},
        {"schema": "IFC4", "unit": "m", "grouping": "mapped"},
        {"schema": "IFC4X3_ADD2", "curves": "polyline"},
    ],
)
def test_files_are_valid(tmp_path, options):
    logger = ifcopenshell.validate.json_logger()
    model = ifcopenshell.open(everything().write(tmp_path / "a.ifc", **options))
    ifcopenshell.validate.validate(model, logger)
    assert logger.statements == []
    assert model.by_guid(global_id("Ñandú")).Name == "Ñandú"
    assert ifcopenshell.util.element.get_pset(model.by_guid(global_id("VG-1")), "Datos", "Nota") == "l'a"


def test_solids_have_their_volumes(tmp_path):
    model = ifcopenshell.open(everything().write(tmp_path / "a.ifc", unit="inch"))
    expected = {"VG-1": 0.75, "hollow": 0.45, "haunched": 0.63, "sloped": 0.75, "slab": 0.175, "wall": 1.0}
    assert {name: volume(model, name) for name in expected} == pytest.approx(expected)


@pytest.mark.parametrize("modelled_as", ["one-body", "voids"])
def test_a_ribbed_body_is_the_slab_less_its_voids(tmp_path, modelled_as):
    scene = Scene()
    ribbed_floor(scene, modelled_as=modelled_as, span=5000, ribs=4, spacing=800, rib_width=120, cross_ribs=1)
    model = ifcopenshell.open(scene.write(tmp_path / "a.ifc"))
    assert volume(model, "L-1") == pytest.approx(5 * 3.88 * 0.4 - 4.88 * 5 * 0.68 * 0.35)


@pytest.mark.parametrize(
    "options",
    [
        {"schema": "IFC2X3", "unit": "m", "reverse_bars": True},
        {"grouping": "mapped", "unit": "foot"},
        {"curves": "composite", "grouping": "items", "unit": "cm"},
    ],
)
def test_a_stirrup_lands_where_it_was_put(tmp_path, options):
    scene = Scene()
    scene.storey("Piso 2", 3000)
    (stirrup,) = scene.beam("V", (0, 0, 3000), (5000, 0, 3000), b=300, h=500).stirrups([1000], cover=40)
    model = ifcopenshell.open(scene.write(tmp_path / "a.ifc", rotation=90, origin=(7000, 0, 0), **options))
    shape = mesh_of(model, stirrup.key)
    points = ifcopenshell.util.shape.get_vertices(shape.geometry) * 1000
    assert points.min(axis=0) == pytest.approx([6890, 990.5, 2540], abs=1)
    assert points.max(axis=0) == pytest.approx([7110, 1009.5, 2960], abs=1)


def test_bent_bars_have_their_cutting_lengths():
    scene = Scene()
    beam = scene.beam("V", (0, 0, 0), (5000, 0, 0), b=300, h=500)
    radius = 25
    legs = 2 * (210 + 410) - 8 * radius
    assert length(beam.stirrups([100], size=10.0)[0]) == pytest.approx(legs + 3 * pi * radius + 150, abs=1)
    hooked = beam.bar(0, 0, 0, 1000, size=20.0, hooks=(90, 180))
    assert length(hooked) == pytest.approx(1000 - 2 * 80 + 1.5 * pi * 70 + 240 + 80, abs=1)


def test_spirals_and_hoops_keep_their_radius():
    column = Scene().column("C", section=circle(400))
    spiral = column.spiral(pitch=60, size=10.0, start=100, end=700)
    (hoop,) = column.stirrups([1000], size=10.0, hooks=0)
    for bar in (spiral, hoop):
        assert np.hypot(*centre_line(bar)[:, :2].T) == pytest.approx(155, abs=0.1)
    assert length(spiral) == pytest.approx(10 * np.hypot(310 * pi, 60), rel=0.003)
    assert length(hoop) == pytest.approx(310 * pi + 150, rel=0.003)


def test_edits_reach_the_file_and_keep_other_ids(tmp_path):
    scene = Scene()
    beam, _, _ = portal(scene)
    ids = [bar.global_id for bar in beam.stirrups(stations(100, 500, 100))]
    scene.remove(beam.select(role="stirrup", between=(200, 300)))
    (copy,) = scene.duplicate(scene.bars[0])
    model = ifcopenshell.open(scene.write(tmp_path / "a.ifc", only="bars"))
    assert [bar.GlobalId for bar in model.by_type("IfcElement")] == [ids[0], ids[3], ids[4], copy.global_id]
    assert copy.global_id not in ids
