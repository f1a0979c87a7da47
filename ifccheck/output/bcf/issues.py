"""Words the dossier as BCF topics: one for each element, or one for each rule."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from ifccheck.output.bcf.records import Issue, Viewpoint
from ifccheck.output.bcf.viewpoints import WORTH_A_FORK, Photographer, guid_of
from ifccheck.output.dossier import Dossier, Topic
from ifccheck.output.drawing.gather import key_of
from ifccheck.output.drawing.twins import twins_in
from ifccheck.output.fonts import shortened
from ifccheck.output.phrases import (
    headline,
    how_to_mend,
    joined,
    particulars,
    rule_title,
    subject_of,
    title_of,
)
from ifccheck.output.wording import Wording
from ifccheck.parallel import in_order
from ifccheck.results import Earlier, Result
from ifccheck.status import Status

# Viewers map these words to their own, so they are not translated.
_TYPE_AND_PRIORITY = {
    Status.FAIL: ("Error", "High"),
    Status.REVIEW: ("Warning", "Normal"),
    Status.NOT_CHECKED: ("Request", "Low"),
}
_LONGEST_TITLE = 200
_MOST_FAULT_VIEWS = 6
# All topics share this many views of faults, so that a large model's file can still be opened.
_FAULT_VIEWS_IN_ALL = 200


def by_element(dossier: Dossier) -> Iterator[Issue]:
    most_faults = min(max(_FAULT_VIEWS_IN_ALL // max(len(dossier.topics), 1), 1), _MOST_FAULT_VIEWS)
    photographer, say = Photographer(dossier, most_faults, twins_in(dossier)), dossier.say

    def issue_of(topic: Topic) -> Issue:
        results = [entry.result for entry in topic.entries]
        subjects = [rule_title(result.rule, say) for result in results]
        subjects = subjects or [say(f"fate.{gone.fate}") for gone in topic.earlier]
        paragraphs = [joined(_element(topic, say), topic.identity.global_id, dossier.report.code.upper())]
        paragraphs += _findings(results, say)
        paragraphs += [_gone(gone, say) for gone in topic.earlier]
        title = f"{_element(topic, say, 60)}: {', '.join(dict.fromkeys(subjects))}"
        viewpoints = photographer.viewpoints(topic)
        return _issue(dossier, guid_of(topic.seed), topic.number, title, [topic], paragraphs, viewpoints)

    return in_order(issue_of, dossier.topics, WORTH_A_FORK)


def by_rule(dossier: Dossier) -> Iterator[Issue]:
    photographer, say = Photographer(dossier, 1), dossier.say
    concerned = _topics_by_rule(dossier.topics)

    def issue_of(rule: str) -> Issue:
        index, topics = list(concerned).index(rule) + 1, concerned[rule]
        paragraphs = [say("finding.mend", how=how)] if (how := how_to_mend(rule, say)) else []
        for topic in topics:
            lines = [joined(_element(topic, say), topic.identity.global_id)]
            lines += [line for entry in topic.entries for line in _finding(entry.result, say)]
            paragraphs.append("\n".join(lines + [_gone(gone, say) for gone in topic.earlier]))
        current = [topic for topic in topics if topic.entries]
        others = [topic.identity.global_id for topic in current[1:]]
        shots = [
            photographer.viewpoints(topic, others) for topic in current[:_MOST_FAULT_VIEWS] or topics[:1]
        ]
        viewpoints = [views[0] for views in shots] + shots[0][1:]
        title = say("bcf.rule-title", title=rule_title(rule, say), count=len(current))
        guid = guid_of(dossier.report.project_id, rule)
        return _issue(dossier, guid, index, title, topics, paragraphs, viewpoints)

    return in_order(issue_of, list(concerned), WORTH_A_FORK)


def _topics_by_rule(topics: Iterable[Topic]) -> dict[str, list[Topic]]:
    """Each rule with the topics that it concerns, cut down to its own findings."""
    found: dict[str, list[Topic]] = {}
    for topic in topics:
        for rule in {entry.result.rule for entry in topic.entries} | {gone.rule for gone in topic.earlier}:
            entries = tuple(entry for entry in topic.entries if entry.result.rule == rule)
            earlier = tuple(gone for gone in topic.earlier if gone.rule == rule)
            part = replace(topic, entries=entries, earlier=earlier, seed=f"{topic.seed} {rule}")
            found.setdefault(rule, []).append(part)
    return dict(sorted(found.items()))


def _issue(
    dossier: Dossier,
    guid: str,
    index: int,
    title: str,
    topics: Sequence[Topic],
    paragraphs: Sequence[str],
    viewpoints: Sequence[Viewpoint],
) -> Issue:
    results = [entry.result for topic in topics for entry in topic.entries]
    earlier = [gone for topic in topics for gone in topic.earlier]
    standing = [result for result in results if not result.waived]
    statuses = [result.status for result in standing or results] or [gone.status for gone in earlier]
    kind, priority = _TYPE_AND_PRIORITY[min(statuses, key=lambda status: status.rank)]
    if all(topic.closed for topic in topics):
        status = "Closed"
    else:
        status = "Waived" if results and not standing else "Open"
    labels = [result.rule for result in results] or [gone.rule for gone in earlier]
    labels += [dossier.say(f"change.{result.change}") for result in results if result.change]
    labels += [dossier.say("term.waived") for result in results if result.waived]
    labels += [dossier.say(f"fate.{gone.fate}") for gone in earlier]
    return Issue(
        guid,
        shortened(title, _LONGEST_TITLE),
        kind,
        status,
        dossier.created,
        description="\n\n".join(paragraphs),
        priority=priority,
        index=index,
        labels=list(dict.fromkeys(labels)),
        viewpoints=viewpoints,
    )


def _element(topic: Topic, say: Wording, longest_name: int = 120) -> str:
    subject = subject_of(topic)
    name = title_of(subject, topic.number, say, longest_name)
    return " ".join(joined(name, shortened(subject.storey, 40)).split())


def _findings(results: Sequence[Result], say: Wording) -> Iterator[str]:
    """How to mend a rule's faults is said once, after the last of them."""
    last_of_rule = {result.rule: result for result in results}
    for position, result in enumerate(results):
        lines = _finding(result, say)
        if last_of_rule[result.rule] is result and (how := how_to_mend(result.rule, say)):
            lines.append(say("finding.mend", how=how))
        yield f"{key_of(position)}) " + "\n".join(lines)


def _finding(result: Result, say: Wording) -> list[str]:
    assumed = [say("finding.assumed", assumptions=" ".join(result.assumptions))] if result.assumptions else []
    return [headline(result, say), result.message, *particulars(result, say), *assumed]


def _gone(gone: Earlier, say: Wording) -> str:
    heading = joined(rule_title(gone.rule, say), gone.clause, say(f"fate.{gone.fate}"))
    return f"{heading}\n{say('finding.was', message=gone.message)}"
