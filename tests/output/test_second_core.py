import multiprocessing
import os
import time

import pytest

from ifccheck import forking, parallel
from ifccheck.output.bcf import issues, viewpoints
from ifccheck.output.drawing import twins
from ifccheck.output.pdf import findings
from ifccheck.parallel import in_order
from sample_models import Scene
from tests.support.reports import add_beam, written

needs_fork = pytest.mark.skipif(not forking.is_safe(), reason="this system does not fork")


@pytest.fixture(autouse=True)
def two_cores(monkeypatch):
    monkeypatch.setattr(parallel, "cores", lambda: 2)


def shared_out(folder):
    """Squares with who worked them out. The first waits until the child has got to the last but one."""
    begun = folder / "begun"

    def square(number):
        if number == 8:
            begun.touch()
        for _ in range(0 if number else 3000):
            if not begun.exists():
                time.sleep(0.01)
        return number**2, os.getpid()

    return list(in_order(square, range(10), 2))


@needs_fork
def test_two_processes_share_the_work_and_keep_its_order(tmp_path):
    squares, workers = zip(*shared_out(tmp_path), strict=True)

    assert squares == (0, 1, 4, 9, 16, 25, 36, 49, 64, 81)
    assert workers[0] == os.getpid() != workers[-1]


@needs_fork
@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_it_works_inside_a_daemonic_worker(tmp_path):
    def work():
        (tmp_path / "count").write_text(str(len({worker for _, worker in shared_out(tmp_path)})))

    worker = multiprocessing.get_context("fork").Process(target=work, daemon=True)
    worker.start()
    worker.join()

    assert (tmp_path / "count").read_text() == "2"


@needs_fork
def test_a_child_that_dies_costs_nothing():
    parent = os.getpid()

    assert list(in_order(lambda n: n if os.getpid() == parent else os._exit(1), range(50), 2)) == [*range(50)]


def test_an_error_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        list(in_order(lambda number: 1 / (number - 9), range(10), 2))


def test_the_reports_have_the_same_bytes_with_and_without_a_fork(tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    for module in (issues, viewpoints):
        monkeypatch.setattr(module, "WORTH_A_FORK", 1)
    for module in (twins, findings):
        monkeypatch.setattr(module, "_WORTH_A_FORK", 1)
    scene = Scene()
    for position in range(6):
        add_beam(scene, f"VG-{position}", y=4000.2 * position, gaps=[(1000, 1300 + 100 * (position % 4))])
    written(scene, tmp_path / "two", ["bcf", "pdf"])
    monkeypatch.setattr(forking, "is_safe", lambda: False)
    written(scene, tmp_path / "one", ["bcf", "pdf"])

    for name in ("issues.bcf", "report.pdf"):
        assert (tmp_path / "one" / name).read_bytes() == (tmp_path / "two" / name).read_bytes()
