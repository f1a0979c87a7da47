"""Fills pages with blocks in one pass, and notes where each heading falls."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ifccheck.output.drawing.shapes import Align, Drawing, Ink, Placed
from ifccheck.output.pdf.blocks import PAGE_HEIGHT, WIDTH, Cell, Words, gap, paragraph, row, rule, stacked
from ifccheck.output.wording import Wording

TOP = 58.0
HEIGHT = PAGE_HEIGHT - TOP - 54.0


@dataclass(frozen=True, slots=True)
class Bookmark:
    title: str
    level: int
    page: int
    """Its position in the flow."""
    y: float


@dataclass(frozen=True, slots=True)
class Column:
    title: str
    width: float = 0.0
    align: Align = Align.LEFT


class Flow:
    def __init__(self) -> None:
        self.pages = [Drawing(WIDTH, 0)]
        self.bookmarks: list[Bookmark] = []
        self._headings: list[tuple[str, int, Drawing]] = []

    def new_page(self) -> None:
        if self.pages[-1].height:
            self.pages.append(Drawing(WIDTH, 0))

    def heading(self, title: str, level: int) -> None:
        """A chapter at level 0, a section at 1, and a bookmark alone at 2. It stays with the next block."""
        blocks = [gap(0)]
        if level == 0:
            blocks = [gap(14), *paragraph(Words(title, 14, Ink.BLUE, True), 2), rule(Ink.BLUE, 0.8), gap(7)]
        elif level == 1:
            blocks = [gap(7), *paragraph(Words(title, 11, Ink.BLUE, True))]
        self._headings.append((title, level, stacked(blocks)))

    def add(self, blocks: Iterable[Drawing], carried: Drawing | None = None) -> None:
        """`carried` is repeated at the top of each page that the blocks go on to."""
        for block in blocks:
            if not self.fits(block.height):
                if not block.shapes:
                    continue
                self.new_page()
                if carried:
                    self._put(carried)
            for title, level, heading in self._headings:
                self.bookmarks.append(Bookmark(title, level, len(self.pages) - 1, self.pages[-1].height))
                self._put(heading)
            self._headings.clear()
            self._put(block)

    def fits(self, height: float) -> bool:
        waiting = sum(heading.height for _, _, heading in self._headings)
        return self.pages[-1].height + waiting + height <= HEIGHT

    def keep(self, height: float) -> None:
        """Turns the page unless that much fits on it."""
        if not self.fits(height):
            self.new_page()

    def text(self, words: str) -> None:
        self.keep(70)
        self.add(paragraph(Words(words, 9)))

    def entry(self, title: str, blocks: Sequence[Drawing], say: Wording, whole_up_to: float) -> None:
        """Bookmarked, whole on one page unless it is tall, and named again on each further page."""
        self.heading(title, 2)
        height = sum(block.height for block in blocks)
        self.keep(height if height <= whole_up_to else min(sum(b.height for b in blocks[:3]), HEIGHT / 2))
        carried = stacked(row([Words(say("pdf.continued", title=title), 8, Ink.GREY, True)], (0,)))
        self.add(blocks[:1])
        self.add([*blocks[1:], gap(14)], carried)

    def table(self, columns: Sequence[Column], rows: Iterable[Sequence[Cell]]) -> None:
        widths = [column.width for column in columns]
        titles = [Words(column.title, 7.5, bold=True, align=column.align) for column in columns]
        head = stacked(row(titles, widths, Ink.CONCRETE))
        blocks = [block for cells in rows for block in row(cells, widths)]
        self.add([stacked([head, *blocks[:1]])])
        self.add([*blocks[1:], gap(8)], head)

    def _put(self, block: Drawing) -> None:
        page = self.pages[-1]
        page.add(Placed(block, 0, page.height))
        page.height += block.height
