import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from reportlab.pdfbase.pdfmetrics import stringWidth

from ifccheck.output.drawing.vector import font_name
from ifccheck.output.fonts import fitted, legible, wrapped
from ifccheck.output.wording import catalogue


def test_the_font_has_the_letters_and_signs_that_reports_need():
    needed = "áéíóúüñÑ¿¡ φρΣαβθ Жяё ≤ ≥ √ Ø ² · × ℓ ° ✓ ◊ ☐"

    assert legible(needed) == needed


def test_every_sentence_of_the_catalogue_can_be_set():
    sentences = (sentence for entry in catalogue().values() for sentence in entry.values())

    assert [sentence for sentence in sentences if "[U+" in legible(sentence)] == []


@pytest.mark.parametrize(
    ("given_text", "shown"),
    [
        ("∛x", "³√x"),
        ("梁", "[U+6881]"),
        ("a\x00b", "a[U+0000]b"),
        ("a\nb", "a b"),
        ("n\u0303", "ñ"),
        ("Ａ", "A"),
    ],
)
def test_a_character_without_a_glyph_shows_as_something(given_text, shown):
    assert legible(given_text) == shown


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.text(max_size=200), st.integers(80, 300), st.booleans())
def test_lines_fit_their_width_and_wrapping_loses_nothing(words, width, bold):
    lines = wrapped(words, width, 9, bold)

    assert "".join(lines).replace(" ", "") == legible(words).replace(" ", "")
    for line in (*lines, legible(fitted(words, width, 9, bold))):
        assert stringWidth(line, font_name(bold), 9) <= width + 0.01
