"""Each way of saving a table gives the clean table's forces, or a message with row and cause."""

import io

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

from ifccheck import InputError
from ifccheck.forces.reader import read_forces
from ifccheck.output.wording import Wording

CLEAN = """\
Story,Beam,Unique Name,Output Case,Case Type,Station,P,V2,V3,T,M2,M3
,,,,,m,kN,kN,kN,kN-m,kN-m,kN-m
Sótano,VG-1,12,U1,Combination,0.25,-1250.5,96.3,0,25.66,0,-137.07
Sótano,VG-1,12,U1,Combination,2.5,-1250.5,0,0,0,0,80.125
Sótano,VG-2,13,U2,Combination,,0,10,1.5,0,2,30
"""
EXPECTED = {
    "Sótano/VG-1": [
        [250, -1250.5e3, 96.3e3, 0, 25.66e6, 0, -137.07e6],
        [2500, -1250.5e3, 0, 0, 0, 0, 80.125e6],
    ],
    "Sótano/VG-2": [[np.nan, 0, 10e3, 1.5e3, 0, 2e6, 30e6]],
}
HEADINGS, UNITS, *DATA = CLEAN.splitlines()
SPANISH = CLEAN.replace(",", ";").replace(".", ",")


def lines(*rows):
    return "\n".join(rows) + "\n"


def workbook(*sheets, numbers=True):
    def value(cell):
        try:
            return float(cell) if numbers else cell
        except ValueError:
            return cell or None

    book = Workbook()
    for table in sheets:
        sheet = book.create_sheet()
        for row in table.splitlines():
            sheet.append([value(cell) for cell in row.split(";" if ";" in table else ",")])
    book.save(stream := io.BytesIO())
    return stream.getvalue()


@pytest.fixture
def read(tmp_path):
    def read(content):
        path = tmp_path / "FORCES.CSV"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_forces(path)

    return read


def said(file):
    return " ".join(map(Wording("en"), file.warnings))


SAVED = {
    "clean": CLEAN,
    "title": lines("TABLE:  Element Forces - Beams,,,", CLEAN),
    "bom": CLEAN.encode("utf-8-sig"),
    "windows": CLEAN.replace("\n", "\r\n").encode("cp1252"),
    "old mac": CLEAN.replace("\n", "\r"),
    "unicode text": CLEAN.replace(",", "\t").encode("utf-16"),
    "decimal commas": SPANISH,
    "separator line": "sep=;\n" + SPANISH,
    "semicolons and points": CLEAN.replace(",", ";"),
    "thousands with points": SPANISH.replace("1250", "1.250"),
    "thousands with commas": CLEAN.replace("-1250.5", '"-1,250.5"'),
    "thousands with spaces": SPANISH.replace("1250", "1\u00a0250"),
    "quoted decimal commas": lines(*('"' + row.replace(";", '","') + '"' for row in SPANISH.splitlines())),
    "typographic minus": CLEAN.replace(",-", ",−"),
    "accounting": CLEAN.replace("-137.07", "(137.07)"),
    "exponent": CLEAN.replace("96.3", "9.63E+01"),
    "upper case": lines(HEADINGS.upper(), UNITS.upper(), *DATA).replace("Combination", "COMBINATION"),
    "lower case": lines(HEADINGS.lower(), UNITS.lower(), *DATA),
    "padded": CLEAN.replace(",", " , "),
    "empty rows": lines("", ",,,", HEADINGS, "", UNITS, ",,,,,,,,,,,", DATA[0], "", *DATA[1:], ",,", ""),
    "empty first column": lines(*("," + row for row in CLEAN.splitlines())),
    "footer": lines(CLEAN, "Exported for review"),
    "page break": lines(HEADINGS, UNITS, *DATA[:2], HEADINGS, DATA[2]),
    "units in headings": lines(
        "Story,Beam,UniqueName,OutputCase,CaseType,Station (m),P [kN],V2 kN,V3_kN,T (kN·m),M2 (kNm),M3 kN.m",
        *DATA,
    ),
    "joint forces too": lines(CLEAN, "TABLE: Joint Forces", "Frame,F1,F2,F3,M1,M2,M3", "1,9,9,9,9,9,9"),
    "workbook": workbook("TABLE: Element Forces - Beams\n" + CLEAN),
    "workbook of text": workbook(SPANISH, numbers=False),
    "several sheets": workbook(
        "TABLE: Program Control\nProgramName,Version\nETABS,21",
        lines(HEADINGS, UNITS, *DATA[:2]),
        lines(HEADINGS, UNITS, DATA[2]),
    ),
}


