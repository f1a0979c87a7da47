"""What a rule can say of a member, and a run of a building."""

from enum import StrEnum


class Status(StrEnum):
    """From the gravest to the lightest."""

    FAIL = "fail"
    REVIEW = "review"
    NOT_CHECKED = "not_checked"
    PASS = "pass"
    NOT_APPLICABLE = "not_applicable"

    @property
    def rank(self) -> int:
        return _RANKS[self]


_RANKS = {status: rank for rank, status in enumerate(Status)}


class Verdict(StrEnum):
    COMPLIES = "complies"
    REVIEW = "review"
    FAILS = "fails"
    INCOMPLETE = "incomplete"
