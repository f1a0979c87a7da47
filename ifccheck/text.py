"""Messages that are not yet in a language."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True, slots=True)
class Text:
    """A key of the wording catalogue, with the values for its blanks. A value may be another Text."""

    key: str
    values: Mapping[str, object] = field(default_factory=dict, hash=False)


def text(key: str, /, **values: object) -> Text:
    return Text(key, values)
