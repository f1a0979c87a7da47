"""Divides the rules' work, so that two cores can share it and measure nothing twice."""

from collections.abc import Sequence

from ifccheck.model.building import Building
from ifccheck.model.elements import Member
from ifccheck.rules.engine.case import Project
from ifccheck.rules.engine.registry import Group, Rule, Subject

Share = list[tuple[Rule, list[Subject]]]
_MEMBERS_IN_A_BLOCK = 40


def shares_of(project: Project, rules: Sequence[Rule]) -> tuple[list[Share], list[Share]]:
    """The rules that one process must run whole, and all the others on one block of members at a time.

    An office's rule may have side effects. The division does not depend on the number of cores.
    """
    listed = {
        subjects: list(subjects(project)) for subjects in dict.fromkeys(rule.subjects for rule in rules)
    }
    block_of = _blocks(project.building)
    whole: list[Share] = []
    blocks: dict[int, Share] = {}
    for rule in rules:
        if rule.surveys or rule.group is Group.OFFICE:
            whole.append([(rule, listed[rule.subjects])])
            continue
        by_block: dict[int, list[Subject]] = {}
        for subject in listed[rule.subjects]:
            by_block.setdefault(block_of[subject.members[0]] if subject.members else 0, []).append(subject)
        for number, subjects in by_block.items():
            blocks.setdefault(number, []).append((rule, subjects))
    return whole, [blocks[number] for number in sorted(blocks)]


def _blocks(building: Building) -> dict[Member, int]:
    """The members of a line stay together."""
    block_of: dict[Member, int] = {}
    for member in building.members:
        if member not in block_of:
            together = building.segment_of[member][0].members if member in building.segment_of else (member,)
            block_of.update(dict.fromkeys(together, len(block_of) // _MEMBERS_IN_A_BLOCK))
    return block_of
