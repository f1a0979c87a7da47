"""Forces for a column, and a hand calculation of a rectangular section to check against."""

import math

from sample_models import global_id


def table(*rows, columns="P,M2,M3", member="C-1"):
    """Rows are (combination, station in m, *forces), with compression positive, in kN and kN·m."""
    units = ",".join("kN" if name[0] in "PV" else "kN-m" for name in columns.split(","))
    lines = [f"GlobalId,Output Case,Station,{columns}", f",,m,{units}"]
    for combination, station, first, *others in rows:
        name, combination = combination.split(":") if ":" in combination else (member, combination)
        lines.append(",".join(map(str, [global_id(name), combination, station, -first, *others])))
    return "\n".join(lines) + "\n"


def point(b, h, layers, c, fc=28, fy=420):
    """Pn in kN, Mn in kN·m and the tensile strain, for layers of (depth, area) and a neutral axis at c."""
    a = min(0.85 * c, h)
    forces = [(0.85 * fc * a * b, a / 2)]
    for depth, area in layers:
        stress = max(-fy, min(fy, 600 * (c - depth) / c)) - (0.85 * fc if depth < a else 0)
        forces.append((stress * area, depth))
    moment = sum(force * (h / 2 - depth) for force, depth in forces)
    return sum(force for force, _ in forces) / 1e3, moment / 1e6, 0.003 * (max(layers)[0] / c - 1)


def moment_under(b, h, layers, axial):
    low, high = 1e-3, 10.0 * h
    for _ in range(50):
        c = math.sqrt(low * high)
        low, high = (c, high) if point(b, h, layers, c)[0] < axial else (low, c)
    return point(b, h, layers, c)[1]
