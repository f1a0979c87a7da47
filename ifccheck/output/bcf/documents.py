"""The XML documents of a BCF file. The two versions differ mostly in their wrapper elements."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from datetime import UTC, datetime

from lxml import etree

from ifccheck.model.elements import Source
from ifccheck.output.bcf.records import AUTHOR, Comment, Issue, Lens, Vector, Viewpoint

Element = etree._Element
_XSD = "http://www.w3.org/2001/XMLSchema"
_IFC_GUID = re.compile(r"[0-9A-Za-z_$]{22}")
_UNFIT_FOR_XML = re.compile(
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)
# The name of each list of values in 3.0, of its items, and of its type in 2.1.
_VALUE_LISTS = (
    ("TopicTypes", "TopicType", "TopicType"),
    ("TopicStatuses", "TopicStatus", "TopicStatus"),
    ("Priorities", "Priority", "Priority"),
    ("TopicLabels", "TopicLabel", "TopicLabel"),
    ("Users", "User", "UserIdType"),
)


def file_names(position: int, viewpoint: Viewpoint) -> tuple[str, str]:
    """Some viewers find the first viewpoint and its snapshot only under these plain names."""
    suffix = f"-{position + 1}" if position else ""
    picture = "jpg" if viewpoint.snapshot.startswith(b"\xff\xd8") else "png"
    return f"viewpoint{suffix}.bcfv", f"snapshot{suffix}.{picture}"


def values_in(issue: Issue) -> dict[str, Iterable[str]]:
    """The values of an issue that the file must declare."""
    people = [issue.author, issue.assignee, AUTHOR]
    people += [name for comment in issue.comments for name in (comment.author, comment.modified_by)]
    lists = ([issue.type], [issue.status], [issue.priority], issue.labels, people)
    return {item: values for (_, item, _), values in zip(_VALUE_LISTS, lists, strict=True)}


class Documents:
    def __init__(self, version: str, sources: Sequence[Source]) -> None:
        self._version, self._sources = version, sources
        self._is_3 = version == "3.0"

    def of_project(self, project_id: str, name: str, values: Mapping[str, Iterable[str]]) -> dict[str, bytes]:
        """The files at the root of the archive, by name."""
        root = etree.Element("ProjectInfo" if self._is_3 else "ProjectExtension")
        _text(etree.SubElement(root, "Project", ProjectId=project_id), "Name", name)
        declared = {item: sorted(filter(None, set(map(_clean, found)))) for item, found in values.items()}
        if self._is_3:
            return {"project.bcfp": _bytes(root), "extensions.xml": _extension_lists(declared)}
        _text(root, "ExtensionSchema", "extensions.xsd")
        return {"project.bcfp": _bytes(root), "extensions.xsd": _extension_schema(declared)}

    def version(self) -> bytes:
        root = etree.Element("Version", VersionId=self._version)
        _text(root, "DetailedVersion", "" if self._is_3 else self._version)
        return _bytes(root)

    def markup(self, issue: Issue) -> bytes:
        root = etree.Element("Markup")
        self._header(root)
        topic = etree.SubElement(
            root, "Topic", Guid=issue.guid, TopicType=_clean(issue.type), TopicStatus=_clean(issue.status)
        )
        _text(topic, "Title", _clean(issue.title) or issue.guid)
        _text(topic, "Priority", issue.priority)
        _text(topic, "Index", "" if issue.index is None else str(issue.index))
        labels = self._wrapper(topic, "Labels", issue.labels)
        for label in issue.labels:
            _text(labels, "Label" if self._is_3 else "Labels", label)
        _text(topic, "CreationDate", _stamp(issue.created))
        _text(topic, "CreationAuthor", issue.author)
        _text(topic, "ModifiedDate", _stamp(issue.modified))
        _text(topic, "ModifiedAuthor", AUTHOR if issue.modified else "")
        _text(topic, "DueDate", _stamp(issue.due))
        _text(topic, "AssignedTo", issue.assignee)
        _text(topic, "Description", issue.description)
        holder = topic if self._is_3 else root
        comments = self._wrapper(holder, "Comments", issue.comments)
        for comment in issue.comments:
            self._comment(comments, comment)
        viewpoints = self._wrapper(holder, "Viewpoints", issue.viewpoints)
        for position, viewpoint in enumerate(issue.viewpoints):
            entry = etree.SubElement(
                viewpoints, "ViewPoint" if self._is_3 else "Viewpoints", Guid=viewpoint.guid
            )
            names = (*file_names(position, viewpoint), str(position))
            for tag, words in zip(("Viewpoint", "Snapshot", "Index"), names, strict=True):
                _text(entry, tag, words)
        return _bytes(root)

    def _wrapper(self, parent: Element, tag: str, contents: Sequence[object]) -> Element:
        """An element that only 3.0 has, and only around something."""
        return etree.SubElement(parent, tag) if self._is_3 and contents else parent

    def _header(self, root: Element) -> None:
        files = self._wrapper(etree.SubElement(root, "Header"), "Files", self._sources)
        for source in self._sources:
            file = etree.SubElement(files, "File", {"IsExternal" if self._is_3 else "isExternal": "true"})
            if _IFC_GUID.fullmatch(source.project_id):
                file.set("IfcProject", source.project_id)
            _text(file, "Filename", source.file_name)
            _text(file, "Date", _stamp(moment_in(source.timestamp)))

    def _comment(self, parent: Element, comment: Comment) -> None:
        element = etree.SubElement(parent, "Comment", Guid=comment.guid)
        _text(element, "Date", _stamp(comment.date))
        _text(element, "Author", comment.author)
        if _clean(comment.text) or not self._is_3:
            etree.SubElement(element, "Comment").text = _clean(comment.text)
        if comment.viewpoint:
            etree.SubElement(element, "Viewpoint", Guid=comment.viewpoint)
        _text(element, "ModifiedDate", _stamp(comment.modified))
        _text(element, "ModifiedAuthor", comment.modified_by)

    def viewpoint(self, viewpoint: Viewpoint) -> bytes:
        root = etree.Element("VisualizationInfo", Guid=viewpoint.guid)
        self._components(etree.SubElement(root, "Components"), viewpoint)
        if viewpoint.lens:
            self._camera(root, viewpoint.lens)
        _pairs(root, "Line", ("StartPoint", "EndPoint"), viewpoint.lines)
        _pairs(root, "ClippingPlane", ("Location", "Direction"), viewpoint.clipping_planes)
        return _bytes(root)

    def _components(self, parent: Element, viewpoint: Viewpoint) -> None:
        if selection := _valid(viewpoint.selection):
            _list(etree.SubElement(parent, "Selection"), selection)
        default = str(viewpoint.visible_by_default).lower()
        visibility = etree.SubElement(parent, "Visibility", DefaultVisibility=default)
        if exceptions := _valid(viewpoint.exceptions):
            _list(etree.SubElement(visibility, "Exceptions"), exceptions)
        colours = {colour: valid for colour, ids in viewpoint.colours.items() if (valid := _valid(ids))}
        if colours:
            colouring = etree.SubElement(parent, "Coloring")
            for colour, ids in colours.items():
                _list(
                    self._wrapper(etree.SubElement(colouring, "Color", Color=colour), "Components", ids), ids
                )

    def _camera(self, parent: Element, lens: Lens) -> None:
        camera = etree.SubElement(parent, "PerspectiveCamera" if lens.height is None else "OrthogonalCamera")
        _vector(camera, "CameraViewPoint", lens.eye)
        _vector(camera, "CameraDirection", lens.direction)
        _vector(camera, "CameraUpVector", lens.up)
        if lens.height is not None:
            _text(camera, "ViewToWorldScale", _number(lens.height))
        elif self._is_3:
            _text(camera, "FieldOfView", _number(lens.vertical_degrees))
        else:
            # 2.1 gives the horizontal angle, and allows only this range.
            half = math.atan(math.tan(math.radians(lens.vertical_degrees / 2)) * lens.aspect)
            _text(camera, "FieldOfView", _number(min(max(2 * math.degrees(half), 45.0), 60.0)))
        _text(camera, "AspectRatio", _number(lens.aspect) if self._is_3 else "")


def moment_in(words: str) -> datetime | None:
    """A date and time in UTC, which is also what one with no zone is taken to be."""
    try:
        moment = datetime.fromisoformat(words.strip())
        return moment.astimezone(UTC) if moment.tzinfo else moment.replace(tzinfo=UTC)
    except (ValueError, OverflowError):
        return None


def _stamp(moment: datetime | None) -> str:
    return moment.replace(tzinfo=None).isoformat(timespec="seconds") + "Z" if moment else ""


def _clean(words: str) -> str:
    return _UNFIT_FOR_XML.sub(" ", words).strip()


def _number(value: float) -> str:
    return repr(round(value, 6) + 0.0)


def _text(parent: Element, tag: str, words: str) -> None:
    """Empty elements are left out, as 3.0 demands."""
    if words := _clean(words):
        etree.SubElement(parent, tag).text = words


def _vector(parent: Element, tag: str, vector: Vector) -> None:
    element = etree.SubElement(parent, tag)
    for axis, value in zip("XYZ", vector, strict=True):
        etree.SubElement(element, axis).text = _number(value)


def _pairs(parent: Element, tag: str, parts: tuple[str, str], pairs: Sequence[Sequence[Vector]]) -> None:
    holder = etree.SubElement(parent, f"{tag}s") if pairs else parent
    for pair in pairs:
        element = etree.SubElement(holder, tag)
        for part, vector in zip(parts, pair, strict=True):
            _vector(element, part, vector)


def _valid(global_ids: Iterable[str]) -> list[str]:
    """A malformed GlobalId would make the whole file invalid."""
    return list(filter(_IFC_GUID.fullmatch, dict.fromkeys(global_ids)))


def _list(parent: Element, global_ids: Iterable[str]) -> None:
    for global_id in global_ids:
        etree.SubElement(parent, "Component").set("IfcGuid", global_id)


def _extension_lists(values: Mapping[str, Sequence[str]]) -> bytes:
    root = etree.Element("Extensions")
    for name, item, _ in _VALUE_LISTS:
        if values.get(item):
            holder = etree.SubElement(root, name)
            for value in values[item]:
                _text(holder, item, value)
    return _bytes(root)


def _extension_schema(values: Mapping[str, Sequence[str]]) -> bytes:
    root = etree.Element(f"{{{_XSD}}}schema", nsmap={"xs": _XSD})
    redefine = etree.SubElement(root, f"{{{_XSD}}}redefine", schemaLocation="markup.xsd")
    for _, item, name in _VALUE_LISTS:
        if values.get(item):
            simple_type = etree.SubElement(redefine, f"{{{_XSD}}}simpleType", name=name)
            restriction = etree.SubElement(simple_type, f"{{{_XSD}}}restriction", base=name)
            for value in values[item]:
                etree.SubElement(restriction, f"{{{_XSD}}}enumeration", value=value)
    return _bytes(root)


def _bytes(root: Element) -> bytes:
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8", pretty_print=True)
