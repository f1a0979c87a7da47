"""A BCF snapshot: a perspective with a heading, a caption and, where it helps, a section."""

from ifccheck.output.drawing.camera import ASPECT, Camera
from ifccheck.output.drawing.cuts import Cut, Sight
from ifccheck.output.drawing.fallback import or_notice
from ifccheck.output.drawing.notes import Notes, callout_text
from ifccheck.output.drawing.perspective import Perspective
from ifccheck.output.drawing.placing import Room
from ifccheck.output.drawing.shapes import (
    Align,
    Area,
    Dots,
    Drawing,
    Ink,
    Label,
    Placed,
    Strokes,
    ring_of,
)
from ifccheck.output.drawing.specimen import Mark, Pose, Specimen
from ifccheck.output.drawing.views import draw_cut
from ifccheck.output.fonts import fitted, wrapped
from ifccheck.output.phrases import headline
from ifccheck.output.wording import Wording
from ifccheck.status import Status

_WIDTH = 1024
_CONTEXT_WIDTH = 480
_PEN = 2.6
_INSET_PEN = 1.9
_HEAD, _LINE, _MARGIN = 40.0, 22.0, 14.0
_HEAD_INKS = {Status.FAIL: Ink.RED, Status.REVIEW: Ink.AMBER}


def fault_picture(specimen: Specimen, mark: Mark, camera: Camera, say: Wording) -> Drawing:
    return or_notice(lambda: _fault_picture(specimen, mark, camera, say), _WIDTH, _WIDTH / ASPECT, say, 24)


def _fault_picture(specimen: Specimen, mark: Mark, camera: Camera, say: Wording) -> Drawing:
    view = Perspective(specimen, camera, _WIDTH)
    view.draw_concrete(specimen.neighbours, (*specimen.voids, *specimen.cores))
    if specimen.bars_matter((mark,)):
        view.draw_bars((mark,))
    drawing = view.drawing
    lines = wrapped(mark.entry.result.message, _WIDTH - 2 * _MARGIN, 17)
    lines = (lines[0], fitted(" ".join(lines[1:]), _WIDTH - 2 * _MARGIN, 17)) if len(lines) > 2 else lines
    foot = drawing.height - len(lines) * _LINE - 10
    notes = Notes(Room((6, _HEAD + 4, _WIDTH - 6, foot - 4)), _PEN)
    inset = _inset(specimen, camera.inset, notes, foot, say) if camera.inset else []
    if specimen.is_empty:
        drawing.add(Label(say("drawing.no-geometry"), _WIDTH / 2, 280, 24, Ink.GREY, align=Align.CENTRE))
    elif mark.is_fault:
        view.point_out(mark, notes, callout_text(mark, say))
    drawing.add(*notes.shapes, *inset)
    _band(drawing, 0, _HEAD, _HEAD)
    _band(drawing, foot, drawing.height, foot)
    heading = fitted(f"{mark.key}  {headline(mark.entry.result, say)}", _WIDTH - 2 * _MARGIN, 22, True)
    drawing.add(Label(heading, _MARGIN, 28, 22, _HEAD_INKS.get(mark.entry.result.status, Ink.BLACK), True))
    drawing.add(*(Label(line, _MARGIN, foot + (row + 1) * _LINE, 17) for row, line in enumerate(lines)))
    return drawing


def context_picture(specimen: Specimen, camera: Camera, caption: str) -> Drawing:
    """The whole element as a viewer shows it, small, with a dot at each fault."""
    view = Perspective(specimen, camera, _CONTEXT_WIDTH)
    drawing = view.drawing
    if specimen.body:
        view.draw_concrete()
        drawing.add(Dots([(*view.pixel(mark.point), 4) for mark in specimen.marks if mark.is_fault], Ink.RED))
    else:
        view.draw_bars(specimen.marks)
    _band(drawing, 0, 26, 26)
    drawing.add(Label(fitted(caption, _CONTEXT_WIDTH - 16, 15, True), 8, 18, 15, bold=True))
    return drawing


def _band(drawing: Drawing, top: float, bottom: float, rule: float) -> None:
    drawing.add(Area([ring_of((0, top, drawing.width, bottom))], Ink.PAPER))
    drawing.add(Strokes([[(0, rule), (drawing.width, rule)]], Ink.LIGHT, 1))


def _inset(specimen: Specimen, cut: Cut, notes: Notes, foot: float, say: Wording) -> list[Placed | Strokes]:
    width, height = (
        (380, 230)
        if specimen.pose is Pose.FLAT
        else (
            380 if specimen.pose is Pose.COLUMN and cut.sight is Sight.ELEVATION else 310,
            330 if cut.whole else 290,
        )
    )
    rect = (_WIDTH - width, foot - height, _WIDTH, foot)
    notes.room.take(rect)
    section = draw_cut(specimen, cut, width, height, say, _INSET_PEN)
    return [Placed(section, rect[0], rect[1]), Strokes([ring_of(rect)], Ink.LIGHT, 1)]
