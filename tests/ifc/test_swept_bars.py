"""Bars that have a directrix. Every expected length is that of the lines and arcs as drawn."""

from math import cos, degrees, hypot, pi, sin, sqrt

import numpy as np
import pytest

from sample_models.step import group
from tests.support.sketching import Sketch, assert_runs, length_of, only_bar, read

# A U in the XZ plane: legs of 350, a base of 200 and two bends of radius 50.
K = 50 - 50 / sqrt(2)
U = [
    (x, 0, z) for x, z in [(0, 400), (0, 50), (K, K), (50, 0), (250, 0), (300 - K, K), (300, 50), (300, 400)]
]
U_SEGMENTS = [(1, 2), (2, 3, 4), (4, 5), (5, 6, 7), (7, 8)]
U_LENGTH = 900 + 50 * pi
UPRIGHT = ((0, -1, 0), (1, 0, 0))


def composite_u(sketch, quarter=pi / 2):
    return sketch.composite(
        sketch.polyline(U[:2]),
        sketch.trimmed(sketch.circle((50, 0, 50), 50, UPRIGHT), 2 * quarter, 3 * quarter),
        sketch.polyline(U[3:5]),
        sketch.trimmed(sketch.circle((250, 0, 50), 50, UPRIGHT), 3 * quarter, 0),
        sketch.polyline(U[6:]),
    )


def swept(sketch, curve, trim=None):
    return only_bar(sketch.bar(sketch.disk(curve, trim=trim)))


@pytest.mark.parametrize("unit", ["mm", "m", "foot"])
def test_field_fault_1_parameters_of_0_and_1_are_no_length(unit):
    s = Sketch(unit=unit)
    line = swept(s, s.polyline([(0, 0, 0), (3500, 0, 0)]), (0, 1))
    assert_runs(line, (0, 0, 0), (3500, 0, 0), 3500)
    assert line.diameter == pytest.approx(12, abs=0.001)


@pytest.mark.parametrize("form", ["composite", "indexed"])
@pytest.mark.parametrize("unit", ["mm", "m"])
@pytest.mark.parametrize("count", ["absent", "one", "segments", "radians", "degrees", "length", "mixed"])
def test_field_fault_2_each_exporters_end_parameter_means_the_whole_stirrup(form, unit, count):
    s = Sketch(unit=unit)
    ends = {"one": 1, "segments": 5, "radians": 3 + pi, "degrees": 183, "length": U_LENGTH / s.scale}
    ends["mixed"] = 900 / s.scale + pi
    curve = composite_u(s) if form == "composite" else s.indexed(U, *U_SEGMENTS)
    line = swept(s, curve, (0, ends[count]) if count in ends else None)
    assert_runs(line, U[0], U[-1], U_LENGTH)
    assert np.ptp(line.points, axis=0) == pytest.approx([300, 0, 400], abs=0.01)


@pytest.mark.parametrize("form", ["composite", "polyline"])
@pytest.mark.parametrize(("trim", "start", "end"), [((0, 1), 0, 2000), ((1, 1.5), 2000, 7000)])
def test_field_fault_3_a_real_trim_is_honoured_and_reported(form, trim, start, end):
    s, points = Sketch(), [(0, 0, 0), (2000, 0, 0), (12000, 0, 0)]
    pieces = s.polyline(points[:2]), s.polyline(points[1:])
    model = read(
        s.bar(s.disk(s.composite(*pieces) if form == "composite" else s.polyline(points), trim=trim))
    )
    assert_runs(model.centre_lines[0], (start, 0, 0), (end, 0, 0), end - start)
    assert [warning.key for warning in model.warnings] == ["reader.shortened"]


def test_a_file_that_writes_0_and_1_on_every_bar_means_the_whole_of_a_straight_one_too():
    s = Sketch(schema="IFC2X3")
    s.bar(s.disk(s.polyline([(0, 0, 0), (2000, 0, 0), (12000, 0, 0)]), trim=(0, 1)))
    s.bar(s.disk(s.polyline([(0, 0, 400), (0, 0, 0), (300, 0, 0), (300, 0, 400)]), trim=(0, 1)), name="U")
    assert [length_of(line) for line in read(s).centre_lines] == pytest.approx([12000, 1100])


@pytest.mark.parametrize(
    ("trim", "start", "end", "length"),
    [
        ((0, 5), U[0], U[-1], U_LENGTH),
        ((0, 3), U[0], U[4], 550 + 25 * pi),
        ((1.5, 4.5), U[2], (300, 0, 225), 375 + 37.5 * pi),
    ],
)
def test_field_fault_4_an_indexed_curve_is_trimmed_by_its_segments(trim, start, end, length):
    s = Sketch()
    assert_runs(swept(s, s.indexed(U, *U_SEGMENTS), trim), start, end, length)


