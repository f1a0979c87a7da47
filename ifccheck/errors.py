"""The one error that a user can mend."""


class InputError(Exception):
    """A file or an option cannot be used. The message names it and gives the cause."""


def cause_of(error: Exception) -> str:
    """What to tell the user of an error that ends a run."""
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, MemoryError):
        return "there is not enough memory for this model."
    return (
        f"internal error ({type(error).__name__}: {str(error)[:300]}). "
        "Please report it; IFCCHECK_DEBUG=1 shows where it happened."
    )
