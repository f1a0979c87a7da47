"""The sizes of ribbed slabs."""

import pytest

from sample_models import Axes, Scene, block, box, loft, ribbed_floor
from tests.support.checking import check_scene, only_result, results_of
from tests.support.measuring import measure_scene
from tests.support.slabs import TOP, WAYS, on_beams, ribbed, verdict

RULES = ["rib-width", "rib-depth", "rib-topping", "rib-spacing", "cross-rib-spacing", "rib-count"]


def verdicts(scene, **options):
    report = check_scene(scene, select=RULES, **options)
    return {rule: verdict(*results_of(report, rule, "L-1")) for rule in RULES}


@pytest.mark.parametrize("way", WAYS)
def test_a_floor_on_every_limit_passes_however_it_is_modelled(way):
    scene = ribbed(way, rib_width=100, depth=555, topping=55, spacing=1200, ribs=4, span=8100)
    assert verdicts(scene) == {
        "rib-width": ("pass", 100, 100),
        "rib-depth": ("pass", 500, 500),
        "rib-topping": ("pass", 55, 55),
        "rib-spacing": ("pass", 1200, 1200),
        "cross-rib-spacing": ("pass", 4000, 4000),
        "rib-count": ("pass", 4, 4),
    }


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("code", ["nsr-98", "nsr-10"])
def test_a_floor_beyond_every_limit_fails_however_it_is_modelled(way, code):
    scene = ribbed(way, rib_width=95, depth=550, topping=50, spacing=1215, ribs=3, span=4010, cross_ribs=0)
    assert verdicts(scene, code=code, write={"rotation": 33}) == {
        "rib-width": ("fail", 95, 100),
        "rib-depth": ("fail", 500, 475),
        "rib-topping": ("fail", 50, 56),
        "rib-spacing": ("fail", 1215, 1200),
        "cross-rib-spacing": ("fail", 4010, 4000),
        "rib-count": ("review", 3, 4),
    }


@pytest.mark.parametrize(("spacing", "span", "status"), [(745, 2990, "pass"), (755, 3010, "fail")])
def test_a_shallow_floor_is_limited_by_its_depth(spacing, span, status):
    found = verdicts(ribbed("joists", depth=300, spacing=spacing, span=span, cross_ribs=0))
    assert found["rib-spacing"] == (status, spacing, 750)
    assert found["cross-rib-spacing"] == (status, span, 3000)


@pytest.mark.parametrize(
    ("code", "expected"), [("nsr-98", ("fail", 1000, 750)), ("nsr-10", ("pass", 1000, 1050))]
)
def test_only_nsr_10_lets_a_waffle_have_wider_cells(code, expected):
    found = verdicts(ribbed("fillers", waffle=True, ribs=4, depth=300, spacing=1000), code=code)
    assert found["rib-spacing"] == expected
    assert found["cross-rib-spacing"][0] == "not_applicable"


def test_wide_spacing_names_the_way_out_and_is_dimensioned_once():
    result = only_result(ribbed("joists", spacing=1100), "rib-spacing", "L-1")
    assert (result.clause, "C.13.2.3" in result.message) == ("C.13.2.2(c)", True)


def test_a_tapered_rib_is_judged_by_its_mean_width_too():
    scene = Scene()
    floor = ribbed_floor(scene, modelled_as="voids", cross_ribs=0)
    # From 120 mm at the top to 30 mm at the foot.
    void = ((-385, -400), (385, -400), (340, -50), (-340, -50))
    axes = (Axes.lying((0, 340 + 800 * n, TOP), (1, 340 + 800 * n, TOP)) for n in range(6))
    floor.slab.openings = [loft(along, [(0, void), (5000, void)]) for along in axes]
    found = verdicts(scene)
    assert (found["rib-width"], found["rib-depth"]) == (("fail", 75, 80), ("pass", 350, 375))


@pytest.mark.parametrize(
    ("topping", "material", "config", "status", "limit"),
    [
        (45, None, "", "pass", 45),
        (42, None, "", "review", 45),
        (38, None, "", "fail", 40),
        (42, "Poliestireno expandido", "", "fail", 45),
        (40, "Arcilla", "", "pass", 40),
        (42, None, "[defaults]\npermanent_fillers = true", "pass", 40),
        (42, None, "[defaults]\npermanent_fillers = false", "fail", 45),
        (42, "Poliestireno expandido", "[defaults]\npermanent_fillers = true", "fail", 45),
    ],
)
def test_a_thin_topping_turns_on_the_fillers(topping, material, config, status, limit):
    scene = ribbed("fillers" if material else "joists", topping=topping, ribs=4, cross_ribs=0)
    for part in scene.parts:
        part.material = material if part.name.startswith("Casetón") else part.material
    assert verdict(only_result(scene, "rib-topping", "L-1", config=config)) == (status, topping, limit)


def test_a_solid_slab_on_secondary_beams_has_no_ribs():
    scene = on_beams((6000,), (5000,), h=120)
    for x in (1500, 3000, 4500):
        scene.beam("VS", (x, 0, TOP), (x, 5000, TOP), 200, 400)
    assert {status for status, _, _ in verdicts(scene).values()} == {"not_applicable"}


def with_blocks_of(material, **options):
    scene = ribbed("fillers", **options)
    for part in scene.parts:
        if part.ifc_class == "IfcBuildingElementProxy":
            part.name, part.material = "Modelo genérico 1", material
    return scene


@pytest.mark.parametrize(("material", "status"), [(None, "review"), ("Arcilla", "pass"), ("Guadua", "fail")])
def test_blocks_with_no_telling_name_are_fillers_by_where_they_lie(material, status):
    found = verdicts(with_blocks_of(material, topping=42, rib_width=90))
    assert found["rib-width"] == ("fail", 90, 100)
    assert found["rib-topping"][:2] == (status, 42)


def test_pipes_in_a_slab_and_furniture_on_it_are_no_fillers():
    scene = on_beams(h=250)
    for y in range(200, 3800, 400):
        scene.filler("Tubo", block(box(0, y, 4000, y + 150), TOP - 200, TOP - 50), material=None)
    scene.filler("Tarima", block(box(0, 0, 4000, 4000), TOP, TOP + 200), material=None)
    scene.filler("Caja", block(box(0, 3600, 400, 4000), TOP - 250, TOP - 100), material=None)
    assert measure_scene(scene).inventory.fillers == ()


@pytest.mark.parametrize("way", WAYS)
def test_the_flange_of_a_rib_is_the_topping_however_it_is_modelled(way):
    scene = Scene()
    for rib in ribbed_floor(scene, modelled_as=way, spacing=700, cross_ribs=0).ribs:
        rib.bars("bottom", 1, 4)
    spans = measure_scene(scene).spans
    flanges = {(f.thickness, f.reach) for span in spans if span.line.is_rib for f in span.flanges}
    assert {thickness for thickness, _ in flanges} == {50}
    assert max(reach for _, reach in flanges) == 700 - 120


@pytest.mark.parametrize(("name", "kind"), [("Vigueta 1", "beam"), ("M-1", "other")])
def test_a_solid_ifcmember_with_no_material_is_concrete(name, kind):
    scene = Scene()
    scene.beam(name, (0, 0, TOP), (4000, 0, TOP), 120, 350, ifc_class="IfcMember", material=None)
    assert check_scene(scene, select=RULES).members == {kind: 1}
