"""What the engine does with the findings of every rule."""

import pytest

import ifccheck
from ifccheck import parallel
from ifccheck.rules.engine import runner
from sample_models import Scene, faulty_frame, stations
from tests.support.checking import check_scene, results_of


def test_a_second_core_changes_no_byte(tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1800000000")
    model = faulty_frame().write(tmp_path / "frame.ifc")
    options = {"code": "nsr-10", "dissipation": "dmo", "formats": "json,bcf"}
    monkeypatch.setattr(parallel, "cores", lambda: 2)
    for folder, fewest in (("one", 10**9), ("two", 0)):
        monkeypatch.setattr(runner, "FEWEST_BARS_FOR_A_SECOND_CORE", fewest)
        ifccheck.check(model, out=tmp_path / folder, **options)
    for name in ("results.json", "issues.bcf"):
        assert (tmp_path / "two" / name).read_bytes() == (tmp_path / "one" / name).read_bytes()


@pytest.mark.parametrize(("spans", "results"), [(3, 3), (4, 1)])
def test_a_fault_that_a_member_has_many_times_is_told_once(spans, results):
    scene = Scene()
    beam = scene.beam("VG-1", (0, 0, 3000), (spans * 4400 + 400, 0, 3000), 300, 500)
    for face in ("top", "bottom"):
        beam.bars(face, 2, 6, 50, spans * 4400 + 350)
    for n in range(spans + 1):
        scene.column(f"C-{n}", (n * 4400 + 200, 0, 0), 2500, 400, 400)
    for n in range(spans):
        beam.stirrups(stations(n * 4400 + 450, n * 4400 + 4350, 300))
    found = results_of(check_scene(scene, select="stirrup-spacing"), "stirrup-spacing", "VG-1")
    assert [(result.status, result.measured) for result in found] == [("fail", 300)] * results
    assert sum(len(result.bars) for result in found) == 14 * spans
    assert ("4 places" in found[0].message) == (results == 1)
