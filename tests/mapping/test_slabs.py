"""The shape, panels, ribs and column heads of slabs."""

import json
import math
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ifccheck
from sample_models import Axes, Prism, Scene, block, box, circle, rectangle, ribbed_floor, stations
from tests.support.checking import check_scene, results_of
from tests.support.measuring import measure_files, measure_scene, member_named
from tests.support.shared import shared_path
from tests.support.slabs import TOP, WAYS, lay, on_beams, on_columns, on_walls, ribbed, slab_part

FAR = (41e6, 308e6, 0)


def slab_of(scene, name="L-1", **write):
    building = measure_scene(scene, **write)
    return building.slab_of[member_named(building, name)]


def described(panel):
    """For each span that carries load: its clear length, its supports, and how many are continuous."""
    spans = (
        (round(panel.clear_span(axis)), panel.supports(axis), sum(e.continuous for e in panel.edges[axis]))
        for axis in panel.spanning
    )
    return sorted(spans)


def panels_of(scene, **write):
    return sorted(described(panel) for slab in measure_scene(scene, **write).slabs for panel in slab.panels)


def figures(ribbing):
    return (ribbing.width, ribbing.spacing, ribbing.topping, ribbing.depth)


@settings(max_examples=16, derandomize=True, deadline=None)
@given(
    way=st.sampled_from(WAYS),
    rib_width=st.floats(80, 180),
    spacing=st.floats(500, 1200),
    topping=st.floats(40, 100),
    rotation=st.floats(0, 360),
)
def test_ribs_measure_the_same_in_any_way_and_at_any_angle(way, rib_width, spacing, topping, rotation):
    scene = ribbed(way, rib_width=rib_width, spacing=spacing, topping=topping, ribs=4)
    slab = slab_of(scene, rotation=rotation, origin=FAR, unit="m")
    (panel,) = slab.panels
    assert figures(slab.ribbing) == pytest.approx((rib_width, spacing, topping, 400), abs=0.5)
    assert (panel.grid.counts, panel.grid.two_way, described(panel)) == ((4, 1), False, [(5000, 2, 0)])


@pytest.mark.parametrize("way", WAYS)
def test_a_waffle_spans_both_ways(way):
    (panel,) = slab_of(ribbed(way, waffle=True, ribs=4), rotation=135).panels
    assert (panel.grid.counts, described(panel)) == ((4, 4), [(3880, 2, 0)] * 2)


@pytest.mark.parametrize("way", WAYS)
def test_a_rib_takes_its_bars_whether_or_not_it_is_an_element(way):
    scene = Scene()
    for rib in ribbed_floor(scene, modelled_as=way, ribs=4, span=3000, cross_ribs=0).ribs:
        rib.bars("bottom", 1, 4, -200, 3200)
        rib.stirrups(stations(50, 2950, 290), 2, shape="open")
    scene.mesh("L-1", (-200, -200, 3200, 4080), TOP - 28, 100, 5.0)
    building = measure_scene(scene)
    ribs = [span for span in building.spans if span.line.is_rib]
    measured = [(round(s.length), round(s.section.depth), len(s.runs), len(s.stirrups)) for s in ribs]
    assert measured == [(3000, 400, 1, 11)] * 4


@pytest.mark.parametrize("in_body", [False, True])
def test_ribs_along_free_edges_count(in_body):
    scene = Scene()
    slab = scene.slab("L-1", box(0, 0, 3000, 2500), TOP, 50)
    for y in (50, 850, 1650, 2450):
        if in_body:
            slab.solids.append(block(box(0, y - 50, 3000, y + 50), TOP - 350, TOP - 50))
        else:
            scene.beam("J", (0, y, TOP - 50), (3000, y, TOP - 50), 100, 300)
    (panel,) = slab_of(scene, rotation=30).panels
    assert panel.grid.counts == (4, 0)
    assert figures(panel.grid.typical) == pytest.approx((100, 800, 50, 350), abs=0.5)


def storeys(*floors):
    scene = Scene()
    for n, options in enumerate(floors):
        ribbed_floor(scene, f"L-{n + 1}", corner=(0, 0, TOP * (n + 1)), **options)
    return scene


