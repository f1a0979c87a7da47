"""Tells factored combinations from load cases."""

import re

from ifccheck.forces.headers import bare

_LOAD_CASE = re.compile(
    r"(?:(?:carga)?(?:muerta|viva)(?:cubierta|techo)?|(?:super|roof)?(?:dead|live)(?:load)?|pesopropio"
    r"|selfweight|s?dl|ll|lr|cm|cv|pp|sc[mp]?|modal|wind|viento|snow|granizo|sismo|quake|eq|fhe|spec|espectro"
    r"|rs)[xyz]?\d?|[dlew]|[esw][xyz]\d?"
)
_COMBINATION_TYPE = re.compile(r".*comb|enve?[lo]|linearadd")
_LOAD_CASE_TYPE = re.compile(
    r"lin|non|e?static|modal|resp|spec|espec|buckl|hyperstatic|moving|.*history|(?:load)?cas[eo]|carga|dead|live"
)
_SERVICE = re.compile(r"(?:serv|sls|els|asd|deriva|drift).*")
_STEP = re.compile(r"\b(?:max|min|máx|mín)", re.I)


def is_known_type(case_type: str) -> bool:
    """A mistyped `Combination` must not drop its rows as a load case."""
    return not case_type or any(kind.match(bare(case_type)) for kind in (_COMBINATION_TYPE, _LOAD_CASE_TYPE))


def is_factored(name: str, case_type: str) -> bool:
    """The table's own type decides. Where it has none, only a name that is plainly a load's is left out."""
    if _SERVICE.fullmatch(bare(name)):
        return False
    if case_type:
        return bool(_COMBINATION_TYPE.match(bare(case_type)))
    return not _LOAD_CASE.fullmatch(bare(_STEP.sub("", name)))


def is_extreme(combination: str) -> bool:
    """Whether it is the Max or the Min of an envelope or of a response spectrum."""
    return bool(_STEP.search(combination))
