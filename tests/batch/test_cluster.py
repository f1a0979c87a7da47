"""A real Dask cluster on loopback."""

import os
import signal
import sys
from pathlib import Path

import pytest
from distributed import LocalCluster

from tests.support.batches import batch_in_background, run_batch, summary, wait_until


@pytest.mark.skipif(sys.platform == "win32", reason="uses POSIX signals")
def test_a_killed_worker_costs_no_submission(submit, begun, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1800000000")
    submit("a.ifc", "hang once").with_suffix(".toml").write_text('mapping = "../own.toml"')
    Path("own.toml").write_text("")
    submit("b.ifc")
    Path("in/c.ifc").write_text("no model")
    loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "worker_dashboard_address": None}
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, silence_logs=50, **loopback) as cluster,
        batch_in_background("in", "--select", "unruly", "--scheduler", cluster.scheduler_address) as batch,
    ):
        wait_until(begun.exists)
        check, worker = map(int, begun.read_text().split())
        assert worker in {nanny.pid for nanny in cluster.workers.values()}
        os.kill(worker, signal.SIGKILL)
        os.kill(check, signal.SIGKILL)
        assert batch.wait(180) == 2
    entries = summary()
    assert [it["verdict"] for it in entries.values()] == ["fails", "complies", None]
    assert entries["c"]["error"].startswith("c.ifc: this is not an IFC file")

    from_the_cluster = Path("reports/a/results.json").read_bytes()
    run_batch("in/a.ifc", "--select", "unruly", "--force")
    assert Path("reports/a/results.json").read_bytes() == from_the_cluster


def test_an_address_that_cannot_be_used_is_named(submit):
    submit("a.ifc")
    result, entries = run_batch("in", "--scheduler", "unknown://127.0.0.1:1")
    assert (result.exit_code, entries) == (2, {})
    assert "no Dask scheduler answers at unknown://127.0.0.1:1" in result.output
