"""Concrete, its place and its properties, in the forms that exporters write."""

import numpy as np
import pytest

from sample_models.step import group
from tests.support.sketching import Sketch, inspected, read

UP = (0, 0, 1)


def block(s, b=300, h=500, length=3000, at=(0, 0, 0), way=UP):
    centre = s.add(f"IFCAXIS2PLACEMENT2D({s.point((0, 0))},$)")
    profile = s.add(f"IFCRECTANGLEPROFILEDEF(.AREA.,$,{centre},{s.length(b)},{s.length(h)})")
    return s.add(f"IFCEXTRUDEDAREASOLID({profile},{s.position(at)},{s.direction(way)},{s.length(length)})")


def column(s, *items, name="C-1", **values):
    return s.product("IfcColumn", name, *([s.representation(*items)] if items else []), **values)


def box_and_volume(body):
    vertices = np.vstack([vertices for vertices, _ in body.shells])
    volume = sum(np.linalg.det(vertices[triangles]).sum() / 6 for vertices, triangles in body.shells)
    return [*vertices.min(axis=0), *vertices.max(axis=0), volume / 1e9]


def only_body(s):
    (body,) = read(s).bodies
    return box_and_volume(body)


@pytest.mark.parametrize("unit", ["mm", "cm", "m", "foot"])
def test_a_prism_that_is_extruded_downwards_and_mirrored_still_faces_outwards(unit):
    s = Sketch(unit=unit)
    column(s, s.mapped(s.map(block(s, at=(0, 1000, 0), way=(0, 0, -1))), y=(0, -1, 0)))
    assert only_body(s) == pytest.approx([-150, -1250, -3000, 150, -750, 0, 0.45], abs=0.001)


@pytest.mark.parametrize("unit", ["cm", "foot"])
def test_an_opening_is_cut_from_a_mapped_and_placed_body(unit):
    s = Sketch(unit=unit)
    placement = s.add(f"IFCLOCALPLACEMENT($,{s.position((5000, 0, 0), (UP, (0, 1, 0)))})")
    host = column(s, s.mapped(s.map(block(s)), (0, 0, 100)), ObjectPlacement=placement)
    hole = s.representation(block(s, 900, 900, 2000, at=(5000, 0, 2100)))
    s.relate("IfcRelVoidsElement", host, s.product("IfcOpeningElement", "hole", hole))
    assert only_body(s) == pytest.approx([4750, -150, 100, 5250, 150, 2100, 0.3], abs=0.001)


def test_an_opening_that_is_only_for_reference_is_not_cut_again():
    s = Sketch()
    hole = s.representation(block(s, 900, 900, 1000), name="Reference")
    s.relate("IfcRelVoidsElement", column(s, block(s)), s.product("IfcOpeningElement", "hole", hole))
    assert only_body(s)[-1] == pytest.approx(0.45)


@pytest.mark.parametrize("form", ["brep", "surface", "polygons", "triangles"])
def test_a_faceted_body(form):
    points = [(0, 0, 0), (900, 0, 0), (0, 900, 0), (0, 0, 900)]
    s = Sketch(unit="m")
    column(s, s.surface(points, [(0, 2, 1), (0, 1, 3), (1, 2, 3), (0, 3, 2)], form))
    assert only_body(s) == pytest.approx([0, 0, 0, 900, 900, 900, 0.9**3 / 6], abs=0.001)


def test_a_column_stands_on_the_crossing_of_two_grid_axes():
    s = Sketch()
    lines = [(4000, 0), (4000, 9000)], [(0, 6000), (9000, 6000)]
    u, v = (s.add(f"IFCGRIDAXIS($,{s.polyline(ends)},.T.)") for ends in lines)
    raised = s.add(f"IFCLOCALPLACEMENT($,{s.position((0, 0, 3000))})")
    s.product("IfcGrid", "grid", UAxes=f"({u})", VAxes=f"({v})", ObjectPlacement=raised)
    crossing = s.add(f"IFCVIRTUALGRIDINTERSECTION(({u},{v}),(0.,100.))")
    column(s, block(s), ObjectPlacement=s.add(f"IFCGRIDPLACEMENT({crossing},$)"))
    assert only_body(s)[:3] == pytest.approx([3850, 5850, 3000])


@pytest.mark.parametrize("whole_is_drawn", [False, True])
def test_a_parent_and_its_parts_count_once(whole_is_drawn):
    s = Sketch()
    whole = column(s, *([block(s)] if whole_is_drawn else []), name="whole")
    parts = [column(s, block(s, length=1500, at=(0, 0, z)), name=f"at {z}") for z in (0, 1500)]
    s.relate("IfcRelAggregates", whole, group(parts))
    model = read(s)
    assert ([body.element.name for body in model.bodies], model.unreadable) == (["at 0", "at 1500"], ())


def test_a_strength_in_tonnes_a_square_metre_is_converted():
    """4000 psi is 2812.28 tonf/m² and 27.58 MPa, which design practice calls 28."""
    s = Sketch(schema="IFC2X3", unit="m")
    pascal = s.add("IFCSIUNIT(*,.PRESSUREUNIT.,$,.PASCAL.)")
    size = s.add(f"IFCMEASUREWITHUNIT(IFCPRESSUREMEASURE(9806.65),{pascal})")
    exponents = s.add("IFCDIMENSIONALEXPONENTS(-1,1,-2,0,0,0,0)")
    s.rewrite(
        s.find(".MEGA.,.PASCAL."), f"IFCCONVERSIONBASEDUNIT({exponents},.PRESSUREUNIT.,'tonf/m2',{size})"
    )
    material = s.add("IFCMATERIAL('CONC')")
    strength = s.add("IFCPROPERTYSINGLEVALUE('CompressiveStrength',$,IFCPRESSUREMEASURE(2812.28),$)")
    s.add(f"IFCEXTENDEDMATERIALPROPERTIES({material},({strength}),$,'Pset_MaterialConcrete')")
    s.relate("IfcRelAssociatesMaterial", f"({column(s, block(s))})", material)
    assert inspected(s).members[0].fc_mpa == pytest.approx(27.58, abs=0.5)


def test_an_element_inherits_from_its_type_and_overrules_it():
    s = Sketch()

    def strength(value):
        given = s.add(f"IFCPROPERTYSINGLEVALUE('Fc',$,IFCREAL({value}.),$)")
        return s.entity(
            "IfcPropertySet", GlobalId=f"'{value:022}'", Name="'Pset_ifccheck'", HasProperties=f"({given})"
        )

    kind = s.entity(
        "IfcColumnType", GlobalId=f"'{0:022}'", Name="'30x50'", HasPropertySets=f"({strength(21)})"
    )
    columns = [column(s, block(s, at=(x, 0, 0)), name=f"C-{x}") for x in (0, 2000, 4000)]
    s.relate("IfcRelDefinesByType", group(columns), kind)
    for own, value in zip(columns[1:], (28, 35), strict=True):
        s.relate("IfcRelDefinesByProperties", f"({own})", strength(value))
    assert [(m.type, m.fc_mpa) for m in inspected(s).members] == [("30x50", 21), ("30x50", 28), ("30x50", 35)]


def test_a_shape_whose_element_is_gone_without_a_trace_is_reported():
    s = Sketch()
    s.rewrite(column(s, block(s)), None)
    assert [warning.key for warning in read(s).warnings] == ["reader.loose-shapes"]
