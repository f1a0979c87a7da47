"""However a file was saved, it gives the clean file's result."""

import codecs
import hashlib
import re
from functools import cache

import pytest

import ifccheck
from ifccheck.decoding import decode_text
from sample_models.step import string
from tests.support.sketching import END, Sketch, caged_beam, inspected, read, saved, text_of, zipped

NAME = "Viga Ñandú Ø"
CLEAN = text_of(caged_beam(NAME))
RAW = re.sub(r"\\X2\\(\w{4})\\X0\\", lambda found: chr(int(found[1], 16)), CLEAN)


def with_library(scene):
    sketch = Sketch(scene)
    sketch.add("IFCPROJECTLIBRARY('1111111111111111111111',$,'Library',$,$,$,$,$,$)")
    return str(sketch)


def in_data(change):
    head, data = CLEAN.removesuffix(END).split("DATA;\n")
    return f"{head}DATA;\n{change(data)}{END}"


def outside_text(change):
    return in_data(lambda data: re.sub(r"'[^']*'|([^']+)", lambda m: change(m[1]) if m[1] else m[0], data))


def wrapped(data):
    return re.sub(r"(.{72})", "\\1\r\n", data)


WAYS = {
    "UTF-8": RAW.encode(),
    "UTF-8 with a mark": RAW.encode("utf-8-sig"),
    "UTF-16": RAW.encode("utf-16"),
    "UTF-16 big-endian": codecs.BOM_UTF16_BE + RAW.encode("utf-16-be"),
    "UTF-16 without a mark": RAW.encode("utf-16-le"),
    "UTF-32": RAW.encode("utf-32"),
    "Windows-1252": RAW.encode("cp1252"),
    "mixed encodings": RAW.encode().replace("Ñ".encode(), b"\xd1"),
    "X escapes": re.sub(r"[^ -~\n]", lambda m: f"\\X\\{ord(m[0]):02x}", RAW),
    "S escapes": re.sub(r"[^ -~\n]", lambda m: f"\\S\\{chr(ord(m[0]) - 128)}", RAW),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "no line ends": CLEAN.replace("\n", ""),
    "wrapped at a column": in_data(wrapped),
    "wrapped inside an escape": CLEAN.replace("00D1", "00\r\nD1"),
    "blank lines round it": f"\n\n{CLEAN}\n\n",
    "an end-of-file mark and padding": CLEAN + "\x1a\0\0\0",
    "a doubled first line": "ISO-10303-21;\n" + CLEAN,
    "a comment first": "/* it's from C:\\obra\\año */\n" + CLEAN,
    "comments in the header": CLEAN.replace("FILE_SCHEMA((", "FILE_SCHEMA ( /* identifiers */ ("),
    "another schema in a comment": CLEAN.replace("HEADER;", "HEADER;/* FILE_SCHEMA(('IFC2X3')); */"),
    "comments between records": in_data(lambda data: data.replace(";\n", "; /* it's #1=(; */\n")),
    "spaces": outside_text(lambda data: data.replace("=", " = ").replace(",", " ,\t")),
    "records in reverse": in_data(lambda data: "".join(data.splitlines(keepends=True)[::-1])),
    "classes in mixed case": CLEAN.replace("IFCBEAM(", "IfcBeam(").replace("IFCLINEINDEX", "IfcLineIndex"),
    "whole numbers without a point": outside_text(lambda data: re.sub(r"(\d)\.(?=[,)])", r"\1", data)),
    "exponents": outside_text(lambda data: re.sub(r"\d+\.\d*", lambda m: f"{float(m[0]):.10e}", data)),
    "exponents without a point": outside_text(lambda data: re.sub(r"(\d)\.(?=[,)])", r"\g<1>0E-1", data)),
    "no zero before the point": outside_text(lambda data: re.sub(r"(?<!\d)0(\.\d)", r"\1", data)),
    "a path with backslashes": CLEAN.replace("FILE_NAME('", "FILE_NAME('C:\\Obra\\X1\\Sur\\"),
    "a short header": re.sub(r"FILE_NAME\(.*", "FILE_NAME('a','',(),(),$,$,$);", CLEAN),
    "an apostrophe in the header": CLEAN.replace("FILE_NAME('", "FILE_NAME('D'Acosta "),
    "a lower-case schema": CLEAN.replace("'IFC4'", "'ifc4'"),
    "an addendum in the schema": CLEAN.replace("'IFC4'", "'IFC4_ADD2'"),
    "a project library": with_library(caged_beam(NAME)),
    "zipped": zipped({"obra/MODELO.IFC": RAW.encode("utf-8-sig"), "notes.txt": "notes"}),
    "zipped on macOS": zipped({"__MACOSX/._a.ifc": b"\0\5\x16\7", "._a.ifc": b"\0", "a.ifc": CLEAN}),
}


