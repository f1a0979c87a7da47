"""The models in a file or an archive, found by content and not by extension."""

import lzma
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from ifccheck.errors import InputError
from ifccheck.ifc import limits

_ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, RuntimeError, ValueError)


@dataclass(slots=True)
class Source:
    name: str
    data: bytes
    path: Path | None
    """Where exactly these bytes lie, if they do."""


def sources_in(path: Path) -> Iterator[Source]:
    try:
        if path.is_dir():
            raise InputError(f"{path}: this is a folder, not an IFC file.")
        if path.exists() and not path.is_file():
            raise InputError(f"{path}: this is not an ordinary file.")
        _check_size(path, path.stat().st_size)
        with path.open("rb") as stream:
            zipped = stream.read(2) == b"PK"
        if zipped:
            yield from _unpacked(path)
        else:
            yield Source(path.name, path.read_bytes(), path)
    except FileNotFoundError:
        raise InputError(f"{path}: the file does not exist.") from None
    except OSError as error:
        raise InputError(f"{path}: the file cannot be read ({error.strerror or error}).") from None


def _check_size(path: Path, size: int) -> None:
    if size > limits.MAX_BYTES:
        raise InputError(
            f"{path}: {size / 1024**2:,.0f} MB of IFC text is over the limit of "
            f"{limits.MAX_BYTES / 1024**2:,.0f} MB. Export the building in several files."
        )


def _unpacked(path: Path) -> Iterator[Source]:
    try:
        with zipfile.ZipFile(path) as archive:
            for entry in _model_entries(path, archive):
                with archive.open(entry) as stream:
                    # A sized read stops at the declared size, whatever the entry really holds.
                    yield Source(f"{path.name}/{entry.filename}", stream.read(entry.file_size + 1), None)
    except _ZIP_ERRORS as error:
        raise InputError(f"{path}: the zip archive is damaged or cannot be unpacked ({error}).") from None


def _model_entries(path: Path, archive: zipfile.ZipFile) -> list[zipfile.ZipInfo]:
    entries = sorted(filter(_is_model, archive.infolist()), key=lambda entry: entry.filename)
    if not entries:
        raise InputError(f"{path}: the zip archive holds no .ifc file.")
    if len(entries) > limits.MAX_MODELS:
        raise InputError(f"{path}: the zip archive holds more than the limit of {limits.MAX_MODELS} models.")
    for entry in entries:
        if entry.flag_bits & 1:
            raise InputError(f"{path}: the zip archive is protected by a password. Unpack it first.")
        if entry.filename.lower().endswith(".ifczip"):
            raise InputError(f"{path}: it holds another archive, {entry.filename}. Unpack it first.")
    _check_size(path, sum(entry.file_size for entry in entries))
    return entries


def _is_model(entry: zipfile.ZipInfo) -> bool:
    name = PurePosixPath(entry.filename.replace("\\", "/"))
    from_finder = "__MACOSX" in name.parts or name.name.startswith("._")
    return name.suffix.lower() in (".ifc", ".ifcxml", ".ifczip") and not from_finder and not entry.is_dir()
