"""A run that is told to end, as by a CI time limit, keeps its findings and leaves no process."""

import json
import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from functools import partial

import pytest

from properties.pace import later

# It gives no edges, which is a finding. Once its round has got far, it says so and stalls.
BUILDER = """
import os, pathlib, time
def build(points):
    if len(points) > 40 and str(os.getppid()) != pathlib.Path("main").read_text():
        pathlib.Path(f"{os.getpid()}.stalled").touch()
        time.sleep(600)
    return []
"""


def is_running(pid):
    """A process that has ended may wait long for a container's init to collect it."""
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True).stdout
    return state.strip()[:1] not in (b"", b"Z")


@pytest.mark.parametrize(
    "ending", [signal.SIGTERM, later(signal.SIGHUP)], ids=["SIGTERM", "SIGHUP"]
)
def test_rounds_in_parallel(tmp_path, ending):
    (tmp_path / "b.py").write_text(BUILDER)
    words = "check --builder b.py:build --rounds 4 --jobs 2 --seed 1 --timeout 500"
    command = [sys.executable, "-m", "thetasix", *words.split(), "--findings", "f.json"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    heeded = partial(signal.signal, ending, signal.SIG_DFL)  # under nohup it would stay ignored
    session = {"start_new_session": True, "preexec_fn": heeded}
    stalled = []
    with subprocess.Popen(command, cwd=tmp_path, **session, **pipes) as run:
        try:
            (tmp_path / "main").write_text(str(run.pid))
            deadline = time.monotonic() + 300
            while len(stalled := [int(file.stem) for file in tmp_path.glob("*.stalled")]) < 2:
                assert run.poll() is None and time.monotonic() < deadline
                time.sleep(0.05)
            os.kill(run.pid, ending)  # as `timeout` does: the process, and then its group
            os.killpg(run.pid, ending)
            errors = run.communicate(timeout=120)[1]
            assert list(filter(is_running, stalled)) == []
        except BaseException:
            for group in (run.pid, *stalled):
                with suppress(ProcessLookupError):
                    os.killpg(group, signal.SIGKILL)
            raise
    report = json.loads((tmp_path / "f.json").read_text())
    assert (run.returncode, report["interrupted"], b"Traceback" in errors) == (130, True, False)
    assert [finding["claim"] for finding in report["findings"]] == ["one-edge-per-cone"]