def measures(inspection):
    return inspection.members, inspection.bars, inspection.unreadable


@cache
def clean():
    inspection = inspected(CLEAN)
    (beam,) = inspection.members
    assert (beam.name, beam.b_mm, beam.h_mm, beam.stirrups.count, beam.bar_count) == (NAME, 300, 500, 6, 10)
    return measures(inspection)


@pytest.mark.parametrize("way", WAYS)
def test_each_way_of_saving_gives_the_clean_result(way):
    inspection = inspected(WAYS[way])
    assert WAYS[way] != CLEAN
    assert measures(inspection) == clean()
    assert not [warning for warning in inspection.warnings if "was read as IFC4" not in warning]


@pytest.mark.parametrize("name", ["MODELO.IFC", "diseño nº 1.ifc", "model.ifczip", "model.txt", "model"])
def test_the_content_decides_and_not_the_name(name):
    assert measures(inspected(CLEAN, name)) == clean()


def test_field_fault_18_a_marked_file_opens_and_is_hashed_as_it_was_saved():
    data = codecs.BOM_UTF8 + CLEAN.encode()
    model = read(data)
    assert (len(model.centre_lines), model.header.sha256) == (10, hashlib.sha256(data).hexdigest())


@pytest.mark.parametrize("schema", ["IFC4X3", "IFC4X3_ADD1", "IFC4X3_TC1", "IFC4X3_RC4", "IFC4X1", "IFC4X2"])
def test_field_fault_19_a_variant_of_the_schema_is_read_and_the_substitution_reported(schema):
    text = text_of(caged_beam(NAME), schema="IFC4X3_ADD2").replace("IFC4X3_ADD2", schema)
    inspection = inspected(text.replace("IFCBEAM(", "IFCBEAMSTANDARDCASE("))
    assert measures(inspection) == clean()
    assert inspection.warnings == (f"model.ifc: the schema {schema} was read as IFC4X3_ADD2.",)


def test_a_project_library_does_not_change_the_unit_of_what_the_kernel_meshes():
    scene = caged_beam()
    scene.slab("L-1", [(0, 0), (900, 0), (900, 900), (0, 900)], 0, 150, openings=[[(9, 9), (99, 9), (9, 99)]])
    ((vertices, _),) = read(with_library(scene)).bodies[1].shells
    assert vertices.max(axis=0) - vertices.min(axis=0) == pytest.approx([900, 900, 150])


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ('Ø½"', "cp1252"),
        ("Ø\xa012 “Nº 3”", "cp1252"),
        ("Балка φ12 梁 🙂", "utf-8"),
        ("a\\b 'c' /* d */", "ascii"),
    ],
)
def test_a_name_is_kept_whole(name, encoding):
    written = string(name) if encoding == "ascii" else f"'{name}'"
    text = text_of(caged_beam()).replace("'VG-1'", written)
    assert read(text.encode(encoding)).bodies[0].element.name == name


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_text_is_decoded_as_notepad_saves_it(encoding):
    assert decode_text(f'name = "{NAME}"\r\n'.encode(encoding)) == f'name = "{NAME}"\r\n'


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_project_file_and_a_profile_may_come_from_notepad(tmp_path, encoding):
    project = f'mapping = "oficina.toml"\r\n[[members]]\r\nmatch = {{ name = "{NAME}" }}\r\nfc = 35\r\n'
    profile = '[[elements]]\r\nclasses = ["IfcBeam"]\r\nnames = ["ñandú"]\r\nkind = "footing"\r\n'
    (tmp_path / "project.toml").write_bytes(project.encode(encoding))
    (tmp_path / "oficina.toml").write_bytes(profile.encode(encoding))
    with saved(CLEAN) as path:
        (member,) = ifccheck.inspect(path, config=tmp_path / "project.toml").members
    assert (member.kind, member.fc_mpa) == ("footing", 35)


@pytest.mark.parametrize("in_one_archive", [False, True])
@pytest.mark.parametrize(
    ("concrete", "bars"),
    [(("IFC2X3", "m"), ("IFC4X3_ADD2", "mm")), (("IFC4", "foot"), ("IFC2X3", "cm"))],
)
def test_files_with_their_own_schema_and_unit_are_one_building(tmp_path, in_one_archive, concrete, bars):
    entries = {
        f"{only}.ifc": text_of(caged_beam(NAME), only=only, schema=schema, unit=unit)
        for only, (schema, unit) in {"concrete": concrete, "bars": bars}.items()
    }
    files = (
        {"both.ifczip": zipped(entries)} if in_one_archive else {n: t.encode() for n, t in entries.items()}
    )
    for name, content in files.items():
        (tmp_path / name).write_bytes(content)
    inspection = ifccheck.inspect(*(tmp_path / name for name in files))
    assert measures(inspection) == clean()
    assert {file.ifc_schema for file in inspection.files} == {concrete[0], bars[0]}
