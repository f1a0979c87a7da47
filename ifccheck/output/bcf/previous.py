"""Reads an earlier BCF file of either version, for what people have added to it."""

import math
import re
import uuid
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path, PurePosixPath

from lxml import etree

from ifccheck.errors import InputError
from ifccheck.output.bcf.documents import Element, moment_in
from ifccheck.output.bcf.records import AUTHOR, Comment, Issue, Lens, Vector, Viewpoint
from ifccheck.output.drawing.camera import ASPECT
from ifccheck.output.drawing.raster import as_png
from ifccheck.output.drawing.shapes import Drawing

MOST_ENTRIES = 500_000
LARGEST_ENTRY_BYTES = 32 << 20
LARGEST_TOTAL_BYTES = 1 << 30
_COLOUR = re.compile(r"[0-9A-F]{6}([0-9A-F]{2})?")
_PICTURE_STARTS = (b"\x89PNG", b"\xff\xd8")
_UNDATED = datetime(1970, 1, 1, tzinfo=UTC)
_NOBODY = "unknown"
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError, ValueError)


def read_issues(path: Path) -> dict[str, Issue]:
    """By GUID. Of the viewpoints in our own topics, only those that comments point at are read."""
    try:
        with zipfile.ZipFile(path) as archive:
            return {issue.guid: issue for issue in _Reader(archive).issues()}
    except OSError as error:
        raise InputError(f"{path}: cannot read the previous BCF file: {error.strerror or error}") from error
    except _DAMAGE as error:
        raise InputError(f"{path}: not a usable BCF file: {error}") from error


class _Reader:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self._entries = {
            PurePosixPath(entry.filename.replace("\\", "/")): entry for entry in archive.infolist()
        }
        self._unpacked = 0
        self._parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True)

    def issues(self) -> Iterator[Issue]:
        if len(self._entries) > MOST_ENTRIES:
            raise ValueError(f"it has more than {MOST_ENTRIES:,} entries")
        if not any(name.name == "bcf.version" for name in self._entries):
            raise ValueError("it has no bcf.version")
        return (self._issue(name) for name in sorted(self._entries) if name.name == "markup.bcf")

    def _bytes(self, name: PurePosixPath) -> bytes:
        entry = self._entries[name]
        self._unpacked += entry.file_size
        if entry.file_size > LARGEST_ENTRY_BYTES:
            raise ValueError(f"{name} unpacks to more than {LARGEST_ENTRY_BYTES >> 20} MB")
        if self._unpacked > LARGEST_TOTAL_BYTES:
            raise ValueError(f"it unpacks to more than {LARGEST_TOTAL_BYTES >> 20} MB")
        with self._archive.open(entry) as stream:
            return stream.read(entry.file_size)

    def _xml(self, name: PurePosixPath) -> Element:
        try:
            root = etree.fromstring(self._bytes(name), self._parser)
        except etree.XMLSyntaxError as error:
            raise ValueError(f"{name} is not well-formed XML: {error.msg}") from error
        if root.getroottree().docinfo.internalDTD is not None:
            raise ValueError(f"{name} has a document type declaration, which BCF does not use")
        return root

    def _issue(self, name: PurePosixPath) -> Issue:
        root = self._xml(name)
        topic = root.find("Topic")
        if topic is None:
            raise ValueError(f"{name} has no Topic")
        comments = [_comment(found) for found in _all(root, "Comment", "Topic/Comments/Comment")]
        author = _words(topic, "CreationAuthor") or _NOBODY
        pointed_at = {comment.viewpoint for comment in comments}
        viewpoints = [
            viewpoint
            for entry in _all(root, "Viewpoints", "Topic/Viewpoints/ViewPoint")
            if (author != AUTHOR or _guid(entry) in pointed_at)
            and (viewpoint := self._viewpoint(name.parent, entry))
        ]
        kept = {viewpoint.guid for viewpoint in viewpoints}
        return Issue(
            guid=_guid(topic),
            title=_words(topic, "Title"),
            type=topic.get("TopicType", "").strip() or "Issue",
            status=topic.get("TopicStatus", "").strip() or "Open",
            created=moment_in(_words(topic, "CreationDate")) or _UNDATED,
            author=author,
            description=_words(topic, "Description"),
            priority=_words(topic, "Priority"),
            labels=[
                words for label in _all(topic, "Labels", "Labels/Label") if (words := _words(label, "."))
            ],
            due=moment_in(_words(topic, "DueDate")),
            assignee=_words(topic, "AssignedTo"),
            comments=[note if note.viewpoint in kept else replace(note, viewpoint="") for note in comments],
            viewpoints=viewpoints,
        )

    def _viewpoint(self, folder: PurePosixPath, entry: Element) -> Viewpoint | None:
        name, picture = (folder / _words(entry, tag) for tag in ("Viewpoint", "Snapshot"))
        root = self._xml(name) if self._is_file(name) else etree.Element("VisualizationInfo")
        snapshot = self._bytes(picture) if self._is_file(picture) else b""
        if not len(root) and not snapshot:
            return None
        visibility = root.find("Components/Visibility")
        colours = {
            found.get("Color", "").upper(): found for found in root.iterfind("Components/Coloring/Color")
        }
        return Viewpoint(
            guid=_guid(entry),
            lens=_lens(root),
            # Some viewers refuse a file in which a viewpoint has no picture.
            snapshot=snapshot if snapshot.startswith(_PICTURE_STARTS) else as_png(Drawing(64, 36)),
            selection=_global_ids(root.find("Components/Selection")),
            visible_by_default=visibility is None or visibility.get("DefaultVisibility") in ("true", "1"),
            exceptions=_global_ids(visibility),
            colours={key: _global_ids(found) for key, found in colours.items() if _COLOUR.fullmatch(key)},
            lines=[_vectors(line, "StartPoint", "EndPoint") for line in root.iterfind("Lines/Line")],
            clipping_planes=[
                _vectors(plane, "Location", "Direction") for plane in root.iter("ClippingPlane")
            ],
        )

    def _is_file(self, name: PurePosixPath) -> bool:
        return name in self._entries and not self._entries[name].is_dir()


