"""Assembles the frame."""

from collections.abc import Mapping, Sequence
from itertools import count, product
from typing import Literal

from sample_models.building import joists
from sample_models.building.beams import reinforce_beams
from sample_models.building.columns import reinforce_columns
from sample_models.building.layout import BAY_X, BAY_Y, BEAM_DEPTH, BEAM_WIDTH, COLUMN_SIDE, STOREY_HEIGHT
from sample_models.members import Member
from sample_models.scene import Scene
from sample_models.solids import Point2

# A beam starts at the column's face, this much farther from the axis than the edge of the floor panel.
_COLUMN_LEDGE = (COLUMN_SIDE - BEAM_WIDTH) / 2


def frame(
    dissipation: Literal["dmo", "des"] = "dmo",
    storeys: int = 3,
    bays_x: int = 2,
    bays_y: int = 1,
    *,
    joists_at: Mapping[int, Sequence[float]] | None = None,
) -> Scene:
    """A frame on footings that is detailed to NSR-10. `scene.members` holds its beams, ribs and columns.

    Floor n, in storey "Piso n+1", has slab L-n and beams VG-n01, VG-n02, ..., those along x first.
    Columns C-1, joists VT-1 and cross ribs RT-1 repeat their names upwards, with keys such as "C-1/2".
    `joists_at` gives some floors other joist positions, from the face of the beam beside them.
    """
    des = {"dmo": False, "des": True}[dissipation]
    scene = Scene(f"Edificio {dissipation.upper()}")
    grid = [(i * BAY_X, j * BAY_Y) for j, i in product(range(bays_y + 1), range(bays_x + 1))]
    stacks: list[list[Member]] = [[] for _ in grid]
    scene.storey("Piso 1", 0)
    for floor in range(1, storeys + 1):
        for number, (place, stack) in enumerate(zip(grid, stacks, strict=True), 1):
            base = (*place, (floor - 1) * STOREY_HEIGHT)
            stack.append(scene.column(f"C-{number}", base, STOREY_HEIGHT, COLUMN_SIDE, COLUMN_SIDE))
        scene.storey(f"Piso {floor + 1}", floor * STOREY_HEIGHT)
        positions = (joists_at or {}).get(floor, joists.JOISTS)
        _beams(scene, floor, (bays_x, bays_y), positions, des)
        _floor(scene, floor, (bays_x, bays_y), positions)
    for number, stack in enumerate(stacks, 1):
        reinforce_columns(stack, f"Z-{number}", des)
    return scene


def _spans(along: str, across: float, bays: int, support: float) -> list[tuple[Point2, Point2]]:
    """The clear spans of one line, in plan."""
    bay = BAY_X if along == "x" else BAY_Y
    ends = [(n * bay + support / 2, (n + 1) * bay - support / 2) for n in range(bays)]
    return [((a, across), (b, across)) if along == "x" else ((across, a), (across, b)) for a, b in ends]


def _beams(scene: Scene, floor: int, bays: tuple[int, int], positions: Sequence[float], des: bool) -> None:
    level, numbers = floor * STOREY_HEIGHT, count(1)
    lines: list[tuple[str, float, int, Sequence[float]]] = []
    lines += [("x", j * BAY_Y, bays[0], [joists.PANEL_X / 2]) for j in range(bays[1] + 1)]
    lines += [("y", i * BAY_X, bays[1], positions) for i in range(bays[0] + 1)]
    for along, across, number_of_spans, ribs in lines:
        spans = [
            scene.beam(
                f"VG-{floor}{next(numbers):02}", (*start, level), (*end, level), BEAM_WIDTH, BEAM_DEPTH
            )
            for start, end in _spans(along, across, number_of_spans, COLUMN_SIDE)
        ]
        reinforce_beams(spans, along, [at - _COLUMN_LEDGE for at in ribs], des)


def _floor(scene: Scene, floor: int, bays: tuple[int, int], positions: Sequence[float]) -> None:
    level = floor * STOREY_HEIGHT
    joists.add_topping(scene, f"L-{floor}", level, bays)
    numbers = count(1)
    for j, at in product(range(bays[1]), positions):
        line = _spans("x", j * BAY_Y + BEAM_WIDTH / 2 + at, bays[0], BEAM_WIDTH)
        joists.reinforce_joists([joists.rib(scene, f"VT-{next(numbers)}", *ends, level) for ends in line])
    numbers = count(1)
    for i in range(bays[0]):
        line = _spans("y", (i + 0.5) * BAY_X, bays[1], BEAM_WIDTH)
        ribs = [joists.rib(scene, f"RT-{next(numbers)}", *ends, level) for ends in line]
        joists.reinforce_cross_ribs(ribs, positions)
