import json
import os
import shutil
import signal
import socket
import subprocess
import sys
import threading

import pytest

import clutchopt
from optimizer.parallel import cluster
from tests.support.costly import Costly, wait_until
from tests.support.studies import EXAMPLES, cli


def front(run):
    return [(each.variables, each.outputs) for each in run.designs], run.evaluations, run.failed


@pytest.fixture
def dask_cluster(tmp_path):
    """A scheduler and two workers, each a process of its own on loopback: the address, and the workers."""
    file, quiet = tmp_path / "scheduler.json", {"stderr": subprocess.DEVNULL, "cwd": tmp_path}
    loopback = [
        "--host",
        "127.0.0.1",
        "--dashboard-address",
        "127.0.0.1:0",
        "--no-dashboard",
        "--scheduler-file",
        file,
    ]
    processes = [
        subprocess.Popen(
            [sys.executable, "-m", "distributed.cli.dask_scheduler", "--port", "0", *loopback], **quiet
        )
    ]
    worker = [sys.executable, "-m", "distributed.cli.dask_worker", "--no-nanny", "--nthreads", "1", *loopback]
    processes += [subprocess.Popen(worker, **quiet) for _ in range(2)]
    try:
        wait_until(lambda: file.exists() and file.read_text().rstrip().endswith("}"))
        address = json.loads(file.read_text())["address"]
        with cluster.Client(address, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=120)
        yield address, processes[1:]
    finally:
        for process in processes:
            process.kill()
            process.wait()


def test_a_cluster_without_the_models_files_survives_a_killed_worker(tmp_path, dask_cluster):
    address, workers = dask_cluster
    alone = clutchopt.run(Costly(tmp_path / "alone", "nsga2", 60).study)
    costly = Costly(tmp_path / "spread", "nsga2", 60, pause=0.02)
    study = clutchopt.read_study(costly.study)
    shutil.rmtree(costly.models)

    def kill_one():
        wait_until(lambda: len(costly.calls) > 20)
        os.kill(workers[0].pid, signal.SIGKILL)

    killer = threading.Thread(target=kill_one)
    killer.start()
    spread = clutchopt.run(study, scheduler=address)
    killer.join()
    assert front(spread) == front(alone)
    assert {int(pid) for pid, _ in costly.calls} == {worker.pid for worker in workers}
    assert len(costly.calls) <= 61

    for name in ("hoist-stock", "brake"):
        path = EXAMPLES / f"{name}.toml"
        assert front(clutchopt.run(path, scheduler=address)) == front(clutchopt.run(path))


def test_local_workers_are_replaced_and_a_design_that_kills_them_all_fails_alone(tmp_path):
    costly = Costly(tmp_path, orders={(1.0, 1.0): "SIGKILL"})
    run = clutchopt.run(costly.study, workers=2)
    assert run.failed == 6 and "at x = 1, y = 1: it killed each worker" in run.warnings[0]
    assert [each.variables["x"] for each in run.designs] == [0, 1, 2, 3, 4, 6, 7]
    assert str(os.getpid()) not in {pid for pid, _ in costly.calls}


@pytest.mark.parametrize("workers", [None, 1])
def test_a_model_that_hangs_or_crashes_meets_the_time_limit(tmp_path, workers):
    costly = Costly(tmp_path, orders={(0.0, 2.0): "hang", (1.0, 2.0): "SIGKILL"})
    run = clutchopt.run(costly.study, time_limit="1 s", workers=workers)
    assert run.failed == 7 and "at x = 0, y = 2: it passed the time limit of 1 s" in run.warnings[0]
    assert [each.outputs["g"] for each in run.designs[:3]] == [10, 5.5, 3]


def test_sensitivity_and_sweep_give_the_same_on_workers(tmp_path, dask_cluster):
    costly = Costly(tmp_path, "nsga2")
    for command in (
        ["sweep", costly.study, "x", "--points", 9],
        ["sensitivity", costly.study, "--evaluations", 100],
    ):
        flags = ["--json", "--no-report", "--overwrite", "--out", tmp_path / command[0]]
        alone, before = cli(*command, *flags), len(costly.calls)
        spread = cli(*command, *flags, "--scheduler", dask_cluster[0])
        assert spread.code == 0 and spread.json == alone.json
        assert {int(pid) for pid, _ in costly.calls[before:]} == {worker.pid for worker in dask_cluster[1]}


def test_an_unreachable_scheduler(tmp_path, monkeypatch):
    monkeypatch.setattr(cluster, "_CONNECT_SECONDS", 0.3)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{silent.getsockname()[1]}"
        refused = cli("run", EXAMPLES / "cone.toml", "--out", tmp_path, "--scheduler", address)
    assert refused.code == 2 and f'no Dask scheduler answers at "{address}"' in refused.err
    assert not (tmp_path / "run.json").exists()


def test_without_dask(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    monkeypatch.delitem(sys.modules, "optimizer.parallel.cluster")
    refused = cli("run", EXAMPLES / "cone.toml", "--out", tmp_path, "--workers", 2)
    assert refused.code == 2 and "need Dask, which is not installed" in refused.err
