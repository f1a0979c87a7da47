import math

import numpy as np
import pytest
import shapely

from ifccheck.mechanics.bending import BOTTOM, LEFT, RIGHT, TOP, moments_at, nominal_moment
from ifccheck.mechanics.interaction import interaction_surface
from ifccheck.mechanics.screening import Screen
from ifccheck.mechanics.section import Steel, reinforced_section

FC, BETA1 = 35, 0.8
RING = [(190 * math.cos(i * math.pi / 3), 190 * math.sin(i * math.pi / 3)) for i in range(6)]
SHAPES = {
    "rectangle": (
        shapely.box(0, 0, 300, 700),
        [Steel(y, z, 510, 420) for y in (60, 240) for z in (60, 350, 640)],
    ),
    "tee": (
        shapely.box(-150, 0, 150, 500) | shapely.box(-450, 400, 450, 500),
        [Steel(-90, 60, 819, 420), Steel(90, 60, 819, 280), Steel(0, 450, 199, 520)],
    ),
    "round": (shapely.Point(0, 0).buffer(250, quad_segs=8), [Steel(y, z, 387, 420) for y, z in RING]),
    "hollow": (
        shapely.box(0, 0, 600, 600) - shapely.box(120, 120, 400, 480),
        [Steel(y, z, 645, 420) for y in (60, 540) for z in (60, 540)],
    ),
}
COLUMN = reinforced_section(*SHAPES["rectangle"], FC, BETA1)
SQUASH = 0.85 * FC * (300 * 700 - 6 * 510) + 6 * 510 * 420


def reference(region, bars):
    pytest.importorskip("concreteproperties", reason="it does not install on every Python that we support")
    from concreteproperties import stress_strain_profile as profiles
    from concreteproperties.concrete_section import ConcreteSection
    from concreteproperties.material import Concrete, SteelBar
    from concreteproperties.pre import add_bar
    from sectionproperties.pre.geometry import Geometry

    block = profiles.RectangularStressBlock(FC, alpha=0.85, gamma=BETA1, ultimate_strain=0.003)
    concrete = Concrete("concrete", 0, profiles.ConcreteLinear(28000), "grey", block, 0)
    geometry = Geometry(region, concrete)
    for bar in bars:
        steel = SteelBar("steel", 0, profiles.SteelElasticPlastic(bar.fy, 200_000, 1.0), "black")
        geometry = add_bar(geometry, bar.area, steel, bar.y, bar.z, n=8)
    return ConcreteSection(geometry, moment_centroid=region.centroid.coords[0])


@pytest.mark.parametrize("shape", SHAPES)
def test_agrees_with_concreteproperties(shape):
    section, theirs = reinforced_section(*SHAPES[shape], FC, BETA1), reference(*SHAPES[shape])
    for side, axial in ((TOP, 0), (BOTTOM, 4e5), (RIGHT, -2e5), (0.6, 1.5e6), (3.9, 3e6), (2.0, 0)):
        expected = theirs.ultimate_bending_capacity(theta=math.remainder(side - TOP, math.tau), n=axial)
        bending = nominal_moment(section, side, axial)
        moments = pytest.approx((expected.m_x, expected.m_y), abs=0.005 * expected.m_xy)
        assert (bending.my, bending.mz) == moments
        assert bending.depth == pytest.approx(expected.d_n, rel=0.01)
        assert moments_at(section, side, np.array([axial])) == pytest.approx([bending.moment], rel=0.003)
        usage = interaction_surface(section).usage([axial, expected.m_x, expected.m_y])
        assert usage.ratio == pytest.approx([1], rel=0.01)


def test_a_singly_reinforced_beam_follows_the_closed_form():
    section = reinforced_section(shapely.box(0, 0, 300, 500), [Steel(150, 60, 1161, 420)], 21, 0.85)
    a = 1161 * 420 / (0.85 * 21 * 300)
    bending = nominal_moment(section, TOP)
    assert bending.moment == pytest.approx(1161 * 420 * (440 - a / 2), rel=1e-4)
    assert bending.depth == pytest.approx(a / 0.85, rel=1e-4)
    assert bending.strain == pytest.approx(0.003 * (440 * 0.85 / a - 1), rel=1e-4)


def test_a_moment_is_positive_in_the_sense_asked_for():
    assert nominal_moment(COLUMN, LEFT).moment == pytest.approx(nominal_moment(COLUMN, RIGHT).mz)
    assert nominal_moment(COLUMN, BOTTOM).moment == pytest.approx(nominal_moment(COLUMN, TOP).my)


