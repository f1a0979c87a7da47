"""A first project file, with comments on what the model has and lacks. It assumes nothing by itself."""

import json
import textwrap
from collections import Counter
from collections.abc import Iterator, Sequence

from ifccheck.model.elements import Kind
from ifccheck.output.inspection import InspectedMember, Inspection, as_toml
from ifccheck.output.plain import plain
from ifccheck.output.terminal import counted
from ifccheck.output.wording import Wording

_MOST_LISTED = 6
# Each key with an example, and the kinds that it matters to.
_DEFAULTS = {
    "fc": ('"21 MPa"', (Kind.BEAM, Kind.COLUMN, Kind.SLAB)),
    "fy": ('"420 MPa"', (Kind.BEAM, Kind.COLUMN, Kind.SLAB)),
    "exposure": ('"interior"', (Kind.BEAM, Kind.COLUMN, Kind.SLAB)),
    "torsion": ("false", (Kind.BEAM,)),
    "compatibility_torsion": ("false", (Kind.BEAM,)),
    "seismic": ("true", (Kind.BEAM, Kind.COLUMN)),
    "fragile_partitions": ("true", (Kind.BEAM, Kind.SLAB)),
    "permanent_fillers": ("false", (Kind.SLAB,)),
    "stability_index": ("0.05", (Kind.COLUMN,)),
}


def _comment(words: str) -> list[str]:
    return textwrap.wrap(plain(words), 110, initial_indent="# ", subsequent_indent="# ")


def _quoted(words: str) -> str:
    return json.dumps(plain(words), ensure_ascii=False)


def _default(key: str, members: Sequence[InspectedMember], say: Wording) -> Iterator[str]:
    example, kinds = _DEFAULTS[key]
    own = [member for member in members if member.kind in kinds]
    values = Counter(as_toml(member.design[key]) for member in own if key in member.design)
    if own:
        yield from _comment(say(f"init.{key}"))
        listed = [value for value, _ in values.most_common(_MOST_LISTED)]
        state = "init.stated" if values else "init.unstated"
        yield from _comment(say(state, count=values.total(), total=len(own), values=listed))
        yield from (f"# {key} = {example}", "")


def _lines(inspection: Inspection, mapping: str, say: Wording) -> Iterator[str]:
    members = [member for member in inspection.members if member.covered]
    yield from _comment(say("init.heading", models=[file.name for file in inspection.files]))
    yield from _comment(
        say("summary.members", kinds=counted((it.kind for it in inspection.members), say) or "0")
    )
    yield from _comment(say("summary.bars", **inspection.bars.model_dump()))
    if bare := sum(not member.bar_count for member in members):
        yield from _comment(say("gap.no_reinforcement", count=bare))
    yield from ("", *_comment(say("term.replaced-code")), 'code = "nsr-98"    # nsr-98 | nsr-10')
    yield from ('dissipation = "dmi"    # dmi | dmo | des', f'lang = "{inspection.lang}"    # en | es')
    yield from (f"mapping = {_quoted(mapping)}", "") if mapping else ("",)
    yield from ("[project]", f"name = {_quoted(inspection.project)}")
    yield from ('applicant = ""', 'reviewer = ""', 'revision = ""', "", "[defaults]")
    for key in _DEFAULTS:
        yield from _default(key, members, say)
    example = next((member for member in members if member.kind == Kind.BEAM), next(iter(members), None))
    name, storey, global_id = (
        (example.name, example.storey, example.global_id) if example else ("*", "*", "…")
    )
    storeys = list(dict.fromkeys(it.storey for it in members if it.storey))
    yield from _comment(say("init.members", storeys=storeys or "-"))
    yield from ("# [[members]]", f"# match = {{ name = {_quoted(name)}, storey = {_quoted(storey)} }}")
    yield from ("# torsion = true", "", *_comment(say("init.waivers")), "# [[waivers]]")
    yield from ('# rule = "stirrup-spacing"', f"# match = {{ global_id = {_quoted(global_id)} }}")
    yield f"# reason = {_quoted(say('init.reason'))}"


def starter_file(inspection: Inspection, mapping: str = "") -> str:
    return "\n".join(_lines(inspection, mapping, Wording(inspection.lang))) + "\n"
