"""Short ways to state what a rule should say."""

import pytest

from tests.support.checking import check_scene, results_of

EDITIONS = ("nsr-98", "nsr-10")


def verdict(result):
    return result.status, result.measured, result.limit


def expected(status, measured=None, limit=None):
    """To compare with `verdict`: lengths to 0.2 mm, and small figures to 0.2%."""
    near = (v if v is None else pytest.approx(v, abs=0.2 if v > 5 else v / 500) for v in (measured, limit))
    return status, *near


def results_for(scene, rule, member=None, **options):
    """All results of a rule, run alone, gravest first."""
    return results_of(check_scene(scene, select=[rule], **options), rule, member)
