"""Standard bars (NSR-10 tables C.3.5.3-1 and C.3.5.3-2) and the size classes that clauses name."""

import math
from bisect import bisect
from dataclasses import dataclass
from functools import cache

# Number: (diameter, area).
NUMBERED = {
    2: (6.4, 32.0),
    3: (9.5, 71.0),
    4: (12.7, 129.0),
    5: (15.9, 199.0),
    6: (19.1, 284.0),
    7: (22.2, 387.0),
    8: (25.4, 510.0),
    9: (28.7, 645.0),
    10: (32.3, 819.0),
    11: (35.8, 1006.0),
    14: (43.0, 1452.0),
    18: (57.3, 2581.0),
}
_METRIC = (6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 30, 32, 36, 40, 45, 55)
# The clauses pair each number with a metric size; a class starts just under the thinner of the two.
_PAIRED_METRIC = (6, 10, 12, 16, 20, 22, 25, 30, 32, 36, 45, 55)
_CLASS_STARTS = [min(pair, mm) - 0.2 for pair, (mm, _) in zip(_PAIRED_METRIC, NUMBERED.values(), strict=True)]
_CLASS_ENDS = [max(pair, mm) + 0.2 for pair, (mm, _) in zip(_PAIRED_METRIC, NUMBERED.values(), strict=True)]
_NUMBERS = (1, *NUMBERED)
# Half the way from 6.3 mm, a size in use, to 1/4 inch.
_SNAP_MM = 0.03


@dataclass(frozen=True, slots=True)
class BarSize:
    diameter: float
    area: float
    label: str
    """`No. 4` or `Ø12`."""

    def at_least(self, number: int) -> bool:
        """Whether it is that bar, its metric pair, or thicker."""
        return _NUMBERS[bisect(_CLASS_STARTS, self.diameter)] >= number

    def at_most(self, number: int) -> bool:
        return self.diameter <= _CLASS_ENDS[_NUMBERS.index(number) - 1]


@cache
def bar_size(diameter: float) -> BarSize:
    """The standard bar of that diameter, or a plain round one where none is close."""
    if round(diameter) not in _METRIC or abs(diameter - round(diameter)) > _SNAP_MM:
        for number, (standard, area) in NUMBERED.items():
            eighths = number * 25.4 / 8 if number <= 8 else standard
            if min(abs(diameter - standard), abs(diameter - eighths)) <= _SNAP_MM:
                return BarSize(standard, area, f"No. {number}")
    diameter = round(diameter, 1)
    return BarSize(diameter, math.pi * diameter**2 / 4, f"Ø{diameter:g}")


def numbered(number: int) -> BarSize:
    return bar_size(NUMBERED[number][0])
