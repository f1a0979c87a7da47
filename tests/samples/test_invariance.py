"""How a building is written to IFC changes no verdict."""

from functools import cache

import pytest
from hypothesis import Phase, example, given, settings
from hypothesis import strategies as st

from sample_models import Scene, circle, ribbed_floor, stations
from tests.rules.plants.core import meshed_slab
from tests.support.checking import check_scene, faults_in

_FAR = st.floats(-5e8, 5e8)

ways_to_write = st.fixed_dictionaries(
    {
        "schema": st.sampled_from(["IFC2X3", "IFC4", "IFC4X3_ADD2"]),
        "unit": st.sampled_from(["mm", "cm", "m", "inch", "foot"]),
        "rotation": st.floats(0, 360),
        "origin": st.tuples(_FAR, _FAR, st.floats(0, 3e6)),
        "grouping": st.sampled_from(["single", "items", "mapped"]),
        "curves": st.sampled_from(["indexed", "composite", "polyline"]),
        "reverse_bars": st.booleans(),
    }
)


@cache
def small_faulty_floor():
    """Wide ribs, wide stirrups, a short lap, wide ties, a bar drawn twice, and round hoops."""
    scene = Scene()
    floor = ribbed_floor(scene, span=3000, ribs=2, spacing=1100, cross_ribs=0)
    beam, column, joist = floor.beams[2], floor.columns[0], floor.ribs[0]
    beam.part.properties["Pset_ifccheck"] = {"Torsion": True}
    beam.stirrups([*stations(50, 950, 150), *stations(1200, 2950, 250)])
    beam.bars("top", 2, 5, -250, 3250, hooks=90)
    beam.bars("bottom", 2, 5, -210, 1700, hooks=(90, 0))
    beam.bars("bottom", 2, 5, 1400, 3210, hooks=(0, 90), inward=15.9)
    column.bars("around", (2, 3), 6)
    ties = [*stations(50, 650, 100), *stations(1000, 2400, 350), 2550, 2700, 2850]
    column.stirrups(ties)
    column.crossties([at + 14 for at in ties], z=0, hooks=(135, 90))
    joist.single_legs(stations(50, 2950, 150))
    scene.duplicate(joist.bars("bottom", 1, 4, -200, 3200, stirrup=2, hooks=180))
    round_column = scene.column("C-9", (0, -3000, 0), 1200, section=circle(400))
    round_column.bars("around", 6, 6)
    round_column.stirrups(stations(100, 1100, 200))
    return scene


def checked(scene, **write):
    return check_scene(scene(), write=write, code="nsr-10", dissipation="dmo")


@cache
def plain_report(scene):
    return checked(scene)


def verdict(result):
    return (result.rule, result.global_id, result.name, str(result.status))


def in_order(report):
    return sorted(report.results, key=lambda result: (verdict(result), result.measured or 0))


def measures_agree(result, plain):
    if None in (result.measured, plain.measured):
        return result.measured == plain.measured
    tolerance = {"abs": 1} if plain.unit == "mm" else {"rel": 0.01}
    if plain.rule == "tie-arrangement":
        tolerance = {"abs": 10}  # A round hoop's overlap is known to within a facet of its hooks.
    if result.measured == pytest.approx(plain.measured, **tolerance):
        return True
    # Where several bars pass with nothing to spare, any of them may be the one that is reported.
    return plain.status == "pass" and all(
        r.measured == pytest.approx(r.limit, **tolerance) for r in (result, plain)
    )


def test_the_scene_shows_its_faults():
    planted = {
        ("rib-spacing", "L-1"),
        ("stirrup-spacing", "VG-3"),
        ("torsion-stirrup-spacing", "VG-3"),
        ("lap-length", "VG-3"),
        ("tie-spacing", "C-1"),
        ("duplicate-bar", "VT-1"),
    }
    assert planted <= faults_in(plain_report(small_faulty_floor))


@pytest.mark.parametrize("scene", [small_faulty_floor, meshed_slab])
@settings(
    max_examples=6, derandomize=True, deadline=None, database=None, phases=[Phase.explicit, Phase.generate]
)
@example(
    {"schema": "IFC2X3", "unit": "foot", "rotation": 137, "origin": (4e8, -3e8, 2.6e6), "reverse_bars": True}
)
@example({"schema": "IFC4X3_ADD2", "unit": "m", "rotation": 45, "grouping": "mapped", "curves": "polyline"})
@given(ways_to_write)
def test_no_verdict_depends_on_how_the_file_is_written(scene, write):
    found, expected = in_order(checked(scene, **write)), in_order(plain_report(scene))
    assert [verdict(result) for result in found] == [verdict(result) for result in expected]
    pairs = zip(found, expected, strict=True)
    assert [
        (r.rule, r.name, r.measured, plain.measured) for r, plain in pairs if not measures_agree(r, plain)
    ] == []