@pytest.mark.parametrize("by_point", [False, True])
def test_field_fault_5_a_bend_keeps_its_plane_and_grows_no_hook(by_point):
    s = Sketch(schema="IFC2X3")
    circle = s.circle((700, 1000, 100), 100, ((1, 0, 0), (0, 0, -1)))
    ends = ((700, 1000, 0), (700, 1100, 100)) if by_point else (0, pi / 2)
    legs = (
        s.trimmed(s.line((700, 0, 0), (0, 1, 0)), 0, 1000),
        s.polyline([(700, 1100, 100), (700, 1100, 400)]),
    )
    line = swept(s, s.composite(legs[0], s.trimmed(circle, *ends), legs[1]))
    assert_runs(line, (700, 0, 0), (700, 1100, 400), 1300 + 50 * pi)
    assert np.ptp(line.points, axis=0) == pytest.approx([0, 1100, 400], abs=0.01)


@pytest.mark.parametrize("in_degrees", [False, True])
@pytest.mark.parametrize(
    ("start", "end", "forward", "turn"),
    [
        (30, 120, True, 90),
        (30, 120, False, -270),
        (315, 45, True, 90),
        (45, 315, False, -90),
        (0, 360, True, 360),
    ],
)
def test_field_fault_6_an_arc_turns_the_way_that_its_sense_says(in_degrees, start, end, forward, turn):
    s, factor = Sketch(degrees=in_degrees), 1 if in_degrees else pi / 180
    line = swept(s, s.trimmed(s.circle((0, 0, 0), 200), start * factor, end * factor, forward))
    angles = np.degrees(np.unwrap(np.arctan2(line.points[:, 1], line.points[:, 0])))
    assert (angles[0] % 360, angles[-1] - angles[0]) == pytest.approx((start, turn))
    assert np.linalg.norm(line.points, axis=1) == pytest.approx(200)


@pytest.mark.parametrize("declares_degrees", [False, True])
def test_bends_in_the_angle_unit_that_was_not_declared_are_known_by_meeting_their_legs(declares_degrees):
    s = Sketch(degrees=declares_degrees)
    assert_runs(swept(s, composite_u(s, pi / 2 if declares_degrees else 90)), U[0], U[-1], U_LENGTH)


def test_degrees_hold_where_the_radian_that_defines_them_is_declared_too():
    s = Sketch(degrees=True)
    units = [s.find(words) for words in (".METRE.", ".RADIAN.", "'DEGREE'")]
    s.rewrite(s.find("IFCUNITASSIGNMENT"), f"IFCUNITASSIGNMENT({group(units)})")
    assert length_of(swept(s, s.trimmed(s.circle((0, 0, 0), 9000), 0, 6))) == pytest.approx(300 * pi, abs=1)


def test_a_lone_arc_of_180_radians_is_in_degrees():
    s = Sketch()
    line = swept(s, s.trimmed(s.circle((0, 0, 0), 200), 0, degrees(pi)))
    assert_runs(line, (200, 0, 0), (-200, 0, 0), 200 * pi)


@pytest.mark.parametrize("form", ["trimmed", "repeated", "from zero", "bare"])
def test_field_fault_7_a_line_counts_in_lengths_of_its_vector(form):
    s = Sketch()
    line = s.line((0, 0, 0), (0, 3, 4), magnitude=250)
    trim = {"repeated": (2, 10), "from zero": (0, 8), "bare": (2, 10)}.get(form)
    bar = swept(s, line if form == "bare" else s.trimmed(line, 2, 10), trim)
    assert_runs(bar, (0, 300, 400), (0, 1500, 2000), 2000)


@pytest.mark.parametrize("flagged", [False, True])
def test_a_segment_that_runs_backwards_is_turned_round(flagged):
    s = Sketch()
    first, second = s.polyline([(0, 0, 0), (900, 0, 0)]), s.polyline([(900, 300, 0), (900, 0, 0)])
    line = swept(s, s.composite(first, second, backward=[second] if flagged else []))
    assert_runs(line, (0, 0, 0), (900, 300, 0), 1200)


def test_a_round_hoop_is_its_whole_circle():
    s = Sketch()
    assert_runs(swept(s, s.circle((0, 0, 70), 150)), (150, 0, 70), (150, 0, 70), 300 * pi)


def test_a_spiral_of_two_thousand_segments_keeps_to_its_helix():
    s = Sketch()
    points = [(200 * cos(k * pi / 4), 200 * sin(k * pi / 4), 10 * k) for k in range(4001)]
    line = swept(s, s.indexed(points, *[(k, k + 1, k + 2) for k in range(1, 4000, 2)]))
    assert_runs(line, points[0], points[-1], 500 * hypot(400 * pi, 80))
    assert np.hypot(line.points[:, 0], line.points[:, 1]) == pytest.approx(200, abs=0.5)


