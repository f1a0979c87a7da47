"""The anchorage of flexural bars at supports."""

from collections.abc import Iterator

from ifccheck.model.lines import Span
from ifccheck.model.slabs import Slab
from ifccheck.rules.anchorage.beam_ends import beam_anchorage
from ifccheck.rules.anchorage.slab_edges import slab_anchorage
from ifccheck.rules.engine.case import Case, Project
from ifccheck.rules.engine.finding import Finding
from ifccheck.rules.engine.registry import Group, rule
from ifccheck.rules.engine.subjects import beam_spans, slabs


def _in_flexure(project: Project) -> list[Span | Slab]:
    return [*beam_spans(project), *slabs(project)]


@rule("bar-anchorage", Group.DETAILING, _in_flexure, nsr98="C.12.12", nsr10="C.12.11, C.12.12")
def bar_anchorage(subject: Span | Slab, case: Case) -> Iterator[Finding]:
    return beam_anchorage(subject, case) if isinstance(subject, Span) else slab_anchorage(subject, case)
