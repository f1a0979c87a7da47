from sample_models import Scene, box
from tests.rules.plants import Plant
from tests.rules.plants.scenes import DMO, dmo_two_spans
from tests.support.columns import table

_ROWS = [(f"{name}:U1", "", load, 0, 0) for name, load in (("C-1", 100), ("C-2", 2700), ("C-3", 100))]
LOADED = DMO | {"forces": table(*_ROWS)}


def weaken(name, fc):
    def plant(scene):
        scene.replace([part for part in scene.parts if part.name == name], material=f"Concreto f'c={fc} MPa")

    return plant


def stand_on_a_weak_block_without_dowels(scene):
    scene.remove([part for part in scene.parts if part.name == "Z-2"] + scene.select(member="Z-2"))
    for bar in scene.members["C-2"].select("starter"):
        bar.points = ((*bar.points[2][:2], 20), *bar.points[2:])
    scene.footing("Z-2", (4400, 0, 0), 450, 450, 600, material="Concreto f'c=21 MPa")


def add_bars_over_the_column(scene):
    beam = scene.members["VG-1"]
    beam.bars_at([(-105, 108), (0, 108), (105, 108)], beam.length - 1400, beam.length + 1850, 7)


def stacked_on_a_slab():
    scene = Scene()
    column = scene.column("C-1", (0, 0, 0), 2400, material="Concreto f'c=35 MPa")
    column.bars("around", 4, 8, 40, 4960)
    column.stirrups(range(50, 4960, 245))
    scene.column("C-2", (0, 0, 2600), 2400, material="Concreto f'c=35 MPa")
    scene.slab("L-1", box(-200, -200, 2000, 2000), 2600, 200, material="Concreto f'c=35 MPa")
    return scene


STACKED = {"code": "nsr-10", "forces": table(("U1", "", 2500, 0, 0), ("C-2:U1", "", 2400, 0, 0))}

PLANTS = [
    Plant(
        "column-strength", "C-2", dmo_two_spans, weaken("C-2", 21), options=LOADED, also=("strong-column",)
    ),
    Plant(
        "bearing-strength",
        "C-2",
        dmo_two_spans,
        stand_on_a_weak_block_without_dowels,
        options=LOADED,
        also=("column-strength", "bar-anchorage"),
    ),
    Plant("strong-column", "C-2", dmo_two_spans, add_bars_over_the_column, options=LOADED),
    Plant("joint-concrete", "C-1", stacked_on_a_slab, weaken("L-1", 21), options=STACKED),
]
