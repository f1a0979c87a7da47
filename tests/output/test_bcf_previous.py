import zipfile

import pytest
from lxml import etree

from ifccheck.errors import InputError
from ifccheck.output.bcf import previous
from tests.support.reports import assert_valid, entries_of, one_beam, topics_of, written

VIEW = "0a0a0a0a-0000-4000-8000-000000000001"
OWN_TOPIC = "0a0a0a0a-0000-4000-8000-000000000003"
COMMENT = f"""<Comment Guid="0A0A0A0A-0000-4000-8000-000000000002"><Date>2026-03-02T10:00:00-05:00</Date>
<Author>ana@example.org</Author><Comment>Ver &lt;plano&gt; E-4, señor</Comment>
<Viewpoint Guid="{VIEW}"/></Comment>"""
VIEWPOINT = f"""<VisualizationInfo Guid="{VIEW}"><OrthogonalCamera>
<CameraViewPoint><X>7</X><Y>8</Y><Z>9</Z></CameraViewPoint>
<CameraDirection><X>0</X><Y>1</Y><Z>0</Z></CameraDirection>
<CameraUpVector><X>0</X><Y>0</Y><Z>1</Z></CameraUpVector>
<ViewToWorldScale>4</ViewToWorldScale></OrthogonalCamera></VisualizationInfo>"""
PHOTO = b"\xff\xd8 a photograph"


def zipped(path, entries):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in entries.items():
            archive.writestr(name, content)
    return path


def reviewed(folder, version):
    """A first run's file, after someone has commented, assigned, and opened a topic of their own."""
    written(one_beam(), folder, ["bcf"], bcf_version=version)
    entries, (topic,) = entries_of(folder / "issues.bcf"), topics_of(folder / "issues.bcf")
    head = topic.markup.find("Topic")
    for added in ("<DueDate>2026-04-01T00:00:00Z</DueDate>", "<AssignedTo>luis@example.org</AssignedTo>"):
        head.find("Description").addprevious(etree.fromstring(added))
    files = "<Viewpoint>mine.bcfv</Viewpoint><Snapshot>mine.jpg</Snapshot>"
    if version == "2.1":
        head.addnext(etree.fromstring(COMMENT))
        topic.markup.append(etree.fromstring(f'<Viewpoints Guid="{VIEW}">{files}</Viewpoints>'))
    else:
        head.find("Viewpoints").addprevious(etree.fromstring(f"<Comments>{COMMENT}</Comments>"))
        head.find("Viewpoints").append(etree.fromstring(f'<ViewPoint Guid="{VIEW}">{files}</ViewPoint>'))
    entries[f"{topic.guid}/markup.bcf"] = etree.tostring(topic.markup)
    entries |= {f"{topic.guid}/mine.bcfv": VIEWPOINT, f"{topic.guid}/mine.jpg": PHOTO}
    entries[f"{OWN_TOPIC}/markup.bcf"] = (
        f'<Markup><Topic Guid="{OWN_TOPIC}"><Title>Falta el ducto</Title><CreationDate>2026-03-02T10:00:00'
        "</CreationDate><CreationAuthor>ana@example.org</CreationAuthor></Topic></Markup>"
    )
    return zipped(folder / "reviewed.bcf", entries)


@pytest.mark.parametrize("old", ["2.1", "3.0"])
@pytest.mark.parametrize("new", ["2.1", "3.0"])
def test_what_people_added_carries_over_between_versions(tmp_path, old, new):
    path = tmp_path / "b/issues.bcf"
    written(one_beam(), path.parent, ["bcf"], bcf_version=new, previous_bcf=reviewed(tmp_path / "a", old))
    topic, own = topics_of(path)

    assert_valid(path, new)
    assert (topic["AssignedTo"], topic["DueDate"]) == ("luis@example.org", "2026-04-01T00:00:00Z")
    (comment,) = topic.markup.iterfind(".//Comment[@Guid]")
    said = [comment.findtext(tag) for tag in ("Date", "Author", "Comment")]
    assert said == ["2026-03-02T15:00:00Z", "ana@example.org", "Ver <plano> E-4, señor"]
    assert comment.find("Viewpoint").get("Guid") == VIEW
    entry = topic.markup.find(f".//*[@Guid='{VIEW}'][Snapshot]")
    assert topic.files[entry.findtext("Snapshot")] == PHOTO
    assert float(topic.view(entry.findtext("Viewpoint")).findtext("OrthogonalCamera/CameraViewPoint/Y")) == 8
    assert (own.guid, own["Title"]) == (OWN_TOPIC, "Falta el ducto")


def test_comments_outlive_their_finding(tmp_path):
    path = reviewed(tmp_path / "a", "2.1")
    for run in "bc":
        written(one_beam(gaps=()), tmp_path / run, ["bcf"], previous_bcf=path)
        path = tmp_path / run / "issues.bcf"
    (topic,) = (topic for topic in topics_of(path) if topic.guid != OWN_TOPIC)

    assert_valid(path, "2.1")
    assert topic.markup.findtext("Comment/Author") == "ana@example.org"
    assert topic["Description"].count("does not report this topic") == 1


@pytest.mark.parametrize(
    ("markup", "cause"),
    [
        ("<Markup><Topic>", "not well-formed"),
        ("<Markup/>", "has no Topic"),
        (
            '<!DOCTYPE Markup [<!ENTITY a "b">]><Markup><Topic><Title>&a;</Title></Topic></Markup>',
            "document type",
        ),
        (" " * (2 << 20), "unpacks to more than 1 MB"),
    ],
    ids=["truncated", "no topic", "entities", "too large"],
)
def test_a_bad_topic_is_refused_by_name(tmp_path, monkeypatch, markup, cause):
    monkeypatch.setattr(previous, "LARGEST_ENTRY_BYTES", 1 << 20)
    path = zipped(tmp_path / "old.bcf", {"bcf.version": "<Version/>", "t/markup.bcf": markup})

    with pytest.raises(InputError, match=rf"old\.bcf.*t/markup\.bcf.*{cause}"):
        previous.read_issues(path)


def test_a_file_that_is_no_bcf_is_refused_and_earlier_reports_stay(tmp_path):
    written(one_beam(), tmp_path, ["bcf"])
    before = (tmp_path / "issues.bcf").read_bytes()
    (tmp_path / "cut.bcf").write_bytes(before[: len(before) // 2])

    for path in (
        tmp_path / "cut.bcf",
        tmp_path / "absent.bcf",
        zipped(tmp_path / "other.zip", {"a.txt": "a"}),
    ):
        with pytest.raises(InputError, match=path.name):
            written(one_beam(), tmp_path, ["bcf"], previous_bcf=path)
    assert (tmp_path / "issues.bcf").read_bytes() == before
