"""The seismic rules for beams. Unless stated: 300 x 500, No. 6 bars, No. 3 hoops, d = 440.95."""

import pytest

from sample_models import Scene, portal, stations
from tests.support.checking import check_scene, only_result, results_of
from tests.support.verdicts import expected, results_for, verdict

DMO, DES = ({"code": "nsr-10", "dissipation": name} for name in ("dmo", "des"))
D = 500 - 40 - 9.5 - 19.1 / 2
SPAN = 4000
OF_BEAMS = ["beam-seismic-size", "beam-continuous-bars", "beam-first-hoop", "beam-hoop-spacing"]
OF_BEAMS += ["beam-moment-ratio", "seismic-hook", "lap-location", "lap-confinement", "joint-anchorage"]


def framed(hoops=(), top=(2, 6), bottom=(2, 6), span=SPAN, **sizes):
    scene = Scene()
    beam, _, _ = portal(scene, span, **sizes)
    for face, bars in (("top", top), ("bottom", bottom)):
        if bars:
            beam.bars(face, *bars, -340, span + 340, hooks=90)
    beam.stirrups(hoops)
    return scene, beam


def mirrored(*half):
    return [*half, *(SPAN - x for x in reversed(half))]


def says(scene, rule, options):
    return verdict(only_result(scene, rule, "VG-1", **options))


@pytest.mark.parametrize(
    ("sizes", "options", "result"),
    [
        ({"b": 200}, DMO, ("pass", 200, 200)),
        ({"b": 195}, DMO, ("fail", 195, 200)),
        ({"b": 250}, DES, ("pass", 250, 250)),
        ({"b": 245}, DES, ("fail", 245, 250)),
        ({"b": 260, "h": 900}, DES, ("fail", 260, 270)),
        ({"span": 1764}, DES, ("pass", 300, 250)),
        ({"span": 1750}, DES, ("fail", 1750, 4 * D)),
        ({"span": 1750}, DMO, ("pass", 300, 200)),
        ({"b": 1000}, DES, ("pass", 1000, 250)),
        ({"b": 1020}, DES, ("fail", 310, 300)),
        ({"b": 195}, {"dissipation": "dmo"}, ("review", 195, 200)),
    ],
)
def test_size(sizes, options, result):
    assert says(framed(**sizes)[0], "beam-seismic-size", options) == expected(*result)


@pytest.mark.parametrize(("offset", "result"), [(100, ("pass", 300, 200)), (110, ("fail", 110, 100))])
def test_eccentricity_on_a_dmo_column(offset, result):
    scene, _ = framed()
    scene.move(scene.members["C-1"], dy=offset)
    assert says(scene, "beam-seismic-size", DMO) == expected(*result)


@pytest.mark.parametrize(("span", "status"), [(2000, "pass"), (1800, "not_checked"), (1500, "fail")])
def test_a_short_span_without_bars_is_judged_for_any_d(span, status):
    assert says(framed(top=None, bottom=None, span=span)[0], "beam-seismic-size", DES)[0] == status


@pytest.mark.parametrize(
    ("top", "options", "result"),
    [
        ((2, 4), DMO, ("pass", 2, 2)),
        ((2, 12.0), DMO, ("pass", 2, 2)),
        ((3, 3), DMO, ("fail", 0, 2)),
        ((2, 3), DES, ("pass", 2, 2)),
        ((1, 6), DES, ("fail", 1, 2)),
    ],
)
def test_continuous_bars(top, options, result):
    assert says(framed(top=top)[0], "beam-continuous-bars", options) == expected(*result)


@pytest.mark.parametrize(("overlap", "result"), [(1200, ("pass", 2, 2)), (-800, ("fail", 0, 2))])
def test_lapped_bars_are_continuous_and_support_bars_are_not(overlap, result):
    scene, beam = framed(top=None)
    beam.bars("top", 2, 6, -340, 2000 + overlap / 2)
    beam.bars("top", 2, 6, 2000 - overlap / 2, SPAN + 340, inward=20)
    assert says(scene, "beam-continuous-bars", DMO) == expected(*result)


