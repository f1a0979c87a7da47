"""Renders a drawing on a PDF page. One unit is one point."""

from functools import cache

from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from ifccheck.output.drawing.shapes import Area, Dots, Drawing, Ink, Label, Link, Path, Placed, Strokes
from ifccheck.output.fonts import font_path, legible


@cache
def font_name(bold: bool) -> str:
    name = "ifccheck-bold" if bold else "ifccheck"
    registerFont(TTFont(name, font_path(bold)))
    return name


@cache
def _rgb(ink: Ink) -> str:
    return " ".join(f"{channel / 255:.3f}" for channel in bytes.fromhex(ink))


def page_key(page: int) -> str:
    return f"page-{page}"


def paint(canvas: Canvas, drawing: Drawing, left: float, top: float) -> None:
    """`top` is measured up from the foot of the page.

    Paths go in as PDF operators, because reportlab's path objects take ten times as long.
    """
    for shape in drawing.shapes:
        match shape:
            case Strokes(paths, ink, width, dashed) if paths:
                moves = "\n".join(_moves(path, left, top) for path in paths)
                style = "[2.5 1.8] 0 d 0 J" if dashed else "[] 0 d 0 J"
                canvas.addLiteral(f"{_rgb(ink)} RG {width:.2f} w {style} 1 j {moves} S")
            case Area(rings, fill):
                moves = "\n".join(_moves(ring, left, top) for ring in rings)
                canvas.addLiteral(f"{_rgb(fill)} rg {moves} f*")
            case Dots(circles, ink):
                # A dot is the round ends of a very short line.
                dots = (
                    f"{2 * r:.2f} w {_moves([(x, y), (x + 0.02, y)], left, top)} S" for x, y, r in circles
                )
                canvas.addLiteral("\n".join([f"{_rgb(ink)} RG [] 0 d 1 J", *dots]))
            case Label():
                canvas.addLiteral(f"{_rgb(shape.ink)} rg")
                line = canvas.beginText(left + shape.left, top - shape.y)
                line.setFont(font_name(shape.bold), shape.size)
                line.textLine(legible(shape.text))
                canvas.drawText(line)
            case Link((x0, y0, x1, y1), page):
                canvas.linkAbsolute(
                    "", page_key(page), (left + x0, top - y1, left + x1, top - y0), thickness=0
                )
            case Placed(inner, x, y):
                paint(canvas, inner, left + x, top - y)


def _moves(path: Path, left: float, top: float) -> str:
    first, *rest = (f"{left + x:.2f} {top - y:.2f}" for x, y in path)
    # A bar seen end on is a path of one point.
    return f"{first} m {' l '.join(rest or [first])} l"
