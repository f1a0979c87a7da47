"""One fault for each rule, to plant in a good model. Each module here lists some as `PLANTS`."""

import pkgutil
from collections.abc import Callable
from dataclasses import dataclass, field
from importlib import import_module


@dataclass(frozen=True)
class Plant:
    rule: str
    member: str
    good: Callable
    """Returns a scene in which the rule passes on the member, and nothing fails."""
    plant: Callable
    """Edits that scene in place."""
    status: str = "fail"
    options: dict = field(default_factory=lambda: {"code": "nsr-10"})
    """For `check_scene`."""
    also: tuple = ()
    """Other rules that the same fault cannot but break."""
    also_on: tuple = ()
    """Other members that share the fault."""
    passes_on: str = ""
    """Where the good scene passes, if `member` only comes with the fault."""


def all_plants():
    modules = (import_module(f"{__name__}.{module.name}") for module in pkgutil.iter_modules(__path__))
    return [plant for module in modules for plant in module.PLANTS]
