"""Runs the benchmarks of several checkouts at once, with their rounds taking turns on one core."""

import json
import os
import socket
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory

from thetasix.bench.paired import Rounds, take_turns


class BenchmarkError(RuntimeError):
    pass


class Runner:
    """pytest-benchmark on one checkout. Before each round it says where it is, and waits."""

    def __init__(self, checkout: Path, folder: Path, names: Sequence[str]) -> None:
        self._results, self._log = folder / "results.json", folder / "log"
        self._line, theirs = socket.socketpair()
        # pytest-benchmark turns itself off if it takes its process for a worker of xdist.
        inherited = {name: value for name, value in os.environ.items() if "XDIST" not in name}
        environment = inherited | {
            "PYTHONPATH": str(checkout / "impl"),
            "PYTHONHASHSEED": "0",
            # Left alone, glibc returns freed arrays in one process and keeps them in another.
            "MALLOC_MMAP_THRESHOLD_": str(2**25),
            "MALLOC_TRIM_THRESHOLD_": str(2**30),
            "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1",
            "THETASIX_TURNS": str(theirs.fileno()),
        }
        tests = [f"impl/benchmarks/{name}" for name in names] or ["impl/benchmarks"]
        command = [sys.executable, "-m", "pytest", "-q", "-p", "pytest_benchmark.plugin", *tests]
        command += ["-p", "no:cacheprovider", f"--basetemp={folder / 'tmp'}"]
        command += ["--benchmark-timer=time.process_time", f"--benchmark-json={self._results}"]
        with theirs, self._log.open("wb") as log:
            self._process = subprocess.Popen(
                command,
                cwd=checkout,
                env=environment,
                stdout=log,
                stderr=log,
                pass_fds=[theirs.fileno()],
            )

    def turns(self) -> Iterator[str]:
        while name := self._line.recv(4096).decode():  # empty once it has ended
            yield name
            if hasattr(os, "sched_setaffinity"):
                os.sched_setaffinity(self._process.pid, {max(os.sched_getaffinity(0))})
            self._line.send(b".")

    def rounds(self) -> Rounds:
        if self._process.wait():
            raise BenchmarkError(f"the benchmarks failed:\n{self._log.read_text()[-4000:]}")
        benchmarks = json.loads(self._results.read_text() or "{}").get("benchmarks", [])
        return {b["fullname"].split("benchmarks/", 1)[1]: b["stats"]["data"] for b in benchmarks}

    def close(self) -> None:
        self._line.close()
        self._process.kill()
        self._process.wait()


def measure(checkouts: Sequence[Path], names: Sequence[str] = ()) -> list[Rounds]:
    """For each checkout, the CPU seconds of every round of each benchmark, or of those named."""
    with ExitStack() as stack:
        runners = []
        for checkout in checkouts:
            runners.append(Runner(checkout, Path(stack.enter_context(TemporaryDirectory())), names))
            stack.callback(runners[-1].close)
        take_turns([runner.turns() for runner in runners])
        return [runner.rounds() for runner in runners]
