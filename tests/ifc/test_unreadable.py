"""One bad element is listed with its cause. The rest is still checked, and the run cannot pass."""

import pytest

from sample_models import global_id
from tests.support.sketching import Sketch, caged_beam, checked, inspected

RULES = ["unreadable-geometry", "stirrup-spacing"]
FORMS = {}


def form(cause):
    def register(build):
        FORMS[build.__name__] = build, cause
        return build

    return register


def upright(s, profile="IFCRECTANGLEPROFILEDEF(.AREA.,$,$,300.,300.)", depth="3000."):
    return s.add(f"IFCEXTRUDEDAREASOLID({s.add(profile)},$,{s.direction((0, 0, 1))},{depth})")


def with_point(s, ifc_class, values):
    point = s.add(f"IFCCARTESIANPOINT(({values}))")
    if ifc_class == "IfcReinforcingBar":
        return s.disk(s.add(f"IFCPOLYLINE(({s.point((0, 0, 0))},{point}))"))
    profile, up = s.add("IFCRECTANGLEPROFILEDEF(.AREA.,$,$,300.,300.)"), s.direction((0, 0, 1))
    return s.add(f"IFCEXTRUDEDAREASOLID({profile},{s.add(f'IFCAXIS2PLACEMENT3D({point},$,$)')},{up},3000.)")


@form("#9999, which is missing")
def a_missing_solid(s, solid):
    return ["#9999"], {}


@form("#9999, which is missing")
def one_missing_solid_of_two(s, solid):
    return [solid, "#9999"], {}


@form("#9999, which is missing")
def a_missing_placement(s, solid):
    return [solid], {"ObjectPlacement": "#9999"}


@form("#9999, which is missing")
def a_missing_parent_placement(s, solid):
    return [solid], {"ObjectPlacement": s.add(f"IFCLOCALPLACEMENT(#9999,{s.position()})")}


@form("cycle")
def a_cyclic_placement(s, solid):
    first = s.add("")
    s.rewrite(
        first, f"IFCLOCALPLACEMENT({s.add(f'IFCLOCALPLACEMENT({first},{s.position()})')},{s.position()})"
    )
    return [solid], {"ObjectPlacement": first}


@form("more than 64 levels")
def a_very_deep_placement(s, solid):
    placement = "$"
    for _ in range(2000):
        placement = s.add(f"IFCLOCALPLACEMENT({placement},{s.position()})")
    return [solid], {"ObjectPlacement": placement}


@form("cycle")
def a_cyclic_mapping(s, solid):
    source = s.add("")
    item = s.mapped(source)
    s.rewrite(source, f"IFCREPRESENTATIONMAP({s.position()},{s.representation(item)})")
    return [item], {}


@form("cycle")
def a_solid_cut_from_itself(s, solid):
    result = s.add("")
    s.rewrite(result, f"IFCBOOLEANRESULT(.DIFFERENCE.,{result},{solid})")
    return [result], {}


@form("more than 64 levels")
def a_very_deep_mapping(s, solid):
    for _ in range(500):
        solid = s.mapped(s.map(solid))
    return [solid], {}


@form("wrong type")
def a_direction_of_no_length(s, solid):
    position = s.position(axes=((0, 0, 0), (1, 0, 0)))
    return [solid], {"ObjectPlacement": s.add(f"IFCLOCALPLACEMENT($,{position})")}


@form("wrong type")
def text_for_a_shape(s, solid):
    return [solid], {"Representation": "'shape'"}


@form("impossibly far")
def a_place_beyond_the_moon(s, solid):
    return [solid], {"ObjectPlacement": s.add(f"IFCLOCALPLACEMENT($,{s.position((1e15, 0, 0))})")}


@form("no body")
def no_shape(s, solid):
    return [solid], {"Representation": "$"}


def assert_listed(sketch, cause):
    report = checked(sketch, select=RULES)
    (listed,) = [result for result in report.results if result.status == "not_checked"]
    assert (listed.rule, listed.global_id) == ("unreadable-geometry", global_id("bad"))
    assert cause in listed.message
    assert ("stirrup-spacing", "pass") in {(result.rule, result.status) for result in report.results}
    assert (report.verdict, report.bars.found) == ("incomplete", 10)


def test_the_beam_of_these_tests_complies_when_alone():
    assert checked(Sketch(caged_beam()), select=RULES).verdict == "complies"


@pytest.mark.parametrize("ifc_class", ["IfcReinforcingBar", "IfcColumn"])
@pytest.mark.parametrize("case", FORMS)
def test_field_fault_9_a_bad_element_among_good_ones_is_listed(case, ifc_class):
    s, (build, cause) = Sketch(caged_beam()), FORMS[case]
    items, values = build(s, s.rod() if ifc_class == "IfcReinforcingBar" else upright(s))
    assert_listed(s.bar(*items, name="bad", ifc_class=ifc_class, **values), cause)


