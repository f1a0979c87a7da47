"""Which elements follow each other along one axis."""

from collections.abc import Sequence

import numpy as np

from ifccheck.geometry.arrays import Floats
from ifccheck.geometry.boxes import BoxIndex, box_of
from ifccheck.mapping.concrete import CONTACT_MM, Concrete
from ifccheck.mapping.lines.axes import Pose
from ifccheck.model.elements import Kind

_IN_LINE = 0.999998  # The cosine of 0.11°.
_WIDEST_SUPPORT_MM = 2000.0
_NARROWEST_BEAM_MM = 60.0


def settled(options: Sequence[list[Pose]], concrete: Concrete) -> list[Pose]:
    """One pose for each member. A stubby beam takes the one in which it continues a neighbour."""
    known = {poses[0].member: poses[0] for poses in options if len(poses) == 1}
    open_ones = sorted((poses for poses in options if len(poses) > 1), key=lambda poses: -poses[0].length)
    for poses in open_ones:
        near = concrete.near(poses[0].member.solid.box, CONTACT_MM)
        neighbours = [known[member] for member in near if member in known and member.kind is Kind.BEAM]
        continuing = [pose for pose in poses if any(_same_section(pose, other) for other in neighbours)]
        plausible = [pose for pose in poses if pose.extent[1] >= _NARROWEST_BEAM_MM]
        known[poses[0].member] = (continuing or plausible or poses)[0]
    return [known[poses[0].member] for poses in options]


def _same_section(pose: Pose, other: Pose) -> bool:
    box = _box_in_line(pose, other)
    return box is not None and abs(box[0, 1] + pose.extent[1] / 2) + abs(box[1, 1] - pose.extent[1] / 2) < 10


def _box_in_line(pose: Pose, other: Pose) -> Floats | None:
    """The other's box in this one's frame, if they share an axis and much of a section."""
    if abs(pose.frame.axes[0] @ other.frame.axes[0]) < _IN_LINE:
        return None
    box = box_of(pose.frame.to_local(other.member.solid.vertices))
    half = pose.extent[1:] / 2
    shared = np.minimum(box[1, 1:], half) - np.maximum(box[0, 1:], -half)
    return box if (shared >= 0.5 * np.minimum(2 * half, box[1, 1:] - box[0, 1:])).all() else None


def chains(poses: Sequence[Pose], concrete: Concrete) -> list[list[Pose]]:
    """Each end of an element is linked to its nearest follower at most, so a chain never forks."""
    chain_of = {pose: [pose] for pose in poses}
    taken: set[tuple[Pose, bool]] = set()
    for _, first, second in sorted(_links(poses, concrete), key=lambda link: link[0]):
        if first not in taken and second not in taken and chain_of[first[0]] is not chain_of[second[0]]:
            taken |= {first, second}
            chain = chain_of[first[0]] + chain_of[second[0]]
            chain_of.update(dict.fromkeys(chain, chain))
    return list({id(chain): chain for chain in chain_of.values()}.values())


def _links(
    poses: Sequence[Pose], concrete: Concrete
) -> list[tuple[float, tuple[Pose, bool], tuple[Pose, bool]]]:
    """The gap and the two ends of each possible link. An end is a pose and whether it is its far one."""
    links = []
    for pose, other in _neighbours(poses):
        box = _box_in_line(pose, other)
        if box is None or not _faces_agree(pose, other):
            continue
        ahead = bool(box[:, 0].mean() > pose.length / 2)
        start, end = (pose.length, box[0, 0]) if ahead else (box[1, 0], 0.0)
        if start - end > min(pose.length, other.length) / 2 or end - start > _WIDEST_SUPPORT_MM:
            continue
        if end - start <= CONTACT_MM or _bridged(pose, other, box, start, end, concrete):
            same_way = bool(pose.frame.axes[0] @ other.frame.axes[0] > 0)
            links.append((round(abs(end - start)), (pose, ahead), (other, ahead != same_way)))
    return links


def _neighbours(poses: Sequence[Pose]) -> list[tuple[Pose, Pose]]:
    if not poses:
        return []
    axes = np.array([pose.frame.axes[0] for pose in poses])
    boxes = np.array([pose.member.solid.box for pose in poses])
    reach = np.abs(axes)[:, None, :] * np.array([[-_WIDEST_SUPPORT_MM], [_WIDEST_SUPPORT_MM]])
    first, second = BoxIndex(boxes).pairs(boxes + reach)
    keep = (first < second) & (np.abs(np.einsum("ij,ij->i", axes[first], axes[second])) >= _IN_LINE)
    pairs = ((poses[i], poses[j]) for i, j in zip(first[keep], second[keep], strict=True))
    return [(pose, other) for pose, other in pairs if pose.member.kind is other.member.kind]


def _faces_agree(pose: Pose, other: Pose) -> bool:
    """A column that is turned against the one below needs a frame of its own."""
    return bool(np.abs(pose.frame.axes[1:] @ other.frame.axes[2]).max() > 0.9999)


def _bridged(pose: Pose, other: Pose, box: Floats, start: float, end: float, concrete: Concrete) -> bool:
    """Whether concrete of a support fills the gap between two elements."""
    half = pose.extent[1:] / 2
    low, high = np.maximum(box[0, 1:], -half), np.minimum(box[1, 1:], half)
    places = [low + (high - low) * share for share in ((0.5, 0.5), (0.1, 0.9), (0.9, 0.9))]
    probes = np.array(
        [[start + (end - start) * share, *place] for share in (0.2, 0.5, 0.8) for place in places]
    )
    filled = concrete.fills(pose.frame.to_world(probes), (pose.member, other.member))
    return bool(filled.reshape(3, -1).any(axis=1).all())
