"""Small faulty models, and ways to look inside the BCF and the PDF that they give."""

import io
import math
import re
import zipfile
from dataclasses import dataclass

import numpy as np
import pypdf
import pytest
from lxml import etree
from PIL import Image

import ifccheck
from sample_models import Scene, stations
from tests.support.shared import shared_path

RULES = ["stirrup-spacing", "column-min-size", "missing-reinforcement", "unhosted-bar", "unreadable-geometry"]
GAP = (2000, 2400)
"""The stations of the two stirrups that `add_beam` leaves too far apart. The limit is d/2, about 221 mm."""


def add_beam(scene, name="VG-1", y=0, gaps=(GAP,)):
    """A 300 x 500 beam from x = 0 to 5000 with its top at z = 3000, on two columns without bars."""
    beam = scene.beam(name, (0, y, 3000), (5000, y, 3000), 300, 500)
    for x in (-200, 5200):
        scene.column(f"C{x}/{y}", (x, y, 0), 3000, 400, 400)
    spots = [x for x in stations(100, 4900, 100) if not any(start < x < end for start, end in gaps)]
    beam.stirrups(spots, size=3, cover=40)
    for face in ("top", "bottom"):
        beam.bars(face, count=2, size=5, start=0, end=5000)
    return beam


def one_beam(name="VG-1", **options):
    scene = Scene()
    add_beam(scene, name, **options)
    return scene


def written(scene, folder, formats, write=None, config=None, select=RULES[:1], **options):
    """Checks a scene into a folder, and returns the report."""
    folder.mkdir(exist_ok=True)
    model = scene.write(folder / "model.ifc", **(write or {}))
    if config:
        options["config"] = folder / "project.toml"
        options["config"].write_text(config, encoding="utf-8")
    return ifccheck.check(model, out=folder, formats=formats, select=select, **options)


@dataclass
class BcfTopic:
    files: dict
    markup: etree._Element

    def __getitem__(self, tag):
        return self.markup.findtext(f"Topic/{tag}")

    @property
    def guid(self):
        return self.markup.find("Topic").get("Guid")

    @property
    def status(self):
        return self.markup.find("Topic").get("TopicStatus")

    def view(self, name="viewpoint.bcfv"):
        return etree.fromstring(self.files[name])

    def pixels(self, name="snapshot.png"):
        return np.asarray(Image.open(io.BytesIO(self.files[name])).convert("RGB")).astype(int)


def vector(element):
    return np.array([float(element.findtext(axis)) for axis in "XYZ"])


def is_red(pixels):
    return (pixels[..., 0] > 180) & (pixels[..., 1] < 60) & (pixels[..., 2] < 60)


def pixel_of(point, view, shape):
    """Where a pinhole camera, set up as the BCF documentation says, shows a point."""
    camera = view.find("PerspectiveCamera")
    eye, ahead, up = (vector(camera.find(f"Camera{tag}")) for tag in ("ViewPoint", "Direction", "UpVector"))
    assert (np.linalg.norm(ahead), np.linalg.norm(up), ahead @ up) == pytest.approx((1, 1, 0), abs=1e-5)
    height, width = shape[:2]
    side = width if camera.find("AspectRatio") is None else height
    focal = side / 2 / math.tan(math.radians(float(camera.findtext("FieldOfView")) / 2))
    ray = point - eye
    assert ray @ ahead > 0
    return np.array([width, height]) / 2 + focal * np.array([ray @ np.cross(ahead, up), -ray @ up]) / (
        ray @ ahead
    )


def entries_of(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def topics_of(path):
    entries = entries_of(path)
    folders = [name.removesuffix("markup.bcf") for name in entries if name.endswith("/markup.bcf")]
    return [
        BcfTopic(
            {name.removeprefix(folder): data for name, data in entries.items() if name.startswith(folder)},
            etree.fromstring(entries[f"{folder}markup.bcf"]),
        )
        for folder in folders
    ]


def assert_valid(path, version):
    """Against the official schemas, and in 2.1 against the file's own lists of values."""
    folder, entries = shared_path(f"bcf-schemas/{version}"), entries_of(path)
    names = {".version": "version", ".bcfp": "project", ".bcf": "markup", ".bcfv": "visinfo"}
    schemas = {suffix: etree.XMLSchema(file=str(folder / f"{name}.xsd")) for suffix, name in names.items()}
    if version == "2.1":
        own = etree.fromstring(entries["extensions.xsd"], base_url=str(folder / "own.xsd"))
        schemas[".bcf"] = etree.XMLSchema(own)
    else:
        schemas[".xml"] = etree.XMLSchema(file=str(folder / "extensions.xsd"))
    for name, data in entries.items():
        if not name.endswith(("/", ".png", ".jpg", ".xsd")):
            schemas[name[name.rindex(".") :]].assertValid(etree.fromstring(data))
    for topic in topics_of(path):
        named = [found.text for found in topic.markup.iter("Viewpoint", "Snapshot") if found.text]
        assert sorted(named) == sorted(set(topic.files) - {"", "markup.bcf"})


def pages_of(path):
    """Each page's text, on one line. A viewer drops the rest of a page at a path that lacks its numbers."""
    pages = pypdf.PdfReader(path).pages
    for page in pages:
        content = page.get_contents().get_data()
        assert not re.search(rb" [ml] +l\b|\b(nan|inf)\b \S* ?[mlw]\b", content)
    return [" ".join(page.extract_text().split()) for page in pages]
