from sample_models import frame
from tests.rules.plants import Plant


def small_frame():
    return frame("dmo", 1, 1, 1)


def strip_a_beam(scene):
    scene.remove(scene.members["VG-101"].select())


def lose_a_body(scene):
    scene.part("VG-999", [], "IfcBeam")


def copy_a_bar(scene):
    scene.duplicate(scene.members["VG-101"].select(role="top")[0])


def drop_a_bar(scene):
    scene.bar([(1000, 1000, 500), (3000, 1000, 500)], name="Suelta")


def misname_bars(scene):
    scene.replace(scene.members["VG-101"].select(role="bottom"), nominal=25.4, label="#8")


PLANTS = [
    Plant("missing-reinforcement", "VG-101", small_frame, strip_a_beam, "not_checked"),
    Plant("unreadable-geometry", "VG-999", small_frame, lose_a_body, "not_checked", passes_on="VG-101"),
    Plant("duplicate-bar", "VG-101", small_frame, copy_a_bar, "review"),
    Plant("unhosted-bar", "Suelta", small_frame, drop_a_bar, "review", passes_on="VG-101"),
    Plant("bar-size-mismatch", "VG-101", small_frame, misname_bars, "review"),
]