@pytest.mark.parametrize("way", SAVED)
def test_a_way_of_saving_gives_the_clean_forces(read, way):
    file = read(SAVED[way])
    assert [(str(it.reference), it.reference.unique) for it in file.objects] == list(
        zip(EXPECTED, ["12", "13"], strict=True)
    )
    for rows in file.objects:
        np.testing.assert_allclose(rows.values, EXPECTED[str(rows.reference)])
    assert file.objects[0].combinations == ["U1", "U1"]
    assert file.warnings == ()


@pytest.mark.parametrize(
    ("length", "force", "moment", "mm", "newtons", "newton_mm"),
    [
        ("mm", "N", "N-mm", 1, 1, 1),
        ("m", "tonf", "tonf-m", 1000, 9806.65, 9806650),
        ("cm", "Kgf", "Kgf-cm", 10, 9.80665, 98.0665),
        ("ft", "kip", "kip-ft", 304.8, 4448.22, 1355818),
        ("in", "Kip", "Kip-in", 25.4, 4448.22, 112985),
    ],
)
def test_units(read, length, force, moment, mm, newtons, newton_mm):
    units = f"Text,{length},Text,{force},{force},{force},{moment},{moment},{moment}"
    file = read(lines("Frame,Station,OutputCase,P,V2,V3,T,M2,M3", units, "7,1,U,1,1,1,1,1,1"))
    assert file.objects[0].values[0] == pytest.approx([mm, *[newtons] * 3, *[newton_mm] * 3], rel=1e-5)


REFUSED = [
    ("", "is empty"),
    ("Name,Area\nV1,3\n", "no row has the headings"),
    (lines(HEADINGS, UNITS), "row 1: no row under these headings"),
    (lines(HEADINGS, *DATA), "row 1: Station has no unit"),
    (CLEAN.replace("kN-m,kN-m,kN-m", "kN-m,kN-m,"), "row 2: M3 has no unit"),
    (CLEAN.replace("kN-m,kN-m,kN-m", "kN-m,kN-m,kN"), "row 2: 'kN' is not a unit of M3"),
    (CLEAN.replace("kN-m,kN-m,kN-m", "kN/m,kN-m,kN-m"), "row 2: 'kN/m' is not a unit of T"),
    (CLEAN.replace("kN-m,kN-m,kN-m", "ton-ft,kN-m,kN-m"), "row 2: 'ton-ft' is not a unit of T"),
    (CLEAN.replace(",V2,", ",V2 (tonf),"), "row 2: V2 has another unit"),
    (CLEAN.replace("V3", "V2"), "row 1: two columns are called V2"),
    (CLEAN.replace("96.3", "96,3"), "row 3: it has more cells"),
    (CLEAN.replace("96.3", "n/a"), "row 3: V2 is 'n/a', which is not a number"),
    (CLEAN.replace("96.3", "NaN"), "row 3: V2 is 'NaN'"),
    (CLEAN.replace("96.3", "1e999"), "row 3: V2 is '1e999'"),
    (CLEAN.replace("96.3", "9_6"), "row 3: V2 is '9_6'"),
    (CLEAN.replace("96.3", ""), "row 3: V2 is empty"),
    (CLEAN[:-6], "row 5: M2 is empty"),
    (CLEAN.replace("0.25", "-0.25"), "row 3: Station is negative"),
    (CLEAN.replace("VG-2,13", ","), "row 5: it names no member"),
    (SPANISH.replace("96,3", "96.3"), "row 4: M3 is '80,125', which may hold decimals or thousands"),
    ("Frame;V2;M3\n;kN;kN-m\n1;1.250;3\n", "row 3: V2 is '1.250', which may hold decimals or thousands"),
    ("Pier,P,M3\n,kN,kN-m\nP1,1,2\n", "row 1: no column names the members"),
    (CLEAN.replace("Combination", "LinStatic"), "only unfactored load cases \\(U1, U2\\)"),
    (workbook(CLEAN.replace("96.3", "#DIV/0!")), "sheet 'Sheet1', row 3: V2 is empty or holds"),
    (CLEAN.replace("U2,Combination", "U2,Cmbination"), "row 5: the Case Type 'Cmbination'"),
    (workbook(CLEAN)[:900], "not readable as a workbook"),
    (b"\xd0\xcf\x11\xe0" + bytes(600), "not readable as a workbook"),
]


