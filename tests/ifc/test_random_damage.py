"""A damaged model gives verdicts or a clean refusal, and never silently loses an element."""

import re
from random import Random

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import ifccheck
from sample_models import box, circle
from tests.support.checking import assert_no_rule_error
from tests.support.measuring import measure_files
from tests.support.sketching import caged_beam, saved, text_of

TOKEN = re.compile(r"#\d+|'[^']*'|\.[A-Z_]+\.|-?\d+\.?\d*|[$*]|IFC[A-Z0-9]+")
JUNK = [
    "$", "*", "()", "(())", "''", "'x'", "0", "0.", "-1.", "1.E300", "1.E-300", "NaN", "1.#INF", "#0",
    "99999999999", ".T.", ".X.", "#99999", "IFCREAL(1.)", "IFCLABEL('x')", "(1.,2.)", "((1,2))", "('x')",
    "IFCNOTHING",
]  # fmt: skip


def small_model(**options):
    scene = caged_beam(length=500)
    scene.parts[0].properties["Pset_ifccheck"] = {"Fc": 28.0, "Torsion": False}
    scene.column("C-1", (-200, 0, 2000), 1000, section=circle(400))
    scene.slab("L-1", box(0, -900, 500, 900), 3000, 150, openings=[box(99, 400, 300, 600)])
    return text_of(scene, **options)


MODELS = [small_model(), small_model(schema="IFC2X3", unit="foot", grouping="mapped")]


def damaged(text, random):
    lines = text.splitlines(keepends=True)
    # By class first, or nearly every blow would fall on a point.
    kind = random.choice(sorted({*re.findall(r"=IFC\w+\(", text), ";"}))
    at = random.choice([at for at, line in enumerate(lines) if kind in line] or [0])
    line = lines[at]
    tokens = list(TOKEN.finditer(line))[1:]
    how = random.choice(["junk"] * 6 + ["reference"] * 4 + ["delete", "repeat", "snip", "letter", "cut"])
    place = random.randrange(len(line))
    if how in ("junk", "reference") and tokens:
        token = random.choice(tokens)
        new = random.choice(JUNK) if how == "junk" else f"#{random.randrange(1, len(lines))}"
        line = line[: token.start()] + new + line[token.end() :]
    elif how in ("snip", "letter"):
        line = (
            line[:place] + (random.choice("'(),;#=\\/.$ñ\0") if how == "letter" else "") + line[place + 1 :]
        )
    else:
        line = {"delete": "", "repeat": line * 2}.get(how, line[:place])
    return "".join([*lines[:at], line, *lines[at + 1 :]])


def assert_nothing_is_lost(clean, text):
    with saved(text) as path:
        try:
            inventory = measure_files(path).inventory
        except ifccheck.InputError as error:
            assert str(error).startswith("model.ifc: ")
            return
        report = ifccheck.check(path)
    assert_no_rule_error(report)
    kept = [*inventory.members, *inventory.bars, *inventory.left_out, *inventory.unreadable]
    written = re.findall(r"=IFC(?:BEAM|COLUMN|SLAB|REINFORCINGBAR)\(", clean)
    assert len({each.identity for each in kept}) >= len(written)
    if inventory.unreadable:
        assert "unreadable" in {gap.cause for gap in report.gaps}


@settings(max_examples=50, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
@given(seed=st.sampled_from(range(10_000)))
def test_a_damaged_model_is_checked_whole_or_refused(seed):
    random = Random(seed)
    text = clean = random.choice(MODELS)
    for _ in range(random.randint(1, 3)):
        text = damaged(text, random)
    assert_nothing_is_lost(clean, text)
