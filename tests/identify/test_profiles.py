"""What elements are taken to be, by the shipped profiles and by a user's own."""

import pytest

import ifccheck
from ifccheck.mapping.identify.profile import load_profile, profile_for
from sample_models import Scene, box, polygon
from tests.support.checking import check_scene, results_of
from tests.support.commands import beams, text_file

PROXY = "IfcBuildingElementProxy"


@pytest.fixture
def inspect(tmp_path):
    def inspected(scene, profile=None, config=None, **write):
        return ifccheck.inspect(
            scene.write(tmp_path / "m.ifc", **write),
            mapping=profile and text_file(tmp_path / "own.toml", profile),
            config=config and text_file(tmp_path / "p.toml", config),
        )

    return inspected


def row_of(**options_by_name):
    scene = Scene()
    for row, (name, options) in enumerate(options_by_name.items()):
        scene.beam(name, (0, 2000 * row, 3000), (4000, 2000 * row, 3000), **options)
    return scene


@pytest.mark.parametrize(
    ("application", "name"),
    [
        ("Autodesk Revit 25.3.0.46 (ENG) - IFC 25.3.0.46", "revit"),
        ("20180216_1515(x64) - Exporter 19.0.0.405 - IU alternativa 19.0.0.405", "revit"),
        ("Tekla Structures 2025 Service Pack 6.1", "tekla"),
        ("Allplan 2014.0", "allplan"),
        ("CYPECAD", "cype"),
        ("AltoQi Eberick 2025", "eberick"),
        ("SAP2000 v20", "default"),
        ("", "default"),
    ],
)
def test_the_header_chooses_the_profile(application, name):
    assert profile_for(application).name == name


def test_each_file_has_its_own_profile_unless_one_is_given(tmp_path):
    properties = {"AltoQi_Eberick_Padrão": {"Classe de concreto": "C-30"}}
    scene = beams("VG-1", material="Concreto", properties=properties)
    models = [
        scene.write(tmp_path / "a.ifc", only="concrete", application="AltoQi Eberick"),
        scene.write(tmp_path / "b.ifc", only="bars", application="Tekla Structures"),
    ]
    by_header, given = ifccheck.inspect(models), ifccheck.inspect(models, mapping="Revit")
    assert [file.profile for file in by_header.files + given.files] == ["eberick", "tekla", "revit", "revit"]
    assert (by_header.members[0].fc_mpa, given.members[0].fc_mpa) == (30, None)


def test_steel_and_timber_are_left_out_and_counted(inspect):
    half = [(100, -150), (100, -140), (4, -140), (4, 140), (100, 140), (100, 150)]
    rolled = polygon([*half, *((-y, z) for y, z in reversed(half))])
    scene = row_of(
        A={"material": "Hormigón armado"},
        B={"material": None},
        C={"material": "Acero A36"},
        D={"material": "Madera laminada"},
        E={"material": None, "section": rolled},
        IPE300={"material": None},
        N={"material": "Concreto", "properties": {"Pset_BeamCommon": {"LoadBearing": False}}},
    )
    found = inspect(scene)
    assert {it.name: "concrete is assumed" in " ".join(it.notes) for it in found.members} == {
        "A": False,
        "B": True,
        "N": False,
    }
    reasons = {it.name: it.reason for it in found.left_out}
    expected = {"C": "steel", "D": "timber", "E": "too thin for concrete", "IPE300": "steel"}
    assert reasons.keys() == expected.keys()
    assert all(word in reasons[name] for name, word in expected.items())


def test_what_the_rules_do_not_cover_is_listed():
    scene = row_of(Postensada={}, Viga={})
    scene.slab("Zapata Z-1", box(0, 8000, 1500, 9500), top=0, thickness=500)
    report = check_scene(scene, select="missing-reinforcement")
    assert {(it.name, it.kind) for it in report.not_covered} == {
        ("Postensada", "beam"),
        ("Zapata Z-1", "footing"),
    }
    assert [result.name for result in report.results] == ["Viga"]


@pytest.mark.parametrize(
    ("given", "fc"),
    [
        ({"properties": {"Pset_ifccheck": {"Fc": 35}}}, 35),
        ({"properties": {"Otros": {"F'C": "210 kg/cm2"}}}, 21),
        ({"properties": {"Otros": {"f'c": 4500}}}, 31.5),
        ({"properties": {"Otros": {"fc": ("IfcPressureMeasure", 24.13165)}}}, 24.5),
        ({"properties": {"Otros": {"fc": 35e6}}}, 35),
        ({"properties": {"Pset_ConcreteElementGeneral": {"StrengthClass": "C30/37"}}}, 30),
        ({"properties": {"Pset_ConcreteElementGeneral": {"StrengthClass": ""}}}, 28),
        ({"material": "Concreto", "description": "Viga 30x50 de 3000 psi"}, 21),
        ({"material": "Concreto", "description": "C-30"}, None),
    ],
)
def test_where_the_strength_is_found(inspect, given, fc):
    found = inspect(row_of(V=given))
    assert (found.members[0].fc_mpa, found.warnings) == (fc, ())


