from tests.rules.plants import Plant
from tests.rules.plants.scenes import dmi_portal


def push_a_stirrup_aside(scene):
    scene.move(scene.members["VG-1"].select(role="stirrup", between=(1900, 2100)), dy=6)


PLANTS = [Plant("cover", "VG-1", dmi_portal, push_a_stirrup_aside)]
