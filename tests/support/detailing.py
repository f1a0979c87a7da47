"""One beam or one column, for the rules that look at a single member. f'c is 28 MPa and fy 420 MPa."""

from sample_models import Scene, portal
from tests.support.checking import only_result
from tests.support.verdicts import verdict


def lone_beam(span=4000, b=300, h=500, **options):
    """VG-1, between columns."""
    return portal(Scene(), span, b, h, column=max(b, 400), **options)[0]


def lone_column(b=400, h=400, height=3000, **options):
    """C-1, with nothing at its ends."""
    return Scene().column("C-1", (0, 0, 0), height, b, h, **options)


def result_on(member, rule, code="nsr-10", **options):
    return only_result(member.scene, rule, member.name, code=code, **options)


def verdict_on(member, rule, code="nsr-10", **options):
    return verdict(result_on(member, rule, code, **options))


def defaults(**values):
    """A project file."""
    return "[defaults]\n" + "\n".join(f"{key} = {str(value).lower()}" for key, value in values.items())
