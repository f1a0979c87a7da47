"""One result for a fault that a member has many times, as a slab has in each of its ribs."""

from collections.abc import Hashable, Iterator

from ifccheck.rules.engine.finding import Finding
from ifccheck.text import Text, text

_MOST_TOLD_APART = 3


def without_repeats(findings: list[Finding], of_section: bool = False) -> Iterator[Finding]:
    """Of one rule on one member. The first of a kind keeps its place, and gets the bars of all."""
    told_apart = 1 if of_section else _MOST_TOLD_APART
    if len(findings) <= told_apart:
        yield from findings
        return
    kinds: dict[Hashable, list[Finding]] = {}
    for finding in findings:
        kinds.setdefault((finding.status, finding.clause, _gist(finding.message)), []).append(finding)
    for alike in kinds.values():
        if len(alike) <= told_apart:
            yield from alike
        else:
            yield alike[0].but(
                message=text("engine.repeated", finding=alike[0].message, count=len(alike)),
                bars=tuple(dict.fromkeys(bar for finding in alike for bar in finding.bars)),
                assumptions=tuple(dict.fromkeys(it for finding in alike for it in finding.assumptions)),
            )


def _gist(value: object) -> Hashable:
    if isinstance(value, Text):
        return value.key, *map(_gist, value.values.values())
    return f"{value:.4g}" if isinstance(value, float) else str(value)
