"""The frame's columns and footings: twelve No. 6 bars (1.7%), each held by a hoop or a crosstie.

Ash must be 2.36 s in a DMO frame and 3.55 s in a DES one. Four legs give 284 mm² of No. 3, or 516 of No. 4.
"""

from collections.abc import Sequence
from math import cos, radians, sin, sqrt
from typing import Any

from sample_models.building.layout import (
    BEAM_DEPTH,
    COLUMN_SIDE,
    COVER,
    CRANK_LENGTH,
    STOREY_HEIGHT,
    corner_inset,
    zoned,
)
from sample_models.members import Member
from sample_models.sizes import diameter_of
from sample_models.solids import Point2

BAR = 6
CLEAR_HEIGHT = STOREY_HEIGHT - BEAM_DEPTH
LAP = 1000  # Class B: 1.3 x 722; inside the middle half of the clear height
LAP_START = (CLEAR_HEIGHT - LAP) / 2
FIRST_HOOP = 50
HOOP_ZONE = 550  # lo = 500
CLOSE_SPACING = 100  # DMO allows 150, and DES 112
WIDE_SPACING = 200  # DMO: twice the close spacing. DES allows only 6 db = 114
FOOTING_SIDE = 1600
FOOTING_DEPTH = 600
EARTH_COVER = 75

_FOOTING_BAR = 5
_FACE_BAR = 54  # from the column's axis, which leaves room for the beams' bars at 0 and 113
_JOINT_DEPTHS = (423, 325, 229, 133, 30)  # of the hoops below the floor, between the layers of beam bars
_ROOF_HOOK_DEPTHS = (COVER, 76)  # hooks along x pass over the beams' top bars, and those along y under them
_ROOF_HOOK_SPLAY = radians(4)  # so that opposite hooks pass each other


def footing_for(column: Member, name: str, size: float = FOOTING_SIDE) -> float:
    """Adds a pad with its mat, and returns the column's station at the top of the mat."""
    scene, db = column.scene, diameter_of(_FOOTING_BAR)
    x, y, top = column.axes.origin
    pad = scene.footing(name, (x, y, top), size, size, FOOTING_DEPTH, storey=column.part.storey)
    half, level = size / 2 - EARTH_COVER, top - FOOTING_DEPTH + EARTH_COVER + db / 2
    area = (x - half, y - half, x + half, y + half)
    scene.mat(name, area, level, "x", 200, _FOOTING_BAR, storey=pad.storey)
    scene.mat(name, area, level + db, "y", 200, _FOOTING_BAR, storey=pad.storey)
    return EARTH_COVER + 2 * db - FOOTING_DEPTH


def reinforce_columns(stack: Sequence[Member], footing: str, des: bool) -> None:
    """One line of columns, from the starters to the hooks in the roof."""
    tie = 4 if des else 3
    for column in stack:
        _ties(column, tie, CLOSE_SPACING if des else WIDE_SPACING, roof=column is stack[-1])
    stack[0].stirrups([-300, -200, -100], tie)
    mat = footing_for(stack[0], footing)
    for place, inward, hook in _bar_places(tie):
        aside = (inward[0] * diameter_of(BAR), inward[1] * diameter_of(BAR))
        starter: dict[str, Any] = {"hooks": (90, 0), "toward": (-inward[0], -inward[1]), "role": "starter"}
        lengths = [(stack[0], mat, LAP_START, starter)]
        lengths += [(column, LAP_START, STOREY_HEIGHT + LAP_START, {"role": "main"}) for column in stack[:-1]]
        for column, start, lap, options in lengths:
            crank = (lap - CRANK_LENGTH, lap, *aside)
            mark = f"{column.name} {options['role']}"
            column.bars_at([place], start, lap + LAP, BAR, crank=crank, mark=mark, **options)
        end = STOREY_HEIGHT - _ROOF_HOOK_DEPTHS[abs(hook[1]) > abs(hook[0])]
        stack[-1].bars_at([place], LAP_START, end, BAR, hooks=(0, 90), toward=hook, mark=f"{footing} roof")


def _ties(column: Member, size: int, wide: float, roof: bool) -> None:
    at = zoned(
        [FIRST_HOOP, CLEAR_HEIGHT - FIRST_HOOP], CLOSE_SPACING, wide, (HOOP_ZONE, CLEAR_HEIGHT - HOOP_ZONE)
    )
    at += [STOREY_HEIGHT - depth for depth in _JOINT_DEPTHS if not roof or depth > COVER]
    column.stirrups(at, size)
    # The hoop's two ends take up two diameters; the crossties lie on them and under them.
    step = 1.5 * diameter_of(size)
    for side in (-_FACE_BAR, _FACE_BAR):
        column.crossties([s + step for s in at], size, y=side, flip=side < 0)
        column.crossties([s - step for s in at], size, z=side, flip=side < 0)


def _bar_places(tie: int) -> list[tuple[Point2, Point2, Point2]]:
    """Each bar's place, the way to the core, and the way that its roof hook points."""
    corner = COLUMN_SIDE / 2 - COVER - corner_inset(tie, BAR)
    face = COLUMN_SIDE / 2 - COVER - diameter_of(tie) - diameter_of(BAR) / 2
    splayed = (-cos(_ROOF_HOOK_SPLAY), -sin(_ROOF_HOOK_SPLAY))
    side = [((corner, corner), (-sqrt(0.5), -sqrt(0.5)), (-1.0, 0.0))]
    side += [((face, z), (-1.0, 0.0), splayed) for z in (-_FACE_BAR, _FACE_BAR)]
    places = []
    for _ in range(4):
        places += side
        side = [(_turned(place), _turned(inward), _turned(hook)) for place, inward, hook in side]
    return places


def _turned(vector: Point2) -> Point2:
    return (-vector[1], vector[0])
