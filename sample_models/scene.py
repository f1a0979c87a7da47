"""A building as editable records, apart from how it is written."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from copy import deepcopy
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from math import dist
from pathlib import Path
from typing import Any, Literal, TypeVar

from sample_models.members import Member, stations
from sample_models.records import Bar, Mesh, Part
from sample_models.sizes import Size, diameter_of, label_of, main_bend
from sample_models.solids import (
    Axes,
    Bounds,
    Point,
    Point2,
    Prism,
    Section,
    Solid,
    block,
    box,
    circle,
    loft,
    rectangle,
)
from sample_models.writer import Options, ifc_text

Record = Part | Bar | Mesh
Records = Record | Member | Iterable[Record | Member]
R = TypeVar("R", bound=Record)

_ROLE_NAMES = {"stirrup": "estribo", "crosstie": "gancho", "spiral": "espiral"}


def _each(records: Records) -> Iterator[Record]:
    for record in [records] if isinstance(records, Part | Bar | Mesh | Member) else list(records):
        yield record.part if isinstance(record, Member) else record


@dataclass
class Scene:
    """Keywords that a method does not name (material, properties, ifc_class, ...) go to the record."""

    name: str = "Proyecto"
    storeys: dict[str, float] = field(default_factory=dict)
    parts: list[Part] = field(default_factory=list)
    bars: list[Bar] = field(default_factory=list)
    meshes: list[Mesh] = field(default_factory=list)
    members: dict[str, Member] = field(default_factory=dict)  # by the part's key
    _storey: str = "Piso 1"
    _names: Counter[str] = field(default_factory=Counter)

    def storey(self, name: str, elevation: float) -> None:
        """What is added from here on belongs to this storey."""
        self.storeys[name] = elevation
        self._storey = name

    def add(self, record: R) -> R:
        self._names[record.name] += 1
        count = self._names[record.name]
        record.key = record.key or (record.name if count == 1 else f"{record.name}/{count}")
        record.storey = record.storey or self._storey
        self.storeys.setdefault(record.storey, 0)
        if isinstance(record, Part):
            self.parts.append(record)
        elif isinstance(record, Bar):
            self.bars.append(record)
        elif isinstance(record, Mesh):
            self.meshes.append(record)
        return record

    def part(self, name: str, solids: Iterable[Solid], ifc_class: str, **options: Any) -> Part:
        return self.add(Part(name=name, solids=list(solids), ifc_class=ifc_class, **options))

    def member(self, name: str, prism: Prism, ifc_class: str, cover: float = 40, **options: Any) -> Member:
        part = self.part(name, [prism], ifc_class, **options)
        self.members[part.key] = Member(self, part.key, part, prism.axes, prism.section, prism.length, cover)
        return self.members[part.key]

    def beam(
        self,
        name: str,
        start: Point,
        end: Point,
        b: float = 300,
        h: float = 500,
        *,
        section: Section | None = None,
        depths: Sequence[tuple[float, float]] = (),
        **options: Any,
    ) -> Member:
        """A beam between two points of its top face. `depths`, as (station, depth), haunches or tapers it."""
        section = section or rectangle(b, h)
        y0, _, y1, top = section.bounds
        axes = Axes.lying(start, end).at(0, 0, -top)
        beam = self.member(
            name, Prism(axes, section, dist(start, end)), **{"ifc_class": "IfcBeam", **options}
        )
        if depths:
            beam.part.solids = [loft(axes, [(s, box(y0, top - depth, y1, top)) for s, depth in depths])]
        return beam

    def column(
        self,
        name: str,
        base: Point = (0, 0, 0),
        height: float = 3000,
        b: float = 400,
        h: float = 400,
        *,
        section: Section | None = None,
        angle: float = 0,
        **options: Any,
    ) -> Member:
        """A column on the centre of its base, with b along x unless it is turned by `angle`."""
        prism = Prism(Axes.upright(base, angle), section or rectangle(b, h), height)
        return self.member(name, prism, **{"ifc_class": "IfcColumn", **options})

    def wall(
        self, name: str, start: Point, end: Point, height: float, thickness: float, **options: Any
    ) -> Part:
        """A wall between two points of its base."""
        prism = Prism(
            Axes.lying(start, end).at(0, 0, height / 2), rectangle(thickness, height), dist(start, end)
        )
        return self.part(name, [prism], **{"ifc_class": "IfcWall", **options})

    def slab(
        self,
        name: str,
        outline: Iterable[Point2],
        top: float,
        thickness: float,
        *,
        openings: Iterable[Iterable[Point2]] = (),
        voids: Iterable[Solid] = (),
        **options: Any,
    ) -> Part:
        """`openings` are outlines cut right through, and `voids` any solids cut out."""
        cuts = [*(block(opening, top - thickness - 1, top + 1) for opening in openings), *voids]
        options = {"ifc_class": "IfcSlab", "predefined_type": "FLOOR", **options}
        return self.part(name, [block(outline, top - thickness, top)], openings=cuts, **options)

    def footing(
        self, name: str, top: Point, b: float = 1500, h: float = 1500, thickness: float = 500, **options: Any
    ) -> Part:
        """A pad under the centre of its top face."""
        prism = Prism(Axes.upright(top).at(-thickness), rectangle(b, h), thickness)
        return self.part(
            name, [prism], **{"ifc_class": "IfcFooting", "predefined_type": "PAD_FOOTING", **options}
        )

    def filler(self, name: str, solid: Solid, **options: Any) -> Part:
        defaults = {"ifc_class": "IfcBuildingElementProxy", "material": "Poliestireno expandido"}
        return self.part(name, [solid], **{**defaults, **options})

    def coupler(self, name: str, start: Point, end: Point, diameter: float = 40, **options: Any) -> Part:
        axes = Axes.upright(min(start, end)) if start[:2] == end[:2] else Axes.lying(start, end)
        defaults = {"ifc_class": "IfcMechanicalFastener", "predefined_type": "COUPLER", "material": "Acero"}
        return self.part(name, [Prism(axes, circle(diameter), dist(start, end))], **{**defaults, **options})

    def bar(self, points: Sequence[Point], size: Size = 4, **options: Any) -> Bar:
        """A bar from its corner points in the scene."""
        return self.bar_set([points], size, **options)[0]

    def bar_set(
        self,
        paths: Iterable[Sequence[Point]],
        size: Size,
        member: str = "",
        role: str = "main",
        name: str | None = None,
        **options: Any,
    ) -> list[Bar]:
        """Bars that share a name and a mark."""
        diameter = diameter_of(size)
        name = name or f"{member.split('/')[0]} {_ROLE_NAMES.get(role, 'barra')}".strip()
        mark = f"{name}/{self._names[name]}"
        options = {"bend": main_bend(diameter), "label": label_of(size), "mark": mark, **options}
        return [
            self.add(
                Bar(name=name, points=tuple(path), diameter=diameter, member=member, role=role, **options)
            )
            for path in paths
        ]

    def mat(
        self,
        member: str,
        area: Bounds,
        z: float,
        along: Literal["x", "y"],
        spacing: float,
        size: Size,
        **options: Any,
    ) -> list[Bar]:
        """Parallel slab bars with their centres at level z, centred on area = (x0, y0, x1, y1)."""
        return self.bar_set(
            _parallel(area, z, along, spacing, size), size, member, **{"role": "slab", **options}
        )

    def mesh(
        self,
        member: str,
        area: Bounds,
        z: float,
        spacing: float | Point2 = 150,
        size: Size = 6.0,
        **options: Any,
    ) -> Mesh:
        """A welded mesh over area = (x0, y0, x1, y1). Wires along x are at level z, the others on them."""
        db = diameter_of(size)
        gaps = spacing if isinstance(spacing, tuple) else (spacing, spacing)
        paths = [*_parallel(area, z, "x", gaps[0], size), *_parallel(area, z + db, "y", gaps[1], size)]
        options = {"name": f"{member} malla", **options}
        return self.add(Mesh.of(paths, db, spacing=gaps, member=member, **options))

    def select(
        self,
        name: str | None = None,
        member: str | None = None,
        role: str | None = None,
        where: Callable[[Bar], bool] | None = None,
    ) -> list[Bar]:
        """Bars in the order they were added; name and member may hold * and ?.

        Roles are top, bottom, main, stirrup, crosstie, spiral, slab, or whatever the bar was given.
        """
        return [
            bar
            for bar in self.bars
            if (role is None or bar.role == role)
            and (member is None or bar.member == member or fnmatchcase(bar.member, member))
            and (name is None or fnmatchcase(bar.name, name))
            and (where is None or where(bar))
        ]

    def remove(self, records: Records) -> None:
        """Takes out bars, meshes or parts. A member's bars stay."""
        gone = set(_each(records))
        if not gone:
            raise ValueError("Nothing was selected to remove.")
        self.parts = [part for part in self.parts if part not in gone]
        self.bars = [bar for bar in self.bars if bar not in gone]
        self.meshes = [mesh for mesh in self.meshes if mesh not in gone]

    def move(self, records: Records, dx: float = 0, dy: float = 0, dz: float = 0) -> None:
        for record in _each(records):
            record.move((dx, dy, dz))

    def replace(self, records: Records, size: Size | None = None, **changes: Any) -> None:
        """Changes fields in place. A new size keeps a bar's centre-line."""
        if size is not None:
            changes = {"diameter": diameter_of(size), "label": label_of(size), **changes}
        for record in _each(records):
            for name, value in changes.items():
                if not hasattr(record, name):
                    raise AttributeError(f"{type(record).__name__} has no field {name}.")
                setattr(record, name, value)

    def duplicate(self, records: Records, dx: float = 0, dy: float = 0, dz: float = 0) -> list[Record]:
        copies = deepcopy(list(_each(records)))
        self.move(copies, dx, dy, dz)
        for copy in copies:
            copy.key = ""
            if isinstance(copy, Bar):
                copy.mark += " copy"
        return [self.add(copy) for copy in copies]

    def copy(self) -> "Scene":
        return deepcopy(self)

    def write(self, path: str | Path, **options: Any) -> Path:
        """Writes an IFC file; `writer.Options` lists the keywords."""
        target = Path(path)
        target.write_bytes(ifc_text(self, Options(**options)).encode("ascii"))
        return target


def _parallel(area: Bounds, z: float, along: str, spacing: float, size: Size) -> list[tuple[Point, Point]]:
    x0, y0, x1, y1 = area
    low, high = (y0, y1) if along == "x" else (x0, x1)
    places = stations(low, high - diameter_of(size), spacing)
    places = [place + (high - places[-1]) / 2 for place in places]
    return [((x0, p, z), (x1, p, z)) if along == "x" else ((p, y0, z), (p, y1, z)) for p in places]


def portal(
    scene: Scene,
    span: float = 5000,
    b: float = 300,
    h: float = 500,
    column: float = 400,
    height: float = 3000,
    **options: Any,
) -> tuple[Member, Member, Member]:
    """Beam VG-1 from x = 0 to its clear span, between the faces of square columns C-1 and C-2."""
    beam = scene.beam("VG-1", (0, 0, height), (span, 0, height), b, h, **options)
    left = scene.column("C-1", (-column / 2, 0, 0), height, column, column)
    return beam, left, scene.column("C-2", (span + column / 2, 0, 0), height, column, column)
