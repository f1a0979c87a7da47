"""The one error that a user can mend."""


class InputError(Exception):
    """A file or an option cannot be used. The message names it and gives the cause."""
