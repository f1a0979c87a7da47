"""Strengths and bar sizes as people write them."""

import pytest

from ifccheck.quantities import bar_diameters, concrete_strength, nominal, steel_strength

CONCRETE = {
    21: [
        *("f'c=21 MPa", "Concreto 3000 psi", "3.000 PSI", "3000 P.S.I.", "3000 lbs/pulg2", "210 kg/cm2"),
        *("Concreto_21Mpa", "Concreto 3000", "fc21", "f’c=210", "f'c=3 ksi", "f'c = 21.000 MPa"),
        *("fy=420MPa f'c=21MPa", "Concreto E=21500 MPa f'c=21"),
    ],
    24.5: ["f'c = 24,5 MPa", "Concreto 3,500 psi", "Concreto 245", "f'c=24.500 kPa"],
    28: ["4000Psi", "f´c 280 Kgf/cm²", "F'C=4000", "28 N/mm2", "f'c (MPa) = 28", "f'c=28000 kN/m2"],
    35: ["f'ci=21 MPa f'c=35 MPa", "f'c=3500 tonf/m2", "Concrete - Cast-in-Place Concrete - 35 MPa"],
    25: ["C25/30", "CONCRETE/C25/30", "HA-25, Yc=1.5", "C-25"],
    17.5: ["losa de concreto fc=175kg/cm2"],
    None: [
        "Concrete, gray",
        "Concreto 2400 kg/m3",
        "Concreto 24 kN/m3",
        "Concreto 1:2:3",
        "C30x40",
        "fy=420",
    ],
}
STEEL = {
    420: ["fy=420 MPa", "60.000 psi", "4200 kg/cm2", "Grado 60", "A615Gr60", "PDR-60", "NTC 2289", "fy=4200"],
    500: ["B500B", "B 500 S", "Rebar Bar:6.3 CA-50", "fu=550 MPa fyk=500 MPa"],
    280: ["Rebar - ASTM A615 - Grade 40"],
    None: ["Acero de refuerzo", "Acero 7850 kg/m3", "Concreto 21 MPa"],
}
SIZES = {
    12.7: ["#4", "Barra de armadura:#4", "No. 4", "N°4", '1/2"', "Ø 1/2", "3#4"],
    9.5: ["Estribo #3 @ 0.10", '3/8"', "E#3c/10"],
    10: ["Ø10 c/15", "10 mm", "1 P1 Ø10.00 C=230.00", "Rebar Bar:10 CA-50"],
    None: ["Bar 12", "Mark #4", "Viga #2"],
}


def misread(read, table):
    return {words: read(words) for value, ways in table.items() for words in ways if read(words) != value}


def test_concrete():
    assert misread(concrete_strength, CONCRETE) == {}


def test_steel():
    assert misread(steel_strength, STEEL) == {}


def test_bar_sizes():
    assert misread(lambda words: next(iter(bar_diameters(words)), None), SIZES) == {}
    assert set(bar_diameters("#8")) == {25.4, 8}


def test_a_mark_is_not_a_strength():
    assert concrete_strength("C-30", names_material=False) is None
    assert steel_strength("B-300", names_material=False) is None


@pytest.mark.parametrize(
    ("exact", "trade"), [(20.684, 21), (27.579, 28), (20.594, 21), (20, 20), (22.3, 22.3)]
)
def test_a_converted_trade_value_is_restored(exact, trade):
    assert nominal(exact) == trade
