"""Bars that have no directrix."""

from math import cos, pi, sin, sqrt

import ifcopenshell
import ifcopenshell.geom
import numpy as np
import pytest

from tests.support.sketching import Sketch, assert_runs, flat_tube, inspected, length_of, only_bar, read

BEND = [(900 + 100 * sin(k * pi / 12), 100 - 100 * cos(k * pi / 12), 0) for k in range(7)]
L_BAR = [(0, 0, 0), *BEND, (1000, 400, 0)]
L_LENGTH = 1200 + 50 * pi


def triangulated(points, faces):
    return points, [(face[0], *face[k : k + 2]) for face in faces for k in range(1, len(face) - 1)]


def smooth_l_bar(s):
    crown = (900 + 100 / sqrt(2), 100 - 100 / sqrt(2), 0)
    return s.disk(s.indexed([L_BAR[0], BEND[0], crown, BEND[-1], L_BAR[-1]], (1, 2), (2, 3, 4), (4, 5)), 16)


def assert_is_the_l_bar(line):
    ends = L_BAR[0], L_BAR[-1]
    assert_runs(line, *(ends if line.points[0, 0] < 500 else ends[::-1]), L_LENGTH)
    assert (line.diameter, line.recovered) == (pytest.approx(16, abs=0.2), True)


@pytest.mark.parametrize("form", ["brep", "surface", "polygons", "triangles"])
@pytest.mark.parametrize("sides", [4, 5, 6, 8, 16])
def test_field_fault_8_a_faceted_bar_gives_its_centre_line_and_diameter(form, sides):
    s, mesh = Sketch(unit="m"), flat_tube(L_BAR, 16, sides)
    model = read(s.bar(s.surface(*(triangulated(*mesh) if form == "triangles" else mesh), form)))
    if sides < 6:
        # So few sides leave open whether the corners or the faces lie on the bar.
        assert [unreadable.reason.key for unreadable in model.unreadable] == ["unreadable.not-a-tube"]
    else:
        assert_is_the_l_bar(*model.centre_lines)


def test_a_bar_that_another_program_meshed_is_recovered():
    source = Sketch()
    solid = smooth_l_bar(source)
    file = ifcopenshell.file.from_string(str(source))
    shape = ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), file.by_id(int(solid[1:])))
    s = Sketch()
    item = s.surface(1000 * np.reshape(shape.verts, (-1, 3)), np.reshape(shape.faces, (-1, 3)), "triangles")
    assert_is_the_l_bar(only_bar(s.bar(item)))


def test_triangles_that_share_no_points_are_welded():
    points, triangles = triangulated(*flat_tube(L_BAR, 16))
    s, loose = Sketch(), np.array(points)[np.ravel(triangles)]
    assert_is_the_l_bar(only_bar(s.bar(s.surface(loose, np.arange(len(loose)).reshape(-1, 3), "triangles"))))


def test_a_surface_in_several_open_patches_is_one_bar():
    s, (points, faces) = Sketch(), flat_tube(L_BAR, 16)
    patches = faces[:30], faces[30:-2], faces[-2:]
    assert_is_the_l_bar(only_bar(s.bar(*(s.surface(points, patch, "surface") for patch in patches))))


@pytest.mark.parametrize("form", ["brep", "triangles"])
@pytest.mark.parametrize("corners", [4, 24])
def test_a_closed_hoop_with_no_ends_is_recovered(form, corners):
    path = [(200 * cos(2 * pi * k / corners), 200 * sin(2 * pi * k / corners), 0) for k in range(corners)]
    s, mesh = Sketch(), flat_tube(path, 10, closed=True)
    line = only_bar(s.bar(s.surface(*(triangulated(*mesh) if form == "triangles" else mesh), form)))
    assert line.points[0] == pytest.approx(line.points[-1], abs=0.1)
    assert length_of(line) == pytest.approx(400 * corners * sin(pi / corners), abs=1)
    assert line.diameter == pytest.approx(10, abs=0.1)


@pytest.mark.parametrize("tails", [((50, 50, 0), (50, 50, 0)), ((0, 60, 0), (60, 0, 0))], ids=["135", "90"])
def test_a_flat_stirrup_that_shares_points_where_it_runs_through_itself_is_recovered(tails):
    ring = [(0, 0, 0), (400, 0, 0), (400, 200, 0), (0, 200, 0), (0, 0, 0)]
    s, path = Sketch(), [tails[0], *ring, np.multiply(tails[1], 1.5)]
    line = only_bar(s.bar(s.surface(*flat_tube(path, 10, 8))))
    assert (length_of(line), line.diameter) == pytest.approx(
        (1200 + 2.5 * np.linalg.norm(tails[0]), 10), abs=0.1
    )


def test_one_face_set_may_hold_a_bundle_of_bars_that_touch():
    (near, faces), (far, _) = (flat_tube([(0, y, 0), (2000, y, 0)], 20) for y in (0, 20))
    s = Sketch()
    item = s.surface(near + far, faces + [[at + len(near) for at in face] for face in faces], "polygons")
    assert sorted(line.points[0, 1] for line in read(s.bar(item)).centre_lines) == pytest.approx(
        [0, 20], abs=0.01
    )


def test_extruded_and_revolved_pieces_join_into_one_bar():
    s = Sketch()
    profile, up = s.add("IFCCIRCLEPROFILEDEF(.AREA.,$,$,8.)"), s.direction((0, 0, 1))
    along_x, along_y = ((1, 0, 0), (0, 1, 0)), ((0, 1, 0), (1, 0, 0))
    pivot = s.add(f"IFCAXIS1PLACEMENT({s.point((100, 0, 0))},{s.direction((0, 1, 0))})")
    line = only_bar(
        s.bar(
            s.add(f"IFCEXTRUDEDAREASOLID({profile},{s.position((0, 0, 0), along_x)},{up},900.)"),
            s.add(f"IFCEXTRUDEDAREASOLID({profile},{s.position((1000, 100, 0), along_y)},{up},300.)"),
            s.add(f"IFCREVOLVEDAREASOLID({profile},{s.position((900, 0, 0), along_x)},{pivot},{pi / 2})"),
        )
    )
    assert_runs(line, L_BAR[0], L_BAR[-1], L_LENGTH)
    assert (line.diameter, line.recovered) == (pytest.approx(16), False)


def test_a_clipped_bar_ends_at_the_cut():
    s = Sketch()
    plane = s.add(f"IFCPLANE({s.position((600, 0, 0), ((1, 0, 0), (0, 1, 0)))})")
    beyond = s.add(f"IFCHALFSPACESOLID({plane},.F.)")
    line = only_bar(s.bar(s.add(f"IFCBOOLEANRESULT(.DIFFERENCE.,{s.rod(diameter=16)},{beyond})")))
    assert sorted(line.points[:, 0]) == pytest.approx([0, 600], abs=0.1)
    assert line.diameter == pytest.approx(16, abs=0.1)


def test_a_mesh_that_is_drawn_as_a_plate_is_listed_and_not_guessed():
    s = Sketch()
    profile = s.add("IFCRECTANGLEPROFILEDEF(.AREA.,$,$,2000.,1000.)")
    plate = s.add(f"IFCEXTRUDEDAREASOLID({profile},$,{s.direction((0, 0, 1))},12.)")
    (listed,) = inspected(s.bar(plate, name="M-1", ifc_class="IfcReinforcingMesh")).unreadable
    assert listed.name == "M-1"
    assert "No centre-line can be recovered" in listed.reason
