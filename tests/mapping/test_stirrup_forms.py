import pytest

from sample_models import Scene, circle, portal, stations
from tests.support.measuring import line_of, measure_scene

AT = stations(100, 900, 200)
# A 300 x 500 beam with 40 mm of cover to a No. 3 stirrup.
WIDTH, DEPTH = 300 - 80 - 9.5, 500 - 80 - 9.5
Y, Z = WIDTH / 2, DEPTH / 2


def sets_of(build, name="VG-1", **write):
    scene = Scene()
    beam, column, _ = portal(scene)
    build(beam if name == "VG-1" else column)
    return line_of(measure_scene(scene, rotation=63, **write), name).stirrups


def drawn(path, **options):
    return lambda beam: beam.bent([[(x, y, z) for y, z in path] for x in AT], 3, **{"bend": 38, **options})


def hook_angles(stirrup):
    return [hook and pytest.approx(hook.angle, abs=1) for hook in stirrup.hooks]


@pytest.mark.parametrize("curves", ["indexed", "polyline"])
@pytest.mark.parametrize("hooks", [90, 135])
def test_a_closed_stirrup_has_its_hooks_and_squared_corners(hooks, curves):
    sets = sets_of(lambda beam: beam.stirrups(AT, hooks=hooks, tail=80), curves=curves)
    assert [round(stirrups.station - sets[0].station) for stirrups in sets] == [0, 200, 400, 600, 800]
    first = sets[0]
    assert first.closed
    assert (first.outline.length, first.outline.area) == pytest.approx(
        (2 * (WIDTH + DEPTH), WIDTH * DEPTH), rel=0.002
    )
    assert hook_angles(first.outer) == [hooks, hooks]
    assert [(hook.extension, hook.radius) for hook in first.outer.hooks] == [
        pytest.approx((80, 23.75), abs=0.6)
    ] * 2
    assert (len(first.legs_along_y), len(first.legs_along_z)) == (2, 2)


@pytest.mark.parametrize(
    "path",
    [
        [(-Y, Z), (-Y, -Z), (Y, -Z), (Y, Z), (-Y, Z)],
        [(0, -Z), (Y, -Z), (Y, Z), (-Y, Z), (-Y, -Z), (0, -Z)],
    ],
    ids=["from a corner", "from mid-side"],
)
@pytest.mark.parametrize("bend", [0, 38])
def test_a_plain_loop_is_closed_and_has_no_hooks(path, bend):
    first = sets_of(drawn(path, bend=bend))[0]
    assert first.closed
    assert first.outer.hooks == (None, None)
    assert first.outline.area == pytest.approx(WIDTH * DEPTH, rel=0.002)
    assert len(first.legs_along_z) == 2


def test_a_narrow_stirrup_with_square_hooks_keeps_its_four_sides():
    first = sets_of(lambda beam: beam.stirrups(AT, hooks=90, tail=40, outside=(-50, -210, 50, 210)))[0]
    assert (len(first.outer.sides), hook_angles(first.outer)) == (4, [90, 90])


def test_a_hook_drawn_as_two_sharp_corners_turns_180_degrees():
    path = [
        (-Y + 45, Z - 70),
        (-Y + 45, Z),
        (-Y, Z),
        (-Y, -Z),
        (Y, -Z),
        (Y, Z),
        (Y - 45, Z),
        (Y - 45, Z - 70),
    ]
    first = sets_of(drawn(path, bend=0))[0]
    assert (first.outer.form, len(first.outer.sides), hook_angles(first.outer)) == ("open", 3, [180, 180])


@pytest.mark.parametrize("hooks", [0, 90, 135])
def test_a_u_is_open(hooks):
    first = sets_of(lambda beam: beam.stirrups(AT, shape="open", hooks=hooks, tail=57))[0]
    assert (first.outer.form, first.closed, first.closed_by_pieces) == ("open", False, False)
    assert hook_angles(first.outer) == [hooks or None] * 2
    assert len(first.legs_along_z) == 2


def test_overlapping_u_bars_are_one_set_with_two_legs():
    def pairs(beam):
        for shift, z in ((0, Z), (9.5, -Z)):
            path = [(-Y, z / 2), (-Y, -z), (Y, -z), (Y, z / 2)]
            beam.bent([[(x + shift, *point) for point in path] for x in AT], 3, bend=38)

    sets = sets_of(pairs)
    assert [(len(s.pieces), s.closed, s.closed_by_pieces, len(s.legs_along_z)) for s in sets] == [
        (2, False, True, 2)
    ] * 5
    assert sets[0].outline.area == pytest.approx(WIDTH * DEPTH, rel=0.002)


def test_a_hoop_and_its_crossties_are_one_set_at_the_hoop():
    def ties(column):
        column.stirrups(AT)
        column.crossties([x + 10 for x in AT], y=0, hooks=(135, 90))
        column.crossties([x - 10 for x in AT], z=0)

    sets = sets_of(ties, "C-1")
    assert [s.station for s in sets] == pytest.approx(AT, abs=0.5)
    assert sorted(piece.form for piece in sets[0].pieces) == ["closed", "crosstie", "crosstie"]
    assert (len(sets[0].legs_along_y), len(sets[0].legs_along_z)) == (3, 3)


def test_an_inclined_stirrup_has_its_angle():
    path = [(-Y, Z), (-Y, -Z), (Y, -Z), (Y, Z)]
    sets = sets_of(lambda beam: beam.bent([[(x + z, y, z) for y, z in path] for x in (600, 900)], 3, bend=38))
    assert [s.outer.inclination for s in sets] == pytest.approx([45, 45], abs=1)


def round_column():
    scene = Scene()
    return scene, scene.column("C-1", section=circle(500))


def test_a_round_hoop():
    scene, column = round_column()
    column.stirrups(AT)
    first = line_of(measure_scene(scene), "C-1").stirrups[0]
    assert (first.outer.form, first.closed, len(first.legs_along_z)) == ("round", True, 2)
    assert first.outline.bounds == pytest.approx((-205.25, -205.25, 205.25, 205.25), abs=1)
    assert [hook.angle for hook in first.outer.hooks] == pytest.approx([135, 135], abs=16)


@pytest.mark.parametrize("reverse", [False, True])
def test_a_spiral_has_its_turns(reverse):
    scene, column = round_column()
    column.spiral(60, start=100, end=2500)
    line = line_of(measure_scene(scene, reverse_bars=reverse), "C-1")
    assert not line.stirrups
    assert line.spirals[0].turns == pytest.approx(stations(100, 2500, 60), abs=0.5)
