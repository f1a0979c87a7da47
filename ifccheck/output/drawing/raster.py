"""Renders a drawing as a PNG. One unit is one pixel."""

import math
import re
from collections.abc import Iterator
from functools import cache, lru_cache
from io import BytesIO
from itertools import pairwise

from PIL import Image, ImageDraw, ImageFont

from ifccheck.output.drawing.shapes import Area, Dots, Drawing, Ink, Label, Path, Placed, Point, Strokes
from ifccheck.output.fonts import font_path, legible, width_of

# Lines are not smoothed, since a palette image encodes several times faster. Text is, through shades
# that go from the paper to each ink.
_SHADES = 6
_FIRST_SHADE = {ink: position * _SHADES for position, ink in enumerate(Ink)}
_INDEX = {ink: first + _SHADES - 1 for ink, first in _FIRST_SHADE.items()}
_PALETTE = [
    round(255 + (channel - 255) * shade / (_SHADES - 1))
    for ink in Ink
    for shade in range(_SHADES)
    for channel in bytes.fromhex(ink)
]
_INKED = [255 * (level > 255 / _SHADES) for level in range(256)]
_WIDEST_WITHOUT_JOINTS = 4
_DASH = 7.0


def as_png(drawing: Drawing) -> bytes:
    image = _blank(drawing)
    image.putpalette(_PALETTE)
    _paint(image, drawing)
    stream = BytesIO()
    image.save(stream, "PNG", compress_level=1)
    return stream.getvalue()


def _blank(drawing: Drawing) -> Image.Image:
    return Image.new("P", (round(drawing.width), round(drawing.height)), _INDEX[Ink.PAPER])


def _paint(image: Image.Image, drawing: Drawing) -> None:
    pen = ImageDraw.Draw(image)
    for shape in drawing.shapes:
        match shape:
            case Strokes():
                _stroke(pen, shape)
            case Area(rings, fill):
                for position, ring in enumerate(rings):
                    pen.polygon(_flat(ring), _INDEX[Ink.PAPER if position else fill])
            case Dots(circles, ink):
                for x, y, radius in circles:
                    pen.ellipse((x - radius, y - radius, x + radius, y + radius), _INDEX[ink])
            case Label():
                letters, mask = _lettering(shape.text, shape.size, shape.bold, shape.ink)
                image.paste(letters, (round(shape.left) - 1, round(shape.y - shape.size)), mask)
            case Placed(inner, x, y):
                inset = _blank(inner)
                _paint(inset, inner)
                image.paste(inset, (round(x), round(y)))


def _flat(path: Path) -> list[float]:
    return [coordinate for point in path for coordinate in point]


def _stroke(pen: ImageDraw.ImageDraw, strokes: Strokes) -> None:
    width, ink = max(1, round(strokes.width)), _INDEX[strokes.ink]
    radius = (width - 1) / 2
    for path in _dashes(strokes) if strokes.dashed else strokes.paths:
        pen.line(_flat(path), ink, width)
        if width > _WIDEST_WITHOUT_JOINTS:
            for x, y in path[1:-1]:
                pen.ellipse((x - radius, y - radius, x + radius, y + radius), ink)


def _dashes(strokes: Strokes) -> Iterator[list[Point]]:
    for path in strokes.paths:
        for (x0, y0), (x1, y1) in pairwise(path):
            steps = 2 * math.ceil(math.hypot(x1 - x0, y1 - y0) / _DASH / 2) + 1
            for step in range(0, steps, 2):
                yield [(x0 + (x1 - x0) * at / steps, y0 + (y1 - y0) * at / steps) for at in (step, step + 1)]


@cache
def _font(size: float, bold: bool) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(font_path(bold), size, layout_engine=ImageFont.Layout.BASIC)


@lru_cache(maxsize=2000)
def _coverage(words: str, size: float, bold: bool) -> Image.Image:
    """Lines are put together from cached words, and words from glyphs, since FreeType is slow."""
    coverage = Image.new("L", (round(width_of(words, size, bold) + size), round(1.35 * size)))
    if len(words) <= 1:
        ImageDraw.Draw(coverage).text((2, round(size)), words, 255, _font(size, bold), anchor="ls")
        return coverage
    x = 0.0
    for part in re.split("( )", words) if " " in words else words:
        if part.strip():
            coverage.paste(255, (round(x), 0), _coverage(part, size, bold))
        x += width_of(part, size, bold)
    return coverage


@lru_cache(maxsize=500)
def _lettering(words: str, size: float, bold: bool, ink: Ink) -> tuple[Image.Image, Image.Image]:
    """A line of text in palette indices, and its mask."""
    # Set at twice the size, since whole pixels would space the letters unevenly.
    coverage = _coverage(legible(words), 2 * size, bold).reduce(2)
    shades = coverage.point(_shade_table(ink))
    letters = Image.frombytes("P", shades.size, shades.tobytes())
    return letters, coverage.point(_INKED, "1")


@cache
def _shade_table(ink: Ink) -> list[int]:
    return [_FIRST_SHADE[ink] + round(level / 255 * (_SHADES - 1)) for level in range(256)]
