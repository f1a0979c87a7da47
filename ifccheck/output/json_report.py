"""`results.json`, and its JSON Schema."""

import json
from typing import Any, BinaryIO

from pydantic import TypeAdapter

from ifccheck.results import Record, Report


def write_json(report: Report, stream: BinaryIO) -> None:
    """One record a line, so that the file is compact and two runs can be compared line by line."""
    opening = "{"
    for name, value in report:
        stream.write(f'{opening}\n "{name}": '.encode())
        opening = ","
        if isinstance(value, tuple) and value and isinstance(value[0], Record):
            dumped = TypeAdapter(type(value[0])).dump_json
            for position, record in enumerate(value):
                stream.write((b",\n  " if position else b"[\n  ") + dumped(record))
            stream.write(b"\n ]")
        else:
            plain = report.model_dump(mode="json", include={name})[name]
            stream.write(json.dumps(plain, ensure_ascii=False, allow_nan=False).encode())
    stream.write(b"\n}\n")


def json_schema() -> dict[str, Any]:
    dialect = "https://json-schema.org/draft/2020-12/schema"
    return {"$schema": dialect, **Report.model_json_schema(mode="serialization")}
