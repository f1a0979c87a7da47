"""The chapter of storey plans."""

import numpy as np

from ifccheck.geometry.boxes import box_of
from ifccheck.model.building import Building
from ifccheck.model.elements import Kind, Member
from ifccheck.output.dossier import Dossier
from ifccheck.output.drawing.shapes import Drawing
from ifccheck.output.fonts import shortened
from ifccheck.output.pdf.blocks import WIDTH, Words, gap, paragraph, stacked
from ifccheck.output.pdf.conditions import Condition, conditions_by_id
from ifccheck.output.pdf.flow import Flow
from ifccheck.output.pdf.plan_drawing import draw_plan, legend
from ifccheck.output.pdf.plan_layout import Figure, footprint_of, plan_frame, sheets_of
from ifccheck.output.wording import Wording
from ifccheck.parallel import in_order
from ifccheck.text import text

_HALF_PAGE, _WHOLE_PAGE = 270.0, 560.0
_MOST_ON_HALF_A_PAGE = 45
_LEVEL_MM = 100.0
_MOST_SHEETS_IN_ALL = 60
_MEMBERS_WORTH_A_FORK = 300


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

    def plans_of(storey: str) -> list[Drawing]:
        figures = [
            Figure(
                member,
                *footprint_of(member, building, frame),
                conditions.get(member.identity.global_id, Condition.NOT_COVERED),
                numbers.get(member),
            )
            for member in _with_columns(storeys[storey], building)
        ]
        sheets = sheets_of(figures, max(_MOST_SHEETS_IN_ALL // len(storeys), 1))
        blocks = []
        for position, sheet in enumerate(sheets, start=1):
            tallest = _HALF_PAGE if len(sheet) <= _MOST_ON_HALF_A_PAGE else _WHOLE_PAGE
            plan, notes = draw_plan(sheet, frame, WIDTH, tallest)
            if len(sheets) > 1:
                x, y, _ = (
                    box_of(np.array([figure.member.solid.centre for figure in sheet])).mean(axis=0) / 1000
                )
                name = storey_title(storey, say)
                notes.insert(
                    0, text("pdf.plan-part", storey=name, part=position, parts=len(sheets), x=x, y=y)
                )
            blocks.append(
                stacked([plan, gap(3), legend(say), *paragraph(Words(" ".join(map(say, notes)), 7.5))])
            )
        return blocks

    names = sorted(storeys, key=lambda name: (building.inventory.storeys.get(name, float("inf")), name))
    worth_from = 2 if len(building.members) > _MEMBERS_WORTH_A_FORK else len(names) + 1
    for plans, storey in zip(in_order(plans_of, names, worth_from), names, strict=True):
        flow.heading(storey_title(storey, say), 1)
        flow.add(plans)


def _with_columns(members: list[Member], building: Building) -> list[Member]:
    """A floor with no columns of its own is shown with those that hold it."""
    beams = [member.solid.box for member in members if member.kind is Kind.BEAM]
    if not beams or any(member.kind is Kind.COLUMN for member in members):
        return members
    near = building.members_near(box_of(np.concatenate(beams)), _LEVEL_MM)
    lowest = min(box[0, 2] for box in beams)
    return members + [other for other in near if other.kind is Kind.COLUMN and other.solid.box[0, 2] < lowest]
