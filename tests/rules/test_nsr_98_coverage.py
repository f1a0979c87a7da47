"""The table of docs/nsr-98-coverage.md, against the rules and against the code's text."""

import re
from pathlib import Path

from ifccheck.codes.edition import Edition
from ifccheck.rules.engine.registry import all_rules
from tests.support.shared import shared_path

PAGE = (Path(__file__).parents[2] / "docs/nsr-98-coverage.md").read_text(encoding="utf-8")
SECTION = r"C\.(\d+(?:\.\d+)+)"


def numbers(section):
    return tuple(map(int, section.split(".")))


ROWS = [
    (
        [
            (numbers(first), numbers(last or first))
            for first, last in re.findall(rf"{SECTION}(?: to {SECTION})?", line.split("|")[1])
        ],
        set(re.findall("`(.+?)`", line)),
    )
    for line in PAGE.splitlines()
    if line.startswith("| C.")
]
RANGES = [pair for ranges, _ in ROWS for pair in ranges]


def covers(pair, section):
    first, last = pair
    return first <= section and section[: len(last)] <= last


def test_every_id_is_a_rule():
    named = set().union(*(ids for _, ids in ROWS))
    assert len(named) > 40
    assert named <= set(all_rules())


def test_a_rule_is_listed_beside_the_section_that_it_cites():
    unlisted = []
    for rule in all_rules().values():
        for cited in map(numbers, re.findall(SECTION, rule.clauses[Edition.NSR_98])):
            rows = [
                ids for ranges, ids in ROWS for p in ranges if covers(p, cited) or p[0][: len(cited)] == cited
            ]
            if rows and rule.id not in set().union(*rows):
                unlisted.append((rule.id, cited))
    assert unlisted == []


def test_each_section_of_the_text_has_one_row():
    text = "\n".join(path.read_text(encoding="utf-8") for path in shared_path("code/nsr-98").glob("*.txt"))
    sections = set(map(numbers, re.findall(rf"^[#* ]*{SECTION}", text, re.M)))
    innermost = sections - {section[:size] for section in sections for size in range(len(section))}
    assert len(innermost) > 250
    assert [s for s in sorted(innermost) if sum(covers(pair, s) for pair in RANGES) != 1] == []
    assert {end for pair in RANGES for end in pair} <= sections
