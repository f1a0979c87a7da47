"""Finds the elements that are drawn once, because they measure the same and the same is said of them."""

from weakref import WeakKeyDictionary

from ifccheck.output.dossier import Dossier, Topic
from ifccheck.output.drawing.gather import Gatherer
from ifccheck.parallel import in_order

_WORTH_A_FORK = 100
_known: WeakKeyDictionary[Dossier, list[list[Topic]]] = WeakKeyDictionary()


def twins_in(dossier: Dossier) -> list[list[Topic]]:
    """Every topic in a group with its like, by number. The BCF and the PDF share the answer."""
    if dossier not in _known:
        gatherer = Gatherer(dossier.building)
        prints = in_order(lambda topic: gatherer.specimen(topic).fingerprint(), dossier.topics, _WORTH_A_FORK)
        groups: dict[object, list[Topic]] = {}
        for fingerprint, topic in zip(prints, dossier.topics, strict=True):
            fates = () if topic.entries else tuple(gone.fate for gone in topic.earlier)
            groups.setdefault((fingerprint, fates), []).append(topic)
        _known[dossier] = list(groups.values())
    return _known[dossier]