@pytest.mark.parametrize(("content", "message"), REFUSED, ids=[message for _, message in REFUSED])
def test_a_doubtful_table_is_refused_with_row_and_cause(read, content, message):
    with pytest.raises(InputError, match=f"FORCES.CSV.*{message}"):
        read(content)


def test_a_stray_cell_far_away_is_refused(read):
    book = Workbook()
    book.active["A1"], book.active["XFD1000000"] = "P", "x"
    book.save(stream := io.BytesIO())
    with pytest.raises(InputError, match="reaches cell XFD1000000"):
        read(stream.getvalue())


def test_load_cases_are_left_out_and_steps_are_told_apart(read):
    file = read(
        lines(
            "Frame,OutputCase,CaseType,StepType,Station,P,V2,V3,T,M2,M3",
            "Text,Text,Text,Text,m,KN,KN,KN,KN-m,KN-m,KN-m",
            "1,Acabados,LinStatic,,0,1,1,1,1,1,1",
            "1,Sx,LinRespSpec,Max,0,2,2,2,2,2,2",
            "1,SERVICIO 1,Combination,,0,3,3,3,3,3,3",
            "1,ENV,Combination,Max,0,4,4,4,4,4,4",
            "1,ENV,Combination,Min,0,5,5,5,5,5,5",
        )
    )
    assert file.objects[0].combinations == ["ENV Max", "ENV Min"]
    assert file.objects[0].values[:, 1].tolist() == [4000, 5000]
    assert "left out: Acabados, Sx, SERVICIO 1." in said(file)


def test_without_a_case_type_only_plain_loads_are_left_out(read):
    cases = ["Dead", "CARGA VIVA", "EQX Max", "1.2D+1.6L", "DCon3", "E1", "U1"]
    file = read(lines("Frame,Load Case/Combo,V2 (kN)", *(f"1,{case},1" for case in cases)))
    assert file.objects[0].combinations == cases[3:]


def test_an_absent_column_is_unknown_and_not_zero(read):
    file = read(lines("Frame,Combo,Station,V2,M3", ",,,kN,kN-m", "1,U,,5,6"))
    np.testing.assert_equal(file.objects[0].values[0], [np.nan, np.nan, 5e3, np.nan, np.nan, np.nan, 6e6])
    assert "no column for P, V3, T, M2" in said(file)


@settings(derandomize=True, max_examples=150, deadline=None, database=None)
@given(st.sampled_from([CLEAN.encode(), SPANISH.encode("utf-16"), workbook(CLEAN)]), st.data())
def test_a_damaged_table_is_read_or_refused(tmp_path_factory, content, data):
    start = data.draw(st.integers(0, len(content)))
    damaged = (
        content[:start] + data.draw(st.binary(max_size=4)) + content[start + data.draw(st.integers(0, 9)) :]
    )
    path = tmp_path_factory.getbasetemp() / "damaged.csv"
    path.write_bytes(damaged)
    try:
        file = read_forces(path)
    except InputError as error:
        assert "damaged.csv" in str(error)
    else:
        assert not any(np.isinf(rows.values).any() for rows in file.objects)