def test_a_value_that_makes_no_sense_is_ignored_with_a_warning(inspect):
    stated = {"Pset_ifccheck": {"Fc": 2.8, "Torsion": "quizás"}}
    found = inspect(row_of(V={"material": None, "properties": stated}))
    assert found.members[0].design == {}
    assert [warning.split("”")[0][-3:] for warning in found.warnings] == ["2.8", "zás"]


OWN = """
extends = "revit"

[[elements]]
classes = "IfcBuildingElementProxy"
names = ["pórtico*"]
kind = "beam"

[[elements]]
classes = ["IfcBeam"]
names = ["falsa"]
kind = "ignore"

[properties]
fc = "Diseño.Resistencia"
fy = "Diseño.Fluencia"
exposure = "Ambiente"
torsion = "Diseño.T*"
"""


def test_an_own_profile_maps_a_proxy_and_names_properties(inspect):
    stated = {"Diseño": {"Resistencia": "5000 psi", "Fluencia": 4200, "Ambiente": "Intemperie", "Tor": "Sí"}}
    scene = row_of(
        Portico_1={"ifc_class": PROXY, "material": None, "properties": stated},
        Viga={"material": None, "properties": {"Materials": {"Structural Material": "Concrete 25 MPa"}}},
        Falsa={},
    )
    found = inspect(scene, OWN)
    proxy, beam = found.members
    assert (proxy.kind, proxy.b_mm, proxy.h_mm) == ("beam", 300, 500)
    assert proxy.design == {"fc": 35, "fy": 420, "exposure": "weather", "torsion": True}
    assert proxy.origins["fc"] == "property Diseño.Resistencia = 5000 psi"
    assert beam.fc_mpa == 25
    assert [(it.name, it.reason) for it in found.left_out] == [
        ("Falsa", "The mapping profile says to ignore it.")
    ]


@pytest.mark.parametrize(("material", "kinds"), [("Concreto", ["other"]), (None, [])])
def test_a_proxy_is_warned_of_until_it_is_given_a_kind(inspect, material, kinds):
    scene = row_of(Viga_7={"ifc_class": PROXY, "material": material})
    found = inspect(scene)
    assert [member.kind for member in found.members] == kinds
    assert "are not checked: 1, such as Viga_7" in found.warnings[0]
    found = inspect(scene, config='[[members]]\nmatch = { name = "Viga*" }\nkind = "beam"')
    assert ([member.kind for member in found.members], found.warnings) == (["beam"], ())


def test_profiles_are_found_from_the_file_that_names_them_and_are_recorded(tmp_path):
    (tmp_path / "office").mkdir()
    (tmp_path / "office/base.toml").write_bytes(OWN.encode("utf-16"))
    text_file(tmp_path / "office/job.toml", 'extends = "base.toml"')
    config = text_file(tmp_path / "p.toml", 'mapping = "office/job.toml"')
    model = beams("Pórtico", ifc_class=PROXY).write(tmp_path / "m.ifc")
    report = ifccheck.check(model, config=config, select="stirrup-spacing")
    assert report.verdict == "complies"
    assert [file.name for file in report.inputs if file.role == "mapping"] == ["job.toml", "base.toml"]


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ("[properties]\ntorson = []", "properties: unknown key 'torson' (did you mean 'torsion'?)"),
        ('[[elements]]\nclasses = ["IfcBeam"]', "elements[1].kind: this key is required"),
        ('[[elements]]\nclasses = ["Beam"]\nkind = "beam"', "elements[1].classes[1]: 'Beam' should be"),
        ('[[materials]]\nnames = ["x"]\nsubstance = "wood"', "materials[1].substance: should be 'concrete'"),
        ('extends = "rebit"', "extends: no mapping profile is called 'rebit' (did you mean 'revit'?)"),
        ('extends = ""', "extends: should not be empty"),
        ('extends = "own.toml"', "the profile extends itself"),
    ],
)
def test_an_error_names_the_file_and_the_key(tmp_path, words, said):
    with pytest.raises(ifccheck.InputError, match=r"own\.toml: ") as raised:
        load_profile("own.toml", text_file(tmp_path / "own.toml", words).parent)
    assert said in str(raised.value)


@pytest.mark.parametrize(
    ("drawn", "label", "properties", "size", "status"),
    [
        (14.0, "Ø12", {"Tekla Reinforcement": {"Size": "12"}}, 12, "pass"),
        (15.9, "#4", {}, 15.9, "review"),
        (15.9, "#5", {}, 15.9, "pass"),
    ],
)
def test_the_drawn_size_rules_unless_it_is_the_one_over_the_ribs(
    inspect, drawn, label, properties, size, status
):
    scene = beams("VG-1")
    main = [bar for bar in scene.bars if bar.role != "stirrup"]
    scene.replace(main, size=drawn, label=label, properties=properties)
    [member] = inspect(scene).members
    assert [(group.count, group.dia_mm) for group in member.long_bars_mid] == [(4, size)]
    assert any("includes the ribs" in note for note in member.notes) == (size != drawn)
    assert results_of(check_scene(scene, select="bar-size-mismatch"), "bar-size-mismatch")[0].status == status
