"""Factored forces from the analysis, matched to members."""

from collections.abc import Mapping
from dataclasses import dataclass

from ifccheck.geometry.arrays import Floats, Ints
from ifccheck.model.elements import Member


@dataclass(frozen=True, slots=True, eq=False)
class FrameForces:
    """The rows of one object of the analysis, as arrays of one length, in mm, N and N·mm.

    Signs are those of ETABS: `p` is negative in compression, and `m3` positive when it stretches a beam's
    bottom. A force that the table has no column for is NaN in every row.
    """

    name: str
    """As the table names the object."""
    members: tuple[Member, ...]
    """Usually one. Several are elements that follow each other along one line."""
    combinations: tuple[str, ...]
    combination: Ints
    """Each row's position in `combinations`."""
    station: Floats
    """From one end of the object, which may lie in a support. NaN means anywhere along the member."""
    p: Floats
    v2: Floats
    v3: Floats
    t: Floats
    m2: Floats
    m3: Floats
    enveloped: bool = False
    """Whether it has Max and Min rows, whose forces need not act together."""


Forces = Mapping[Member, tuple[FrameForces, ...]]
"""An element over several spans or storeys may have several objects. One without forces is absent."""
