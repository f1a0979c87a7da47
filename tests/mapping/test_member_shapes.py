import math

import pytest

from sample_models import Axes, Prism, Scene, block, box, circle, loft, polygon, portal, rectangle
from tests.support.checking import check_scene, results_of
from tests.support.measuring import line_of, measure_scene, segment_of, spans_of

FAR_AND_TURNED = {"rotation": 37, "origin": (41e6, 308e6, 2.6e6), "unit": "m"}
L_SHAPE = [(-300, -300), (300, -300), (300, -50), (-50, -50), (-50, 300), (-300, 300)]
T_SHAPE = [
    (-100, -250),
    (100, -250),
    (100, 150),
    (400, 150),
    (400, 250),
    (-400, 250),
    (-400, 150),
    (-100, 150),
]


def size_of(segment):
    return pytest.approx((segment.section.width, segment.section.depth, segment.end - segment.start), abs=1)


@pytest.mark.parametrize(
    ("section", "shape", "area", "least"),
    [
        (rectangle(300, 500), "rectangle", 150_000, 300),
        (circle(450), "circle", math.pi * 225**2, 450),
        (polygon(L_SHAPE), "flanged", 237_500, 250),
        (polygon(box(-300, -300, 300, 300), [box(-150, -150, 150, 150)]), "hollow", 270_000, 150),
        (circle(600, bore=300), "hollow", math.pi * (300**2 - 150**2), 150),
        (polygon([(-200, -150), (200, -150), (-200, 150)]), "other", 60_000, 240),
    ],
)
def test_a_column_section_is_measured_at_any_angle(section, shape, area, least):
    scene = Scene()
    scene.column("C-1", section=section, angle=20)
    measured = segment_of(measure_scene(scene, **FAR_AND_TURNED), "C-1").section
    assert measured.shape == shape
    assert measured.area == pytest.approx(area, rel=0.005)
    assert measured.least_dimension == pytest.approx(least, abs=1.5)


def test_a_t_beam_has_its_web_width():
    scene = Scene()
    scene.beam("VG-1", (0, 0, 3000), (5000, 0, 3000), section=polygon(T_SHAPE))
    section = segment_of(measure_scene(scene, **FAR_AND_TURNED), "VG-1").section
    assert (section.web_width, section.width, section.depth) == pytest.approx((200, 800, 500), abs=0.1)


def test_a_beam_extruded_across_its_axis():
    scene = Scene()
    scene.part("VG-1", [block(box(0, 0, 7035, 200), 2600, 3000)], "IfcBeam")
    assert size_of(segment_of(measure_scene(scene, **FAR_AND_TURNED), "VG-1")) == (200, 400, 7035)


def test_a_sloped_beam_is_measured_square_to_its_axis():
    scene = Scene()
    scene.beam("VG-1", (0, 0, 3000), (4000, 0, 6000), 250, 450)
    assert size_of(segment_of(measure_scene(scene, **FAR_AND_TURNED), "VG-1")) == (250, 450, 5000)


def test_the_wedges_of_skew_ends_are_not_sections():
    scene = Scene()
    scene.part("VG-1", [block([(0, 0), (5000, 0), (5300, 300), (300, 300)], 2500, 3000)], "IfcBeam")
    segment = segment_of(measure_scene(scene), "VG-1")
    assert size_of(segment) == (300, 500, 5300)
    assert not segment.profile


@pytest.mark.parametrize(
    ("depths", "expected"),
    [
        ([(0, 800), (1000, 500), (4000, 500), (5000, 800)], {500: 650, 2500: 500, 4750: 725}),
        ([(0, 700), (5000, 300)], {500: 660, 2500: 500, 4500: 340}),
    ],
)
def test_a_haunched_beam_has_its_depth_at_each_station(depths, expected):
    scene = Scene()
    scene.beam("VG-1", (0, 0, 3000), (5000, 0, 3000), depths=depths)
    line = line_of(measure_scene(scene, **FAR_AND_TURNED), "VG-1")
    assert {x: line.section_at(line.start + x).depth for x in expected} == pytest.approx(expected, abs=8)


