"""An interrupted run goes on to the result that it would have had, and to no other run's."""

import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import thetasix
from thetasix.model.errors import InputError
from thetasix.poisson import expect, measuring
from thetasix.poisson import state as state_module

RUN = {"algorithm": ["forward", "memoryless"], "intensity": 400, "routes": 3, "jobs": 1}
WORDS = "expect", "--algorithm", "forward", "memoryless", "--intensity", 400, "--routes", 3


@pytest.fixture
def batches(monkeypatch):
    """The batches measured so far. Ctrl-C comes once, in the fourth."""
    seen, measure = [], measuring.measure

    def interrupted_once(batch):
        seen.append(batch)
        if len(seen) == 4:
            raise KeyboardInterrupt
        return measure(batch)

    monkeypatch.setattr(measuring, "measure", interrupted_once)
    return seen


def test_the_same_command_resumes_and_then_tidies_up(cli, batches):
    first = cli(*WORDS, "--jobs", 1)
    [state] = Path().iterdir()
    assert (first.code, first.out) == (130, "")
    assert state.name in first.err
    another = cli(*WORDS, "--seed", 1)
    assert (another.code, "resuming" in another.err) == (0, False)
    del batches[4:]
    second = cli(*WORDS, "--jobs", 2)
    assert "resuming" in second.err
    assert len(batches) == 4 + 5
    assert not state.exists()
    assert second.out == cli(*WORDS).out != ""


def test_a_result_that_cannot_be_written_is_not_lost(cli):
    Path("a.csv").mkdir()
    assert cli(*WORDS, "-o", "a.csv").code == 2
    assert "resuming" in cli(*WORDS, "-o", "b.csv").err


@pytest.mark.parametrize(
    "change",
    [{"seed": 1}, {"routes": 4}, {"intensity": 401}, {"angle": 60}, {"targets": "positive"}],
    ids=str,
)
def test_another_runs_state_is_refused_and_left_alone(tmp_path, change):
    state = tmp_path / "state"
    expect(**RUN, state=state)
    before = state.read_bytes()
    with pytest.raises(InputError, match="other parameters"):
        expect(**RUN | change, state=state)
    assert state.read_bytes() == before


def test_an_edited_router_is_another_router(tmp_path):
    file = tmp_path / "router.py"
    run = {"router": f"{file}:step", "angle": 90, "routes": 2, "state": tmp_path / "state"}
    file.write_text("def step(here, target, neighbours): return neighbours[0]")
    expect(**run)
    file.write_text("def step(here, target, neighbours): return neighbours[1]")
    with pytest.raises(InputError, match="another router"):
        expect(**run)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"format": "other"}, "not the state"),
        ({"version": 2}, "version 2"),
        ({"done": []}, "damaged"),
        ({"done": {"99": [[3, 3.5, 4.5]]}}, "damaged"),
        ({"done": {"1": [[4, 4.5, 5.5]]}}, "damaged"),
        ({"done": {"1": [[3, "a", 4.5]]}}, "damaged"),
        ({"done": {"1": [[3]]}}, "damaged"),
        ({"done": {"0": [[3, 3.5, 4.5]]}}, "damaged"),
    ],
    ids=str,
)
def test_a_damaged_state_is_refused(tmp_path, change, cause):
    state = tmp_path / "state"
    expect(**RUN, state=state)
    state.write_text(json.dumps(json.loads(state.read_text()) | change))
    with pytest.raises(InputError, match=cause):
        expect(**RUN, state=state)


def test_saved_work_outlives_a_release(cli, batches, monkeypatch):
    cli(*WORDS, "--jobs", 1)
    monkeypatch.setattr(thetasix, "__version__", "7.0.0")
    monkeypatch.setattr(state_module, "__version__", "7.0.0", raising=False)
    assert "resuming" in cli(*WORDS).err
    assert len(batches) == 4 + 5


def test_the_samples_are_those_of_their_method():
    """If this fails, states that were saved before hold other samples: raise METHOD."""
    found = expect(["side", "memoryless", "bose", "guarded", "shortest"], 70, 400, routes=3, jobs=1)
    means = [round(row.mean, 6) for row in found.results]
    assert state_module.METHOD == 1
    assert means == [1.181388, 1.302985, 1.251566, 1.109303, 1.19036, 1.067988]


def test_work_of_another_method_is_shown_but_not_mixed_with_ours(cli, batches, monkeypatch):
    whole = expect(**RUN | {"algorithm": "forward"}).results[0]
    cli(*WORDS, "--jobs", 1, "--state", "s")
    saved = Path("s").read_bytes()
    monkeypatch.setattr(state_module, "METHOD", 2)
    done = cli(*WORDS, "--state", "s", "--json")
    assert (done.code, Path("s").read_bytes()) == (2, saved)
    assert "samples differ" in done.err
    assert [row["mean"] for row in json.loads(done.out)["results"]][:1] == [whole.mean]


def test_ctrl_c_does_not_wait_for_a_router_that_hangs(tmp_path):
    (tmp_path / "stuck.py").write_text(
        "import os, time\n"
        "def step(here, target, neighbours):\n"
        "    open(f'{os.getpid()}.pid', 'w').close()\n"
        "    time.sleep(3000)\n"
    )
    words = "expect --router stuck.py:step --timeout 3000 --jobs 2"
    command = [sys.executable, "-m", "thetasix", *words.split()]
    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.DEVNULL) as process:
        try:
            while not list(tmp_path.glob("*.pid")) and process.poll() is None:
                time.sleep(0.05)
            process.send_signal(signal.SIGINT)
            assert process.wait(timeout=60) == 130
        finally:
            process.kill()
    for file in tmp_path.glob("*.pid"):
        with pytest.raises(ProcessLookupError):
            os.kill(int(file.stem), 0)


def test_a_signal_stops_the_threads_in_mid_route_and_keeps_what_is_done(tmp_path):
    # Left alone, the routes at the second intensity would take half an hour.
    words = "expect --algorithm bose --angle 90 --intensity 100 1e14 --routes 16 --jobs 2"
    code = (
        "import sys, thetasix.poisson.state as state, thetasix.cli.main as cli;"
        "state._SAVE_EVERY_SECONDS = 0; sys.exit(cli.main())"
    )
    command = [sys.executable, "-c", code, *words.split()]
    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE, text=True) as process:
        try:
            while not list(tmp_path.glob("*.state")) and process.poll() is None:
                time.sleep(0.05)
            process.send_signal(signal.SIGTERM)
            errors = process.communicate(timeout=60)[1]
        finally:
            process.kill()
    [state] = tmp_path.iterdir()
    assert process.returncode == 130
    assert errors.splitlines()[-2:] == [
        f"the same command goes on from {state.name}",
        "thetasix: interrupted",
    ]
    assert list(json.loads(state.read_text())["done"]) == ["0"]
