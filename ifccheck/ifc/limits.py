"""Bounds far above real use. Past them a file or an element is refused, before it can exhaust the machine."""

from ifccheck.errors import InputError

MAX_BYTES = 2 * 1024**3
"""Of one file, or of all the models in an archive once unpacked."""
MAX_MODELS = 200
MAX_NESTING = 64
"""Of placements, mapped items, curves, assemblies and units."""
MAX_SOLIDS = 2_000_000
"""Bars, or solids of other elements, in one model with its mapped items expanded."""
MAX_POINTS = 50_000_000
"""On all the centre-lines of one model."""
MAX_CURVE_POINTS = 1_000_000
MAX_COORDINATE = 1e11
"""In millimetres."""
KERNEL_SECONDS = 60.0
"""To mesh one shape. Each opening adds a hundredth of it."""


def refuse_past(limit: int, count: int, what: str, file_name: str) -> None:
    if count > limit:
        raise InputError(
            f"{file_name}: it holds more than the limit of {limit:,} {what}. "
            "Export the building in several files."
        )
