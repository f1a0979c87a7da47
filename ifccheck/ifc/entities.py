"""Checked access to parsed entities. The parser itself accepts any value in any place."""

import math
from typing import Any, TypeAlias

from ifccheck.text import Text, text

Entity: TypeAlias = Any
IfcFile: TypeAlias = Any


class ShapeError(Exception):
    """One element, or one of its solids, cannot be read."""

    def __init__(self, reason: Text) -> None:
        super().__init__(reason)
        self.reason = reason


MALFORMED = (ShapeError, TypeError, ValueError, AttributeError, LookupError, ArithmeticError, RuntimeError)
"""What reading raises when a value is missing or of the wrong type."""


def label(entity: Entity) -> str:
    return f"{entity.is_a()} #{entity.id()}"


def malformed(entity: Entity) -> ShapeError:
    return ShapeError(text("unreadable.malformed", entity=label(entity)))


def unsupported(entity: Entity) -> ShapeError:
    return ShapeError(text("unreadable.unsupported", entity=label(entity)))


def reason_for(error: Exception, entity: Entity) -> Text:
    return (error if isinstance(error, ShapeError) else malformed(entity)).reason


def is_a(value: object, ifc_class: str) -> bool:
    test = getattr(value, "is_a", None)
    return test is not None and bool(test(ifc_class))


def child(entity: Entity, index: int, ifc_class: str) -> Entity:
    value = entity.get_argument(index)
    if not is_a(value, ifc_class):
        raise malformed(entity)
    return value


def members(value: object, ifc_class: str) -> list[Entity]:
    """The entities of one class in an attribute, whether it holds a list, one entity or something else."""
    return [item for item in (value if isinstance(value, tuple) else (value,)) if is_a(item, ifc_class)]


def by_type(file: IfcFile, ifc_class: str) -> tuple[Entity, ...]:
    try:
        return tuple(file.by_type(ifc_class))
    except RuntimeError:  # The schema lacks the class.
        return ()


def is_number(value: object) -> bool:
    return isinstance(value, float | int) and not isinstance(value, bool) and math.isfinite(value)


def positive(entity: Entity, index: int) -> float:
    value = entity.get_argument(index)
    if not is_number(value) or value <= 0:
        raise malformed(entity)
    return float(value)


def flag(entity: Entity, index: int) -> bool:
    value = entity.get_argument(index)
    if not isinstance(value, bool):
        raise malformed(entity)
    return value


def string(value: object) -> str:
    """Text as written, a number where text belongs as its digits, and anything else as empty."""
    if type(value) is str:
        if value.isprintable():
            return value
        # The standard ignores the file's line breaks. Escaped ones have become spaces by now.
        return value.replace("\r", "").replace("\n", "").encode(errors="replace").decode()
    return f"{value:.15g}" if value is not None and is_number(value) else ""
