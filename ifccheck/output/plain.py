"""Keeps a user's text from being taken as anything but text."""

import re

# Controls, line separators, marks that reverse the text, and what XML cannot hold.
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def plain(words: str) -> str:
    """One line, in which a control character shows as its code point."""
    return _UNSAFE.sub(lambda found: " " if found[0] in "\t\n\r" else f"[U+{ord(found[0]):04X}]", words)
