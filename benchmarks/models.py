"""The large inputs. Each is built once, into a folder that keeps it."""

import csv
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
from openpyxl import Workbook

import ifccheck
from benchmarks.repeating import write_repeated
from sample_models import Scene, box, frame

_STATIONS = 9


def kept(path: Path, build: Callable[[Path], object]) -> Path:
    if not path.exists():
        draft = path.with_stem("draft")
        build(draft)
        draft.replace(path)
    return path


def repeated(folder: Path, source: Path, copies: int) -> Path:
    return kept(folder / f"{source.stem}-x{copies}.ifc", lambda path: write_repeated(source, copies, path))


def tower(folder: Path, storeys: int) -> Path:
    """Three bays by two, with continuous lapped bars and ribbed floors, in mapped groups."""
    return kept(
        folder / f"tower-{storeys}.ifc",
        lambda path: frame("dmo", storeys, bays_x=3, bays_y=2).write(path, grouping="mapped"),
    )


def slab(folder: Path, bars: int) -> Path:
    return kept(folder / f"slab-{bars}.ifc", lambda path: _flat_slab(bars).write(path))


def _flat_slab(bars: int) -> Scene:
    """One slab on columns. Each 5 m bay has 200 bars, in four mats that lap those of the next bay."""
    bay, lap, scene = 5000, 600, Scene()
    across = 5 if bars < 10_000 else 10
    along = bars // 200 // across
    scene.slab("L-1", box(0, 0, across * bay, along * bay), top=3000, thickness=200)
    for i, j in np.ndindex(across + 1, along + 1):
        x, y = min(max(i * bay, 200), across * bay - 200), min(max(j * bay, 200), along * bay - 200)
        scene.column(f"C-{i}-{j}", (x, y, 0), 2800, 400, 400)
    for i, j in np.ndindex(across, along):
        x, y = i * bay + 40, j * bay + 40
        end_x, end_y = min(x + bay + lap, across * bay - 40), min(y + bay + lap, along * bay - 40)
        beside_x, beside_y = 13 * (j % 2), 13 * (i % 2)
        for z, inward in ((2830, 13), (2970, -13)):
            scene.mat("L-1", (x, y + beside_y, end_x, y + beside_y + 4920), z, "x", 100, 4)
            scene.mat("L-1", (x + beside_x, y, x + beside_x + 4920, end_y), z + inward, "y", 100, 4)
    return scene


def forces(model: Path, rows: int, suffix: str) -> Path:
    write = _write_workbook if suffix == ".xlsx" else _write_csv
    return kept(model.with_suffix(f".forces-{rows}{suffix}"), lambda path: write(_rows(model, rows), path))


def _rows(model: Path, count: int) -> Iterator[list[object]]:
    """Seeded forces of a plausible size, different on every member, for all beams and columns."""
    yield ["GlobalId", "Output Case", "Case Type", "Station", "P", "V2", "V3", "T", "M2", "M3"]
    yield ["", "", "", "m", "kN", "kN", "kN", "kN-m", "kN-m", "kN-m"]
    members = [it for it in ifccheck.inspect(model).members if it.kind in ("beam", "column") and it.length_mm]
    random = np.random.default_rng(0)
    for number in range(-(-count // (len(members) * _STATIONS))):
        for member in members:
            length, b, h = (float(it or 300) / 1000 for it in (member.length_mm, member.b_mm, member.h_mm))
            shear, moment, axial = random.uniform(0.2, 1.0, 3) * [700 * b * h, 1500 * b * h * h, 6000 * b * h]
            for share in np.linspace(-1, 1, _STATIONS):
                if member.kind == "beam":
                    six = [0, shear * share, 0, moment / 10 * share, 0, moment * (0.6 - 1.6 * share**2)]
                else:
                    six = [-axial, shear / 4, shear / 6, 0, moment / 2 * share, moment * share]
                station = round(float(share + 1) / 2 * length, 3)
                yield [member.global_id, f"U{number + 1}", "Combination", station, *np.round(six, 3).tolist()]


def _write_csv(rows: Iterator[list[object]], path: Path) -> None:
    with path.open("w", newline="") as stream:
        csv.writer(stream).writerows(rows)


def _write_workbook(rows: Iterator[list[object]], path: Path) -> None:
    book = Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in rows:
        sheet.append(row)
    book.save(path)
