"""The editions of the code, and how a rule gets at their limits."""

from enum import StrEnum
from functools import cache
from importlib import import_module
from typing import TypeVar, cast

Subject = TypeVar("Subject")


class Edition(StrEnum):
    NSR_98 = "nsr-98"
    NSR_10 = "nsr-10"

    def limits(self, subject: type[Subject]) -> Subject:
        """This edition's version of a class of limits: the one with its name, in the module with its name."""
        return cast(Subject, _instance(self, cast(type, subject)))


@cache
def _instance(edition: Edition, subject: type) -> object:
    folder, module = edition.replace("-", ""), subject.__module__.rpartition(".")[2]
    return getattr(import_module(f"ifccheck.codes.{folder}.{module}"), subject.__name__)()
