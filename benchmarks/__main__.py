"""Builds the large models, measures the checker on them, and prints Markdown tables."""

import argparse
import os
import platform
import sys
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path
from tempfile import gettempdir

import psutil

from benchmarks import models
from benchmarks.measuring import Measure, command_of, measure, seconds_of

_PARTS = ("repeated", "tower", "slab", "forces", "ifclite", "help")
_STAGES = ("Starting", "Reading", "Measuring", "Checking", "results.json", "issues.bcf", "report.pdf")
_SOURCE = Path(__file__).parents[2] / "shared/models/revit25_br_building_rebar.ifc"


def _check(model: Path, formats: str = "json", **options: str) -> list[str]:
    """As a DMO frame, so that the seismic rules run too."""
    return command_of("check", model, formats=formats, code="nsr-10", dissipation="dmo", **options)


def _row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def _table(*headings: str) -> None:
    print()
    _row(*headings)
    _row(*["---"] * len(headings))


def _against(run: Measure, seconds: float, megabytes: float) -> list[str]:
    return [
        f"{run.seconds:.1f} ({run.seconds / seconds:.1f}×)",
        f"{run.megabytes:.0f} ({run.megabytes / megabytes:.1f}×)",
    ]


def _sizes(title: str, files: Sequence[Path], repeats: int) -> None:
    print(f"\n## {title}")
    _table("Bars", "Members", "Run", "s", "MB", *_STAGES)
    runs: dict[str, list[Measure]] = {"JSON": [], "All three": []}
    for model in files:
        commands = [command_of("open_file", model), _check(model), _check(model, "json,bcf,pdf")]
        opened, *checked = measure(commands, repeats)
        for name, run in zip(runs, checked, strict=True):
            size = [f"{run.stages[count]:,}" for count in ("bars", "members")]
            if name == "JSON":
                blanks = [""] * len(_STAGES)
                _row(*size, "open", f"{opened.stages['call']:.1f}", f"{opened.megabytes:.0f}", *blanks)
            stages = (f"{run.stages[stage]:.1f}" if stage in run.stages else "" for stage in _STAGES)
            _row("", "", name, *_against(run, opened.stages["call"], opened.megabytes), *stages)
            runs[name].append(run)
    print()
    for name, (small, *_, large) in runs.items():
        bars, seconds = large.stages["bars"] / small.stages["bars"], large.seconds / small.seconds
        print(f"- {name}: {bars:.1f} times the bars take {seconds:.1f} times the time.")


def _forces(model: Path, repeats: int) -> None:
    print("\n## 200,000 rows of forces")
    tables = {suffix: str(models.forces(model, 200_000, suffix)) for suffix in (".csv", ".xlsx")}
    without, *runs = measure([_check(model), *(_check(model, forces=it) for it in tables.values())], repeats)
    _table("Table", "s", "Added s")
    _row("none", f"{without.seconds:.1f}", "")
    for suffix, run in zip(tables, runs, strict=True):
        _row(suffix, f"{run.seconds:.1f}", f"{run.seconds - without.seconds:.1f}")


def _beside_ifclite(model: Path, repeats: int) -> None:
    print("\n## Beside ifclite-geom")
    if not find_spec("ifclite_geom"):
        print("\nifclite-geom is not installed.")
        return
    meshed, checked = measure([command_of("mesh_with_ifclite", model), _check(model)], repeats)
    _table(f"{checked.stages['bars']:,} bars", "s", "MB")
    _row("ifclite-geom, meshing only", f"{meshed.stages['call']:.1f}", f"{meshed.megabytes:.0f}")
    _row("ifccheck, to JSON", f"{checked.seconds:.1f}", f"{checked.megabytes:.0f}")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=_PARTS, default=_PARTS)
    parser.add_argument("--source", type=Path, default=_SOURCE, help="the model to repeat")
    parser.add_argument("--folder", type=Path, default=Path(gettempdir(), "ifccheck-benchmarks"))
    parser.add_argument("--repeats", type=int, default=1, help="the median of this many runs is shown")
    options = parser.parse_args()
    parts, folder, source, repeats = (
        set(options.only),
        options.folder,
        options.source,
        max(options.repeats, 1),
    )
    if parts & {"repeated", "forces", "ifclite"} and not source.is_file():
        parser.error(f"{source} is not there: give --source, or --only tower slab help")
    folder.mkdir(parents=True, exist_ok=True)

    memory = psutil.virtual_memory().total / 2**30
    print(
        f"{os.cpu_count()} cores, {memory:.0f} GiB, {platform.machine()}, Python {platform.python_version()}"
    )
    if "repeated" in parts:
        _sizes("A real model, repeated", [models.repeated(folder, source, n) for n in (6, 55)], repeats)
    if "tower" in parts:
        _sizes("A tower of 3 and of 30 storeys", [models.tower(folder, n) for n in (3, 30)], repeats)
    if "slab" in parts:
        _sizes("One slab", [models.slab(folder, n) for n in (2_000, 20_000)], repeats)
    if "forces" in parts:
        _forces(models.repeated(folder, source, 55), repeats)
    if "ifclite" in parts:
        _beside_ifclite(models.repeated(folder, source, 6), repeats)
    if "help" in parts:
        print(f"\n`ifccheck --help`: {seconds_of([sys.executable, '-m', 'ifccheck', '--help'], 9):.2f} s")


if __name__ == "__main__":
    main()