def _all(parent: Element, *paths: str) -> list[Element]:
    return [found for path in paths for found in parent.iterfind(path)]


def _words(parent: Element, path: str) -> str:
    return (parent.findtext(path) or "").strip()


def _guid(element: Element) -> str:
    given = element.get("Guid", "").strip()
    try:
        return str(uuid.UUID(given))
    except ValueError:
        return str(uuid.uuid5(uuid.NAMESPACE_OID, given or etree.tostring(element, encoding="unicode")))


def _comment(element: Element) -> Comment:
    viewpoint = element.find("Viewpoint")
    return Comment(
        guid=_guid(element),
        date=moment_in(_words(element, "Date")) or _UNDATED,
        author=_words(element, "Author") or _NOBODY,
        text=_words(element, "Comment"),
        viewpoint="" if viewpoint is None else _guid(viewpoint),
        modified=moment_in(_words(element, "ModifiedDate")),
        modified_by=_words(element, "ModifiedAuthor"),
    )


def _global_ids(parent: Element | None) -> list[str]:
    return [] if parent is None else [found.get("IfcGuid", "") for found in parent.iter("Component")]


def _number(parent: Element, path: str, default: float = 0.0) -> float:
    value = float(_words(parent, path) or default)
    if not math.isfinite(value):
        raise ValueError(f"a viewpoint's {path} is {value}")
    return value


def _vectors(parent: Element, *tags: str) -> list[Vector]:
    return [[_number(parent, f"{tag}/{axis}") for axis in "XYZ"] for tag in tags]


def _lens(root: Element) -> Lens | None:
    cameras = _all(root, "PerspectiveCamera", "OrthogonalCamera")
    if not cameras:
        return None
    camera = cameras[0]
    eye, direction, up = _vectors(camera, "CameraViewPoint", "CameraDirection", "CameraUpVector")
    stated_aspect = _number(camera, "AspectRatio")
    aspect = stated_aspect if stated_aspect > 0.01 else ASPECT
    if camera.tag == "OrthogonalCamera":
        return Lens(eye, direction, up, aspect, height=_number(camera, "ViewToWorldScale"))
    degrees = min(max(_number(camera, "FieldOfView", 60.0), 1.0), 179.0)
    if not stated_aspect:  # Then it is 2.1, whose angle is the horizontal one.
        degrees = 2 * math.degrees(math.atan(math.tan(math.radians(degrees / 2)) / aspect))
    return Lens(eye, direction, up, aspect, degrees)
