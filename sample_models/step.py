"""The text of a STEP file: numbered lines, strings and numbers."""

from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any

from ifcopenshell import ifcopenshell_wrapper

MM_PER_UNIT = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "inch": 25.4, "foot": 304.8}
_DECIMALS = {"mm": 4, "cm": 5, "m": 7, "inch": 6, "foot": 7}


def string(text: str | None) -> str:
    if text is None:
        return "$"
    text = text.replace("\\", "\\\\").replace("'", "''")
    if not (text.isascii() and text.isprintable()):
        text = "".join(c if " " <= c <= "~" else _escape(ord(c)) for c in text)
    return f"'{text}'"


def _escape(code: int) -> str:
    return f"\\X2\\{code:04X}\\X0\\" if code <= 0xFFFF else f"\\X4\\{code:08X}\\X0\\"


def real(value: float, decimals: int = 10) -> str:
    return f"{value:z.{decimals}f}".rstrip("0")


def group(items: Iterable[str]) -> str:
    return f"({','.join(items)})"


def _declared(schema: str, ifc_class: str) -> Any:
    declaration: Any = ifcopenshell_wrapper.schema_by_name(schema).declaration_by_name(ifc_class)
    return declaration.all_attributes()


@cache
def attributes(schema: str, ifc_class: str) -> tuple[str, ...]:
    return tuple(attribute.name() for attribute in _declared(schema, ifc_class))


@cache
def predefined_types(schema: str, ifc_class: str) -> tuple[str, ...]:
    for attribute in _declared(schema, ifc_class):
        if attribute.name() == "PredefinedType":
            return tuple(attribute.type_of_attribute().declared_type().enumeration_items())
    return ()


class Step:
    """Collects the data section. Methods take mm, and return a reference such as "#12"."""

    def __init__(self, schema: str, unit: str) -> None:
        self.schema = schema
        self.scale = MM_PER_UNIT[unit]
        self.lines: list[str] = []
        self._decimals = _DECIMALS[unit]
        self._shared: dict[str, str] = {}

    def add(self, text: str) -> str:
        reference = f"#{len(self.lines) + 1}"
        self.lines.append(f"{reference}={text};")
        return reference

    def shared(self, text: str) -> str:
        """Writes a line once, however often it is asked for."""
        if text not in self._shared:
            self._shared[text] = self.add(text)
        return self._shared[text]

    def entity(self, ifc_class: str, **values: str) -> str:
        """An entity by attribute name. Attributes that this schema lacks are left out."""
        return self.add(
            ifc_class.upper() + group([values.get(n, "$") for n in attributes(self.schema, ifc_class)])
        )

    def length(self, mm: float) -> str:
        return real(mm / self.scale, self._decimals)

    def area(self, mm2: float) -> str:
        return real(mm2 / 1e6)

    def coordinates(self, point: Iterable[float]) -> str:
        return group([self.length(value) for value in point])

    def point(self, point: Iterable[float]) -> str:
        return self.shared(f"IFCCARTESIANPOINT({self.coordinates(point)})")

    def direction(self, vector: Iterable[float]) -> str:
        return self.shared(f"IFCDIRECTION({group(real(value) for value in vector)})")

    def position(self, origin: Iterable[float] = (0, 0, 0), axes: Sequence[Iterable[float]] = ()) -> str:
        """`axes` are the directions of z and x."""
        z, x = [self.direction(axis) for axis in axes] or ("$", "$")
        return self.shared(f"IFCAXIS2PLACEMENT3D({self.point(origin)},{z},{x})")

    def polyline(self, points: Iterable[Iterable[float]]) -> str:
        return self.add(f"IFCPOLYLINE({group([self.point(point) for point in points])})")
