"""Reading the project file, and what beats what."""

import pytest

import ifccheck
from ifccheck.documents import Document
from ifccheck.matching import Match, Matches
from ifccheck.model.elements import Identity, Kind
from ifccheck.settings import Settings
from sample_models import Scene
from tests.support.checking import check_scene
from tests.support.commands import beams, text_file

WRITTEN = '# Año\ncode = "NSR-10"\n[project]\nname = "Edificio Ñandú"\n[defaults]\nfc = "3000 psi"\n'
SAVED = {
    "utf-8": WRITTEN.encode(),
    "with a byte-order mark": WRITTEN.replace("\n", "\r\n").encode("utf-8-sig"),
    "utf-16": WRITTEN.replace("\n", "\r\n").encode("utf-16"),
    "utf-16 without a mark": WRITTEN.encode("utf-16-be"),
    "windows-1252": WRITTEN.encode("cp1252"),
    "with a stray byte": WRITTEN.encode() + b"# dise\xf1o",
    "old line ends": WRITTEN.replace("\n", "\r").encode() + b"\x1a",
    "no-break spaces": WRITTEN.replace(" ", "\xa0").encode(),
}


@pytest.mark.parametrize("way", SAVED)
def test_files_as_people_save_them(tmp_path, way):
    (tmp_path / "p.toml").write_bytes(SAVED[way])
    settings = Document.read(tmp_path / "p.toml").as_toml(Settings)
    assert (settings.code, settings.project.name, settings.defaults.fc) == ("nsr-10", "Edificio Ñandú", 21)


WAIVER = '[[waivers]]\nrule = "cover"\nmatch = { name = "A" }\n'


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ('disipation = "dmo"', "unknown key 'disipation' (did you mean 'dissipation'?)"),
        ('dissipation = "dmo."', "dissipation: should be 'dmi', 'dmo' or 'des', not 'dmo.'"),
        ("[defaults]\nfc = 210", "defaults.fc: 210 is not a strength"),
        ("[defaults]\nfc = nan", "defaults.fc: nan is not a strength"),
        ('[defaults]\nfy = "21 MPa"', "defaults.fy: '21 MPa' is not a strength"),
        ('[defaults]\ntorsion = "no"', "defaults.torsion: should be true or false"),
        ('[defaults]\ncode = "nsr-10"', "defaults: unknown key 'code'"),
        ("[[members]]\ntorsion = true", "members[1].match: this key is required"),
        ("[[members]]\nmatch = {}", "members[1].match: give at least one key"),
        ("[[members]]\nmatch = { kind = [] }", "members[1].match.kind: should not be empty"),
        ('[[members]]\nmatch = { piso = "2" }', "members[1].match: unknown key 'piso'"),
        ('[members]\nmatch = { name = "A" }', "double brackets"),
        (WAIVER + 'reason = " "', "waivers[1].reason: should not be empty"),
        (WAIVER + 'reason = "r"\nexpires = "06/07/2027"', "waivers[1].expires: should be a date"),
        (WAIVER + "expires = 30/06/2027", "Write a date as 2027-06-30"),
        ("code = “nsr-10”", "straight quotes"),
        ("code = nsr-10", "Put text in quotes"),
        ("[defaults]\nfc = 24,5", "line 2, column 8). Write decimals with a point"),
        ('mapping = "C:\\perfiles\\mio.toml"', "forward slashes"),
    ],
)
def test_an_error_names_the_file_and_the_key(tmp_path, words, said):
    with pytest.raises(ifccheck.InputError, match=r"p\.toml: ") as raised:
        ifccheck.check("m.ifc", config=text_file(tmp_path / "p.toml", words))
    assert said in str(raised.value)


DEFAULTS = "[defaults]\nfc = 21\n"
ENTRIES = (
    '[[members]]\nmatch = { kind = "column" }\nfc = 42\n[[members]]\nmatch = { name = "c-2" }\nfc = 49\n'
)


@pytest.mark.parametrize(
    ("config", "flag", "stated", "unstated"),
    [
        ("", None, (28, "material"), (None, "")),
        (DEFAULTS, None, (28, "material"), (21, "[defaults]")),
        (DEFAULTS, "5000 psi", (28, "material"), (35, "--fc")),
        (DEFAULTS + ENTRIES, 35, (42, "entry 1"), (49, "entry 2")),
    ],
)
def test_entries_beat_the_model_which_beats_the_flag_and_the_defaults(
    tmp_path, config, flag, stated, unstated
):
    scene = Scene()
    scene.column("C-1")
    scene.column("C-2", (5000, 0, 0), material="Concreto")
    config = text_file(tmp_path / "p.toml", config)
    members = ifccheck.inspect(scene.write(tmp_path / "m.ifc"), config=config, fc=flag).members
    for member, (fc, origin) in zip(members, (stated, unstated), strict=True):
        assert member.fc_mpa == fc
        assert origin in member.origins.get("fc", "")


@pytest.mark.parametrize(
    ("steel", "config", "fy"),
    [
        ("B500B", "", 500),
        ("Acero", "", 280),
        ("B500B", '[[members]]\nmatch = { name = "*" }\nfy = "Grado 60"', 420),
    ],
)
def test_the_same_order_holds_for_the_bars(tmp_path, steel, config, fy):
    scene = beams("VG-1")
    scene.replace(scene.bars, material=steel)
    model, config = scene.write(tmp_path / "m.ifc"), text_file(tmp_path / "p.toml", config)
    assert ifccheck.inspect(model, config=config, fy=280).members[0].fy_mpa == fy


def test_a_flag_beats_the_project_file():
    config = 'code = "nsr-10"\ndissipation = "des"\nlang = "es"\nselect = ["duplicate-bar"]'
    report = check_scene(beams("VG-1"), config, code="nsr-98", select="stirrup-spacing")
    assert (report.code, report.dissipation, report.settings["lang"]) == ("nsr-98", "des", "es")
    assert [result.rule for result in report.results] == ["stirrup-spacing"]


@pytest.mark.parametrize(
    ("config", "warning"),
    [
        (
            '[[members]]\nmatch = { name = "VB-*" }',
            "Entry 1 of [[members]] (name = VB-*) matches no concrete",
        ),
        ("", "project.toml is empty"),
    ],
)
def test_what_has_no_effect_is_a_warning(config, warning):
    [said] = check_scene(beams("VG-1"), config, select="stirrup-spacing").warnings
    assert said.startswith(warning)


@pytest.mark.parametrize(
    ("match", "fits"),
    [
        ({"name": "viga ñ [30x40]"}, True),
        ({"name": "Viga N\u0303*", "storey": "Piso ?"}, True),
        ({"name": "Viga Ñ [*]"}, True),
        ({"name": ["A", "*40]"], "kind": ["column", "Beam"]}, True),
        ({"tag": 476711, "type": "V30*"}, True),
        ({"global_id": "aB$"}, True),
        ({"global_id": "ab$"}, False),
        ({"name": "Viga"}, False),
        ({"name": "*", "storey": "Piso 3"}, False),
        ({"tag": "476711", "kind": "column"}, False),
    ],
)
def test_matching(match, fits):
    beam = Identity("aB$", "Viga  Ñ [30x40]", type_name="V30x40", tag="476711", storey="Piso 2")
    assert Matches({7: Match(**match)}).fitting(beam, Kind.BEAM) == ([7] if fits else [])
