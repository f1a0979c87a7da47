"""Repeats an IFC model on a grid. Each copy has entities and GlobalIds of its own."""

import math
import re
import uuid
from pathlib import Path

import ifcopenshell
import ifcopenshell.guid
import ifcopenshell.util.unit

_ENTITY = re.compile(r"#(\d+)\s*=\s*(.*)")
_TEXT_OR_REFERENCE = re.compile(r"'[^']*'|#(\d+)")
_GLOBAL_ID = re.compile(r"'([^']{22})'")


def write_repeated(source: Path, copies: int, target: Path, pitch_m: float = 50.0) -> None:
    """The source must have one entity on a line, as exporters write them."""
    model = ifcopenshell.open(str(source))
    shared = {entity.id() for entity in model.traverse(model.by_type("IfcProject")[0])}
    rooted = {entity.id() for entity in model.by_type("IfcRoot")}
    outermost = {it.id(): it for it in model.by_type("IfcLocalPlacement") if it.PlacementRelTo is None}
    pitch = pitch_m / ifcopenshell.util.unit.calculate_unit_scale(model)
    header, _, data = source.read_text(encoding="latin-1").partition("DATA;")
    entities = {int(found[1]): found[2] for found in map(_ENTITY.match, data.splitlines()) if found}
    stride, columns = max(entities) + 4, math.ceil(math.sqrt(copies))

    with target.open("w", encoding="latin-1") as out:
        out.write(f"{header}DATA;\n")
        out.writelines(f"#{number}={entities[number]}\n" for number in sorted(shared) if number)
        for copy in range(copies):
            offset = copy * stride
            origin = offset + stride - 3
            x, y = pitch * (copy % columns), pitch * (copy // columns)
            out.write(
                f"#{origin}=IFCCARTESIANPOINT(({x:f},{y:f},0.));\n"
                f"#{origin + 1}=IFCAXIS2PLACEMENT3D(#{origin},$,$);\n"
                f"#{origin + 2}=IFCLOCALPLACEMENT($,#{origin + 1});\n"
            )
            for number, body in entities.items():
                if number in shared:
                    continue
                body = _renumbered(body, offset, shared)
                if number in outermost:
                    body = body.replace("$", f"#{origin + 2}", 1)
                if number in rooted and copy:
                    body = _GLOBAL_ID.sub(f"'{_global_id(number, copy)}'", body, count=1)
                out.write(f"#{number + offset}={body}\n")
        out.write("ENDSEC;\nEND-ISO-10303-21;\n")


def _renumbered(body: str, offset: int, shared: set[int]) -> str:
    def moved(found: re.Match[str]) -> str:
        return found[0] if not found[1] or int(found[1]) in shared else f"#{int(found[1]) + offset}"

    return _TEXT_OR_REFERENCE.sub(moved, body) if "#" in body else body


def _global_id(number: int, copy: int) -> str:
    return str(ifcopenshell.guid.compress(uuid.uuid5(uuid.NAMESPACE_OID, f"{number}/{copy}").hex))