@pytest.mark.parametrize("axial", [1.001 * SQUASH, -1.001 * 6 * 510 * 420])
def test_there_is_no_moment_beyond_the_axial_strength(axial):
    assert nominal_moment(COLUMN, TOP, axial) is None


def test_usage_of_axial_loads_and_of_no_load():
    loads = [[SQUASH / 2, 0, 0], [-6 * 510 * 420, 0, 0], [0, 0, 0]]
    assert interaction_surface(COLUMN).usage(loads).ratio == pytest.approx([0.5, 1, 0], abs=1e-4)


def test_usage_takes_the_factor_at_the_surface_and_the_cap():
    bending = nominal_moment(COLUMN, TOP, 5e5)
    loads = np.array([[2.5e5, bending.my / 2, 0], [SQUASH / 2, 0, 0]])
    asked = []

    def factor(strain, axial):
        asked.append(axial)
        return np.where(strain > 0.005, 0.9, 0.65)

    usage = interaction_surface(COLUMN).usage(loads, factor, axial_cap=0.75 * 0.65 * SQUASH)
    assert usage.ratio == pytest.approx([0.5 / 0.9, 0.5 / (0.75 * 0.65)], rel=0.005)
    assert usage.strain[0] == pytest.approx(bending.strain, rel=0.02)
    assert asked[0] == pytest.approx([5e5, SQUASH], rel=0.005)


@pytest.mark.parametrize("shape", SHAPES)
def test_every_state_of_strain_lies_on_the_surface(shape):
    section = reinforced_section(*SHAPES[shape], FC, BETA1)
    random = np.random.default_rng(1)
    angles = random.uniform(0, math.tau, 60)
    points = section.resultants(angles, section.depths_along(angles)[:, None] * random.uniform(0.05, 1.3, 20))
    ratios = interaction_surface(section).usage(np.stack(points[:3], axis=2)).ratio
    errors = np.abs(ratios - 1)
    assert np.percentile(errors, 99) < 0.005
    # The tee has little steel on top, so a few rays pass close to the origin and only graze its surface.
    assert errors.max() < (0.04 if shape == "tee" else 0.01)


def test_plain_concrete_has_no_surface():
    with pytest.raises(ValueError, match="needs bars"):
        interaction_surface(reinforced_section(shapely.box(0, 0, 300, 300), [], 21, 0.85))


def test_only_equal_sections_share_a_surface():
    region, bars = SHAPES["rectangle"]
    moved = [bar._replace(y=bar.y + 1000.0) for bar in reversed(bars)]
    same = reinforced_section(shapely.box(1000, 0, 1300, 700), moved, FC, BETA1)
    other = reinforced_section(region, [bars[0]._replace(z=60.1), *bars[1:]], FC, BETA1)
    assert interaction_surface(same) is interaction_surface(COLUMN) is not interaction_surface(other)


@pytest.mark.parametrize("shape", ["rectangle", "round", "hollow"])
def test_the_screen_brackets_the_exact_usage(shape):
    section = reinforced_section(*SHAPES[shape], FC, BETA1)

    def factor(strain, axial):
        return np.interp(strain, (0.002, 0.005), (0.65, 0.9))

    loads = np.random.default_rng(2).normal(size=(2000, 3)) * (2e6, 3e8, 2e8)
    exact, screen = interaction_surface(section).usage(loads, factor).ratio, Screen(section, factor)
    assert (screen.floor(loads) <= exact).all()
    assert (exact <= screen.slack * screen.floor(loads)).all()
    assert screen.slack < 1.3


def test_a_bar_may_be_weaker_in_tension_than_in_compression():
    region, bars = SHAPES["rectangle"]
    section = reinforced_section(region, [bar._replace(fy=210, pressed_fy=420) for bar in bars], FC, BETA1)
    assert section.squash_load == pytest.approx(SQUASH)
    loads = [[SQUASH, 0, 0], [-6 * 510 * 210, 0, 0]]
    assert interaction_surface(section).usage(loads).ratio == pytest.approx([1, 1], abs=1e-3)


def test_gross_properties():
    along_y, along_z = COLUMN.inertias
    assert along_y == pytest.approx((700 * 300**3 / 12, 6 * 510 * 90**2))
    assert along_z == pytest.approx((300 * 700**3 / 12, 4 * 510 * 290**2))
    assert COLUMN.is_symmetric
    assert not reinforced_section(*SHAPES["tee"], FC, BETA1).is_symmetric
