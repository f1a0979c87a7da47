"""A measure against a limit."""

from collections.abc import Iterable

from ifccheck.codes.limit import Basis, Limit
from ifccheck.model.elements import Bar
from ifccheck.model.lines import TOLERANCE_MM
from ifccheck.rules.engine.finding import Finding, Place
from ifccheck.status import Status
from ifccheck.text import Text, text

# Areas, ratios and forces inherit the noise of the lengths behind them.
_RELATIVE_TOLERANCE = 0.001
_UNBOUNDED_USAGE = 1e6


def at_most(
    measured: float, limit: Limit, what: Text, place: Place | None = None, bars: Iterable[Bar] = ()
) -> Finding:
    """`what` names the measure, as the start of a sentence: "Stirrup spacing"."""
    within = measured <= limit.value + _tolerance(limit)
    return _against_maximum(within, measured, limit, what, place, bars)


def at_least(
    measured: float, limit: Limit, what: Text, place: Place | None = None, bars: Iterable[Bar] = ()
) -> Finding:
    within = measured >= limit.value - _tolerance(limit)
    return _against_minimum(within, measured, limit, what, place, bars)


def thickness_at_least(
    measured: float, limit: Limit, what: Text, place: Place | None = None, bars: Iterable[Bar] = ()
) -> Finding:
    """For steel, of which 1 mm is too much to forgive."""
    within = measured >= limit.value - TOLERANCE_MM / 10
    return _against_minimum(within, measured, limit, what, place, bars)


def size_at_least(bar: Bar, number: int, limit: Limit, what: Text, place: Place | None = None) -> Finding:
    """By size class, where 1 mm of tolerance would let a thinner bar through."""
    within = bar.size.at_least(number)
    return _against_minimum(within, bar.diameter, limit, what, place, [bar])


def size_at_most(bar: Bar, number: int, limit: Limit, what: Text, place: Place | None = None) -> Finding:
    within = bar.size.at_most(number)
    return _against_maximum(within, bar.diameter, limit, what, place, [bar])


def holds(
    met: bool, limit: Limit, message: Text, place: Place | None = None, bars: Iterable[Bar] = ()
) -> Finding:
    """A requirement with no number. `limit` gives only the clause and its basis."""
    finding = Finding(
        Status.PASS if met else Status.FAIL,
        message,
        limit.clause,
        formula=limit.formula,
        place=place,
        bars=tuple(bars),
    )
    return _on_basis(finding, limit.basis)


def _against_maximum(
    within: bool, measured: float, limit: Limit, what: Text, place: Place | None, bars: Iterable[Bar]
) -> Finding:
    key = "compare.within-maximum" if within else "compare.above-maximum"
    return _finding(within, key, _ratio(measured, limit.value), measured, limit, what, place, bars)


def _against_minimum(
    within: bool, measured: float, limit: Limit, what: Text, place: Place | None, bars: Iterable[Bar]
) -> Finding:
    key = "compare.within-minimum" if within else "compare.below-minimum"
    return _finding(within, key, _ratio(limit.value, measured), measured, limit, what, place, bars)


def _tolerance(limit: Limit) -> float:
    return TOLERANCE_MM + 1e-6 if limit.unit == "mm" else _RELATIVE_TOLERANCE * abs(limit.value)


def _ratio(demand: float, capacity: float) -> float:
    if capacity > 0:
        return demand / capacity
    return _UNBOUNDED_USAGE if demand > 0 else 0.0


def _finding(
    within: bool,
    key: str,
    usage: float,
    measured: float,
    limit: Limit,
    what: Text,
    place: Place | None,
    bars: Iterable[Bar],
) -> Finding:
    message = text(
        key, what=what, measured=_quantity(measured, limit.unit), limit=_quantity(limit.value, limit.unit)
    )
    status = Status.PASS if within else Status.FAIL
    finding = Finding(
        status,
        message,
        limit.clause,
        measured,
        limit.value,
        limit.unit,
        limit.formula,
        usage,
        place,
        tuple(bars),
    )
    return _on_basis(finding, limit.basis)


def _quantity(value: float, unit: str) -> str:
    number = f"{value:.1f}".removesuffix(".0") if unit == "mm" or abs(value) >= 100 else f"{value:.4g}"
    return f"{number} {unit}".rstrip().replace(" °", "°")


def _on_basis(finding: Finding, basis: Basis) -> Finding:
    if basis is Basis.OWN:
        return finding
    if basis is Basis.BORROWED:
        return finding.because(text("assumed.borrowed"))
    return finding.softened(Status.REVIEW, text("compare.doubtful")).because(text("assumed.doubtful"))
