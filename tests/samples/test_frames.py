"""The sample frames, measured without the checker."""

from pathlib import Path

import numpy as np
import pytest
from scipy.spatial import KDTree

import sample_models
from sample_models import frame
from sample_models.__main__ import write_samples
from sample_models.bends import centre_line


def test_committed_samples_are_what_the_builder_writes(tmp_path):
    committed = Path(sample_models.__file__).parent
    written = write_samples(tmp_path)
    stale = [path.name for path in written if path.read_bytes() != (committed / path.name).read_bytes()]
    assert len(written) == 9
    assert stale == [], "run python -m sample_models"


def beads(bar, step=5):
    line = centre_line(bar)
    along = np.r_[0, np.cumsum(np.linalg.norm(np.diff(line, axis=0), axis=1))]
    at = np.linspace(0, along[-1], int(along[-1] / step) + 2)
    return np.column_stack([np.interp(at, along, values) for values in line.T])


def clashes(scene):
    """The places where two bars overlap by more than 1.5 mm."""
    bars = [*scene.bars, *(wire for mesh in scene.meshes for wire in mesh.wires)]
    lines = [beads(bar) for bar in bars]
    points = np.vstack(lines)
    owner = np.repeat(np.arange(len(bars)), [len(line) for line in lines])
    radius = np.array([bar.diameter / 2 for bar in bars])[owner]
    a, b = KDTree(points).query_pairs(2 * radius.max(), output_type="ndarray").T
    a, b = a[owner[a] != owner[b]], b[owner[a] != owner[b]]
    return points[a[radius[a] + radius[b] - np.linalg.norm(points[a] - points[b], axis=1) > 1.5]]


@pytest.mark.parametrize("dissipation", ["dmo", "des"])
def test_bars_pass_through_each_other_only_among_the_hooks_of_a_joint(dissipation):
    x, y, z = clashes(frame(dissipation, storeys=1)).T
    in_joint = ((x + 225) % 4400 < 450) & ((y + 225) % 4800 < 450) & (z > 2550)
    assert in_joint.all()


def test_no_bar_is_longer_than_the_stock_length():
    bars = frame(storeys=2, bays_x=5, bays_y=4).select(
        where=lambda bar: bar.role in ("top", "bottom", "main")
    )
    longest = max(np.linalg.norm(np.diff(centre_line(bar), axis=0), axis=1).sum() for bar in bars)
    assert 9000 < longest <= 12000