def moment(area, d):
    """Of a singly reinforced section 300 wide. The other face's bars change it by a few per cent."""
    return area * 420 * (d - area * 420 / (1.7 * 28 * 300))


@pytest.mark.parametrize(
    ("bottom", "area", "options", "status", "limit"),
    [
        ((3, 8), 1530, DES, "pass", 1 / 2),
        ((3, 6), 852, DES, "fail", 1 / 2),
        ((3, 6), 852, DMO, "pass", 1 / 3),
        ((2, 6), 568, DMO, "fail", 1 / 3),
    ],
)
def test_positive_moment_at_the_face(bottom, area, options, status, limit):
    found = says(framed(top=(4, 8), bottom=bottom)[0], "beam-moment-ratio", options)
    assert found == (
        status,
        pytest.approx(moment(area, D) / moment(2040, 437.8), rel=0.05),
        pytest.approx(limit, 1e-4),
    )


@pytest.mark.parametrize(("options", "status", "limit"), [(DMO, "pass", 1 / 5), (DES, "fail", 1 / 4)])
def test_negative_moment_at_midspan(options, status, limit):
    scene, beam = framed(top=(2, 5), bottom=(3, 8))
    for start, end in ((-340, 1200), (2800, SPAN + 340)):
        beam.bars_at([(y, 187.8) for y in (-45, 0, 45)], start, end, 8)
    result = only_result(scene, "beam-moment-ratio", "VG-1", **options)
    assert verdict(result) == (status, pytest.approx(moment(398, 442.5) / moment(1928, 439), rel=0.06), limit)


@pytest.mark.parametrize(
    ("first", "options", "status"),
    [(50, DMO, "pass"), (52, DMO, "fail"), (25, DES, "pass"), (75, {"dissipation": "des"}, "review")],
)
def test_first_hoop(first, options, status):
    scene, _ = framed([first, 2000, SPAN - 20])
    assert says(scene, "beam-first-hoop", options) == expected(status, first, 50)


def zoned(close, wide=200, until=1000):
    half = stations(50, until + close - 1, close)
    return [*half, *stations(half[-1], SPAN - half[-1], wide, even=True)[1:-1], *mirrored(*half)[len(half) :]]


@pytest.mark.parametrize(
    ("close", "bar", "options", "result"),
    [
        (110, 6, DMO, ("pass", 110, D / 4)),
        (115, 6, DMO, ("fail", 115, D / 4)),
        (105, 4, DMO, ("fail", 105, 8 * 12.7)),
        (95, 5, DES, ("pass", 95, 6 * 15.9)),
        (100, 5, DES, ("fail", 100, 6 * 15.9)),
        (115, 6, {"dissipation": "dmo"}, ("review", 115, D / 4)),
    ],
)
def test_hoop_spacing_at_the_ends(close, bar, options, result):
    scene, _ = framed(zoned(close), bottom=(2, bar))
    found = results_for(scene, "beam-hoop-spacing", "VG-1", **options)
    assert {verdict(each)[0] for each in found} == {result[0]}
    assert verdict(found[0]) == expected(*result)


@pytest.mark.parametrize(("last", "status"), [(950, "pass"), (900, "review"), (850, "fail")])
def test_close_hoops_must_reach_twice_the_depth(last, status):
    half = stations(50, last, 100, even=True)
    scene, _ = framed([*mirrored(*half), *stations(last, SPAN - last, 215, even=True)[1:-1]])
    assert results_for(scene, "beam-hoop-spacing", "VG-1", **DMO)[0].status == status


def test_wide_hoops_from_end_to_end_are_one_fault():
    scene, _ = framed(stations(50, 3950, 300))
    result = only_result(scene, "beam-hoop-spacing", "VG-1", **DMO)
    assert verdict(result) == expected("fail", 300, D / 4)
    assert len(result.bars) == 14


def test_stirrups_between_the_ends():
    scene, _ = framed([*mirrored(*stations(50, 1050, 100)), *stations(1287.5, 2800, 237.5)])
    assert says(scene, "beam-hoop-spacing", DES) == expected("fail", 237.5, D / 2)


