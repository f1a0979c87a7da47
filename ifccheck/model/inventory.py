"""All that the files hold, identified but not yet measured."""

from collections.abc import Mapping
from dataclasses import dataclass

from ifccheck.model.elements import Bar, Insert, Member, Omitted, Source
from ifccheck.text import Text


@dataclass(frozen=True, slots=True, eq=False)
class Inventory:
    sources: tuple[Source, ...]
    storeys: Mapping[str, float]
    """World elevation by name."""
    members: tuple[Member, ...]
    bars: tuple[Bar, ...]
    """Duplicates and mesh wires included."""
    fillers: tuple[Insert, ...] = ()
    couplers: tuple[Insert, ...] = ()
    steel_shapes: tuple[Insert, ...] = ()
    """Steel columns, which may be the core or the tube of a composite one. They are in `left_out` too."""
    left_out: tuple[Omitted, ...] = ()
    """Members of steel, timber and the like."""
    unreadable: tuple[Omitted, ...] = ()
    warnings: tuple[Text, ...] = ()
