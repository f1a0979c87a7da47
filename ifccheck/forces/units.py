"""The units of a forces table, as factors to N and mm."""

from ifccheck.forces.headers import STATION, bare

_LENGTHS = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4, "ft": 304.8}
_FORCES = {
    name: newtons
    for names, newtons in {
        "n": 1.0,
        "kn": 1e3,
        "mn": 1e6,
        "kgf kg": 9.80665,
        "tonf tf ton tnf t": 9806.65,
        "lb lbf": 4.448222,
        "kip kips": 4448.222,
    }.items()
    for name in names.split()
}
_MOMENTS = {
    force + length: newtons * millimetres
    for force, newtons in _FORCES.items()
    for length, millimetres in _LENGTHS.items()
    # Beside feet or inches, a ton may be a short one.
    if not (force.startswith("t") and length in ("in", "ft"))
}


def _kind_of(column: str) -> tuple[dict[str, float], str]:
    if column == STATION:
        return _LENGTHS, "m, cm, mm, ft or in"
    if column in ("P", "V2", "V3"):
        return _FORCES, "kN, N, tonf, kgf or kip"
    return _MOMENTS, "kN-m, N-mm, tonf-m, kgf-cm or kip-ft"


def factor_of(column: str, unit: str) -> float | None:
    # A slash would vanish, and turn a load per metre into a moment.
    return None if "/" in unit else _kind_of(column)[0].get(bare(unit))


def usual_units(column: str) -> str:
    return _kind_of(column)[1]
