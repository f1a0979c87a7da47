"""What users' scripts and files rely on. Add to these lists; never take from them."""

import json
import re
from inspect import signature
from pathlib import Path

import jsonschema

import ifccheck
import ifccheck.extend
from ifccheck.rules.engine.registry import all_rules
from tests.support.commands import beams, run

VERSION_1 = Path(__file__).parent / "version1"
FLAGS = {
    "check": "out format code dissipation config mapping fc fy forces lang select ignore baseline fail-on "
    "bcf-version topics-by previous-bcf exit-zero",
    "inspect": "json config mapping fc fy lang",
    "rules": "code lang markdown",
    "init": "out mapping lang force",
    "ids": "out lang",
    "schema": "",
    "forces-template": "out config mapping force",
    "batch": "out jobs timeout scheduler by-folder force config format code dissipation mapping fc fy lang "
    "select ignore bcf-version topics-by exit-zero",
}
ARGUMENTS = {
    "check": "models code dissipation config mapping fc fy forces lang select ignore baseline out formats "
    "bcf_version topics_by previous_bcf progress",
    "inspect": "models config mapping fc fy lang",
}
PUBLIC = {
    ifccheck: "InputError Report Result Status Verdict __version__ check inspect",
    ifccheck.extend: "Case Face Finding Joint Limit Line OfficeRule Slab Span at_least at_most beam_spans "
    "column_spans holds joints lines members not_applicable not_checked on_line slabs text",
}
RULE_IDS = """
bar-anchorage bar-clear-spacing bar-size-mismatch beam-continuous-bars beam-first-hoop beam-hoop-spacing
beam-lateral-support beam-max-steel beam-min-depth beam-min-steel beam-moment-ratio beam-seismic-size
bearing-strength bend-diameter column-bar-count column-confinement column-hoop-spacing column-min-size
column-slenderness column-steel-ratio column-strength composite-column cover crack-control
cross-rib-spacing deep-beam drop-panel duplicate-bar flexural-strength hanger-stirrups hook-length
joint-anchorage joint-concrete joint-depth joint-hoops lap-bar-size lap-confinement lap-length
lap-location lap-offset material-strength mesh-lap min-shear-steel missing-reinforcement rib-count
rib-depth rib-spacing rib-topping rib-width secondary-beam-bars seismic-hook shear-strength
skin-reinforcement slab-bar-spacing slab-corner-steel slab-integrity slab-min-steel slab-min-thickness
slab-opening spiral-ratio stirrup-anchorage stirrup-spacing strong-column tie-arrangement tie-size
tie-spacing torsion-bar-size torsion-bar-spacing torsion-closed-stirrups torsion-corner-bars
torsion-longitudinal torsion-section torsion-stirrup-spacing torsion-stirrups unhosted-bar
unreadable-geometry
"""


def test_the_flags():
    found = {name: set(re.findall(r"^  --([a-z-]+)", run(name, "--help").stdout, re.M)) for name in FLAGS}
    assert found == {name: set(flags.split()) for name, flags in FLAGS.items()}
    assert run("--version").stdout == f"ifccheck {ifccheck.__version__}\n"


def test_the_public_names():
    for module, names in PUBLIC.items():
        assert set(module.__all__) == set(names.split())
        assert all(hasattr(module, name) for name in module.__all__)


def test_the_arguments():
    found = {name: set(signature(getattr(ifccheck, name)).parameters) for name in ARGUMENTS}
    assert found == {name: set(arguments.split()) for name, arguments in ARGUMENTS.items()}


def test_no_rule_id_is_lost():
    assert set(RULE_IDS.split()) - all_rules().keys() == set()


def test_the_first_results_still_open():
    stored = (VERSION_1 / "results.json").read_text(encoding="utf-8")
    report = ifccheck.Report.model_validate_json(stored)
    assert [result.waived for result in report.results if result.status == "fail"] == [False, True]
    jsonschema.validate(json.loads(stored), json.loads(run("schema").stdout))
    assert json.loads(stored)["results"][0].keys() <= ifccheck.Result.model_fields.keys()
    assert json.loads(stored).keys() <= ifccheck.Report.model_fields.keys()


def test_the_first_project_file_profile_and_baseline_still_work(tmp_path):
    scene = beams("VG-1", "VG-2", faulty=["VG-2"], ifc_class="IfcBuildingElementProxy", material="Mezcla A")
    model = scene.write(tmp_path / "m.ifc")
    report = ifccheck.check(model, config=VERSION_1 / "project.toml", baseline=VERSION_1 / "results.json")
    assert (report.verdict, report.code, report.title_block.revision) == ("complies", "nsr-10", "2")
    assert [(it.name, it.change) for it in report.results if it.waived] == [("VG-2", "persisting")]
    assert [(gone.name, gone.fate) for gone in report.earlier] == [("VG-1", "mended")]
    assert report.warnings == ()
