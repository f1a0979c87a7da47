"""The building's concrete, searched by place."""

from collections.abc import Sequence

import numpy as np

from ifccheck.geometry.arrays import Bools, Floats
from ifccheck.geometry.boxes import BoxIndex, box_of
from ifccheck.model.elements import Insert, Member

# Revit sets beam ends back from their supports by up to an inch.
CONTACT_MM = 30.0


class Concrete:
    def __init__(self, members: Sequence[Member], fillers: Sequence[Insert]) -> None:
        self.members, self._fillers = members, fillers
        self._filler_index = BoxIndex(np.array([filler.solid.box for filler in fillers]))
        self._index = BoxIndex(np.array([member.solid.box for member in members]))

    def near(self, points: Floats, margin: float = 0.0) -> list[Member]:
        return [self.members[index] for index in self._index.near(box_of(points), margin)]

    def fillers_near(self, points: Floats) -> list[Insert]:
        return [self._fillers[index] for index in self._filler_index.near(box_of(points))]

    def fills(self, points: Floats, besides: Sequence[Member] = ()) -> Bools:
        """Which points lie in some other member."""
        filled = np.zeros(len(points), dtype=bool)
        for member in self.near(points):
            if member not in besides:
                filled |= member.solid.contains(points)
        return filled
