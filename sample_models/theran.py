"""The cantilever that Therán Cabello (1999) designs for torsion to NSR-98, on a column of our own."""

from sample_models.members import stations
from sample_models.records import global_id
from sample_models.scene import Scene

LENGTH = 3600
_COLUMN = 600
_HEIGHT = 3000
_CONCRETE = "Concreto f'c=21 MPa"

PROJECT = """\
# In sample_models: ifccheck check theran_beam.ifc --config theran_beam.toml --forces theran_beam.csv
code = "nsr-98"

[defaults]
fragile_partitions = false    # the paper takes the least depth as L/8

[[members]]
match = { name = "C-1" }
axis_2 = "+x"
stability_index = 0.02
"""

FORCES = f"""\
GlobalId,Output Case,Station,P,V2,V3,T,M2,M3
,,m,kN,kN,kN,kN-m,kN-m,kN-m
{global_id("VT-1")},U1,,0,96.3,0,25.66,0,-137.07
{global_id("C-1")},U1,,-132.6,0,0,0,25.66,202.2
"""


def theran_beam(spacing: float = 140) -> Scene:
    """`spacing` is that of the beam's No. 3 stirrups."""
    scene = Scene("Viga a torsión")
    beam = scene.beam("VT-1", (0, 0, _HEIGHT), (LENGTH, 0, _HEIGHT), 300, 500, cover=36, material=_CONCRETE)
    beam.stirrups(stations(50, LENGTH - 45, spacing))
    beam.bars("top", 3, 7, 70 - _COLUMN, hooks=(90, 0))
    beam.bars("bottom", 2, 4, 70 - _COLUMN, hooks=(90, 0))
    side = beam.inset(36 + 9.5 + 12.7 / 2)[2]
    beam.bars_at([(-side, 0), (side, 0)], 120 - _COLUMN, size=4, hooks=(90, 0), toward=(0, -1), role="side")

    column = scene.column("C-1", (-_COLUMN / 2, 0, 0), _HEIGHT, _COLUMN, _COLUMN, material=_CONCRETE)
    column.bars("around", (3, 3), 8)
    ties = stations(60, _HEIGHT - 60, 200, even=True)
    column.stirrups(ties)
    column.crossties([at + 9.5 for at in ties], y=0)
    column.crossties([at - 9.5 for at in ties], z=0)
    return scene
