"""Messages that are not yet in a language."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from itertools import islice


@dataclass(frozen=True, slots=True)
class Text:
    """A key of the wording catalogue, with the values for its blanks. A value may be another Text."""

    key: str
    values: Mapping[str, object] = field(default_factory=dict, hash=False)

    def __reduce__(self) -> tuple[object, ...]:
        """Several times quicker than a frozen dataclass's own way."""
        return Text, (self.key, self.values)


def text(key: str, /, **values: object) -> Text:
    return Text(key, values)


def few(names: Iterable[object], most: int = 10) -> str:
    """The start of a list that may be long."""
    first = [str(name) for name in islice(names, most + 1)]
    return ", ".join(first[:most]) + (", …" if len(first) > most else "")


def printable(file_name: str) -> str:
    """A file's name need not be valid Unicode, but a report's text must."""
    return file_name.encode(errors="replace").decode()
