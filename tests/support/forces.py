"""Forces tables, and a small beam to load. f'c is 28 MPa and fy 420 MPa."""

import pytest

from sample_models import Scene, global_id, portal, stations

COLUMNS = ("P", "V2", "V3", "T", "M2", "M3")
INCREASING = '[defaults]\nstations = "increasing"\n'
D = 500 - 40 - 9.5 - 19.1 / 2
ROOT = 28**0.5


def table(*rows, member="VG-1", by_name=False, without=()):
    """Each row is a dict of kN and kN·m, with `at` in m, `case`, and `member` if it differs."""
    columns = [name for name in COLUMNS if name not in without]
    units = ["kN" if name[0] in "PV" else "kN-m" for name in columns]
    lines = [
        ["Frame" if by_name else "GlobalId", "Output Case", "Station", *columns],
        ["", "", "m", *units],
    ]
    for row in rows:
        name = row.get("member", member)
        head = [name if by_name else global_id(name), row.get("case", "U1"), row.get("at", "")]
        lines.append([*head, *(row.get(name, 0) for name in columns)])
    return "".join(",".join(map(str, line)) + "\n" for line in lines)


def along(length=4.0, **forces):
    """Rows at even stations, from a list of values for each force."""
    count = len(next(iter(forces.values())))
    return [
        {"at": round(length * n / (count - 1), 6), **{name: values[n] for name, values in forces.items()}}
        for n in range(count)
    ]


def framed(at=None, top=3, bottom=3, **stirrups):
    """VG-1, 300 x 500 over 4000 clear between columns of 500, with anchored No. 6 bars and No. 3 stirrups."""
    scene = Scene()
    beam, *_ = portal(scene, span=4000, column=500)
    if at != ():
        beam.stirrups(at or stations(50, 3950, 150), **stirrups)
    for face, count in (("top", top), ("bottom", bottom)):
        if count:
            beam.bars(face, count, 6, -440, 4440, hooks=90)
    return scene


def lone(length=4000, **options):
    """A bare beam, VG-1, with no support in the model."""
    scene = Scene()
    return scene, scene.beam("VG-1", (0, 0, 3000), (length, 0, 3000), **options)


def close(value):
    return pytest.approx(value, rel=0.005)


def figures(result):
    return {step.symbol: step.value for step in result.working}
