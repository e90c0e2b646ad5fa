"""One seed gives one result on one worker, on two, and on a Dask cluster that loses a worker."""

import json
import os
import signal
import socket
import threading
import time
from contextlib import contextmanager
from pathlib import Path

import pytest

import thetasix
from properties.pace import but_later
from thetasix.model.errors import InputError, InputWarning, TargetError
from thetasix.parallel import Workers
from thetasix.parallel import cluster as parallel

dask = pytest.importorskip("dask")
distributed = pytest.importorskip("distributed")

BUILDER = Path(__file__).parents[2] / "docs" / "examples" / "half_theta6.py"
COMMANDS = {
    "expect": ["--algorithm", "forward", "memoryless", "--intensity", 1e6, "--routes", 10],
    "hunt": ["--algorithm", "theta", "-k", 3, "--rounds", 6],
    "check": ["--builder", f"{BUILDER}:build", "--rounds", 3, "--inputs", 1, "--level", "general"],
}


def loopback_cluster(workers):
    return distributed.LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        worker_dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
        memory_limit=0,
    )


@pytest.fixture(scope="module")
def cluster():
    # Otherwise the cluster gives up on a worker that happens to be down 15 s after a death.
    patient = {"distributed.deploy.lost-worker-timeout": "1h"}
    with dask.config.set(patient), loopback_cluster(2) as started:
        yield started


@contextmanager
def killing_a_busy_worker(cluster):
    """Gives a list that gets the tasks that the worker held when it died."""
    held, over = [], threading.Event()

    async def kill_if_busy():  # on the scheduler's own loop, so that no task ends meanwhile
        for nanny in cluster.workers.values():
            worker = cluster.scheduler.workers.get(nanny.worker_address)
            if worker is not None and worker.processing and not held:
                held.extend(worker.processing)
                os.kill(nanny.pid, signal.SIGKILL)

    def watch():
        while not held and not over.wait(0.02):
            cluster.sync(kill_if_busy)

    cluster.wait_for_workers(2, timeout=120)
    watcher = threading.Thread(target=watch)
    watcher.start()
    try:
        yield held
    finally:
        over.set()
        watcher.join()


@pytest.mark.parametrize("command", but_later(COMMANDS, ["expect", "hunt"]))
def test_the_workers_do_not_change_the_result(cli, cluster, command):
    def result(*workers):
        done = cli(command, *COMMANDS[command], "--seed", 7, "--json", *workers)
        assert done.code == (command == "hunt"), done.err  # Θ3-routing loops
        return json.loads(done.out)

    alone = result("--jobs", 1)
    assert result("--jobs", 2) == alone
    with killing_a_busy_worker(cluster) as held:
        assert result("--scheduler", cluster.scheduler_address) == alone
    assert held


def test_a_tasks_error_comes_back_from_the_cluster(cli, cluster):
    done = cli("expect", "--router", "missing.py:step", "--scheduler", cluster.scheduler_address)
    assert done.code == 3
    assert "missing.py: no such file" in done.err


def test_an_empty_cluster_is_announced_and_a_lost_scheduler_reported():
    with loopback_cluster(0) as empty:

        def close_once_asked():
            while not empty.scheduler.tasks:
                time.sleep(0.02)
            empty.close()

        closer = threading.Thread(target=close_once_asked, daemon=True)
        closer.start()
        with pytest.warns(InputWarning, match="no worker"), pytest.raises(TargetError):
            Workers(scheduler=empty.scheduler_address).run(abs, [1], print)
        closer.join()


def test_an_address_with_no_scheduler_is_bad_input(monkeypatch):
    monkeypatch.setattr(parallel, "_CONNECT_SECONDS", 0.3)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        with pytest.raises(InputError, match="no Dask scheduler"):
            Workers(scheduler=f"tcp://127.0.0.1:{ours.getsockname()[1]}").run(abs, [1], print)


@contextmanager
def workers_in(cluster, folder):
    with distributed.Client(cluster, set_as_default=False) as client:
        client.wait_for_workers(2, timeout=120)
        [before, *_] = client.run(os.getcwd).values()
        client.run(os.chdir, str(folder))
        try:
            yield client
        finally:
            client.run(os.chdir, before)


@pytest.mark.parametrize(
    "words",
    [
        ["check", "--builder", "b.py:build", "--rounds", 2, "--inputs", 1],
        ["hunt", "--router", "b.py:step", "--rounds", 2],
        ["expect", "--router", "b.py:step", "--intensity", 1e3, "--routes", 2, "--angle", 70],
    ],
    ids=lambda words: words[0],
)
def test_a_worker_with_another_copy_of_the_target_is_refused(cli, cluster, tmp_path, words):
    (theirs := tmp_path / "theirs").mkdir()
    for folder, rest in ((tmp_path, "\nCHANGED = True"), (theirs, "")):
        (folder / "b.py").write_text("from rules import build\ndef step(u, t, ns): return ns[0]")
        (folder / "rules.py").write_text(BUILDER.read_text() + rest)
    with workers_in(cluster, theirs):
        done = cli(*words, "--scheduler", cluster.scheduler_address)
    assert (done.code, "has another rules.py" in done.err) == (2, True), done.err


def test_a_worker_with_another_thetasix_is_refused(cluster, monkeypatch):
    monkeypatch.setattr(thetasix, "_release", "0.1.0 (edited)", raising=False)
    with pytest.raises(InputError, match=r"ours is 0\.1\.0 \(edited\): install the same"):
        Workers(scheduler=cluster.scheduler_address).run(abs, [1], print)
