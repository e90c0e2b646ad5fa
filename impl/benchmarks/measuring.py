"""What the groups of targets share: a row of the table, and timing by turns."""

import subprocess
import sys
import time
import tracemalloc
from collections.abc import Callable
from typing import Any, NamedTuple


class Row(NamedTuple):
    work: str
    measured: str
    figure: str
    target: str
    is_met: bool


def best_seconds(
    *jobs: Callable[[], object], repeats: int = 5, clock: Callable[[], float] = time.perf_counter
) -> list[float]:
    """The least time of each job. They take turns, so that noise meets them alike."""

    def once(job: Callable[[], object]) -> float:
        start = clock()
        job()
        return clock() - start

    rounds = [[once(job) for job in jobs] for _ in range(repeats)]
    return [min(seconds) for seconds in zip(*rounds, strict=True)]


def peak_bytes(job: Callable[[], object]) -> int:
    tracemalloc.start()  # it sees everything: numpy reports to it, and kernels allocate nothing
    job()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def command(*words: object, code: int = 0, **options: Any) -> Callable[[], None]:
    """A run of `thetasix` in a new process, which must end with this exit code."""

    def run() -> None:
        line = [sys.executable, "-P", "-m", "thetasix", *map(str, words)]
        done = subprocess.run(line, capture_output=True, text=True, check=False, **options)
        if done.returncode != code:
            raise RuntimeError(f"{' '.join(line)} exits with {done.returncode}: {done.stderr}")

    return run
