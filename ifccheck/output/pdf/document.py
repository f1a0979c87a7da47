"""Puts the chapters in order, and prints them with contents, bookmarks and page numbers."""

from collections.abc import Sequence
from datetime import datetime
from typing import IO

from reportlab import rl_config
from reportlab.pdfgen.canvas import Canvas

from ifccheck.output.dossier import Dossier
from ifccheck.output.drawing.shapes import Align, Drawing, Ink, Label, Link, Placed
from ifccheck.output.drawing.vector import font_name, page_key, paint
from ifccheck.output.fonts import fitted, legible
from ifccheck.output.pdf import appendices, calculations, cover, findings, plans, summary
from ifccheck.output.pdf.blocks import MARGIN, PAGE_HEIGHT, PAGE_WIDTH, WIDTH, rule
from ifccheck.output.pdf.flow import HEIGHT, TOP, Bookmark, Flow
from ifccheck.output.phrases import joined

_CHAPTERS = (
    summary.add_rules,
    plans.add_plans,
    findings.add_findings,
    appendices.add_changes,
    appendices.add_waivers,
    appendices.add_assumptions,
    appendices.add_not_checked,
    appendices.add_not_covered,
    appendices.add_warnings,
    calculations.add_calculations,
)
_CONTENTS_LINE = 14.0


def write_pdf(dossier: Dossier, stream: IO[bytes]) -> None:
    body = Flow()
    for add_chapter in _CHAPTERS:
        add_chapter(body, dossier)
    # The contents take as many pages whatever their numbers say.
    before_body = len(_front(dossier, body.bookmarks, 0).pages)
    front = _front(dossier, body.bookmarks, before_body)
    canvas = _canvas(dossier, stream)
    total = before_body + len(body.pages)
    for flow, first in ((front, 0), (body, before_body)):
        for position, page in enumerate(flow.pages):
            canvas.bookmarkPage(page_key(first + position + 1), fit="XYZ", left=0, top=PAGE_HEIGHT)
            _bookmark(canvas, [mark for mark in flow.bookmarks if mark.page == position])
            paint(canvas, page, MARGIN, PAGE_HEIGHT - TOP)
            paint(canvas, _margins(dossier, first + position + 1, total), MARGIN, PAGE_HEIGHT - TOP)
            canvas.showPage()
    _save(canvas)


def _front(dossier: Dossier, bookmarks: Sequence[Bookmark], pages_before: int) -> Flow:
    flow = Flow()
    cover.add_cover(flow, dossier)
    flow.new_page()
    flow.heading(dossier.say("pdf.contents"), 0)
    flow.add(_contents_line(mark, pages_before + mark.page + 1) for mark in bookmarks if mark.level < 2)
    cover.add_guide(flow, dossier)
    return flow


def _contents_line(mark: Bookmark, page: int) -> Drawing:
    bold, indent = mark.level == 0, 14.0 * mark.level
    title = Label(fitted(mark.title, WIDTH - 60, 9, bold), indent, 10, 9, bold=bold)
    number = Label(str(page), WIDTH, 10, 9, bold=bold, align=Align.RIGHT)
    link = Link((0, 0, WIDTH, _CONTENTS_LINE), page)
    return Drawing(
        WIDTH, _CONTENTS_LINE, [title, number, link, Placed(rule(Ink.CONCRETE), 0, _CONTENTS_LINE)]
    )


def _canvas(dossier: Dossier, stream: IO[bytes]) -> Canvas:
    canvas = Canvas(
        stream,
        pagesize=(PAGE_WIDTH, PAGE_HEIGHT),
        invariant=True,
        initialFontName=font_name(False),  # type: ignore[arg-type]  # The stub takes it for a number.
        lang=dossier.say.language,
    )
    canvas.setTitle(legible(joined(dossier.say("pdf.title"), cover.project_name(dossier))))
    canvas.setAuthor(legible(dossier.report.title_block.reviewer))
    canvas.setSubject(dossier.report.code.upper())
    canvas.setCreator(f"ifccheck {dossier.report.version}")
    canvas.setDateFormatter(lambda *_: _pdf_date(dossier.created))
    canvas.showOutline()
    return canvas


def _save(canvas: Canvas) -> None:
    """Without ASCII85, which is slow and makes the file a quarter larger. Only a global turns it off."""
    before, rl_config.useA85 = rl_config.useA85, 0
    try:
        canvas.save()
    finally:
        rl_config.useA85 = before


def _pdf_date(moment: datetime) -> str:
    return moment.strftime("D:%Y%m%d%H%M%S+00'00'")


def _bookmark(canvas: Canvas, marks: Sequence[Bookmark]) -> None:
    for position, mark in enumerate(marks):
        key = f"{canvas.getPageNumber()}.{position}"
        canvas.bookmarkPage(key, fit="XYZ", left=0, top=PAGE_HEIGHT - TOP - mark.y + 10)
        canvas.addOutlineEntry(legible(mark.title), key, mark.level, closed=mark.level > 0)


def _margins(dossier: Dossier, page: int, total: int) -> Drawing:
    say, report, foot = dossier.say, dossier.report, HEIGHT + 24
    stamp = joined(f"ifccheck {report.version}", report.code.upper(), f"{dossier.created:%Y-%m-%d}")
    drawing = Drawing(WIDTH, HEIGHT)
    drawing.add(Placed(rule(), 0, foot - 11), Label(stamp, 0, foot, 7.5, Ink.GREY))
    drawing.add(Label(say("pdf.page", page=page, total=total), WIDTH, foot, 7.5, Ink.GREY, align=Align.RIGHT))
    if page > 1:
        name = joined(cover.project_name(dossier), report.title_block.revision)
        drawing.add(Label(fitted(name, WIDTH / 2, 7.5), 0, -18, 7.5, Ink.GREY), Placed(rule(), 0, -13))
        drawing.add(Label(say("pdf.title"), WIDTH, -18, 7.5, Ink.GREY, align=Align.RIGHT))
    return drawing
