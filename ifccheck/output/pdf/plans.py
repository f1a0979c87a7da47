"""The chapter of storey plans."""

from ifccheck.model.elements import Member
from ifccheck.output.dossier import Dossier
from ifccheck.output.fonts import shortened
from ifccheck.output.pdf.blocks import WIDTH, Words, gap, paragraph, stacked
from ifccheck.output.pdf.conditions import Condition, conditions_by_id
from ifccheck.output.pdf.flow import Flow
from ifccheck.output.pdf.plan_drawing import draw_plan, legend
from ifccheck.output.pdf.plan_layout import Figure, footprint_of, plan_frame, sheets_of
from ifccheck.output.wording import Wording

_TALLEST = 540.0
_MOST_SHEETS_IN_ALL = 60


def storey_title(storey: str, say: Wording) -> str:
    return shortened(storey.strip(), 120) or say("pdf.no-storey")


def add_plans(flow: Flow, dossier: Dossier) -> None:
    building, say = dossier.building, dossier.say
    if not building.members:
        return
    storeys: dict[str, list[Member]] = {}
    for member in sorted(building.members, key=lambda member: member.identity.global_id):
        storeys.setdefault(member.identity.storey, []).append(member)
    conditions = conditions_by_id(dossier.report)
    numbers = {topic.member: topic.number for topic in dossier.topics if topic.entries}
    frame = plan_frame(building)
    flow.heading(say("pdf.plans"), 0)
    for storey in sorted(
        storeys, key=lambda name: (building.inventory.storeys.get(name, float("inf")), name)
    ):
        figures = [
            Figure(
                member,
                *footprint_of(member, building, frame),
                conditions.get(member.identity.global_id, Condition.NOT_COVERED),
                numbers.get(member),
            )
            for member in storeys[storey]
        ]
        flow.heading(storey_title(storey, say), 1)
        sheets = sheets_of(figures, max(_MOST_SHEETS_IN_ALL // len(storeys), 1))
        for position, sheet in enumerate(sheets, start=1):
            plan, unlabelled = draw_plan(sheet, frame, WIDTH, _TALLEST)
            notes = [say("pdf.plan-part", part=position, parts=len(sheets))] if len(sheets) > 1 else []
            notes += [say("pdf.plan-unlabelled", count=unlabelled)] if unlabelled else []
            flow.add([stacked([plan, gap(3), legend(say), *paragraph(Words(" ".join(notes), 7.5))])])
