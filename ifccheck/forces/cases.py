"""Tells factored combinations from load cases."""

import re

from ifccheck.forces.headers import bare

_LOAD_CASE = re.compile(
    r"(?:(?:carga)?(?:muerta|viva)(?:cubierta|techo)?|(?:super|roof)?(?:dead|live)(?:load)?|pesopropio"
    r"|selfweight|s?dl|ll|lr|cm|cv|pp|sc[mp]?|modal|wind|viento|snow|granizo|sismo|quake|eq|fhe|spec|espectro"
    r"|rs)[xyz]?\d?|[dlew]|[esw][xyz]\d?"
)
_SERVICE = re.compile(r"(?:serv|sls|els|asd|deriva|drift).*")
_STEP = re.compile(r"\b(?:max|min|máx|mín)", re.I)


def is_factored(name: str, case_type: str) -> bool:
    """The table's own type decides. Where it has none, only a name that is plainly a load's is left out."""
    if _SERVICE.fullmatch(bare(name)):
        return False
    if case_type:
        return "comb" in bare(case_type) or bare(case_type).startswith("envel")
    return not _LOAD_CASE.fullmatch(bare(_STEP.sub("", name)))


def is_extreme(combination: str) -> bool:
    """Whether it is the Max or the Min of an envelope or of a response spectrum."""
    return bool(_STEP.search(combination))
