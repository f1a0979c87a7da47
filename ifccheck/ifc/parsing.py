"""From a source's bytes to parsed entities."""

import hashlib
import re
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import ifcopenshell

from ifccheck.errors import InputError
from ifccheck.ifc.entities import MALFORMED, IfcFile, string
from ifccheck.ifc.records import Header
from ifccheck.ifc.sources import Source
from ifccheck.ifc.step_text import check_punctuation, repair, where, with_plain_numbers

_ODD_NUMBER = re.compile(r"token [-+.\d]|An enumeration literal '\d")
_COPY = "model.ifc"
_TIMESTAMP, _PREPROCESSOR, _SYSTEM = "time_stamp", "preprocessor_version", "originating_system"


@dataclass(frozen=True, slots=True)
class Parsed:
    file: IfcFile
    path: Path
    """The text that the parser saw."""
    header: Header
    read_as: str
    log: list[str]
    logger: Any
    """The file writes to it for as long as it lives."""


def memory_logger() -> Any:
    logger = ifcopenshell.ifcopenshell_wrapper.logger()
    logger.output_format(logger.FMT_INMEMORY)
    logger.verbosity(logger.LOG_WARNING)
    return logger


def parse(source: Source, scratch: Path) -> Parsed:
    """Empties the source, so that its bytes and the entities are not in memory together."""
    path, digest, schema, read_as = _prepare(source, scratch)
    file, logger, log = _open(path)
    if any(map(_ODD_NUMBER.match, log)):
        del file
        data, path = path.read_bytes(), scratch / _COPY
        check_punctuation(source.name, data)
        path.write_bytes(with_plain_numbers(data))
        file, logger, log = _open(path)
    if file is None or any("globalid" not in message.lower() for message in log):
        check_punctuation(source.name, path.read_bytes())
    if file is None:
        raise syntax_error(source.name, path, log[-1])
    system, preprocessor, timestamp = (_field(file, name) for name in (_SYSTEM, _PREPROCESSOR, _TIMESTAMP))
    application = "; ".join(dict.fromkeys(filter(None, (system, preprocessor))))
    return Parsed(
        file, path, Header(source.name, digest, schema, application, timestamp), read_as, log, logger
    )


def _open(path: Path) -> tuple[IfcFile, Any, list[str]]:
    """No file if the parser gives up, and then the log ends with why."""
    logger = memory_logger()
    file, failure = None, []
    try:
        file = ifcopenshell.open(path, format=".ifc", logger=logger)
    except (ifcopenshell.Error, OSError, *MALFORMED) as error:
        failure = [str(error)]
    return file, logger, [string(record.message) for record in logger.log_messages()] or failure


def syntax_error(name: str, path: Path, message: str) -> InputError:
    cause, _, offset = message.rpartition(" at offset ")
    if found := re.match(r"\d+", offset if cause else ""):
        cause = (
            f"{cause[6:86]!r} is not a valid number or word" if cause.startswith("token ") else cause[:200]
        )
        return InputError(f"{name}: syntax error {where(path.read_bytes(), int(found[0]))}: {cause}.")
    return InputError(f"{name}: syntax error: {message[:200]}.")


def _prepare(source: Source, scratch: Path) -> tuple[Path, str, str, str]:
    data, source.data = source.data, b""
    with ThreadPoolExecutor(1) as pool:
        digest = pool.submit(hashlib.sha256, data)
        step = repair(source.name, data)
    path = source.path
    if path is None or step.data is not data or not str(path.absolute()).isascii():
        path = scratch / _COPY
        path.write_bytes(step.data)
    return path, digest.result().hexdigest(), step.schema, step.read_as


def _field(file: IfcFile, name: str) -> str:
    try:
        return string(getattr(file.header.file_name, name)).strip()
    except MALFORMED:
        return ""
