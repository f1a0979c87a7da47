"""Runs scenes through an IFC file as far as the measured building."""

import tempfile
from pathlib import Path

from ifccheck.api.loading import load_building, set_up
from sample_models import global_id


def measure_files(*paths):
    return load_building(list(paths), set_up(None), lambda *_: None)


def measure_scene(scene, **write):
    with tempfile.TemporaryDirectory() as folder:
        return measure_files(scene.write(Path(folder) / "scene.ifc", **write))


def member_named(building, name):
    return next(member for member in building.members if member.identity.global_id == global_id(name))


def line_of(building, name):
    return building.segment_of[member_named(building, name)][0]


def segment_of(building, name):
    return building.segment_of[member_named(building, name)][1]


def spans_of(building, name):
    member = member_named(building, name)
    return [span for span in building.spans if member in span.members]
