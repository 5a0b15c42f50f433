"""The same rows from one process, from a pool, and from a real Dask cluster."""

import os
import signal
from contextlib import closing

import pytest
from distributed import LocalCluster

from tailwatch.config.settings import Compute
from tailwatch.errors import TailwatchError
from tailwatch.pipeline.run import run
from tailwatch.pipeline.workers import local
from tailwatch.pipeline.workers.local import LocalPool
from tests.support.desk import Desk
from tests.support.markets import prices

MARKET = prices(tuple("ABCDEF"))


@pytest.fixture(scope="module")
def undisturbed(tmp_path_factory):
    desk = Desk(tmp_path_factory.mktemp("alone"))
    desk.run(MARKET)
    assert desk.snapshot()["alerts"]
    return desk.snapshot()


def run_with(tmp_path, progress=lambda *_: None, **compute):
    desk = Desk(tmp_path)
    desk.feed(MARKET)
    settings = desk.settings
    changed = settings.model_copy(update={"compute": settings.compute.model_copy(update=compute)})
    run(changed, progress=progress)
    return desk.snapshot()


def test_a_pool_gives_identical_rows(tmp_path, monkeypatch, undisturbed):
    monkeypatch.setattr("tailwatch.pipeline.workers.start._WORTH_A_POOL_SECONDS", 0)
    monkeypatch.delattr("tailwatch.pipeline.workers.local.InProcess.map")
    assert run_with(tmp_path, workers=2) == undisturbed


@pytest.mark.parametrize(
    ("files", "cores"),
    [
        ({}, 64),
        ({"cpu.max": "max 100000"}, 64),
        ({"cpu.max": "250000 100000"}, 3),
        ({"cpu.max": "9900000 100000"}, 64),
        ({"cpu/cpu.cfs_quota_us": "-1", "cpu/cpu.cfs_period_us": "100000"}, 64),
        ({"cpu/cpu.cfs_quota_us": "50000", "cpu/cpu.cfs_period_us": "100000"}, 1),
    ],
)
def test_a_container_gets_no_more_workers_than_its_quota(tmp_path, monkeypatch, files, cores):
    (tmp_path / "cpu").mkdir()
    for name, text in files.items():
        (tmp_path / name).write_text(f"{text}\n")
    monkeypatch.setattr(local, "CGROUP", tmp_path)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(64), raising=False)
    assert local.local_cores(Compute()) == cores
    assert local.local_cores(Compute(workers=8)) == 8


def test_a_pool_whose_workers_keep_dying_says_so():
    with closing(LocalPool(1)) as pool, pytest.raises(TailwatchError, match="keep dying"):
        list(pool.map(os._exit, [1]))


def test_a_cluster_that_loses_a_worker_mid_run_gives_identical_rows(
    tmp_path, monkeypatch, undisturbed
):
    monkeypatch.setattr("tailwatch.pipeline.steps.due_blocks._BLOCK_DAYS", 200)
    with (
        LocalCluster(
            n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
        ) as cluster,
        cluster.get_client() as client,
    ):
        killed = {}

        def kill_once_in_each_stage(stage, done, total):
            if stage != "Reading" and done and stage not in killed:
                killed[stage] = min(client.run(os.getpid).values())
                os.kill(killed[stage], signal.SIGKILL)

        address = cluster.scheduler_address
        assert run_with(tmp_path, kill_once_in_each_stage, dask_scheduler=address) == undisturbed
    assert len(set(killed.values())) == 2


def test_a_cluster_with_no_workers_is_an_error_and_not_a_hang(tmp_path, monkeypatch):
    monkeypatch.setattr("tailwatch.pipeline.workers.dask.PATIENCE_SECONDS", 2)
    with (
        LocalCluster(n_workers=0, host="127.0.0.1", dashboard_address="127.0.0.1:0") as cluster,
        pytest.raises(TailwatchError, match=r"the Dask cluster at tcp://127\.0\.0\.1"),
    ):
        run_with(tmp_path, dask_scheduler=cluster.scheduler_address)
