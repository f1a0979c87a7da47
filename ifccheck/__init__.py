"""Checks the reinforced concrete in IFC models against NSR-98 and NSR-10."""

from importlib import import_module
from typing import TYPE_CHECKING

from ifccheck.errors import InputError
from ifccheck.status import Status, Verdict
from ifccheck.version import VERSION as __version__

if TYPE_CHECKING:
    from ifccheck.api.checking import check
    from ifccheck.api.inspecting import inspect
    from ifccheck.results import Report, Result

__all__ = ["InputError", "Report", "Result", "Status", "Verdict", "__version__", "check", "inspect"]

_HOMES = {"check": "api.checking", "inspect": "api.inspecting", "Report": "results", "Result": "results"}


def __getattr__(name: str) -> object:
    """Loads the geometry libraries on first use, so that `ifccheck --help` is quick."""
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
