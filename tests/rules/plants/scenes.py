"""Small, properly detailed scenes to plant faults in. f'c is 28 MPa and fy 420 MPa.

Reports are cached by function and options, so pass these functions and these options as they are.
"""

from sample_models import Scene, frame, portal, stations
from sample_models.building.beams import reinforce_beams
from sample_models.building.columns import reinforce_columns
from sample_models.building.layout import BAY_X, BEAM_DEPTH, BEAM_WIDTH, COLUMN_SIDE, STOREY_HEIGHT

PLANTS = []

DMI = {"code": "nsr-10"}
DMO = {"code": "nsr-10", "dissipation": "dmo"}
DES = {"code": "nsr-10", "dissipation": "des"}
NSR_98 = {"code": "nsr-98"}


def dmi_portal():
    """VG-1, 300 x 500 over 4000 clear, on C-1 and C-2, 400 x 400. It also meets the torsion rules."""
    scene = Scene()
    beam, *columns = portal(scene, span=4000, b=300, h=500, column=400)
    beam.stirrups(stations(50, 3950, 150))
    beam.bars("top", 3, 5, -345, 4345, hooks=90)
    beam.bars("bottom", 3, 5, -305, 4305, hooks=90)
    beam.bars_at([(-94, 0), (94, 0)], -250, 4250, 4, role="side")
    for column in columns:
        column.bars("around", 4, 8)
        column.stirrups([*stations(50, 2450, 200), 2600, 2750, 2900])
    return scene


def dmo_portal():
    """VG-1, 350 x 450 over 3950 clear, on C-1 and C-2, 450 x 450, with starters in their footings."""
    return _plane_frame(des=False)


def des_portal():
    return _plane_frame(des=True)


def dmo_two_spans():
    """Like the portal, with VG-2 and C-3. The bars of VG-1 run through C-2 and are lapped in VG-2."""
    return _plane_frame(des=False, bays=2)


def des_two_spans():
    return _plane_frame(des=True, bays=2)


def dmo_floor():
    """One sample bay: VG-101 to VG-104, C-1 to C-4, joists VT-1 to VT-5, cross rib RT-1, topping L-1."""
    return frame("dmo", 1, 1, 1)


def _plane_frame(des, bays=1):
    scene, top, half = Scene(), STOREY_HEIGHT, COLUMN_SIDE / 2
    for n in range(bays + 1):
        column = scene.column(f"C-{n + 1}", (n * BAY_X, 0, 0), top, COLUMN_SIDE, COLUMN_SIDE)
        reinforce_columns([column], f"Z-{n + 1}", des)
    ends = [((n * BAY_X + half, 0, top), ((n + 1) * BAY_X - half, 0, top)) for n in range(bays)]
    beams = [scene.beam(f"VG-{n}", *pair, BEAM_WIDTH, BEAM_DEPTH) for n, pair in enumerate(ends, 1)]
    reinforce_beams(beams, "x", [], des)
    return scene
