"""Strengths and bar sizes, as engineers write them."""

import re
from functools import lru_cache

from ifccheck.model.bar_sizes import NUMBERED

FC_RANGE = (7.0, 150.0)
FY_RANGE = (200.0, 1000.0)
BAR_RANGE = (3.0, 60.0)

_PSI = 0.00689476
_KGF_CM2 = 0.0980665
_NUMBER = r"(\d{1,3}[.,]000|\d{1,2}[.,]\d00(?=\s*(?:p\.?s|kg|lb|kpa|kn|t))|\d{1,9}(?:[.,]\d{1,9})?)"
_UNIT = (
    r"(mpa|n\s*/\s*mm|p\.?s\.?i|lb[sf]?\s*/\s*(?:in|pulg)|ksi|kgf?\s*[/.]?\s*cm"
    r"|kpa|(?:kn|t(?:on)?f?)\s*/\s*m(?=\^?[2²]))"
)
_PRIME = r"\s*['´`’′‘]?\s*"
_FC_LABEL = rf"(?<![a-z])f{_PRIME}_?ck?{_PRIME}(?:\(mpa\)\s*)?[=:_-]?\s*"
_FY_LABEL = rf"(?<![a-z])f{_PRIME}_?y[kt]?\s*[=:_-]?\s*"
_LABELLED_FC = re.compile(rf"{_FC_LABEL}{_NUMBER}\s*{_UNIT}?", re.I)
_LABELLED_FY = re.compile(rf"{_FY_LABEL}{_NUMBER}\s*{_UNIT}?", re.I)
_WITH_UNIT = re.compile(rf"(?<![\d.,]){_NUMBER}[\s_]*{_UNIT}", re.I)
_ALONE = re.compile(rf"\s*{_NUMBER}\s*{_UNIT}?\^?[2².]?\s*", re.I)
_CONCRETE_CLASS = re.compile(
    r"(?<![a-z\d])(?:L?C[ -]?(\d{2,3})(?:/\d{2,3})?|H[AMP]?[ -]?(\d\d))(?![\dx]|\s*[cm]m)", re.I
)
_TRADE_NAME = re.compile(
    r"concret[eo]\W+(?:de\s+)?(21|24[.,]5|28|35|42|175|210|245|280|315|[2-8][05]00)\s*$", re.I
)
_GRADES = {"40": 280.0, "50": 345.0, "60": 420.0, "75": 520.0, "80": 550.0, "100": 690.0}
_GRADE = re.compile(r"(?<![a-z])(?:grad[eo]|grau|gr\.?|pdr|fy)[ _-]?(40|50|60|75|80|100)(?!\d)", re.I)
_STEEL_CLASS = re.compile(
    r"(?<![a-z\d])(?:(?:BSt|B|grad[eo])[ -]?([2-6]\d0)|S[ -]?(235|275|355|460)|CA[ -]?(25|50|60))(?!\d)", re.I
)
_STANDARDS = {"a706": 420.0, "ntc2289": 420.0, "a36": 250.0, "a992": 345.0}
_STANDARD = re.compile(r"(?<![a-z\d])(a[ -]?(?:706|36|992)|ntc[ -]?2289)(?!\d)", re.I)


def within(value: float, bounds: tuple[float, float]) -> bool:
    return bounds[0] <= value <= bounds[1]


def _number(digits: str) -> float:
    """A comma is a decimal mark, except in the round thousands of `3,000` and `4.200 kg/cm2`."""
    thousands = re.fullmatch(r"\d{1,3}[.,]\d00", digits)
    return float(re.sub("[.,]", "" if thousands else ".", digits))


def _in_mpa(digits: str, unit: str) -> float:
    """Round figures in psi and kg/cm2 are trade names: 3000 psi is 21 MPa, not 20.7."""
    unit = unit.lower()
    if unit.startswith(("mpa", "n")):
        return float(digits.replace(",", "."))
    if unit.startswith(("kpa", "kn")):
        return nominal(_number(digits) / 1000)
    if unit.startswith(("kg", "t")):
        value = _number(digits) / (10 if unit.startswith("t") else 1)
        return value / 10 if value % 5 == 0 else round(value * _KGF_CM2, 1)
    psi = float(digits.replace(",", ".")) * 1000 if unit == "ksi" else _number(digits)
    return psi * 7 / 1000 if psi % 250 == 0 else round(psi * _PSI, 1)


def nominal(mpa: float) -> float:
    """The trade value of a strength that a program converted exactly from round psi or kg/cm2."""
    if abs(mpa - round(mpa)) > 0.005:
        for step, trade_step in ((500 * _PSI, 3.5), (35 * _KGF_CM2, 3.5)):
            steps = round(mpa / step)
            if steps and abs(mpa - steps * step) <= 0.001 * mpa:
                return steps * trade_step
    return round(mpa, 2)


def _from_si(value: float, least_kpa: float) -> float:
    """A figure so large can only be in Pa or kPa."""
    return nominal(value / 1e6 if value > 1e6 else value / 1e3 if value >= least_kpa else value)


def bare_fc(value: float) -> float:
    """A number with no unit is in MPa, unless it is one of the trade's figures in kg/cm2 or psi."""
    if 170 <= value <= 700 and (value % 35 == 0 or value % 50 == 0):
        return value / 10
    return value * 7 / 1000 if 2000 <= value <= 12000 and value % 500 == 0 else _from_si(value, 17_000)


def bare_fy(value: float) -> float:
    if 2400 <= value <= 7000 and value % 100 == 0:
        return value / 10
    if 30000 <= value <= 100000 and value % 1000 == 0:
        return value * 7 / 1000
    return _GRADES.get(f"{value:g}", _from_si(value, 200_000))


