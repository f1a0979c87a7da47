"""Runs scenes through an IFC file and the whole checker."""

import tempfile
from pathlib import Path

import ifccheck
from sample_models import global_id


def check_scene(scene, config=None, write=None, forces=None, **options):
    """`config` is the text of a project file, `forces` that of a CSV, and `write` the options for the IFC."""
    with tempfile.TemporaryDirectory() as folder:
        model = scene.write(Path(folder) / "scene.ifc", **(write or {}))
        if config is not None:
            options["config"] = Path(folder) / "project.toml"
            options["config"].write_text(config, encoding="utf-8")
        if forces is not None:
            options["forces"] = Path(folder) / "forces.csv"
            options["forces"].write_text(forces, encoding="utf-8")
        report = ifccheck.check(model, **options)
    assert_no_rule_error(report)
    return report


def assert_no_rule_error(report):
    errors = [r for r in report.results if "internal error" in r.message or "error interno" in r.message]
    assert not errors, f"{errors[0].rule} on {errors[0].name}: {errors[0].message}"


def results_of(report, rule, member=None):
    """A rule's results, gravest first. `member` is a name in the scene."""
    found = [
        r for r in report.results if r.rule == rule and (member is None or r.global_id == global_id(member))
    ]
    return sorted(found, key=lambda result: result.status.rank)


def only_result(scene, rule, member=None, **options):
    """The one result that a rule, run alone, gives for a member."""
    found = results_of(check_scene(scene, select=[rule], **options), rule, member)
    assert len(found) == 1, [(result.name, result.status, result.message) for result in found]
    return found[0]


def faults_in(report):
    return {(r.rule, r.name) for r in report.results if r.status in ("fail", "review")}
