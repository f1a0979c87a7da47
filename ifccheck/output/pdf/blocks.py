"""Text and tables as small drawings, which stack down a page. Nothing here reads markup."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate

from reportlab.lib.pagesizes import LETTER

from ifccheck.output.drawing.shapes import Align, Area, Drawing, Ink, Label, Placed, Strokes, ring_of
from ifccheck.output.fonts import wrapped

PAGE_WIDTH, PAGE_HEIGHT = LETTER
MARGIN = 50.0
WIDTH = PAGE_WIDTH - 2 * MARGIN
_LEADING = 1.27
_PAD = 3.0
# A row that is taller goes on in another block, so that it can cross a page.
_MOST_LINES_IN_BLOCK = 24


@dataclass(frozen=True, slots=True)
class Words:
    text: str
    size: float = 8.5
    ink: Ink = Ink.BLACK
    bold: bool = False
    align: Align = Align.LEFT


Cell = str | Words | Sequence[Words]


def _lines(cell: Cell, width: float) -> list[tuple[str, Words]]:
    parts = [Words(cell)] if isinstance(cell, str) else [cell] if isinstance(cell, Words) else cell
    return [(line, part) for part in parts for line in wrapped(part.text, width, part.size, part.bold)]


def _set(
    drawing: Drawing, lines: Iterable[tuple[str, Words]], left: float, top: float, width: float
) -> float:
    """Returns the y of their foot."""
    for line, style in lines:
        x = left + style.align.value * width
        drawing.add(Label(line, x, top + 0.95 * style.size, style.size, style.ink, style.bold, style.align))
        top += _LEADING * style.size
    return top


def gap(height: float) -> Drawing:
    return Drawing(WIDTH, height)


def rule(ink: Ink = Ink.LIGHT, thickness: float = 0.4) -> Drawing:
    return Drawing(WIDTH, 0, [Strokes([[(0, 0), (WIDTH, 0)]], ink, thickness)])


def paragraph(cell: Cell, after: float = 4.0) -> Iterator[Drawing]:
    for line in _lines(cell, WIDTH):
        drawing = Drawing(WIDTH, 0)
        drawing.height = _set(drawing, [line], 0, 0, WIDTH)
        yield drawing
    yield gap(after)


def row(
    cells: Sequence[Cell | Drawing], widths: Sequence[float], fill: Ink | None = None, tight: bool = False
) -> list[Drawing]:
    """One row of a table, with a rule under it. A width of 0 takes what the others leave."""
    pad = 0.9 if tight else _PAD - 0.5
    widths = [width or WIDTH - sum(widths) for width in widths]
    columns = [
        [] if isinstance(cell, Drawing) else _lines(cell, width - 2 * _PAD)
        for cell, width in zip(cells, widths, strict=True)
    ]
    blocks = []
    for first in range(0, max(1, *map(len, columns)), _MOST_LINES_IN_BLOCK):
        block = Drawing(WIDTH, 0)
        for lines, left, width in zip(columns, accumulate(widths, initial=0.0), widths, strict=False):
            part = lines[first : first + _MOST_LINES_IN_BLOCK]
            foot = _set(block, part, left + _PAD, 0 if first else pad, width - 2 * _PAD)
            block.height = max(block.height, foot)
        blocks.append(block)
    for cell, left in zip(cells, accumulate(widths, initial=0.0), strict=False):
        if isinstance(cell, Drawing):
            blocks[0].add(Placed(cell, left, 2))
            blocks[0].height = max(blocks[0].height, cell.height)
    blocks[-1].height += pad
    for block in blocks if fill else ():
        block.shapes.insert(0, Area([ring_of((0, 0, WIDTH, block.height))], fill or Ink.PAPER))
    blocks[-1].add(Placed(rule(Ink.CONCRETE if tight else Ink.LIGHT), 0, blocks[-1].height))
    return blocks


def stacked(blocks: Iterable[Drawing]) -> Drawing:
    """As one block, which no page break splits."""
    stack = Drawing(WIDTH, 0)
    for block in blocks:
        stack.add(Placed(block, 0, stack.height))
        stack.height += block.height
    return stack