def strength(words: str) -> float | None:
    """In MPa, from a number with or without its unit, and nothing else."""
    found = _ALONE.fullmatch(words)
    return _in_mpa(found[1], found[2] or "mpa") if found else None


def _with_unit(words: str, bounds: tuple[float, float], other: tuple[float, float]) -> float | None:
    """The first strength of the wanted material. One that suits neither is returned, to be complained of."""
    values = [_in_mpa(*found) for found in _WITH_UNIT.findall(words)]
    fitting = [value for value in values if within(value, bounds)]
    return next(iter(fitting or [value for value in values if not within(value, other)]), None)


@lru_cache(maxsize=4096)
def concrete_strength(words: str, names_material: bool = True) -> float | None:
    """f'c in MPa. Classes count only in a material's name, since `C-30` may be a column's mark."""
    if found := _LABELLED_FC.search(words):
        return _in_mpa(found[1], found[2]) if found[2] else bare_fc(_number(found[1]))
    value = _with_unit(_LABELLED_FY.sub(" ", words), FC_RANGE, FY_RANGE)
    if value is not None or not names_material:
        return value
    if found := _CONCRETE_CLASS.search(words):
        return bare_fc(float(found[1] or found[2]))
    found = _TRADE_NAME.search(words)
    return bare_fc(_number(found[1])) if found else None


@lru_cache(maxsize=4096)
def steel_strength(words: str, names_material: bool = True) -> float | None:
    """fy in MPa. Outside a material's name, `B-300` and `A-36` may be marks."""
    if found := _LABELLED_FY.search(words):
        return _in_mpa(found[1], found[2]) if found[2] else bare_fy(_number(found[1]))
    if (value := _with_unit(_LABELLED_FC.sub(" ", words), FY_RANGE, FC_RANGE)) is not None:
        return value
    if found := _GRADE.search(words):
        return _GRADES[found[1]]
    for found in _STEEL_CLASS.finditer(words):
        if found[3]:
            return float(found[3]) * 10
        if names_material or re.search(r"B500[ABCS]", words):
            return float(found[1] or found[2])
    found = _STANDARD.search(words)
    if found and (names_material or "706" in found[1]):
        return _STANDARDS[re.sub("[ -]", "", found[1].lower())]
    return None


_DIAMETER_SIGN = "[ØøφΦϕ⌀∅]"
_INCH_SIGN = r"""\s*(?:"|”|″|''|in\b|pulg)"""
_MARK = re.compile(
    r"(?:^bar|\b(?:mark|marca|pos\w*|[ií]tem|shape|forma|tipo|type|eje|piso|nivel|viga|vigueta|beam|columna?"
    r"|losa|slab|zapata|muro))\.?\s*(?:#|N[oº°]\.?)\s*\d+",
    re.I,
)
_BY_NUMBER = re.compile(r"(?:#|(?<![a-z])N(?:[oº°]|ro)\.?)\s*(\d{1,2})(?!\d|[.,/]\d)", re.I)
_FRACTION = r"(?:(1)[ -])?([1357])/([248])(?!\d)"
_IN_INCHES = re.compile(rf"(?<![\d/.,]){_FRACTION}{_INCH_SIGN}|{_DIAMETER_SIGN}\s*{_FRACTION}")
_ONE_INCH = re.compile(rf"(?<![\d/.,@])(?<!@ )1{_INCH_SIGN}")
_MM = r"(\d{1,2}(?:[.,]\d{1,2})?)"
_IN_MM = re.compile(
    rf"{_DIAMETER_SIGN}\s*{_MM}(?!\d)|(?:^|:)\s*{_MM}\s*mm\b|(?<![\d.,]){_MM}\s*(?:mm\s*)?CA[ -]?[256][05]"
)
_METRIC_BAR = re.compile(r"(?<![\w.,=])(\d{1,2})M(?![A-Za-z\d])")
# Canada's bars of these names are not the diameter that they state.
_CANADIAN = {10: 11.3, 15: 16.0, 20: 19.5, 25: 25.2, 30: 29.9, 35: 35.7, 45: 43.7, 55: 56.4}


def _by_number(number: float) -> tuple[float, ...]:
    return tuple(diameter for known, (diameter, _) in NUMBERED.items() if known == number)


def _by_eighths(eighths: int) -> tuple[float, ...]:
    return _by_number(eighths) if eighths <= 8 else (*_by_number(eighths), eighths * 25.4 / 8)


@lru_cache(maxsize=4096)
def bar_diameters(words: str) -> tuple[float, ...]:
    """Each diameter in mm that a name can mean: `#8` is 25.4 mm here, and 8 mm in Europe."""
    words = _MARK.sub(" ", words)
    if (found := _BY_NUMBER.search(words)) and int(found[1]) in NUMBERED:
        number = int(found[1])
        return (*_by_number(number), *([float(number)] if number >= 8 and number % 2 == 0 else []))
    if found := _IN_INCHES.search(words):
        whole, above, below = found.groups()[:3] if found[2] else found.groups()[3:]
        return _by_eighths(8 * bool(whole) + int(above) * 8 // int(below))
    if _ONE_INCH.search(words):
        return _by_number(8)
    if found := _IN_MM.search(words):
        return (float((found[1] or found[2] or found[3]).replace(",", ".")),)
    if found := _METRIC_BAR.search(words):
        size = int(found[1])
        soft_metric = [diameter for diameter, _ in NUMBERED.values() if round(diameter) == size]
        return (float(size), *soft_metric, _CANADIAN.get(size, size))
    return ()


def bare_diameters(value: float) -> tuple[float, ...]:
    """A size given as a plain number is in mm, or a bar's number."""
    return (value, *_by_number(value))
