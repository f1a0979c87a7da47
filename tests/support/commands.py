"""Small models, and the command line run on them in this process."""

import json
from pathlib import Path

from typer.testing import CliRunner

from ifccheck.cli import app
from sample_models import Scene, stations

SAMPLES = Path(__file__).resolve().parents[2] / "sample_models"
SPACING = ("--select", "stirrup-spacing")


def run(*arguments):
    return CliRunner().invoke(app, [str(argument) for argument in arguments], catch_exceptions=False)


def results_in(folder):
    return json.loads((Path(folder) / "results.json").read_text(encoding="utf-8"))


def add_beam(scene, name, row=0, gap_at=None, **options):
    """A 300 x 500 beam, 2 m long. Its stirrups are 200 mm apart, or 400 at `gap_at`; d/2 is about 221."""
    y = 1000 * row
    beam = scene.beam(name, (0, y, 3000), (2000, y, 3000), 300, 500, **options)
    beam.stirrups([x for x in stations(100, 1900, 200) if x != gap_at], size=3)
    for face in ("top", "bottom"):
        beam.bars(face, count=2, size=5, start=0, end=2000)
    return beam


def beams(*names, faulty=(), **options):
    """Beams side by side. Those in `faulty` fail stirrup-spacing."""
    scene = Scene()
    for row, name in enumerate(names):
        add_beam(scene, name, row, gap_at=900 if name in faulty else None, **options)
    return scene


def text_file(path, words):
    path.write_text(words, encoding="utf-8")
    return path


def waiver(name, more="", rule="stirrup-spacing"):
    return f'[[waivers]]\nrule = "{rule}"\nmatch = {{ name = "{name}" }}\nreason = "Calculation 14"\n{more}\n'
