"""The hooks of a frame's hoops and crossties."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from ifccheck.codes.nsr10.frame_beams import FrameBeamLimits
from ifccheck.codes.nsr10.frame_columns import FrameColumnLimits
from ifccheck.model.elements import Bar, Kind
from ifccheck.model.lines import Line, Span
from ifccheck.model.reinforcement import Form, Hook, Pattern, Stirrup, StirrupSet
from ifccheck.rules.engine.case import Case
from ifccheck.rules.engine.compare import at_least, holds
from ifccheck.rules.engine.finding import Finding, Place, gravest, not_applicable, not_checked, on_line
from ifccheck.rules.seismic.scope import beams_and_columns, frame_rule, is_des
from ifccheck.rules.seismic.zones import beam_zones, holds_station
from ifccheck.status import Status
from ifccheck.text import text

_SEISMIC_DEGREES, _SQUARE_DEGREES, _NOISE_DEGREES = 135.0, 90.0, 5.0
# What the least bend of a 135° hook takes from a tail that is drawn from a sharp corner.
_BEND_DIAMETERS = 2.5 * math.tan(math.radians(_SEISMIC_DEGREES / 2))
_SAME_END_MM = 20.0


@frame_rule("seismic-hook", beams_and_columns, "C.7.1.4")
def seismic_hook(span: Span, case: Case) -> Iterator[Finding]:
    line, sets, is_column = span.line, span.stirrups, span.line.kind is Kind.COLUMN
    if is_column and is_des(case) and span.ends[1].support:
        sets = line.stirrups_between(span.start, span.ends[1].support.end)
    if not sets:
        spiral = bool(span.spirals)
        yield not_applicable(text("seismic-hook.spiral")) if spiral else not_checked(text("frame.no-hoops"))
        return
    alike: dict[Pattern, list[Stirrup]] = {}
    for piece in (piece for stirrups in sets for piece in stirrups.pieces):
        alike.setdefault(piece.pattern, []).append(piece)
    judged = [(_hooks_of(line, pieces[0], case), [p.bar for p in pieces]) for pieces in alike.values()]
    judged += _unclosed(span, sets, case)
    judged += _unturned(line, sets, alike, case) if is_column else ()
    worst = gravest([finding for finding, _ in judged])
    faulty = [bar for finding, bars in judged if finding.status is worst.status for bar in bars]
    yield worst if worst.status is Status.PASS else worst.but(bars=tuple(dict.fromkeys(faulty)))


def _place(line: Line, hook: Hook) -> Place:
    (x, y, z), (_, tip_y, tip_z) = hook.corner.tolist(), hook.tip.tolist()
    return on_line(line, x, dimension=((x, y, z), (x, tip_y, tip_z)))


def _is_seismic(hook: Hook | None) -> bool:
    return hook is not None and hook.angle >= _SEISMIC_DEGREES - _NOISE_DEGREES


def _hooks_of(line: Line, piece: Stirrup, case: Case) -> Finding:
    hooks = sorted((hook for hook in piece.hooks if hook), key=lambda hook: -round(hook.angle))
    if len(hooks) < 2:
        place = on_line(line, piece.station)
        if piece.form in (Form.CLOSED, Form.ROUND) and not hooks:
            return not_checked(text("seismic-hook.none-drawn"), place)
        limit = case.limits(FrameBeamLimits).hook_angle(_SEISMIC_DEGREES)
        return holds(False, limit, text("seismic-hook.missing"), place, [piece.bar])
    may_be_square = (piece.form is Form.ROUND, piece.form in (Form.ROUND, Form.CROSSTIE))
    return gravest([_hook(line, piece, *each, case) for each in zip(hooks, may_be_square, strict=True)])


def _hook(line: Line, piece: Stirrup, hook: Hook, may_be_square: bool, case: Case) -> Finding:
    limits, db, place = case.limits(FrameBeamLimits), piece.bar.diameter, _place(line, hook)
    degrees = _SQUARE_DEGREES if may_be_square else _SEISMIC_DEGREES
    if hook.angle < degrees - _NOISE_DEGREES:
        what = text("seismic-hook.angle")
        return at_least(round(hook.angle), limits.hook_angle(degrees), what, place, [piece.bar])
    limit = limits.hook_extension(db, seismic=not (may_be_square and piece.form is Form.CROSSTIE))
    finding = at_least(hook.extension, limit, text("seismic-hook.extension"), place, [piece.bar])
    bend = (_BEND_DIAMETERS if _is_seismic(hook) else 2.5) * db
    if finding.status is Status.PASS and hook.radius <= db / 2 and hook.extension < limit.value + bend - 1:
        return not_checked(text("seismic-hook.sharp"), place)
    return finding


def _unclosed(span: Span, sets: Sequence[StirrupSet], case: Case) -> list[tuple[Finding, list[Bar]]]:
    """A beam's hoop may be a U and a crosstie."""
    des, is_column = is_des(case), span.line.kind is Kind.COLUMN
    if is_column:
        limit, zones = case.limits(FrameColumnLimits).confined_ends(des), [(span.start, span.end)]
    else:
        limit, zones = case.limits(FrameBeamLimits).hoops_at_ends(des), beam_zones(span)
    hoops = [stirrups for stirrups in sets if stirrups.outline is not None] or sets
    unclosed = [s for s in hoops if not (s.closed or s.closed_by_pieces) and holds_station(zones, s.station)]
    if not unclosed:
        return []
    finding = holds(False, limit, text("seismic-hook.open"), on_line(span.line, unclosed[0].station))
    return [(finding, [bar for stirrups in unclosed for bar in stirrups.bars])]


def _unturned(
    line: Line, sets: Sequence[StirrupSet], patterns: Iterable[Pattern], case: Case
) -> list[tuple[Finding, list[Bar]]]:
    """Crossties whose 90° hooks follow each other on one bar."""
    squares = {
        pattern: hook
        for pattern in patterns
        if pattern.form is Form.CROSSTIE and any(map(_is_seismic, pattern.hooks))
        for hook in pattern.hooks
        if hook and not _is_seismic(hook)
    }
    if not squares:
        return []
    tied = [
        [(squares[piece.pattern].corner[1:], piece) for piece in stirrups.pieces if piece.pattern in squares]
        for stirrups in sets
    ]
    repeated = [
        piece
        for below, above in pairwise(ties for ties in tied if ties)
        for corner, piece in above
        if any(math.dist(corner, other) < _SAME_END_MM for other, _ in below)
    ]
    if not repeated:
        return []
    limit = case.limits(FrameColumnLimits).crossties(is_des(case))
    place = on_line(line, repeated[0].station)
    return [(holds(False, limit, text("seismic-hook.unturned"), place), [piece.bar for piece in repeated])]