def test_a_dmo_hoop_is_no_3():
    scene, beam = framed()
    beam.stirrups(zoned(100), size=2)
    assert says(scene, "beam-hoop-spacing", DMO) == expected("fail", 6.4, 9.5)


@pytest.mark.parametrize(
    ("b", "count", "tied", "options", "status", "measured"),
    [
        (300, 3, False, DMO, "pass", 100),
        (300, 4, False, DMO, "fail", None),
        (500, 3, False, DMO, "fail", (500 - 2 * 59.05) / 2 - 19.1),
        (500, 3, True, DES, "pass", 100),
        (500, 2, False, DMO, "pass", 100),
        (500, 2, False, DES, "fail", 500 - 2 * 59.05),
    ],
)
def test_legs_hold_the_bars(b, count, tied, options, status, measured):
    scene, beam = framed(zoned(100), top=(count, 6), bottom=(count, 6), b=b)
    beam.crossties([x + 12 for x in zoned(100)] if tied else [])
    assert says(scene, "beam-hoop-spacing", options)[:2] == expected(status, measured)[:2]


@pytest.mark.parametrize(
    ("shape", "result"),
    [
        ({}, ("pass", 75, 75)),
        ({"tail": 70}, ("fail", 70, 75)),
        ({"size": 5, "tail": 90}, ("fail", 90, 95.4)),
        ({"hooks": 90}, ("fail", 90, 135)),
        ({"hooks": (135, 90)}, ("fail", 90, 135)),
        ({"shape": "open"}, ("fail",)),
        ({"hooks": 0}, ("not_checked",)),
    ],
)
def test_hooks(shape, result):
    scene, beam = framed()
    beam.stirrups([50, 150], **shape)
    assert says(scene, "seismic-hook", DMO) == expected(*result)


def test_a_u_is_a_hoop_with_its_crosstie_and_needs_none_at_midspan():
    scene, beam = framed()
    beam.stirrups([50, 150, 2000], shape="open")
    beam.crossties([62, 162], z=186, hooks=(135, 90), flip=True)
    assert says(scene, "seismic-hook", DES)[0] == "pass"


def lapped(start, hoops=(), length=900):
    scene, beam = framed(hoops, bottom=None)
    beam.bars("bottom", 2, 6, -1500 if start < 0 else -340, start + length)
    beam.bars("bottom", 2, 6, start, SPAN + 340, inward=20)
    return scene


@pytest.mark.parametrize(
    ("start", "options", "result"),
    [
        (0, DMO, ("pass", 0, 0)),
        (-150, DMO, ("fail", -150, 0)),
        (1000, DES, ("pass", 1000, 1000)),
        (950, DES, ("fail", 950, 1000)),
        (2200, DES, ("fail", 900, 1000)),
        (950, {"dissipation": "des"}, ("review", 950, 1000)),
    ],
)
def test_lap_location(start, options, result):
    status, measured, limit = says(lapped(start), "lap-location", options)
    assert (status, round(measured), limit) == result


@pytest.mark.parametrize(("x", "status"), [(600, "review"), (1500, "pass")])
def test_a_coupler_near_a_joint_must_be_of_type_2(x, status):
    scene, beam = framed(bottom=None)
    beam.bar(0, -190, -340, x - 5)
    beam.bar(0, -190, x + 5, SPAN + 340)
    scene.coupler("K", beam.axes.point(x - 60, 0, -190), beam.axes.point(x + 60, 0, -190))
    assert says(scene, "lap-location", DES)[0] == status


@pytest.mark.parametrize(
    ("spacing", "options", "result"),
    [(100, DES, ("pass", 100, 100)), (105, DES, ("fail", 105, 100)), (200, DMO, ("not_applicable",))],
)
def test_hoops_along_a_lap(spacing, options, result):
    scene = lapped(1500, [50, 700, *stations(1450, 2520, spacing), 3300, 3950])
    found = results_for(scene, "lap-confinement", "VG-1" if options is DES else None, **options)
    assert verdict(found[0]) == expected(*result)


