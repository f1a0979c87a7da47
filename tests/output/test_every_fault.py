import numpy as np
import pytest

from ifccheck.output.wording import Wording
from tests.rules.plants import all_plants
from tests.support.checking import check_scene, results_of
from tests.support.reports import is_red, pages_of, pixel_of, topics_of

FAULTS = [plant for plant in all_plants() if plant.status in ("fail", "review")]
HEAD, FOOT = 45, 35
"""The pixels that a snapshot's heading and caption take."""


@pytest.mark.parametrize("plant", FAULTS, ids=lambda plant: plant.rule)
def test_a_planted_fault_is_in_sight_in_red_and_printed_with_every_glyph(tmp_path, plant):
    scene = plant.good()
    plant.plant(scene)
    report = check_scene(
        scene, **plant.options, select=[plant.rule], lang="es", out=tmp_path, formats=["bcf", "pdf"]
    )
    fault = results_of(report, plant.rule, plant.member)[0]
    (topic,) = (topic for topic in topics_of(tmp_path / "issues.bcf") if topic["Index"] == str(fault.topic))
    red = is_red(topic.pixels())

    assert red[HEAD:-FOOT].any()
    if fault.location:
        x, y = pixel_of(np.array(fault.location.point_mm) / 1000, topic.view(), red.shape).round().astype(int)
        assert 0 < x < red.shape[1]
        assert HEAD < y < red.shape[0] - FOOT
        assert red[max(y - 100, HEAD) : y + 100, max(x - 100, 0) : x + 100].any()
    words = " ".join(pages_of(tmp_path / "report.pdf"))
    assert fault.message.split(".")[0] in words
    assert "[U+" not in words
    assert Wording("es")("drawing.failed") not in words
