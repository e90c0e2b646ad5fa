"""The executor on this machine: threads and processes."""

import math
import os
import signal
import subprocess
import sys
import threading
import time
from itertools import count

import pytest

from thetasix.model.errors import InputError, TargetError
from thetasix.parallel import Workers, stop_if_interrupted

MODES = pytest.mark.parametrize(("jobs", "threads"), [(1, False), (2, True), (2, False)])
SLEEPERS = """
import sys, time
from thetasix.parallel import Workers
def tasks():
    yield 0
    print("submitted", flush=True)
    yield from [600] * 3
try:
    Workers(2).run(time.sleep, tasks(), lambda *_: print("received", flush=True))
except KeyboardInterrupt:
    sys.exit(130)
"""


@MODES
def test_each_task_is_received_once_with_its_result(jobs, threads):
    received = []
    Workers(jobs).run(
        math.factorial, range(30), lambda *pair: received.append(pair), threads=threads
    )
    assert sorted(received) == [(n, math.factorial(n)) for n in range(30)]


@MODES
def test_a_tasks_error_is_raised_and_ends_an_endless_supply(jobs, threads, capfd):
    with pytest.raises(ValueError, match="negative"):
        Workers(jobs).run(math.factorial, count(3, -1), lambda *_: None, threads=threads)
    assert capfd.readouterr().err == ""


def test_a_signal_that_does_not_wake_the_waiting_thread_still_ends_the_run():
    def task(_):
        time.sleep(0.2)
        signal.pthread_kill(threading.get_ident(), signal.SIGINT)
        for _ in range(3000):
            stop_if_interrupted()
            time.sleep(0.01)
        finished.append(True)

    finished = []
    with pytest.raises(KeyboardInterrupt):
        Workers(2).run(task, [0], lambda *_: None, threads=True)
    assert finished == []


def test_a_dead_process_is_reported():
    with pytest.raises(TargetError, match="died"):
        Workers(2).run(os._exit, [1, 1], lambda *_: None)


@pytest.mark.parametrize(
    ("moment", "number", "code"),
    [("submitted", signal.SIGINT, 130), ("received", signal.SIGINT, 130), ("received", 9, -9)],
    ids=["Ctrl-C while they start", "Ctrl-C while they work", "the parent is killed"],
)
def test_no_worker_outlives_the_run(moment, number, code):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", SLEEPERS], start_new_session=True, **pipes) as run:
        try:
            while run.stdout.readline().strip() not in (moment, ""):
                pass
            time.sleep(0.05)
            (os.killpg if number == signal.SIGINT else os.kill)(run.pid, number)
            errors = run.communicate(timeout=60)[1]  # the workers hold the pipes until they end
        except BaseException:
            os.killpg(run.pid, signal.SIGKILL)
            raise
    assert run.returncode == code
    assert "Traceback" not in errors


@pytest.mark.parametrize(
    "arguments", [(0, None), (5000, None), (None, " "), (2, "tcp://127.0.0.1:8786")], ids=str
)
def test_bad_workers_are_refused(arguments):
    with pytest.raises(InputError):
        Workers(*arguments)


def test_a_scheduler_without_dask_names_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match=r"\[dask\]"):
        Workers(scheduler="tcp://127.0.0.1:8786").run(abs, [1], print)