@pytest.mark.parametrize("form", ["polyline", "indexed"])
def test_a_polygonal_disk_is_rounded_by_its_fillet(form):
    s, corners = Sketch(), [U[0], (0, 0, 0), (300, 0, 0), U[-1]]
    curve = s.polyline(corners) if form == "polyline" else s.indexed(corners)
    line = only_bar(s.bar(s.add(f"IFCSWEPTDISKSOLIDPOLYGONAL({curve},6.,$,$,$,50.)")))
    assert_runs(line, U[0], U[-1], U_LENGTH)


def test_a_rational_spline_gives_its_quarter_circle():
    s = Sketch()
    controls = group(map(s.point, [(500, 0, 0), (500, 500, 0), (0, 500, 0)]))
    values = f"2,{controls},.UNSPECIFIED.,.F.,.F.,(3,3),(0.,1.),.UNSPECIFIED.,(1.,{sqrt(0.5)},1.)"
    line = swept(s, s.add(f"IFCRATIONALBSPLINECURVEWITHKNOTS({values})"))
    assert_runs(line, (500, 0, 0), (0, 500, 0), 250 * pi)


def test_mapped_items_nest_scale_and_turn():
    s = Sketch()
    rod = s.map(s.rod(end=(500, 0, 0), diameter=6))
    pair = s.map(s.mapped(rod), s.mapped(rod, (0, 100, 0)))
    first, second = read(s.bar(s.mapped(pair, (0, 0, 900), 2.0, x=(0, 1, 0), y=(-1, 0, 0)))).centre_lines
    assert_runs(first, (0, 0, 900), (0, 1000, 900), 1000)
    assert_runs(second, (-200, 0, 900), (-200, 1000, 900), 1000)
    assert (first.diameter, second.diameter) == pytest.approx((12, 12))


def test_a_mapped_bar_may_be_mirrored_or_stretched_but_not_flattened():
    s = Sketch()
    rod = s.map(s.rod((0, 50, 0), (1000, 50, 0)))
    items = s.mapped(rod, y=(0, -1, 0)), s.mapped(rod, scale=(3, 1, 1)), s.mapped(rod, scale=(1, 2, 1))
    model = read(s.bar(*items))
    mirrored, stretched = model.centre_lines
    assert_runs(mirrored, (0, -50, 0), (1000, -50, 0), 1000)
    assert_runs(stretched, (0, 50, 0), (3000, 50, 0), 3000)
    assert stretched.diameter == pytest.approx(12)
    assert model.unreadable[0].reason.values["reason"].key == "unreadable.not-round"


def test_bars_that_share_a_segment_list_a_curve_or_a_position_keep_their_differences():
    s = Sketch()
    curve, position = s.indexed(U, *U_SEGMENTS), s.position((0, 0, 10))
    raised = s.add(f"IFCLOCALPLACEMENT($,{s.position((0, 0, 3000))})")
    s.bar(s.disk(curve), ObjectPlacement=s.add(f"IFCLOCALPLACEMENT($,{position})"))
    s.bar(s.disk(curve, 16), ObjectPlacement=s.add(f"IFCLOCALPLACEMENT({raised},{position})"))
    s.bar(s.disk(s.indexed([*U[:-1], (300, 0, 500)], *U_SEGMENTS)))
    s.bar(s.disk(s.indexed(U, *U_SEGMENTS[:-1])))
    s.bar(s.disk(curve, trim=(0, 3)))
    lines = read(s).centre_lines
    assert [line.diameter for line in lines] == pytest.approx([12, 16, 12, 12, 12])
    assert [line.points[-1, 2] for line in lines] == pytest.approx([410, 3410, 500, 50, 0])


@pytest.mark.parametrize("name", ["Body", "body", None, "Reinforcement"])
def test_the_body_is_found_beside_other_representations(name):
    s = Sketch()
    centre = s.representation(s.point((500, 0, 0)), name="CoG", kind="Point")
    axis = s.representation(s.polyline([(0, 0, 0), (5, 0, 0)]), name="Axis", kind="Curve3D")
    room = s.representation(s.rod(diameter=90), name="Clearance")
    s.product("IfcReinforcingBar", "bar", centre, axis, room, s.representation(s.rod(), name=name))
    assert only_bar(s).diameter == pytest.approx(12)


def test_the_wires_of_a_mesh_are_not_bars():
    s = Sketch()
    wire = s.map(s.rod(diameter=6))
    model = read(s.bar(*(s.mapped(wire, (0, y, 0)) for y in (0, 150, 300)), ifc_class="IfcReinforcingMesh"))
    assert [(line.is_wire, line.points[0, 1]) for line in model.centre_lines] == [
        (True, y) for y in (0, 150, 300)
    ]
