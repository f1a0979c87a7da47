import os

import pytest

from tests.rules.plants.scenes import dmi_portal

# An office's rule that misbehaves on a member of a certain name. A file tells the test that it has begun.
UNRULY_PLUGIN = """
import os, pathlib, time
from ifccheck.extend import OfficeRule, members

def judge(subject, case):
    name = subject.members[0].identity.name
    begun = pathlib.Path(__file__).with_name("begun")
    if name == "crash":
        os.kill(os.getpid(), 9)
    if name == "hang" or (name == "hang once" and not begun.exists()):
        begun.with_suffix(".new").write_text(f"{os.getpid()} {os.getppid()}")
        begun.with_suffix(".new").replace(begun)
        time.sleep(600)
    return []

RULE = OfficeRule(id="unruly", on=members, judge=judge, clause="-", title="-", mend="-", needs_bars=False)
"""


@pytest.fixture
def submit(tmp_path, monkeypatch):
    """Writes a model under `in/`, and makes the folder above that the current one."""
    monkeypatch.chdir(tmp_path)

    def submit(name, extra_column=None):
        scene = dmi_portal()
        if extra_column:
            scene.column(extra_column, (9000, 0, 0), 3000, 200, 200)
        (tmp_path / "in" / name).parent.mkdir(parents=True, exist_ok=True)
        return scene.write(tmp_path / "in" / name)

    return submit


@pytest.fixture
def begun(tmp_path, monkeypatch):
    """Installs the unruly plugin for this process and its children."""
    site = tmp_path / "site"
    (info := site / "unruly-1.dist-info").mkdir(parents=True)
    (info / "METADATA").write_text("Name: unruly\nVersion: 1\n")
    (info / "entry_points.txt").write_text("[ifccheck.rules]\nunruly = unruly:RULE\n")
    (site / "unruly.py").write_text(UNRULY_PLUGIN)
    monkeypatch.syspath_prepend(site)
    monkeypatch.setenv("PYTHONPATH", str(site), prepend=os.pathsep)
    return site / "begun"