def test_a_segment_shorter_than_it_is_wide_follows_its_neighbours():
    scene = Scene()
    for name, start, end in [("A", 0, 2000), ("B", 2000, 2010), ("C", 2010, 2150), ("D", 2150, 5000)]:
        scene.beam(name, (start, 0, 3000), (end, 0, 3000), 200, 400)
    building = measure_scene(scene, **FAR_AND_TURNED)
    assert size_of(segment_of(building, "B")) == (200, 400, 10)
    assert size_of(segment_of(building, "C")) == (200, 400, 140)
    assert [round(span.length) for span in building.spans] == [5000]


def beam_under_slab(thickness, cage_top):
    scene = Scene()
    beam = scene.beam("VG-1", (0, 0, 3000 - thickness), (5000, 0, 3000 - thickness), 200, 300)
    scene.slab("L-1", box(0, -2000, 5000, 2000), top=3000, thickness=thickness)
    if cage_top:
        beam.stirrups([100, 2500, 4900], outside=(-70, -120, 70, cage_top - 150))
    return scene


@pytest.mark.parametrize(
    ("thickness", "cage_top", "depth"), [(100, None, 400), (100, 370, 400), (50, 280, 350), (150, 270, 300)]
)
def test_a_beam_has_the_depth_it_gave_to_the_slab_unless_its_cage_says_otherwise(thickness, cage_top, depth):
    segment = segment_of(measure_scene(beam_under_slab(thickness, cage_top), **FAR_AND_TURNED), "VG-1")
    assert size_of(segment) == (200, depth, 5000)
    assert bool(segment.notes) == (depth > 300)


def test_an_edge_beam_notched_by_the_slab_is_a_rectangle():
    scene = Scene()
    notched = [(-150, -250), (150, -250), (150, 130), (0, 130), (0, 250), (-150, 250)]
    scene.beam("VG-1", (0, 0, 3000), (5000, 0, 3000), section=polygon(notched))
    scene.slab("L-1", box(0, 0, 5000, 3000), top=3000, thickness=120)
    building = measure_scene(scene)
    assert segment_of(building, "VG-1").section.shape == "rectangle"
    assert [flange and flange.thickness for flange in spans_of(building, "VG-1")[0].flanges] == [None, 120]


@pytest.mark.parametrize(("filled", "depth"), [(True, 500), (False, 300)])
def test_a_notch_counts_only_where_no_other_member_fills_it(filled, depth):
    scene = Scene()
    beam, _, _ = portal(scene)
    beam.part.openings.append(block(box(2400, -200, 2600, 200), 2800, 3001))
    if filled:
        scene.beam("VS-1", (2500, -2000, 3000), (2500, 2000, 3000), 200, 200)
    line = line_of(measure_scene(scene), "VG-1")
    assert line.section_at(line.start + 2500).depth == pytest.approx(depth, abs=1)


def curved():
    angles = [math.radians(angle) for angle in range(0, 61, 5)]
    outer, inner = ([(r * math.cos(a), r * math.sin(a)) for a in angles] for r in (5300, 5000))
    return [block([*outer, *inner[::-1]], 2500, 3000)], "IfcBeam", "curved"


def cranked():
    outlines = [(x, box(-150, z, 150, z + 500)) for x, z in [(0, 0), (2000, 0), (4000, 1200), (6000, 1200)]]
    return [loft(Axes.lying((0, 0, 0), (1, 0, 0)), outlines)], "IfcBeam", "cranked"


def twinned():
    return [block(box(0, y, 5000, y + 200), 0, 400) for y in (0, 900)], "IfcBeam", "separate parts"


def fallen():
    return [Prism(Axes.lying((0, 0, 0), (1, 0, 0)), rectangle(300, 300), 4000)], "IfcColumn", "lies flat"


@pytest.mark.parametrize("shape", [curved, cranked, twinned, fallen])
def test_a_shape_that_cannot_be_measured_is_reported(shape):
    solids, ifc_class, reason = shape()
    scene = Scene()
    scene.part("X-1", solids, ifc_class)
    report = check_scene(scene)
    assert report.verdict == "incomplete"
    assert reason in results_of(report, "unreadable-geometry", "X-1")[0].message
    assert not [result for result in report.results if result.status == "pass"]
