"""The manual's pages on the project file and on profiles, against what is accepted."""

import re
import tomllib

import pytest

from ifccheck.mapping.identify import profile
from ifccheck.matching import Match
from ifccheck.settings import Choices, Intent, ProjectTable, Settings, Waiver
from tests.support.commands import SAMPLES

PAGES = {
    "project-file.md": (Settings, Choices, ProjectTable, Intent, Match, Waiver),
    "mapping-profiles.md": (profile.Profile, profile.ElementEntry, profile.Properties, profile.Vocabulary),
}


@pytest.mark.parametrize("name", PAGES)
def test_the_example_loads_and_every_key_is_explained(name):
    page = (SAMPLES.parent / "docs" / name).read_text(encoding="utf-8")
    example = re.search(r"```toml\n(.*?)```", page, re.S)[1]
    PAGES[name][0].model_validate(tomllib.loads(example))
    keys = {key for table in PAGES[name] for key in table.model_fields}
    assert keys - set(re.findall(r"`\[*(\w+)", page)) == set()
