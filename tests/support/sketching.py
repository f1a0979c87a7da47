"""IFC files written record by record, for the forms that the sample builder does not write."""

import io
import tempfile
import zipfile
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pytest

import ifccheck
from ifccheck.ifc.reader import read_models
from ifccheck.ifc.records import Selection
from sample_models import Scene, global_id, stations
from sample_models.step import Step, group, real, string
from sample_models.writer import Options, ifc_text

EVERYTHING = Selection(("IfcBeam", "IfcColumn", "IfcSlab"), lambda _: True, lambda _: True)
END = "ENDSEC;\nEND-ISO-10303-21;\n"


def caged_beam(name="VG-1", spacing=200, length=1100):
    """300 x 500 with its top at z = 3000, four No. 5 bars, and No. 3 stirrups from x = 50."""
    scene = Scene()
    beam = scene.beam(name, (0, 0, 3000), (length, 0, 3000), 300, 500)
    beam.stirrups(stations(50, length - 50, spacing), size=3, cover=40)
    for face in ("top", "bottom"):
        beam.bars(face, count=2, size=5)
    return scene


def text_of(scene, **options):
    return ifc_text(scene, Options(**options))


def zipped(entries):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in entries.items():
            archive.writestr(name, content)
    return buffer.getvalue()


@contextmanager
def saved(content, name="model.ifc"):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / name
        path.write_bytes(content if isinstance(content, bytes) else str(content).encode())
        yield path


def read(content):
    with saved(content) as path:
        (model,) = read_models(path, lambda _: EVERYTHING)
    return model


def inspected(content, name="model.ifc"):
    with saved(content, name) as path:
        return ifccheck.inspect(path)


def checked(content, **options):
    with saved(content) as path:
        return ifccheck.check(path, **options)


def only_bar(content):
    model = read(content)
    assert [unreadable.reason for unreadable in model.unreadable] == []
    (line,) = model.centre_lines
    return line


def length_of(line):
    return np.linalg.norm(np.diff(line.points, axis=0), axis=1).sum()


def assert_runs(line, start, end, length, within=1.0):
    """Chords are a little shorter than their arcs, so the length has 0.3% to spare."""
    assert line.points[[0, -1]] == pytest.approx(np.array([start, end]), abs=within)
    assert length_of(line) == pytest.approx(length, abs=within + 0.003 * length)


