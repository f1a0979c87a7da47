"""What becomes of a finding from one revision to the next."""

import pytest

import ifccheck
from ifccheck.api.verdict import exit_code
from sample_models import Scene, global_id
from tests.support.commands import add_beam, beams, text_file, waiver
from tests.support.reports import topics_of

TORSION = "torsion-stirrup-spacing"


@pytest.fixture
def revise(tmp_path):
    """Checks a scene against the one that it checked last."""

    def check(scene, config="# Nothing is set.", write=None, **options):
        results = tmp_path / "results.json"
        return ifccheck.check(
            scene.write(tmp_path / "m.ifc", **(write or {})),
            config=text_file(tmp_path / "p.toml", config),
            baseline=results if results.exists() else None,
            out=tmp_path,
            **{"formats": "json", "select": "stirrup-spacing", **options},
        )

    return check


def faulty(*others):
    return beams("VG-1", *others, faulty=["VG-1"])


def fates(report):
    return [(gone.name, gone.fate) for gone in report.earlier]


def changes(report):
    return [(result.name, result.change) for result in report.results if result.change]


def test_without_a_baseline_nothing_is_marked(revise):
    report = revise(faulty())
    assert (report.earlier, changes(report)) == (None, [])


def test_a_deleted_member_is_not_mended(revise, tmp_path):
    revise(faulty("VG-2"))
    scene = Scene()
    add_beam(scene, "VG-2", row=1)
    assert fates(revise(scene, formats="json,bcf")) == [("VG-1", "member_deleted")]
    assert [topic.status for topic in topics_of(tmp_path / "issues.bcf")] == ["Open"]
    assert fates(revise(scene)) == []


def test_a_member_that_lost_its_bars_stays_open_until_it_can_be_checked(revise):
    revise(faulty())
    for _ in range(2):
        assert fates(revise(faulty(), write={"only": "concrete"})) == [("VG-1", "no_longer_checked")]
    assert fates(revise(beams("VG-1"))) == [("VG-1", "mended")]


def test_a_fault_whose_bars_became_unreadable_is_not_mended(revise):
    scene = beams("VG-1")
    [copy] = scene.duplicate(scene.bars[0])
    assert revise(scene, select="duplicate-bar").results[0].bars == (copy.global_id,)
    scene.replace(copy, diameter=0)
    assert fates(revise(scene, select="duplicate-bar")) == [("VG-1", "no_longer_checked")]


def test_a_deselected_rule_mends_nothing_and_forgets_nothing(revise):
    revise(faulty())
    assert fates(revise(beams("VG-1"), select="duplicate-bar")) == [("VG-1", "no_longer_checked")]
    assert changes(revise(faulty())) == [("VG-1", "persisting")]


def test_a_member_that_left_the_rules_is_not_mended(revise):
    revise(faulty())
    assert fates(revise(faulty(), "[defaults]\nprestressed = true")) == [("VG-1", "no_longer_checked")]


def test_a_beam_that_is_no_longer_marked_for_torsion_is_never_called_mended(revise):
    marked, unmarked = (beams("VG-1", properties={"Pset_ifccheck": {"Torsion": it}}) for it in (True, False))
    assert revise(marked, select=TORSION).verdict == "fails"
    assert fates(revise(unmarked, select=TORSION)) == [("VG-1", "no_longer_checked")]
    assert fates(revise(unmarked, select=TORSION)) == []


def test_another_edition_mends_nothing(revise):
    scene = Scene()
    scene.column("C-1", b=200, h=200)
    revise(scene, select="column-min-size")
    report = revise(scene, select="column-min-size", code="nsr-10")
    assert fates(report) == [("C-1", "no_longer_checked")]
    assert "checked under NSR-98 DMI" in report.warnings[0]
    assert fates(revise(scene, select="column-min-size", code="nsr-10")) == []


@pytest.mark.parametrize(
    ("config", "change", "code"),
    [
        (waiver("VG-1"), "persisting", 0),
        (waiver("VG-1", "expires = 2001-01-01"), "new", 1),
        ("# The waiver was removed.", "new", 1),
    ],
)
@pytest.mark.parametrize("between", ["stirrup-spacing", "duplicate-bar"])
def test_a_finding_that_lost_its_waiver_is_new(revise, config, change, code, between):
    revise(faulty(), waiver("VG-1"))
    revise(faulty(), waiver("VG-1"), select=between)
    report = revise(faulty(), config)
    assert (changes(report), fates(report)) == ([("VG-1", change)], [])
    assert exit_code(report, only_new=True) == code


def test_a_fault_elsewhere_on_the_member_is_new(revise):
    first, second = Scene(), Scene()
    add_beam(first, "VG-1", gap_at=300)
    add_beam(second, "VG-1", gap_at=1500)
    revise(first)
    report = revise(second)
    assert (changes(report), fates(report)) == ([("VG-1", "new")], [("VG-1", "mended")])


def test_new_global_ids_are_matched_by_position_and_keep_their_topics(revise, tmp_path):
    guids = []
    for names in (["A1", "A2"], ["B1", "B2"], ["C1", "C2"]):
        report = revise(beams(*names, faulty=names[:1] if "C1" in names else names), formats="json,bcf")
        topics = sorted(topics_of(tmp_path / "issues.bcf"), key=lambda topic: topic["Title"])
        guids.append([topic.guid for topic in topics])
    assert (changes(report), fates(report)) == ([("C1", "persisting")], [("B2", "mended")])
    assert report.earlier[0].global_id == global_id("C2")
    assert guids[0] == guids[1] == guids[2]


def test_a_member_of_another_kind_in_the_same_place_is_another_member(revise):
    revise(faulty())
    report = revise(beams("M-1", ifc_class="IfcWall"))
    assert fates(report) == [("VG-1", "member_deleted")]
    assert "Is it the same building?" in report.warnings[0]


@pytest.mark.parametrize("content", ["", "[]", '{"schema_version": 2, "code": "nsr-98", "results": []}'])
def test_a_baseline_that_is_not_one_is_refused(revise, tmp_path, content):
    text_file(tmp_path / "results.json", content)
    with pytest.raises(ifccheck.InputError, match=r"results\.json: not a results\.json"):
        revise(faulty())
