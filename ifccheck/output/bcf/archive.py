"""Packs the topics, with what people added to the previous file, into a zip."""

import zipfile
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import IO

from ifccheck.errors import InputError
from ifccheck.output.bcf import issues
from ifccheck.output.bcf.documents import Documents, file_names, values_in
from ifccheck.output.bcf.previous import read_issues
from ifccheck.output.bcf.records import AUTHOR, Issue, Lens
from ifccheck.output.bcf.viewpoints import guid_of
from ifccheck.output.dossier import Dossier

VERSIONS = ("2.1", "3.0")
_EARLIEST_IN_ZIP, _LATEST_IN_ZIP = (1980, 1, 1, 0, 0, 0), (2107, 12, 31, 0, 0, 0)
_UNIX = 3
_FOLDER_ATTRIBUTES, _FILE_ATTRIBUTES = 0o40755 << 16 | 0x10, 0o100644 << 16
_FROM_THE_ORIGIN = Lens((0, 0, 0), (0, 1, 0), (0, 0, 1), 1.0)


def write_bcf(
    dossier: Dossier,
    stream: IO[bytes],
    *,
    version: str = "2.1",
    by_rule: bool = False,
    previous: Path | None = None,
) -> None:
    if version not in VERSIONS:
        raise InputError(f"BCF version {version} is not written: choose {' or '.join(VERSIONS)}")
    before = read_issues(previous) if previous else {}
    today = issues.by_rule(dossier) if by_rule else issues.by_element(dossier)
    sources = dossier.building.inventory.sources
    documents = Documents(version, sources)
    declared: defaultdict[str, set[str]] = defaultdict(set)
    with zipfile.ZipFile(stream, "w") as archive:
        _put(archive, "bcf.version", documents.version(), dossier)
        for issue in _carried_over(today, before, dossier):
            for name, content in _files_of(issue, documents):
                _put(archive, f"{issue.guid}/{name}", content, dossier)
            for item, values in values_in(issue).items():
                declared[item].update(values)
        project = dossier.report.title_block.project or sources[0].project_name
        for name, content in documents.of_project(
            guid_of(dossier.report.project_id), project, declared
        ).items():
            _put(archive, name, content, dossier)


def _files_of(issue: Issue, documents: Documents) -> Iterator[tuple[str, bytes]]:
    yield "", b""
    yield "markup.bcf", documents.markup(issue)
    # 3.0 demands a camera, which someone's 2.1 viewpoint may lack.
    stand_in = next((viewpoint.lens for viewpoint in issue.viewpoints if viewpoint.lens), _FROM_THE_ORIGIN)
    for position, viewpoint in enumerate(issue.viewpoints):
        content = documents.viewpoint(viewpoint if viewpoint.lens else replace(viewpoint, lens=stand_in))
        yield from zip(file_names(position, viewpoint), (content, viewpoint.snapshot), strict=True)


def _put(archive: zipfile.ZipFile, name: str, content: bytes, dossier: Dossier) -> None:
    date = min(max(dossier.created.timetuple()[:6], _EARLIEST_IN_ZIP), _LATEST_IN_ZIP)
    entry = zipfile.ZipInfo(name, date)
    entry.create_system = _UNIX
    entry.external_attr = _FOLDER_ATTRIBUTES if entry.is_dir() else _FILE_ATTRIBUTES
    method = zipfile.ZIP_DEFLATED if content.startswith(b"<") else zipfile.ZIP_STORED
    archive.writestr(entry, content, method, compresslevel=3)


def _carried_over(today: Iterable[Issue], before: dict[str, Issue], dossier: Dossier) -> Iterator[Issue]:
    """Today's topics with people's additions, then the earlier topics that hold somebody's work."""
    left = dict(before)
    for issue in today:
        yield _merged(issue, left.pop(issue.guid)) if issue.guid in left else issue
    note = dossier.say("bcf.not-in-this-check")
    for issue in left.values():
        if issue.author != AUTHOR:
            yield issue
        elif issue.comments or issue.assignee or issue.due:
            yield replace(issue, description=f"{note}\n\n{issue.description.removeprefix(note).lstrip()}")


def _merged(issue: Issue, old: Issue) -> Issue:
    pointed_at = {comment.viewpoint for comment in old.comments} - {view.guid for view in issue.viewpoints}
    return replace(
        issue,
        created=old.created,
        modified=issue.created,
        due=old.due,
        assignee=old.assignee,
        comments=old.comments,
        viewpoints=[*issue.viewpoints, *(view for view in old.viewpoints if view.guid in pointed_at)],
    )