@pytest.mark.parametrize("ifc_class", ["IfcReinforcingBar", "IfcColumn"])
@pytest.mark.parametrize("value", ["NaN", "-nan(ind)", "1.#INF", "-1.#IND", "1.#QNAN", "inf", "1.E999", "$"])
def test_a_coordinate_that_is_no_number(ifc_class, value):
    s = Sketch(caged_beam())
    s.bar(with_point(s, ifc_class, f"900.,{value},5."), name="bad", ifc_class=ifc_class)
    assert_listed(s, "")


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (lambda s: s.rod(diameter=0), "impossible"),
        (lambda s: s.rod(diameter=12000), "Check the units"),
        (lambda s: s.rod(end=(0, 0, 0)), "no length"),
        (lambda s: s.disk(s.polyline([(0, 0, 0), (9, 0, 0)]), trim=(5, 6)), "select no part"),
        (lambda s: s.disk(s.indexed([(0, 0, 0), (9, 0, 0)], (1, 5))), "impossible"),
        (
            lambda s: s.disk(s.composite(*(s.polyline([(0, y, 0), (90, y, 0)]) for y in (0, 50)))),
            "do not meet",
        ),
        (lambda s: s.disk(s.composite(f"#{len(s.lines) + 2}")), "cycle"),
        (upright, "No centre-line"),
    ],
)
def test_a_shape_that_cannot_be_a_bar(build, cause):
    s = Sketch(caged_beam())
    assert_listed(s.bar(build(s), name="bad"), cause)


def test_the_good_bars_of_a_set_with_a_bad_one_are_kept():
    s = Sketch()
    inspection = inspected(s.bar(s.rod(), s.rod(diameter=0), s.rod(end=(0, 900, 0))))
    assert (inspection.bars.found, inspection.bars.unreadable) == (2, 1)


@pytest.mark.parametrize("lost", ["IFCBEAM(", "IFCREINFORCINGBAR("])
@pytest.mark.parametrize("how", ["deleted", "misspelt"])
def test_an_element_whose_own_record_is_lost_keeps_the_run_from_passing(lost, how):
    scene = caged_beam()
    scene.duplicate([*scene.parts, *scene.bars], dy=2000)
    s = Sketch(scene)
    at = int(s.find(lost)[1:]) - 1
    s.lines[at] = s.lines[at].replace(lost, "IFCBAEM(") if how == "misspelt" else ""
    report = checked(s, select=RULES[:1])
    assert report.verdict == "incomplete"
    assert [result.rule for result in report.results if result.status == "not_checked"] == RULES[:1]


@pytest.mark.parametrize(
    "lost", ["IFCOPENINGELEMENT(", "IFCRELVOIDSELEMENT(", "IFCARBITRARYCLOSEDPROFILEDEF("]
)
def test_a_slab_that_has_lost_its_opening_is_not_taken_as_solid(lost):
    scene = caged_beam()
    scene.slab("L-1", [(0, 0), (900, 0), (900, 900), (0, 900)], 0, 150, openings=[[(9, 9), (99, 9), (9, 99)]])
    s = Sketch(scene)
    s.lines.reverse()
    s.lines.remove(next(line for line in s.lines if lost in line))
    inspection = inspected(s)
    if lost == "IFCRELVOIDSELEMENT(":
        assert "openings that are linked to no element" in inspection.warnings[0]
    else:
        assert [(listed.name, "opening" in listed.reason) for listed in inspection.unreadable] == [
            ("L-1", True)
        ]


def test_elements_with_one_global_id_are_all_checked_and_the_id_is_named():
    scene = caged_beam()
    scene.beam("VG-2", (0, 2000, 3000), (1100, 2000, 3000), 250, 400)
    inspection = inspected(str(Sketch(scene)).replace(global_id("VG-2"), global_id("VG-1")))
    assert sorted(member.b_mm for member in inspection.members) == [250, 300]
    assert f"duplicate GlobalIds: 1, such as {global_id('VG-1')}" in inspection.warnings[0]


def test_a_number_where_a_name_belongs_is_read_as_text():
    assert inspected(str(Sketch(caged_beam())).replace("'VG-1'", "101.")).members[0].name == "101"


def test_a_member_that_is_a_part_of_itself_is_still_measured():
    s = Sketch(caged_beam())
    s.relate("IfcRelAggregates", s.find("IFCBEAM("), f"({s.find('IFCBEAM(')})")
    assert [member.b_mm for member in inspected(s).members] == [300]
