"""A picture that cannot be drawn must not cost the whole report."""

from collections.abc import Callable

from shapely.errors import ShapelyError

from ifccheck.output.drawing.shapes import Align, Drawing, Ink, Label
from ifccheck.output.fonts import fitted
from ifccheck.output.wording import Wording

_OF_BAD_GEOMETRY = (ShapelyError, ValueError, ArithmeticError, IndexError)


def or_notice(
    draw: Callable[[], Drawing], width: float, height: float, say: Wording, size: float = 7.5
) -> Drawing:
    """The drawing, or else a blank of that width and height which says that it is missing."""
    try:
        return draw()
    except _OF_BAD_GEOMETRY:
        words = fitted(say("drawing.failed"), width, size)
        return Drawing(
            width, height, [Label(words, width / 2, height / 2, size, Ink.GREY, align=Align.CENTRE)]
        )