LDH = 420 * 19.1 / (5.4 * 28**0.5)


@pytest.mark.parametrize(
    ("column", "reach", "hooks", "result"),
    [
        (400, 281, 90, ("pass", 281, LDH)),
        (400, 275, 90, ("fail", 275, LDH)),
        (400, 350, 0, ("fail", 350, 400 + 1.6 * (3.25 * LDH - 400))),
        (1000, 950, 0, ("pass", 950, 3.25 * LDH)),
        (800, 500, 90, ("review",)),
        (800, 350, 90, ("fail",)),
    ],
)
def test_anchorage_in_a_des_joint(column, reach, hooks, result):
    scene, beam = framed(top=None, bottom=None, column=column)
    beam.bars("top", 2, 6, -reach, SPAN + reach, hooks=hooks)
    found = results_for(scene, "joint-anchorage", "VG-1", **DES)
    assert verdict(found[0]) == expected(*result)


def test_the_published_ldh_of_a_no_8_bar():
    scene, _ = framed(top=(2, 8), bottom=None)
    assert results_for(scene, "joint-anchorage", **DES)[0].limit == pytest.approx(373.35, rel=0.001)


def test_a_straight_bottom_bar_needs_less_than_a_top_one():
    scene, beam = framed(top=None, bottom=None, column=800)
    beam.bars("bottom", 2, 6, -750, SPAN + 750)
    assert says(scene, "joint-anchorage", DES) == expected("pass", 750, 2.5 * LDH)


def statuses(scene, name="VG-1", **options):
    report = check_scene(scene, select=OF_BEAMS, **options)
    return {rule: results_of(report, rule, name)[0].status for rule in OF_BEAMS}


def test_under_dmi_each_rule_says_once_that_it_does_not_apply():
    report = check_scene(framed(b=150)[0], select=[*OF_BEAMS, "column-hoop-spacing", "joint-hoops"])
    assert [result.status for result in report.results] == ["not_applicable"] * (len(OF_BEAMS) + 2)


def test_a_beam_marked_out_and_a_secondary_beam_are_out_of_scope():
    scene, _ = framed(b=150)
    scene.beam("VS-1", (2000, 75, 3000), (2000, 1500, 3000), 200, 300)
    config = '[[members]]\nmatch = { name = "VG-1" }\nseismic = false'
    for name in ("VG-1", "VS-1"):
        assert set(statuses(scene, name, config=config, **DES).values()) == {"not_applicable"}


def test_missing_data_is_not_a_pass():
    bare = statuses(framed(top=None, bottom=None)[0], **DES)
    assert bare == dict.fromkeys(OF_BEAMS, "not_checked") | {"beam-seismic-size": "pass"}
    only_hoops = statuses(framed(zoned(100), top=None, bottom=None)[0], **DES)
    needing_bars = ("beam-continuous-bars", "beam-hoop-spacing", "beam-moment-ratio", "joint-anchorage")
    assert {only_hoops[rule] for rule in needing_bars} == {"not_checked"}
    no_hoops = statuses(lapped(1500), **DES)
    assert no_hoops["beam-hoop-spacing"] == "fail"
    assert {no_hoops[rule] for rule in ("beam-first-hoop", "seismic-hook", "lap-confinement")} == {
        "not_checked"
    }


@pytest.mark.parametrize(
    ("removed", "stated", "status"),
    [
        (["C-2"], False, "review"),
        (["C-2"], True, "fail"),
        (["C-1", "C-2"], False, "review"),
        (["C-1", "C-2"], True, "fail"),
    ],
)
def test_the_project_says_whether_a_cantilever_or_a_lone_beam_takes_part(removed, stated, status):
    scene, _ = framed(b=150)
    scene.remove(scene.members[name] for name in removed)
    config = '[[members]]\nmatch = { name = "VG-1" }\nseismic = true' if stated else ""
    assert says(scene, "beam-seismic-size", DMO | {"config": config})[0] == status
