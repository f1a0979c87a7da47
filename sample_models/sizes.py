"""Bar sizes, and the bends and hooks that NSR-10 C.7.1 and C.7.2 give them."""

# An int is a Colombian bar number; a float is a diameter in mm.
Size = int | float

_DIAMETERS = {
    2: 6.4, 3: 9.5, 4: 12.7, 5: 15.9, 6: 19.1, 7: 22.2, 8: 25.4,
    9: 28.7, 10: 32.3, 11: 35.8, 14: 43.0, 18: 57.3,
}  # fmt: skip


def diameter_of(size: Size) -> float:
    if isinstance(size, float):
        return size
    if size not in _DIAMETERS:
        raise ValueError(f"There is no No. {size} bar; write {size}.0 for a diameter in mm.")
    return _DIAMETERS[size]


def label_of(size: Size) -> str:
    return f"Ø{size:g}" if isinstance(size, float) else f"#{size}"


def main_bend(diameter: float) -> float:
    """The least inside diameter of a bend (Table C.7.2)."""
    return diameter * (6 if diameter < 27 else 8 if diameter < 40 else 10)


def tie_bend(diameter: float) -> float:
    """The least inside diameter of a bend in a stirrup (C.7.2.2)."""
    return 4 * diameter if diameter <= 16 else main_bend(diameter)


def main_tail(diameter: float, angle: float) -> float:
    """The straight end of a standard hook (C.7.1.1, C.7.1.2)."""
    return max(4 * diameter, 65) if angle >= 180 else 12 * diameter


def tie_tail(diameter: float, angle: float) -> float:
    """The straight end of a stirrup's hook (C.7.1.3), long enough for a seismic hook (C.7.1.4)."""
    return 12 * diameter if angle < 135 and diameter > 16 else max(6 * diameter, 75)
