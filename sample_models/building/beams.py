"""The frame's beams: three No. 6 on top and three No. 5 below, in No. 3 hoops.

The top steel, 852 mm², meets the minimum of a T with its flange in tension (845). Corner bars are 293 apart
and hoops closer than ph/8 = 146, so every beam also meets the torsion rules.
"""

from collections.abc import Sequence
from math import sqrt

from sample_models.building.layout import (
    BEAM_DEPTH,
    BEAM_WIDTH,
    COLUMN_SIDE,
    COVER,
    Row,
    corner_inset,
    has_laps,
    place_row,
    zoned,
)
from sample_models.members import Member
from sample_models.sizes import diameter_of
from sample_models.solids import Bounds, Point2

STIRRUP, TOP_BAR, BOTTOM_BAR = 3, 6, 5
FIRST_HOOP = 50
HOOP_ZONE = 2 * BEAM_DEPTH + 30
CLOSE_SPACING = 80  # d/4 = 88; 6 db = 95
WIDE_SPACING = 140
TOP_LAP = 1250  # Class B for a top bar: 1.3 x 938
BOTTOM_LAP = 800  # Class B: 1.3 x 601
TOP_EMBEDMENT = COLUMN_SIDE - 55  # just inside the column's hoops; ldh = 364
BOTTOM_EMBEDMENT = TOP_EMBEDMENT - 65  # its hook stands clear of the top bar's; ldh = 303

# Cover above and below the hoops. Cages along x sit 30 higher, so that the bars cross in the joints.
_COVERS = {"x": (COVER + 5, COVER + 30), "y": (COVER + 35, COVER)}


def hoop_bounds(along: str) -> Bounds:
    above, below = _COVERS[along]
    return (COVER - BEAM_WIDTH / 2, below - BEAM_DEPTH / 2, BEAM_WIDTH / 2 - COVER, BEAM_DEPTH / 2 - above)


def reinforce_beams(spans: Sequence[Member], along: str, ribs: Sequence[float], des: bool) -> None:
    """A hoop stands on the axis of each rib that frames in, between that rib's bars."""
    bounds = _, low, side, high = hoop_bounds(along)
    for index, span in enumerate(spans):
        # In a DES frame laps need close hoops (C.21.5.2.3), and little of the span is left beside them.
        wide = CLOSE_SPACING if des and has_laps(index) else WIDE_SPACING
        marks = [FIRST_HOOP, *ribs, span.length - FIRST_HOOP]
        at = zoned(marks, CLOSE_SPACING, wide, (HOOP_ZONE, span.length - HOOP_ZONE))
        span.stirrups(at, STIRRUP, outside=bounds)

    def layer(size: int, face: float) -> tuple[list[Point2], list[Point2]]:
        inset, db = corner_inset(STIRRUP, size), diameter_of(size)
        z = face - inset if face > 0 else face + inset
        # In the corner with the hoops' hooks, a lapping bar has room only between them.
        first = (db * sqrt(0.5), -db * sqrt(0.5)) if face > 0 else (db, 0)
        return [(inset - side, z), (0, z), (side - inset, z)], [first, (db, 0), (-db, 0)]

    # Top bars lap at midspan, and bottom bars as near a support as 2h allows (C.7.13.2, C.21.5.2.3).
    place_row(spans, Row("top", TOP_BAR, *layer(TOP_BAR, high), TOP_LAP, None, TOP_EMBEDMENT, 90))
    bottom = layer(BOTTOM_BAR, low)
    place_row(spans, Row("bottom", BOTTOM_BAR, *bottom, BOTTOM_LAP, HOOP_ZONE + 20, BOTTOM_EMBEDMENT, 90))
