"""Files that cannot be used get one message, which names the file and the cause."""

import re
import zipfile

import pytest

import ifccheck
from ifccheck.ifc import limits
from tests.support.sketching import END, Sketch, caged_beam, inspected, text_of, zipped

CLEAN = text_of(caged_beam())
UNIT = "IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.)"


def with_record(record):
    return CLEAN.replace(END, f"#9000={record};\n{END}")


def with_flag_set(archive):
    at = archive.index(b"PK\1\2") + 8
    return archive[:at] + bytes([archive[at] | 1]) + archive[at + 1 :]


REFUSED = {
    "empty": (b"", "is empty"),
    "a mark only": (b"\xef\xbb\xbf\r\n", "is empty"),
    "a web page": ("<!DOCTYPE html><html></html>", "not an IFC file"),
    "bytes": (bytes(range(256)) * 4, "not an IFC file"),
    "a Revit project": (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600), "not an IFC file"),
    "a pointer": ("version https://git-lfs.github.com/spec/v1\noid sha256:0\n", "Git LFS"),
    "ifcXML": ('<?xml version="1.0"?>\n<ifcXML><header/></ifcXML>', "ifcXML"),
    "zipped ifcXML": (zipped({"a.ifcXML": "<ex:iso_10303_28/>"}), "ifcXML"),
    "cut in the header": (CLEAN[:60], "truncated"),
    "cut between records": (CLEAN[: CLEAN.index("#60=")], "truncated"),
    "cut in a text": (CLEAN[: CLEAN.index("VG-1") + 2], "truncated"),
    "cut and padded": (CLEAN[: CLEAN.index("#60=")] + "\0" * 999, "truncated"),
    "a block of zeros": (CLEAN[:2000] + "\0" * 512 + CLEAN[2512:], "zero bytes"),
    "two files in one": (CLEAN + CLEAN, "more IFC data follows"),
    "no records": (CLEAN[: CLEAN.index("#1=")] + END, "no IfcProject"),
    "no schema": (re.sub("FILE_SCHEMA.*", "", CLEAN), "names no schema"),
    "a mechanical part": (
        CLEAN.replace("'IFC4'", "'AUTOMOTIVE_DESIGN'"),
        "'AUTOMOTIVE_DESIGN' is not supported",
    ),
    "an old schema": (CLEAN.replace("'IFC4'", "'IFC2X2_FINAL'"), "'IFC2X2_FINAL' is not supported"),
    "no length unit": (
        CLEAN.replace(".LENGTHUNIT.,.MILLI.,.METRE.", ".TIMEUNIT.,$,.SECOND."),
        "no length unit",
    ),
    "a misspelt prefix": (CLEAN.replace(".MILLI.", ".MILI."), "length unit"),
    "a unit defined by itself": (
        with_record(
            f"IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(2.),{re.search(r'(#[0-9]+)=IFCSIUNIT', CLEAN)[1]})"
        ).replace(UNIT, "IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'x',#9000)"),
        "length unit",
    ),
    "a lone apostrophe": (CLEAN.replace("'VG-1'", "'f'c 28'"), r"line \d+ .*apostrophe"),
    "an open comment": (CLEAN.replace("#60=", "/* #60="), "comment is not closed"),
    "an open bracket": (CLEAN.replace("IFCBEAM(", "IFCBEAM(("), "brackets do not match"),
    "a bracket in a class": (CLEAN.replace("IFCBEAM(", "IFCB(AM("), "brackets do not match"),
    "a number used twice": (CLEAN.replace("#60=", "#59="), "two records have the number #59"),
    "text among coordinates": (with_record("IFCCARTESIANPOINT((1.,'9',3.))"), "value of the wrong type"),
    "a number with two points": (
        with_record("IFCCARTESIANPOINT((1.2.5,3.))"),
        "#9000.*'1.2.5' is not a valid",
    ),
    "a cut archive": (zipped({"a.ifc": CLEAN})[:-40], "archive is damaged"),
    "an archive of notes": (zipped({"a.txt": CLEAN}), "holds no .ifc"),
    "an archive in an archive": (zipped({"a.ifczip": zipped({"a.ifc": CLEAN})}), "another archive"),
    "a locked archive": (with_flag_set(zipped({"a.ifc": CLEAN})), "password"),
    "one cut model in an archive": (zipped({"a.ifc": CLEAN, "b.ifc": CLEAN[:999]}), "b.ifc: .*truncated"),
}


@pytest.mark.parametrize("case", REFUSED)
def test_the_message_names_the_file_and_the_cause(case):
    content, cause = REFUSED[case]
    with pytest.raises(ifccheck.InputError, match=f"model.ifc.*{cause}"):
        inspected(content)


@pytest.mark.parametrize(("name", "cause"), [("absent.ifc", "does not exist"), ("", "is a folder")])
def test_a_path_that_is_no_file(tmp_path, name, cause):
    with pytest.raises(ifccheck.InputError, match=cause):
        ifccheck.inspect(tmp_path / name)


@pytest.mark.parametrize(
    ("limit", "value", "content"),
    [
        ("MAX_BYTES", len(CLEAN), CLEAN),
        ("MAX_BYTES", 2 * len(CLEAN), zipped({"a.ifc": CLEAN, "b.ifc": CLEAN})),
        ("MAX_MODELS", 2, zipped({"a.ifc": CLEAN, "b.ifc": CLEAN})),
        ("MAX_SOLIDS", 10, CLEAN),
    ],
    ids=["file", "archive", "models", "bars"],
)
def test_a_file_on_a_limit_is_read_and_one_past_it_refused(monkeypatch, limit, value, content):
    monkeypatch.setattr(limits, limit, value)
    assert inspected(content).members
    monkeypatch.setattr(limits, limit, value - 1)
    with pytest.raises(ifccheck.InputError, match="limit"):
        inspected(content)


def test_an_archive_is_refused_on_its_declared_size_before_it_is_unpacked(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.ifczip", "w") as archive:
        archive.writestr("a.ifc", CLEAN)
        archive.getinfo("a.ifc").file_size = 3 * 1024**3
    with pytest.raises(ifccheck.InputError, match="3,072 MB of IFC text is over the limit of 2,048 MB"):
        ifccheck.inspect(tmp_path / "a.ifczip")


@pytest.mark.parametrize("ifc_class", ["IfcReinforcingBar", "IfcBeam"])
def test_mapped_items_that_double_forty_times_are_counted_and_not_made(ifc_class):
    s = Sketch()
    item = s.rod()
    for _ in range(40):
        source = s.map(item, item)
        item = s.mapped(source)
    with pytest.raises(ifccheck.InputError, match="limit of 2,000,000"):
        inspected(s.bar(item, ifc_class=ifc_class))


def test_copies_of_a_long_curve_are_counted_before_they_are_made():
    s = Sketch()
    item = s.disk(s.indexed([(k, k % 2, 0) for k in range(8000)]))
    for _ in range(13):
        item = s.mapped(s.map(item, item))
    with pytest.raises(ifccheck.InputError, match="limit of 50,000,000 points"):
        inspected(s.bar(item))
