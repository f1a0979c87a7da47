"""What every rule must have: documentation, a clause, and a case on each side."""

from functools import cache

import pytest

from ifccheck.codes.edition import Edition
from ifccheck.output.wording import LANGUAGES, catalogue
from ifccheck.rules.engine.registry import Group, all_rules
from sample_models import global_id
from tests.rules.plants import all_plants
from tests.support.checking import check_scene, results_of

RULES = [rule for rule in all_rules().values() if rule.group is not Group.OFFICE]
PLANTS = all_plants()
HEADINGS = ("title", "measures", *Edition, "assumes", "mend")
every_rule = pytest.mark.parametrize("rule", RULES, ids=lambda rule: rule.id)


@every_rule
def test_a_rule_is_documented_in_each_language(rule):
    for heading in HEADINGS:
        templates = catalogue()[f"rule.{rule.id}.{heading}"]
        assert all(templates[language].strip() for language in LANGUAGES)


@every_rule
def test_a_rule_of_the_code_cites_it(rule):
    cited = [clause for clause in rule.clauses.values() if clause]
    assert bool(cited) == (rule.group is not Group.MODEL)
    assert all(clause.startswith("C.") for clause in cited)


@every_rule
def test_a_rule_has_a_planted_fault(rule):
    assert rule.id in {plant.rule for plant in PLANTS}


@cache
def report_of_good(good, options):
    return check_scene(good(), **dict(options))


def faults_of(report):
    return {(r.rule, r.global_id, r.status) for r in report.results if r.status in ("fail", "review")}


@pytest.mark.parametrize("plant", PLANTS, ids=lambda plant: plant.rule)
def test_a_planted_fault_gives_its_finding_and_no_unrelated_one(plant):
    before = report_of_good(plant.good, tuple(plant.options.items()))
    assert [(r.rule, r.name, r.message) for r in before.results if r.status == "fail"] == []
    assert [result.status for result in results_of(before, plant.rule, plant.passes_on or plant.member)] == [
        "pass"
    ]

    scene = plant.good()
    plant.plant(scene)
    after = check_scene(scene, **plant.options)
    assert results_of(after, plant.rule, plant.member)[0].status == plant.status
    new = faults_of(after) - faults_of(before)
    unrelated = {rule for rule, _, _ in new} - {plant.rule, *plant.also}
    assert [
        (r.rule, r.name, r.message)
        for r in after.results
        if r.rule in unrelated and (r.rule, r.global_id, r.status) in new
    ] == []
    assert {member for rule, member, _ in new if rule == plant.rule} <= {
        global_id(name) for name in (plant.member, *plant.also_on)
    }
