"""Demand against capacity: along a beam, or as a column's interaction diagram."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ifccheck.geometry.arrays import Floats
from ifccheck.output.drawing.notes import Notes
from ifccheck.output.drawing.placing import Room
from ifccheck.output.drawing.shapes import (
    Align,
    Area,
    Dots,
    Drawing,
    Ink,
    Label,
    Path,
    Placed,
    Rect,
    Shape,
    Strokes,
    ring_of,
)
from ifccheck.output.fonts import fitted, width_of, wrapped
from ifccheck.output.wording import Wording
from ifccheck.rules.engine.working import Chart, Curve, Role

_SIZE = 7.0
_LEGEND_WIDTH = 112.0
_LEFT, _TOP, _FOOT = 34.0, 16.0, 25.0
_HEADROOM = 0.06
_WIDTHS = {Role.NOMINAL: 0.6, Role.CAPACITY: 1.5, Role.DEMAND: 1.0, Role.LOADS: 1.4}
# A second kind of curve in one role takes the second ink.
_INKS = {
    Role.NOMINAL: (Ink.GREY, Ink.LIGHT),
    Role.CAPACITY: (Ink.BLUE, Ink.GREEN),
    Role.DEMAND: (Ink.BLACK, Ink.AMBER),
    Role.LOADS: (Ink.BLACK, Ink.AMBER),
}


@dataclass(frozen=True, slots=True)
class Axis:
    low: float
    high: float
    step: float

    @classmethod
    def over(cls, values: Floats, headroom: float, most_ticks: int) -> "Axis":
        """It takes in zero, so that lengths can be compared."""
        low, high = (float(extreme(values, initial=0.0)) * (1 + headroom) for extreme in (np.min, np.max))
        high = high if high - low > 1e-9 else low + 1.0
        decade = 10.0 ** math.floor(math.log10((high - low) / most_ticks))
        step = next(
            decade * each for each in (1, 2, 5, 10, 20) if (high - low) / (decade * each) <= most_ticks
        )
        return cls(low, high, step)

    @property
    def ticks(self) -> list[float]:
        first, last = math.ceil(self.low / self.step - 1e-9), math.floor(self.high / self.step + 1e-9)
        return [count * self.step for count in range(first, last + 1)]


@dataclass(frozen=True, slots=True)
class _Plot:
    x: Axis
    y: Axis
    rect: Rect

    def __call__(self, points: Floats) -> Floats:
        left, top, right, bottom = self.rect
        shares = (points - (self.x.low, self.y.low)) / (self.x.high - self.x.low, self.y.high - self.y.low)
        return shares * (right - left, top - bottom) + (left, bottom)

    def point(self, x: float, y: float) -> tuple[float, float]:
        across, down = self(np.array([x, y])).tolist()
        return across, down


def is_diagram(chart: Chart) -> bool:
    """Whether it holds separate loads, as an interaction diagram does, and so wants a squarer frame."""
    return any(curve.role is Role.LOADS for curve in chart.curves)


def draw_chart(chart: Chart, width: float, height: float, figures: str, ink: Ink, say: Wording) -> Drawing:
    """The governing point is ringed in `ink`, and `figures` are written beside it."""
    governing = chart.governing if chart.governing and all(map(math.isfinite, chart.governing)) else None
    points = np.concatenate([np.array([governing or (0.0, 0.0)]), *(curve.points for curve in chart.curves)])
    points = points[np.isfinite(points).all(axis=1)]
    plot = _Plot(
        Axis.over(points[:, 0], _HEADROOM * is_diagram(chart), 9),
        Axis.over(points[:, 1], _HEADROOM, round(height / 18)),
        (_LEFT, _TOP, width - _LEGEND_WIDTH, height - _FOOT),
    )
    drawing = Drawing(
        width, height, [*_under_demand(chart, plot), *_grid(plot, say(chart.x_label), say(chart.y_label))]
    )
    notes, styles = Notes(Room((_LEFT, 1.0, *plot.rect[2:])), 1.0), _styles(chart, say)
    notes.room.take((_LEFT, 0.0, _LEFT + width_of(say(chart.y_label), _SIZE) + 4, _TOP))
    for curve in sorted(chart.curves, key=lambda curve: list(_WIDTHS).index(curve.role)):
        drawing.add(_curve(plot(curve.points), curve, styles[say(curve.label), curve.role], notes))
    legend = [(label, _sample(role, shade)) for (label, role), shade in styles.items()]
    if governing:
        spot = plot.point(*governing)
        notes.ring(spot, 3.2, ink)
        if figures:
            notes.callout(figures, spot, ink)
        key = Notes(Room((0, 0, 0, 0)), 1.0)
        key.ring((7.0, 0.0), 3.2, ink)
        legend.append((say("drawing.governing"), key.shapes))
    drawing.add(*notes.shapes, *_legend(legend, plot.rect[2] + 10))
    return drawing


def _styles(chart: Chart, say: Wording) -> dict[tuple[str, Role], Ink]:
    styles: dict[tuple[str, Role], Ink] = {}
    for curve in chart.curves:
        inks, taken = _INKS[curve.role], sum(role is curve.role for _, role in styles)
        styles.setdefault((say(curve.label), curve.role), inks[taken % len(inks)])
    return styles


def _under_demand(chart: Chart, plot: _Plot) -> Iterator[Shape]:
    """Shaded down to the axis, as a moment or shear diagram is."""
    zero = plot.point(0, 0)[1]
    for curve in chart.curves:
        for path in _paths(plot(curve.points)) if curve.role is Role.DEMAND else ():
            yield Area([[(path[0][0], zero), *path, (path[-1][0], zero)]], Ink.UNDER)


def _paths(points: Floats) -> list[Path]:
    """A point that is not finite breaks the line."""
    pieces = np.split(points, np.flatnonzero(~np.isfinite(points).all(axis=1)))
    whole = (piece[np.isfinite(piece).all(axis=1)] for piece in pieces)
    return [piece.tolist() for piece in whole if len(piece) > 1]


def _grid(plot: _Plot, x_label: str, y_label: str) -> Iterator[Shape]:
    left, top, right, bottom = plot.rect
    xs = {tick: plot.point(tick, 0)[0] for tick in plot.x.ticks}
    ys = {tick: plot.point(0, tick)[1] for tick in plot.y.ticks}
    lines = [[(x, top), (x, bottom)] for x in xs.values()] + [[(left, y), (right, y)] for y in ys.values()]
    yield Strokes(lines, Ink.CONCRETE, 0.5)
    axes = [[(xs[0], top), (xs[0], bottom)], [(left, ys[0]), (right, ys[0])]]
    yield Strokes([ring_of(plot.rect), *axes], Ink.STEEL, 0.45)
    for tick, x in xs.items():
        yield Label(f"{tick:g}", x, bottom + 9, _SIZE, Ink.GREY, align=Align.CENTRE)
    for tick, y in ys.items():
        yield Label(f"{tick:g}", left - 5, y + 2.3, _SIZE, Ink.GREY, align=Align.RIGHT)
    yield Label(
        fitted(x_label, right - left, _SIZE), (left + right) / 2, bottom + 19, _SIZE, align=Align.CENTRE
    )
    yield Label(fitted(y_label, right - left, _SIZE), left, top - 5, _SIZE)


def _curve(points: Floats, curve: Curve, ink: Ink, notes: Notes) -> Shape:
    if curve.role is Role.LOADS:
        spots = np.unique(points[np.isfinite(points).all(axis=1)].round(1), axis=0).tolist()
        return Dots([(x, y, _WIDTHS[curve.role]) for x, y in spots], ink)
    paths = _paths(points)
    for path in paths:
        notes.keep_clear_of_path(path)
    return Strokes(paths, ink, _WIDTHS[curve.role], dashed=curve.role is Role.NOMINAL)


def _sample(role: Role, ink: Ink) -> list[Shape]:
    if role is Role.LOADS:
        return [Dots([(7, 0, _WIDTHS[role])], ink)]
    return [Strokes([[(0, 0), (14, 0)]], ink, _WIDTHS[role], dashed=role is Role.NOMINAL)]


def _legend(entries: list[tuple[str, list[Shape]]], left: float) -> Iterator[Shape]:
    y = _TOP + 6
    for label, sample in entries:
        yield Placed(Drawing(14, 0, sample), left, y - 2.3)
        for line in wrapped(label, _LEGEND_WIDTH - 30, _SIZE):
            yield Label(line, left + 19, y, _SIZE)
            y += 1.25 * _SIZE
        y += 3
