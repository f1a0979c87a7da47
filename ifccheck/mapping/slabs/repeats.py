"""Floors that repeat, as a tower's do, are measured once."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field, replace

import numpy as np
import shapely

from ifccheck.geometry.frame import Frame
from ifccheck.mapping.slabs.floors import Floor
from ifccheck.model.elements import Member
from ifccheck.model.lines import Line
from ifccheck.model.slabs import Edge, Head, Panel

_STEPS_PER_MM = 100


@dataclass(frozen=True, slots=True, eq=False)
class Framing:
    """What is found in one floor. Panels and heads are by the slab's member."""

    panels: Mapping[Member, list[Panel]] = field(default_factory=dict)
    heads: Mapping[Member, list[Head]] = field(default_factory=dict)
    joists: frozenset[Member] = frozenset()
    lines: tuple[Line, ...] = ()


def likeness(floor: Floor) -> Hashable:
    """All that a floor's framing depends on, in the floor's own frame."""
    posts = (*floor.carriers, *floor.joists, *floor.columns)
    solids = [*floor.solids, *(f.solid for f in floor.fillers), *(j.members[0].solid for j in floor.joists)]
    shells = [shell for solid in solids for shell in solid.shells]
    vertices = floor.frame.to_local(np.concatenate([shell.vertices for shell in shells]))
    sizes = np.array([(post.width, post.bottom, post.top) for post in posts])
    return (
        (len(floor.outlines), len(floor.carriers), len(floor.joists)),
        tuple(len(solid.shells) for solid in solids),
        tuple(shell.faces.tobytes() for shell in shells),
        tuple((figures * _STEPS_PER_MM).round().astype(np.int64).tobytes() for figures in (vertices, sizes)),
        tuple(shapely.to_wkb([*floor.outlines.values(), *(post.region for post in posts)])),
        tuple((p.kind, p.is_held, tuple(member.named_rib for member in p.members)) for p in posts),
        tuple(filler.permanent for filler in floor.fillers),
    )


class Repeat:
    """Carries a floor's framing over to another of the same likeness."""

    def __init__(self, source: Floor, target: Floor) -> None:
        self._source, self._target = source.frame, target.frame
        self._turn = source.frame.axes.T @ target.frame.axes
        self._twin = dict(zip(_members_of(source), _members_of(target), strict=True))

    def of(self, framing: Framing) -> Framing:
        twin = self._twin
        return Framing(
            {twin[slab]: [self._panel(panel) for panel in own] for slab, own in framing.panels.items()},
            {
                twin[slab]: [replace(h, column=twin[h.column], frame=self._frame(h.frame)) for h in own]
                for slab, own in framing.heads.items()
            },
            frozenset(twin[joist] for joist in framing.joists),
            tuple(self._line(line) for line in framing.lines),
        )

    def _frame(self, frame: Frame) -> Frame:
        return Frame(self._target.to_world(self._source.to_local(frame.origin)), frame.axes @ self._turn)

    def _members(self, members: tuple[Member, ...]) -> tuple[Member, ...]:
        return tuple(self._twin[member] for member in members)

    def _panel(self, panel: Panel) -> Panel:
        def edge(axis: int, side: int) -> Edge:
            return replace(panel.edges[axis][side], members=self._members(panel.edges[axis][side].members))

        edges = (edge(0, 0), edge(0, 1)), (edge(1, 0), edge(1, 1))
        grid = replace(panel.grid, frame=self._target) if panel.grid else None
        return replace(panel, frame=self._frame(panel.frame), edges=edges, grid=grid)

    def _line(self, line: Line) -> Line:
        return replace(
            line,
            frame=self._frame(line.frame),
            segments=tuple(replace(part, member=self._twin[part.member]) for part in line.segments),
            supports=tuple(replace(held, members=self._members(held.members)) for held in line.supports),
        )


def _members_of(floor: Floor) -> list[Member]:
    posts = (*floor.carriers, *floor.joists, *floor.columns)
    return [*(slab.member for slab in floor.outlines), *(member for post in posts for member in post.members)]