@pytest.mark.parametrize("way", ["joists", "voids"])
def test_a_repeated_floor_has_its_own_place_and_members(way):
    scene = storeys(*[{"modelled_as": way, "spacing": 1100, "ribs": 4}] * 4)
    scene.bar([(0, 500, TOP - 25), (5000, 500, TOP - 25)])
    building = measure_scene(scene)
    for n in range(1, 5):
        (panel,) = building.slab_of[member_named(building, f"L-{n}")].panels
        tops = [member.solid.box[1, 2] for edge in panel.all_edges for member in edge.members]
        assert [panel.frame.origin[2], panel.grid.frame.origin[2], *tops] == pytest.approx([TOP * n] * 6)
    ribs = [line for line in building.lines if line.is_rib]
    assert len(ribs) == 4 * 5
    assert all(abs(rib.frame.origin[2] - rib.members[0].solid.box[1, 2]) < 400 for rib in ribs)


@pytest.mark.parametrize("way", WAYS)
def test_floors_that_differ_only_inside_are_not_taken_for_repeats(way):
    scene = storeys(*({"modelled_as": way, "topping": t, "ribs": 2, "supports": 0} for t in (50, 50, 48)))
    assert [round(slab.ribbing.topping) for slab in measure_scene(scene).slabs] == [50, 50, 48]


def test_a_bottom_skin_is_part_of_the_depth_but_not_of_the_rib():
    scene = ribbed("voids")
    slab_part(scene).openings = [replace(v.moved((0, 0, 30)), length=320) for v in slab_part(scene).openings]
    (panel,) = slab_of(scene).panels
    assert figures(panel.grid.typical) == pytest.approx((120, 800, 50, 400), abs=0.1)
    assert {round(rib.clear_depth.length) for rib in panel.grid.ribs} == {320}


def test_a_skin_under_joists_spans_nothing():
    scene = ribbed("joists")
    scene.slab("Torta", box(0, 0, 5000, 4680), TOP - 400, 30)
    assert panels_of(scene) == [[(5000, 2, 0)]]


def test_inspect_gives_the_ribs(tmp_path):
    inspection = ifccheck.inspect(ribbed("one-body").write(tmp_path / "floor.ifc"))
    ribs = [
        member["ribs"] for member in json.loads(inspection.model_dump_json())["members"] if member["ribs"]
    ]
    assert ribs == [{"width_mm": 120, "spacing_mm": 800, "topping_mm": 50}]


@pytest.mark.parametrize("rotation", [0, 25, 135])
def test_panels_have_their_spans_continuity_and_action(rotation):
    scene = on_beams((4000, 1500), (4000,), overhang=1200)
    expected = [[(1200, 1, 1)], [(1500, 2, 2)], [(4000, 2, 0), (4000, 2, 1)]]
    assert panels_of(scene, rotation=rotation, origin=FAR) == expected


@pytest.mark.parametrize("rotation", [0, 14, 47, 80])
def test_walls_flush_with_the_edges_leave_one_panel(rotation):
    assert panels_of(on_walls(), rotation=rotation) == [[(4000, 2, 0)]]


def test_a_kerb_or_a_rim_past_the_ends_of_the_walls_does_not_lengthen_the_span():
    scene = on_walls()
    slab_part(scene).solids = [block(box(-200, -200, 4200, 3000), TOP - 200, TOP)]
    scene.beam("Bordillo", (-200, 3250, TOP + 100), (4200, 3250, TOP + 100), 500, 250)
    assert panels_of(scene) == [[(4000, 2, 0)]]


def test_a_beam_that_hangs_on_a_cantilever_does_not_hold_it():
    scene = on_beams(overhang=1500)
    scene.beam("Borde", (5750, -300, TOP), (5750, 4300, TOP), 100, 400)
    assert panels_of(scene)[0] == [(1500, 1, 1)]


def test_secondary_beams_divide_a_panel():
    scene = on_beams((4200,), (5000,), h=120)
    scene.beam("VS", (2100, 0, TOP), (2100, 5000, TOP), 200, 400)
    assert panels_of(scene) == [[(2000, 2, 1)]] * 2


def test_an_overhang_all_round_is_cantilevers_and_their_corners():
    scene = on_beams()
    slab_part(scene).solids = [block(box(-1500, -1500, 5500, 5500), TOP - 150, TOP)]
    assert panels_of(scene, rotation=25) == [[(1200, 1, 1)]] * 8 + [[(4000, 2, 2)] * 2]


def test_a_panel_in_two_elements_keeps_its_spans():
    scene = on_beams((6000,))
    scene.remove(slab_part(scene))
    for start in (0, 3000):
        scene.slab("L", box(start, 0, start + 3000, 4000), TOP, 150)
    assert panels_of(scene) == [[(4000, 2, 0), (6000, 2, 0)]] * 2


