"""Faults that only the forces show."""

from sample_models import stations
from tests.rules.plants import Plant
from tests.rules.plants.scenes import dmi_portal
from tests.support.forces import table

BENT = {"code": "nsr-10", "forces": table({"V2": 190, "M3": 100})}
TWISTED = {"code": "nsr-10", "forces": table({"V2": 60, "T": 20, "M3": 70})}
CRUSHED = {"code": "nsr-10", "forces": table({"T": 31})}
HUNG = {"code": "nsr-98", "forces": table({"V2": 40}, {"member": "VS-1", "V2": 128})}


def hung_beam(extra=(1925, 2075), depth=450):
    """VS-1, 200 wide, rests on the middle of the portal's VG-1, which has `extra` stirrups there."""
    scene = dmi_portal()
    scene.members["VG-1"].stirrups(extra, role="hanger")
    beam = scene.beam("VS-1", (2000, 150, 3000), (2000, 3150, 3000), 200, depth)
    scene.wall("M-1", (1000, 3400, 0), (3000, 3400, 0), 3000, 500)
    beam.stirrups(stations(50, 2950, 145))
    beam.bars("top", 2, 5, -240, 3400, hooks=90, inward=25)
    beam.bars("bottom", 2, 5, -200, 3300)
    return scene


def _closely_tied():
    scene = dmi_portal()
    beam = scene.members["VG-1"]
    scene.remove(beam.select(role="stirrup"))
    beam.stirrups(stations(50, 3950, 100))
    return scene


def _restirruped(spacing):
    def plant(scene):
        beam = scene.members["VG-1"]
        scene.remove(beam.select(role="stirrup"))
        beam.stirrups(stations(50, 3950, spacing))

    return plant


def _thinner(role, size):
    return lambda scene: scene.replace(scene.members["VG-1"].select(role=role), size=size)


def _weaker_concrete(scene):
    scene.replace(scene.members["VG-1"], material="Concreto f'c=21 MPa")


PLANTS = [
    Plant("flexural-strength", "VG-1", dmi_portal, _thinner("bottom", 14.0), options=BENT),
    Plant("shear-strength", "VG-1", dmi_portal, _restirruped(216), options=BENT),
    Plant("torsion-section", "VG-1", _closely_tied, _weaker_concrete, options=CRUSHED),
    Plant("torsion-stirrups", "VG-1", _closely_tied, _restirruped(150), options=CRUSHED),
    Plant("torsion-longitudinal", "VG-1", dmi_portal, _thinner("side", 3), options=TWISTED),
    Plant(
        "hanger-stirrups",
        "VG-1",
        hung_beam,
        lambda scene: scene.remove(scene.select(role="hanger")),
        options=HUNG,
    ),
]
