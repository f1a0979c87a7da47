import io
import itertools

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from reportlab.pdfgen.canvas import Canvas

from ifccheck.geometry.arrays import lengths_of
from ifccheck.output.drawing.bodies import edges_of, prism
from ifccheck.output.drawing.gather import key_of
from ifccheck.output.drawing.placing import Room
from ifccheck.output.drawing.shapes import Drawing, Ink, Strokes
from ifccheck.output.drawing.vector import paint
from ifccheck.output.drawing.wires import Wires
from ifccheck.output.phrases import runs_of

POINTS = st.tuples(st.integers(-20, 20), st.integers(-20, 20))


@settings(derandomize=True, max_examples=80, deadline=None)
@given(POINTS, POINTS)
def test_clipping_agrees_with_shapely(start, end):
    wires = Wires.of([np.array([(*start, 0), (*end, 0)], dtype=float)])
    clipped = wires.within(np.array([-7.5, -5.5, -1]), np.array([7.5, 5.5, 1]))

    expected = shapely.LineString([start, end]).intersection(shapely.box(-7.5, -5.5, 7.5, 5.5)).length
    assert lengths_of(clipped.steps).sum() == pytest.approx(expected, abs=1e-6)


def test_a_bar_that_leaves_the_window_and_returns_is_two_paths():
    hairpin = np.array([[0, 0, 0], [5, 0, 0], [20, 0, 0], [20, 4, 0], [0, 4, 0]], dtype=float)
    paths, _ = Wires.of([hairpin]).within(np.full(3, -10.0), np.full(3, 10.0)).chains(0.1)

    assert paths == [[[0, 0], [10, 0]], [[10, 4], [0, 4]]]


def test_a_hollow_prism_has_only_its_real_edges():
    tube = shapely.box(0, 0, 400, 600) - shapely.box(100, 100, 300, 500)
    edges = edges_of(prism(tube, 0, 3000))

    assert len(edges) == 24
    assert lengths_of(edges[:, 1] - edges[:, 0]).sum() == pytest.approx(8 * 3000 + 2 * (2000 + 1200))


def test_labels_around_one_point_never_overlap_or_leave_the_bounds():
    room = Room((0, 0, 200, 100))
    claimed = [room.claim(room.around((190, 50), 40, 10, range(0, 100, 7))) for _ in range(60)]
    boxes = [shapely.box(*rect) for rect in claimed if rect]

    assert 5 < len(boxes) < 60
    assert all(shapely.box(0, 0, 200, 100).covers(box) for box in boxes)
    assert all(a.intersection(b).area == 0 for a, b in itertools.combinations(boxes, 2))


def test_keys_go_on_past_z():
    assert [key_of(position) for position in (0, 25, 26, 27, 702)] == ["a", "z", "aa", "ab", "aaa"]


def test_a_path_of_one_point_is_still_valid_in_a_pdf():
    canvas = Canvas(io.BytesIO())
    paint(canvas, Drawing(10, 10, [Strokes([[(1, 2)]], Ink.RED, 1)]), 0, 10)

    assert "1.00 8.00 m 1.00 8.00 l S" in canvas.getCurrentPageContent()


def test_numbers_in_a_row_are_given_as_a_range():
    assert runs_of([9, 1, 2, 3, 5, 6, 3]) == "#1–#3, #5, #6, #9"
