"""Least depth, lateral support and deep beams. Columns are 400 wide."""

import pytest

from sample_models import Scene, box, ribbed_floor, stations
from tests.support.checking import only_result
from tests.support.detailing import defaults, lone_beam, result_on, verdict_on
from tests.support.verdicts import EDITIONS, expected

DEPTH, BRACING, DEEP = "beam-min-depth", "beam-lateral-support", "deep-beam"


@pytest.mark.parametrize(
    ("h", "fragile", "status", "limit"),
    [
        (400, True, "pass", 400),
        (395, True, "review", 400),
        (275, False, "pass", 275),
        (270, False, "review", 275),
        (400, None, "pass", 400),
        (300, None, "review", 400),
        (270, None, "review", 275),
    ],
)
def test_a_simple_span_of_4400(h, fragile, status, limit):
    config = None if fragile is None else defaults(fragile_partitions=fragile)
    result = result_on(lone_beam(h=h), DEPTH, "nsr-98", config=config)
    assert (result.status, result.measured, result.limit) == expected(status, h, limit)
    assert ("fragile_partitions" in result.message) == (h == 300)


@pytest.mark.parametrize(("fragile", "divisors"), [(False, (18.5, 21, 8)), (True, (12, 14, 5))])
def test_continuity_and_a_cantilever(fragile, divisors):
    scene = Scene()
    for n in range(3):
        scene.column(f"C-{n}", (4400 * n, 0, 0))
    ends = [(200, 4200), (4600, 8600), (9000, 10500)]
    beams = [scene.beam(f"VG-{n}", (a, 0, 3000), (b, 0, 3000)) for n, (a, b) in enumerate(ends)]
    for beam, span, divisor in zip(beams, (4400, 4400, 1500), divisors, strict=True):
        found = verdict_on(beam, DEPTH, config=defaults(fragile_partitions=fragile))
        assert found == expected("pass", 500, span / divisor)


def test_milder_steel_allows_less_depth():
    assert verdict_on(lone_beam(), DEPTH, fy=280) == expected("pass", 500, 400 * 0.8)


@pytest.mark.parametrize("rule", [DEPTH, DEEP])
def test_a_joist_is_left_to_its_slab(rule):
    scene = Scene()
    ribbed_floor(scene, span=2500, ribs=4, cross_ribs=0)
    assert only_result(scene, rule, "VT-1").status == "not_applicable"


@pytest.mark.parametrize(("span", "status"), [(7000, "pass"), (7500, "pass"), (7600, "fail")])
@pytest.mark.parametrize("code", EDITIONS)
def test_fifty_widths_between_lateral_supports(code, span, status):
    assert verdict_on(lone_beam(span, b=150), BRACING, code) == expected(status, span, 7500)


def test_a_cross_beam_or_a_slab_braces():
    beam = lone_beam(9000, b=150)
    cross = beam.scene.beam("VG-2", (3000, 75, 3000), (3000, 2000, 3000), 200, 300)
    assert verdict_on(beam, BRACING) == expected("pass", 6000, 7500)
    beam.scene.remove(cross)
    beam.scene.slab("L-1", box(0, 75, 9000, 2000), 3000, 120)
    assert verdict_on(beam, BRACING) == expected("pass")


def test_a_beam_with_no_supports_may_be_braced_by_what_is_not_modelled():
    beam = Scene().beam("VG-1", (0, 0, 0), (9000, 0, 0), b=150)
    assert result_on(beam, BRACING).status == "review"


@pytest.mark.parametrize(
    ("code", "span", "status", "limit"),
    [
        ("nsr-10", 3300, "pass", 3200),
        ("nsr-10", 3200, "review", 3200),
        ("nsr-98", 1000, "pass", 1000),
        ("nsr-98", 990, "review", 1000),
    ],
)
def test_what_a_deep_beam_is(code, span, status, limit):
    assert verdict_on(lone_beam(span, h=800), DEEP, code) == expected(status, span, limit)


def test_a_continuous_span_is_deep_sooner_in_nsr_98():
    beam = lone_beam(1900, h=800)
    beam.scene.beam("VG-2", (2300, 0, 3000), (4000, 0, 3000), h=800)
    assert verdict_on(beam, DEEP, "nsr-98") == expected("review", 1900, 2000)


@pytest.mark.parametrize(
    ("spacing", "levels", "size", "told"),
    [
        (140, 4, 4, ("review", 2000, 3200)),
        (160, 4, 4, ("fail", 160, 740.5 / 5)),
        (140, 3, 4, ("fail", 681 / 4, 740.5 / 5)),
        (140, 4, 2, ("fail", 681 / 5, 64 / (0.0025 * 300))),
    ],
)
def test_a_deep_beams_web_steel(spacing, levels, size, told):
    beam = lone_beam(2000, h=800)
    beam.stirrups(stations(50, 1950, spacing))
    for face in ("top", "bottom"):
        beam.bars(face, 2, 20.0)
    beam.bars_at(
        [(y, -340.5 + 681 * n / (levels + 1)) for y in (-95, 95) for n in range(1, levels + 1)], size=size
    )
    assert verdict_on(beam, DEEP) == expected(*told)
