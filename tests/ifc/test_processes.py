"""The reader survives its kernel, and reads the same with a second core, without a fork and in a worker."""

import multiprocessing
import os
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import ifccheck
from ifccheck import forking
from ifccheck.ifc import bars, kernel, limits, reader
from sample_models import box, circle
from tests.support.sketching import Sketch, caged_beam, checked, flat_tube, inspected, read

needs_fork = pytest.mark.skipif(not forking.CAN_FORK, reason="this system has no safe fork")


def mixed_model():
    """Swept, recovered and unreadable bars, and two bodies that need the kernel."""
    scene = caged_beam()
    scene.column("C-1", (-200, 0, 0), 3000, section=circle(400))
    scene.slab("L-1", box(0, -900, 900, 900), 3000, 150, openings=[box(99, 400, 300, 600)])
    s = Sketch(scene)
    s.add("IFCPROJECTLIBRARY('1111111111111111111111',$,'Library',$,$,$,$,$,$)")
    s.bar(s.surface(*flat_tube([(0, 0, 0), (900, 0, 0)], 16)), name="faceted")
    return s.bar(s.disk(s.line((0, 0, 0), (1, 0, 0)), trim=(0, 900)), s.rod(diameter=0), name="set")


def contents(model):
    return (
        [(body.element.name, [vertices.tolist() for vertices, _ in body.shells]) for body in model.bodies],
        [(line.element.global_id, line.points.tolist(), line.diameter) for line in model.centre_lines],
        [dict(line.element.properties) for line in model.centre_lines],
        [(unreadable.element.name, unreadable.reason) for unreadable in model.unreadable],
        model.warnings,
    )


@pytest.fixture(scope="module")
def expected():
    found = contents(read(mixed_model()))
    assert [len(part) for part in found[:4]] == [3, 12, 12, 1]
    return found


@pytest.fixture
def as_if_large(monkeypatch):
    monkeypatch.setattr(reader, "APART_FROM", 0)
    monkeypatch.setattr(bars, "SHARE_FROM", 0)


def test_a_model_that_is_read_apart_and_on_two_cores_is_the_same(expected, as_if_large):
    assert contents(read(mixed_model())) == expected


def test_a_thread_reads_the_same_without_forking(expected, as_if_large, monkeypatch):
    monkeypatch.setattr(forking, "Fork", None)
    with ThreadPoolExecutor(1) as pool:
        assert contents(pool.submit(read, mixed_model()).result()) == expected


@needs_fork
def test_a_daemonic_worker_reads_the_same(expected, as_if_large):
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    worker = context.Process(target=lambda: sender.send(contents(read(mixed_model()))), daemon=True)
    worker.start()
    sender.close()
    assert receiver.recv() == expected
    worker.join()


def test_a_refusal_keeps_its_message_across_processes(as_if_large, monkeypatch):
    monkeypatch.setattr(limits, "MAX_SOLIDS", 11)
    with pytest.raises(ifccheck.InputError, match=r"model\.ifc: it holds more than the limit of 11 bars"):
        read(mixed_model())


@needs_fork
def test_a_reading_process_that_dies_is_a_clear_message(as_if_large, monkeypatch):
    monkeypatch.setattr(reader, "parse", lambda *_: os.abort())
    with pytest.raises(ifccheck.InputError, match=r"model\.ifc: the process that read it died"):
        read(mixed_model())


@pytest.mark.parametrize("can_fork", {False, forking.CAN_FORK})
def test_a_solid_that_crashes_the_kernel_costs_only_its_element(monkeypatch, can_fork):
    monkeypatch.setattr(forking, "CAN_FORK", can_fork)
    s = Sketch(caged_beam())
    endless = s.add("")
    s.rewrite(endless, f"IFCBOOLEANRESULT(.UNION.,{s.rod()},{endless})")
    s.bar(endless, name="C-1", ifc_class="IfcColumn")
    profile = s.add("IFCCIRCLEPROFILEDEF(.AREA.,$,$,200.)")
    s.bar(
        s.add(f"IFCEXTRUDEDAREASOLID({profile},$,{s.direction((0, 0, 1))},2000.)"),
        name="C-2",
        ifc_class="IfcColumn",
    )
    inspection = inspected(s)
    (listed,) = inspection.unreadable
    assert (listed.name, f"kernel crashed on IfcBooleanResult {endless}" in listed.reason) == ("C-1", True)
    assert {member.name: member.b_mm for member in inspection.members}["C-2"] == pytest.approx(400, abs=1)


@needs_fork
def test_a_solid_that_hangs_the_kernel_is_given_up(monkeypatch):
    monkeypatch.setattr(limits, "KERNEL_SECONDS", 0.2)
    monkeypatch.setattr(kernel, "_mesh", lambda *_: time.sleep(60))
    scene = caged_beam()
    scene.column("C-1", (-200, 0, 0), 3000, section=circle(400))
    report = checked(Sketch(scene), select=["unreadable-geometry"])
    (result,) = [result for result in report.results if result.status == "not_checked"]
    assert (report.verdict, result.name, "did not finish" in result.message) == ("incomplete", "C-1", True)