class Sketch(Step):
    """A scene's file, open for more records. Lengths are in mm."""

    def __init__(self, scene=None, degrees=False, schema="IFC4", unit="mm", **options):
        super().__init__(schema, unit)
        text = text_of(scene or Scene(), schema=schema, unit=unit, **options)
        self.head, data = text.removesuffix(END).split("DATA;\n")
        self.lines = data.splitlines()
        self.context = self.find("IFCGEOMETRICREPRESENTATIONSUBCONTEXT")
        if degrees:
            radian = self.add("IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.)")
            size = self.add(f"IFCMEASUREWITHUNIT(IFCPLANEANGLEMEASURE(0.0174532925199433),{radian})")
            exponents = self.add("IFCDIMENSIONALEXPONENTS(0,0,0,0,0,0,0)")
            degree = f"IFCCONVERSIONBASEDUNIT({exponents},.PLANEANGLEUNIT.,'DEGREE',{size})"
            self.rewrite(self.find(".PLANEANGLEUNIT."), degree)

    def __str__(self):
        return self.head + "\n".join(["DATA;", *self.lines, END])

    def find(self, words):
        return next(line for line in self.lines if words in line).partition("=")[0]

    def rewrite(self, reference, record):
        """Without a record, the line is lost."""
        self.lines[int(reference[1:]) - 1] = f"{reference}={record};" if record else ""

    def representation(self, *items, name="Body", kind="AdvancedSweptSolid"):
        return self.add(f"IFCSHAPEREPRESENTATION({self.context},{string(name)},'{kind}',{group(items)})")

    def product(self, ifc_class, name, *representations, **values):
        shape = f"IFCPRODUCTDEFINITIONSHAPE($,$,{group(representations)})"
        defaults = {
            "GlobalId": string(global_id(name)),
            "Name": string(name),
            "ObjectPlacement": self.add(f"IFCLOCALPLACEMENT($,{self.position()})"),
            "Representation": self.add(shape) if representations else "$",
        }
        return self.entity(ifc_class, **{**defaults, **values})

    def bar(self, *items, name="bar", ifc_class="IfcReinforcingBar", **values):
        self.product(ifc_class, name, self.representation(*items), **values)
        return self

    def relate(self, ifc_class, first, second):
        return self.add(f"{ifc_class.upper()}('{global_id(str(len(self.lines)))}',$,$,$,{first},{second})")

    def disk(self, curve, diameter=12, trim=None):
        limits = ",".join(map(real, trim)) if trim else "$,$"
        return self.add(f"IFCSWEPTDISKSOLID({curve},{self.length(diameter / 2)},$,{limits})")

    def rod(self, start=(0, 0, 0), end=(1000, 0, 0), diameter=12):
        return self.disk(self.polyline([start, end]), diameter)

    def point_list(self, points):
        return self.entity("IfcCartesianPointList3D", CoordList=group(map(self.coordinates, points)))

    def indexed(self, points, *segments):
        """A segment of three indices is an arc."""
        listed = [f"IFC{'ARC' if len(s) == 3 else 'LINE'}INDEX({group(map(str, s))})" for s in segments]
        return self.add(
            f"IFCINDEXEDPOLYCURVE({self.point_list(points)},{group(listed) if listed else '$'},$)"
        )

    def line(self, origin, way, magnitude=1):
        vector = self.add(f"IFCVECTOR({self.direction(way)},{self.length(magnitude)})")
        return self.add(f"IFCLINE({self.point(origin)},{vector})")

    def circle(self, centre, radius, axes=()):
        return self.add(f"IFCCIRCLE({self.position(centre, axes)},{self.length(radius)})")

    def trimmed(self, basis, start, end, forward=True):
        """By parameters, or by points."""
        by_point = isinstance(start, tuple)
        ends = [self.point(at) if by_point else f"IFCPARAMETERVALUE({real(at)})" for at in (start, end)]
        rest = f".{'T' if forward else 'F'}.,.{'CARTESIAN' if by_point else 'PARAMETER'}."
        return self.add(f"IFCTRIMMEDCURVE({basis},({ends[0]}),({ends[1]}),{rest})")

    def composite(self, *curves, backward=()):
        segments = [
            self.add(f"IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.{'F' if curve in backward else 'T'}.,{curve})")
            for curve in curves
        ]
        return self.add(f"IFCCOMPOSITECURVE({group(segments)},.F.)")

    def map(self, *items):
        return self.add(f"IFCREPRESENTATIONMAP({self.position()},{self.representation(*items)})")

    def mapped(self, source, at=(0, 0, 0), scale=1.0, x=(1, 0, 0), y=(0, 1, 0)):
        """A scale for each axis makes the operator non-uniform."""
        first, *others = map(real, scale if isinstance(scale, tuple) else (scale,))
        values = group([self.direction(x), self.direction(y), self.point(at), first, "$", *others])
        target = self.add(f"IFCCARTESIANTRANSFORMATIONOPERATOR3D{'NONUNIFORM' if others else ''}{values}")
        return self.add(f"IFCMAPPEDITEM({source},{target})")

    def surface(self, points, faces, form="brep"):
        """Faces list the places of their points, from zero."""
        rows = [group(str(corner + 1) for corner in face) for face in faces]
        if form == "triangles":
            values = {"Coordinates": self.point_list(points), "CoordIndex": group(rows)}
            return self.entity("IfcTriangulatedFaceSet", **values)
        if form == "polygons":
            listed = group(self.add(f"IFCINDEXEDPOLYGONALFACE({row})") for row in rows)
            return self.entity("IfcPolygonalFaceSet", Coordinates=self.point_list(points), Faces=listed)
        loops = [self.add(f"IFCPOLYLOOP({group(self.point(points[at]) for at in face)})") for face in faces]
        listed = group(self.add(f"IFCFACE(({self.add(f'IFCFACEOUTERBOUND({loop},.T.)')}))") for loop in loops)
        if form == "brep":
            return self.add(f"IFCFACETEDBREP({self.add(f'IFCCLOSEDSHELL({listed})')})")
        return self.add(f"IFCFACEBASEDSURFACEMODEL(({self.add(f'IFCCONNECTEDFACESET({listed})')}))")


def flat_tube(path, diameter, sides=12, closed=False, caps=True):
    """Points and faces round a path in a plane of constant z, mitred at its corners."""
    path = np.array(path, dtype=float)
    legs = np.roll(path, -1, axis=0) - path
    legs /= np.linalg.norm(legs, axis=1)[:, None]
    before, after = np.roll(legs, 1, axis=0), legs.copy()
    if not closed:
        before[0], after[-1] = legs[0], legs[-2]
    across = np.cross((0, 0, 1), before + after) / (1 + (before * after).sum(axis=1))[:, None]
    angles = np.arange(sides) * 2 * np.pi / sides
    points = [
        centre + diameter / 2 * (np.cos(angle) * side + (0, 0, np.sin(angle)))
        for centre, side in zip(path, across, strict=True)
        for angle in angles
    ]
    faces = [
        [r % len(path) * sides + k % sides for r, k in ((i, j), (i, j + 1), (i + 1, j + 1), (i + 1, j))]
        for i in range(len(path) - (not closed))
        for j in range(sides)
    ]
    ends = [list(range(sides))[::-1], list(range(len(points) - sides, len(points)))]
    return points, faces + (ends if caps and not closed else [])
