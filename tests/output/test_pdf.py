import hashlib
import re

import pypdf
import pytest
import shapely

from ifccheck.output.drawing.wires import Wires
from ifccheck.output.pdf import findings
from sample_models import Scene
from tests.support.reports import RULES, add_beam, one_beam, pages_of, topics_of, written

PROJECT = """[project]
name = "Edificio Ñandú"
applicant = "Constructora <Uno> & Cía"
reviewer = "Ing. Жанна Φ."
revision = "Rev. B"
"""


def pdf_of(scene, folder, **options):
    written(scene, folder, ["pdf", "bcf", "json"], **options)
    return folder / "report.pdf"


def text_of(scene, folder, **options):
    return " ".join(pages_of(pdf_of(scene, folder, **options)))


def test_the_cover_is_fit_to_sign(tmp_path):
    cover = pages_of(pdf_of(one_beam(), tmp_path, config=PROJECT))[0]

    digest = hashlib.sha256((tmp_path / "model.ifc").read_bytes()).hexdigest()
    for part in ("Edificio Ñandú", "Constructora <Uno> & Cía", "Ing. Жанна Φ.", "Rev. B", "Fails", digest):
        assert part in cover
    for part in ("NSR-10 has replaced NSR-98", "does not replace it", "Signature", "Professional licence"):
        assert part in cover


def test_spanish_under_the_current_code(tmp_path):
    text = text_of(one_beam(), tmp_path, lang="es", code="nsr-10")

    for part in (
        "No cumple",
        "Matrícula profesional",
        "Página 1 de",
        "Sección en",
        "Para corregir",
        "C.11.4.5",
    ):
        assert part in text
    assert "NSR-98" not in text
    assert "[U+" not in text


def test_contents_bookmarks_and_page_numbers_agree(tmp_path):
    path = pdf_of(one_beam(), tmp_path, select=RULES)
    reader, pages = pypdf.PdfReader(path), pages_of(path)
    chapters = {
        mark.title: reader.get_destination_page_number(mark) for mark in reader.outline if "/Title" in mark
    }

    assert all(f"Page {number} of {len(pages)}" in page for number, page in enumerate(pages, 1))
    assert list(chapters)[2:5] == ["Results by rule", "Plans", "Findings"]
    for title, position in list(chapters.items())[2:]:
        assert title in pages[position]
        assert f"{title} {position + 1}" in pages[1]
    links = [link.get_object()["/Dest"][0] for link in reader.pages[1]["/Annots"]]
    assert {reader.get_page_number(page.get_object()) for page in links} >= set(list(chapters.values())[2:])


def test_an_entry_has_the_bcf_number_the_figures_and_vector_drawings(tmp_path):
    path = pdf_of(one_beam(), tmp_path, select=RULES)
    (topic,) = (topic for topic in topics_of(tmp_path / "issues.bcf") if "VG-1" in topic["Title"])
    (page,) = (page for page in pages_of(path) if f"#{topic['Index']} Beam VG-1" in page)

    # d = 500 - 40 - 9.5 - 15.9 / 2 = 442.55 mm.
    for part in (
        "Elevation",
        "Section at 2.20 m · 4 No. 5",
        "400 mm > limit 221.3 mm",
        "C.11.5.4",
        "To mend",
    ):
        assert part in page
    assert not any(page.images for page in pypdf.PdfReader(path).pages)


def test_members_share_an_entry_by_their_geometry_and_not_their_name(tmp_path):
    scene = one_beam("VG-1")
    add_beam(scene, "VG-2", y=4000)
    add_beam(scene, "VG-1", y=8000).bar(y=0, z=0, start=0, end=5000, size=4)
    text = text_of(scene, tmp_path)

    assert text.count("To mend") == 2
    assert re.search(r"same geometry and findings in 1 more: #\d VG-2", text)


def test_what_was_not_checked_does_not_look_passed(tmp_path):
    text = text_of(one_beam(gaps=()), tmp_path, select=RULES)

    assert "Incomplete" in text
    assert "✓ VG-1" in text
    assert len(re.findall(r"☐ #\d C", text)) == 2
    assert re.search(r"None of this has passed.*no reinforcement.*#1 C", text)


