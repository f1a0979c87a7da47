"""Builds reinforced-concrete IFC models: the committed samples, and the inputs of the tests.

Lengths are in mm. Nothing here imports the checker, so a model is an independent statement of its geometry.

    scene = Scene()
    beam, left, right = portal(scene, span=5000, b=300, h=500, column=400)   # VG-1 between C-1 and C-2
    beam.stirrups(stations(50, 4950, 200), size=3, cover=40, hooks=135)      # also hooks=90, shape="open"
    beam.bars("top", count=3, size=6, start=-350, end=5350, hooks=90)        # hooks=(90, 0): at one end
    beam.bar(y=0, z=-190, start=0, end=3000, size=5)
    left.bars("around", count=(3, 3), size=6)
    left.stirrups(stations(50, 2450, 100))                                   # round hoops in a round column
    left.crossties(stations(60, 2460, 100), y=0)

    scene.remove(beam.select(role="stirrup", between=(2000, 2600)))          # plant faults by editing
    scene.move(scene.select(member="VG-1", role="top"), dz=-20)
    scene.duplicate(left.select(role="main")[0])
    beam.part.properties["Pset_ifccheck"] = {"Torsion": True}
    scene.write(tmp_path / "a.ifc", schema="IFC2X3", unit="m", rotation=30, grouping="mapped")
    assert beam.global_id == global_id("VG-1")

    scene.beam("VG-2", (0, 0, 3000), (6000, 0, 3000), b=300, h=500)          # points on the top face
    scene.column("C-3", (0, 0, 0), 3000, section=circle(400), material=None)
    slab = scene.slab("L-1", box(0, 0, 5000, 4000), top=3000, thickness=150, openings=[box(9, 9, 900, 900)])
    scene.mat("L-1", (20, 20, 4980, 3980), z=2880, along="x", spacing=200, size=4)
    scene.mesh("L-1", (20, 20, 4980, 3980), z=2970, spacing=150, size=6.0)
    floor = ribbed_floor(scene, modelled_as="voids", ribs=5, spacing=800, cross_ribs=1)

    scene = frame("des", storeys=1, bays_x=2)                                # a building that complies
    scene.members["VG-101"].select(role="top")

A member has its own axes: stations run from its start, and (y, z) from the section's centre, y across `b`
and z along `h` (up, in a beam). A size is a Colombian bar number (int) or a diameter in mm (float).
"""

from sample_models.building.faults import FAULTS, faulty_frame
from sample_models.building.frame import frame
from sample_models.floors import Floor, ribbed_floor
from sample_models.members import Member, stations
from sample_models.records import Bar, Mesh, Part, global_id
from sample_models.scene import Scene, portal
from sample_models.sizes import diameter_of
from sample_models.solids import Axes, Faceted, Prism, Section, block, box, circle, loft, polygon, rectangle

__all__ = [
    "FAULTS",
    "Axes",
    "Bar",
    "Faceted",
    "Floor",
    "Member",
    "Mesh",
    "Part",
    "Prism",
    "Scene",
    "Section",
    "block",
    "box",
    "circle",
    "diameter_of",
    "faulty_frame",
    "frame",
    "global_id",
    "loft",
    "polygon",
    "portal",
    "rectangle",
    "ribbed_floor",
    "stations",
]
