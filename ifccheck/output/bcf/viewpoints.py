"""A topic's viewpoints: one for each fault, up to a limit, and one of the element among its neighbours."""

import hashlib
import uuid
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ifccheck.geometry.arrays import lengths_of
from ifccheck.output.bcf.records import Lens, Viewpoint
from ifccheck.output.dossier import Dossier, Topic
from ifccheck.output.drawing.camera import ASPECT, VERTICAL_DEGREES, Camera, camera_on
from ifccheck.output.drawing.gather import Gatherer
from ifccheck.output.drawing.raster import as_png
from ifccheck.output.drawing.shapes import Ink
from ifccheck.output.drawing.snapshot import context_picture, fault_picture
from ifccheck.output.drawing.specimen import Mark, Specimen
from ifccheck.parallel import in_order

WORTH_A_FORK = 8
_NAMESPACE = uuid.UUID("5f0c7c5e-6d1b-4a39-9a57-2f4b8e1d3c60")
# Viewers slow down or give up on longer lists.
_MOST_COMPONENTS = 1000
_MM_PER_METRE = 1000.0


def guid_of(*parts: object) -> str:
    return str(uuid.uuid5(_NAMESPACE, ascii(parts)))


@dataclass(frozen=True, slots=True)
class _Shot:
    """What identical elements share."""

    mark: int | None
    """Its position among the specimen's marks. None for the whole element."""
    camera: Camera
    png: bytes
    digest: str


class Photographer:
    def __init__(self, dossier: Dossier, most_faults: int, twins: Sequence[Sequence[Topic]] = ()) -> None:
        """Each group of `twins` is shot now, and once. Other topics are shot when they are asked for."""
        self._say, self._most_faults = dossier.say, most_faults
        self._gatherer = Gatherer(dossier.building)
        groups = [group for group in twins if len(group) > 1]
        shot = in_order(
            lambda group: self._shoot(group[0], self._gatherer.specimen(group[0])), groups, WORTH_A_FORK
        )
        self._shared = {topic: shots for shots, group in zip(shot, groups, strict=True) for topic in group}

    def viewpoints(self, topic: Topic, also_selected: Sequence[str] = ()) -> list[Viewpoint]:
        """The last is that of the whole element, with `also_selected` beside it."""
        specimen = self._gatherer.specimen(topic)
        shots = self._shared.get(topic) or self._shoot(topic, specimen)
        return [_viewpoint(topic, specimen, shot, also_selected) for shot in shots]

    def _shoot(self, topic: Topic, specimen: Specimen) -> list[_Shot]:
        fates = dict.fromkeys(self._say(f"fate.{gone.fate}") for gone in topic.earlier if not topic.entries)
        caption = ", ".join(fates) or self._say("drawing.whole-element")
        shots = []
        for mark in specimen.featured[: self._most_faults]:
            camera = camera_on(specimen, mark)
            png = as_png(fault_picture(specimen, mark, camera, self._say))
            shots.append(_Shot(specimen.marks.index(mark), camera, png, hashlib.sha256(png).hexdigest()))
        camera = camera_on(specimen, None)
        return [*shots, _Shot(None, camera, as_png(context_picture(specimen, camera, caption)), caption)]


def _viewpoint(topic: Topic, specimen: Specimen, shot: _Shot, also_selected: Sequence[str]) -> Viewpoint:
    lens, element = _lens(specimen, shot.camera), topic.identity.global_id
    if shot.mark is None:
        selection = [element, *also_selected][:_MOST_COMPONENTS]
        colours = {Ink.RED.value: selection} if topic.entries else {}
        viewpoint = Viewpoint("", lens, shot.png, selection, colours=colours)
    else:
        viewpoint = _of_fault(specimen, specimen.marks[shot.mark], element, lens, shot.png)
    # Viewers take a viewpoint for immutable, so its GUID follows its content.
    content = (viewpoint.lens, viewpoint.selection, viewpoint.exceptions, viewpoint.lines, shot.digest)
    return replace(viewpoint, guid=guid_of(topic.seed, *content))


def _of_fault(specimen: Specimen, mark: Mark, element: str, lens: Lens, png: bytes) -> Viewpoint:
    """Concrete would hide the bars at fault, so where there are any, only bars are shown."""
    at_fault = _global_ids(specimen, mark.bars.tolist())
    shown = [
        *(at_fault or [element, *specimen.framing]),
        *_global_ids(specimen, _nearest_first(specimen, mark)),
    ]
    lines = [] if mark.dimension is None else [specimen.frame.to_world(mark.dimension) / _MM_PER_METRE]
    return Viewpoint(
        "",
        lens,
        png,
        selection=[element, *at_fault][:_MOST_COMPONENTS],
        visible_by_default=specimen.is_empty,
        exceptions=[] if specimen.is_empty else list(dict.fromkeys(shown))[:_MOST_COMPONENTS],
        colours={Ink.RED.value: at_fault[:_MOST_COMPONENTS] or [element]},
        lines=[ends.round(6).tolist() for ends in lines],
    )


def _nearest_first(specimen: Specimen, mark: Mark) -> Iterable[int]:
    if len(specimen.bars) <= _MOST_COMPONENTS:
        return range(len(specimen.bars))
    ends = specimen.wires.ends
    distances = lengths_of(np.clip(mark.point, ends.min(axis=1), ends.max(axis=1)) - mark.point)
    positions: list[int] = specimen.wires.owner[np.argsort(distances, kind="stable")].tolist()
    return positions


def _global_ids(specimen: Specimen, positions: Iterable[int]) -> list[str]:
    return list(dict.fromkeys(specimen.bars[position].identity.global_id for position in positions))


def _lens(specimen: Specimen, camera: Camera) -> Lens:
    _, down, ahead = camera.frame.axes @ specimen.frame.axes
    eye = specimen.frame.to_world(camera.frame.origin) / _MM_PER_METRE
    return Lens(
        eye.round(6).tolist(), ahead.round(6).tolist(), (-down).round(6).tolist(), ASPECT, VERTICAL_DEGREES
    )