def test_entries_beyond_the_limit_are_listed_without_drawings(tmp_path, monkeypatch):
    monkeypatch.setattr(findings, "MOST_DRAWN", 1)
    scene = Scene()
    for position in range(3):
        add_beam(scene, f"VG-{position}", y=4000 * position, gaps=[(1000, 1300 + 100 * position)])
    text = text_of(scene, tmp_path)

    assert text.count("To mend") == 1
    assert all(f"{gap} mm > limit" in text for gap in (300, 400, 500))


def test_changes_and_waivers_are_listed(tmp_path):
    scene = one_beam("VG-1")
    add_beam(scene, "VG-2", y=4000)
    pdf_of(scene, tmp_path / "a")
    scene = one_beam("VG-1", gaps=())
    add_beam(scene, "VG-2", y=4000)
    waiver = '[[waivers]]\nrule = "stirrup-spacing"\nmatch = { name = "VG-2" }\nreason = "Calculation 14"\n'
    text = text_of(scene, tmp_path / "b", config=waiver, baseline=tmp_path / "a/results.json")

    assert "New: 0 · Persisting: 1 · Resolved: 1" in text
    assert re.search(r"do not count towards the verdict.*Calculation 14 #1 VG-2", text)


@pytest.mark.parametrize("name", ["<b>V&amp;G</b> \\(1) \x07 梁", "W" * 5000], ids=["markup", "long"])
def test_names_stay_text_and_on_the_page(tmp_path, name):
    scene = Scene(name=name)
    scene.storey(name, 0)
    add_beam(scene, name)
    path = pdf_of(scene, tmp_path)
    text = " ".join(pages_of(path))

    assert ("WW…WW" if len(name) > 100 else "<b>V&amp;G</b> \\(1) [U+0007] [U+6881]") in text
    # No line of the widest letter may be longer than the 512 points between the margins.
    assert max(map(len, re.findall("W*", text))) * 0.78 * 6.3 < 512


def test_the_same_inputs_give_the_same_bytes(tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    first, second = (pdf_of(one_beam(), tmp_path / name) for name in "ab")

    assert first.read_bytes() == second.read_bytes()
    assert pypdf.PdfReader(first).metadata.creation_date.timestamp() == 1700000000


def test_the_cover_names_the_main_findings_and_what_was_switched_off(tmp_path):
    scene = one_beam("VG-1")
    for position in range(2, 5):
        add_beam(scene, f"VG-{position}", y=4000 * position)
    cover = pages_of(pdf_of(scene, tmp_path))[0]

    assert "Stirrup spacing × fails #1–#4" in cover
    assert "Rules that were switched off" in cover


def test_a_member_far_away_does_not_shrink_the_plan(tmp_path):
    scene = one_beam("VG-1")
    add_beam(scene, "VG-2", y=3_000_000)
    (page,) = (page for page in pages_of(pdf_of(scene, tmp_path)) if "empty stretch that is left out" in page)

    assert re.search(r"\b[125] m\b", page)


def test_a_picture_that_cannot_be_drawn_leaves_the_finding(tmp_path, monkeypatch):
    def refuse(*_):
        raise shapely.errors.GEOSException("TopologyException")

    monkeypatch.setattr(Wires, "chains", refuse)
    text = text_of(one_beam(), tmp_path)

    assert "This could not be drawn" in text
    assert "400 mm, above the maximum" in text
    assert topics_of(tmp_path / "issues.bcf")[0].pixels().std() > 0


def test_findings_that_differ_only_in_their_place_share_a_row(tmp_path):
    text = text_of(one_beam(gaps=[(1000, 1400), (3000, 3400), (4000, 4500)]), tmp_path)

    assert text.count("is 400 mm, above") == text.count("is 500 mm, above") == 1
    assert re.search(r"From 1.00 to 1.40 m from the start. The same again at [bc]. From 3.00 to 3.40 m", text)
