import pytest

from sample_models import Scene, box, circle
from tests.support.measuring import measure_scene, spans_of


def layout(building, name):
    """Each span's length and what holds its ends, from the scene's origin outwards."""
    spans = sorted(spans_of(building, name), key=lambda span: float(abs(span.point(span.middle)).sum()))
    return [(round(s.length), *sorted(str(e.support and e.support.kind) for e in s.ends)) for s in spans]


def columns_at(scene, *places, height=3000, **options):
    for x, y in places:
        scene.column(f"C-{x}-{y}", (x, y, 0), height, **options)


def measured(scene):
    return measure_scene(scene, rotation=25)


@pytest.mark.parametrize(
    ("start", "end", "column_height"),
    [(200, 4800, 3000), (0, 5000, 3000), (-200, 5200, 2500), (213, 4787, 3000)],
    ids=["to the faces", "to the centres", "over the columns", "set back"],
)
def test_the_clear_span_is_between_faces_however_the_beam_is_cut(start, end, column_height):
    scene = Scene()
    columns_at(scene, (0, 0), (5000, 0), height=column_height)
    scene.beam("VG-1", (start, 0, 3000), (end, 0, 3000))
    building = measured(scene)
    assert layout(building, "VG-1") == [(4600, "column", "column")]
    assert layout(building, "C-0-0") == [(2500, "None", "beam")]
    assert len(building.joints) == 2


def test_a_round_column_is_met_on_the_axis():
    scene = Scene()
    columns_at(scene, (0, 0), (5000, 0), section=circle(500))
    scene.beam("VG-1", (0, 0, 3000), (5000, 0, 3000))
    assert spans_of(measured(scene), "VG-1")[0].length == pytest.approx(4500, abs=1)


def test_one_element_over_two_spans_and_a_cantilever():
    scene = Scene()
    columns_at(scene, (0, 0), (5000, 0), (9000, 0))
    scene.beam("VG-1", (-200, 0, 3000), (10700, 0, 3000))
    building = measured(scene)
    assert layout(building, "VG-1") == [
        (4600, "column", "column"),
        (3600, "column", "column"),
        (1500, "None", "column"),
    ]
    assert [[end.continuous for end in span.ends] for span in spans_of(building, "VG-1")] == [
        [False, True],
        [True, True],
        [True, False],
    ]


def test_elements_drawn_in_opposite_directions_are_continuous_over_a_column():
    scene = Scene()
    columns_at(scene, (0, 0), (5000, 0), (9000, 0))
    scene.beam("VG-1", (200, 0, 3000), (4800, 0, 3000))
    scene.beam("VG-2", (8800, 0, 3000), (5200, 0, 3000), h=400)
    building = measured(scene)
    assert [sum(end.continuous for end in spans_of(building, name)[0].ends) for name in ("VG-1", "VG-2")] == [
        1,
        1,
    ]


def test_beams_in_line_across_a_gap_of_air_are_apart():
    scene = Scene()
    scene.beam("VG-1", (0, 0, 3000), (4000, 0, 3000))
    scene.beam("VG-2", (4100, 0, 3000), (8000, 0, 3000))
    assert [round(span.length) for span in measured(scene).spans] == [4000, 3900]


def test_one_column_through_two_storeys_has_two_clear_heights():
    scene = Scene()
    scene.footing("Z-1", (0, 0, 0))
    columns_at(scene, (0, 0), height=6000)
    scene.beam("VG-1", (200, 0, 3000), (4000, 0, 3000), h=400)
    scene.beam("VG-2", (0, 200, 3000), (0, 4000, 3000), h=600)
    scene.slab("L-2", box(-200, -200, 4000, 4000), top=6000, thickness=200)
    assert layout(measured(scene), "C-0-0") == [(2400, "beam", "footing"), (2800, "beam", "slab")]


def girders(scene):
    columns_at(scene, (0, 0), (6000, 0), (0, 5000), (6000, 5000))
    for y in (0, 5000):
        scene.beam(f"VG-{y}", (200, y, 3000), (5800, y, 3000))


@pytest.mark.parametrize("overhang", [-150, 0, 150])
def test_a_girder_carries_a_secondary_beam_as_deep_as_itself(overhang):
    scene = Scene()
    girders(scene)
    scene.beam("VS-1", (3000, -overhang, 3000), (3000, 5000 + overhang, 3000))
    building = measured(scene)
    assert layout(building, "VS-1") == [(4700, "beam", "beam")]
    assert layout(building, "VG-0") == [(5600, "column", "column")]
    assert not spans_of(building, "VS-1")[0].is_frame_beam
    assert len(building.bearings) == 2


def test_a_column_that_stands_on_a_beam_does_not_hold_it():
    scene = Scene()
    girders(scene)
    scene.column("C-9", (3000, 0, 2750), 3250, 300, 300)
    building = measured(scene)
    assert layout(building, "VG-0") == [(5600, "column", "column")]
    assert layout(building, "C-9") == [(3000, "None", "beam")]


def test_cantilevers_carry_the_edge_beam_at_their_tips():
    scene = Scene()
    columns_at(scene, (0, 0), (0, 4000), (5000, 0), (5000, 4000))
    for y in (0, 4000):
        scene.beam(f"VG-{y}", (200, y, 3000), (6700, y, 3000))
    scene.beam("VB-1", (6800, -150, 3000), (6800, 4150, 3000), 200, 500)
    building = measured(scene)
    assert layout(building, "VG-0")[1] == (1500, "None", "column")
    assert layout(building, "VB-1") == [(3700, "beam", "beam")]


def test_walls_hold_beams_and_a_beam_all_on_a_wall_keeps_a_span():
    scene = Scene()
    for x in (0, 4000):
        scene.wall(f"M-{x}", (x, -3000, 0), (x, 3000, 0), 2500, 200)
    scene.beam("VG-1", (-100, 0, 3000), (4100, 0, 3000))
    scene.wall("M-9", (9000, 0, 0), (12000, 0, 0), 2500, 200)
    scene.beam("VA-1", (9000, 0, 3000), (12000, 0, 3000), 200)
    building = measured(scene)
    assert layout(building, "VG-1") == [(3800, "wall", "wall")]
    assert layout(building, "VA-1") == [(3000, "wall", "wall")]