def test_one_element_of_two_solids_has_each_panels_thickness():
    scene = on_beams((4000, 4000))
    slab_part(scene).solids = [
        block(box(x, 0, x + 4000, 4000), TOP - h, TOP) for x, h in ((0, 150), (4300, 120))
    ]
    assert sorted(round(panel.thickness) for panel in slab_of(scene).panels) == [120, 150]


def test_an_opening_is_a_hole_in_its_panel():
    (panel,) = slab_of(on_walls(openings=[box(2050, 1000, 2900, 2000)])).panels
    assert [opening.area for opening in panel.openings] == [pytest.approx(850_000)]
    assert panel.region.area == pytest.approx(12e6 - 850_000)


def test_a_sloped_slab_is_measured_in_its_plane():
    scene = Scene()
    for x, height in ((-100, 2850), (4100, 3900)):
        scene.wall("M", (x, 0, 0), (x, 3000, 0), height, 200)
    body = Prism(Axes.lying((-200, 1500, 2850), (4200, 1500, 3950)), rectangle(3000, 150), 4535)
    scene.part("L-1", [body], "IfcSlab")
    slab = slab_of(scene, rotation=25)
    assert (round(slab.thickness), [note.key for note in slab.notes]) == (150, ["slab.sloped"])
    assert described(*slab.panels) == [(round(math.hypot(4000, 1000)), 2, 0)]


def test_a_flat_slab_has_panels_between_columns_and_a_head_on_each():
    slab = slab_of(on_columns(drop=(1000, 60)), rotation=25)
    assert [described(panel) for panel in slab.panels] == [[(5600, 2, 1)] * 2] * 4
    heads = {head.column.identity.name: head for head in slab.heads}
    middle = heads["C-11"]
    assert (len(heads), round(middle.thickness), round(middle.projection)) == (9, 200, 60)
    assert [*middle.spans[0], *middle.reaches[1]] == pytest.approx([6000, 6000, 1000, 1000], abs=0.5)


def test_a_column_in_an_edge_beam_has_a_head_towards_the_plate():
    scene = on_columns()
    for start in (200, 6200):
        scene.beam("V", (start, 0, TOP), (start + 5600, 0, TOP), 400, 600)
    (head,) = [head for head in slab_of(scene).heads if head.column.identity.name == "C-10"]
    assert [round(span) for pair in head.spans for span in pair if span] == [6000]


def test_bars_are_sorted_by_direction():
    scene = on_walls()
    counts = sorted(len(lay(scene, along, 200)) for along in "xy")
    assert sorted(len(mat.runs) for mat in slab_of(scene, rotation=40).mats) == counts


def test_a_footing_exported_as_a_slab_is_no_slab():
    scene = Scene()
    scene.slab("Z-1", box(-800, -800, 800, 800), 0, 500, predefined_type="BASESLAB")
    scene.column("C-1")
    building = measure_scene(scene)
    assert (building.slabs, member_named(building, "Z-1").kind) == ((), "footing")


def folded(scene):
    halves = (((0, 0, 3000), (2000, 0, 4000)), ((2000, 0, 4000), (4000, 0, 3000)))
    slab_part(scene).solids = [Prism(Axes.lying(*ends), rectangle(3000, 150), 2236) for ends in halves]


def with_round_cores(scene):
    axes = (Axes.lying((-300, y, TOP - 100), (0, y, TOP - 100)) for y in range(150, 1100, 180))
    slab_part(scene).openings = [Prism(along, circle(140), 4600) for along in axes]


@pytest.mark.parametrize("reshape", [folded, with_round_cores])
def test_a_shape_that_cannot_be_measured_is_reported(reshape):
    scene = on_walls(width=1200)
    reshape(scene)
    report = check_scene(scene, select=["unreadable-geometry", "slab-min-thickness"])
    assert [result.status for result in results_of(report, "unreadable-geometry", "L-1")] == ["not_checked"]
    assert "pass" not in [result.status for result in results_of(report, "slab-min-thickness")]


def test_the_waffle_that_cypecad_draws_with_filler_blocks():
    building = measure_files(shared_path("models/cypecad14_es_building.ifc"))
    (slab,) = [slab for slab in building.slabs if slab.ribbing]
    assert figures(slab.ribbing) == pytest.approx((125, 720, 50, 300), abs=2)
    assert all(panel.grid.two_way for panel in slab.panels if panel.grid)
