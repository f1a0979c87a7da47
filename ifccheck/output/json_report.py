"""`results.json`, and its JSON Schema."""

import json
from collections.abc import Sequence
from typing import Any, BinaryIO

from ifccheck.parallel import in_order
from ifccheck.results import Record, Report

_RECORDS_AT_A_TIME = 2000


def write_json(report: Report, stream: BinaryIO) -> None:
    """One record a line, so that the file is compact and two runs can be compared line by line."""
    opening = "{"
    for name, value in report:
        stream.write(f'{opening}\n "{name}": '.encode())
        opening = ","
        if isinstance(value, tuple) and value and isinstance(value[0], Record):
            runs = [value[at : at + _RECORDS_AT_A_TIME] for at in range(0, len(value), _RECORDS_AT_A_TIME)]
            for position, lines in enumerate(in_order(_lines, runs, worth_from=8)):
                stream.write((b",\n  " if position else b"[\n  ") + lines)
            stream.write(b"\n ]")
        else:
            plain = report.model_dump(mode="json", include={name})[name]
            stream.write(json.dumps(plain, ensure_ascii=False, allow_nan=False).encode())
    stream.write(b"\n}\n")


def _lines(records: Sequence[Record]) -> bytes:
    return b",\n  ".join(map(records[0].__pydantic_serializer__.to_json, records))


def json_schema() -> dict[str, Any]:
    dialect = "https://json-schema.org/draft/2020-12/schema"
    return {"$schema": dialect, **Report.model_json_schema(mode="serialization")}
