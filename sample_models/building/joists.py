"""The one-way floor: joists along x, one cross rib in each panel, and a topping with welded mesh."""

from collections.abc import Sequence
from itertools import product

from sample_models.building.layout import BAY_X, BAY_Y, BEAM_WIDTH, COLUMN_SIDE, Row, place_row, zoned
from sample_models.members import Member, stations
from sample_models.records import Mesh
from sample_models.scene import Scene
from sample_models.sizes import diameter_of, tie_bend
from sample_models.solids import Point2, box

FLOOR_DEPTH = 400
TOPPING = 50
RIB_WIDTH = 120
RIB_COVER = 20
PANEL_X = BAY_X - BEAM_WIDTH  # 4050 clear, more than the 4000 that needs no cross rib (C.8.13.3.1)
PANEL_Y = BAY_Y - BEAM_WIDTH
# Five joists 762 apart, measured from the face of the beam beside them; 2.5 h = 1000 is the limit.
JOISTS = tuple((PANEL_Y + RIB_WIDTH) * n / 6 - RIB_WIDTH / 2 for n in range(1, 6))

_BAR, _STIRRUP = 4, 2
_EMBEDMENT = 255  # ldh = 242
_TOP_LAP, _BOTTOM_LAP = 850, 650  # Class B: 1.3 x 624 and 1.3 x 480
# Depths of the top and bottom bars. A joist's pass over the girder's, and a cross rib's between the others.
_JOIST_BARS, _CROSS_RIB_BARS = (66.0, 367.0), (97.0, 344.0)
_SPACING = 150  # d/2 is 167 in a joist and 151 in a cross rib

_WIRE, _WIRE_SPACING = 5.0, 150  # 131 mm²/m, where shrinkage needs 90; it leaves 20 of cover on both sides
_PAST_INNER_AXIS = 300  # sheets overlap by twice this, more than 1.3 ld = 390
_PAST_OUTER_AXIS = 100


def rib(scene: Scene, name: str, start: Point2, end: Point2, level: float) -> Member:
    """The web under the topping."""
    top = level - TOPPING
    return scene.beam(name, (*start, top), (*end, top), RIB_WIDTH, FLOOR_DEPTH - TOPPING, cover=RIB_COVER)


def reinforce_joists(spans: Sequence[Member]) -> None:
    for span in spans:
        _stirrups(span, [span.length / 2], _JOIST_BARS)
    _rows(spans, _JOIST_BARS)


def reinforce_cross_ribs(spans: Sequence[Member], joists: Sequence[float]) -> None:
    for span in spans:
        _stirrups(span, joists, _CROSS_RIB_BARS)
    _rows(spans, _CROSS_RIB_BARS)


def _height(depth: float) -> float:
    """The z, in a web's own axes, of a depth below the floor."""
    return (FLOOR_DEPTH + TOPPING) / 2 - depth


def _stirrups(span: Member, crossings: Sequence[float], bars: tuple[float, float]) -> None:
    """U stirrups whose 180° hooks wrap the top bars. They keep clear of the ribs that cross."""
    marks = [50, span.length - 50, *(at + side * RIB_WIDTH / 2 for at in crossings for side in (-1, 1))]
    at = zoned(marks, _SPACING, _SPACING, (marks[0], marks[1]))
    side, beyond = RIB_WIDTH / 2 - RIB_COVER, diameter_of(_BAR) / 2 + diameter_of(_STIRRUP)
    outside = (-side, _height(bars[1]) - beyond, side, _height(bars[0]) + beyond)
    span.stirrups(at, _STIRRUP, hooks=180, shape="open", outside=outside)


def _rows(spans: Sequence[Member], depths: tuple[float, float]) -> None:
    tie, db = diameter_of(_STIRRUP), diameter_of(_BAR)
    y = RIB_WIDTH / 2 - RIB_COVER - tie - tie_bend(tie) / 2
    top, bottom = ([(-y, _height(depth)), (y, _height(depth))] for depth in depths)
    place_row(spans, Row("top", _BAR, top, [(0, -db)] * 2, _TOP_LAP, None, _EMBEDMENT, 180))
    place_row(spans, Row("bottom", _BAR, bottom, [(0, db)] * 2, _BOTTOM_LAP, 250, _EMBEDMENT, 180))


def add_topping(scene: Scene, name: str, level: float, bays: tuple[int, int]) -> None:
    """One slab out to the edge beams' faces, with a sheet of mesh for each panel."""
    edge = BEAM_WIDTH / 2
    scene.slab(name, box(-edge, -edge, bays[0] * BAY_X + edge, bays[1] * BAY_Y + edge), level, TOPPING)
    for i, j in product(range(bays[0]), range(bays[1])):
        # Neighbouring sheets are a wire apart, so that their wires lie side by side in the lap.
        shift = _WIRE * (i % 2 + 2 * (j % 2))
        x, y = _Extent(i, bays[0], BAY_X), _Extent(j, bays[1], BAY_Y)
        z = level - TOPPING + RIB_COVER + _WIRE / 2
        paths = [[(end, at, z) for end in x.ends(y.meets_column(at))] for at in y.wires(shift)]
        paths += [[(at, end, z + _WIRE) for end in y.ends(x.meets_column(at))] for at in x.wires(shift)]
        scene.add(Mesh.of(paths, _WIRE, name=f"{name} malla", spacing=(_WIRE_SPACING,) * 2, member=name))


class _Extent:
    """A sheet of mesh in one direction."""

    _COLUMN_CLEARANCE = COLUMN_SIDE / 2 + 10

    def __init__(self, index: int, count: int, bay: float) -> None:
        self.axes = (index * bay, (index + 1) * bay)
        self.low = self.axes[0] - (_PAST_INNER_AXIS if index else _PAST_OUTER_AXIS)
        self.high = self.axes[1] + (_PAST_INNER_AXIS if index < count - 1 else _PAST_OUTER_AXIS)

    def wires(self, shift: float) -> list[float]:
        first = self.low + -self.low % _WIRE_SPACING + shift
        return stations(first, self.high, _WIRE_SPACING)

    def meets_column(self, at: float) -> bool:
        return any(abs(at - axis) < self._COLUMN_CLEARANCE for axis in self.axes)

    def ends(self, cut_at_columns: bool) -> tuple[float, float]:
        if cut_at_columns:
            return (self.axes[0] + self._COLUMN_CLEARANCE, self.axes[1] - self._COLUMN_CLEARANCE)
        return (self.low, self.high)
