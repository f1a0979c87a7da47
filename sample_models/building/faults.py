"""The DMO frame with eight known faults, each on a member of its own."""

from dataclasses import dataclass

from sample_models.building import beams, columns
from sample_models.building.frame import frame
from sample_models.building.layout import BAY_X, COVER
from sample_models.members import Member, stations
from sample_models.records import global_id
from sample_models.scene import Scene
from sample_models.solids import circle


@dataclass(frozen=True)
class Fault:
    rule: str
    member: str
    measured: float | None  # in mm
    status: str = "fail"

    @property
    def global_id(self) -> str:
        return global_id(self.member)


FAULTS = (
    Fault("column-min-size", "C-7", 240),
    Fault("tie-spacing", "C-2", 362.5),
    Fault("stirrup-spacing", "VG-101", 261.25),
    Fault("torsion-stirrup-spacing", "VG-203", 174.2),
    Fault("lap-length", "VG-104", 400),
    Fault("lap-offset", "VG-206", 170),
    Fault("rib-spacing", "L-3", 1100),
    Fault("duplicate-bar", "VG-305", None, "review"),
)

# One gap of 1100 between centres; the topping is still a twentieth of the clear gap.
_UNEVEN_JOISTS = (780, 1675, 2775, 3670)


def faulty_frame() -> Scene:
    scene = frame("dmo", joists_at={3: _UNEVEN_JOISTS})
    scene.name = "Edificio con errores"
    members = scene.members
    _thin_porch_column(scene, "C-7")
    _drop_ties(members["C-2"])
    _respace_middle(members["VG-101"], gaps=8)
    _respace_middle(members["VG-203"], gaps=12)
    members["VG-203"].part.properties["Pset_ifccheck"] = {"Torsion": True}
    # The bars that come from the span before stop short in VG-104.
    _shorten_bottom_bars(members["VG-103"], by=beams.BOTTOM_LAP - 400)
    _lap_far_apart(members["VG-206"], offset=170)
    scene.duplicate(members["VG-305"].select("bottom")[1])
    return scene


def _thin_porch_column(scene: Scene, name: str) -> None:
    """Well reinforced, with a spiral ratio of 0.049 where 0.038 is needed, but under 250 across."""
    column = scene.column(name, (BAY_X / 2, -2500, 0), 2400, section=circle(240), storey="Piso 1")
    mat = columns.footing_for(column, "Z-7", size=900)
    column.spiral(pitch=60, size=4, start=0)
    column.bars("around", 6, 4, mat, column.length - COVER, stirrup=4, hooks=(90, 0), toward=(0.6, 0.8))


def _drop_ties(column: Member) -> None:
    """Leaves out every other set of ties between the hoop zones."""
    middle = (columns.HOOP_ZONE, columns.CLEAR_HEIGHT - columns.HOOP_ZONE)
    for at in stations(*middle, columns.WIDE_SPACING, even=True)[1::2]:
        for role in ("stirrup", "crosstie"):
            column.scene.remove(column.select(role, between=(at - 30, at + 30)))


def _respace_middle(beam: Member, gaps: int) -> None:
    start, end = beams.HOOP_ZONE, beam.length - beams.HOOP_ZONE
    beam.scene.remove(beam.select("stirrup", between=(start + 1, end - 1)))
    at = stations(start, end, (end - start) / gaps)[1:-1]
    beam.stirrups(at, beams.STIRRUP, outside=beams.hoop_bounds("x"))


def _shorten_bottom_bars(beam: Member, by: float) -> None:
    for bar in beam.select("bottom"):
        station, y, z = beam.axes.local(bar.points[-1])
        bar.points = (*bar.points[:-1], beam.axes.point(station - by, y, z))


def _lap_far_apart(girder: Member, offset: float) -> None:
    """An extra bottom bar in two lengths, which overlap enough but lie on opposite sides of the girder."""
    middle, z = girder.length / 2, -110
    girder.bar(-offset / 2, z, 300, middle + 500, beams.BOTTOM_BAR, role="bottom")
    girder.bar(offset / 2, z, middle - 500, girder.length - 300, beams.BOTTOM_BAR, role="bottom")
