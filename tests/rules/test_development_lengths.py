"""NSR-10's lengths against worked examples: the commentary CR12.2, thesis notes, and a teaching site."""

import pytest

from ifccheck.codes.nsr10.development import Bond, DevelopmentLimits
from ifccheck.codes.nsr10.laps import LapClass
from ifccheck.model.bar_sizes import numbered

LENGTHS = DevelopmentLimits()
SPACED = Bond(cover=50)


def near(value):
    return pytest.approx(value, rel=0.01)


@pytest.mark.parametrize(("number", "fc", "diameters"), [(7, 28, 47), (6, 21, 43.64), (7, 21, 53.91)])
def test_the_table_in_diameters(number, fc, diameters):
    size = numbered(number)
    assert LENGTHS.by_table(size, 420, fc, SPACED).value == near(diameters * size.diameter)


@pytest.mark.parametrize(("number", "lap"), [(3, 550), (4, 750), (5, 950), (6, 1100), (7, 1600)])
def test_class_b_laps_rounded_up_to_50(number, lap):
    assert lap - 50 < LapClass.B.value * LENGTHS.by_table(numbered(number), 420, 21, SPACED).value <= lap


@pytest.mark.parametrize(
    ("lap_class", "below", "lap"),
    [(LapClass.A, 0, 833.6), (LapClass.B, 300, 1083.7), (LapClass.B, 301, 1408.8)],
)
def test_laps_of_a_no_6_by_the_table(lap_class, below, lap):
    bond = Bond(cover=50, concrete_below=below)
    assert lap_class.value * LENGTHS.by_table(numbered(6), 420, 21, bond).value == near(lap)


@pytest.mark.parametrize(
    ("bond", "ld"),
    [
        (SPACED, 1185.9),
        (Bond(cover=20), 1832.8),
        (Bond(cover=50, clear_spacing=30), 1832.8),
        (Bond(cover=50, clear_spacing=30, minimum_stirrups=True), 1185.9),
    ],
)
def test_a_no_8_by_the_table(bond, ld):
    assert LENGTHS.by_table(numbered(8), 420, 28, bond).value == near(ld)


@pytest.mark.parametrize(("stirrups", "ld"), [(0, 742.5), (142 / (150 * 2), 733.1)])
def test_a_no_8_by_the_general_formula_which_is_the_shorter(stirrups, ld):
    bond = Bond(cover=62.7 - 12.7, transverse_steel=stirrups)
    assert LENGTHS.straight(numbered(8), 420, 28, bond).value == pytest.approx(ld, abs=0.1)


@pytest.mark.parametrize(
    ("covered", "tied", "ldh"), [(False, False, 483.9), (True, False, 338.7), (True, True, 271)]
)
def test_a_hooked_no_8(covered, tied, ldh):
    assert LENGTHS.hooked(numbered(8), 420, 28, covered, tied).value == near(ldh)


@pytest.mark.parametrize(("confined", "ldc"), [(False, 483.9), (True, 362.9)])
def test_a_no_8_in_compression(confined, ldc):
    assert LENGTHS.compressed(numbered(8), 420, 28, confined).value == near(ldc)


@pytest.mark.parametrize(("bars", "factor"), [(2, 1), (3, 1.2), (4, 1.33)])
def test_a_bundle_needs_more(bars, factor):
    assert LENGTHS.straight(numbered(8), 420, 28, Bond(cover=150, bundle=bars)).value == near(factor * 733.1)


def test_the_root_of_fc_counts_up_to_8_3():
    assert LENGTHS.straight(numbered(8), 420, 100, Bond(cover=150)).value == near(733.1 * 28**0.5 / 8.3)
